//! Solves and certifies every stratum.

use std::ops::ControlFlow;

use super::lonely;
use super::solution::{AllStrata, Solution};
use super::strata::{Partition, Stratum};
use super::stratum::StratumRun;
use super::watch::Watch;
use crate::Algorithm;
use crate::model::{Hook, NETWORK_WORK, Progress, Tuning, require_indexable};
use crate::study::design::placed::Placed;
use crate::study::design::rules::Rules;
use crate::study::design::setting::Setting;
use crate::study::design::sides::{Measure, Sides, with_sides};
use crate::study::design::study::Study;
use crate::study::error::{BadRule, Infeasibility, StudyError};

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
        let (setting, placed) = self.settled(&progress)?;
        let partition = Partition::new(self.codes, whole.sizes());
        let joined = with_sides!(setting.sides(), |sides| self.solve_as(
            sides,
            (&setting, placed.as_ref()),
            &partition,
            &watch
        ))?;
        let lonely = placed.as_ref().map_or(Ok(Vec::new()), |placed| {
            lonely::by_gate(placed, &partition, joined.ends(), &progress)
        });
        let lonely = lonely.map_err(|_| StudyError::Cancelled)?;
        Ok(Solution { study: *self, setting, placed, partition, joined, lonely })
    }

    /// The rules as they apply to the position, and the solver's problem if the study is off the line.
    fn settled(
        &self,
        progress: &Progress<'_>,
    ) -> Result<(Setting<'a>, Option<Placed>), StudyError> {
        let Some(further) = self.further else {
            return Ok((Setting::new(self.sides, self.rules.on(self.timeline)?)?, None));
        };
        if !matches!(self.algorithm, Algorithm::Sweep | Algorithm::Network) {
            let cause = "must be sweep or network with a metric, a radius or further columns";
            return Err(BadRule::of("algorithm", cause).into());
        }
        let Rules { penalty, partial, .. } = self.rules;
        let rules = Rules { penalty: None, partial: partial || penalty.is_some(), ..self.rules };
        let (mut setting, mut notes) =
            (Setting::new(self.sides, rules.on(self.timeline)?)?, Vec::new());
        let placed =
            Placed::new(further, (&setting, self.timeline), penalty, &mut notes, progress)?;
        setting.notes.append(&mut notes);
        setting.rules.penalty = placed.penalty;
        Ok((setting, Some(placed)))
    }

    fn solve_as<P: Measure>(
        &self,
        sides: Sides<'_, P>,
        (setting, placed): (&Setting<'_>, Option<&Placed>),
        partition: &Partition<'_>,
        watch: &Watch<'_>,
    ) -> Result<AllStrata, StudyError> {
        let work = self.sides.sizes().iter().sum::<usize>()
            * if placed.is_some() { NETWORK_WORK } else { 1 };
        let outcomes = Tuning::FASTEST.map(work, &partition.strata, |stratum| {
            watch.require_wanted()?;
            let run = StratumRun {
                study: self,
                partition,
                stratum,
                watch: watch.over_stratum(stratum.len()),
            };
            run.solve(sides, setting.terms(stratum.sizes()), placed)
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
        Ok(AllStrata::new(sides, placed, outcomes.into_iter().flatten().flatten(), skipped))
    }
}
