//! Runs the targets of the crate `linematch-selftest`, which take bytes and make no instance.

use proptest::prelude::BoxedStrategy;

use super::child::{Role, serve};
use super::engine::{TargetRun, abort};
use super::twin::run_proptest;
use super::unfinished::{Unfinished, hold_for_fuzzing};
use crate::harness::failure::{Failure, Setup, Subject, Tested};
use crate::harness::properties::{Fault, catching, install_hook};

/// A named property of any bytes.
#[derive(Clone, Copy)]
pub struct ByteTarget {
    /// That of its fuzz target.
    pub name: &'static str,
    /// It may panic.
    pub property: fn(&[u8]) -> Result<(), Fault>,
    /// What its twin draws.
    pub twin_inputs: fn() -> BoxedStrategy<Vec<u8>>,
}

impl ByteTarget {
    /// Never returns in a child process that is to run this target.
    fn started(self) -> TargetRun<impl Fn(&Subject) -> Result<(), Fault>> {
        let property = move |subject: &Subject| match subject {
            Subject::Bytes(bytes) => catching(|| (self.property)(bytes)),
            _ => unreachable!("this target is given only bytes"),
        };
        let (role, setup) =
            (Role::Target(self.name), Setup::in_engine(Tested::SelfTest(self.name)));
        serve(role, |subject| _ = property(subject));
        TargetRun { role, setup, property }
    }

    /// For the start of a command that calls [`shrink`](Self::shrink).
    pub fn serve_if_child(self) {
        install_hook();
        self.started();
    }

    /// As [`Target::check`](crate::harness::Target::check).
    pub fn check(self, bytes: &[u8]) -> Result<(), Failure> {
        self.started().run(Subject::Bytes(bytes.to_vec()))
    }

    /// The same for a command, which survives a hang or an abort.
    pub fn shrink(self, bytes: &[u8]) -> Result<(), Failure> {
        self.started().run_after_child(Subject::Bytes(bytes.to_vec()), true).map_err(Failure::kept)
    }

    /// As [`Target::fuzz`](crate::harness::Target::fuzz).
    pub fn fuzz(self, bytes: &[u8]) {
        let target = self.started();
        hold_for_fuzzing(self.name, "bin", bytes);
        target.run(Subject::Bytes(bytes.to_vec())).unwrap_or_else(|failure| abort(&failure));
    }

    /// As [`Target::proptest`](crate::harness::Target::proptest).
    pub fn proptest(self, cases: u32, regressions: &'static str) -> Result<(), Failure> {
        let (target, unfinished) = (self.started(), Unfinished::new(self.name, "bin"));
        run_proptest(&(self.twin_inputs)(), cases, regressions, |bytes| {
            unfinished.hold(bytes);
            target.run(Subject::Bytes(bytes.to_vec()))
        })
    }
}
