//! What a tree knows of its points' coordinates, and how that bounds a search.
//!
//! A search looks for the least *net cost*: the cost of a pair less the price of the point found. A
//! node may be passed over if none of its points can have a net cost low enough.

use std::marker::PhantomData;
use std::ops::Range;

use super::jitter::Jitter;
use super::split::{Node, Shape};
use crate::Side;
use crate::exact::Signed;
use crate::model::network::{Ruler, Scalar, Space};

pub(super) trait Geometry: Send + Sync {
    type Scalar: Scalar;
    type Price: Signed;
    /// What a node keeps of its points' prices.
    type Peak: Copy + Send + Sync;
    /// The coordinates of the point that searches.
    type Place: Default;

    /// `indices` gives the caller's index for each slot. Costs count in the fine steps of the `jitter`.
    fn new(
        space: &Space<Self::Scalar>,
        side: Side,
        indices: &[usize],
        shape: Shape,
        jitter: Jitter,
    ) -> Self;
    /// Each column's values for so many slots, in the units of the space.
    fn float_columns(&self, points: usize) -> Vec<Vec<f64>>;
    fn locate(&self, slot: usize, place: &mut Self::Place);
    fn peak(&self, slot: usize, price: Self::Price) -> Self::Peak;
    /// The peak of no points at all.
    fn no_peak() -> Self::Peak;
    fn higher(a: Self::Peak, b: Self::Peak) -> Self::Peak;
    /// No point of the node has a lower net cost.
    fn least_net_cost(&self, from: &Self::Place, node: Node, peak: Self::Peak) -> Self::Price;
    /// What [`scan`](Self::scan) needs of the prices by slot.
    fn rough_prices(&self, prices: &[Self::Price]) -> Vec<[f64; LANES]>;
    /// Shows `visit` the slot and cost of each point within the radius. It may leave out those whose
    /// net cost is not below the limit, which `visit` returns as it then stands.
    fn scan(
        &self,
        from: &Self::Place,
        slots: Range<usize>,
        rough_prices: &[[f64; LANES]],
        limit: Self::Price,
        visit: impl FnMut(usize, Self::Price) -> Self::Price,
    );
}

/// How many points a scan takes at once. Their sums fill four vector registers of 128 bits.
pub(super) const LANES: usize = 8;

/// Any columns. A node's bound is the cost to its box, less its highest price.
pub(super) struct Boxes<C, V> {
    ruler: Ruler<C>,
    columns: usize,
    /// For each [`LANES`] slots, their values in every column.
    blocks: Vec<[C; LANES]>,
    /// For each node, its lowest and highest value in every column.
    boxes: Vec<[C; 2]>,
    jitter: Jitter,
    /// The length of a fine step in whole ones.
    fine_step: f64,
    price: PhantomData<V>,
}

impl<C: Scalar, V: Signed> Boxes<C, V> {
    #[inline]
    fn rough(&self, price: V) -> f64 {
        self.ruler.rough(price) * self.fine_step
    }

    /// The compiler makes vector instructions of the inner loop. Each lane adds its own terms in
    /// the order of the columns, so the sums are exactly the ruler's.
    #[inline]
    fn sums(&self, from: &[C], block: usize) -> [C; LANES] {
        let mut sums = [C::default(); LANES];
        for (values, &own) in self.blocks[block * self.columns..][..self.columns].iter().zip(from) {
            for lane in 0..LANES {
                sums[lane] = sums[lane] + self.ruler.term(values[lane] - own);
            }
        }
        sums
    }
}

impl<C: Scalar, V: Signed> Geometry for Boxes<C, V> {
    type Scalar = C;
    type Price = V;
    type Peak = V;
    type Place = Vec<C>;

    fn new(space: &Space<C>, side: Side, indices: &[usize], shape: Shape, jitter: Jitter) -> Self {
        let (values, columns) = (&space.columns[side], space.columns[side].len());
        let mut blocks = Vec::with_capacity(indices.len().div_ceil(LANES) * columns);
        for block in indices.chunks(LANES) {
            // The last block is filled up with copies of its last point.
            let index = |lane: usize| block[lane.min(block.len() - 1)];
            blocks.extend(values.iter().map(|it| std::array::from_fn(|lane| it[index(lane)])));
        }
        let boxes = shape.summarise(
            (columns, [C::default(); 2]),
            |slot, column| [blocks[slot / LANES * columns + column][slot % LANES]; 2],
            |a, b| [a[0].lesser(b[0]), a[1].greater(b[1])],
        );
        Boxes {
            ruler: space.ruler,
            columns,
            blocks,
            boxes,
            jitter,
            fine_step: 0.5_f64.powi(jitter.bits as i32),
            price: PhantomData,
        }
    }

    fn float_columns(&self, points: usize) -> Vec<Vec<f64>> {
        let column = |nth: usize| {
            let blocks = self.blocks.iter().skip(nth).step_by(self.columns);
            blocks.flatten().take(points).map(|value| value.to_f64()).collect()
        };
        (0..self.columns).map(column).collect()
    }

    #[inline]
    fn locate(&self, slot: usize, place: &mut Vec<C>) {
        let block = &self.blocks[slot / LANES * self.columns..][..self.columns];
        place.clear();
        place.extend(block.iter().map(|values| values[slot % LANES]));
    }

    #[inline]
    fn peak(&self, _: usize, price: V) -> V {
        price
    }

    #[inline]
    fn no_peak() -> V {
        -V::FAR
    }

    #[inline]
    fn higher(a: V, b: V) -> V {
        a.max(b)
    }

    #[inline]
    fn least_net_cost(&self, from: &Vec<C>, node: Node, peak: V) -> V {
        let sides = &self.boxes[node.number * self.columns..][..self.columns];
        // The box's nearest spot is no further in any column than a point inside is.
        let gaps =
            sides.iter().zip(from).map(|(&[low, high], &own)| own.greater(low).lesser(high) - own);
        self.ruler
            .least_cost(self.ruler.sum(gaps))
            .map_or(V::FAR, |cost| self.jitter.in_fine_steps::<V>(cost) - peak)
    }

    fn rough_prices(&self, prices: &[V]) -> Vec<[f64; LANES]> {
        let rough = |block: &[V], lane: usize| block.get(lane).map_or(0.0, |&it| self.rough(it));
        prices.chunks(LANES).map(|block| std::array::from_fn(|lane| rough(block, lane))).collect()
    }

    #[inline]
    fn scan(
        &self,
        from: &Vec<C>,
        slots: Range<usize>,
        rough_prices: &[[f64; LANES]],
        limit: V,
        mut visit: impl FnMut(usize, V) -> V,
    ) {
        let (ruler, mut limit) = (self.ruler, self.rough(limit));
        let blocks = slots.start / LANES..slots.end.div_ceil(LANES);
        for (block, prices) in blocks.clone().zip(&rough_prices[blocks]) {
            let sums = self.sums(from, block);
            // Turning a sum into a cost is slow, and most blocks need none of it.
            if !(0..LANES).fold(false, |any, lane| {
                any | ruler.may_cost_less(sums[lane], limit + prices[lane])
            }) {
                continue;
            }
            for (slot, (sum, price)) in (block * LANES..).zip(sums.into_iter().zip(prices)) {
                if ruler.may_cost_less(sum, limit + price)
                    && slots.contains(&slot)
                    && let values = self.blocks[block * self.columns..].iter().zip(from)
                    && let Some(cost) =
                        ruler.cost(sum, values.map(|(it, &own)| it[slot % LANES] + own))
                {
                    limit = self.rough(visit(slot, self.jitter.in_fine_steps(cost)));
                }
            }
        }
    }
}

/// One column, where a cost is a difference.
///
/// Along a crowded stretch the prices climb as fast as the distance does, so a box and its highest
/// price would rule out nothing. But |x − y| − price is at least x − (y + price) and at least
/// −x − (price − y), and one of the two is exact. So a node keeps the greatest of each bracket.
pub(super) struct Rays<V> {
    positions: Vec<V>,
    jitter: Jitter,
}

impl<V: Signed> Geometry for Rays<V> {
    type Scalar = i128;
    type Price = V;
    type Peak = [V; 2];
    type Place = V;

    fn new(space: &Space<i128>, side: Side, indices: &[usize], _: Shape, jitter: Jitter) -> Self {
        let position = |&index: &usize| jitter.in_fine_steps(space.columns[side][0][index]);
        Rays { positions: indices.iter().map(position).collect(), jitter }
    }

    fn float_columns(&self, _: usize) -> Vec<Vec<f64>> {
        vec![self.positions.iter().map(|it| self.jitter.rounded(it.widened()).roughly()).collect()]
    }

    #[inline]
    fn locate(&self, slot: usize, place: &mut V) {
        *place = self.positions[slot];
    }

    #[inline]
    fn peak(&self, slot: usize, price: V) -> [V; 2] {
        [price + self.positions[slot], price - self.positions[slot]]
    }

    #[inline]
    fn no_peak() -> [V; 2] {
        [-V::FAR; 2]
    }

    #[inline]
    fn higher(a: [V; 2], b: [V; 2]) -> [V; 2] {
        [a[0].max(b[0]), a[1].max(b[1])]
    }

    #[inline]
    fn least_net_cost(&self, &from: &V, _: Node, [to_the_right, to_the_left]: [V; 2]) -> V {
        (from - to_the_right).max(-from - to_the_left)
    }

    fn rough_prices(&self, _: &[V]) -> Vec<[f64; LANES]> {
        // A difference is as quickly had exactly.
        Vec::new()
    }

    #[inline]
    fn scan(
        &self,
        &from: &V,
        slots: Range<usize>,
        _: &[[f64; LANES]],
        _: V,
        mut visit: impl FnMut(usize, V) -> V,
    ) {
        for slot in slots {
            let difference = self.positions[slot] - from;
            visit(slot, difference.max(-difference));
        }
    }
}
