//! The file readers never panic, and never misread.
//!
//! The same bytes serve twice. As a file they must be read, or refused with a place. As a list of
//! choices they make a known table in some style, which must come back as it was written.

use std::io::Read;

use arbitrary::Unstructured;

use super::fault::{Fault, Verdict, require};
use crate::harness::generate::{FileShape, Sample, Style};
use crate::harness::instance::{Case, Instance, case};
use crate::model::Tuning;
use crate::model::points::UNLIMITED;
use crate::request::points::Positions;
use crate::table::{
    CsvWriter, Field, Guard, Mark, Schema, Source, Table, TableError, TableErrorKind, read_pairs,
};
use crate::{PointId, Side};

const NAME: &str = "input";

pub(super) fn parse(bytes: &[u8]) -> Result<(), Fault> {
    as_a_file(bytes)?;
    let read_at = |buffer: &mut [u8], at| bytes.get(at..).unwrap_or_default().read_exact(buffer);
    let in_halves = Source::read_bytes_at(bytes.len(), &read_at, Tuning::EAGER);
    require!(in_halves.is_none_or(|read| read == bytes), Misread, "a file differs in halves");
    let mut choices = Unstructured::new(bytes);
    let (style, sample) = (Style::of(&mut choices), Sample::of(&mut choices));
    let files = style.files(&sample);
    reads_back(&sample, &style, &files).map_err(|fault| {
        let files = files.iter().map(|file| format!(" b\"{}\"", file.escape_ascii()));
        let facts = format!("{} in{}", fault.facts, files.collect::<String>());
        fault.facts(facts)
    })
}

fn read(files: &[impl AsRef<[u8]>], schema: &Schema) -> Result<Result<Table, TableError>, Fault> {
    let read_with = |tuning| {
        let sources = files.iter().map(|bytes| Source::read(NAME, bytes.as_ref()));
        Table::read_sources(sources.collect::<Result<_, _>>()?, schema, tuning, &|_, _| {})
    };
    let whole = read_with(Tuning::FASTEST);
    // Most lines start a part. Only the longer files wait for a second thread.
    let in_parts = read_with(Tuning { threads_from: 16, ..Tuning::EAGER });
    let [expected, found] = [&whole, &in_parts].map(|read| read.as_ref().map(contents));
    require!(expected == found, Misread, "a file reads otherwise in parts", "{found:?}");
    Ok(whole)
}

/// All that can be learnt from a table, as text.
fn contents(table: &Table) -> String {
    let ids = Side::BOTH.map(|side| Vec::from_iter(table.sides[side].ids.iter()));
    let rows = table.sides.each_ref().map(|side| &side.rows);
    format!("{:?}", (table, table.study(), ids, rows, &table.skipped))
}

fn as_a_file(bytes: &[u8]) -> Result<(), Fault> {
    let ids = [["a", "=b", "1"], ["x", "t", "2"]].map(<[&str; 3]>::into_iter);
    let pairs = Source::read(NAME, bytes)
        .and_then(|source| read_pairs(source, ids, Guard::On, &mut Vec::new()));
    pairs.err().map_or(Ok(()), |error| require_placed(&error, bytes))?;
    if let Ok(case) = Case::read(NAME, bytes) {
        require!(case.instance.is_valid(), Misread, "an invalid case is accepted");
    }
    let lenient =
        Schema::default().skip_missing(true).column(Field::Stratum, "g").decimal_mark(Mark::Comma);
    let mut headless = Schema::default();
    headless.hints.has_no_header = true;
    for (files, schema) in
        [(1, &Schema::default()), (2, &Schema::default()), (1, &lenient), (2, &headless)]
    {
        match read(&vec![bytes; files], schema)? {
            Ok(table) => require_ids_survive_writing(&table)?,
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

fn reads_back(sample: &Sample, style: &Style, files: &[Vec<u8>]) -> Result<(), Fault> {
    let has_fields = style.shape != FileShape::Lists;
    let mut schema = Schema::default();
    if has_fields {
        schema = schema.column(Field::Stratum, "site");
    }
    let numbers = |side| {
        let rows = sample.rows.iter().filter(move |row| row.side == side);
        rows.map(|row| style.number(row.digits, sample.decimals))
    };
    // With no other clue `1.234` is documented to be a fraction, so its writer must say otherwise.
    let shows_commas = Side::BOTH.iter().all(|&side| numbers(side).any(|it| it.contains(',')));
    if style.grouping == "." && !shows_commas {
        schema = schema.decimal_mark(Mark::Comma);
    }
    let has_two_readings = |number: String| matches!(number.split(['.', ',']).collect::<Vec<_>>()[..], [_, last] if last.len() == 3);
    let is_ambiguous = Side::BOTH.into_iter().flat_map(numbers).any(has_two_readings);

    let table = match read(files, &schema)? {
        Ok(table) => table,
        Err(error) if is_ambiguous && error.kind() == TableErrorKind::AmbiguousNumber => {
            return Ok(());
        }
        Err(error) => {
            return Err(Fault::new(Verdict::Misread, "a good file is refused").facts(error));
        }
    };
    let Positions::Decimals { values, exponent } = &table.points.positions else {
        return Err(Fault::new(Verdict::Misread, "short decimals are read as floats"));
    };
    for side in Side::BOTH {
        let rows: Vec<_> = sample.rows.iter().filter(|row| row.side == side).collect();
        require!(rows.len() == values[side].len(), Misread, "a side has other rows");
        for (index, row) in rows.into_iter().enumerate() {
            let (value, point) = (values[side][index], PointId::new(side, index));
            let shift = u32::try_from(i32::from(*exponent) + sample.decimals as i32);
            let digits = shift.ok().and_then(|shift| value.checked_mul(10_i64.checked_pow(shift)?));
            require!(
                digits == Some(row.digits),
                Misread,
                "a position is misread",
                "{value}e{exponent}"
            );
            if has_fields {
                let site = format!("site={}", row.stratum);
                let written = (&*row.id, row.capacity.unwrap_or(UNLIMITED), Some(&*site));
                let found = (
                    table.id(point),
                    table.points.at(values)[side].bounds(index).capacity,
                    table
                        .points
                        .strata
                        .as_ref()
                        .map(|it| &*it.labels[it.codes[side][index] as usize]),
                );
                require!(found == written, Misread, "a cell is misread", "{found:?}");
            }
        }
    }
    require_ids_survive_writing(&table)
}

fn require_ids_survive_writing(table: &Table) -> Result<(), Fault> {
    let ids = || Side::BOTH.map(|side| table.sides[side].ids.iter());
    let ([in_s, in_t], mut written) = (ids(), Vec::new());
    let rows: Vec<_> = in_s.zip(in_t).map(|(s, t)| [s, t, "0"]).collect();
    let mut writer = CsvWriter::new(&mut written, Guard::On);
    let wrote = [["s", "t", "distance"]].iter().chain(&rows).try_for_each(|&row| writer.row(row));
    wrote.and(writer.finish()).expect("memory takes every write");

    let text = String::from_utf8_lossy(&written).into_owned();
    let read_back = read_pairs(Source::of(NAME, text), ids(), Guard::On, &mut Vec::new());
    require!(
        read_back == Ok((0..rows.len()).map(|k| (k, k)).collect()),
        Misread,
        "written pairs read back otherwise",
        "{read_back:?}"
    );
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
