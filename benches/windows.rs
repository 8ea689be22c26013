//! The windowed solver against the standard sort. Arguments choose `sort`, `growth`, `count` or `kinds`.

pub mod support;

use std::hint::black_box;

use linematch::{Matching, Points, Problem, WindowEnd};
use rayon::ThreadPoolBuilder;
use support::windowed::{CASES, Case};
use support::{is_wanted, medians, seconds, sort_seconds};

const POINTS: usize = 1_000_000;
const ROUNDS: usize = 15;

impl Case {
    fn solve_seconds(&self) -> f64 {
        seconds(|| read(self.problem().solve().unwrap()))
    }

    /// The share of the pairs that are best without the window which lie outside it.
    fn binding(&self) -> f64 {
        let (free, [s, t]) =
            (self.columns.problem().partial().solve().unwrap(), &self.columns.positions);
        let outside = free.pairs().filter(|&(i, j)| s[i].abs_diff(t[j]) > self.window.after());
        100.0 * outside.count() as f64 / free.pairs().len() as f64
    }
}

fn read(matching: Matching<i64>) {
    black_box(matching.pairs().fold(0, |sum, (s, t)| sum ^ s ^ t));
}

fn main() {
    println!("{POINTS} points, {} threads, medians of {ROUNDS}", rayon::current_num_threads());
    if is_wanted("sort") {
        against_the_sort();
    }
    if is_wanted("growth") {
        growth();
    }
    if is_wanted("count") {
        pair_counts();
    }
    if is_wanted("kinds") {
        other_kinds();
    }
}

fn against_the_sort() {
    let one_thread = ThreadPoolBuilder::new().num_threads(1).build().unwrap();
    println!(
        "\n| family | bounds | window | binds | solve / sort | one thread / sort | certify and check / solve |"
    );
    println!("| --- | --- | ---: | ---: | ---: | ---: | ---: |");
    for case in CASES.into_iter().map(|case| Case::new(case, POINTS)) {
        let problem = case.problem();
        let matching = problem.solve().unwrap();
        let certify = || {
            problem.certify(matching.pairs()).unwrap().check(&problem, matching.pairs()).unwrap()
        };
        let [sort, solve, single, certify] = medians(
            ROUNDS,
            [
                &|| sort_seconds(&case.columns),
                &|| case.solve_seconds(),
                &|| one_thread.install(|| case.solve_seconds()),
                &|| seconds(certify),
            ],
        );
        let ratios =
            [solve / sort, single / sort, certify / solve].map(|ratio| format!("{ratio:.2}"));
        println!("| {} | {:.0}% | {} |", case.name, case.binding(), ratios.join(" | "));
    }
}

fn growth() {
    println!(
        "\n| family | bounds | window | 10 million / 1 million |\n| --- | --- | ---: | ---: |"
    );
    for case in CASES {
        let [small, large] = [POINTS, 10 * POINTS].map(|points| Case::new(case, points));
        let [short, long] = medians(5, [&|| small.solve_seconds(), &|| large.solve_seconds()]);
        println!("| {} | {:.1} |", small.name, long / short);
    }
}

/// Half as many pairs as the optimum has, where the sweep takes a count.
fn pair_counts() {
    println!(
        "\n| family | bounds | window | with a pair count / without |\n| --- | --- | ---: | ---: |"
    );
    for case in
        CASES.into_iter().filter(|case| case.1.is_some()).map(|case| Case::new(case, POINTS))
    {
        let pairs = case.problem().solve().unwrap().pairs().len() / 2;
        let counted = || read(case.problem().pair_count(pairs).unwrap().solve().unwrap());
        let [free, fixed] = medians(5, [&|| case.solve_seconds(), &|| seconds(counted)]);
        println!("| {} | {:.1} |", case.name, fixed / free);
    }
}

/// A relative and a shifted window of the same mean width as the fixed one, and replacement.
fn other_kinds() {
    println!(
        "\n| family | bounds | window | relative / fixed | shifted / fixed | three nearest / sort |"
    );
    println!("| --- | --- | ---: | ---: | ---: | ---: |");
    for case in [0, 2, 3, 4].map(|nth| Case::new(CASES[nth], POINTS)) {
        let ([s, t], width) = (&case.columns.positions, case.window.after() as i64);
        let mean_size = s.iter().map(|it| it.unsigned_abs()).sum::<u64>() / s.len() as u64;
        let within = |before, after| {
            seconds(|| {
                read(
                    case.columns
                        .problem()
                        .window_between(before, after)
                        .unwrap()
                        .partial()
                        .solve()
                        .unwrap(),
                )
            })
        };
        let relative = WindowEnd::new(0).plus_share(width, mean_size);
        let nearest =
            || Problem::new(Points::new(s).demand(3), Points::new(t).demand(0)).unwrap().solve();
        let [sort, fixed, relative, shifted, nearest] = medians(
            ROUNDS,
            [
                &|| sort_seconds(&case.columns),
                &|| case.solve_seconds(),
                &|| within(relative, relative),
                &|| within(WindowEnd::new(-width), WindowEnd::new(3 * width)),
                &|| seconds(|| read(nearest().unwrap())),
            ],
        );
        let ratios =
            [relative / fixed, shifted / fixed, nearest / sort].map(|it| format!("{it:.2}"));
        println!("| {} | {} |", case.name, ratios.join(" | "));
    }
}
