//! The proptest twin of each fuzz target, and every small instance.

use std::thread;

use linematch::harness::{Failure, Input, Instance, Target, every_instance};
use linematch::{Points, Problem, Window};

macro_rules! twin {
    ($name:ident, $target:ident, $cases:expr) => {
        #[test]
        fn $name() -> Result<(), Failure> {
            let regressions = concat!("proptest-regressions/", stringify!($name), ".txt");
            let mix = Target::$target.proptest($cases, regressions)?;
            println!("{mix}");
            assert!(
                mix.cases() < 500 || 5 * mix.feasible() >= 4 * mix.cases(),
                "too few are feasible"
            );
            Ok(())
        }
    };
}

twin!(differential, Differential, 20_000);
twin!(exhaustive, Exhaustive, 5_000);
twin!(metamorphic, Metamorphic, 5_000);
twin!(certified, Certified, 500);
twin!(certificate, Certificate, 2_000);
twin!(floats, Floats, 5_000);
twin!(classic, Classic, 5_000);
twin!(windows, Windows, 10_000);
twin!(network, Network, 10_000);
twin!(subsets, Subsets, 3_000);
twin!(lines, Lines, 500);
twin!(symmetries, Symmetries, 3_000);
twin!(prices, Prices, 1_000);
twin!(twists, Twists, 4_000);

/// Shares the instances among the cores, and counts them.
fn check_all<All: Iterator<Item = Instance>>(
    all: impl Fn() -> All + Sync,
    targets: &[Target],
) -> Result<u64, Failure> {
    let threads = thread::available_parallelism().map_or(1, usize::from);
    let check_share = |share: usize| {
        all().skip(share).step_by(threads).try_fold(0, |count, instance| {
            targets.iter().try_for_each(|target| target.check(&instance)).map(|()| count + 1)
        })
    };
    // From outside a pool, each instance would wait for a thread to wake.
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
    pool.broadcast(|context| check_share(context.index())).into_iter().sum()
}

fn check_every_instance(points: u32) -> Result<(), Failure> {
    let count = check_all(|| every_instance(points), &[Target::Exhaustive, Target::Classic])?;
    assert_eq!(count, if points == 0 { 1 } else { 6 * 18_u64.pow(points - 1) });
    Ok(())
}

#[test]
fn every_instance_up_to_five_points() -> Result<(), Failure> {
    (0..=5).try_for_each(check_every_instance)
}

#[test]
#[ignore = "11 million instances take several minutes"]
fn every_instance_of_six_points() -> Result<(), Failure> {
    check_every_instance(6)
}

/// The points of [`every_instance`], whose three capacities stand for three kinds of bounds, under
/// five windows, three kinds of demand and three pair counts. Some of them go to the network solver.
fn every_instance_with_options(points: u32) -> impl Iterator<Item = Instance> {
    use linematch::Side::{S, T};
    const WINDOWS: [[u64; 2]; 5] = [[0, 0], [1, 1], [0, 2], [2, 2], [u64::MAX; 2]];
    // Demand and capacity in S, and in T, where a capacity of 1 lets S demand 2.
    const BOUNDS: [[(u32, u32); 3]; 2] = [[(1, 1), (1, 2), (2, 2)], [(1, 1), (0, 1), (1, 2)]];
    every_instance(points).flat_map(|plain| {
        let positions = [S, T].map(|side| plain.positions(side));
        let bounds: [(Vec<u32>, Vec<u32>); 2] = [S, T].map(|side| {
            plain.capacities(side).iter().map(|&kind| BOUNDS[side][kind as usize - 1]).unzip()
        });
        let [s, t] = [S, T].map(|side| {
            Points::new(&positions[side]).demands(&bounds[side].0).capacities(&bounds[side].1)
        });
        let problems = Problem::new(s, t)
            .into_iter()
            .flat_map(|it| {
                WINDOWS
                    .map(|[before, after]| it.clone().window(Window::new(before, after)).unwrap())
            })
            .flat_map(|it| [it.clone().partial(), it.clone().penalty(1).unwrap(), it])
            .flat_map(|it| [it.clone().pair_count(1), it.clone().pair_count(2), Ok(it)]);
        problems.flatten().map(|problem| Instance::of(&problem)).collect::<Vec<_>>()
    })
}

/// Whether both sides have a capacity above 1, and there is a demand above 1 or a count.
fn goes_to_network(instance: &Instance) -> bool {
    let is_above_one = |bounds: Vec<u32>| bounds.iter().any(|&bound| bound > 1);
    let sides = [linematch::Side::S, linematch::Side::T];
    sides.iter().all(|&side| is_above_one(instance.capacities(side)))
        && (instance.pair_count().is_some()
            || sides.iter().any(|&side| is_above_one(instance.demands(side))))
}

#[test]
fn every_instance_with_options_up_to_four_points() -> Result<(), Failure> {
    let all = || (0..=4).flat_map(every_instance_with_options).filter(|it| !goes_to_network(it));
    assert_eq!(check_all(all, &[Target::Exhaustive])?, 1_124_145);
    Ok(())
}

#[test]
fn every_instance_for_the_network_solver_up_to_three_points() -> Result<(), Failure> {
    let all = || (0..=3).flat_map(every_instance_with_options).filter(goes_to_network);
    assert!(check_all(all, &[Target::Exhaustive])? > 5_000);
    Ok(())
}

#[test]
#[ignore = "half a million instances take the network solver minutes"]
fn every_instance_for_the_network_solver_of_four_points() -> Result<(), Failure> {
    let all = || every_instance_with_options(4).filter(goes_to_network);
    assert!(check_all(all, &[Target::Exhaustive])? > 500_000);
    Ok(())
}

#[test]
#[ignore = "20 million instances take several minutes"]
fn every_instance_with_options_of_five_points() -> Result<(), Failure> {
    assert!(check_all(|| every_instance_with_options(5), &[Target::Exhaustive])? > 20_000_000);
    Ok(())
}

/// Long lists of steps, of which many expire at once, need more points than the references can
/// take.
#[test]
fn large_instances_with_options_are_certified() -> Result<(), Failure> {
    let mut state = 1_u32;
    let mut byte = || {
        state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        (state >> 24) as u8
    };
    for form in (0..22).cycle().take(440) {
        let bytes: Vec<u8> = [240, form].into_iter().chain((0..8000).map(|_| byte())).collect();
        Target::Certified.check(&Input::new(&bytes).unwrap().instance(2000))?;
    }
    Ok(())
}
