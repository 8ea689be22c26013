//! An input of any kind as text.

use std::io::Read;

use encoding_rs::Encoding;
use flate2::read::MultiGzDecoder;

use super::encoding::{GZIP, text_of};
use super::limits::{LIMITS, UNPACKED, read_within};
use crate::table::error::{Remark, TableError};
use crate::table::message::Location;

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
    /// Set when the encoding or the sheet is a guess.
    pub(crate) remark: Option<Remark>,
    /// Then the text is one sheet, as CSV.
    pub(crate) is_workbook: bool,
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
        Source::read_in(name, reader, Opening::default())
    }

    pub(crate) fn read_in(
        name: &str,
        reader: impl Read,
        opening: Opening<'_>,
    ) -> Result<Source, TableError> {
        let mut bytes = Source::read_bytes(name, reader)?;
        if bytes.starts_with(GZIP) {
            bytes = read_within(UNPACKED, name, MultiGzDecoder::new(&bytes[..]))
                .map_err(|error| error.during("unpacking gzip"))?;
        }
        #[cfg(feature = "workbook")]
        if bytes.starts_with(super::encoding::ZIP) {
            let (text, remark) =
                crate::table::workbook::as_csv(name, &bytes, opening.sheet, UNPACKED.bytes)?;
            return Ok(Source { remark, is_workbook: true, ..Source::of(name, text) });
        }
        let (text, remark) = text_of(name, bytes, opening.encoding)?;
        Ok(Source { remark, ..Source::of(name, text) })
    }

    pub(crate) fn of(name: &str, text: String) -> Source {
        Source { name: name.to_owned(), text, remark: None, is_workbook: false }
    }

    /// All the bytes, text or not, unless they pass a limit.
    pub(crate) fn read_bytes(name: &str, reader: impl Read) -> Result<Vec<u8>, TableError> {
        read_within(LIMITS, name, reader)
    }

    pub(crate) fn locate(&self, offset: usize) -> Location {
        Location::line(&self.name, self.text.as_bytes(), offset)
    }
}
