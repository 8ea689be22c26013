//! `--costs`, `--cost-matrix` and `--maximize`.

use crate::support::{Folder, Run};

fn solve(flag: &str, text: &str, rest: &str) -> Run {
    Folder::with(&[("c.csv", text)]).run(&format!("solve {flag} c.csv {rest}"))
}

#[test]
fn a_list_is_read_as_people_save_it() {
    for text in [
        "from,to,km\na,x,0.5\na,y,-1.25\nb,x,2\n",
        "a,x,0.5\na,y,-1.25\nb,x,2\nb,y,inf\n",
        "Travel times\n\nfrom;to;km\na;x;0,5\n;;\na;y;-1,25\nb;x;2\n",
        ",from,to,km\n0,a,x,0.5\n1,a,y,-1.25\n2,b,x,2\n",
        "\"from\" \"to\" \"km\"\n\"1\" \"a\" \"x\" 0.5\n\"2\" \"a\" \"y\" -1.25\n\"3\" \"b\" \"x\" 2\n",
        "from,to,km,note\na,x,0.5,seen\na,y,-1.25,\nb,x,2,\n",
        "Cost,note,T,S\n0.5,,x,a\n-1.25,near,y,a\n2,,x,b\n",
    ] {
        let run = solve("--costs", text, "--ratio 1").exits(0);
        assert_eq!(run.out, "s,t,distance\na,y,-1.25\nb,x,2\n", "{text}");
    }
}

#[test]
fn a_matrix_may_have_ids_on_either_side() {
    for (text, [a, b, x, y]) in [
        (",x,y\na,0.5,-1.25\nb,2,\n", ["a", "b", "x", "y"]),
        ("Times, by car\nfrom,x,y\na,0.5,-1.25\nb,2,Inf\n", ["a", "b", "x", "y"]),
        ("x y\na 0.5 -1.25\nb 2 inf\n", ["a", "b", "x", "y"]),
        (",0,1\n0,0.5,-1.25\n1,2,\n", ["0", "1", "0", "1"]),
        ("id,7,9\n5,0.5,-1.25\n3,2,\n", ["5", "3", "7", "9"]),
        ("V1,V2\n0.5,-1.25\n2,\n", ["1", "2", "V1", "V2"]),
        ("a,0.5,-1.25\nb,2,\n", ["a", "b", "1", "2"]),
        ("0,5;-1,25;\n2;inf;\n", ["1", "2", "1", "2"]),
        ("# linematch format: 4\n2 2\n0.5 -1.25\n2 inf\n", ["1", "2", "1", "2"]),
    ] {
        let run = solve("--cost-matrix", text, "--ratio 1").exits(0);
        assert_eq!(run.out, format!("s,t,distance\n{a},{y},-1.25\n{b},{x},2\n"), "{text}");
    }
    solve("--cost-matrix", ",3,4\n5,,6\n7,8,\n", "--ratio 1").says("total 16,");
}

#[test]
fn what_is_wrong_or_has_two_readings_is_refused_by_its_line() {
    for (flag, text, cause) in [
        (
            "--costs",
            "a,x,1\nb,x,2\na,x,3\n",
            "line 3: the pair of \"a\" and \"x\" is repeated from line 1",
        ),
        ("--costs", "a,x,NA\n", "line 1, column \"3\": \"NA\" is no number"),
        ("--costs", "a,x,1o\na,y,2\n", "line 1: \"1o\" is no number"),
        ("--costs", "s,t,c\na,x,1\nb,y\n", "line 3"),
        ("--costs", "a,b,c,d\nu,x,1,2\n", "not plain which"),
        ("--costs", "a;x;1,234\n", "--decimal"),
        ("--cost-matrix", "1,2\n3\n", "line 2: this row has 1 cells, and the first has 2"),
        ("--cost-matrix", "1,2\n3,4,5\n", "line 2: this row has 3 cells"),
        ("--cost-matrix", "1,2\n3o,4\n5,6\n", "line 2, column \"1\""),
        (
            "--cost-matrix",
            ",x,y\na,1,2\nb,3,4\nTotal,4,6\n",
            "line 4: the row \"Total\" may hold totals",
        ),
        ("--cost-matrix", "1,-inf\n", "is no cost"),
        ("--cost-matrix", ",x,x\na,1,2\n", "two columns have the id \"x\""),
        ("--cost-matrix", ",11,17\n5,1,2\n9,3,4\n", "may hold costs, or the ids"),
        ("--cost-matrix", "paper,ann,bo\n11,1,2\n17,3,4\n", "may hold costs, or the ids"),
        ("--cost-matrix", "1,\n,\n3,4\n", "line 2: this row may be padding"),
    ] {
        solve(flag, text, "").exits(2).says(cause);
    }
    Folder::with(&[("p", "side,position\nS,0\n")])
        .run("solve p --maximize")
        .exits(2)
        .says("needs --costs");
    solve("--costs", "a,x,1\n", "-o c.csv").exits(2);
}

#[test]
fn totals_are_exact_beside_a_sentinel() {
    for (text, total) in [
        ("0.1,1e308\n1e308,0.2\n", "0.3"),
        ("9007199254740993,9007199254740992\n0,0\n", "9007199254740992"),
        ("1e18,1e18\n0.2,0.1\n", "1000000000000000000.1"),
    ] {
        solve("--cost-matrix", text, "--ratio 1").exits(0).says(&format!("total {total},"));
    }
    // To avoid the sentinel, every row must give up a free partner.
    let chain = (0..30).map(|row| {
        format!(
            "a{row},x{row},0.9\na{row},x{},{}\n",
            (row + 1) % 30,
            if row < 29 { 0.0 } else { 1e300 }
        )
    });
    solve("--costs", &String::from_iter(chain), "--ratio 1").exits(0).says("total 27,");
}

#[test]
fn a_file_of_points_gives_strata_windows_and_weights() {
    let points = "id,treat,site,age\na,1,n,30\nb,1,s,40\nx,0,n,31\ny,0,s,41\nz,0,s,60\nw,0,s,\n";
    let (list, matrix) = ("a,x,9\na,y,1\nb,y,4\nb,z,2\nb,w,0\n", "9,1,,\n,4,2,0\n");
    let folder = Folder::with(&[("p", points), ("list", list), ("matrix", matrix)]);
    for costs in ["--costs list", "--cost-matrix matrix"] {
        let solve =
            |rest: &str| folder.run(&format!("solve p --side treat {costs} --ratio 1 {rest}"));
        solve("--by site").exits(0).says("total 9,");
        let run = solve("--within age=5 --skip-missing --format groups").exits(0).says("total 13,");
        assert!(run.out.contains("z,0,s,60,,0\n"), "{run:#?}");
        solve("--balance age --format sets --plot p.svg").exits(0).says("age");
    }
    folder.write("list", "a,x,1\nx,a,1\n");
    folder
        .run("solve p --side treat --costs list")
        .exits(2)
        .says("line 2: \"x\" is not the id of a point of S");
    folder.run("solve --cost-matrix matrix --partial --format joined").exits(0);
}

#[test]
fn verify_judges_scores() {
    let folder = Folder::with(&[("e", "a,x,0.9\na,y,0.85\nb,x,0.8\nb,y,0.05\n")]);
    let verify = |pairs: &str| {
        folder.write("pairs", pairs);
        folder.shell("linematch verify pairs --costs e --maximize --ratio 1 >&2")
    };
    verify("a,y\nb,x\n").exits(0).says("score 1.65");
    verify("a,x\nb,y\n").exits(1).says("score 0.95: 0.7 (42.42%) below the optimum 1.65");
}

#[test]
fn the_command_passes_its_own_check_of_matrices() {
    let solver = r#"read -r rows columns
[ "$rows" != 0 ] && [ "$columns" != 0 ] || exit 0
needs=$([ "$rows" -le "$columns" ] && echo --demand-t || echo --demand-s)
linematch solve --cost-matrix - --capacity-s 1 --capacity-t 1 $needs 0 2>/dev/null >"out$$"
case $? in 0) tail -n +2 "out$$" | cut -d, -f1,2 ;; 2) echo refused ;; 3) echo infeasible ;; *) exit 1 ;; esac"#;
    let folder = Folder::with(&[("solver", solver)]);
    folder.shell("linematch check --matrix --solver 'sh solver' --cases 600 --jobs 2").exits(0);
}
