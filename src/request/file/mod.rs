//! Files to a study and back.
//!
//! - `schema` names the wanted columns, and `fields` finds them in each file.
//! - `terms` reads the window and the like from the notes of a case file.
//! - `read` has the columns typed, puts them in their `places` in frames, and makes a `table` of their points.
//! - `costs` reads the user's own costs.
//! - `copy` repeats the table's rows in an `output`.
//! - `pairs` reads a matching instead of points, and `joined` one that repeats their rows.

#[cfg(feature = "harness")]
mod copy;
#[cfg(feature = "harness")]
mod costs;
mod fields;
#[cfg(feature = "harness")]
mod joined;
#[cfg(feature = "harness")]
pub(crate) mod output;
#[cfg(feature = "harness")]
mod pairs;
mod places;
mod read;
mod schema;
mod table;
mod terms;

#[cfg(feature = "harness")]
pub(crate) use self::pairs::read_pairs;
pub use self::schema::Schema;
pub use self::table::Table;
pub(crate) use self::terms::{FORMAT_WITH_COLUMNS, FORMAT_WITH_TERMS, PLAIN_FORMAT};
