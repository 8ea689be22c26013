//! Each target's twin under proptest.

use std::cell::RefCell;

use proptest::collection::vec;
use proptest::prelude::{BoxedStrategy, Strategy, any};
use proptest::test_runner::{Config, FileFailurePersistence, RngSeed, TestCaseError, TestRunner};

use super::child::serve_target;
use super::mix::Mix;
use super::unfinished::Unfinished;
use crate::harness::failure::Failure;
use crate::harness::generate::{
    FAMILY_FORMS, FORMS, Family, Input, POINT_BYTES, VERSION_2, VERSION_3, VERSION_4, VERSION_5,
};
use crate::harness::properties::{Target, TwinInputs};

impl Target {
    /// Runs `cases` seeded cases under proptest, after those recorded in the file `regressions`, and a
    /// tenth as many of the family `NoData`.
    /// `PROPTEST_CASES` and `PROPTEST_RNG_SEED` override the count and the seed.
    ///
    /// ```
    /// # use linematch::harness::Target;
    /// let mix = Target::Classic.proptest(20, "target/classic-seeds.txt")?;
    /// assert!(mix.feasible() > 0);
    /// # Ok::<(), Box<dyn std::error::Error + Send + Sync>>(())
    /// ```
    ///
    /// # Errors
    /// The first failure, shrunk and written to a file. Its seed is added to `regressions`.
    pub fn proptest(self, cases: u32, regressions: &'static str) -> Result<Mix, Failure> {
        serve_target();
        let (mix, unfinished) = (RefCell::new(Mix::default()), Unfinished::new(self.name(), "bin"));
        let check = |bytes: &[u8]| {
            unfinished.hold(bytes);
            let input = Input::new(bytes).expect("a twin draws inputs of known versions");
            let instance = self.decode(input);
            self.run(&instance, Some(input))?;
            mix.borrow_mut().record(input.family(), &instance);
            Ok(())
        };
        let strategy = match self.twin_inputs() {
            TwinInputs::Version1 => input_bytes(),
            TwinInputs::WithHalfway => {
                proptest::prop_oneof![4 => input_bytes(), 1 => halfway_bytes()].boxed()
            }
            TwinInputs::Version2 => input_bytes_of_version_2(),
            TwinInputs::Version4 => input_bytes_of_version_4(),
            TwinInputs::Version5 => input_bytes_of_version_5(),
        };
        run_proptest(&strategy, cases, regressions, check)?;
        // A run of its own, so that the seeds on file still draw what they did.
        run_proptest(&no_data_bytes(), cases / 10, regressions, check).map(|()| mix.take())
    }
}

pub(super) fn run_proptest(
    strategy: &BoxedStrategy<Vec<u8>>,
    cases: u32,
    regressions: &'static str,
    check: impl Fn(&[u8]) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let config = proptest::test_runner::contextualize_config(Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: Some(Box::new(FileFailurePersistence::Direct(regressions))),
        // The instance is already shrunk, as an instance and without changing the kind of failure.
        max_shrink_iters: 0,
        ..Config::default()
    });
    let found = RefCell::new(None);
    let outcome = TestRunner::new(config).run(strategy, |bytes| {
        check(&bytes).map_err(|failure| {
            TestCaseError::fail(found.borrow_mut().insert(failure).verdict().to_string())
        })
    });
    outcome.map_err(|error| found.take().unwrap_or_else(|| panic!("proptest stopped: {error}")))
}

/// Inputs in the byte layout: a family, a variation, and mostly a few points.
fn input_bytes() -> BoxedStrategy<Vec<u8>> {
    let points = proptest::prop_oneof![3 => vec(any::<[u8; POINT_BYTES]>(), 0..=12), 1 => vec(any::<[u8; POINT_BYTES]>(), 0..=80)];
    let parts = (0..FORMS, any::<u8>(), points);
    parts
        .prop_map(|(form, variation, points)| [&[form, variation], points.as_flattened()].concat())
        .boxed()
}

/// The same in version 2, with terms before the variation.
fn input_bytes_of_version_2() -> BoxedStrategy<Vec<u8>> {
    let parts = (0..FAMILY_FORMS, any::<[u8; 4]>(), input_bytes());
    parts
        .prop_map(|(form, terms, plain)| [&[VERSION_2, form], &terms[..], &plain[1..]].concat())
        .boxed()
}

/// The same in version 4, with the network choices after the terms.
fn input_bytes_of_version_4() -> BoxedStrategy<Vec<u8>> {
    let parts = (input_bytes_of_version_2(), any::<[u8; 8]>());
    parts
        .prop_map(|(bytes, network)| [&[VERSION_4], &bytes[1..6], &network, &bytes[6..]].concat())
        .boxed()
}

/// In version 5, with the window choices after the terms.
fn input_bytes_of_version_5() -> BoxedStrategy<Vec<u8>> {
    let parts = (input_bytes_of_version_2(), any::<[u8; 4]>());
    parts
        .prop_map(|(bytes, window)| [&[VERSION_5], &bytes[1..6], &window, &bytes[6..]].concat())
        .boxed()
}

/// The family `halfway`, with enough points to pass 2^128.
fn halfway_bytes() -> BoxedStrategy<Vec<u8>> {
    let body = vec(any::<u8>(), 1 + 12 * POINT_BYTES);
    body.prop_map(|body| [&[VERSION_3, Family::Halfway as u8], &body[..]].concat()).boxed()
}

/// The family `no-data`, which no earlier version has.
fn no_data_bytes() -> BoxedStrategy<Vec<u8>> {
    let opening = [VERSION_3, Family::NoData as u8];
    input_bytes().prop_map(move |plain| [&opening, &plain[1..]].concat()).boxed()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::harness::failure::{Pace, Setup, Subject, Tested};
    use crate::harness::properties::{Fault, Verdict, catching};

    #[test]
    fn a_proptest_failure_is_shrunk_and_its_seed_is_kept() {
        let folder = tempfile::tempdir().unwrap();
        let regressions: &str = folder.path().join("seeds.txt").to_str().unwrap().to_owned().leak();
        let test = |subject: &Subject, _| {
            catching(|| -> Result<(), Fault> {
                assert!(subject.instance().unwrap().len() < 5, "planted");
                Ok(())
            })
        };
        let check = |bytes: &[u8]| {
            let subject = Subject::Instance(Input::new(bytes).unwrap().instance(80));
            test(&subject, Pace::Usual).map_err(|fault| {
                Failure::new(subject, fault, Setup::of(Tested::Closure)).shrunk(&test)
            })
        };

        let failure = run_proptest(&input_bytes(), 100, regressions, check).unwrap_err();
        assert_eq!((failure.verdict(), failure.instance().unwrap().len()), (Verdict::Crash, 5));
        // With no new cases, only the kept seed can fail.
        assert!(run_proptest(&input_bytes(), 0, regressions, check).is_err());
    }
}
