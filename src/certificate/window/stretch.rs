//! Carries the caps of [`prices`](super::prices) along a stretch that no pair leaves.
//!
//! # Why a few passes find the greatest potentials
//!
//! Each condition on two points is an edge along which a cap can travel:
//!
//! - from any T to any S in its reach, where the cap rises by their distance d;
//! - from an S to its partner, where the cap falls by d, since a pair's prices sum to its length.
//!
//! The greatest π at a point is the lowest cap that reaches it, which is a shortest path. There may
//! be quadratically many edges, but a shortest path needs only a few of them.
//!
//! Count d as infinite out of reach. The window's ends never fall as s rises, so uncrossing two pairs never adds
//! length: d(s, t) + d(s′, t′) ≤ d(s, t′) + d(s′, t) whenever s ≤ s′ and t ≤ t′. The pairs are made
//! in order, so number them (s₁, t₁), (s₂, t₂) and so on. Then:
//!
//! 1. **No path need skip a pair.** If tⱼ lies between t and a later tₖ, uncrossing gives
//!    d(sⱼ, t) − d(sⱼ, tⱼ) + d(sₖ, tⱼ) ≤ d(sₖ, t). So the way through pair j is no longer than the
//!    edge from t straight to sₖ. The same holds leftward, and for an edge that ends at a *single*:
//!    a point with no partner.
//! 2. **No path need turn back.** Going from one pair to the next and back again adds the two
//!    crossed lengths and takes off the two uncrossed ones, which is never below 0.
//! 3. **Singles are only ends.** No edge enters a single T, and none leaves a single S.
//!
//! So a shortest path may start at a single T and enter a neighbouring pair, runs along the pairs in
//! one direction, and may leave for a neighbouring single S. Or else it is one edge between two
//! singles. [`Stretch::cap`] follows each of those steps in turn.

use std::hint::select_unpredictable;

use super::rewards::ProofRewards;
use crate::exact::Signed;
use crate::line::{Kind, Scale, Word};
use crate::model::{Terms, write_run};
use crate::{Position, Side};

/// Ranks count from the stretch's first point.
pub(super) struct Stretch<'a, P, W: Word, V> {
    scale: Scale<'a, P, W>,
    degrees: &'a [u32],
    terms: Terms,
    rewards: ProofRewards<V>,
    /// The rank of each pair's S and of its T, from left to right.
    ends: [Vec<u32>; 2],
    /// The points that could have a partner and have none: the rank of each, and how many pairs
    /// have their end on its side further left.
    singles: [Vec<[u32; 2]>; 2],
}

/// A point, read from its word.
#[derive(Clone, Copy)]
struct Spot<P> {
    rank: usize,
    position: P,
}

/// How far below its floor each side's worst point lies, as a negative margin and a rank. The margin
/// is 0 if none does.
pub(super) type Margins<V> = [(V, usize); 2];

impl<'a, P: Position, W: Word, V: Signed> Stretch<'a, P, W, V> {
    /// `None` if the sides have unequal totals. Then some pair must have left the stretch, across a gap
    /// that is wider than the window.
    pub fn new(
        scale: Scale<'a, P, W>,
        degrees: &'a [u32],
        terms: Terms,
        rewards: ProofRewards<V>,
    ) -> Option<Self> {
        // Every point is written to the next free places, and stays only if it belongs there. That
        // saves branches that follow the data.
        let (all_ends, all_singles) = degrees.iter().fold((0, 0), |(ends, singles), &degree| {
            (ends + degree as usize, singles + usize::from(degree == 0))
        });
        let mut ends = Side::BOTH.map(|_| vec![0; all_ends / 2]);
        let mut singles = Side::BOTH.map(|_| vec![[0; 2]; all_singles + 1]);
        let (mut paired, mut alone) = ([0; 2], [0; 2]);
        for (rank, (&word, &degree)) in (0..).zip(scale.words.iter().zip(degrees)) {
            let Kind { side, bounds } = scale.kind(word);
            singles[side][alone[side]] = [rank, paired[side] as u32];
            alone[side] += usize::from((degree == 0) & (bounds.capacity > 0));
            let free =
                Some(&mut ends[side][paired[side]..]).filter(|it| it.len() >= degree as usize)?;
            write_run(free, rank, degree);
            paired[side] += degree as usize;
        }
        for side in Side::BOTH {
            singles[side].truncate(alone[side]);
        }
        // Neither side has more than half of the ends, so each has just half.
        Some(Stretch { scale, degrees, terms, rewards, ends, singles })
    }

    /// Makes `potentials` as great as the caps allow. `None` if some pair is out of reach.
    pub fn cap(&self, bonus: V, potentials: &mut [V]) -> Option<Margins<V>> {
        // A T that is full has no cap of its own, and no S's is above this.
        let uncapped = self.rewards.first() + self.rewards.beyond_total;
        for (potential, (Kind { side, bounds }, degree)) in potentials.iter_mut().zip(self.points())
        {
            // A single S caps nobody, so its floor is as good as anything higher.
            let nth = select_unpredictable(side == Side::S, degree.max(1), degree + 1);
            let is_full_t = (side == Side::T) & (degree >= bounds.capacity);
            let cap = self.where_worth(Kind { side, bounds }, nth, bonus);
            *potential = select_unpredictable(is_full_t, uncapped, cap);
        }
        // Into the pairs, along them in each direction, and out again.
        self.for_each_neighbour(Side::T, |t, s| _ = self.pass_cap(t, s, potentials));
        self.carry_rightward(potentials)?;
        self.carry_leftward(potentials);
        self.for_each_neighbour(Side::S, |s, t| _ = self.pass_cap(t, s, potentials));
        self.cap_among_singles(potentials);

        // No potentials that respect the caps are higher, so a floor that is missed here always is.
        let mut worst = [(V::default(), 0); 2];
        for (rank, (&potential, (kind, degree))) in potentials.iter().zip(self.points()).enumerate()
        {
            // The floor of an S comes from its next partner, and that of a T from its last.
            let nth = degree + u32::from(kind.side == Side::S);
            let margin = potential - self.where_worth(kind, nth, bonus);
            let has_floor = nth.wrapping_sub(1) < kind.bounds.capacity;
            let margin = select_unpredictable(has_floor, margin, V::default());
            if margin < worst[kind.side].0 {
                worst[kind.side] = (margin, rank);
            }
        }
        Some(worst)
    }

    /// The potential at which a point's `nth` partner earns just its price.
    #[inline]
    fn where_worth(&self, Kind { side, bounds }: Kind, nth: u32, bonus: V) -> V {
        let reward = self.rewards.of_partner(bounds, nth);
        select_unpredictable(side == Side::S, reward + bonus, -reward)
    }

    /// Each point's kind and degree.
    fn points(&self) -> impl Iterator<Item = (Kind, u32)> {
        self.scale.words.iter().map(|&word| self.scale.kind(word)).zip(self.degrees.iter().copied())
    }

    /// Shows `visit` each single of one side, with the other side's end of each pair next to it.
    fn for_each_neighbour(&self, side: Side, mut visit: impl FnMut(Spot<P>, Spot<P>)) {
        let others = &self.ends[side.other()];
        for &[rank, before] in &self.singles[side] {
            let (single, before) = (self.spot(rank), before as usize);
            // The single lies between the ends of the pairs `before` − 1 and `before` on its side.
            for &other in &others[before.saturating_sub(1)..others.len().min(before + 1)] {
                visit(single, self.spot(other));
            }
        }
    }

    /// Heeds each pair, and the crossing from the T of the one before to its S.
    fn carry_rightward(&self, potentials: &mut [V]) -> Option<()> {
        let mut previous_t = None;
        for (s, t) in self.pairs() {
            if let Some(previous_t) = previous_t.replace(t) {
                self.pass_cap(previous_t, s, potentials);
            }
            self.terms.reach.allows(s.position, t.position).then(|| self.tie(s, t, potentials))?;
        }
        Some(())
    }

    /// The same the other way. A pair that no crossing enters shares no point with the one before, and
    /// so is still tied.
    fn carry_leftward(&self, potentials: &mut [V]) {
        let mut previous_t = None;
        for (s, t) in self.pairs().rev() {
            if previous_t.replace(t).is_some_and(|previous| self.pass_cap(previous, s, potentials))
            {
                self.tie(s, t, potentials);
            }
        }
    }

    /// A pair has an edge each way, so its two potentials end up exactly its length apart.
    #[inline(always)]
    fn tie(&self, s: Spot<P>, t: Spot<P>, potentials: &mut [V]) {
        let length = V::truncate(self.scale.distance(s.position, t.position));
        potentials[s.rank] = potentials[s.rank].min(potentials[t.rank] + length);
        potentials[t.rank] = potentials[s.rank] - length;
    }

    /// Singles of one side have one of two potentials, as they have a demand or not. Of those that
    /// have the same, the nearest matters most.
    fn cap_among_singles(&self, potentials: &mut [V]) {
        let [in_s, in_t] = self.singles.each_ref().map(|singles| {
            let ranks = singles.iter().map(|&[rank, _]| rank);
            <[Vec<u32>; 2]>::from(
                ranks.partition(|&rank| self.kind(rank as usize).bounds.demand > 0),
            )
        });
        for (in_s, in_t) in in_s.iter().flat_map(|s| in_t.iter().map(move |t| (s, t))) {
            // The merge meets every S and T that are neighbours. A farther S has the same floor and
            // gets a higher cap, so it can miss its floor only if the nearer one does.
            let (mut from_s, mut from_t) = (0, 0);
            while let (Some(&s), Some(&t)) = (in_s.get(from_s), in_t.get(from_t)) {
                let (s, t) = (self.spot(s), self.spot(t));
                self.pass_cap(t, s, potentials);
                // If the window leaves out 0, the nearest that counts is the first beyond the gap.
                let is_s_first = match self.terms.reach.earlier_side() {
                    None => s.rank < t.rank,
                    Some(Side::S) => self.terms.reach.extends(Side::T, t.position, s.position),
                    Some(Side::T) => !self.terms.reach.extends(Side::S, s.position, t.position),
                };
                (from_s, from_t) =
                    (from_s + usize::from(is_s_first), from_t + usize::from(!is_s_first));
            }
        }
    }

    /// Returns whether there is such an edge.
    #[inline(always)]
    fn pass_cap(&self, t: Spot<P>, s: Spot<P>, potentials: &mut [V]) -> bool {
        let is_in_reach = self.terms.reach.allows(s.position, t.position);
        if is_in_reach {
            let cap = potentials[t.rank] + V::truncate(self.scale.distance(s.position, t.position));
            potentials[s.rank] = potentials[s.rank].min(cap);
        }
        is_in_reach
    }

    fn pairs(&self) -> impl DoubleEndedIterator<Item = (Spot<P>, Spot<P>)> {
        let [in_s, in_t] = &self.ends;
        in_s.iter().zip(in_t).map(|(&s, &t)| (self.spot(s), self.spot(t)))
    }

    #[inline(always)]
    fn spot(&self, rank: u32) -> Spot<P> {
        Spot { rank: rank as usize, position: self.scale.position(self.scale.words[rank as usize]) }
    }

    #[inline]
    fn kind(&self, rank: usize) -> Kind {
        self.scale.kind(self.scale.words[rank])
    }
}
