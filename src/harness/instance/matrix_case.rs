//! Reads a matrix from a case file, or as a person has pasted it.

use super::matrix::MATRIX_FORMAT;
use super::{Conditions, Matrix};
use crate::table::opening::Opening;
use crate::table::{Source, TableError, TableErrorKind, quoted};

pub(crate) struct MatrixCase {
    pub matrix: Matrix,
    /// The optimal cost, `infeasible` or `refused`, from the `expect` note.
    pub expect: Option<String>,
    pub cause: Option<String>,
    pub conditions: Conditions,
}

fn note<'a>(text: &'a str, key: &str) -> Option<&'a str> {
    text.lines().find_map(|line| {
        let (own, value) = line.trim_start().strip_prefix('#')?.split_once(':')?;
        own.trim().eq_ignore_ascii_case(key).then(|| value.trim())
    })
}

fn open(name: &str, bytes: &[u8]) -> Result<Source, TableError> {
    let source =
        Source::open(name, bytes.to_vec(), Opening { is_lossy: true, ..Opening::default() })?;
    Ok(Source::of(name, source.text.replace("\r\n", "\n").replace('\r', "\n")))
}

/// A row has one separator, so that a decimal comma or an empty cell is refused and not misread.
fn cells(row: &str) -> Vec<&str> {
    let is_wrapping = |it: char| it.is_whitespace() || it == '"';
    let row = row.trim_matches(|it| is_wrapping(it) || "[,;".contains(it));
    match [';', ','].into_iter().find(|&it| row.contains(it)) {
        Some(separator) => row.split(separator).map(|it| it.trim_matches(is_wrapping)).collect(),
        None => row.split(is_wrapping).filter(|it| !it.is_empty()).collect(),
    }
}

fn has_format(text: &str) -> bool {
    note(text, "linematch format").and_then(|it| it.parse().ok()) == Some(MATRIX_FORMAT)
}

impl MatrixCase {
    pub fn of(matrix: Matrix) -> MatrixCase {
        MatrixCase { matrix, expect: None, cause: None, conditions: Conditions::default() }
    }

    /// Whether a file says that it holds a matrix.
    pub fn is_in(bytes: &[u8]) -> bool {
        open("", bytes).is_ok_and(|source| has_format(&source.text))
    }

    /// Without the note of its format, the line of sizes may be left out.
    pub fn read(name: &str, bytes: &[u8]) -> Result<MatrixCase, TableError> {
        let source = open(name, bytes)?;
        let text = &source.text;
        let refuse = |offset, cause: String| {
            source.locate(offset).error(TableErrorKind::WrongContents, cause)
        };
        let (mut rows, mut offset) = (Vec::<(usize, Vec<f64>)>::new(), 0);
        for line in text.split_inclusive('\n') {
            let number = |cell: &str| {
                cell.parse().map_err(|_| refuse(offset, format!("{} is no number", quoted(cell))))
            };
            for row in line.split('#').next().unwrap_or_default().split(']') {
                let row = cells(row).into_iter().map(number).collect::<Result<Vec<f64>, _>>()?;
                rows.extend((!row.is_empty()).then_some((offset, row)));
            }
            offset += line.len();
        }

        let whole = |size: f64| {
            (0.0..=f64::from(u16::MAX))
                .contains(&size)
                .then_some(size as usize)
                .filter(|_| size.fract() == 0.0)
        };
        let stated = rows.first().and_then(|(_, first)| match first[..] {
            [rows, columns] => Some([whole(rows)?, whole(columns)?]),
            _ => None,
        });
        // Rows without a column are empty lines.
        let fitting = stated.filter(|&[count, columns]| rows.len() - 1 == count * columns.min(1));
        let sizes = match fitting {
            Some(sizes) => (sizes, rows.remove(0)).0,
            None if has_format(text) || rows.is_empty() => {
                let cause =
                    "the first line must have the numbers of rows and of columns that follow";
                return Err(refuse(rows.first().map_or(0, |it| it.0), cause.to_owned()));
            }
            None => [rows.len(), rows[0].1.len()],
        };
        if let Some((offset, row)) = rows.iter().find(|(_, row)| row.len() != sizes[1]) {
            return Err(refuse(
                *offset,
                format!("this row has {} costs, and not {}", row.len(), sizes[1]),
            ));
        }
        let [expect, cause] = ["expect", "cause"].map(|key| note(text, key).map(str::to_owned));
        let conditions =
            Conditions::of_notes(|key| note(text, key)).map_err(|cause| refuse(0, cause))?;
        let matrix =
            Matrix::new(sizes[0], sizes[1], rows.into_iter().flat_map(|it| it.1).collect());
        Ok(MatrixCase { matrix, expect, cause, conditions })
    }
}
