//! A fixed number of pairs.
//!
//! The least distance less rewards is a convex function of the number of pairs. A [`Sweep`] that
//! pays a bonus for each pair stops where the function's slope reaches the bonus. So a search for
//! the bonus closes in on the count from both sides.

use super::sweep::Sweep;
use crate::Position;
use crate::exact::Int256;
use crate::line::Word;
use crate::solve::pair;

/// The best degrees for some number of pairs.
pub(super) struct Probe {
    pub degrees: Vec<u32>,
    pub pairs: u32,
    /// The distance less the rewards.
    value: Int256,
}

impl<P: Position, W: Word> Sweep<'_, P, W> {
    /// No pairs at all.
    pub fn empty(self) -> Probe {
        self.measure(vec![0; self.scale.words.len()])
    }

    /// The fewest pairs that meet as much demand as can be met. The charge for a pair is more than
    /// it can save in distance, and less than a demand earns.
    pub fn fewest(self) -> Probe {
        self.measure(self.degrees(-self.beyond_span()))
    }

    /// The most pairs that any matching has.
    pub fn most(self) -> Probe {
        self.measure(self.degrees(self.beyond_span()))
    }

    /// The best degrees with exactly `pairs` pairs, a number from that of `few` to that of `many`.
    pub fn between(self, mut few: Probe, mut many: Probe, pairs: u32) -> Vec<u32> {
        while few.pairs < pairs && pairs < many.pairs {
            // This bonus buys every pair whose slope is at most the mean of those between the two.
            let mean_slope = (many.value - few.value).divided_by(many.pairs - few.pairs);
            let probe = self.measure(self.degrees(mean_slope + 1.into()));
            if probe.pairs == many.pairs {
                // No slope is above the mean, so the function is straight between the two.
                return self.blend(&few, &many, pairs);
            }
            debug_assert!(few.pairs < probe.pairs && probe.pairs < many.pairs);
            (few, many) = if probe.pairs < pairs { (probe, many) } else { (few, probe) };
        }
        if few.pairs == pairs { few.degrees } else { many.degrees }
    }

    /// Degrees with `pairs` pairs, from two sets that are best for one and the same bonus.
    ///
    /// Describe a matching by the running sums of its degrees along each side. Among those that are
    /// best for a bonus, the greater of one's sums and another's less a constant is best too.
    fn blend(self, few: &Probe, many: &Probe, pairs: u32) -> Vec<u32> {
        let excess = many.pairs - pairs;
        let (mut in_few, mut in_many, mut blended) = ([0; 2], [0_u32; 2], [0; 2]);
        let degree = |(rank, &word): (usize, &W)| {
            let side = self.scale.kind(word).side;
            in_few[side] += few.degrees[rank];
            in_many[side] += many.degrees[rank];
            let sum = in_few[side].max(in_many[side].saturating_sub(excess));
            sum - std::mem::replace(&mut blended[side], sum)
        };
        self.scale.words.iter().enumerate().map(degree).collect()
    }

    fn beyond_span(self) -> Int256 {
        Int256::from(self.scale.span.into()) + 1.into()
    }

    fn measure(self, degrees: Vec<u32>) -> Probe {
        let bounds = self.scale.words.iter().map(|&word| self.scale.kind(word).bounds);
        let earned = self.rewards.earned(bounds.zip(degrees.iter().copied()));
        let value = pair::length(self.scale, &degrees).widened() - earned;
        Probe { pairs: degrees.iter().sum::<u32>() / 2, degrees, value }
    }
}
