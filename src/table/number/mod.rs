//! Cells to numbers, and back.
//!
//! 1. [`spelling`] makes a number plain, under the decimal mark that the [`evidence`] of its
//!    file shows. An amount of [`money`] first loses its [`currency`] and its brackets.
//! 2. [`decimal`] parses that exactly.
//! 3. It becomes one of the [`positions`], or a [`bound`](mod@bound).

mod bound;
mod currency;
pub(super) mod decimal;
mod evidence;
mod money;
mod positions;
mod spelling;

pub(super) use self::bound::bound;
pub(super) use self::currency::Currency;
pub(super) use self::decimal::one_spelling;
pub(super) use self::evidence::{MarkEvidence, Ruling};
pub(super) use self::money::{Money, Trim};
pub(super) use self::positions::{Value, Values};
pub use self::spelling::Mark;
pub(super) use self::spelling::{as_number, is_number};
