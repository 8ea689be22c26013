//! What the command says when few points match, or none.

use crate::support::{solve, solve_two};

#[test]
fn strata_that_have_one_side_are_shown() {
    let file = "side,position,site\nS,1,north\nT,1,N\n";
    solve(file, "--by site --ratio 1")
        .says("no stratum has both")
        .says("\"site=north\" is only in S, and \"site=N\"");
    solve(file, "--by site").exits(3).says("no stratum has both");
}

#[test]
fn the_offset_that_is_suggested_mends_a_shift() {
    let (s, t) = ("90.5\n92", "10.25\n12");
    solve_two(s, t, "--ratio 1 --within 1").says("do not meet").says("--offset -80.25 ");
    solve_two(s, t, "--ratio 1 --within 1 --offset 3 --require-all")
        .exits(3)
        .says("--offset -80.25 ");
    solve_two(s, t, "--ratio 1 --within 1 --offset -80.25").costs("0.25");
}

#[test]
fn scales_and_signs_that_differ_are_named() {
    solve_two("4\n9", "4100\n9000", "--within 1").says("of T are about 10^3 times");
    solve_two("-4\n-9", "4\n9", "--within 1").says("opposite signs");
    solve("side,position,mass\nS,0,2000000\nT,0,2\n", "--within mass=1")
        .says("\"mass\" of S are about 10^6");
}

#[test]
fn no_cause_is_made_up() {
    for (s, t, flags) in
        [("0\n10", "5", "--within 1"), ("1", "1000", "--ratio 1"), ("1", "5", "--within 9")]
    {
        assert!(!solve_two(s, t, flags).exits(0).err.contains("note"), "{s} {t}");
    }
}

#[test]
fn only_who_gets_weights_hears_of_the_estimand() {
    let hears = |flags| {
        solve_two("3\n70", "4", &format!("--ratio 1 {flags}")).exits(0).err.contains("the estimand")
    };
    assert_eq!(
        ["", "--format joined", "--format groups", "--balance 1 --no-header"].map(hears),
        [false, false, true, true]
    );
}

#[test]
fn a_repeated_id_points_to_row_numbers() {
    let file = "id,side,position\n-,S,1\n-,T,3\n";
    solve(file, "").exits(2).says("--id ''");
    solve(file, "--id=").costs("2");
}
