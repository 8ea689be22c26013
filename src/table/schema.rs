//! What the caller says about a file.

use super::number::Mark;
use crate::model::{Bounds, UNLIMITED};

/// The version of the case file that this release reads and writes.
pub(crate) const FORMAT: u32 = 1;

/// Which columns to read, and how. A column that is not named here goes by its standard name.
#[derive(Clone, Debug)]
pub(crate) struct Schema {
    pub side: Option<String>,
    pub position: Option<String>,
    pub id: Option<String>,
    pub demand: Option<String>,
    pub capacity: Option<String>,
    pub by: Vec<String>,
    pub s_value: Option<String>,
    pub mark: Option<Mark>,
    /// Each side's bounds for points that give none.
    pub defaults: [Bounds; 2],
    pub skip_missing: bool,
}

impl Default for Schema {
    fn default() -> Schema {
        Schema {
            side: None,
            position: None,
            id: None,
            demand: None,
            capacity: None,
            by: Vec::new(),
            s_value: None,
            mark: None,
            defaults: [Bounds { demand: 1, capacity: UNLIMITED }; 2],
            skip_missing: false,
        }
    }
}
