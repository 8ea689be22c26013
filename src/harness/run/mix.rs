//! What a run posed, how much of it the solver skipped, and whether that is too much.

use std::collections::BTreeMap;
use std::fmt;

use crate::Side;
use crate::harness::failure::Subject;
use crate::harness::generate::Family;
use crate::harness::instance::{Aims, Exact, Instance, MatrixFeature};
use crate::harness::properties::{Fault, Verdict};
use crate::model::Reach;

/// Counts of the instances in a run. Its `Display` is a short report.
///
/// ```
/// # use linematch::harness::Target;
/// let mix = Target::Differential.proptest(20, "target/differential-seeds.txt")?;
/// assert!(mix.to_string().starts_with(&format!("{} instances", mix.cases())));
/// # Ok::<(), Box<dyn std::error::Error + Send + Sync>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Mix {
    cases: u64,
    feasible: u64,
    one_short: u64,
    windowed: u64,
    /// Those whose optimum would be better without their window.
    bound: u64,
    with_share: u64,
    with_negative_end: u64,
    with_columns: u64,
    with_general_bounds: u64,
    /// Those with a radius or spans, and those whose optimum would be better without.
    conditioned: u64,
    bound_by_conditions: u64,
    pub(super) skipped: u64,
    points: u64,
    most_points: usize,
    /// How many have each feature, if they are matrices.
    of_matrices: Option<[u64; MatrixFeature::ALL.len()]>,
    /// `None` is an instance given point by point.
    families: BTreeMap<Option<Family>, u64>,
}

impl Mix {
    pub(crate) fn record_subject(&mut self, family: Option<Family>, subject: &Subject) {
        subject.instance().inspect(|instance| self.record(family, instance));
        if let Some(matrix) = subject.matrix() {
            let (counts, points) =
                (self.of_matrices.get_or_insert_default(), matrix.rows() + matrix.columns());
            matrix.features().into_iter().for_each(|feature| counts[feature as usize] += 1);
            let is_feasible =
                !matrix.has(MatrixFeature::Invalid) && matrix.has_assignment_below(f64::INFINITY);
            (self.cases, self.feasible) = (self.cases + 1, self.feasible + u64::from(is_feasible));
            (self.points, self.most_points) =
                (self.points + points as u64, self.most_points.max(points));
        }
    }

    /// For an instance that has passed: what its options come to is taken from the library's
    /// solver.
    pub(crate) fn record(&mut self, family: Option<Family>, instance: &Instance) {
        let shortfall = instance.shortfall(Side::S) + instance.shortfall(Side::T);
        self.cases += 1;
        self.with_share += u64::from(instance.has_share());
        self.with_negative_end += u64::from(instance.has_negative_end());
        self.with_columns += u64::from(!instance.space.further.is_empty());
        self.with_general_bounds += u64::from(instance.has_general_bounds());
        if instance.is_plain() {
            self.feasible += u64::from(shortfall == 0);
            self.one_short += u64::from(shortfall == 1);
        } else {
            let best = optimum(instance);
            self.feasible += u64::from(best.is_some());
            if instance.has_window() {
                let unbounded = instance.with_terms(|terms| terms.reach = Reach::ENDLESS);
                self.windowed += 1;
                self.bound += u64::from(optimum(&unbounded) != best);
            }
            if instance.space.limits_reach() {
                let mut free = instance.clone();
                (free.space.radius, free.space.conditions) = (None, Vec::new());
                self.conditioned += 1;
                self.bound_by_conditions += u64::from(optimum(&free) != best);
            }
        }
        self.points += instance.len() as u64;
        self.most_points = self.most_points.max(instance.len());
        *self.families.entry(family).or_default() += 1;
    }

    /// How many instances were judged.
    pub fn cases(&self) -> u64 {
        self.cases
    }

    /// How many of them were feasible.
    pub fn feasible(&self) -> u64 {
        self.feasible
    }

    /// How many more the solver skipped.
    pub fn skipped(&self) -> u64 {
        self.skipped
    }

    pub(crate) fn skips(&self) -> Skips {
        Skips { skipped: self.skipped, posed: self.cases + self.skipped }
    }
}

fn optimum(instance: &Instance) -> Option<Aims<Exact>> {
    instance.solved().ok().map(|pairs| instance.aims(&pairs))
}

impl fmt::Display for Mix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mean = |total: u64| total as f64 / self.cases.max(1) as f64;
        let (cases, feasible) = (self.cases, 100.0 * mean(self.feasible));
        let points = format!("on average and at most {}", self.most_points);
        match self.of_matrices {
            Some(counts) => {
                write!(
                    f,
                    "{cases} matrices, {feasible:.1}% feasible, {:.1} rows and columns {points}",
                    mean(self.points)
                )?;
                let counts = MatrixFeature::ALL.into_iter().zip(counts).filter(|it| it.1 > 0);
                for (nth, (feature, count)) in counts.enumerate() {
                    write!(f, "{}{feature} {count}", if nth == 0 { "\n  " } else { ", " })?;
                }
            }
            None => write!(
                f,
                "{cases} instances, {feasible:.1}% feasible, {:.1}% one short, {:.1} points {points}",
                100.0 * mean(self.one_short),
                mean(self.points)
            )?,
        }
        if self.skipped > 0 {
            write!(f, "\n  {} more were skipped\n  {}", self.skipped, self.skips())?;
        }
        if self.windowed > 0 {
            let share = 100.0 * self.bound as f64 / self.windowed as f64;
            write!(f, "\n  {} have a window, which binds in {share:.1}%", self.windowed)?;
        }
        if self.with_share > 0 {
            write!(f, "\n  {} have a relative window", self.with_share)?;
        }
        if self.with_negative_end > 0 {
            write!(f, "\n  {} have a negative end", self.with_negative_end)?;
        }
        if self.with_columns > 0 {
            write!(f, "\n  {} have several columns", self.with_columns)?;
        }
        if self.conditioned > 0 {
            let share = 100.0 * self.bound_by_conditions as f64 / self.conditioned as f64;
            write!(
                f,
                "\n  {} have a radius or spans, which bind in {share:.1}%",
                self.conditioned
            )?;
        }
        if self.with_general_bounds > 0 {
            write!(f, "\n  {} have general demands", self.with_general_bounds)?;
        }
        for (nth, (family, count)) in self.families.iter().enumerate() {
            let name = family.map_or("literal", Family::name);
            write!(f, "{}{name} {count}", if nth == 0 { "\n  " } else { ", " })?;
        }
        Ok(())
    }
}

/// A solver that answers under one case in a hundred has hardly been tested.
pub(crate) const MOST_SKIPPED: f64 = 0.99;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Skips {
    pub skipped: u64,
    /// Those that were skipped included.
    pub posed: u64,
}

impl Skips {
    /// Fails if the share is above `most`, and whatever that is if nothing was answered.
    pub fn require_at_most(self, most: f64) -> Result<(), Fault> {
        if self.skipped == 0 {
            Ok(())
        } else if self.skipped == self.posed {
            Err(Fault::new(Verdict::AllSkipped, "no case was answered").facts(self))
        } else if self.skipped as f64 / self.posed as f64 > most {
            let limit = format!("--max-skipped allows {}%", (1e8 * most).round() / 1e6);
            let fault = Fault::new(Verdict::TooManySkipped, "too few cases were answered");
            Err(fault.facts(format_args!("{self}, and {limit}")))
        } else {
            Ok(())
        }
    }
}

impl fmt::Display for Skips {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let share = 100.0 * self.skipped as f64 / self.posed.max(1) as f64;
        write!(f, "{share:.1}% of the {} posed were skipped", self.posed)
    }
}
