//! A failure and its report.
//!
//! - `setup` says what was tested, on which input, and under which conditions.
//! - `reduce` makes a failure small, and confirms it.
//! - `shrink` is the shrinker. `positions`, `terms` and `space` each simplify that part of an instance,
//!   and `matrix` a matrix.
//! - `record` writes a failure's file.
//! - `commands` words the ways to run it again.

mod commands;
mod matrix;
mod positions;
mod record;
mod reduce;
mod setup;
mod shrink;
mod space;
mod terms;

use std::path::{Path, PathBuf};
use std::{fmt, io};

pub(crate) use self::commands::{self_test_command, shell_word};
pub(crate) use self::record::{Record, failures_folder};
pub(super) use self::reduce::shrink;
use self::reduce::{Reducer, with_more_time};
pub(crate) use self::setup::{Origin, Pace, Patience, Setup, Subject, Test, Tested};
use crate::harness::instance::{Answer, Instance, Matrix};
use crate::harness::properties::{Fault, MOST_POINTS_FOR_FLOW, Verdict};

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
    setup: Setup,
    reference: Option<Answer>,
    original_size: String,
    /// Whether shrinking ran out of time.
    is_cut_short: bool,
    /// `None` until it is written.
    path: Option<io::Result<PathBuf>>,
}

impl Failure {
    /// The failure as it was found.
    pub(crate) fn new(subject: Subject, fault: Fault, setup: Setup) -> Failure {
        // For a large instance the reference is linematch's solver, which may be what has hung.
        let is_large = subject.instance().is_some_and(|it| it.len() > MOST_POINTS_FOR_FLOW);
        let is_independent = !(is_large && matches!(setup.tested, Tested::Target(_)));
        Failure(Box::new(Details {
            reference: is_independent.then(|| subject.reference()).flatten(),
            original_size: subject.size().0,
            subject,
            fault,
            setup,
            is_cut_short: false,
            path: None,
        }))
    }

    pub(crate) fn shrunk(self, test: Test<'_>) -> Failure {
        let Details { subject, fault, setup, original_size, .. } = *self.0;
        let reducer = Reducer::new(&setup, test);
        let (subject, fault) = reducer.reduce(subject, fault);
        let is_cut_short = reducer.is_out_of_time.get();
        let shrunk = *Failure::new(subject, fault, setup).0;
        Failure(Box::new(Details { original_size, is_cut_short, ..shrunk }))
    }

    /// The same without shrinking, but a solver that has passed its time limit is given longer.
    pub(crate) fn retried(mut self, test: Test<'_>) -> Failure {
        self.0.fault = with_more_time(test, &self.0.subject, &self.0.fault).unwrap_or(self.0.fault);
        self
    }

    /// Writes the file among the failures, unless the setup is to write none.
    pub(crate) fn kept(self) -> Failure {
        if !self.0.setup.writes_files {
            return self;
        }
        let path = self.save(&failures_folder());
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

    /// The shrunk instance, if the failure is of one.
    pub fn instance(&self) -> Option<&Instance> {
        self.0.subject.instance()
    }

    /// The shrunk matrix, if the failure is of one.
    pub fn matrix(&self) -> Option<&Matrix> {
        self.0.subject.matrix()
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
            Subject::Bytes(bytes) => {
                Record::raw(self.0.setup.tested.target_name().unwrap_or("input"), bytes)
            }
            problem => Record::case(
                problem,
                self.0.setup.conditions,
                self.0.reference.as_ref(),
                Some(&self.headline()),
            ),
        }
    }

    pub(crate) fn headline(&self) -> String {
        let Fault { verdict, cause, .. } = &self.0.fault;
        let place = self.0.setup.tested.target_name().map(|name| format!(" in {name}"));
        format!("{verdict}{}: {cause}", place.unwrap_or_default())
    }

    /// The report without the case itself.
    pub(crate) fn summary(&self) -> String {
        let Details { subject, fault, setup, reference, original_size, is_cut_short, path } =
            &*self.0;
        let mut lines = vec![format!("FAILED: {}", self.headline())];
        let mut line = |label: &str, text: &str| lines.push(format!("  {label:<11}{text}"));
        if !fault.facts.is_empty() {
            line("detail:", &fault.facts.replace('\n', "\n             "));
        }
        let (size, unit) = subject.size();
        let shrunk = if size != *original_size {
            format!(", shrunk from {original_size}")
        } else {
            String::new()
        };
        let unfinished = if *is_cut_short { "; shrinking ran out of time" } else { "" };
        line("size:", &format!("{size} {unit}{shrunk}{unfinished}"));
        subject.matrix().inspect(|matrix| line("needs:", &matrix.needs()));
        for (label, answer) in [("solver:", &fault.answer), ("reference:", reference)] {
            match (answer, subject) {
                (Some(answer), Subject::Instance(it)) => line(label, &answer.describe(it)),
                (Some(answer), Subject::Matrix(it)) => line(label, &it.describe(answer)),
                _ => {}
            }
        }
        match path {
            Some(Ok(path)) => line("replay:", &setup.replay_command(subject, path)),
            Some(Err(error)) => line("not saved:", &error.to_string()),
            None => {}
        }
        line("reproduce:", &setup.reproducer(subject, self.record()));
        lines.join("\n")
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const MOST_LINES: usize = 200;
        writeln!(f, "{}\n", self.summary())?;
        let contents = self.record().contents;
        if let Subject::Bytes(_) = self.0.subject {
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
