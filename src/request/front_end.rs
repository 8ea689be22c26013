//! How the command, Python and R spell an option.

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

    /// The number that the user knows a row by, given its place from 0.
    pub(super) fn row_number(self, row: usize) -> usize {
        row + usize::from(self != FrontEnd::Python)
    }
}
