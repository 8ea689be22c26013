//! The harness as somebody else's Rust tests use it.

use std::collections::BTreeSet;
use std::time::Duration;

use arbitrary::{Arbitrary, Unstructured};
use linematch::Side::{S, T};
use linematch::harness::{
    Answer, Failure, Family, Instance, Options, Verdict, check, judge, replay, solve_by_flow,
    solve_by_search,
};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestError, TestRunner};

use crate::wrong;

fn posed(options: Options) -> Vec<Instance> {
    let mut posed = Vec::new();
    let record = |instance: &Instance| {
        posed.push(instance.clone());
        solve_by_flow(instance)
    };
    check(&options.cases(100).max_points(20), record).unwrap();
    assert_eq!(posed.len(), 100);
    posed
}

fn has_ties(instance: &Instance) -> bool {
    let positions = [S, T].into_iter().flat_map(|side| instance.positions(side));
    positions.collect::<BTreeSet<_>>().len() < instance.len()
}

#[test]
fn each_domain_poses_only_its_own_instances() {
    let sizes = |instance: &Instance| [S, T].map(|side| instance.demands(side).len());
    for instance in posed(Options::new().one_to_one(true)) {
        let ones = vec![1; instance.len() / 2];
        assert_eq!([S, T].map(|side| instance.capacities(side)), [ones.clone(), ones]);
    }
    let assignments = posed(Options::new().one_to_one(true).demands(true));
    assert!(assignments.iter().any(|instance| sizes(instance)[0] != sizes(instance)[1]));
    for instance in assignments {
        let pairs = instance.problem().solve().unwrap().pairs().len();
        assert_eq!(Some(pairs), sizes(&instance).into_iter().min());
    }
    for instance in posed(Options::new().uncapacitated(true)) {
        let [in_s, in_t] = sizes(&instance).map(|size| size as u32);
        assert!(instance.capacities(S).iter().all(|&capacity| capacity >= in_t));
        assert!(instance.capacities(T).iter().all(|&capacity| capacity >= in_s));
    }
    let feasible = posed(Options::new().feasible_only(true).windows(true));
    assert!(feasible.iter().all(|instance| solve_by_flow(instance) != Answer::Infeasible));
    assert!(posed(Options::new().floats(true)).iter().all(|it| it.float_problem().is_some()));
}

#[test]
fn a_case_is_shrunk_within_its_domain_and_records_it() {
    // It is wrong in one way on all instances, and so would shrink to two coincident points.
    let options = Options::new().distinct(true).timeout(Duration::from_secs(70));
    let failure = check(&options, |_| Answer::Infeasible).unwrap_err();
    assert!(!has_ties(failure.instance().unwrap()), "{failure}");
    let notes = "# linematch domain: distinct\n# linematch timeout: 70\n";
    assert!(failure.to_string().contains(notes), "{failure}");
}

#[test]
fn a_solver_that_fails_now_and_then_is_called_flaky() {
    let mut calls = 0;
    let failure = check(&Options::new(), |instance| {
        calls += 1;
        if calls % 7 == 0 { Answer::Pairs(vec![]) } else { wrong::right(instance) }
    });
    assert_eq!(failure.unwrap_err().verdict(), Verdict::Flaky);
}

#[test]
fn floats_allow_for_rounding_and_no_more() {
    let summed = |round: fn(f64) -> f64| {
        check(&Options::new().floats(true).cases(100).max_points(20), |instance| {
            let [s, t] = [S, T].map(|side| instance.float_positions(side).unwrap());
            let Ok(matching) = instance.float_problem().unwrap().solve() else {
                return Answer::Infeasible;
            };
            Answer::FloatCost(matching.pairs().map(|(i, j)| round((s[i] - t[j]).abs())).sum())
        })
    };
    summed(|distance| distance).unwrap();
    let in_f32 = summed(|distance| f64::from(distance as f32));
    assert_eq!(in_f32.unwrap_err().verdict(), Verdict::WrongCost);
}

#[test]
fn the_references_agree_and_the_judge_tells_answers_apart() {
    for seed in 0..30 {
        let instance = Family::Uniform.instance(6, seed);
        let cost = instance.problem().solve().unwrap().cost();
        for right in [solve_by_flow(&instance), solve_by_search(&instance), Answer::Cost(cost)] {
            judge(&instance, &right).unwrap();
        }
        let verdict = |answer| judge(&instance, &answer).unwrap_err().verdict();
        assert_eq!(verdict(Answer::Cost(cost + 1)), Verdict::WrongCost);
        assert_eq!(verdict(Answer::Infeasible), Verdict::WrongFeasibility);
    }
}

#[test]
fn proptest_shrinks_an_instance_to_a_few_points() {
    for seed in 0..5 {
        let config = Config {
            rng_seed: RngSeed::Fixed(seed),
            failure_persistence: None,
            ..Config::default()
        };
        let greedy = wrong::named("greedy").solve;
        let instances = any_with::<Instance>(Options::new().distinct(true));
        let outcome = TestRunner::new(config).run(&instances, |it| Ok(judge(&it, &greedy(&it))?));
        let Err(TestError::Fail(_, shrunk)) = outcome else { panic!("greedy passed") };
        assert!(shrunk.len() <= 6 && !has_ties(&shrunk), "{shrunk}");
        assert!(judge(&shrunk, &greedy(&shrunk)).is_err(), "{shrunk}");
    }
}

#[test]
fn an_instance_comes_from_any_bytes_and_displays_as_a_case_file() {
    let folder = tempfile::tempdir().unwrap();
    let bytes: Vec<u8> = (0..30).collect();
    let instance = <Instance as Arbitrary>::arbitrary_take_rest(Unstructured::new(&bytes)).unwrap();
    assert_eq!(instance.len(), 7);
    std::fs::write(folder.path().join("case.csv"), instance.to_string()).unwrap();
    let mut replayed = Vec::new();
    let record = |it: &Instance| {
        replayed.push(it.clone());
        wrong::right(it)
    };
    replay(folder.path(), record).unwrap();
    assert_eq!(replayed, [instance]);
}

#[test]
fn a_folder_is_replayed_up_to_its_first_failure() {
    let folder = tempfile::tempdir().unwrap();
    assert!(replay(folder.path(), wrong::right).unwrap_err().to_string().contains("no case files"));
    let greedy = wrong::named("greedy").solve;
    check(&Options::new(), greedy).unwrap_err().save(&folder.path().join("deeper")).unwrap();
    replay(folder.path(), wrong::right).unwrap();
    assert!(replay(folder.path(), greedy).unwrap_err().is::<Failure>());
}
