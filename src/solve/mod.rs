//! From a sorted line to a matching. docs/algorithms.md has the argument.
//!
//! Three solvers find each point's number of partners, its *degree*:
//!
//! - `sweep` is for plain problems.
//! - `window` is for problems with options.
//! - `classic` has the paper's algorithms.
//!
//! Two steps follow them:
//!
//! - `ties` shares degrees fairly among coincident points.
//! - `pair` turns degrees into pairs.
//!
//! Where degrees do not fix the pairs, two solvers find the pairs themselves:
//!
//! - `nearest` is for replacement on a line.
//! - `network` is for everything else.

mod classic;
pub(crate) mod nearest;
pub(crate) mod network;
pub(crate) mod pair;
mod sweep;
mod ties;
mod window;

use crate::exact::FromTotal;
use crate::line::{AnyLine, Jittered, Line, Scale, Word};
use crate::model::{Grouping, Progress, Solver};
use crate::{Algorithm, Error, Matching, Obstacle, Position, Problem};

impl<P: Position> Problem<'_, P> {
    /// With no check. It also returns any finer problem on which the matching was found.
    pub(crate) fn solve_unchecked(&self) -> Result<(Option<Self>, Matching<P>), Error> {
        let (finer, matching, ()) = self.solve_sharply(|it| Ok((it.solve_once()?, ())))?;
        Ok((finer, matching))
    }

    /// By the solver that suits it, on its present grid.
    fn solve_once(&self) -> Result<Matching<P>, Error> {
        match self.needs().solver() {
            Solver::Degrees => self.solve_by_degrees(true).map(|(matching, _)| matching),
            Solver::Nearest => self.solve_nearest(nearest::Choice::InTurn),
            Solver::Network => {
                let network = self.lowered();
                Ok(network::solve(&network, &Progress::unwatched())?.into_matching(&network))
            }
        }
    }

    /// For a problem in which the degrees fix the pairs. It returns those too, by rank.
    /// Unless it is `with_figures`, the matching has the cost 0 and lists no unmet demand.
    pub(crate) fn solve_by_degrees(
        &self,
        with_figures: bool,
    ) -> Result<(Matching<P>, Vec<u32>), Error> {
        if self.terms.is_plain() {
            self.require_feasible()?;
        } else if self.algorithm != Algorithm::Sweep {
            let (algorithm, obstacle) = (self.algorithm, Obstacle::Options);
            return Err(Error::OutsideDomain { algorithm, obstacle });
        }
        match self.line() {
            AnyLine::Narrow(line) => self.solve_on(line, with_figures),
            AnyLine::Wide(line) => self.solve_on(line, with_figures),
        }
    }

    fn solve_on<W: Word>(
        &self,
        line: &Line<W>,
        with_figures: bool,
    ) -> Result<(Matching<P>, Vec<u32>), Error> {
        let scale = Scale::<P, W>::new(line, self.grid);
        let (degrees, unmet) = if self.terms.is_plain() {
            (self.plain_degrees(line, scale)?, Vec::new())
        } else {
            window::degrees(self, scale, with_figures)?
        };
        let paired = pair::in_order(scale, &degrees, self.tuning, with_figures);
        let matching = Matching {
            ends: paired.ends,
            grouping: Grouping::Stars,
            cost: P::Cost::from_total(paired.length, self.grid),
            error_bound: self.grid.error_bound(self.len(), self.terms.demands.have_price()),
            unmet,
        };
        Ok((matching, degrees))
    }

    fn plain_degrees<W: Word>(
        &self,
        line: &Line<W>,
        scale: Scale<'_, P, W>,
    ) -> Result<Vec<u32>, Error> {
        let (mut degrees, own_length) = match self.algorithm {
            Algorithm::Sweep => {
                let jittered = Jittered::new(scale, self.lots, self.tuning);
                let Some(mut degrees) = sweep::degrees(jittered.scale(), self.tuning) else {
                    // The other sweep has wider numbers.
                    return Ok(window::degrees(self, scale, false)?.0);
                };
                jittered.restore(&mut degrees);
                (degrees, None)
            }
            algorithm => classic::degrees(algorithm, line, scale)
                .map(|(degrees, length)| (degrees, Some(length)))
                .map_err(|obstacle| Error::OutsideDomain { algorithm, obstacle })?,
        };
        ties::settle(scale, &mut degrees, self.tuning);
        debug_assert!(own_length.is_none_or(|length| length == pair::length(scale, &degrees)));
        Ok(degrees)
    }
}
