//! The lower bound that a certificate proves, from the definition and over all pairs of points.

use bnum::types::I256;

use crate::harness::instance::{Instance, Point};
use crate::{Certificate, PointId, Side};

/// A point with its potential.
type Listed = (PointId, Point, I256);

/// Whether `proof` is sound for an integer instance, and its bound is that of the optimal `pairs`.
pub(super) fn proves(instance: &Instance, proof: &Certificate, pairs: &[(usize, usize)]) -> bool {
    let Some(listed) = listed(instance, proof) else { return false };
    let [in_s, in_t] = &instance.sides;
    let distance: I256 = pairs.iter().map(|&(s, t)| apart(in_s[s], in_t[t])).sum();
    if instance.terms.is_plain() {
        return plain_bound(&listed) == Some(distance);
    }
    let degrees = instance.degrees(pairs);
    let earned = listed.iter().map(|&(id, point, _)| {
        let mut left = degrees[id.side][id.index];
        let used = grades(instance, point).map(|(units, reward)| {
            let used = units.min(left);
            left -= used;
            reward * I256::from(used)
        });
        used.into_iter().sum::<I256>()
    });
    bound_with_options(instance, &listed) == Some(distance - earned.sum::<I256>())
}

/// Every point once, from left to right, with its potential in units of 1.
fn listed(instance: &Instance, proof: &Certificate) -> Option<Vec<Listed>> {
    let listed = proof.potentials().map(|potential| {
        let id = potential.point();
        // Only a problem with options takes a high part, and only in its own unit.
        let value = match (potential.value(), potential.high(), proof.unit_exponent()) {
            (value, 0, 0) => I256::from(value),
            (value, high, 0) if !instance.terms.is_plain() => {
                (I256::from(high) << 128) + I256::from(value)
            }
            (value, 0, 1) => I256::from(2 * value),
            (halves, 0, -1) if halves % 2 == 0 => I256::from(halves / 2),
            _ => return None,
        };
        Some((id, *instance.side(id.side()).get(id.index())?, value))
    });
    let listed: Vec<Listed> = listed.collect::<Option<_>>()?;
    let is_in_order = all_two(&listed, |a, b| a.0 != b.0 && a.1.position <= b.1.position);
    (is_in_order && listed.len() == instance.len()).then_some(listed)
}

fn all_two(listed: &[Listed], holds: impl Fn(&Listed, &Listed) -> bool) -> bool {
    (0..listed.len()).all(|k| listed[..k].iter().all(|earlier| holds(earlier, &listed[k])))
}

fn apart(a: Point, b: Point) -> I256 {
    a.position.abs_diff(b.position).into()
}

fn price(&(id, _, potential): &Listed) -> I256 {
    potential * I256::from(id.side().sign())
}

fn plain_bound(listed: &[Listed]) -> Option<I256> {
    let least_term = |it: &Listed| {
        (price(it) * I256::from(it.1.bounds.demand))
            .min(price(it) * I256::from(it.1.bounds.capacity))
    };
    all_two(listed, |a, b| (a.2 - b.2).abs() <= apart(a.1, b.1))
        .then(|| listed.iter().map(least_term).sum())
}

/// How many units a point has of each reward, highest first. docs/algorithms.md gives the rewards.
fn grades(instance: &Instance, Point { bounds, .. }: Point) -> [(u32, I256); 3] {
    let further = instance.penalty().map_or(I256::ONE << 156, I256::from);
    let first = if instance.penalty().is_some() { further } else { further + (I256::ONE << 187) };
    let has_first = bounds.demand.min(1);
    [
        (has_first, first),
        (bounds.demand - has_first, further),
        (bounds.capacity - bounds.demand, I256::ZERO),
    ]
}

/// A bound on the distance less the rewards.
fn bound_with_options(instance: &Instance, listed: &[Listed]) -> Option<I256> {
    let is_sound = all_two(listed, |a, b| {
        let [s, t] = if a.0.side == Side::S { [a, b] } else { [b, a] };
        let is_possible = s.0.side != t.0.side
            && s.1.bounds.capacity.min(t.1.bounds.capacity) > 0
            && instance.is_in_reach(s.0.index, t.0.index);
        !is_possible || price(s) + price(t) <= apart(s.1, t.1)
    });
    let units = || {
        listed.iter().flat_map(|it| {
            grades(instance, it.1).map(|(count, reward)| (it.0.side, count, price(it) - reward))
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
