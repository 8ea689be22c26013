#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| linematch::harness::Target::Outputs.fuzz_bytes(bytes));
