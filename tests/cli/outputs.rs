//! Groups and weights, the summary, and where they go.

use crate::support::{BINARY, Folder, solve, solve_two};

/// A group of 1:3, a group of 2:1, an optional control and a row with no position.
const STUDY: &str =
    "side,position,demand\nS,0,\nT,1,\nT,2,\nT,3,\nS,50,\nS,52,\nT,51,\nT,99,0\nS,NA,\n";

#[test]
fn weights_follow_the_estimand_and_have_mean_one() {
    // Before scaling: ATT (1, 1/3) and (1, 2); ATC (3, 1) and (1/2, 1); ATE (4, 4/3) and (3/2, 3).
    for (estimand, [s1, t1, s2, t2]) in [
        ("att", [1.0, 4.0 / 9.0, 1.0, 8.0 / 3.0]),
        ("atc", [9.0 / 4.0, 1.0, 3.0 / 8.0, 1.0]),
        ("ate", [12.0 / 7.0, 16.0 / 21.0, 9.0 / 14.0, 12.0 / 7.0]),
    ] {
        let out = solve(STUDY, &format!("--format groups --skip-missing --estimand {estimand}"))
            .exits(0)
            .out;
        assert_eq!(out.lines().next(), Some("side,position,demand,group,weight"));
        assert_eq!(out.lines().count(), STUDY.lines().count());
        let expected = ["1", "1", "1", "1", "2", "2", "2", "", ""]
            .into_iter()
            .zip([s1, t1, t1, t1, s2, s2, t2, 0.0, 0.0]);
        for ((line, input), (group, weight)) in out.lines().zip(STUDY.lines()).skip(1).zip(expected)
        {
            let found: f64 =
                line.strip_prefix(&format!("{input},{group},")).expect(line).parse().unwrap();
            assert!((found - weight).abs() < 1e-12, "{estimand}: {line}");
        }
    }
}

#[test]
fn the_summary_is_on_standard_error() {
    let expected = "\
note: standard input: the column \"demand\" gives each point's demand; --demand '' turns that off
points    3 in S, 5 in T (1 unmatched)
skipped   1 of 9 rows, for a missing value
missing   1 of 4 in S, 0 of 5 in T
pairs     5, in 2 groups
distance  total 8, mean 1.6, largest 3
shapes    2:1 x1, 1:3 x1 (S:T)
largest   a group of 1 in S and 3 in T
weights   ATT, effective sample size 3.0 in S, 2.1 in T
note      the estimand is no longer the ATT: with 1 of 4 in S skipped, it is the effect in those who lack no value
optimal   certificate checked
";
    assert_eq!(solve(STUDY, "--skip-missing --format groups").err, expected);
}

#[test]
fn groups_keep_every_column_of_both_files() {
    let folder =
        Folder::with(&[("s", "position;weight\n0,5;80\n"), ("t", "note,Position\n\"a,b\",1\n")]);
    folder
        .run("solve s t --format groups --prefix m_")
        .prints("position,weight,note,m_side,m_group,m_weight\n0.5,80,,S,1,1\n1,,\"a,b\",T,1,1\n");
}

#[test]
fn formulas_are_guarded_and_numbers_are_not() {
    let file = "id,side,position\n=1+1,S,-1\n'=1+1,S,-2\n-5,T,3\n";
    solve(file, "").prints("s,t,distance\n''=1+1,-5,5\n'=1+1,-5,4\n");
    solve(file, "--no-formula-guard").prints("s,t,distance\n'=1+1,-5,5\n=1+1,-5,4\n");
    solve("side,position,@x\nS,-1,+a\nT,1,+1\n", "--format groups")
        .prints("side,position,'@x,group,weight\nS,-1,'+a,1,1\nT,1,+1,1,1\n");
    let folder = Folder::with(&[("in.csv", file)]);
    for flag in ["", "--no-formula-guard"] {
        folder.run(&format!("solve in.csv -o pairs.csv {flag}")).exits(0);
        folder.run(&format!("verify in.csv pairs.csv {flag}")).exits(0);
    }
}

#[test]
fn an_output_file_is_whole_or_untouched_and_never_an_input() {
    let file = "side,position\nS,0\nT,1\nT,2\n";
    let folder = Folder::with(&[("in.csv", file), ("out.csv", "earlier")]);
    std::fs::hard_link(folder.path("in.csv"), folder.path("link.csv")).unwrap();
    for flags in ["-o in.csv", "-o ./in.csv", "-o link.csv", "--plot in.csv"] {
        folder.run(&format!("solve in.csv {flags}")).exits(2).says("is an input");
    }
    folder.run("solve in.csv -o new --plot ./new").exits(2).says("same place");
    folder.run("solve in.csv -o nowhere/out.csv").exits(2).says("nowhere/out.csv");
    folder.run("solve in.csv -o out.csv --capacity-s 1").exits(3);
    assert_eq!(
        (folder.read("in.csv").as_str(), folder.read("out.csv").as_str()),
        (file, "earlier")
    );

    folder.run("solve in.csv -o out.csv").prints("");
    assert_eq!(folder.read("out.csv"), "s,t,distance\n1,2,1\n1,3,2\n");
    assert_eq!(folder.list(""), ["in.csv", "link.csv", "out.csv"]);
}

#[cfg(unix)]
#[test]
fn a_failed_write_leaves_the_old_file() {
    let folder = Folder::with(&[("out.csv", "earlier")]);
    folder.shell("linematch generate --points 5000 > in.csv; trap '' XFSZ; ulimit -f 4; linematch solve in.csv -o out.csv").exits(2).says("out.csv");
    assert_eq!((folder.read("out.csv").as_str(), folder.list("").len()), ("earlier", 2));
    folder.shell("linematch solve - -o in.csv < in.csv").exits(2).says("is an input");
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let folder = Folder::empty();
    folder.write("in.csv", folder.run("generate --points 30000").out);
    for words in [
        "solve in.csv",
        "solve in.csv --format json",
        "solve in.csv --format groups",
        "generate --points 30000",
    ] {
        let mut child = folder.command(BINARY).args(words.split(' ')).spawn().unwrap();
        drop(child.stdout.take());
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()), "{words}");
    }
}

#[test]
fn joined_rows_follow_s_and_lose_nothing() {
    let (s, t) = ("at;id\n9,5;a\nNA;b\n50;c\n1;d\n", "at,distance\n30,x\n1.25,y\n9,z\n10,w\n");
    solve_two(s, t, "--position at --ratio 2 --within 1 --skip-missing --format joined").prints(
        "at_s,id,at_t,distance,match_distance\n\
         9.5,a,9,z,0.5\n9.5,a,10,w,0.5\nNA,b,,,\n50,c,,,\n1,d,1.25,y,0.25\n,,30,x,\n",
    );
    solve("side,position,side_s\nT,1,a\nS,3,b\n", "--format joined").prints(
        "side_s_s,position_s,side_s_s_s,side_t,position_t,side_s_t,distance\nS,3,b,T,1,a,2\n",
    );
}

#[test]
fn columns_of_decimal_commas_get_points_and_text_keeps_its_commas() {
    let file = "side;position;y;text\nS;1;1.000,5;1,2\nT;2;NA;a,b\n";
    solve(file, "--format groups")
        .prints("side,position,y,text,group,weight\nS,1,1000.5,\"1,2\",1,1\nT,2,NA,\"a,b\",1,1\n")
        .says("written as points in \"y\"");
    solve(file, "--format joined").says("S,1,1000.5,\"1,2\",T,2,NA,");
    solve("side,position,y\nS,1.5,\"1,000\"\nT,2,7\n", "--format groups").says(",\"1,000\",");
}

#[test]
fn the_guard_counts_what_it_changes_and_leaves_infinities() {
    solve("side,position,x,y\nS,1,-Inf,=1\nT,2,+inf,@a\n", "--format groups")
        .says("S,1,-Inf,'=1,")
        .says("T,2,+inf,'@a,")
        .says("2 cells");
}

#[test]
fn float_totals_and_excesses_are_rounded_once() {
    let strata = "# positions: f64\nside,position,g\nS,0,1\nT,1e16,1\nS,0,2\nT,1,2\nS,0,3\nT,1,3\n";
    solve(strata, "--by g").costs("1.0000000000000002e16");
    let points = "# positions: f64\nside,position\nS,0\nS,1\nS,1e20\nT,0\nT,1\nT,2e20\n";
    Folder::with(&[("f", points), ("p", "1,5\n2,4\n3,6\n")])
        .run("verify f p --capacity-s 1 --capacity-t 1")
        .exits(1)
        .says(": 2 (2e-18%) above the optimum");
}

#[test]
fn an_output_holds_what_its_name_says() {
    let folder = Folder::with(&[("f", "side,position\nS,0\nT,1\n")]);
    let json = folder.run("solve f --format json").exits(0).out;
    for (name, text) in [
        ("x.txt", "s,t,distance\n1,2,1\n"),
        ("x.TSV", "s\tt\tdistance\n1\t2\t1\n"),
        ("x.json", &json),
    ] {
        folder.shell(&format!("linematch solve f -o {name}; cat {name}")).prints(text);
        folder.shell(&format!("linematch solve f -o {name}.gz; gzip -dc {name}.gz")).prints(text);
    }
    for flags in ["-o y.xlsx", "-o y.parquet.gz", "-o y.json --format groups"] {
        folder.run(&format!("solve f {flags}")).exits(2).says("end its name with .csv");
    }
    folder.run("solve f -o y.csv --format json").exits(2).says("end its name with .json");
    assert!(folder.list("").iter().all(|name| !name.starts_with('y')));
}

#[cfg(unix)]
#[test]
fn a_file_behind_a_descriptor_keeps_what_it_has() {
    let folder = Folder::with(&[("f", "side,position\nS,0\nT,1\n")]);
    let pairs = "s,t,distance\n1,2,1\n";
    for name in ["/dev/stderr", "log"] {
        folder.shell(&format!("echo before >log; linematch solve f -o {name} 2>>log")).exits(0);
        assert!(folder.read("log").starts_with(&format!("before\n{pairs}points")));
    }
    for name in ["/dev/fd/3", "link"] {
        let script = format!("echo before >&3; linematch solve f -o {name}; echo after >&3");
        folder.shell(&format!("ln -sf /dev/fd/3 link; exec 3>log; {script}")).exits(0);
        assert_eq!(folder.read("log"), format!("before\n{pairs}after\n"));
    }
    folder.shell("linematch solve f -o /dev/fd/3 3<log").exits(2).says("/dev/fd/3");
}

#[cfg(unix)]
#[test]
fn a_replaced_file_keeps_its_owner() {
    use std::os::unix::fs::{MetadataExt, chown};
    let folder = Folder::with(&[("f", "side,position\nS,0\nT,1\n"), ("out", "earlier")]);
    // Only root can give the file away. For anyone else it stays their own.
    _ = chown(folder.path("out"), Some(1234), Some(5678));
    let owner = || folder.path("out").metadata().map(|it| (it.uid(), it.gid())).unwrap();
    let before = owner();
    folder.run("solve f -o out").exits(0);
    assert_eq!((owner(), folder.read("out").as_str()), (before, "s,t,distance\n1,2,1\n"));
}
