//! Each switch that chooses cases has its effect.

use linematch::Side;
use linematch::harness::{Answer, Instance, Options, check, solve_by_flow};

use crate::wrong::right as solver;

#[test]
fn demands() {
    let mix = check(&Options::new().demands(true), solver).unwrap();
    assert!(mix.to_string().contains("one-to-k"));
}

#[test]
fn windows() {
    let mix = check(&Options::new().windows(true), solver).unwrap();
    assert!(mix.to_string().contains("have a window"));
}

#[test]
fn columns() {
    let mix = check(&Options::new().columns(true).max_points(12), solve_by_flow).unwrap();
    assert!(mix.to_string().contains("have several columns"));
}

#[test]
fn any_demands() {
    let mix = check(&Options::new().any_demands(true), solver).unwrap();
    assert!(mix.to_string().contains("have general demands"));
}

#[test]
fn relative() {
    let mix = check(&Options::new().relative(true), solver).unwrap();
    assert!(mix.to_string().contains("have a relative window"));
}

#[test]
fn shifted() {
    let mix = check(&Options::new().shifted(true), solver).unwrap();
    assert!(mix.to_string().contains("have a negative end"));
}

#[test]
fn replace() {
    let passed = check(&Options::new().replace(true), |instance| {
        assert!(instance.demands(Side::T).iter().all(|&demand| demand == 0));
        solver(instance)
    });
    assert!(passed.is_ok());
}

#[test]
fn extreme() {
    let failure = check(&Options::new().extreme(true), |instance| {
        assert!(instance.positions(Side::S).iter().all(|&at| i32::try_from(at).is_ok()));
        solver(instance)
    });
    assert!(failure.is_err());
}

#[test]
fn distinct() {
    let passed = check(&Options::new().distinct(true), |instance| {
        let in_t = instance.positions(Side::T);
        assert!(instance.positions(Side::S).iter().all(|at| !in_t.contains(at)));
        solver(instance)
    });
    assert!(passed.is_ok());
}

#[test]
fn one_to_one() {
    assert_eq!(check(&Options::new().one_to_one(true), solver).unwrap().feasible(), 300);
}

#[test]
fn uncapacitated() {
    assert_eq!(check(&Options::new().uncapacitated(true), solver).unwrap().feasible(), 300);
}

#[test]
fn feasible_only() {
    assert_eq!(check(&Options::new().feasible_only(true), solver).unwrap().feasible(), 300);
}

#[test]
fn floats() {
    let passed = check(&Options::new().floats(true).cases(20).max_points(9), |instance| {
        let solved = instance.float_problem().unwrap().solve();
        solved.map_or(Answer::Infeasible, |matching| Answer::FloatCost(matching.cost()))
    });
    assert!(passed.is_ok());
}

#[test]
#[should_panic = "so give only one"]
fn two_switches_cannot_both_choose_the_bounds() {
    _ = check(&Options::new().one_to_one(true).any_demands(true), |_: &Instance| Answer::Skip);
}
