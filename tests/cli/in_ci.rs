//! `check` and `replay` pass no solver that they have not tested, and blame none for its surroundings.

use crate::support::{Folder, Run};

const BATCH: &str = r#"while read -r line; do
    if [ "$line" != end ]; then echo "$line" >> case.$$; continue; fi
    sleep "$1"; linematch solve - < case.$$ || echo infeasible
    rm case.$$; echo end
done"#;
const CASE: &str = "side,position\nS,0\nT,7\n";

fn shell(script: &str) -> Run {
    Folder::with(&[("batch", BATCH), ("a.csv", CASE), ("b.csv", "side,position\nS,0\nT,9\n")])
        .shell(script)
}

#[test]
fn skips_are_reported_everywhere_and_may_fail_the_run() {
    let solver =
        "--solver 'cat > case; if grep -q ,9, case; then echo skip; else linematch solve case; fi'";
    shell(&format!("linematch replay a.csv b.csv {solver}")).exits(0).says("50.0% of the 2 posed");
    shell(&format!("linematch replay a.csv b.csv {solver} --max-skipped 49%")).exits(1);
    let run = shell("linematch replay a.csv --solver 'echo skip' --junit r.xml || cat r.xml");
    assert!(run.says("all skipped").out.contains(r#"failures="1" errors="0" skipped="1""#));

    let solver =
        "--solver 'cat > $$; if grep -q t9 $$; then echo skip; else linematch solve $$; fi'";
    let reports = [1, 3].map(|jobs| {
        shell(&format!("linematch check {solver} --cases 20 -j {jobs} --junit r.xml; cat r.xml"))
    });
    let skipped = reports[0].out.matches("<skipped/>").count();
    assert!(reports[0].out.contains(&format!(r#"skipped="{skipped}""#)));
    assert_eq!(reports[0].err, reports[1].err);
    assert!(reports[0].err.starts_with("passed: 20 "));
    assert!(reports[0].err.contains(&format!(" {skipped} more were skipped")));
    let strict = shell(&format!("linematch check {solver} --cases 20 --max-skipped 0.1"));
    strict.exits(1).says("FAILED: too many skipped");
}

#[test]
fn a_total_that_is_nearly_whole_is_told_of_the_flags_for_rounding() {
    let replay = "linematch replay a.csv --solver 'echo 6.999999999999999'";
    assert!(shell(replay).exits(1).out.contains("nearly 7; --floats or --tolerance"));
    assert!(!shell("linematch replay a.csv --solver 'echo 1e-9'").exits(1).out.contains("nearly"));
    shell(&format!("{replay} --tolerance 1e-9")).exits(0);
    shell("linematch replay a.csv --solver 'echo s1,t1; echo 7.0001' --tolerance 0.1%").exits(0);
    shell("linematch replay a.csv --solver 'echo 1' --judge count").exits(0);
}

#[test]
fn flags_that_could_have_no_effect_are_refused() {
    for flags in [
        "--judge count --tolerance 0.1",
        "--tolerance -1",
        "--tolerance nan",
        "--max-skipped 2",
        "--pose windows",
        "--pose window,pairs --replace",
        "--max-position 0 --distinct",
    ] {
        shell(&format!("linematch check --solver 'linematch solve -' {flags}")).exits(2);
    }
    shell("linematch replay a.csv --tolerance 0.1").exits(2).says("--solver");
}

#[test]
fn the_start_of_a_batch_is_not_held_against_an_answer() {
    let replay = "linematch replay a.csv --batch --timeout 1 --solver";
    shell(&format!("{replay} 'sleep 1.5; sh batch 0'")).exits(0);
    assert!(shell(&format!("{replay} 'sh batch 1.5'")).exits(1).out.contains("FAILED: too slow"));
}

#[cfg(target_os = "linux")]
#[test]
fn a_right_solver_passes_whatever_our_parent_has_set_up() {
    let solver = "sleep 9 & (sleep 0.01; exit 1) & linematch solve -";
    // The second is PR_SET_CHILD_SUBREAPER.
    for set_up in
        ["signal.signal(signal.SIGCHLD, signal.SIG_IGN)", "ctypes.CDLL(None).prctl(36, 1)"]
    {
        let parent =
            format!("import ctypes, os, signal, sys; {set_up}; os.execvp('linematch', sys.argv)");
        let run = |words: &str| shell(&format!("python3 -c \"{parent}\" {words}")).exits(0);
        run(&format!("check --solver '{solver}' --cases 20")).says("passed: 20");
        run("replay a.csv");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn no_process_outlives_the_run() {
    let solver = "timeout 60 sh -c \"echo \\$\\$ > pid; exec sleep 60\"; true";
    let state = "sleep 0.2; test -s pid && ! grep -s 'State:.[RS]' /proc/$(cat pid)/status";
    shell(&format!("linematch replay a.csv --timeout 0.5 --solver '{solver}' || true; {state}"))
        .exits(0);
    let quit =
        format!("({} kill -QUIT $PPID) & {solver}", "until test -s pid; do sleep 0.05; done;");
    shell(&format!("ulimit -c 0; linematch replay a.csv --solver '{quit}' || true; {state}"))
        .exits(0);
}
