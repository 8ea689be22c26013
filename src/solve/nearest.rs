//! Matching with replacement on a line: the points of one side, the *choosers*, do not compete, so each
//! takes its nearest.
//!
//! Those are a stretch of the other side's sorted points. The window, and the chooser's own place, only move
//! to the right from one to the next, so the time is linear in the points and the pairs.

use std::collections::BTreeSet;
use std::ops::Range;

use crate::exact::{FromTotal, Int256, Total};
use crate::line::{AnyLine, Coordinate, Line, Scale, Word};
use crate::model::network::MAX_PAIRS;
use crate::model::random::{Lots, Random};
use crate::model::{Demands, Grouping};
use crate::{Error, Matching, Position, Problem, Shortfall, Side};

/// Which of some equally near partners a chooser takes.
#[derive(Clone, Copy)]
pub(crate) enum Choice {
    /// The leftmost, and identical points take turns.
    InTurn,
    /// The leftmost, and of identical points always the first.
    First,
    Random(Lots),
}

impl Choice {
    /// The numbers of so many `tied` partners, in the order in which the chooser with an index wants them.
    pub fn order(self, index: u32, tied: usize) -> impl Iterator<Item = usize> {
        let drawn = match self {
            Choice::Random(lots) => Some(Random::new(lots.of(index.into(), 64)).permutation(tied)),
            Choice::InTurn | Choice::First => None,
        };
        let in_order = 0..if drawn.is_some() { 0 } else { tied };
        drawn.into_iter().flatten().chain(in_order)
    }
}

impl<P: Position> Problem<'_, P> {
    /// For a problem with replacement whose window suits the sweep.
    pub(crate) fn solve_nearest(&self, choice: Choice) -> Result<Matching<P>, Error> {
        match self.line() {
            AnyLine::Narrow(line) => self.nearest_on(line, choice),
            AnyLine::Wide(line) => self.nearest_on(line, choice),
        }
    }

    fn nearest_on<W: Word>(&self, line: &Line<W>, choice: Choice) -> Result<Matching<P>, Error> {
        let scale = Scale::<P, W>::new(line, self.grid);
        let (side, sorted) =
            (self.needs().choosers.expect("there is replacement"), by_side(scale, self.sizes()));
        let (choosers, others) = (&sorted[side], &sorted[side.other()]);
        let penalty = self.penalties().map(|[_, further]| further);
        // A pair that costs as much as the penalty is not worth making.
        let longest =
            penalty.map_or(i128::MAX, |it| (it - 1.into()).min(Int256::from(i128::MAX)).parts().1);
        let mut partners = Partners { scale, words: others, turns: Vec::new() };

        let expected = self.surveys[side].demand.total.min(4 * self.len() as u64) as usize;
        let (mut ends, mut length) =
            ([0; 2].map(|_| Vec::with_capacity(expected)), Total::default());
        let (mut unmet, mut isolated, reach) = (Vec::new(), None, self.terms.reach);
        let (mut window, mut place) = (0..0, 0);
        for &word in choosers {
            let (position, here) = (scale.position(word), scale.at(word));
            let advance = |from: usize, is_passed: &dyn Fn(P) -> bool| {
                from + others[from..]
                    .iter()
                    .take_while(|&&it| is_passed(scale.position(it)))
                    .count()
            };
            window.start = advance(window.start, &|t| !reach.extends(side.other(), t, position));
            window.end =
                advance(window.end.max(window.start), &|t| reach.extends(side, position, t));
            place = advance(place, &|t| t < position);

            let (index, demand) =
                (scale.packing.index(word) as u32, scale.kind(word).bounds.demand);
            let taken =
                partners.nearest(here, (place, window.clone()), demand, longest, &mut length);
            if ends[side].len() + taken.len() > MAX_PAIRS {
                return Err(Error::TooManyPairs { limit: MAX_PAIRS });
            }
            ends[side].extend(std::iter::repeat_n(index, taken.len()));
            if let missing @ 1.. = demand - taken.len() as u32 {
                unmet.push(Shortfall { side, index, missing });
                isolated =
                    isolated.or(unmet.last().filter(|_| window.is_empty()).map(|it| it.point()));
            }
            let list = &mut ends[side.other()];
            match choice {
                Choice::InTurn => partners.take_in_turn(taken, list),
                _ => partners.draw(here, taken, &window, |tied| choice.order(index, tied), list),
            }
        }
        if side == Side::T {
            let order = others.iter().map(|&word| scale.packing.index(word) as u32);
            ends = sorted_by_s(ends, order);
        }

        if let (Demands::Hard, Some(first)) = (self.terms.demands, unmet.first()) {
            let (point, shortfall) = (
                isolated.unwrap_or(first.point()),
                unmet.iter().map(|it| u64::from(it.missing)).sum(),
            );
            return Err(Error::Unserved { point, is_isolated: isolated.is_some(), shortfall });
        }
        Ok(Matching {
            cost: P::Cost::from_total(length, self.grid),
            error_bound: self.grid.error_bound(
                self.len().max(self.surveys[side].demand.total as usize),
                penalty.is_some(),
            ),
            grouping: Grouping::any(self.sizes()),
            ends,
            unmet,
        })
    }
}

/// The same pairs with those of one S as neighbours, and all points of S in this `order`.
pub(super) fn sorted_by_s(
    [s, t]: [Vec<u32>; 2],
    order: impl ExactSizeIterator<Item = u32>,
) -> [Vec<u32>; 2] {
    let mut ranks = vec![0_u32; order.len()];
    order.zip(0..).for_each(|(index, rank)| ranks[index as usize] = rank);
    let mut pairs = Vec::from_iter(s.into_iter().zip(t));
    pairs.sort_by_key(|&(s, _)| ranks[s as usize]);
    <(Vec<u32>, Vec<u32>)>::from_iter(pairs).into()
}

fn by_side<P: Position, W: Word>(scale: Scale<'_, P, W>, sizes: [usize; 2]) -> [Vec<W>; 2] {
    let (mut lists, mut lengths) = (sizes.map(|size| vec![W::default(); size]), [0; 2]);
    for &word in scale.words {
        let side = scale.kind(word).side;
        lists[side][lengths[side]] = word;
        lengths[side] += 1;
    }
    lists
}

/// The points that are chosen from, in order.
struct Partners<'a, P, W: Word> {
    scale: Scale<'a, P, W>,
    words: &'a [W],
    /// At the first of some coincident points, which of them is next to be taken.
    turns: Vec<u32>,
}

impl<P: Position, W: Word> Partners<'_, P, W> {
    #[inline]
    fn distance(&self, here: W::Coordinate, nth: usize) -> W::Coordinate {
        let difference = self.scale.at(self.words[nth]) - here;
        difference.max(-difference)
    }

    /// Up to `demand` points of the window that are nearest, and no further than `longest`. The first
    /// `place` points lie to the left. Their distances are added to `length`.
    #[inline]
    fn nearest(
        &self,
        here: W::Coordinate,
        (place, window): (usize, Range<usize>),
        demand: u32,
        longest: i128,
        length: &mut Total,
    ) -> Range<usize> {
        let start = place.clamp(window.start, window.end);
        let mut taken = start..start;
        for _ in 0..window.len().min(demand as usize) {
            // At an end of the window, the distance that is read there is not used.
            let left = self.distance(here, taken.start.saturating_sub(1));
            let right = self.distance(here, taken.end.min(window.end - 1));
            let goes_left =
                (taken.start > window.start) & ((taken.end == window.end) | (left <= right));
            let distance = std::hint::select_unpredictable(goes_left, left, right);
            if distance.into() > longest {
                break;
            }
            *length = *length + Total::of(distance.length());
            taken = taken.start - usize::from(goes_left)..taken.end + usize::from(!goes_left);
        }
        taken
    }

    #[inline]
    fn index(&self, nth: usize) -> u32 {
        self.scale.packing.index(self.words[nth]) as u32
    }

    /// Lists the points that are `taken`. If those are only some of the points at one position, it is
    /// the turn of the next few there instead.
    #[inline]
    fn take_in_turn(&mut self, taken: Range<usize>, list: &mut Vec<u32>) {
        let (words, scale) = (self.words, self.scale);
        let cuts = |at: usize| {
            0 < at && at < words.len() && scale.position(words[at - 1]) == scale.position(words[at])
        };
        let Some(cut) =
            [taken.start, taken.end].into_iter().find(|&at| !taken.is_empty() && cuts(at))
        else {
            return list.extend(taken.map(|nth| self.index(nth)));
        };
        let position = scale.position(words[cut]);
        let crowd = words.partition_point(|&it| scale.position(it) < position)
            ..words.partition_point(|&it| scale.position(it) <= position);
        let count = taken.end.min(crowd.end) - taken.start.max(crowd.start);

        self.turns.resize(words.len(), 0);
        let first = self.turns[crowd.start] as usize;
        self.turns[crowd.start] = ((first + count) % crowd.len()) as u32;
        // Those that wrap round come first, which keeps the list in order.
        let wrapped = (first + count).saturating_sub(crowd.len());
        let in_turn =
            (0..wrapped).chain(first..first + count - wrapped).map(|nth| crowd.start + nth);
        list.extend(
            (taken.start..crowd.start)
                .chain(in_turn)
                .chain(crowd.end..taken.end)
                .map(|nth| self.index(nth)),
        );
    }

    /// Lists as many points as are `taken`, with the furthest drawn from all that are as far.
    fn draw<Order: Iterator<Item = usize>>(
        &self,
        here: W::Coordinate,
        taken: Range<usize>,
        window: &Range<usize>,
        order: impl FnOnce(usize) -> Order,
        list: &mut Vec<u32>,
    ) {
        let Some(last) = taken.clone().last() else { return };
        let furthest = self.distance(here, taken.start).max(self.distance(here, last));
        let is_tied = |nth: usize| window.contains(&nth) && self.distance(here, nth) == furthest;
        if !is_tied(taken.start.wrapping_sub(1)) && !is_tied(taken.end) {
            return list.extend(taken.map(|nth| self.index(nth)));
        }
        let count_below = |is_below: &dyn Fn(W::Coordinate) -> bool| {
            window.start
                + self.words[window.clone()]
                    .partition_point(|&it| is_below(self.scale.at(it) - here))
        };
        let left = count_below(&|it| it < -furthest)..count_below(&|it| it <= -furthest);
        // At the distance 0, all the tied points are among those on the left.
        let right =
            count_below(&|it| it < furthest).max(left.end)..count_below(&|it| it <= furthest);
        let nearer = left.end..right.start;
        let drawn =
            BTreeSet::from_iter(order(left.len() + right.len()).take(taken.len() - nearer.len()));
        let on_left = drawn.range(..left.len()).map(|nth| left.start + nth);
        let on_right = drawn.range(left.len()..).map(|nth| right.start + nth - left.len());
        list.extend(on_left.chain(nearer).chain(on_right).map(|nth| self.index(nth)));
    }
}
