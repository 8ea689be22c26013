//! Solves and certifies every stratum.

use std::ops::ControlFlow;

use super::solution::{AllStrata, Solution, StratumMatching};
use super::strata::{Partition, Stratum};
use super::ties;
use super::watch::Watch;
use crate::model::{Hook, Progress, Terms, Tuning, require_indexable};
use crate::study::design::setting::Setting;
use crate::study::design::sides::{Measure, Sides, with_sides};
use crate::study::design::study::Study;
use crate::study::error::{Infeasibility, StudyError};
use crate::{Certificate, Error, Side};

impl<'a> Study<'a> {
    /// Finds the cheapest matching of every stratum, and checks a certificate for each.
    ///
    /// ```
    /// # use linematch::{Points, study::Study};
    /// let study = Study::decimals(Points::new(&[0, 9]), Points::new(&[1, 7, 8]), 0);
    /// assert_eq!(study.solve()?.cost().to_string(), "4");
    /// # Ok::<(), linematch::study::StudyError>(())
    /// ```
    ///
    /// # Errors
    /// [`BadRule`](StudyError::BadRule) for a rule that does not suit the positions,
    /// [`Refused`](StudyError::Refused) for the first stratum that is, and otherwise
    /// [`Infeasible`](StudyError::Infeasible) for all that are.
    pub fn solve(&self) -> Result<Solution<'a>, StudyError> {
        self.solve_watched(|_| ControlFlow::Continue(()))
    }

    /// As [`solve`](Self::solve), but tells `hook` what share of the work is done, from 0 to 1, and
    /// stops if it says so.
    ///
    /// The hook is called at the start, and after each stratum is solved and after it is certified.
    /// While the network solver runs it is called very often, so it should be quick.
    /// Calls may come from several threads at once, and so a little out of order.
    ///
    /// ```
    /// # use linematch::{Points, study::{Study, StudyError}};
    /// use std::ops::ControlFlow::{Break, Continue};
    ///
    /// let study = Study::decimals(Points::new(&[0, 9]), Points::new(&[1, 7, 8]), 0);
    /// let stopped = study.solve_watched(|done| if done < 0.5 { Continue(()) } else { Break(()) });
    /// assert_eq!(stopped.unwrap_err(), StudyError::Cancelled);
    /// ```
    ///
    /// # Errors
    /// [`Cancelled`](StudyError::Cancelled), or those of [`solve`](Self::solve).
    pub fn solve_watched(
        &self,
        hook: impl Fn(f64) -> ControlFlow<()> + Sync,
    ) -> Result<Solution<'a>, StudyError> {
        self.solve_telling(&hook)
    }

    /// Not generic, so that the solver is compiled once, here, and not for every hook.
    fn solve_telling(&self, hook: Hook<'_>) -> Result<Solution<'a>, StudyError> {
        let whole = Stratum::whole(self.sides.sizes());
        with_sides!(self.sides, |sides| require_indexable(&sides.points))
            .map_err(|error| StudyError::Refused(whole.blamed_for(error)))?;
        let watch = Watch::new(hook, whole.len());
        watch.advance(0)?;

        let setting = Setting::new(self.sides, self.rules.on(self.timeline)?)?;
        let partition = Partition::new(self.codes, whole.sizes());
        let joined = with_sides!(setting.sides(), |sides| self
            .solve_as(sides, &setting, &partition, &watch))?;
        Ok(Solution { study: *self, setting, partition, joined })
    }

    fn solve_as<P: Measure>(
        &self,
        sides: Sides<'_, P>,
        setting: &Setting<'_>,
        partition: &Partition<'_>,
        watch: &Watch<'_>,
    ) -> Result<AllStrata, StudyError> {
        let outcomes =
            Tuning::FASTEST.map(self.sides.sizes().iter().sum(), &partition.strata, |stratum| {
                self.solve_stratum(sides, setting.terms(stratum.sizes()), partition, stratum, watch)
            });
        watch.require_wanted()?;

        let mut strata = Vec::new();
        for (stratum, outcome) in partition.strata.iter().zip(&outcomes) {
            if let Err(infeasible) = outcome.as_ref().map_err(StudyError::clone)? {
                strata.push(partition.locate(stratum, infeasible.clone()));
            }
        }
        let is_total = !strata.is_empty() && strata.len() == outcomes.len();
        let skipped = Infeasibility { strata, is_total };
        if skipped.is_total || !(self.skips_infeasible || skipped.strata.is_empty()) {
            return Err(StudyError::Infeasible(skipped));
        }
        // Past the test above, the only outcomes without a matching are the skipped ones.
        Ok(AllStrata::new(sides, outcomes.into_iter().flatten().flatten(), skipped))
    }

    /// The certified matching, in the study's indices, or else why the stratum is infeasible.
    fn solve_stratum<P: Measure>(
        &self,
        sides: Sides<'_, P>,
        terms: Terms,
        partition: &Partition<'_>,
        stratum: &Stratum<'_>,
        watch: &Watch<'_>,
    ) -> Result<Result<StratumMatching<P>, Error>, StudyError> {
        watch.require_wanted()?;
        partition.with_problem(stratum, sides.points, terms, |problem| {
            let refused = |error| StudyError::Refused(partition.locate(stratum, error));
            let problem = problem.map_err(refused)?.algorithm(self.algorithm);
            let watch = watch.over_stratum(stratum.len());
            let hook = |share| watch.hook(share);
            let (progress, network) =
                (Progress::new(&hook), problem.goes_to_network().then(|| problem.lowered()));
            let solved = match &network {
                Some(network) => Certificate::with_matching(network, &progress)
                    .map(|(matching, proof)| (matching, Some(proof))),
                None => problem.solve_on_line().map(|matching| (matching, None)),
            };
            let (mut matching, proof) = match solved {
                Ok(solved) => solved,
                Err(Error::Cancelled) => return Err(StudyError::Cancelled),
                Err(error) if error.is_infeasible() => {
                    return watch.reach(1.0).map(|()| Err(error));
                }
                Err(error) => return Err(refused(error)),
            };
            watch.reach(0.5)?;

            let study_index = |side, local| partition.index(stratum, side, local as usize) as u32;
            // The proof is found quickest while the pairs run along the line. It holds for any
            // optimal pairs, so it is the final ones that are checked.
            let proof = self
                .certifies
                .then(|| proof.map_or_else(|| problem.certify_ends(&matching.ends), Ok));
            if let Some(seed) = self.seed {
                ties::shuffle(&problem, &mut matching.ends, seed, study_index);
            }
            let check = |proof: Certificate| match &network {
                Some(network) => proof.check_network(network, &matching.ends, &progress),
                None => proof.check_ends(&problem, &matching.ends),
            };
            let (checked, decided_by_order) = problem.tuning.join(
                problem.len(),
                || proof.map_or(Ok(()), |proof| check(proof?)),
                || match self.seed {
                    Some(_) => 0,
                    None => ties::unequally_weighted(&problem, &matching, self.estimand),
                },
            );
            checked.map_err(|error| match error {
                Error::Cancelled => StudyError::Cancelled,
                _ => StudyError::Unproved(partition.locate(stratum, error)),
            })?;
            for side in Side::BOTH {
                matching.ends[side].iter_mut().for_each(|end| *end = study_index(side, *end));
            }
            watch.reach(1.0).map(|()| Ok(StratumMatching { matching, decided_by_order }))
        })
    }
}
