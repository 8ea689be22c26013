//! Every public item of `linematch::study` at e41a061, with its type spelled out.

use std::error::Error;
use std::fmt::{Debug, Display};
use std::ops::ControlFlow;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::str::FromStr;

use linematch::study::{
    Amount, BadAmount, BadRule, Balance, BalanceRow, Comparison, Covariate, Distance, Estimand,
    Flaw, Infeasibility, Rules, Solution, StratumError, Study, StudyError, Summary, Timeline,
};
use linematch::{Algorithm, Group, PointId, Points, Side, Window};

use crate::implements;

implements!([Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe]:
    Amount, BadAmount, BadRule, Balance, BalanceRow, Comparison, Covariate, Distance, Estimand, Flaw,
    Infeasibility, Rules, Solution<'_>, StratumError, Study<'_>, StudyError, Summary, Timeline);
implements!([Copy]: Amount, Comparison, Distance, Estimand, Rules, Study<'_>, Timeline);
implements!([Eq]: Amount, Estimand, Infeasibility, Timeline);
implements!([PartialEq]: Distance, Flaw, Rules);
implements!([Error + Eq]: BadAmount, BadRule, StratumError, StudyError);
implements!([Error]: Flaw);
implements!([Display]: Balance, Distance, Estimand);
implements!([Default]: Estimand, Rules);
implements!([FromStr<Err = BadAmount>]: Amount);
implements!([From<BadRule>]: StudyError);

const _: [fn(Rules, Amount) -> Rules; 5] =
    [Rules::within, Rules::before, Rules::after, Rules::offset, Rules::penalty];
const _: [fn(Rules) -> Rules; 3] = [Rules::partial, Rules::require_all, Rules::logit];
const _: fn(Rules, u32) -> Rules = Rules::ratio;
const _: fn(Rules, usize) -> Rules = Rules::pairs;
const _: fn(Rules, f64) -> Rules = Rules::mean_ratio;
const _: [fn(&Summary) -> [usize; 2]; 2] = [Summary::points, Summary::matched];
const _: [fn(&Summary) -> usize; 2] = [Summary::strata, Summary::groups];
const _: fn(&Summary) -> [u64; 2] = Summary::unmet;
const _: fn(&Summary) -> Option<Window<Distance>> = Summary::window;
const _: fn(&Summary) -> Option<[usize; 2]> = Summary::largest_group;
const _: fn(&Summary) -> Option<String> = Summary::caution;
const _: fn(&Summary) -> Option<f64> = Summary::mean_distance;
const _: fn(&Summary) -> Option<Distance> = Summary::largest_distance;
const _: fn(&Summary) -> Estimand = Summary::estimand;
const _: fn(&Summary) -> [f64; 2] = Summary::effective_sizes;
const _: [fn(Comparison) -> f64; 3] =
    [Comparison::smd, Comparison::variance_ratio, Comparison::ecdf_max];
const _: fn(&Balance) -> String = Balance::plot;
const _: fn(Distance) -> f64 = Distance::to_f64;

/// A study and its solution may be used for a shorter time than their columns live.
fn shortened<'short, 'long: 'short>(
    both: (Study<'long>, Solution<'long>),
) -> (Study<'short>, Solution<'short>) {
    both
}

#[test]
fn a_study_with_every_choice() -> Result<(), Box<dyn Error>> {
    let (s, t) = (Points::new(&[35_i64, 70]), Points::new(&[20_i64, 45, 40, 900]));
    let sites = ["north".to_owned(), "south".to_owned()];
    // The solution outlives the study that made it.
    let (study, solution) = {
        let study: Study<'_> = Study::decimals(s, t, -2_i16)
            .strata(&sites[..], [&[1_u32, 0][..], &[1, 1, 0, 0]])?
            .timeline(Timeline::Dates)
            .rules(Rules::new().within("1d".parse()?))?
            .algorithm(Algorithm::Sweep)
            .estimand(Estimand::Ate)
            .unscaled_weights(true)
            .seed(7_u64)
            .skip_infeasible(true);
        shortened((study, study.solve()?))
    };
    let stopped = study.solve_watched(|_share: f64| ControlFlow::Break(()));
    assert_eq!(stopped.unwrap_err(), StudyError::Cancelled);

    assert_eq!(solution.cost(), Distance::Decimal { digits: 55_u128, exponent: -2_i16 });
    assert!(solution.pairs().len() == 3 && solution.pairs().clone().eq([(1, 2), (0, 0), (0, 1)]));
    assert_eq!(solution.indices(Side::T), [2_u32, 0, 1]);
    let distances: Vec<Distance> = solution.distances(1..2);
    assert_eq!(distances[0].to_string(), "0.15");
    assert!(solution.groups().clone().map(|group: Group<'_>| group.t().len()).eq([1, 2]));
    assert_eq!(solution.group_numbers(), [vec![2_u32, 1], vec![2, 2, 1, 0]]);
    assert_eq!(solution.weights(), [vec![3.0_f64, 2.0], vec![1.5, 1.5, 2.0, 0.0]]);
    let extras: (&[String], usize, Option<f64>) =
        (solution.notes(), solution.decided_by_order(), solution.error_bound());
    assert_eq!(extras, (&[][..], 0, None));
    assert!(solution.skipped().strata().is_empty());
    let summary: Summary = solution.summary();
    assert!(summary.shapes().len() == 2 && summary.shapes().clone().eq([([1, 1], 1), ([1, 2], 1)]));
    assert!(solution.plot("score", |point: PointId| point).contains("<title>T[2]</title>"));

    let covariates = [
        Covariate::numbers("age", [vec![40.0, 60.0], vec![20.0, 41.0, 59.0, f64::NAN]]),
        Covariate::categories("site", sites.to_vec(), [vec![Some(1_u32); 2], vec![None; 4]]),
    ];
    let balance: Balance = solution.balance("score", &covariates[..])?;
    let age: &BalanceRow = &balance.rows()[1];
    let stages: [Comparison; 2] = [age.before(), age.after()];
    assert_eq!((age.name(), age.missing(), stages[0].means()), ("age", [0, 1], [50.0, 40.0]));
    Ok(())
}

#[test]
fn variants_keep_their_names() {
    let estimands = [Estimand::Att, Estimand::Atc, Estimand::Ate];
    assert_eq!(estimands.map(|it| it.to_string()), ["ATT", "ATC", "ATE"]);
    let timelines =
        [Timeline::Dates, Timeline::LocalTimes, Timeline::Instants, Timeline::ClockTimes];
    let units: [&'static str; 4] = timelines.map(Timeline::unit);
    assert_eq!(units, ["days", "seconds", "seconds", "seconds"]);
    assert_eq!(Distance::Float(0.5_f64).to_string(), "0.5");
}

/// Names every variant and every field.
fn facts(error: StudyError) -> String {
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
fn errors_carry_their_facts() {
    let (s, t) = (Points::new(&[0.5]), Points::new(&[1.0, 2.0]));
    let (study, labels) = (Study::floats(s, t), ["a".to_owned()]);
    assert_eq!(facts(study.strata(&labels, [&[0], &[0]]).unwrap_err()), "T [2, 1]");
    assert_eq!(facts(study.strata(&labels, [&[1], &[0, 0]]).unwrap_err()), "S[0]");
    assert_eq!(facts(study.rules(Rules::new().ratio(0)).unwrap_err()), "ratio must be at least 1");
    assert_eq!(facts(Study::floats(s.capacity(1), t).solve().unwrap_err()), "1 true Some(2)");
    let refused = Study::floats(Points::new(&[f64::NAN]), t).solve().unwrap_err();
    assert_eq!(facts(refused), "[1, 2] the position of 0 is NaN or infinite");
    let short = study.solve().unwrap().balance("", &[Covariate::numbers("age", [vec![], vec![]])]);
    assert_eq!(facts(short.unwrap_err()), "age does not have one value for each point");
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
