//! One side's points in floats, in a tree whose nodes keep a plane above their prices.
//!
//! In a crowded region prices climb about as fast as costs do, so a node's highest price rules out little.
//! A plane follows the climb. Each [`Fan`] has up to eight nodes of the k-d tree, to be judged side by side.

use super::extent::{Extent, Lanes, Tangent, add, by_column, least_above_slopes};
use super::geometry::LANES;
use super::split::{Node, Shape};
use crate::model::network::{Curve, Scalar};

pub(super) struct Fan {
    pub nodes: [Node; LANES],
    count: usize,
    /// The number of each node's own fan, or 0 for a leaf.
    pub fans: [u32; LANES],
    /// The height of each node's plane at the centre of its box, and −∞ where there is no node.
    heights: Lanes,
}

pub(super) struct Planes {
    shape: Shape,
    curve: Curve,
    /// By slot. These and the prices have [`LANES`] more at the end, so that any slot can start a block.
    pub columns: Vec<Vec<f64>>,
    pub prices: Vec<f64>,
    /// The first is the root's.
    pub fans: Vec<Fan>,
    /// For each fan, every column's.
    extents: Vec<Extent>,
}

impl Planes {
    pub fn new(shape: Shape, curve: Curve, mut columns: Vec<Vec<f64>>) -> Planes {
        columns.iter_mut().for_each(|column| column.extend([0.0; LANES]));
        let boxes = shape.summarise(
            (columns.len(), [0.0; 2]),
            |slot, column| [columns[column][slot]; 2],
            |a, b| [a[0].lesser(b[0]), a[1].greater(b[1])],
        );
        let prices = vec![f64::NEG_INFINITY; shape.points + LANES];
        let mut planes =
            Planes { shape, curve, columns, prices, fans: Vec::new(), extents: Vec::new() };
        planes.spread(shape.root(), &boxes);
        planes
    }

    /// Makes the fan of a node and all below it, and returns its number.
    fn spread(&mut self, top: Node, boxes: &[[f64; 2]]) -> u32 {
        let mut nodes = vec![top];
        // The root takes the odd levels, so that the many fans at the bottom are full.
        for _ in 0..=top.height().saturating_sub(1) % LANES.ilog2() {
            let split = |node: Node| node.children().map_or(vec![node], Vec::from);
            nodes = nodes.into_iter().flat_map(split).collect();
        }
        let (number, columns) = (self.fans.len(), self.columns.len());
        self.extents.extend((0..columns).map(|column| {
            let mut extent = Extent::default();
            for (lane, node) in nodes.iter().enumerate() {
                let [low, high] = boxes[node.number * columns + column];
                let centre = low.midpoint(high);
                (extent.centres[lane], extent.half_widths[lane]) =
                    (centre, (high - centre).max(centre - low));
            }
            extent
        }));
        self.fans.push(Fan {
            nodes: std::array::from_fn(|lane| nodes[lane % nodes.len()]),
            count: nodes.len(),
            fans: [0; LANES],
            heights: [f64::NEG_INFINITY; LANES],
        });
        for (lane, node) in nodes.into_iter().enumerate().filter(|it| it.1.children().is_some()) {
            self.fans[number].fans[lane] = self.spread(node, boxes);
        }
        number as u32
    }

    /// Fits every plane to the prices anew. Until then, a price may fall but must not rise.
    pub fn fit(&mut self) {
        let (columns, mut rests) = (self.columns.len(), Vec::new());
        let steepest = if self.curve == Curve::Squares { 2.0 } else { 1.0 };
        for (fan, extents) in self.fans.iter_mut().zip(self.extents.chunks_mut(columns)) {
            for (lane, &node) in fan.nodes[..fan.count].iter().enumerate() {
                let slots = self.shape.slots(node);
                rests.clear();
                rests.extend(&self.prices[slots.clone()]);
                for (column, extent) in self.columns.iter().zip(&*extents) {
                    tilt(
                        &mut rests,
                        &column[slots.clone()],
                        extent.centres[lane],
                        extent.slopes[lane],
                    );
                }
                // Least squares, one column at a time, from the slopes of the last fit.
                for (column, extent) in self.columns.iter().zip(&mut *extents) {
                    let (values, centre, old) =
                        (&column[slots.clone()], extent.centres[lane], extent.slopes[lane]);
                    let slope = old + regression(&rests, values, centre, 4 * self.shape.leaf);
                    extent.slopes[lane] =
                        if slope.is_finite() { slope.clamp(-steepest, steepest) } else { 0.0 };
                    tilt(&mut rests, values, centre, extent.slopes[lane] - old);
                }
                fan.heights[lane] = rests.iter().fold(f64::NEG_INFINITY, |all, it| it.greater(all));
            }
        }
    }

    /// For each node of a fan, a net cost that none of its points is below, but for rounding.
    #[inline]
    pub fn least_net_costs(&self, fan: usize, from: &[f64]) -> (Lanes, Tangent) {
        let (least, tangent) =
            least_above_slopes(self.curve, &self.extents[fan * from.len()..][..from.len()], from);
        (add(least, self.fans[fan].heights.map(|height| -height)), tangent)
    }

    /// Shows `visit` the slot and the sum of terms of each point of a leaf whose net cost may be below the
    /// limit, which it returns as that then stands. The `tangent` is that of the leaf's fan.
    #[inline]
    pub fn scan(
        &self,
        (leaf, [base, gain]): (Node, Tangent),
        from: &[f64],
        mut limit: f64,
        mut visit: impl FnMut(usize, f64) -> f64,
    ) {
        let block = |values: &[f64], start: usize| -> Lanes {
            *values[start..].first_chunk().expect("it is padded")
        };
        let slots = self.shape.slots(leaf);
        for start in slots.clone().step_by(LANES) {
            let mut sums = [0.0; LANES];
            for (column, own) in self.columns.iter().zip(from) {
                let gaps = block(column, start).map(|value| value - own);
                sums = add(
                    sums,
                    if self.curve == Curve::Sizes {
                        gaps.map(f64::abs)
                    } else {
                        gaps.map(|it| it * it)
                    },
                );
            }
            let mut room = block(&self.prices, start).map(|price| limit + price);
            if matches!(self.curve, Curve::Root | Curve::Arc(_)) {
                room = room.map(|it| (it - base) * gain.recip()).map(|it| it * it.abs());
            }
            if !(0..LANES).fold(false, |any, lane| any | (sums[lane] < room[lane])) {
                continue;
            }
            let mut chosen = (0..LANES)
                .fold(0_u32, |all, lane| all | u32::from(sums[lane] < room[lane]) << lane);
            while let lane = chosen.trailing_zeros() as usize
                && lane < LANES.min(slots.end - start)
            {
                chosen &= chosen - 1;
                limit = visit(start + lane, sums[lane]);
            }
        }
    }

    /// For each node of a fan, the sum of the terms to the nearest spot of its box.
    pub fn least_sums(&self, fan: usize, from: &[f64]) -> Lanes {
        by_column(&self.extents[fan * from.len()..], from, |own, half, _| {
            let gap = (own.abs() - half).greater(0.0);
            if self.curve == Curve::Sizes { gap } else { gap * gap }
        })
    }
}

/// The lanes whose bounds are below the horizon, in the order of their keys, and how many they are.
#[inline]
pub(super) fn lanes_below(bounds: Lanes, horizon: f64, keys: Lanes) -> ([usize; LANES], usize) {
    // None of this branches on a bound, which could not be predicted.
    let (mut chosen, mut count) = ([(0.0, 0); LANES], 0);
    for lane in 0..LANES {
        chosen[count % LANES] = (keys[lane], lane);
        count += usize::from(bounds[lane] < horizon);
    }
    for nth in 1..count {
        for at in (0..nth).rev() {
            let (a, b) = (chosen[at], chosen[at + 1]);
            (chosen[at], chosen[at + 1]) =
                std::hint::select_unpredictable(b.0 < a.0, (b, a), (a, b));
        }
    }
    (chosen.map(|it| it.1), count)
}

/// Takes a slope in one column off some prices.
#[inline]
fn tilt(rests: &mut [f64], values: &[f64], centre: f64, slope: f64) {
    rests.iter_mut().zip(values).for_each(|(rest, value)| *rest -= slope * (value - centre));
}

/// The slope of the line that fits a `sample` of them best. It is not finite if there is none.
#[inline]
fn regression(rests: &[f64], values: &[f64], centre: f64, sample: usize) -> f64 {
    let (mut sums, base) = ([0.0; 4], rests.first().copied().unwrap_or(0.0));
    let step = rests.len().div_ceil(sample).max(1);
    for (rest, value) in rests.iter().zip(values).step_by(step) {
        let (x, y) = (value - centre, rest - base);
        sums = [sums[0] + x, sums[1] + y, sums[2] + x * x, sums[3] + x * y];
    }
    let ([x, y, xx, xy], count) = (sums, rests.len().div_ceil(step) as f64);
    (count * xy - x * y) / (count * xx - x * x)
}
