//! A solver passes only if all that it writes, and how it ends, say so.

use crate::support::{Folder, ROOT, Run};

/// A right solver for a batch, which runs its argument when its input has ended.
const BATCH: &str = r#"cases=0
while read -r line; do
    if [ "$line" != end ]; then echo "$line" >> case.$$; continue; fi
    linematch solve - < case.$$ 2> /dev/null || echo infeasible
    rm case.$$; echo end; cases=$((cases + 1))
done
eval "$1""#;
const LEAK: &str = "echo ==1==ERROR: LeakSanitizer: detected memory leaks >&2";

fn shell(solver: &str, command: &str) -> Run {
    let files = [("batch", BATCH), ("solver", solver), ("a.csv", "side,position\nS,0\nT,5\n")];
    Folder::with(&files).shell(&format!("linematch {command} --solver 'sh solver'"))
}

#[test]
fn the_end_of_a_batch_is_judged() {
    let leaks = format!("exec sh batch '{LEAK}'");
    for (command, code) in [("check --cases 5", 1), ("replay a.csv", 1), ("shrink a.csv", 0)] {
        shell(&leaks, &format!("{command} --batch")).exits(code).says("detected memory leaks");
    }
    let check =
        |ending: &str| shell(&format!("exec sh batch '{ending}'"), "check --cases 5 --batch");
    check("true").exits(0);
    check("kill -ABRT $$").exits(1).says("after its last answer").says("2 points");
    check("test $cases = 1").exits(1).says("though after no case alone");
}

#[test]
fn a_sanitizer_fails_a_solver_that_goes_on() {
    let report = "echo a.c:3:5: runtime error: signed integer overflow >&2";
    shell(&format!("{report}; linematch solve -"), "check").exits(1).says("signed integer");
    shell(&format!("{report}; exec sh batch true"), "check --cases 3 --batch")
        .exits(1)
        .says("signed integer");
}

#[test]
fn only_names_make_a_header() {
    let replay = |first: &str, flags: &str| {
        shell(&format!("echo '{first}'; echo s1,t1"), &format!("replay a.csv {flags}"))
    };
    for first in
        ["-1 -1", "free(): invalid pointer", "s0,t0", "s-1,t-1", "None,None", "Segmentation fault"]
    {
        replay(first, "").exits(1);
        replay(first, "--input plain").exits(1);
    }
    for first in ["s,t", "supplier,customer,km", "\"S id\",\"T id\"", "row col"] {
        replay(first, "").exits(0);
    }
}

#[test]
fn a_crash_does_not_say_that_a_case_is_infeasible() {
    let replay = |solver: &str| {
        let folder = Folder::with(&[
            ("solver", solver),
            ("a.csv", "side,position,capacity\nS,0,1\nT,5,1\nT,6,1\n"),
        ]);
        folder.shell("linematch replay a.csv --solver 'sh solver'")
    };
    replay("echo s,t; exit 3").exits(0);
    replay("echo s1,t1; exit 3").exits(1).says("writes pairs");
    replay("echo 'Traceback (most recent call last):' >&2; exit 3").exits(1).says("crash");
    replay("echo infeasible; kill -SEGV $$").exits(1).says("crash");
}

#[test]
fn a_crash_keeps_its_message() {
    let solver = "(seq 50; echo panicked at a.rs:1:1:; echo index out of bounds; seq 90; echo last) >&2; exit 101";
    shell(solver, "replay a.csv").exits(1).says("index out of bounds").says("last");
}

#[test]
fn a_slow_solver_is_not_called_hung() {
    for command in ["check", "replay a.csv"] {
        let run = shell("sleep 0.4; linematch solve -", &format!("{command} --timeout 0.2"));
        run.exits(1).says("FAILED: too slow");
    }
}

#[test]
fn a_flag_overrules_the_promise_of_a_case_file() {
    let points = "side,position,demand,capacity\nS,0,1,1\nT,100,0,1\nT,101,0,1\n";
    for (note, flag) in [("tolerance: 0.1", "--tolerance 0"), ("judge: count", "--judge cost")] {
        let folder = Folder::with(&[(
            "a.csv",
            format!("# linematch format: 1\n# linematch {note}\n{points}"),
        )]);
        folder.shell("linematch replay a.csv --solver 'echo s1,t2'").exits(0);
        folder.shell(&format!("linematch replay a.csv --solver 'echo s1,t2' {flag}")).exits(1);
    }
    let folder = Folder::with(&[(
        "a.csv",
        format!("# linematch format: 1\n# linematch timeout: 9\n{points}"),
    )]);
    folder.shell("linematch replay a.csv --solver 'sleep 0.3; echo 100' --timeout 0.1").exits(1);
}

#[test]
fn a_solver_is_posed_all_of_our_own_regressions() {
    let command = format!("linematch replay {ROOT}/tests/regressions --solver 'linematch solve -'");
    Folder::empty().shell(&format!("{command} --max-skipped 0")).exits(0);
}
