//! A caller's costs as whole numbers of steps.
//!
//! The grid holds every cost exactly if their bits fit. If they do not, a *sentinel* such as 10¹⁸ is
//! usually why. That is a size so far above all lesser ones that no exchange of partners can make up for
//! it. Any other size with that property makes the same choices, so it gets the least such number of
//! steps, and the grid need hold only the *ordinary* costs.

use std::sync::Arc;

use super::census::Census;
use super::matrix::CostMatrix;
use super::space::NARROW_BITS;
use crate::exact::{Grid, LEAST_EXPONENT, NO_BIT, Sealed, Signed, exponent_of, times_power_of_two};
use crate::model::{Demands, Tuning};
use crate::{Error, Side};

/// How a caller's values are meant.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Meaning {
    /// A value times this is a cost. It is −1 for scores.
    pub sign: f64,
    /// The greatest cost that is in reach.
    pub radius: f64,
    /// Whether each is only the float nearest to a decimal.
    pub are_rounded: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct GivenCosts<'a> {
    pub matrix: Arc<CostMatrix<'a>>,
    pub meaning: Meaning,
    pub grid: Grid,
    /// No cost is further from 0.
    pub longest: i128,
    /// On a narrowed grid, an ordinary cost of this many steps may be too short.
    pub(super) shortened_from: i128,
    pub has_negative_costs: bool,
    /// The least ordinary cost or else 0, and the greatest size of one.
    least: f64,
    pub(super) largest: f64,
    /// An ordinary cost has at most this many.
    pub(super) bits: u32,
    /// In ascending order. Each has `spacing` more bits than the one before.
    sentinels: Vec<f64>,
    spacing: u32,
    rounds: bool,
    is_every_cost_one: bool,
}

impl<'a> GivenCosts<'a> {
    /// Any penalty is a float, and at most `penalty`. The census of a sound matrix gives the keys.
    pub(super) fn new(
        matrix: Arc<CostMatrix<'a>>,
        meaning: Meaning,
        (demands, penalty): (Demands, f64),
        tuning: Tuning,
    ) -> (GivenCosts<'a>, Census) {
        let census = Census::of(&matrix, tuning);
        let [a, b] = census.range.map(|it| it * meaning.sign);
        let (mut least, mut largest) = (a.min(b), a.max(b).min(meaning.radius).max(-a.min(b)));
        let (of_penalty, more_places) = demands.places::<f64>();
        let lowest = match census.lowest_bit.min(of_penalty) {
            NO_BIT => 0,
            lowest if matrix.cells.whole.is_some() => lowest.min(0),
            lowest => lowest,
        } - more_places;
        let needed = |largest: f64| (exponent_of(largest) + 1 - lowest).max(1) as u32;

        // An exchange changes at most one pair for each point, and four penalties.
        let point_bits = matrix.sizes.iter().sum::<usize>().next_power_of_two().ilog2();
        let (spacing, mut room, mut sentinels) =
            (point_bits + 3, NARROW_BITS - point_bits - 1, Vec::new());
        while (needed(largest) > room || meaning.are_rounded)
            && room >= spacing + f64::MANTISSA_DIGITS
            && matrix.cells.whole.is_none()
            && let sizes = matrix.cells.floats.iter().map(|it| it.abs())
            && let next = sizes.filter(|&it| it < largest).fold(penalty, f64::max)
            && next > 0.0
            && times_power_of_two(next, spacing as i32) <= largest
        {
            sentinels.insert(0, largest);
            (largest, room) = (next, room - spacing);
        }

        let has_negative_costs = least < 0.0;
        if least < -largest {
            let costs = matrix.cells.floats.iter().map(|it| it * meaning.sign);
            least = costs.filter(|&it| it >= -largest).fold(0.0, f64::min);
        }

        let rounds = needed(largest) > room || meaning.are_rounded && largest > 0.0;
        let bits = if rounds { room } else { needed(largest) };
        let exponent = if rounds { exponent_of(largest) + 1 - room as i32 } else { lowest };
        let costs = GivenCosts {
            matrix,
            meaning,
            grid: Grid::of(exponent.max(lowest.min(LEAST_EXPONENT))),
            longest: 1 << (bits + spacing * sentinels.len() as u32),
            shortened_from: i128::MAX,
            least,
            has_negative_costs,
            largest,
            bits,
            sentinels,
            spacing,
            rounds,
            is_every_cost_one: false,
        };
        (costs, census)
    }

    /// Refuses NaN, and −∞ among costs.
    pub(super) fn require_sound(&self, census: &Census) -> Result<(), Error> {
        let (matrix, are_costs) = (&self.matrix, self.meaning.sign > 0.0);
        if !(census.has_nan || census.has_minus_infinity && are_costs) {
            return Ok(());
        }
        let cells = (0..matrix.sizes[matrix.major]).flat_map(|line| {
            matrix
                .cells_of(line)
                .map(move |(other, place)| ([line, other], matrix.cells.floats[place]))
        });
        let unsound = cells.filter(|it| it.1.is_nan() || it.1 == f64::NEG_INFINITY && are_costs);
        let in_order =
            |ends: [usize; 2]| Side::BOTH.map(|it| ends[usize::from(it != matrix.major)]);
        let first = unsound.map(|(ends, value)| (in_order(ends), value.is_nan())).min();
        first.map_or(Ok(()), |([s, t], is_nan)| Err(Error::BadCost { s, t, is_nan }))
    }

    /// `None` for a pair that is not allowed.
    #[inline]
    pub fn cost(&self, s: usize, t: usize) -> Option<i128> {
        self.cost_at(self.matrix.place(s, t)?)
    }

    #[inline]
    pub fn cost_at(&self, place: usize) -> Option<i128> {
        let value = self.meaning.sign * self.matrix.cells.floats[place];
        if !value.is_finite() || value > self.meaning.radius {
            return None;
        }
        Some(match &self.matrix.cells.whole {
            _ if self.is_every_cost_one => 1,
            Some(whole) => {
                (self.meaning.sign as i128 * i128::from(whole[place])) << -self.grid.exponent
            }
            None if value.abs() <= self.largest => value.on_grid(self.grid),
            None => match self.sentinels.iter().position(|&it| it == value.abs()) {
                Some(nth) => {
                    (value.signum() as i128) << (self.bits + self.spacing * (nth as u32 + 1))
                }
                None => self.shortened_from,
            },
        })
    }

    /// In the caller's units.
    pub(super) fn unrounded_cost(&self, s: usize, t: usize) -> f64 {
        let value = |place: usize| self.meaning.sign * self.matrix.cells.floats[place];
        self.matrix.place(s, t).map_or(f64::INFINITY, value)
    }

    /// Whether a pair of this many steps has a sentinel, which is never rounded.
    pub(super) fn is_sentinel(&self, cost: i128) -> bool {
        cost.abs() > 1 << self.bits
    }

    pub(super) fn allows_every_pair(&self) -> bool {
        let [rows, columns] = self.matrix.sizes;
        (0..self.matrix.cells.floats.len()).filter_map(|place| self.cost_at(place)).count()
            == rows.saturating_mul(columns)
    }

    pub fn rounds_costs(&self) -> bool {
        self.rounds
    }

    pub(super) fn make_every_cost_one(&mut self) {
        (self.is_every_cost_one, self.longest, self.grid, self.rounds) =
            (true, 1, Grid::WHOLE, false);
        self.has_negative_costs = false;
    }

    /// The same on a finer grid, which must still hold the least cost, and a `penalty` beside a sentinel.
    pub(super) fn narrowed(&self, exponent: i32, penalty: f64) -> Option<GivenCosts<'a>> {
        let held = (-self.least).max(if self.sentinels.is_empty() { 0.0 } else { penalty });
        let exponent = exponent.max(exponent_of(held) + 1 - self.bits as i32).max(LEAST_EXPONENT);
        (exponent < self.grid.exponent && self.matrix.cells.whole.is_none()).then(|| GivenCosts {
            grid: Grid::of(exponent),
            shortened_from: 1 << self.bits,
            largest: times_power_of_two(1.0, exponent + self.bits as i32).next_down(),
            ..self.clone()
        })
    }

    /// A value times the sign, or this if it is less, is below the cost plus [`rounding`](Self::rounding).
    pub fn ceiling(&self) -> f64 {
        match self.is_every_cost_one {
            true => 1.0,
            false if self.sentinels.is_empty() && self.shortened_from == i128::MAX => f64::INFINITY,
            false => self.largest,
        }
    }

    /// The most steps that the grid takes from a cost.
    pub fn rounding(&self) -> i128 {
        self.rounds.into()
    }

    /// So many steps in the caller's units. It errs upward by more than a few roundings can take back.
    #[inline]
    pub fn rough(&self, steps: impl Signed) -> f64 {
        let steps = steps.roughly();
        let rough = times_power_of_two(steps + steps.abs() * 2_f64.powi(-48), self.grid.exponent);
        // A graded penalty may need steps below the least float, which round either way.
        if self.grid.exponent < LEAST_EXPONENT { rough.next_up() } else { rough.max(f64::MIN) }
    }
}
