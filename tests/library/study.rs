//! `linematch::study`, as a binding uses it.

use std::ops::ControlFlow::{Break, Continue};
use std::sync::Mutex;

use linematch::Side::{S, T};
use linematch::study::{Distance, Flaw, Study, StudyError};
use linematch::{Algorithm, PointId, Points, Problem};

fn labels(count: usize) -> Vec<String> {
    (0..count).map(|code| format!("g{code}")).collect()
}

/// Scattered numbers below `limit`, a different run of them for each `salt`.
fn scattered(count: usize, limit: u32, salt: u32) -> Vec<u32> {
    let mixed =
        |nth: u32| (nth + salt).wrapping_mul(2_654_435_761).rotate_left(13).wrapping_mul(40_503);
    (0..count as u32).map(|nth| (mixed(nth) >> 7) % limit).collect()
}

fn pick<T: Copy>(column: &[T], members: &[usize]) -> Vec<T> {
    members.iter().map(|&index| column[index]).collect()
}

#[test]
fn strata_are_solved_as_if_each_stood_alone() {
    // The last is large enough for threads.
    for (points, strata) in [(40, 3), (500, 20), (30_000, 7)] {
        let column = |limit, salt: u32| {
            [S, T].map(|side| scattered(points, limit, salt + [0, 1 << 20][side]))
        };
        let positions =
            column(5000, 1).map(|side| side.into_iter().map(i64::from).collect::<Vec<_>>());
        let capacities =
            column(3, 1 << 21).map(|side| side.iter().map(|it| it + 2).collect::<Vec<_>>());
        let (demands, codes) = (column(2, 1 << 22), column(strata, 1 << 23));

        let (mut pairs, mut cost) = (Vec::new(), 0);
        for code in 0..strata {
            let members = [S, T]
                .map(|side| Vec::from_iter((0..points).filter(|&at| codes[side][at] == code)));
            let own = [S, T].map(|side| {
                let members = &members[side];
                (
                    pick(&positions[side], members),
                    pick(&demands[side], members),
                    pick(&capacities[side], members),
                )
            });
            let [s, t] = own
                .each_ref()
                .map(|(at, least, most)| Points::new(at).demands(least).capacities(most));
            let matching = Problem::new(s, t).unwrap().solve().unwrap();
            pairs.extend(matching.pairs().map(|(s, t)| (members[S][s], members[T][t])));
            cost += matching.cost();
        }

        let [s, t] = [S, T].map(|side| {
            Points::new(&positions[side]).demands(&demands[side]).capacities(&capacities[side])
        });
        let labels = labels(strata as usize);
        let study = Study::decimals(s, t, -3).strata(&labels, [&codes[S], &codes[T]]).unwrap();
        let solution = study.ties(linematch::study::Ties::First).solve().unwrap();
        assert!(solution.pairs().eq(pairs.iter().copied()));
        assert_eq!(solution.cost(), Distance::Decimal { digits: cost, exponent: -3 });
        let length = |&(s, t): &(usize, usize)| Distance::Decimal {
            digits: positions[S][s].abs_diff(positions[T][t]).into(),
            exponent: -3,
        };
        assert_eq!(solution.distances(0..pairs.len()), Vec::from_iter(pairs.iter().map(length)));
        let groups = solution.group_numbers();
        assert!(pairs.iter().all(|&(s, t)| groups[S][s] == groups[T][t] && groups[S][s] > 0));
        pairs.reverse();
        assert_eq!(solution.verify(&pairs), Ok(()));
    }
}

#[test]
fn an_error_in_a_stratum_names_points_by_the_studys_indices() {
    let labels = labels(2);
    // Index 0 of each side is in the first stratum, so the others' local indices are one too low.
    let codes: [&[u32]; 2] = [&[0, 1, 1]; 2];
    let study = |s, t| Study::decimals(s, t, 0).strata(&labels, codes).unwrap();
    let (s, t) = (Points::new(&[0, 0, 9]), Points::new(&[0, 1, 8]));
    let refusal = |study: Study<'_>| study.solve().unwrap_err().to_string();
    let solution = study(s, t).solve().unwrap();
    let flaw = |pairs: &[(usize, usize)]| solution.verify(pairs).unwrap_err().to_string();
    let hungry = s.demands(&[1, 1, 3]);
    for (message, part) in [
        (refusal(study(s.capacities(&[1, 1, 0]), t)), "S[2] has demand 1, above"),
        (refusal(study(hungry, t.capacities(&[1, 2, 2]))), "S[2] cannot be served"),
        (refusal(study(s.demands(&[1, 1, 0]), t).algorithm(Algorithm::BlockDp)), "of S[2] is not"),
        (
            refusal(study(s, t.capacities(&[1, 2, 1])).algorithm(Algorithm::Uncapacitated)),
            "of T[2] is",
        ),
        (flaw(&[(0, 0), (1, 2), (1, 2)]), "the pair of S[1] and T[2] is repeated"),
        (flaw(&[(0, 0), (1, 1)]), "S[2] is in 0 pairs"),
        (flaw(&[(0, 0), (1, 1), (1, 2), (2, 2)]), "gives T[2] other partners"),
    ] {
        assert!(message.starts_with("stratum g1: ") && message.contains(part), "{message}");
    }
    assert_eq!(flaw(&[(0, 1)]), "the pair of S[0] and T[1] joins two strata");
    assert_eq!(flaw(&[(0, 3)]), "a pair names T[3], which does not exist");
}

#[test]
fn columns_that_do_not_fit_are_refused() {
    let (labels, points) = (labels(2), Points::new(&[0, 1]));
    let study = Study::decimals(points, points, 0);
    let refusal = |codes| study.strata(&labels, codes).unwrap_err();
    assert_eq!(refusal([&[0, 1], &[0]]).to_string(), "T has 2 positions but 1 codes of strata");
    let error = refusal([&[0, 2], &[0, 1]]);
    assert!(
        matches!(error, StudyError::NoSuchStratum { point, .. } if point == PointId::new(S, 1))
    );

    let short = Study::decimals(points, points.demands(&[1]), 0).strata(&labels, [&[0, 1]; 2]);
    assert_eq!(short.unwrap().solve().unwrap_err().to_string(), "T has 2 positions but 1 demands");
}

#[test]
fn a_label_with_no_point_is_no_stratum_that_could_be_solved() {
    let labels = labels(3);
    let study = |codes| {
        let study = Study::decimals(Points::new(&[0]), Points::new(&[1]), 0);
        study.strata(&labels, codes).unwrap().skip_infeasible(true).solve()
    };
    assert_eq!(study([&[1], &[1]]).unwrap().summary().strata(), 1);
    let Err(StudyError::Infeasible(infeasibility)) = study([&[0], &[2]]) else { panic!() };
    assert!(infeasibility.is_total() && infeasibility.strata().len() == 2);
}

#[test]
fn a_study_with_no_points_has_no_undefined_figure() {
    let study = Study::floats(Points::new(&[]), Points::new(&[]));
    for study in [study, study.strata(&[], [&[]; 2]).unwrap()] {
        let solution =
            study.solve_watched(|done| if done == 0.0 { Continue(()) } else { Break(()) });
        let (solution, zero) = (solution.unwrap(), Distance::Float(0.0));
        let summary = solution.summary();
        assert_eq!((solution.cost(), summary.mean_distance()), (zero, None));
        assert_eq!((summary.effective_sizes(), solution.verify(&[])), ([0.0; 2], Ok(())));
    }
}

#[test]
fn the_hook_hears_of_all_the_work_and_one_word_from_it_stops_the_rest() {
    // The middle stratum is infeasible.
    let (labels, points) = (labels(3), Points::new(&[0, 1, 2, 3]));
    let study = Study::decimals(points, points, 0).skip_infeasible(true);
    let study = study.strata(&labels, [&[0, 1, 1, 2], &[0, 2, 2, 2]]).unwrap();
    let run = |stop_at: f64| {
        let heard = Mutex::new(Vec::new());
        let result = study.solve_watched(|done| {
            heard.lock().unwrap().push(done);
            if done == stop_at { Break(()) } else { Continue(()) }
        });
        (result.map(drop), heard.into_inner().unwrap())
    };
    let all = [0.0, 0.125, 0.25, 0.5, 0.75, 1.0];
    assert_eq!(run(-1.0), (Ok(()), all.to_vec()));
    for last in 0..all.len() {
        assert_eq!(run(all[last]), (Err(StudyError::Cancelled), all[..=last].to_vec()));
    }
}

#[test]
fn invalid_pairs_in_a_later_stratum_outrank_dear_ones_in_an_earlier() {
    let (labels, points) = (labels(2), Points::new(&[0.0, 1.5, 0.0]));
    let study = Study::floats(points, points).strata(&labels, [&[0, 0, 1]; 2]).unwrap();
    let solution = study.solve().unwrap();
    assert!(matches!(solution.verify(&[(0, 1), (1, 0)]), Err(Flaw::Invalid(_))));
    let dear = solution.verify(&[(0, 1), (1, 0), (2, 2)]);
    assert!(matches!(dear, Err(Flaw::NotOptimal { excess: Distance::Float(3.0), .. })));
}
