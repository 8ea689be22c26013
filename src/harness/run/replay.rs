//! Runs [`Stored`] inputs again.

use std::path::Path;

use super::mix::Skips;
use super::solver::{Passed, Solver, test_of, try_solver};
use super::stored::{Contents, Stored, files_in};
use crate::harness::failure::{Failure, Origin, Pace, Setup, Subject, Tested};
use crate::harness::instance::{Answer, Case, MatrixCase, Promise};
use crate::harness::properties::{
    Fault, Target, Verdict, best_assignment, catching, judge_assignment, reference,
};
use crate::study::decimal::Decimal;
use crate::table::TableError;

pub(crate) struct Judge<'a> {
    /// Somebody's solver, or else linematch is tested, which only the command can do.
    pub solver: Option<Solver<'a>>,
    /// Each input brings its own domain, and its own time limit unless this has one.
    pub setup: Setup,
    /// What the solver promises, in place of what each input records.
    pub promise: Option<Promise>,
}

impl Judge<'_> {
    /// Why an input is posed to nobody, if it is not.
    pub fn reason_to_skip(&self, stored: &Stored) -> Option<String> {
        if stored.is_for_self_test() {
            return Some(stored.advice_for_self_test());
        }
        // A solver that knows nothing of such a case would misread it, and be blamed.
        let (domain, instance) = (stored.conditions().domain, self.solver.and(stored.instance())?);
        let needed = domain.holding(&instance).words();
        (needed != domain.words()).then(|| {
            format!(
                "a solver is posed this only with the note \"# linematch domain: {}\"",
                needed.join(" ")
            )
        })
    }

    /// An error is the first failure, as it stands.
    pub fn replay(&self, stored: &Stored) -> Result<Passed, Failure> {
        self.run(stored, false).map_err(|failure| failure.found_at(Ok(stored.path.clone())))
    }

    /// Replays a file, or all in a folder, up to the first failure. It is one too if the solver skips
    /// more than the share `most_skipped`.
    pub fn replay_all(
        &self,
        path: &Path,
        takes_matrices: bool,
        most_skipped: f64,
    ) -> Result<Result<Skips, Failure>, TableError> {
        let (mut skips, mut first_skipped) = (Skips::default(), None);
        for file in files_in(&[path.to_owned()])? {
            let stored = Stored::read(&file, None, takes_matrices)?;
            skips.posed += 1;
            match self.replay(&stored) {
                Ok(Passed::Right) => {}
                Ok(Passed::Skipped) => {
                    skips.skipped += 1;
                    first_skipped = first_skipped.or(stored.subject());
                }
                Err(failure) => return Ok(Err(failure)),
            }
        }
        Ok(match first_skipped.zip(skips.require_at_most(most_skipped).err()) {
            Some((it, fault)) => Err(Failure::new(it, fault, self.setup.clone())),
            None => Ok(skips),
        })
    }

    /// An error is the first failure, shrunk and not yet written.
    pub fn shrink(&self, stored: &Stored) -> Result<Passed, Failure> {
        self.run(stored, true)
    }

    fn run(&self, stored: &Stored, shrinks: bool) -> Result<Passed, Failure> {
        if self.reason_to_skip(stored).is_some() {
            return Ok(Passed::Skipped);
        }
        let mut setup = Setup { conditions: stored.conditions(), ..self.setup.clone() };
        setup.conditions.timeout = self.setup.conditions.timeout.or(setup.conditions.timeout);
        setup.conditions.promise = self.promise.unwrap_or(setup.conditions.promise);
        if let Contents::Raw(bytes) = &stored.contents {
            setup.origin = Some(Origin::FuzzInput(bytes.clone()));
        }
        let mut pass = Passed::Right;
        if let Some((solver, subject)) = self.solver.zip(stored.subject()) {
            pass = try_solver(solver, &subject, &setup, Pace::Usual).map_err(|fault| {
                let found = Failure::new(subject, fault, setup.clone());
                let test = test_of(solver, &setup);
                if shrinks { found.shrunk(&test) } else { found.retried(&test) }
            })?;
        } else {
            for &target in &stored.targets {
                let setup = Setup { tested: Tested::Target(target), ..setup.clone() };
                if let Some(instance) = stored.instance_for(target) {
                    target
                        .with_setup(setup)
                        .run_after_child(Subject::Instance(instance), shrinks)?;
                }
            }
        }
        let (noted, subject) = match &stored.contents {
            Contents::Case(case) => {
                (require_expected(case), Subject::Instance(case.instance.clone()))
            }
            Contents::Matrix(case) => {
                (require_expected_of_matrix(case), Subject::Matrix(case.matrix.clone()))
            }
            _ => return Ok(pass),
        };
        // A note speaks of this one problem, so there is nothing to shrink.
        noted.map(|()| pass).map_err(|fault| {
            let setup = Setup { tested: Tested::Target(Target::Differential), ..setup };
            Failure::new(subject, fault, setup)
        })
    }
}

fn require_expected(case: &Case) -> Result<(), Fault> {
    let Some(expect) = &case.expect else { return Ok(()) };
    let optimum = case.outcome(catching(|| reference(&case.instance))?.cost(&case.instance));
    let is_same_float = || {
        // Nobody else would round the roots and their sum in just the same way.
        let share = if case.instance.has_rounded_costs() { 1e-9 } else { 0.0 };
        let are_near = |(a, b): (f64, f64)| a == b || (a - b).abs() <= share * b;
        case.instance.has_float_costs()
            && expect.parse().ok().zip(optimum.parse().ok()).is_some_and(are_near)
    };
    if expect.eq_ignore_ascii_case(&optimum)
        || Decimal::parse(expect).is_ok_and(|it| Decimal::parse(&optimum) == Ok(it))
        || is_same_float()
    {
        return Ok(());
    }
    Err(wrong_note(expect, &optimum))
}

fn require_expected_of_matrix(MatrixCase { matrix, expect, .. }: &MatrixCase) -> Result<(), Fault> {
    let optimum = matrix.outcome(&catching(|| best_assignment(matrix))?);
    let Some(expect) = expect.as_ref().filter(|it| !it.eq_ignore_ascii_case(&optimum)) else {
        return Ok(());
    };
    let is_near = |total| judge_assignment(matrix, &Answer::FloatCost(total), 0.0).is_ok();
    if expect.parse().is_ok_and(is_near) { Ok(()) } else { Err(wrong_note(expect, &optimum)) }
}

fn wrong_note(expect: &str, optimum: &str) -> Fault {
    let fault = Fault::new(Verdict::ReferencesDisagree, "the expect note is not the optimum");
    fault.facts(format!("the note says {expect}, and the optimum is {optimum}"))
}
