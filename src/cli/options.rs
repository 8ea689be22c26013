//! The table of options as flags.

use clap::builder::PossibleValuesParser;
use clap::error::ErrorKind;
use clap::{Arg, ArgAction, ArgMatches, Command};

use crate::request::{FrontEnd, OptionRow, OptionType, Options, SECTIONS};

/// Options that are valid together.
pub(super) struct OptionFlags(pub Options);

fn offered() -> impl Iterator<Item = (&'static str, &'static OptionRow<Options>)> {
    let all = SECTIONS.iter().flat_map(|it| it.options.iter().map(|row| (it.heading, row)));
    all.filter(|(_, row)| row.is_in(FrontEnd::Command))
}

fn flag(row: &OptionRow<Options>) -> Arg {
    let help = row.help(|name| FrontEnd::Command.keyword(name));
    let flag = Arg::new(row.name).long(row.name.replace('_', "-")).visible_aliases(row.alias);
    let flag = flag.help(help);
    let valued = flag.clone().value_name(row.value_name);
    match &row.value_type {
        OptionType::Switch(_) => flag.action(ArgAction::SetTrue),
        OptionType::Distance(_) | OptionType::Radius(_) => valued.allow_hyphen_values(true),
        OptionType::WindowEnd(_) => valued.allow_hyphen_values(true).action(ArgAction::Append),
        OptionType::Renaming(_) => valued.action(ArgAction::Append),
        OptionType::Column(_) => valued,
        OptionType::Columns(_) => valued.action(ArgAction::Append).value_delimiter(','),
        other if other.choices().is_empty() => valued.allow_negative_numbers(true),
        named => valued.value_parser(PossibleValuesParser::new(named.choices())).ignore_case(true),
    }
}

impl clap::Args for OptionFlags {
    fn augment_args(command: Command) -> Command {
        command.args(offered().map(|(heading, row)| flag(row).help_heading(heading)))
    }

    fn augment_args_for_update(command: Command) -> Command {
        OptionFlags::augment_args(command)
    }
}

impl clap::FromArgMatches for OptionFlags {
    fn from_arg_matches(matches: &ArgMatches) -> Result<OptionFlags, clap::Error> {
        let mut options = Options::new(FrontEnd::Command);
        let set = offered().try_for_each(|(_, row)| match row.value_type {
            OptionType::Switch(_) => {
                options.set(row.name, matches.get_flag(row.name).then_some("true"))
            }
            _ => (matches.get_many::<String>(row.name).into_iter().flatten())
                .try_for_each(|text| options.set(row.name, Some(text))),
        });
        let valid = set.and_then(|()| options.validate());
        valid.map_err(|cause| clap::Error::raw(ErrorKind::InvalidValue, cause + "\n"))?;
        Ok(OptionFlags(options))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        OptionFlags::from_arg_matches(matches).map(|flags| *self = flags)
    }
}
