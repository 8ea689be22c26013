#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| linematch_selftest::COSTS.fuzz(bytes));
