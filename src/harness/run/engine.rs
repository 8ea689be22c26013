//! Runs a target on one input, for libFuzzer or any other engine.

use std::cell::RefCell;

use super::child::{Children, Role, serve_target};
use super::mix::Mix;
use super::unfinished::{hold_for_fuzzing, release_for_fuzzing};
use super::watchdog::{time_limit, watching};
use crate::harness::failure::{Failure, Origin, Pace, Setup, Subject, Tested};
use crate::harness::generate::{Family, Input};
use crate::harness::instance::Instance;
use crate::harness::properties::{Fault, Target, install_hook};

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
        self.run(instance, None)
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
        // A child ends by being killed, and so would leave its file behind.
        serve_target();
        hold_for_fuzzing(self.name(), "bin", input.bytes);
        let instance = self.decode(input);
        let result = self.run(&instance, Some(input));
        fuzz_step(input.family(), &Subject::Instance(instance), result);
    }

    /// `input` is what the instance was made of.
    pub(super) fn run(self, instance: &Instance, input: Option<Input<'_>>) -> Result<(), Failure> {
        serve_target();
        let origin = input.map(|input| Origin::FuzzInput(input.bytes.to_vec()));
        let setup = Setup { origin, ..Setup::in_engine(Tested::Target(self)) };
        self.with_setup(setup).run(Subject::Instance(instance.clone()))
    }

    pub(super) fn with_setup(
        self,
        setup: Setup,
    ) -> TargetRun<impl Fn(&Subject) -> Result<(), Fault>> {
        let property = move |it: &Subject| it.instance().map_or(Ok(()), |it| self.test(it));
        TargetRun { role: Role::Target(self.name()), setup, property }
    }
}

/// One of linematch's own properties, with the conditions that it runs under.
pub(super) struct TargetRun<Property> {
    pub role: Role,
    pub setup: Setup,
    pub property: Property,
}

impl<Property: Fn(&Subject) -> Result<(), Fault>> TargetRun<Property> {
    /// An error is the failure, shrunk and written to a file.
    pub fn run(&self, subject: Subject) -> Result<(), Failure> {
        install_hook();
        self.test_watched(&subject).map_err(|fault| {
            let found = Failure::new(subject, fault, self.setup.clone());
            found.shrunk(&|subject, _| self.test_watched(subject)).kept()
        })
    }

    /// A child process goes first, so that a hang or an abort is a failure like any other.
    pub fn run_after_child(&self, subject: Subject, shrinks: bool) -> Result<(), Failure> {
        let children = Children::of_command(self.role);
        let test = |subject: &Subject, pace| {
            children.survive(subject, time_limit(self.role, &self.setup, subject), pace)?;
            // The watchdog would not wait so long.
            if pace == Pace::Patient {
                (self.property)(subject)
            } else {
                self.test_watched(subject)
            }
        };
        test(&subject, Pace::Usual).map_err(|fault| {
            let found = Failure::new(subject, fault, self.setup.clone());
            if shrinks { found.shrunk(&test) } else { found.retried(&test) }
        })
    }

    fn test_watched(&self, subject: &Subject) -> Result<(), Fault> {
        watching(self.role, &self.setup, subject.clone(), || (self.property)(subject))
    }
}

pub(super) fn fuzz_step(family: Option<Family>, subject: &Subject, result: Result<(), Failure>) {
    thread_local!(static MIX: RefCell<Mix> = RefCell::default());
    result.unwrap_or_else(|failure| abort(&failure));
    MIX.with_borrow_mut(|mix| {
        mix.record_subject(family, subject);
        // libFuzzer ends a run without telling its target, so report at every doubling.
        if mix.cases() >= 1024 && mix.cases().is_power_of_two() {
            eprintln!("mix: {mix}");
        }
    });
}

pub(super) fn abort(failure: &Failure) -> ! {
    release_for_fuzzing();
    eprintln!("\n{failure}");
    std::process::abort()
}
