//! How each algorithm's time grows over a tenfold range of sizes. Sorting is not timed.

pub mod support;

use linematch::Algorithm;
use linematch::harness::Family;
use support::{integers, medians, seconds};

fn main() {
    println!("| algorithm | capacities | points | ms | ms at ten times the points | growth |");
    println!("| --- | --- | ---: | ---: | ---: | ---: |");
    for (algorithm, family, points) in [
        (Algorithm::Sweep, Family::Uniform, 100_000),
        (Algorithm::BlockDp, Family::Uniform, 1_000),
        (Algorithm::Separated, Family::Separated, 100_000),
        (Algorithm::Uncapacitated, Family::Unlimited, 100_000),
        (Algorithm::Hungarian, Family::Unlimited, 200),
    ] {
        // The last two algorithms take no small capacities.
        for is_unlimited in [false, true].into_iter().skip(usize::from(family == Family::Unlimited))
        {
            let columns = [points, 10 * points].map(|points| {
                let mut columns = integers(family, points, 1);
                if is_unlimited {
                    columns.capacities.iter_mut().for_each(|side| side.fill(u32::MAX));
                }
                columns
            });
            let [small, large] = columns.each_ref().map(|columns| {
                let problem = columns.problem();
                let optimum = problem.solve().unwrap().cost();
                let problem = problem.algorithm(algorithm);
                move || 1e3 * seconds(|| assert_eq!(problem.solve().unwrap().cost(), optimum))
            });
            let [small, large] = medians(5, [&small, &large]);
            let capacities = if is_unlimited { "unlimited" } else { "1 to 4" };
            println!(
                "| {algorithm} | {capacities} | {points} | {small:.1} | {large:.0} | {:.0} |",
                large / small
            );
        }
    }
}
