//! Makes a certificate for anybody's pairs, by solving: optimal prices fit every optimal matching.

use super::check::ValidPairs;
use crate::certificate::tally::{Ends, ends_of};
use crate::certificate::values::Potentials;
use crate::certificate::{Certificate, PackedId};
use crate::exact::Int256;
use crate::model::network::Network;
use crate::model::{Progress, pairs_of};
use crate::solve::network::solve;
use crate::{Error, Matching, NetworkProblem, PointId, Position, Side};

impl<P: Position> NetworkProblem<'_, P> {
    /// Proves that `pairs`, each an index into S and an index into T, are an optimal matching, to
    /// within an [`error_bound`](Matching::error_bound). This takes as long as solving does.
    ///
    /// ```
    /// # use linematch::{Error, NetworkProblem, Points};
    /// let problem = NetworkProblem::new(Points::new(&[0_i64, 1]), Points::new(&[0, 1]))?;
    /// let problem = problem.column(&[0, 9], &[9, 0])?;
    /// assert!(problem.certify([(1, 0), (0, 1)]).is_ok());
    /// assert!(matches!(problem.certify([(0, 0), (1, 1)]), Err(Error::NotOptimal { .. })));
    /// # Ok::<(), linematch::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`Problem::certify`](crate::Problem::certify), or those of [`solve`](Self::solve) past a limit.
    pub fn certify(
        &self,
        pairs: impl IntoIterator<Item = (usize, usize)>,
    ) -> Result<Certificate, Error> {
        let network = self.lowered()?;
        Certificate::for_pairs(&network, &ends_of(network.sizes(), pairs)?)
    }
}

impl Certificate {
    /// The network solver's matching, with its prices. Neither has been checked.
    pub(crate) fn with_matching<P: Position>(
        network: &Network,
        progress: &Progress<'_>,
    ) -> Result<(Matching<P>, Certificate), Error> {
        let optimum = solve(network, progress)?;
        let proof = Certificate::of_prices(network, &optimum.prices);
        Ok((optimum.into_matching(network), proof))
    }

    fn of_prices(network: &Network, prices: &[Vec<Int256>; 2]) -> Certificate {
        let (mut order, mut parts) = (Vec::new(), (Vec::new(), Vec::new()));
        for side in Side::BOTH {
            for (index, &price) in prices[side].iter().enumerate() {
                order.push(PackedId::new(PointId { side, index }));
                parts.extend([if side == Side::S { price } else { -price }.parts()]);
            }
        }
        Certificate::of(order, Potentials::of_parts(parts), network.grid().exponent)
    }

    /// The prices that prove some pairs optimal if every point of `side` has its nearest. The others are
    /// free, and such a point is worth its furthest partner, or what its next would earn if that is more.
    pub(crate) fn of_nearest(network: &Network, side: Side, ends: &Ends) -> Certificate {
        let (mut prices, rewards) =
            (network.sizes().map(|size| vec![Int256::ZERO; size]), network.rewards());
        let (own, mut degrees) = (&mut prices[side], vec![0; network.sizes()[side]]);
        for (s, t) in pairs_of(ends) {
            let index = [s, t][side];
            own[index] = own[index].max(network.cost(s, t).unwrap_or(0).into());
            degrees[index] += 1;
        }
        for (index, (price, degree)) in own.iter_mut().zip(degrees).enumerate() {
            *price = rewards.of_partner(network.usable_bounds(side, index), degree + 1).max(*price);
        }
        Certificate::of_prices(network, &prices)
    }

    /// For pairs that name real points.
    pub(crate) fn for_pairs(network: &Network, ends: &Ends) -> Result<Certificate, Error> {
        ValidPairs::of(network, ends)?;
        let (_, best, proof) = network
            .solve_sharply(|it| Certificate::with_matching::<f64>(it, &Progress::unwatched()))?;
        proof.judge(network, ends, &best.ends).map(|()| proof)
    }

    /// Holds pairs that name real points to these prices, which the solver has found with the `best` pairs.
    pub(crate) fn judge(&self, network: &Network, ends: &Ends, best: &Ends) -> Result<(), Error> {
        let (finer, progress) = (network.narrowed(self.exponent), Progress::unwatched());
        let on_own_grid = finer.as_ref().unwrap_or(network);
        if self.check_network(on_own_grid, ends, &progress).is_ok() {
            return require_sharp(on_own_grid, ends);
        }
        let theirs = ValidPairs::of(network, ends)?;
        // Their pairs are to blame only if the prices do prove ours.
        self.check_network(on_own_grid, best, &progress)?;
        let ours = ValidPairs::of(network, best)?;
        let other_number = Side::BOTH.into_iter().find_map(|side| {
            let mut degrees = theirs.degrees[side].iter().zip(&ours.degrees[side]);
            Some(PointId { side, index: degrees.position(|(theirs, ours)| theirs != ours)? })
        });
        let other_partner = pairs_of(best).find(|&(s, t)| !theirs.contains(s, t));
        Err(Error::NotOptimal {
            point: other_number.or(other_partner.map(|(s, _)| PointId::new(Side::S, s))),
        })
    }
}

/// For pairs that are optimal on the grid that the solver has ended on.
pub(in crate::certificate) fn require_sharp(network: &Network, ends: &Ends) -> Result<(), Error> {
    network.require_sharp(ends).map_err(|error| match error {
        // The solver's own pairs suit this grid, so they cost less.
        Error::NotProved { .. } => Error::NotOptimal { point: None },
        _ => error,
    })
}
