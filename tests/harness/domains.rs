//! Any set of flags poses only what the docs say of it. The docs are restated here, on public methods alone.

use std::collections::BTreeSet;

use linematch::Side::{S, T};
use linematch::harness::flags::CaseFlag;
use linematch::harness::{Answer, Instance, Options, guest, solve_by_flow};
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

const SWITCHES: [&str; 9] = [
    "distinct",
    "feasible_only",
    "floats",
    "windows",
    "columns",
    "relative",
    "shifted",
    "demands",
    "extreme",
];
const BOUNDS: [&str; 6] =
    ["", "one_to_one", "one_to_one", "uncapacitated", "any_demands", "replace"];
const POSED: [&str; 7] = ["", "", "window", "window,partial", "penalty", "pairs", "pairs,window"];

/// The first promise that is broken.
fn breach(flags: &[&str], posed: &str, instance: &Instance) -> Option<&'static str> {
    let has = |flag| flags.contains(&flag);
    let has_windows = has("windows") || has("relative") || has("shifted") || !posed.is_empty();
    let has_demands = has_windows || has("demands") || has("any_demands") || has("replace");
    let text = instance.to_string();
    let note = |key: &str| text.lines().find_map(|line| line.strip_prefix(&format!("# {key}: ")));
    let rows = text.lines().filter(|line| !line.starts_with('#')).skip(1);
    let positions = Vec::from_iter(rows.map(|row| row.split(',').nth(2).unwrap()));
    let [demands, capacities] =
        [Instance::demands, Instance::capacities].map(|it| [S, T].map(|side| it(instance, side)));
    let sizes = [demands[S].len(), demands[T].len()];
    let all = |holds: &dyn Fn(usize, u32, u32) -> bool| {
        (0..2).all(|side| {
            demands[side].iter().zip(&capacities[side]).all(|(&it, &most)| holds(side, it, most))
        })
    };
    let is_count_alone = note("pairs").is_some() && all(&|_, demand, _| demand == 0);
    let is_assigned = |side: usize, demand, most| {
        most == 1 && (is_count_alone || demand == u32::from(sizes[side] <= sizes[1 - side]))
    };
    let is_plain_window = note("window").is_some_and(|it| !it.contains(['%', '-']));
    let may_have = |feature| has_windows && (posed.is_empty() || posed.contains(feature));
    let first = posed.split(',').next().unwrap();
    let promises = [
        ("points on both sides", !sizes.contains(&0)),
        ("demands of 1", has_demands || all(&|_, demand, _| demand == 1)),
        ("an assignment", !has("one_to_one") || all(&is_assigned)),
        (
            "no capacity binds",
            !has("uncapacitated") || all(&|side, _, most| most as usize >= sizes[1 - side]),
        ),
        (
            "replacement",
            !has("replace")
                || note("pairs").is_none()
                    && all(&|side, demand, most| {
                        side == 0 || demand == 0 && most as usize >= sizes[0]
                    }),
        ),
        (
            "simple demands",
            has("any_demands")
                || has("replace")
                || all(&|side, demand, _| {
                    demand <= 1 || capacities[1 - side].iter().all(|&it| it <= 1)
                }),
        ),
        ("distinct", !has("distinct") || BTreeSet::from_iter(&positions).len() == positions.len()),
        ("feasible", !has("feasible_only") || solve_by_flow(instance) != Answer::Infeasible),
        ("floats", has("floats") == note("positions").is_some()),
        (
            "moderate",
            has("extreme") || positions.iter().all(|it| it.parse::<f64>().unwrap().abs() <= 1e7),
        ),
        ("a line", has("columns") || note("on").is_none()),
        ("no share", has("relative") || note("window").is_none_or(|it| !it.contains('%'))),
        (
            "no negative end",
            has("shifted")
                || note("window").is_none_or(|it| !it.split(' ').any(|end| end.starts_with('-'))),
        ),
        (
            "no window",
            may_have("window") || !is_plain_window && note("radius").or(note("spans")).is_none(),
        ),
        ("hard demands", may_have("partial") || note("partial").is_none()),
        ("no penalty", may_have("penalty") || note("penalty").is_none()),
        ("no count", may_have("pairs") || note("pairs").is_none()),
        ("the first feature", first.is_empty() || note(first).is_some()),
    ];
    promises.into_iter().find(|(_, is_kept)| !is_kept).map(|(promise, _)| promise)
}

#[test]
fn every_set_of_flags_keeps_to_its_domain() {
    let (runner, mut tried) = (&mut TestRunner::deterministic(), 0);
    let choices = (
        prop::sample::subsequence(&SWITCHES, 0..=4),
        prop::sample::select(&BOUNDS),
        prop::sample::select(&POSED),
    );
    for _ in 0..300 {
        let (mut flags, bounds, posed) = choices.new_tree(runner).unwrap().current();
        flags.push(bounds);
        let is_given = |flag: &&CaseFlag| {
            flags.contains(&flag.name) || flag.name == "pose" && !posed.is_empty()
        };
        let given = CaseFlag::all().filter(is_given);
        let options =
            given.fold(Options::new().max_points(12), |all, it| it.given(posed, all).unwrap());
        if guest::require_cases(&options).is_err() {
            let is_free = ["replace", "uncapacitated"].contains(&bounds);
            assert!(is_free && posed.contains("pairs"), "{flags:?} {posed} pose nothing");
            continue;
        }
        let instances = any_with::<Instance>(options);
        for instance in (0..20).filter_map(|_| Some(instances.new_tree(runner).ok()?.current())) {
            assert_eq!(breach(&flags, posed, &instance), None, "{flags:?} {posed}{instance:?}");
            tried += 1;
        }
    }
    assert!(tried > 5000);
}
