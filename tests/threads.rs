//! Alone in its process, so that no other test can start rayon's threads.

use linematch::{Points, Problem};

#[test]
fn a_small_problem_starts_no_threads() {
    let positions: Vec<i64> = (0..20_000).map(|nth| nth * 7919 % 20_011).collect();
    let problem =
        Problem::new(Points::new(&positions[..9_000]), Points::new(&positions[9_000..])).unwrap();
    let matching = problem.solve().unwrap();
    problem.certify(matching.pairs()).unwrap().check(&problem, matching.pairs()).unwrap();
    // The global pool can be configured only if nothing has started it.
    rayon::ThreadPoolBuilder::new().build_global().unwrap();
}
