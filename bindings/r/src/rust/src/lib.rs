//! What the R package calls. [`columns`] and [`options`](mod@options) convert the arguments, `linematch::request`
//! does the work under a [`watch`], and [`reply`] converts the result.

mod columns;
mod options;
mod reply;
mod watch;

use std::convert::Infallible;

use linematch::Side;
use linematch::request::frame::{Call, Cost, Distances, Frames, Matched};
use linematch::study::Balance;
use savvy::{ListSexp, NotAvailableValue, Sexp, savvy};

use crate::columns::{HeldColumn, HeldFrame, field, text, texts};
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
        let call = Call::new(Frames::Apart(Box::new([s.lend(), t.lend()])), options(&arguments)?)?;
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
        let second_level = text(&arguments, "second_level")?;
        let input = Frames::Together(Box::new((frame.lend(), treatment.lend(), second_level)));
        let options = options(&arguments)?;
        let has_columns = !options.columns_wanted(Side::S).is_empty();
        let call = Call::new(input, options)?;
        let matched = watch::solve(&call, &arguments)?;

        let balance = matched.balance(&Vec::from_iter(covariates.iter().map(HeldColumn::lend)))?;
        let group = |number: u32| if number == 0 { i32::na() } else { number.cast_signed() };
        let fields = [
            ("group", Value::Integers(matched.groups().into_iter().map(group).collect())),
            ("weight", Value::Reals(matched.weights())),
            ("cost", cost(&matched)),
            ("counts", counts(&matched)),
            ("balance", columns_of(&balance)),
            ("report", Value::Texts(vec![matched.summary()])),
        ];
        // On a score alone the groups tell all, and the pairs would only take time.
        let of_pairs = has_columns.then(|| {
            let [s, t] = SIDES.map(|side| from_one(&matched.rows(side)));
            [("pairs", Value::list(pairs(&matched))), ("rows", Value::list([("s", s), ("t", t)]))]
        });
        Ok((Value::list(fields.into_iter().chain(of_pairs.into_iter().flatten())), matched.notes()))
    })
}

/// Each row's treatment as 1, 0 or NA, which is what a model needs.
#[savvy]
fn treated(arguments: ListSexp) -> savvy::Result<Sexp> {
    answer(|| {
        let column = HeldColumn::new(field(&arguments, "column")?)?;
        let (second_level, mut notes) = (text(&arguments, "second_level")?, Vec::new());
        let sides = column.lend().sides(&options(&arguments)?, second_level, &mut notes)?;
        let code = |side: Option<Side>| side.map_or(i32::na(), |side| (side == Side::S).into());
        Ok((Value::Integers(sides.into_iter().map(code).collect()), notes))
    })
}

#[savvy]
fn free_name(arguments: ListSexp) -> savvy::Result<Sexp> {
    answer(|| {
        let (wanted, taken) = (text(&arguments, "wanted")?, texts(&arguments, "taken")?);
        let (name, note) =
            linematch::request::free_name(wanted.unwrap_or_default(), |it| taken.contains(&it));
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

fn from_one(rows: &[u32]) -> Value {
    Value::Integers(rows.iter().map(|row| row.cast_signed() + 1).collect())
}

fn pairs(matched: &Matched<'_>) -> [(&'static str, Value); 3] {
    let distances = match matched.distances() {
        Distances::Whole(all) => all.into_iter().map(|it| it as f64).collect(),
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
        Cost::Float(cost) => cost,
    }])
}

fn counts(matched: &Matched<'_>) -> Value {
    let summary = matched.solution().summary();
    let [all, kept] = [summary.points(), summary.matched()].map(|it| it.map(|count| count as f64));
    let unmatched = SIDES.map(|side| all[side as usize] - kept[side as usize]);
    let rows = [
        ("all", all),
        ("matched", kept),
        ("unmatched", unmatched),
        ("effective", summary.effective_sizes()),
    ];
    Value::list(rows.map(|(name, row)| (name, Value::Reals(row.to_vec()))))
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
