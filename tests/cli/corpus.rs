//! The committed seeds of every fuzz target.

use std::path::Path;

use crate::support::{ROOT, replay_in_project};

#[test]
fn the_fuzz_corpus_passes() {
    // A packaged crate has this file, and cannot hold fuzz/, which is a crate of its own.
    if !Path::new(ROOT).join("Cargo.toml.orig").exists() {
        replay_in_project("fuzz/corpus");
    }
}
