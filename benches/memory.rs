//! The most memory that the allocator has handed out during a solve, beyond the input.
//! With the argument `huge`, also solves and certifies 100 million points (about 10 GB).

pub mod support;

use linematch::harness::Family;
use linematch::{Position, Problem};
use peak_alloc::PeakAlloc;
use support::windowed::{CASES, Case};
use support::{Columns, floats, integer_families, integers, seconds};

#[global_allocator]
static ALLOCATOR: PeakAlloc = PeakAlloc;

fn main() {
    println!(
        "| family | points | solve, bytes a point | with certify and check | solve, s | certify and check, s |"
    );
    println!("| --- | ---: | ---: | ---: | ---: | ---: |");
    for family in integer_families() {
        measure(family, &integers(family, 1_000_000, 1));
    }
    measure(Family::Scores, &floats(Family::Scores, 1_000_000, 1));
    for case in CASES.map(|case| Case::new(case, 1_000_000)) {
        measure_problem(&case.name.replace(" |", ","), case.columns.points(), || case.problem());
    }
    measure(Family::Uniform, &integers(Family::Uniform, 10_000_000, 1));
    if std::env::args().any(|word| word == "huge") {
        measure(Family::Uniform, &integers(Family::Uniform, 100_000_000, 1));
    }
}

fn measure<P: Position>(family: Family, columns: &Columns<P>) {
    measure_problem(&family.to_string(), columns.points(), || columns.problem());
}

fn measure_problem<'a, P: Position + 'a>(
    name: &str,
    points: usize,
    make: impl Fn() -> Problem<'a, P>,
) {
    ALLOCATOR.reset_peak_usage();
    let input = ALLOCATOR.current_usage();
    let peak = || (ALLOCATOR.peak_usage() - input) as f64 / points as f64;

    let (problem, mut matching) = (make(), None);
    let solve_time = seconds(|| matching = problem.solve().ok());
    let (solve_peak, matching) = (peak(), matching.unwrap());
    let proof_time = seconds(|| {
        problem.certify(matching.pairs()).unwrap().check(&problem, matching.pairs()).unwrap()
    });
    println!(
        "| {name} | {points} | {solve_peak:.1} | {:.1} | {solve_time:.2} | {proof_time:.2} |",
        peak()
    );
}
