//! Flags whose values are the names of a library enum.

use clap::ValueEnum;
use clap::builder::PossibleValue;

use crate::harness::{Family, Judged, Target};

/// Lets a flag take a library enum by name, without the library's API depending on clap.
#[derive(Clone, Copy)]
pub(super) struct Named<T>(pub T);

macro_rules! named {
    ($type:ty, $all:expr) => {
        impl ValueEnum for Named<$type> {
            fn value_variants<'a>() -> &'a [Self] {
                static ALL: std::sync::OnceLock<Vec<Named<$type>>> = std::sync::OnceLock::new();
                ALL.get_or_init(|| $all.into_iter().map(Named).collect())
            }

            fn to_possible_value(&self) -> Option<PossibleValue> {
                Some(PossibleValue::new(self.0.name()))
            }
        }
    };
}
named!(Family, Family::all());
named!(Judged, Judged::ALL);
named!(Target, Target::all());
