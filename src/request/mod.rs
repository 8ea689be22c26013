//! The one way in to a study, for the command and the bindings. It is no part of the library's API.
//!
//! - `options` defines every option once, with `option_row` and `option_types`, and makes the study.
//! - `validate` refuses options that do not go together.
//! - `front_end` spells an option for the command, Python or R.
//! - `file` reads the columns of files and writes the results, and `frame` does so in memory.
//! - `columns` makes `points` of those, by the rules of `sides`, `bounds` and `strata`.
//! - `costs` ties the user's own costs to those points.
//! - `ranking` sorts many labels, and `names` names the columns that are added.
//! - `wanted` lists the further columns that the options name.
//! - `variables` gives each of those its part in a study, and `checks` looks at their values.
//! - `report` words the result.

pub(crate) mod bounds;
pub(crate) mod checks;
mod columns;
mod costs;
#[cfg(feature = "table")]
#[cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]
pub(crate) mod file;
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
#[cfg(feature = "cli")]
pub(crate) use self::front_end::spelled;
pub use self::names::AddedName;
pub use self::option_row::{OptionRow, Scope, Section};
pub use self::option_types::OptionType;
pub use self::options::{Options, SECTIONS};
pub use self::points::PointColumns;
