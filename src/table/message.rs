//! The parts of what the reader tells its user: a location and a cause.
//!
//! No text in the reader names a flag. Where a setting would help, a cause has a [`Remedy`], which
//! the command words in its own terms.

use std::fmt;

pub(crate) use crate::request::names::quoted;
use crate::request::sides::{LabelAdvice, SideFault};

/// What a column says about a point.
///
/// ```
/// # use linematch::table::{Field, Schema, Source, Table};
/// let source = Source::read("in.csv", "side,age\nS,40\nT,43\n".as_bytes())?;
/// let schema = Schema::default().column(Field::Position, "age");
/// assert_eq!(Table::read(source, &schema)?.study().solve()?.cost().to_string(), "3");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Field {
    /// Whether it is in S or T.
    Side,
    /// Where it lies.
    Position,
    /// What it is called.
    Id,
    /// Its least number of partners.
    Demand,
    /// Its greatest number of partners.
    Capacity,
    /// A value that its partners must share.
    Stratum,
    /// A value whose [`Balance`](crate::study::Balance) is wanted.
    Covariate,
}

/// A setting that bears on a fault or a guess.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Remedy {
    NameColumn(Field),
    /// The same, where the header may be a row.
    NameColumnOrNoHeader(Field),
    /// T's file may have another name for a column.
    Rename,
    SkipMissing,
    DecimalMark,
    Encoding,
    LabelOfS(LabelAdvice),
    /// Read this field from no column.
    IgnoreColumn(Field),
    Delimiter,
    NoHeader,
    DateFormat,
    /// The same, for a year of two digits.
    ShortYear,
    /// A plain distance may be taken in another unit than was meant.
    UnitOfTime,
    /// Name the points by their rows.
    RowNumbers,
    KeepAsLabel,
    CompareAsText,
    #[cfg_attr(not(feature = "workbook"), expect(dead_code))]
    Sheet,
    /// The cell may be a word for a missing value.
    NameMissing,
}

/// The words for a remedy, which continue the sentence of its cause.
pub(crate) type Advice = fn(Remedy) -> String;

/// A sentence, which is whole with or without the advice that goes between its two parts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Cause {
    opening: String,
    remedy: Option<Remedy>,
    closing: String,
}

impl<Text: Into<String>> From<Text> for Cause {
    fn from(text: Text) -> Cause {
        Cause { opening: text.into(), remedy: None, closing: String::new() }
    }
}

impl From<SideFault> for Cause {
    fn from(SideFault { opening, advice, closing }: SideFault) -> Cause {
        Cause { opening, remedy: advice.map(Remedy::LabelOfS), closing }
    }
}

impl Cause {
    pub fn remedy(self, remedy: Remedy) -> Cause {
        Cause { remedy: Some(remedy), ..self }
    }

    pub fn is_about_times(&self) -> bool {
        matches!(self.remedy, Some(Remedy::DateFormat | Remedy::ShortYear))
    }

    pub fn after(self, subject: &str) -> Cause {
        Cause { opening: format!("{subject}{}", self.opening), ..self }
    }

    pub fn then(self, closing: impl Into<String>) -> Cause {
        Cause { closing: closing.into(), ..self }
    }

    pub fn worded(&self, advice: Advice) -> String {
        format!("{}{}{}", self.opening, self.remedy.map(advice).unwrap_or_default(), self.closing)
    }
}

/// A place in a file, as its user would look for it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Location {
    pub file: String,
    pub line: Option<usize>,
    pub column: Option<String>,
}

impl Location {
    pub fn file(name: &str) -> Location {
        Location { file: name.to_owned(), line: None, column: None }
    }

    /// The line that holds byte `offset` of `text`.
    pub fn line(name: &str, text: &[u8], offset: usize) -> Location {
        Location { line: Some(line_number(text, offset)), ..Location::file(name) }
    }
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.file)?;
        if let Some(line) = self.line {
            write!(f, ", line {line}")?;
        }
        self.column.iter().try_for_each(|column| write!(f, ", column {}", quoted(column)))
    }
}

/// A cell, by the offset of its row and the index of its column. Unlike a [`Location`], it costs
/// nothing to note for every cell.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Place {
    pub offset: usize,
    pub column: usize,
}

/// Counts from 1. A line ends with LF, CR LF or a lone CR.
pub(super) fn line_number(text: &[u8], offset: usize) -> usize {
    let ends = memchr::memchr2_iter(b'\n', b'\r', &text[..offset]);
    1 + ends.filter(|&end| !text[end..].starts_with(b"\r\n")).count()
}

/// Many texts in quotes, of which only the first are shown.
pub(super) fn listed(texts: &[String]) -> String {
    const MOST: usize = 100;
    let first: Vec<_> = texts.iter().take(MOST).map(|text| quoted(text)).collect();
    first.join(", ") + if texts.len() > MOST { ", ..." } else { "" }
}
