#![no_main]

use libfuzzer_sys::arbitrary::{self, Arbitrary, Unstructured};

/// All the bytes as they are. `cargo fuzz fmt` prints them as text.
struct File<'a>(&'a [u8]);

impl<'a> Arbitrary<'a> for File<'a> {
    fn arbitrary(data: &mut Unstructured<'a>) -> arbitrary::Result<Self> {
        data.bytes(data.len()).map(File)
    }
}

impl std::fmt::Debug for File<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "b\"{}\"", self.0.escape_ascii())
    }
}

libfuzzer_sys::fuzz_target!(|file: File<'_>| linematch_selftest::PARSE.fuzz(file.0));
