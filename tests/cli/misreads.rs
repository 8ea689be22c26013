//! Files that could be taken for something else are read right or refused.

use crate::support::{Folder, solve, solve_two};

#[test]
fn no_quote_swallows_a_row_unseen() {
    let from_r = "\"side\";\"position\";\"pipe\"\n1;1;\"2\\\"\"\n0;2;\"3\\\"\"\n0;4;\"x\"\n";
    solve(from_r, "").costs("4");
    // Both readings give two rows here, and only R's gives two whole ones.
    solve("x,side,position\n\"\\\"\",S,1\n\"\na\",T,3\n", "").costs("2");
    // Here the other reading has a cell too many, and there a quote left over.
    solve(["x,id,side,position,y", r#""\",",",p",S,1,"#, ",q,T,3,"].join("\n"), "")
        .prints("s,t,distance\n\",p\",q,2\n");
    solve(["x,id,side,position", r#""\"",",p",S,1"#, ",q,T,3"].join("\n"), "")
        .prints("s,t,distance\n\",p\",q,2\n");
    // The cell too many of a wrong reading is no row name.
    solve(["position;x;side", r#"1;"\";S"#, r#"3;";a";T"#].join("\n"), "").costs("2").has_no_note();
    // Nor does a wrong reading gain by breaking a row in two.
    solve(["x,id,side,position", r#""\""#, r#"",",p",S,1"#, ",q,T,3"].join("\n"), "").costs("2");
    // Nor by taking a row for the header.
    let spaced =
        ["x id side position", "\"", r#"a" "p\"" S 1"#, "\"", r#"b c d" q T 3"#].join("\n");
    solve(&spaced, "").costs("2");
    // A path that ends in a backslash is no such escape.
    solve("side,position,path\nS,1,\"C:\\\"\nT,2,\"D:\\\"\n", "").costs("1").has_no_note();
    solve("side,position,x\nS,1,\"so\nT,2,y\nT,4,\"and\n", "")
        .exits(2)
        .says("quote")
        .says("line 2");
    solve("side,x,position\nS,\"a\"b,1\n", "").exits(2).says("line 2").says("quote");
    let dittos = "side,x,position\nS,a,0\nT,\",2\nT,\",4\n";
    solve(dittos, "").exits(2).says("line 3").says("--quotes none");
    solve(dittos, "--quotes none").costs("6");
    solve(dittos, "--quotes double").costs("4");
    solve("side,position,x,y\nS,1,6\",\"a\nb\"\nT,3,,\n", "").costs("2").has_no_note();
}

#[test]
fn a_separator_that_may_be_a_delimiter_is_named() {
    let (s, t) = ("7 250\n", "8 100\n");
    solve_two(s, t, "").exits(2).says("spaces may split the columns").says("--delimiter");
    solve_two(s, t, "--delimiter none").costs("850").has_no_note();
    solve_two(s, t, "--delimiter space --no-header --position 2").costs("150").has_no_note();
    solve_two("0,25\n1,75\n", "1\n", "").exits(2).says("commas may split the columns");
    solve_two("0,25\n1,75\n", "1\n", "--decimal comma").costs("1.5").has_no_note();
    solve_two(",0\n0,25\n1,75\n", "1\n", "").exits(2).says("--position");
    solve_two(",0\n0,25\n1,75\n", "1\n", "--position 0").costs("98");
}

#[test]
fn a_column_that_gives_bounds_is_named_and_can_be_turned_off() {
    let (s, t) = ("position,Demand\n0,0\n9,1\n", "8\n");
    solve_two(s, t, "").costs("1").says("the column \"Demand\"").says("--demand '' turns that off");
    solve_two(s, t, "--capacity capacity").exits(2).says("no column");
    solve_two(s, t, "--demand ''").costs("9").has_no_note();
    // It may be a covariate where other columns have their own names, or a flag says otherwise.
    for (s, t, flags) in
        [(s, t, "--demand-s 1"), ("x,Demand\n0,0\n9,1\n", "x\n8\n", "--position x")]
    {
        solve_two(s, t, flags).exits(2).says("--demand Demand reads it, and --demand ''");
        solve_two(s, t, &format!("{flags} --demand Demand")).costs("1");
        solve_two(s, t, &format!("{flags} --demand ''")).costs("9");
    }
    solve_two(s, t, "--demand-t 0").costs("1");
}

#[test]
fn missing_values_and_labels_like_them() {
    for word in [".", "#NULL!", r"\N", "NaT", "na"] {
        let file = format!("side,position,g\nS,1,a\nT,3,a\nT,{word},a\nT,9,{word}\n");
        solve(&file, "--by g").exits(2).says("line 4").says("--skip-missing");
        solve(&file, "--by g --skip-missing").costs("2").says("2 of 4 rows");
    }
    let countries = "side,position,land\nS,1,NA\nT,3,NA\n";
    solve(countries, "--by land").exits(2).says("--missing ''");
    solve(countries, "--by land --missing=").costs("2");
    solve("side,position\nS,1\nT,3\nT,-999\n", "--missing -999 --skip-missing").costs("2");
}

#[test]
fn strata_of_numbers_compare_as_numbers_unless_told_otherwise() {
    let file = "side,position,code\nS,0,1.10\nT,5,1.10\nS,5,1.1\nT,0,1.1\n";
    solve(file, "--by code").exits(2).says("\"1.1\" and \"1.10\" may be one number or two codes");
    solve(file, "--by code --type code=number").costs("0").has_no_note();
    solve(file, "--by code --type CODE=category").costs("10").has_no_note();
    solve(file, "--by code --by-text").costs("10").has_no_note();
    solve(format!("{file}S,0,V1\nT,0,V1\n"), "--by code").exits(2).says("\"V1\"");
    solve("side,position,code\nS,0,1\nT,5,1\nS,5,X\nT,0,X\n", "--by code")
        .costs("10")
        .has_no_note();
    solve_two("position;sum\n1;7,50\n", "position,sum\n3,7.5\n", "--by sum").costs("2");
    // These two are one f64.
    let long = "side,position,k\nS,0,9007199254740992\nT,0,9007199254740993\n";
    solve(long, "--by k").exits(3);
}

#[test]
fn pairs_as_other_programs_write_them() {
    let verify = |pairs: &str| {
        let points = "side,position\nS,0\nS,8\nT,1\nT,9\n";
        Folder::with(&[("f", points), ("p", pairs)]).run("verify f p")
    };
    for pairs in [
        "V1,V2\n1,3\n2,4\n",
        "\"\",\"V1\",\"V2\"\n\"1\",1,3\n\"2\",2,4\n",
        "\"V1\" \"V2\"\n\"1\" 1 3\n\"2\" 2 4\n",
        ",a,b\n0,1.0,3.0\n1,2.0,4.0\n",
        "0,1\n1,3\n2,4\n",
        "1e+00,3\n2,4\n",
    ] {
        verify(pairs).exits(0).says("optimal: 2 pairs");
    }
    verify("who,else\n1,3\n2,4\n").exits(0).says("\"who,else\" is read as a header");
    verify("7,8\n1,3\n2,4\n").exits(1).says("line 1: \"7\" is not the id");
}
