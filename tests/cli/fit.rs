//! `--fit`. With one category, a level's score is the log of its odds, which can be worked out by hand.

use crate::support::{Folder, Run, solve, solve_two};

/// The odds of S are 1 to 2 in the north, and 2 to 1 in the south.
const SITES: &str = "side,site\nS,north\nT,north\nT,north\nS,south\nS,south\nT,south\n";

/// The cells of a column of `--format groups`, in which an empty one is NaN.
fn column(run: &Run, name: &str) -> Vec<f64> {
    let mut rows = run.out.lines().map(|line| line.split(','));
    let at = rows.next().unwrap().position(|heading| heading == name).expect(&run.out);
    rows.map(|mut cells| cells.nth(at).unwrap().parse().unwrap_or(f64::NAN)).collect()
}

#[track_caller]
fn assert_odds(scores: &[f64], odds: &[f64]) {
    let is_near = |(score, odds): (&f64, &f64)| (score - odds.ln()).abs() < 1e-7;
    assert!(scores.len() == odds.len() && scores.iter().zip(odds).all(is_near), "{scores:?}");
}

#[test]
fn the_score_is_written_and_its_columns_are_balanced() {
    let run = solve(SITES, "--fit site --format groups --seed 1").costs("0").has_no_note();
    assert!(run.out.starts_with("side,site,score,group,weight\n"));
    assert_odds(&column(&run, "score"), &[0.5, 0.5, 0.5, 2.0, 2.0, 2.0]);
    assert_eq!(run.line("score "), "fitted in logits, on site");
    let rows =
        solve(SITES, "--fit site --on site --metric mahalanobis --balance site").exits(0).err;
    assert_eq!(rows.matches("site=north").count(), 2, "once before and once after");

    let flags = "--fit site --rename-t place=site --format groups";
    let run = solve_two("site\nn\ns\ns\n", "place\nn\nn\ns\n", flags).exits(0);
    assert_odds(&column(&run, "score"), &[0.5, 2.0, 2.0, 0.5, 0.5, 2.0]);
}

#[test]
fn a_row_with_a_missing_value_has_no_score() {
    let file = format!("{SITES}S,NA\n");
    solve(&file, "--fit site").exits(2).says("line 8, column \"site\"").says("--skip-missing");
    let scores = column(&solve(&file, "--fit site --skip-missing --format groups"), "score");
    assert_odds(&scores[..6], &[0.5, 0.5, 0.5, 2.0, 2.0, 2.0]);
    assert!(scores[6].is_nan());
}

#[test]
fn other_flags_may_name_the_score_unless_a_column_has_its_name() {
    let pairs = |file: &str, flags: &str| solve(file, &format!("--fit site --ratio 1 {flags}"));
    pairs(SITES, "").says("pairs     3,");
    pairs(SITES, "--caliper score=1").says("pairs     2,");
    pairs(SITES, "--on score --radius 1").says("pairs     2,");

    let file = "side,site,Score\nS,n,1\nT,n,1\nT,n,50\nS,s,70\nS,s,90\nT,s,30\n";
    pairs(file, "--caliper score=1").exits(2).says("may mean that or the fitted score; --prefix");
    pairs(file, "--prefix match_ --caliper score=1").says("pairs     1,");
    pairs(file, "--prefix match_ --caliper match_score=1").says("pairs     2,");
    let run = pairs(file, "--format groups");
    assert_odds(&column(&run, "match_score"), &[0.5, 0.5, 0.5, 2.0, 2.0, 2.0]);
    assert_eq!(run.err.matches("is named match_score").count(), 1);
    pairs(SITES, "--caliper match_score=1").exits(2).says("no column \"match_score\"");
}

#[test]
fn verify_fits_the_same_score() {
    let folder = Folder::with(&[("in.csv", SITES), ("worse.csv", "1,6\n4,2\n5,3\n")]);
    folder.run("solve in.csv --fit site --ratio 1 -o pairs.csv").exits(0);
    folder.run("verify in.csv pairs.csv --fit site --ratio 1").exits(0).says("site=south");
    folder.run("verify in.csv worse.csv --fit site --ratio 1").exits(1).says("above the optimum");
}

#[test]
fn separated_sides_are_refused_with_the_cause() {
    let file = "side,x,y,kind\nS,1,3,a\nS,3,1,b\nT,0,2,c\nT,2,0,c\n";
    solve(file, "--fit x,y").exits(2).says("perfectly separated: the columns together tell");
    solve(file, "--fit x,kind").exits(2).says("perfectly separated: \"kind\" alone tells");
    solve("side,x\n1,5\n0,4\n", "--fit x").exits(2).says("\"x\" alone tells");
    solve("side,x\nS,5\n", "--fit x").exits(2).says("because T has no points");
}

#[test]
fn scores_without_a_limit_get_a_note() {
    let run = solve(format!("{SITES}T,west\n"), "--fit site --format groups").exits(0);
    let run =
        run.says("does not converge for 1 of 7").says("only T has the level \"west\" of \"site\"");
    assert_odds(&column(&run, "score")[..6], &[0.5, 0.5, 0.5, 2.0, 2.0, 2.0]);
    let file = "side,x\nS,0\nS,1\nT,0\n";
    solve(file, "--fit x").exits(0).says("only S has \"x\" above 0");
}

/// A whole step of Newton's method overshoots here, and R's `glm` ends with scores of 10¹⁵.
#[test]
fn an_outlier_does_not_derail_the_fit() {
    let file = "side,x,y\n0,4,-2\n0,-4,-63\n0,2,-1\n1,9,0\n1,7,1\n1,3,-3\n1,36,-9\n0,-623,1\n";
    let run = solve(file, "--fit x,y --format groups").exits(0).has_no_note();
    let residuals = column(&run, "side").into_iter().zip(column(&run, "score"));
    let residuals =
        Vec::from_iter(residuals.map(|(side, score)| side - 1.0 / (1.0 + (-score).exp())));
    for name in ["x", "y"] {
        let slope: f64 = column(&run, name).iter().zip(&residuals).map(|(a, b)| a * b).sum();
        assert!(slope.abs() < 1e-5, "{slope}");
    }
}

#[test]
fn columns_that_add_nothing_or_too_much_are_named() {
    let file = "side,x,twice,same,kind\nS,1,2,7,a\nS,3,6,7,a\nT,2,4,7,a\nT,0,0,7,a\n";
    let alone = column(&solve(file, "--fit x --format groups"), "score");
    let run = solve(file, "--fit x,twice,same,kind --format groups");
    assert_eq!(column(&run, "score"), alone);
    assert_eq!(run.err.matches("so the fit leaves that out").count(), 3);
    let nested = "side,site,land\nS,a,x\nT,a,x\nS,b,x\nT,b,x\nS,c,y\nT,c,y\n";
    solve(nested, "--fit site,land").exits(0).says("\"land\" or a level of it");

    let rows = String::from_iter((0..1026).map(|nth| format!("{},n{nth}\n", nth % 2)));
    solve(format!("side,name\n{rows}"), "--fit name").exits(2).says("1025 of them for \"name\"");
}

#[test]
fn flags_that_would_be_ignored_are_refused() {
    for flag in ["--position site", "--logit"] {
        solve(SITES, &format!("--fit site {flag}")).exits(2).says("--fit cannot be used with");
    }
    solve(SITES, "--fit site,site").exits(2).says("--fit names \"site\" twice");
    solve(SITES, "--fit site,").exits(2).says("a name in --fit is empty");
}
