//! Bad input gets exit code 2, and a message with the place and the cause.

use crate::support::{Folder, solve};

#[test]
fn a_bad_cell_is_named_by_file_line_column_and_value() {
    for (row, column, cause) in [
        ("c,T,soon,1,", "position", "\"soon\" is not a finite number"),
        ("c,T,-Inf,1,", "position", "\"-Inf\" is not a finite number"),
        ("c,T,1e999,1,", "position", "\"1e999\" is outside the range of f64"),
        ("c,T,1e-999,1,", "position", "\"1e-999\" is outside the range of f64"),
        ("c,T,\x1b[2J,1,", "position", "\"\\u{1b}[2J\" is not a finite number"),
        ("c,U,3,1,", "side", "\"U\" is a third side label, after \"S\" and \"T\""),
        ("c,0,3,1,", "side", "\"0\" is a third side label"),
        ("a,T,3,1,", "id", "the id \"a\" is repeated from line 3"),
        ("c,T,3,1.5,", "capacity", "\"1.5\" must be a whole number"),
        ("c,T,3,-1,", "capacity", "\"-1\" must be a whole number"),
        ("c,T,3,1,2", "capacity", "the demand 2 is above the capacity 1"),
        ("c,T,NA,1,", "position", "\"NA\" is a missing value; --skip-missing"),
        ("c,,3,1,", "side", "\"\" is a missing value; --skip-missing"),
    ] {
        for end in ["\n", "\r\n", "\r"] {
            let file =
                format!("Title\nid,side,position,capacity,demand\na,S,1,,\nb,T,2,,\n\n{row}\n")
                    .replace('\n', end);
            let run = Folder::with(&[("in.csv", file)]).run("solve in.csv").exits(2);
            assert_eq!(run.out, "");
            run.says(&format!("in.csv, line 6, column \"{column}\": {cause}"));
        }
    }
}

#[test]
fn a_bad_shape_is_named() {
    solve("id,treat,score\n1,1,0.5\n", "--side treat").exits(2).says(
        "no column \"position\" among \"id\", \"treat\", \"score\"; name one with --position",
    );
    solve("side,position,position\nS,1,2\n", "").exits(2).says("more than one column");
    solve("side,position\nS,1,5\n", "")
        .exits(2)
        .says("line 2: this row has 3 cells, and the header 2");
    solve("side,position,note\nS,1,\"open\nT,2,x\n", "")
        .exits(2)
        .says("line 2: a quote opens here");
    solve("side,position\ndrug,1\n", "").exits(2).says("--s-value");
    solve("side,position\ncase,1\n", "--s-value csae").exits(2).says("no row has \"csae\"");
    solve("side,position,g\nS,1,NaN\n", "--by g")
        .exits(2)
        .says("column \"g\"")
        .says("--skip-missing");
    solve("# linematch format: 99\nside,position\n", "").exits(2).says("later release");
    solve("\n\n", "").exits(2).says("empty");
}

#[test]
fn binary_files_are_recognised() {
    solve(b"PK\x03\x04\x14\0", "").exits(2).says("workbook");
    solve(b"\xd0\xcf\x11\xe0\xa1\xb1", "").exits(2).says("workbook");
    solve(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "").exits(2).says("binary");
    solve(b"\xff\xfes\0i\0d", "").exits(2).says("not valid UTF-16LE");
}

#[test]
fn bad_usage() {
    let file = "side,position\nS,0\nT,1\n";
    solve(file, "--demand-s 2 --capacity-s 1")
        .exits(2)
        .says("--demand-s 2 is above --capacity-s 1");
    solve(file, "--capacity-s -1").exits(2).says("--capacity-s");
    Folder::empty().run("solve - -").exits(2).says("only one file");
    Folder::empty().run("solve a b --side x").exits(2).says("--side");
    Folder::empty().run("solve nowhere.csv").exits(2).says("nowhere.csv");
}
