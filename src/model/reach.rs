//! A problem's window: which pairs of positions may be matched.

use std::cmp::Ordering;

use crate::exact::{ENDLESS, FloatSum, LengthCode, Position, ZERO_KEY};
use crate::{Error, Side, Window, WindowEnd};

/// A pair is in reach if `s − before ≤ t ≤ s + after`.
///
/// The size of each end's fixed part is the [code](crate::exact::LengthCode) of a length, or
/// [`ENDLESS`], and its shape says the rest. The solvers and the certificates never read an end. They
/// ask the methods, which are given both positions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Reach {
    pub before: u64,
    pub after: u64,
    pub before_shape: EndShape,
    pub after_shape: EndShape,
}

/// An end is ± its fixed part + (`parts` × |s| + `fraction`) / `whole`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct EndShape {
    pub is_negative: bool,
    pub parts: i64,
    pub whole: u64,
    /// Between integers, this holds the decimal places of a fixed part that is not whole.
    pub fraction: u64,
}

impl EndShape {
    pub const PLAIN: EndShape = EndShape { is_negative: false, parts: 0, whole: 1, fraction: 0 };

    /// `None` beyond the limits that keep the test between integers within 128 bits.
    pub fn of_share(parts: i64, whole: u64) -> Option<EndShape> {
        let is_in_range = (1..=10_u64.pow(18)).contains(&whole) && parts.unsigned_abs() <= 1 << 62;
        is_in_range.then_some(if parts == 0 {
            EndShape::PLAIN
        } else {
            EndShape { parts, whole, ..EndShape::PLAIN }
        })
    }

    /// Whether `to` − `from` is at most the end with this shape and `code`, for an S at `s`.
    #[inline]
    fn covers<P: Position>(self, code: u64, [from, to, s]: [P; 3]) -> bool {
        if code == ENDLESS && !self.is_negative {
            return true;
        }
        if P::IS_FLOAT {
            return self.covers_floats(f64::from_bits(code), [from, to, s].map(P::nearest_float));
        }
        let fixed = if self.is_negative { -i128::from(code) } else { code.into() };
        // Keys lie as far apart as their integers do.
        let beyond = i128::from(to.key()) - i128::from(from.key()) - fixed;
        let size = s.key().abs_diff(ZERO_KEY);
        beyond * i128::from(self.whole)
            <= i128::from(self.parts) * i128::from(size) + i128::from(self.fraction)
    }

    #[inline]
    fn covers_floats(self, size: f64, [from, to, s]: [f64; 3]) -> bool {
        let fixed = if self.is_negative { -size } else { size };
        let (difference, share) = (to - from, self.parts as f64 / self.whole as f64 * s.abs());
        // Floats settle all but the pairs that lie within their rounding of the edge. An overflow
        // makes the doubt infinite or NaN, and so is settled exactly too.
        let doubt = (difference.abs() + size + share.abs()) * 1e-15 + f64::MIN_POSITIVE;
        let room = fixed + share - difference;
        if room.abs() > doubt { room > 0.0 } else { self.covers_exactly([from, -to, fixed], s) }
    }

    #[cold]
    fn covers_exactly(self, terms: [f64; 3], s: f64) -> bool {
        let mut room = FloatSum::new();
        terms.into_iter().for_each(|term| room.add_times(term, self.whole));
        room.add_times(s.copysign(self.parts as f64), self.parts.unsigned_abs());
        !room.is_negative()
    }
}

impl Reach {
    pub const ENDLESS: Reach = Reach {
        before: ENDLESS,
        after: ENDLESS,
        before_shape: EndShape::PLAIN,
        after_shape: EndShape::PLAIN,
    };

    pub fn of<D: Copy + LengthCode>(window: Window<D>) -> Result<Reach, Error> {
        let (before, after) =
            window.before().code().zip(window.after().code()).ok_or(Error::BadWindow)?;
        Ok(Reach { before, after, ..Reach::ENDLESS })
    }

    pub fn between<P: Position>(before: WindowEnd<P>, after: WindowEnd<P>) -> Result<Reach, Error> {
        let end = |WindowEnd { fixed, share: (parts, whole) }: WindowEnd<P>| {
            let shape = EndShape::of_share(parts, whole).ok_or(Error::BadWindow)?;
            let Some(fixed) = fixed else { return Ok((ENDLESS, EndShape::PLAIN)) };
            // A key lies as far from that of zero as the code of its size says.
            let (code, is_negative) = (fixed.key().abs_diff(ZERO_KEY), fixed.key() < ZERO_KEY);
            if fixed.is_finite() {
                Ok((code, EndShape { is_negative, ..shape }))
            } else {
                Err(Error::BadWindow)
            }
        };
        let ((before, before_shape), (after, after_shape)) = (end(before)?, end(after)?);
        let reach = Reach { before, after, before_shape, after_shape };
        if reach.is_empty() { Err(Error::EmptyWindow) } else { Ok(reach) }
    }

    /// Whether the window's width is negative for every S but perhaps one at 0.
    fn is_empty(&self) -> bool {
        let (a, b) = (self.before_shape, self.after_shape);
        // Codes are in the order of their lengths.
        let signed = |code: u64, shape: EndShape| {
            if shape.is_negative { -i128::from(code) } else { code.into() }
        };
        let fixed = (signed(self.before, a) + signed(self.after, b)).cmp(&0);
        let shares = (i128::from(a.parts) * i128::from(b.whole)
            + i128::from(b.parts) * i128::from(a.whole))
        .cmp(&0);
        is_empty_window(fixed, shares)
    }

    /// Whether the sweep can take it. Its ends must never fall as S rises, and either S must lie
    /// between them or they must be fixed.
    pub fn suits_sweep(&self) -> bool {
        let shapes = [self.before_shape, self.after_shape];
        match self.earlier_side() {
            None => {
                shapes.iter().all(|it| u64::try_from(it.parts).is_ok_and(|parts| parts <= it.whole))
            }
            Some(_) => shapes.iter().all(|it| it.parts == 0),
        }
    }

    /// If a fixed part is negative, the side whose end of every pair lies some way before the other.
    #[inline]
    pub fn earlier_side(&self) -> Option<Side> {
        let is_earlier = |side: Side| [self.before_shape, self.after_shape][side].is_negative;
        Side::BOTH.into_iter().find(|&side| is_earlier(side))
    }

    #[inline]
    pub fn allows<P: Position>(&self, s: P, t: P) -> bool {
        self.extends(Side::S, s, t) & self.extends(Side::T, t, s)
    }

    /// Whether a point of `side` at `from` may have a partner as far to its right as `to`. If its end
    /// is negative, that must lie some way to its left.
    #[inline]
    pub fn extends<P: Position>(&self, side: Side, from: P, to: P) -> bool {
        let (code, shape, s) = match side {
            Side::S => (self.after, &self.after_shape, from),
            Side::T => (self.before, &self.before_shape, to),
        };
        if shape.parts == 0 && !shape.is_negative {
            from.reaches(to, code)
        } else {
            shape.covers(code, [from, to, s])
        }
    }

    /// The code of the end to the right of `side`, if the window is fixed and holds 0. A loop can then
    /// ask [`reaches`](crate::exact::Sealed::reaches) itself, and test the shape only once.
    #[inline]
    pub fn plain_end(&self, side: Side) -> Option<u64> {
        ([self.before_shape, self.after_shape] == [EndShape::PLAIN; 2])
            .then_some([self.after, self.before][side])
    }

    /// Whether some pair could cover the whole stretch from `left` to `right`.
    #[inline]
    pub fn may_span<P: Position>(&self, left: P, right: P) -> bool {
        self.extends(Side::S, left, right) || self.extends(Side::T, left, right)
    }
}

/// For a window whose two fixed parts, and two shares, have sums that compare so with 0.
pub(crate) fn is_empty_window(fixed: Ordering, shares: Ordering) -> bool {
    fixed.max(shares).is_le() && fixed.min(shares).is_lt()
}
