//! The sheets of a workbook as CSV of raw cells, so that their headers and rows are found as in any file.
//!
//! The crate calamine reads them. It does not tell which formulas were never calculated or which cells
//! of an ods are merged, and it would unpack an archive of any size, so those are our own guards.

use std::error::Error;
use std::io::{self, Cursor, Read, Write};

use calamine::{
    Data, Dimensions, ExcelDateTime, ExcelDateTimeType, Range, Reader, SheetType, SheetVisible,
    Sheets,
};
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipArchive, ZipWriter};

use super::cell::{Stored, same_name, tidy};
use super::error::TableError;
use super::error::TableErrorKind::{NotText, WrongContents};
use super::message::{Location, listed, quoted};
use super::source::{MOST_UNPACKED, Packing, Source, ZIP, past_limit};
use super::time::TimeForm;
use crate::study::Timeline;
use crate::study::calendar::{DAY, SECOND, time_text};
use crate::study::design::timeline::SECONDS_IN_DAY;
use crate::study::distance::shortest;

type Failure = Box<dyn Error>;
type Book<'a> = Sheets<Cursor<&'a [u8]>>;

/// A character of private use, which is put into each cell of an ods that another covers.
const COVERED: &str = "\u{f8f0}";

/// The sheet that is `wanted`, or else every visible one with any cells.
pub(super) fn read(name: &str, bytes: &[u8], wanted: Option<&str>) -> Result<Source, TableError> {
    // A library's error may repeat some of the file, and so is quoted.
    let broken = |error: Failure| match error.downcast::<TableError>() {
        Ok(error) => *error,
        Err(error) => Location::file(name)
            .error(NotText, format!("this is no sound workbook: {}", quoted(&error.to_string()))),
    };
    let archive = bytes
        .starts_with(ZIP)
        .then(|| Archive::of(name, bytes, MOST_UNPACKED))
        .transpose()
        .map_err(broken)?;
    let mut book = open(bytes, archive.as_ref()).map_err(broken)?;

    let (all, mut sources) = (book.sheets_metadata().to_vec(), Vec::new());
    for sheet in &all {
        let is_shown = sheet.visible == SheetVisible::Visible && sheet.typ == SheetType::WorkSheet;
        if wanted.map_or(is_shown, |it| same_name(tidy(it), tidy(&sheet.name))) {
            let is_stale = archive.as_ref().is_some_and(|it| it.asks_for_calculation);
            let text = as_csv(&mut book, &sheet.name, is_stale, name).map_err(broken)?;
            let place = Location {
                sheet: (all.len() > 1).then(|| sheet.name.clone()),
                ..Location::file(name)
            };
            sources.extend((!text.is_empty()).then_some(Source {
                place,
                text,
                packing: Packing::Workbook,
                others: Vec::new(),
            }));
        }
    }
    if sources.is_empty() {
        let names = listed(&Vec::from_iter(all.into_iter().map(|sheet| sheet.name)));
        let sheet = wanted.map(|it| quoted(it) + " ").unwrap_or_default();
        return Err(Location::file(name)
            .error(WrongContents, format!("no sheet {sheet}with any cells among {names}")));
    }
    let first = sources.remove(0);
    Ok(Source { others: sources, ..first })
}

/// What our own pass over an archive finds.
#[derive(Default)]
struct Archive {
    /// Programs that write formulas and cannot calculate them ask for that, and store 0 meanwhile.
    asks_for_calculation: bool,
    is_binary: bool,
    /// If it is an ods, the same with its covered cells marked.
    ods: Option<Vec<u8>>,
}

impl Archive {
    /// The sizes that an archive states may be false, so this unpacks all of it.
    fn of(name: &str, bytes: &[u8], most: u64) -> Result<Archive, Failure> {
        let (mut zip, mut archive, mut room) =
            (ZipArchive::new(Cursor::new(bytes))?, Archive::default(), most);
        let mut ods =
            zip.index_for_name("content.xml").map(|_| ZipWriter::new(Cursor::new(Vec::new())));
        for index in 0..zip.len() {
            let mut part = zip.by_index(index)?.take(room + 1);
            let path = part.get_ref().name()?.into_owned();
            let is_read = path.ends_with("workbook.xml")
                || ["content.xml", "mimetype", "META-INF/manifest.xml"].contains(&path.as_str());
            let mut contents = Vec::new();
            let size = if is_read {
                io::copy(&mut part, &mut contents)
            } else {
                io::copy(&mut part, &mut io::sink())
            };
            room = room.checked_sub(size?).ok_or_else(|| past_limit(name, most))?;

            let text = String::from_utf8_lossy(&contents);
            let value = text.split_once("fullCalcOnLoad=").and_then(|it| it.1.get(1..2));
            archive.asks_for_calculation |= ods.is_none() && matches!(value, Some("1" | "t"));
            archive.is_binary |= path.ends_with("workbook.bin");
            if let Some(ods) = ods.as_mut().filter(|_| is_read) {
                let tag = "<table:covered-table-cell";
                ods.start_file(
                    path,
                    SimpleFileOptions::default().compression_method(CompressionMethod::Stored),
                )?;
                ods.write_all(
                    text.replace(tag, &format!("{tag} office:string-value='{COVERED}'")).as_bytes(),
                )?;
            }
        }
        Ok(Archive {
            ods: ods.map(ZipWriter::finish).transpose()?.map(Cursor::into_inner),
            ..archive
        })
    }
}

fn open<'a>(bytes: &'a [u8], archive: Option<&'a Archive>) -> Result<Book<'a>, Failure> {
    Ok(match archive {
        None => Sheets::Xls(Reader::new(Cursor::new(bytes))?),
        Some(Archive { ods: Some(marked), .. }) => {
            Sheets::Ods(Reader::new(Cursor::new(&marked[..]))?)
        }
        Some(Archive { is_binary: true, .. }) => Sheets::Xlsb(Reader::new(Cursor::new(bytes))?),
        Some(_) => Sheets::Xlsx(Reader::new(Cursor::new(bytes))?),
    })
}

/// Each row gets a line. Empty columns on the left are dropped.
fn as_csv(book: &mut Book<'_>, sheet: &str, is_stale: bool, name: &str) -> Result<String, Failure> {
    let (values, formulas) = (book.worksheet_range(sheet)?, book.worksheet_formula(sheet)?);
    let merged = match book {
        Sheets::Xlsx(book) => book.merge_cells_by_sheet_name(sheet)?,
        Sheets::Xlsb(book) => book.merge_cells_by_sheet_name(sheet)?,
        Sheets::Xls(book) => book.merge_cells_by_sheet_name(sheet)?,
        Sheets::Ods(_) => Vec::new(),
    };
    let corners = Vec::from_iter(
        [values.start(), values.end(), formulas.start(), formulas.end()].into_iter().flatten(),
    );
    let (rows, columns) = (corners.iter().map(|it| it.0), corners.iter().map(|it| it.1));
    let (Some(bottom), Some(left), Some(right)) =
        (rows.max(), columns.clone().min(), columns.max())
    else {
        return Ok(String::new());
    };

    let mut blocks = merged.iter().filter(|it| it.start != it.end).collect::<Vec<&Dimensions>>();
    blocks.sort_by_key(|it| std::cmp::Reverse(it.start));
    let (mut csv, mut open) = (String::new(), Vec::<&Dimensions>::new());
    for row in 0..=bottom {
        open.extend(std::iter::from_fn(|| blocks.pop_if(|it| it.start.0 <= row)));
        open.retain(|it| it.end.0 >= row);
        let cells = Vec::from_iter((left..=right).map(|column| {
            match open.iter().any(|it| it.contains(row, column) && it.start != (row, column)) {
                true => (Stored::Merged, String::new()),
                false => cell(&values, &formulas, (row, column), is_stale),
            }
        }));
        // What lies under a merged title is no row.
        let has_content =
            |(stored, text): &(Stored, String)| !text.is_empty() || *stored == Stored::Uncalculated;
        let end = cells
            .iter()
            .rposition(|it| has_content(it) || it.0 == Stored::Merged)
            .filter(|_| cells.iter().any(has_content));
        for (nth, (stored, text)) in cells[..end.map_or(0, |last| last + 1)].iter().enumerate() {
            csv.extend((nth > 0).then_some(','));
            stored.push_to(text, &mut csv);
        }
        csv.push('\n');
        if csv.len() as u64 > MOST_UNPACKED {
            return Err(past_limit(name, MOST_UNPACKED).into());
        }
    }
    Ok(if csv.trim().is_empty() { String::new() } else { csv })
}

fn cell(
    values: &Range<Data>,
    formulas: &Range<String>,
    place: (u32, u32),
    is_stale: bool,
) -> (Stored, String) {
    let value = values.get_value(place).unwrap_or(&Data::Empty);
    let is_formula = formulas.get_value(place).is_some_and(|it| !it.is_empty());
    let number = |value: f64| {
        (
            if value.fract() == 0.0 && value.abs() < 1e16 { Stored::Text } else { Stored::Number },
            shortest(value + 0.0),
        )
    };
    let time = |found: Option<String>, text: &String| {
        found.map_or((Stored::Text, text.clone()), |it| (Stored::Time, it))
    };
    match value {
        _ if is_formula && (is_stale || *value == Data::Empty) => {
            (Stored::Uncalculated, String::new())
        }
        Data::String(text) if text == COVERED => (Stored::Merged, String::new()),
        // A whole number is the same in every notation, and so may pass for text.
        Data::Float(value) => number(*value),
        Data::Bool(truth) => (Stored::Text, truth.to_string().to_uppercase()),
        Data::Error(error) => (Stored::Error, tidy(&error.to_string()).to_owned()),
        Data::DateTime(serial) => {
            of_serial(serial).map_or(number(serial.as_f64()), |it| (Stored::Time, it))
        }
        Data::DateTimeIso(text) => time(of_iso(text), text),
        Data::DurationIso(text) => time(of_duration(text), text),
        other => (Stored::Text, tidy(&other.to_string()).to_owned()),
    }
}

/// A time that has been a count of days in a float holds milliseconds and no more.
fn rounded(timeline: Timeline, nanoseconds: i128) -> String {
    const MILLISECOND: i128 = SECOND / 1000;
    time_text(timeline, (nanoseconds + MILLISECOND / 2).div_euclid(MILLISECOND) * MILLISECOND)
}

/// `None` past the year 9999, where a spreadsheet shows no date either.
fn of_serial(serial: &ExcelDateTime) -> Option<String> {
    let days = Some(serial.as_f64()).filter(|it| it.abs() < 3e6)?;
    let is_from_1904 = *serial == ExcelDateTime::new(days, ExcelDateTimeType::DateTime, true);
    let days_to_1970 = match days {
        // A clock time may have run past midnight.
        _ if serial.is_duration()
            || days.abs() < 1.0
            || !is_from_1904 && (1.0..60.0).contains(&days) && days.fract() > 0.0 =>
        {
            None
        }
        _ if is_from_1904 => Some(24_107),
        // Excel counts a leap day that 1900 did not have.
        60.0..61.0 => return Some("1900-02-29".to_owned()),
        1.0..60.0 => Some(25_568),
        _ => Some(25_569),
    };
    let time = (days * DAY as f64) as i128 - days_to_1970.unwrap_or(0) * DAY;
    Some(rounded(days_to_1970.map_or(Timeline::ClockTimes, |_| Timeline::LocalTimes), time))
}

fn of_iso(text: &str) -> Option<String> {
    // Past the nanoseconds, a fraction is only noise.
    let end = text.find('.').map_or(text.len(), |point| text.len().min(point + 10));
    let zone = text.get(end..)?.trim_start_matches(|it: char| it.is_ascii_digit());
    let moment = TimeForm::default().read(&[&text[..end], zone].concat())?;
    let timeline = if moment.parts.date { Timeline::LocalTimes } else { Timeline::ClockTimes };
    let text = rounded(timeline, moment.in_nanoseconds());
    Some(if !moment.parts.offset {
        text
    } else if text.contains(':') {
        text + "Z"
    } else {
        text + "T00:00Z"
    })
}

/// Such as `-P1DT1H0.5S`. One of months has no length.
fn of_duration(text: &str) -> Option<String> {
    let (days, clock) = text
        .trim_start_matches('-')
        .strip_prefix('P')?
        .split_once('T')
        .unwrap_or((text.trim_start_matches(['-', 'P']), ""));
    let mut seconds = if days.is_empty() {
        0.0
    } else {
        f64::from(SECONDS_IN_DAY) * days.strip_suffix('D')?.parse::<f64>().ok()?
    };
    for part in clock.split_inclusive(['H', 'M', 'S']) {
        let (count, unit) = part.split_at_checked(part.len() - 1)?;
        seconds += count.parse::<f64>().ok()? * 60_f64.powi("SMH".find(unit)? as i32);
    }
    let sign = if text.starts_with('-') { -1 } else { 1 };
    (seconds.abs() < 1e12).then(|| rounded(Timeline::ClockTimes, sign * (seconds * 1e9) as i128))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_archive_may_not_pass_the_limit() {
        let workbook = include_bytes!("../../tests/files/study.xlsx");
        assert!(Archive::of("f", workbook, 1 << 20).is_ok());
        assert!(Archive::of("f", workbook, 1000).err().unwrap().to_string().contains("limit"));
    }

    #[test]
    fn days_count_from_the_workbooks_epoch() {
        for (days, from_1904, text) in [
            (1.0, false, "1900-01-01"),
            (59.0, false, "1900-02-28"),
            (61.0, false, "1900-03-01"),
            (-2.0, false, "1899-12-28"),
            (25_569.5, false, "1970-01-01T12:00"),
            (25_569.999_999_999_9, false, "1970-01-02"),
            (24_107.0, true, "1970-01-01"),
        ] {
            let serial = ExcelDateTime::new(days, ExcelDateTimeType::DateTime, from_1904);
            assert_eq!(of_serial(&serial).unwrap(), text);
        }
    }
}
