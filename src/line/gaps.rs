//! Cuts a line where no pair can cross, so that its parts are separate problems.

use std::ops::Range;

use super::word::Word;
use crate::model::Tuning;

/// The places where a line may be cut: between neighbours that `are_apart`.
pub(crate) struct Gaps<F> {
    pub are_apart: F,
    pub tuning: Tuning,
}

impl<F> Gaps<F> {
    /// The first rank past the middle that has a gap before it, or else the end.
    pub fn past_middle<W: Word>(&self, words: &[W]) -> usize
    where
        F: Fn(W, W) -> bool,
    {
        let middle = words.len() / 2;
        let gap = words[middle..].windows(2).position(|two| (self.are_apart)(two[0], two[1]));
        gap.map_or(words.len(), |at| middle + at + 1)
    }

    /// Halves the line for as long as it can, down to parts that fit the cache, and shares those out
    /// among the threads. `solve` gets the ranks of each, and its points' part of the `cells`. Those
    /// start at the rank `first`.
    pub fn solve_apart<W: Word, Cell: Send, Solved: Send>(
        &self,
        words: &[W],
        first: usize,
        cells: &mut [Cell],
        solve: &(impl Fn(Range<usize>, &mut [Cell]) -> Solved + Sync),
        join: &(impl Fn([Solved; 2]) -> Solved + Sync),
    ) -> Solved
    where
        F: Fn(W, W) -> bool + Sync,
    {
        let (points, ranks) = (cells.len(), first..first + cells.len());
        let gap = if points > self.tuning.piece {
            self.past_middle(&words[ranks.clone()])
        } else {
            points
        };
        if gap == points {
            return solve(ranks, cells);
        }
        let (left, right) = cells.split_at_mut(gap);
        join(self.tuning.on_both(
            points,
            [(first, left), (first + gap, right)],
            |(first, cells)| self.solve_apart(words, first, cells, solve, join),
        ))
    }
}
