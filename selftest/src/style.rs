//! Writes a [`Sample`] in one of the ways that programs and people write tables.
//!
//! It uses nothing of the readers, whose judge it is.

use arbitrary::Unstructured;
use linematch::Side;

use crate::SIDES;
use crate::sample::{Sample, SampleRow, next};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum FileShape {
    OneFile,
    FileForEachSide,
    /// A file for each side, with positions alone and no header.
    Lists,
}

#[derive(Clone, Copy, Debug)]
enum Encoding {
    Utf8,
    Utf8WithMark,
    Utf16([u8; 2]),
    Windows1252,
}

#[derive(Debug)]
pub(crate) struct Style {
    pub shape: FileShape,
    pub mark: char,
    /// What stands between thousands.
    pub grouping: &'static str,
    minus: char,
    drops_zeros: bool,
    labels: [&'static str; 2],
    pub delimiter: char,
    /// Follows each delimiter, unless a quote does.
    padding: &'static str,
    quotes_all: bool,
    /// As R does, where no cell has a backslash of its own.
    escapes_quotes: bool,
    /// How far the columns are rotated.
    turn: usize,
    has_index: bool,
    is_header_in_capitals: bool,
    above_header: &'static str,
    line_end: &'static str,
    /// Stands between two rows.
    empty_rows: usize,
    ends_last_line: bool,
    encoding: Encoding,
}

/// One byte a choice, so that a mutation changes one thing.
fn pick<T: Copy>(data: &mut Unstructured<'_>, choices: &[T]) -> T {
    let [byte] = next(data);
    choices[usize::from(byte) % choices.len()]
}

impl Style {
    pub fn of(data: &mut Unstructured<'_>) -> Style {
        use Encoding::{Utf8, Utf8WithMark, Utf16, Windows1252};
        let (mark, other_mark) = pick(data, &[('.', ","), (',', ".")]);
        let labels = [["S", "T"], ["1", "0"], ["TRUE", "FALSE"], ["1.0", "0.0"], ["yes", "no"]];
        Style {
            shape: pick(
                data,
                &[
                    FileShape::OneFile,
                    FileShape::OneFile,
                    FileShape::FileForEachSide,
                    FileShape::Lists,
                ],
            ),
            mark,
            grouping: pick(data, &["", "", "", other_mark, other_mark, "\u{a0}", "'"]),
            minus: pick(data, &['-', '-', '\u{2212}']),
            drops_zeros: pick(data, &[false, true]),
            labels: pick(data, &labels),
            delimiter: pick(data, &[',', ';', '\t', '|', ' ']),
            padding: pick(data, &["", "", " "]),
            quotes_all: pick(data, &[false, true]),
            escapes_quotes: pick(data, &[false, false, true]),
            turn: pick(data, &[0, 1, 2, 3, 4, 5]),
            has_index: pick(data, &[false, false, true]),
            is_header_in_capitals: pick(data, &[false, true]),
            above_header: pick(data, &["", "", "# a note, of sorts\n", "A title\n\n", "\n"]),
            line_end: pick(data, &["\n", "\r\n", "\r"]),
            empty_rows: pick(data, &[0, 0, 0, 1]),
            ends_last_line: pick(data, &[true, false]),
            encoding: pick(
                data,
                &[Utf8, Utf8, Utf8WithMark, Utf16([0, 1]), Utf16([1, 0]), Windows1252],
            ),
        }
    }

    pub fn escapes_in(&self, sample: &Sample) -> bool {
        self.escapes_quotes
            && !sample
                .rows
                .iter()
                .any(|row| [&row.id, &row.remark].iter().any(|it| it.contains('\\')))
    }

    pub fn has_semicolons(&self) -> bool {
        self.delimiter == ';' && self.shape != FileShape::Lists
    }

    /// What its user must name. A byte-order mark overrides that.
    pub fn encoding_name(&self) -> &'static str {
        if matches!(self.encoding, Encoding::Windows1252) { "windows-1252" } else { "utf-8" }
    }

    pub fn files(&self, sample: &Sample) -> Vec<Vec<u8>> {
        let style = Style { escapes_quotes: self.escapes_in(sample), ..*self };
        let file = |sides: &[Side]| {
            let rows = sample.rows.iter().filter(|row| sides.contains(&row.side));
            self.encoded(&style.text(rows, sample.decimals))
        };
        match self.shape {
            FileShape::OneFile => vec![file(&SIDES)],
            _ => SIDES.map(|side| file(&[side])).into(),
        }
    }

    pub fn number(&self, digits: i64, decimals: usize) -> String {
        let padded = format!("{:0width$}", digits.unsigned_abs(), width = decimals + 1);
        let (whole, fraction) = padded.split_at(padded.len() - decimals);
        let mut text = String::from_iter((digits < 0).then_some(self.minus));
        for (nth, digit) in whole.chars().enumerate() {
            if nth > 0 && (whole.len() - nth) % 3 == 0 {
                text.push_str(self.grouping);
            }
            text.push(digit);
        }
        match if self.drops_zeros { fraction.trim_end_matches('0') } else { fraction } {
            "" => text,
            fraction => format!("{text}{}{fraction}", self.mark),
        }
    }

    fn text<'a>(&self, rows: impl Iterator<Item = &'a SampleRow>, decimals: usize) -> String {
        let header = ["id", "side", "position", "capacity", "site", "remark"].map(|name| {
            if self.is_header_in_capitals { name.to_uppercase() } else { name.to_owned() }
        });
        let mut lines =
            Vec::from_iter((self.shape != FileShape::Lists).then(|| self.line("", header)));
        for (nth, row) in rows.enumerate() {
            let position = self.number(row.digits, decimals);
            if self.shape == FileShape::Lists {
                lines.push(position);
                continue;
            }
            let capacity = row.capacity.map_or(String::new(), |most| most.to_string());
            let cells =
                [&row.id, self.labels[row.side], &position, &capacity, row.stratum, &row.remark];
            lines.push(self.line(&nth.to_string(), cells.map(str::to_owned)));
        }
        let last_end = if self.ends_last_line { self.line_end } else { "" };
        let body = lines.join(&self.line_end.repeat(1 + self.empty_rows));
        format!("{}{body}{last_end}", self.above_header.replace('\n', self.line_end))
    }

    fn line(&self, index: &str, mut cells: [String; 6]) -> String {
        cells.rotate_left(self.turn);
        let cells = self.has_index.then(|| index.to_owned()).into_iter().chain(cells);
        let written = cells.enumerate().map(|(nth, cell)| {
            let would_vanish =
                self.delimiter == ' ' && (cell.is_empty() || cell.contains(['\t', '#']));
            if self.quotes_all || would_vanish || cell.contains([self.delimiter, '"', '\n']) {
                format!(
                    "\"{}\"",
                    cell.replace('"', if self.escapes_quotes { "\\\"" } else { "\"\"" })
                )
            } else {
                format!("{}{cell}", if nth > 0 { self.padding } else { "" })
            }
        });
        written.collect::<Vec<_>>().join(&self.delimiter.to_string())
    }

    fn encoded(&self, text: &str) -> Vec<u8> {
        let marked = format!("\u{feff}{text}");
        match self.encoding {
            Encoding::Utf8 => text.into(),
            Encoding::Utf8WithMark => marked.into(),
            Encoding::Utf16(order) => {
                let bytes = |unit: u16| order.map(|nth| unit.to_le_bytes()[usize::from(nth)]);
                marked.encode_utf16().flat_map(bytes).collect()
            }
            Encoding::Windows1252 => match encoding_rs::WINDOWS_1252.encode(text) {
                (bytes, _, false) => bytes.into(),
                _ => marked.into(),
            },
        }
    }
}
