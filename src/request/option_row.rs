//! What the table of options says about each.

use super::front_end::{FrontEnd, spelled};
use super::option_types::OptionType;

/// Options that are listed together.
#[derive(Debug)]
pub struct Section<O: 'static> {
    /// Their heading in the command's help.
    pub heading: &'static str,
    /// The options, in order.
    pub options: &'static [OptionRow<O>],
}

/// Which front ends take an option.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    /// The command, and every call of the bindings.
    Shared,
    /// The command, and `match_study`.
    Studies,
    /// The command alone. If the option names columns, the bindings have an argument that lends them.
    Flag,
    /// The command, and the calls of the bindings that have an argument of their own for it.
    Frames,
    /// The bindings alone.
    Keyword,
}

/// One option, which sets a field of `O`.
#[derive(Debug)]
pub struct OptionRow<O> {
    /// Its keyword. Its flag is the same with dashes.
    pub name: &'static str,
    /// A second name.
    pub alias: Option<&'static str>,
    /// Where it is offered.
    pub scope: Scope,
    /// What its help calls its value.
    pub value_name: &'static str,
    /// What it takes, and where that goes.
    pub value_type: OptionType<O>,
    help: &'static str,
    pub(super) needs: Option<&'static str>,
    /// The options that may not be given with it, and the reason.
    pub(super) excludes: (&'static [&'static str], &'static str),
}

impl Scope {
    /// The `help` is whole sentences, and has the names of other options in backticks.
    pub(super) const fn option<O>(
        self,
        name: &'static str,
        value_name: &'static str,
        value_type: OptionType<O>,
        help: &'static str,
    ) -> OptionRow<O> {
        let (alias, needs, excludes) = (None, None, (&[] as &[&str], ""));
        OptionRow { name, alias, scope: self, value_name, value_type, help, needs, excludes }
    }
}

impl<O> OptionRow<O> {
    pub(super) const fn also(self, alias: &'static str) -> Self {
        OptionRow { alias: Some(alias), ..self }
    }

    pub(super) const fn needs(self, other: &'static str) -> Self {
        OptionRow { needs: Some(other), ..self }
    }

    pub(super) const fn excludes(self, others: &'static [&str], reason: &'static str) -> Self {
        OptionRow { excludes: (others, reason), ..self }
    }

    /// Whether a front end takes it by its name.
    pub fn is_in(&self, front_end: FrontEnd) -> bool {
        self.scope != if front_end == FrontEnd::Command { Scope::Keyword } else { Scope::Flag }
    }

    /// The help, with each other option as `spell` writes its name.
    pub fn help(&self, spell: impl Fn(&str) -> String) -> String {
        spelled(self.help, spell)
    }
}
