//! Bytes to text, unless they are binary.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::table::error::{Remark, TableError, TableErrorKind};
use crate::table::message::{Cause, Location, Remedy};

/// The text, with a remark if its encoding is a guess. A byte-order mark overrides `given`.
pub(super) fn text_of(
    name: &str,
    bytes: Vec<u8>,
    given: Option<&'static Encoding>,
) -> Result<(String, Option<Remark>), TableError> {
    refuse_binary(name, &bytes)?;
    let (marked, mark_length) = Encoding::for_bom(&bytes).unzip();
    let known = marked.or(given).or_else(|| unmarked_utf16(&bytes));
    let (mut text, remark) = decode(name, bytes, mark_length.unwrap_or(0), known)?;
    if let Some(offset) = memchr::memchr(0, text.as_bytes()) {
        let cause = "a NUL byte: this is a binary file, not CSV text";
        return Err(
            Location::line(name, text.as_bytes(), offset).error(TableErrorKind::NotText, cause)
        );
    }
    // Old DOS tools end a file with Ctrl-Z.
    text.truncate(text.trim_end_matches('\x1a').len());
    Ok((text, remark))
}

pub(super) fn refuse_binary(name: &str, bytes: &[u8]) -> Result<(), TableError> {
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
) -> Result<(String, Option<Remark>), TableError> {
    bytes.drain(..mark_length);
    let mut remark = None;
    if known.is_none_or(|encoding| encoding == UTF_8) {
        let invalid = match String::from_utf8(bytes) {
            Ok(text) => return Ok((text, remark)),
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
            return Ok((text, remark));
        }
    }
    let encoding = known.unwrap_or(WINDOWS_1252);
    let (text, malformed) = encoding.decode_without_bom_handling(&bytes);
    if malformed {
        let offset = text.find(char::REPLACEMENT_CHARACTER).unwrap_or(0);
        let cause = format!("the text is not valid {}", encoding.name());
        return Err(
            Location::line(name, text.as_bytes(), offset).error(TableErrorKind::NotText, cause)
        );
    }
    Ok((text.into_owned(), remark))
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
