//! `linematch check`, with shell commands for solvers.

use crate::support::Folder;

#[test]
fn our_own_solver_passes() {
    Folder::empty()
        .shell("linematch check --solver 'linematch solve -' --cases 80 --demands --extreme")
        .prints("")
        .says("passed: 80 instances");
}

#[test]
fn windows_are_posed_as_notes_that_a_solver_must_heed() {
    let check = |solver: &str| {
        Folder::empty()
            .shell(&format!("linematch check --solver '{solver}' --cases 80 --windows --extreme"))
    };
    check("linematch solve -").prints("").says("have a window, which binds in");
    check("grep -v window | linematch solve -").exits(1).says("# window: ");
}

#[test]
fn any_demands_are_posed_in_the_formats_of_the_line() {
    let command = "linematch check --solver 'linematch solve -' --cases 80 --any-demands --windows";
    Folder::empty().shell(command).prints("").says("have general demands");
}

#[test]
fn shares_and_negative_ends_are_posed_in_the_windows_note() {
    let folder = Folder::empty();
    let check = |solver: &str, flags: &str| {
        folder.shell(&format!("linematch check --solver '{solver}' --cases 80 {flags}"))
    };
    check("linematch solve -", "--relative --shifted --extreme").prints("").says("a negative end");
    check("linematch solve -", "--replace --relative --floats").prints("").says("general demands");

    let run = check("sed s/%//g | linematch solve -", "--relative").exits(1).says("%");
    assert!(run.out.contains("# linematch domain: windows relative\n"), "{run:#?}");
    folder.shell(run.line("replay:")).exits(1);
}

#[test]
fn a_solver_is_posed_a_share_only_under_its_domain() {
    let solver = "grep -qx \"1 1 1 0 0 -1 -1 -1 0 1 1 1 10\" && echo 7";
    let replay = |notes: &str| {
        Folder::empty().shell(&format!(
            "printf '# linematch format: 2\\n{notes}\\nside,position\\nS,70\\nT,77\\n' > case.csv
             linematch replay case.csv --input plain --solver '{solver}'",
        ))
    };
    replay("# window: -1 10%%")
        .exits(1)
        .says("only with the note \"# linematch domain: relative shifted");
    replay("# window: -1 10%%\\n# linematch domain: relative shifted").exits(0);
    replay("# window: 0 0.5+10%%").exits(2).says("a case's window must fit");
}

#[test]
fn columns_are_posed_in_format_3_which_solve_reads() {
    let folder = Folder::empty();
    let check =
        |solver: &str| folder.shell(&format!("linematch check --solver '{solver}' --columns"));
    for flags in ["", "--windows --any-demands"] {
        folder
            .shell(&format!(
                "linematch check --solver 'linematch solve -' --columns --cases 150 {flags}"
            ))
            .exits(0);
    }

    let run = check("grep -v ^# | linematch solve -").exits(1).says("wrong cost");
    assert!(run.out.starts_with("# linematch format: 3\n# on: position"), "{run:#?}");
    folder.shell(run.line("replay:")).exits(1).says("wrong cost");
}

#[test]
fn infeasible_may_be_printed_instead_of_signalled() {
    Folder::empty()
        .shell("linematch check --solver 'linematch solve - || echo Infeasible' --cases 80")
        .exits(0)
        .says("one-short");
}

#[test]
fn each_kind_of_failure_has_its_own_verdict() {
    for (solver, verdict) in [
        (
            "cut -d, -f1,2,4,5 | sed \"1s/^/position,/; 1!s/^/0,/\" | linematch solve -",
            "wrong cost",
        ),
        ("echo s1,t1; echo s1,t1", "invalid pairs: a pair is repeated"),
        ("echo s1,t0", "invalid pairs: a pair names no point"),
        ("true", "invalid pairs: a demand is not met"),
        ("exit 3", "wrong feasibility"),
        ("echo oops >&2; exit 7", "crash: the solver ended with exit status: 7\n  detail:    oops"),
        ("kill -KILL $$", "crash"),
        ("yes s1,t1", "endless output"),
        ("echo hello", "unreadable output"),
    ] {
        let folder = Folder::empty();
        let run = folder
            .shell(&format!("linematch check --solver '{solver}'"))
            .exits(1)
            .says(&format!("FAILED: {verdict}"));
        assert!(
            run.out.starts_with("# linematch format: 1\n# expect: ")
                && run.out.lines().count() <= 10,
            "{run:#?}"
        );
        folder.shell(run.line("replay:")).exits(1).says(verdict);
    }
}

#[test]
fn a_hang_is_stopped_with_all_that_it_started() {
    let folder = Folder::empty();
    let run = folder.shell(
        "linematch check --solver '(sleep 3.2; touch survivor) & sleep 60' --timeout 0.2; true",
    );
    run.exits(1).says("FAILED: hang");
    folder.shell("sleep 3.4; test ! -e survivor").exits(0);
}

#[test]
fn a_command_that_does_not_exist_is_bad_usage() {
    Folder::empty().run("check --solver no-such-solver").exits(2).says("cannot run");
}
