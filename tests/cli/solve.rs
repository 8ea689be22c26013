//! Flags, strata and exact numbers.

use crate::support::{Folder, solve};

const SITES: &str =
    "id,side,position,site\na,S,0,x\nb,T,5,x\nc,S,5,y\nd,T,1,y\ne,T,7,y\nf,T,9,y\ng,T,2,z\n";

#[test]
fn json_has_the_cost_and_ids_as_strings() {
    let run = solve("side,position\nS,1.1\nT,1.0\n", "--format json");
    run.prints("{\"status\": \"optimal\", \"cost\": \"0.1\", \"pairs\": [[\"1\",\"2\"]]}\n");
}

#[test]
fn decimals_are_exact_when_they_fit_and_floats_when_not() {
    for (s, t, distance) in [
        ("1700000000.123456789", "1700000000.123456790", "0.000000001"),
        ("-9223372036854775808", "9223372036854775807", "18446744073709551615"),
        ("1e30", "3e30", "2000000000000000000000000000000"),
        ("100", "300", "200"),
        ("0", "1e-25", "0.0000000000000000000000001"),
    ] {
        solve(format!("side,position\nS,{s}\nT,{t}\n"), "")
            .prints(&format!("s,t,distance\n1,2,{distance}\n"));
    }
    solve("side,position\nS,1e-19\nT,2.5\n", "")
        .prints("s,t,distance\n1,2,2.5\n")
        .says("read as f64");
    solve("side,position\nS,1e-200\nT,1e200\n", "--format json")
        .says("error_bound")
        .says("were rounded");
}

#[test]
fn empty_cells_take_the_bounds_from_the_flags() {
    let file = "side,position,cap\nS,0,\nS,10,1\nT,9,\nT,11,Inf\nT,12,1.0\n";
    solve(file, "--capacity cap --capacity-s 2").prints("s,t,distance\n1,3,9\n1,4,11\n2,5,2\n");
    solve(file, "--capacity cap --capacity-s 1 --capacity-t 1 --demand-t 0")
        .prints("s,t,distance\n1,3,9\n2,4,1\n");
}

#[test]
fn every_algorithm_is_reachable() {
    for algorithm in ["sweep", "block-dp", "uncapacitated", "separated", "hungarian"] {
        solve("side,position\nS,0\nT,1\nT,3\n", &format!("--algorithm {algorithm}"))
            .prints("s,t,distance\n1,2,1\n1,3,3\n");
    }
    solve(SITES, "--algorithm separated")
        .exits(2)
        .says("separated needs one side to lie wholly to the left");
    solve(SITES, "--algorithm hungarian --capacity-s 3")
        .exits(2)
        .says("that of S point \"a\" is limited");
}

#[test]
fn infeasibility_names_every_stratum() {
    let run = solve(SITES, "--by site --capacity-s 2").exits(3);
    assert_eq!(run.out, "");
    run.says("stratum site=y: infeasible: S has total capacity 2, 1 short of T's total demand 3")
        .says("(points: 1 in S, 3 in T)")
        .says("stratum site=z")
        .says("--capacity-s 3")
        .says("--skip-infeasible");
    let json: serde_json::Value =
        serde_json::from_str(&solve(SITES, "--by site --capacity-s 2 --format json").exits(3).out)
            .unwrap();
    assert_eq!(
        (&json["status"], &json["infeasible"][0]["sufficient_capacity"]),
        (&"infeasible".into(), &3.into())
    );
}

#[test]
fn infeasible_strata_can_be_skipped_unless_none_is_left() {
    solve(SITES, "--by site --capacity-s 2 --skip-infeasible")
        .prints("s,t,distance\na,b,5\n")
        .says("5 in T (4 unmatched)")
        .says("site=z");
    solve(SITES, "--capacity-s 2 --skip-infeasible").exits(3);
}

#[test]
fn strata_may_have_several_columns_and_span_two_files() {
    let folder = Folder::with(&[
        ("s.csv", "a,b,position\n1,x,0\n1,y,9\n"),
        ("t.csv", "position,b,a\n1,y,1.0\n7,x,1.0\n"),
    ]);
    folder.run("solve s.csv t.csv --by a,b").prints("s,t,distance\n1,2,7\n2,1,8\n");
}

#[test]
fn the_order_of_rows_does_not_matter() {
    let file = Folder::empty().run("generate --family alternating --points 40000 --seed 3").out;
    let mut lines: Vec<String> =
        file.lines().zip((0..7).cycle()).map(|(line, site)| format!("{line},{site}")).collect();
    let folder = Folder::with(&[("forward.csv", lines.join("\n"))]);
    lines[1..].reverse();
    folder.write("backward.csv", lines.join("\n"));
    let forward = folder.run("solve forward.csv --by 0 --skip-infeasible").exits(0);
    folder.run("solve backward.csv --by 0 --skip-infeasible").prints(&forward.out);
}

#[test]
fn help_has_examples_and_completions_have_flags() {
    for command in ["", "solve", "verify", "check", "replay", "shrink", "generate", "encode"] {
        Folder::empty().run(&format!("{command} --help")).exits(0).says("Example");
    }
    for shell in ["bash", "zsh", "fish", "elvish", "powershell"] {
        Folder::empty().run(&format!("completions {shell}")).exits(0).says("skip-infeasible");
    }
}

#[test]
fn a_dash_as_the_output_is_standard_output() {
    solve("side,position\nS,0\nT,2\n", "--output -").prints("s,t,distance\n1,2,2\n");
}
