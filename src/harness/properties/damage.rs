//! Matchings and certificates that are one edit away from right ones.

use crate::exact::Int256;
use crate::harness::instance::Instance;
use crate::{Certificate, PointId, Potential, Side};

pub(super) type Pairs = Vec<(usize, usize)>;

/// Every matching that is one edit away, with indices up to one past the end.
pub(super) fn damaged_matchings(instance: &Instance, pairs: &Pairs) -> Vec<Pairs> {
    let [in_s, in_t] = instance.sides.each_ref().map(Vec::len);
    let mut all = Vec::new();
    let mut edit = |change: &dyn Fn(&mut Pairs)| {
        all.push(pairs.clone());
        all.last_mut().into_iter().for_each(change);
    };
    edit(&|pairs| pairs.reverse());
    for s in 0..=in_s {
        (0..=in_t).for_each(|t| edit(&|pairs| pairs.push((s, t))));
    }
    for k in 0..pairs.len() {
        edit(&|pairs| _ = pairs.remove(k));
        edit(&|pairs| pairs.insert(k, pairs[k]));
        (0..in_s).for_each(|s| edit(&|pairs| pairs[k].0 = s));
        (0..in_t).for_each(|t| edit(&|pairs| pairs[k].1 = t));
        (0..k).for_each(|j| edit(&|pairs| (pairs[j].1, pairs[k].1) = (pairs[k].1, pairs[j].1)));
    }
    all
}

/// A certificate taken apart.
#[derive(Clone)]
struct ProofParts {
    order: Vec<PointId>,
    values: Vec<i128>,
    highs: Vec<i64>,
    exponent: i32,
}

impl ProofParts {
    fn of(proof: &Certificate) -> ProofParts {
        let (order, values, highs) =
            proof.potentials().map(|it| (it.point(), it.value(), it.high())).collect();
        ProofParts { order, values, highs, exponent: proof.unit_exponent() }
    }

    fn add(&mut self, k: usize, step: Int256) {
        (self.highs[k], self.values[k]) =
            (Int256::from_parts(self.highs[k], self.values[k]) + step).parts();
    }

    fn joined(self) -> Certificate {
        let potential =
            |k: usize| Potential::new(self.order[k], self.values[k]).with_high(self.highs[k]);
        Certificate::new((0..self.order.len()).map(potential), self.exponent)
            .expect("the points are few")
    }
}

/// The `rewards` are each a high part and a value.
pub(super) fn damaged_certificates(
    proof: &Certificate,
    rewards: [(i64, i128); 2],
) -> Vec<Certificate> {
    let (whole, mut all) = (ProofParts::of(proof), Vec::new());
    let mut edit = |change: &dyn Fn(&mut ProofParts)| {
        let mut parts = whole.clone();
        change(&mut parts);
        all.push(parts.joined());
    };
    edit(&|proof| proof.highs.fill(0));
    for extreme in [0, i128::MIN, 1 << 64, i128::MAX] {
        edit(&|proof| proof.values.fill(extreme));
    }
    for extreme in [i64::MIN, 1, i64::MAX] {
        edit(&|proof| proof.highs.fill(extreme));
    }
    // Another unit, with the values left as they were, doubled or halved.
    for exponent in [-1, 1] {
        for change in [|value| value, |value: i128| value.saturating_mul(2), |value| value / 2] {
            edit(&|proof| {
                proof.exponent += exponent;
                proof.values.iter_mut().for_each(|value| *value = change(*value));
            });
        }
    }
    for k in 0..whole.order.len() {
        for step in [-1, 1] {
            edit(&|proof| proof.values[k] += step);
            edit(&|proof| proof.values[k..].iter_mut().for_each(|value| *value += step));
        }
        for (high, value) in [(1, 0), rewards[0], rewards[1]] {
            let step = Int256::from_parts(high, value);
            edit(&|proof| proof.add(k, step));
            edit(&|proof| (k..proof.order.len()).for_each(|later| proof.add(later, -step)));
        }
        edit(&|proof| proof.values[k] = i128::MIN);
        edit(&|proof| _ = (proof.order.remove(k), proof.values.remove(k), proof.highs.remove(k)));
        edit(&|proof| proof.order[k] = PointId { side: Side::T, index: proof.order.len() });
        for j in [k.saturating_sub(1), 0] {
            edit(&|proof| proof.order[k] = proof.order[j]);
            edit(&|proof| {
                _ = (proof.order.swap(j, k), proof.values.swap(j, k), proof.highs.swap(j, k))
            });
        }
    }
    all
}
