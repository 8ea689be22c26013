#![no_main]

use linematch::harness::{Input, Target};

libfuzzer_sys::fuzz_target!(|input: Input<'_>| Target::Windows.fuzz(input));
