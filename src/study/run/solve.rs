//! Solves and certifies every stratum.

use std::ops::ControlFlow;

use super::batch::BatchColumns;
use super::isolated;
use super::solution::{AllStrata, Solution};
use super::solved::SolvedStrata;
use super::strata::{Partition, Stratum};
use super::stratum::StratumRun;
use super::watch::Watch;
use crate::model::{Hook, NETWORK_WORK, Progress, Tuning, require_indexable};
use crate::study::design::plan::Plan;
use crate::study::design::sides::{Measure, Sides, with_sides};
use crate::study::design::study::Study;
use crate::study::error::{Infeasibility, StudyError};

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

        let go_on = |_| watch.advance(0).map_or(ControlFlow::Break(()), ControlFlow::Continue);
        let progress = Progress::new(&go_on);
        let plan = Plan::new(self, &progress)?;
        let partition = Partition::new(self.codes, whole.sizes());
        let joined =
            with_sides!(plan.sides(), |sides| self.solve_as(sides, &plan, &partition, &watch))?;
        let isolated = plan.network.as_ref().map_or(Ok(Vec::new()), |network| {
            isolated::by_condition(network, &partition, joined.ends(), &progress)
        });
        let isolated = isolated.map_err(|_| StudyError::Cancelled)?;
        Ok(Solution { study: *self, plan, partition, joined, isolated })
    }

    fn solve_as<P: Measure>(
        &self,
        sides: Sides<'_, P>,
        plan: &Plan<'_>,
        partition: &Partition<'_>,
        watch: &Watch<'_>,
    ) -> Result<AllStrata, StudyError> {
        let work_of_point = if plan.network.is_some() { NETWORK_WORK } else { 1 };
        let work = self.sides.sizes().iter().sum::<usize>() * work_of_point;
        // There may be a stratum for each pair, so a thread takes many, and joins them as it goes.
        let batches = partition.batches(Tuning::FASTEST.piece / work_of_point);
        let batches = Tuning::FASTEST.map(work, &batches, |&batch| {
            let columns = BatchColumns::new(partition, batch, sides.points);
            let (batch_watch, mut solved) = (watch.over_batch(batch), SolvedStrata::default());
            for stratum in batch {
                watch.require_wanted()?;
                let watch = batch_watch.over_stratum(stratum.len());
                let run = StratumRun { study: self, partition, stratum, watch };
                match run.solve(&columns, plan)? {
                    Ok(matching) => solved.push(matching),
                    Err(error) => solved.infeasible.push(partition.locate(stratum, error)),
                }
            }
            Ok::<_, StudyError>(solved)
        });
        watch.require_wanted()?;

        let mut solved = SolvedStrata::default();
        for batch in batches {
            solved.append(batch?);
        }
        let strata = std::mem::take(&mut solved.infeasible);
        let is_total = !strata.is_empty() && strata.len() == partition.strata.len();
        let skipped = Infeasibility { strata, is_total };
        if skipped.is_total || !(self.skips_infeasible || skipped.strata.is_empty()) {
            return Err(StudyError::Infeasible(skipped));
        }
        Ok(AllStrata::new(sides, plan.network.as_ref(), solved, skipped))
    }
}
