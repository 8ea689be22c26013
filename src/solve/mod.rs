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
use crate::classic::{self, Site};
use crate::position::FromTotal;
use crate::{Algorithm, Error, Matching, Position, Problem};

impl<P: Position> Problem<'_, P> {
    /// Finds the cheapest matching.
    ///
    /// # Errors
    /// [`Infeasible`](Error::Infeasible) if there is no matching at all, and otherwise
    /// [`OutsideDomain`](Error::OutsideDomain) if the chosen algorithm does not apply.
    pub fn solve(&self) -> Result<Matching<P>, Error> {
        self.require_feasible()?;
        if self.algorithm != Algorithm::Sweep {
            return self.solve_classically();
        }
        let wide = self.scale();
        Ok(match wide.narrowed(self.tuning) {
            Some(narrow) => self.finish(narrow, sweep::degrees(narrow, self.tuning)),
            None => self.finish(wide, sweep::degrees(wide, self.tuning)),
        })
    }

    /// A classic algorithm finds its own pairs. They then pass through the last two phases, so
    /// that ties are settled as [`Matching`] promises.
    fn solve_classically(&self) -> Result<Matching<P>, Error> {
        let (scale, algorithm) = (self.scale(), self.algorithm);
        let site = |rank: usize| {
            let (id, bounds) = (scale.line.entries[rank].id.unpack(), scale.line.bounds(rank));
            let position = scale.at(rank).length();
            Site { id, position, demand: bounds.demand, capacity: bounds.capacity }
        };
        let sites: Vec<Site> = (0..self.len()).map(site).collect();
        let links = classic::links(algorithm, &sites)
            .map_err(|obstacle| Error::OutsideDomain { algorithm, obstacle })?;

        let mut degrees = vec![0; sites.len()];
        links.iter().flatten().for_each(|&rank| degrees[rank] += 1);
        debug_assert_eq!(classic::length(&sites, &links), pair::length(scale, &degrees));
        Ok(self.finish(scale, degrees))
    }

    fn finish<C: Coordinate>(&self, scale: Scale<'_, P, C>, mut degrees: Vec<u32>) -> Matching<P> {
        ties::settle(scale, &mut degrees, self.tuning);
        let paired = pair::in_order(scale, &degrees, self.tuning);
        Matching {
            ends: paired.ends,
            cost: P::Cost::from_total(paired.length, self.grid),
            error_bound: self.grid.error_bound(self.len()),
        }
    }
}
