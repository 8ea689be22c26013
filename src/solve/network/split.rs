//! The shape of a k-d tree, and which points go into which leaf.
//!
//! A point's place among the leaves, from left to right, is its *slot*. Neighbours in space get
//! neighbouring slots, so whatever is stored by slot is kind to the cache.

use std::ops::Range;

use super::jitter::Jitter;
use super::order::Order;
use crate::model::network::{Network, Relation, Scalar, Space, Span};
use crate::model::{NETWORK_WORK, Progress, Tuning};
use crate::{Error, Side};

/// By this each searcher leans its own way among equally good nodes. It is 2^64 over the golden ratio.
pub(super) const SCRAMBLER: u64 = 0x9e37_79b9_7f4a_7c15;

/// A subtree. Nodes are numbered depth first, so no links need be stored.
#[derive(Clone, Copy)]
pub(super) struct Node {
    pub number: usize,
    first_leaf: usize,
    leaves: usize,
}

impl Node {
    /// How many splits lie between it and its deepest leaf.
    pub fn height(self) -> u32 {
        self.leaves.next_power_of_two().ilog2()
    }

    #[inline]
    pub fn children(self) -> Option<[Node; 2]> {
        let (Node { number, first_leaf, leaves }, left) = (self, self.leaves.div_ceil(2));
        // A subtree with k leaves has 2k − 1 nodes.
        (leaves > 1).then(|| {
            [
                Node { number: number + 1, first_leaf, leaves: left },
                Node {
                    number: number + 2 * left,
                    first_leaf: first_leaf + left,
                    leaves: leaves - left,
                },
            ]
        })
    }
}

/// Every leaf is full but the last.
#[derive(Clone, Copy)]
pub(super) struct Shape {
    pub points: usize,
    pub leaf: usize,
}

impl Shape {
    pub fn root(self) -> Node {
        Node { number: 0, first_leaf: 0, leaves: self.points.div_ceil(self.leaf).max(1) }
    }

    pub fn nodes(self) -> usize {
        2 * self.root().leaves - 1
    }

    #[inline]
    pub fn slots(self, node: Node) -> Range<usize> {
        node.first_leaf * self.leaf..self.points.min((node.first_leaf + node.leaves) * self.leaf)
    }

    /// Gives each node, by number, `width` values: the `merge` of its points' values, or `nothing`.
    pub fn summarise<T: Copy>(
        self,
        (width, nothing): (usize, T),
        value: impl Fn(usize, usize) -> T,
        merge: impl Fn(T, T) -> T,
    ) -> Vec<T> {
        let mut summaries = vec![nothing; self.nodes() * width];
        // Each node comes up twice. The second time, its children are done.
        let mut stack = vec![(self.root(), false)];
        while let Some((node, is_ready)) = stack.pop() {
            let children = node.children();
            if let Some([left, right]) = children.filter(|_| !is_ready) {
                stack.extend([(node, true), (right, false), (left, false)]);
                continue;
            }
            for nth in 0..width {
                let of = |node: Node| summaries[node.number * width + nth];
                summaries[node.number * width + nth] = match children {
                    Some([left, right]) => merge(of(left), of(right)),
                    None => {
                        self.slots(node).map(|it| value(it, nth)).reduce(&merge).unwrap_or(nothing)
                    }
                };
            }
        }
        summaries
    }
}

/// The rank of the point in each slot.
pub(super) fn ranks_by_slot<C: Scalar>(
    network: &Network,
    space: &Space<C>,
    (side, order): (Side, &Order),
    (shape, jitter): (Shape, Jitter),
    progress: &Progress<'_>,
) -> Result<Vec<u32>, Error> {
    let by_rank = |key: &dyn Fn(usize) -> f64| {
        Vec::from_iter(order.indices.iter().map(|&index| key(index as usize)))
    };
    let columns = space.columns[side].iter().map(|column| by_rank(&|at| column[at].to_f64()));
    // To differ rules out few partners, so it is no reason to part neighbours.
    let meeting = network.conditions.iter().filter(|it| it.relation == Relation::Meet);
    let windows = meeting.map(|condition| {
        let middle = |span: Span| f64::from(span.start).midpoint(span.end.into());
        let mean_width = |spans: &Vec<Span>| {
            let widths = spans.iter().map(|span| u64::from(span.end.saturating_sub(span.start)));
            widths.sum::<u64>() as f64 / spans.len().max(1) as f64
        };
        let width = 1.0 + condition.spans.iter().map(mean_width).sum::<f64>();
        by_rank(&|at| middle(condition.spans[side][at]) / width)
    });
    let (columns, windows, tuning) = (columns.collect(), windows.collect(), network.tuning);
    let mut ranks = Vec::from_iter(0..shape.points as u32);
    // A split parts equal keys by their order, and so the points of a place by their lots.
    for place in order.places(network, side).take_while(|_| jitter.bits > 0) {
        ranks[place.start as usize..place.end as usize]
            .sort_unstable_by_key(|&it| jitter.lot(side, it));
    }
    Splitter { columns, windows, shape, tuning, progress }.split(shape.root(), 0, &mut ranks)?;
    Ok(ranks)
}

struct Splitter<'a> {
    /// The columns of the distance, by rank.
    columns: Vec<Vec<f64>>,
    /// For each condition the middles of the spans, in widths of the typical window.
    windows: Vec<Vec<f64>>,
    shape: Shape,
    tuning: Tuning,
    progress: &'a Progress<'a>,
}

impl Splitter<'_> {
    /// Each child keeps the order of its ranks.
    fn split(&self, node: Node, depth: usize, ranks: &mut [u32]) -> Result<(), Error> {
        let Some([left, right]) = node.children() else { return Ok(()) };
        if ranks.len() >= self.tuning.network.steps_between_polls {
            self.progress.poll()?;
        }
        let in_left = self.shape.slots(left).len();
        put_least_first(in_left, self.keys_for(ranks, depth), ranks);
        let (work, (of_left, of_right)) =
            (ranks.len() * NETWORK_WORK / 8, ranks.split_at_mut(in_left));
        let halves = [(left, of_left), (right, of_right)];
        let [left, right] =
            self.tuning.on_both(work, halves, |(node, ranks)| self.split(node, depth + 1, ranks));
        left.and(right)
    }

    fn keys_for(&self, ranks: &[u32], depth: usize) -> &[f64] {
        let (column, _) =
            widest(&self.columns, ranks, self.tuning.sample).expect("a distance has a column");
        match widest(&self.windows, ranks, self.tuning.sample) {
            // Most of a node that is wider than the window is out of any one point's reach.
            Some((window, spread)) if spread > 1.0 => window,
            // A narrower one may still hold high prices just out of reach, which spoil its bound.
            Some((window, spread)) if spread > 0.0 && depth.is_multiple_of(3) => window,
            _ => column,
        }
    }
}

/// The keys that spread furthest among a sample of the ranks, and how far.
fn widest<'a>(all: &'a [Vec<f64>], ranks: &[u32], sample: usize) -> Option<(&'a [f64], f64)> {
    let spread = |keys: &[f64]| {
        let sample =
            ranks.iter().step_by(ranks.len().div_ceil(sample)).map(|&it| keys[it as usize]);
        let ends = [f64::INFINITY, f64::NEG_INFINITY];
        let [low, high] =
            sample.fold(ends, |[low, high], key| [low.lesser(key), high.greater(key)]);
        high - low
    };
    all.iter().map(|keys| (&keys[..], spread(keys))).max_by(|a, b| a.1.total_cmp(&b.1))
}

/// Moves the `count` ranks with the least keys to the front, and keeps the order within both parts.
fn put_least_first(count: usize, keys: &[f64], ranks: &mut [u32]) {
    let mut own = Vec::from_iter(ranks.iter().map(|&rank| keys[rank as usize]));
    let (lesser, &mut cut, _) = own.select_nth_unstable_by(count, f64::total_cmp);
    // Of the keys that equal the cut, the first few go to the front.
    let mut ties = lesser.iter().filter(|&&key| key == cut).count();
    let (mut front, mut back, mut rest) = (0, 0, vec![0; ranks.len() - count + 1]);
    for at in 0..ranks.len() {
        let (rank, key) = (ranks[at], keys[ranks[at] as usize]);
        let is_chosen_tie = (key == cut) & (ties > 0);
        let is_least = (key < cut) | is_chosen_tie;
        // Writing to both parts, and advancing in one, saves a branch that cannot be predicted.
        (ranks[front], rest[back]) = (rank, rank);
        (front, back) = (front + usize::from(is_least), back + usize::from(!is_least));
        ties -= usize::from(is_chosen_tie);
    }
    ranks[count..].copy_from_slice(&rest[..back]);
}
