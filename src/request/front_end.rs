//! How the command, Python and R spell an option.

use std::fmt::Display;

/// Each method takes an option's name in the table, such as `mean_ratio`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum FrontEnd {
    /// `linematch solve` and `linematch verify`.
    #[default]
    Command,
    /// The Python package.
    Python,
    /// The R package.
    R,
}

impl FrontEnd {
    /// The option alone.
    pub fn keyword(self, name: &str) -> String {
        match self {
            FrontEnd::Command => format!("--{}", name.replace('_', "-")),
            FrontEnd::Python | FrontEnd::R => name.to_owned(),
        }
    }

    /// The number of a first row.
    pub(super) fn first_row(self) -> usize {
        usize::from(self != FrontEnd::Python)
    }

    /// The option with a value.
    pub(super) fn setting(self, name: &str, value: &str) -> String {
        match (self, value) {
            (FrontEnd::Command, _) => format!("{} {value}", self.keyword(name)),
            (FrontEnd::Python, _) => format!("{name}={value}"),
            (FrontEnd::R, "true" | "false") => format!("{name} = {}", value.to_uppercase()),
            (FrontEnd::R, _) => format!("{name} = {value}"),
        }
    }

    /// The option with a value that is a name.
    pub(super) fn choice(self, name: &str, value: &str) -> String {
        match self {
            FrontEnd::Command => self.setting(name, value),
            FrontEnd::Python | FrontEnd::R => self.setting(name, &format!("{value:?}")),
        }
    }

    /// An option that is turned on.
    pub(super) fn switch(self, name: &str) -> String {
        match self {
            FrontEnd::Command => self.keyword(name),
            FrontEnd::Python => self.setting(name, "True"),
            FrontEnd::R => self.setting(name, "TRUE"),
        }
    }

    /// A message of the reader's, with its advice in this front end's words.
    pub(crate) fn advised(self, message: &dyn Display, advice: &str) -> String {
        let spell = |option: &str| match option.split_once('=') {
            None => self.keyword(option),
            Some((name, "true")) => self.switch(name),
            Some(("type", value)) => self.typing(value),
            Some((name, value)) => self.setting(name, value),
        };
        let advice = spelled(advice, spell);
        if advice.is_empty() { message.to_string() } else { format!("{message}; {advice}") }
    }

    /// The option `type`, given `COLUMN=TYPE`.
    fn typing(self, value: &str) -> String {
        let (column, kind) = value.rsplit_once('=').unwrap_or_default();
        match self {
            FrontEnd::Command if column.contains(' ') => format!("--type '{value}'"),
            FrontEnd::Command => format!("--type {value}"),
            FrontEnd::Python => format!("type={{{column:?}: {kind:?}}}"),
            FrontEnd::R => format!("type = c({column:?} = {kind:?})"),
        }
    }
}

/// A text, with each name in backticks as `spell` writes it.
pub(crate) fn spelled(text: &str, spell: impl Fn(&str) -> String) -> String {
    let part = |(nth, part): (usize, &str)| if nth % 2 == 1 { spell(part) } else { part.into() };
    text.split('`').enumerate().map(part).collect()
}
