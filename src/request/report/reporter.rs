//! How a front end spells options and names points.

use crate::PointId;
use crate::request::front_end::FrontEnd;
use crate::request::points::PointColumns;

#[derive(Clone, Copy)]
pub(crate) struct Reporter<'a> {
    pub front_end: FrontEnd,
    pub points: &'a PointColumns<'a>,
    pub name: &'a dyn Fn(PointId) -> String,
    /// Whether points may have bounds of their own, which an option does not change.
    pub has_own_bounds: bool,
}
