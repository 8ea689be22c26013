//! Makes text of an input of any kind.

use std::borrow::Cow;
use std::io::Read;

use encoding_rs::{Encoding, UTF_8};
use flate2::read::MultiGzDecoder;

use super::error::TableError;
use super::error::TableErrorKind::{Io, NotText};
use super::message::{Cause, Location};
use super::source::{MOST_BYTES, MOST_UNPACKED, Source, ZIP, line_number, past_limit};
use crate::model::Tuning;

/// How some kinds of file start.
const GZIP: &[u8] = b"\x1f\x8b";
const XLS: &[u8] = b"\xd0\xcf\x11\xe0";
const PARQUET: &[u8] = b"PAR1\x15";

/// What the user has said of an input's bytes.
#[derive(Clone, Copy, Default)]
pub(crate) struct Opening<'a> {
    pub encoding: Option<&'static Encoding>,
    /// Which sheet to read, if it is a workbook.
    pub sheet: Option<&'a str>,
    /// Whether bytes that are no text are replaced, as suits a case file's notes and a solver's remarks.
    pub is_lossy: bool,
}

impl Source {
    /// Reads to the end, and unpacks gzip. Text is UTF-8, unless it has a byte-order mark. With the
    /// features `workbook` and `parquet` it takes those too. Errors and remarks call the input `name`.
    ///
    /// ```
    /// # use linematch::table::{Source, TableErrorKind};
    /// let error = Source::read("latin.csv", &b"id\nZo\xeb\n"[..]).unwrap_err();
    /// assert_eq!((error.kind(), error.line()), (TableErrorKind::NotText, Some(2)));
    /// ```
    ///
    /// # Errors
    /// [`Io`], [`NotText`]
    /// or [`PastLimit`](crate::table::TableErrorKind::PastLimit).
    pub fn read(name: &str, reader: impl Read) -> Result<Source, TableError> {
        Source::open(name, Source::read_bytes(name, reader)?, Opening::default())
    }

    /// All the bytes, text or not, unless they pass the limit.
    pub(crate) fn read_bytes(name: &str, reader: impl Read) -> Result<Vec<u8>, TableError> {
        read_within(MOST_BYTES, name, reader)
    }

    pub(crate) fn open(
        name: &str,
        mut bytes: Vec<u8>,
        opening: Opening<'_>,
    ) -> Result<Source, TableError> {
        if bytes.starts_with(GZIP) {
            bytes = read_within(MOST_UNPACKED, name, MultiGzDecoder::new(&bytes[..]))?;
        }
        let (kind, feature) = match &bytes {
            it if it.starts_with(ZIP) || it.starts_with(XLS) => ("a workbook", "workbook"),
            it if it.starts_with(PARQUET) => ("a Parquet file", "parquet"),
            _ => return Ok(Source::of(name, decoded(name, bytes, opening)?)),
        };
        match feature {
            #[cfg(feature = "workbook")]
            "workbook" => super::workbook::read(name, &bytes, opening.sheet),
            #[cfg(feature = "parquet")]
            "parquet" => super::parquet::read(name, bytes),
            _ => Err(Location::file(name).error(
                NotText,
                format!("this is {kind}, which needs the Cargo feature {feature}"),
            )),
        }
    }
}

fn read_within(most: u64, name: &str, reader: impl Read) -> Result<Vec<u8>, TableError> {
    let mut bytes = Vec::new();
    match reader.take(most + 1).read_to_end(&mut bytes) {
        Err(error) => Err(Location::file(name).error(Io, error.to_string())),
        Ok(size) if size as u64 > most => Err(past_limit(name, most)),
        Ok(_) => Ok(bytes),
    }
}

fn decoded(name: &str, mut bytes: Vec<u8>, opening: Opening<'_>) -> Result<String, TableError> {
    let decode = || opening.encoding.unwrap_or(UTF_8).decode(&bytes);
    let has_zero = || memchr::memchr(0, &bytes).is_some();
    let ((text, encoding, is_malformed), has_zero) =
        Tuning::FASTEST.join(bytes.len() / 64, decode, has_zero);
    let refuse = |text: &str, offset, cause: String| {
        let advice =
            "if it is text, `encoding` names its encoding, such as windows-1252 or utf-16le";
        Location { line: Some(line_number(text, offset)), ..Location::file(name) }
            .error(NotText, Cause::new(cause, advice))
    };
    if let Some(offset) = has_zero.then(|| text.find('\0')).flatten() {
        return Err(refuse(&text, offset, "a NUL byte: this is a binary file".to_owned()));
    }
    if is_malformed && !opening.is_lossy {
        let offset = text.find(char::REPLACEMENT_CHARACTER).unwrap_or(0);
        return Err(refuse(&text, offset, format!("the text is not valid {}", encoding.name())));
    }
    let mut text = match text {
        Cow::Owned(text) => text,
        // The bytes are the text already, after any byte-order mark.
        Cow::Borrowed(text) => {
            let mark = bytes.len() - text.len();
            bytes.drain(..mark);
            String::from_utf8(bytes).expect("the decoder has found them to be UTF-8")
        }
    };
    // Old DOS tools end a file with Ctrl-Z.
    text.truncate(text.trim_end_matches('\x1a').len());
    Ok(text)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::table::TableErrorKind::PastLimit;

    #[test]
    fn an_input_may_reach_the_limit_but_not_pass_it() {
        assert_eq!(read_within(3, "f", &b"123"[..]), Ok(b"123".to_vec()));
        assert_eq!(read_within(3, "f", std::io::repeat(b'1')).unwrap_err().kind(), PastLimit);
    }
}
