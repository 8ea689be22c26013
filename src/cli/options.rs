//! The library's tables of options and its named enums as flags.

use clap::builder::{PossibleValue, PossibleValuesParser};
use clap::error::ErrorKind;
use clap::{Arg, ArgAction, ArgMatches, Command, ValueEnum};

use crate::harness;
use crate::harness::flags::{CaseFlag, FlagValue};
use crate::harness::{Family, Judged, Target};
use crate::request::{FrontEnd, OptionRow, OptionType, Options, SECTIONS, spelled};

/// Options that are valid together.
pub(super) struct OptionFlags<const IS_JOIN: bool = false>(pub Options);

const NOT_IN_A_JOIN: [&str; 9] = [
    "side",
    "s_value",
    "fit",
    "estimand",
    "unscaled_weights",
    "balance",
    "costs",
    "cost_matrix",
    "maximize",
];

/// Each flag's heading, its name and its option. A second name is a flag of its own, since the library
/// tells the two apart.
fn offered(
    is_join: bool,
) -> impl Iterator<Item = (&'static str, &'static str, &'static OptionRow<Options>)> {
    let all = SECTIONS.iter().flat_map(|it| it.options.iter().map(|row| (it.heading, row)));
    all.filter(move |(_, row)| {
        row.is_in(FrontEnd::Command) && !(is_join && NOT_IN_A_JOIN.contains(&row.name))
    })
    .flat_map(|(heading, row)| {
        [row.name].into_iter().chain(row.alias).map(move |name| (heading, name, row))
    })
}

fn flag(name: &'static str, row: &OptionRow<Options>) -> Arg {
    let keyword = |name: &str| FrontEnd::Command.keyword(name);
    let help = if name == row.name {
        row.help(keyword)
    } else {
        format!("Another name for {}.", keyword(row.name))
    };
    let flag = Arg::new(name).long(name.replace('_', "-")).help(help);
    let valued = flag.clone().value_name(row.value_name);
    match &row.value_type {
        OptionType::Switch(_) => flag.action(ArgAction::SetTrue),
        OptionType::Distance(_) | OptionType::Radius(_) => valued.allow_hyphen_values(true),
        OptionType::WindowEnd(_) => valued.allow_hyphen_values(true).action(ArgAction::Append),
        OptionType::Renaming(_) | OptionType::Types(_) => valued.action(ArgAction::Append),
        OptionType::Column(_) => valued,
        OptionType::Columns(_) => valued.action(ArgAction::Append).value_delimiter(','),
        other if other.choices().is_empty() => valued.allow_negative_numbers(true),
        named => valued.value_parser(PossibleValuesParser::new(named.choices())).ignore_case(true),
    }
}

impl<const IS_JOIN: bool> clap::Args for OptionFlags<IS_JOIN> {
    fn augment_args(command: Command) -> Command {
        command.args(
            offered(IS_JOIN).map(|(heading, name, row)| flag(name, row).help_heading(heading)),
        )
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl<const IS_JOIN: bool> clap::FromArgMatches for OptionFlags<IS_JOIN> {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let mut options = Options::new(FrontEnd::Command);
        let set = offered(IS_JOIN).try_for_each(|(_, name, row)| match row.value_type {
            OptionType::Switch(_) => options.set(name, matches.get_flag(name).then_some("true")),
            _ => (matches.get_many::<String>(name).into_iter().flatten())
                .try_for_each(|text| options.set(name, Some(text))),
        });
        if IS_JOIN {
            options.make_join();
        }
        set.and_then(|()| options.validate()).map_err(invalid)?;
        Ok(OptionFlags(options))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|flags| *self = flags)
    }
}

fn invalid(cause: String) -> clap::Error {
    clap::Error::raw(ErrorKind::InvalidValue, cause + "\n")
}

/// The cases that `check` is to pose.
pub(super) struct CaseFlags(pub harness::Options);

impl clap::Args for CaseFlags {
    fn augment_args(command: Command) -> Command {
        command.args(CaseFlag::all().map(|row| {
            let flag =
                Arg::new(row.name).long(row.name.replace('_', "-")).help_heading("The cases");
            let flag = flag.help(spelled(row.help, |name| FrontEnd::Command.keyword(name)));
            match row.value {
                FlagValue::None => {
                    flag.action(ArgAction::Set).num_args(0).default_missing_value("")
                }
                FlagValue::Number(name) => flag.value_name(name),
                FlagValue::Names(all) => (flag.value_name("NAME").action(ArgAction::Append))
                    .value_delimiter(',')
                    .value_parser(PossibleValuesParser::new(all())),
            }
        }))
    }

    fn augment_args_for_update(command: Command) -> Command {
        CaseFlags::augment_args(command)
    }
}

impl clap::FromArgMatches for CaseFlags {
    fn from_arg_matches(matches: &ArgMatches) -> Result<CaseFlags, clap::Error> {
        let mut options = harness::Options::new();
        for row in CaseFlag::all() {
            let Some(texts) = matches.get_many::<String>(row.name) else { continue };
            let text = Vec::from_iter(texts.cloned()).join(",");
            let refuse = |cause| format!("{} {text}: {cause}", FrontEnd::Command.keyword(row.name));
            options = row.given(&text, options).map_err(refuse).map_err(invalid)?;
        }
        Ok(CaseFlags(options))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        CaseFlags::from_arg_matches(matches).map(|flags| *self = flags)
    }
}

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
