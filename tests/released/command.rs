//! Runs the commands of each release's transcript, which `scripts/record-release` filled with what
//! that release printed.
//!
//! The exit code and standard output must be the same, except that JSON may gain keys. Standard
//! error may gain lines, and the mix of a seed's cases may change. What a release refused as unsupported must now be answered.

use serde_json::Value;

use crate::support::{Folder, Run};

#[test]
fn the_command_prints_what_3ba204c_did() {
    run_transcript(include_str!("3ba204c.txt"), 80);
}

#[test]
fn the_command_prints_what_e41a061_did() {
    run_transcript(include_str!("e41a061.txt"), 70);
}

fn run_transcript(transcript: &str, fewest_steps: usize) {
    let folder = Folder::empty();
    let steps: Vec<&str> = transcript.split("\n$ ").skip(1).collect();
    assert!(steps.len() > fewest_steps);
    for step in steps {
        let (command, recorded) = step.split_once('\n').unwrap();
        let stream = |tag: &str| -> String {
            let lines = recorded.lines().filter_map(|line| line.strip_prefix(tag));
            lines.map(|line| format!("{line}\n")).collect()
        };
        let code = stream("exit ").trim().parse().unwrap();
        let released = Run { code, out: stream("out|"), err: stream("err|") };
        let now = folder.shell(command);
        assert!(keeps(&released, &now), "$ {command}\nreleased: {released:#?}\nnow: {now:#?}");
    }
}

fn keeps(released: &Run, now: &Run) -> bool {
    if released.code == 2 && released.err.contains(": unsupported: ") {
        return [0, 3].contains(&now.code);
    }
    let keeps_output = match [&released.out, &now.out].map(|text| serde_json::from_str(text)) {
        [Ok(old @ Value::Object(_)), Ok(new)] => keeps_keys(&old, &new),
        _ => released.out == now.out,
    };
    let mut unread = now.err.lines();
    let keeps_messages = match released.err.starts_with("passed: ") {
        true => outline_of_mix(&released.err) == outline_of_mix(&now.err),
        false => released.err.lines().all(|line| unread.any(|it| it == line)),
    };
    released.code == now.code && keeps_output && keeps_messages
}

/// The count of cases, the words of the first line, and the number of lines.
fn outline_of_mix(report: &str) -> (Option<&str>, String, usize) {
    let words = report.chars().take_while(|&it| it != '\n').filter(|it| !it.is_ascii_digit());
    (report.split(',').next(), words.collect(), report.lines().count())
}

fn keeps_keys(old: &Value, new: &Value) -> bool {
    match (old, new) {
        (Value::Object(old), Value::Object(new)) => {
            old.iter().all(|(key, old)| new.get(key).is_some_and(|new| keeps_keys(old, new)))
        }
        (Value::Array(old), Value::Array(new)) => {
            old.len() == new.len() && old.iter().zip(new).all(|(old, new)| keeps_keys(old, new))
        }
        _ => old == new,
    }
}

#[test]
fn only_additions_pass_the_comparison() {
    let run = |code, out: &str, err: &str| Run { code, out: out.into(), err: err.into() };
    let released = run(0, r#"{"pairs": [{"s": 1}]}"#, "a\nb\n");
    assert!(keeps(&released, &run(0, r#"{"pairs": [{"s": 1, "t": 2}], "x": 3}"#, "a\nx\nb\n")));
    for broken in [
        run(1, &released.out, &released.err),
        run(0, r#"{"pairs": [{"s": 2}]}"#, &released.err),
        run(0, r#"{"pairs": [{"s": 1}, {"s": 1}]}"#, &released.err),
        run(0, "{}", &released.err),
        run(0, &released.out, "b\na\n"),
    ] {
        assert!(!keeps(&released, &broken), "{broken:?}");
    }
    assert!(!keeps(&run(0, "s,t\n", ""), &run(0, "s,t\n1,2\n", "")));
}
