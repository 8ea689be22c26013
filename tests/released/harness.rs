//! Every public item of `linematch::harness`, with its type spelled out.

use std::error::Error;
use std::fmt::{Debug, Display};
use std::io;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::path::{Path, PathBuf};
use std::time::Duration;

use linematch::harness::{
    self, Answer, Failure, Family, Input, Instance, Mix, Options, Target, Verdict, every_instance,
};
use linematch::{Algorithm, Points, Problem, Side, Window};

use crate::implements;

implements!([Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe]:
    Answer, Family, Input<'_>, Instance, Mix, Options, Target, Verdict);
implements!([Eq]: Answer, Instance);
implements!([Default]: Instance, Mix, Options);
implements!([Display]: Mix);
implements!([Copy + Eq + Display]: Target, Verdict);
implements!([Copy + Ord + Display]: Family);
implements!([Copy + arbitrary::Arbitrary<'static>]: Input<'static>);
implements!([Error + Send + Sync + Unpin]: Failure);

const _: fn(Target, &Instance) -> Result<(), Failure> = Target::check;
const _: fn(Target, Input<'_>) = Target::fuzz;
const _: fn(Target, u32, &'static str) -> Result<Mix, Failure> = Target::proptest;
const _: fn(&[u8]) = harness::fuzz_parse;
const _: fn(&Failure, &Path) -> io::Result<PathBuf> = Failure::save;
const _: fn(&Instance, Side) -> Option<Vec<f64>> = Instance::float_positions;
/// The feature `harness` brings `hungarian`.
const _: Algorithm = Algorithm::Hungarian;

fn solver(instance: &Instance) -> Answer {
    let columns = [Side::S, Side::T].map(|side| -> (Vec<i64>, Vec<u32>, Vec<u32>) {
        (instance.positions(side), instance.demands(side), instance.capacities(side))
    });
    let [s, t] = columns.each_ref().map(|(positions, demands, capacities)| {
        Points::new(positions).demands(demands).capacities(capacities)
    });
    let problem = Problem::new(s, t).unwrap();
    assert_eq!(Instance::of(&problem), *instance);
    problem.solve().map_or(Answer::Infeasible, |matching| Answer::Cost(matching.cost()))
}

#[test]
fn checking_replaying_and_fuzzing() {
    let options = Options::new()
        .cases(40_u32)
        .seed(3_u64)
        .max_points(12_usize)
        .demands(true)
        .extreme(true)
        .distinct(false)
        .command("./mine")
        .command(String::from("./mine"));
    // A solver need be neither `Send` nor `'static`.
    let calls = std::rc::Rc::new(std::cell::Cell::new(0_u64));
    let counted = |instance: &Instance| {
        calls.set(calls.get() + 1);
        solver(instance)
    };
    let mix: Mix = harness::check(&options, counted).unwrap();
    // Which cases a seed poses is no promise.
    assert_eq!([mix.cases(), calls.get()], [40, 40]);
    assert!((30..40).contains(&mix.feasible()));
    harness::fuzz(&options, Input::new(&[0, 0, 1, 2, 3, 4]).unwrap(), counted);
    assert_eq!(calls.get(), 41);

    let idle = |_: &Instance| Answer::Pairs(Vec::<(usize, usize)>::new());
    let failure: Failure = harness::check(&options, idle).unwrap_err();
    assert_eq!(failure.verdict(), Verdict::InvalidPairs);
    assert_eq!(failure.instance().map(|it| (it.len(), it.is_empty())), Some((2, false)));
    let folder = tempfile::tempdir().unwrap();
    let path = failure.save(folder.path()).unwrap();
    harness::replay(&path, counted).unwrap();
    let again: Box<dyn Error + Send + Sync> = harness::replay(path, idle).unwrap_err();
    assert!(again.is::<Failure>());
}

#[test]
fn instances_and_their_bytes() {
    let instance: Instance = Family::Ties.instance(5_usize, 1_u64);
    let bytes: Vec<u8> = instance.to_bytes();
    assert_eq!(Input::new(&bytes).unwrap().instance(5_usize), instance);
    assert_eq!(every_instance(2_u32).count(), 108);
}

fn names<T: Display>(items: impl IntoIterator<Item = T>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", ")
}

#[test]
fn variants_keep_their_names() {
    use Family::*;
    use Verdict::*;
    let families = [
        Uniform,
        Clustered,
        Alternating,
        Blocks,
        Separated,
        Drifting,
        Ties,
        Tight,
        OneShort,
        OneLarge,
        Lopsided,
        Optional,
        OneToK,
        Extreme,
        Floats,
        Skewed,
        Unlimited,
        Scores,
    ];
    assert!(Family::all().clone().take(18).eq(families));
    assert_eq!(
        names(families),
        "uniform, clustered, alternating, blocks, separated, drifting, ties, tight, one-short, \
         one-large, lopsided, optional, one-to-k, extreme, floats, skewed, unlimited, scores"
    );
    let targets = [
        Target::Differential,
        Target::Exhaustive,
        Target::Metamorphic,
        Target::Certified,
        Target::Certificate,
        Target::Floats,
        Target::Classic,
        Target::Parse,
    ];
    assert_eq!(
        names(targets),
        "differential, exhaustive, metamorphic, certified, certificate, floats, classic, parse"
    );
    let verdicts = [
        WrongCost,
        InvalidPairs,
        WrongFeasibility,
        Crash,
        Hang,
        EndlessOutput,
        UnreadableOutput,
        BrokenPromise,
        WrongCertificate,
        ReferencesDisagree,
        Misread,
    ];
    assert_eq!(
        names(verdicts),
        "wrong cost, invalid pairs, wrong feasibility, crash, hang, endless output, unreadable \
         output, broken promise, wrong certificate, references disagree, misread"
    );
}

// What e41a061 added.

implements!([for<'a> arbitrary::Arbitrary<'a> + proptest::arbitrary::Arbitrary + Display]: Instance);
implements!([UnwindSafe + RefUnwindSafe]: Mix);

const _: fn(&Instance) -> Problem<'_, i64> = Instance::problem;
const _: fn(&Instance) -> Option<Problem<'_, f64>> = Instance::float_problem;
const _: fn(Target, Input<'_>) -> Instance = Target::decode;
const _: fn(&Mix) -> u64 = Mix::skipped;
const _: [fn(Options, bool) -> Options; 7] = [
    Options::windows,
    Options::one_to_one,
    Options::uncapacitated,
    Options::feasible_only,
    Options::floats,
    Options::write_files,
    Options::panic_hook,
];
const _: [fn(Options, Duration) -> Options; 3] =
    [Options::max_time, Options::timeout, Options::shrink_time];
const _: fn(Options, Family) -> Options = Options::family;

#[test]
fn instances_with_options_are_solved_and_judged() -> Result<(), Box<dyn Error>> {
    let problem = Problem::new(Points::new(&[0_i64, 9]).capacity(1), Points::new(&[1]))?;
    let instance = Instance::of(&problem.window(Window::new(2, 3))?.penalty(5)?.pair_count(1)?);
    let terms: (Option<Window<u64>>, bool, Option<u64>, Option<usize>) =
        (instance.window(), instance.is_partial(), instance.penalty(), instance.pair_count());
    assert_eq!(terms, (Some(Window::new(2, 3)), true, Some(5), Some(1)));
    assert_eq!(Input::new(&instance.to_bytes()).unwrap().instance(5), instance);

    let answers: [Answer; 2] =
        [harness::solve_by_flow(&instance), harness::solve_by_search(&instance)];
    assert_eq!(answers, [0; 2].map(|_| Answer::Pairs(vec![(0, 0)])));
    for right in [&answers[0], &Answer::Cost(6), &Answer::FloatCost(6.0), &Answer::Skip] {
        harness::judge(&instance, right)?;
    }
    let failure: Failure = harness::judge(&instance, &Answer::Cost(1)).unwrap_err();
    assert_eq!(failure.verdict(), Verdict::WrongCost);
    Ok(())
}

#[test]
fn later_variants_keep_their_names() {
    use Family::*;
    let families = [Halfway, Events, Edge, Chain, Crowded, Outbid];
    assert!(families.iter().all(|&family| Family::all().any(|it| it == family)));
    assert_eq!(names(families), "halfway, events, edge, chain, crowded, outbid");
    assert_eq!(names([Target::Windows]), "windows");
    assert_eq!(names([Verdict::Flaky, Verdict::AllSkipped]), "flaky, all skipped");
}
