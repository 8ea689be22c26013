//! An input of any kind as text.

use std::io::Read;

use encoding_rs::Encoding;
use flate2::read::MultiGzDecoder;

use super::encoding::{GZIP, text_of};
use super::limits::{LIMITS, UNPACKED, read_within};
use super::search::first_and_last;
use crate::table::error::{Remark, TableError, TableErrorKind};
use crate::table::message::Location;
use crate::table::typing::Typing;
#[cfg(feature = "harness")]
use {
    super::limits::{ReadAt, read_in_halves},
    crate::model::Tuning,
};

/// What the user has said of an input's bytes.
#[derive(Clone, Copy, Default)]
pub(crate) struct Opening<'a> {
    pub encoding: Option<&'static Encoding>,
    /// Which sheet to read, if it is a workbook.
    #[cfg_attr(not(feature = "workbook"), expect(dead_code))]
    pub sheet: Option<&'a str>,
}

/// The whole text of one input.
///
/// ```
/// # use linematch::table::{Schema, Source, Table};
/// let source = Source::read("points.csv", std::fs::File::open("examples/points.csv")?)?;
/// assert!(Table::read(source, &Schema::default()).is_ok());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Source {
    pub(crate) name: String,
    pub(crate) text: String,
    /// The offset of the last `"`. Many a large file has none, and is then searched only once.
    pub(crate) last_quote: Option<usize>,
    /// Set when the encoding or the sheet is a guess.
    pub(crate) remark: Option<Remark>,
    /// Then the text is one sheet, as CSV.
    pub(crate) is_workbook: bool,
    pub(crate) typing: Typing,
}

/// Without the contents, which may be gigabytes.
impl std::fmt::Debug for Source {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Source")
            .field("name", &self.name)
            .field("bytes", &self.text.len())
            .finish_non_exhaustive()
    }
}

impl Source {
    /// Reads to the end, unpacks gzip, and finds the encoding. With the feature `workbook` it takes
    /// xlsx and ods too. Errors and remarks call the input `name`.
    ///
    /// ```
    /// # use linematch::table::{Source, TableErrorKind};
    /// let error = Source::read("report.pdf", &b"%PDF-1.7"[..]).unwrap_err();
    /// assert_eq!(error.kind(), TableErrorKind::NotText);
    /// ```
    ///
    /// # Errors
    /// [`Io`](crate::table::TableErrorKind::Io), [`NotText`](crate::table::TableErrorKind::NotText)
    /// or [`PastLimit`](crate::table::TableErrorKind::PastLimit).
    pub fn read(name: &str, reader: impl Read) -> Result<Source, TableError> {
        Source::open(name, Source::read_bytes(name, reader)?, Opening::default())
    }

    pub(crate) fn open(
        name: &str,
        mut bytes: Vec<u8>,
        opening: Opening<'_>,
    ) -> Result<Source, TableError> {
        if bytes.starts_with(GZIP) {
            bytes = read_within(UNPACKED, name, MultiGzDecoder::new(&bytes[..]))
                .map_err(|error| error.during("unpacking gzip"))?;
        }
        #[cfg(feature = "workbook")]
        if bytes.starts_with(super::encoding::ZIP) {
            let (text, typing, remark) =
                crate::table::workbook::read(name, &bytes, opening.sheet, UNPACKED.bytes)?;
            return Ok(Source { remark, is_workbook: true, typing, ..Source::of(name, text) });
        }
        let (text, remark) = text_of(name, bytes, opening.encoding)?;
        Ok(Source { remark, ..Source::of(name, text) })
    }

    pub(crate) fn of(name: &str, text: String) -> Source {
        Source {
            name: name.to_owned(),
            last_quote: first_and_last(b'"', &text).map(|[_, last]| last),
            text,
            remark: None,
            is_workbook: false,
            typing: Typing::default(),
        }
    }

    /// All the bytes, text or not, unless they pass a limit.
    pub(crate) fn read_bytes(name: &str, reader: impl Read) -> Result<Vec<u8>, TableError> {
        read_within(LIMITS, name, reader)
    }

    /// The same on two threads, or `None` if only [`read_bytes`](Self::read_bytes) can do it.
    #[cfg(feature = "harness")]
    pub(crate) fn read_bytes_at(
        size: usize,
        read_at: ReadAt<'_>,
        tuning: Tuning,
    ) -> Option<Vec<u8>> {
        read_in_halves(LIMITS, size, read_at, tuning)
    }

    pub(crate) fn locate(&self, offset: usize) -> Location {
        match self.typing.row_at(offset) {
            Some(row) => Location { line: Some(row as usize + 1), ..Location::file(&self.name) },
            None => Location::line(&self.name, self.text.as_bytes(), offset),
        }
    }
}

/// What was assumed in opening some sources. An error ends the reading before any remark is shown,
/// so it must itself tell of a guess that may have caused it.
pub(crate) struct Guesses(Vec<Guess>);

#[derive(PartialEq)]
struct Guess {
    file: String,
    is_of_sheet: bool,
    remark: Option<Remark>,
}

impl Guesses {
    pub fn of(sources: &[Source]) -> Guesses {
        let guess = |source: &Source| Guess {
            file: source.name.clone(),
            is_of_sheet: source.is_workbook,
            remark: source.remark.clone(),
        };
        Guesses(sources.iter().map(guess).collect())
    }

    pub fn add_to(&self, error: TableError) -> TableError {
        let mut of_file = self.0.iter().filter(|guess| guess.file == error.file());
        // One workbook may be opened at two sheets, and the error does not say which it is in.
        let guess = of_file.next().filter(|&first| of_file.all(|other| other == first));
        // The wrong sheet can cause any error, and the wrong encoding garbles headings.
        let lacks_column = matches!(error.kind(), TableErrorKind::NoColumn(_));
        match guess.filter(|it| it.is_of_sheet || lacks_column).and_then(|it| it.remark.as_ref()) {
            Some(remark) => error.along_with(remark),
            None => error,
        }
    }
}
