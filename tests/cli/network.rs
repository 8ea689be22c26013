//! Problems on the line that the sweeps cannot take, whose groups need not be stars.

use crate::support::{Folder, solve};

/// With two partners for each S, the optimum is the chain x–a–y–b–z, and w is left out.
const CHAIN: &str =
    "id,side,position,age\nb,S,4,50\na,S,0,30\nx,T,-1,20\ny,T,2,40\nz,T,5,80\nw,T,90,0\n";
const TWO_EACH: &str = "--demand-s 2 --demand-t 0 --capacity-t 2";

#[test]
fn a_shared_control_joins_a_group_and_weighs_more() {
    let run = |flags: &str| solve(CHAIN, &format!("{TWO_EACH} {flags}"));
    let pairs = run("").prints("s,t,distance\na,x,1\na,y,2\nb,y,2\nb,z,1\n").costs("6");
    assert_eq!(pairs.line("shapes"), "2:3 x1 (S:T)");
    assert_eq!(
        run("--format groups").line("weights"),
        "ATT, effective sample size 2.0 in S, 2.7 in T"
    );
    run("--format groups --unscaled-weights")
        .says("x,T,-1,20,1,0.5\ny,T,2,40,1,1\nz,T,5,80,1,0.5\nw,T,90,0,,0\n");
    run("--format groups --estimand atc").exits(2).says("T is only picked as partners");
    run("--format joined").says("a,S,0,30,x,T,-1,20,1\na,S,0,30,y,T,2,40,2\n,,,,w,T,90,0,\n");
    // (20 + 2 × 40 + 80) / 4, where equal weights would give 46.67.
    run("--balance age").says("40.000  45.000");
}

#[test]
fn verify_and_the_plot_take_any_groups() {
    let folder = Folder::with(&[("in", CHAIN)]);
    folder.run(&format!("solve in {TWO_EACH} --plot plot.svg")).exits(0);
    assert_eq!(folder.read("plot.svg").matches("stroke-opacity=\"0.55\"").count(), 4);

    let verify = |pairs: &str| {
        folder.write("pairs", format!("s,t\n{}\n", pairs.replace(' ', "\n")));
        folder.run(&format!("verify in pairs {TWO_EACH} --balance age"))
    };
    verify("b,z a,y b,y a,x").exits(0).says("40.000  45.000");
    verify("a,x a,z b,x b,z").exits(1).says("other partners");
    verify("a,z a,y b,y b,x").exits(1).says("gives S point \"a\" other partners");
    verify("a,x a,x b,y b,z").exits(1).says("is repeated");
}

#[test]
fn a_count_goes_with_any_capacities() {
    solve(CHAIN, "--demand-t 0 --pairs 5").costs("11");
    solve(CHAIN, "--demand-t 0 --pairs 9").exits(3).says("can be from 2 to 8, and not 9");
}

#[test]
fn no_pair_is_used_twice() {
    solve("side,position\nS,0\nT,1\n", "--demand-s 2 --demand-t 2")
        .exits(3)
        .says("S point \"1\" cannot be served");
}

#[test]
fn the_network_solver_can_be_asked_for() {
    for (flags, cost) in [("", "90"), ("--ratio 2 --within 2", "4")] {
        solve(CHAIN, flags).costs(cost);
        solve(CHAIN, &format!("{flags} --algorithm network")).costs(cost);
    }
}

#[test]
fn identical_points_take_their_parts_in_the_order_that_is_asked_for() {
    let file = "side,position\nS,0\nS,1\nT,0\nT,5\nT,5\nT,5\n";
    solve(file, &format!("{TWO_EACH} --ties first")).says("1,4,5\n").says("2,4,4\n");
    solve(file, &format!("{TWO_EACH} --ties last")).says("1,6,5\n").says("2,6,4\n");
}
