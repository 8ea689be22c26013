//! The solver, a file a phase. docs/algorithms.md has the argument.
//!
//! 1. [`order`] packs each point into a word, with the help of [`kinds`], and sorts the words by
//!    [`deal`] and [`buckets`].
//! 2. [`scale`] reads each word back as an integer coordinate.
//! 3. [`sweep`] finds each point's number of partners, its *degree*, from the [`slopes`] of a
//!    convex function.
//! 4. [`ties`] shares degrees fairly among coincident points.
//! 5. [`pair`] turns degrees into pairs.

mod classic;
pub(crate) mod pair;
mod sweep;
mod ties;

use self::classic::Site;
use crate::exact::{FromTotal, Total};
use crate::line::{AnyLine, Coordinate, Line, Scale, Word};
use crate::{Algorithm, Error, Matching, Position, Problem};

impl<P: Position> Problem<'_, P> {
    /// Finds the cheapest matching.
    ///
    /// # Errors
    /// [`Infeasible`](Error::Infeasible) if there is no matching at all, and otherwise
    /// [`OutsideDomain`](Error::OutsideDomain) if the chosen algorithm does not apply.
    pub fn solve(&self) -> Result<Matching<P>, Error> {
        self.require_feasible()?;
        match self.line() {
            AnyLine::Narrow(line) => self.solve_on(line),
            AnyLine::Wide(line) => self.solve_on(line),
        }
    }

    fn solve_on<W: Word>(&self, line: &Line<W>) -> Result<Matching<P>, Error> {
        let scale = Scale::<P, W>::new(line, self.grid);
        let (mut degrees, own_length) = match self.algorithm {
            Algorithm::Sweep => (sweep::degrees(scale, self.tuning), None),
            _ => self
                .classic_degrees(line, scale)
                .map(|(degrees, length)| (degrees, Some(length)))?,
        };
        ties::settle(scale, &mut degrees, self.tuning);
        let paired = pair::in_order(scale, &degrees, self.tuning);
        debug_assert!(own_length.is_none_or(|length| length == paired.length));
        Ok(Matching {
            ends: paired.ends,
            cost: P::Cost::from_total(paired.length, self.grid),
            error_bound: self.grid.error_bound(self.len()),
        })
    }

    /// A classic algorithm finds its own pairs, whose degrees and length are returned. They then
    /// pass through the last two phases, so that ties are settled as [`Matching`] promises.
    fn classic_degrees<W: Word>(
        &self,
        line: &Line<W>,
        scale: Scale<'_, P, W>,
    ) -> Result<(Vec<u32>, Total), Error> {
        let site = |&word: &W| {
            let (position, bounds) = (scale.at(word).length(), scale.kind(word).bounds);
            Site { id: line.id(word), position, demand: bounds.demand, capacity: bounds.capacity }
        };
        let sites: Vec<Site> = line.words.iter().map(site).collect();
        let links = classic::links(self.algorithm, &sites)
            .map_err(|obstacle| Error::OutsideDomain { algorithm: self.algorithm, obstacle })?;

        let mut degrees = vec![0; sites.len()];
        links.iter().flatten().for_each(|&rank| degrees[rank] += 1);
        Ok((degrees, classic::length(&sites, &links)))
    }
}
