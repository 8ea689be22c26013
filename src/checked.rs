//! The public ways to solve. They lie above the certificates, because no answer of the network
//! solver leaves the crate before its prices have been checked.

use std::ops::ControlFlow;

use crate::exact::FromTotal;
use crate::model::network::Network;
use crate::model::{Progress, Solver};
use crate::{Certificate, Error, Matching, NetworkProblem, Position, Problem};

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
    /// window, a pair count or a demand that totals do not show to be too high, [`Unserved`](Error::Unserved) or
    /// [`PairCountOutOfRange`](Error::PairCountOutOfRange) says that there is no matching. Between floats,
    /// [`FarValue`](Error::FarValue) names a point that blurs the others.
    pub fn solve(&self) -> Result<Matching<P>, Error> {
        match self.needs().solver() {
            Solver::Network => solve_and_check(&self.lowered(), &Progress::unwatched()),
            _ => self.solve_unchecked().map(|(_, matching)| matching),
        }
    }
}

impl<P: Position> NetworkProblem<'_, P> {
    /// Finds the cheapest matching, and checks its certificate. The cost is a float even between
    /// integers, for which there is [`exact_cost`](NetworkProblem::exact_cost) too.
    ///
    /// # Errors
    /// [`Infeasible`](Error::Infeasible), [`Unserved`](Error::Unserved),
    /// [`PairCountOutOfRange`](Error::PairCountOutOfRange) or [`TooFewPairs`](Error::TooFewPairs) if there is no matching, and
    /// [`RangeTooWide`](Error::RangeTooWide), [`FarValue`](Error::FarValue) or
    /// [`TooManyPairs`](Error::TooManyPairs) past a limit.
    pub fn solve(&self) -> Result<Matching<f64>, Error> {
        solve_and_check(&self.lowered()?, &Progress::unwatched())
    }

    /// As [`solve`](Self::solve), but tells `hook` roughly what share of the work is done, from 0 to
    /// 1, and stops if it says so. It is called very often, and from several threads at once.
    ///
    /// ```
    /// # use linematch::{Error, NetworkProblem, Points};
    /// let problem = NetworkProblem::new(Points::new(&[0.0]), Points::new(&[1.0]))?;
    /// let stopped = problem.solve_watched(|_| std::ops::ControlFlow::Break(()));
    /// assert_eq!(stopped, Err(Error::Cancelled));
    /// # Ok::<(), linematch::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Cancelled`](Error::Cancelled), or those of [`solve`](Self::solve).
    pub fn solve_watched(
        &self,
        hook: impl Fn(f64) -> ControlFlow<()> + Sync,
    ) -> Result<Matching<f64>, Error> {
        solve_and_check(&self.lowered()?, &Progress::new(&hook))
    }
}

fn solve_and_check<P: Position>(
    network: &Network,
    progress: &Progress<'_>,
) -> Result<Matching<P>, Error> {
    let (finer, matching, proof) =
        network.solve_sharply(|it| Certificate::with_matching(it, progress))?;
    let network = finer.as_ref().unwrap_or(network);
    let (distance, grid) = proof.check_network(network, &matching.ends, progress)?;
    progress.reach(1.0).map(|()| Matching { cost: P::Cost::from_total(distance, grid), ..matching })
}
