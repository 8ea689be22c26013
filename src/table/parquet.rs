//! A Parquet file as CSV of raw cells, with no digit lost.

use std::error::Error;

use parquet::basic::{ConvertedType, LogicalType, TimeUnit};
use parquet::column::reader::{ColumnReader, ColumnReaderImpl};
use parquet::data_type::DataType;
use parquet::file::reader::{FileReader, SerializedFileReader};
use parquet::schema::types::ColumnDescriptor;

use super::cell::{Missing, Stored, tidy};
use super::column::decimal_text;
use super::error::{TableError, TableErrorKind};
use super::message::{Location, quoted};
use super::source::{MOST_UNPACKED, Packing, Source, past_limit};
use crate::study::Timeline;
use crate::study::calendar::{DAY, SECOND, date, label};
use crate::study::distance::shortest;

type Failure = Box<dyn Error>;
type Cell = (Stored, String);

/// How many rows are taken from each column at a time.
const BATCH: usize = 4096;

pub(super) fn read(name: &str, bytes: Vec<u8>) -> Result<Source, TableError> {
    match as_csv(bytes) {
        Ok(Some(text)) => Ok(Source { packing: Packing::Parquet, ..Source::of(name, text) }),
        Ok(None) => Err(past_limit(name, MOST_UNPACKED)),
        Err(error) => {
            let cause = format!("this is no sound Parquet file: {}", quoted(&error.to_string()));
            Err(Location::file(name).error(TableErrorKind::NotText, cause))
        }
    }
}

/// `None` past the limit.
fn as_csv(bytes: Vec<u8>) -> Result<Option<String>, Failure> {
    let file = SerializedFileReader::new(bytes::Bytes::from(bytes))?;
    let schema = file.metadata().file_metadata().schema_descr();
    // A column of records is stored as one for each field.
    let mut leaves = Vec::from_iter(0..schema.num_columns());
    leaves.dedup_by_key(|leaf| schema.get_column_root_idx(*leaf));
    let mut csv = String::new();
    let heading = |&leaf: &usize| (Stored::Label, schema.get_column_root(leaf).name().to_owned());
    push_row(Vec::from_iter(leaves.iter().map(heading)).iter(), &mut csv);

    for group in 0..file.num_row_groups() {
        let group = file.get_row_group(group)?;
        let mut readers =
            leaves.iter().map(|&it| group.get_column_reader(it)).collect::<Result<Vec<_>, _>>()?;
        let rows = usize::try_from(group.metadata().num_rows())?;
        for rows in (0..rows).step_by(BATCH).map(|done| BATCH.min(rows - done)) {
            let columns = readers
                .iter_mut()
                .zip(&leaves)
                .map(|(reader, &leaf)| cells(reader, &schema.column(leaf), rows));
            let columns = columns.collect::<Result<Vec<_>, _>>()?;
            (0..rows).for_each(|row| push_row(columns.iter().map(|cells| &cells[row]), &mut csv));
            if csv.len() as u64 > MOST_UNPACKED {
                return Ok(None);
            }
        }
    }
    Ok(Some(csv))
}

fn push_row<'a>(cells: impl Iterator<Item = &'a Cell>, csv: &mut String) {
    for (nth, (stored, text)) in cells.enumerate() {
        csv.extend((nth > 0).then_some(','));
        stored.push_to(text, csv);
    }
    csv.push('\n');
}

/// The next `rows` of one column.
fn cells(
    reader: &mut ColumnReader,
    column: &ColumnDescriptor,
    rows: usize,
) -> Result<Vec<Cell>, Failure> {
    if column.max_rep_level() > 0 || column.path().parts().len() > 1 {
        return Ok(vec![(Stored::Nested, String::new()); rows]);
    }
    let float =
        |value: f64| if value.is_nan() { null() } else { (Stored::Number, shortest(value)) };
    let cells = match reader {
        ColumnReader::BoolColumnReader(it) => {
            each(it, rows, |truth| (Stored::Text, truth.to_string()))
        }
        ColumnReader::Int32ColumnReader(it) => {
            each(it, rows, |&it| integer(it.into(), it.cast_unsigned().into(), column))
        }
        ColumnReader::Int64ColumnReader(it) => {
            each(it, rows, |&it| integer(it.into(), it.cast_unsigned().into(), column))
        }
        // The nanoseconds of a day, and its Julian number.
        ColumnReader::Int96ColumnReader(it) => each(it, rows, |time| {
            let [low, high, day] = [0, 1, 2].map(|nth| i128::from(time.data()[nth]));
            timestamp((day - 2_440_588) * DAY + (high << 32 | low), false)
        }),
        // As a user sees it: 0.1, and not the double that is nearest to the float.
        ColumnReader::FloatColumnReader(it) => {
            each(it, rows, |it| float(it.to_string().parse().unwrap_or(f64::NAN)))
        }
        ColumnReader::DoubleColumnReader(it) => each(it, rows, |&it| float(it)),
        ColumnReader::ByteArrayColumnReader(it) => each(it, rows, |it| of_bytes(it.data(), column)),
        ColumnReader::FixedLenByteArrayColumnReader(it) => {
            each(it, rows, |it| of_bytes(it.data(), column))
        }
    }?;
    if cells.len() == rows { Ok(cells) } else { Err("a column is cut short".into()) }
}

fn each<T: DataType>(
    reader: &mut ColumnReaderImpl<T>,
    rows: usize,
    cell: impl Fn(&T::T) -> Cell,
) -> Result<Vec<Cell>, Failure> {
    let (mut levels, mut values) = (Vec::new(), Vec::new());
    let (read, ..) = reader.read_records(rows, Some(&mut levels), None, &mut values)?;
    // A column that cannot have nulls has no levels.
    levels.resize(read, 1);
    let mut cells = values.iter().map(cell);
    Ok(levels
        .iter()
        .filter_map(|&level| if level > 0 { cells.next() } else { Some(null()) })
        .collect())
}

fn null() -> Cell {
    (Stored::Null, String::new())
}

fn integer(signed: i128, unsigned: i128, column: &ColumnDescriptor) -> Cell {
    use ConvertedType::*;
    let tick = |unit: &TimeUnit| match unit {
        TimeUnit::MILLIS => SECOND / 1000,
        TimeUnit::MICROS => 1000,
        TimeUnit::NANOS => 1,
    };
    let clock = |unit| (Stored::Time, label(Timeline::ClockTimes, signed * tick(unit), 1));
    // Older files have only the second kind of type, which knows no nanoseconds.
    match (column.logical_type_ref(), column.converted_type()) {
        (Some(LogicalType::Timestamp(it)), _) => {
            timestamp(signed * tick(&it.unit), it.is_adjusted_to_u_t_c)
        }
        (Some(LogicalType::Time(it)), _) => clock(&it.unit),
        (_, TIMESTAMP_MILLIS) => timestamp(signed * tick(&TimeUnit::MILLIS), true),
        (_, TIMESTAMP_MICROS) => timestamp(signed * tick(&TimeUnit::MICROS), true),
        (_, TIME_MILLIS) => clock(&TimeUnit::MILLIS),
        (_, TIME_MICROS) => clock(&TimeUnit::MICROS),
        (_, DATE) => (Stored::Time, date(signed * DAY)),
        (_, DECIMAL) => (Stored::Number, decimal_text(signed, -(column.type_scale() as i16))),
        (_, UINT_8 | UINT_16 | UINT_32 | UINT_64) => (Stored::Text, unsigned.to_string()),
        _ => (Stored::Text, signed.to_string()),
    }
}

fn timestamp(time: i128, is_in_utc: bool) -> Cell {
    let clock = label(Timeline::ClockTimes, time.rem_euclid(DAY), 1);
    (Stored::Time, format!("{}T{clock}{}", date(time), if is_in_utc { "Z" } else { "" }))
}

fn of_bytes(bytes: &[u8], column: &ColumnDescriptor) -> Cell {
    let in_hex = || {
        (
            Stored::Label,
            bytes.iter().fold("0x".to_owned(), |text, byte| text + &format!("{byte:02x}")),
        )
    };
    if column.converted_type() == ConvertedType::DECIMAL {
        // It is in two's complement, with the highest byte first.
        let sign = -i128::from(bytes.first().is_some_and(|&first| first > 127));
        let digits = bytes
            .iter()
            .try_fold(sign, |sum, &byte| sum.checked_mul(256)?.checked_add(byte.into()));
        return digits.map_or_else(in_hex, |it| integer(it, it, column));
    }
    match str::from_utf8(bytes).map(tidy) {
        _ if matches!(
            column.logical_type_ref(),
            Some(LogicalType::Uuid | LogicalType::Float16)
        ) =>
        {
            in_hex()
        }
        Ok("") => null(),
        Ok(text) if text.starts_with('#') || Missing::Usual.has(text) => {
            (Stored::Label, text.to_owned())
        }
        Ok(text) => (Stored::Text, text.to_owned()),
        Err(_) => in_hex(),
    }
}
