//! Windows, soft demands, penalties and pair counts, on instances whose answers are known.

use linematch::Side::{S, T};
use linematch::{Algorithm, Error, Matching, PointId, Points, Position, Problem, Window};

fn certified<P: Position>(problem: &Problem<'_, P>) -> Matching<P> {
    let matching = problem.solve().unwrap();
    problem.certify(matching.pairs()).unwrap().check(problem, matching.pairs()).unwrap();
    matching
}

fn pairs<P: Position>(problem: &Problem<'_, P>) -> Vec<(usize, usize)> {
    certified(problem).pairs().collect()
}

fn one_to_one<'a, P: Position>(s: &'a [P], t: &'a [P]) -> Problem<'a, P> {
    Problem::new(Points::new(s).capacity(1), Points::new(t).capacity(1)).unwrap()
}

fn is_in_reach<P: Position>(s: P, t: P, window: Window<P::Length>) -> bool {
    !pairs(&one_to_one(&[s], &[t]).window(window).unwrap().partial()).is_empty()
}

#[test]
fn the_edge_is_included_over_the_whole_of_i64() {
    assert!(is_in_reach(0_i64, 5, Window::new(0, 5)) && !is_in_reach(0_i64, 5, Window::new(9, 4)));
    assert!(is_in_reach(5_i64, 0, Window::new(5, 0)) && !is_in_reach(5_i64, 0, Window::new(4, 9)));
    assert!(is_in_reach(i64::MIN, i64::MAX, Window::new(0, u64::MAX)));
    assert!(is_in_reach(i64::MIN + 1, i64::MAX, Window::around(u64::MAX - 1)));
    assert!(!is_in_reach(i64::MIN, i64::MAX, Window::around(u64::MAX - 1)));
}

#[test]
fn the_edge_is_exact_where_a_float_difference_rounds() {
    // Both differences round to 1.0, and both positions near zero round to it on the grid.
    assert!(is_in_reach(1e-300, 1.0, Window::around(1.0)));
    assert!(!is_in_reach(-1e-300, 1.0, Window::around(1.0)));
    assert!(is_in_reach(-1.0, -1e-300, Window::around(1.0)));
    assert!(!is_in_reach(-1.0, 1e-300, Window::around(1.0)));
    assert!(!is_in_reach(f64::MIN, f64::MAX, Window::around(f64::MAX)));
    assert!(is_in_reach(f64::MIN, f64::MAX, Window::new(0.0, f64::INFINITY)));
    assert!(is_in_reach(0.0, -0.0, Window::around(-0.0)));
}

#[test]
fn serving_one_more_shifts_a_whole_chain() {
    let (s, t) = ([10_i64, 20, 30], [20, 30, 40]);
    let problem = one_to_one(&s, &t).window(Window::around(10)).unwrap();
    assert_eq!(pairs(&problem.clone().partial()), [(0, 0), (1, 1), (2, 2)]);
    // The shift costs 30 and saves two penalties. At 15 it is a tie, and the fewer pairs win.
    assert_eq!(pairs(&problem.clone().penalty(15).unwrap().partial()), [(1, 0), (2, 1)]);
    assert_eq!(pairs(&problem.partial().penalty(16).unwrap()).len(), 3);
}

#[test]
fn everybody_gets_one_partner_before_anybody_gets_two() {
    let s = Points::new(&[0_i64, 1000]).demand(2).capacity(2);
    let problem = Problem::new(s, Points::new(&[0, 1]).demand(0).capacity(1)).unwrap();
    let matching = certified(&problem.clone().partial());
    assert!(matching.pairs().eq([(0, 0), (1, 1)]));
    let unmet = matching.unmet().map(|it| (it.point(), it.missing()));
    assert!(unmet.eq([(PointId::new(S, 0), 1), (PointId::new(S, 1), 1)]));
    // A penalty does not care who goes short.
    assert_eq!(pairs(&problem.penalty(u64::MAX).unwrap()), [(0, 0), (0, 1)]);
}

#[test]
fn coincident_points_may_both_stay_above_their_demands() {
    let (s, t) = (Points::new(&[5_i64, 10, 10]), Points::new(&[0, 0, 5]));
    let problem = Problem::new(s, t).unwrap().window(Window::around(5)).unwrap();
    assert_eq!(pairs(&problem), [(0, 0), (0, 1), (1, 2), (2, 2)]);
}

#[test]
fn a_float_penalty_may_be_finer_or_far_larger_than_the_positions() {
    let count = |t: f64, cost: f64| pairs(&one_to_one(&[0.0], &[t]).penalty(cost).unwrap()).len();
    assert_eq!([count(1.0, 0.5), count(1.0, 0.5_f64.next_up())], [0, 1]);
    assert_eq!([count(0.0, 0.0), count(0.0, 5e-324), count(5e-324, f64::MAX)], [0, 1, 1]);

    // The order that an earlier solve has kept is of another grid.
    let problem = one_to_one(&[0.0], &[0.0]);
    assert_eq!(pairs(&problem).len(), 1);
    assert_eq!(pairs(&problem.penalty(1e-300).unwrap()).len(), 1);
    let (s, t) = ([1.0], [1.0_f64.next_up()]);
    let problem = one_to_one(&s, &t);
    assert_eq!(pairs(&problem).len(), 1);
    assert_eq!(pairs(&problem.penalty(2e-16).unwrap()).len(), 1);
}

#[test]
fn a_pair_count_may_call_for_pairs_that_no_demand_needs() {
    let s = Points::new(&[0_i64, 10]).capacity(2);
    let problem = Problem::new(s, Points::new(&[1, 2, 3, 50]).demand(0).capacity(1)).unwrap();
    let cost = |count| problem.clone().pair_count(count).unwrap().solve().map(|it| it.cost());
    assert_eq!([2, 3, 4].map(cost), [Ok(8), Ok(10), Ok(50)]);
    for count in [1, 5, usize::MAX] {
        let message =
            format!("infeasible: the number of pairs can be from 2 to 4, and not {count}");
        assert_eq!(cost(count).unwrap_err().to_string(), message);
    }
}

#[test]
fn every_count_is_reached_where_all_pairs_cost_the_same() {
    let (s, t): (Vec<i64>, Vec<i64>) = (0..50).map(|nth| (10 * nth, 10 * nth + 3)).unzip();
    for count in 0..=50 {
        let matching = certified(&one_to_one(&s, &t).partial().pair_count(count).unwrap());
        assert_eq!((matching.pairs().len(), matching.cost()), (count, 3 * count as u128));
    }
}

#[test]
fn an_infeasible_window_names_an_isolated_point_if_there_is_one() {
    let message = |s: &[i64]| {
        one_to_one(s, &[1]).window(Window::around(2)).unwrap().solve().unwrap_err().to_string()
    };
    let crowded = "infeasible: S[1] cannot be served unless another point goes short";
    assert_eq!(message(&[1, 0]), format!("{crowded}; at best the total demand is 1 short"));
    let isolated = "infeasible: S[2] has no possible partner in reach";
    assert_eq!(message(&[1, 0, 9]), format!("{isolated}; at best the total demand is 2 short"));
}

#[test]
fn options_that_make_no_sense_are_refused() {
    let problem = || Problem::new(Points::new(&[0.0]), Points::new(&[1.0])).unwrap();
    for bad in [-1.0, f64::NAN, f64::NEG_INFINITY] {
        assert_eq!(problem().window(Window::new(1.0, bad)).err(), Some(Error::BadWindow));
        assert_eq!(problem().window(Window::new(bad, 1.0)).err(), Some(Error::BadWindow));
        assert_eq!(problem().penalty(bad).err(), Some(Error::BadPenalty));
    }
    assert_eq!(problem().penalty(f64::INFINITY).err(), Some(Error::BadPenalty));

    let refused = problem().partial().algorithm(Algorithm::BlockDp).solve().unwrap_err();
    assert!(refused.to_string().starts_with("block-dp takes no window"));
    let endless = problem().window(Window::around(f64::INFINITY)).unwrap();
    assert!(endless.algorithm(Algorithm::BlockDp).solve().is_ok());
}

#[test]
fn anybodys_pairs_are_told_what_is_wrong() {
    let (s, t) = ([0_i64, 10], [1, 12, 30]);
    let problem = one_to_one(&s, &t).window(Window::around(20)).unwrap().partial();
    let verdict = |problem: &Problem<'_, i64>, pairs: &[(usize, usize)]| {
        problem.certify(pairs.iter().copied()).map(drop).map_err(|error| error.to_string())
    };
    assert_eq!(verdict(&problem, &[(1, 1), (0, 0)]), Ok(()));
    let out_of_reach = "the pair of S[0] and T[2] is out of reach";
    assert_eq!(verdict(&problem, &[(0, 2)]).unwrap_err(), out_of_reach);
    let Err(Error::NotOptimal { point, .. }) = problem.certify([(0, 0)]) else { panic!() };
    assert_eq!(point, Some(PointId::new(S, 1)));
    let Err(Error::NotOptimal { point, .. }) = problem.certify([(0, 0), (1, 2)]) else { panic!() };
    assert_eq!(point, Some(PointId::new(T, 2)));
    let wrong_count = "the number of pairs is 2, and must be 1";
    assert_eq!(
        verdict(&problem.pair_count(1).unwrap(), &[(0, 0), (1, 1)]).unwrap_err(),
        wrong_count
    );
}

#[test]
fn a_neighbour_who_takes_no_partner_is_not_in_reach() -> Result<(), Error> {
    let t = Points::new(&[0_i64, 9]).demand(0).capacities(&[0, 1]);
    let problem = Problem::new(Points::new(&[0]), t)?.window(Window::around(1))?;
    assert!(matches!(problem.solve(), Err(Error::Unserved { is_isolated: true, .. })));
    Ok(())
}

/// A high part doubles the certificate's memory while it is being found.
#[test]
fn potentials_pass_128_bits_later_where_no_demand_is_above_one() {
    let t = [0.0, 2_f64.powi(123)];
    let has_high_part = |demand| {
        let s = Points::new(&[1.0]).demand(demand).capacity(2);
        let problem = Problem::new(s, Points::new(&t).capacity(1)).unwrap();
        let problem = problem.window(Window::around(0.5)).unwrap().partial();
        let proof = problem.certify(pairs(&problem)).unwrap();
        proof.potentials().any(|it| it.high() != 0)
    };
    assert_eq!([1, 2].map(has_high_part), [false, true]);
}
