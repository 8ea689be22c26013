//! A failure and its report. [`shrink`] makes it small, its [`terms`] too, and [`record`] writes
//! its file.

mod record;
mod shrink;
mod terms;

use std::path::{Path, PathBuf};
use std::{env, fmt, io};

pub(crate) use self::record::Record;
use self::shrink::Shrinker;
use crate::harness::instance::{Answer, Instance};
use crate::harness::properties::{Fault, Target, Verdict, panics, reference};

/// What a property fails on.
#[derive(Clone)]
pub(crate) enum Subject {
    Instance(Instance),
    /// A file's bytes, for the `parse` target.
    Bytes(Vec<u8>),
}

/// Who failed, which decides how to replay it.
#[derive(Clone)]
pub(crate) enum Culprit {
    Target(Target),
    Command(String),
    Closure,
}

/// A failure, shrunk and written to a file. Its `Display` is the full report.
///
/// ```
/// # use linematch::harness::{Answer, Options, check};
/// let failure = check(&Options::new(), |_| Answer::Infeasible).unwrap_err();
/// assert_eq!(failure.instance().unwrap().len(), 2);
/// assert!(failure.to_string().starts_with("FAILED: wrong feasibility"));
/// ```
pub struct Failure(Box<Details>);

struct Details {
    subject: Subject,
    fault: Fault,
    culprit: Culprit,
    reference: Option<Answer>,
    original_size: usize,
    /// `None` until it is written.
    path: Option<io::Result<PathBuf>>,
}

impl Failure {
    /// The failure as it was found.
    pub(crate) fn new(subject: Subject, fault: Fault, culprit: Culprit) -> Failure {
        let (reference, original_size) = match &subject {
            Subject::Instance(instance) => {
                (panics::catching(|| reference(instance)).ok(), instance.len())
            }
            Subject::Bytes(bytes) => (None, bytes.len()),
        };
        Failure(Box::new(Details { subject, fault, culprit, reference, original_size, path: None }))
    }

    /// `test` is what found the fault, if the subject is an instance.
    pub(crate) fn shrunk(self, test: &dyn Fn(&Instance) -> Result<(), Fault>) -> Failure {
        let Details { subject, fault, culprit, original_size, .. } = *self.0;
        let mut shrunk = match subject {
            Subject::Instance(instance) => {
                let Shrinker { best, fault, .. } = Shrinker::new(instance, fault, test).shrink();
                Failure::new(Subject::Instance(best), fault, culprit)
            }
            Subject::Bytes(bytes) => {
                let test = |bytes: &Vec<u8>| Target::test_bytes(bytes);
                let Shrinker { best, fault, .. } = Shrinker::new(bytes, fault, &test).shrink();
                Failure::new(Subject::Bytes(best), fault, culprit)
            }
        };
        shrunk.0.original_size = original_size;
        shrunk
    }

    /// Writes the file to `$LINEMATCH_FAILURES`, or else to `target/failures` in a Cargo project,
    /// or else to the system's temporary folder.
    pub(crate) fn kept(self) -> Failure {
        let folder = match env::var_os("LINEMATCH_FAILURES") {
            Some(folder) => folder.into(),
            None if Path::new("Cargo.toml").exists() => PathBuf::from("target/failures"),
            None => env::temp_dir().join("linematch-failures"),
        };
        let path = self.save(&folder);
        self.found_at(path)
    }

    pub(crate) fn found_at(mut self, path: io::Result<PathBuf>) -> Failure {
        self.0.path = Some(path);
        self
    }

    /// The kind of failure.
    pub fn verdict(&self) -> Verdict {
        self.0.fault.verdict
    }

    /// The shrunk instance. A failure of [`Target::Parse`] has only bytes.
    pub fn instance(&self) -> Option<&Instance> {
        match &self.0.subject {
            Subject::Instance(instance) => Some(instance),
            Subject::Bytes(_) => None,
        }
    }

    /// Writes the case into `folder`, under a name made from its points, and returns its path.
    ///
    /// ```
    /// # use linematch::harness::{Answer, Options, check};
    /// let failure = check(&Options::new(), |_| Answer::Infeasible).unwrap_err();
    /// let folder = tempfile::tempdir()?;
    /// let case = std::fs::read_to_string(failure.save(folder.path())?)?;
    /// assert!(case.ends_with("s1,S,0,1,1\nt1,T,0,1,1\n"));
    /// # Ok::<(), Box<dyn std::error::Error + Send + Sync>>(())
    /// ```
    ///
    /// # Errors
    /// If the folder or the file cannot be written. A file that has the name already is kept.
    pub fn save(&self, folder: &Path) -> io::Result<PathBuf> {
        self.record().save(folder)
    }

    pub(crate) fn record(&self) -> Record {
        match &self.0.subject {
            Subject::Instance(instance) => {
                Record::case(instance, self.0.reference.as_ref(), Some(&self.headline()))
            }
            Subject::Bytes(bytes) => Record::parse_input(bytes),
        }
    }

    fn headline(&self) -> String {
        let Fault { verdict, cause, .. } = &self.0.fault;
        match &self.0.culprit {
            Culprit::Target(target) => format!("{verdict} in {target}: {cause}"),
            Culprit::Command(_) | Culprit::Closure => format!("{verdict}: {cause}"),
        }
    }

    /// The report without the case itself.
    pub(crate) fn summary(&self) -> String {
        let Details { subject, fault, culprit, reference, original_size, path } = &*self.0;
        let mut lines = vec![format!("FAILED: {}", self.headline())];
        let mut line = |label: &str, text: &str| lines.push(format!("  {label:<11}{text}"));
        if !fault.facts.is_empty() {
            line("detail:", &fault.facts);
        }
        let (size, unit) = match subject {
            Subject::Instance(instance) => (instance.len(), "points"),
            Subject::Bytes(bytes) => (bytes.len(), "bytes"),
        };
        let shrunk = if size < *original_size {
            format!(", shrunk from {original_size}")
        } else {
            String::new()
        };
        line("size:", &format!("{size} {unit}{shrunk}"));
        for (label, answer) in [("solver:", &fault.answer), ("reference:", reference)] {
            if let (Some(answer), Some(instance)) = (answer, self.instance()) {
                line(label, &answer.describe(instance));
            }
        }
        match path {
            Some(Ok(path)) => line("replay:", &culprit.replay_command(path)),
            Some(Err(error)) => line("not saved:", &error.to_string()),
            None => {}
        }
        lines.join("\n")
    }
}

impl Culprit {
    fn replay_command(&self, path: &Path) -> String {
        let word = shell_word(&path.to_string_lossy());
        match self {
            // Through Cargo, so that a fix in the source is what runs.
            Culprit::Target(_) if Path::new("src/harness").exists() => {
                format!("cargo run -- replay {word}")
            }
            Culprit::Target(_) => format!("linematch replay {word}"),
            Culprit::Command(command) => {
                format!("linematch replay {word} --solver {}", shell_word(command))
            }
            Culprit::Closure => format!("linematch::harness::replay({path:?}, solver)"),
        }
    }
}

fn shell_word(text: &str) -> String {
    if text.chars().all(|c| c.is_ascii_alphanumeric() || "/._-".contains(c)) {
        return text.to_owned();
    }
    format!("'{}'", text.replace('\'', r"'\''"))
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const MOST_LINES: usize = 200;
        writeln!(f, "{}\n", self.summary())?;
        let contents = self.record().contents;
        if self.instance().is_none() {
            return writeln!(f, "b\"{}\"", contents.escape_ascii());
        }
        let text = String::from_utf8_lossy(&contents);
        let mut lines = text.lines();
        lines.by_ref().take(MOST_LINES).try_for_each(|line| writeln!(f, "{line}"))?;
        lines.next().map_or(Ok(()), |_| writeln!(f, "..."))
    }
}

/// The same as `Display`, so that `unwrap` and a test that returns `Err` show the report.
impl fmt::Debug for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\n{self}")
    }
}

impl std::error::Error for Failure {}
