//! Limits that stop a wrong or endless input before it fills the memory.

use std::io::{self, Read};

use super::encoding::{GZIP, ZIP, refuse_binary};
#[cfg(feature = "harness")]
use crate::model::Tuning;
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

/// Fills a buffer from an offset on, or fails. It may be called from any thread.
#[cfg(feature = "harness")]
pub(crate) type ReadAt<'a> = &'a (dyn Fn(&mut [u8], usize) -> io::Result<()> + Sync);

/// An input that is said to have this `size`, with each half read on a thread of its own. `None` unless
/// it has, and is plainly within the limits. What is wrong is then for [`read_within`] to say.
#[cfg(feature = "harness")]
pub(super) fn read_in_halves(
    limits: Limits,
    size: usize,
    read_at: ReadAt<'_>,
    tuning: Tuning,
) -> Option<Vec<u8>> {
    // Zeroed memory costs nothing until it is written, but to be denied it would end the program.
    let has_room = size as u64 <= limits.bytes && Vec::<u8>::new().try_reserve_exact(size).is_ok();
    let mut bytes = has_room.then(|| vec![0; size])?;
    // If each has the end of a line, then no line is longer than two of them.
    let chunk_bytes = (limits.line_bytes / 2).min(64 * tuning.piece);
    let middle = (size / 2).next_multiple_of(chunk_bytes).min(size);
    let (first, second) = bytes.split_at_mut(middle);
    let ends = tuning.on_both(size, [(first, 0), (second, middle)], |(half, start)| {
        let mut ends = [0; 2];
        for (chunk, offset) in half.chunks_mut(chunk_bytes).zip((start..).step_by(chunk_bytes)) {
            read_at(chunk, offset).ok()?;
            if chunk.len() == chunk_bytes {
                memchr::memchr2(b'\n', b'\r', chunk)?;
            }
            if size > limits.lines {
                ends[0] += memchr::memchr_iter(b'\n', chunk).count();
                ends[1] += memchr::memchr_iter(b'\r', chunk).count();
            }
        }
        Some(ends)
    });
    let [Some([feeds, returns]), Some([more_feeds, more_returns])] = ends else { return None };
    let has_grown = read_at(&mut [0], size).is_ok();
    ((feeds + more_feeds).max(returns + more_returns) <= limits.lines && !has_grown)
        .then_some(bytes)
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
    #[cfg(feature = "harness")]
    fn halves_pass_no_limit_and_lose_no_byte() {
        let mut accepted = 0;
        for (length, nth) in
            (0..=13).flat_map(|length| (0..1 << length).map(move |nth| (length, nth)))
        {
            let end = [b'\n', b'\r'][nth % 2];
            let input = Vec::from_iter((0..length).map(|at| [b'1', end][nth >> at & 1]));
            let read_at = |buffer: &mut [u8], at| input.get(at..).unwrap_or(&[]).read_exact(buffer);
            for size in length.max(1) - 1..=length + 1 {
                let limits = Limits { lines: 7, ..SMALL };
                if let Some(bytes) = read_in_halves(limits, size, &read_at, Tuning::EAGER) {
                    assert_eq!(read_within(limits, "f", &input[..]), Ok(bytes));
                    accepted += 1;
                }
            }
        }
        assert!(accepted > 500, "{accepted}");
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
