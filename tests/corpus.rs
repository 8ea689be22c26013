//! The committed seeds of every fuzz target.

#[path = "cli/support.rs"]
#[allow(dead_code, reason = "the tests of the command use the rest")]
mod support;

#[test]
fn the_fuzz_corpus_passes() {
    support::replay_in_project("fuzz/corpus");
}
