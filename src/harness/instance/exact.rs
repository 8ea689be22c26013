//! Costs in exact arithmetic, for integers and floats alike.

use std::iter::Sum;
use std::ops::{Add, Mul, Shr, Sub};

use bnum::BInt;
use bnum::cast::As;
use bnum::types::I256;
use petgraph::algo::BoundedMeasure;

use super::Instance;
use crate::study::distance::shortest;

/// Every float is a multiple of 2^-1074 below 2^1024. That takes 2,098 bits, and sums get the rest.
type Wide = BInt<34>;

/// An integer, or where [costs are floats](Instance::has_float_costs) a count of 2^-1074.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Exact(Wide);

impl From<u128> for Exact {
    fn from(value: u128) -> Exact {
        Exact(Wide::from(value))
    }
}

impl Exact {
    /// Infinity counts as 2^1024, which is where rounding puts it.
    pub fn of_float(value: f64) -> Exact {
        let (exponent, fraction) =
            ((value.abs().to_bits() >> 52) as u32, value.to_bits() % (1 << 52));
        let magnitude = match exponent {
            0 => Wide::from(fraction),
            _ => Wide::from(fraction + (1 << 52)) << (exponent - 1),
        };
        Exact(if value < 0.0 { -magnitude } else { magnitude })
    }

    /// A finite end of the instance's window, or its penalty.
    pub fn of_length(instance: &Instance, code: u64) -> Exact {
        if instance.floats {
            Exact::of_float(f64::from_bits(code))
        } else if instance.has_float_costs() {
            Exact::of_whole(code.into())
        } else {
            u128::from(code).into()
        }
    }

    /// A whole number as a count of 2^-1074.
    pub fn of_whole(value: u128) -> Exact {
        Exact(Wide::from(value) << 1074_u32)
    }

    /// The total distance of some pairs.
    pub fn length(instance: &Instance, pairs: &[(usize, usize)]) -> Exact {
        if instance.floats || !instance.space.has_line_costs() {
            return pairs.iter().map(|&(s, t)| instance.cost(s, t)).sum();
        }
        // The commonest case needs no wide sums.
        let [s, t] = &instance.sides;
        let lengths = pairs.iter().map(|&(i, j)| u128::from(s[i].position.abs_diff(t[j].position)));
        lengths.sum::<u128>().into()
    }

    /// This times a share, rounded down. The share counts to 15 decimal places, so that 30% of 10 is
    /// 3, though the float 0.3 is a little less.
    pub fn times_share(self, share: f64) -> Exact {
        const WHOLE: u64 = 10_u64.pow(15);
        let [parts, whole] = [(share * WHOLE as f64).round() as u128, WHOLE.into()].map(Wide::from);
        // The limit leaves room to add the product to any cost.
        let product = (self.0 / whole).saturating_mul(parts).min(Wide::MAX >> 2_u32);
        Exact(product + self.0 % whole * parts / whole)
    }

    pub fn distance(self, other: Exact) -> Exact {
        Exact((self.0 - other.0).abs())
    }

    /// A cost that is an integer. One that does not fit is the greatest that does.
    pub fn whole(self) -> u128 {
        u128::try_from(self.0).unwrap_or(u128::MAX)
    }

    /// The bits from the lowest that is set to the highest. `None` for zero.
    pub fn bits(self) -> Option<std::ops::Range<u32>> {
        (!self.0.is_zero()).then(|| self.0.trailing_zeros()..self.0.unsigned_abs().bits())
    }

    /// This divided by 2^`bits`, which must fit.
    pub fn shifted_down(self, bits: u32) -> I256 {
        (self.0 >> bits).as_()
    }

    /// Rounds a count of 2^-1074 that is not negative to the nearest float, ties to even.
    pub fn nearest_float(self) -> f64 {
        let value = |bits: u64| Exact::of_float(f64::from_bits(bits));
        let (mut below, mut above) = (0, f64::INFINITY.to_bits());
        while above - below > 1 {
            let middle = below.midpoint(above);
            *(if value(middle) <= self { &mut below } else { &mut above }) = middle;
        }
        let nearest = [below, above].map(|bits| (self.distance(value(bits)), bits % 2, bits));
        f64::from_bits(nearest[0].min(nearest[1]).2)
    }

    pub fn size(self) -> Exact {
        Exact(self.0.abs())
    }

    /// As [`nearest_float`](Self::nearest_float), for a count of either sign.
    pub fn signed_float(self) -> f64 {
        if self.0.is_negative() { -self.size().nearest_float() } else { self.nearest_float() }
    }

    /// Whether `rounded` is the nearest float, ties to even, to some value within `slack` of this.
    pub fn rounds_to(self, rounded: f64, slack: Exact) -> bool {
        let is_even = rounded.to_bits().is_multiple_of(2);
        let beats = |neighbour: f64, value: Exact| {
            let [own, other] =
                [rounded, neighbour].map(|float| value.distance(Exact::of_float(float)));
            own < other || (own == other && is_even)
        };
        let nearest_allowed = Exact::of_float(rounded).clamp(self - slack, self + slack);
        beats(rounded.next_down(), nearest_allowed) && beats(rounded.next_up(), nearest_allowed)
    }

    pub fn text(self, instance: &Instance) -> String {
        match instance.has_float_costs() {
            true => shortest(self.nearest_float()),
            false => self.0.to_string(),
        }
    }
}

impl Add for Exact {
    type Output = Exact;

    fn add(self, other: Exact) -> Exact {
        Exact(self.0 + other.0)
    }
}

impl Sum for Exact {
    fn sum<Terms: Iterator<Item = Exact>>(terms: Terms) -> Exact {
        terms.fold(Exact::default(), Add::add)
    }
}

impl Shr<u32> for Exact {
    type Output = Exact;

    fn shr(self, bits: u32) -> Exact {
        Exact(self.0 >> bits)
    }
}

impl Sub for Exact {
    type Output = Exact;

    fn sub(self, other: Exact) -> Exact {
        Exact(self.0 - other.0)
    }
}

impl Mul<i64> for Exact {
    type Output = Exact;

    fn mul(self, times: i64) -> Exact {
        Exact(self.0 * Wide::from(times))
    }
}

impl BoundedMeasure for Exact {
    fn min() -> Exact {
        Exact(Wide::MIN)
    }

    fn max() -> Exact {
        Exact(Wide::MAX)
    }

    fn overflowing_add(self, other: Exact) -> (Exact, bool) {
        let (sum, overflowed) = self.0.overflowing_add(other.0);
        (Exact(sum), overflowed)
    }

    fn from_f32(value: f32) -> Exact {
        Exact::of_float(value.into())
    }

    fn from_f64(value: f64) -> Exact {
        Exact::of_float(value)
    }
}
