//! Runs stored inputs again: case files, and the raw inputs of any fuzz target.

use std::path::{Path, PathBuf};

use crate::harness::failure::{Culprit, Failure, Record, Subject};
use crate::harness::generate::Input;
use crate::harness::instance::{Case, Instance};
use crate::harness::properties::{Fault, Solver, Target, Verdict, panics, reference, try_solver};
use crate::table::TableErrorKind::{Io, LaterFormat, WrongContents};
use crate::table::{Location, Source, TableError};

/// Who is on trial.
pub(crate) enum Judge<'a> {
    /// linematch, under the properties of its targets.
    Targets,
    /// Somebody's solver.
    Solver { solver: Solver<'a>, command: Option<&'a str> },
}

pub(crate) struct Replayable {
    path: PathBuf,
    contents: Contents,
    /// The targets that it is run under.
    targets: Vec<Target>,
}

enum Contents {
    Case(Case),
    Raw(Vec<u8>),
}

impl Replayable {
    /// A raw input belongs to `target`, or else to the target that its folder or its name starts
    /// with, or else to all. Any other file that ends in `.csv`, or reads as a case, is a case.
    pub fn read(
        path: &Path,
        target: Option<Target>,
        judge: &Judge<'_>,
    ) -> Result<Replayable, TableError> {
        let name = path.to_string_lossy();
        let refuse = |kind, cause: &str| Location::file(&name).error(kind, cause);
        let file = std::fs::File::open(path).map_err(|error| refuse(Io, &error.to_string()))?;
        let is_csv =
            path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("csv"));
        let owner = target.or_else(|| owner(path).filter(|_| !is_csv));

        let contents = if is_csv {
            Contents::Case(Case::read(&name, file)?)
        } else {
            let bytes = Source::read_bytes(&name, file)?;
            let case = (owner != Some(Target::Parse)).then(|| Case::read(&name, &bytes[..]));
            match case {
                Some(Ok(case)) => Contents::Case(case),
                // It has the header of a case file, so a bad cell must not pass as fuzz bytes.
                Some(Err(error)) if owner.is_none() && error.column().is_some() => {
                    return Err(error);
                }
                _ => Contents::Raw(bytes),
            }
        };
        let stored = Replayable {
            path: path.to_owned(),
            contents,
            targets: owner.map_or(Target::ALL.to_vec(), |owner| vec![owner]),
        };

        let is_for_solver = matches!(judge, Judge::Solver { .. });
        match stored.instance() {
            None if owner.is_some_and(|owner| owner != Target::Parse) => {
                Err(refuse(LaterFormat, "this fuzz input needs a later release of linematch"))
            }
            None if is_for_solver => {
                Err(refuse(WrongContents, "this is no instance, so it cannot be posed to a solver"))
            }
            Some(instance) if is_for_solver && instance.floats => Err(refuse(
                WrongContents,
                "the positions are floats, and a solver is posed only integers",
            )),
            _ => Ok(stored),
        }
    }

    /// The instance as its own target sees it.
    pub fn instance(&self) -> Option<Instance> {
        match (&self.contents, &self.targets[..]) {
            (Contents::Case(case), _) => Some(case.instance.clone()),
            (Contents::Raw(_), [Target::Parse]) => None,
            (Contents::Raw(bytes), [target]) => Input::new(bytes).map(|input| target.decode(input)),
            (Contents::Raw(bytes), _) => Input::new(bytes).map(Input::for_flow_reference),
        }
    }

    /// The input as a regression, with the reference's answer and the cause that it came with.
    pub fn record(&self) -> Record {
        let case = |instance: &Instance, cause| {
            Record::case(instance, reference(instance).ok().as_ref(), cause)
        };
        match (&self.contents, self.instance()) {
            (Contents::Case(stored), _) => case(&stored.instance, stored.cause.as_deref()),
            (Contents::Raw(_), Some(instance)) => case(&instance, None),
            (Contents::Raw(bytes), None) => Record::parse_input(bytes),
        }
    }

    /// The first failure, as it stands.
    pub fn replay(&self, judge: &Judge<'_>) -> Result<(), Failure> {
        self.first_failure(judge, false).map_err(|failure| failure.found_at(Ok(self.path.clone())))
    }

    /// The first failure, shrunk and not yet written.
    pub fn shrink(&self, judge: &Judge<'_>) -> Result<(), Failure> {
        self.first_failure(judge, true)
    }

    fn first_failure(&self, judge: &Judge<'_>, shrink: bool) -> Result<(), Failure> {
        let run =
            |subject: Subject, culprit: Culprit, test: &dyn Fn(&Instance) -> Result<(), Fault>| {
                let result = match &subject {
                    Subject::Instance(instance) => test(instance),
                    Subject::Bytes(bytes) => Target::test_bytes(bytes),
                };
                let found = result.map_err(|fault| Failure::new(subject, fault, culprit));
                found.map_err(|failure| if shrink { failure.shrunk(test) } else { failure })
            };

        match judge {
            Judge::Solver { solver, command } => {
                let culprit = command
                    .map_or(Culprit::Closure, |command| Culprit::Command(command.to_owned()));
                if let Some(instance) = self.instance() {
                    run(Subject::Instance(instance), culprit, &|instance| {
                        try_solver(solver, instance)
                    })?;
                }
            }
            Judge::Targets => {
                for &target in &self.targets {
                    if let Some(subject) = self.subject_for(target) {
                        run(subject, Culprit::Target(target), &|instance| target.test(instance))?;
                    }
                }
            }
        }
        let Contents::Case(case) = &self.contents else { return Ok(()) };
        // A note speaks of this one instance, so there is nothing to shrink.
        require_expected(case).map_err(|fault| {
            Failure::new(
                Subject::Instance(case.instance.clone()),
                fault,
                Culprit::Target(Target::Differential),
            )
        })
    }

    fn subject_for(&self, target: Target) -> Option<Subject> {
        match (&self.contents, target) {
            (Contents::Case(case), _) => Some(Subject::Instance(case.instance.clone())),
            (Contents::Raw(bytes), Target::Parse) => Some(Subject::Bytes(bytes.clone())),
            (Contents::Raw(bytes), _) => {
                Input::new(bytes).map(|input| Subject::Instance(target.decode(input)))
            }
        }
    }
}

/// cargo-fuzz keeps corpora and artifacts in a folder for each target.
fn owner(path: &Path) -> Option<Target> {
    let folder = path.parent().and_then(Path::file_name).and_then(|name| name.to_str());
    let prefix = path.file_name()?.to_str()?.split_once('-').map(|(prefix, _)| prefix);
    Target::ALL.into_iter().find(|target| [folder, prefix].contains(&Some(target.name())))
}

fn require_expected(case: &Case) -> Result<(), Fault> {
    let Some(expect) = &case.expect else { return Ok(()) };
    let optimum =
        case.outcome(panics::catching(|| reference(&case.instance))?.cost(&case.instance));
    let is_same_float = || {
        case.instance.floats
            && expect.parse::<f64>().is_ok_and(|value| optimum.parse() == Ok(value))
    };
    if expect.eq_ignore_ascii_case(&optimum)
        || crate::table::is_same_number(expect, &optimum)
        || is_same_float()
    {
        return Ok(());
    }
    let fault = Fault::new(Verdict::ReferencesDisagree, "the expect note is not the optimum");
    Err(fault.facts(format!("the note says {expect}, and the optimum is {optimum}")))
}
