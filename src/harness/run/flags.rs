//! The flags that choose cases, as the command and Python take them: by name, and as text.

use std::fmt::Display;
use std::ops::RangeInclusive;

use super::options::Options;
use crate::harness::generate::Family;
use crate::harness::instance::{Feature, MatrixFeature, seconds, with_switches};

/// One flag of `linematch check`.
pub struct CaseFlag {
    /// Its keyword. The flag is the same with dashes.
    pub name: &'static str,
    pub(crate) value: FlagValue,
    /// Whole sentences, with the names of other flags in backticks.
    pub(crate) help: &'static str,
    /// An error says what the text should have been.
    set: fn(Options, &str) -> Result<Options, String>,
}

pub(crate) enum FlagValue {
    None,
    /// What the help calls it.
    Number(&'static str),
    /// Any of these, with commas between them.
    Names(fn() -> Vec<&'static str>),
}

macro_rules! declare_flags {
    ($($name:ident $(=> $implied:ident)?: $help:literal,)+) => {
        &[$(CaseFlag {
            name: stringify!($name),
            value: FlagValue::None,
            help: $help,
            set: |options, _| Ok(options.$name(true)),
        }),+]
    };
}
const SWITCHES: &[CaseFlag] = with_switches!(declare_flags);

const OTHERS: &[CaseFlag] = &[
    CaseFlag {
        name: "matrix",
        value: FlagValue::None,
        help: "Pose cost matrices to an assignment solver, and not points.",
        set: |options, _| Ok(options.matrix()),
    },
    CaseFlag {
        name: "without",
        value: FlagValue::Names(|| MatrixFeature::usual().map(MatrixFeature::name).collect()),
        help: "Pose no matrix with any of these.",
        set: |options, text| Ok(options.without(named(text, MatrixFeature::usual())?)),
    },
    CaseFlag {
        name: "cases",
        value: FlagValue::Number("N"),
        help: "How many cases to have answered. The default is 300, or 3,000 matrices, or with `max_time` no limit.",
        set: |options, text| Ok(options.cases(whole(text, 1..=u32::MAX.into())? as u32)),
    },
    CaseFlag {
        name: "max_time",
        value: FlagValue::Number("SECONDS"),
        help: "Pose no more cases after this long.",
        set: |options, text| {
            Ok(options.max_time(seconds(text).ok_or("it must be a number above 0")?))
        },
    },
    CaseFlag {
        name: "seed",
        value: FlagValue::Number("N"),
        help: "The same seed poses the same cases. The default is 0.",
        set: |options, text| Ok(options.seed(whole(text, 0..=u64::MAX)?)),
    },
    CaseFlag {
        name: "max_points",
        value: FlagValue::Number("N"),
        help: "The size of the last and largest case. The default is 80.",
        set: |options, text| Ok(options.max_points(whole(text, 2..=1_000_000)? as usize)),
    },
    CaseFlag {
        name: "max_position",
        value: FlagValue::Number("N"),
        help: "Pose no position, or ordinary cost, further than this from 0. The default is ten million, or with `extreme` no limit.",
        set: |options, text| Ok(options.max_position(whole(text, 0..=u64::MAX)?)),
    },
    CaseFlag {
        name: "family",
        value: FlagValue::Names(|| Family::all().map(Family::name).collect()),
        help: "Pose only these families. Implies the flags that they need.",
        set: |options, text| {
            Ok(named(text, Family::all())?.into_iter().fold(options, Options::family))
        },
    },
    CaseFlag {
        name: "pose",
        value: FlagValue::Names(|| Feature::all().map(Feature::name).collect()),
        help: "Pose only these of what `windows` poses, and always the first that is named.",
        set: |options, text| Ok(options.pose(named(text, Feature::all())?)),
    },
];

impl CaseFlag {
    /// In the order of the help.
    pub fn all() -> impl Iterator<Item = &'static CaseFlag> {
        OTHERS.iter().chain(SWITCHES)
    }

    /// The options with this flag given. A switch takes any text. An error is the cause.
    pub fn given(&self, text: &str, options: Options) -> Result<Options, String> {
        (self.set)(options, text)
    }
}

fn whole(text: &str, range: RangeInclusive<u64>) -> Result<u64, String> {
    let number = text.parse().ok().filter(|number| range.contains(number));
    number.ok_or_else(|| format!("it must be from {} to {}", range.start(), range.end()))
}

/// The values among `all` that have these names. An error lists the names that there are.
pub fn named<T: Display>(
    names: &str,
    all: impl Iterator<Item = T> + Clone,
) -> Result<Vec<T>, String> {
    let found = names.split(',').map(|name| all.clone().find(|it| it.to_string() == name));
    found.collect::<Option<_>>().ok_or_else(|| {
        format!("it must be one of {}", Vec::from_iter(all.map(|it| it.to_string())).join(", "))
    })
}
