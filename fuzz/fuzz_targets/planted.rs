//! Fuzzes the wrong solver that `WRONG_SOLVER` names, to show that the harness finds faults.
#![no_main]

use std::sync::LazyLock;

use linematch::harness::{self, Input, Options};

#[path = "../../tests/wrong/mod.rs"]
pub mod wrong;

static PLANTED: LazyLock<(Options, &wrong::Wrong)> = LazyLock::new(|| {
    let wrong = wrong::named(&std::env::var("WRONG_SOLVER").unwrap_or_default());
    let command = format!("cargo run -q --example wrong-solver {}", wrong.name);
    (wrong.options().command(command), wrong)
});

libfuzzer_sys::fuzz_target!(|input: Input<'_>| harness::fuzz(&PLANTED.0, input, PLANTED.1.solve));
