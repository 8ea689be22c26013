//! A small table whose every value is known, for the readers to find again.

use arbitrary::Unstructured;
use linematch::Side;

use crate::SIDES;

/// What text may be made of: whatever means something to a parser, and some that does not.
const PIECES: [&str; 24] = [
    "", "", "a", "b c", "é", "ß", "€", "漢", ",", ";", "\t", "|", "\"", "\"\"", "'", "=", "-", "#",
    "\\", "\n", "\r\n", "1,5", "NA", "S",
];
const STRATA: [&str; 4] = ["north", "south east", "7", "a,b"];

/// Missing bytes are zero.
pub(crate) fn next<const N: usize>(data: &mut Unstructured<'_>) -> [u8; N] {
    std::array::from_fn(|_| data.arbitrary().unwrap_or(0))
}

pub(crate) struct Sample {
    pub rows: Vec<SampleRow>,
    /// How many of each position's digits lie after the decimal mark.
    pub decimals: usize,
}

pub(crate) struct SampleRow {
    pub id: String,
    pub side: Side,
    pub digits: i64,
    pub capacity: Option<u32>,
    pub stratum: &'static str,
    /// A cell that no field reads, and that must not disturb those that do.
    pub remark: String,
}

impl Sample {
    pub fn of(data: &mut Unstructured<'_>) -> Sample {
        let [count, decimals] = next(data).map(usize::from);
        let rows = (0..2 + count % 6).map(|nth| SampleRow::of(nth, data)).collect();
        Sample { rows, decimals: decimals % 5 }
    }
}

impl SampleRow {
    fn of(nth: usize, data: &mut Unstructured<'_>) -> SampleRow {
        let [side, size, capacity, stratum] = next(data);
        let [a, b, c, d] = next(data).map(|byte| PIECES[usize::from(byte) % PIECES.len()]);
        SampleRow {
            // The number keeps ids apart, and its zeros take some past the length of a short one.
            id: format!("{a}p{nth:0width$}{b}", width = usize::from(stratum / 16))
                .trim()
                .to_owned(),
            // The first two rows give each side a point.
            side: SIDES[if nth < 2 { nth } else { usize::from(side % 2) }],
            digits: i64::from(i32::from_le_bytes(next(data)) >> (size % 32)),
            capacity: (capacity % 4 > 0).then_some(1 + u32::from(capacity / 4)),
            stratum: STRATA[usize::from(stratum) % STRATA.len()],
            remark: format!("{c}{d}"),
        }
    }
}
