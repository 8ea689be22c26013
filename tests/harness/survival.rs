//! What happens to the process that runs the harness: hangs, aborts, files and the panic hook.
//!
//! Each test runs one of the ignored ones in a process of its own.

use std::path::Path;
use std::process::Command;
use std::time::Duration;

use linematch::harness::{Answer, Family, Instance, Options, Target, check, solve_by_flow};

/// Whether it passed, and its standard error.
fn run(test: &str, failures: &Path) -> (bool, String) {
    let output = Command::new(std::env::current_exe().unwrap())
        .args([&format!("survival::{test}"), "--exact", "--ignored", "--nocapture"])
        .env("LINEMATCH_FAILURES", failures)
        .output()
        .unwrap();
    (output.status.success(), String::from_utf8_lossy(&output.stderr).into_owned())
}

/// The other tests' subjects do nothing under a plain `cargo test -- --ignored`.
fn is_subject() -> bool {
    std::env::var_os("LINEMATCH_FAILURES").is_some()
}

fn cases_in(folder: &Path) -> Vec<String> {
    let read = |entry: std::io::Result<std::fs::DirEntry>| std::fs::read(entry.unwrap().path());
    let files = std::fs::read_dir(folder).unwrap().map(read);
    files.map(|bytes| String::from_utf8_lossy(&bytes.unwrap()).into_owned()).collect()
}

fn points(case: &str) -> usize {
    case.lines().filter(|line| line.contains(",S,") || line.contains(",T,")).count()
}

#[test]
#[ignore = "it ends its process"]
fn hangs_from_five_points() {
    let options = Options::new().cases(2).timeout(Duration::from_secs(1));
    let solver = |instance: &Instance| {
        while is_subject() && instance.len() >= 5 {
            std::thread::park();
        }
        solve_by_flow(instance)
    };
    check(&options.max_points(12), solver).unwrap();
}

#[test]
fn a_hang_is_written_out_and_shrunk_in_child_processes() {
    let folder = tempfile::tempdir().unwrap();
    let (has_passed, report) = run("hangs_from_five_points", folder.path());
    assert!(!has_passed && report.contains("FAILED: hang"), "{report}");
    assert!(report.contains("5 points, shrunk from 12"), "{report}");
    let sizes: Vec<usize> = cases_in(folder.path()).iter().map(|case| points(case)).collect();
    assert!(sizes.contains(&12) && sizes.contains(&5), "{sizes:?}");
}

#[test]
#[ignore = "it ends its process"]
fn aborts_at_twelve_points() {
    let solver = |instance: &Instance| match instance.len() {
        12 if is_subject() => std::process::abort(),
        _ => solve_by_flow(instance),
    };
    check(&Options::new().cases(2).max_points(12), solver).unwrap();
}

#[test]
fn an_abort_leaves_its_case_behind() {
    let folder = tempfile::tempdir().unwrap();
    assert!(!run("aborts_at_twelve_points", folder.path()).0);
    assert_eq!(cases_in(folder.path()).iter().map(|case| points(case)).collect::<Vec<_>>(), [12]);
}

#[test]
#[ignore = "it ends its process"]
fn takes_a_target_long() {
    // This takes many of the watchdog's naps on any machine.
    if is_subject() {
        Target::Metamorphic.check(&Family::Scores.instance(200_000, 0)).unwrap();
    }
}

#[test]
fn a_target_is_watched_too() {
    let folder = tempfile::tempdir().unwrap();
    let mut subject = Command::new(std::env::current_exe().unwrap())
        .args(["survival::takes_a_target_long", "--exact", "--ignored"])
        .envs([("LINEMATCH_FAILURES", folder.path()), ("LINEMATCH_TIMEOUT", "0.01".as_ref())])
        .stdout(std::process::Stdio::null())
        .stderr(std::process::Stdio::piped())
        .spawn()
        .unwrap();
    // The case is written before it is reported. Shrinking what is only slow would take long.
    let report = std::io::BufReader::new(subject.stderr.take().unwrap());
    let mut lines = std::io::BufRead::lines(report).map_while(Result::ok);
    let is_reported = lines.any(|line| line.starts_with("FAILED: hang in metamorphic"));
    subject.kill().and_then(|()| subject.wait()).unwrap();
    assert!(is_reported);
    assert_eq!(points(&cases_in(folder.path())[0]), 200_000);
}

#[test]
#[ignore = "it looks at its process's panic hook"]
fn fails_without_a_trace() {
    std::panic::set_hook(Box::new(|_| eprintln!("our own hook")));
    let options = Options::new().write_files(false).panic_hook(false);
    assert!(check(&options, |_| -> Answer { panic!("in the solver") }).is_err());
}

#[test]
fn check_can_leave_the_files_and_the_hook_alone() {
    let folder = tempfile::tempdir().unwrap();
    let (has_passed, errors) = run("fails_without_a_trace", &folder.path().join("failures"));
    assert!(has_passed && errors.contains("our own hook"), "{errors}");
    assert_eq!(cases_in(folder.path()), [""; 0]);
}
