//! A problem that owns its data.
//!
//! - `code` holds every position as an `i64`, and `exact` reckons costs without rounding.
//! - `terms` and `window` are an instance's options, and `feature` names those that a solver may lack.
//! - `space` takes an instance off the line, and `metric` gives its costs and reach there.
//! - `domain` says which instances a solver is for.
//! - `answer` is what a solver returns, `promise` what it claims, and `aims` what it is judged by.
//! - `case` reads and writes case files, and `space_notes` their notes on columns.
//! - `conditions` is how a case was run, which its file records.
//! - `problem` and `columns` lend an instance to the library.
//! - `matrix` is an assignment problem instead, `matrix_feature` says what it has, and `matrix_case` reads one.

mod aims;
mod answer;
pub(crate) mod case;
mod code;
mod columns;
mod conditions;
mod domain;
mod exact;
mod feature;
mod further;
mod matrix;
mod matrix_case;
mod matrix_feature;
mod metric;
#[cfg(feature = "_internals")]
pub(super) mod priced;
mod problem;
mod promise;
mod space;
mod space_notes;
mod terms;
mod window;

pub(crate) use self::aims::Aims;
pub use self::answer::Answer;
pub(super) use self::case::Case;
pub(super) use self::code::{Coded, by_position, float_code, float_of};
pub(crate) use self::columns::Column;
use self::columns::Lent;
pub(crate) use self::conditions::Provenance;
pub(crate) use self::conditions::{Conditions, seconds};
pub(crate) use self::domain::{Domain, with_switches};
pub(crate) use self::exact::Exact;
pub use self::feature::Feature;
pub(crate) use self::feature::Features;
pub use self::matrix::Matrix;
pub(crate) use self::matrix::cost_text;
pub(crate) use self::matrix_case::MatrixCase;
pub(crate) use self::matrix_feature::LEAST_SENTINEL;
pub use self::matrix_feature::MatrixFeature;
pub use self::promise::Judged;
pub(crate) use self::promise::{Promise, share};
pub(crate) use self::space::{METRICS, Space, Span};
pub(crate) use self::window::{End, MOST_PARTS, MOST_PLACES};
use crate::model::{Bounds, Terms};
use crate::{PointId, Points, Problem, Side};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Point {
    pub position: i64,
    pub bounds: Bounds,
}

/// A valid problem, feasible or not. `Display` and `Debug` write it as a case file, and both
/// `arbitrary` and `proptest` can make one.
///
/// ```
/// # use linematch::harness::Family;
/// # use linematch::Side;
/// let instance = Family::Lopsided.instance(100, 7);
/// assert_eq!(instance.len(), 100);
/// assert!(instance.positions(Side::S).len() < instance.positions(Side::T).len());
/// ```
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Instance {
    pub(crate) sides: [Vec<Point>; 2],
    /// Whether each `position` is the [`float_code`] of an `f64`.
    pub(crate) floats: bool,
    pub(crate) terms: Terms,
    pub(crate) space: Space,
    pub(crate) lent: Lent,
    pub(crate) provenance: Provenance,
}

impl Instance {
    /// Copies a problem with integer positions, and its options.
    ///
    /// ```
    /// # use linematch::harness::{Instance, Target};
    /// # use linematch::{Points, Problem};
    /// let problem = Problem::new(Points::new(&[4_i64, 0]).capacity(3), Points::new(&[1]))?;
    /// Target::Differential.check(&Instance::of(&problem))?;
    /// # Ok::<(), Box<dyn std::error::Error + Send + Sync>>(())
    /// ```
    ///
    /// # Panics
    /// If a share of the window is no decimal of up to 18 places, as a case file needs.
    pub fn of(problem: &Problem<'_, i64>) -> Instance {
        let mut terms = problem.terms;
        for end in End::BOTH {
            let share = *end.shape(&mut terms);
            end.set_share(&mut terms, share.parts, share.whole).expect("a share must be a decimal");
        }
        let sides = Side::BOTH.map(|side| *problem.side(side));
        Instance { terms, ..Instance::from_points(sides, |position| position, false) }
    }

    pub(crate) fn from_points<P: Copy>(
        sides: [Points<'_, P>; 2],
        code: fn(P) -> i64,
        floats: bool,
    ) -> Instance {
        let sides = sides.map(|points| {
            let point = |index: usize| Point {
                position: code(points.positions[index]),
                bounds: points.bounds(index),
            };
            (0..points.len()).map(point).collect()
        });
        Instance { sides, floats, ..Instance::default() }
    }

    /// The number of points on both sides.
    pub fn len(&self) -> usize {
        self.sides[Side::S].len() + self.sides[Side::T].len()
    }

    /// Whether both sides are empty.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// One side's positions, in no particular order.
    ///
    /// ```
    /// # use linematch::harness::Instance;
    /// # use linematch::{Points, Problem, Side};
    /// let problem = Problem::new(Points::new(&[4_i64, 0]).capacity(3), Points::new(&[1]))?;
    /// assert_eq!(Instance::of(&problem).positions(Side::S), [4, 0]);
    /// # Ok::<(), Box<dyn std::error::Error + Send + Sync>>(())
    /// ```
    ///
    /// # Panics
    /// If the positions are floats. Only [`Options::floats`](super::Options::floats) poses those.
    pub fn positions(&self, side: Side) -> Vec<i64> {
        assert!(!self.floats, "this instance has float positions");
        self.column(side, |point| point.position)
    }

    /// One side's positions, if they are floats.
    ///
    /// ```
    /// # use linematch::harness::Family;
    /// # use linematch::Side;
    /// assert!(Family::Scores.instance(9, 0).float_positions(Side::S).is_some());
    /// assert!(Family::Uniform.instance(9, 0).float_positions(Side::S).is_none());
    /// ```
    pub fn float_positions(&self, side: Side) -> Option<Vec<f64>> {
        self.floats.then(|| self.column(side, |point| float_of(point.position)))
    }

    /// One side's demands.
    ///
    /// ```
    /// # use linematch::harness::Instance;
    /// # use linematch::{Points, Problem, Side};
    /// let problem = Problem::new(Points::new(&[4_i64, 0]).capacity(3), Points::new(&[1]))?;
    /// assert_eq!(Instance::of(&problem).demands(Side::S), [1, 1]);
    /// # Ok::<(), Box<dyn std::error::Error + Send + Sync>>(())
    /// ```
    pub fn demands(&self, side: Side) -> Vec<u32> {
        self.column(side, |point| point.bounds.demand)
    }

    /// One side's capacities.
    ///
    /// ```
    /// # use linematch::harness::Instance;
    /// # use linematch::{Points, Problem, Side};
    /// let problem = Problem::new(Points::new(&[4_i64, 0]).capacity(3), Points::new(&[1]))?;
    /// assert_eq!(Instance::of(&problem).capacities(Side::S), [3, 3]);
    /// # Ok::<(), Box<dyn std::error::Error + Send + Sync>>(())
    /// ```
    pub fn capacities(&self, side: Side) -> Vec<u32> {
        self.column(side, |point| point.bounds.capacity)
    }

    fn column<T>(&self, side: Side, field: impl Fn(&Point) -> T) -> Vec<T> {
        self.side(side).iter().map(field).collect()
    }

    pub(crate) fn side(&self, side: Side) -> &[Point] {
        &self.sides[side]
    }

    pub(crate) fn points(&self) -> impl Iterator<Item = &Point> + Clone {
        self.sides.iter().flatten()
    }

    pub(crate) fn ids(&self) -> impl Iterator<Item = PointId> + Clone {
        let of_side = |side| (0..self.side(side).len()).map(move |index| PointId { side, index });
        Side::BOTH.into_iter().flat_map(of_side)
    }

    /// A copy with `change` made to every point.
    pub(crate) fn with_each(&self, mut change: impl FnMut(&mut Point)) -> Instance {
        let mut changed = self.clone();
        changed.sides.iter_mut().flatten().for_each(&mut change);
        changed
    }

    /// An integer instance on the line as floats. Tenths have full mantissas, and keep its shape.
    pub(crate) fn tenths(&self) -> Instance {
        let mut tenths =
            self.with_each(|point| point.position = float_code(point.position as f64 / 10.0));
        tenths.change_lengths(|length| (length as f64 / 10.0).to_bits());
        Instance { floats: true, ..tenths }
    }

    /// Equal for points that the library must treat as identical, if they share a side.
    pub(crate) fn identity(&self, point: Point) -> Point {
        Point { position: self.signless(point.position), ..point }
    }

    pub(crate) fn has_ties(&self) -> bool {
        let mut positions: Vec<i64> =
            self.points().map(|&point| self.identity(point).position).collect();
        positions.sort_unstable();
        positions.windows(2).any(|two| two[0] == two[1])
    }

    /// By how much the capacities of `side` fall short of the other side's demands.
    pub(crate) fn shortfall(&self, side: Side) -> u64 {
        let total = |side, bound: fn(&Point) -> u32| -> u64 {
            self.side(side).iter().map(|point| u64::from(bound(point))).sum()
        };
        let demand = total(side.other(), |point| point.bounds.demand);
        demand.saturating_sub(total(side, |point| point.bounds.capacity))
    }

    /// Whether the sweeps take a demand of 2 or more on `side`.
    pub(crate) fn supports_demands(&self, side: Side) -> bool {
        self.side(side.other()).iter().all(|point| point.bounds.capacity <= 1)
    }

    /// Whether a demand of 2 or more faces a capacity above 1, or a pair count goes with such
    /// capacities on both sides.
    pub(crate) fn has_general_bounds(&self) -> bool {
        let is_single = Side::BOTH.map(|side| self.supports_demands(side));
        let asks_more = |side: Side| self.side(side).iter().any(|point| point.bounds.demand > 1);
        self.terms.pair_count.is_some() && is_single == [false; 2]
            || Side::BOTH.into_iter().any(|side| !is_single[side] && asks_more(side))
    }

    /// Whether the points of S do not compete: no T has a demand, or a capacity that could bind.
    pub(crate) fn is_with_replacement(&self) -> bool {
        let in_s = self.side(Side::S).len();
        let is_free = |it: &Point| it.bounds.demand == 0 && it.bounds.capacity as usize >= in_s;
        self.terms.pair_count.is_none() && self.side(Side::T).iter().all(is_free)
    }

    /// Decided here and not by the library, which is under test.
    pub(crate) fn is_valid(&self) -> bool {
        self.points().all(|point| point.bounds.demand <= point.bounds.capacity)
            && self.has_valid_window()
            && self.backward_span().is_none()
            && self.is_in_range()
    }

    /// Whether this is valid, and needs no network solver.
    pub(crate) fn suits_sweeps(&self) -> bool {
        self.space.is_line()
            && !self.has_general_bounds()
            && self.window_suits_sweeps()
            && self.is_valid()
    }

    /// Whether the sides' total demands and capacities alone decide if there is a matching.
    pub(crate) fn is_plain(&self) -> bool {
        self.terms.is_plain() && self.suits_sweeps()
    }
}
