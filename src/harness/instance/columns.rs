//! An instance as the library takes it.

use std::sync::OnceLock;

use super::{Coded, Instance};
use crate::model::{Demands, Terms};
use crate::{Error, Points, Problem, Side, Window};

pub(crate) struct Columns<P> {
    pub positions: [Vec<P>; 2],
    demands: [Vec<u32>; 2],
    capacities: [Vec<u32>; 2],
    terms: Terms,
}

impl<P: Coded> Columns<P> {
    pub fn try_problem(&self) -> Result<Problem<'_, P>, Error> {
        let [s, t] = Side::BOTH.map(|side| {
            Points::new(&self.positions[side])
                .demands(&self.demands[side])
                .capacities(&self.capacities[side])
        });
        // Through the public methods, so that they are under test too.
        let [after, before] = self.terms.reach.map(P::length_from_code);
        let problem = Problem::new(s, t)?.window(Window::new(before, after))?;
        let problem = match self.terms.demands {
            Demands::Hard => problem,
            Demands::Soft => problem.partial(),
            Demands::Penalty(code) => problem.penalty(P::length_from_code(code as u64))?,
        };
        self.terms.pair_count.into_iter().try_fold(problem, Problem::pair_count)
    }

    pub fn problem(&self) -> Problem<'_, P> {
        self.try_problem().expect("an instance is a valid problem")
    }
}

/// The columns that an instance's public problem borrows. They are no part of its value: a copy
/// starts without them, and so may be changed.
#[derive(Default)]
pub(crate) struct Lent(OnceLock<Box<Columns<i64>>>, OnceLock<Box<Columns<f64>>>);

impl Clone for Lent {
    fn clone(&self) -> Lent {
        Lent::default()
    }
}

impl PartialEq for Lent {
    fn eq(&self, _: &Lent) -> bool {
        true
    }
}

impl Eq for Lent {}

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
        self.lent.0.get_or_init(|| self.columns().into()).problem()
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
        self.floats.then(|| self.lent.1.get_or_init(|| self.columns().into()).problem())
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
