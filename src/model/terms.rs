//! What a problem asks for besides its points: a window, soft demands, a number of pairs.

use crate::Side;
use crate::exact::{ENDLESS, Position};

/// Lengths are held as their [codes](crate::exact::LengthCode).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Terms {
    /// How far to its right a point of each side may have a partner: a window's *after* for S, and
    /// its *before* for T.
    pub reach: [u64; 2],
    pub demands: Demands,
    pub pair_count: Option<usize>,
}

/// What it means to leave a demand unmet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Demands {
    /// It is not allowed.
    Hard,
    /// It is worse than any distance, and worst if it leaves a point with no partner.
    Soft,
    /// Each partner that is lacking costs as much as this distance.
    Penalty(u128),
}

impl Terms {
    /// The problem that has none of the options.
    pub const PLAIN: Terms =
        Terms { reach: [ENDLESS; 2], demands: Demands::Hard, pair_count: None };

    pub fn is_plain(&self) -> bool {
        *self == Terms::PLAIN
    }

    pub fn penalty(&self) -> Option<u128> {
        if let Demands::Penalty(code) = self.demands { Some(code) } else { None }
    }

    #[inline]
    pub fn is_in_reach<P: Position>(&self, s: P, t: P) -> bool {
        s.reaches(t, self.reach[Side::S]) & t.reaches(s, self.reach[Side::T])
    }

    /// Whether a pair could cover the stretch from `left` to `right`.
    #[inline]
    pub fn may_span<P: Position>(&self, left: P, right: P) -> bool {
        left.reaches(right, self.reach[Side::S].max(self.reach[Side::T]))
    }
}

impl Default for Terms {
    fn default() -> Terms {
        Terms::PLAIN
    }
}
