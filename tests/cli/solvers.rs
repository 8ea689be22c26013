//! The ways in which a `--solver` may be asked, and may answer.

use crate::support::{Folder, Run};

/// Writes the optimum alone, with a label from its argument.
const COST: &str = r#"json=$(linematch solve - --format json) || exit 3
echo "$1$(echo "$json" | cut -d'"' -f8)""#;
/// Turns the plain form into CSV, and the ids of the pairs into numbers.
const PLAIN: &str = r#"awk 'NR == 1 { s = $1; print "id,side,position,demand,capacity"; next }
{ n = NR - 1; print (n <= s ? "s" n ",S" : "t" (n - s) ",T") "," $1 "," $2 "," $3 }' |
{ linematch solve - || echo infeasible; } | sed -e /distance/d -e 's/^s\(.*\),t\(.*\),.*/\1 \2/'"#;
const BATCH: &str = r#"echo started >> starts
while read -r line; do
    if [ "$line" != end ]; then echo "$line" >> case.$$; continue; fi
    linematch solve - $1 < case.$$ || echo infeasible
    rm case.$$; echo end
done"#;

fn folder() -> Folder {
    Folder::with(&[("cost", COST), ("plain", PLAIN), ("batch", BATCH)])
}

fn check(solver: &str, flags: &str) -> Run {
    folder().shell(&format!("linematch check --solver '{solver}' --cases 40 {flags}"))
}

#[test]
fn every_form_of_a_right_answer_passes() {
    for solver in [
        "sh cost",
        "sh cost \"Total cost: \"",
        "linematch solve - | tail -n +2 | cut -d, -f1,2 | tr , \" \"",
        "echo \\# hello; linematch solve -; echo \\# took 3 ms",
        "cat > case; sh cost < case; linematch solve case",
    ] {
        check(solver, "--feasible-only").exits(0).says("passed: 40 instances");
    }
    check("sh plain", "--input plain").exits(0).says("passed: 40 instances");
    check("linematch solve -", "--floats").exits(0).says("passed: 40 instances");
}

#[test]
fn a_wrong_total_fails_beside_right_pairs() {
    for solver in ["echo 123456789; linematch solve -", "linematch solve - && echo cost: 123456789"]
    {
        check(solver, "").exits(1).says("wrong cost: the stated total is not that of the pairs");
    }
    check("sh cost 1", "").exits(1).says("FAILED: wrong cost");
}

#[test]
fn an_unreadable_answer_is_shown_the_form() {
    check("echo hello", "")
        .exits(1)
        .says("write a line like \"s1,t2\" for each pair, counted from 1");
    check("echo hello", "--input plain").exits(1).says("like \"1 2\"");
}

#[test]
fn a_solver_may_skip_some_cases_but_not_all() {
    let solver = "cat > case; if grep -q t3 case; then echo skip; else linematch solve case; fi";
    check(solver, "").exits(0).says("more were skipped");
    check("echo skip", "").exits(1).says("FAILED: all skipped");
}

#[test]
fn the_flags_narrow_what_is_posed() {
    let unbounded = "cut -d, -f1-3 | linematch solve -";
    check(unbounded, "").exits(1);
    check(unbounded, "--uncapacitated").exits(0);
    check(&format!("{unbounded} --ratio 1"), "--one-to-one").exits(0);
    check("linematch solve - || true", "--feasible-only").exits(0);
    check("linematch solve -", "--family ties,edge").exits(0).says("\n  ties ");
    check("true", "--family one-short --feasible-only").exits(2).says("no instance meets");
}

#[test]
fn one_process_for_each_job_answers_all_cases() {
    let folder = folder();
    folder.shell("linematch check --solver 'sh batch' --batch --jobs 2 --cases 40").exits(0);
    assert!((1..=2).contains(&folder.read("starts").lines().count()));

    let run = folder.shell("linematch check --solver 'sh batch --partial' --batch").exits(1);
    folder.shell(run.line("replay:")).exits(1).says("wrong feasibility");
    check("head -1 > /dev/null", "--batch").exits(1).says("ended before it wrote \"end\"");
}

#[test]
fn any_number_of_jobs_finds_the_same_failure() {
    let found = |jobs| check("cut -d, -f1-3 | linematch solve -", jobs).exits(1).out;
    assert_eq!(found("--jobs 1"), found("--jobs 5"));
}

#[test]
fn a_time_budget_ends_a_run_that_has_no_other_end() {
    let run =
        folder().shell("linematch check --solver 'sleep 0.1; linematch solve -' --max-time 0.3");
    let cases = run.line("passed:").split(' ').next().unwrap().parse().unwrap();
    assert!((1..=3).contains(&cases), "{run:#?}");
}

#[test]
fn the_plain_form_has_a_line_for_the_columns() {
    let case = "# linematch format: 3\n# linematch domain: columns\n# on: position y\n\
                # metric: manhattan\n# radius: 9\n# spans: a b\n\
                side,position,y,a,b,capacity\nS,1,2,3,4,1\nT,5,6,4,7,1\n";
    let folder = Folder::with(&[("case.csv", case)]);
    folder.shell("linematch replay case.csv --solver 'cat > seen; echo 8' --input plain").exits(0);
    assert_eq!(folder.read("seen"), "1 1\n2 1 2 9\n1 1 1 2 3 4\n5 1 1 6 4 7\n");
}
