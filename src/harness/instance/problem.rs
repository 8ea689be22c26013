//! An instance as the library takes it.

use super::columns::Columns;
use super::{Coded, Column, Instance, Span, by_position};
use crate::{Error, Problem, Side};

impl Instance {
    /// The problem, with all its options.
    ///
    /// ```
    /// # use linematch::harness::{Family, Instance};
    /// let instance = Family::Events.instance(20, 0);
    /// assert_eq!(Instance::of(&instance.problem()), instance);
    /// ```
    ///
    /// # Panics
    /// If the positions are floats, or the instance is off the line. Only
    /// [`Options::columns`](crate::harness::Options::columns) poses such a one.
    pub fn problem(&self) -> Problem<'_, i64> {
        assert!(!self.floats, "this instance has float positions");
        assert!(self.space.is_line(), "this instance is off the line");
        self.lent.integers.get_or_init(|| self.columns().into()).problem()
    }

    /// The problem, if its positions are floats.
    ///
    /// ```
    /// # use linematch::harness::Family;
    /// let instance = Family::Scores.instance(20, 0);
    /// assert!(instance.float_problem().unwrap().solve()?.cost() < 20.0);
    /// # Ok::<(), linematch::Error>(())
    /// ```
    ///
    /// # Panics
    /// If the instance is off the line.
    pub fn float_problem(&self) -> Option<Problem<'_, f64>> {
        assert!(self.space.is_line(), "this instance is off the line");
        self.floats.then(|| self.lent.floats.get_or_init(|| self.columns().into()).problem())
    }

    /// The library's pairs, from whichever solver it would choose.
    pub(crate) fn solved(&self) -> Result<Vec<(usize, usize)>, Error> {
        fn solve<P: Coded>(instance: &Instance) -> Result<Vec<(usize, usize)>, Error> {
            let columns = instance.columns::<P>();
            Ok(match instance.space.is_line() {
                true => columns.problem().solve()?.pairs().collect(),
                false => columns.network().solve()?.pairs().collect(),
            })
        }
        by_position!(solve(self))
    }

    pub(crate) fn columns<P: Coded>(&self) -> Columns<P> {
        fn decoded<T, P: Coded>(column: &Column<T>, code: impl Fn(&T) -> i64) -> Column<P> {
            column.each_ref().map(|side| side.iter().map(&code).map(P::from_code).collect())
        }
        let ends = |spans| [0, 1].map(|end| decoded(spans, |span: &Span| span[end]));
        Columns {
            positions: decoded(&self.sides, |point| point.position),
            demands: Side::BOTH.map(|side| self.demands(side)),
            capacities: Side::BOTH.map(|side| self.capacities(side)),
            terms: self.terms,
            further: self.space.further.iter().map(|it| decoded(it, |&code| code)).collect(),
            metric: self.space.metric,
            radius: self.space.radius,
            conditions: self.space.conditions.iter().map(ends).collect(),
        }
    }
}
