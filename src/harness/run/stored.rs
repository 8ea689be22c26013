//! Finds and reads stored inputs: case files, and the raw inputs of any fuzz target.

use std::path::{Path, PathBuf};

use crate::harness::failure::{Record, Subject, self_test_command};
use crate::harness::generate::{Input, VERSION_6};
use crate::harness::instance::{Case, Conditions, Instance, Matrix, MatrixCase};
use crate::harness::properties::Target;
use crate::table::TableErrorKind::{Io, LaterFormat, WrongContents};
use crate::table::opening::Opening;
use crate::table::{Location, Source, TableError};

pub(crate) struct Stored {
    pub(super) path: PathBuf,
    pub(super) contents: Contents,
    /// The targets that it is run under.
    pub(super) targets: Vec<Target>,
}

pub(super) enum Contents {
    Case(Box<Case>),
    Matrix(Box<MatrixCase>),
    Raw(Vec<u8>),
    /// An input of one of the [`SELF_TESTS`].
    ForSelfTest,
}

/// The targets of the crate `linematch-selftest`. Their inputs lie among the others, and would decode
/// to instances that mean nothing.
const SELF_TESTS: [&str; 5] = ["parse", "study", "times", "outputs", "frontends"];

/// The files named, and those in the folders named, but for hidden files and Markdown.
pub(crate) fn files_in(paths: &[PathBuf]) -> Result<Vec<PathBuf>, TableError> {
    let at = |path: &Path| Location::file(&path.to_string_lossy());
    let is_input = |entry: &walkdir::DirEntry| {
        let name = entry.file_name().to_string_lossy();
        entry.depth() == 0 || !(name.starts_with('.') || name.ends_with(".md"))
    };
    let mut files = Vec::new();
    for path in paths {
        let walk = walkdir::WalkDir::new(path).follow_links(true).sort_by_file_name();
        for entry in walk.into_iter().filter_entry(is_input) {
            let entry = entry.map_err(|error| {
                let cause = error.io_error().map_or(error.to_string(), ToString::to_string);
                at(error.path().unwrap_or(path)).error(Io, cause)
            })?;
            if !entry.file_type().is_dir() {
                files.push(entry.into_path());
            }
        }
    }
    if files.is_empty() {
        return Err(at(&paths[0]).error(WrongContents, "no case files or fuzz inputs are here"));
    }
    Ok(files)
}

impl Stored {
    /// A raw input belongs to `target`, or else to the target that its folder or its name starts
    /// with, or else to all. For a solver that `takes_matrices` it is a matrix, and so is any text but a case of points.
    pub fn read(
        path: &Path,
        target: Option<Target>,
        takes_matrices: bool,
    ) -> Result<Stored, TableError> {
        let name = path.to_string_lossy();
        let refuse = |kind, cause: &str| Location::file(&name).error(kind, cause);
        let file = std::fs::File::open(path).map_err(|error| refuse(Io, &error.to_string()))?;
        let is_csv = has_extension(path, "csv");
        let owner =
            target.or_else(|| owner_of(path, Target::all(), Target::name).filter(|_| !is_csv));
        if owner.is_none() && !is_csv && owner_of(path, SELF_TESTS, |name| name).is_some() {
            return Ok(Stored {
                path: path.to_owned(),
                contents: Contents::ForSelfTest,
                targets: Vec::new(),
            });
        }

        let bytes = Source::read_bytes(&name, file)?;
        // Any bytes decode to some problem, so a broken case must not pass for a raw input.
        let is_text = || {
            is_csv
                || has_extension(path, "txt")
                || !is_named_as_raw(path) && is_lines_of_text(&bytes)
        };
        let later = || refuse(LaterFormat, "this fuzz input needs a later release of linematch");
        let contents = match Case::read(&name, &bytes[..]) {
            Ok(case) => Contents::Case(case.into()),
            Err(_) if MatrixCase::is_in(&bytes) || takes_matrices && is_text() => {
                Contents::Matrix(MatrixCase::read(&name, &bytes)?.into())
            }
            Err(error) if is_text() => return Err(error),
            Err(_) if takes_matrices || bytes.first() == Some(&VERSION_6) => {
                Contents::Matrix(MatrixCase::of(Matrix::of_bytes(&bytes).ok_or_else(later)?).into())
            }
            Err(_) if Input::new(&bytes).is_none() => return Err(later()),
            Err(_) => Contents::Raw(bytes),
        };
        let targets = owner.map_or_else(|| Target::all().collect(), |owner| vec![owner]);
        Ok(Stored { path: path.to_owned(), contents, targets })
    }

    pub fn is_for_self_test(&self) -> bool {
        matches!(self.contents, Contents::ForSelfTest)
    }

    pub fn advice_for_self_test(&self) -> String {
        let command = self_test_command(&self.path);
        format!("this input tests linematch's own reader or studies; in a checkout, run {command}")
    }

    /// The problem that a solver is posed.
    pub fn subject(&self) -> Option<Subject> {
        match &self.contents {
            Contents::Matrix(case) => Some(Subject::Matrix(case.matrix.clone())),
            _ => self.instance().map(Subject::Instance),
        }
    }

    /// The instance as its own target sees it.
    pub fn instance(&self) -> Option<Instance> {
        match self.targets[..] {
            [owner] => self.instance_for(owner),
            _ => self.decoded(|input| input.for_flow_reference()),
        }
    }

    pub(super) fn instance_for(&self, target: Target) -> Option<Instance> {
        self.decoded(|input| target.decode(input))
    }

    fn decoded(&self, decode: impl Fn(Input<'_>) -> Instance) -> Option<Instance> {
        match &self.contents {
            Contents::Case(case) => Some(case.instance.clone()),
            Contents::Raw(bytes) => Input::new(bytes).map(decode),
            Contents::Matrix(_) | Contents::ForSelfTest => None,
        }
    }

    pub(super) fn conditions(&self) -> Conditions {
        match &self.contents {
            Contents::Case(case) => case.conditions,
            Contents::Matrix(case) => case.conditions,
            _ => Conditions::default(),
        }
    }

    /// The instance as a regression, with the reference's answer and the cause that it came with.
    pub fn record(&self) -> Option<Record> {
        let subject = self.subject()?;
        let cause = match &self.contents {
            Contents::Case(case) => case.cause.as_deref(),
            Contents::Matrix(case) => case.cause.as_deref(),
            _ => None,
        };
        Some(Record::case(&subject, self.conditions(), subject.reference().as_ref(), cause))
    }
}

fn has_extension(path: &Path, wanted: &str) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(wanted))
}

/// The one of some `targets` whose name is that of a file's folder, or starts the file's own.
/// cargo-fuzz keeps corpora and artifacts in a folder for each target.
pub fn owner_of<T: Copy>(
    path: &Path,
    targets: impl IntoIterator<Item = T>,
    name: fn(T) -> &'static str,
) -> Option<T> {
    let folder = path.parent().and_then(Path::file_name).and_then(|name| name.to_str());
    let prefix = path.file_name()?.to_str()?.split_once('-').map(|(prefix, _)| prefix);
    targets.into_iter().find(|&target| [folder, prefix].contains(&Some(name(target))))
}

/// libFuzzer, `encode` and the seeds all end a name with a digest.
fn is_named_as_raw(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let end = name.rsplit('-').next().unwrap_or_default();
    let is_digest = end.len() >= 8 && end.bytes().all(|byte| byte.is_ascii_hexdigit());
    // A date has eight digits too.
    is_digest && (end.len() > 8 || name.starts_with("seed-")) || has_extension(path, "bin")
}

fn is_lines_of_text(bytes: &[u8]) -> bool {
    Source::open("", bytes.to_vec(), Opening { is_lossy: true, ..Opening::default() }).is_ok_and(
        |Source { text, .. }| {
            let is_stray = |c: char| c.is_control() && !c.is_ascii_whitespace();
            let (all, ascii) = (text.chars().count(), text.chars().filter(char::is_ascii).count());
            text.trim().contains(['\n', '\r']) && !text.contains(is_stray) && 4 * ascii >= 3 * all
        },
    )
}
