//! The file readers never panic, and never misread.
//!
//! The same bytes serve twice. As a file they must be read, or refused with a place. As a list of
//! choices they make a known table in some style, which must come back as it was written.

use arbitrary::Unstructured;
use linematch::harness::{Fault, Verdict};
use linematch::internals::{self, Splitting};
use linematch::table::{Field, Mark, Schema, Source, Table, TableError, TableErrorKind};
use linematch::{PointId, require};
use proptest::collection::vec;
use proptest::prelude::{BoxedStrategy, Strategy, any};
use proptest::sample::select;

use crate::SIDES;
use crate::sample::Sample;
use crate::style::{FileShape, Style};
use crate::values::may_be_stamp;

const NAME: &str = "input";

pub(crate) fn parse(bytes: &[u8]) -> Result<(), Fault> {
    as_a_file(bytes)?;
    let mut choices = Unstructured::new(bytes);
    let (style, sample) = (Style::of(&mut choices), Sample::of(&mut choices));
    let files = style.files(&sample);
    reads_back(&sample, &style, &files).map_err(|fault| {
        let files = files.iter().map(|file| format!(" b\"{}\"", file.escape_ascii()));
        let facts = format!("{} in{}", fault.facts, files.collect::<String>());
        fault.facts(facts)
    })
}

fn read(
    files: &[impl AsRef<[u8]>],
    encoding: &str,
    schema: &Schema,
) -> Result<Result<Table, TableError>, Fault> {
    let read_with = |splitting| {
        let sources =
            files.iter().map(|bytes| internals::source_in(encoding, NAME, bytes.as_ref()));
        internals::read_table(sources.collect::<Result<_, _>>()?, schema, splitting)
    };
    let whole = read_with(Splitting::USUAL);
    // Most lines start a part. Only the longer files wait for a second thread.
    let in_parts = read_with(Splitting::tiny(1, 16));
    let [expected, found] = [&whole, &in_parts].map(|read| read.as_ref().map(contents));
    require!(expected == found, Misread, "a file reads otherwise in parts", "{found:?}");
    Ok(whole)
}

/// All that can be learnt from a table, as text.
fn contents(table: &Table) -> String {
    format!(
        "{:?}",
        (
            table,
            table.study(),
            internals::ids(table),
            internals::rows(table),
            internals::skipped(table)
        )
    )
}

fn as_a_file(bytes: &[u8]) -> Result<(), Fault> {
    let ids = [["a", "=b", "1"], ["x", "t", "2"]].map(Vec::from);
    let pairs =
        Source::read(NAME, bytes).and_then(|source| internals::read_pairs(source, &ids, true));
    pairs.err().map_or(Ok(()), |error| require_placed(&error, bytes))?;
    require!(
        internals::is_valid_case(bytes) != Some(false),
        Misread,
        "an invalid case is accepted"
    );
    let lenient =
        Schema::default().skip_missing(true).column(Field::Stratum, "g").decimal_mark(Mark::Comma);
    let headless = internals::schema_without_header();
    for (files, schema) in
        [(1, &Schema::default()), (2, &Schema::default()), (1, &lenient), (2, &headless)]
    {
        match read(&vec![bytes; files], "utf-8", schema)? {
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
    // With no other clue `1.234` is a fraction, except among semicolons, so its writer must say otherwise.
    let shows_commas = SIDES.iter().all(|&side| numbers(side).any(|it| it.contains(',')));
    if style.grouping == "." && !shows_commas && !style.has_semicolons() {
        schema = schema.decimal_mark(Mark::Comma);
    }
    let encoding = style.encoding_name();
    let table = match read(files, encoding, &schema)? {
        Ok(table) => table,
        Err(error) if has_two_readings(sample, style, &error) => {
            // The way out must then lead to the clean result.
            let mark = if style.mark == ',' { Mark::Comma } else { Mark::Point };
            let settled = internals::settled(
                schema.decimal_mark(mark),
                style.shape == FileShape::Lists,
                style.escapes_in(sample),
            );
            read(files, encoding, &settled)?.map_err(refused)?
        }
        Err(error) => return Err(refused(error)),
    };
    let Some((values, exponent)) = internals::decimals(&table) else {
        return Err(Fault::new(Verdict::Misread, "short decimals are read as floats"));
    };
    for side in SIDES {
        let rows: Vec<_> = sample.rows.iter().filter(|row| row.side == side).collect();
        require!(rows.len() == values[side].len(), Misread, "a side has other rows");
        for (index, row) in rows.into_iter().enumerate() {
            let (value, point) = (values[side][index], PointId::new(side, index));
            let shift = u32::try_from(i32::from(exponent) + sample.decimals as i32);
            let digits = shift.ok().and_then(|shift| value.checked_mul(10_i64.checked_pow(shift)?));
            require!(
                digits == Some(row.digits),
                Misread,
                "a position is misread",
                "{value}e{exponent}"
            );
            if has_fields {
                let site = format!("site={}", row.stratum);
                let written = (&*row.id, (row.capacity.unwrap_or(u32::MAX), Some(&*site)));
                let found = (table.id(point), internals::capacity_and_stratum(&table, point));
                require!(found == written, Misread, "a cell is misread", "{found:?}");
            }
        }
    }
    require_ids_survive_writing(&table)
}

fn refused(error: TableError) -> Fault {
    Fault::new(Verdict::Misread, "a good file is refused").facts(error)
}

/// Whether what was written has the second reading that the error speaks of.
fn has_two_readings(sample: &Sample, style: &Style, error: &TableError) -> bool {
    let numbers = |side| {
        let rows = sample.rows.iter().filter(move |row| row.side == side);
        rows.map(|row| style.number(row.digits, sample.decimals))
    };
    let may_be_thousands = |it: String| matches!(it.split(['.', ',']).collect::<Vec<_>>()[..], [_, last] if last.len() == 3);
    let may_be_two_columns =
        |side| style.shape == FileShape::Lists && numbers(side).any(|it| it.contains(','));
    match error.kind() {
        TableErrorKind::AmbiguousNumber => SIDES
            .into_iter()
            .any(|side| numbers(side).any(may_be_thousands) || may_be_two_columns(side)),
        TableErrorKind::AmbiguousType => sample.rows.iter().all(|row| {
            may_be_stamp(i128::from(row.digits) * 10_i128.pow(9 - sample.decimals as u32))
        }),
        TableErrorKind::BadRow => {
            let looks_like_rows =
                |cell: &String| cell.contains('\n') && cell.contains(style.delimiter);
            error.to_string().contains("look like rows")
                && sample
                    .rows
                    .iter()
                    .any(|row| [&row.id, &row.remark].into_iter().any(looks_like_rows))
        }
        _ => false,
    }
}

fn require_ids_survive_writing(table: &Table) -> Result<(), Fault> {
    let ids = internals::ids(table);
    let rows = Vec::from_iter(ids[0].iter().zip(&ids[1]).map(|(s, t)| [*s, *t, "0"]));
    let text = internals::guarded_csv(&[&[["s", "t", "distance"]], &rows[..]].concat());
    let read_back = internals::read_pairs(internals::source_of(NAME, text), &ids, true);
    require!(
        read_back == Ok((0..rows.len()).map(|k| (k, k)).collect()),
        Misread,
        "written pairs read back otherwise",
        "{read_back:?}"
    );
    Ok(())
}

/// Files that are nearly right, since random bytes would never get past the header.
pub(crate) fn file_bytes() -> BoxedStrategy<Vec<u8>> {
    const PREAMBLES: &[&str] = &["", "", "\u{feff}", "# expect: 1\n", "Title\r\n\r\n", "sep=;\n"];
    const HEADERS: &[&str] =
        &["side,position,id,g", "Side, position ,capacity,demand", "position", "s,t"];
    const SIDES: &[&str] = &["S", "T", "S", "T", " t", "NA"];
    const CELLS: &[&str] = &[
        "1",
        "2",
        "3",
        "0",
        "-4.5",
        "1e-30",
        "9223372036854775807",
        "\u{2212}7",
        "\"1,5\"",
        "1.234",
        "\"1,234.5\"",
        "",
        "=b",
        "'=b",
        "\u{e9}",
        "\"x\ny\"",
        "\"",
    ];
    let rows = vec((select(SIDES), vec(select(CELLS), 1..=3)), 0..5);
    let parts = (
        select(PREAMBLES),
        select(HEADERS),
        rows,
        select(&[",", ";", "\t"][..]),
        select(&["\n", "\r\n", "\r"][..]),
    );
    let file = parts.prop_map(|(preamble, header, rows, delimiter, end)| {
        let rows = rows
            .iter()
            .map(|(side, cells)| format!("{end}{side}{delimiter}{}", cells.join(delimiter)));
        format!("{preamble}{}{}", header.replace(',', delimiter), rows.collect::<String>())
            .into_bytes()
    });
    // Random bytes make every choice of a table and its style.
    proptest::prop_oneof![file, vec(any::<u8>(), 0..128)].boxed()
}
