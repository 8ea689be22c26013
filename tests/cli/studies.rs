//! What a study designer is told: ties, and the summary's cautions.

use crate::support::{Folder, solve, solve_two};

const TIED: &str = "side,position\nS,50\nT,50\nT,50\nT,50\nT,50\nT,70\n";

#[test]
fn a_note_names_the_seed_only_when_order_decided_a_weight() {
    solve(TIED, "--ratio 1").prints("s,t,distance\n1,2,0\n").says("4 points").says("--seed N");
    solve(TIED, "--ratio 1 --seed 5").exits(0).has_no_note();
    solve(TIED, "--ratio 4").exits(0).has_no_note();
    // Both T have a partner, but only one of them has two.
    solve("side,position\nS,1\nS,2\nS,3\nT,0\nT,0\n", "").says("--seed N");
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
    assert!(!solve(file, "--ratio 1").err.contains("estimand"));
    assert!(!solve(file, "--estimand ate").err.contains("estimand"));
    solve(file, "--ratio 1 --within 2").says("no longer the ATT: with 1 of 2 in S unmatched");
    solve(file, "--ratio 1 --estimand atc").says("no longer the ATC: with 1 of 3 in T unmatched");
    solve(file, "--ratio 1 --estimand ate").says("no longer the ATE").says("as the ATT's do");
}

#[test]
fn the_summary_says_when_nothing_was_adjusted() {
    solve("side,position\nS,0\nS,10\nT,1\nT,2\nT,11\nT,12\n", "").says("adjust nothing");
    for rows in ["S,0\nS,10\nT,1\nT,2\nT,11\n", "S,0\nT,1\nT,2\nT,3\n"] {
        let run = solve(format!("side,position\n{rows}"), "--capacity-s 2 --partial").exits(0);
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
fn a_renamed_weight_is_the_last_thing_said() {
    let file = "side,position,Weight\nS,0,80\nT,1,75\n";
    let run = solve(file, "--format groups").exits(0);
    assert!(run.err.lines().last().unwrap().starts_with("WARNING: use match_weight"), "{run:?}");
    assert!(!solve(file, "").err.contains("WARNING"));
}

#[test]
fn skipped_rows_are_counted_by_side_and_change_the_estimand() {
    let file = "side,position\nS,1\nS,NA\nS,NA\nT,2\nT,3\nT,NA\nNA,4\n";
    let run = solve(file, "--skip-missing --format json").says(r#""skipped": {"s":2,"t":1}"#);
    assert_eq!(run.line("missing"), "2 of 3 in S, 1 of 3 in T, and 1 with no side");
    run.says("no longer the ATT: with 2 of 3 in S skipped");
    solve(file, "--skip-missing --estimand ate").says("with 2 of 3 in S and 1 of 3 in T skipped");

    let only_in_t = solve("side,position\nS,1\nT,2\nT,NA\n", "--skip-missing").exits(0);
    let join =
        solve_two("position\n1\nNA\n", "position\n2\n", "--skip-missing").says("1 of 2 in S");
    assert!(!only_in_t.err.contains("estimand") && !join.err.contains("estimand"));
}

#[test]
fn a_ratio_under_the_atc_comes_with_the_way_to_swap_the_sides() {
    let file = "side,position\ntreated,1\ntreated,2\ntreated,9\ncontrol,3\n";
    let run = solve(file, "--ratio 2 --estimand atc").costs("1");
    run.says(r#"give --s-value "control" and leave out --estimand"#);
    solve(file, "--ratio 2 --s-value control").costs("3").has_no_note();
    solve(file, "--estimand atc").exits(0).has_no_note();
    solve_two("1\n2\n", "3\n", "--ratio 2 --estimand atc").says("swap the two files");
    solve("side,position\n1,1\n0,2\n", "--mean-ratio 1 --estimand atc").says("--s-value 0 ");
}
