//! Numbers as people write them.
//!
//! - `spelling` makes a number plain, under a decimal mark.
//! - `money` first takes off an amount's brackets and its `currency`.
//! - `angle` reads hours or degrees with their minutes and seconds.

mod angle;
mod currency;
mod money;
mod spelling;

pub(super) use self::angle::Angle;
pub(crate) use self::angle::Axis;
pub(super) use self::currency::Currency;
pub(super) use self::money::Money;
pub use self::spelling::Mark;
pub(crate) use self::spelling::{MarkClue, as_number, is_number, own_mark, plain};
