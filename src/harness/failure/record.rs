//! Files that the harness writes, each named for what it holds.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use crate::harness::generate::digest;
use crate::harness::instance::{Answer, Instance, case};

pub(crate) struct Record {
    name: String,
    pub contents: Vec<u8>,
}

impl Record {
    /// A case file. Its name depends on the points alone, so one instance is filed once.
    pub fn case(instance: &Instance, reference: Option<&Answer>, cause: Option<&str>) -> Record {
        let expect = reference.map(|answer| format!("expect: {}", answer.outcome(instance)));
        let notes: Vec<String> =
            expect.into_iter().chain(cause.map(|cause| format!("cause: {cause}"))).collect();
        let name = format!("{}-points-{:016x}.csv", instance.len(), digest(&instance.to_bytes()));
        Record { name, contents: case::text(instance, &notes).into_bytes() }
    }

    /// Bytes for the file readers. The name tells `replay` which target they belong to.
    pub fn parse_input(bytes: &[u8]) -> Record {
        Record { name: format!("parse-{:016x}.bin", digest(bytes)), contents: bytes.to_vec() }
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
