//! Reads columns of text until their types and notations are settled. Most take one pass.

use super::clues::{MONEY, NUMBER, Seen, WORD};
use super::collector::{Collector, Held};
use super::decide::{Decision, Surroundings, Use, Wanted, decide};
use super::dictionary::Dictionary;
use super::finish::Finisher;
use super::reading::{ColumnType, Notation};
use super::values::Values;
use crate::table::cell::Missing;
use crate::table::column::Column;
use crate::table::error::{Remark, TableError};
use crate::table::hints::Hints;
use crate::table::message::quoted;
use crate::table::number::Mark;
use crate::table::origin::Origin;

/// Columns of text, which can be gone through again.
pub(crate) trait Texts {
    /// Gives each collector every raw cell of its column.
    fn collect(&mut self, collectors: &mut [&mut Collector<'_>]) -> Result<(), TableError>;
    fn origin(&self, column: usize) -> Origin;
    /// Whether its delimiter hints at decimal commas.
    fn expects_commas(&self) -> bool;
}

pub(crate) struct Typed {
    pub column: Column<'static>,
    /// The decimal mark, if the column has numbers and they or the user show it.
    pub mark: Option<Mark>,
    pub has_times: bool,
}

/// Each wanted column, in each source that has it.
pub(crate) fn typed_columns(
    sources: &mut [impl Texts],
    wanted: &[Wanted],
    hints: &Hints,
    remarks: &mut Vec<Remark>,
) -> Result<Vec<Vec<Option<Typed>>>, TableError> {
    let mut columns = Vec::from_iter(wanted.iter().map(|it| collectors_for(it, hints)));
    let mut decisions = vec![Decision::Again; wanted.len()];
    // A column is read again only when its notation or its way of holding cells has changed, and
    // neither changes back.
    loop {
        for (nth, source) in sources.iter_mut().enumerate() {
            let waiting =
                columns.iter_mut().flatten().filter(|it| it.source == nth && it.is_waiting);
            let mut waiting = Vec::from_iter(waiting);
            source.collect(&mut waiting)?;
            for collector in waiting {
                collector.is_waiting = false;
                collector.read_labels();
            }
        }
        let surroundings = Vec::from_iter(sources.iter().enumerate().map(|(nth, source)| {
            // A key such as 1.2 may be a code, which shows nothing of the mark.
            let measured = wanted
                .iter()
                .zip(&columns)
                .filter(|it| !matches!(it.0.usage, Use::Key | Use::Spelling));
            let own =
                measured.flat_map(|it| it.1).filter(|it| it.source == nth && !it.seen.has(WORD));
            let own = own.filter(|it| it.notation.declared != Some(ColumnType::Category));
            let expects_commas = source.expects_commas() && !hints.is_case;
            Surroundings { numbers: Seen::all_of(own.map(|it| &it.seen)), expects_commas }
        }));
        for ((wanted, collectors), decision) in wanted.iter().zip(&mut columns).zip(&mut decisions)
        {
            if *decision == Decision::Again {
                *decision = decide(wanted, collectors, &surroundings).map_err(|doubt| {
                    let column =
                        wanted.columns[doubt.source].expect("a doubt is about one of its cells");
                    sources[doubt.source].origin(column).refuse(
                        &wanted.name,
                        Some(doubt.row),
                        doubt.kind,
                        doubt.cause,
                    )
                })?;
            }
        }
        if !decisions.contains(&Decision::Again) {
            break;
        }
    }

    let each = wanted.iter().zip(columns).zip(decisions);
    let finish = |((wanted, collectors), decision): ((&Wanted, Vec<Collector<'_>>), _)| {
        let has_values = decision == Decision::Values;
        remarks.extend(remark_on(wanted, &collectors).filter(|_| has_values));
        let finisher = Finisher::new(wanted, decision, &collectors);
        let mut typed = Vec::from_iter(sources.iter().map(|_| None));
        for collector in collectors {
            let (source, seen) = (collector.source, &collector.seen);
            let mark =
                collector.notation.mark.or(seen.mark()).filter(|_| has_values && seen.has(NUMBER));
            let origin = sources[source].origin(collector.column);
            let has_times = has_values && finisher.has_times();
            typed[source] =
                Some(Typed { column: finisher.column(collector, origin), mark, has_times });
        }
        typed
    };
    Ok(each.map(finish).collect())
}

fn collectors_for<'a>(
    &Wanted { usage, declared, ref columns, .. }: &Wanted,
    hints: &'a Hints,
) -> Vec<Collector<'a>> {
    // Any number is a Unix time, so that pattern is not for a column that may be anything.
    let is_unix = hints.date_format.as_ref().is_some_and(|it| it.is_unix());
    let patterns_numbers = match (declared, usage) {
        (Some(declared), _) => declared == ColumnType::Time,
        (None, usage) => usage == Use::Measure || usage == Use::Either && !is_unix,
    };
    let axis = if let Use::Angle(axis) = usage { Some(axis) } else { None };
    let (order, short, is_in_hours) = Default::default();
    let notation =
        Notation { declared, mark: hints.mark, order, short, patterns_numbers, axis, is_in_hours };
    let has_labels = declared == Some(ColumnType::Category)
        || matches!(usage, Use::Spelling | Use::Key | Use::Count);
    let collector = |(source, column): (usize, &Option<usize>)| {
        let held = match has_labels {
            true => Held::Labels(Dictionary::new(), Vec::new()),
            false => Held::Values(Values::new(hints.floats)),
        };
        Some(Collector {
            column: (*column)?,
            source,
            hints,
            notation,
            held,
            seen: Seen::default(),
            is_waiting: true,
        })
    };
    columns.iter().enumerate().filter_map(collector).collect()
}

/// What the values have lost in being read.
fn remark_on(Wanted { name, usage, .. }: &Wanted, collectors: &[Collector<'_>]) -> Option<Remark> {
    let is_rounded = |it: &Collector<'_>| matches!(&it.held, Held::Values(values) if values.are_floats() && !it.hints.floats);
    let loss = match collectors.iter().find_map(|it| it.seen.first(MONEY)) {
        Some(amount) => format!("are read as amounts of money, such as {}", quoted(&amount.text)),
        None if *usage == Use::Measure && collectors.iter().any(is_rounded) => {
            "do not fit 64 bits at one decimal scale; read as f64".to_owned()
        }
        None => return None,
    };
    Some(Remark::general(format!("the values of {} {loss}", quoted(name))))
}

/// A column in memory is a source of one column.
impl Texts for &Column<'_> {
    fn collect(&mut self, collectors: &mut [&mut Collector<'_>]) -> Result<(), TableError> {
        let (labels, codes) = self.labels();
        // A NUL would pass for the start of a workbook's cell.
        let text = |row| {
            if self.lacks(row) {
                ""
            } else {
                labels[codes.get(row)].trim_matches(|it: char| it == '\0' || it.is_whitespace())
            }
        };
        collectors
            .iter_mut()
            .for_each(|collector| (0..self.len()).for_each(|row| collector.push(text(row))));
        Ok(())
    }

    fn origin(&self, _: usize) -> Origin {
        self.origin.clone()
    }

    fn expects_commas(&self) -> bool {
        false
    }
}

impl Column<'_> {
    /// Types a data frame's column as a file's would be. Its own type stands unless the user declares
    /// another, or it has text where only values can serve.
    pub(crate) fn retype(
        &mut self,
        usage: Use,
        declared: Option<ColumnType>,
        remarks: &mut Vec<Remark>,
    ) -> Result<(), TableError> {
        let stands = match declared {
            _ if self.origin.is_array() => true,
            None => !self.has_labels() || !matches!(usage, Use::Measure | Use::Angle(_)),
            Some(ColumnType::Number) => !self.has_labels() && self.times.is_none(),
            Some(ColumnType::Time) => self.times.is_some(),
            Some(ColumnType::Category) => self.has_labels(),
        };
        if stands {
            return Ok(());
        }
        // Strata of two frames meet by their values, which labels would hide.
        let usage = if usage == Use::Key { Use::Measure } else { usage };
        let wanted = [Wanted { name: self.name.clone(), usage, declared, columns: vec![Some(0)] }];
        let hints = Hints { missing: Missing::Only(Vec::new()), ..Hints::default() };
        let mut typed =
            typed_columns(&mut [&*self], &wanted, &hints, remarks)?.into_iter().flatten().flatten();
        *self = typed.next().expect("the one source has the one column").column;
        Ok(())
    }
}
