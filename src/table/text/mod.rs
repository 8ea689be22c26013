//! Bytes to rows of cells, and back.

mod layout;
mod sheet;
mod source;
mod write;

pub(crate) use self::layout::same_name;
pub(super) use self::layout::{Layout, List};
pub(crate) use self::sheet::Sheet;
pub(super) use self::sheet::{Place, Row, composed, is_missing, tidy};
pub(crate) use self::source::Source;
pub(crate) use self::write::{CsvWriter, Guard};
