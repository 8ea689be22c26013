//! A [`Space`] in a case file of format 3: four notes, and the columns that they name.
//!
//! ```text
//! # on: position position2
//! # metric: manhattan
//! # radius: 5
//! # spans: start1 end1
//! id,side,position,demand,capacity,position2,start1,end1
//! ```

use std::io::{self, Write};

use super::{Column, Instance, METRICS, Space, Span, float_code};
use crate::Side;
use crate::exact::{ENDLESS, LengthCode};
use crate::table::{Table, TableError, TableErrorKind, quoted};

const NOTES: [&str; 4] = ["on", "metric", "radius", "spans"];

/// The names of the further columns, and those of each condition's start and end.
pub(super) fn headings(space: &Space) -> [Vec<String>; 2] {
    let further = (0..space.further.len()).map(|nth| format!("position{}", nth + 2));
    let ends = |nth: usize| [format!("start{nth}"), format!("end{nth}")];
    [further.collect(), (1..=space.conditions.len()).flat_map(ends).collect()]
}

pub(super) fn write(instance: &Instance, output: &mut impl Write) -> io::Result<()> {
    let [further, ends] = headings(&instance.space);
    writeln!(output, "# on: {}", [&["position".to_owned()], &further[..]].concat().join(" "))?;
    writeln!(output, "# metric: {}", METRICS[instance.space.metric_number()].1)?;
    if let Some(code) = instance.space.radius {
        writeln!(output, "# radius: {}", instance.length_text(code))?;
    }
    if ends.is_empty() { Ok(()) } else { writeln!(output, "# spans: {}", ends.join(" ")) }
}

/// A number whose fraction, if it has one, is all zeros.
fn whole<T: std::str::FromStr>(text: &str) -> Option<T> {
    let (digits, fraction) = text.split_once('.').unwrap_or((text, ""));
    digits.parse().ok().filter(|_| fraction.bytes().all(|byte| byte == b'0'))
}

/// The code of a cell. Only the end of a span may be infinite.
fn code(text: &str, floats: bool, may_be_infinite: bool) -> Result<i64, &'static str> {
    match text {
        _ if floats => {
            let value = text.parse().ok().filter(|it: &f64| may_be_infinite || it.is_finite());
            value.map(float_code).ok_or("a finite number")
        }
        "inf" if may_be_infinite => Ok(i64::MAX),
        "-inf" if may_be_infinite => Ok(i64::MIN),
        _ => whole(text).ok_or("a whole number of 64 bits; others need \"# positions: f64\""),
    }
}

pub(super) fn read(table: &Table, floats: bool) -> Result<Space, TableError> {
    let sheet = table.sheet();
    let [on, metric, radius, spans] = NOTES.map(|key| sheet.note(key));
    let bad_note = |key: &str, form: &str| {
        let note = quoted(&format!("{key}: {}", sheet.note(key).unwrap_or_default()));
        let cause = format!("the note {note} must give {form}");
        sheet.place().error(TableErrorKind::BadNote, cause)
    };
    let names =
        |note| Vec::from_iter(str::split(note, [' ', '\t', ',']).filter(|it| !it.is_empty()));

    let further = match &names(on.unwrap_or("position"))[..] {
        [first, further @ ..]
            if first.eq_ignore_ascii_case("position") && further.len() <= Space::MOST_FURTHER =>
        {
            let column = |name| table.further_column(name, |text| code(text, floats, false));
            further.iter().copied().map(column).collect::<Result<_, _>>()?
        }
        _ => return Err(bad_note("on", "\"position\", and then up to 1,023 more columns")),
    };
    let metric = metric.unwrap_or("euclidean");
    let Some(&(metric, _)) = METRICS.iter().find(|(_, name)| metric.eq_ignore_ascii_case(name))
    else {
        return Err(bad_note("metric", "euclidean, squared or manhattan"));
    };
    let radius = match radius.unwrap_or("inf") {
        text if text.eq_ignore_ascii_case("inf") => Some(ENDLESS),
        text if floats => text.parse::<f64>().ok().and_then(LengthCode::code),
        text => whole(text),
    };
    let radius = radius.ok_or_else(|| bad_note("radius", "a distance of the positions' type"))?;
    let conditions = match names(spans.unwrap_or_default()).as_chunks() {
        (ends, []) if ends.len() <= Space::MOST_CONDITIONS => {
            ends.iter().map(|&ends| read_spans(table, ends, floats)).collect::<Result<_, _>>()?
        }
        _ => return Err(bad_note("spans", "a start and an end for each of up to 255 conditions")),
    };
    Ok(Space { further, metric, radius: (radius != ENDLESS).then_some(radius), conditions })
}

fn read_spans(table: &Table, names: [&str; 2], floats: bool) -> Result<Column<Span>, TableError> {
    let [starts, ends] = names.map(|it| table.further_column(it, |text| code(text, floats, true)));
    let (starts, ends) = (starts?, ends?);
    let span = |(&start, &end): (&i64, &i64)| [start, end];
    Ok(Side::BOTH.map(|side| starts[side].iter().zip(&ends[side]).map(span).collect()))
}
