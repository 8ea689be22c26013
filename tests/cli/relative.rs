//! Windows that are a share of S's value, or that leave out 0.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::support::{solve, solve_two};

#[test]
fn a_relative_edge_is_exact() {
    let run = |s, t, window: &str| solve_two(s, t, &format!("--ratio 1 --within {window}"));
    run("0.7\n-110\n0\n", "0.77\n-121\n0\n", "10%").costs("11.07").says("at most 10% before S");
    run("0.7\n", "0.7700000001\n", "10%").says("pairs     0,");
    run("50\n1000\n", "50.0025\n1000.0121\n", "0.002+10ppm").costs("0.0025").says("0.002+10ppm");
    // Neither part is a whole step, but their sum is.
    run("10\n", "11\n", "0.5+5%").costs("1");
    run("1\n10\n", "-9\n2\n", "200%").costs("20");
}

#[test]
fn a_window_may_leave_out_zero() {
    solve_two("100\n200\n", "100\n97\n200\n", "--ratio 1 --before 10 --after -1")
        .costs("3")
        .says("T at most 10 before S, and at least 1 before");
    let (s, t) = ("2025-01-01\n2025-01-03\n", "2025-01-02\n2025-01-04\n2025-01-08\n");
    solve_two(s, t, "--ratio 1 --before -2d --after 5d --format json")
        .costs("8")
        .says(r#""before":"-2""#);
    solve_two("0\n", "0\n1\n", "--before -0.5").prints("s,t,distance\n1,2,1\n");
}

#[test]
fn what_makes_no_sense_is_refused() {
    for (flags, message) in [
        ("--before -5 --after 3", "--before contradicts --after: the window is empty"),
        ("--within 3 --after -5", "--after contradicts --within: the window is empty"),
        ("--before -2% --after 1%", "the window is empty"),
        ("--within -1%", "cannot be negative"),
        ("--within 1 --before 1%", "it allows a longer pair"),
        ("--penalty 5%", "--penalty cannot be a share"),
        ("--offset 5ppm", "--offset cannot be a share"),
        ("--radius 5ppm", "cannot be a share"),
        ("--within 1e-30%", "at most 18 digits"),
        ("--replace", "--replace needs a ratio"),
    ] {
        solve_two("1\n", "2\n", flags).exits(2).says(message);
    }
    solve_two("2025-01-01\n", "2025-01-02\n", "--within 1%")
        .exits(2)
        .says("a share of a date or a time");
}

/// An end's fixed part in hundredths, and its share in percent.
fn end() -> impl Strategy<Value = (i64, i64)> {
    let fixed = prop_oneof![Just(0), -150..300_i64];
    (fixed, prop::sample::select(&[0, 0, 10, 25, 50, 100, 150, -20][..]))
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 300, rng_seed: RngSeed::Fixed(0), failure_persistence: None, ..Default::default() })]

    /// With every demand unlimited, the pairs are exactly those in reach.
    #[test]
    fn the_text_of_a_window_means_what_it_says(s in -20..20_i64, before in end(), after in end(), is_named: bool) {
        let text = |(fixed, share): (i64, i64)| format!("{}{}{share:+}%", if is_named { "v=" } else { "" }, fixed as f64 / 100.0);
        let row = |side, tenths: i64| format!("{side}{tenths},{side},{0},{0}\n", tenths as f64 / 10.0);
        let file = (-90..90).fold(format!("id,side,position,v\n{}", row("S", s)), |all, t| all + &row("T", t));
        let run = solve(file, &format!("--ratio 999 --before {} --after {}", text(before), text(after)));

        // In thousandths.
        let [below, above] = [before, after].map(|(fixed, share)| 10 * fixed + share * s.abs());
        let in_reach = Vec::from_iter((-90..90).filter(|t| (-below..=above).contains(&(100 * (t - s)))));
        if run.err.contains("the window is empty") {
            prop_assert!(before.0 + after.0 <= 0 && before.1 + after.1 <= 0 && (in_reach.is_empty() || s == 0));
        } else {
            let run = run.exits(0);
            let found = run.out.lines().skip(1).map(|line| line.split(',').nth(1).unwrap()[1..].parse::<i64>().unwrap());
            prop_assert_eq!(Vec::from_iter(found), in_reach);
        }
    }
}
