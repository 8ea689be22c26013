//! Instances and matrices as proptest's values, shrunk by the harness's own shrinker.
//!
//! proptest asks for one candidate at a time, while the shrinker wants to call the test itself. So
//! for each candidate the shrinker starts over, and hears the verdicts that proptest has given.

use std::cell::{Cell, OnceCell};

use proptest::arbitrary::{Arbitrary, any};
use proptest::strategy::{BoxedStrategy, NewTree, Strategy, ValueTree};
use proptest::test_runner::TestRunner;

use super::cases::NO_INSTANCE;
use super::options::Options;
use crate::harness::failure::{Subject, shrink};
use crate::harness::instance::{Domain, Instance, Matrix, Provenance};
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
        Posed(options).prop_map(|it| it.instance().expect("it poses points").clone()).boxed()
    }
}

/// What [`check_assignment`](super::check_assignment) would pose. [`judge_assignment`](super::judge_assignment)
/// has an example.
impl Arbitrary for Matrix {
    type Parameters = Options;
    type Strategy = BoxedStrategy<Matrix>;

    fn arbitrary_with(options: Options) -> BoxedStrategy<Matrix> {
        Posed(options.matrix())
            .prop_map(|it| it.matrix().expect("it poses matrices").clone())
            .boxed()
    }
}

#[derive(Debug)]
struct Posed(Options);

impl Strategy for Posed {
    type Tree = Shrinking;
    type Value = Subject;

    fn new_tree(&self, runner: &mut TestRunner) -> NewTree<Self> {
        let (seed, size) = any::<(u64, u8)>().new_tree(runner)?.current();
        let (progress, random) = (f64::from(size) / 255.0, &mut Random::new(seed));
        let drawn = match self.0.matrix {
            true => self.0.draw_matrix(progress, random).map(Subject::Matrix),
            false => self
                .0
                .deal(&mut Vec::new(), self.0.points_at(progress), random)
                .map(|it| Subject::Instance(it.1)),
        };
        self.0.validate()?;
        let (conditions, first) = (self.0.setup.conditions, drawn.ok_or(NO_INSTANCE)?);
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
    first: Subject,
    current: Subject,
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
        let test = |candidate: &Subject| {
            match verdicts.get(asked.replace(asked.get() + 1)) {
                Some(true) => return Err(fault.clone()),
                Some(false) => {}
                None => _ = next.set(candidate.clone()),
            }
            Ok(())
        };
        let (best, _) = shrink(self.first.clone(), fault.clone(), self.domain, &test, &|_| {
            next.get().is_none()
        });
        self.is_done = next.get().is_none();
        let moved_to = next.into_inner().unwrap_or(best);
        std::mem::replace(&mut self.current, moved_to) != self.current || !self.is_done
    }
}

impl ValueTree for Shrinking {
    type Value = Subject;

    fn current(&self) -> Subject {
        let mut current = self.current.clone();
        current.provenance().into_iter().for_each(|it| *it = self.provenance.clone());
        current
    }

    fn simplify(&mut self) -> bool {
        self.advance(true)
    }

    fn complicate(&mut self) -> bool {
        self.advance(false)
    }
}
