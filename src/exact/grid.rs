//! The grid on which every position of a problem is an exact integer.

use super::float::{NO_BIT, exponent_of, times_power_of_two};

/// Grid coordinates are below 2^124 in magnitude, so a diameter is below 2^125 and the three diameters
/// that the sweep needs fit an `i128`.
const GRID_BITS: i32 = 124;

/// The multiples of 2^`exponent`.
#[derive(Clone, Copy, Debug)]
pub struct Grid {
    pub(crate) exponent: i32,
    /// Whether some position lies between grid points, and so is rounded toward zero.
    pub(crate) rounds: bool,
}

impl Grid {
    /// The integers.
    pub(crate) const WHOLE: Grid = Grid { exponent: 0, rounds: false };

    /// The coarsest grid that holds the positions, or else the finest that fits. Only floats have
    /// a lowest bit, and `largest` is the greatest magnitude among them.
    pub(crate) fn holding(lowest_bit: i32, largest: f64) -> Grid {
        if lowest_bit == NO_BIT {
            return Grid::WHOLE;
        }
        // A penalty may ask for a grid where every position is zero. Then any fits.
        let finest_that_fits = exponent_of(largest) + 1 - GRID_BITS;
        Grid { exponent: lowest_bit.max(finest_that_fits), rounds: lowest_bit < finest_that_fits }
    }

    /// How much dearer than the true optimum a matching that is optimal on the grid can be.
    pub(crate) fn error_bound(self, points: usize, has_penalty: bool) -> Option<f64> {
        // Rounding moves both ends of a pair by less than a step, in our matching and in the
        // true optimum, and neither has more pairs than there are points. It also moves the
        // penalty, of which a pair saves at most two.
        let steps_a_point = if has_penalty { 6.0 } else { 4.0 };
        self.rounds.then(|| times_power_of_two(steps_a_point * points as f64, self.exponent))
    }
}
