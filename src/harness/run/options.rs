//! What to pose to somebody's solver, and how.

use std::time::Duration;

use super::mix::MOST_SKIPPED;
use crate::harness::failure::{Setup, Tested, shell_word};
use crate::harness::generate::Family;
use crate::harness::instance::{Domain, Feature, Features, Judged, MatrixFeature, with_switches};

/// The hidden lines that give an example a `solver` that is right.
macro_rules! right_solver {
    () => {
        "# let solver = |instance: &linematch::harness::Instance| {
         #     use linematch::harness::Answer;
         #     let solved = instance.problem().solve();
         #     solved.map_or(Answer::Infeasible, |it| Answer::Pairs(it.pairs().collect()))
         # };"
    };
}
pub(super) use right_solver;

/// Which instances to pose. The default is the paper's problem with moderate numbers: both sides
/// have points, every demand is 1, and ties and infeasible instances occur.
///
/// ```
/// # use linematch::harness::{Answer, Options, Verdict, check};
/// let options = Options::new().cases(1000).seed(7).max_points(30).demands(true);
/// let failure = check(&options, |_| Answer::Infeasible).unwrap_err();
/// assert_eq!(failure.verdict(), Verdict::WrongFeasibility);
/// ```
///
/// A solver reads what a switch adds with the methods of [`Instance`](crate::harness::Instance), such as
/// `window`, `window_parts` and `coordinates`. With [`floats`](Self::floats), an answer to n points may
/// be off by n² parts in 2⁵² of the largest position or the penalty.
#[derive(Clone, Debug)]
#[must_use]
pub struct Options {
    pub(super) cases: Option<u32>,
    pub(super) most_time: Option<Duration>,
    pub(super) most_skipped: f64,
    pub(super) seed: u64,
    pub(super) most_points: usize,
    /// Empty for all that the other options allow.
    pub(super) families: Vec<Family>,
    /// Whether matrices are posed, and not points.
    pub(crate) matrix: bool,
    pub(super) without: Vec<MatrixFeature>,
    pub(super) panic_hook: bool,
    pub(crate) setup: Setup,
}

impl Default for Options {
    fn default() -> Options {
        Options {
            cases: None,
            most_time: None,
            most_skipped: MOST_SKIPPED,
            seed: 0,
            most_points: 80,
            families: Vec::new(),
            matrix: false,
            without: Vec::new(),
            panic_hook: true,
            setup: Setup::of(Tested::Closure),
        }
    }
}

macro_rules! declare_setters {
    ($($name:ident $(=> $implied:ident)?: $help:literal,)+) => {
        $(#[doc = $help]
        pub fn $name(mut self, $name: bool) -> Options {
            self.setup.conditions.domain.$name = $name;
            $(self.setup.conditions.domain.$implied |= $name;)?
            self
        })+
    };
}

impl Options {
    with_switches!(declare_setters);

    pub(super) fn domain(&self) -> Domain {
        self.setup.conditions.domain
    }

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

    /// How many instances to have answered. One that is skipped is replaced, until ten times as many
    /// have been posed.
    ///
    /// ```
    /// # use linematch::harness::{Options, check};
    #[doc = right_solver!()]
    /// assert_eq!(check(&Options::new().cases(20), solver).unwrap().cases(), 20);
    /// ```
    pub fn cases(self, cases: u32) -> Options {
        Options { cases: Some(cases), ..self }
    }

    /// Fails the run if the solver skips more than this share of all that is posed. The default is
    /// 0.99, and a run in which nothing is answered always fails.
    ///
    /// ```
    /// # use linematch::harness::{Answer, Instance, Options, Verdict, check};
    #[doc = right_solver!()]
    /// let small_only = |it: &Instance| if it.len() > 9 { Answer::Skip } else { solver(it) };
    /// let failure = check(&Options::new().max_skipped(0.1), small_only).unwrap_err();
    /// assert_eq!(failure.verdict(), Verdict::TooManySkipped);
    /// ```
    ///
    /// # Panics
    /// Unless the share is from 0 to 1.
    pub fn max_skipped(self, share: f64) -> Options {
        assert!((0.0..=1.0).contains(&share), "the share that is skipped must be from 0 to 1");
        Options { most_skipped: share, ..self }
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

    /// The size of the last and largest instance, which is at least 2. A matrix has a point for each row and column.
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

    /// Poses only these of the features that [`windows`](Self::windows) does, and always the first.
    /// It turns that on, unless there are none.
    ///
    /// ```
    /// # use linematch::harness::{Feature, Options, check};
    #[doc = right_solver!()]
    /// let passed = check(&Options::new().pose([Feature::Pairs, Feature::Partial]), |instance| {
    ///     assert!(instance.pair_count().is_some() && instance.window().is_none());
    ///     solver(instance)
    /// });
    /// assert!(passed.is_ok());
    /// ```
    pub fn pose(mut self, features: impl IntoIterator<Item = Feature>) -> Options {
        let domain = &mut self.setup.conditions.domain;
        domain.features = Features::of(features);
        domain.windows |= domain.features.is_some();
        domain.relative |= domain.features.is_some_and(|it| it.allow(Feature::Relative));
        self
    }

    pub(super) fn matrix(self) -> Options {
        Options { matrix: true, ..self }
    }

    /// Poses no matrix with any of these features. [`check_assignment`](super::check_assignment) has an example.
    pub fn without(mut self, features: impl IntoIterator<Item = MatrixFeature>) -> Options {
        self.without.extend(features);
        self
    }

    /// Spreads the positions from minus this to this, in place of ten million or the whole range of
    /// [`extreme`](Self::extreme). In a matrix it limits the costs, but for sentinels.
    ///
    /// ```
    /// # use linematch::harness::{Options, check};
    /// # use linematch::Side;
    #[doc = right_solver!()]
    /// let passed = check(&Options::new().max_position(99), |instance| {
    ///     assert!(instance.positions(Side::S).iter().all(|at| at.abs() <= 99));
    ///     solver(instance)
    /// });
    /// assert!(passed.is_ok());
    /// ```
    pub fn max_position(mut self, size: u64) -> Options {
        self.setup.conditions.domain.max_position = Some(size);
        self
    }

    /// A shell command that runs the same solver, for a report to name in its replay command.
    ///
    /// ```
    /// # use linematch::harness::{Answer, Options, check};
    /// let options = Options::new().command("./mine");
    /// let failure = check(&options, |_| Answer::Infeasible).unwrap_err();
    /// assert!(failure.to_string().contains("--solver ./mine"));
    /// ```
    pub fn command(mut self, command: impl Into<String>) -> Options {
        self.setup.tested = Tested::Command(format!("--solver {}", shell_word(&command.into())));
        self
    }

    /// What an answer is judged by. [`Judged`] has an example.
    pub fn judge(mut self, judged: Judged) -> Options {
        self.setup.conditions.promise.judged = judged;
        self
    }

    /// Lets a cost miss the optimum by this share of it. The pairs must still be valid, and under
    /// soft demands serve as many.
    ///
    /// ```
    /// # use linematch::harness::*;
    /// let passed = check(&Options::new().tolerance(0.01), |instance| {
    ///     let solved = instance.problem().solve();
    ///     solved.map_or(Answer::Infeasible, |it| Answer::FloatCost(1.005 * it.cost() as f64))
    /// });
    /// assert!(passed.is_ok());
    /// ```
    ///
    /// # Panics
    /// If the share is negative, or not finite.
    pub fn tolerance(mut self, share: f64) -> Options {
        assert!(share.is_finite() && share >= 0.0, "a tolerance must be a share of 0 or more");
        self.setup.conditions.promise.tolerance = share;
        self
    }

    /// Poses only this family, and any that earlier calls named. It turns on what the family needs,
    /// such as [`floats`](Self::floats).
    ///
    /// ```
    /// # use linematch::harness::*;
    #[doc = right_solver!()]
    /// let mix = check(&Options::new().family(Family::OneToK), solver).unwrap();
    /// assert!(mix.to_string().ends_with("one-to-k 300"));
    /// ```
    pub fn family(mut self, family: Family) -> Options {
        use Family::{Extreme, Floats, Halfway, NoData, OneToK, Optional, Skewed};
        self.families.push(family);
        let domain = &mut self.setup.conditions.domain;
        domain.demands |= matches!(family, Optional | OneToK | NoData);
        domain.extreme |= matches!(family, Extreme | Skewed | Floats | Halfway | NoData);
        domain.floats |= family.has_floats();
        domain.windows |= family.has_window();
        self
    }

    /// Poses no more cases once this much time has passed. Without a number of
    /// [`cases`](Self::cases) it goes on until then, from small to large again and again.
    ///
    /// ```
    /// # use linematch::harness::*;
    #[doc = right_solver!()]
    /// let options = Options::new().max_time(std::time::Duration::from_millis(50));
    /// assert!(check(&options, solver).unwrap().cases() > 0);
    /// ```
    pub fn max_time(self, time: Duration) -> Options {
        Options { most_time: Some(time), ..self }
    }

    /// How long one answer may take. The default is a minute, and more for a large instance. Nothing
    /// can stop a thread, so past this the case is reported and **the process ends**.
    ///
    /// ```
    /// # use linematch::harness::*;
    #[doc = right_solver!()]
    /// assert!(check(&Options::new().timeout(std::time::Duration::from_secs(9)), solver).is_ok());
    /// ```
    pub fn timeout(mut self, limit: Duration) -> Options {
        self.setup.conditions.timeout = Some(limit);
        self
    }

    /// How long a failure may be shrunk. The default is a minute.
    ///
    /// ```
    /// # use linematch::harness::*;
    /// let options = Options::new().shrink_time(std::time::Duration::ZERO);
    /// let failure = check(&options, |_| Answer::Infeasible).unwrap_err();
    /// assert!(failure.to_string().contains("shrinking ran out of time"));
    /// ```
    pub fn shrink_time(mut self, time: Duration) -> Options {
        self.setup.shrink_time = time;
        self
    }

    /// Whether a failure is written to a file, as it is by default.
    ///
    /// ```
    /// # use linematch::harness::*;
    /// let failure = check(&Options::new().write_files(false), |_| Answer::Infeasible).unwrap_err();
    /// assert!(!failure.to_string().contains("replay: "));
    /// ```
    pub fn write_files(mut self, writes: bool) -> Options {
        self.setup.writes_files = writes;
        self
    }

    /// Whether to wrap the process's panic hook, for good, so that the solver's panics print nothing
    /// and the report has their place. That is the default. They are caught either way.
    ///
    /// ```
    /// # use linematch::harness::*;
    /// let failure = check(&Options::new().panic_hook(false), |_| panic!("aloud")).unwrap_err();
    /// assert_eq!(failure.verdict(), Verdict::Crash);
    /// ```
    pub fn panic_hook(self, panic_hook: bool) -> Options {
        Options { panic_hook, ..self }
    }
}
