//! Where output goes. A file appears whole or not at all, and is never one of the inputs.

use std::ffi::OsStr;
use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
#[cfg(unix)]
use std::os::fd::RawFd;
use std::path::{Path, PathBuf};

use same_file::Handle;
use tempfile::NamedTempFile;

use crate::cli::dialect::is_standard_stream;
use crate::cli::interrupt::{Ending, Undo};
use crate::cli::stop::Stop;
use crate::cli::terminal::shielded;

use crate::request::file::output::Output;

#[derive(PartialEq)]
pub(super) enum Destination {
    StandardOutput,
    /// A device or a pipe, which must be written to and not replaced.
    Stream(PathBuf),
    /// A file that the caller holds open, as with `2>>log`. Replacing it would erase what it has.
    #[cfg(unix)]
    Descriptor(RawFd),
    /// With links resolved, so that a link is written through.
    File(PathBuf),
}

/// Output that is complete, but not yet under its name.
#[must_use]
pub(super) struct Written<'a>(Option<(NamedTempFile, Undo, &'a Path)>);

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
                #[cfg(unix)]
                if let Some(held) = held_open(path, &output) {
                    return Ok(held);
                }
                // Renaming over a file would ignore its being read-only.
                File::options().append(true).open(path).map_err(refuse)?;
                Ok(Destination::File(path.canonicalize().map_err(refuse)?))
            }
            Err(error) if error.kind() == io::ErrorKind::NotFound => {
                to_be_made(path).map(Destination::File).map_err(refuse)
            }
            Err(error) => Err(refuse(error)),
        }
    }

    /// Refuses a name that promises some other kind of picture than SVG.
    pub fn for_plot(path: Option<&Path>, inputs: &[PathBuf]) -> Result<Option<Destination>, Stop> {
        const OTHERS: &str = "avif bmp emf eps gif heic jpeg jpg pdf png ps svgz tif tiff webp wmf";
        let Some(path) = path else { return Ok(None) };
        let extension = path.extension().unwrap_or_default();
        if OTHERS.split(' ').any(|other| extension.eq_ignore_ascii_case(other)) {
            return Err(Stop::in_file(path, "a plot is written as SVG, so end its name with .svg"));
        }
        Destination::new(Some(path), inputs).map(Some)
    }

    pub fn write(
        &self,
        contents: impl FnOnce(Output<'_>) -> io::Result<()>,
    ) -> Result<Written<'_>, Stop> {
        let fill = |output: Output<'_>| {
            let mut buffered = BufWriter::with_capacity(1 << 16, output);
            contents(&mut buffered).and_then(|()| buffered.flush())
        };
        match self {
            Destination::StandardOutput => fill(&mut shielded(io::stdout()))?,
            Destination::Stream(path) => {
                match File::options()
                    .append(true)
                    .open(path)
                    .and_then(|stream| fill(&mut shielded(stream)))
                {
                    Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                        return Err(Stop::in_file(path, error));
                    }
                    result => result?,
                }
            }
            #[cfg(unix)]
            Destination::Descriptor(number) => {
                // Unlike the file opened anew, a duplicate moves the caller's place in it along.
                let duplicate =
                    filedescriptor::FileDescriptor::dup(number).map_err(io::Error::other);
                duplicate.and_then(|mut file| fill(&mut file)).map_err(|error| {
                    Stop::in_file(Path::new(&format!("/dev/fd/{number}")), error)
                })?;
            }
            Destination::File(path) => {
                let refuse = |error: io::Error| Stop::in_file(path, error);
                let (mut file, undo) = beside(path).map_err(refuse)?;
                fill(file.as_file_mut()).map_err(refuse)?;
                return Ok(Written(Some((file, undo, path))));
            }
        }
        Ok(Written(None))
    }
}

impl Written<'_> {
    pub fn publish(self) -> Result<(), Stop> {
        let Some((file, _undo, path)) = self.0 else { return Ok(()) };
        file.persist(path).map(drop).map_err(|failed| Stop::in_file(path, failed.error))
    }
}

/// The way to write to a `file` that is standard error, or that `path` names by its descriptor.
#[cfg(unix)]
fn held_open(path: &Path, file: &Handle) -> Option<Destination> {
    if Handle::stderr().is_ok_and(|standard| standard == *file) {
        return Some(Destination::Descriptor(2));
    }
    // The path is known to lead to a file, so its links make no circle.
    let mut step = std::path::absolute(path).ok()?;
    loop {
        let folder = step.parent()?.canonicalize().ok()?;
        if Path::new("/dev/fd").canonicalize().is_ok_and(|own| own == folder) {
            return step.file_name()?.to_str()?.parse().ok().map(Destination::Descriptor);
        }
        // Another process's descriptor can only be opened anew.
        if folder.starts_with("/proc") && folder.ends_with("fd") {
            return Some(Destination::Stream(step));
        }
        step = folder.join(fs::read_link(&step).ok()?);
    }
}

/// Where a file that does not exist yet would be made: at the end of any dangling links.
fn to_be_made(path: &Path) -> io::Result<PathBuf> {
    let mut path = path.to_owned();
    while let Ok(target) = fs::read_link(&path) {
        path.set_file_name(target);
    }
    // `file_name` passes over a last `/` or `/.`.
    let is_last =
        |name: &&OsStr| path.as_os_str().as_encoded_bytes().ends_with(name.as_encoded_bytes());
    let name =
        path.file_name().filter(is_last).ok_or_else(|| io::Error::other("this names a folder"))?;
    Ok(std::path::absolute(&path)?.with_file_name("").canonicalize()?.join(name))
}

/// Only a regular file is opened: opening a named pipe would disturb its writer.
fn handle(input: &Path) -> Option<Handle> {
    if is_standard_stream(input) {
        Handle::stdin().ok()
    } else {
        input.is_file().then(|| Handle::from_path(input).ok())?
    }
}

/// A temporary file in the same folder, with the owner and the permissions that `path` has or would get.
fn beside(path: &Path) -> io::Result<(NamedTempFile, Undo)> {
    let create = |temporary: &Path| File::create_new(temporary);
    let (file, undo) = Undo::of(Ending::BySignal, || {
        let folder = path.parent().unwrap_or(path);
        let file = tempfile::Builder::new().prefix(".linematch-").make_in(folder, create)?;
        let temporary = file.path().to_owned();
        io::Result::Ok((file, move || _ = fs::remove_file(&temporary)))
    })?;
    if let Ok(existing) = fs::metadata(path) {
        // Only root may give a file away. For anyone else it becomes their own, in its old group.
        #[cfg(unix)]
        {
            use std::os::unix::fs::{MetadataExt, fchown};
            _ = fchown(file.as_file(), None, Some(existing.gid()));
            _ = fchown(file.as_file(), Some(existing.uid()), None);
        }
        file.as_file().set_permissions(existing.permissions())?;
    }
    Ok((file, undo))
}
