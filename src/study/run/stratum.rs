//! Solves and certifies one stratum, with whichever solver suits it.

use super::batch::BatchColumns;
use super::solved::StratumMatching;
use super::strata::{Partition, Stratum};
use super::ties::{self, Classes, Settled};
use super::watch::StratumWatch;
use crate::exact::{FromTotal, Grid, Total};
use crate::model::network::Network;
use crate::model::random::{Lots, Streams};
use crate::model::{Demands, Grouping, Needs, Progress, Solver, Tuning};
use crate::solve::nearest::Choice;
use crate::solve::network::nearest;
use crate::study::design::plan::Plan;
use crate::study::design::sides::Measure;
use crate::study::design::study::Study;
use crate::study::design::ties::Ties;
use crate::study::error::StudyError;
use crate::{Algorithm, Certificate, Error, Matching, Problem, Side};

pub(super) struct StratumRun<'a> {
    pub study: &'a Study<'a>,
    pub partition: &'a Partition<'a>,
    pub stratum: &'a Stratum<'a>,
    pub watch: StratumWatch<'a>,
}

/// The certified matching, in the study's indices, or else why the stratum is infeasible.
pub(super) type Outcome<P> = Result<Result<StratumMatching<P>, Error>, StudyError>;

impl StratumRun<'_> {
    pub fn solve<P: Measure>(&self, columns: &BatchColumns<'_, P>, plan: &Plan<'_>) -> Outcome<P> {
        let terms = plan.terms(self.stratum.sizes());
        if let Some(whole) = &plan.network {
            let mut network =
                self.partition.network(self.stratum, &whole.network, terms.pair_count);
            network.lots = self.lots();
            return self.by_network(&network);
        }
        let problem = match columns.problem(self.stratum, terms) {
            Ok(problem) => problem
                .algorithm(self.study.algorithm)
                .drawing(self.lots())
                .refusing_blur(!self.study.is_case),
            Err(error) => return self.unsolved(error),
        };
        match (Needs { wants_nearest: self.study.rules.replace, ..problem.needs() }).solver() {
            Solver::Degrees => self.by_degrees(problem),
            Solver::Nearest => self.by_nearest(&problem),
            Solver::Network => self.by_network(&problem.lowered()),
        }
    }

    fn by_degrees<P: Measure>(&self, problem: Problem<'_, P>) -> Outcome<P> {
        if let Some(matching) = forced_pair(&problem) {
            self.watch.reach(0.5)?;
            return self.finish(matching, None, Vec::new());
        }
        // The check sums the length itself.
        let solved = problem.solve_sharply(|it| it.solve_by_degrees(!self.study.certifies));
        let (problem, mut matching, degrees) = match solved {
            Ok((finer, matching, degrees)) => (finer.unwrap_or(problem), matching, degrees),
            Err(error) => return self.unsolved(error),
        };
        self.watch.reach(0.5)?;
        let (proof, settled) = Tuning::FASTEST.join(
            self.stratum.len(),
            || self.study.certifies.then(|| problem.certify_degrees(&degrees)),
            || self.settle_ties(&problem, &mut matching),
        );
        // The check has no use for these, and their memory serves it.
        drop(degrees);
        let problem = problem.without_line();

        // Later, each length would take two look-ups that miss the cache.
        let wants_lengths = self.study.codes.is_none() && proof.is_some();
        let mut lengths =
            Vec::with_capacity(if wants_lengths { matching.pairs().len() } else { 0 });
        let keep = &mut |[s, t]: [&[P]; 2]| {
            lengths.extend(s.iter().zip(t).map(|(&s, &t)| P::length_code(s.distance(t))));
        };
        let checked = proof.map(|proof| {
            // The proof follows the shuffle, so that the pairs stay in step with it.
            let proof = match settled.has_moved_any() {
                true => proof?.renamed(|point| settled.successor(point)),
                false => proof?,
            };
            proof.check_ends(&problem, &matching.ends, wants_lengths.then_some(keep))
        });
        self.finish(matching, checked, lengths)
    }

    fn by_nearest<P: Measure>(&self, problem: &Problem<'_, P>) -> Outcome<P> {
        let choice = self.choice();
        let (finer, mut matching, ()) =
            match problem.solve_sharply(|it| Ok((it.solve_nearest(choice)?, ()))) {
                Ok(solved) => solved,
                Err(error) => return self.unsolved(error),
            };
        let problem = finer.as_ref().unwrap_or(problem);
        self.watch.reach(0.5)?;
        let hook = |_| self.watch.hook(0.5);
        self.settle_ties(problem, &mut matching);
        let checked = self.study.certifies.then(|| {
            let (network, side) = (problem.lowered(), problem.needs().choosers.unwrap_or(Side::S));
            let proof = Certificate::of_nearest(&network, side, &matching.ends);
            proof.check_network(&network, &matching.ends, &Progress::new(&hook))
        });
        self.finish(matching, checked, Vec::new())
    }

    fn by_network<P: Measure>(&self, network: &Network) -> Outcome<P> {
        let hook = |share| self.watch.hook(share);
        let progress = Progress::new(&hook);
        let solved = network.solve_sharply(|network| match self.study.choosers() {
            Some(side) => nearest(network, (side, self.choice()), &progress).map(|matching| {
                let proof = Certificate::of_nearest(network, side, &matching.ends);
                (matching, proof)
            }),
            None => Certificate::with_matching(network, &progress),
        });
        let (finer, mut matching, proof) = match solved {
            Ok(solved) => solved,
            Err(error) => return self.unsolved(error),
        };
        let network = finer.as_ref().unwrap_or(network);
        self.settle_ties(network, &mut matching);
        // Given costs put the points in no order but that of their rows.
        if self.study.costs.is_some() {
            let mut pairs = Vec::from_iter(matching.pairs().map(|(s, t)| (s as u32, t as u32)));
            pairs.sort_unstable();
            matching.ends = <(Vec<u32>, Vec<u32>)>::from_iter(pairs).into();
        }
        let check = || proof.check_network(network, &matching.ends, &progress);
        let checked = self.study.certifies.then(check);
        let prices = Some((self.stratum.starts(), proof));
        Ok(self.finish(matching, checked, Vec::new())?.map(|it| StratumMatching { prices, ..it }))
    }

    /// Each stratum draws its own, or else alike strata would lean alike.
    fn lots(&self) -> Option<Lots> {
        // The names of identical points' streams are small, so these count down from the top.
        let name = !(self.stratum.part[Side::S].start as u64);
        (self.study.ties == Ties::Random)
            .then(|| Lots(Streams::new(self.study.seed).named(name).next()))
    }

    fn choice(&self) -> Choice {
        self.lots().map_or(Choice::First, Choice::Random)
    }

    fn unsolved<P: Measure>(&self, error: Error) -> Outcome<P> {
        match error {
            Error::Cancelled => Err(StudyError::Cancelled),
            _ if error.is_infeasible() => self.watch.reach(1.0).map(|()| Err(error)),
            _ => Err(StudyError::Refused(self.partition.locate(self.stratum, error))),
        }
    }

    /// A proof holds for any optimal pairs, so this comes first and the final ones are checked.
    fn settle_ties<P: Measure>(
        &self,
        problem: &impl Classes,
        matching: &mut Matching<P>,
    ) -> Settled {
        let study_index =
            |side, local| self.partition.index(self.stratum, side, local as usize) as u32;
        ties::settle(problem, &mut matching.ends, (self.study.ties, self.study.seed), study_index)
    }

    /// The last step for a stratum that has a matching.
    fn finish<P: Measure>(
        &self,
        mut matching: Matching<P>,
        checked: Option<Result<(Total, Grid), Error>>,
        lengths: Vec<u64>,
    ) -> Outcome<P> {
        let checked = checked.transpose().map_err(|error| match error {
            Error::Cancelled => StudyError::Cancelled,
            _ => StudyError::Unproved(self.partition.locate(self.stratum, error)),
        })?;
        // The certificate vouches for the check's own sum, and not for the solver's.
        if let Some((distance, grid)) = checked {
            matching.cost = P::Cost::from_total(distance, grid);
        }
        for side in Side::BOTH {
            for end in &mut matching.ends[side] {
                *end = self.partition.index(self.stratum, side, *end as usize) as u32;
            }
        }
        let solved = StratumMatching { matching, lengths, prices: None };
        self.watch.reach(1.0).map(|()| Ok(solved))
    }
}

/// The stratum of one S and one T, of which a join on an amount has one for nearly every pair.
///
/// Its only matchings are the pair and no pair, so to compare those two is the whole proof. That
/// costs a small part of what it does to set up a sweep and a certificate.
///
/// The pair, if it is allowed and meets every demand, and no pair would leave one unmet. Whatever
/// is less plain than that is left to the solvers.
fn forced_pair<P: Measure>(problem: &Problem<'_, P>) -> Option<Matching<P>> {
    let [&[s], &[t]] = problem.positions() else { return None };
    let [of_s, of_t] = Side::BOTH.map(|side| problem.side(side).bounds(0));
    let terms = &problem.terms;

    let is_allowed = of_s.capacity.min(of_t.capacity) >= 1 && terms.reach.allows(s, t);
    // A plain penalty may be cheaper than the pair, and a number of pairs may forbid it.
    let is_needed = of_s.demand.max(of_t.demand) == 1
        && !matches!(terms.demands, Demands::Penalty(_))
        && terms.pair_count.is_none();
    // The other algorithms refuse some problems.
    let is_sweep = problem.algorithm == Algorithm::Sweep;
    let is_exact = problem.grid.error_bound(problem.len(), false).is_none();
    (is_allowed && is_needed && is_sweep && is_exact).then(|| Matching {
        ends: [vec![0], vec![0]],
        grouping: Grouping::Stars,
        cost: s.distance(t),
        error_bound: None,
        unmet: Vec::new(),
    })
}
