//! `linematch join`.

use crate::support::{Folder, Run};

fn join(flags: &str) -> Run {
    let files = [
        ("left", "id,at,shop\na,10,n\na,12,n\nb,50,n\n"),
        ("right", "at,shop\n14,n\n13,s\n90,n\n"),
    ];
    Folder::with(&files).run(&format!("join left right --on at {flags}"))
}

#[test]
fn how_says_whose_rows_appear_without_a_partner() {
    let header = "id,at_s,shop_s,at_t,shop_t,distance\na,10,n,13,s,3\na,12,n,14,n,2\n";
    let (left, right) = ("b,50,n,,,\n", ",,,90,n,\n");
    for (how, rest) in [
        ("", [left, ""]),
        ("--how right", ["", right]),
        ("--how inner", ["", ""]),
        ("--how outer", [left, right]),
    ] {
        let run = join(&format!("--before 0 --after 3 {how}"))
            .prints(&(header.to_owned() + &rest.concat()));
        assert!(!run.err.contains("weight") && !run.err.contains("estimand"), "{run:?}");
    }
}

#[test]
fn it_is_one_to_one_unless_a_bound_is_given() {
    join("--by shop --within 5").costs("2");
    join("--by shop --within 5 --capacity-t 2").costs("6");
    join("--estimand atc").exits(2).says("--estimand");
}

#[test]
fn identical_rows_keep_their_order_unless_a_seed_is_given() {
    let rows = String::from_iter((0..20).map(|row| format!("0,{row}\n")));
    let folder = Folder::with(&[("both", format!("at,row\n{rows}"))]);
    let in_order = String::from_iter((0..20).map(|row| format!("0,{row},0,{row},0\n")));
    assert!(folder.run("join both both --on at").out.ends_with(&in_order));
    assert!(!folder.run("join both both --on at --seed 0").exits(0).out.ends_with(&in_order));
}
