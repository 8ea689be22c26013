//! Replays stored inputs of these targets, and shrinks each that fails.

use std::path::PathBuf;
use std::process::ExitCode;

use linematch_selftest::{TARGETS, stored};

fn main() -> ExitCode {
    TARGETS.into_iter().for_each(|target| target.serve_if_child());
    let files = Vec::from_iter(std::env::args_os().skip(1).map(PathBuf::from));
    if files.is_empty() {
        eprintln!("usage: linematch-selftest FILE...");
        return 2.into();
    }
    let mut code = 0;
    for path in &files {
        match stored(path).map(|(target, bytes)| target.shrink(&bytes)) {
            Ok(Ok(())) => println!("ok {}", path.display()),
            Ok(Err(failure)) => {
                eprintln!("{}\n{failure}", path.display());
                code = 1;
            }
            Err(cause) => {
                eprintln!("error: {}: {cause}", path.display());
                return 2.into();
            }
        }
    }
    code.into()
}
