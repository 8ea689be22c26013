//! Instances as proptest's values, shrunk by the harness's own shrinker.
//!
//! proptest asks for one candidate at a time, while the shrinker wants to call the test itself. So
//! for each candidate the shrinker starts over, and hears the verdicts that proptest has given.

use std::cell::{Cell, OnceCell};

use proptest::arbitrary::{Arbitrary, any};
use proptest::strategy::{BoxedStrategy, NewTree, Strategy, ValueTree};
use proptest::test_runner::TestRunner;

use super::cases::NO_INSTANCE;
use super::options::Options;
use crate::harness::failure::Shrinker;
use crate::harness::instance::{Domain, Instance, Provenance};
use crate::harness::properties::{Fault, Verdict};
use crate::model::random::Random;

/// What [`check`](super::check()) would pose, under the default options or those of `any_with`.
///
/// ```
/// use linematch::harness::{Answer, Instance, judge};
/// use proptest::prelude::*;
///
/// proptest!(|(instance: Instance)| {
///     let solved = instance.problem().solve();
///     judge(&instance, &solved.map_or(Answer::Infeasible, |it| Answer::Cost(it.cost())))?;
/// });
/// ```
impl Arbitrary for Instance {
    type Parameters = Options;
    type Strategy = BoxedStrategy<Instance>;

    fn arbitrary_with(options: Options) -> BoxedStrategy<Instance> {
        Posed(options).boxed()
    }
}

#[derive(Debug)]
struct Posed(Options);

impl Strategy for Posed {
    type Tree = Shrinking;
    type Value = Instance;

    fn new_tree(&self, runner: &mut TestRunner) -> NewTree<Self> {
        let (seed, size) = any::<(u64, u8)>().new_tree(runner)?.current();
        let drawn = self.0.deal(
            &mut Vec::new(),
            self.0.points_at(f64::from(size) / 255.0),
            &mut Random::new(seed),
        );
        self.0.validate()?;
        let (conditions, (_, first)) = (self.0.setup.conditions, drawn.ok_or(NO_INSTANCE)?);
        Ok(Shrinking {
            current: first.clone(),
            first,
            domain: conditions.domain,
            provenance: Provenance::new(conditions),
            first_failure: None,
            verdicts: None,
            is_done: false,
        })
    }
}

struct Shrinking {
    first: Instance,
    current: Instance,
    domain: Domain,
    provenance: Provenance,
    /// Its headline, if it was the judge that found it, and not a panic or an assertion.
    first_failure: Option<String>,
    /// Whether each candidate so far has failed. `None` until the first instance has.
    verdicts: Option<Vec<bool>>,
    is_done: bool,
}

impl Shrinking {
    /// Moves to the next candidate or, if there is none, to the smallest that failed.
    fn advance(&mut self, has_failed: bool) -> bool {
        if self.is_done || self.verdicts.is_none() && !has_failed {
            return false;
        }
        let failure = self.provenance.replace_failure(None);
        match &mut self.verdicts {
            // A failure of another kind would lead to the case of another fault.
            Some(verdicts) => verdicts.push(has_failed && failure == self.first_failure),
            None => self.first_failure = failure,
        }
        let verdicts = self.verdicts.get_or_insert_default();
        let fault = Fault::new(Verdict::BrokenPromise, "proptest's test fails");
        let (asked, next) = (Cell::new(0), OnceCell::new());
        let test = |candidate: &Instance| {
            if self.domain.admits(candidate) {
                match verdicts.get(asked.replace(asked.get() + 1)) {
                    Some(true) => return Err(fault.clone()),
                    Some(false) => {}
                    None => _ = next.set(candidate.clone()),
                }
            }
            Ok(())
        };
        let may_go_on = |_: &Instance| next.get().is_none();
        let best =
            Shrinker::new(self.first.clone(), fault.clone(), &test, &may_go_on).shrink().best;
        self.is_done = next.get().is_none();
        let moved_to = next.into_inner().unwrap_or(best);
        std::mem::replace(&mut self.current, moved_to) != self.current || !self.is_done
    }
}

impl ValueTree for Shrinking {
    type Value = Instance;

    fn current(&self) -> Instance {
        Instance { provenance: self.provenance.clone(), ..self.current.clone() }
    }

    fn simplify(&mut self) -> bool {
        self.advance(true)
    }

    fn complicate(&mut self) -> bool {
        self.advance(false)
    }
}
