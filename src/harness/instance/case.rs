//! Instances as case files.

use std::io::{self, Read, Write};

use super::{Exact, Instance, float_code, float_of};
use crate::Side;
use crate::study::Distance;
use crate::table::{
    PLAIN_FORMAT, Location, Positions, Schema, Source, Table, TableError, TableErrorKind, float_text,
    quoted,
};

/// A case file, as read.
pub(crate) struct Case {
    /// Decimal positions are scaled to integers.
    pub instance: Instance,
    /// An integer position of 1 stands for ten to this power.
    exponent: i16,
    /// The optimal cost or `infeasible`, from the `expect` note.
    pub expect: Option<String>,
    pub cause: Option<String>,
}

impl Case {
    pub fn read(name: &str, bytes: impl Read) -> Result<Case, TableError> {
        let table = Table::read(Source::read(name, bytes)?, &Schema::default())?;
        let (instance, exponent) = match &table.positions {
            Positions::Decimals { values, exponent } => {
                (Instance::from_points(table.points(values), |position| position, false), *exponent)
            }
            Positions::Floats(values) => {
                (Instance::from_points(table.points(values), float_code, true), 0)
            }
        };
        if let Err(error) = instance.columns::<i64>().try_problem() {
            let cause = error.describe(|point| quoted(table.id(point)));
            return Err(Location::file(name).error(TableErrorKind::BadBound, cause));
        }
        let [expect, cause] =
            ["expect", "cause"].map(|key| table.sheets[0].note(key).map(str::to_owned));
        Ok(Case { instance, exponent, expect, cause })
    }

    /// A cost of the instance, or `infeasible`, in the units of the file.
    pub fn outcome(&self, cost: Option<Exact>) -> String {
        let Some(text) = cost.map(|cost| cost.text(&self.instance)) else {
            return "infeasible".to_owned();
        };
        text.parse().map_or(text, |digits| {
            Distance::Decimal { digits, exponent: self.exponent }.to_string()
        })
    }
}

/// The id that a written case gives a point.
pub(crate) fn id(side: Side, index: usize) -> String {
    format!("{}{}", if side == Side::S { 's' } else { 't' }, index + 1)
}

/// The header and the rows, with every cell filled.
pub(crate) fn write_rows(instance: &Instance, output: &mut impl Write) -> io::Result<()> {
    writeln!(output, "id,side,position,demand,capacity")?;
    for side in Side::BOTH {
        for (index, point) in instance.side(side).iter().enumerate() {
            let position = if instance.floats {
                float_text(float_of(point.position))
            } else {
                point.position.to_string()
            };
            writeln!(
                output,
                "{},{side},{position},{},{}",
                id(side, index),
                point.bounds.demand,
                point.bounds.capacity
            )?;
        }
    }
    Ok(())
}

/// A whole case file. Each note is `key: value`.
pub(crate) fn write(
    instance: &Instance,
    notes: &[String],
    output: &mut impl Write,
) -> io::Result<()> {
    writeln!(output, "# linematch format: {PLAIN_FORMAT}")?;
    if instance.floats {
        writeln!(output, "# positions: f64")?;
    }
    for note in notes {
        writeln!(output, "# {}", note.replace(char::is_control, " "))?;
    }
    write_rows(instance, output)
}

pub(crate) fn text(instance: &Instance, notes: &[String]) -> String {
    let mut bytes = Vec::new();
    write(instance, notes, &mut bytes).expect("memory takes every write");
    String::from_utf8_lossy(&bytes).into_owned()
}
