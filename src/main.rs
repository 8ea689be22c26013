//! The `linematch` command.

fn main() -> std::process::ExitCode {
    linematch::cli::run()
}
