//! Sets up a [`Pass`] along the line, and shares it between two threads.

use std::ops::Range;

use super::pass::Pass;
use super::rewards::{GRADES, Rewards};
use crate::exact::{Int256, Signed};
use crate::line::{Gaps, Scale, Word};
use crate::model::{Reach, Terms, Tuning};
use crate::{Position, Problem, Side};

/// Values stay within 64 diameters of zero.
const SPAN_IN_64_BITS: i128 = 1 << 56;
const SPAN_IN_128_BITS: i128 = 1 << 120;

#[derive(Clone, Copy)]
pub(super) struct Sweep<'a, P, W: Word> {
    pub scale: Scale<'a, P, W>,
    pub terms: Terms,
    pub has_demand: [bool; 2],
    pub rewards: Rewards,
    pub tuning: Tuning,
}

impl<'a, P: Position, W: Word> Sweep<'a, P, W> {
    pub fn of(problem: &Problem<'_, P>, scale: Scale<'a, P, W>) -> Self {
        let (terms, tuning) = (problem.terms, problem.tuning);

        let rewards = Rewards::new(Int256::from(scale.diameter.into()), problem.penalties());
        let rewards = Rewards(rewards.0.map(|it| scale.in_fine_steps(it)));
        let has_demand = problem.surveys.map(|survey| survey.demand.most > 0);
        Sweep { scale, terms, has_demand, rewards, tuning }
    }

    /// The degrees by rank of the best matching if every pair earned `bonus` fine steps too. Of several
    /// that are best, it is one with the fewest pairs.
    pub fn degrees(self, bonus: Int256) -> Vec<u32> {
        match self.scale.fine_diameter().parts() {
            (0, 0..=SPAN_IN_64_BITS) if self.tuning.narrow => self.degrees_in::<i64>(bonus),
            (0, 0..=SPAN_IN_128_BITS) if self.tuning.narrow => self.degrees_in::<i128>(bonus),
            _ => self.degrees_in::<Int256>(bonus),
        }
    }

    fn pass<V: Signed>(self, bonus: Int256) -> Pass<'a, P, W, V> {
        // Charging half a step a pair breaks ties toward fewer pairs and changes no other choice,
        // since all else is whole. So values count in half steps.
        let extras = [bonus.times(2) - 1.into(), Int256::ZERO];
        let rewards =
            extras.map(|extra| self.rewards.0.map(|reward| V::truncate(reward.times(2) + extra)));
        let highest = Side::BOTH.map(|side| rewards[side][self.top_grade(side)]);
        Pass::new(self.scale, self.terms.reach, rewards, highest, self.tuning)
    }

    fn degrees_in<V: Signed>(self, bonus: Int256) -> Vec<u32> {
        let scale = self.scale;
        let points = scale.words.len();
        let gaps = Gaps { are_apart: self.are_apart(bonus), tuning: self.tuning };
        // A long line forgets well within a sixteenth. The root lets a tiny one try.
        let run_up = points / 16 + points.isqrt();
        // The second pass does its run-up as well, so this cut gives both passes as many points.
        let cut = (points + run_up) / 2;
        let at = |rank: usize| scale.position(scale.words[rank]);
        // A run-up serves only where no gap splits the line. It cannot succeed if one window covers
        // it, since the points before it would still be young at the cut.
        if self.tuning.has_threads_for(points)
            && gaps.past_middle(scale.words) > cut
            && !self.terms.reach.may_span(at(cut - run_up), at(cut))
        {
            return self.in_order_of_pass(|sweep| {
                sweep.with_run_up(sweep.pass::<V>(bonus), cut - run_up..cut)
            });
        }

        let solve = |ranks: Range<usize>, degrees: &mut [u32]| {
            let part = Sweep { scale: scale.only(&scale.words[ranks]), ..self };
            match self.terms.reach.earlier_side() {
                None => part.pass::<V>(bonus).gap_to_gap(&gaps.are_apart, degrees),
                Some(_) => degrees
                    .copy_from_slice(&part.in_order_of_pass(|it| it.in_one_pass::<V>(bonus).0)),
            }
        };
        let mut degrees = vec![0; points];
        gaps.solve_apart(scale.words, 0, &mut degrees, &solve, &|_| ());
        degrees
    }

    /// The degrees in the order of the words, and the turns that they took.
    pub fn in_one_pass<V: Signed>(self, bonus: Int256) -> (Vec<u32>, u64) {
        let mut degrees = vec![0; self.scale.words.len()];
        let turns = self.pass::<V>(bonus).over(0..degrees.len(), &mut degrees);
        (degrees, turns)
    }

    /// Lends `solve` the points in the order in which a pass must meet them, and returns its degrees
    /// by rank.
    pub fn in_order_of_pass(self, solve: impl FnOnce(Sweep<'_, P, W>) -> Vec<u32>) -> Vec<u32> {
        let Some(earlier) = self.terms.reach.earlier_side() else { return solve(self) };
        let (words, ranks) = delayed(self.scale, self.terms.reach, earlier);
        let mut by_rank = vec![0; ranks.len()];
        for (rank, degree) in
            ranks.into_iter().zip(solve(Sweep { scale: self.scale.only(&words), ..self }))
        {
            by_rank[rank as usize] = degree;
        }
        by_rank
    }

    /// A pass soon forgets how it began. So a second one takes a run-up to the middle while the
    /// first gets there, and goes on. If their steps differ after all, its work is thrown away.
    fn with_run_up<V: Signed>(self, mut left: Pass<'_, P, W, V>, run_up: Range<usize>) -> Vec<u32> {
        let (points, cut) = (self.scale.words.len(), run_up.end);
        // Each has its own copy of the run-up's degrees.
        let mut degrees = vec![0; points + run_up.len()];
        let (of_left, of_right) = degrees.split_at_mut(cut);
        let mut right = left.starting_at(run_up.start);
        let go_right = || {
            right.over(run_up.clone(), of_right);
            let at_cut = (right.clone(), of_right[..run_up.len()].to_vec());
            right.over(cut..points, of_right);
            at_cut
        };
        let (_, (right_at_cut, degrees_at_cut)) =
            self.tuning.join(points, || left.over(0..cut, of_left), go_right);

        // Taking out the second copy leaves the first pass's degrees, and then the second's past
        // the cut.
        let later = Vec::from_iter(degrees.drain(cut..cut + run_up.len()));
        if !left.agrees_with(&right_at_cut) {
            left.over(cut..points, &mut degrees);
            return degrees;
        }
        // Past the cut, the first would have changed its degrees as the second did.
        for ((degree, later), at_cut) in degrees[run_up].iter_mut().zip(later).zip(degrees_at_cut) {
            *degree = *degree + later - at_cut;
        }
        degrees
    }

    /// Whether no pair that is worth making can pass between two neighbours.
    pub fn are_apart(self, bonus: Int256) -> impl Fn(W, W) -> bool {
        let (scale, [of_s, of_t]) = (self.scale, Side::BOTH.map(|side| self.top_grade(side)));
        let most_earned = self.rewards.0[of_s] + self.rewards.0[of_t] + bonus;
        // A pair that is longer than all it can earn is never made, whatever the window.
        // The shifts take less than a step from it.
        let in_steps = (most_earned + scale.in_fine_steps(1) - 1.into()) >> scale.jitter.bits;
        let longest = i128::truncate(in_steps.clamp(Int256::ZERO, scale.diameter.into().into()));
        let may_be_too_long = longest < scale.diameter.into();
        #[inline(always)]
        move |a, b| {
            let [from, to] = [a, b].map(|word| scale.position(word));
            !self.terms.reach.may_span(from, to)
                || may_be_too_long && scale.distance(from, to) > longest
        }
    }

    /// The grade of the best unit that a side has.
    fn top_grade(self, side: Side) -> usize {
        if self.has_demand[side] { 0 } else { GRADES - 1 }
    }
}

/// The order in which a pass meets the points when the window leaves out 0.
///
/// Every pair then has its end on one side some way before its other end. So each point of that
/// earlier side is held back until the pass is far enough beyond it to pair with it. That is the order
/// of a line on which the later side has been moved back by the gap. The points keep their true
/// coordinates, so every pair is charged its true length, and no position is rounded by a move.
///
/// The words in the order of the pass, and the rank of each.
pub(super) fn delayed<P: Position, W: Word>(
    scale: Scale<'_, P, W>,
    reach: Reach,
    earlier: Side,
) -> (Vec<W>, Vec<u32>) {
    let (words, points) = (scale.words, scale.words.len());
    let (mut lists, mut lengths) = ([vec![0; points + 1], vec![0; points + 1]], [0; 2]);
    for (rank, &word) in (0..).zip(words) {
        let side = scale.kind(word).side;
        lists[side][lengths[side]] = rank;
        lengths[side] += 1;
    }
    let [mut held, mut later] =
        [earlier, earlier.other()].map(|side| &lists[side][..lengths[side]]);
    let (at, mut ranks) =
        (|rank: u32| scale.position(words[rank as usize]), Vec::with_capacity(points));
    while let (Some(&waiting), Some(&next)) = (held.first(), later.first()) {
        let is_due = reach.extends(earlier.other(), at(next), at(waiting));
        ranks.push(std::hint::select_unpredictable(is_due, waiting, next));
        (held, later) = (&held[usize::from(is_due)..], &later[usize::from(!is_due)..]);
    }
    ranks.extend(held.iter().chain(later));
    (ranks.iter().map(|&rank| words[rank as usize]).collect(), ranks)
}
