//! Keeps the case at hand in a file, for an abort or a stack overflow leaves no time to write it.

use std::cell::RefCell;
use std::fs::{self, File};
use std::io::{Seek, Write};
use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};

use crate::harness::failure::failures_folder;

/// The file is removed when this is dropped. Testing goes on even if there can be no file.
pub(super) struct Unfinished(Option<(File, PathBuf)>);

impl Unfinished {
    pub fn new(prefix: &str, extension: &str) -> Unfinished {
        static MADE: AtomicUsize = AtomicUsize::new(0);
        let (process, nth) = (std::process::id(), MADE.fetch_add(1, Ordering::Relaxed));
        let folder = failures_folder();
        let path = folder.join(format!("{prefix}-unfinished-{process}-{nth}.{extension}"));
        let file = fs::create_dir_all(folder).and_then(|()| File::create_new(&path));
        Unfinished(file.ok().map(|file| (file, path)))
    }

    pub fn hold(&self, contents: &[u8]) {
        if let Some((file, _)) = &self.0 {
            let mut file: &File = file;
            let written = file.rewind().and_then(|()| file.write_all(contents));
            _ = written.and_then(|()| file.set_len(contents.len() as u64));
        }
    }
}

thread_local!(static FOR_FUZZING: RefCell<Option<Unfinished>> = const { RefCell::new(None) });

/// For an engine that calls once for each input: one file serves until the thread ends. Without a
/// sanitizer, libFuzzer keeps no input of a stack overflow.
pub(super) fn hold_for_fuzzing(prefix: &str, extension: &str, contents: &[u8]) {
    FOR_FUZZING.with_borrow_mut(|file| {
        file.get_or_insert_with(|| Unfinished::new(prefix, extension)).hold(contents);
    });
}

pub(super) fn release_for_fuzzing() {
    FOR_FUZZING.take();
}

impl Drop for Unfinished {
    fn drop(&mut self) {
        if let Some((_, path)) = self.0.take() {
            _ = fs::remove_file(path);
        }
    }
}
