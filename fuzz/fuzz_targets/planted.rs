//! Fuzzes the wrong solver that `WRONG_SOLVER` names, to show that the harness finds faults.
#![no_main]

use std::sync::LazyLock;

use libfuzzer_sys::arbitrary::{Arbitrary, Unstructured};
use linematch::harness::{Input, Matrix, fuzz, fuzz_assignment};

#[path = "../../tests/wrong/mod.rs"]
pub mod wrong;

static NAME: LazyLock<String> = LazyLock::new(|| std::env::var("WRONG_SOLVER").unwrap_or_default());

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let command = format!("cargo run -q --example wrong-solver {}", *NAME);
    if let Some(wrong) = wrong::matrices::named(&NAME) {
        if let Ok(matrix) = Matrix::arbitrary_take_rest(Unstructured::new(bytes)) {
            fuzz_assignment(&wrong.options().command(command), matrix, wrong.solve);
        }
    } else if let Some(input) = Input::new(bytes) {
        let wrong = wrong::named(&NAME);
        fuzz(&wrong.options().command(command), input, wrong.solve);
    }
});
