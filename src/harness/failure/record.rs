//! Files that the harness writes, each named for what it holds.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::setup::Subject;
use crate::harness::generate::digest;
use crate::harness::instance::{Answer, Conditions, case};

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
    /// A case file, or else raw bytes. Its name depends on the problem and the conditions alone, so each is filed once.
    pub fn case(
        subject: &Subject,
        mut conditions: Conditions,
        reference: Option<&Answer>,
        cause: Option<&str>,
    ) -> Record {
        if let Some(instance) = subject.instance() {
            // Then any solver can be posed it.
            conditions.domain = conditions.domain.holding(instance);
        }
        let identity =
            digest(&[subject.to_bytes(), conditions.notes().concat().into_bytes()].concat());
        let notes = |outcome: &dyn Fn(&Answer) -> String| {
            let found = [
                reference.map(|it| format!("expect: {}", outcome(it))),
                cause.map(|it| format!("cause: {it}")),
            ];
            Vec::from_iter(conditions.notes().into_iter().chain(found.into_iter().flatten()))
        };
        let (name, text) = match subject {
            Subject::Instance(instance) => (
                format!("{}-points-{identity:016x}.csv", instance.len()),
                case::text(instance, &notes(&|it| it.outcome(instance))),
            ),
            Subject::Matrix(matrix) => (
                format!("{}x{}-matrix-{identity:016x}.txt", matrix.rows(), matrix.columns()),
                matrix.case_text(&notes(&|it| matrix.outcome(it))),
            ),
            Subject::Bytes(bytes) => return Record::raw("input", bytes),
        };
        Record { name, contents: text.into_bytes() }
    }

    /// A target's raw input. The name tells `replay` whose it is.
    pub fn raw(target: &str, bytes: &[u8]) -> Record {
        Record { name: format!("{target}-{:016x}.bin", digest(bytes)), contents: bytes.to_vec() }
    }

    pub fn fuzz_input(subject: &Subject) -> Record {
        let contents = subject.to_bytes();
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
