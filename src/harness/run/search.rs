//! One run of [`check`](super::check()), which several threads may share.

use std::sync::{Mutex, MutexGuard, PoisonError};

use super::mix::Mix;
use super::options::Options;
use super::solver::{Acquittal, Solver, test_of, try_solver};
use crate::harness::failure::{Failure, Pace, Subject, Trial};
use crate::harness::generate::Family;
use crate::harness::instance::Instance;
use crate::harness::properties::{Fault, Verdict};

pub(crate) struct Search<'a> {
    trial: &'a Trial,
    state: Mutex<State<'a>>,
}

struct State<'a> {
    cases: Box<dyn Iterator<Item = (usize, (Family, Instance))> + Send + 'a>,
    mix: Mix,
    /// The failure with the lowest number, so that the count of threads makes no difference.
    first: Option<(usize, Instance, Fault)>,
    last_skipped: Option<Instance>,
}

impl<'a> Search<'a> {
    /// An error says that the options allow no instance.
    pub fn new(options: &'a Options) -> Result<Search<'a>, &'static str> {
        options.trial.conditions.promise.validate()?;
        let (started, most_time) = (std::time::Instant::now(), options.most_time);
        let is_endless = options.cases.is_none() && most_time.is_some();
        let cases = options.posed().take(if is_endless { usize::MAX } else { options.round() });
        let has_time = move |nth| nth == 0 || most_time.is_none_or(|most| started.elapsed() < most);
        let mut cases = cases.enumerate().take_while(move |it| has_time(it.0)).peekable();
        if cases.peek().is_none() && options.round() > 0 {
            return Err("no instance meets all of these options");
        }
        let state =
            State { cases: Box::new(cases), mix: Mix::default(), first: None, last_skipped: None };
        Ok(Search { trial: &options.trial, state: Mutex::new(state) })
    }

    /// Poses cases until there are no more, or one has failed. `on_case` hears each one's number.
    pub fn work(&self, solver: Solver<'_>, on_case: impl Fn(usize)) {
        let next = || Some(self.state()).filter(|state| state.first.is_none())?.cases.next();
        while let Some((number, (family, instance))) = next() {
            on_case(number);
            let result = try_solver(solver, &instance, self.trial, Pace::Usual);
            let mut state = self.state();
            match result {
                Ok(Acquittal::Right) => state.mix.record(Some(family), &instance),
                Ok(Acquittal::Skipped) => {
                    state.mix.skipped += 1;
                    state.last_skipped = Some(instance);
                }
                Err(_) if state.first.as_ref().is_some_and(|first| first.0 < number) => {}
                Err(fault) => state.first = Some((number, instance, fault)),
            }
        }
    }

    pub fn conclude(self, solver: Solver<'_>) -> Result<Mix, Failure> {
        let State { mix, first, last_skipped, .. } =
            self.state.into_inner().unwrap_or_else(PoisonError::into_inner);
        let found =
            |instance, fault| Failure::new(Subject::Instance(instance), fault, self.trial.clone());
        match (first, last_skipped) {
            (Some((_, instance, fault)), _) => {
                Err(found(instance, fault).shrunk(&test_of(solver, self.trial)).kept())
            }
            (None, Some(instance)) if mix.cases() == 0 => {
                Err(found(instance, Fault::new(Verdict::AllSkipped, "no case was answered")))
            }
            _ => Ok(mix),
        }
    }

    fn state(&self) -> MutexGuard<'_, State<'a>> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
