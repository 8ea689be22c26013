//! The network solver as its users call it. The harness holds its optima to the references.

use std::ops::ControlFlow::{Break, Continue};
use std::sync::Mutex;

use linematch::study::{Estimand, Rules, Study, StudyError};
use linematch::{Algorithm, Error, Metric, NetworkProblem, Points, Problem, Side, Window};

fn plane<'a, P: linematch::Position>([s, t]: [[&'a [P]; 2]; 2]) -> NetworkProblem<'a, P> {
    NetworkProblem::new(Points::new(s[0]), Points::new(t[0])).unwrap().column(s[1], t[1]).unwrap()
}

/// Scattered values below `range`, which differ with `salt`.
fn scattered(count: usize, range: u64, salt: u64) -> Vec<i64> {
    let mixed = |nth: u64| (nth + salt).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(29);
    (0..count as u64).map(|nth| (mixed(mixed(nth) >> 1) % range) as i64).collect()
}

#[test]
fn bad_input_is_named() {
    let problem = || NetworkProblem::new(Points::new(&[0.0]), Points::new(&[1.0, 2.0])).unwrap();
    let (one, two, within) = (&[0.0][..], &[0.0, 1.0][..], Window::around(1.0));
    for (result, message) in [
        (problem().column(one, one), "T has 2 points but 1 values in a further column"),
        (problem().window(two, two, within), "S has 1 points but 2 values in a further column"),
        (
            problem().spans([one, one], [two, one]),
            "T has 2 points but 1 values in a further column",
        ),
        (problem().column(one, &[0.0, f64::NAN]), "the position of T[1] is NaN or infinite"),
        (
            problem().window(&[f64::INFINITY], two, within),
            "the position of S[0] is NaN or infinite",
        ),
        (problem().window(one, two, Window::around(-1.0)), "an end of the window is negative"),
        (problem().spans([one, one], [two, &[0.0, 0.5]]), "the span of T[1] ends before it starts"),
        (problem().spans([one, &[f64::NAN]], [two, two]), "the span of S[0] ends before it starts"),
        (problem().radius(f64::NAN), "the radius is negative or NaN"),
        (problem().penalty(f64::INFINITY), "the penalty is negative, infinite or NaN"),
        (
            (0..1024).try_fold(problem(), |it, _| it.column(one, two)),
            "a distance takes at most 1024",
        ),
    ] {
        let error = result.unwrap_err().to_string();
        assert!(error.starts_with(message), "{error}");
    }
}

#[test]
fn a_range_is_refused_only_if_a_cost_could_overflow() {
    let floats = |far: f64, metric| {
        plane([[&[0.0], &[0.0]], [&[3.0 * far], &[4.0 * far]]])
            .metric(metric)
            .solve()
            .map(|it| it.cost())
    };
    for far in [2_f64.powi(1000), 2_f64.powi(-1070)] {
        assert_eq!(floats(far, Metric::Euclidean), Ok(5.0 * far));
    }
    assert_eq!(floats(1e200, Metric::Squared), Err(Error::RangeTooWide));
    assert_eq!(floats(4e307, Metric::Manhattan), Err(Error::RangeTooWide));

    let widest = plane([[&[i64::MIN], &[i64::MIN]], [&[i64::MAX], &[i64::MAX]]]);
    assert_eq!(widest.solve(), Err(Error::RangeTooWide));
    assert_eq!(widest.metric(Metric::Manhattan).solve().unwrap().cost(), 2_f64.powi(65));
}

#[test]
fn pairs_that_differ_only_by_rounding_are_optimal_too() {
    // Along one ray both matchings have the length 0.8 × √2, but their roundings differ.
    let (s, t) = ([0.0, 0.1], [0.2, 0.7]);
    let [of_s, of_t] = [&s, &t].map(|it| Points::new(it).capacity(1));
    let problem = NetworkProblem::new(of_s, of_t).unwrap().column(&s, &t).unwrap();
    assert!(problem.certify([(0, 0), (1, 1)]).is_ok() && problem.certify([(0, 1), (1, 0)]).is_ok());
    assert!(problem.solve().unwrap().error_bound().is_some_and(|bound| bound < 1e-14));
}

#[test]
fn an_infeasible_problem_names_a_point() {
    let problem = plane([[&[0_i64, 0], &[0, 50]], [&[1], &[1]]]).radius(9).unwrap();
    let message =
        "infeasible: S[1] has no possible partner in reach; at best the total demand is 1 short";
    assert_eq!(problem.solve().unwrap_err().to_string(), message);
}

#[test]
fn a_count_out_of_range_does_not_list_every_pair() {
    let solve = |points: usize, pairs| {
        let positions = scattered(points, 1000, 0);
        Problem::new(Points::new(&positions), Points::new(&positions))?.pair_count(pairs)?.solve()
    };
    assert!(matches!(solve(3, 2), Err(Error::PairCountOutOfRange { least: 3, most: 9, .. })));
    assert!(matches!(
        solve(100, 2),
        Err(Error::PairCountOutOfRange { least: 100, most: 10_000, .. })
    ));
    let positions = scattered(100, 1000, 0);
    let in_reach = Problem::new(Points::new(&positions), Points::new(&positions))
        .unwrap()
        .window(Window::around(500));
    let refusal = in_reach.unwrap().pair_count(2).unwrap().solve();
    assert!(matches!(refusal, Err(Error::TooFewPairs { least: 100, .. })));
    assert!(matches!(solve(40_000, usize::MAX), Err(Error::TooManyPairs { .. })));
}

#[test]
fn a_count_is_met_though_the_sink_moves_and_moves_back() {
    let both = Points::new(&[0_i64, 0]).capacity(1);
    let matching = NetworkProblem::new(both, both).unwrap().pair_count(2).solve();
    assert_eq!(matching.unwrap().pairs().len(), 2);
}

#[test]
fn a_long_solve_reports_progress_and_stops_when_told() {
    let columns = [0, 1, 2, 3].map(|salt| scattered(300, 1000, 1000 * salt));
    let problem = plane([[&columns[0], &columns[1]], [&columns[2], &columns[3]]]);
    let shares = Mutex::new(Vec::new());
    let note = |share| {
        shares.lock().unwrap().push(share);
        Continue(())
    };
    assert_eq!(problem.solve_watched(note), problem.solve());
    let shares = shares.into_inner().unwrap();
    assert!(shares.is_sorted() && shares[0] == 0.0 && shares.last() == Some(&1.0));
    assert!(shares.iter().any(|&share| 0.0 < share && share < 1.0));

    for last in [0, shares.len() / 3, shares.len() - 2] {
        let calls = Mutex::new(0..);
        let hook =
            |_| if calls.lock().unwrap().next() < Some(last) { Continue(()) } else { Break(()) };
        assert_eq!(problem.solve_watched(hook), Err(Error::Cancelled));
        assert_eq!(calls.into_inner().unwrap().start, last + 1, "it is not asked again");
    }

    let study = Study::decimals(Points::new(&columns[0]), Points::new(&columns[2]), 0);
    let stop_within = |share| if 0.0 < share && share < 0.5 { Break(()) } else { Continue(()) };
    assert!(study.solve_watched(stop_within).is_ok(), "a sweep has no such share");
    let stopped = study.algorithm(Algorithm::Network).solve_watched(stop_within);
    assert_eq!(stopped.unwrap_err(), StudyError::Cancelled);
}

#[test]
#[cfg(feature = "parallel")]
fn the_number_of_threads_changes_nothing() {
    // Few distinct points, so that very many matchings are optimal.
    let columns = [0, 1, 2, 3].map(|salt| scattered(1500, 12, 10_000 * salt));
    let [s, t] = [0, 2].map(|nth| Points::new(&columns[nth]).demand(2).capacity(3));
    let problem = NetworkProblem::new(s, t).unwrap().column(&columns[1], &columns[3]).unwrap();
    let [one, two, five] = [1, 2, 5].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| problem.solve().unwrap())
    });
    assert!(one == two && two == five);
}

/// The groups and weights of a study, against their definitions on a matrix of its pairs.
#[test]
fn groups_and_weights_hold_when_groups_are_no_stars() {
    let (labels, mut without_stars) = (["a".to_owned(), "b".to_owned()], 0);
    for salt in (0..300).map(|case| 100 * case) {
        let [s, t] = [(7, 0), (9, 20)].map(|(count, more)| scattered(count, 12, salt + more));
        let [in_s, in_t] = [(7, 40), (9, 60)].map(|(count, more)| {
            Vec::from_iter(scattered(count, 2, salt + more).iter().map(|&it| it as u32))
        });
        let estimand = [Estimand::Att, Estimand::Atc, Estimand::Ate][salt as usize % 3];
        let study =
            Study::decimals(Points::new(&s).demand(2).capacity(3), Points::new(&t).capacity(2), 0);
        let study =
            study.strata(&labels, [&in_s, &in_t]).unwrap().rules(Rules::new().partial()).unwrap();
        let solution = study.estimand(estimand).seed(salt).solve().unwrap();
        let pairs = Vec::from_iter(solution.pairs());
        assert_eq!(solution.verify(&pairs), Ok(()));

        // Each point takes the least label among its partners until nothing changes.
        let mut label = [Vec::from_iter(0..7), Vec::from_iter(7..16)];
        for &(s, t) in pairs.iter().cycle().take(16 * pairs.len()) {
            let least = label[0][s].min(label[1][t]);
            (label[0][s], label[1][t]) = (least, least);
        }
        let numbers = solution.group_numbers();
        for (s, t) in (0..7).flat_map(|s| (0..9).map(move |t| (s, t))) {
            assert_eq!(
                label[0][s] == label[1][t],
                numbers[0][s] == numbers[1][t] && numbers[0][s] > 0
            );
        }
        without_stars +=
            solution.groups().filter(|it| it.s().len() > 1 && it.t().len() > 1).count();

        let partners = |side: Side, index: usize| {
            let own = pairs.iter().map(|&(s, t)| [s, t]).filter(move |pair| pair[side] == index);
            own.map(move |pair| pair[side.other()])
        };
        let counts = |side| f64::from(estimand != [Estimand::Atc, Estimand::Att][side]);
        for side in [Side::S, Side::T] {
            let weight = |index| {
                let shares =
                    partners(side, index).map(|it| 1.0 / partners(side.other(), it).count() as f64);
                counts(side) * partners(side, index).count().min(1) as f64
                    + counts(side.other()) * shares.sum::<f64>()
            };
            let expected = Vec::from_iter((0..[7, 9][side]).map(weight));
            let (total, matched) =
                (expected.iter().sum::<f64>(), expected.iter().filter(|&&it| it > 0.0).count());
            for (got, expected) in solution.weights()[side].iter().zip(&expected) {
                assert!((got - expected * matched as f64 / total).abs() < 1e-12, "{pairs:?}");
            }
            let size = total.powi(2) / expected.iter().map(|it| it * it).sum::<f64>();
            assert!((solution.summary().effective_sizes()[side] - size).abs() < 1e-9);
        }
    }
    assert!(without_stars > 300, "{without_stars}");
}

/// Each pair of an optimum is forbidden in turn. The best that is left has prices that only the missed pair
/// breaks, so the check must find that one pair among all.
#[test]
fn a_missed_pair_is_found_wherever_it_lies() {
    const POINTS: usize = 150;
    let column =
        |factor: i64| Vec::from_iter((1..=POINTS as i64).map(|it| it * it * factor % 1009));
    let [xs, xt, ys, yt] = [17, 59, 211, 401].map(column);
    let (s, t) = (Points::new(&xs).capacity(1), Points::new(&xt).capacity(1));
    let whole = NetworkProblem::new(s, t).unwrap().column(&ys, &yt).unwrap();
    let best = whole.solve().unwrap();
    for (s, t) in best.pairs() {
        let [mut ends, mut starts] = [[1_i64; POINTS], [0; POINTS]];
        (ends[s], starts[t]) = (0, 1);
        let without = whole.clone().spans([&[0; POINTS], &ends], [&starts, &[1; POINTS]]).unwrap();
        let second = without.solve().unwrap();
        let proof = without.certify(second.pairs()).unwrap();
        assert_eq!(
            whole.check(&proof, second.pairs()).is_ok(),
            second.cost() == best.cost(),
            "{s} {t}"
        );
    }
}

#[test]
fn a_proof_on_a_coarse_grid_proves_nothing_of_short_pairs() {
    let (s, t) = (Points::new(&[0.0]), Points::new(&[-3.5, 1.5, -3.4e38]).demand(0));
    let (line, network) = (Problem::new(s, t).unwrap(), NetworkProblem::new(s, t).unwrap());
    assert_eq!((line.solve().unwrap().cost(), network.solve().unwrap().cost()), (1.5, 1.5));
    line.certify([(0, 1)]).unwrap().check(&line, [(0, 1)]).unwrap();
    assert!(matches!(line.certify([(0, 0)]), Err(Error::NotOptimal { .. })));

    // In units of 16, every price of 0 is tight for either pair.
    let points = [(Side::T, 2), (Side::T, 0), (Side::S, 0), (Side::T, 1)];
    let zeros = points
        .map(|(side, index)| linematch::Potential::new(linematch::PointId::new(side, index), 0));
    let coarse = linematch::Certificate::new(zeros, 4).unwrap();
    assert!(coarse.check(&line, [(0, 0)]).is_err() && network.check(&coarse, [(0, 0)]).is_err());

    let forced = Problem::new(s, t.demand(1)).unwrap().solve();
    assert!(matches!(forced, Err(Error::FarValue { point, .. }) if point.index() == 2));
}

#[test]
#[cfg(feature = "parallel")]
fn a_crowded_solve_is_the_same_on_any_threads_and_can_be_watched_throughout() {
    let mut columns = [0, 1, 2, 3].map(|salt| scattered(3000, 100_000, 10_000 * salt));
    columns[0].iter_mut().for_each(|it| *it += 30_000);
    let [s, t] = [0, 2].map(|nth| Points::new(&columns[nth]).capacity(1));
    // These distances tie very often.
    let problem = NetworkProblem::new(s, t).unwrap().metric(Metric::Manhattan);
    let problem = problem.column(&columns[1], &columns[3]).unwrap();
    let tenths = Mutex::new(std::collections::BTreeSet::new());
    let [one, two, five] = [1, 2, 5].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let note = |share: f64| {
            tenths.lock().unwrap().insert((10.0 * share) as u32);
            Continue(())
        };
        pool.install(|| problem.solve_watched(note).unwrap())
    });
    assert!(one == two && two == five);
    assert!((0..=4).all(|tenth| tenths.lock().unwrap().contains(&tenth)), "{tenths:?}");
    let stop_midway = |share| if (0.3..0.4).contains(&share) { Break(()) } else { Continue(()) };
    assert_eq!(problem.solve_watched(stop_midway), Err(Error::Cancelled));
}

#[test]
fn what_counting_rules_out_is_refused_before_any_search() {
    let refusal = |s: Points<'static, i64>, pairs: Option<usize>| {
        let problem = NetworkProblem::new(s, Points::new(&[1, 2, 3, 4, 5]).capacity(2)).unwrap();
        let problem = pairs.into_iter().fold(problem, NetworkProblem::pair_count);
        problem.solve_watched(|_| Break(())).unwrap_err().to_string()
    };
    let s = Points::new(&[0, 9]);
    assert!(refusal(s.capacity(2), None).ends_with("capacity 3 for every point of S would do"));
    assert!(refusal(s.capacity(4), Some(9)).ends_with("can be from 5 to 8, and not 9"));
    assert!(refusal(s.demand(3).capacity(9), Some(5)).ends_with("can be from 6 to 10, and not 5"));
}
