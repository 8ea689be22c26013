//! Gives an instance a window, soft demands or a pair count that bear on its own points.
//!
//! A width drawn at random would seldom bind, and hardly ever fall exactly on a pair. So each is a
//! gap between a real S and a real T, or one step less.

use super::family::Family;
use crate::Side;
use crate::exact::{ENDLESS, LengthCode};
use crate::harness::instance::{Feature, Features, Instance, float_of};
use crate::model::random::Random;
use crate::model::{Demands, Reach};

/// Four bytes of choices.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Dice {
    /// Two bits for the demands, three for the window's form, one to narrow it, two for the count.
    shape: u8,
    /// Which gap is the window's width.
    width: u8,
    /// Which gap is its other end, or the penalty.
    other: u8,
    /// Three bits for the pair count, two for the penalty's size, and three for feasibility.
    amount: u8,
}

impl From<[u8; 4]> for Dice {
    fn from([shape, width, other, amount]: [u8; 4]) -> Dice {
        Dice { shape, width, other, amount }
    }
}

impl Dice {
    /// Soft demands, in an even window that about two thirds of neighbours are within.
    pub(super) const TYPICAL: Dice = Dice { shape: 0b11101, width: 208, other: 0, amount: 0 };

    pub fn of_seed(seed: u64) -> Dice {
        Dice::from((seed as u32).to_le_bytes())
    }

    /// A family that is built around a window loses its point under most others, so it keeps its
    /// own three times in four.
    pub fn for_family(family: Family, seed: u64) -> Dice {
        if family.has_window() && seed >> 62 > 0 { Dice::TYPICAL } else { Dice::of_seed(seed) }
    }

    /// The same dice, thrown again where they would give what `features` do not allow. Each
    /// feature that need not be there is there about half of the time.
    pub fn within(self, features: Features, random: &mut Random) -> Dice {
        let mut has = |it| it == features.always || features.allow(it) && random.below(2) == 0;
        let demands = match (has(Feature::Penalty), has(Feature::Partial)) {
            (true, _) => 3,
            (false, is_soft) => u8::from(is_soft),
        };
        let form = if has(Feature::Window) { (self.shape / 4 % 8).max(1) } else { 0 };
        let count = if has(Feature::Pairs) { 3 } else { 0 };
        Dice { shape: demands + 4 * form + (self.shape & 32) + 64 * count, ..self }
    }

    pub fn applied_to(self, mut instance: Instance) -> Instance {
        let order = Side::BOTH.map(|side| {
            let points = instance.side(side);
            let mut order: Vec<usize> = (0..points.len()).collect();
            order.sort_by_key(|&index| points[index].position);
            order
        });
        let [width, other] = [self.width, self.other].map(|die| gap(&instance, &order, die));
        let width = width.saturating_sub((self.shape & 32 != 0 && width != ENDLESS).into());
        instance.terms.reach = match self.shape / 4 % 8 {
            0 => Reach::ENDLESS,
            1 => Reach { before: 0, after: width, ..Reach::ENDLESS },
            2 => Reach { before: width, after: ENDLESS, ..Reach::ENDLESS },
            3 => Reach { before: width, after: other, ..Reach::ENDLESS },
            _ => Reach { before: width, after: width, ..Reach::ENDLESS },
        };
        instance.terms.demands = match self.shape % 4 {
            0 => Demands::Hard,
            3 => Demands::Penalty(self.penalty(other, instance.floats).into()),
            _ => Demands::Soft,
        };

        let has_count = self.shape / 64 == 3;
        if has_count && !Side::BOTH.into_iter().any(|side| instance.supports_demands(side)) {
            let larger = instance.sides.iter_mut().max_by_key(|side| side.len());
            larger
                .into_iter()
                .flatten()
                .for_each(|point| point.bounds.capacity = point.bounds.capacity.min(1));
        }
        let is_hard = !instance.is_partial();
        if is_hard || has_count {
            let degrees = instance.degrees(&greedy_pairs(&instance, &order));
            // Few windows could meet hard demands as they come, so most get only what can be met.
            if is_hard && self.amount / 32 != 0 {
                for (point, &degree) in
                    instance.sides.iter_mut().flatten().zip(degrees.iter().flatten())
                {
                    point.bounds.demand = point.bounds.demand.min(degree);
                }
            }
            if has_count {
                instance.terms.pair_count = Some(self.count(&instance, &degrees[Side::S]));
            }
        }
        instance
    }

    /// A pair meets one demand or two, so a gap and half of one are both on an edge.
    fn penalty(self, gap: u64, floats: bool) -> u64 {
        let (greatest, half) = if floats {
            (f64::MAX.to_bits(), gap.saturating_sub(1 << 52))
        } else {
            (u64::MAX, gap / 2)
        };
        match self.amount / 8 % 4 {
            3 if self.other >= 192 => greatest,
            3 => gap.saturating_add(1),
            2 => half,
            _ => gap,
        }
        .min(greatest)
    }

    /// From about the fewest pairs that are possible to one more than the most.
    fn count(self, instance: &Instance, greedy_degrees: &[u32]) -> usize {
        let total = |column: &[u32]| column.iter().map(|&each| each as usize).sum::<usize>();
        let most = total(greedy_degrees);
        let [in_s, in_t] = Side::BOTH.map(|side| total(&instance.demands(side)));
        let least = if instance.is_partial() { 0 } else { in_s.max(in_t).min(most) };
        match usize::from(self.amount % 8) {
            7 => most + 1,
            sixths => least + ((most - least) * sixths).div_ceil(6),
        }
    }
}

/// The code of a distance from a point to one of the next of the other side. The higher `die` is,
/// the longer.
fn gap(instance: &Instance, order: &[Vec<usize>; 2], die: u8) -> u64 {
    const SAMPLE: usize = 64;
    let skipped = [0, 0, 0, 0, 0, 1, 1, 4][usize::from(die % 8)];
    let mut gaps = Vec::new();
    for side in Side::BOTH {
        let (mine, theirs) = (instance.side(side), &order[side.other()]);
        let position = |&index: &usize| instance.side(side.other())[index].position;
        for from in mine.iter().step_by(mine.len() / SAMPLE + 1).map(|point| point.position) {
            let ahead = &theirs[theirs.partition_point(|index| position(index) < from)..];
            gaps.extend(ahead.get(skipped).or(ahead.last()).map(position).map(|to| {
                match instance.floats {
                    true => (float_of(to) - float_of(from)).code().unwrap_or(ENDLESS),
                    false => to.abs_diff(from),
                }
            }));
        }
    }
    gaps.sort_unstable();
    // Squaring favours the short ones, which bind.
    gaps.get((gaps.len() * usize::from(die).pow(2)) >> 16).copied().unwrap_or(die.into())
}

/// Distinct pairs in reach and within the capacities. If one side's are at most 1, no matching has
/// more.
fn greedy_pairs(instance: &Instance, order: &[Vec<usize>; 2]) -> Vec<(usize, usize)> {
    let (mut pairs, mut next, mut degrees) = (Vec::new(), [0; 2], [0; 2]);
    while let [Some(&s), Some(&t)] = Side::BOTH.map(|side| order[side].get(next[side])) {
        let points = [instance.side(Side::S)[s], instance.side(Side::T)[t]];
        let full = |degrees: [u32; 2]| {
            Side::BOTH.into_iter().find(|&side| degrees[side] == points[side].bounds.capacity)
        };
        if full(degrees).is_none() && instance.is_in_reach(s, t) {
            pairs.push((s, t));
            degrees = degrees.map(|degree| degree + 1);
        }
        let lower =
            if points[Side::S].position <= points[Side::T].position { Side::S } else { Side::T };
        let done = full(degrees).unwrap_or(lower);
        (next[done], degrees[done]) = (next[done] + 1, 0);
    }
    pairs
}
