//! Problems with a window and soft demands.

use linematch::harness::Family;
use linematch::{Problem, Window};

use super::{Columns, integers};

/// A family's positions, the most of T for each S (`None` keeps the family's capacities), and the
/// window in mean gaps between points.
pub const CASES: [(Family, Option<u32>, u64); 10] = [
    (Family::Uniform, Some(1), 3),
    (Family::Uniform, Some(1), 100),
    (Family::Uniform, Some(3), 10),
    (Family::Uniform, None, 3),
    (Family::Drifting, Some(1), 100),
    (Family::Drifting, Some(3), 10),
    (Family::Drifting, None, 100),
    (Family::Events, Some(1), 1),
    (Family::Crowded, None, 1),
    (Family::Outbid, None, 17),
];

/// One of the [`CASES`], at some size.
pub struct Case {
    /// Its first cells in a table.
    pub name: String,
    /// Its points.
    pub columns: Columns<i64>,
    /// Its window.
    pub window: Window<u64>,
}

impl Case {
    /// The case with this many points.
    pub fn new((family, ratio, gaps): (Family, Option<u32>, u64), points: usize) -> Case {
        let mut columns = integers(family, points, 1);
        if let Some(ratio) = ratio {
            for (side, (demand, capacity)) in [(ratio, ratio), (0, 1)].into_iter().enumerate() {
                columns.demands[side].fill(demand);
                columns.capacities[side].fill(capacity);
            }
        }
        let bounds = ratio.map_or("full".to_owned(), |ratio| format!("1:{ratio}"));
        // These families have a thousand positions for each point.
        Case {
            name: format!("{family} | {bounds} | {gaps}"),
            columns,
            window: Window::around(1000 * gaps),
        }
    }

    /// The problem with the window and soft demands.
    pub fn problem(&self) -> Problem<'_, i64> {
        self.columns.problem().window(self.window).unwrap().partial()
    }
}
