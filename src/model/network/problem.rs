//! Two validated sets of points with several columns.

use super::condition::Condition;
use super::costs::{Costs, Radius, require_finite};
use super::space::{Column, Metric};
use crate::exact::{ENDLESS, LengthCode};
use crate::model::problem::require_few_enough;
use crate::model::random::Lots;
use crate::model::reach::Reach;
use crate::model::survey::Survey;
use crate::model::terms::{Demands, Terms};
use crate::model::tuning::Tuning;
use crate::{Error, Points, Position, Side, Window, WindowEnd};

/// The bounds on a sum of squares, and on its rounding, count on this limit.
pub(crate) const MAX_COLUMNS: usize = 1024;

/// Two sets of points to be matched on several columns, under any conditions and bounds.
///
/// It is solved exactly, and without a matrix of distances. That is quick on most data, but unlike
/// a [`Problem`](crate::Problem)'s sweeps it has no linear bound.
///
/// ```
/// use linematch::{NetworkProblem, Points, Window};
///
/// // Each of two cases gets the nearest control in height and weight who is about as old.
/// let cases = Points::new(&[170.0, 182.0]).capacity(1);
/// let controls = Points::new(&[171.0, 173.0, 182.0]).demand(0).capacity(1);
/// let problem = NetworkProblem::new(cases, controls)?
///     .column(&[70.0, 90.0], &[70.0, 74.0, 88.0])?
///     .window(&[30_i64, 60], &[45, 31, 58], Window::around(2))?;
/// let matching = problem.solve()?;
/// assert!(matching.pairs().eq([(0, 1), (1, 2)]));
/// assert_eq!(matching.cost(), 5.0 + 2.0);
/// # Ok::<(), linematch::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct NetworkProblem<'a, P> {
    pub(super) sides: [Points<'a, P>; 2],
    pub(super) costs: Costs<'a, P>,
    pub(super) conditions: Vec<Condition>,
    /// Their reach is always endless, since a window is one of the conditions.
    pub(super) terms: Terms,
    pub(super) tuning: Tuning,
    pub(super) lots: Option<Lots>,
    /// See [`Problem::refuses_blur`](crate::Problem::refuses_blur).
    pub(crate) refuses_blur: bool,
}

impl<'a, P: Position> NetworkProblem<'a, P> {
    /// Validates the two sides. Their positions are the first column.
    ///
    /// # Errors
    /// Those of [`Problem::new`](crate::Problem::new).
    pub fn new(s: Points<'a, P>, t: Points<'a, P>) -> Result<Self, Error> {
        require_few_enough(s.len() + t.len())?;
        Survey::of(Side::S, &s)?;
        Survey::of(Side::T, &t)?;
        Ok(NetworkProblem {
            sides: [s, t],
            costs: Costs {
                columns: vec![[s.positions, t.positions]],
                metric: Metric::default(),
                radius: None,
                sphere: None,
            },
            conditions: Vec::new(),
            terms: Terms::PLAIN,
            tuning: Tuning::FASTEST,
            lots: None,
            refuses_blur: true,
        })
    }

    /// Adds a column to the distance. There may be 1,024.
    ///
    /// # Errors
    /// [`ColumnLength`](Error::ColumnLength), [`NotFinite`](Error::NotFinite) or
    /// [`TooManyColumns`](Error::TooManyColumns).
    pub fn column(mut self, s: &'a [P], t: &'a [P]) -> Result<Self, Error> {
        if self.costs.columns.len() == MAX_COLUMNS {
            return Err(Error::TooManyColumns { limit: MAX_COLUMNS });
        }
        self.require_finite([s, t])?;
        self.costs.columns.push([s, t]);
        Ok(self)
    }

    /// Chooses how the columns make a cost. The default is [`Metric::Euclidean`].
    #[must_use]
    pub fn metric(mut self, metric: Metric) -> Self {
        self.costs.metric = metric;
        self
    }

    /// Allows only the pairs that cost at most `cost`. Between integers that is decided exactly.
    /// Between floats the cost is taken as `f64` arithmetic gives it, column by column. A difference
    /// that is less than 10⁻²⁹⁰ of the widest column may count as 0.
    ///
    /// ```
    /// # use linematch::{NetworkProblem, Points};
    /// let problem = NetworkProblem::new(Points::new(&[0_i64]), Points::new(&[3]))?;
    /// let problem = problem.column(&[0], &[4])?.partial();
    /// assert_eq!(problem.clone().radius(5)?.solve()?.pairs().len(), 1);
    /// assert_eq!(problem.radius(4)?.solve()?.pairs().len(), 0);
    /// # Ok::<(), linematch::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`BadRadius`](Error::BadRadius) if `cost` is negative or NaN.
    pub fn radius(mut self, cost: P::Length) -> Result<Self, Error> {
        let code = cost.code().ok_or(Error::BadRadius)?;
        self.costs.radius = (code != ENDLESS).then_some(Radius::Cost(code));
        Ok(self)
    }

    /// Adds a condition: the values of a pair in this column must be within the window. The column
    /// may be of either type, and is no part of the distance.
    ///
    /// # Errors
    /// [`ColumnLength`](Error::ColumnLength), [`NotFinite`](Error::NotFinite) or
    /// [`BadWindow`](Error::BadWindow).
    pub fn window<Q: Position>(
        mut self,
        s: &[Q],
        t: &[Q],
        window: Window<Q::Length>,
    ) -> Result<Self, Error> {
        self.require_finite([s, t])?;
        self.conditions.push(Condition::window([s, t], Reach::of(window)?));
        Ok(self)
    }

    /// As [`window`](Self::window), with ends that may be relative or negative.
    ///
    /// # Errors
    /// Those of [`window`](Self::window), or [`EmptyWindow`](Error::EmptyWindow).
    pub fn window_between<Q: Position>(
        mut self,
        s: &[Q],
        t: &[Q],
        before: WindowEnd<Q>,
        after: WindowEnd<Q>,
    ) -> Result<Self, Error> {
        self.require_finite([s, t])?;
        self.conditions.push(Condition::window([s, t], Reach::between(before, after)?));
        Ok(self)
    }

    /// Adds a condition: the spans of a pair must meet, ends included. Each side gives its starts
    /// and then its ends, which may be infinite.
    ///
    /// ```
    /// # use linematch::{NetworkProblem, Points};
    /// // Only the second control was under observation on day 40.
    /// let (day, entered, left) = ([40_i64], [0, 30], [35, 90]);
    /// let problem = NetworkProblem::new(Points::new(&[0.5]), Points::new(&[0.5, 0.9]).demand(0))?;
    /// assert!(problem.spans([&day, &day], [&entered, &left])?.solve()?.pairs().eq([(0, 1)]));
    /// # Ok::<(), linematch::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`ColumnLength`](Error::ColumnLength) or [`BadSpan`](Error::BadSpan).
    pub fn spans<Q: Position>(mut self, s: [&[Q]; 2], t: [&[Q]; 2]) -> Result<Self, Error> {
        (0..2).try_for_each(|end| self.require_whole([s[end], t[end]]))?;
        self.conditions.push(Condition::spans([s, t])?);
        Ok(self)
    }

    /// Makes the demands soft, as [`Problem::partial`](crate::Problem::partial) does.
    #[must_use]
    pub fn partial(self) -> Self {
        NetworkProblem { terms: self.terms.partial(), ..self }
    }

    /// Gives unmet demand a cost, as [`Problem::penalty`](crate::Problem::penalty) does.
    ///
    /// # Errors
    /// [`BadPenalty`](Error::BadPenalty) if `cost` is negative, infinite or NaN.
    pub fn penalty(self, cost: P::Length) -> Result<Self, Error> {
        let terms = Terms { demands: Demands::penalty(cost)?, ..self.terms };
        Ok(NetworkProblem { terms, ..self })
    }

    /// Asks for exactly this many pairs, as [`Problem::pair_count`](crate::Problem::pair_count)
    /// does.
    #[must_use]
    pub fn pair_count(self, pairs: usize) -> Self {
        NetworkProblem { terms: Terms { pair_count: Some(pairs), ..self.terms }, ..self }
    }

    #[cfg(feature = "harness")]
    pub(crate) fn tuned(self, tuning: Tuning) -> Self {
        NetworkProblem { tuning, ..self }
    }

    #[cfg(feature = "harness")]
    pub(crate) fn with_demands(self, demands: Demands) -> Self {
        NetworkProblem { terms: Terms { demands, ..self.terms }, ..self }
    }

    #[cfg(feature = "harness")]
    pub(crate) fn drawing(self, lots: Lots) -> Self {
        NetworkProblem { lots: Some(lots), ..self }
    }

    fn require_whole<Q>(&self, column: Column<'_, Q>) -> Result<(), Error> {
        for side in Side::BOTH {
            let (points, values) = (self.sides[side].len(), column[side].len());
            if points != values {
                return Err(Error::ColumnLength { side, points, values });
            }
        }
        Ok(())
    }

    fn require_finite<Q: Position>(&self, column: Column<'_, Q>) -> Result<(), Error> {
        self.require_whole(column)?;
        require_finite(column)
    }
}

impl NetworkProblem<'_, i64> {
    /// The total cost of some pairs, with no rounding to a float. There is none if it is a sum of
    /// square roots or beyond 128 bits, or if a pair names a point that does not exist.
    ///
    /// ```
    /// # use linematch::{Metric, NetworkProblem, Points};
    /// let problem = NetworkProblem::new(Points::new(&[0]), Points::new(&[1 << 60]))?;
    /// let problem = problem.column(&[0], &[1])?.metric(Metric::Manhattan);
    /// assert_eq!(problem.exact_cost(problem.solve()?.pairs()), Some((1 << 60) + 1));
    /// # Ok::<(), linematch::Error>(())
    /// ```
    pub fn exact_cost(&self, pairs: impl IntoIterator<Item = (usize, usize)>) -> Option<u128> {
        let power = match self.costs.metric {
            Metric::Euclidean if self.costs.columns.len() > 1 => return None,
            Metric::Euclidean | Metric::Manhattan => 1,
            Metric::Squared => 2,
        };
        let mut total = 0_u128;
        for (s, t) in pairs {
            for [in_s, in_t] in &self.costs.columns {
                let difference = u128::from(in_s.get(s)?.abs_diff(*in_t.get(t)?));
                total = total.checked_add(difference.pow(power))?;
            }
        }
        Some(total)
    }
}
