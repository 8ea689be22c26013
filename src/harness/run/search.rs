//! One run of [`check`](super::check()), which several threads may share.

use std::iter::{Enumerate, Peekable};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Instant;

use super::cases::NO_INSTANCE;
use super::mix::{Mix, Skips};
use super::options::Options;
use super::solver::{Passed, Solver, test_of, try_solver};
use crate::harness::failure::{Failure, Pace, Subject};
use crate::harness::generate::Family;
use crate::harness::properties::Fault;

/// Skipped cases are replaced until this many times the wanted number have been posed.
const MOST_ROUNDS: u64 = 10;

type Cases<'a> = Box<dyn Iterator<Item = (Option<Family>, Subject)> + Send + 'a>;

pub(crate) struct Search<'a> {
    options: &'a Options,
    started: Instant,
    state: Mutex<State<'a>>,
}

struct State<'a> {
    cases: Peekable<Enumerate<Cases<'a>>>,
    /// Those that a solver is still at work on included.
    posed: u64,
    mix: Mix,
    /// The failure with the lowest number, so that the count of threads makes no difference.
    first: Option<(usize, Subject, Fault)>,
    /// The same for the skipped cases.
    first_skipped: Option<(usize, Subject)>,
}

impl<'a> Search<'a> {
    /// An error says that the options contradict each other, or allow no instance.
    pub fn new(options: &'a Options) -> Result<Search<'a>, &'static str> {
        options.validate()?;
        let mut cases = (Box::new(options.posed()) as Cases<'a>).enumerate().peekable();
        if cases.peek().is_none() && options.round() > 0 {
            return Err(NO_INSTANCE);
        }
        let state =
            State { cases, posed: 0, mix: Mix::default(), first: None, first_skipped: None };
        Ok(Search { options, started: Instant::now(), state: Mutex::new(state) })
    }

    /// Poses cases until enough are answered, or one has failed. `on_case` hears each one's number.
    pub fn work(&self, solver: Solver<'_>, on_case: impl Fn(usize)) {
        while let Some((number, (family, subject))) = self.next_case() {
            on_case(number);
            let result = try_solver(solver, &subject, &self.options.setup, Pace::Usual);
            let mut state = self.state();
            match result {
                Ok(Passed::Right) => state.mix.record_subject(family, &subject),
                Ok(Passed::Skipped) => {
                    state.mix.skipped += 1;
                    if state.first_skipped.as_ref().is_none_or(|first| number < first.0) {
                        state.first_skipped = Some((number, subject));
                    }
                }
                Err(_) if state.first.as_ref().is_some_and(|first| first.0 < number) => {}
                Err(fault) => state.first = Some((number, subject, fault)),
            }
        }
    }

    fn next_case(&self) -> Option<(usize, (Option<Family>, Subject))> {
        let (mut state, Options { cases, most_time, .. }) = (self.state(), self.options);
        let (posed, wanted) = (state.posed, self.options.round() as u64);
        // A case that is being solved counts as answered. If it is skipped, its own thread replaces
        // it, and so the same cases are posed on any number of threads.
        let lacks_answers = posed - state.mix.skipped < wanted && posed < MOST_ROUNDS * wanted;
        let is_hopeless = state.mix.cases() == 0 && state.mix.skipped >= wanted;
        let is_endless = cases.is_none() && most_time.is_some();
        let has_time = posed == 0 || most_time.is_none_or(|most| self.started.elapsed() < most);
        if state.first.is_some() || !has_time || !(is_endless || lacks_answers && !is_hopeless) {
            return None;
        }
        state.posed += 1;
        state.cases.next()
    }

    pub fn has_failed(&self) -> bool {
        self.state().first.is_some()
    }

    pub fn skips(&self) -> Skips {
        self.state().mix.skips()
    }

    pub fn conclude(self, solver: Solver<'_>) -> Result<Mix, Failure> {
        let State { mix, first, first_skipped, .. } =
            self.state.into_inner().unwrap_or_else(PoisonError::into_inner);
        let Options { setup, most_skipped, .. } = self.options;
        let found = |subject, fault| Failure::new(subject, fault, setup.clone());
        match (first, first_skipped.zip(mix.skips().require_at_most(*most_skipped).err())) {
            (Some((_, subject, fault)), _) => {
                Err(found(subject, fault).shrunk(&test_of(solver, setup)).kept())
            }
            (None, Some(((_, subject), fault))) => Err(found(subject, fault)),
            (None, None) => Ok(mix),
        }
    }

    fn state(&self) -> MutexGuard<'_, State<'a>> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
