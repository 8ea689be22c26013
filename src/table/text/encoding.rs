//! Bytes to text, unless they are binary.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::search::first_and_last;
use crate::table::error::{Remark, TableError, TableErrorKind};
use crate::table::message::{Cause, Location, Remedy};

/// How a packed file starts.
pub(super) const GZIP: &[u8] = b"\x1f\x8b";
pub(super) const ZIP: &[u8] = b"PK\x03\x04";

/// The text, with a remark if its encoding is a guess. A byte-order mark overrides `given`.
pub(super) fn text_of(
    name: &str,
    bytes: Vec<u8>,
    given: Option<&'static Encoding>,
) -> Result<(String, Option<Remark>), TableError> {
    refuse_binary(name, &bytes, given)?;
    let (marked, mark_length) = Encoding::for_bom(&bytes).unzip();
    let known = marked.or(given).or_else(|| unmarked_utf16(&bytes));
    let (mut text, remark) = decode(name, bytes, mark_length.unwrap_or(0), known)?;
    if let Some([offset, _]) = first_and_last(0, &text) {
        let cause = "a NUL byte: this is a binary file, not CSV text";
        return Err(
            Location::line(name, text.as_bytes(), offset).error(TableErrorKind::NotText, cause)
        );
    }
    // Old DOS tools end a file with Ctrl-Z.
    text.truncate(text.trim_end_matches('\x1a').len());
    Ok((text, remark))
}

pub(super) fn refuse_binary(
    name: &str,
    bytes: &[u8],
    given: Option<&'static Encoding>,
) -> Result<(), TableError> {
    const SIGNATURES: [(&[u8], &str); 8] = [
        (ZIP, "a workbook (xlsx, ods) or zip archive"),
        (b"\xd0\xcf\x11\xe0", "a workbook (xls)"),
        (GZIP, "a compressed file (gzip, rds)"),
        (b"%PDF-", "a PDF file"),
        (b"PAR1\x15", "a Parquet file"),
        (b"<stata_dta>", "a Stata file"),
        (b"\xff\xfe\0\0", "UTF-32 text"),
        (b"\0\0\xfe\xff", "UTF-32 text"),
    ];
    let is_utf16 = given == Some(UTF_16LE)
        || given == Some(UTF_16BE)
        || Encoding::for_bom(bytes).is_some()
        || unmarked_utf16(bytes).is_some();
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
        if is_mostly_utf8(&bytes) {
            return Ok((widened(bytes, push_mixed), remark));
        }
    }
    let encoding = known.unwrap_or(WINDOWS_1252);
    let (text, malformed_at) = if encoding.is_single_byte() {
        let text = widened(bytes, |piece, text| push_decoded(encoding, piece, text));
        // No such encoding has this character, so it stands for a byte that has no meaning.
        let malformed_at = text.find(char::REPLACEMENT_CHARACTER);
        (text, malformed_at)
    } else {
        let (text, is_malformed) = encoding.decode_without_bom_handling(&bytes);
        let malformed_at =
            is_malformed.then(|| text.find(char::REPLACEMENT_CHARACTER).unwrap_or(0));
        (text.into_owned(), malformed_at)
    };
    if let Some(offset) = malformed_at {
        let cause = format!("the text is not valid {}", encoding.name());
        return Err(
            Location::line(name, text.as_bytes(), offset).error(TableErrorKind::NotText, cause)
        );
    }
    Ok((text, remark))
}

/// UTF-8 with a few bytes pasted in from Windows-1252. Reading it all as that would garble the
/// rest.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let (mut valid, mut stray) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        valid += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        stray += chunk.invalid().len();
    }
    valid >= stray
}

fn push_mixed(piece: &[u8], text: &mut String) {
    for chunk in piece.utf8_chunks() {
        text.push_str(chunk.valid());
        push_decoded(WINDOWS_1252, chunk.invalid(), text);
    }
}

fn push_decoded(encoding: &'static Encoding, piece: &[u8], text: &mut String) {
    text.push_str(&encoding.decode_without_bom_handling(piece).0);
}

/// Decodes a piece at a time within the bytes' own memory, so that a large file is not held twice.
/// `decode` must never make a piece shorter.
fn widened(mut bytes: Vec<u8>, decode: impl Fn(&[u8], &mut String)) -> String {
    let mut piece = String::new();
    let decode_first = |rest: &[u8], piece: &mut String| {
        let length = piece_length(rest);
        piece.clear();
        decode(&rest[..length], piece);
        length
    };
    let (old_length, mut read, mut new_length) = (bytes.len(), 0, 0);
    while read < old_length {
        read += decode_first(&bytes[read..], &mut piece);
        new_length += piece.len();
    }

    // With the bytes moved to the far end, the text catches up with them only at the last piece.
    let (mut read, mut written) = (new_length - old_length, 0);
    bytes.reserve_exact(read);
    bytes.resize(new_length, 0);
    bytes.copy_within(..old_length, read);
    while read < new_length {
        read += decode_first(&bytes[read..], &mut piece);
        bytes[written..written + piece.len()].copy_from_slice(piece.as_bytes());
        written += piece.len();
    }
    String::from_utf8(bytes).expect("every piece is text")
}

const PIECE_BYTES: usize = 1 << 14;

/// A piece does not end within a character of UTF-8, which has up to three bytes after its first.
fn piece_length(rest: &[u8]) -> usize {
    let least = rest.len().min(PIECE_BYTES);
    least + rest[least..].iter().take(3).take_while(|byte| matches!(byte, 0x80..=0xbf)).count()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_is_the_same_wherever_the_pieces_end() {
        let latin: (&[u8], &str) = (b"\xe9,\x80\xa3", "é,€£");
        let mixed: (&[u8], &str) = (b"\xf0\x9f\x98\x80\xa3\xc3\xa9,", "😀£é,");
        for (bytes, text) in [latin, mixed] {
            for shift in 0..8 {
                let start = "x".repeat(shift);
                let file = [start.as_bytes(), &bytes.repeat(PIECE_BYTES)].concat();
                assert!(text_of("f", file, None).unwrap().0 == start + &text.repeat(PIECE_BYTES));
            }
        }
    }

    #[test]
    fn a_byte_that_its_encoding_lacks_is_refused() {
        let error =
            text_of("f", b"\xe1\n\xff".to_vec(), Some(encoding_rs::ISO_8859_7)).unwrap_err();
        assert_eq!(error.to_string(), "f, line 2: the text is not valid ISO-8859-7");
    }
}
