//! The proptest twin of each fuzz target, and every small instance.

use std::thread;

use linematch::harness::{Failure, Target, every_instance};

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
twin!(parse, Parse, 5_000);

fn check_every_instance(points: u32) -> Result<(), Failure> {
    let threads = thread::available_parallelism().map_or(1, usize::from);
    let check_share = |share: usize| {
        every_instance(points).skip(share).step_by(threads).try_fold(0, |count, instance| {
            Target::Exhaustive.check(&instance)?;
            Target::Classic.check(&instance)?;
            Ok(count + 1)
        })
    };
    let count = thread::scope(|scope| {
        let shares: Vec<_> =
            (0..threads).map(|share| scope.spawn(move || check_share(share))).collect();
        shares.into_iter().map(|share| share.join().unwrap()).sum::<Result<u64, Failure>>()
    })?;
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
