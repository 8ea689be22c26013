//! Properties of the layers above the solvers. Their inputs are no instances, but bytes that are
//! read as [`choices`].
//!
//! - A [`cohort`] is a small table, and its [`plan`] the options for it. [`files`] writes both out.
//! - [`study`](mod@study) holds what the library makes of them to a [`model`] of the docs, which has its own
//!   [`distances`], its own [`optimum`] and its own [`statistics`].
//! - [`outputs`](mod@outputs) reads each format back, and [`front_ends`](mod@front_ends) solves the same table from memory.
//! - [`times`](mod@times) reads known [`values`] back from a [`calendar`]'s notations and from [`money`]'s. With the
//!   feature `workbook`, they come from typed cells too.
//!
//! The models and the writers use nothing of the code that they judge.

mod calendar;
mod choices;
mod cohort;
mod distances;
mod files;
mod front_ends;
mod model;
mod money;
mod optimum;
mod outputs;
mod plan;
mod statistics;
mod study;
mod times;
mod values;
#[cfg(feature = "workbook")]
mod workbooks;

pub(super) use self::front_ends::front_ends;
pub(super) use self::outputs::outputs;
pub(super) use self::study::study;
pub(super) use self::times::times;

#[cfg(test)]
mod tests {
    use super::choices::Choices;
    use super::study::Reached;
    use super::*;
    use crate::harness::generate::digest;
    use crate::model::random::Random;

    fn inputs() -> impl Iterator<Item = Vec<u8>> {
        let mut random = Random::new(1);
        (0..1000).map(move |nth| (0..80 + nth % 240).map(|_| random.next() as u8).collect())
    }

    #[test]
    fn the_model_settles_nearly_every_study_and_most_are_feasible() {
        let reached = Vec::from_iter(inputs().map(|bytes| study(&bytes).unwrap()));
        let count = |kind| reached.iter().filter(|&&it| it == kind).count();
        let counts = [Reached::Solved, Reached::Infeasible, Reached::Undecided].map(count);
        assert!(counts[0] > 700 && counts[1] > 100 && counts[2] < 80, "{counts:?}");
    }

    /// A stored artifact fails again only if the same is made of it.
    #[test]
    fn what_is_made_of_an_input_is_pinned() {
        let made = inputs().map(|bytes| {
            let (cohort, choices) =
                (cohort::Cohort::of(&mut Choices(&bytes)), &mut Choices(&bytes));
            let (notation, style) =
                (calendar::Notation::of(choices), money::MoneyStyle::of(choices));
            let cells = cohort.sheets().into_iter().flat_map(|sheet| sheet.rows.concat());
            let flags = cohort.keywords().into_iter().map(|(name, text)| format!("{name}={text}"));
            let values = [notation.text(notation.time(choices)), style.text(style.cents(choices))];
            String::from_iter(cells.chain(flags).chain(values))
        });
        assert_eq!(digest(String::from_iter(made).as_bytes()), 6_090_279_801_102_988_136);
    }
}
