//! Relative windows, windows that leave out 0, and replacement: what is posed, judged and shrunk.

use std::cell::Cell;

use linematch::Side::{S, T};
use linematch::harness::{Answer, Instance, Options, check, judge, solve_by_flow};
use linematch::{Points, Problem, WindowEnd};

use crate::catching::posed;
use crate::wrong::{named, right};

fn has_end(instance: &Instance, holds: fn((i128, i64, u64)) -> bool) -> bool {
    instance.window_parts().into_iter().flatten().any(holds)
}

fn is_with_replacement(instance: &Instance) -> bool {
    let in_s = instance.positions(S).len() as u32;
    instance.pair_count().is_none()
        && instance.demands(T).iter().all(|&demand| demand == 0)
        && instance.capacities(T).iter().all(|&capacity| capacity >= in_s)
}

#[test]
fn the_reference_takes_a_share_of_the_size_of_s_with_its_edge() {
    let is_in_reach = |s: i64, t: i64, before: i64| {
        let (s, t, share) = ([s], [t], |fixed| WindowEnd::new(fixed).plus_share(10, 100));
        let problem = Problem::new(Points::new(&s), Points::new(&t)).unwrap();
        let problem = problem.window_between(share(before), share(0)).unwrap();
        solve_by_flow(&Instance::of(&problem)) != Answer::Infeasible
    };
    for (s, before, expected) in
        [(70, 0, 63..=77), (-70, 0, -77..=-63), (69, 0, 63..=75), (0, 0, 0..=0), (70, -9, 72..=77)]
    {
        assert!((-99..99).filter(|&t| is_in_reach(s, t, before)).eq(expected), "{s}");
    }
}

#[test]
fn each_option_poses_its_own_kind_of_case_and_no_other() {
    for flags in 0..8 {
        let [relative, shifted, replace] = [1, 2, 4].map(|bit| flags & bit != 0);
        let options = Options::new().max_points(20).windows(true).columns(true).extreme(true);
        let all = posed(options.relative(relative).shifted(shifted).replace(replace));
        let found = [
            all.iter().any(|it| has_end(it, |(_, parts, _)| parts != 0)),
            all.iter().any(|it| has_end(it, |(fixed, parts, _)| fixed < 0 || parts < 0)),
            all.iter().all(is_with_replacement),
        ];
        assert_eq!(found, [relative, shifted, replace], "{flags}");
    }
}

#[test]
fn points_lie_exactly_on_a_relative_edge_on_both_sides_of_zero() {
    let all = posed(Options::new().relative(true).cases(1000).max_points(30));
    let on_edge = |end: usize, sign: i64| {
        let has_pair = |instance: &&Instance| {
            let Some((fixed, parts @ 1.., whole)) = instance.window_parts()[end] else {
                return false;
            };
            let is_on_edge = |s: i64, t: i64| {
                (i128::from([s - t, t - s][end]) - fixed) * i128::from(whole)
                    == i128::from(parts) * i128::from(s.abs())
            };
            let mut in_s = instance.positions(S).into_iter().filter(|s| s.signum() == sign);
            in_s.any(|s| instance.positions(T).into_iter().any(|t| is_on_edge(s, t)))
        };
        all.iter().filter(has_pair).count()
    };
    let counts = [0, 1].map(|end| [-1, 0, 1].map(|sign| on_edge(end, sign)));
    assert!(counts.as_flattened().iter().all(|&count| count >= 25), "{counts:?}");
}

#[test]
fn shares_are_shrunk_with_the_points() {
    let wrong = named("share-of-t");
    for seed in 0..5 {
        // Nothing fails before a case that has much to drop.
        let has_failed = Cell::new(false);
        let solver = |instance: &Instance| {
            let answer = (wrong.solve)(instance);
            let fails = || instance.len() > 30 && judge(instance, &answer).is_err();
            has_failed.set(has_failed.get() || fails());
            if has_failed.get() { answer } else { right(instance) }
        };
        let failure = check(&wrong.options().seed(seed), solver).unwrap_err();
        let instance = failure.instance().unwrap();
        let is_long = has_end(instance, |(_, parts, _)| parts >= 10);
        assert!(instance.len() <= 3 && !is_long, "{failure}");
    }
}
