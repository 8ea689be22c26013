#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| linematch::harness::Target::Times.fuzz_bytes(bytes));
