//! Floats as integers times powers of two, and the grid on which all positions are integers.

/// Grid coordinates are below 2^124 in magnitude, so a diameter is below 2^125 and the three diameters
/// that the sweep needs fit an `i128`.
const GRID_BITS: i32 = 124;

/// A narrowed grid keeps the lengths of up to this many bits. Floats have under 2^63 values of each sign,
/// so all coordinates still fit.
pub(crate) const NARROWED_BITS: i32 = 60;

/// The multiples of 2^`exponent`.
#[derive(Clone, Copy, Debug)]
pub struct Grid {
    pub(crate) exponent: i32,
    /// Whether some position lies between grid points, and so is rounded toward zero.
    pub(crate) rounds: bool,
    /// Whether neighbouring floats lie at most 2^[`NARROWED_BITS`] steps apart, however large they are.
    /// Then a distance that comes to less than that is true, and any other may be too short.
    pub(crate) is_narrowed: bool,
}

impl Grid {
    /// The integers.
    pub(crate) const WHOLE: Grid = Grid::of(0);

    pub(crate) const fn of(exponent: i32) -> Grid {
        Grid { exponent, rounds: false, is_narrowed: false }
    }

    /// How far to shift a mantissa whose last place has this exponent.
    #[inline]
    pub(super) fn shift_for(self, exponent: i32) -> i32 {
        let shift = exponent - self.exponent;
        if self.is_narrowed { shift.min(NARROWED_BITS) } else { shift }
    }

    /// For integers, how many binary places the grid has.
    #[inline]
    pub(crate) fn places(self) -> u32 {
        self.exponent.unsigned_abs() % 64
    }

    /// The coarsest grid that holds the positions and `more_places`, or else the finest that fits.
    /// Only floats have a lowest bit, and `largest` is the greatest magnitude among them.
    pub(crate) fn holding(lowest_bit: i32, more_places: i32, largest: f64) -> Grid {
        if lowest_bit == NO_BIT {
            return Grid::of(-more_places);
        }
        let lowest_bit = lowest_bit - more_places;
        // A penalty may ask for a grid where every position is zero. Then any fits.
        let finest_that_fits = exponent_of(largest) + 1 - GRID_BITS;
        Grid { rounds: lowest_bit < finest_that_fits, ..Grid::of(lowest_bit.max(finest_that_fits)) }
    }

    /// How much dearer than the true optimum a matching that is optimal on the grid can be.
    pub(crate) fn error_bound(self, points: usize, has_penalty: bool) -> Option<f64> {
        let steps = self.error_steps(points, has_penalty);
        self.rounds.then(|| times_power_of_two(steps as f64, self.exponent))
    }

    /// The same in steps. A true optimum is no further than that from the grid's.
    pub(crate) fn error_steps(self, points: usize, has_penalty: bool) -> i128 {
        // Rounding moves both ends of a pair by less than a step, in our matching and in the
        // true optimum, and neither has more pairs than there are points. It also moves the
        // penalties: a pair saves at most two, and a first one counts twice.
        let steps_a_point = if has_penalty { 8 } else { 4 };
        if self.rounds { steps_a_point * points as i128 } else { 0 }
    }
}

pub(super) const FRACTION_BITS: i32 = 52;
/// The least `f64` above zero is 2^-1074.
pub(crate) const LEAST_EXPONENT: i32 = -1074;

/// The lowest bit of a position that needs no grid: zero, or any integer.
pub(crate) const NO_BIT: i32 = i32::MAX;

/// The magnitude of a finite float, as `mantissa` × 2^`exponent`.
pub(super) struct Magnitude {
    pub mantissa: u64,
    pub exponent: i32,
}

impl Magnitude {
    #[inline]
    pub fn of(value: f64) -> Magnitude {
        let bits = value.abs().to_bits();
        // Subnormals share the exponent of the least normal floats, and lack their leading 1.
        let above_least = (bits >> FRACTION_BITS).saturating_sub(1);
        Magnitude {
            mantissa: bits - (above_least << FRACTION_BITS),
            exponent: LEAST_EXPONENT + above_least as i32,
        }
    }

    /// The exponent of the lowest bit that is set, or [`NO_BIT`].
    #[inline]
    pub fn lowest_bit(self) -> i32 {
        let Magnitude { mantissa, exponent } = self;
        if mantissa == 0 { NO_BIT } else { exponent + mantissa.trailing_zeros() as i32 }
    }
}

/// The exponent of the highest bit that is set in a finite float other than zero.
pub(crate) fn exponent_of(value: f64) -> i32 {
    let Magnitude { mantissa, exponent } = Magnitude::of(value);
    exponent + mantissa.max(1).ilog2() as i32
}

/// Multiplies in two halves, because 2^`exponent` may itself be no normal float.
#[inline]
pub(crate) fn times_power_of_two(value: f64, exponent: i32) -> f64 {
    // Beyond these, every value that the crate scales underflows or overflows anyway.
    let exponent = exponent.clamp(-2044, 2046);
    let power = |exponent: i32| f64::from_bits(((exponent + 1023) as u64) << FRACTION_BITS);
    value * power(exponent / 2) * power(exponent - exponent / 2)
}
