//! What the R package calls. [`columns`], [`costs`] and [`options`](mod@options) convert the arguments, `linematch::request`
//! does the work under a [`watch`], and [`reply`] converts the result.

mod columns;
mod costs;
mod options;
mod reply;
mod watch;

use std::convert::Infallible;

use linematch::Side;
use linematch::request::frame::{
    Call, Cost, Distances, Frames, Matched, Refusal, balance_of, sides_of,
};
use linematch::study::{Balance, Summary};
use savvy::{ListSexp, NotAvailableValue, RealSexp, Sexp, savvy};

use crate::columns::{HeldColumn, HeldFrame, field, rows_from_zero, text, texts};
use crate::costs::HeldCosts;
use crate::options::{notes_on_study_options, options};
use crate::reply::{Value, answer};

const SIDES: [Side; 2] = [Side::S, Side::T];

/// Which columns the options call for.
#[savvy]
fn needs(arguments: ListSexp) -> savvy::Result<Sexp> {
    answer(|| {
        let options = options(&arguments)?;
        let [s, t] = SIDES.map(|side| Value::Texts(options.columns_wanted(side)));
        let position = Value::Logical(options.needs_position());
        Ok((Value::list([("position", position), ("s", s), ("t", t)]), Vec::new()))
    })
}

#[savvy]
fn match_points(arguments: ListSexp) -> savvy::Result<Sexp> {
    answer(|| {
        let [s, t] = ["s", "t"].map(|name| HeldFrame::new(field(&arguments, name)?));
        let (s, t) = (s?, t?);
        let (input, costs) =
            (Frames::Apart(Box::new([s.lend(), t.lend()])), HeldCosts::among(&arguments)?);
        let costs = costs.as_ref().map(HeldCosts::lend).transpose()?;
        let call = Call::with_costs(input, costs, options(&arguments)?)?;
        let matched = watch::solve(&call, &arguments)?;
        let fields = [
            ("cost", cost(&matched)),
            ("unmatched_s", from_one(&matched.unmatched(Side::S))),
            ("unmatched_t", from_one(&matched.unmatched(Side::T))),
            ("error_bound", Value::Reals(vec![matched.error_bound().unwrap_or(0.0)])),
        ];
        let notes = [notes_on_study_options(&arguments)?, matched.notes()].concat();
        Ok((Value::list(pairs(&matched).into_iter().chain(fields)), notes))
    })
}

#[savvy]
fn match_study(arguments: ListSexp) -> savvy::Result<Sexp> {
    answer(|| {
        let frame = HeldFrame::new(field(&arguments, "frame")?)?;
        let treatment = HeldColumn::new(field(&arguments, "column")?)?;
        let covariates = HeldColumn::each(field(&arguments, "covariates")?)?;
        let separated = rows_from_zero(&arguments, "separated")?;
        let input = Frames::Together(Box::new((frame.lend(), treatment.lend(), &separated[..])));
        let options = options(&arguments)?;
        let on = options.on().to_vec();
        let costs = HeldCosts::among(&arguments)?;
        let call =
            Call::with_costs(input, costs.as_ref().map(HeldCosts::lend).transpose()?, options)?;
        let matched = watch::solve(&call, &arguments)?;

        let balance = matched.balance(&Vec::from_iter(covariates.iter().map(HeldColumn::lend)))?;
        let summary = matched.solution().summary();
        let group = |number: u32| if number == 0 { i32::na() } else { number.cast_signed() };
        let [s, t] = SIDES.map(|side| from_one(&matched.rows(side)));
        let design = [
            ("estimand", Value::Texts(vec![summary.estimand().to_string()])),
            ("score_name", Value::Texts(vec![matched.score_name().to_owned()])),
            ("score", scores(matched.matched_scores())),
            ("on", Value::Texts(on)),
        ];
        let fields = [
            ("score", scores(matched.fitted_scores())),
            (
                "group",
                matched.groups().map_or(Value::Null, |all| {
                    Value::Integers(all.into_iter().map(group).collect())
                }),
            ),
            ("weight", matched.weights().map_or(Value::Null, Value::Reals)),
            ("sets", sets(&matched)),
            ("cost", cost(&matched)),
            ("counts", counts(&summary, matched.skipped_rows())),
            ("balance", columns_of(&balance)),
            ("report", Value::Texts(vec![matched.summary()])),
            ("pairs", Value::list(pairs(&matched))),
            ("rows", Value::list([("s", s), ("t", t)])),
            ("design", Value::list(design)),
        ];
        Ok((Value::list(fields), matched.notes()))
    })
}

/// The balance of more `covariates`, given a study's `weight` and its rows `s` and `t`.
#[savvy]
fn balance(arguments: ListSexp) -> savvy::Result<Sexp> {
    answer(|| {
        let covariates = HeldColumn::each(field(&arguments, "covariates")?)?;
        let covariates = Vec::from_iter(covariates.iter().map(HeldColumn::lend));
        let weights = RealSexp::try_from(field(&arguments, "weight")?)?;
        let [s, t] = ["s", "t"].map(|side| rows_from_zero(&arguments, side));
        let balance = balance_of(&covariates, [s?, t?], weights.as_slice(), &options(&arguments)?)?;
        Ok((columns_of(&balance), Vec::new()))
    })
}

/// Each row's treatment as 1, 0 or NA, which is what a model needs. Any notes come with the matching.
#[savvy]
fn treated(arguments: ListSexp) -> savvy::Result<Sexp> {
    answer(|| {
        let column = HeldColumn::new(field(&arguments, "column")?)?;

        let sides = sides_of(&column.lend(), &options(&arguments)?)?;
        let code = |side: Option<Side>| side.map_or(i32::na(), |side| (side == Side::S).into());
        Ok((Value::Integers(sides.into_iter().map(code).collect()), Vec::new()))
    })
}

#[savvy]
fn added_name(arguments: ListSexp) -> savvy::Result<Sexp> {
    answer(|| {
        let (usual, taken) =
            (text(&arguments, "usual")?.unwrap_or_default(), texts(&arguments, "taken")?);
        let (name, note) = options(&arguments)?
            .added_name(usual, |it| taken.contains(&it))
            .map_err(Refusal::from)?;
        Ok((Value::Texts(vec![name]), Vec::from_iter(note)))
    })
}

/// No input is known to cause a panic, so the test that R survives one calls this.
#[savvy]
fn panic_on_a_thread(arguments: ListSexp) -> savvy::Result<Sexp> {
    answer(|| {
        let message = text(&arguments, "message")?.unwrap_or_default();
        let thread = std::thread::spawn(move || -> Infallible { panic!("{message}") });
        let Err(panic) = thread.join();
        std::panic::resume_unwind(panic)
    })
}

fn sets(matched: &Matched<'_>) -> Value {
    let members = Vec::from_iter(matched.sets());
    let members = members.iter();
    Value::list([
        ("row", Value::Integers(members.clone().map(|&(row, _)| row as i32 + 1).collect())),
        ("set", Value::Integers(members.clone().map(|it| it.1.set().cast_signed()).collect())),
        (
            "side",
            Value::Integers(members.clone().map(|it| it.1.point().side() as i32 + 1).collect()),
        ),
        ("weight", Value::Reals(members.map(|it| it.1.weight()).collect())),
    ])
}

fn from_one(rows: &[u32]) -> Value {
    Value::Integers(rows.iter().map(|row| row.cast_signed() + 1).collect())
}

fn pairs(matched: &Matched<'_>) -> [(&'static str, Value); 3] {
    let distances = match matched.distances() {
        Distances::Whole(all) => all.into_iter().map(|it| it as f64).collect(),
        Distances::Signed(all) => all.into_iter().map(|it| it as f64).collect(),
        Distances::Floats(all) => all,
    };
    let [s, t] = SIDES.map(|side| from_one(&matched.ends(side)));
    [("s", s), ("t", t), ("distance", Value::Reals(distances))]
}

/// R has no wider number than a double, so an exact total is rounded once.
fn cost(matched: &Matched<'_>) -> Value {
    Value::Reals(vec![match matched.cost() {
        Cost::Whole(cost) => cost as f64,
        Cost::Decimal(text) => text.parse().expect("a decimal is written as a float is"),
        Cost::Negative(cost) => cost as f64,
        Cost::Float(cost) => cost,
    }])
}

fn scores(scores: Option<Vec<f64>>) -> Value {
    let with_na = |score: f64| if score.is_nan() { f64::na() } else { score };
    scores.map_or(Value::Null, |all| Value::Reals(all.into_iter().map(with_na).collect()))
}

fn counts(summary: &Summary, skipped: [usize; 2]) -> Value {
    let (points, matched) = (summary.points(), summary.matched());
    let row = |count: &dyn Fn(usize) -> usize| Value::Reals(vec![count(0) as f64, count(1) as f64]);
    let rows = [
        ("all", row(&|side| points[side] + skipped[side])),
        ("matched", row(&|side| matched[side])),
        ("unmatched", row(&|side| points[side] - matched[side])),
        ("effective", Value::Reals(summary.effective_sizes().to_vec())),
    ];
    let skipped = (skipped != [0, 0]).then(|| ("skipped", row(&|side| skipped[side])));
    Value::list(rows.into_iter().chain(skipped))
}

fn columns_of(balance: &Balance) -> Value {
    let rows = balance.rows();
    let names = Value::Texts(rows.iter().map(|row| row.name().to_owned()).collect());
    let mut figures: Vec<(String, Vec<f64>)> = Vec::new();
    for (nth, (name, figure)) in rows.iter().flat_map(|row| row.figures().enumerate()) {
        match figures.get_mut(nth) {
            Some((_, column)) => column.push(figure),
            None => figures.push((name, vec![figure])),
        }
    }
    let missing = ["missing_s", "missing_t"].into_iter().enumerate().map(|(side, name)| {
        (
            name.to_owned(),
            Value::Integers(rows.iter().map(|it| it.missing()[side] as i32).collect()),
        )
    });
    let figures = figures.into_iter().map(|(name, column)| (name, Value::Reals(column)));
    Value::list([("covariate".to_owned(), names)].into_iter().chain(figures).chain(missing))
}
