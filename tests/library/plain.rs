//! The public API, on instances whose answers are known.

use linematch::{
    Algorithm, Bound, Certificate, Error, Matching, Obstacle, PointId, Points, Position, Potential,
    Problem, Side,
};

fn solve<P: Position>(s: Points<'_, P>, t: Points<'_, P>) -> Result<Matching<P>, Error> {
    let problem = Problem::new(s, t)?;
    let matching = problem.solve()?;
    problem.certify(matching.pairs())?.check(&problem, matching.pairs())?;
    Ok(matching)
}

fn message<P: Position>(s: Points<'_, P>, t: Points<'_, P>) -> String {
    solve(s, t).unwrap_err().to_string()
}

fn pairs<P: Position>(matching: &Matching<P>) -> Vec<(usize, usize)> {
    matching.pairs().collect()
}

#[test]
fn pairs_and_groups_index_the_callers_slices() {
    let matching = solve(
        Points::new(&[9_i64, 0, 4]).capacities(&[2, 1, 2]),
        Points::new(&[6, 2, 5, 1]).capacity(1),
    )
    .unwrap();
    assert_eq!((matching.cost(), matching.error_bound()), (7, None));
    assert_eq!(pairs(&matching), [(1, 3), (2, 1), (2, 2), (0, 0)]);
    let groups: Vec<(Vec<_>, Vec<_>)> =
        matching.groups().map(|group| (group.s().collect(), group.t().collect())).collect();
    assert_eq!(groups, [(vec![1], vec![3]), (vec![2], vec![1, 2]), (vec![0], vec![0])]);
}

#[test]
fn nothing_to_match_gives_an_empty_matching() {
    for t in [Points::new(&[]), Points::new(&[5_i64]).demand(0)] {
        let matching = solve(Points::new(&[]), t).unwrap();
        assert_eq!((matching.cost(), matching.pairs().len(), matching.groups().count()), (0, 0, 0));
    }
}

#[test]
fn the_whole_range_of_i64_is_exact() {
    let matching = solve(Points::new(&[i64::MIN; 3]), Points::new(&[i64::MAX])).unwrap();
    assert_eq!(matching.cost(), 3 * u128::from(u64::MAX));
}

#[test]
fn identical_points_share_evenly() {
    let matching = solve(Points::new(&[7_i64; 3]), Points::new(&[7; 9])).unwrap();
    let shapes: Vec<_> =
        matching.groups().map(|group| (group.s().len(), group.t().len())).collect();
    assert_eq!(shapes, [(1, 3); 3]);
}

#[test]
fn many_distinct_bounds_are_kept_apart() {
    let capacities: Vec<u32> = (1..=200).map(|nth| nth * 7919 % 211).collect();
    let t = vec![1_i64; capacities.iter().sum::<u32>() as usize];
    let matching = solve(Points::new(&[0; 200]).capacities(&capacities), Points::new(&t)).unwrap();
    assert_eq!(matching.groups().count(), 200);
    for group in matching.groups() {
        assert_eq!(group.t().len(), capacities[group.s().next().unwrap()] as usize);
    }
}

#[test]
fn a_float_cost_is_rounded_once() {
    // Added from the left in floats, each 1 would be lost.
    let big = 2_f64.powi(53);
    let matching = solve(Points::new(&[-big, 1.0, 1.0]), Points::new(&[0.0])).unwrap();
    assert_eq!((matching.cost(), matching.error_bound()), (big + 2.0, None));
    assert_eq!(solve(Points::new(&[5e-324]), Points::new(&[-0.0])).unwrap().cost(), 5e-324);
    assert_eq!(
        solve(Points::new(&[f64::MAX]), Points::new(&[f64::MIN])).unwrap().cost(),
        f64::INFINITY
    );
}

#[test]
fn a_total_beyond_128_bits_rounds_by_its_last_bit() {
    // 64 pairs of 2^123 come to 2^129, where floats are 2^77 apart. The rest is half of that.
    let mut s = vec![2_f64.powi(123); 64];
    s.extend([2_f64.powi(76), 0.0]);
    let cost = |s: &[f64]| {
        solve(Points::new(s), Points::new(&[0.0, 1.0]).demands(&[1, 0]).capacities(&[99, 0]))
            .unwrap()
            .cost()
    };
    assert_eq!(cost(&s), 2_f64.powi(129));
    s[65] = 1.0;
    assert_eq!(cost(&s), 2_f64.powi(129).next_up());
}

#[test]
fn floats_are_rounded_only_past_124_bits() {
    let bound =
        |large: f64| solve(Points::new(&[1.0]), Points::new(&[large])).unwrap().error_bound();
    assert_eq!(bound(2_f64.powi(123)), None);
    assert_eq!(bound(2_f64.powi(124)), Some(16.0));
}

#[test]
fn bad_columns_are_named() {
    let (one, two) = (Points::new(&[0.0]), Points::new(&[0.0, 1.0]));
    assert_eq!(message(one, two.capacities(&[1])), "T has 2 positions but 1 capacities");
    assert_eq!(message(one.demands(&[]), two), "S has 1 positions but 0 demands");
    for bad in [f64::NAN, -f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
        assert_eq!(
            message(one, Points::new(&[0.0, bad, 1.0])),
            "the position of T[1] is NaN or infinite"
        );
    }
    assert_eq!(message(two.capacities(&[1, 0]), one), "S[1] has demand 1, above its capacity 0");
}

#[test]
fn too_many_points_are_refused() {
    // Zeroed memory that is never touched takes no room, and the count is checked first.
    let positions = vec![0_i64; 1 << 29];
    let refusal = Problem::new(Points::new(&positions), Points::new(&positions)).err();
    assert!(matches!(
        refusal,
        Some(Error::TooManyPoints { points: 0x4000_0000, limit: 0x3fff_ffff, .. })
    ));
}

#[test]
fn infeasibility_says_what_would_do() {
    let (two, seven) = (Points::new(&[0_i64; 2]), Points::new(&[0_i64; 7]));
    assert_eq!(
        message(two.capacity(2), seven),
        "infeasible: S has total capacity 4, 3 short of T's total demand 7; capacity 4 for every point of S would do"
    );
    assert!(
        message(two.demand(4), seven.capacity(1))
            .ends_with("capacity 2 for every point of T would do")
    );
    for (s, t) in [(two, Points::new(&[])), (two.demand(8), seven.capacity(1))] {
        assert!(matches!(
            solve(s, t),
            Err(Error::Infeasible { side: Side::T, sufficient_capacity: None, .. })
        ));
    }
}

#[test]
fn certify_says_what_is_wrong() {
    let problem =
        Problem::new(Points::new(&[0_i64, 10]), Points::new(&[1, 11]).capacities(&[1, 2])).unwrap();
    let verdict = |pairs: &[(usize, usize)]| problem.certify(pairs.iter().copied()).unwrap_err();
    assert_eq!(verdict(&[(2, 0)]).to_string(), "a pair names S[2], which does not exist");
    assert_eq!(verdict(&[(1, 2)]).to_string(), "a pair names T[2], which does not exist");
    assert_eq!(
        verdict(&[(0, 0), (1, 1), (1, 1)]).to_string(),
        "the pair of S[1] and T[1] is repeated"
    );
    assert_eq!(verdict(&[(0, 0)]).to_string(), "S[1] is in 0 pairs, below its demand 1");
    assert!(matches!(
        verdict(&[(0, 0), (1, 0), (1, 1)]),
        Error::BoundBroken { bound: Bound::Capacity, partners: 2, limit: 1, .. }
    ));
    assert!(matches!(verdict(&[(0, 1), (1, 0)]), Error::NotOptimal { point: None, .. }));
    assert!(matches!(verdict(&[(0, 0), (0, 1), (1, 1)]), Error::NotOptimal { point: Some(_), .. }));
}

#[test]
fn a_certificate_proves_nothing_of_another_problem() {
    let problem = |t| Problem::new(Points::new(&[0.0]), Points::new(t)).unwrap();
    let certificate = problem(&[0.75]).certify([(0, 0)]).unwrap();
    let potentials: Vec<_> =
        certificate.potentials().map(|it| (it.point().side(), it.value())).collect();
    assert_eq!((certificate.unit_exponent(), potentials), (-2, vec![(Side::S, 3), (Side::T, 0)]));
    assert!(matches!(
        certificate.check(&problem(&[1.25]), [(0, 0)]),
        Err(Error::NotProved { point: None, .. })
    ));
    assert!(matches!(
        certificate.check(&problem(&[0.25]), [(0, 0)]),
        Err(Error::NotProved { point: Some(_), .. })
    ));
}

#[test]
fn each_algorithm_says_what_it_cannot_do() {
    let obstacle = |algorithm, s: Points<'_, f64>, t| match Problem::new(s, Points::new(t))
        .unwrap()
        .algorithm(algorithm)
        .solve()
    {
        Err(Error::OutsideDomain { obstacle, .. }) => obstacle,
        other => panic!("{algorithm} gave {other:?}"),
    };
    let (s, t, many) = (Points::new(&[0.0, 2.0]), &[1.0, 3.0][..], vec![0.0; 100_000]);
    assert!(
        matches!(obstacle(Algorithm::BlockDp, s.demands(&[1, 0]), t), Obstacle::Demand(point) if point.index() == 1)
    );
    assert_eq!(obstacle(Algorithm::BlockDp, s, &many), Obstacle::MorePointsThan(100_000));
    assert_eq!(obstacle(Algorithm::Separated, s, t), Obstacle::Overlap);
    assert!(
        matches!(obstacle(Algorithm::Uncapacitated, s.capacities(&[2, 1]), t), Obstacle::Capacity(point) if point.index() == 1)
    );
    #[cfg(feature = "hungarian")]
    {
        assert_eq!(
            obstacle(Algorithm::Hungarian, s, &many[..1999]),
            Obstacle::MorePointsThan(2000)
        );
        assert_eq!(obstacle(Algorithm::Hungarian, s, &[1e33]), Obstacle::MoreBitsThan(100));
    }
}

#[cfg(all(feature = "parallel", feature = "harness"))]
#[test]
fn results_are_the_same_on_any_number_of_threads() {
    use linematch::harness::Family;
    for family in [Family::Uniform, Family::Ties, Family::Skewed, Family::Extreme, Family::Optional]
    {
        let instance = family.instance(100_000, 1);
        let columns = [Side::S, Side::T].map(|side| {
            (instance.positions(side), instance.demands(side), instance.capacities(side))
        });
        let [s, t] = columns.each_ref().map(|(at, demands, capacities)| {
            Points::new(at).demands(demands).capacities(capacities)
        });
        let [one, two, five] = [1, 2, 5].map(|threads| {
            rayon::ThreadPoolBuilder::new()
                .num_threads(threads)
                .build()
                .unwrap()
                .install(|| solve(s, t).unwrap())
        });
        assert!(one == two && two == five, "{family}");
    }
}

#[test]
fn every_algorithm_finds_the_optimum() {
    let problem = Problem::new(Points::new(&[0_i64, 1]), Points::new(&[2, 3, 4])).unwrap();
    for algorithm in [Algorithm::BlockDp, Algorithm::Separated, Algorithm::Uncapacitated] {
        let matching = problem.clone().algorithm(algorithm).solve().unwrap();
        assert_eq!((matching.cost(), pairs(&matching)), (7, vec![(0, 0), (1, 1), (1, 2)]));
    }
}

#[test]
fn rounding_joins_only_the_points_that_share_a_step() {
    // The first four points round to 0. The others make a 1:2 group and a 2:1 group.
    let s = [1e-300, 3e-300, 1e299, 8e299, 9e299];
    let t = [2e-300, 4e-300, 0.9e299, 1.1e299, 8.5e299];
    let matching = solve(Points::new(&s), Points::new(&t)).unwrap();
    assert!(matching.error_bound().is_some());
    assert_eq!(pairs(&matching), [(0, 0), (1, 1), (2, 2), (2, 3), (3, 4), (4, 4)]);
}

#[test]
fn an_outlier_may_crowd_all_other_points_into_one_bucket() {
    let mut s: Vec<i64> = (0..50_000).rev().collect();
    let t: Vec<i64> = s.iter().map(|position| position - (1 << 40)).collect();
    s[0] += 1;
    assert_eq!(solve(Points::new(&s), Points::new(&t)).unwrap().cost(), (50_000 << 40) + 1);
}

#[test]
fn a_stored_certificate_is_judged_in_the_unit_that_it_states() {
    // The grid is halves, and the only potentials that prove 2.5 + 0.5 are 0, −2.5 and −0.5.
    let problem = Problem::new(Points::new(&[0.0]), Points::new(&[-0.5, 2.5])).unwrap();
    let points =
        [(Side::T, 0), (Side::S, 0), (Side::T, 1)].map(|(side, at)| PointId::new(side, at));
    let proves = |values: [i128; 3], exponent: i32| {
        let potentials =
            points.into_iter().zip(values).map(|(at, value)| Potential::new(at, value));
        match Certificate::new(potentials, exponent).unwrap().check(&problem, [(0, 0), (0, 1)]) {
            Ok(()) => true,
            Err(Error::NotProved { .. }) => false,
            Err(other) => panic!("{other}"),
        }
    };
    assert!(proves([-1, 0, -5], -1) && proves([-4, 0, -20], -3));
    assert!(!proves([-1, 0, -5], 0) && !proves([-1, 0, -4], -1) && !proves([-5, 0, -20], -3));
    for exponent in [i32::MIN, -128, 126, i32::MAX] {
        assert!(!proves([-1, 0, -5], exponent) && !proves([i128::MIN, 0, i128::MAX], exponent));
    }

    // A coarser unit than the grid's serves where the potentials allow it.
    let problem = Problem::new(Points::new(&[0.5]), Points::new(&[2.5])).unwrap();
    let potentials = [Potential::new(points[1], 0), Potential::new(points[0], -1)];
    Certificate::new(potentials, 1).unwrap().check(&problem, [(0, 0)]).unwrap();

    // Zero is zero in every unit.
    let problem = Problem::new(Points::new(&[0.5]), Points::new(&[0.5])).unwrap();
    for exponent in [i32::MIN, i32::MAX] {
        let zeros = points[..2].iter().map(|&point| Potential::new(point, 0));
        Certificate::new(zeros, exponent).unwrap().check(&problem, [(0, 0)]).unwrap();
    }
}

#[test]
fn an_index_too_large_for_a_certificate_does_not_wrap_onto_a_real_point() {
    for index in [1 << 30, 1 << 31, usize::MAX] {
        let potential = Potential::new(PointId::new(Side::S, index), 0);
        assert!(matches!(Certificate::new([potential], 0), Err(Error::NotProved { .. })));
    }
}

#[test]
fn problems_and_results_can_cross_threads() {
    fn is_shareable<T: Clone + Send + Sync + std::panic::RefUnwindSafe>() {}
    is_shareable::<(Problem<'_, i64>, Matching<f64>, Certificate, Error)>();
    is_shareable::<(linematch::study::Study<'_>, linematch::study::Solution<'_>)>();
}
