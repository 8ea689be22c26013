//! A table gives the same result through a file, as the command reads it, and through columns in
//! memory, as Python and R lend them.

use linematch::Side::{self, S};
use linematch::harness::Fault;
use linematch::internals::{self, Splitting};
use linematch::request::frame::{
    Call, Cells, Codes, Column, Cost, Distances, Frame, Frames, Mask, Matched, Origin, RefusalKind,
};
use linematch::request::{FrontEnd, Options};
use linematch::require;
use linematch::study::{Balance, BalanceRow, Distance, Solution, StudyError, Timeline};

use crate::SIDES;
use crate::choices::Choices;
use crate::cohort::{Cohort, Row};
use crate::files::{COVARIATES, STRATA, refused};
use crate::model::is_near;
use crate::plan::{BoundSource, Kind, ONE};

/// How a frame holds exact decimals.
#[derive(Clone, Copy, PartialEq)]
enum Form {
    Hundredths,
    /// As integers, if they are whole.
    Coarsest,
    /// As floats, with the option `decimals`.
    Rounded,
}

/// The cells of a column, which its [`Column`] borrows.
struct Owned {
    name: &'static str,
    form: Form,
    /// They count in ten to this power.
    exponent: i16,
    integers: Vec<i64>,
    floats: Vec<f64>,
    labels: (Vec<String>, Vec<i32>),
    mask: Vec<u8>,
}

const NAMES: [&str; 12] = [
    "position", "x", "y", "start", "end", "site", "sex", "age", "level", "side", "demand",
    "capacity",
];

pub(crate) fn front_ends(bytes: &[u8]) -> Result<(), Fault> {
    let choices = &mut Choices(bytes);
    let front_end = choices.pick(&[FrontEnd::Python, FrontEnd::R]);
    let forms = [(); 2].map(|()| choices.pick(&[Form::Hundredths, Form::Coarsest, Form::Rounded]));
    let cohort = Cohort::of(choices);
    judge(&cohort, front_end, forms).map_err(|fault| cohort.explain(fault))
}

fn judge(cohort: &Cohort, front_end: FrontEnd, forms: [Form; 2]) -> Result<(), Fault> {
    if cohort.has_bad_risk_sets() {
        return Ok(());
    }
    let (table, flags) = cohort.read(Splitting::USUAL)?;
    let from_file = flags.study(internals::points(&table)).and_then(|study| study.solve());

    let mut options = Options::new(front_end);

    for (name, text) in cohort.keywords() {
        options.set(name, Some(&text)).map_err(refused)?;
    }
    // Rounding would change whatever is no short decimal.
    let plan = &cohort.plan;
    let may_round =
        plan.kind != Kind::Floats && !plan.logit && plan.metric.is_none() && plan.radius.is_none();
    let forms = forms.map(|it| if it == Form::Rounded && !may_round { Form::Coarsest } else { it });
    let forms = if cohort.is_apart { forms } else { [forms[S]; 2] };
    if forms.contains(&Form::Rounded) {
        options.set("decimals", Some("4")).map_err(refused)?;
    }
    let owned = SIDES.map(|side| {
        let rows = cohort.rows.iter().filter(|row| !cohort.is_apart || row.side == Some(side));
        NAMES.map(|name| Owned::of(name, &Vec::from_iter(rows.clone()), cohort, forms[side]))
    });
    let lend = |side: Side, name: &str| {
        let found = owned[side].iter().find(|it| it.name == name.replace("east", "x"));
        found.expect("the plan names only these columns").lend(name, cohort.plan.kind)
    };
    let has_bounds = cohort.plan.bounds == BoundSource::Columns;
    let frame = |side: Side, wanted_by: &[Side]| Frame {
        position: Some(lend(side, "position")),
        named: (wanted_by.iter().flat_map(|&it| options.columns_wanted(it)))
            .map(|name| (name.clone(), lend(side, &name)))
            .collect(),
        demand: has_bounds.then(|| lend(side, "demand")),
        capacity: has_bounds.then(|| lend(side, "capacity")),
        by: STRATA[..cohort.plan.strata].iter().map(|name| lend(side, name)).collect(),
    };
    let frames = match cohort.is_apart {
        true => Frames::Apart(SIDES.map(|side| frame(side, &[side])).into()),
        false => Frames::Together((frame(S, &SIDES), lend(S, "side"), &[][..]).into()),
    };
    let call = Call::new(frames, options.clone());
    let from_memory = call.as_ref().map_err(Clone::clone).and_then(Call::solve);

    match (&from_file, &from_memory) {
        (Ok(solution), Ok(matched)) => {
            // The two count in different decimal places, and so rounded costs may break a tie apart.
            let pairs = Vec::from_iter(matched.solution().pairs());
            let is_rounded = cohort.plan.metric.is_some() && solution.error_bound().is_some();
            if is_rounded && !solution.pairs().eq(pairs.clone()) && solution.verify(&pairs).is_ok()
            {
                return Ok(());
            }
            require_same(cohort, solution, matched)?;
            if cohort.is_apart {
                return Ok(());
            }
            let of_file = solution.balance("position", table.covariates()).map_err(refused)?;
            let of_frame = matched.balance(&COVARIATES.map(|name| lend(S, name)));
            let of_frame = of_frame.map_err(|refusal| refused(refusal.message))?;
            require!(
                are_alike([&of_file, &of_frame]),
                BrokenPromise,
                "the balance differs",
                "{of_frame}"
            );
        }
        (Err(error), Err(refusal)) => {
            let is_alike = match (error, &refusal.cause) {
                (StudyError::Infeasible(all), RefusalKind::Infeasible(strata)) => {
                    all.strata().len() == strata.len()
                }
                (StudyError::Infeasible(_), _) | (_, RefusalKind::Infeasible(_)) => false,
                _ => true,
            };
            require!(
                is_alike,
                WrongFeasibility,
                "the refusals differ",
                "{error}; {}",
                refusal.message
            );
        }
        (Err(error), _) => return Err(refused(format_args!("the file alone: {error}"))),
        (_, Err(refusal)) => return Err(refused(&refusal.message)),
    }
    Ok(())
}

fn require_same(
    cohort: &Cohort,
    solution: &Solution<'_>,
    matched: &Matched<'_>,
) -> Result<(), Fault> {
    let points = cohort.points();
    for side in SIDES {
        let in_frame = |row: &Row| !cohort.is_apart || row.side == Some(side);
        let rows = Vec::from_iter((0..cohort.rows.len()).filter(|&at| in_frame(&cohort.rows[at])));
        let ends =
            solution.indices(side).iter().map(|&it| (points[side][it as usize] - rows[0]) as u32);
        let (ends, found) = (Vec::from_iter(ends), matched.ends(side));
        require!(*found == ends, BrokenPromise, "the pairs differ", "{found:?} is not {ends:?}");
        let alone = Vec::from_iter((0..rows.len() as u32).filter(|row| !ends.contains(row)));
        require!(matched.unmatched(side) == alone, BrokenPromise, "other rows are unmatched");
    }

    let cost = match matched.cost() {
        Cost::Whole(cost) => cost.to_string(),
        Cost::Decimal(text) => text,
        Cost::Negative(cost) => cost.to_string(),
        Cost::Float(cost) => cost.to_string(),
    };
    let is_same = |found: f64, expected: Distance| match expected {
        Distance::Float(expected) => (found - expected).abs() <= 1e-12 * expected,
        exact => exact.to_string().parse() == Ok(found),
    };
    require!(
        cost.parse().is_ok_and(|it| is_same(it, solution.cost())),
        WrongCost,
        "the cost differs",
        "{cost}"
    );
    let distances = match matched.distances() {
        Distances::Whole(all) => all.into_iter().map(|it| it as f64).collect(),
        Distances::Signed(all) => all.into_iter().map(|it| it as f64).collect(),
        Distances::Floats(all) => all,
    };
    let expected = solution.distances(0..solution.pairs().len());
    let are_same = distances.len() == expected.len()
        && distances.iter().zip(expected).all(|(&a, b)| is_same(a, b));
    require!(are_same, BrokenPromise, "the distances differ", "{distances:?}");

    if !cohort.is_apart {
        let (groups, weights) = (solution.group_numbers(), solution.weights());
        let mut expected = (vec![0; cohort.rows.len()], vec![0.0; cohort.rows.len()]);
        for side in SIDES {
            for (index, &row) in points[side].iter().enumerate() {
                (expected.0[row], expected.1[row]) = (groups[side][index], weights[side][index]);
            }
        }
        let found = (matched.groups(), matched.weights());
        let expected = (
            (!cohort.has_replacement()).then_some(expected.0),
            (!cohort.has_risk_sets()).then_some(expected.1),
        );
        require!(found == expected, BrokenPromise, "the groups or the weights differ", "{found:?}");
    }
    Ok(())
}

/// A file sorts a category's levels, and a frame need not.
fn are_alike(balances: [&Balance; 2]) -> bool {
    let figures = |row: &BalanceRow| Vec::from_iter(row.figures().map(|(_, figure)| figure));
    let is_same = |(a, b): (f64, f64)| is_near(a, b) || a.is_nan() && b.is_nan();
    let [of_file, of_frame] = balances.map(Balance::rows);
    let has_twin = |row: &BalanceRow| {
        let twin =
            of_frame.iter().find(|it| (it.name(), it.missing()) == (row.name(), row.missing()));
        twin.is_some_and(|twin| figures(row).into_iter().zip(figures(twin)).all(is_same))
    };
    of_file.len() == of_frame.len() && of_file.iter().all(has_twin)
}

impl Owned {
    fn of(name: &'static str, rows: &[&Row], cohort: &Cohort, form: Form) -> Owned {
        let number = |row: &&Row| match name {
            "position" => row.values[0],
            "x" => row.values[1],
            "y" => row.values[2],
            "start" => Some(row.start),
            "end" => row.end,
            "site" => row.site.map(|it| it as f64 * ONE),
            "age" => row.age.map(|it| it * ONE),
            "demand" => row.demand.map(|it| f64::from(it) * ONE),
            "capacity" => row.capacity.map(|it| f64::from(it) * ONE),
            _ => None,
        };
        let label = |row: &&Row| match name {
            "sex" => Some(row.sex),
            "level" => row.level,
            _ => row.side.map(|side| cohort.labels[side]),
        };
        // The labels are in no useful order, and some are never used.
        let labels = match name {
            "side" => &[cohort.labels[1], cohort.labels[0]][..],
            _ => &["male", "mid", "low", "female", "high"],
        };
        let code =
            |row| labels.iter().position(|&it| Some(it) == label(row)).map_or(-1, |it| it as i32);
        let is_whole = rows.iter().filter_map(number).all(|it| it % ONE == 0.0);
        let in_hundredths =
            matches!(name, "y" | "position") && !(is_whole && form == Form::Coarsest);
        let step = if in_hundredths { 100.0 } else { ONE };
        Owned {
            name,
            form,
            exponent: if in_hundredths { -2 } else { 0 },
            integers: rows.iter().map(|row| (number(row).unwrap_or(0.0) / step) as i64).collect(),
            floats: rows.iter().map(|row| number(row).map_or(f64::NAN, |it| it / ONE)).collect(),
            labels: (
                labels.iter().map(ToString::to_string).collect(),
                rows.iter().map(code).collect(),
            ),
            mask: rows.iter().map(|row| u8::from(number(row).is_none())).collect(),
        }
    }

    fn lend(&self, heading: &str, kind: Kind) -> Column<'_> {
        let masked = Mask::Missing(&self.mask);
        let times = (self.name == "position" && kind == Kind::Dates)
            .then_some((Timeline::Dates, self.exponent));
        let (cells, mask) = match self.name {
            "sex" | "level" | "side" => (
                Cells::Labels(self.labels.0.clone(), Codes::Wide((&self.labels.1).into())),
                Mask::None,
            ),
            "age" | "capacity" => (Cells::Floats((&self.floats).into()), Mask::None),
            "position" if kind == Kind::Floats => {
                (Cells::Floats((&self.floats).into()), Mask::None)
            }
            "position" | "y" if times.is_none() && self.form == Form::Rounded => {
                (Cells::Floats((&self.floats).into()), Mask::None)
            }
            _ if times.is_none() && self.exponent < 0 => {
                (Cells::Decimals((&self.integers).into(), self.exponent), masked)
            }
            _ => (Cells::Integers((&self.integers).into()), masked),
        };
        Column {
            name: heading.to_owned(),
            origin: Origin::Memory { frame: Some("data".to_owned()), first_row: 0 },
            cells,
            mask,
            times,
        }
    }
}
