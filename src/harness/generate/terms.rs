//! Gives an instance a window, soft demands or a pair count that bear on its own points.
//!
//! A width drawn at random would seldom bind, and hardly ever fall exactly on a pair. So each is a
//! gap between a real S and a real T, or one step less.

use super::demands::{cut_demands, pair_count};
use super::family::Family;
use crate::Side;
use crate::exact::{ENDLESS, LengthCode};
use crate::harness::instance::{Feature, Features, Instance, float_of};
use crate::model::random::Random;
use crate::model::{Demands, Reach};

#[derive(Clone, Copy, Debug)]
pub(crate) struct TermChoices {
    demands: DemandKind,
    window: WindowForm,
    /// Which [`gap`] is the window's width.
    width: u8,
    /// Whether the window is one step less than that.
    is_narrowed: bool,
    /// Which gap is the window's other end, or the penalty.
    other: u8,
    penalty: PenaltySize,
    has_count: bool,
    /// See [`pair_count`].
    count_sixths: u8,
    /// Whether hard demands are cut to what can be met.
    is_feasible: bool,
}

#[derive(Clone, Copy, Debug)]
enum DemandKind {
    Hard,
    Soft,
    Penalty,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum WindowForm {
    Endless,
    OnlyAfter,
    AnyAfter,
    Uneven,
    Even,
}

/// A pair meets one demand or two, so a gap and half of one are both on an edge.
#[derive(Clone, Copy, Debug)]
enum PenaltySize {
    Gap,
    HalfGap,
    AboveGap,
    Greatest,
}

impl From<[u8; 4]> for TermChoices {
    fn from([shape, width, other, amount]: [u8; 4]) -> TermChoices {
        use DemandKind::{Hard, Penalty, Soft};
        use PenaltySize::{AboveGap, Gap, Greatest, HalfGap};
        use WindowForm::{AnyAfter, Endless, Even, OnlyAfter, Uneven};
        let largest = if other >= 192 { Greatest } else { AboveGap };
        TermChoices {
            demands: [Hard, Soft, Soft, Penalty][usize::from(shape % 4)],
            window: [Endless, OnlyAfter, AnyAfter, Uneven, Even, Even, Even, Even]
                [usize::from(shape / 4 % 8)],
            is_narrowed: shape & 32 != 0,
            has_count: shape / 64 == 3,
            width,
            other,
            count_sixths: amount % 8,
            penalty: [Gap, Gap, HalfGap, largest][usize::from(amount / 8 % 4)],
            is_feasible: amount / 32 != 0,
        }
    }
}

impl TermChoices {
    /// Soft demands, in an even window that about two thirds of neighbours are within.
    pub(super) fn typical() -> TermChoices {
        TermChoices {
            demands: DemandKind::Soft,
            window: WindowForm::Even,
            width: 208,
            ..TermChoices::from([0; 4])
        }
    }

    pub fn of_seed(seed: u64) -> TermChoices {
        TermChoices::from((seed as u32).to_le_bytes())
    }

    /// A family that is built around a window loses its point under most others, so it keeps its
    /// own three times in four.
    pub fn for_family(family: Family, seed: u64) -> TermChoices {
        if family.has_window() && seed >> 62 > 0 {
            TermChoices::typical()
        } else {
            TermChoices::of_seed(seed)
        }
    }

    /// The same choices, made again where they would give what `features` do not allow. Each
    /// feature that need not be there is there about half of the time.
    pub fn within(self, features: Features, random: &mut Random) -> TermChoices {
        let mut has = |it| it == features.always || features.allow(it) && random.below(2) == 0;
        let demands = match (has(Feature::Penalty), has(Feature::Partial)) {
            (true, _) => DemandKind::Penalty,
            (false, true) => DemandKind::Soft,
            (false, false) => DemandKind::Hard,
        };
        let window = match (has(Feature::Window), self.window) {
            (false, _) => WindowForm::Endless,
            (true, WindowForm::Endless) => WindowForm::OnlyAfter,
            (true, window) => window,
        };
        TermChoices { demands, window, has_count: has(Feature::Pairs), ..self }
    }

    pub fn applied_to(self, mut instance: Instance) -> Instance {
        let order = Side::BOTH.map(|side| {
            let points = instance.side(side);
            let mut order: Vec<usize> = (0..points.len()).collect();
            order.sort_by_key(|&index| points[index].position);
            order
        });
        let [width, other] =
            [self.width, self.other].map(|quantile| gap(&instance, &order, quantile));
        let width = width.saturating_sub((self.is_narrowed && width != ENDLESS).into());
        let [before, after] = match self.window {
            WindowForm::Endless => [ENDLESS; 2],
            WindowForm::OnlyAfter => [0, width],
            WindowForm::AnyAfter => [width, ENDLESS],
            WindowForm::Uneven => [width, other],
            WindowForm::Even => [width; 2],
        };
        instance.terms.reach = Reach { before, after, ..Reach::ENDLESS };
        instance.terms.demands = match self.demands {
            DemandKind::Hard => Demands::Hard,
            DemandKind::Soft => Demands::Soft,
            DemandKind::Penalty => Demands::Penalty(self.penalty(other, instance.floats).into()),
        };

        let has_count = self.has_count;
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
            if is_hard && self.is_feasible {
                cut_demands(&mut instance, &degrees);
            }
            if has_count {
                instance.terms.pair_count = Some(self.count(&instance, &degrees[Side::S]));
            }
        }
        instance
    }

    fn penalty(self, gap: u64, floats: bool) -> u64 {
        let (greatest, half) = if floats {
            (f64::MAX.to_bits(), gap.saturating_sub(1 << 52))
        } else {
            (u64::MAX, gap / 2)
        };
        match self.penalty {
            PenaltySize::Gap => gap,
            PenaltySize::HalfGap => half,
            PenaltySize::AboveGap => gap.saturating_add(1),
            PenaltySize::Greatest => greatest,
        }
        .min(greatest)
    }

    fn count(self, instance: &Instance, greedy_degrees: &[u32]) -> usize {
        let total = |column: &[u32]| column.iter().map(|&each| each as usize).sum::<usize>();
        let most = total(greedy_degrees);
        let [in_s, in_t] = Side::BOTH.map(|side| total(&instance.demands(side)));
        let least = if instance.is_partial() { 0 } else { in_s.max(in_t).min(most) };
        pair_count(least, most, self.count_sixths)
    }
}

/// The code of a distance from a point to one of the next of the other side. The higher `quantile` is,
/// the longer.
fn gap(instance: &Instance, order: &[Vec<usize>; 2], quantile: u8) -> u64 {
    const SAMPLE: usize = 64;
    let skipped = [0, 0, 0, 0, 0, 1, 1, 4][usize::from(quantile % 8)];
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
    gaps.get((gaps.len() * usize::from(quantile).pow(2)) >> 16).copied().unwrap_or(quantile.into())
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
