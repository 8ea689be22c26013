//! Files that the harness writes, each named for what it holds.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use crate::harness::generate::digest;
use crate::harness::instance::{Answer, Conditions, Instance, case};

/// `$LINEMATCH_FAILURES`, or else `target/failures` in a Cargo project, or else a folder among the
/// system's temporary ones.
pub(crate) fn failures_folder() -> PathBuf {
    match std::env::var_os("LINEMATCH_FAILURES") {
        Some(folder) => folder.into(),
        None if Path::new("Cargo.toml").exists() => PathBuf::from("target/failures"),
        None => std::env::temp_dir().join("linematch-failures"),
    }
}

pub(crate) struct Record {
    pub name: String,
    pub contents: Vec<u8>,
}

impl Record {
    /// A case file. Its name depends on the instance and the conditions alone, so each is filed once.
    pub fn case(
        instance: &Instance,
        conditions: Conditions,
        reference: Option<&Answer>,
        cause: Option<&str>,
    ) -> Record {
        // Then any solver can be posed it.
        let mut notes =
            Conditions { domain: conditions.domain.holding(instance), ..conditions }.notes();
        let identity = [instance.to_bytes(), notes.concat().into_bytes()].concat();
        notes.extend(reference.map(|answer| format!("expect: {}", answer.outcome(instance))));
        notes.extend(cause.map(|cause| format!("cause: {cause}")));
        let name = format!("{}-points-{:016x}.csv", instance.len(), digest(&identity));
        Record { name, contents: case::text(instance, &notes).into_bytes() }
    }

    /// A target's raw input. The name tells `replay` whose it is.
    pub fn raw(target: &str, bytes: &[u8]) -> Record {
        Record { name: format!("{target}-{:016x}.bin", digest(bytes)), contents: bytes.to_vec() }
    }

    pub fn fuzz_input(instance: &Instance) -> Record {
        let contents = instance.to_bytes();
        Record { name: format!("case-{:016x}", digest(&contents)), contents }
    }

    /// A file that has the name already is kept, with any notes that were added to it.
    pub fn save(&self, folder: &Path) -> io::Result<PathBuf> {
        let path = folder.join(&self.name);
        fs::create_dir_all(folder)?;
        match File::create_new(&path) {
            Ok(mut file) => {
                file.write_all(&self.contents).inspect_err(|_| _ = fs::remove_file(&path))?
            }
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {}
            Err(error) => return Err(error),
        }
        Ok(path)
    }
}
