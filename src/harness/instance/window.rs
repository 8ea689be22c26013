//! An instance's window, whose ends may be relative or negative, and the pairs that it allows.
//!
//! Nothing here is shared with the library, which is under test.

use std::mem::swap;

use bnum::types::I256;

use super::{Exact, Instance, float_of};
use crate::Side;
use crate::exact::ENDLESS;
use crate::model::{EndShape, Reach, Terms};

/// A share has at most so many decimal places, and its parts at most this size.
pub(crate) const MOST_PLACES: u32 = 18;
pub(crate) const MOST_PARTS: i64 = 1 << 62;

/// One end of the window, for code that treats both alike.
#[derive(Clone, Copy)]
pub(crate) enum End {
    Before,
    After,
}

impl End {
    pub const BOTH: [End; 2] = [End::After, End::Before];

    /// The code of the size of its fixed part.
    pub fn of(self, terms: &mut Terms) -> &mut u64 {
        match self {
            End::Before => &mut terms.reach.before,
            End::After => &mut terms.reach.after,
        }
    }

    pub fn shape(self, terms: &mut Terms) -> &mut EndShape {
        match self {
            End::Before => &mut terms.reach.before_shape,
            End::After => &mut terms.reach.after_shape,
        }
    }

    /// Gives it a share, as a case file would: over the least power of ten. `None` if there is none.
    pub fn set_share(self, terms: &mut Terms, parts: i64, whole: u64) -> Option<()> {
        let scaled = |power: u64| i128::from(parts) * i128::from(power);
        let mut powers = (0..=MOST_PLACES).map(|places| 10_u64.pow(places));
        let power = powers.find(|&power| scaled(power) % i128::from(whole) == 0)?;
        let parts = Some(scaled(power) / i128::from(whole));
        let parts = parts.filter(|parts| parts.abs() <= MOST_PARTS.into())? as i64;
        *self.shape(terms) = EndShape { parts, whole: power, ..*self.shape(terms) };
        Some(())
    }
}

fn ends(reach: Reach) -> [(u64, EndShape); 2] {
    [(reach.before, reach.before_shape), (reach.after, reach.after_shape)]
}

/// Codes are in the order of their lengths, so for floats this serves to compare.
fn signed((code, shape): (u64, EndShape)) -> i128 {
    if shape.is_negative { -i128::from(code) } else { code.into() }
}

/// The nearest window that the library's public methods take.
fn mended(mut terms: Terms) -> Reach {
    for end in End::BOTH {
        let (code, shape) = (*end.of(&mut terms), end.shape(&mut terms));
        shape.is_negative &= code > 0;
        *shape = if code == ENDLESS { EndShape::PLAIN } else { EndShape { fraction: 0, ..*shape } };
    }
    if ends(terms.reach).iter().any(|&(_, shape)| shape != EndShape::PLAIN) {
        // Both fixed parts are then given as positions are.
        for end in End::BOTH {
            let most = i64::MAX.cast_unsigned() + u64::from(end.shape(&mut terms).is_negative);
            let code = end.of(&mut terms);
            *code = if *code == ENDLESS { ENDLESS } else { most.min(*code) };
        }
    }
    let [before @ (_, a), after @ (_, b)] = ends(terms.reach);
    let fixed = signed(before) + signed(after);
    let shares =
        i128::from(a.parts) * i128::from(b.whole) + i128::from(b.parts) * i128::from(a.whole);
    if fixed <= 0 && shares <= 0 && (fixed, shares) != (0, 0) {
        terms.reach = Reach { after: ENDLESS, after_shape: EndShape::PLAIN, ..terms.reach };
    }
    terms.reach
}

impl Instance {
    /// *Before* and *after*, each if it is a limit, as `(fixed, parts, whole)`. The end is `fixed` +
    /// |s| × `parts` / `whole`, where `whole` is a power of ten.
    ///
    /// ```
    /// # use linematch::{Points, Problem, WindowEnd, harness::Instance};
    /// let problem = Problem::new(Points::new(&[70_i64]), Points::new(&[77]))?;
    /// let problem = problem.window_between(WindowEnd::new(-1), WindowEnd::new(2).plus_share(1, 4))?;
    /// assert_eq!(Instance::of(&problem).window_parts(), [Some((-1, 0, 1)), Some((2, 25, 100))]);
    /// # Ok::<(), linematch::Error>(())
    /// ```
    ///
    /// # Panics
    /// If there is a window, and the positions are floats.
    pub fn window_parts(&self) -> [Option<(i128, i64, u64)>; 2] {
        assert!(!(self.floats && self.has_window()), "this instance has float positions");
        self.ends_with_shapes().map(|end @ (code, shape)| {
            (code != ENDLESS).then(|| (signed(end), shape.parts, shape.whole))
        })
    }

    /// *Before* and *after*, each as the code of its fixed part's size and its shape.
    pub(crate) fn ends_with_shapes(&self) -> [(u64, EndShape); 2] {
        ends(self.terms.reach)
    }

    fn has_end(&self, holds: impl Fn(EndShape) -> bool) -> bool {
        self.ends_with_shapes().into_iter().any(|(_, shape)| holds(shape))
    }

    pub(crate) fn has_share(&self) -> bool {
        self.has_end(|shape| shape.parts != 0)
    }

    /// Whether a fixed part or a share is negative, so that the window can leave out S itself.
    pub(crate) fn has_negative_end(&self) -> bool {
        self.has_end(|shape| shape.is_negative || shape.parts < 0)
    }

    /// Whether the window is more than two lengths.
    pub(crate) fn has_shaped_window(&self) -> bool {
        self.has_end(|shape| shape != EndShape::PLAIN)
    }

    /// The sweeps take shares from 0 to 1, or else a negative fixed part.
    pub(crate) fn window_suits_sweeps(&self) -> bool {
        !(self.has_share() && self.has_negative_end()
            || self.has_end(|shape| shape.parts.unsigned_abs() > shape.whole))
    }

    pub(crate) fn has_valid_window(&self) -> bool {
        mended(self.terms) == self.terms.reach
    }

    /// Puts right whatever a change to an end has made invalid.
    pub(crate) fn mend_window(&mut self) {
        self.terms.reach = mended(self.terms);
    }

    /// Mirroring the positions and swapping the sides each turn "before" into "after".
    pub(crate) fn turn_window(&mut self) {
        let Reach { before, after, before_shape, after_shape } = &mut self.terms.reach;
        swap(before, after);
        swap(before_shape, after_shape);
    }

    /// The positions reflected, with the same pairs in the window. `None` if one would overflow.
    pub(crate) fn mirrored(&self) -> Option<Instance> {
        // `!` negates a float's code, and mirrors an integer about −½. A share needs that to be 0.
        let step = i64::from(self.has_share() && !self.floats);
        let mut mirrored = self.clone();
        for point in mirrored.sides.iter_mut().flatten() {
            point.position = (!point.position).checked_add(step)?;
        }
        mirrored.turn_window();
        Some(mirrored)
    }

    /// The two ends as a case file has them.
    pub(crate) fn end_texts(&self) -> [String; 2] {
        self.ends_with_shapes().map(|(code, EndShape { is_negative, parts, whole, .. })| {
            if code == ENDLESS {
                return "inf".to_owned();
            }
            let fixed = format!("{}{}", if is_negative { "-" } else { "" }, self.length_text(code));
            let share = percentage(parts.unsigned_abs(), whole);
            match (code, parts.signum()) {
                (_, 0) => fixed,
                (0, 1) => share,
                (0, _) => format!("-{share}"),
                (_, 1) => format!("{fixed}+{share}"),
                _ => format!("{fixed}-{share}"),
            }
        })
    }

    /// `s − before ≤ t ≤ s + after`
    pub(super) fn is_in_window(&self, s: usize, t: usize) -> bool {
        let [s, t] = [self.sides[Side::S][s].position, self.sides[Side::T][t].position];
        End::BOTH.into_iter().all(|end| self.is_within(end, s, t))
    }

    /// Whether the position `t` is not beyond this end of the window of an S at `s`.
    pub(crate) fn is_within(&self, end: End, s: i64, t: i64) -> bool {
        let [before, after] = self.ends_with_shapes();
        let (from, to, limit @ (code, shape)) = match end {
            End::Before => (t, s, before),
            End::After => (s, t, after),
        };
        if code == ENDLESS {
            return true;
        }
        // The share has to cover what the fixed part leaves. The others need no products.
        if self.floats {
            let exact = |code: i64| Exact::of_float(float_of(code));
            let size = f64::from_bits(code);
            let fixed = Exact::of_float(if shape.is_negative { -size } else { size });
            let left = exact(to) - exact(from) - fixed;
            match shape.parts {
                0 => left <= Exact::default(),
                parts => {
                    left * shape.whole.cast_signed() <= Exact::of_float(float_of(s).abs()) * parts
                }
            }
        } else {
            let left = i128::from(to) - i128::from(from) - signed(limit);
            match shape.parts {
                0 => left <= 0,
                parts => {
                    I256::from(left) * I256::from(shape.whole)
                        <= I256::from(s.unsigned_abs()) * I256::from(parts)
                }
            }
        }
    }
}

/// `whole` is a power of ten.
fn percentage(parts: u64, whole: u64) -> String {
    let (hundredfold, whole) = (u128::from(parts) * 100, u128::from(whole));
    let decimals = format!(".{:01$}", hundredfold % whole, whole.ilog10() as usize);
    format!("{}{}%", hundredfold / whole, decimals.trim_end_matches('0').trim_end_matches('.'))
}
