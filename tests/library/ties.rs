//! Random ties favour no row and no direction, and change nothing but the choice among optima.

use std::collections::BTreeMap;

use linematch::study::{Rules, Study, Ties};
use linematch::{Algorithm, Points, Side};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// Every one of `outcomes` matchings comes up, each within five standard deviations of its share.
#[track_caller]
fn assert_uniform(study: Study<'_>, outcomes: usize) {
    const EXPECTED: f64 = 400.0;
    let mut counts = BTreeMap::<Vec<_>, f64>::new();
    for seed in 0..(EXPECTED as usize * outcomes) as u64 {
        let mut pairs: Vec<_> = study.seed(seed).solve().unwrap().pairs().collect();
        pairs.sort_unstable();
        *counts.entry(pairs).or_default() += 1.0;
    }
    assert_eq!(counts.len(), outcomes);
    assert!(counts.values().all(|it| (it - EXPECTED).abs() < 5.0 * EXPECTED.sqrt()), "{counts:?}");
}

fn one_to_one<'a>(s: &'a [i64], t: &'a [i64]) -> Study<'a> {
    Study::decimals(Points::new(s), Points::new(t), 0).rules(Rules::new().ratio(1)).unwrap()
}

#[test]
fn who_is_used_is_uniform() {
    assert_uniform(one_to_one(&[5], &[6; 5]), 5);
    assert_uniform(one_to_one(&[5; 4], &[6]), 4);
}

#[test]
fn who_gets_the_extra_partner_is_uniform() {
    // Which S has two partners, and which T goes to the other.
    assert_uniform(Study::decimals(Points::new(&[5, 5]), Points::new(&[6, 7, 7]), 0), 2 * 2);
    assert_uniform(Study::decimals(Points::new(&[5, 5]), Points::new(&[6; 3]), 0), 2 * 3);
}

#[test]
fn who_goes_with_whom_is_uniform() {
    assert_uniform(one_to_one(&[5; 3], &[5; 3]), 6);
    assert_uniform(one_to_one(&[1, 2, 3], &[5; 4]), 4 * 3 * 2);
}

#[test]
fn strata_and_classes_draw_independently() {
    assert_uniform(one_to_one(&[0, 9], &[0, 0, 0, 9, 9, 9]), 9);
    let labels = ["a".to_owned(), "b".to_owned()];
    let study = one_to_one(&[5; 2], &[5; 6]).strata(&labels, [&[0, 1], &[0, 0, 0, 1, 1, 1]]);
    assert_uniform(study.unwrap(), 9);
}

/// A published study must come out the same on every platform.
#[test]
fn a_seed_keeps_its_result() {
    let solution = one_to_one(&[1, 1, 1, 8], &[1, 1, 1, 1, 1, 1, 9, 9, 9]).seed(2026).solve();
    assert_eq!(Vec::from_iter(solution.unwrap().pairs()), [(1, 3), (2, 1), (0, 2), (3, 8)]);
}

#[test]
fn sorted_rows_give_no_bias_by_default() {
    // The controls' rows are in order of year, and 50 of 1,000 are used at each age.
    let ages = |count: i64| Vec::from_iter((0..count).map(|row| row % 20));
    let (cases, controls) = (ages(1_000), ages(20_000));
    let mean_year = |study: Study<'_>| {
        let years =
            study.solve().unwrap().indices(Side::T).iter().map(|row| row / 1_000).sum::<u32>();
        f64::from(years) / 1_000.0
    };
    assert_eq!(mean_year(one_to_one(&cases, &controls).ties(Ties::First)), 0.0);
    assert_eq!(mean_year(one_to_one(&cases, &controls).ties(Ties::Last)), 19.0);
    // The years run from 0 to 19, so the mean of 1,000 has a standard error of 0.18.
    assert!((mean_year(one_to_one(&cases, &controls)) - 9.5).abs() < 0.6);
}

#[test]
fn the_older_and_the_younger_are_equally_likely() {
    for algorithm in [Algorithm::Sweep, Algorithm::Network] {
        assert_uniform(one_to_one(&[60], &[59, 61]).algorithm(algorithm), 2);
        assert_uniform(
            Study::decimals(Points::new(&[59, 61]), Points::new(&[59, 60, 61]), 0)
                .algorithm(algorithm),
            2,
        );
    }
}

/// All cases are of one age, so whatever leans one way at one place shows in full.
#[test]
fn one_run_favours_no_direction() {
    let (cases, controls) = (vec![60; 2_000], [[59; 3_000], [61; 3_000]].concat());
    let (few, many) = ([[59; 20], [61; 20]].concat(), vec![60; 2_000]);
    let one_each = || Rules::new().ratio(1);
    let within = one_each().within("1".parse().unwrap());
    let designs = [one_each(), within, one_each().replace(), one_each().pairs(1_000)];
    for algorithm in [Algorithm::Sweep, Algorithm::Network] {
        let share_of_older = |s: &[i64], t: &[i64], rules| {
            let study = Study::decimals(Points::new(s), Points::new(t), 0).algorithm(algorithm);
            let solution = study.rules(rules).unwrap().solve().unwrap();
            let older = solution.pairs().filter(|&(i, j)| s[i] < t[j]).count();
            older as f64 / solution.pairs().len() as f64
        };
        for rules in designs {
            let share = share_of_older(&cases, &controls, rules);
            assert!((share - 0.5).abs() < 0.06, "{share} under {rules:?} and {algorithm}");
        }
        // In full matching, the few draw the lots.
        let share = share_of_older(&few, &many, Rules::new());
        assert!((share - 0.5).abs() < 0.25, "{share} in full matching under {algorithm}");
    }
}

fn crowded_side() -> impl Strategy<Value = (Vec<i64>, Vec<u32>)> {
    prop::collection::vec((0..4_i64, 1..3_u32), 1..9).prop_map(|side| side.into_iter().unzip())
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(13), failure_persistence: None, ..ProptestConfig::default()
    })]

    #[test]
    fn the_last_differ_from_the_first_only_in_identical_points(s in crowded_side(), t in crowded_side()) {
        let [in_s, in_t] = [&s, &t].map(|side| Points::new(&side.0).capacities(&side.1));
        let study = Study::decimals(in_s, in_t, 0).rules(Rules::new().partial()).unwrap();
        let parts = |ties| {
            let solution = study.ties(ties).solve().unwrap();
            Vec::from_iter(solution.pairs().map(|(i, j)| (s.0[i], s.1[i], t.0[j], t.1[j])))
        };
        prop_assert_eq!(parts(Ties::First), parts(Ties::Last));
    }
}
