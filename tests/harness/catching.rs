//! The harness finds faults, shrinks them, saves them, and leaves right solvers alone.

use std::cell::RefCell;
use std::time::Duration;

use linematch::Side::{S, T};
use linematch::harness::{
    Answer, Failure, Family, Instance, Options, Target, Verdict, check, replay,
};

use crate::wrong;

#[test]
fn every_wrong_solver_is_caught_shrunk_and_saved() {
    let folder = tempfile::tempdir().unwrap();
    assert!(wrong::ALL.len() >= 12);
    for wrong in wrong::ALL {
        for seed in 0..3 {
            let failure = check(&wrong.options().seed(seed), wrong.solve).expect_err(wrong.name);
            assert!(wrong.verdicts.contains(&failure.verdict()), "{}: {failure}", wrong.name);
            assert!(
                failure.instance().unwrap().len() <= wrong.most_points,
                "{}: {failure}",
                wrong.name
            );

            let path = failure.save(folder.path()).unwrap();
            let again = replay(&path, wrong.solve).unwrap_err().downcast::<Failure>().unwrap();
            assert_eq!(again.verdict(), failure.verdict());
            replay(&path, wrong::right).unwrap();
        }
    }
}

#[test]
fn no_seed_lets_a_wrong_solver_pass() {
    for (wrong, seed) in wrong::ALL.iter().flat_map(|it| (3..23).map(move |seed| (it, seed))) {
        let options = wrong.options().seed(seed).shrink_time(Duration::ZERO).write_files(false);
        assert!(check(&options, wrong.solve).is_err(), "{} passes from seed {seed}", wrong.name);
    }
}

#[test]
fn a_right_solver_passes_the_widest_options() -> Result<(), Failure> {
    let mix = check(
        &Options::new().cases(500).max_points(400).demands(true).extreme(true),
        wrong::right,
    )?;
    assert_eq!(mix.cases(), 500);
    assert!((400..500).contains(&mix.feasible()), "{mix}");
    Ok(())
}

#[test]
fn a_right_solver_passes_windows_that_mostly_bind() -> Result<(), Failure> {
    let options = Options::new().cases(500).max_points(400).windows(true).extreme(true);
    let report = check(&options, wrong::right)?.to_string();
    let (_, share) = report.split_once("which binds in ").expect(&report);
    assert!(share[..2].parse::<u32>().unwrap() >= 50, "{report}");
    Ok(())
}

#[test]
fn options_are_shrunk_with_the_points() {
    let wrong = wrong::named("open-edge");
    for seed in 0..10 {
        // Small cases pass, so that the failure starts with many points and large numbers.
        let has_failed = std::cell::Cell::new(false);
        let solver = |instance: &Instance| {
            has_failed.set(has_failed.get() || instance.len() > 30);
            if has_failed.get() { (wrong.solve)(instance) } else { wrong::right(instance) }
        };
        let failure = check(&wrong.options().seed(seed), solver).unwrap_err();
        let instance = failure.instance().unwrap();
        let window = instance.window().unwrap();
        let mut ends = [window.before(), window.after()];
        ends.sort_unstable();
        assert!(instance.len() <= 3 && ends[0] <= 1, "{failure}");
    }
}

#[test]
fn the_report_has_the_instance_both_answers_and_the_way_to_replay() {
    let report = check(&Options::new().command("./mine 'x'"), wrong::named("repeated-pairs").solve)
        .unwrap_err()
        .to_string();
    for part in [
        "FAILED: invalid pairs: a pair is repeated",
        "solver:    cost 0, pairs s1-t1 s1-t1",
        "reference: cost 0, pairs s1-t1",
        r".csv --solver './mine '\''x'\'''",
        "# expect: 0\n",
        "id,side,position,demand,capacity\ns1,S,0,1,2\nt1,T,0,1,2\n",
    ] {
        assert!(report.contains(part), "{part:?} is not in\n{report}");
    }
}

#[test]
fn shrinking_keeps_the_kind_of_failure() {
    // Once it has been wrong in one way, it is wrong in another on everything smaller.
    let has_failed = std::cell::Cell::new(false);
    let solver = |instance: &Instance| match instance.len() {
        9.. => {
            has_failed.set(true);
            panic!("too large")
        }
        _ if has_failed.get() => Answer::Pairs(vec![(99, 99)]),
        _ => wrong::right(instance),
    };
    let failure = check(&Options::new(), solver).unwrap_err();
    assert_eq!((failure.verdict(), failure.instance().unwrap().len()), (Verdict::Crash, 9));
}

pub fn posed(options: Options) -> Vec<Instance> {
    let posed = RefCell::new(Vec::new());
    let record = |instance: &Instance| {
        posed.borrow_mut().push(instance.clone());
        wrong::right(instance)
    };
    check(&options, record).unwrap();
    posed.take()
}

#[test]
fn the_default_is_the_papers_problem_with_moderate_numbers_small_first() {
    let instances = posed(Options::new());
    assert!(instances.is_sorted_by_key(Instance::len));
    assert_eq!((instances[0].len(), instances[299].len()), (2, 80));
    for (instance, side) in instances.iter().flat_map(|instance| [(instance, S), (instance, T)]) {
        assert!(instance.demands(side).iter().all(|&demand| demand == 1));
        assert!(instance.capacities(side).iter().all(|capacity| (1..80).contains(capacity)));
        assert!(
            instance
                .positions(side)
                .iter()
                .map(|position| position.abs())
                .max()
                .is_some_and(|most| most <= 10_000_000)
        );
    }
}

#[test]
fn distinct_poses_no_ties() {
    for instance in posed(Options::new().distinct(true)) {
        let positions: std::collections::BTreeSet<i64> =
            [S, T].into_iter().flat_map(|side| instance.positions(side)).collect();
        assert_eq!(positions.len(), instance.len());
    }
}

#[test]
fn families_lie_where_they_claim() {
    for (family, points) in
        Family::all().flat_map(|family| [2, 3, 7, 100, 1000].map(|points| (family, points)))
    {
        for seed in 0..20 {
            let instance = family.instance(points, seed);
            let total = |bounds: Vec<u32>| bounds.into_iter().map(i64::from).sum::<i64>();
            let slack = [(S, T), (T, S)].map(|(side, other)| {
                total(instance.capacities(side)) - total(instance.demands(other))
            });
            let least = slack[0].min(slack[1]);
            assert_eq!(instance.len(), points);
            match family {
                Family::Tight => assert_eq!(least, 0),
                Family::OneShort => assert_eq!(least, -1),
                _ => assert!(least >= 0, "{family} with {points} points, seed {seed}"),
            }
        }
    }
}

/// Each is built to trip one kind of wrong solver, and so must do that with its own window.
#[test]
fn the_families_with_a_window_have_what_they_claim() -> Result<(), Failure> {
    let length = |instance: &Instance, answer: Answer| {
        let (Answer::Pairs(pairs), [s, t]) = (answer, [S, T].map(|side| instance.positions(side)))
        else {
            panic!("soft demands are feasible")
        };
        (pairs.len(), pairs.iter().map(|&(i, j)| s[i].abs_diff(t[j])).sum::<u64>())
    };
    for (family, wrong) in [
        (Family::Events, "filter-afterwards"),
        (Family::Edge, "open-edge"),
        (Family::Chain, "closest-first"),
        (Family::Crowded, "cancels-surplus"),
    ] {
        for seed in 0..10 {
            let instance = family.instance(120, seed);
            Target::Windows.check(&instance)?;
            let [right, wrong] =
                [wrong::right, wrong::named(wrong).solve].map(|solve| solve(&instance));
            assert_ne!(length(&instance, right), length(&instance, wrong), "{family}, seed {seed}");
        }
    }
    Ok(())
}

/// Without the bit that stands for all dropped ones, these totals would round down.
#[test]
fn no_family_takes_the_sweep_more_turns_than_outbid() -> Result<(), Failure> {
    let turns = |family: Family| linematch::harness::turns(&family.instance(6400, 1));
    assert_eq!(Family::all().max_by_key(|&family| turns(family)), Some(Family::Outbid));
    assert!(turns(Family::Outbid) > 6400 * 47 / 10, "{}", turns(Family::Outbid));
    Target::Certified.check(&Family::Outbid.instance(6400, 1))?;
    (2..30).try_for_each(|points| Target::Windows.check(&Family::Outbid.instance(points, 1)))
}

#[test]
fn halfway_totals_often_hinge_on_their_last_bit() {
    let hinges = |seed: &u64| {
        let instance = Family::Halfway.instance(12, *seed);
        let [s, t] = [S, T].map(|side| instance.float_positions(side).unwrap());
        let unit = t.iter().fold(f64::MAX, |least, at| least.min(at.abs()));
        let length = |at: &f64| ((at / unit) as i128).abs_diff((s[0] / unit) as i128);
        let total = t.iter().map(length).fold((0, false), |(sum, carried): (u128, bool), it| {
            (sum.wrapping_add(it), carried || sum.checked_add(it).is_none())
        });
        total.1 && total.0 % (1 << 77) == (1 << 75) + 1
    };
    let count = (0..2000).filter(hinges).count();
    assert!(count >= 100, "{count}");
}
