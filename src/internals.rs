//! What the crate `linematch-selftest` needs of the reader and the writers, beyond their API.

use crate::harness::case::Case;
use crate::model::Tuning;
use crate::request::file::output::{self, Solved, Writing};
use crate::request::points::Positions;
use crate::request::{Options, PointColumns};
use crate::study::{Balance, Infeasibility, Solution, Timeline};
use crate::table::hints::{Delimiter, Quotes};
use crate::table::opening::Opening;
use crate::table::write::{CsvWriter, Guard};
use crate::table::{ColumnType, Schema, Source, Table, TableError};
use crate::{PointId, Side};

type Pairs = Vec<(usize, usize)>;

/// How work is cut up.
#[derive(Clone, Copy)]
pub struct Splitting(Tuning);

impl Splitting {
    pub const USUAL: Splitting = Splitting(Tuning::FASTEST);

    /// In pieces of so many rows, and on two threads from so many.
    pub fn tiny(piece: usize, threads_from: usize) -> Splitting {
        Splitting(Tuning { piece, threads_from, ..Tuning::EAGER })
    }
}

pub fn schema_of(options: Options) -> Schema {
    Schema { options, ..Schema::default() }
}

pub fn schema_without_header() -> Schema {
    let mut schema = Schema::default();
    schema.hints.has_no_header = true;
    schema
}

/// The same schema, as a user settles what a file leaves open about its positions and its quotes.
pub fn settled(schema: Schema, is_list: bool, has_backslashes: bool) -> Schema {
    let mut schema = schema.column_type("position", ColumnType::Number);
    schema.hints.delimiter = is_list.then_some(Delimiter::None);
    schema.hints.quotes = Some(if has_backslashes { Quotes::Backslash } else { Quotes::Double });
    schema
}

pub fn schema_with_dates(pattern: Option<&str>) -> Result<Schema, String> {
    let mut schema = Schema::default();
    schema.hints.date_format = pattern.map(str::parse).transpose()?;
    Ok(schema)
}

pub fn source_of(name: &str, text: String) -> Source {
    Source::of(name, text)
}

pub fn source_in(encoding: &str, name: &str, bytes: &[u8]) -> Result<Source, TableError> {
    let encoding = encoding_rs::Encoding::for_label(encoding.as_bytes());
    Source::open(name, bytes.to_vec(), Opening { encoding, ..Opening::default() })
}

pub fn read_table(
    sources: Vec<Source>,
    schema: &Schema,
    splitting: Splitting,
) -> Result<Table, TableError> {
    Table::read_sources(sources, schema, splitting.0, &|_, _| {})
}

/// Whether the bytes are a valid instance, if they are read as a case file.
pub fn is_valid_case(bytes: &[u8]) -> Option<bool> {
    Case::read("input", bytes).ok().map(|case| case.instance.is_valid())
}

pub fn points(table: &Table) -> &PointColumns<'static> {
    &table.points
}

/// The row of each point, through all files.
pub fn rows(table: &Table) -> [Vec<usize>; 2] {
    Side::BOTH.map(|side| table.rows[side].iter().map(|row| table.first_row(side) + row).collect())
}

pub fn skipped(table: &Table) -> &[(u32, Option<Side>)] {
    &table.skipped
}

pub fn ids(table: &Table) -> [Vec<&str>; 2] {
    Side::BOTH.map(|side| table.ids(side).collect())
}

/// The positions and their exponent, unless they are floats.
pub fn decimals(table: &Table) -> Option<([&[i64]; 2], i16)> {
    let Positions::Decimals { values: [s, t], exponent } = &table.points.positions else {
        return None;
    };
    Some(([s, t], *exponent))
}

pub fn timeline(table: &Table) -> Option<Timeline> {
    table.points.timeline
}

pub fn capacity_and_stratum(
    table: &Table,
    PointId { side, index }: PointId,
) -> (u32, Option<&str>) {
    let stratum =
        table.points.strata.as_ref().map(|it| &*it.labels[it.codes[side][index] as usize]);
    (table.study().sides.bounds(side)[1].get(index), stratum)
}

fn guard(is_guarded: bool) -> Guard {
    if is_guarded { Guard::On } else { Guard::Off }
}

fn written<Count>(write: impl FnOnce(&mut Vec<u8>) -> std::io::Result<Count>) -> String {
    let mut bytes = Vec::new();
    write(&mut bytes).expect("memory takes every write");
    String::from_utf8(bytes).expect("every output is UTF-8")
}

/// The formats `pairs`, `groups`, `sets`, `joined` and `json`. One that is refused has no text.
pub fn outputs(
    table: &Table,
    solution: &Solution<'_>,
    (balance, options): (&Balance, &Options),
    is_guarded: bool,
    Splitting(tuning): Splitting,
) -> [Option<String>; 5] {
    let (solved, guard) = (Solved { table, solution }, guard(is_guarded));
    let writing =
        Writing { guard, delimiter: b',', tuning, on_progress: &|_, _| {}, on_remark: &|_| {} };
    let [groups, sets, joined] =
        [output::groups::header, output::sets::header, output::joined::header]
            .map(|header| header(table, options).ok());
    [
        Some(written(|out| output::pairs::write(solved, out, writing))),
        groups.map(|it| written(|out| output::groups::write(solved, &it, out, writing))),
        sets.map(|it| written(|out| output::sets::write(solved, &it, out, writing))),
        joined
            .map(|it| written(|out| output::joined::write(solved, (&it, [true; 2]), out, writing))),
        Some(written(|out| output::json::write(solved, Some(balance), out, writing))),
    ]
}

pub fn json_of_infeasible(table: &Table, strata: &Infeasibility) -> String {
    written(|out| output::json::write_infeasible(table, strata, out))
}

pub fn guarded_csv(rows: &[[&str; 3]]) -> String {
    written(|out| {
        let mut writer = CsvWriter::new(out, b',', Guard::On);
        rows.iter().try_for_each(|&row| writer.row(row)).and(writer.finish())
    })
}

pub fn read_pairs(
    source: Source,
    ids: &[Vec<&str>; 2],
    is_guarded: bool,
) -> Result<Pairs, TableError> {
    let ids = ids.each_ref().map(|ids| ids.iter().copied());
    crate::request::file::read_pairs(source, ids, guard(is_guarded), &mut Vec::new())
}

pub fn read_matching(table: &Table, source: Source, is_guarded: bool) -> Result<Pairs, TableError> {
    table.read_matching(source, guard(is_guarded), &mut Vec::new())
}

/// The property of the target `costs`, which needs the references and the solver's tuning.
pub fn given_costs(bytes: &[u8]) -> Result<(), crate::harness::Fault> {
    crate::harness::given_costs(bytes)
}
