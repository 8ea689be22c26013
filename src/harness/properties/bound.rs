//! The lower bound that a certificate proves, from the definition and over all pairs of points.

use bnum::cast::As;
use bnum::types::I256;

use super::floats::EXACT_BITS;
use crate::harness::instance::{Exact, Instance, float_of};
use crate::model::Bounds;
use crate::{Certificate, PointId, Side};

/// A float's [`Exact`] counts in two to this power.
const LEAST_EXPONENT: i32 = -1074;
/// A larger penalty could overflow the bound's 256 bits.
const PENALTY_BITS: u32 = 150;

/// The unit in which a certificate is documented to count: two to this power.
#[derive(Clone, Copy)]
pub(super) struct ProofUnit(i32);

/// A point and its potential, in steps of the grid.
struct Listed {
    id: PointId,
    at: I256,
    bounds: Bounds,
    potential: I256,
}

impl ProofUnit {
    pub const INTEGERS: ProofUnit = ProofUnit(0);

    /// The lowest bit that is set in any float position or the penalty, if all then fit.
    pub fn of(instance: &Instance) -> Option<ProofUnit> {
        let positions = instance.points().map(|point| Exact::of_float(float_of(point.position)));
        let penalty = instance.penalty_code().map(|code| Exact::of_length(instance, code));
        let used = positions.clone().chain(penalty).filter_map(Exact::bits);
        let lowest = used.map(|bits| bits.start).min().unwrap_or(LEAST_EXPONENT.unsigned_abs());
        let fits = |value: Exact, most| value.bits().is_none_or(|bits| bits.end - lowest <= most);
        (positions.into_iter().all(|at| fits(at, EXACT_BITS))
            && penalty.is_none_or(|cost| fits(cost, PENALTY_BITS)))
        .then_some(ProofUnit(LEAST_EXPONENT + lowest.cast_signed()))
    }

    /// Whether `proof` is sound, and its bound is that of the optimal `pairs`.
    pub fn proves(
        self,
        instance: &Instance,
        proof: &Certificate,
        pairs: &[(usize, usize)],
    ) -> bool {
        let Some(listed) = self.listed(instance, proof) else { return false };
        let distance = self.steps(instance, Exact::length(instance, pairs));
        if instance.terms.is_plain() {
            return plain_bound(&listed) == Some(distance);
        }
        let penalty = instance
            .penalty_code()
            .map(|code| self.steps(instance, Exact::of_length(instance, code)));
        let rewards = penalty.map_or_else(|| rewards(&listed), |penalty| [penalty; 2]);
        let degrees = instance.degrees(pairs);
        let earned = listed.iter().map(|it| {
            let mut left = degrees[it.id.side][it.id.index];
            let used = grades(rewards, it.bounds).map(|(units, reward)| {
                let used = units.min(left);
                left -= used;
                reward * I256::from(used)
            });
            used.into_iter().sum::<I256>()
        });
        bound_with_options(instance, rewards, &listed) == Some(distance - earned.sum::<I256>())
    }

    /// The rewards that a sound `proof` counts with, each as a high part and a value.
    pub fn rewards(self, instance: &Instance, proof: &Certificate) -> [(i64, i128); 2] {
        rewards(&self.listed(instance, proof).unwrap_or_default()).map(in_parts)
    }

    fn steps(self, instance: &Instance, value: Exact) -> I256 {
        value.shifted_down(if instance.floats { self.0.abs_diff(LEAST_EXPONENT) } else { 0 })
    }

    /// Every point once, from left to right.
    fn listed(self, instance: &Instance, proof: &Certificate) -> Option<Vec<Listed>> {
        let listed = proof.potentials().map(|given| {
            // Only a problem with options takes a high part, and only in its own unit.
            let potential = match (given.value(), given.high(), proof.unit_exponent() - self.0) {
                (value, 0, 0) => I256::from(value),
                (value, high, 0) if !instance.terms.is_plain() => {
                    (I256::from(high) << 128) + I256::from(value)
                }
                (value, 0, 1) => I256::from(value.checked_mul(2)?),
                (halves, 0, -1) if halves % 2 == 0 => I256::from(halves / 2),
                _ => return None,
            };
            let id = given.point();
            let point = instance.side(id.side()).get(id.index())?;
            let at = match instance.floats {
                true => self.steps(instance, Exact::of_float(float_of(point.position))),
                false => point.position.into(),
            };
            Some(Listed { id, at, bounds: point.bounds, potential })
        });
        let listed: Vec<Listed> = listed.collect::<Option<_>>()?;
        let is_in_order = all_two(&listed, |a, b| a.id != b.id && a.at <= b.at);
        (is_in_order && listed.len() == instance.len()).then_some(listed)
    }
}

/// A high part and a value, as a potential has them.
pub(super) fn in_parts(number: I256) -> (i64, i128) {
    let value: i128 = number.as_();
    (((number - I256::from(value)) >> 128_u32).as_(), value)
}

fn all_two(listed: &[Listed], holds: impl Fn(&Listed, &Listed) -> bool) -> bool {
    (0..listed.len()).all(|k| listed[..k].iter().all(|earlier| holds(earlier, &listed[k])))
}

fn price(it: &Listed) -> I256 {
    it.potential * I256::from(it.id.side().sign())
}

fn plain_bound(listed: &[Listed]) -> Option<I256> {
    let least_term = |it: &Listed| {
        (price(it) * I256::from(it.bounds.demand)).min(price(it) * I256::from(it.bounds.capacity))
    };
    all_two(listed, |a, b| (a.potential - b.potential).abs() <= (a.at - b.at).abs())
        .then(|| listed.iter().map(least_term).sum())
}

/// What a first and a further demanded partner earn, as docs/algorithms.md gives it.
fn rewards(listed: &[Listed]) -> [I256; 2] {
    let span =
        listed.first().zip(listed.last()).map_or(I256::ZERO, |(left, right)| right.at - left.at);
    let points = I256::from(listed.len());
    let further = (span + I256::ONE) * (points + points);
    let is_any_demanded = listed.iter().any(|it| it.bounds.demand > 1);
    [if is_any_demanded { further * (points + I256::ONE) } else { further }, further]
}

/// How many units a point has of each reward, highest first.
fn grades([first, further]: [I256; 2], bounds: Bounds) -> [(u32, I256); 3] {
    let has_first = bounds.demand.min(1);
    [
        (has_first, first),
        (bounds.demand - has_first, further),
        (bounds.capacity - bounds.demand, I256::ZERO),
    ]
}

/// A bound on the distance less the rewards.
fn bound_with_options(instance: &Instance, rewards: [I256; 2], listed: &[Listed]) -> Option<I256> {
    let is_sound = all_two(listed, |a, b| {
        let [s, t] = if a.id.side == Side::S { [a, b] } else { [b, a] };
        let is_possible = s.id.side != t.id.side
            && s.bounds.capacity.min(t.bounds.capacity) > 0
            && instance.is_in_reach(s.id.index, t.id.index);
        !is_possible || price(s) + price(t) <= (s.at - t.at).abs()
    });
    let units = || {
        listed.iter().flat_map(|it| {
            grades(rewards, it.bounds)
                .map(|(count, reward)| (it.id.side, count, price(it) - reward))
        })
    };
    let with_bonus = |bonus: I256| {
        let least = units().map(|(side, count, margin)| {
            (margin - [bonus, I256::ZERO][side]).min(I256::ZERO) * I256::from(count)
        });
        least.sum::<I256>() + bonus * I256::from(instance.pair_count().unwrap_or(0))
    };
    // The bound is concave in the bonus, and bends only where a unit breaks even.
    let bends = units().map(|(_, _, margin)| margin).filter(|_| instance.pair_count().is_some());
    bends.chain([I256::ZERO]).map(with_bonus).max().filter(|_| is_sound)
}
