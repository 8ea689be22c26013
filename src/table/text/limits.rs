//! Limits that stop a wrong or endless input before it fills the memory.

use std::io::{self, Read};

use super::encoding::{GZIP, ZIP, refuse_binary};
use crate::table::error::{TableError, TableErrorKind};
use crate::table::message::Location;

#[derive(Clone, Copy)]
pub(super) struct Limits {
    line_bytes: usize,
    lines: usize,
    pub bytes: u64,
}

pub(super) const LIMITS: Limits =
    Limits { line_bytes: 4 << 20, lines: 200_000_000, bytes: 16 << 30 };
/// A packed file's own size says nothing of this.
pub(super) const UNPACKED: Limits = Limits { bytes: 2 << 30, ..LIMITS };

pub(super) fn read_within(
    limits: Limits,
    name: &str,
    mut reader: impl Read,
) -> Result<Vec<u8>, TableError> {
    let mut bytes = Vec::new();
    let (mut line_start, mut feeds, mut returns) = (0, 0, 0);
    // A chunk is no longer than a line may be, so only its first line can be too long.
    let chunk_bytes = limits.line_bytes.min(1 << 20);
    let most_room = usize::try_from(limits.bytes + chunk_bytes as u64).unwrap_or(usize::MAX);
    loop {
        let chunk_start = bytes.len();
        make_room(&mut bytes, chunk_bytes, most_room)
            .and_then(|()| reader.by_ref().take(chunk_bytes as u64).read_to_end(&mut bytes))
            .map_err(|error| Location::file(name).error(TableErrorKind::Io, error.to_string()))?;
        let chunk = &bytes[chunk_start..];
        if chunk.is_empty() {
            bytes.shrink_to_fit();
            return Ok(bytes);
        }
        // An archive has no lines.
        let is_packed = bytes.starts_with(GZIP) || bytes.starts_with(ZIP);
        if is_packed && bytes.len() as u64 <= limits.bytes {
            continue;
        }

        let line_end = chunk_start + memchr::memchr2(b'\n', b'\r', chunk).unwrap_or(chunk.len());
        if !is_packed && line_end - line_start > limits.line_bytes {
            refuse_binary(name, &bytes, None)?;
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

/// Doubles the room, but not past `most`: left to itself, a vector would ask for twice the limit
/// just before the limit is found to be passed.
fn make_room(bytes: &mut Vec<u8>, more: usize, most: usize) -> io::Result<()> {
    // A small file gets no more room than reading it calls for.
    if bytes.len() >= more && bytes.capacity() - bytes.len() < more {
        let room = bytes.capacity().saturating_mul(2).min(most);
        bytes.try_reserve_exact(room - bytes.len())?;
    }
    Ok(())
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
    fn an_archive_has_no_lines_but_has_a_size() {
        assert_eq!(refusal(&b"PK\x03\x04\n\n\n\n"[..]), None);
        assert_eq!(refusal(&b"PK\x03\x0412345678"[..]), None);
        assert!(refusal(&b"PK\x03\x04123456789"[..]).unwrap().contains("12 bytes"));
    }

    #[test]
    fn the_room_stops_at_the_limit() {
        let mut bytes = vec![0; 100];
        make_room(&mut bytes, 10, 110).unwrap();
        assert_eq!(bytes.capacity(), 110);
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
