//! Holds what has been released. If one of these fails, a user's program would break: mend the
//! change, and leave the test alone.

#[cfg(all(unix, feature = "cli"))]
mod command;
#[cfg(feature = "harness")]
mod harness;
mod library;
mod study;
#[cfg(all(unix, feature = "cli"))]
#[path = "../cli/support.rs"]
#[allow(dead_code, reason = "the tests of the command use the rest")]
mod support;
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
