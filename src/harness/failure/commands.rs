//! The command lines that a report offers, each fit to be pasted as it stands.

use std::path::Path;

use super::record::Record;
use super::setup::{Origin, Setup, Subject, Tested};

/// A case that is longer is reproduced from its origin, if it has one.
const MOST_BYTES_SPELLED: usize = 4000;

impl Setup {
    pub(super) fn replay_command(&self, subject: &Subject, path: &Path) -> String {
        let (program, flags) = match &self.tested {
            Tested::Closure if subject.matrix().is_some() => {
                return format!("linematch::harness::replay_assignment({path:?}, solver)");
            }
            Tested::Closure => return format!("linematch::harness::replay({path:?}, solver)"),
            Tested::Guest(replay) => return replay(path),
            Tested::SelfTest(_) => return self_test_command(path),
            // Through Cargo, so that a fix in the source is what runs.
            Tested::Target(_) if Path::new("src/harness").exists() => {
                ("cargo run --".to_owned(), String::new())
            }
            Tested::Target(_) => (program(), String::new()),
            Tested::Command(flags) => (program(), format!(" {flags}")),
        };
        let limit = self.conditions.timeout.map(|it| format!(" --timeout {}", it.as_secs_f64()));
        let path = shell_word(&path.to_string_lossy());
        format!("{program} replay {path}{flags}{}", limit.unwrap_or_default())
    }

    /// One line for a POSIX shell that needs no file, so that a CI log is enough.
    pub(super) fn reproducer(&self, subject: &Subject, case: Record) -> String {
        let is_long =
            !matches!(subject, Subject::Bytes(_)) && case.contents.len() > MOST_BYTES_SPELLED;
        let file = match (&self.origin, &self.tested) {
            (Some(Origin::CommandLine(line)), _) if is_long => return line.clone(),
            (Some(Origin::FuzzInput(bytes)), &Tested::Target(target)) if is_long => {
                Record::raw(target.name(), bytes)
            }
            _ => case,
        };
        // `printf` is built into the shell, so the system's limit on arguments does not apply.
        let escaped = file.contents.iter().map(|&byte| match byte {
            b'\n' => r"\n".to_owned(),
            b' '..=b'~' if !br"'%\".contains(&byte) => char::from(byte).to_string(),
            _ => format!(r"\{byte:03o}"),
        });
        let then =
            if let Tested::Closure | Tested::Guest(_) = self.tested { "# then" } else { "&&" };
        let replay = self.replay_command(subject, Path::new(&file.name));
        format!("printf -- '{}' > {} {then} {replay}", escaped.collect::<String>(), file.name)
    }
}

/// Replays an input of a target of the crate `linematch-selftest`, in a checkout.
pub(crate) fn self_test_command(path: &Path) -> String {
    format!("cargo run -p linematch-selftest -- {}", shell_word(&path.to_string_lossy()))
}

/// The command as it was called, for it need not be on the path.
fn program() -> String {
    let called = std::env::args_os().next();
    let ours =
        called.filter(|it| Path::new(it).file_stem().is_some_and(|stem| stem == "linematch"));
    ours.map_or("linematch".to_owned(), |it| shell_word(&it.to_string_lossy()))
}

pub(crate) fn shell_word(text: &str) -> String {
    if !text.is_empty() && text.chars().all(|c| c.is_ascii_alphanumeric() || "/._-".contains(c)) {
        text.to_owned()
    } else if cfg!(windows) {
        format!("\"{}\"", text.replace('"', r#"\""#))
    } else {
        format!("'{}'", text.replace('\'', r"'\''"))
    }
}
