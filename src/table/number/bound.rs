//! A demand or a capacity from its cell.

use super::decimal::{self, Decimal, Parsed};
use super::spelling::{Mark, plain};
use crate::model::points::UNLIMITED;
use crate::table::message::quoted;

/// An error is the cause, for the caller to place.
#[inline(always)]
pub(crate) fn bound(cell: &str, mark: impl FnOnce() -> Mark) -> Result<u32, String> {
    match cell.as_bytes() {
        &[digit @ b'0'..=b'9'] => Ok((digit - b'0').into()),
        _ => cell.parse().or_else(|_| spelled_otherwise(cell, mark())),
    }
}

fn spelled_otherwise(cell: &str, mark: Mark) -> Result<u32, String> {
    let is_unlimited =
        ["inf", "infinity", "unlimited"].iter().any(|word| cell.eq_ignore_ascii_case(word));
    let value = match decimal::parse(&plain(cell, mark)) {
        Some(Parsed::Exact(Decimal { digits, exponent })) => {
            decimal::shifted(digits, exponent).and_then(|whole| whole.try_into().ok())
        }
        _ => is_unlimited.then_some(UNLIMITED),
    };
    value.ok_or_else(|| format!("{} is not a whole number from 0 to {UNLIMITED}", quoted(cell)))
}
