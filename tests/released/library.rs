//! Every public item of the library at 3ba204c, with its type spelled out.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::panic::{RefUnwindSafe, UnwindSafe};

use linematch::{
    Algorithm, Bound, Certificate, Error, Group, Matching, Obstacle, PointId, Points, Position,
    Potential, Problem, Side,
};

use crate::implements;

implements!([Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe]:
    Algorithm, Bound, Certificate, Error, Group<'_>, Matching<i64>, Matching<f64>, Obstacle, PointId,
    Points<'_, i64>, Points<'_, f64>, Potential, Problem<'_, i64>, Problem<'_, f64>, Side);
implements!([Copy]: Points<'_, i64>, Points<'_, f64>);
implements!([Copy + Eq]: Algorithm, Bound, Group<'_>, Obstacle, Potential);
implements!([Copy + Ord + Hash + Display]: PointId, Side);
implements!([PartialEq]: Matching<i64>, Matching<f64>);
implements!([Eq]: Certificate, Error);
implements!([Default + Display]: Algorithm);
implements!([std::error::Error]: Error);
implements!([Position<Cost = u128>]: i64);
implements!([Position<Cost = f64>]: f64);

/// What generic code may assume of a position and its cost.
fn solved<P: Position>(s: &[P], t: &[P]) -> Result<String, Error> {
    fn position<T: Copy + Debug + PartialOrd + Send + Sync>(_: T) {}
    fn cost<T: Copy + Debug + Display + PartialOrd + Send + Sync>(cost: T) -> String {
        cost.to_string()
    }
    position(s[0]);
    let problem: Problem<'_, P> = Problem::new(Points::new(s), Points::new(t))?;
    let matching: Matching<P> = problem.algorithm(Algorithm::default()).solve()?;
    Ok(cost::<P::Cost>(matching.cost()))
}

/// Points and problems may be used for a shorter time than their columns live.
fn shortened<'short, 'long: 'short>(
    both: (Points<'long, i64>, Problem<'long, i64>),
) -> (Points<'short, i64>, Problem<'short, i64>) {
    both
}

fn listed<T>(items: impl ExactSizeIterator<Item = T> + Clone + Send) -> Vec<T> {
    items.collect()
}

#[test]
fn both_types_of_position() {
    assert_eq!(solved(&[0_i64], &[3]).unwrap(), "3");
    assert_eq!(solved(&[0.5], &[3.0]).unwrap(), "2.5");
}

#[test]
fn solving_and_certifying() -> Result<(), Error> {
    let s = Points::new(&[0_i64, 4, 9]).demand(1_u32).capacities(&[1_u32, 2, 2][..]);
    let t = Points::new(&[1_i64, 2, 5, 6]).demands(&[1_u32; 4][..]).capacity(1_u32);
    let (_, problem) = shortened((s, Problem::new(s, t)?));
    let matching = problem.solve()?;
    let (cost, bound): (u128, Option<f64>) = (matching.cost(), matching.error_bound());
    assert_eq!((cost, bound), (7, None));
    let pairs: Vec<(usize, usize)> = listed(matching.pairs());
    assert_eq!(pairs, [(0, 0), (1, 1), (1, 2), (2, 3)]);

    // A group's indices outlive the group.
    let sides = matching.groups().clone().map(|group: Group<'_>| (group.s(), group.t()));
    let groups: Vec<[Vec<usize>; 2]> = sides.map(|(s, t)| [listed(s), listed(t)]).collect();
    assert_eq!(groups, [[vec![0], vec![0]], [vec![1], vec![1, 2]], [vec![2], vec![3]]]);

    let certificate: Certificate = problem.certify(pairs.clone())?;
    let unit: i32 = certificate.unit_exponent();
    assert_eq!((unit, certificate.potentials().len()), (0, 7));
    let parts = |potential: Potential| -> (Side, usize, i128) {
        let point: PointId = potential.point();
        (point.side(), point.index(), potential.value())
    };
    let potentials: Vec<_> = certificate.potentials().map(parts).collect();
    assert_eq!(potentials[..3], [(Side::S, 0, 0), (Side::T, 0, -1), (Side::T, 1, -2)]);
    certificate.check(&problem, pairs)
}

/// Names every variant and every field.
fn facts(error: Error) -> String {
    let at = |point: PointId| match point.side() {
        Side::S | Side::T => point.to_string(),
    };
    let wide = |numbers: &[u64]| format!("{numbers:?}");
    let narrow = |numbers: &[u32]| format!("{numbers:?}");
    let sizes = |numbers: &[usize]| format!("{numbers:?}");
    let named = |bound: Bound| match bound {
        Bound::Demand => "demand",
        Bound::Capacity => "capacity",
        _ => "another bound",
    };
    match error {
        Error::LengthMismatch { side, bound, positions, bounds, .. } => {
            format!("{side} {} {}", named(bound), sizes(&[positions, bounds]))
        }
        Error::NotFinite { point, .. } | Error::NoSuchPoint { point, .. } => at(point),
        Error::DemandAboveCapacity { point, demand, capacity, .. } => {
            at(point) + &narrow(&[demand, capacity])
        }
        Error::TooManyPoints { points, limit, .. } => sizes(&[points, limit]),
        Error::Unsupported { point, demand, other, .. } => {
            at(point) + &narrow(&[demand]) + &at(other)
        }
        Error::Infeasible { side, capacity, demand, shortfall, sufficient_capacity, .. } => {
            let enough = narrow(sufficient_capacity.as_slice());
            format!("{side}{}{enough}", wide(&[capacity, demand, shortfall]))
        }
        Error::OutsideDomain { algorithm, obstacle, .. } => match obstacle {
            Obstacle::Demand(point) | Obstacle::Capacity(point) => at(point),
            Obstacle::Overlap => algorithm.to_string(),
            Obstacle::MorePointsThan(limit) => sizes(&[limit]),
            Obstacle::MoreBitsThan(limit) => narrow(&[limit]),
            _ => "another obstacle".to_owned(),
        },
        Error::RepeatedPair { s, t, .. } => sizes(&[s, t]),
        Error::BoundBroken { point, partners, bound, limit, .. } => {
            at(point) + &sizes(&[partners]) + named(bound) + &narrow(&[limit])
        }
        Error::NotOptimal { point, .. } | Error::NotProved { point, .. } => {
            point.map_or("nowhere".to_owned(), at)
        }
        _ => "another error".to_owned(),
    }
}

#[test]
fn errors_carry_their_facts() {
    let (s, t) = (Points::new(&[0_i64, 4]), Points::new(&[1_i64, 2, 5]));
    let refusal = |s, t| facts(Problem::new(s, t).and_then(|it| it.solve()).unwrap_err());
    assert_eq!(refusal(s.demands(&[1]), t), "S demand [2, 1]");
    assert_eq!(refusal(s, t.capacity(0)), "T[0][1, 0]");
    // This was refused as unsupported. To answer it breaks no promise.
    assert_eq!(Problem::new(s.demand(2), t).and_then(|it| it.solve()).unwrap().cost(), 6);
    assert_eq!(refusal(s.capacity(1), t), "S[2, 3, 1][2]");

    let problem = Problem::new(s, t).unwrap();
    let rejection = |pairs: &[(usize, usize)]| facts(problem.certify(pairs.to_vec()).unwrap_err());
    assert_eq!(rejection(&[(0, 3)]), "T[3]");
    assert_eq!(rejection(&[(0, 1), (0, 1)]), "[0, 1]");
    assert_eq!(rejection(&[(0, 0)]), "S[1][0]demand[1]");
    assert_eq!(rejection(&[(0, 2), (1, 0), (1, 1)]), "nowhere");
    assert_eq!(facts(problem.algorithm(Algorithm::Separated).solve().unwrap_err()), "separated");
}

#[test]
fn algorithms_keep_their_names() {
    let always =
        [Algorithm::Sweep, Algorithm::BlockDp, Algorithm::Uncapacitated, Algorithm::Separated];
    assert_eq!(
        always.map(|it| it.to_string()),
        ["sweep", "block-dp", "uncapacitated", "separated"]
    );
    #[cfg(feature = "hungarian")]
    assert_eq!(Algorithm::Hungarian.to_string(), "hungarian");
}
