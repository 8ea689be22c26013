//! How a front end spells options and names points.

use crate::PointId;

/// Each function takes an option's name in the library, such as `mean_ratio`.
#[derive(Clone, Copy, Debug)]
pub struct Syntax {
    /// The option alone.
    pub keyword: fn(&str) -> String,
    /// The option with a value.
    pub setting: fn(&str, &str) -> String,
    /// An option that is turned on.
    pub switch: fn(&str) -> String,
    /// The number of the first row.
    pub first_row: usize,
}

#[derive(Clone, Copy)]
pub(crate) struct Voice<'a> {
    pub syntax: Syntax,
    pub name: &'a dyn Fn(PointId) -> String,
    /// Whether points may have bounds of their own, which an option does not change.
    pub has_own_bounds: bool,
}
