//! The fitted score, against the definition of a logistic regression's maximum.
//!
//! Scores are that maximum exactly if they are linear in the columns, and their residuals sum to 0
//! against each column. Whether there is one is settled by trying every direction in whole numbers.

use linematch::request::frame::{Call, Cells, Codes, Column, Frame, Frames, Mask, Origin};
use linematch::request::{FrontEnd, Options};
use proptest::prelude::*;

#[derive(Clone, Copy, Debug)]
struct Person {
    is_treated: bool,
    numbers: [i64; 2],
    level: i32,
}

const LEVELS: i32 = 3;

fn column<'a>(name: &str, cells: Cells<'a>) -> Column<'a> {
    Column {
        name: name.to_owned(),
        origin: Origin::Memory { frame: None, first_row: 0 },
        cells,
        mask: Mask::None,
        times: None,
    }
}

/// The scores and the notes, or the error. The first number is put in another `unit` and `origin`.
fn fit(people: &[Person], (unit, origin): (f64, f64)) -> Result<(Vec<f64>, String), String> {
    let treat = Vec::from_iter(people.iter().map(|it| i64::from(it.is_treated)));
    let x = Vec::from_iter(people.iter().map(|it| (it.numbers[0] as f64 + origin) * unit));
    let y = Vec::from_iter(people.iter().map(|it| it.numbers[1]));
    let levels = Vec::from_iter(people.iter().map(|it| it.level));
    let labels = Vec::from_iter((0..LEVELS).map(|it| format!("level {it}")));
    let named = [
        ("x", Cells::Floats((&x).into())),
        ("site", Cells::Labels(labels, Codes::Wide((&levels).into()))),
        ("y", Cells::Integers((&y).into())),
    ];

    let mut options = Options::new(FrontEnd::Python);
    named.iter().for_each(|(name, _)| options.set("fit", Some(name)).unwrap());
    let named = named.map(|(name, cells)| (name.to_owned(), column(name, cells))).into();
    let frame = Frame { position: None, named, demand: None, capacity: None, by: Vec::new() };
    let input = Frames::Together(Box::new((
        frame,
        column("treat", Cells::Integers((&treat).into())),
        &[][..],
    )));
    let call = Call::new(input, options).map_err(|it| it.message)?;
    let matched = call.solve().unwrap();
    Ok((matched.fitted_scores().unwrap(), matched.notes().join("\n")))
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Separation {
    None,
    /// Some score puts no control above a treated, and does not tie them all.
    OfSome,
    OfAll,
}

/// Each level has a constant of its own, so a direction must only order the people within each.
fn separation(people: &[Person]) -> Separation {
    let along = |[a, b]: [i64; 2]| {
        let gaps_in = |level: i32| {
            let of = |is_treated| {
                let own = people
                    .iter()
                    .filter(move |it| (it.level, it.is_treated) == (level, is_treated));
                own.map(|it| a * it.numbers[0] + b * it.numbers[1])
            };
            let gaps = Vec::from_iter(of(true).flat_map(|s| of(false).map(move |t| s - t)));
            let is_one_sided = gaps.is_empty() && of(true).chain(of(false)).count() > 0;
            if is_one_sided { vec![1] } else { gaps }
        };
        let gaps = Vec::from_iter((0..LEVELS).flat_map(gaps_in));
        match (gaps.iter().min().unwrap(), gaps.iter().max().unwrap()) {
            (1.., _) => Separation::OfAll,
            (0, 1..) => Separation::OfSome,
            _ => Separation::None,
        }
    };
    // An edge of the cone of such directions is normal to a gap, and its inside holds a sum of two.
    (-8..=8).flat_map(|a| (-8..=8).map(move |b| along([a, b]))).max().unwrap()
}

fn columns(people: &[Person]) -> Vec<Vec<f64>> {
    let numbers = [0, 1].map(|nth| people.iter().map(|it| it.numbers[nth] as f64).collect());
    let indicator = |level| people.iter().map(|it| f64::from(it.level == level)).collect();
    numbers.into_iter().chain((0..LEVELS).map(indicator)).collect()
}

/// Whether elimination with the columns leaves nothing of the scores.
fn is_linear(mut columns: Vec<Vec<f64>>, mut scores: Vec<f64>) -> bool {
    while let Some(column) = columns.pop() {
        let pivot = (0..column.len()).max_by(|&a, &b| column[a].abs().total_cmp(&column[b].abs()));
        let Some(pivot) = pivot.filter(|&at| column[at].abs() > 1e-9) else { continue };
        for other in columns.iter_mut().chain([&mut scores]) {
            let share = other[pivot] / column[pivot];
            other.iter_mut().zip(&column).for_each(|(own, cell)| *own -= share * cell);
        }
    }
    scores.iter().all(|left| left.abs() < 1e-8)
}

fn people() -> impl Strategy<Value = Vec<Person>> {
    let person = (any::<bool>(), [0..5_i64, 0..5], 0..LEVELS)
        .prop_map(|(is_treated, numbers, level)| Person { is_treated, numbers, level });
    let has_both =
        |people: &Vec<Person>| people.iter().any(|it| it.is_treated != people[0].is_treated);
    prop::collection::vec(person, 2..30).prop_filter("one side is empty", has_both)
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 2000,
        rng_seed: prop::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn the_scores_are_the_maximum_or_the_user_hears_that_there_is_none(
        people in people(),
        scale in prop::sample::select(&[(1.0, 0.0), (-1e300, 0.0), (1e-300, 0.0), (1.0, 1.7e15)]),
    ) {
        let (fitted, separation) = (fit(&people, scale), separation(&people));
        if separation == Separation::OfAll {
            prop_assert!(fitted.unwrap_err().contains("perfectly separated"));
            return Ok(());
        }
        let (scores, notes) = fitted.unwrap();
        prop_assert_eq!(notes.contains("does not converge"), separation == Separation::OfSome);
        for column in columns(&people) {
            let residual = |(it, score): (&Person, &f64)| {
                f64::from(it.is_treated) - 1.0 / (1.0 + (-score).exp())
            };
            let slope: f64 = people.iter().zip(&scores).map(residual).zip(column).map(|(a, b)| a * b).sum();
            prop_assert!(slope.abs() < 1e-6, "{slope}");
        }
        prop_assert!(is_linear(columns(&people), scores));
    }
}
