//! A column beside the position, on which a study matches or sets a condition.

use std::borrow::Cow;

use super::amount::scaled;
use super::sides::{AnySides, Sides};
use super::timeline::Timeline;
use crate::{Points, Side};

/// Both sides' values in one column, as one type at one scale.
#[derive(Clone, Debug)]
pub(crate) enum Positions<'a> {
    /// A value of 1 stands for 10^`exponent`.
    Decimals {
        values: [Cow<'a, [i64]>; 2],
        exponent: i16,
    },
    Floats([Cow<'a, [f64]>; 2]),
}

impl Positions<'_> {
    /// The values as points, whose bounds mean nothing.
    pub fn sides(&self) -> AnySides<'_> {
        fn points<'a, P: Clone>(values: &'a [Cow<'_, [P]>; 2]) -> [Points<'a, P>; 2] {
            Side::BOTH.map(|side| Points::new(&values[side][..]))
        }
        match self {
            Positions::Decimals { values, exponent } => {
                AnySides::Decimals(Sides::new(points(values), *exponent))
            }
            Positions::Floats(values) => AnySides::Floats(Sides::new(points(values), 0)),
        }
    }
}

/// A column of numbers or times.
#[derive(Clone, Debug)]
pub(crate) struct Measured<'a> {
    pub positions: Positions<'a>,
    pub timeline: Option<Timeline>,
    /// The points of T that have no value, and no place among the positions, in ascending order.
    /// Only the end of a period can be open like that.
    pub open: Vec<u32>,
}

#[derive(Clone, Debug)]
pub(crate) enum VariableValues<'a> {
    Measured(Measured<'a>),
    /// Each point's place among some labels.
    Categories {
        labels: Vec<String>,
        codes: [Vec<u32>; 2],
    },
    /// Those of the study's position, after any logit or offset.
    Position,
}

#[derive(Clone, Debug)]
pub(crate) struct Variable<'a> {
    pub name: String,
    pub values: VariableValues<'a>,
}

/// A variable as the study uses it.
#[derive(Clone, Copy)]
pub(crate) enum View<'a> {
    Numbers(AnySides<'a>, Option<Timeline>),
    Categories(&'a [String], &'a [Vec<u32>; 2]),
}

impl Variable<'_> {
    pub fn view<'a>(&'a self, position: AnySides<'a>, timeline: Option<Timeline>) -> View<'a> {
        match &self.values {
            VariableValues::Measured(it) => View::Numbers(it.positions.sides(), it.timeline),
            VariableValues::Categories { labels, codes } => View::Categories(labels, codes),
            VariableValues::Position => View::Numbers(position, timeline),
        }
    }
}

/// One column's values in S and in T.
pub(crate) type Floats = [Vec<f64>; 2];

/// A variable in its own units. A category counts as its number among the labels.
pub(crate) fn floats(view: View<'_>) -> Floats {
    match view {
        View::Numbers(AnySides::Decimals(Sides { points, exponent, origin }), _) => {
            points.map(|points| {
                points
                    .positions
                    .iter()
                    .map(|&it| scaled((origin + i128::from(it)) as f64, exponent))
                    .collect()
            })
        }
        View::Numbers(AnySides::Floats(sides), _) => sides.points.map(|it| it.positions.to_vec()),
        View::Categories(_, codes) => {
            codes.each_ref().map(|it| it.iter().map(|&code| code.into()).collect())
        }
    }
}
