//! What a study designer is told: ties, and the summary's cautions.

use crate::support::{Folder, solve, solve_two};

const TIED: &str = "side,position\nS,50\nT,50\nT,50\nT,50\nT,50\nT,70\n";

#[test]
fn ties_are_random_with_the_seed_0_unless_an_order_is_named() {
    solve(TIED, "--ratio 1")
        .prints(&solve(TIED, "--ratio 1 --ties random --seed 0").out)
        .has_no_note();
    solve(TIED, "--ratio 1 --ties first").prints("s,t,distance\n1,2,0\n");
    solve(TIED, "--ratio 1 --ties last").prints("s,t,distance\n1,5,0\n");
    solve(TIED, "--ties first --seed 1").exits(2).says("--seed");
}

#[test]
fn seeds_reach_every_tied_row_and_verify_accepts_their_pairs() {
    let folder = Folder::with(&[("in.csv", TIED)]);
    let pairs = |seed: u64| {
        folder.run(&format!("solve in.csv --ratio 1 --seed {seed} -o pairs.csv")).exits(0);
        folder.run("verify in.csv pairs.csv --ratio 1 --seed 0").exits(0);
        folder.read("pairs.csv")
    };
    assert_eq!(std::collections::BTreeSet::from_iter((0..16).map(pairs)).len(), 4);
    solve(TIED, "--seed -1").exits(2).says("--seed");
}

#[test]
fn a_seed_gives_one_result_on_any_number_of_threads() {
    let folder = Folder::empty();
    let script = "linematch generate --family ties --points 80000 > in.csv
        for threads in 1 3; do
            RAYON_NUM_THREADS=$threads linematch solve in.csv --partial --seed 7 -o $threads.csv
        done
        linematch solve in.csv --partial -o plain.csv";
    folder.shell(script).exits(0);
    assert!(folder.read("1.csv") == folder.read("3.csv"));
    assert!(folder.read("1.csv") != folder.read("plain.csv"));
}

#[test]
fn the_largest_group_shows_however_rare_its_shape() {
    // Two groups of each shape from 1:1 to 1:11, and one of 1:40.
    let sizes = (1..=11).chain(1..=11).chain([40]).enumerate();
    let group = |(nth, size): (usize, usize)| {
        format!("S,{}\n", 100 * nth) + &format!("T,{}\n", 100 * nth).repeat(size)
    };
    let run = solve(format!("side,position\n{}", sizes.map(group).collect::<String>()), "");
    assert!(!run.line("shapes").contains("1:40"));
    assert_eq!(run.line("largest"), "a group of 1 in S and 40 in T");
}

#[test]
fn the_summary_says_when_the_estimand_has_changed() {
    let file = "side,position\nS,0\nS,10\nT,1\nT,13\nT,30\n";
    let weighed = |flags: &str| solve(file, &format!("--format groups {flags}")).exits(0);
    assert!(!weighed("--ratio 1").err.contains("estimand"));
    assert!(!weighed("--estimand ate").err.contains("estimand"));
    weighed("--ratio 1 --within 2").says("no longer the ATT: with 1 of 2 in S unmatched");
    weighed("--ratio 1 --estimand atc").says("no longer the ATC: with 1 of 3 in T unmatched");
    weighed("--within 3 --estimand ate").says("no longer the ATE");
    solve(file, "--estimand ate").says("--estimand has no effect on this format");
}

#[test]
fn the_summary_says_when_nothing_was_adjusted() {
    solve("side,position\nS,0\nS,10\nT,1\nT,2\nT,11\nT,12\n", "--format groups")
        .says("adjust nothing");
    for rows in ["S,0\nS,10\nT,1\nT,2\nT,11\n", "S,0\nT,1\nT,2\nT,3\n"] {
        let run =
            solve(format!("side,position\n{rows}"), "--capacity-s 2 --partial --format groups")
                .exits(0);
        assert!(!run.err.contains("adjust nothing"), "{run:?}");
    }
}

#[test]
fn unscaled_weights_are_the_groups_own_ratios() {
    let file = "side,position\nS,0\nT,1\nT,2\nS,9\nT,9\n";
    solve(file, "--format groups --unscaled-weights --estimand ate")
        .prints("side,position,group,weight\nS,0,1,3\nT,1,1,1.5\nT,2,1,1.5\nS,9,2,2\nT,9,2,2\n");
}

#[test]
fn a_column_that_an_analysis_would_take_for_ours_stops_the_run() {
    for (name, format) in [
        ("Weight", "groups"),
        ("group", "groups"),
        ("set", "sets"),
        ("ROLE", "sets"),
        ("weight", "sets"),
    ] {
        let file = format!("side,position,{name}\nS,0,80\nT,1,75\n");
        solve(&file, &format!("--format {format}")).exits(2).says("--prefix match_");
        solve(&file, &format!("--format {format} --prefix my_")).exits(0).says(",my_weight\n");
        solve(&file, "").exits(0).has_no_note();
    }
}

#[test]
fn skipped_rows_are_counted_by_side_and_change_the_estimand() {
    let file = "side,position\nS,1\nS,NA\nS,NA\nT,2\nT,3\nT,NA\nNA,4\n";
    let run = solve(file, "--skip-missing --format json").says(r#""skipped": {"s":2,"t":1}"#);
    assert_eq!(run.line("missing"), "2 of 3 in S, 1 of 3 in T, and 1 with no side");
    solve(file, "--skip-missing --format groups")
        .says("no longer the ATT: with 2 of 3 in S skipped");
    solve(file, "--skip-missing --estimand ate --format groups")
        .says("with 2 of 3 in S and 1 of 3 in T skipped");

    let only_in_t =
        solve("side,position\nS,1\nT,2\nT,NA\n", "--skip-missing --format groups").exits(0);
    let join =
        solve_two("position\n1\nNA\n", "position\n2\n", "--skip-missing").says("1 of 2 in S");
    assert!(!only_in_t.err.contains("estimand") && !join.err.contains("estimand"));
}

#[test]
fn a_ratio_swaps_the_roles_for_the_atc_and_cannot_give_the_ate() {
    let file = "side,position\ntreated,1\ntreated,2\ntreated,9\ncontrol,3\n";
    solve(file, "--ratio 2 --estimand atc --format groups --unscaled-weights")
        .costs("3")
        .says("treated,1,1,0.5\ntreated,2,1,0.5\ntreated,9,,0\ncontrol,3,1,1\n");
    solve(file, "--ratio 2 --estimand ate").exits(2).says("--estimand");
}

#[test]
fn a_shared_control_is_in_each_of_its_sets() {
    let file = "id,side,position\na,S,0\nb,S,3\nx,T,-2\ny,T,1\nz,T,6\n";
    solve(file, "--ratio 2 --replace --format sets --unscaled-weights").prints(
"id,side,position,set,role,weight\na,S,0,1,S,1\nx,T,-2,1,T,0.5\ny,T,1,1,T,0.5\nb,S,3,2,S,1\ny,T,1,2,T,0.5\nz,T,6,2,T,0.5\n");
}

#[test]
fn a_case_is_a_control_until_its_own_time() {
    let file = "id,side,position,entry,exit\na,S,0,0,2\nb,S,1,0,5\nx,T,9,0,\ny,T,2,0,1\n";
    let run = |flags: &str| solve(file, &format!("--during exit,entry,exit {flags}"));
    run("--ratio 1").prints("s,t,distance\na,b,1\nb,x,8\n");
    run("--ratio 2 --format sets").says("b,S,1,0,5,1,T,").says("b,S,1,0,5,2,S,");
    run("").exits(2).says("need --ratio K");
    run("--ratio 1 --format groups").exits(2).says("--format sets");
}

#[test]
fn partners_differ_in_each_column_that_is_named() {
    let file = "id,side,position,family,sex\na,S,0,1,f\nx,T,0,1,m\ny,T,1,2,f\nz,T,2,2,m\n";
    solve(file, "--ratio 1 --differ family").prints("s,t,distance\na,y,1\n");
    solve(file, "--ratio 1 --differ family --differ sex").prints("s,t,distance\na,z,2\n");
}

#[test]
fn a_bare_caliper_on_probabilities_has_two_readings() {
    let file = "side,position\nS,0.5\nT,0.65\nT,0.9\n";
    solve(file, "--caliper 0.2").exits(2).says("\"0.2sd\"").says("--within");
    for flags in ["--within 0.2", "--caliper 0.09", "--caliper 0.2sd", "--caliper 0.2 --logit"] {
        solve(file, flags).exits(0);
    }
    solve("side,position\nS,0.5\nT,1.5\n", "--caliper 0.2").exits(0);
}
