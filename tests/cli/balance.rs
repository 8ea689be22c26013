//! `--balance`, against figures worked out by hand.

use serde_json::Value;

use crate::support::{Folder, solve, solve_two};

/// Two groups, of 1:2 and 1:1, and a control out of reach. T's weights are as 1, 1, 2 and 0.
const STUDY: &str = "\
side,position,age,smoker,site
S,0,40,1,north
S,10,60,0,south
T,0,30,0,north
T,1,50,0,east
T,10,60,1,south
T,99,20,0,east
";

fn rows(file: &str, flags: &str) -> Vec<Value> {
    let out = solve(file, &format!("--format json {flags}")).exits(0).out;
    serde_json::from_str::<Value>(&out).unwrap()["balance"].as_array().unwrap().clone()
}

fn names(rows: &[Value]) -> Vec<&str> {
    rows.iter().map(|row| row["covariate"].as_str().unwrap()).collect()
}

#[track_caller]
fn assert_figures(row: &Value, expected: &[(&str, f64)]) {
    for &(key, value) in expected {
        let is_near =
            row[key].as_f64().is_some_and(|it| (it - value).abs() <= 1e-12 * value.abs().max(1.0));
        assert!(is_near, "{key} is not {value} in {row}");
    }
}

#[test]
fn numbers_binaries_and_levels_have_their_own_definitions() {
    let rows = rows(STUDY, "--within 5 --balance age,smoker,site");
    assert_eq!(
        names(&rows),
        ["position", "age", "smoker", "site=east", "site=north", "site=south"]
    );
    // S's variance is 200. T's is 1000/3 before, and 150 / (1 - 3/8) after.
    assert_figures(
        &rows[1],
        &[
            ("mean_s_before", 50.0),
            ("mean_t_before", 40.0),
            ("mean_t_after", 50.0),
            ("smd_before", 10.0 / 200_f64.sqrt()),
            ("smd_after", 0.0),
            ("variance_ratio_before", 0.6),
            ("variance_ratio_after", 200.0 / 240.0),
            ("ecdf_max_before", 0.5),
            ("ecdf_max_after", 0.25),
        ],
    );
    assert_figures(&rows[2], &[("smd_before", 0.25 / 0.5), ("ecdf_max_before", 0.25)]);
    assert!(rows[2]["variance_ratio_before"].is_null());
    // No S is in the east, so the deviation within both sides serves: 4 × 1/4 over 6 points.
    assert_figures(&rows[3], &[("smd_after", -0.25 * 6_f64.sqrt())]);
}

#[test]
fn the_deviation_follows_the_estimand() {
    for (estimand, variance) in [("atc", 1000.0 / 3.0), ("ate", (200.0 + 1000.0 / 3.0) / 2.0)] {
        let rows = rows(STUDY, &format!("--within 5 --balance age --estimand {estimand}"));
        assert_figures(&rows[1], &[("smd_before", 10.0 / f64::sqrt(variance))]);
    }
}

#[test]
fn a_missing_value_is_left_out_and_has_a_row() {
    let file = STUDY.replace("T,1,50", "T,1,NA");
    let rows = rows(&file, "--within 5 --balance age");
    assert_eq!(names(&rows), ["position", "age", "age (missing)"]);
    assert_figures(
        &rows[1],
        &[("mean_t_after", 50.0), ("mean_t_before", 110.0 / 3.0), ("missing_t", 1.0)],
    );
    assert_figures(&rows[2], &[("mean_s_before", 0.0), ("mean_t_before", 0.25)]);
    solve(&file, "--balance age").says("a missing value is left out");
}

#[test]
fn constants_extremes_and_empty_matchings_have_sound_figures() {
    let file = "side,position,same,huge,none\nS,0,0.1,1e300,\nS,1,0.1,3e300,\nT,0,0.1,1e300,\nT,1,0.1,1e300,\nT,1,0.1,1e300,\n";
    let found = rows(file, "--balance same,huge,none");
    assert_figures(&found[1], &[("smd_before", 0.0), ("smd_after", 0.0)]);
    assert_figures(&found[2], &[("smd_before", 0.5_f64.sqrt())]);
    assert!(found[3]["smd_before"].is_null());
    assert!(rows(STUDY, "--ratio 1 --pairs 0 --balance age")[1]["smd_after"].is_null());
}

#[test]
fn skipped_rows_and_second_files_keep_their_values() {
    let rows = rows(
        "side,position,x\nS,NA,100\nS,0,2\nT,,100\nT,1,5\n",
        "--skip-missing --balance x,X,position",
    );
    assert_eq!(names(&rows), ["position", "x"]);
    assert_figures(&rows[1], &[("mean_s_before", 2.0), ("mean_t_before", 5.0)]);
    let run = solve_two("position;x\n0;1,5\n", "x,position\n2.25,1\n", "--balance x").exits(0);
    assert!(run.line("x ").starts_with("1.500   2.250"), "{run:?}");
}

#[test]
fn a_covariate_has_one_type_or_is_refused_with_its_place() {
    let with = |cells: [&str; 2]| {
        solve(format!("side,position,x\nS,0.5,{}\nT,1,{}\n", cells[0], cells[1]), "--balance x")
    };
    with(["40", "unknown"]).exits(2).says("line 3, column \"x\": \"unknown\" is a word among");
    with(["40", "Inf"]).exits(2).says("line 3, column \"x\": \"Inf\" is not a finite number");
    with(["40", "\"1,234\""]).exits(2).says("grouped thousands");
    with(["1970-01-03", "1971-01-01"]).exits(0).says("365.000");
    with(["03/04/2020", "05/04/2020"]).exits(2).says("--date-format");
    with(["03/04/20", "05/04/20"]).exits(2).says("--type x=category");
    with(["18-25", "26-35"]).exits(0).says("x=18-25");
    with(["01/02/1970", "31/12/1970"]).exits(0).says("31.000").says("364.000");
    with(["yes", "no"]).exits(0).has_no_note().says("x=yes");
    solve("side,position,x\nS,0,4\nT,1,\"1,234\"\n", "--balance x").exits(2).says("--decimal");
    solve(STUDY, "--balance agee").exits(2).says("no column \"agee\"");
}

#[test]
fn a_column_of_names_fills_no_more_than_a_page() {
    let file: String =
        (0..300).map(|nth| format!("{},{nth},n{nth}\n", ["S", "T"][nth % 2])).collect();
    let run = solve(format!("side,position,name\n{file}"), "--balance name");
    assert!(run.says("the 100 least balanced of 301 rows").err.lines().count() < 220);
}

#[test]
fn the_love_plot_puts_each_difference_on_its_scale() {
    let folder = Folder::with(&[("in.csv", STUDY)]);
    folder.run("solve in.csv --within 5 --balance smoker,age --balance-plot b.svg").exits(0);
    let svg = folder.read("b.svg");
    let document = roxmltree::Document::parse(&svg).unwrap();
    let dots = document.descendants().filter(|it| it.has_tag_name("circle"));
    let across: Vec<f64> = dots.map(|it| it.attribute("cx").unwrap().parse().unwrap()).collect();
    let [.., half, zero, root_of_half, _] = across[..] else { panic!("{svg}") };
    assert!(((root_of_half - zero) / (half - zero) - 2_f64.sqrt()).abs() < 0.01);
    folder.run("solve in.csv --plot p.svg --balance-plot p.svg").exits(2).says("same place");
    folder.run("solve in.csv --balance-plot in.csv").exits(2).says("an input");
}

#[test]
fn verify_gives_the_balance_of_the_pairs_that_it_was_given() {
    // The rows 1, 3, 2 and 5 make a path, in which row 3 weighs 1 + 1/2 and row 5 weighs 1/2.
    let folder = Folder::with(&[("in.csv", STUDY), ("pairs.csv", "1,3\n2,3\n2,5\n")]);
    let run =
        folder.run("verify in.csv pairs.csv --partial --balance age --balance-plot b.svg").exits(1);
    let after = run.err.lines().last().unwrap();
    assert!(after.split_whitespace().take(3).eq(["age", "50.000", "37.500"]), "{run:?}");
    assert!(folder.read("b.svg").contains(">age<"));
}

#[test]
fn each_covariate_is_found_in_each_file_and_counted_once() {
    // Row names shift T's columns, which are in another order and letter case too.
    let t = "\"B\" \"position\" \"a\" \"A\"\n\"1\" 20 0 10 99\n";
    let run = solve_two("position,a,b\n0,1,2\n", t, "--format json --balance a,b,B").exits(0);
    let json: Value = serde_json::from_str(&run.out).unwrap();
    let rows = json["balance"].as_array().unwrap();
    assert_eq!(names(rows), ["position", "a", "b"]);
    assert_figures(&rows[1], &[("mean_s_before", 1.0), ("mean_t_before", 10.0)]);
    assert_figures(&rows[2], &[("mean_s_before", 2.0), ("mean_t_before", 20.0)]);
}

#[test]
fn levels_of_any_length_are_told_apart() {
    let levels = (14..=17).flat_map(|length| ["a", "b"].map(|first| format!("{first:x<length$}")));
    let mut levels = Vec::from_iter(levels);
    let lines = String::from_iter(levels.iter().map(|it| format!("S,0,{it}\nT,0,{it}\n")));
    let rows = rows(&format!("side,position,k\n{lines}"), "--balance k");
    levels.sort();
    assert_eq!(names(&rows[1..]), Vec::from_iter(levels.iter().map(|it| format!("k={it}"))));
}
