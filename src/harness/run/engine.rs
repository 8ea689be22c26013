//! Runs a target on one input, for libFuzzer or any other engine.

use std::cell::RefCell;

use super::child::{Role, serve_target};
use super::mix::Mix;
use super::unfinished::{hold_for_fuzzing, release_for_fuzzing};
use super::watchdog::watching;
use crate::harness::failure::{Failure, Origin, Subject, Trial};
use crate::harness::generate::Input;
use crate::harness::instance::Instance;
use crate::harness::properties::{Fault, Target, panics};

impl Target {
    /// Judges one instance, if it is small enough for this target.
    ///
    /// ```
    /// # use linematch::harness::{Family, Target};
    /// Target::Differential.check(&Family::Ties.instance(30, 0))?;
    /// # Ok::<(), Box<dyn std::error::Error + Send + Sync>>(())
    /// ```
    ///
    /// # Errors
    /// The failure, shrunk and written to a file. A hang is reported too, but ends the process.
    pub fn check(self, instance: &Instance) -> Result<(), Failure> {
        self.run(Subject::Instance(instance.clone()), None)
    }

    /// The body of a libFuzzer target. It reports its mix now and then, and on a failure prints
    /// the report and aborts, so that libFuzzer keeps the input.
    ///
    /// ```
    /// # use linematch::harness::{Input, Target};
    /// // In a fuzz target: fuzz_target!(|input: Input<'_>| Target::Floats.fuzz(input));
    /// Target::Floats.fuzz(Input::new(b"any bytes").unwrap());
    /// ```
    pub fn fuzz(self, input: Input<'_>) {
        if self.takes_bytes() && self != Target::Parse {
            return self.fuzz_bytes(input.bytes);
        }
        self.begin_fuzz_step(input.bytes);
        let instance = self.decode(input);
        fuzz_step(input, &instance, self.run(Subject::Instance(instance.clone()), Some(input)));
    }

    /// The same for the targets that take any bytes, and so need no [`Input`].
    #[doc(hidden)]
    pub fn fuzz_bytes(self, bytes: &[u8]) {
        self.begin_fuzz_step(bytes);
        self.run(Subject::Bytes(bytes.to_vec()), None).unwrap_or_else(|failure| abort(&failure));
    }

    fn begin_fuzz_step(self, bytes: &[u8]) {
        // A child ends by being killed, and so would leave its file behind.
        serve_target();
        hold_for_fuzzing(self.name(), "bin", bytes);
    }

    /// `input` is what the subject was made of.
    pub(super) fn run(self, subject: Subject, input: Option<Input<'_>>) -> Result<(), Failure> {
        serve_target();
        panics::install_hook();
        let origin = input.map(|input| Origin::FuzzInput(input.bytes.to_vec()));
        let trial = Trial { origin, ..Trial::of_target(self) };
        self.test_watched(&subject, &trial).map_err(|fault| {
            let found = Failure::new(subject, fault, trial.clone());
            found.shrunk(&|subject, _| self.test_watched(subject, &trial)).kept()
        })
    }

    pub(super) fn test_watched(self, subject: &Subject, trial: &Trial) -> Result<(), Fault> {
        watching(Role::Target(self), trial, subject.clone(), || subject.test(self))
    }
}

/// The body of the libFuzzer target `parse`, which takes its bytes as they are.
///
/// ```
/// # use linematch::harness::fuzz_parse;
/// fuzz_parse(b"side,position\nS,1\nT,soon\n");
/// ```
pub fn fuzz_parse(bytes: &[u8]) {
    Target::Parse.fuzz_bytes(bytes);
}

pub(super) fn fuzz_step(input: Input<'_>, instance: &Instance, result: Result<(), Failure>) {
    thread_local!(static MIX: RefCell<Mix> = RefCell::default());
    result.unwrap_or_else(|failure| abort(&failure));
    MIX.with_borrow_mut(|mix| {
        mix.record(input.family(), instance);
        // libFuzzer ends a run without telling its target, so report at every doubling.
        if mix.cases() >= 1024 && mix.cases().is_power_of_two() {
            eprintln!("mix: {mix}");
        }
    });
}

fn abort(failure: &Failure) -> ! {
    release_for_fuzzing();
    eprintln!("\n{failure}");
    std::process::abort()
}
