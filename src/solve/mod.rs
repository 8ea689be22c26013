//! The solver, a file a phase. docs/algorithms.md has the argument.
//!
//! 1. [`order`] sorts both sides into one line.
//! 2. [`scale`] gives each point an integer coordinate.
//! 3. [`sweep`] finds each point's number of partners, its *degree*.
//! 4. [`ties`] shares degrees fairly among coincident points.
//! 5. [`pair`] turns degrees into pairs.

mod buckets;
mod order;
mod pair;
pub(crate) mod scale;
mod slopes;
mod sweep;
mod ties;

use self::scale::{Coordinate, Scale};
use crate::position::FromTotal;
use crate::{Error, Matching, Position, Problem};

impl<P: Position> Problem<'_, P> {
    /// Finds the cheapest matching.
    ///
    /// # Errors
    /// [`Infeasible`](Error::Infeasible) if there is no matching at all.
    pub fn solve(&self) -> Result<Matching<P>, Error> {
        self.require_feasible()?;
        match self.scale().narrowed(self.tuning) {
            Some(narrow) => self.solve_on(narrow),
            None => self.solve_on(self.scale()),
        }
    }

    fn solve_on<C: Coordinate>(&self, scale: Scale<'_, P, C>) -> Result<Matching<P>, Error> {
        let mut degrees = sweep::degrees(scale, self.tuning);
        ties::settle(scale, &mut degrees, self.tuning);
        let paired = pair::in_order(scale, &degrees, self.tuning);
        Ok(Matching {
            ends: paired.ends,
            cost: P::Cost::from_total(paired.length, self.grid),
            error_bound: self.grid.error_bound(self.len()),
        })
    }
}
