//! Points as the columns that the library borrows.

use std::sync::OnceLock;

use super::code::Coded;
use crate::model::{Demands, Terms};
use crate::{Error, Points, Problem, Side, Window};

pub(crate) struct Columns<P> {
    pub positions: [Vec<P>; 2],
    pub(super) demands: [Vec<u32>; 2],
    pub(super) capacities: [Vec<u32>; 2],
    pub(super) terms: Terms,
}

impl<P: Coded> Columns<P> {
    pub fn try_problem(&self) -> Result<Problem<'_, P>, Error> {
        let [s, t] = Side::BOTH.map(|side| {
            Points::new(&self.positions[side])
                .demands(&self.demands[side])
                .capacities(&self.capacities[side])
        });
        // Through the public methods, so that they are under test too.
        let reach = self.terms.reach;
        let [before, after] = [reach.before, reach.after].map(P::length_from_code);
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
pub(crate) struct Lent {
    pub integers: OnceLock<Box<Columns<i64>>>,
    pub floats: OnceLock<Box<Columns<f64>>>,
}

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
