//! Holds what has been released. If one of these fails, a user's program would break: mend the
//! change, and leave the test alone.
//!
//! This program holds the Rust API. `command.rs` runs with the command's other tests, and the
//! bindings' scripts run `test_python.py` and `test-r.R`.

#[cfg(feature = "harness")]
mod harness;
mod library;
mod study;
#[cfg(feature = "table")]
mod table;
mod windows;

/// Compiles only if each type has all the traits.
macro_rules! implements {
    ($traits:tt: $($type:ty),+) => { $(implements!(@one $traits $type);)+ };
    (@one [$($bound:tt)+] $type:ty) => {
        const _: fn() = || {
            fn has_traits<T: $($bound)+>() {}
            has_traits::<$type>();
        };
    };
}
use implements;
