//! Solves and certifies one stratum, with whichever solver suits it.

use super::batch::BatchColumns;
use super::lone_pair;
use super::solved::StratumMatching;
use super::strata::{Partition, Stratum};
use super::ties::{self, Classes};
use super::watch::StratumWatch;
use crate::exact::{FromTotal, Grid, Total};
use crate::model::network::Network;
use crate::model::random::{Random, Streams};
use crate::model::{Progress, Terms, Tuning};
use crate::solve::nearest::Chance;
use crate::solve::network::redraw;
use crate::study::design::placed::Placed;
use crate::study::design::sides::Measure;
use crate::study::design::study::Study;
use crate::study::error::StudyError;
use crate::{Certificate, Error, Matching, Problem, Side};

pub(super) struct StratumRun<'a> {
    pub study: &'a Study<'a>,
    pub partition: &'a Partition<'a>,
    pub stratum: &'a Stratum<'a>,
    pub watch: StratumWatch<'a>,
}

/// The certified matching, in the study's indices, or else why the stratum is infeasible.
pub(super) type Outcome<P> = Result<Result<StratumMatching<P>, Error>, StudyError>;

impl StratumRun<'_> {
    pub fn solve<P: Measure>(
        &self,
        columns: &BatchColumns<'_, P>,
        terms: Terms,
        placed: Option<&Placed>,
    ) -> Outcome<P> {
        if let Some(placed) = placed {
            return self.by_network(&self.partition.network(
                self.stratum,
                &placed.network,
                terms.pair_count,
            ));
        }
        let problem = columns.problem(self.stratum, terms);
        match problem.map(|problem| problem.algorithm(self.study.algorithm)) {
            Ok(problem) if problem.goes_to_network() => self.by_network(&problem.lowered()),
            Ok(problem) if self.study.rules.replace && problem.suits_nearest() => {
                self.by_nearest(&problem)
            }
            Ok(problem) => self.on_line(&problem),
            Err(error) => self.unsolved(error),
        }
    }

    fn on_line<P: Measure>(&self, problem: &Problem<'_, P>) -> Outcome<P> {
        if let Some(matching) = lone_pair::forced(problem) {
            self.watch.reach(0.5)?;
            return self.in_study_indices(StratumMatching {
                matching,
                checked: None,
                decided_by_order: 0,
            });
        }
        let matching = match problem.solve_on_line() {
            Ok(matching) => matching,
            Err(error) => return self.unsolved(error),
        };
        self.watch.reach(0.5)?;
        // The proof is found quickest while the pairs run along the line.
        let proof = self.study.certifies.then(|| problem.certify_ends(&matching.ends));
        self.finish(problem, matching, |ends| {
            proof.map(|proof| proof?.check_ends(problem, ends, None))
        })
    }

    fn by_nearest<P: Measure>(&self, problem: &Problem<'_, P>) -> Outcome<P> {
        let chance = self.chance();
        let matching = match problem.solve_nearest(chance.as_ref().map(|it| it as Chance<'_>)) {
            Ok(matching) => matching,
            Err(error) => return self.unsolved(error),
        };
        self.watch.reach(0.5)?;
        let hook = |_| self.watch.hook(0.5);
        self.finish(problem, matching, |ends| {
            let network = self.study.certifies.then(|| problem.lowered())?;
            let proof = Certificate::of_nearest(&network, ends);
            Some(proof.check_network(&network, ends, &Progress::new(&hook)))
        })
    }

    fn by_network<P: Measure>(&self, network: &Network) -> Outcome<P> {
        let hook = |share| self.watch.hook(share);
        let progress = Progress::new(&hook);
        let solved =
            Certificate::with_matching(network, &progress).and_then(|(mut matching, proof)| {
                if let Some(chance) = self.chance() {
                    redraw(network, &mut matching.ends, &chance, &progress)?;
                }
                Ok((matching, proof))
            });
        match solved {
            Ok((matching, proof)) => self.finish(network, matching, |ends| {
                self.study.certifies.then(|| proof.check_network(network, ends, &progress))
            }),
            Err(error) => self.unsolved(error),
        }
    }

    /// With replacement and a seed, a stream of chance for each S by its local index.
    fn chance(&self) -> Option<impl Fn(u32) -> Random + Sync> {
        let seed = self.study.seed.filter(|_| self.study.rules.replace)?;
        // The names of identical points' streams are small, so these count down from the top.
        let name =
            |local: u32| !(self.partition.index(self.stratum, Side::S, local as usize) as u64);
        Some(move |local| Streams::new(seed).named(name(local)))
    }

    fn unsolved<P: Measure>(&self, error: Error) -> Outcome<P> {
        match error {
            Error::Cancelled => Err(StudyError::Cancelled),
            _ if error.is_infeasible() => self.watch.reach(1.0).map(|()| Err(error)),
            _ => Err(StudyError::Refused(self.partition.locate(self.stratum, error))),
        }
    }

    /// Settles the ties. A proof holds for any optimal pairs, so it is the final ones that are checked.
    fn finish<P: Measure>(
        &self,
        problem: &impl Classes,
        mut matching: Matching<P>,
        check: impl FnOnce(&[Vec<u32>; 2]) -> Option<Result<(Total, Grid), Error>> + Send,
    ) -> Outcome<P> {
        let Study { seed, estimand, .. } = *self.study;
        let study_index =
            |side, local| self.partition.index(self.stratum, side, local as usize) as u32;
        if let Some(seed) = seed {
            ties::shuffle(problem, &mut matching.ends, seed, study_index);
        }
        let (checked, decided_by_order) = Tuning::FASTEST.join(
            self.stratum.len(),
            || check(&matching.ends),
            || {
                if seed.is_some() {
                    0
                } else {
                    ties::unequally_weighted(problem, &matching, estimand)
                }
            },
        );
        let checked = checked.transpose().map_err(|error| match error {
            Error::Cancelled => StudyError::Cancelled,
            _ => StudyError::Unproved(self.partition.locate(self.stratum, error)),
        })?;
        // The certificate vouches for the check's own sum, and not for the solver's.
        if let Some((distance, grid)) = checked {
            matching.cost = P::Cost::from_total(distance, grid);
        }
        let checked = checked.map(|(distance, _)| distance);
        self.in_study_indices(StratumMatching { matching, checked, decided_by_order })
    }

    /// The last step for a stratum that has a matching.
    fn in_study_indices<P: Measure>(&self, mut solved: StratumMatching<P>) -> Outcome<P> {
        for side in Side::BOTH {
            for end in &mut solved.matching.ends[side] {
                *end = self.partition.index(self.stratum, side, *end as usize) as u32;
            }
        }
        self.watch.reach(1.0).map(|()| Ok(solved))
    }
}
