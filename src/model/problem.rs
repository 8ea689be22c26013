//! A validated pair of point sets.

use super::memo::Memo;
use super::points::Bounds;
use super::random::Lots;
use super::reach::Reach;
use super::solver::Needs;
use super::supply::Supply;
use super::survey::{Survey, common_grid};
use super::terms::{Demands, Terms};
use super::tuning::Tuning;
use crate::exact::{Grid, Int256};
use crate::{Algorithm, Error, Points, Position, Side, Window, WindowEnd};

/// A sweep's matching has no more pairs than points, so every flow and degree fits 32 bits, and an
/// index leaves a bit for the side.
pub(crate) const MAX_POINTS: usize = (1 << 30) - 1;

/// Two sets of points to be matched.
///
/// A problem keeps the sorted order of its points once it has needed it, so certifying after
/// solving does not sort again.
///
/// ```
/// use linematch::{Points, Problem};
///
/// let problem = Problem::new(Points::new(&[4_i64, 0]), Points::new(&[1, 5, 6]))?;
/// let matching = problem.solve()?;
/// problem.certify(matching.pairs())?.check(&problem, matching.pairs())?;
/// # Ok::<(), linematch::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Problem<'a, P> {
    sides: [Points<'a, P>; 2],
    pub(crate) surveys: [Survey; 2],
    pub(crate) terms: Terms,
    pub(crate) algorithm: Algorithm,
    pub(crate) grid: Grid,
    pub(crate) tuning: Tuning,
    /// With these the solvers choose among equally good matchings at random.
    pub(crate) lots: Option<Lots>,
    /// Whether it is an error if no grid shows most of the pairs well. Only the harness's cases, which
    /// are meant to be judged by their totals, go without.
    pub(crate) refuses_blur: bool,
    /// The sorted points, which [`line`](crate::line) puts here.
    pub(crate) line: Memo,
}

impl<'a, P: Position> Problem<'a, P> {
    /// Validates the two sides.
    ///
    /// ```
    /// # use linematch::{Points, Problem};
    /// let (s, t) = (Points::new(&[0_i64, 4]), Points::new(&[1]));
    /// assert!(Problem::new(s, t).is_ok());
    /// let error = Problem::new(s.capacities(&[1]), t).unwrap_err();
    /// assert_eq!(error.to_string(), "S has 2 positions but 1 capacities");
    /// ```
    ///
    /// # Errors
    /// [`LengthMismatch`](Error::LengthMismatch), [`NotFinite`](Error::NotFinite),
    /// [`DemandAboveCapacity`](Error::DemandAboveCapacity) or
    /// [`TooManyPoints`](Error::TooManyPoints).
    pub fn new(s: Points<'a, P>, t: Points<'a, P>) -> Result<Self, Error> {
        let points = s.len() + t.len();
        require_few_enough(points)?;
        let tuning = Tuning::FASTEST;
        let (in_s, in_t) =
            tuning.join(points, || Survey::of(Side::S, &s), || Survey::of(Side::T, &t));
        let surveys = [in_s?, in_t?];
        Ok(Problem {
            sides: [surveys[Side::S].simplify(s), surveys[Side::T].simplify(t)],
            surveys,
            terms: Terms::PLAIN,
            algorithm: Algorithm::default(),
            grid: common_grid::<P>(&surveys, Demands::Hard),
            tuning,
            lots: None,
            refuses_blur: true,
            line: Memo::default(),
        })
    }

    /// Allows only the pairs that are in reach. Demands stay hard, so most callers want
    /// [`partial`](Self::partial) too.
    ///
    /// ```
    /// # use linematch::{Error, Points, Problem, Window};
    /// let problem = Problem::new(Points::new(&[0_i64, 9]), Points::new(&[2]))?;
    /// assert_eq!(problem.clone().window(Window::around(7))?.solve()?.cost(), 2 + 7);
    /// let too_narrow = problem.window(Window::around(6))?.solve();
    /// assert!(matches!(too_narrow, Err(Error::Unserved { shortfall: 1, .. })));
    /// # Ok::<(), linematch::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`BadWindow`](Error::BadWindow) if an end is negative or NaN.
    pub fn window(self, window: Window<P::Length>) -> Result<Self, Error> {
        let terms = Terms { reach: Reach::of(window)?, ..self.terms };
        Ok(self.with_terms(terms))
    }

    /// As [`window`](Self::window), with ends that may be relative or negative. [`WindowEnd`] has an
    /// example.
    ///
    /// The time stays linear for shares from 0 to 100%, and for a negative end without a share. Any
    /// other window goes to the network solver.
    ///
    /// # Errors
    /// [`BadWindow`](Error::BadWindow) or [`EmptyWindow`](Error::EmptyWindow).
    pub fn window_between(self, before: WindowEnd<P>, after: WindowEnd<P>) -> Result<Self, Error> {
        let terms = Terms { reach: Reach::between(before, after)?, ..self.terms };
        Ok(self.with_terms(terms))
    }

    /// Makes the demands soft. The aims are then, in this order:
    ///
    /// 1. as few points as possible have a demand and no partner;
    /// 2. as little demand as possible is unmet;
    /// 3. the total distance is least.
    ///
    /// A [`penalty`](Self::penalty) replaces these aims, whichever is set first.
    ///
    /// ```
    /// # use linematch::{Points, Problem};
    /// let (s, t) = (Points::new(&[0_i64, 9]).capacity(1), Points::new(&[8]).capacity(1));
    /// let matching = Problem::new(s, t)?.partial().solve()?;
    /// assert!(matching.pairs().eq([(1, 0)]));
    /// assert_eq!(matching.unmet().len(), 1);
    /// # Ok::<(), linematch::Error>(())
    /// ```
    #[must_use]
    pub fn partial(self) -> Self {
        Problem { terms: self.terms.partial(), ..self }
    }

    /// Makes the demands soft, with one aim: the least distance + `cost` × unmet demand.
    /// [`Matching::cost`](crate::Matching::cost) stays the distance alone.
    ///
    /// ```
    /// # use linematch::{Points, Problem};
    /// let problem = Problem::new(Points::new(&[0_i64]), Points::new(&[7]))?;
    /// // The pair meets two demands, and so is worth twice the penalty.
    /// assert_eq!(problem.clone().penalty(4)?.solve()?.pairs().len(), 1);
    /// assert_eq!(problem.penalty(3)?.solve()?.pairs().len(), 0);
    /// # Ok::<(), linematch::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`BadPenalty`](Error::BadPenalty) if `cost` is negative, infinite or NaN.
    pub fn penalty(self, cost: P::Length) -> Result<Self, Error> {
        let terms = Terms { demands: Demands::penalty(cost)?, ..self.terms };
        Ok(self.with_terms(terms))
    }

    /// Asks for exactly this many pairs, before every other aim. Demands stay hard unless
    /// [`partial`](Self::partial) or a [`penalty`](Self::penalty) makes them soft.
    ///
    /// ```
    /// # use linematch::{Points, Problem};
    /// let (s, t) = (Points::new(&[0_i64, 9]).capacity(1), Points::new(&[3, 8]).capacity(1));
    /// let closest = Problem::new(s, t)?.partial().pair_count(1)?.solve()?;
    /// assert!(closest.pairs().eq([(1, 1)]));
    /// # Ok::<(), linematch::Error>(())
    /// ```
    ///
    /// # Errors
    /// None. A number that no matching has is an error of [`solve`](Self::solve).
    pub fn pair_count(self, pairs: usize) -> Result<Self, Error> {
        let terms = Terms { pair_count: Some(pairs), ..self.terms };
        Ok(self.with_terms(terms))
    }

    pub(crate) fn with_terms(mut self, terms: Terms) -> Self {
        let grid = common_grid::<P>(&self.surveys, terms.demands);
        if grid.exponent != self.grid.exponent {
            // The grid decides how wide the line's words are.
            self.line = Memo::default();
        }
        Problem { terms, grid, ..self }
    }

    /// Chooses how to solve. The default is [`Algorithm::Sweep`].
    ///
    /// ```
    /// # use linematch::{Algorithm, Points, Problem};
    /// let problem = Problem::new(Points::new(&[0_i64, 4]), Points::new(&[1, 6]))?;
    /// assert_eq!(problem.algorithm(Algorithm::BlockDp).solve()?.cost(), 3);
    /// # Ok::<(), linematch::Error>(())
    /// ```
    #[must_use]
    pub fn algorithm(self, algorithm: Algorithm) -> Self {
        Problem { algorithm, ..self }
    }

    /// See [`Demands::penalties`].
    pub(crate) fn penalties(&self) -> Option<[Int256; 2]> {
        self.terms.demands.penalties::<P::Length>(self.grid)
    }

    pub(crate) fn drawing(self, lots: Option<Lots>) -> Self {
        Problem { lots, ..self }
    }

    pub(crate) fn refusing_blur(self, refuses_blur: bool) -> Self {
        Problem { refuses_blur, ..self }
    }

    pub(crate) fn on_grid(&self, grid: Grid) -> Self {
        Problem { grid, ..self.clone().without_line() }
    }

    /// Frees the sorted points.
    pub(crate) fn without_line(self) -> Self {
        Problem { line: Memo::default(), ..self }
    }

    #[cfg(feature = "harness")]
    pub(crate) fn tuned(self, tuning: Tuning) -> Self {
        Problem { tuning, ..self }
    }

    #[inline]
    pub(crate) fn side(&self, side: Side) -> &Points<'a, P> {
        &self.sides[side]
    }

    #[inline]
    pub(crate) fn positions(&self) -> [&'a [P]; 2] {
        self.sides.map(|points| points.positions)
    }

    pub(crate) fn sizes(&self) -> [usize; 2] {
        self.sides.map(|points| points.len())
    }

    pub(crate) fn len(&self) -> usize {
        self.sides[Side::S].len() + self.sides[Side::T].len()
    }

    /// The least demand and capacity of a side, and the greatest.
    pub(crate) fn extreme_bounds(&self, side: Side) -> [Bounds; 2] {
        let Survey { demand, capacity, .. } = self.surveys[side];
        [
            Bounds { demand: demand.least, capacity: capacity.least },
            Bounds { demand: demand.most, capacity: capacity.most },
        ]
    }

    pub(crate) fn needs(&self) -> Needs {
        let is_free = |side: Side| {
            let (Survey { demand, capacity, .. }, sizes) = (self.surveys[side], self.sizes());
            sizes[side] == 0 || demand.most == 0 && capacity.least as usize >= sizes[side.other()]
        };
        let choosers = Side::BOTH.into_iter().find(|side| is_free(side.other()));
        Needs {
            algorithm: self.algorithm,
            is_on_line: true,
            most: Side::BOTH.map(|side| self.extreme_bounds(side)[1]),
            has_pair_count: self.terms.pair_count.is_some(),
            window_suits_sweep: self.terms.reach.suits_sweep(),
            choosers: choosers.filter(|_| self.terms.pair_count.is_none()),
            wants_nearest: false,
        }
    }

    /// A plain problem that the sweep can solve has a matching exactly when each side's capacity
    /// covers the other side's demand.
    pub(crate) fn require_feasible(&self) -> Result<(), Error> {
        for side in Side::BOTH {
            let (mine, theirs) = (self.surveys[side], self.surveys[side.other()]);
            let supply = Supply {
                points: self.side(side).len(),
                capacity: mine.capacity.total,
                demand: theirs.demand.total,
                most_demands: [mine.demand.most, theirs.demand.most],
            };
            supply.require_enough(side)?;
        }
        Ok(())
    }
}

pub(super) fn require_few_enough(points: usize) -> Result<(), Error> {
    if points > MAX_POINTS {
        Err(Error::TooManyPoints { points, limit: MAX_POINTS })
    } else {
        Ok(())
    }
}

/// What must hold before some of the points can be picked out by 32-bit indices.
pub(crate) fn require_indexable<P>(sides @ [s, t]: &[Points<'_, P>; 2]) -> Result<(), Error> {
    require_few_enough(s.len() + t.len())?;
    Side::BOTH.into_iter().try_for_each(|side| sides[side].require_whole_columns(side))
}
