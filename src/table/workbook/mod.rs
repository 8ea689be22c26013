//! A sheet of an xlsx or ods workbook as CSV, so that all else is as for any file.

use std::fmt::Display;
use std::io::{self, Cursor, Read};

use calamine::{Data, ExcelDateTime, Ods, Reader, SheetType, SheetVisible, Sheets, Xlsx};
use jiff::SignedDuration;
use zip::ZipArchive;

use super::error::TableErrorKind::{NotText, PastLimit, WrongContents};
use super::error::{Remark, TableError};
use super::message::{Cause, Location, Remedy, listed, quoted};

type Workbook<'a> = Sheets<Cursor<&'a [u8]>>;
/// The row, the column and the text of each cell that has any.
type SheetCells = Vec<(u32, u32, String)>;

/// The sheet that is `wanted`, or else the first visible one with any cells, and then a remark if
/// there are others. Neither the unpacked workbook nor the text may pass `most_bytes`.
pub(super) fn as_csv(
    name: &str,
    bytes: &[u8],
    wanted: Option<&str>,
    most_bytes: u64,
) -> Result<(String, Option<Remark>), TableError> {
    let here = || Location::file(name);
    let broken = |error: &dyn Display| {
        let cause = quoted(&error.to_string());
        here()
            .error(NotText, format!("this is a zip archive, but no xlsx or ods workbook: {cause}"))
    };
    let too_large =
        || here().error(PastLimit, format!("the workbook unpacks to more than {most_bytes} bytes"));
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(|error| broken(&error))?;
    if !unpacks_within(&mut archive, most_bytes).map_err(|error| broken(&error))? {
        return Err(too_large());
    }
    let mut workbook = match archive.index_for_name("content.xml") {
        Some(_) => Sheets::Ods(Ods::new(Cursor::new(bytes)).map_err(|error| broken(&error))?),
        None => Sheets::Xlsx(Xlsx::new(Cursor::new(bytes)).map_err(|error| broken(&error))?),
    };

    let (all, sheets) = (workbook.sheet_names(), workbook.sheets_metadata().to_vec());
    let is_candidate = |sheet: &&calamine::Sheet| match wanted {
        Some(wanted) => sheet.name.trim().to_lowercase() == wanted.trim().to_lowercase(),
        None => sheet.typ == SheetType::WorkSheet && sheet.visible == SheetVisible::Visible,
    };
    for sheet in sheets.iter().filter(is_candidate) {
        let cells = cells_of(&mut workbook, &sheet.name, most_bytes).map_err(|it| broken(&it))?;
        let cells = cells.ok_or_else(too_large)?;
        if wanted.is_some() || !cells.is_empty() {
            let cause = format!("the sheet {} is read, of {}", quoted(&sheet.name), listed(&all));
            let remark = here().remark(Cause::from(cause).remedy(Remedy::Sheet));
            let is_guess = wanted.is_none() && all.len() > 1;
            return Ok((csv(cells, most_bytes).ok_or_else(too_large)?, is_guess.then_some(remark)));
        }
    }
    let lacking = wanted.map_or("with any cells".to_owned(), quoted);
    Err(here().error(WrongContents, format!("no sheet {lacking} among {}", listed(&all))))
}

/// The sizes that an archive states may be false, so this unpacks it and keeps nothing.
fn unpacks_within(archive: &mut ZipArchive<Cursor<&[u8]>>, mut left: u64) -> io::Result<bool> {
    for index in 0..archive.len() {
        let size = io::copy(&mut archive.by_index(index)?.take(left + 1), &mut io::sink())?;
        let Some(rest) = left.checked_sub(size) else { return Ok(false) };
        left = rest;
    }
    Ok(true)
}

/// `None` if they pass the limit, as they may when many share one long string.
fn cells_of(
    workbook: &mut Workbook<'_>,
    sheet: &str,
    most_bytes: u64,
) -> Result<Option<SheetCells>, calamine::Error> {
    let (mut cells, mut size) = (SheetCells::new(), 0);
    let mut keep = |(row, column): (u32, u32), value: &Data| {
        let text = text_of(value);
        size += text.len() as u64;
        cells.extend((!text.is_empty()).then_some((row, column, text)));
        size <= most_bytes
    };
    if let Sheets::Xlsx(xlsx) = workbook {
        // Cell by cell, since a range would hold every empty one up to the farthest.
        let mut reader = xlsx.worksheet_cells_reader(sheet)?;
        while let Some(cell) = reader.next_cell()?
            && keep(cell.get_position(), &cell.get_value().clone().into())
        {}
    } else {
        let range = workbook.worksheet_range(sheet)?;
        let (top, left) = range.start().unwrap_or_default();
        _ = range.used_cells().all(|(row, at, it)| keep((top + row as u32, left + at as u32), it));
    }
    Ok((size <= most_bytes).then_some(cells))
}

/// Each row gets a line, so that an error's line is its row. Empty columns on the left are dropped.
fn csv(mut cells: SheetCells, most_bytes: u64) -> Option<String> {
    cells.sort_by_key(|&(row, column, _)| (row, column));
    cells.dedup_by_key(|&mut (row, column, _)| (row, column));
    let left = cells.iter().map(|cell| cell.1).min().unwrap_or(0);
    let (mut text, mut at) = (String::new(), (0, left));
    for (row, column, cell) in cells {
        let (lines, commas) = (row - at.0, column - if row > at.0 { left } else { at.1 });
        if text.len() as u64 + u64::from(lines) + u64::from(commas) > most_bytes {
            return None;
        }
        text.extend(std::iter::repeat_n('\n', lines as usize));
        text.extend(std::iter::repeat_n(',', commas as usize));
        if cell.contains([',', '"', '\n', '\r']) {
            text.extend(["\"", &cell.replace('"', "\"\""), "\""]);
        } else {
            text.push_str(&cell);
        }
        at = (row, column);
    }
    Some(text)
}

fn text_of(value: &Data) -> String {
    match value {
        Data::Bool(is_true) => is_true.to_string().to_uppercase(),
        Data::DateTime(time) => time_text(time),
        Data::DurationIso(text) => text.parse().map_or_else(|_| text.clone(), clock_text),
        other => other.to_string().replace('\0', ""),
    }
}

/// A workbook counts days in a float, which holds milliseconds and no more.
fn time_text(time: &ExcelDateTime) -> String {
    let days = time.as_f64();
    if time.is_duration() || days < 1.0 {
        return clock_text(SignedDuration::from_millis((days * 86_400_000.0).round() as i64));
    }
    match time.to_ymd_hms_milli() {
        (year, month, day, 0, 0, 0, 0) => format!("{year:04}-{month:02}-{day:02}"),
        (year, month, day, hour, minute, second, milli) => {
            let clock = format!("{hour:02}:{minute:02}:{second:02}.{milli:03}");
            format!("{year:04}-{month:02}-{day:02}T{}", clock.trim_end_matches(".000"))
        }
    }
}

fn clock_text(length: SignedDuration) -> String {
    let (sign, size) = (if length.is_negative() { "-" } else { "" }, length.unsigned_abs());
    let (hours, minutes, seconds) =
        (size.as_secs() / 3600, size.as_secs() / 60 % 60, size.as_secs() % 60);
    let fraction = format!(".{:09}", size.subsec_nanos());
    let fraction = fraction.trim_end_matches('0').trim_end_matches('.');
    format!("{sign}{hours:02}:{minutes:02}:{seconds:02}{fraction}")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn neither_the_archive_nor_its_text_may_pass_the_limit() {
        let workbook = include_bytes!("../../../tests/files/study.xlsx");
        assert!(as_csv("f", workbook, None, 1 << 20).is_ok());
        assert_eq!(as_csv("f", workbook, None, 1000).unwrap_err().kind(), PastLimit);
        let far_apart = || vec![(0, 0, "a".to_owned()), (2, 9, "b".to_owned())];
        assert_eq!(csv(far_apart(), 12).unwrap(), "a\n\n,,,,,,,,,b");
        assert_eq!(csv(far_apart(), 11), None);
    }
}
