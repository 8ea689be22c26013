//! Runs the harness on anybody's solver.

use std::error::Error;
use std::path::Path;

use super::engine::fuzz_step;
use super::mix::Mix;
use super::replay::{Judge, Replayable};
use crate::Side;
use crate::harness::failure::{Culprit, Failure, Subject};
use crate::harness::generate::{Dice, Family, Input, Random, Variation, grow};
use crate::harness::instance::{Answer, Instance};
use crate::harness::properties::{Solver, try_solver};

/// The hidden lines that give an example a `solver` that is right.
macro_rules! right_solver {
    () => {
        "# let solver = |instance: &linematch::harness::Instance| {
         #     use linematch::{Points, Problem, Side, harness::Answer};
         #     let columns = [Side::S, Side::T]
         #         .map(|it| (instance.positions(it), instance.demands(it), instance.capacities(it)));
         #     let [s, t] = columns.each_ref().map(|(at, d, c)| Points::new(at).demands(d).capacities(c));
         #     let solved = Problem::new(s, t).unwrap().solve();
         #     solved.map_or(Answer::Infeasible, |matching| Answer::Cost(matching.cost()))
         # };"
    };
}

/// Positions up to this size keep the cost of a hundred points within 31 bits.
const MODERATE: u64 = 10_000_000;

/// Which instances to pose. The default is the paper's problem with moderate numbers: both sides
/// have points, every demand is 1, and ties and infeasible instances occur.
///
/// ```
/// # use linematch::harness::{Answer, Options, Verdict, check};
/// let options = Options::new().cases(1000).seed(7).max_points(30).demands(true);
/// let failure = check(&options, |_| Answer::Infeasible).unwrap_err();
/// assert_eq!(failure.verdict(), Verdict::WrongFeasibility);
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Options {
    cases: u32,
    seed: u64,
    most_points: usize,
    demands: bool,
    windows: bool,
    extreme: bool,
    distinct: bool,
    command: Option<String>,
}

impl Default for Options {
    fn default() -> Options {
        Options {
            cases: 300,
            seed: 0,
            most_points: 80,
            demands: false,
            windows: false,
            extreme: false,
            distinct: false,
            command: None,
        }
    }
}

impl Options {
    /// 300 cases of up to 80 points, from seed 0.
    ///
    /// ```
    /// # use linematch::harness::{Options, check};
    #[doc = right_solver!()]
    /// assert_eq!(check(&Options::new(), solver).unwrap().cases(), 300);
    /// ```
    pub fn new() -> Options {
        Options::default()
    }

    /// How many instances to pose.
    ///
    /// ```
    /// # use linematch::harness::{Options, check};
    #[doc = right_solver!()]
    /// assert_eq!(check(&Options::new().cases(20), solver).unwrap().cases(), 20);
    /// ```
    pub fn cases(self, cases: u32) -> Options {
        Options { cases, ..self }
    }

    /// The same seed poses the same instances.
    ///
    /// ```
    /// # use linematch::harness::{Options, check};
    #[doc = right_solver!()]
    /// let mix = |seed| check(&Options::new().cases(20).seed(seed), solver).unwrap().to_string();
    /// assert!(mix(1) == mix(1) && mix(1) != mix(2));
    /// ```
    pub fn seed(self, seed: u64) -> Options {
        Options { seed, ..self }
    }

    /// The size of the last and largest instance, which is at least 2.
    ///
    /// ```
    /// # use linematch::harness::{Options, check};
    #[doc = right_solver!()]
    /// let mix = check(&Options::new().max_points(12), solver).unwrap();
    /// assert!(mix.to_string().contains("at most 12"));
    /// ```
    pub fn max_points(self, points: usize) -> Options {
        Options { most_points: points.max(2), ..self }
    }

    /// Whether to pose optional points and 1:k demands too.
    ///
    /// ```
    /// # use linematch::harness::{Options, check};
    #[doc = right_solver!()]
    /// let mix = check(&Options::new().demands(true), solver).unwrap();
    /// assert!(mix.to_string().contains("one-to-k"));
    /// ```
    pub fn demands(self, demands: bool) -> Options {
        Options { demands, ..self }
    }

    /// Whether to pose windows, soft demands, penalties and pair counts, which a solver reads with
    /// [`Instance::window`] and the methods beside it. It implies [`demands`](Self::demands).
    ///
    /// ```
    /// # use linematch::harness::{Options, check};
    #[doc = right_solver!()]
    /// // This solver never looks at the options.
    /// let failure = check(&Options::new().windows(true), solver).unwrap_err();
    /// assert!(failure.to_string().contains("# linematch format: 2"));
    /// ```
    pub fn windows(self, windows: bool) -> Options {
        Options { windows, ..self }
    }

    /// Whether to pose the whole range of `i64`, and capacities up to `u32::MAX`.
    ///
    /// ```
    /// # use linematch::harness::{Options, check};
    /// # use linematch::Side;
    #[doc = right_solver!()]
    /// let failure = check(&Options::new().extreme(true), |instance| {
    ///     assert!(instance.positions(Side::S).iter().all(|&at| i32::try_from(at).is_ok()));
    ///     solver(instance)
    /// });
    /// assert!(failure.is_err());
    /// ```
    pub fn extreme(self, extreme: bool) -> Options {
        Options { extreme, ..self }
    }

    /// Whether to keep all positions distinct.
    ///
    /// ```
    /// # use linematch::harness::{Options, check};
    /// # use linematch::Side;
    #[doc = right_solver!()]
    /// let passed = check(&Options::new().distinct(true), |instance| {
    ///     let in_t = instance.positions(Side::T);
    ///     assert!(instance.positions(Side::S).iter().all(|at| !in_t.contains(at)));
    ///     solver(instance)
    /// });
    /// assert!(passed.is_ok());
    /// ```
    pub fn distinct(self, distinct: bool) -> Options {
        Options { distinct, ..self }
    }

    /// A shell command that runs the same solver, for a report to name in its replay command.
    ///
    /// ```
    /// # use linematch::harness::{Answer, Options, check};
    /// let options = Options::new().command("./mine");
    /// let failure = check(&options, |_| Answer::Infeasible).unwrap_err();
    /// assert!(failure.to_string().contains("--solver ./mine"));
    /// ```
    pub fn command(self, command: impl Into<String>) -> Options {
        Options { command: Some(command.into()), ..self }
    }

    /// Brings a generated instance within these options, if that keeps its character.
    fn pose(&self, mut instance: Instance) -> Option<Instance> {
        let is_moderate =
            || instance.points().all(|point| point.position.unsigned_abs() <= MODERATE);
        let is_wanted = !instance.floats
            && instance.sides.iter().all(|side| !side.is_empty())
            && (self.windows || instance.terms.is_plain())
            && (self.demands
                || self.windows
                || instance.points().all(|point| point.bounds.demand == 1))
            && (self.extreme || is_moderate());
        if !is_wanted {
            return None;
        }
        if !self.extreme {
            instance.change_lengths(|length| length.min(2 * MODERATE));
            for side in Side::BOTH {
                let enough = instance.side(side.other()).len() as u32;
                for point in &mut instance.sides[side] {
                    point.bounds.capacity =
                        point.bounds.capacity.min(enough.max(point.bounds.demand));
                }
            }
        }
        if self.distinct {
            let mut points: Vec<_> = instance.sides.iter_mut().flatten().collect();
            points.sort_by_key(|point| point.position);
            for nth in 1..points.len() {
                points[nth].position =
                    points[nth].position.max(points[nth - 1].position.checked_add(1)?);
            }
        }
        Some(instance)
    }

    fn check_one(&self, solver: Solver<'_>, instance: &Instance) -> Result<(), Failure> {
        let test = |instance: &Instance| {
            if self.distinct && instance.has_ties() { Ok(()) } else { try_solver(solver, instance) }
        };
        test(instance).map_err(|fault| {
            let culprit = self.command.clone().map_or(Culprit::Closure, Culprit::Command);
            Failure::new(Subject::Instance(instance.clone()), fault, culprit).shrunk(&test).kept()
        })
    }
}

/// Poses instances to `solver`, small ones first, and judges each answer against the reference.
///
/// ```
/// # use linematch::harness::{Answer, Instance, Options, check};
/// # use linematch::{Points, Problem, Side};
/// fn solver(instance: &Instance) -> Answer {
///     let columns = [Side::S, Side::T]
///         .map(|side| (instance.positions(side), instance.demands(side), instance.capacities(side)));
///     let [s, t] = columns.each_ref().map(|(positions, demands, capacities)| {
///         Points::new(positions).demands(demands).capacities(capacities)
///     });
///     match Problem::new(s, t).unwrap().solve() {
///         Ok(matching) => Answer::Pairs(matching.pairs().collect()),
///         Err(_) => Answer::Infeasible,
///     }
/// }
/// assert_eq!(check(&Options::new().cases(50), solver)?.cases(), 50);
/// # Ok::<(), Box<dyn std::error::Error + Send + Sync>>(())
/// ```
///
/// # Errors
/// The first failure, a panic included. It is shrunk, and written to the folder that
/// `LINEMATCH_FAILURES` names, or else to `target/failures`.
pub fn check(options: &Options, solver: impl Fn(&Instance) -> Answer) -> Result<Mix, Failure> {
    check_fallible(options, &|instance| Ok(solver(instance)))
}

pub(crate) fn check_fallible(options: &Options, solver: Solver<'_>) -> Result<Mix, Failure> {
    let is_posed =
        |family: &Family| !family.has_floats() && (options.windows || !family.has_window());
    let families: Vec<Family> = Family::all().filter(is_posed).collect();
    let (mut random, mut mix) = (Random::new(options.seed), Mix::default());
    while mix.cases() < options.cases.into() {
        // Sizes grow with the cube, so that half of the default cases have at most a dozen points.
        let progress = mix.cases() as f64 / f64::from(options.cases.max(2) - 1);
        let growth = (options.most_points - 2) as f64 * progress * progress * progress;
        let family = families[random.below(families.len())];
        let grown =
            grow(family, Variation(random.next() as u8), 2 + growth.ceil() as usize, random.next());
        let dice = options.windows.then(|| Dice::for_family(family, random.next()));
        let grown = if let Some(dice) = dice { dice.applied_to(grown) } else { grown };
        if let Some(instance) = options.pose(grown) {
            options.check_one(solver, &instance)?;
            mix.record(Some(family), &instance);
        }
    }
    Ok(mix)
}

/// The body of a libFuzzer target for `solver`. On a failure it prints the report and aborts.
/// The engine chooses the cases, so their count, seed and size in `options` play no part.
///
/// ```
/// # use linematch::harness::{Answer, Input, Instance, Options, fuzz};
/// # use linematch::{Points, Problem, Side};
#[doc = right_solver!()]
/// // In a fuzz target: fuzz_target!(|input: Input<'_>| fuzz(&Options::new(), input, solver));
/// fuzz(&Options::new(), Input::new(b"any bytes").unwrap(), solver);
/// ```
pub fn fuzz(options: &Options, input: Input<'_>, solver: impl Fn(&Instance) -> Answer) {
    let decoded = input.for_flow_reference();
    let decoded = if options.windows { input.with_some_terms(decoded) } else { decoded };
    if let Some(instance) = options.pose(decoded) {
        fuzz_step(input, &instance, options.check_one(&|instance| Ok(solver(instance)), &instance));
    }
}

/// Poses one case file or fuzz input to `solver`.
///
/// ```
/// # use linematch::harness::{Answer, replay};
/// assert!(replay("examples/points.csv", |_| Answer::Cost(7)).is_ok());
/// assert!(replay("examples/points.csv", |_| Answer::Cost(8)).is_err());
/// ```
///
/// # Errors
/// A [`Failure`] if the answer is wrong, or another error if the file cannot be read.
pub fn replay(
    path: impl AsRef<Path>,
    solver: impl Fn(&Instance) -> Answer,
) -> Result<(), Box<dyn Error + Send + Sync>> {
    let judge = Judge::Solver { solver: &|instance| Ok(solver(instance)), command: None };
    Ok(Replayable::read(path.as_ref(), None, &judge)?.replay(&judge)?)
}
