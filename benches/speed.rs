//! The solver against the standard sort. Arguments choose families, or `days`, `floats`, `growth`, `small`.

pub mod support;

use linematch::Position;
use linematch::harness::Family;
use rayon::{ThreadPool, ThreadPoolBuilder};
use support::{
    Columns, floats, integer_families, integers, is_wanted, medians, seconds, sort_seconds,
};

const POINTS: usize = 1_000_000;
const ROUNDS: usize = 15;

fn main() {
    let one_thread = ThreadPoolBuilder::new().num_threads(1).build().unwrap();
    println!("{POINTS} points, {} threads, medians of {ROUNDS}\n", rayon::current_num_threads());
    println!(
        "| family | sort, ns a point | solve / sort | one thread / sort | sorted, one thread / sort | certify and check / solve |"
    );
    println!("| --- | ---: | ---: | ---: | ---: | ---: |");
    for family in integer_families().filter(|family| is_wanted(&family.to_string())) {
        against_the_sort(&family.to_string(), integers(family, POINTS, 1), &one_thread);
    }
    if is_wanted("days") {
        // As dates are: 20,000 distinct values.
        let mut days = integers(Family::Uniform, POINTS, 1);
        days.positions.iter_mut().flatten().for_each(|position| *position %= 20_000);
        against_the_sort("days", days, &one_thread);
    }
    if is_wanted("floats") {
        floats_against_integers(&one_thread);
    }
    if is_wanted("growth") {
        growth();
    }
    if is_wanted("small") {
        small_instances();
    }
}

fn solve_seconds<P: Position>(columns: &Columns<P>) -> f64 {
    seconds(|| drop(columns.solve()))
}

fn against_the_sort(name: &str, shuffled: Columns<i64>, one_thread: &ThreadPool) {
    let sorted = shuffled.sorted();
    let certify = || {
        let problem = shuffled.problem();
        let matching = problem.solve().unwrap();
        seconds(|| {
            problem.certify(matching.pairs()).unwrap().check(&problem, matching.pairs()).unwrap()
        })
    };
    let [sort, solve, single, presorted, certify] = medians(
        ROUNDS,
        [
            &|| sort_seconds(&shuffled),
            &|| solve_seconds(&shuffled),
            &|| one_thread.install(|| solve_seconds(&shuffled)),
            &|| one_thread.install(|| solve_seconds(&sorted)),
            &certify,
        ],
    );
    let [each, ratios @ ..] = [
        1e9 * sort / POINTS as f64,
        solve / sort,
        single / sort,
        presorted / sort,
        certify / solve,
    ];
    println!("| {name} | {each:.1} | {} |", ratios.map(|ratio| format!("{ratio:.2}")).join(" | "));
}

/// Nine decimal places fit the solver's narrow words. Fifteen, as many as a float has, do not.
fn floats_against_integers(one_thread: &ThreadPool) {
    let scores = floats(Family::Scores, POINTS, 1);
    println!("\n| scores as integers of | f64 / integers | on one thread |\n| --- | ---: | ---: |");
    for places in [9, 15] {
        let scale = |side: &Vec<f64>| {
            side.iter().map(|score| (score * 10_f64.powi(places)) as i64).collect()
        };
        let scaled = Columns {
            positions: scores.positions.each_ref().map(scale),
            demands: scores.demands.clone(),
            capacities: scores.capacities.clone(),
        };
        let [float, integer, single_float, single_integer] = medians(
            ROUNDS,
            [
                &|| solve_seconds(&scores),
                &|| solve_seconds(&scaled),
                &|| one_thread.install(|| solve_seconds(&scores)),
                &|| one_thread.install(|| solve_seconds(&scaled)),
            ],
        );
        println!(
            "| {places} digits | {:.2} | {:.2} |",
            float / integer,
            single_float / single_integer
        );
    }
}

fn growth() {
    println!(
        "\n| family | ns a point, 1 million | ns a point, 10 million | ratio |\n| --- | ---: | ---: | ---: |"
    );
    for family in integer_families() {
        let [small, large] = [POINTS, 10 * POINTS].map(|points| integers(family, points, 1));
        let each = |columns: &Columns<i64>| 1e9 * solve_seconds(columns) / columns.points() as f64;
        let [small, large] = medians(5, [&|| each(&small), &|| each(&large)]);
        println!("| {family} | {small:.1} | {large:.1} | {:.2} |", large / small);
    }
}

/// Distinct instances, so that the branch predictor cannot learn them.
fn small_instances() {
    const INSTANCES: u64 = 10_000;
    println!("\n| family | µs a 20-point instance |\n| --- | ---: |");
    for family in integer_families() {
        let instances: Vec<_> = (0..INSTANCES).map(|seed| integers(family, 20, seed)).collect();
        let [time] = medians(
            ROUNDS,
            [&|| seconds(|| instances.iter().for_each(|columns| drop(columns.solve())))],
        );
        println!("| {family} | {:.2} |", 1e6 * time / INSTANCES as f64);
    }
}
