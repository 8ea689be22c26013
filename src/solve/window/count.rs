//! A fixed number of pairs.
//!
//! The least distance less rewards is a convex function of the number of pairs. A [`Sweep`] that
//! pays a bonus for each pair stops where the function's slope reaches the bonus. So a search for
//! the bonus closes in on the count from both sides, and on ever less of the line.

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
            let bonus = (many.value - few.value).divided_by(many.pairs - few.pairs) + 1.into();
            let probe = self.measure(self.degrees(bonus));
            if probe.pairs == many.pairs {
                // No slope is above the mean, so the function is straight between the two.
                return self.blend(&few, &many, pairs);
            }
            debug_assert!(few.pairs < probe.pairs && probe.pairs < many.pairs);
            if probe.pairs < pairs {
                few = probe;
                continue;
            }
            many = probe;
            // Only `many` is known to be best for this bonus, so only now can the line be narrowed.
            let disputed = self.disputed(&few, &many, bonus);
            // Copying the rest costs a good part of a sweep.
            if disputed.len() <= self.scale.words.len() / 2 {
                return self.between_within(&disputed, few, &many, pairs);
            }
        }
        if few.pairs == pairs { few.degrees } else { many.degrees }
    }

    /// The ranks where the search must go on, if `many` is best for `bonus`.
    ///
    /// Up to that bonus the line falls into stretches that no pair joins. One that has as many pairs
    /// in `few` as in `many` keeps them for every bonus between.
    fn disputed(self, few: &Probe, many: &Probe, bonus: Int256) -> Vec<u32> {
        let (are_apart, mut ranks, mut start) = (self.are_apart(bonus), Vec::new(), 0);
        for stretch in self.scale.words.chunk_by(|&a, &b| !are_apart(a, b)) {
            let end = start + stretch.len();
            let ends_in = |probe: &Probe| probe.degrees[start..end].iter().sum::<u32>();
            if ends_in(few) != ends_in(many) {
                ranks.extend(start as u32..end as u32);
            }
            start = end;
        }
        ranks
    }

    /// As [`between`](Self::between), where only the degrees of these ranks need change.
    fn between_within(self, ranks: &[u32], mut few: Probe, many: &Probe, pairs: u32) -> Vec<u32> {
        fn pick<T: Copy>(all: &[T], ranks: &[u32]) -> Vec<T> {
            ranks.iter().map(|&rank| all[rank as usize]).collect()
        }
        let words = pick(self.scale.words, ranks);
        let part = Sweep { scale: self.scale.only(&words), ..self };
        let [its_few, its_many] = [&few, many].map(|it| part.measure(pick(&it.degrees, ranks)));
        // The other stretches keep the pairs of `few`, so these must supply all that are lacking.
        let its_pairs = its_few.pairs + (pairs - few.pairs);
        for (&rank, degree) in ranks.iter().zip(part.between(its_few, its_many, its_pairs)) {
            few.degrees[rank as usize] = degree;
        }
        few.degrees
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
            // At the end of a side this is `many.pairs` less the excess, which is the number
            // wanted.
            let sum = in_few[side].max(in_many[side].saturating_sub(excess));
            sum - std::mem::replace(&mut blended[side], sum)
        };
        self.scale.words.iter().enumerate().map(degree).collect()
    }

    fn beyond_span(self) -> Int256 {
        self.scale.fine_diameter() + 1.into()
    }

    /// What the points' shifts add to the length of the pairs.
    fn shifts(self, degrees: &[u32]) -> i128 {
        let (mut flow, mut sum) = (0_i64, 0);
        for (&word, &degree) in
            self.scale.words.iter().zip(degrees).filter(|_| self.scale.jitter.bits > 0)
        {
            // A shift to the right lengthens the pairs that arrive, and shortens those that leave.
            let arriving = flow.abs();
            flow += self.scale.kind(word).side.sign() * i64::from(degree);
            sum += self.scale.shift(word) * i128::from(arriving - flow.abs());
        }
        sum
    }

    fn measure(self, degrees: Vec<u32>) -> Probe {
        let bounds = self.scale.words.iter().map(|&word| self.scale.kind(word).bounds);
        let (length, earned) = self.tuning.join(
            degrees.len(),
            || pair::length(self.scale, &degrees),
            || {
                self.rewards.earned(bounds.zip(degrees.iter().copied()))
                    - self.shifts(&degrees).into()
            },
        );
        let value = self.scale.in_fine_steps(length.widened()) - earned;
        Probe { pairs: degrees.iter().sum::<u32>() / 2, degrees, value }
    }
}
