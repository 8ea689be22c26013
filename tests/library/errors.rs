//! Errors and flaws carry the facts that their docs name.

use linematch::study::{Covariate, Flaw, Rules, StratumError, Study, StudyError};
use linematch::{Algorithm, Bound, Error, Obstacle, PointId, Points, Problem, Side, Window};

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
        Error::Infeasible { side, capacity, demand, shortfall, sufficient_capacity, .. } => {
            let enough = narrow(sufficient_capacity.as_slice());
            format!("{side}{}{enough}", wide(&[capacity, demand, shortfall]))
        }
        Error::OutsideDomain { algorithm, obstacle, .. } => match obstacle {
            Obstacle::Demand(point) | Obstacle::Capacity(point) => at(point),
            Obstacle::Overlap => algorithm.to_string(),
            Obstacle::MorePointsThan(limit) => sizes(&[limit]),
            Obstacle::MoreBitsThan(limit) => narrow(&[limit]),
            Obstacle::Options => "options".to_owned(),
            _ => "another obstacle".to_owned(),
        },
        Error::RepeatedPair { s, t, .. } => sizes(&[s, t]),
        Error::BoundBroken { point, partners, bound, limit, .. } => {
            at(point) + &sizes(&[partners]) + named(bound) + &narrow(&[limit])
        }
        Error::NotOptimal { point, .. } | Error::NotProved { point, .. } => {
            point.map_or("nowhere".to_owned(), at)
        }
        Error::BadWindow => "window".to_owned(),
        Error::BadPenalty => "penalty".to_owned(),
        Error::OutOfReach { s, t, .. } => sizes(&[s, t]),
        Error::Unserved { point, is_isolated, shortfall, .. } => {
            format!("{point} {is_isolated} {shortfall}")
        }
        Error::PairCountOutOfRange { pairs, least, most, .. } => sizes(&[pairs, least, most]),
        Error::WrongPairCount { pairs, wanted, .. } => sizes(&[pairs, wanted]),
        _ => "another error".to_owned(),
    }
}

#[test]
fn errors_carry_their_facts() {
    let (s, t) = (Points::new(&[0_i64, 4]), Points::new(&[1_i64, 2, 5]));
    let refusal = |s, t| facts(Problem::new(s, t).and_then(|it| it.solve()).unwrap_err());
    assert_eq!(refusal(s.demands(&[1]), t), "S demand [2, 1]");
    assert_eq!(refusal(s, t.capacity(0)), "T[0][1, 0]");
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
fn errors_under_options_carry_their_facts() -> Result<(), Error> {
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

fn study_facts(error: StudyError) -> String {
    let in_stratum = |error: &StratumError| {
        let (label, points, _): (&str, [usize; 2], &linematch::Error) =
            (error.label(), error.points(), error.error());
        format!("{label}{points:?} {}", error.describe(|point: PointId| point.index()))
    };
    match error {
        StudyError::CodesMismatch { side, positions, codes, .. } => {
            format!("{side} {:?}", [positions, codes] as [usize; 2])
        }
        StudyError::NoSuchStratum { point, .. } => point.to_string(),
        StudyError::BadRule(error) => error.to_string(),
        StudyError::Refused(error) | StudyError::Unproved(error) => in_stratum(&error),
        StudyError::Infeasible(it) => {
            let enough: Option<u32> = it.sufficient_capacity(Side::S);
            format!("{} {} {enough:?}", it.strata().len(), it.is_total())
        }
        StudyError::BadCovariate { name, cause, .. } => name + " " + cause,
        _ => "another error".to_owned(),
    }
}

#[test]
fn study_errors_carry_their_facts() {
    let (s, t) = (Points::new(&[0.5]), Points::new(&[1.0, 2.0]));
    let (study, labels) = (Study::floats(s, t), ["a".to_owned()]);
    assert_eq!(study_facts(study.strata(&labels, [&[0], &[0]]).unwrap_err()), "T [2, 1]");
    assert_eq!(study_facts(study.strata(&labels, [&[1], &[0, 0]]).unwrap_err()), "S[0]");
    assert_eq!(
        study_facts(study.rules(Rules::new().ratio(0)).unwrap_err()),
        "ratio must be at least 1"
    );
    assert_eq!(study_facts(Study::floats(s.capacity(1), t).solve().unwrap_err()), "1 true Some(2)");
    let refused = Study::floats(Points::new(&[f64::NAN]), t).solve().unwrap_err();
    assert_eq!(study_facts(refused), "[1, 2] the position of 0 is NaN or infinite");
    let short = study.solve().unwrap().balance("", &[Covariate::numbers("age", [vec![], vec![]])]);
    assert_eq!(study_facts(short.unwrap_err()), "age does not have one value for each point");
}

#[test]
fn flaws_carry_their_facts() -> Result<(), StudyError> {
    let labels = ["a".to_owned(), "b".to_owned()];
    let study = Study::decimals(Points::new(&[0]), Points::new(&[1, 8, 0]), 0);
    let solution =
        study.strata(&labels, [&[0], &[0, 0, 1]])?.rules(Rules::new().ratio(1))?.solve()?;
    let facts = |pairs: &[(usize, usize)]| match solution.verify(pairs) {
        Ok(()) => "optimal".to_owned(),
        Err(Flaw::JoinsStrata { s, t, .. }) => format!("{s} {t}"),
        Err(Flaw::Invalid(error)) => Box::<StratumError>::as_ref(&error).label().to_owned(),
        Err(Flaw::TooFewMatched { evidence, points, demand, .. }) => {
            format!("{} {:?}", evidence.label(), (points, demand) as (usize, u64))
        }
        Err(Flaw::NotOptimal { evidence, cost, excess, .. }) => {
            format!("{} {} {}", evidence.label(), cost.to_f64(), excess.to_f64())
        }
        Err(_) => "another flaw".to_owned(),
    };
    let judged = [&[(0, 0)][..], &[(0, 2)], &[(0, 0), (0, 1)], &[], &[(0, 1)]].map(facts);
    assert_eq!(judged, ["optimal", "S[0] T[2]", "a", "a (1, 1)", "a 8 7"]);
    Ok(())
}
