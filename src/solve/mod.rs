//! From a sorted line to a matching. docs/algorithms.md has the argument.
//!
//! 1. A solver finds each point's number of partners, its *degree*. This file chooses between the
//!    [`sweep`], its [`window`] form for problems with options, and the paper's [`classic`]
//!    algorithms.
//! 2. [`ties`] shares degrees fairly among coincident points.
//! 3. [`pair`] turns degrees into pairs.

mod classic;
pub(crate) mod pair;
mod sweep;
mod ties;
mod window;

use crate::exact::FromTotal;
use crate::line::{AnyLine, Line, Scale, Word};
use crate::{Algorithm, Error, Matching, Obstacle, Position, Problem};

impl<P: Position> Problem<'_, P> {
    /// Finds the cheapest matching.
    ///
    /// ```
    /// # use linematch::{Error, Points, Problem};
    /// let (s, t) = (Points::new(&[0_i64]), Points::new(&[1, 2]));
    /// assert_eq!(Problem::new(s, t)?.solve()?.cost(), 3);
    /// let too_tight = Problem::new(s.capacity(1), t)?.solve();
    /// assert!(matches!(too_tight, Err(Error::Infeasible { shortfall: 1, .. })));
    /// # Ok::<(), linematch::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Infeasible`](Error::Infeasible) if there is no matching at all, and otherwise
    /// [`OutsideDomain`](Error::OutsideDomain) if the chosen algorithm does not apply. With a
    /// window or a pair count, [`Unserved`](Error::Unserved) or
    /// [`PairCountOutOfRange`](Error::PairCountOutOfRange) says that there is no matching.
    pub fn solve(&self) -> Result<Matching<P>, Error> {
        if self.terms.is_plain() {
            self.require_feasible()?;
        } else if self.algorithm != Algorithm::Sweep {
            let (algorithm, obstacle) = (self.algorithm, Obstacle::Options);
            return Err(Error::OutsideDomain { algorithm, obstacle });
        }
        match self.line() {
            AnyLine::Narrow(line) => self.solve_on(line),
            AnyLine::Wide(line) => self.solve_on(line),
        }
    }

    fn solve_on<W: Word>(&self, line: &Line<W>) -> Result<Matching<P>, Error> {
        let scale = Scale::<P, W>::new(line, self.grid);
        let (degrees, unmet) = if self.terms.is_plain() {
            (self.plain_degrees(line, scale)?, Vec::new())
        } else {
            window::degrees(self, scale)?
        };
        let paired = pair::in_order(scale, &degrees, self.tuning);
        Ok(Matching {
            ends: paired.ends,
            cost: P::Cost::from_total(paired.length, self.grid),
            error_bound: self.grid.error_bound(self.len(), self.terms.penalty().is_some()),
            unmet,
        })
    }

    fn plain_degrees<W: Word>(
        &self,
        line: &Line<W>,
        scale: Scale<'_, P, W>,
    ) -> Result<Vec<u32>, Error> {
        let (mut degrees, own_length) = match self.algorithm {
            Algorithm::Sweep => (sweep::degrees(scale, self.tuning), None),
            algorithm => classic::degrees(algorithm, line, scale)
                .map(|(degrees, length)| (degrees, Some(length)))
                .map_err(|obstacle| Error::OutsideDomain { algorithm, obstacle })?,
        };
        ties::settle(scale, &mut degrees, self.tuning);
        debug_assert!(own_length.is_none_or(|length| length == pair::length(scale, &degrees)));
        Ok(degrees)
    }
}
