//! The harness on solvers that take a cost matrix.

use arbitrary::{Arbitrary, Unstructured};
use linematch::harness::MatrixFeature::{self, *};
use linematch::harness::{
    Answer, Failure, Matrix, Options, Verdict, check_assignment, judge_assignment,
    replay_assignment, solve_assignment,
};
use proptest::prelude::*;

use crate::wrong::matrices as wrong;

const USUAL: [MatrixFeature; 7] =
    [Rectangles, Empty, Negatives, Floats, Forbidden, Sentinels, Invalid];

/// Its rows are parted by slashes.
fn matrix(text: &str) -> Matrix {
    let rows = text.split('/').count();
    let costs = Vec::from_iter(text.split([' ', '/']).filter_map(|it| it.parse().ok()));
    Matrix::new(rows, costs.len() / rows, costs)
}

fn posed(options: &Options) -> Vec<Matrix> {
    let mut posed = Vec::new();
    let record = |matrix: &Matrix| {
        posed.push(matrix.clone());
        solve_assignment(matrix)
    };
    check_assignment(options, record).unwrap();
    posed
}

#[test]
fn every_wrong_solver_is_caught_shrunk_and_saved_from_every_seed() {
    let folder = tempfile::tempdir().unwrap();
    for (wrong, seed) in wrong::ALL.iter().flat_map(|it| (0..20).map(move |seed| (it, seed))) {
        let options = wrong.options().seed(seed).write_files(false);
        let Err(failure) = check_assignment(&options, wrong.solve) else {
            panic!("{} passes from seed {seed}", wrong.name)
        };
        let shrunk = failure.matrix().unwrap();
        assert!(shrunk.rows().max(shrunk.columns()) <= 4, "{}: {failure}", wrong.name);
        assert!(wrong.needs.is_none_or(|it| shrunk.features().contains(&it)), "{failure}");

        let path = failure.save(folder.path()).unwrap();
        let again = replay_assignment(&path, wrong.solve).unwrap_err();
        assert_eq!(again.downcast::<Failure>().unwrap().verdict(), failure.verdict());
        replay_assignment(&path, solve_assignment).unwrap();
    }
}

#[test]
fn the_report_names_what_to_leave_out_and_then_the_solver_passes() {
    for (name, feature) in [
        ("tiny-is-zero", Floats),
        ("sentinel-blurs", Sentinels),
        ("reads-first-cell", Empty),
        ("takes-nan", Invalid),
    ] {
        let wrong = wrong::named(name).unwrap();
        let report = check_assignment(&Options::new(), wrong.solve).unwrap_err().to_string();
        let (_, names) = report.split_once("--without ").expect(&report);
        assert!(names.split(' ').next().unwrap().contains(&feature.to_string()), "{report}");
        check_assignment(&Options::new().without([feature]).cases(600), wrong.solve).unwrap();
    }
}

#[test]
fn tiny_matrices_come_first_and_all_features_come() {
    let matrices = posed(&Options::new());
    assert!(matrices[..1500].iter().all(|it| it.rows().max(it.columns()) <= 4));
    assert_eq!(matrices.iter().map(Matrix::rows).max(), Some(40));
    let count = |feature| matrices.iter().filter(|it| it.features().contains(&feature)).count();
    assert!(USUAL.into_iter().all(|it| count(it) >= 20) && count(Extreme) == 0);
    assert!(matrices.iter().any(|it| solve_assignment(it) == Answer::Infeasible));
}

#[test]
fn without_every_feature_only_plain_squares_are_posed() {
    for matrix in posed(&Options::new().without(USUAL).cases(500)) {
        assert!(matrix.rows() == matrix.columns() && matrix.rows() > 0, "{matrix}");
        let is_plain = |it: &f64| (0.0..1e16).contains(it) && it.fract() == 0.0;
        assert!(matrix.costs().iter().all(is_plain), "{matrix}");
    }
}

#[test]
fn answers_are_judged_exactly_whatever_a_sentinel_is() {
    let pairs = |columns: &[usize]| Answer::Pairs(columns.iter().copied().enumerate().collect());
    for (text, answer, verdict) in [
        ("6 9 5/6 6 3/0 9 4", Answer::Cost(12), Some(Verdict::WrongCost)),
        ("6 9 5/6 6 3/0 9 4", Answer::FloatCost(11.0), None),
        ("1.7e308 5/2 4/2 8", Answer::Cost(7), Some(Verdict::WrongCost)),
        ("1.7e308 0.5/0.2 0.4/0.2 0.8", Answer::FloatCost(0.600_001), Some(Verdict::WrongCost)),
        ("1.7e308 0.5/0.2 0.4/0.2 0.8", Answer::FloatCost(0.6), None),
        ("1e-15 2e-15/2e-15 4e-15", pairs(&[0, 1]), Some(Verdict::WrongCost)),
        ("6e307 -1.4e308/1.7e308 -6e307", pairs(&[1, 0]), Some(Verdict::WrongCost)),
        ("6e307 -1.4e308/1.7e308 -6e307", pairs(&[0, 1]), None),
        ("1 nan/nan 1", pairs(&[0, 1]), Some(Verdict::NotRefused)),
        ("1 2/3 4", Answer::Refused, Some(Verdict::WrongFeasibility)),
        ("1 inf/1 inf", Answer::Infeasible, None),
        ("1 inf/1 inf", pairs(&[0, 1]), Some(Verdict::WrongFeasibility)),
        ("inf 1/1 1", pairs(&[0, 1]), Some(Verdict::InvalidPairs)),
        ("0 1/0 1", pairs(&[0, 0]), Some(Verdict::InvalidPairs)),
        ("0 1/0 1", pairs(&[0]), Some(Verdict::InvalidPairs)),
        ("0 1/0 1", pairs(&[0, 2]), Some(Verdict::InvalidPairs)),
    ] {
        let found = judge_assignment(&matrix(text), &answer).err().map(|it| it.verdict());
        assert_eq!(found, verdict, "{text}: {answer:?}");
    }
}

/// The least total of a wide matrix, by the set of columns that its first rows take.
fn least_total(rows: &[Vec<f64>], columns: usize) -> f64 {
    let mut least = vec![0.0; 1 << columns];
    for taken in 1..least.len() {
        let Some(row) = rows.get(taken.count_ones() as usize - 1) else { continue };
        let last = (0..columns).filter(|it| taken >> it & 1 == 1);
        least[taken] =
            last.map(|it| least[taken ^ 1 << it] + row[it]).fold(f64::INFINITY, f64::min);
    }
    let whole = (0..least.len()).filter(|it| it.count_ones() as usize == rows.len());
    whole.map(|it| least[it]).fold(f64::INFINITY, f64::min)
}

proptest! {
    #[test]
    fn the_reference_agrees_with_a_search_over_sets(
        matrix in any_with::<Matrix>(Options::new().without([Floats, Invalid]).max_points(20)),
    ) {
        prop_assume!(matrix.rows() <= matrix.columns());
        let total = match solve_assignment(&matrix) {
            Answer::Pairs(pairs) => pairs.iter().map(|&(row, column)| matrix.cost(row, column)).sum(),
            _ => f64::INFINITY,
        };
        prop_assert_eq!(total, least_total(&matrix.to_vecs(), matrix.columns()));
    }

    #[test]
    fn a_matrix_comes_back_from_its_text_and_its_bytes(
        matrix in any_with::<Matrix>(Options::new().extreme(true).max_points(20)),
    ) {
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join("a.txt"), matrix.to_string()).unwrap();
        std::fs::write(folder.path().join("b.bin"), matrix.to_bytes()).unwrap();
        let mut read = Vec::new();
        replay_assignment(folder.path(), |it| {
            read.push(it.clone());
            solve_assignment(it)
        })
        .unwrap();
        prop_assert_eq!(read, [matrix.clone(), matrix]);
    }
}

/// If this fails, stored cases and corpora no longer mean what they did.
#[test]
fn format_4_and_layout_6_are_pinned() {
    let decoded = |bytes: &[u8]| Matrix::arbitrary_take_rest(Unstructured::new(bytes));
    let one = matrix("0.5 -3 inf/nan 1e18 1e30");
    let text = "# linematch format: 4\n2 3\n0.5 -3 inf\nnan 1000000000000000000 1e30\n";
    assert_eq!(one.to_string(), text);
    let literal = [244, 240, 1, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0xf8, 0x3f];
    assert_eq!((matrix("1.5").to_bytes(), decoded(&literal)), (literal.into(), Ok(matrix("1.5"))));
    assert!(decoded(&[245, 0]).is_err());

    let input = |seed: u32| {
        let byte = |nth: u32| ((seed + nth * nth).wrapping_mul(2_654_435_761) >> 13) as u8;
        Vec::from_iter([244, 0].into_iter().chain((0..seed % 97).map(byte)))
    };
    let bytes = (0..20_000).flat_map(|seed| decoded(&input(seed)).unwrap().to_bytes());
    assert_eq!(crate::formats::digest(bytes), 18_262_741_932_787_403_806);
}
