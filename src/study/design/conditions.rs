//! What a user asks of every pair of a study that is off the line.

use std::ops::Range;

use super::amount::Amount;
use super::metric::StatedRadius;
use super::sides::{AnySides, with_sides};
use super::spread::{Uncounted, without};
use super::variable::{Measured, Variable, VariableValues};
use super::window::{ExactWindow, StatedWindow};
use crate::Side;
use crate::exact::ENDLESS;
use crate::model::Reach;
use crate::model::network::{Condition, Span};
use crate::study::error::BadRule;

#[derive(Debug)]
pub(crate) enum StatedCondition<'a> {
    /// The window of the study's rules.
    PositionWindow,
    Window {
        column: String,
        values: Measured<'a>,
        window: StatedWindow,
    },
    /// A time of S must lie within a period of T.
    Period {
        /// The columns of the time, the start and the end. With no time, S has a period too, which must
        /// meet T's.
        columns: [String; 3],
        /// S's time with T's start, and S's time with T's end.
        limits: Box<[Measured<'a>; 2]>,
        /// For risk sets, where T has each point of S. A case is at risk until its own time, and is
        /// not its own control.
        cases: Option<Vec<u32>>,
    },
    Differ {
        column: String,
        codes: [Vec<u32>; 2],
    },
    Radius(StatedRadius),
}

/// What a stated condition has come to.
#[derive(Clone, Debug)]
pub(crate) struct ExactCondition<'a> {
    pub stated: &'a StatedCondition<'a>,
    /// The window, if it is one.
    pub window: Option<ExactWindow>,
    /// The numbers of the solver's conditions that stand for it.
    pub numbers: Range<usize>,
}

impl<'a> StatedCondition<'a> {
    /// What a sentence calls it.
    pub fn name(&self) -> String {
        match self {
            StatedCondition::PositionWindow => "the window on the position".to_owned(),
            StatedCondition::Window { column, .. } => format!("the window on {column}"),
            StatedCondition::Period { columns: [_, start, end], .. } => {
                format!("the period from {start} to {end}")
            }
            StatedCondition::Differ { column, .. } => format!("the need to differ in {column}"),
            StatedCondition::Radius(_) => "the radius".to_owned(),
        }
    }

    pub fn is_window_on(&self, variable: &Variable<'_>) -> bool {
        match self {
            StatedCondition::PositionWindow => matches!(variable.values, VariableValues::Position),
            StatedCondition::Window { column, .. } => *column == variable.name,
            _ => false,
        }
    }

    /// Adds what stands for it to the solver's `conditions`. A radius adds none, for it limits the cost.
    pub fn add_to(
        &'a self,
        conditions: &mut Vec<Condition>,
        position: AnySides<'_>,
        position_window: Option<ExactWindow>,
        uncounted: Uncounted<'_>,
        are_floats_printed: bool,
    ) -> Result<ExactCondition<'a>, BadRule> {
        let (first, mut exact) = (conditions.len(), None);
        match self {
            StatedCondition::PositionWindow => {
                exact = position_window;
                conditions.extend(exact.map(|it| spans(position, it.reach())));
            }
            StatedCondition::Window {
                column,
                values: Measured { positions, timeline, .. },
                window,
            } => {
                let values = positions.sides();
                let ends = (window.try_map(|rule, it| it.for_column(rule, *timeline)))
                    .and_then(|window| window.ends(values, uncounted))
                    .map_err(|error| error.on_column(column))?;
                exact = ends.map(|ends| ExactWindow::new(ends, values.exponent()));
                if are_floats_printed {
                    exact = exact.map(|it| it.as_printed(values, Amount::ZERO));
                }
                conditions.extend(exact.map(|it| spans(values, it.reach())));
            }
            StatedCondition::Period { limits, cases, .. } => {
                let [start, end] = &**limits;
                let has_started = Reach { before: ENDLESS, after: 0, ..Reach::ENDLESS };
                let has_not_ended = Reach { before: 0, after: ENDLESS, ..Reach::ENDLESS };
                conditions.push(spans(start.positions.sides(), has_started));
                conditions.push(with_open(spans(end.positions.sides(), has_not_ended), &end.open));
                if let Some(cases) = cases {
                    let all = Vec::from_iter(0..position.sizes()[Side::T] as u32);
                    let in_order = with_sides!(start.positions.sides(), |it| Condition::window(
                        [it.positions(Side::S); 2],
                        has_not_ended
                    ));
                    conditions.push(with_open(in_order, &Vec::from_iter(without(&all, cases))));
                    // The other rows share a code, so that those which are alike stay identical.
                    let mut codes = vec![all.len() as u32; all.len()];
                    cases.iter().for_each(|&case| codes[case as usize] = case);
                    conditions.push(Condition::differing([cases, &codes]));
                }
            }
            StatedCondition::Differ { codes: [s, t], .. } => {
                conditions.push(Condition::differing([s, t]))
            }
            StatedCondition::Radius(_) => {}
        }
        Ok(ExactCondition { stated: self, window: exact, numbers: first..conditions.len() })
    }
}

fn spans(sides: AnySides<'_>, reach: Reach) -> Condition {
    with_sides!(sides, |sides| Condition::window(Side::BOTH.map(|it| sides.positions(it)), reach))
}

/// Adds points of T at the indices `open`, with spans that meet every S.
fn with_open(Condition { spans: [s, closed], .. }: Condition, open: &[u32]) -> Condition {
    let (points, every_rank) =
        (closed.len() + open.len(), Span { start: 0, end: closed.len() as u32 + 1 });
    let (mut closed, mut open) = (closed.into_iter(), open.iter().peekable());
    let span = |index| open.next_if_eq(&&index).map_or_else(|| closed.next(), |_| Some(every_rank));
    Condition::meeting([s, (0..points as u32).filter_map(span).collect()])
}
