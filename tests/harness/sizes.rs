//! Counts that pass 8 and 16 bits, and every batch of the solvers and their checks.
//!
//! `Tuning` lowers the thresholds that choose between paths. A width cannot be lowered, so these
//! instances are large, and the certificate judges them.

use linematch::harness::{Failure, Family, Instance, Target};
use linematch::{Algorithm, NetworkProblem, Points, Problem, Window};

const MANY: usize = 70_000;

fn certify(problem: Problem<'_, i64>, cost: u128) -> Result<(), Failure> {
    assert_eq!(problem.solve().unwrap().cost(), cost);
    let windowed = problem.clone().window(Window::around(1 << 40)).unwrap().partial();
    assert_eq!(windowed.solve().unwrap().cost(), cost);
    [problem, windowed].iter().try_for_each(|it| Target::Certified.check(&Instance::of(it)))
}

#[test]
fn every_family_is_certified_with_many_points_on_each_side() -> Result<(), Failure> {
    Family::all()
        .try_for_each(|family| Target::Certified.check(&family.instance(2 * MANY + 999, 1)))
}

#[test]
fn many_pairs_cross_one_gap_in_either_half_of_the_line() -> Result<(), Failure> {
    let n = MANY as i64;
    let [s, t] =
        [0, n].map(|start| Vec::from_iter((start..start + n).chain(9 * n - start..10 * n - start)));
    let [s, t] = [&s, &t].map(|it| Points::new(it).capacity(1));
    let problem = Problem::new(s, t).unwrap();
    let counted = problem.clone().partial().pair_count(2 * MANY).unwrap();
    [problem, counted].into_iter().try_for_each(|it| certify(it, 2 * (n * n) as u128))
}

#[test]
fn one_point_has_many_partners() -> Result<(), Failure> {
    let (t, most) = (Vec::from_iter(1..=MANY as i64 + 9), MANY as u32);
    let nearest = u128::from(most) * u128::from(most + 1) / 2;
    let (s, optional) = (Points::new(&[0]).capacity(most), Points::new(&t).demand(0).capacity(1));
    certify(Problem::new(s.demand(most), optional).unwrap(), nearest)?;
    certify(Problem::new(Points::new(&t[..MANY]), s).unwrap(), nearest)?;
    let coincident = vec![5; MANY + 9];
    let optional = Points::new(&coincident).demand(0).capacity(1);
    certify(Problem::new(s.demand(most), optional).unwrap(), 5 * u128::from(most))
}

#[test]
fn there_are_many_kinds_of_bounds() -> Result<(), Failure> {
    // Here each kind binds: an S takes as many T as its number.
    let (s, demands): (Vec<i64>, Vec<u32>) = (1..=300).map(|it| (1000 * it, it as u32)).unzip();
    let t = Vec::from_iter((1..=300).flat_map(|it| (0..=it).map(move |nth| 1000 * it + nth)));
    let cost = (1..=300).map(|it| it * (it - 1) / 2).sum();
    let s = Points::new(&s).demands(&demands).capacities(&demands);
    certify(Problem::new(s, Points::new(&t).demand(0).capacity(1)).unwrap(), cost)?;

    let capacities = Vec::from_iter(1..=MANY as u32);
    let [s, t] = [0, 1].map(|shift| Vec::from_iter((0..MANY as i64).map(|it| 9 * it + shift)));
    let [s, t] = [&s, &t].map(|it| Points::new(it).capacities(&capacities));
    certify(Problem::new(s, t).unwrap(), MANY as u128)
}

#[test]
fn the_network_solver_has_many_points_and_one_with_many_partners() {
    let [x, y] =
        [1, 300].map(|unit| Vec::from_iter((0..MANY as i64).map(|it| 20 * (it / unit % 300))));
    let [moved_x, moved_y] =
        [(&x, 3), (&y, 4)].map(|(all, by)| Vec::from_iter(all.iter().rev().map(|it| it + by)));
    let grid = NetworkProblem::new(Points::new(&x).capacity(1), Points::new(&moved_x).capacity(1));
    let matching = grid.unwrap().column(&y, &moved_y).unwrap().solve().unwrap();
    assert_eq!(matching.cost(), 5.0 * MANY as f64);
    assert!(matching.pairs().all(|(s, t)| s + t == MANY - 1));

    let t = Vec::from_iter(1..=400);
    let star = Problem::new(Points::new(&[0_i64]).demand(300), Points::new(&t).demand(0)).unwrap();
    assert_eq!(star.algorithm(Algorithm::Network).solve().unwrap().cost(), 300 * 301 / 2);
}
