//! `linematch verify`

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::support::{Folder, Run};

fn verify(pairs: &str, flags: &str) -> Run {
    let points = "id,side,position,g\na,S,0,1\nb,S,1.0,2\nx,T,0.1,2\ny,T,1.1,1\n";
    Folder::with(&[("points.csv", points), ("pairs.csv", pairs)])
        .run(&format!("verify points.csv pairs.csv {flags}"))
}

#[test]
fn optimal_pairs_pass_in_any_order_and_dress() {
    for pairs in [
        "a,x\nb,y\n",
        "s,t,distance\nb,y,0.1\na,x,0.1",
        "treated;control\r\na;x\r\nb;y\r\n",
        "\"\",\"t\",\"s\"\n1,x,a\n2,y,b\n",
    ] {
        verify(pairs, "").prints("optimal: 2 pairs, cost 0.2; certificate checked\n");
    }
    verify("a,y\nb,x\n", "--by g").exits(0).says("cost 2");
}

#[test]
fn dearer_pairs_are_told_by_how_much() {
    verify("a,y\nb,x\n", "")
        .exits(1)
        .says("opposite directions")
        .says("cost 2: 1.8 (900%) above the optimum 0.2");
    verify("a,x\nb,x\nb,y\n", "").exits(1).says("not optimal").says("0.9");
}

#[test]
fn invalid_pairs_are_told_why() {
    verify("a,x\n", "").exits(1).says("S point \"b\" is in 0 pairs, below its demand 1");
    verify("a,x\nb,y\na,x\n", "")
        .exits(1)
        .says("the pair of S point \"a\" and T point \"x\" is repeated");
    verify("a,x\nb,x\nb,y\n", "--capacity-s 1").exits(1).says("above its capacity 1");
    verify("a,x\ny,b\n", "")
        .exits(1)
        .says("pairs.csv, line 2: \"y\" is not the id of a point of S");
    verify("a,x\nb,y\n", "--by g").exits(1).says("joins two strata");
    verify("a,x\nb\n", "").exits(2).says("pairs.csv, line 2");
    verify("", "--demand-s 2 --capacity-t 1").exits(3);
}

#[test]
fn what_solve_writes_verifies() {
    let folder = Folder::with(&[
        ("s", "1\n5\n"),
        ("t", "2\n3\n9\n"),
        ("named", "id,side,position\ns,S,0\nt,T,1\n"),
        ("skips", "side,position,g\nS,0,a\nT,1,a\nT,2,b\nT,,a\n"),
    ]);
    folder.write("large", folder.run("generate --family scores --points 50000").out);
    for (files, flags) in [
        ("s t", ""),
        ("named", ""),
        ("large", ""),
        ("skips", "--by g --skip-infeasible --skip-missing"),
    ] {
        folder.run(&format!("solve {files} {flags} -o pairs")).exits(0);
        folder.run(&format!("verify {files} pairs {flags}")).exits(0);
    }
}

#[test]
fn joined_rows_are_known_by_their_ids_or_else_by_their_cells() {
    let with_ids = "id,position\n1,1\n2,2\n";
    let judge = |points: &str, joined: &str| {
        Folder::with(&[("f", points), ("p", joined)]).run("verify f f p --ratio 1")
    };
    let header = "id_s,position_s,id_t,position_t,distance";
    judge(with_ids, &format!("{header}\n1,1,1,1,0\n2,2,2,2,0\n")).exits(0);
    judge(with_ids, &format!("{header}\n1,1,2,2,1\n2,2,1,1,1\n")).exits(1).says("not optimal");
    let header = "position_s,position_t,distance";
    judge("5\n5\n", &format!("{header}\n5,5,0\n5,5,0\n")).exits(0);
    judge("5\n5\n", &format!("{header}\n5,5,0\n5,5,0\n5,,\n")).exits(1).says("invalid");
    judge("5\n5\n", &format!("{header}\n5,6,1\n")).exits(1).says("not the row of a point of T");
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 48, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn joined_output_passes_however_many_rows_are_alike(
        rows in prop::collection::vec("[ST];[01],5;(=a|NA)\n", 2..12),
        flags in prop::sample::select(vec![
            "", "--ratio 2 --within 0", "--ratio 2 --replace", "--demand-s 2 --demand-t 2 --partial",
        ]),
    ) {
        let folder = Folder::with(&[("f", format!("side;position;note\nS;0,5;\nT;1,5;\n{}", rows.concat()))]);
        if folder.run(&format!("solve f --format joined -o p {flags}")).code != 3 {
            folder.run(&format!("verify f p {flags}")).exits(0).says("optimal");
        }
    }
}
