//! Bytes to text: size limits, binary files and encodings.

use std::io::Read;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::table::error::{Remark, TableError, TableErrorKind};
use crate::table::message::{Cause, Location, Remedy};

/// Limits that stop a wrong or endless input before it fills the memory.
#[derive(Clone, Copy)]
struct Limits {
    line_bytes: usize,
    lines: usize,
    bytes: u64,
}

const LIMITS: Limits = Limits { line_bytes: 4 << 20, lines: 200_000_000, bytes: 16 << 30 };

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
    /// Set when the encoding is a guess.
    pub(crate) remark: Option<Remark>,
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
    /// Reads to the end, and finds the encoding. Errors and remarks call the input `name`.
    ///
    /// ```
    /// # use linematch::table::{Source, TableErrorKind};
    /// let error = Source::read("report.pdf", &b"%PDF-1.7"[..]).unwrap_err();
    /// assert_eq!(error.kind(), TableErrorKind::NotText);
    /// ```
    ///
    /// # Errors
    /// [`Io`](TableErrorKind::Io), [`NotText`](TableErrorKind::NotText) or
    /// [`PastLimit`](TableErrorKind::PastLimit).
    pub fn read(name: &str, reader: impl Read) -> Result<Source, TableError> {
        Source::read_in(name, reader, None)
    }

    /// A byte-order mark overrides `encoding`.
    pub(crate) fn read_in(
        name: &str,
        reader: impl Read,
        encoding: Option<&'static Encoding>,
    ) -> Result<Source, TableError> {
        let bytes = Source::read_bytes(name, reader)?;
        refuse_binary(name, &bytes)?;
        let (marked, mark_length) = Encoding::for_bom(&bytes).unzip();
        let known = marked.or(encoding).or_else(|| unmarked_utf16(&bytes));
        let mut source = decode(name, bytes, mark_length.unwrap_or(0), known)?;

        if let Some(offset) = memchr::memchr(0, source.text.as_bytes()) {
            let cause = "a NUL byte: this is a binary file, not CSV text";
            return Err(source.locate(offset).error(TableErrorKind::NotText, cause));
        }
        // Old DOS tools end a file with Ctrl-Z.
        source.text.truncate(source.text.trim_end_matches('\x1a').len());
        Ok(source)
    }

    /// All the bytes, text or not, unless they pass a limit.
    pub(crate) fn read_bytes(name: &str, reader: impl Read) -> Result<Vec<u8>, TableError> {
        read_within(LIMITS, name, reader)
    }

    pub(crate) fn locate(&self, offset: usize) -> Location {
        Location::line(&self.name, self.text.as_bytes(), offset)
    }
}

fn read_within(limits: Limits, name: &str, mut reader: impl Read) -> Result<Vec<u8>, TableError> {
    let mut bytes = Vec::new();
    let (mut line_start, mut feeds, mut returns) = (0, 0, 0);
    loop {
        // A chunk is no longer than a line may be, so only its first line can be too long.
        let chunk_start = bytes.len();
        let mut chunk_reader = reader.by_ref().take(limits.line_bytes.min(1 << 20) as u64);
        chunk_reader
            .read_to_end(&mut bytes)
            .map_err(|error| Location::file(name).error(TableErrorKind::Io, error.to_string()))?;
        let chunk = &bytes[chunk_start..];
        if chunk.is_empty() {
            return Ok(bytes);
        }

        let line_end = chunk_start + memchr::memchr2(b'\n', b'\r', chunk).unwrap_or(chunk.len());
        if line_end - line_start > limits.line_bytes {
            refuse_binary(name, &bytes)?;
            let cause = format!("the line is longer than the limit of {} bytes", limits.line_bytes);
            return Err(
                Location::line(name, &bytes, line_start).error(TableErrorKind::PastLimit, cause)
            );
        }
        if let Some(last_end) = memchr::memrchr2(b'\n', b'\r', chunk) {
            line_start = chunk_start + last_end + 1;
        }
        feeds += memchr::memchr_iter(b'\n', chunk).count();
        returns += memchr::memchr_iter(b'\r', chunk).count();
        if feeds.max(returns) > limits.lines || bytes.len() as u64 > limits.bytes {
            let Limits { lines, bytes, .. } = limits;
            let cause = format!("the file is past the limit of {lines} lines or {bytes} bytes");
            return Err(Location::file(name).error(TableErrorKind::PastLimit, cause));
        }
    }
}

fn refuse_binary(name: &str, bytes: &[u8]) -> Result<(), TableError> {
    const SIGNATURES: [(&[u8], &str); 8] = [
        (b"PK\x03\x04", "a workbook (xlsx, ods) or zip archive"),
        (b"\xd0\xcf\x11\xe0", "a workbook (xls)"),
        (b"\x1f\x8b", "a compressed file (gzip, rds)"),
        (b"%PDF-", "a PDF file"),
        (b"PAR1\x15", "a Parquet file"),
        (b"<stata_dta>", "a Stata file"),
        (b"\xff\xfe\0\0", "UTF-32 text"),
        (b"\0\0\xfe\xff", "UTF-32 text"),
    ];
    let is_utf16 = Encoding::for_bom(bytes).is_some() || unmarked_utf16(bytes).is_some();
    let is_control = |byte: &&u8| matches!(byte, 0..=8 | 14..=25 | 28..=31);
    let kind = match SIGNATURES.iter().find(|(signature, _)| bytes.starts_with(signature)) {
        Some((_, kind)) => kind,
        None if !is_utf16 && bytes.iter().take(256).filter(is_control).count() > 2 => {
            "a binary file"
        }
        None => return Ok(()),
    };
    let cause = format!("this is {kind}; save it as CSV in UTF-8");
    Err(Location::file(name).error(TableErrorKind::NotText, cause))
}

/// In UTF-16 every ASCII character has a zero byte, always on the same side.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let units = bytes.chunks_exact(2).take(256);
    let mostly = |zero: usize| {
        let ascii = units.clone().filter(|unit| unit[zero] == 0 && unit[1 - zero] != 0);
        2 * ascii.count() > units.len()
    };
    [(1, UTF_16LE), (0, UTF_16BE)].into_iter().find(|&(zero, _)| mostly(zero)).map(|found| found.1)
}

fn decode(
    name: &str,
    mut bytes: Vec<u8>,
    mark_length: usize,
    known: Option<&'static Encoding>,
) -> Result<Source, TableError> {
    bytes.drain(..mark_length);
    let mut remark = None;
    if known.is_none_or(|encoding| encoding == UTF_8) {
        let invalid = match String::from_utf8(bytes) {
            Ok(text) => return Ok(Source { name: name.to_owned(), text, remark }),
            Err(invalid) => invalid,
        };
        let offset = invalid.utf8_error().valid_up_to();
        bytes = invalid.into_bytes();
        let (location, cause) =
            (Location::line(name, &bytes, offset), "the text is not valid UTF-8");
        if known.is_some() {
            return Err(location.error(TableErrorKind::NotText, cause));
        }
        let cause = Cause::from(format!("{cause}; read as Windows-1252"));
        remark = Some(location.remark(cause.remedy(Remedy::Encoding)));
        if let Some(text) = mostly_utf8(&bytes) {
            return Ok(Source { name: name.to_owned(), text, remark });
        }
    }
    let encoding = known.unwrap_or(WINDOWS_1252);
    let (text, malformed) = encoding.decode_without_bom_handling(&bytes);
    let source = Source { name: name.to_owned(), text: text.into_owned(), remark };
    if malformed {
        let offset = source.text.find(char::REPLACEMENT_CHARACTER).unwrap_or(0);
        let cause = format!("the text is not valid {}", encoding.name());
        return Err(source.locate(offset).error(TableErrorKind::NotText, cause));
    }
    Ok(source)
}

/// UTF-8 with a few bytes pasted in from Windows-1252. Reading it all as that would garble the
/// rest.
fn mostly_utf8(bytes: &[u8]) -> Option<String> {
    let (mut text, mut valid, mut stray) = (String::new(), 0, 0);
    for chunk in bytes.utf8_chunks() {
        valid += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        stray += chunk.invalid().len();
        text.push_str(chunk.valid());
        text.push_str(&WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0);
    }
    (valid >= stray).then_some(text)
}

#[cfg(test)]
mod tests {
    use super::*;

    const SMALL: Limits = Limits { line_bytes: 4, lines: 3, bytes: 12 };

    fn refusal(input: impl Read) -> Option<String> {
        read_within(SMALL, "f", input).err().map(|error| error.to_string())
    }

    #[test]
    fn a_line_may_reach_the_limit_but_not_pass_it() {
        assert_eq!(refusal(&b"1\n1234\n"[..]), None);
        let refused = refusal(&b"1\n12345\n"[..]).unwrap();
        assert_eq!(refused, "f, line 2: the line is longer than the limit of 4 bytes");
    }

    #[test]
    fn endless_lines_and_too_many_bytes_are_refused() {
        let past = "f: the file is past the limit of 3 lines or 12 bytes";
        assert_eq!(refusal(&b"1\r\n2\r\n3\r\n"[..]), None);
        assert_eq!(refusal(std::io::repeat(b'\n')).unwrap(), past);
        assert_eq!(refusal(std::io::repeat(b'\r')).unwrap(), past);
        assert_eq!(refusal(&b"1234\n1234\n123"[..]).unwrap(), past);
    }
}
