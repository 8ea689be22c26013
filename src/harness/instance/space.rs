//! What takes an instance off the line: further columns, a metric, a radius and spans.

use super::columns::Column;
use super::{Instance, Point, float_code, float_of};
use crate::model::{Bounds, Reach};
use crate::{Metric, PointId, Side};

/// The codes of a start and an end, which are both included.
pub(crate) type Span = [i64; 2];

/// Each metric with its name in a case file. Its place here is its number in the byte layout.
pub(crate) const METRICS: [(Metric, &str); 3] = [
    (Metric::Euclidean, "euclidean"),
    (Metric::Squared, "squared"),
    (Metric::Manhattan, "manhattan"),
];

/// The default is the line. All numbers are coded as the instance's positions and lengths are.
#[derive(Clone, Default, PartialEq, Eq)]
pub(crate) struct Space {
    /// The columns of the distance after the first, which is the position.
    pub further: Vec<Column<i64>>,
    pub metric: Metric,
    /// The most that a pair may cost.
    pub radius: Option<u64>,
    /// In each of these, the spans of a pair must meet.
    pub conditions: Vec<Column<Span>>,
}

impl Space {
    /// The library takes 1,024 columns, and the byte layout counts conditions in one byte.
    pub const MOST_FURTHER: usize = 1023;
    pub const MOST_CONDITIONS: usize = 255;

    pub fn is_line(&self) -> bool {
        *self == Space::default()
    }

    /// Whether a pair costs the difference of its positions, as it does on the line.
    pub fn has_line_costs(&self) -> bool {
        self.further.is_empty() && self.metric != Metric::Squared
    }

    pub fn limits_reach(&self) -> bool {
        self.radius.is_some() || !self.conditions.is_empty()
    }

    pub fn metric_number(&self) -> usize {
        METRICS.iter().position(|&(metric, _)| metric == self.metric).expect("all are listed")
    }

    pub fn span_ends_mut(&mut self) -> impl Iterator<Item = &mut i64> {
        self.conditions.iter_mut().flatten().flatten().flatten()
    }
}

/// All that is known of a point. Points of one side are identical if their rows are equal.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Row {
    /// The position, and the further coordinates.
    pub coordinates: (i64, Vec<i64>),
    spans: Vec<Span>,
    bounds: Bounds,
}

impl Instance {
    /// For each point of one side, its value in each column of the distance. The first is its
    /// position, and only [`Options::columns`](crate::harness::Options::columns) poses more.
    ///
    /// ```
    /// # use linematch::harness::Instance;
    /// # use linematch::{Points, Problem, Side};
    /// let problem = Problem::new(Points::new(&[4_i64, 0]), Points::new(&[1]))?;
    /// assert_eq!(Instance::of(&problem).coordinates(Side::S), [[4], [0]]);
    /// # Ok::<(), linematch::Error>(())
    /// ```
    ///
    /// # Panics
    /// If they are floats.
    pub fn coordinates(&self, side: Side) -> Vec<Vec<i64>> {
        assert!(!self.floats, "this instance has float positions");
        (0..self.side(side).len()).map(|index| self.codes(side, index).collect()).collect()
    }

    /// The [`coordinates`](Self::coordinates), if they are floats.
    pub fn float_coordinates(&self, side: Side) -> Option<Vec<Vec<f64>>> {
        let of_point = |index| self.codes(side, index).map(float_of).collect();
        self.floats.then(|| (0..self.side(side).len()).map(of_point).collect())
    }

    /// What a pair costs, given the coordinates of its ends.
    pub fn metric(&self) -> Metric {
        self.space.metric
    }

    /// The most that a pair may cost.
    ///
    /// # Panics
    /// If there is a radius, and the positions are floats.
    pub fn radius(&self) -> Option<u64> {
        self.space.radius.inspect(|_| assert!(!self.floats, "this instance has float positions"))
    }

    /// For each point of one side, its start and its end in each condition. A pair is in reach only
    /// if its spans meet in every condition, ends included.
    ///
    /// # Panics
    /// If there is a condition, and the positions are floats.
    pub fn spans(&self, side: Side) -> Vec<Vec<[i64; 2]>> {
        let has_floats = self.floats && !self.space.conditions.is_empty();
        assert!(!has_floats, "this instance has float positions");
        (0..self.side(side).len()).map(|index| self.span_codes(side, index).collect()).collect()
    }

    /// One point's coordinates.
    pub(crate) fn codes(&self, side: Side, index: usize) -> impl Iterator<Item = i64> + Clone {
        let further = self.space.further.iter().map(move |column| column[side][index]);
        std::iter::once(self.sides[side][index].position).chain(further)
    }

    pub(crate) fn span_codes(&self, side: Side, index: usize) -> impl Iterator<Item = Span> {
        self.space.conditions.iter().map(move |spans| spans[side][index])
    }

    /// The code of a small whole number.
    pub(crate) fn code_of(&self, whole: i64) -> i64 {
        if self.floats { float_code(whole as f64) } else { whole }
    }

    /// A code that compares as its number does, which that of −0.0 does not.
    pub(crate) fn signless(&self, code: i64) -> i64 {
        // Adding 0.0 makes −0.0 positive, and changes no other float.
        if self.floats { float_code(float_of(code) + 0.0) } else { code }
    }

    /// A point with a span that ends before it starts.
    pub(super) fn backward_span(&self) -> Option<PointId> {
        let is_backward = |[start, end]: Span| self.signless(start) > self.signless(end);
        self.ids().find(|id| self.span_codes(id.side, id.index).any(is_backward))
    }

    pub(crate) fn row(&self, side: Side, index: usize) -> Row {
        let signless = |code| self.signless(code);
        Row {
            coordinates: (
                signless(self.sides[side][index].position),
                self.codes(side, index).skip(1).map(signless).collect(),
            ),
            spans: self.span_codes(side, index).map(|span| span.map(signless)).collect(),
            bounds: self.sides[side][index].bounds,
        }
    }

    /// Keeps only these points of each side, in this order.
    pub(crate) fn select(&mut self, indices: &Column<usize>) {
        fn select<T: Copy>(column: &mut Column<T>, indices: &Column<usize>) {
            *column = Side::BOTH
                .map(|side| indices[side].iter().map(|&index| column[side][index]).collect());
        }
        select(&mut self.sides, indices);
        self.space.further.iter_mut().for_each(|column| select(column, indices));
        self.space.conditions.iter_mut().for_each(|column| select(column, indices));
    }

    /// A column with what `value` makes of each point.
    pub(crate) fn column_of<T>(&self, mut value: impl FnMut(Side, Point) -> T) -> Column<T> {
        Side::BOTH.map(|side| self.side(side).iter().map(|&point| value(side, point)).collect())
    }

    /// Each side's indices, in order.
    pub(crate) fn indices(&self) -> Column<usize> {
        self.sides.each_ref().map(|side| (0..side.len()).collect())
    }

    /// Lets the position and a further column change places.
    pub(crate) fn swap_position_with(&mut self, nth_further: usize) {
        let column = self.space.further[nth_further].iter_mut().flatten();
        for (point, value) in self.sides.iter_mut().flatten().zip(column) {
            std::mem::swap(&mut point.position, value);
        }
    }

    /// The values of every column of the distance.
    pub(crate) fn codes_mut(&mut self) -> impl Iterator<Item = &mut i64> {
        let positions = self.sides.iter_mut().flatten().map(|point| &mut point.position);
        positions.chain(self.space.further.iter_mut().flatten().flatten())
    }

    /// The nearest instance that the sweeps solve.
    pub(crate) fn flattened(mut self) -> Instance {
        self.space = Space::default();
        if !self.window_suits_sweeps() {
            self.terms.reach = Reach::ENDLESS;
        }
        for side in Side::BOTH {
            if !self.supports_demands(side) {
                for Point { bounds, .. } in &mut self.sides[side] {
                    bounds.demand = bounds.demand.min(1);
                }
            }
        }
        if self.has_general_bounds() {
            self.terms.pair_count = None;
        }
        self
    }
}
