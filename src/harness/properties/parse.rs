//! The file readers never panic, and what they accept they read faithfully.

use super::fault::{Fault, Verdict, require};
use crate::harness::instance::{Case, Instance, case};
use crate::model::Bounds;
use crate::table::{
    CsvWriter, Guard, Mark, Positions, Schema, Source, Table, TableError, read_pairs,
};
use crate::{PointId, Side};

const NAME: &str = "input";

/// A point as it was read, in a form that can be compared.
#[derive(Debug, PartialEq)]
struct Reading {
    id: String,
    side: Side,
    position: f64,
    bounds: Bounds,
}

pub(super) fn parse(bytes: &[u8]) -> Result<(), Fault> {
    let source = |bytes: &[u8]| Source::read(NAME, bytes);
    let text = match source(bytes) {
        Ok(source) => source.text,
        Err(error) => return require_placed(&error, bytes),
    };
    let pairs_source = Source { name: NAME.to_owned(), text: text.clone(), remark: None };
    let ids = [["a", "=b", "1"], ["x", "t", "2"]].map(<[&str; 3]>::into_iter);
    if let Ok(pairs) = read_pairs(pairs_source, ids, Guard::On) {
        require!(pairs.iter().all(|&(s, t)| s.max(t) < 3), Misread, "a pair names no point");
    }
    if let Ok(case) = Case::read(NAME, bytes) {
        require!(case.instance.is_valid(), Misread, "an invalid case is accepted");
    }

    let lenient = Schema {
        skip_missing: true,
        by: vec!["g".to_owned()],
        mark: Some(Mark::Comma),
        ..Schema::default()
    };
    let utf16: Vec<u8> =
        format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect();
    for (files, schema) in [(1, &Schema::default()), (2, &Schema::default()), (1, &lenient)] {
        let read = |bytes: &[u8]| {
            Table::read_sources(
                (0..files).map(|_| source(bytes)).collect::<Result<_, _>>()?,
                schema,
                &|_, _| {},
            )
        };
        match read(bytes) {
            Ok(table) => {
                let again = read(&utf16).map(|table| readings(&table));
                require!(again == Ok(readings(&table)), Misread, "UTF-16 reads otherwise");
                require_faithful(&table)?;
            }
            Err(error) => require_placed(&error, bytes)?,
        }
    }
    Ok(())
}

fn require_placed(error: &TableError, bytes: &[u8]) -> Result<(), Fault> {
    let lines = 1..=1 + bytes.iter().filter(|byte| b"\r\n".contains(byte)).count();
    let is_placed = error.file() == NAME && error.line().is_none_or(|line| lines.contains(&line));
    require!(is_placed, Misread, "an error names the wrong place", "{error}");
    require!(
        !error.to_string().contains(char::is_control),
        Misread,
        "an error holds a control character"
    );
    Ok(())
}

fn readings(table: &Table) -> Vec<Reading> {
    let reading = |side: Side, point: usize| Reading {
        id: table.id(PointId::new(side, point)).to_owned(),
        side,
        position: match &table.positions {
            Positions::Floats(values) => values[side][point],
            Positions::Decimals { values, exponent } => {
                format!("{}e{exponent}", values[side][point]).parse().unwrap_or(f64::NAN)
            }
        },
        bounds: table.sides[side].bounds(point),
    };
    let points =
        |side: Side| (0..table.sides[side].rows.len()).map(move |point| reading(side, point));
    Side::BOTH.into_iter().flat_map(points).collect()
}

/// Each position is what the standard library makes of its cell, and each id survives writing.
fn require_faithful(table: &Table) -> Result<(), Fault> {
    let misread = |error: &dyn std::fmt::Debug| {
        Fault::new(Verdict::Misread, "a second reading fails").facts(format!("{error:?}"))
    };
    let mut cells = Vec::new();
    for sheet in &table.sheets {
        let mut rows = sheet.rows();
        while let Some(row) = rows.next().map_err(|error| misread(&error))? {
            let uses_points = sheet.mark != Some(Mark::Comma);
            cells.push(row.cell(sheet.position_column).parse::<f64>().ok().filter(|_| uses_points));
        }
    }
    require!(cells.len() == table.rows(), Misread, "rows are lost");
    let readings = readings(table);
    for (reading, &row) in readings.iter().zip(table.sides.iter().flat_map(|side| &side.rows)) {
        let is_faithful = reading.position.is_finite()
            && cells[row as usize].is_none_or(|value| value == reading.position);
        require!(is_faithful, Misread, "a position is misread", "{reading:?}");
    }

    let [in_s, in_t] = table.sides.each_ref().map(|side| side.rows.len());
    let pairs: Vec<_> = (0..in_s.min(in_t)).map(|k| (k, k)).collect();
    let mut written = Vec::new();
    let mut writer = CsvWriter::new(&mut written, Guard::On);
    let rows = table.ids_of(Side::S).zip(table.ids_of(Side::T)).map(|(s, t)| [s, t, "0"]);
    let wrote =
        [["s", "t", "distance"]].into_iter().chain(rows).try_for_each(|row| writer.row(row));
    wrote.and(writer.finish()).map_err(|error| misread(&error))?;
    let source = Source {
        name: NAME.to_owned(),
        text: String::from_utf8_lossy(&written).into_owned(),
        remark: None,
    };
    let read_back = read_pairs(source, Side::BOTH.map(|side| table.ids_of(side)), Guard::On)
        .map_err(|error| misread(&error))?;
    require!(read_back == pairs, Misread, "written pairs read back otherwise");
    Ok(())
}

pub(super) fn written_case_reads_back(instance: &Instance) -> Result<(), Fault> {
    let read = Case::read(NAME, case::text(instance, &[]).as_bytes());
    require!(
        read.is_ok_and(|case| case.instance == *instance),
        Misread,
        "a written case reads back otherwise"
    );
    Ok(())
}
