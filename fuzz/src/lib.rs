//! What the fuzz targets share.

/// Defines the fuzz target for one of linematch's [`Target`](linematch::harness::Target)s.
///
/// Each makes its own instance of the same bytes, so each has a type of its own, whose `Debug` is
/// what `cargo fuzz fmt` prints.
#[macro_export]
macro_rules! target {
    ($name:ident) => {
        use libfuzzer_sys::arbitrary::{self, Arbitrary, Unstructured};
        use linematch::harness::{Input, Target};

        struct Case<'a>(Input<'a>);

        impl<'a> Arbitrary<'a> for Case<'a> {
            fn arbitrary(data: &mut Unstructured<'a>) -> arbitrary::Result<Self> {
                Input::arbitrary(data).map(Case)
            }
        }

        impl std::fmt::Debug for Case<'_> {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                write!(f, "{}", Target::$name.decode(self.0))
            }
        }

        libfuzzer_sys::fuzz_target!(|case: Case<'_>| Target::$name.fuzz(case.0));
    };
}
