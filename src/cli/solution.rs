//! A table's strata as problems, and their certified matchings.

use std::sync::atomic::{AtomicUsize, Ordering};

#[cfg(feature = "parallel")]
use rayon::prelude::*;

use super::progress::Progress;
use super::stop::Stop;
use super::tell;
use crate::model::{BATCH, batched};
use crate::table::{Measure, Stratum, Table, Unit, quoted};
use crate::{Algorithm, Error, Group, Matching, Problem, Side};

/// A table, with its positions in their own type. A point is an index into its side's columns.
#[derive(Clone, Copy)]
pub(super) struct Study<'a, P> {
    pub table: &'a Table,
    pub positions: &'a [Vec<P>; 2],
    pub unit: Unit,
}

/// Calls a function that is generic over the type of position with a table's [`Study`].
macro_rules! with_study {
    ($function:ident($table:expr $(, $argument:expr)*)) => {
        match &$table.positions {
            $crate::table::Positions::Exact { values, unit } => {
                $function(Study { table: $table, positions: values, unit: *unit } $(, $argument)*)
            }
            $crate::table::Positions::Float(values) => {
                $function(Study { table: $table, positions: values, unit: Default::default() } $(, $argument)*)
            }
        }
    };
}
pub(super) use with_study;

pub(super) struct Solution<'a, P: Measure> {
    pub study: Study<'a, P>,
    /// For each stratum, its matching or why it is infeasible.
    outcomes: Vec<Result<Matching<P>, Error>>,
}

impl<'a, P: Measure> Study<'a, P> {
    pub fn problem(self, stratum: &Stratum) -> Result<Problem<'a, P>, Error> {
        let [s, t] = Side::BOTH.map(|side| self.table.points(self.positions, stratum, side));
        Problem::new(s, t)
    }

    pub fn distance(self, s: usize, t: usize) -> P::Cost {
        self.positions[0][s].distance(self.positions[1][t])
    }

    pub fn distances(self, pairs: &[[usize; 2]]) -> impl Iterator<Item = P::Cost> {
        let [in_s, in_t] = self.positions;
        batched(pairs, |[s, t]| [in_s[s], in_t[t]]).map(|[s, t]| s.distance(t))
    }

    pub fn ids(self, pairs: &[[usize; 2]]) -> impl Iterator<Item = [&'a str; 2]> {
        pairs.chunks(BATCH).flat_map(move |batch| {
            let ends = |side: Side| batch.iter().map(move |pair| pair[side as usize]);
            let [s, t] = Side::BOTH.map(|side| self.table.ids_at(side, ends(side)));
            s.into_iter().zip(t).map(<[&str; 2]>::from)
        })
    }

    pub fn text(self, cost: P::Cost) -> String {
        P::cost_text(cost, self.unit)
    }

    /// A cost in the units of the file, as near as a float comes.
    pub fn approximate(self, cost: P::Cost) -> f64 {
        P::cost_as_f64(cost) * 10_f64.powi(self.unit.exponent)
    }

    /// An error in one stratum, with points called by their ids.
    pub fn describe(self, stratum: &Stratum, error: &Error) -> String {
        let text = error.describe(|point| {
            let index = stratum.points[point.side() as usize].start + point.index();
            format!("{} point {}", point.side(), quoted(self.table.id(point.side(), index)))
        });
        if stratum.label.is_empty() {
            text
        } else {
            format!("stratum {}: {text}", stratum.label.escape_debug())
        }
    }

    /// Solves every stratum, and checks a certificate for each.
    pub fn solve(self, algorithm: Algorithm, progress: &Progress) -> Result<Solution<'a, P>, Stop> {
        let (strata, done) = (&self.table.strata, AtomicUsize::new(0));
        let points = self.positions[0].len() + self.positions[1].len();
        progress.show("solving", 0, points);
        let solve = |stratum: &Stratum| {
            let problem = self.problem(stratum)?.algorithm(algorithm);
            let outcome = problem.solve();
            match &outcome {
                Ok(matching) => {
                    problem.certify(matching.pairs())?.check(&problem, matching.pairs())?
                }
                Err(Error::Infeasible { .. }) => {}
                Err(error) => return Err(error.clone()),
            }
            progress.show(
                "solving",
                done.fetch_add(problem.len(), Ordering::Relaxed) + problem.len(),
                points,
            );
            Ok(outcome)
        };
        let outcomes =
            map_strata(strata, points, solve).into_iter().zip(strata).map(|(result, stratum)| {
                result.map_err(|error| match error {
                    Error::Unsupported { .. } | Error::OutsideDomain { .. } => {
                        Stop::BadInput(self.describe(stratum, &error))
                    }
                    _ => {
                        tell(format_args!(
                            "linematch has a bug, and its own result fails: {}",
                            self.describe(stratum, &error)
                        ));
                        Stop::CheckFailed
                    }
                })
            });
        Ok(Solution { study: self, outcomes: outcomes.collect::<Result<_, _>>()? })
    }
}

fn map_strata<T: Send>(
    strata: &[Stratum],
    points: usize,
    job: impl Fn(&Stratum) -> T + Sync,
) -> Vec<T> {
    if points >= crate::model::Tuning::FASTEST.threads_from {
        #[cfg(feature = "parallel")]
        return strata.par_iter().map(&job).collect();
    }
    strata.iter().map(job).collect()
}

/// A group, with its points as indices into the table's columns.
pub(super) struct TableGroup<'a> {
    group: Group<'a>,
    stratum: &'a Stratum,
}

impl TableGroup<'_> {
    pub fn sizes(&self) -> [usize; 2] {
        [self.group.s().len(), self.group.t().len()]
    }

    pub fn for_each_point(&self, mut visit: impl FnMut(Side, usize)) {
        self.group.s().for_each(|s| visit(Side::S, self.stratum.points[0].start + s));
        self.group.t().for_each(|t| visit(Side::T, self.stratum.points[1].start + t));
    }
}

impl<P: Measure> Solution<'_, P> {
    pub fn solved(&self) -> impl Iterator<Item = (&Stratum, &Matching<P>)> + Clone {
        let all = self.study.table.strata.iter().zip(&self.outcomes);
        all.filter_map(|(stratum, outcome)| Some((stratum, outcome.as_ref().ok()?)))
    }

    pub fn infeasible(&self) -> impl Iterator<Item = (&Stratum, &Error)> {
        let all = self.study.table.strata.iter().zip(&self.outcomes);
        all.filter_map(|(stratum, outcome)| Some((stratum, outcome.as_ref().err()?)))
    }

    pub fn cost(&self) -> P::Cost {
        self.solved().fold(P::Cost::default(), |sum, (_, matching)| sum + matching.cost())
    }

    pub fn error_bound(&self) -> Option<f64> {
        self.solved().filter_map(|(_, matching)| matching.error_bound()).reduce(|a, b| a + b)
    }

    pub fn pair_count(&self) -> usize {
        self.solved().map(|(_, matching)| matching.pairs().len()).sum()
    }

    pub fn pairs(&self) -> impl Iterator<Item = [usize; 2]> {
        self.solved().flat_map(|(stratum, matching)| {
            matching
                .pairs()
                .map(|(s, t)| [stratum.points[0].start + s, stratum.points[1].start + t])
        })
    }

    /// The pairs, `size` at a time.
    pub fn batches(&self, size: usize) -> impl Iterator<Item = Vec<[usize; 2]>> {
        let mut pairs = self.pairs();
        let batch = move || pairs.by_ref().take(size).collect::<Vec<_>>();
        std::iter::repeat_with(batch).take_while(|batch| !batch.is_empty())
    }

    pub fn groups(&self) -> impl Iterator<Item = TableGroup<'_>> {
        self.solved().flat_map(|(stratum, matching)| {
            matching.groups().map(move |group| TableGroup { group, stratum })
        })
    }

    /// Fails if a stratum is infeasible, unless those may be skipped and some other is left.
    pub fn require_feasible(&self, skip_infeasible: bool) -> Result<(), Stop> {
        let others_solved = self.solved().next().is_some();
        if self.infeasible().next().is_none() || (skip_infeasible && others_solved) {
            return Ok(());
        }
        let mut lines = self.infeasibility();
        if others_solved {
            lines.push("--skip-infeasible solves the other strata".to_owned());
        }
        Err(Stop::Infeasible(lines.join("\n")))
    }

    /// A line for each infeasible stratum, and one for the flags that would mend them.
    pub fn infeasibility(&self) -> Vec<String> {
        let (mut lines, mut enough) = (Vec::new(), [None; 2]);
        for (stratum, error) in self.infeasible() {
            let [in_s, in_t] = stratum.points.each_ref().map(ExactSizeIterator::len);
            lines.push(format!(
                "{} (points: {in_s} in S, {in_t} in T)",
                self.study.describe(stratum, error)
            ));
            if let &Error::Infeasible { side, sufficient_capacity, .. } = error {
                enough[side as usize] = sufficient_capacity.max(enough[side as usize]);
            }
        }
        let flag =
            |(side, enough): (&str, Option<u32>)| Some(format!(" --capacity-{side} {}", enough?));
        let flags: String = ["s", "t"].into_iter().zip(enough).filter_map(flag).collect();
        if !flags.is_empty() {
            let scope = if self.study.table.has_bounds() {
                ", for points that give no capacity"
            } else {
                ""
            };
            lines.push(format!("the least capacities that would do{scope}:{flags}"));
        }
        lines
    }
}
