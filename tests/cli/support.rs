//! Runs the command in a folder of its own.

use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

pub const BINARY: &str = env!("CARGO_BIN_EXE_linematch");
pub const ROOT: &str = env!("CARGO_MANIFEST_DIR");

pub struct Folder(tempfile::TempDir);

#[derive(Debug)]
pub struct Run {
    pub code: i32,
    pub out: String,
    pub err: String,
}

impl Folder {
    pub fn with<T: AsRef<[u8]>>(files: &[(&str, T)]) -> Folder {
        let folder = Folder::empty();
        files.iter().for_each(|(name, contents)| folder.write(name, contents));
        folder
    }

    pub fn empty() -> Folder {
        Folder(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), contents).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn list(&self, name: &str) -> Vec<String> {
        let entries = std::fs::read_dir(self.path(name)).unwrap();
        let mut names: Vec<_> =
            entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    /// A program that finds `linematch` on its path, and keeps its failures in this folder.
    pub fn command(&self, program: &str) -> Command {
        let beside = PathBuf::from(BINARY).with_file_name("");
        let inherited = std::env::var_os("PATH").unwrap_or_default();
        let path =
            std::env::join_paths([beside].into_iter().chain(std::env::split_paths(&inherited)));
        let mut command = Command::new(program);
        command
            .current_dir(self.path(""))
            .env("PATH", path.unwrap())
            .env("LINEMATCH_FAILURES", "failures");
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    pub fn run(&self, words: &str) -> Run {
        finish(self.command(BINARY).args(words.split_whitespace()), b"")
    }

    pub fn shell(&self, script: &str) -> Run {
        finish(self.command("sh").args(["-ec", script]), b"")
    }
}

fn finish(command: &mut Command, input: &[u8]) -> Run {
    let mut child = command.spawn().unwrap();
    // A command that fails early does not read its input.
    _ = child.stdin.take().unwrap().write_all(input);
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run { code: output.status.code().unwrap(), out: text(output.stdout), err: text(output.stderr) }
}

/// Solves one file, given on standard input.
pub fn solve(file: impl AsRef<[u8]>, flags: &str) -> Run {
    finish(
        Folder::empty().command(BINARY).args(["solve", "-"]).args(flags.split_whitespace()),
        file.as_ref(),
    )
}

/// Solves a file for S and a file for T. The flags are as a shell takes them.
pub fn solve_two(s: &str, t: &str, flags: &str) -> Run {
    let words = flags.split('\'').enumerate().flat_map(|(nth, part)| match nth % 2 {
        0 => part.split_whitespace().collect(),
        _ => vec![part],
    });
    let folder = Folder::with(&[("s", s), ("t", t)]);
    finish(folder.command(BINARY).args(["solve", "s", "t"]).args(words), b"")
}

/// Replays one of the project's own folders, all of which must pass.
pub fn replay_in_project(path: &str) {
    let output =
        Folder::empty().command(BINARY).current_dir(ROOT).args(["replay", path]).output().unwrap();
    let report = String::from_utf8_lossy(&output.stdout);
    let failures: Vec<_> = report.lines().filter(|line| !line.starts_with("ok ")).collect();
    assert!(
        output.status.success(),
        "{}\n{}",
        failures.join("\n"),
        String::from_utf8_lossy(&output.stderr)
    );
}

impl Run {
    #[track_caller]
    pub fn exits(self, code: i32) -> Run {
        assert_eq!(self.code, code, "{self:#?}");
        self
    }

    /// Standard output or standard error has this text.
    #[track_caller]
    pub fn says(self, text: &str) -> Run {
        assert!(self.out.contains(text) || self.err.contains(text), "{text:?} is not in {self:#?}");
        self
    }

    /// What follows a label on standard error.
    #[track_caller]
    pub fn line(&self, label: &str) -> &str {
        let found = self.err.lines().find_map(|line| line.trim().strip_prefix(label));
        found.unwrap_or_else(|| panic!("{label:?} is not in {self:#?}")).trim()
    }

    #[track_caller]
    pub fn costs(self, total: &str) -> Run {
        let run = self.exits(0);
        assert_eq!(run.line("distance  total").split(',').next(), Some(total), "{run:#?}");
        run
    }

    #[track_caller]
    pub fn has_no_note(self) -> Run {
        assert!(!self.err.contains("note:"), "{self:#?}");
        self
    }

    #[track_caller]
    pub fn prints(self, text: &str) -> Run {
        assert_eq!((self.code, self.out.as_str()), (0, text), "{self:#?}");
        self
    }
}
