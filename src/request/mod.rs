//! The one way in to a study, for the command and the bindings. It is no part of the library's API.
//!
//! - `options` defines every option once, with `option_row` and `option_types`, and makes the study.
//! - `validate` refuses options that do not go together.
//! - `front_end` spells an option for the command, Python or R.
//! - `points` is what a file's reader makes, or `frame` from columns in memory.
//! - `sides`, `bounds` and `strata` are the rules by which both do so.
//! - `names` compares and quotes a user's labels, and `ranking` sorts many.
//! - `wanted` lists the further columns that the options name.
//! - `variables` gives each of those its part in a study, and `checks` looks at their values.
//! - `report` words the result.

pub(crate) mod bounds;
pub(crate) mod checks;
pub mod frame;
mod front_end;
pub(crate) mod names;
mod option_row;
mod option_types;
mod options;
pub(crate) mod points;
pub(crate) mod ranking;
pub mod report;
pub(crate) mod sides;
pub(crate) mod strata;
mod validate;
mod variables;
pub(crate) mod wanted;

pub use self::front_end::FrontEnd;
pub use self::names::free_name;
#[cfg(feature = "cli")]
pub(crate) use self::option_row::spelled;
pub use self::option_row::{OptionRow, Scope, Section};
pub use self::option_types::OptionType;
pub use self::options::{Options, SECTIONS};
pub use self::points::PointColumns;
