//! Finds every pair in reach that costs less than its two prices, without looking at all pairs.
//!
//! The larger side is halved again and again into a plain tree, and each point of the other side
//! walks it. How the points are halved affects only the speed. What must be right is that a
//! [`Branch`] is passed over only if [`may_hold_a_pair`](Walk::may_hold_a_pair) rules it out.

use super::matrix::sum_over_cells_below_prices;
use crate::exact::{Int256, Signed};
use crate::model::network::{AnySpace, Network, Relation, Scalar, Space, Span};
use crate::model::{NETWORK_WORK, Progress};
use crate::{Error, Side};

/// What a pair of an S and a T adds to a sum, and the sum past which it need not go on.
pub(super) type Summand<F> = (F, Int256);

pub(super) fn sum_over_pairs_below_prices(
    network: &Network,
    prices: &[Vec<Int256>; 2],
    summand: Summand<impl Fn(usize, usize) -> Int256 + Sync>,
    progress: &Progress<'_>,
) -> Result<Int256, Error> {
    let summand: Summand<&(dyn Fn(usize, usize) -> Int256 + Sync)> = (&summand.0, summand.1);
    // The prices are not trusted, so 128 bits serve only once their sizes have been checked.
    let most = Int256::shifted(1, 124);
    let is_narrow = network.tuning.narrow && prices.iter().flatten().all(|&it| it.max(-it) <= most);
    match (&network.space, is_narrow) {
        (AnySpace::Floats(it), true) => {
            Walk::<_, i128>::new(network, it, prices).sum(summand, progress)
        }
        (AnySpace::Floats(it), false) => {
            Walk::<_, Int256>::new(network, it, prices).sum(summand, progress)
        }
        (AnySpace::Integers(it), true) => {
            Walk::<_, i128>::new(network, it, prices).sum(summand, progress)
        }
        (AnySpace::Integers(it), false) => {
            Walk::<_, Int256>::new(network, it, prices).sum(summand, progress)
        }
        (AnySpace::Given(costs), _) => {
            sum_over_cells_below_prices(network, costs, prices, summand, progress)
        }
    }
}

/// Some points of one side, with bounds on all their values.
struct Branch<C, V> {
    /// The lowest and the highest value in each column.
    ranges: Vec<[C; 2]>,
    /// The hull of the spans in each condition.
    hulls: Vec<Span>,
    /// The highest price. On a line, the highest price + position and price − position instead.
    highest: [V; 2],
    content: Content<C, V>,
}

enum Content<C, V> {
    Halves(Box<[Branch<C, V>; 2]>),
    /// The points, a [`ROW`] at a time, and for each such row their values in every column.
    Points(Vec<Row>, Vec<[C; ROW]>),
}

/// The sums of this many points are worked out side by side, which takes vector instructions.
const ROW: usize = 8;

/// A row that is not full is filled up with points whose price nothing can be below.
struct Row {
    indices: [u32; ROW],
    rough_prices: [f64; ROW],
}

/// The point that walks the tree.
struct Walker<C, V> {
    values: Vec<C>,
    spans: Vec<Span>,
    price: V,
    rough_price: f64,
}

struct Walk<'a, C, V> {
    network: &'a Network<'a>,
    space: &'a Space<C>,
    prices: [Vec<V>; 2],
    is_line: bool,
}

impl<'a, C: Scalar, V: Signed> Walk<'a, C, V> {
    fn new(network: &'a Network<'a>, space: &'a Space<C>, prices: &[Vec<Int256>; 2]) -> Self {
        let prices = prices.each_ref().map(|side| side.iter().map(|&it| V::truncate(it)).collect());
        Walk { network, space, prices, is_line: space.is_line() }
    }

    fn sum(
        &self,
        (term, enough): Summand<&(dyn Fn(usize, usize) -> Int256 + Sync)>,
        progress: &Progress<'_>,
    ) -> Result<Int256, Error> {
        let (Network { bounds, conditions, tuning, .. }, [in_s, in_t]) =
            (self.network, self.network.sizes());
        let (side, work) =
            (if in_s <= in_t { Side::S } else { Side::T }, NETWORK_WORK * (in_s + in_t));
        // A point that takes no partner is in no pair.
        let [mut walkers, mut others] = [side, side.other()].map(|side| {
            Vec::from_iter(
                (0..).zip(&bounds[side]).filter(|(_, it)| it.capacity > 0).map(|(at, _)| at),
            )
        });
        if walkers.is_empty() || others.is_empty() {
            return Ok(Int256::ZERO);
        }
        // The walkers are put in a tree's order only so that each finds its way still in the cache.
        let (root, ()) = tuning.join(
            work,
            || self.grow(side.other(), &mut others, 0),
            || self.arrange(side, &mut walkers, 0),
        );
        let pieces = Vec::from_iter(walkers.chunks(tuning.network.walkers_in_piece));
        let sums = tuning.map(work, &pieces, |some| {
            let mut sum = Int256::ZERO;
            for index in some.iter().map(|&index| index as usize) {
                let walker = Walker {
                    values: self.space.columns[side].iter().map(|column| column[index]).collect(),
                    spans: conditions
                        .iter()
                        .map(|condition| condition.spans[side][index])
                        .collect(),
                    price: self.prices[side][index],
                    rough_price: self.space.ruler.rough(self.prices[side][index]),
                };
                self.walk(&walker, &root, &mut |other| {
                    let [s, t] = [[index, other], [other, index]][side];
                    let prices = self.prices[Side::S][s] + self.prices[Side::T][t];
                    if self.network.cost(s, t).is_some_and(|cost| V::truncate(cost) < prices) {
                        sum = sum + term(s, t);
                    }
                    sum <= enough
                });
            }
            progress.poll().map(|()| sum)
        });
        sums.into_iter().try_fold(Int256::ZERO, |all, sum| Ok(all + sum?))
    }

    /// Shows `visit` each point with which the walker's cost may be below their prices, while it says
    /// to go on.
    fn walk(
        &self,
        walker: &Walker<C, V>,
        branch: &Branch<C, V>,
        visit: &mut impl FnMut(usize) -> bool,
    ) -> bool {
        if !self.may_hold_a_pair(walker, branch) {
            return true;
        }
        let (rows, values) = match &branch.content {
            Content::Halves(halves) => {
                return halves.iter().all(|half| self.walk(walker, half, visit));
            }
            Content::Points(rows, values) => (rows, values),
        };
        let ruler = self.space.ruler;
        for (row, columns) in rows.iter().zip(values.chunks_exact(walker.values.len())) {
            let mut sums = [C::default(); ROW];
            for (values, &own) in columns.iter().zip(&walker.values) {
                for nth in 0..ROW {
                    sums[nth] = sums[nth] + ruler.term(values[nth] - own);
                }
            }
            let may_be_below = |nth: usize| {
                ruler.may_cost_less(sums[nth], walker.rough_price + row.rough_prices[nth])
            };
            if (0..ROW).fold(false, |any, nth| any | may_be_below(nth))
                && !(0..ROW).all(|nth| !may_be_below(nth) || visit(row.indices[nth] as usize))
            {
                return false;
            }
        }
        true
    }

    #[inline]
    fn may_hold_a_pair(&self, walker: &Walker<C, V>, branch: &Branch<C, V>) -> bool {
        let mut spans = self.network.conditions.iter().zip(&walker.spans).zip(&branch.hulls);
        if !spans.all(|((condition, &span), &hull)| condition.relation.holds(span, hull)) {
            return false;
        }
        if self.is_line {
            // If |x − y| is below the two prices, then so are x − y and y − x.
            let x = V::truncate(walker.values[0].to_integer());
            return x < walker.price + branch.highest[0] && -x < walker.price + branch.highest[1];
        }
        let outside = |(&own, &[lowest, highest]): (&C, &[C; 2])| {
            (lowest - own).greater(own - highest).greater(C::default())
        };
        let ruler = &self.space.ruler;
        let least_cost =
            ruler.least_cost(ruler.sum(walker.values.iter().zip(&branch.ranges).map(outside)));
        least_cost.is_some_and(|cost| V::truncate(cost) < walker.price + branch.highest[0])
    }

    /// The branch of one or more points.
    fn grow(&self, side: Side, points: &mut [u32], depth: usize) -> Branch<C, V> {
        let work = points.len() * NETWORK_WORK / 8;
        let Some(halves) = self.halve(side, points, depth) else { return self.leaf(side, points) };
        let halves =
            self.network.tuning.on_both(work, halves, |half| self.grow(side, half, depth + 1));
        let [a, b] = &halves;
        let ranges = a.ranges.iter().zip(&b.ranges);
        Branch {
            ranges: ranges.map(|(a, b)| [a[0].lesser(b[0]), a[1].greater(b[1])]).collect(),
            hulls: a.hulls.iter().zip(&b.hulls).map(|(a, &b)| a.hull(b)).collect(),
            highest: [0, 1].map(|nth| a.highest[nth].max(b.highest[nth])),
            content: Content::Halves(halves.into()),
        }
    }

    fn leaf(&self, side: Side, points: &[u32]) -> Branch<C, V> {
        let (columns, indices) = (&self.space.columns[side], points.iter().map(|&it| it as usize));
        let hull = |spans: &Vec<Span>| {
            indices.clone().fold(spans[points[0] as usize], |all, it| all.hull(spans[it]))
        };
        let highest = indices.clone().fold([-V::FAR; 2], |[plus, minus], index| {
            let y = V::truncate(if self.is_line { columns[0][index].to_integer() } else { 0 });
            [plus.max(self.prices[side][index] + y), minus.max(self.prices[side][index] - y)]
        });
        let values = points.chunks(ROW).flat_map(|row| {
            columns
                .iter()
                .map(|column| std::array::from_fn(|nth| column[row[nth % row.len()] as usize]))
        });
        let rough_price = |&index: &u32| self.space.ruler.rough(self.prices[side][index as usize]);
        let rows = points.chunks(ROW).map(|row| Row {
            indices: std::array::from_fn(|nth| row[nth % row.len()]),
            rough_prices: std::array::from_fn(|nth| {
                row.get(nth).map_or(f64::NEG_INFINITY, rough_price)
            }),
        });
        Branch {
            ranges: columns
                .iter()
                .map(|column| range_of(indices.clone().map(|it| column[it])))
                .collect(),
            hulls: self
                .network
                .conditions
                .iter()
                .map(|condition| hull(&condition.spans[side]))
                .collect(),
            highest,
            content: Content::Points(rows.collect(), values.collect()),
        }
    }

    fn arrange(&self, side: Side, points: &mut [u32], depth: usize) {
        for half in self.halve(side, points, depth).into_iter().flatten() {
            self.arrange(side, half, depth + 1);
        }
    }

    /// Halves points that are too many for a leaf: by the widest column, and at every second level
    /// by one of the conditions instead, if it tells them apart.
    fn halve<'p>(
        &self,
        side: Side,
        points: &'p mut [u32],
        depth: usize,
    ) -> Option<[&'p mut [u32]; 2]> {
        let (columns, conditions) = (&self.space.columns[side], &self.network.conditions);
        if points.len() <= self.network.tuning.network.leaf * usize::min(columns.len(), 16) {
            return None;
        }
        let sample = points
            .iter()
            .step_by(points.len().div_ceil(self.network.tuning.sample))
            .map(|&it| it as usize);
        let width = |key: &dyn Fn(usize) -> f64| {
            let [lowest, highest] = range_of(sample.clone().map(key));
            highest - lowest
        };
        let middle =
            |spans: &[Span], at: usize| f64::from(spans[at].start) + f64::from(spans[at].end);
        let condition = (depth / 2).checked_rem(conditions.len()).map(|nth| &conditions[nth]);
        let spans = condition.filter(|it| it.relation == Relation::Meet).map(|it| &it.spans[side]);
        let mut keyed: Vec<(f64, u32)> = match spans {
            Some(spans) if depth.is_multiple_of(2) && width(&|at| middle(spans, at)) > 0.0 => {
                points.iter().map(|&it| (middle(spans, it as usize), it)).collect()
            }
            _ => {
                let widths =
                    columns.iter().map(|column| (width(&|at| column[at].to_f64()), column));
                let (_, widest) = widths.max_by(|a, b| a.0.total_cmp(&b.0))?;
                points.iter().map(|&it| (widest[it as usize].to_f64(), it)).collect()
            }
        };
        // Whole rows waste no lanes.
        let half = Some((points.len() / 2).next_multiple_of(ROW)).filter(|&it| it < points.len());
        let half = half.unwrap_or(points.len() / 2);
        keyed.select_nth_unstable_by(half, |a, b| a.0.total_cmp(&b.0));
        points.iter_mut().zip(keyed).for_each(|(point, (_, index))| *point = index);
        Some(points.split_at_mut(half).into())
    }
}

/// The least and the greatest of one or more values.
fn range_of<C: Scalar>(values: impl Iterator<Item = C>) -> [C; 2] {
    let ranges = values.map(|value| [value; 2]);
    ranges.reduce(|a, b| [a[0].lesser(b[0]), a[1].greater(b[1])]).expect("a branch has a point")
}
