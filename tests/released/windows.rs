//! Every public item that e41a061 added to the crate's root, with its type spelled out.

use std::fmt::{Debug, Display};
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::str::FromStr;

use linematch::{
    Algorithm, Certificate, Error, Obstacle, PointId, Points, Position, Potential, Problem,
    Shortfall, Side, UnknownAlgorithm, Window,
};

use crate::implements;

implements!([Clone + Debug + PartialEq + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe]:
    Shortfall, UnknownAlgorithm, Window<u64>, Window<f64>);
implements!([Copy + Eq]: Shortfall, Window<u64>);
implements!([std::error::Error + Eq]: UnknownAlgorithm);
implements!([FromStr<Err = UnknownAlgorithm>]: Algorithm);
implements!([Position<Length = u64>]: i64);
implements!([Position<Length = f64>]: f64);
implements!([std::ops::IndexMut<Side, Output = u8>]: [u8; 2]);

const _: fn(Side) -> Side = Side::other;

/// What generic code may assume of a length.
fn within<P: Position>(s: &[P], t: &[P], length: P::Length) -> Result<usize, Error> {
    fn is_length<T: Copy + Debug + Display + PartialOrd + Send + Sync>(_: T) {}
    is_length(length);
    let problem = Problem::new(Points::new(s), Points::new(t))?;
    Ok(problem.window(Window::around(length))?.partial().solve()?.pairs().len())
}

#[test]
fn windows_of_both_types() {
    assert_eq!(within(&[0_i64], &[3, 4], 3), Ok(1));
    assert_eq!(within(&[0.5], &[3.0, 4.0], f64::INFINITY), Ok(2));
    let window: Window<u64> = Window::new(1, 2);
    assert_eq!((window.before(), window.after()), (1, 2));
}

#[test]
fn penalties_counts_and_stored_certificates() -> Result<(), Error> {
    let (s, t) = (Points::new(&[0_i64, 9]).capacity(1), Points::new(&[3, 8]).capacity(1));
    let problem = Problem::new(s, t)?.penalty(5_u64)?.pair_count(1_usize)?;
    let matching = problem.solve()?;
    let ends: [&[u32]; 2] = [matching.indices(Side::S), matching.indices(Side::T)];
    assert_eq!(ends, [[1], [1]]);
    let parts = |it: Shortfall| -> (PointId, u32) { (it.point(), it.missing()) };
    let unmet = [Side::S, Side::T].map(|side| (PointId::new(side, 0_usize), 1));
    assert!(matching.unmet().len() == 2 && matching.unmet().clone().map(parts).eq(unmet));

    let proof = problem.certify(matching.pairs())?;
    let rebuilt = |it: Potential| {
        let (value, high): (i128, i64) = (it.value(), it.high());
        Potential::new(it.point(), value).with_high(high)
    };
    Certificate::new(proof.potentials().map(rebuilt), proof.unit_exponent())?
        .check(&problem, matching.pairs())
}

/// Names every added variant and every field.
fn facts(error: Error) -> String {
    let sizes = |numbers: &[usize]| format!("{numbers:?}");
    match error {
        Error::BadWindow => "window".to_owned(),
        Error::BadPenalty => "penalty".to_owned(),
        Error::UnsupportedPairCount { s, t, .. } | Error::OutOfReach { s, t, .. } => sizes(&[s, t]),
        Error::Unserved { point, is_isolated, shortfall, .. } => {
            let (point, is_isolated, shortfall): (PointId, bool, u64) =
                (point, is_isolated, shortfall);
            format!("{point} {is_isolated} {shortfall}")
        }
        Error::PairCountOutOfRange { pairs, least, most, .. } => sizes(&[pairs, least, most]),
        Error::WrongPairCount { pairs, wanted, .. } => sizes(&[pairs, wanted]),
        Error::OutsideDomain { obstacle: Obstacle::Options, .. } => "options".to_owned(),
        _ => "another error".to_owned(),
    }
}

#[test]
fn errors_carry_their_facts() -> Result<(), Error> {
    let problem = Problem::new(Points::new(&[0.0, 9.0]).capacity(1), Points::new(&[2.0]))?;
    let window = |length| problem.clone().window(Window::around(length));
    assert_eq!(facts(window(f64::NAN).unwrap_err()), "window");
    assert_eq!(facts(problem.clone().penalty(-1.0).unwrap_err()), "penalty");
    assert_eq!(facts(window(2.0)?.solve().unwrap_err()), "S[1] true 1");
    assert_eq!(facts(window(2.0)?.certify([(0, 0), (1, 0)]).unwrap_err()), "[1, 0]");
    let counted = problem.clone().partial().pair_count(3)?;
    assert_eq!(facts(counted.solve().unwrap_err()), "[3, 0, 2]");
    assert_eq!(facts(counted.certify([(0, 0)]).unwrap_err()), "[1, 3]");
    let classic = problem.partial().algorithm("block-dp".parse().unwrap());
    assert_eq!(facts(classic.solve().unwrap_err()), "options");

    let error = Problem::new(Points::new(&[f64::NAN]), Points::new(&[])).unwrap_err();
    let described: String = error.describe(|point: PointId| point.index() + 7);
    assert_eq!(described, "the position of 7 is NaN or infinite");
    Ok(())
}
