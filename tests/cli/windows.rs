//! Calipers, ratios, penalties and pair counts, from flags and from a case file's notes.

use crate::support::{Folder, Run, solve};

/// Solves two lists, each given as numbers with spaces between.
fn join(s: &str, t: &str, flags: &str) -> Run {
    lists(s, t).run(&format!("solve s t {flags}"))
}

fn lists(s: &str, t: &str) -> Folder {
    Folder::with(&[("s", s.replace(' ', "\n")), ("t", t.replace(' ', "\n"))])
}

/// The lines below the header, with spaces between.
fn pairs(run: Run) -> String {
    run.exits(0).out.lines().skip(1).collect::<Vec<_>>().join(" ")
}

#[test]
fn a_window_is_exact_at_any_scale() {
    for (flags, expected) in [
        ("--within 0.07", "1,1,0.07"),
        ("--caliper 7e-2", "1,1,0.07"),
        ("--within 0.0699999999999999999999999", ""),
        ("--within 0.0700000000000000000000001", "1,1,0.07"),
        ("--within 1e-400", ""),
        ("--within 1e400", "1,1,0.07"),
        ("--within inf", "1,1,0.07"),
        ("--before 0", "1,1,0.07"),
        ("--after 0", ""),
        ("--within 1 --after 0.06", ""),
    ] {
        assert_eq!(pairs(join("3.00", "3.07", flags)), expected, "{flags}");
    }
    let (low, high) = (i64::MIN.to_string(), i64::MAX.to_string());
    assert_eq!(pairs(join(&low, &high, "--within 18446744073709551614")), "");
    assert_eq!(
        pairs(join(&low, &high, "--within 18446744073709551615")),
        "1,1,18446744073709551615"
    );
}

#[test]
fn a_penalty_is_exact_at_any_scale() {
    // With `--ratio` a pair saves one penalty, and otherwise two.
    for (flags, is_paired) in [
        ("--ratio 1 --penalty 3", false),
        ("--ratio 1 --penalty 3.000000000000000000001", true),
        ("--ratio 1 --penalty 2.999999999999999999999", false),
        ("--penalty 1.5", false),
        ("--penalty 1.500000000000000000001", true),
        ("--penalty 1.499999999999999999999", false),
        ("--penalty 1e400", true),
    ] {
        assert_eq!(pairs(join("0", "3", flags)), if is_paired { "1,1,3" } else { "" }, "{flags}");
    }
}

#[test]
fn an_offset_stays_exact_where_the_span_fits_and_says_so_where_not() {
    assert_eq!(pairs(join("1", "-4 9", "--ratio 1 --offset -5.25")), "1,1,0.25");
    let (s, t) = ("1700000000000000001", "1700000000000000004");
    let folder = lists(s, t);
    assert_eq!(pairs(folder.run("solve s t --offset 0.5 --penalty 1.251 --plot p.svg")), "1,1,2.5");
    assert!(folder.read("p.svg").contains("T \u{2212} 1700000000000000001<"));
    join("0 9000000000000000000", "1", "--offset 0.5").exits(0).says("matched as f64");
    solve("# positions: f64\nside,position\nS,1\nT,3\n", "--offset 0.5").says("1,2,1.5");
}

#[test]
fn a_caliper_in_standard_deviations_is_reported_and_ignores_the_rows_order() {
    // The standard deviation of 0, 2 and 4 is exactly 2.
    assert_eq!(pairs(join("0", "2 4", "--caliper 1sd").says("at most 2 before")), "1,1,2");
    let window = |s, t| {
        let summary = join(s, t, "--caliper 0.3sd --logit").exits(0).err;
        summary.lines().find(|line| line.starts_with("window")).unwrap().to_owned()
    };
    assert_eq!(window("0.1 0.7 0.33", "0.9 0.21"), window("0.33 0.1 0.7", "0.21 0.9"));
    assert!(window("0.1 0.7 0.33", "0.9 0.21").contains("0.52712203578"));
    assert_eq!(pairs(join("5", "5", "--caliper 1sd")), "1,1,0");
}

#[test]
fn logits_change_who_is_nearest_and_need_probabilities() {
    assert!(pairs(join("0.9", "0.82 0.97", "--ratio 1")).starts_with("1,2,"));
    assert!(pairs(join("0.9", "0.82 0.97", "--ratio 1 --logit")).starts_with("1,1,0.6808"));
    join("0.5", "0.999999999999999999", "--logit").exits(0).says("41.446");
    join("1e-50", "2e-50", "--logit").exits(0).says("0.693");
    for bad in ["0", "1", "-0.5", "1.5"] {
        join("0.5", &format!("0.5 {bad}"), "--logit").exits(2).says("T point \"2\" is not");
    }
}

#[test]
fn counts_hold_in_each_stratum() {
    let file = "side,position,g\nS,0,a\nT,1,a\nT,2,a\nS,0,b\nS,5,b\nS,9,b\nT,3,b\nT,5,b\nT,7,b\nT,8,b\nT,99,b\n";
    let run = solve(file, "--by g --ratio 3 --pairs 1").says("1 pairs in each stratum");
    assert_eq!(pairs(run), "1,2,1 5,8,0");
    // One and a half, and four and a half, both round up.
    solve(file, "--by g --ratio 3 --mean-ratio 1.5").exits(0).says("pairs     7,");
    solve(file, "--by g --ratio 3 --pairs 3").exits(3).says("g=a: infeasible").says("from 0 to 2");
    solve(file, "--by g --ratio 3 --pairs 3 --skip-infeasible").exits(0).says("pairs     3,");
    // In floats, 4.1 × 15 is below 61.5.
    join(&"0 ".repeat(15), &"1 ".repeat(70), "--ratio 5 --mean-ratio 4.1").says("pairs     62,");
}

#[test]
fn nobody_is_dropped_silently() {
    let run = join("1 5 9", "1.5 20", "--ratio 2 --after 1 --before 2 --format json").exits(0);
    let run = run.says("matched   1 of 3 in S, 1 of 2 in T; unmet demand 5 in S, 0 in T");
    let run = run.says("window    T at most 2 before S, and at most 1 after");
    let expected = serde_json::json!({
        "status": "optimal", "cost": "0.5", "pairs": [["1", "1"]],
        "window": {"before": "2", "after": "1"},
        "matched": {"s": 1, "t": 1}, "unmatched": {"s": 2, "t": 1}, "unmet_demand": {"s": 5, "t": 0},
    });
    assert_eq!(run.out.parse::<serde_json::Value>().unwrap(), expected);
    join("1", "2", "--after 3 --format json").says(r#""before":"inf""#);
    join("1 2", "", "--ratio 1 --within 1").exits(0).says("2 in S (2 unmatched)");
}

#[test]
fn an_infeasible_or_empty_result_suggests_a_way_out() {
    join("1 2", "1", "--capacity-t 1").exits(3).says("--partial").says("--ratio");
    join("1 2", "1", "--ratio 1 --pairs 2").exits(3).says("from 0 to 1").says("--partial");
    join("1 2", "1", "--demand-s 0 --demand-t 0").exits(0).says("--ratio 1").says("--partial");
    assert!(!join("1", "9", "--within 1").exits(0).err.contains("--partial"));

    let file = "id,side,position,g\na,S,0,x\nb,T,0,x\nc,S,0,y\nd,S,9,y\ne,T,1,y\n";
    solve(file, "--by g --within 2 --require-all --format json")
        .exits(3)
        .says("g=y: infeasible: S point \"d\" has no possible partner in reach")
        .says(r#""shortfall":1"#)
        .says(r#""unserved":{"id":"d","side":"S"}"#)
        .says("--partial");
}

#[test]
fn flags_that_contradict_each_other_are_refused() {
    for (flags, message) in [
        ("--partial --require-all", "--partial contradicts --require-all"),
        ("--penalty 1 --require-all", "--penalty contradicts --require-all"),
        ("--ratio 1 --pairs 1 --mean-ratio 1", "--pairs contradicts --mean-ratio"),
        ("--within 1 --before 1.5", "--before contradicts --within"),
        ("--within 1 --after 9sd", "--after contradicts --within"),
        ("--within 1 --before 1 --after 0", "--within contradicts"),
        ("--ratio 1 --demand-t 1", "cannot be used with"),
        ("--ratio 1 --capacity size", "cannot be used with"),
        ("--ratio 0", "--ratio must be at least 1"),
        ("--within -1", "--within cannot be negative"),
        ("--within 1,5", "write a number such as"),
        ("--penalty inf", "--penalty must be finite"),
        ("--offset inf", "--offset must be finite"),
        ("--offset 1e999sd", "--offset must be finite"),
        ("--ratio 1 --mean-ratio NaN", "--mean-ratio must be a finite number"),
        ("--within 1 --algorithm block-dp", "block-dp takes no window"),
    ] {
        join("1", "2", flags).exits(2).says(message);
    }
}

#[test]
fn a_ratio_takes_no_bounds_from_columns() {
    let run = solve("side,position,capacity\nS,0,high\nT,1,0\nT,2,0\n", "--ratio 2");
    assert_eq!(pairs(run.says("\"capacity\" gives no bounds")), "1,2,1 1,3,2");
}

#[test]
fn verify_says_in_plain_words_what_is_wrong() {
    let folder = lists("10 20", "19 28 29");
    let verify = |pairs: &str, flags: &str| {
        folder.write("pairs", pairs.replace(' ', "\n"));
        folder.run(&format!("verify s t pairs {flags}"))
    };
    let join = "--ratio 1 --within 9";
    verify("2,2 1,1", join).exits(0).says("optimal: 2 pairs, cost 17");
    verify("1,2", join).exits(1).says("is out of reach; the window has T at most 9");
    verify("2,1", join).exits(1).says("more points could be matched: the optimum leaves 1 fewer");
    verify("1,1 2,3", join).exits(1).says("and cost 18: 1 (5.882%) above");
    verify("1,1 2,2", "--ratio 2 --within 9").exits(1).says("meets 1 more of the demand");
    verify("1,1 2,2", "--ratio 1 --penalty 2").exits(1).says("too long for the penalties");
    verify("2,1", "--ratio 1 --penalty 20").exits(1).says("more points could be matched");
    verify("1,1 2,2", "--ratio 1 --pairs 1").exits(1).says("is 2, and must be 1");
    verify("1,1 2,2", "--ratio 1 --within 0.5 --offset 8.5").exits(0).says("cost 1;");

    let file = "side,position,g\nS,0,x\nT,0,x\nS,0,y\nT,9,y\n";
    Folder::with(&[("f", file), ("pairs", "1,2\n")])
        .run("verify f pairs --by g --within 1 --require-all --skip-infeasible")
        .exits(0);
}

const ROWS: &str = "side,position,capacity\nS,0,1\nS,10,1\nT,1,1\nT,14,1\n";

#[test]
fn notes_give_a_case_its_options_and_flags_override_them() {
    let run = |notes: &str, flags| solve(format!("# linematch format: 2\n{notes}{ROWS}"), flags);
    run("# window: inf 3\n", "").exits(3);
    assert_eq!(pairs(run("# window: inf 3\n", "--partial")), "1,3,1");
    assert_eq!(pairs(run("# window: 0 3\n# partial: yes\n", "")), "1,3,1");
    assert_eq!(pairs(run("# window: 0 3\n# partial: yes\n", "--after 4")), "1,3,1 2,4,4");
    assert_eq!(pairs(run("# window: 0 9\n", "--within 1")), "1,3,1");
    run("# window: 0 3\n# penalty: 9\n", "--require-all").exits(3);
    assert_eq!(pairs(run("# penalty: 1.5\n", "")), "1,3,1");
    assert_eq!(pairs(run("# partial: yes\n# pairs: 2\n", "--mean-ratio 0.5")), "1,3,1");
    for note in ["window: 3", "window: -4 3", "window: 1sd 1sd", "partial: maybe", "pairs: 1.5"] {
        run(&format!("# {note}\n"), "").exits(2).says(&format!("the note \"{note}\" must give"));
    }
    Folder::with(&[("s", "# window: 1 1\n0\n"), ("t", "# window: 2 2\n0\n")])
        .run("solve s t")
        .exits(2)
        .says("differs from the other file's");
}

#[test]
fn notes_that_were_comments_keep_their_meaning_or_are_announced() {
    let all = "1,3,1 2,4,4";
    let run = solve(format!("# linematch format: 1\n# window: 0 0\n# pairs: 1\n{ROWS}"), "");
    assert_eq!(pairs(run), all);
    assert_eq!(pairs(solve(format!("# pairs: 120\n{ROWS}"), "").says("is a comment")), all);
    assert_eq!(pairs(solve(format!("# window: May\n{ROWS}"), "").says("as a comment")), all);
    let run = solve(format!("# partial: yes\n# pairs: 1\n{ROWS}"), "").says("is applied");
    assert_eq!(pairs(run), "1,3,1");
}

#[test]
fn a_cases_expected_cost_includes_its_penalties() {
    let replay = |notes: &str| {
        Folder::with(&[("case.csv", format!("# linematch format: 2\n{notes}{ROWS}"))])
            .run("replay .")
    };
    replay("# penalty: 1\n# expect: 3\n").exits(0);
    replay("# penalty: 1\n# expect: 1\n").exits(1).says("the optimum is 3");
    replay("# window: 3.5 3.5\n# expect: infeasible\n").exits(0);
    replay("# penalty: 1.5\n").exits(2).says("decimal scale");
}
