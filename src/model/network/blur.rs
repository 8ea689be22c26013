//! Keeps one far value from blurring the pairs of all other points.
//!
//! A grid is first chosen to hold the widest gap. Pairs are *blurred* if they are only a few of its steps
//! long. But no pair of an optimum is longer than a total that is known. So the problem is
//! [narrowed](super::narrow) to that length, and solved again.

use super::any_space::with_space;
use super::lowered::Network;
use crate::exact::{exponent_of, times_power_of_two};
use crate::model::pairs_of;
use crate::{Error, Matching, PointId, Position, Problem, Side};

type Ends = [Vec<u32>; 2];
/// Any finer problem on which it was found, a matching, and whatever its solver gave with it.
pub(crate) type Sharpened<Finer, P, T> = (Option<Finer>, Matching<P>, T);

/// A length with fewer bits than this on the grid is worth a finer one.
const SHARP_BITS: i32 = 32;
/// One with fewer than this is not to be relied on.
const LEAST_BITS: i32 = 20;
/// To solve again must gain this many bits.
const LEAST_GAIN: i32 = 8;
/// Floats that agree in so many bits differ only by rounding, as 0.1 + 0.2 and 0.3 do.
const NOISE_BITS: i32 = 40;

/// No real cost is this large, so it stands for infinity.
const FAR_COST: f64 = 1e20;

/// The true sizes of a matching, in the caller's units.
struct Sizes {
    distance: f64,
    /// The most that its unmet demand can cost.
    penalties: f64,
    /// How many pairs are longer than noise, and how many of those lack the sharp and the least bits.
    pairs: [usize; 3],
    /// The S of one that lacks the least bits.
    blurred: usize,
    /// The greatest size of a cost, with its pair.
    longest: (f64, [usize; 2]),
    has_endless_pair: bool,
}

impl Network<'_> {
    /// Solves on finer grids until the pairs are sharp.
    pub fn solve_sharply<P: Position, T>(
        &self,
        solve: impl Fn(&Network) -> Result<(Matching<P>, T), Error>,
    ) -> Result<Sharpened<Self, P, T>, Error> {
        self.sharpen(solve(self)?, solve)
    }

    fn sharpen<P: Position, T>(
        &self,
        (mut matching, mut rest): (Matching<P>, T),
        solve: impl Fn(&Network) -> Result<(Matching<P>, T), Error>,
    ) -> Result<Sharpened<Self, P, T>, Error> {
        let mut finest = None;
        while let network = finest.as_ref().unwrap_or(self)
            && network.is_rounded()
        {
            let sizes = network.sizes_of(&matching.ends);
            if let Some(finer) = network.finer_for(&sizes, SHARP_BITS)
                && let solved = solve(&finer)?
                && !finer.shortens_any(&solved.0.ends)
            {
                (finest, (matching, rest)) = (Some(finer), solved);
                continue;
            }
            network.require_reliable(&sizes)?;
            if network.finer_for(&sizes, LEAST_BITS).is_some() {
                return Err(network.far_value(&sizes));
            }
            // Nothing costs less than nothing.
            let is_free = sizes.distance + sizes.penalties == 0.0;
            matching.error_bound.take_if(|_| is_free && !network.has_negative_costs());
            break;
        }
        Ok((finest, matching, rest))
    }

    /// An error unless a proof on this grid says enough of these pairs.
    pub fn require_sharp(&self, ends: &Ends) -> Result<(), Error> {
        let sizes = self.is_rounded().then(|| self.sizes_of(ends));
        if self.shortens_any(ends)
            || sizes.iter().any(|it| self.finer_for(it, LEAST_BITS).is_some())
        {
            return Err(Error::NotProved { point: None });
        }
        sizes.iter().try_for_each(|sizes| self.require_reliable(sizes))
    }

    /// The same network in the unit of a certificate, if that is finer and suits the pairs.
    pub fn in_unit(&self, exponent: i32, ends: &Ends) -> Option<Self> {
        self.narrowed(exponent).filter(|finer| !finer.shortens_any(ends))
    }

    fn sizes_of(&self, ends: &Ends) -> Sizes {
        let [sharp, least] = [SHARP_BITS, LEAST_BITS].map(|bits| self.length_of(bits));
        let mut sizes = Sizes {
            distance: 0.0,
            penalties: 0.0,
            pairs: [0; 3],
            blurred: 0,
            longest: (0.0, [0; 2]),
            has_endless_pair: false,
        };
        for (s, t) in pairs_of(ends) {
            let (cost, is_beyond_noise) = self.size_of(s, t);
            sizes.distance += cost;
            if cost > sizes.longest.0 {
                sizes.longest = (cost, [s, t]);
            }
            sizes.has_endless_pair |= cost.is_infinite();
            if is_beyond_noise {
                let [all, unsharp, unreliable] = &mut sizes.pairs;
                (*all, *unsharp) = (*all + 1, *unsharp + usize::from(cost < sharp));
                if cost < least {
                    (*unreliable, sizes.blurred) = (*unreliable + 1, s);
                }
            }
        }
        for side in Side::BOTH.into_iter().filter(|_| self.penalties.is_some()) {
            let mut missing = Vec::from_iter(self.bounds[side].iter().map(|it| it.demand));
            for &index in &ends[side] {
                missing[index as usize] = missing[index as usize].saturating_sub(1);
            }
            let unmet = missing.into_iter().filter(|&it| it > 0);
            sizes.penalties += unmet.map(|it| f64::from(it) * self.recipe.penalty()).sum::<f64>();
        }
        sizes
    }

    /// How far a pair's cost is from 0, and whether that is more than noise.
    fn size_of(&self, s: usize, t: usize) -> (f64, bool) {
        let mut cost = self.true_cost(s, t).abs();
        if let Some(costs) = self.space.given() {
            let is_sentinel = costs.cost(s, t).is_some_and(|it| costs.is_sentinel(it));
            return if is_sentinel { (0.0, false) } else { (cost, cost > 0.0) };
        }
        let mut columns = self.values(Side::S, s).zip(self.values(Side::T, t));
        if cost == 0.0 && columns.clone().any(|(s, t)| s != t) {
            // A square has underflowed.
            cost = cost.next_up();
        }
        let differ = |(s, t): (f64, f64)| (s - t).abs() > times_power_of_two(s.abs(), -NOISE_BITS);
        (cost, cost > self.noise && (!self.recipe.are_floats || columns.any(differ)))
    }

    fn length_of(&self, bits: i32) -> f64 {
        times_power_of_two(1.0, self.grid().exponent + bits)
    }

    /// A finer network, if most pairs lack the sharp bits, or the total has fewer than `bits` for each point.
    fn finer_for(&self, sizes: &Sizes, bits: i32) -> Option<Self> {
        let ample = self.length_of(bits) * self.len() as f64;
        let (objective, [all, unsharp, _]) = (sizes.distance + sizes.penalties, sizes.pairs);
        // Penalties that this grid shows well have been weighed against the long pairs already.
        let known = if sizes.penalties < ample { objective } else { sizes.distance };
        let is_blurred = objective < ample || bits == SHARP_BITS && 2 * unsharp >= all.max(1);
        // The two spare bits are for the rounding of this total, and of the next optimum.
        let exponent_for = |total: f64| exponent_of(total) + 3 - self.narrowed_bits();
        let exponent = exponent_for(known);
        let gains =
            known > 0.0 && known.is_finite() && exponent + LEAST_GAIN <= self.grid().exponent;
        if is_blurred && gains {
            return self.narrowed(exponent);
        }
        // A line that is narrowed at all is not left rounded where it could be exact.
        let may_be_exact = self.grid().is_narrowed && objective > 0.0;
        may_be_exact
            .then(|| self.narrowed(exponent_for(objective)))?
            .filter(|finer| !finer.is_rounded())
    }

    fn require_reliable(&self, sizes: &Sizes) -> Result<(), Error> {
        let [all, _, unreliable] = sizes.pairs;
        if sizes.has_endless_pair && with_space!(&self.space, |space| space.rounds_costs()) {
            return Err(Error::RangeTooWide);
        }
        // Given costs may well fall off towards 0, as probabilities do.
        let has_far_value = self.space.given().is_none_or(|it| it.largest >= FAR_COST);
        if self.refuses_blur && has_far_value && 2 * unreliable >= all.max(1) {
            return Err(self.far_value(sizes));
        }
        Ok(())
    }

    /// Blames the point that is furthest from a blurred pair.
    fn far_value(&self, sizes: &Sizes) -> Error {
        if self.space.given().is_some() {
            let [s, t] = sizes.longest.1;
            return Error::FarCost { s, t };
        }
        let side = if self.bounds[Side::S].is_empty() { Side::T } else { Side::S };
        let gap = |point: &PointId| {
            let columns =
                self.values(side, sizes.blurred).zip(self.values(point.side, point.index));
            columns.map(|(own, other)| (own - other).abs()).fold(0.0, f64::max)
        };
        let of_side = |side: Side| (0..self.sizes()[side]).map(move |it| PointId::new(side, it));
        let points = Side::BOTH.into_iter().flat_map(of_side).rev();
        let point =
            points.max_by(|a, b| gap(a).total_cmp(&gap(b))).expect("a blurred problem has a point");
        Error::FarValue { point }
    }
}

impl<P: Position> Problem<'_, P> {
    /// As [`Network::solve_sharply`].
    pub(crate) fn solve_sharply<T>(
        &self,
        solve: impl Fn(&Self) -> Result<(Matching<P>, T), Error>,
    ) -> Result<Sharpened<Self, P, T>, Error> {
        let (matching, rest) = solve(self)?;
        if !self.grid.rounds {
            return Ok((None, matching, rest));
        }
        let on = |network: &Network| self.on_grid(network.grid());
        let (finer, matching, rest) =
            self.lowered().sharpen((matching, rest), |it| solve(&on(it)))?;
        Ok((finer.as_ref().map(on), matching, rest))
    }
}
