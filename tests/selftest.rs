//! The proptest twins of the targets in selftest/, their stored inputs, and their pins.

use std::path::Path;

use linematch::harness::Failure;
use linematch_selftest::{self as selftest, Reached, TARGETS, generated, stored};

macro_rules! twin {
    ($name:ident, $target:ident, $cases:expr) => {
        #[test]
        fn $name() -> Result<(), Failure> {
            let regressions = concat!("selftest/proptest-regressions/", stringify!($name), ".txt");
            selftest::$target.proptest($cases, regressions)
        }
    };
}

mod properties {
    use super::*;

    twin!(parse, PARSE, 5_000);
    twin!(study, STUDY, 10_000);
    twin!(times, TIMES, 10_000);
    twin!(outputs, OUTPUTS, 3_000);
    twin!(frontends, FRONTENDS, 5_000);
    twin!(costs, COSTS, 5_000);
}

#[test]
fn the_corpus_and_the_regressions_pass() -> Result<(), Failure> {
    let corpora = TARGETS.map(|target| Path::new("fuzz/corpus").join(target.name));
    for folder in corpora.into_iter().chain(["selftest/regressions".into()]) {
        for file in folder.read_dir().unwrap() {
            let (target, bytes) = stored(&file.unwrap().path()).unwrap();
            target.check(&bytes)?;
        }
    }
    Ok(())
}

/// The low bytes of SplitMix64 from the seed 1.
fn inputs() -> impl Iterator<Item = Vec<u8>> {
    let mut state = 1_u64;
    let mut byte = move || {
        state = state.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (state ^ (state >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        (mixed ^ (mixed >> 31)) as u8
    };
    (0..1000).map(move |nth| (0..80 + nth % 240).map(|_| byte()).collect())
}

#[test]
fn the_model_settles_nearly_every_study_and_most_are_feasible() {
    let reached = Vec::from_iter(
        inputs().map(|bytes| selftest::study(&[&bytes, &b"more"[..]].concat()).unwrap()),
    );
    let count = |kind| reached.iter().filter(|&&it| it == kind).count();
    let counts =
        [Reached::Solved, Reached::Infeasible, Reached::Undecided, Reached::Refused].map(count);
    assert!(counts[0] > 680 && counts[1] > 100 && counts[2] < 80 && counts[3] > 10, "{counts:?}");
}

/// A stored artifact fails again only if the same is made of it.
#[test]
fn what_is_made_of_an_input_is_pinned() {
    let made = String::from_iter(inputs().map(|bytes| generated(&bytes)));
    let step = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    assert_eq!(made.bytes().fold(0xcbf2_9ce4_8422_2325, step), 6_090_279_801_102_988_136);
}
