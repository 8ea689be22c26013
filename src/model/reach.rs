//! A problem's window: which pairs of positions may be matched.

use crate::exact::{ENDLESS, LengthCode, Position};
use crate::{Error, Side, Window};

/// A pair is in reach if `s − before ≤ t ≤ s + after`.
///
/// Each end is the [code](crate::exact::LengthCode) of a length, or [`ENDLESS`]. The solvers and the
/// certificates never read an end. They ask the methods, which are given both positions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Reach {
    pub before: u64,
    pub after: u64,
}

impl Reach {
    pub const ENDLESS: Reach = Reach { before: ENDLESS, after: ENDLESS };

    pub fn of<D: Copy + LengthCode>(window: Window<D>) -> Result<Reach, Error> {
        let (before, after) =
            window.before().code().zip(window.after().code()).ok_or(Error::BadWindow)?;
        Ok(Reach { before, after })
    }

    #[inline]
    pub fn allows<P: Position>(&self, s: P, t: P) -> bool {
        self.extends(Side::S, s, t) & self.extends(Side::T, t, s)
    }

    /// Whether a point of `side` at `from` may have a partner as far to its right as `to`.
    #[inline]
    pub fn extends<P: Position>(&self, side: Side, from: P, to: P) -> bool {
        from.reaches(to, if side == Side::S { self.after } else { self.before })
    }

    /// Whether some pair could cover the whole stretch from `left` to `right`.
    #[inline]
    pub fn may_span<P: Position>(&self, left: P, right: P) -> bool {
        left.reaches(right, self.before.max(self.after))
    }
}
