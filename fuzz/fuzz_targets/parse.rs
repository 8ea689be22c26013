#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| linematch::harness::fuzz_parse(bytes));
