//! The same network on a finer grid, on which the longest pairs are *shortened* to fit.
//!
//! No pair costs more there than it truly does. So an optimum that has no shortened pair is a true one.

use super::any_space::{AnySpace, with_space};
use super::lowered::Network;
use super::recipe::Recipe;
use super::ruler::{Reading, Scalar};
use super::space::{Column, Space, extremes};
use crate::Side;
use crate::exact::{FloatSum, Grid, NARROWED_BITS, Sealed, Total};
use crate::model::{Demands, pairs_of};

/// No cost or penalty needs a finer grid: the least float is 2^-1074.
const FINEST_EXPONENT: i32 = -1200;

impl Network<'_> {
    /// For square roots between integers, whose penalties need not be whole.
    pub fn with_float_penalties(mut self, demands: Demands) -> Self {
        self.recipe = Recipe { demands, are_penalties_floats: true, ..self.recipe };
        Network { penalties: self.recipe.penalties(self.grid()), ..self }
    }

    /// Whether the grid may hide that one pair is cheaper than another.
    pub fn is_rounded(&self) -> bool {
        self.grid().rounds || with_space!(&self.space, |space| space.rounds_costs())
    }

    /// How many bits a cost may have that is not shortened.
    pub(super) fn narrowed_bits(&self) -> i32 {
        match &self.space {
            AnySpace::Given(costs) => costs.bits as i32,
            space if space.is_line() => NARROWED_BITS,
            _ => self.recipe.costs.bits as i32 - 1,
        }
    }

    /// The same on a grid with this exponent, or a coarser one if that is exact. `None` unless that is finer.
    pub fn narrowed(&self, exponent: i32) -> Option<Self> {
        // Between integers no pair is shorter than 1.
        let least = if self.recipe.are_floats { FINEST_EXPONENT } else { -self.narrowed_bits() };
        let exponent = exponent.max(least);
        if !self.is_rounded() || exponent >= self.grid().exponent {
            return None;
        }
        let bits = self.recipe.costs.bits;
        let space = match &self.space {
            AnySpace::Given(costs) => {
                AnySpace::Given(costs.narrowed(exponent, self.recipe.penalty())?)
            }
            _ if self.recipe.are_floats => self.narrowed_floats(exponent),
            AnySpace::Floats(space) => AnySpace::Floats(space.narrowed_roots(exponent, bits)),
            AnySpace::Integers(space) => AnySpace::Integers(space.narrowed_roots(exponent, bits)),
        };
        let penalties = self.recipe.penalties(with_space!(&space, |space| space.grid));
        Some(Network { space, penalties, ..self.clone() })
    }

    fn narrowed_floats(&self, exponent: i32) -> AnySpace<'static> {
        let decoded = |keys: &Vec<u64>| Vec::from_iter(keys.iter().map(|&key| f64::from_key(key)));
        let [s, t] = self.keys.each_ref().map(|side| Vec::from_iter(side.iter().map(decoded)));
        let columns = Vec::from_iter(s.iter().zip(&t).map(|(s, t)| [&s[..], t]));
        if !self.space.is_line() {
            return AnySpace::Floats(self.recipe.costs.narrowed_space(&columns, exponent));
        }
        let varies = |it: &&Column<'_, f64>| extremes(**it).is_some_and(|[low, high]| low < high);
        let line = *columns.iter().find(varies).unwrap_or(&columns[0]);
        let (of_penalty, more_places) = self.recipe.demands.places::<f64>();
        let bits = line.into_iter().flatten().map(|position| position.lowest_bit());
        let lowest = (bits.fold(of_penalty, i32::min) - more_places).min(self.grid().exponent - 1);
        let grid =
            Grid { exponent: exponent.max(lowest), rounds: lowest < exponent, is_narrowed: true };
        AnySpace::line(line, grid)
    }

    pub fn shortens_any(&self, ends: &[Vec<u32>; 2]) -> bool {
        let from = with_space!(&self.space, |space| space.shortened_from);
        let is_shortened = |cost| cost >= from && self.length(cost) != Total::default();
        from < i128::MAX && pairs_of(ends).any(|(s, t)| self.cost(s, t).is_some_and(is_shortened))
    }

    /// A point's values, as the caller gave them.
    #[inline]
    pub(super) fn values(&self, side: Side, index: usize) -> impl Iterator<Item = f64> + Clone {
        self.keys[side].iter().map(move |keys| match self.recipe.are_floats {
            true => f64::from_key(keys[index]),
            false => i64::from_key(keys[index]) as f64,
        })
    }

    /// What a pair costs in the caller's units, as floats give it, whatever the grid is.
    pub fn true_cost(&self, s: usize, t: usize) -> f64 {
        if !self.recipe.are_floats
            || self.recipe.costs.sphere.is_some()
            || self.space.given().is_some()
        {
            return with_space!(&self.space, |space| space.unrounded_cost(s, t));
        }
        let columns = self.values(Side::S, s).zip(self.values(Side::T, t));
        self.recipe.costs.between(columns.map(|(s, t)| s - t))
    }

    /// Adds that cost, times a `sign`. On a line nothing is rounded.
    pub fn add_true_cost(&self, (s, t): (usize, usize), sign: f64, sum: &mut FloatSum) {
        if !self.space.is_line() {
            return sum.add(sign * self.true_cost(s, t).min(f64::MAX));
        }
        for (s, t) in self.values(Side::S, s).zip(self.values(Side::T, t)) {
            sum.add(sign * s.max(t));
            sum.add(-sign * s.min(t));
        }
    }
}

impl<C: Scalar> Space<C> {
    fn narrowed_roots(&self, exponent: i32, bits: u32) -> Space<C> {
        let (mut space, grid) = (self.clone(), Grid::of(exponent));
        (space.ruler.reading, space.grid) = (Reading::Root(grid), grid);
        space.shortened_at(bits)
    }
}
