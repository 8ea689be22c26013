#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| linematch::harness::Target::Study.fuzz_bytes(bytes));
