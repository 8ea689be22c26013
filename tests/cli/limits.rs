//! What happens when the system, and not the input, stands in the way.

use std::io::Write;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use crate::support::{Folder, solve};

const POINTS: &str = "side,position\nS,0\nT,1\n";

#[test]
fn a_dangling_link_is_written_through_and_a_folder_is_no_file() {
    let folder = Folder::with(&[("f", POINTS), ("deep/keep", "")]);
    folder
        .shell("ln -s ../real deep/link; linematch solve f -o deep/link; test -L deep/link")
        .exits(0);
    assert_eq!(folder.read("real"), "s,t,distance\n1,2,1\n");
    for path in ["new/", "new/.", "f/"] {
        folder.run(&format!("solve f -o {path}")).exits(2).says(path);
    }
    folder.shell("ln -s loop loop; linematch solve f -o loop").exits(2);
    folder.run("solve f --plot p.PNG").exits(2).says(".svg");
    assert_eq!(folder.list(""), ["deep", "f", "loop", "real"]);
}

#[test]
fn a_signal_leaves_no_temporary_file() {
    // The plot is written first, and waits under its temporary name for a pipe that nobody reads.
    let script = "mkfifo pipe; linematch solve f --plot p.svg -o pipe &
        until ls -A | grep -q '^.linematch-'; do sleep 0.02; done
        kill -TERM $!; wait $!";
    let folder = Folder::with(&[("f", POINTS)]);
    folder.shell(script).exits(143);
    assert_eq!(folder.list(""), ["f", "pipe"]);
}

#[cfg(target_os = "linux")]
#[test]
fn a_verdict_that_cannot_be_written_is_an_error() {
    let folder = Folder::with(&[("f", POINTS), ("p", "1,2\n")]);
    for command in ["verify f p", "replay f", "encode f --into corpus"] {
        folder.shell(&format!("linematch {command} >/dev/full")).exits(2).says("standard output");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn running_out_of_memory_is_an_error() {
    let limited = |command: &str| Folder::empty().shell(&format!("ulimit -v 200000; {command}"));
    limited("linematch generate --points 100000000").exits(2).says("error: out of memory");
    limited("yes 1,2 | linematch solve -").exits(2).says("memory");
    // This text fits, but its points do not.
    limited("echo 1 >t; yes 1 | head -n 12000000 | linematch solve - t").exits(2).says("memory");
}

#[test]
fn only_the_first_infeasible_strata_are_listed() {
    let rows: String = (0..500).map(|stratum| format!("S,0,{stratum}\n")).collect();
    let run =
        solve(format!("side,position,g\n{rows}"), "--by g").exits(3).says("and 490 more strata");
    assert!(run.err.lines().count() < 15);
}

#[test]
fn a_message_holds_no_control_character() {
    let run = Folder::empty().run("solve \x1b[2J").exits(2).says(r"\u001b[2J");
    assert!(!run.err.contains('\x1b'));
}

#[test]
fn a_file_that_grows_while_it_is_read_is_refused() {
    let folder = Folder::with(&[("f", POINTS.to_owned() + &"T,1\n".repeat(1 << 22))]);
    let file = std::fs::File::options().append(true).open(folder.path("f")).unwrap();
    let is_done = AtomicBool::new(false);
    let is_refused = std::thread::scope(|scope| {
        scope.spawn(|| {
            while !is_done.load(Relaxed) {
                (&file).write_all(b"\n").unwrap();
            }
        });
        // A run may happen to fall between two writes. It then stops at the missing column.
        let is_refused =
            (0..20).any(|_| folder.run("solve f --side none").err.contains("changed while"));
        is_done.store(true, Relaxed);
        is_refused
    });
    assert!(is_refused);
}
