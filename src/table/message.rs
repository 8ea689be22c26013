//! The parts of what the reader tells its user: a location and a cause.

use std::fmt;

/// What is wrong, and what would mend it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Cause {
    pub text: String,
    /// It names options in backticks, as `name` or `name=value`, for a front end to spell.
    pub advice: String,
}

impl<Text: Into<String>> From<Text> for Cause {
    fn from(text: Text) -> Cause {
        Cause { text: text.into(), advice: String::new() }
    }
}

impl Cause {
    pub fn new(text: impl Into<String>, advice: impl Into<String>) -> Cause {
        Cause { text: text.into(), advice: advice.into() }
    }

    pub fn after(self, subject: &str) -> Cause {
        Cause { text: format!("{subject} {}", self.text), ..self }
    }
}

pub(crate) const GIVE_DATE_FORMAT: &str =
    "`date_format` gives the form of times, such as '%d/%m/%Y'";
pub(crate) const GIVE_DELIMITER: &str =
    "settle it with `delimiter`, and `no_header` if there is none";
pub(crate) const GIVE_MARK: &str = "settle it with `decimal=point` or `decimal=comma`";

/// A place in a file, as its user would look for it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Location {
    pub file: String,
    /// It is named only if the workbook has several.
    pub sheet: Option<String>,
    pub line: Option<usize>,
    pub column: Option<String>,
}

impl Location {
    pub fn file(name: &str) -> Location {
        Location { file: name.to_owned(), ..Location::default() }
    }
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.file)?;
        self.sheet.iter().try_for_each(|sheet| write!(f, ", sheet {}", quoted(sheet)))?;
        self.line.iter().try_for_each(|line| write!(f, ", line {line}"))?;
        self.column.iter().try_for_each(|column| write!(f, ", column {}", quoted(column)))
    }
}

/// A user's text as a message shows it: quoted, cut short, and unable to steer a terminal.
pub(crate) fn quoted(text: &str) -> String {
    const LONGEST: usize = 60;
    match text.char_indices().nth(LONGEST) {
        Some((cut, _)) => format!("{:?}...", &text[..cut]),
        None => format!("{text:?}"),
    }
}

/// Many texts in quotes, of which only the first are shown.
pub(crate) fn listed(texts: &[String]) -> String {
    const MOST: usize = 100;
    let first: Vec<_> = texts.iter().take(MOST).map(|text| quoted(text)).collect();
    first.join(", ") + if texts.len() > MOST { ", ..." } else { "" }
}
