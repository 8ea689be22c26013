//! An instance as the library takes it.

use super::columns::Columns;
use super::{Coded, Instance};
use crate::{Problem, Side};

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
    /// If the positions are floats.
    pub fn problem(&self) -> Problem<'_, i64> {
        assert!(!self.floats, "this instance has float positions");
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
    pub fn float_problem(&self) -> Option<Problem<'_, f64>> {
        self.floats.then(|| self.lent.floats.get_or_init(|| self.columns().into()).problem())
    }

    pub(crate) fn columns<P: Coded>(&self) -> Columns<P> {
        Columns {
            positions: Side::BOTH
                .map(|side| self.column(side, |point| P::from_code(point.position))),
            demands: Side::BOTH.map(|side| self.demands(side)),
            capacities: Side::BOTH.map(|side| self.capacities(side)),
            terms: self.terms,
        }
    }
}
