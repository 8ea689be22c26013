//! Instances as case files.

use std::fmt;
use std::io::{self, Write};

use super::{Conditions, Domain, Exact, Instance, Point, float_code, float_of, space_notes};
use crate::model::Demands;
use crate::request::file::{FORMAT_WITH_COLUMNS, FORMAT_WITH_TERMS, PLAIN_FORMAT};
use crate::request::points::Positions;
use crate::study::design::aim::Aim;
use crate::study::design::window::ExactWindow;
use crate::study::distance::shortest;
use crate::study::{Amount, Distance};
use crate::table::hints::Hints;
use crate::table::opening::Opening;
use crate::table::{Location, Schema, Source, Table, TableError, TableErrorKind, quoted};
use crate::{PointId, Side};

/// A case file, as read.
pub(crate) struct Case {
    /// Decimal positions are scaled to integers.
    pub instance: Instance,
    /// An integer position of 1 stands for ten to this power.
    exponent: i16,
    /// The optimal cost or `infeasible`, from the `expect` note.
    pub expect: Option<String>,
    pub cause: Option<String>,
    pub conditions: Conditions,
}

impl Case {
    pub fn read(name: &str, bytes: &[u8]) -> Result<Case, TableError> {
        let schema = Schema {
            takes_further_columns: true,
            hints: Hints { is_case: true, ..Hints::default() },
            ..Schema::default()
        };
        let table = Table::read(
            Source::open(name, bytes.to_vec(), Opening { is_lossy: true, ..Opening::default() })?,
            &schema,
        )?;
        let (mut instance, exponent) = match &table.points.positions {
            Positions::Decimals { values, exponent } => (
                Instance::from_points(table.points.at(values), |position| position, false),
                *exponent,
            ),
            Positions::Floats(values) => {
                (Instance::from_points(table.points.at(values), float_code, true), 0)
            }
        };
        let scale = (!instance.floats).then_some(exponent);
        let rules = table.points.rules;
        let is_exact = rules.penalty.zip(scale).is_none_or(|(cost, exponent)| {
            matches!(cost.steps(exponent), (steps, false) if steps <= u64::MAX.into())
        });
        let demands =
            Aim::of(rules, rules.are_demands_soft(false), rules.penalty, None).demands(scale);
        let ends =
            [rules.window.before, rules.window.after].map(|it| it.unwrap_or(Amount::ENDLESS));
        instance.terms.reach = ExactWindow::new(ends, scale).reach();
        instance.terms.pair_count = rules.pairs;
        instance.terms.demands = demands.ok().filter(|_| is_exact).ok_or_else(|| {
            let cause = "a case's penalty must fit the positions' own type and decimal scale";
            Location::file(name).error(TableErrorKind::BadNote, cause)
        })?;
        if !instance.has_valid_window() {
            let cause = "a case's window must fit the positions' own type and decimal scale";
            return Err(Location::file(name).error(TableErrorKind::BadNote, cause));
        }
        if let Err(error) = instance.columns::<i64>().try_problem() {
            let cause = error.describe(|point| quoted(table.id(point)));
            return Err(Location::file(name).error(TableErrorKind::BadBound, cause));
        }
        let format = table.sheet().note("linematch format").and_then(|it| it.parse().ok());
        if format == Some(FORMAT_WITH_COLUMNS) {
            add_space(&table, exponent, &mut instance)?;
        }
        let [expect, cause] =
            ["expect", "cause"].map(|key| table.sheet().note(key).map(str::to_owned));
        let conditions = Conditions::of_notes(|key| table.sheet().note(key))
            .map_err(|cause| Location::file(name).error(TableErrorKind::BadNote, cause))?;
        Ok(Case { instance, exponent, expect, cause, conditions })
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

fn add_space(table: &Table, exponent: i16, instance: &mut Instance) -> Result<(), TableError> {
    let refuse =
        |cause: String| Err(table.sheet().place().error(TableErrorKind::BadPosition, cause));
    // The columns would need one scale, and a squared cost another.
    if exponent != 0 {
        return refuse("in format 3, numbers that are not whole need \"# positions: f64\"".into());
    }
    instance.space = space_notes::read(table, instance.floats)?;
    if !instance.is_in_range() {
        return refuse("the values range so widely that a cost could overflow or vanish".into());
    }
    match instance.backward_span() {
        Some(point) => {
            refuse(format!("a span of {} ends before it starts", quoted(table.id(point))))
        }
        None => Ok(()),
    }
}

impl fmt::Display for Instance {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&text(self, &[]))
    }
}

/// The case too, because that is what `cargo fuzz fmt` and proptest print.
impl fmt::Debug for Instance {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\n{self}")
    }
}

/// The id that a written case gives a point.
pub(crate) fn id(side: Side, index: usize) -> String {
    format!("{}{}", if side == Side::S { 's' } else { 't' }, index + 1)
}

fn position_text(instance: &Instance, position: i64) -> String {
    if instance.floats { shortest(float_of(position)) } else { position.to_string() }
}

/// A point's position, demand and capacity, then its further coordinates, and then its spans.
fn write_point(
    instance: &Instance,
    PointId { side, index }: PointId,
    separator: char,
    output: &mut impl Write,
) -> io::Result<()> {
    let Point { position, bounds } = instance.sides[side][index];
    let position = position_text(instance, position);
    write!(output, "{position}{separator}{}{separator}{}", bounds.demand, bounds.capacity)?;
    for code in
        instance.codes(side, index).skip(1).chain(instance.span_codes(side, index).flatten())
    {
        write!(output, "{separator}{}", position_text(instance, code))?;
    }
    writeln!(output)
}

/// The header and the rows, with every cell filled.
fn write_rows(instance: &Instance, output: &mut impl Write) -> io::Result<()> {
    let headings = space_notes::headings(&instance.space).concat();
    let further: String = headings.iter().flat_map(|name| [",", name]).collect();
    writeln!(output, "id,side,position,demand,capacity{further}")?;
    instance.ids().try_for_each(|point| {
        write!(output, "{},{},", id(point.side, point.index), point.side)?;
        write_point(instance, point, ',', output)
    })
}

fn write_terms(instance: &Instance, output: &mut impl Write) -> io::Result<()> {
    let finite = |code: u64| instance.length_text(code);
    if instance.has_window() {
        let [before, after] = instance.end_texts();
        writeln!(output, "# window: {before} {after}")?;
    }
    match instance.terms.demands {
        Demands::Hard => {}
        Demands::Soft => writeln!(output, "# partial: yes")?,
        Demands::Penalty(code) => writeln!(output, "# penalty: {}", finite(code as u64))?,
        Demands::Graded(_) => unreachable!("only a property gives an instance this aim"),
    }
    instance.pair_count().map_or(Ok(()), |pairs| writeln!(output, "# pairs: {pairs}"))
}

/// What a solver is given. Plain integers need no note, so the simplest CSV reader takes them.
pub(crate) fn write_posed(instance: &Instance, output: &mut impl Write) -> io::Result<()> {
    if instance.floats || !instance.terms.is_plain() || !instance.space.is_line() {
        write(instance, &[], output)
    } else {
        write_rows(instance, output)
    }
}

/// The same as bare numbers: the sides' sizes, with any terms, a line for any space, and a line for
/// each point. What is absent or has no limit is −1, so the sign of a window's end comes apart.
pub(crate) fn write_plain(
    instance: &Instance,
    domain: Domain,
    output: &mut impl Write,
) -> io::Result<()> {
    write!(output, "{} {}", instance.side(Side::S).len(), instance.side(Side::T).len())?;
    if domain.windows || domain.relative || domain.shifted || !instance.terms.is_plain() {
        let length = |code: u64| instance.length_text(code);
        let [before, after] = instance.window_ends().map(|end| end.map(length));
        let partial = Some(u8::from(instance.is_partial()).to_string());
        let pairs = instance.pair_count().map(|pairs| pairs.to_string());
        for term in [before, after, partial, instance.penalty_code().map(length), pairs] {
            write!(output, " {}", term.as_deref().unwrap_or("-1"))?;
        }
    }
    if domain.relative || domain.shifted {
        for (_, shape) in instance.ends_with_shapes() {
            let sign = if shape.is_negative { -1 } else { 1 };
            write!(output, " {sign} {} {}", shape.parts, shape.whole)?;
        }
    }
    writeln!(output)?;
    let space = &instance.space;
    if domain.columns || !space.is_line() {
        let radius = space.radius.map_or("-1".to_owned(), |code| instance.length_text(code));
        let (columns, conditions) = (1 + space.further.len(), space.conditions.len());
        writeln!(output, "{columns} {conditions} {} {radius}", space.metric_number())?;
    }
    instance.ids().try_for_each(|point| write_point(instance, point, ' ', output))
}

/// A whole case file. Each note is `key: value`.
pub(crate) fn write(
    instance: &Instance,
    notes: &[String],
    output: &mut impl Write,
) -> io::Result<()> {
    let format = match (instance.space.is_line(), instance.terms.is_plain()) {
        (true, true) => PLAIN_FORMAT,
        (true, false) => FORMAT_WITH_TERMS,
        (false, _) => FORMAT_WITH_COLUMNS,
    };
    writeln!(output, "# linematch format: {format}")?;
    if instance.floats {
        writeln!(output, "# positions: f64")?;
    }
    if format == FORMAT_WITH_COLUMNS {
        space_notes::write(instance, output)?;
    }
    write_terms(instance, output)?;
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
