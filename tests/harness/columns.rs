//! The cases with several columns and any demands: what is posed, and how it is shrunk.

use std::cell::Cell;

use linematch::Metric;
use linematch::Side::{S, T};
use linematch::harness::{Answer, Failure, Instance, Options, check};

use crate::catching::posed;
use crate::wrong::network::{is_off_the_line, nearest_only};
use crate::wrong::{named, right};

fn has_general_demands(instance: &Instance) -> bool {
    let exceeds_one = |bounds: Vec<u32>| bounds.iter().any(|&bound| bound > 1);
    let is_open = [S, T].map(|side| exceeds_one(instance.capacities(side)));
    is_open == [true; 2] && instance.pair_count().is_some()
        || [S, T]
            .into_iter()
            .any(|side| exceeds_one(instance.demands(side)) && is_open[side.other()])
}

fn has_conditions(instance: &Instance) -> bool {
    instance.radius().is_some() || !instance.spans(S)[0].is_empty()
}

#[test]
fn each_option_poses_its_own_kind_of_case_and_no_other() {
    for flags in 0..8 {
        let [columns, any_demands, windows] = [1, 2, 4].map(|bit| flags & bit != 0);
        let options = Options::new().max_points(20).demands(true).extreme(true);
        let all = posed(options.columns(columns).any_demands(any_demands).windows(windows));
        let found =
            [is_off_the_line, has_general_demands, has_conditions].map(|has| all.iter().any(has));
        assert_eq!(found, [columns, any_demands, columns && windows], "{flags}");
    }
}

#[test]
fn the_cases_reach_the_edges() {
    let options = Options::new().columns(true).any_demands(true).windows(true).extreme(true);
    let all = posed(options.cases(1000).max_points(30));
    let count = |has: &dyn Fn(&Instance) -> bool| all.iter().filter(|it| has(it)).count();
    let on_a_root = count(&|instance| {
        let [in_s, in_t] = [S, T].map(|side| instance.coordinates(side));
        let squares = |s: &[i64], t: &[i64]| {
            s.iter().zip(t).map(|(a, b)| u128::from(a.abs_diff(*b)).pow(2)).sum::<u128>()
        };
        let edge = instance.radius().filter(|&it| it > 0).map(|it| u128::from(it).pow(2));
        instance.metric() == Metric::Euclidean
            && in_s[0].len() > 1
            && in_s.iter().any(|s| in_t.iter().any(|t| Some(squares(s, t)) == edge))
    });
    let spans_touch = count(&|instance| {
        let [in_s, in_t] = [S, T].map(|side| instance.spans(side));
        let touch = |(a, b): (&[i64; 2], &[i64; 2])| a[0] < a[1] && a[1] == b[0];
        in_s.iter().any(|s| in_t.iter().any(|t| s.iter().zip(t).any(touch)))
    });
    let beyond_floats = count(&|instance| {
        instance
            .coordinates(S)
            .iter()
            .any(|it| it[1..].iter().any(|it| it.unsigned_abs() > 1 << 53))
    });
    let counted = count(&|it| it.pair_count().is_some() && has_general_demands(it));
    let infeasible = count(&|instance| right(instance) == Answer::Infeasible);
    let counts = [on_a_root, spans_touch, beyond_floats, counted, infeasible];
    assert!(counts.iter().all(|&count| count >= 15), "{counts:?}");
}

/// So the wrong solver that keeps three is caught for that, and not for its arithmetic.
#[test]
fn an_assignment_among_all_candidates_passes() -> Result<(), Failure> {
    let options = named("three-nearest-only").options();
    check(&options, |instance| nearest_only(instance, usize::MAX)).map(drop)
}

#[test]
fn columns_and_conditions_are_shrunk_with_the_points() {
    let wrong = named("second-condition-afterwards");
    for seed in 0..5 {
        // Nothing fails before a case that has much to drop.
        let has_failed = Cell::new(false);
        let solver = |instance: &Instance| {
            let is_wide = instance.coordinates(S)[0].len() > 2 && instance.spans(S)[0].len() > 2;
            let answer = (wrong.solve)(instance);
            let fails = || linematch::harness::judge(instance, &answer).is_err();
            has_failed.set(has_failed.get() || is_wide && instance.len() > 12 && fails());
            if has_failed.get() { answer } else { right(instance) }
        };
        let failure = check(&wrong.options().cases(2000).max_points(30).seed(seed), solver);
        let failure = failure.unwrap_err();
        let instance = failure.instance().unwrap();
        let widths = [instance.coordinates(S)[0].len(), instance.spans(S)[0].len()];
        assert!(instance.len() <= 4 && widths[0] <= 2 && widths[1] == 2, "{failure}");
        let mut ends = [S, T].into_iter().flat_map(|side| instance.spans(side).concat().concat());
        assert!(ends.all(|end| (0..4).contains(&end)), "{failure}");
    }
}
