//! All that takes a study off the line: its metric, and its conditions on other columns.

use super::metric::{StatedRadius, StudyMetric};
use super::rules::Rules;
use super::variable::{Measured, Variable};

#[derive(Debug)]
pub(crate) struct Further<'a> {
    /// The columns that make the distance. There is at least one.
    pub on: Vec<Variable<'a>>,
    pub metric: StudyMetric,
    pub radius: Option<StatedRadius>,
    pub windows: Vec<ColumnWindow<'a>>,
    pub during: Option<During<'a>>,
}

#[derive(Debug)]
pub(crate) struct ColumnWindow<'a> {
    pub name: String,
    pub values: Measured<'a>,
    /// Only their `within`, `before` and `after` are set.
    pub ends: Rules,
}

/// A time of S that must lie within a period of T.
#[derive(Debug)]
pub(crate) struct During<'a> {
    /// The columns of the time, the start and the end.
    pub names: [String; 3],
    /// S's time with T's start, and S's time with T's end.
    pub limits: [Measured<'a>; 2],
}
