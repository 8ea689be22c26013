//! Where output goes. A file appears whole or not at all, and is never one of the inputs.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use same_file::Handle;
use tempfile::NamedTempFile;

use crate::cli::dialect::is_standard_stream;
use crate::cli::stop::Stop;

#[derive(PartialEq)]
pub(in crate::cli) enum Destination {
    StandardOutput,
    /// A device or a pipe, which must be written to and not replaced.
    Stream(PathBuf),
    /// With links resolved, so that a link is written through.
    File(PathBuf),
}

/// Output that is complete, but not yet under its name.
#[must_use]
pub(in crate::cli) struct Written<'a>(Option<(NamedTempFile, &'a Path)>);

impl Destination {
    pub fn new(path: Option<&Path>, inputs: &[PathBuf]) -> Result<Destination, Stop> {
        let Some(path) = path.filter(|path| !is_standard_stream(path)) else {
            return Ok(Destination::StandardOutput);
        };
        let refuse = |error: io::Error| Stop::in_file(path, error);
        match fs::metadata(path) {
            Ok(found) if found.is_dir() => Err(Stop::in_file(path, "this is a folder")),
            Ok(found) if !found.is_file() => Ok(Destination::Stream(path.to_owned())),
            Ok(_) => {
                let output = Handle::from_path(path).map_err(refuse)?;
                if inputs.iter().any(|input| handle(input).is_some_and(|input| input == output)) {
                    return Err(Stop::in_file(
                        path,
                        "this is an input, and will not be overwritten",
                    ));
                }
                if Handle::stdout().is_ok_and(|standard| standard == output) {
                    return Ok(Destination::StandardOutput);
                }
                // Renaming over a file would ignore its being read-only.
                File::options().append(true).open(path).map_err(refuse)?;
                Ok(Destination::File(path.canonicalize().map_err(refuse)?))
            }
            Err(missing) => {
                let absolute = std::path::absolute(path).map_err(refuse)?;
                let (folder, name) =
                    absolute.parent().zip(absolute.file_name()).ok_or_else(|| refuse(missing))?;
                Ok(Destination::File(folder.canonicalize().map_err(refuse)?.join(name)))
            }
        }
    }

    pub fn write(
        &self,
        contents: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<Written<'_>, Stop> {
        let fill = |output: &mut dyn Write| {
            let mut buffered = BufWriter::with_capacity(1 << 16, output);
            contents(&mut buffered).and_then(|()| buffered.flush())
        };
        match self {
            Destination::StandardOutput => fill(&mut io::stdout().lock())?,
            Destination::Stream(path) => {
                match File::create(path).and_then(|mut stream| fill(&mut stream)) {
                    Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                        return Err(Stop::in_file(path, error));
                    }
                    result => result?,
                }
            }
            Destination::File(path) => {
                let filled =
                    beside(path).and_then(|mut file| fill(file.as_file_mut()).map(|()| file));
                return Ok(Written(Some((
                    filled.map_err(|error| Stop::in_file(path, error))?,
                    path,
                ))));
            }
        }
        Ok(Written(None))
    }
}

impl Written<'_> {
    pub fn publish(self) -> Result<(), Stop> {
        let Some((file, path)) = self.0 else { return Ok(()) };
        file.persist(path).map(drop).map_err(|failed| Stop::in_file(path, failed.error))
    }
}

/// Only a regular file is opened: opening a named pipe would disturb its writer.
fn handle(input: &Path) -> Option<Handle> {
    if is_standard_stream(input) {
        Handle::stdin().ok()
    } else {
        input.is_file().then(|| Handle::from_path(input).ok())?
    }
}

/// A temporary file in the same folder, with the permissions that `path` has or would get.
fn beside(path: &Path) -> io::Result<NamedTempFile> {
    let create = |temporary: &Path| File::create_new(temporary);
    let file = tempfile::Builder::new()
        .prefix(".linematch-")
        .make_in(path.parent().unwrap_or(path), create)?;
    if let Ok(existing) = fs::metadata(path) {
        file.as_file().set_permissions(existing.permissions())?;
    }
    Ok(file)
}
