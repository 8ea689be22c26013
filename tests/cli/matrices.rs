//! `check --matrix`, and what takes its cases.

use crate::support::{Folder, Run};

/// Pairs each row with the column of its own number.
const DIAGONAL: &str = r#"awk 'NR == 1 { n = $1 < $2 ? $1 : $2 } /nan/ { bad = 1 } /inf/ { none = 1 }
END { if (bad) print "refused"; else if (none) print "skip"; else for (k = 1; k <= n; k++) print k, k }'"#;
const BATCH: &str = r#"while read -r line; do
    if [ "$line" = end ]; then sh diagonal < case; rm case; echo end; else echo "$line" >> case; fi
done"#;

fn folder() -> Folder {
    Folder::with(&[("diagonal", DIAGONAL), ("batch", BATCH)])
}

fn replay(file: &str, answer: &str) -> Run {
    let files = [("a.txt", file), ("solver", answer)];
    Folder::with(&files).shell("linematch replay a.txt --matrix --solver 'sh solver'")
}

#[test]
fn a_failure_is_shrunk_saved_replayed_and_encoded() {
    let (folder, solver) = (folder(), "--solver 'sh diagonal'");
    let check = format!("linematch check --matrix {solver} --without rectangles --junit check.xml");
    let run = folder.shell(&check).exits(1).says("FAILED: wrong cost");
    assert_eq!(run.line("needs:"), "only a square of whole numbers from 0");
    assert!(run.out.starts_with("# linematch format: 4\n# expect: 0\n"), "{run:#?}");
    assert!(folder.read("check.xml").contains("<failure"));

    folder.write("failing.txt", &run.out);
    folder.shell(&format!("linematch shrink failing.txt {solver} --save --into saved")).exits(0);
    assert!(folder.list("saved")[0].starts_with("2x2-matrix-"));
    folder.run("encode saved --into corpus").exits(0);
    for path in ["saved", "corpus"] {
        folder.shell(&format!("linematch replay {path} {solver}")).exits(1).says("wrong cost");
        folder.shell(&format!("linematch replay {path} --batch --solver 'sh batch'")).exits(1);
    }
    folder.shell(run.line("reproduce:")).exits(1).says("wrong cost");
}

#[test]
fn a_batch_passes_where_it_is_right() {
    let check = "linematch check --matrix --batch --solver 'sh batch' --max-points 2 --cases 60";
    folder().shell(&format!("{check} --without rectangles")).exits(0).says("passed: 60 matrices");
}

#[test]
fn a_pasted_matrix_is_read_or_refused_with_its_line() {
    for file in [
        "2 2\n4 1\n2 9\n",
        "4,1\r\n2,9\r\n",
        "\u{feff}[[4, 1],\n\n [2, 9]]",
        "4\t1\n2\t9",
        "[[4,1],[2,9]]",
        "\"4\";\"1\"\n2;9",
    ] {
        replay(file, "echo 3").exits(0);
        replay(file, "echo 1 2; echo 2 1; echo 13").exits(1).says("stated total");
    }
    replay("4 1 0\n2 9\n", "echo 3").exits(2).says("line 2").says("2 costs, and not 3");
    for file in ["4,5;1,5\n2,5;9,5", "4,5 1,5\n2,5 9,5", "4,,1\n2,,9", "[4 1; 2 9]"] {
        replay(file, "echo 3").exits(2).says("line 1").says("no number");
    }
    replay("4 1\n2 x\n", "echo 3").exits(2).says("line 2").says("no number");
    replay("# linematch format: 4\n3 2\n4 1\n2 9\n", "echo 3").exits(2).says("numbers of rows");
    replay("# expect: 4\n4 1\n2 9\n", "echo 3").exits(1).says("the optimum is 3");
}

#[test]
fn only_a_solver_that_lives_refuses() {
    replay("nan", "echo refused").exits(0);
    replay("nan", "echo refused; exit 1").exits(0);
    replay("nan", "echo refused; kill -SEGV $$").exits(1).says("crash");
    replay("nan", "echo 1 1").exits(1).says("a matrix with a NaN was taken");
    replay("7", "echo refused").exits(1).says("a valid matrix was refused");
}

#[test]
fn no_flag_is_ignored() {
    for flags in
        ["--matrix --windows", "--matrix --family ties", "--matrix --input csv", "--without empty"]
    {
        folder().run(&format!("check --solver true {flags}")).exits(2);
    }
}

#[test]
fn a_pass_on_points_ends_with_the_flag_for_matrices() {
    let run = folder().shell("linematch check --solver 'linematch solve -' --cases 5").exits(0);
    assert!(run.err.lines().last().unwrap().contains("needs --matrix"), "{run:#?}");
}
