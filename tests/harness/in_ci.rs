//! What `check` poses and accepts under each option, so that a pass means something.

use linematch::Side::{S, T};
use linematch::harness::{
    Answer, Failure, Family, Feature, Instance, Judged, Options, Verdict, check, judge, replay,
    solve_by_flow,
};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestError, TestRunner};

use crate::catching::posed;
use crate::wrong;

type Switch = fn(Options, bool) -> Options;
const SWITCHES: [Switch; 10] = [
    Options::demands,
    Options::windows,
    Options::extreme,
    Options::floats,
    Options::distinct,
    Options::one_to_one,
    Options::feasible_only,
    Options::columns,
    Options::relative,
    Options::shifted,
];

fn sizes(instance: &Instance) -> Vec<u64> {
    [S, T].into_iter().flat_map(|side| instance.positions(side)).map(i64::unsigned_abs).collect()
}

#[test]
fn every_family_gets_its_share_under_any_two_flags() -> Result<(), Failure> {
    for (nth, first) in SWITCHES.iter().enumerate() {
        for second in &SWITCHES[nth..] {
            let options = Options::new().cases(130).max_points(12).seed(nth as u64);
            let mix = check(&second(first(options, true), true), solve_by_flow)?.to_string();
            let families = mix.lines().last().unwrap().split(", ");
            let counts = families.filter(|it| !it.contains("one-short"));
            let counts = counts.map(|it| it.rsplit(' ').next().unwrap().parse::<u32>().unwrap());
            let (least, most) = (counts.clone().min().unwrap(), counts.clone().max().unwrap());
            assert!(mix.starts_with("130 ") && counts.count() >= 14 && most <= least + 2, "{mix}");
        }
    }
    Ok(())
}

#[test]
fn the_smallest_cases_of_every_family_are_valid() -> Result<(), Failure> {
    (0..300).try_for_each(|it| check(&Options::new().cases(1).seed(it), wrong::right).map(drop))?;
    check(&Options::new().family(Family::OneShort).cases(9), wrong::right).map(drop)
}

#[test]
fn magnitudes_spread_over_the_whole_range_and_no_further() {
    for (options, limit) in [
        (Options::new().one_to_one(true), 10_000_000),
        (Options::new().max_position(1000).distinct(true).relative(true), 1000),
        (Options::new().max_position(1 << 40), 1 << 40),
        (Options::new().max_position(1 << 40).extreme(true), 1 << 40),
    ] {
        let largest =
            Vec::from_iter(posed(options).iter().map(|it| *sizes(it).iter().max().unwrap()));
        let above = |size| largest.iter().filter(|&&it| it > size).count();
        assert_eq!(above(limit), 0);
        assert!(above(limit / 10 * 9) > 60 && above(limit / 2) < 250, "{largest:?}");
    }
}

#[test]
fn only_the_features_that_are_named_are_posed_and_always_the_first() {
    let has = |instance: &Instance, feature| match feature {
        Feature::Window => instance.window_parts() != [None; 2],
        Feature::Partial => instance.is_partial(),
        Feature::Penalty => instance.penalty().is_some(),
        Feature::Pairs => instance.pair_count().is_some(),
        _ => instance.window_parts().iter().flatten().any(|end| end.1 != 0),
    };
    // A penalty makes demands soft, and a relative window is a window.
    let implies = |it, other| {
        [(other, other), (Feature::Penalty, Feature::Partial), (Feature::Relative, Feature::Window)]
            .contains(&(it, other))
    };
    for (first, second) in Feature::all().flat_map(|a| Feature::all().map(move |b| (a, b))) {
        let instances = posed(Options::new().pose([first, second]).cases(60).max_points(12));
        for feature in Feature::all() {
            let count = instances.iter().filter(|it| has(it, feature)).count();
            let expected = match [first, second].map(|it| implies(it, feature)) {
                [true, _] => 60..=60,
                [false, true] => 10..=59,
                [false, false] => 0..=0,
            };
            assert!(expected.contains(&count), "{count} have {feature} under {first},{second}");
        }
    }
}

#[test]
fn a_case_keeps_its_features_and_its_promise_through_shrinking_and_replay() {
    let options = Options::new().pose([Feature::Pairs, Feature::Window]).max_position(50);
    let failure = check(&options.tolerance(0.25), |_| Answer::Cost(u128::MAX)).unwrap_err();
    assert!(failure.instance().unwrap().pair_count().is_some());
    let notes = "# linematch domain: windows pose=pairs,window max-position=50\n# linematch tolerance: 0.25\n";
    assert!(failure.to_string().contains(notes), "{failure}");

    let file = tempfile::NamedTempFile::with_suffix(".csv").unwrap();
    std::fs::write(&file, "# linematch tolerance: 30%\nside,position\nS,0\nT,10\n").unwrap();
    for (cost, passes) in [(6.9, false), (7.0, true), (10.5, true), (13.0, true), (14.0, false)] {
        assert_eq!(replay(&file, |_| Answer::FloatCost(cost)).is_ok(), passes, "{cost}");
    }
}

#[test]
fn a_tolerance_passes_pairs_that_are_within_it_and_no_others() {
    let file = tempfile::NamedTempFile::with_suffix(".csv").unwrap();
    for (share, passes) in [("0.29", false), ("0.3", true)] {
        let case = "side,position,demand\nS,0,1\nT,10,0\nT,13,0\n";
        std::fs::write(&file, format!("# linematch tolerance: {share}\n{case}")).unwrap();
        assert_eq!(replay(&file, |_| Answer::Pairs(vec![(0, 1)])).is_ok(), passes);
        assert!(replay(&file, |_| Answer::Pairs(vec![])).is_err());
    }
}

/// Kuhn's method, which knows nothing of distances or demands. It is greedy unless it `augments`.
fn most_pairs(instance: &Instance, augments: bool) -> Vec<(usize, usize)> {
    fn serve(
        s: usize,
        near: &[Vec<usize>],
        owners: &mut [Option<usize>],
        seen: &mut [bool],
    ) -> bool {
        near[s].iter().any(|&t| {
            let is_free = owners[t].is_none_or(|owner| {
                !std::mem::replace(&mut seen[t], true) && serve(owner, near, owners, seen)
            });
            owners[t] = if is_free { Some(s) } else { owners[t] };
            is_free
        })
    }
    let ([in_s, in_t], window) = ([S, T].map(|it| instance.positions(it)), instance.window());
    let allows = |s: i64, t: i64| {
        window.is_none_or(|it| s.abs_diff(t) <= if t < s { it.before() } else { it.after() })
    };
    let near = |&s: &i64| Vec::from_iter((0..in_t.len()).filter(|&t| allows(s, in_t[t])));
    let (near, mut owners) = (Vec::from_iter(in_s.iter().map(near)), vec![None; in_t.len()]);
    (0..in_s.len())
        .for_each(|s| _ = serve(s, &near, &mut owners, &mut vec![!augments; in_t.len()]));
    owners.iter().enumerate().filter_map(|(t, s)| Some(((*s)?, t))).collect()
}

#[test]
fn judging_the_count_passes_the_most_pairs_and_no_fewer() -> Result<(), Failure> {
    let events = Options::new().one_to_one(true).pose([Feature::Window, Feature::Partial]);
    assert!(check(&events, |it| Answer::Pairs(most_pairs(it, true))).is_err());
    let counted = events.judge(Judged::Count);
    check(&counted, |it| Answer::Pairs(most_pairs(it, true)))?;
    check(&counted, |it| Answer::Cost(most_pairs(it, true).len() as u128))?;
    check(&Options::new().windows(true).judge(Judged::Count), wrong::right)?;

    let verdict = |solver: fn(&Instance) -> Answer| check(&counted, solver).unwrap_err().verdict();
    assert_eq!(verdict(|it| Answer::Pairs(most_pairs(it, false))), Verdict::WrongCost);
    assert_eq!(
        verdict(|it| Answer::Cost(most_pairs(it, true).len() as u128 + 1)),
        Verdict::WrongCost
    );
    assert_eq!(verdict(|it| Answer::Pairs(most_pairs(it, true).repeat(2))), Verdict::InvalidPairs);
    Ok(())
}

#[test]
fn skipped_cases_are_replaced_and_too_many_fail_the_run() {
    let up_to =
        |most| move |it: &Instance| if it.len() > most { Answer::Skip } else { wrong::right(it) };
    let mix = check(&Options::new(), up_to(9)).unwrap();
    assert!(mix.cases() == 300 && mix.skipped() > 300, "{mix}");

    let verdict = |options, most| check(&options, up_to(most)).err().map(|it| it.verdict());
    let share = mix.skipped() as f64 / (300 + mix.skipped()) as f64;
    assert_eq!(verdict(Options::new().max_skipped(share), 9), None);
    assert_eq!(
        verdict(Options::new().max_skipped(share - 0.001), 9),
        Some(Verdict::TooManySkipped)
    );
    assert_eq!(verdict(Options::new(), 2), Some(Verdict::TooManySkipped));
    assert_eq!(verdict(Options::new().max_skipped(1.0), 2), None);
    assert_eq!(verdict(Options::new().max_skipped(1.0), 0), Some(Verdict::AllSkipped));

    let failure = replay("examples/points.csv", up_to(0)).unwrap_err().downcast::<Failure>();
    assert_eq!(failure.unwrap().verdict(), Verdict::AllSkipped);
}

#[test]
fn proptest_keeps_the_domain_and_the_kind_of_failure() {
    let config =
        Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() };
    let has_failed = std::cell::Cell::new(false);
    // Once it has been wrong in one way, it is wrong in another on everything smaller.
    let solver = |instance: &Instance| match instance.len() {
        9.. => {
            has_failed.set(true);
            Answer::Infeasible
        }
        _ if has_failed.get() => Answer::Pairs(vec![(99, 99)]),
        _ => wrong::right(instance),
    };
    let instances = any_with::<Instance>(Options::new().distinct(true).feasible_only(true));
    let outcome = TestRunner::new(config).run(&instances, |it| Ok(judge(&it, &solver(&it))?));
    let Err(TestError::Fail(report, shrunk)) = outcome else { panic!("it passed") };
    assert_eq!(shrunk.len(), 9);
    for part in ["wrong feasibility", "# linematch domain: distinct feasible-only\n"] {
        assert!(report.message().contains(part), "{report}");
    }
}
