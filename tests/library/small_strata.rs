//! Studies of very many small strata, which are solved in batches, and lone pairs without a solver.

use std::ops::ControlFlow::Continue;
use std::sync::Mutex;

use linematch::study::{Distance, Rules, Study};
use linematch::{Points, Problem, Window};

/// Every pair of bounds up to 2 on both sides, at every offset up to 3, in a stratum each.
#[test]
fn lone_pairs_are_matched_as_the_solver_matches_them() {
    let bounds = [(0, 0), (0, 1), (0, 2), (1, 1), (1, 2), (2, 2)];
    let cases = Vec::from_iter(
        (0..6 * 6 * 7)
            .map(|nth| ([0, nth as i64 / 36 - 3], [bounds[nth % 6], bounds[nth / 6 % 6]])),
    );
    // Enough for many batches and for threads. The codes run against the rows.
    let count = 70 * cases.len();
    let rows = || cases.iter().cycle().take(count);
    let columns = [0, 1].map(|side| {
        let (demands, capacities): (Vec<u32>, Vec<u32>) = rows().map(|it| it.1[side]).unzip();
        (Vec::from_iter(rows().map(|it| it.0[side])), demands, capacities)
    });
    let points = |rows: std::ops::Range<usize>| {
        columns.each_ref().map(|(at, least, most)| {
            Points::new(&at[rows.clone()])
                .demands(&least[rows.clone()])
                .capacities(&most[rows.clone()])
        })
    };
    let labels = Vec::from_iter((0..count).map(|code| code.to_string()));
    let codes = Vec::from_iter((0..count as u32).rev());

    type Pose = fn(Problem<'_, i64>) -> Problem<'_, i64>;
    let amount = |text: &str| text.parse().unwrap();
    let terms: [(Rules, Pose); 4] = [
        (Rules::new(), |it| it),
        (Rules::new().before(amount("1")).after(amount("2")), |it| {
            it.window(Window::new(1, 2)).unwrap().partial()
        }),
        (Rules::new().penalty(amount("1")), |it| it.penalty(1).unwrap()),
        (Rules::new().pairs(0), |it| it.pair_count(0).unwrap()),
    ];
    for (rules, pose) in terms {
        let alone = Vec::from_iter((0..cases.len()).map(|row| {
            let [s, t] = points(row..row + 1);
            pose(Problem::new(s, t).unwrap()).solve().ok()
        }));
        let of_row = |row: usize| alone[row % cases.len()].as_ref();
        let is_paired = |&row: &usize| of_row(row).is_some_and(|it| it.pairs().len() == 1);
        let pairs = Vec::from_iter((0..count).rev().filter(is_paired).map(|row| (row, row)));
        let digits = (0..count).filter_map(of_row).map(|it| it.cost()).sum();
        let infeasible = (0..count).filter(|&row| of_row(row).is_none());

        let [s, t] = points(0..count);
        let study = Study::decimals(s, t, 0).strata(&labels, [&codes; 2]).unwrap();
        let study = study.skip_infeasible(true).rules(rules).unwrap();
        let heard = Mutex::new(0.0_f64);
        let solution = study.solve_watched(|done| {
            let mut most = heard.lock().unwrap();
            *most = most.max(done);
            Continue(())
        });
        let solution = solution.unwrap();
        assert_eq!(Vec::from_iter(solution.pairs()), pairs);
        assert_eq!(solution.cost(), Distance::Decimal { digits, exponent: 0 });
        let skipped = solution.skipped().strata().iter().map(|it| it.label());
        assert!(skipped.eq(infeasible.rev().map(|row| &labels[codes[row] as usize])));
        assert_eq!(heard.into_inner().unwrap(), 1.0);
    }
}
