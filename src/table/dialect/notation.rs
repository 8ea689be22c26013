//! How a file writes its numbers and times, as its cells show.

use super::hints::Needs;
use super::layout::Layout;
use crate::table::error::TableErrorKind::{AmbiguousDate, AmbiguousNumber};
use crate::table::error::{Remark, TableError};
use crate::table::message::{Cause, Location, Place, Remedy, quoted};
use crate::table::number::{Mark, MarkEvidence, Ruling, is_number};
use crate::table::text::{Delimiter, Source};
use crate::table::time::{Order, Pattern, Short, TimeForm};
use crate::table::typing::CellType;

#[derive(Default)]
pub(crate) struct Notation {
    /// `None` if nothing shows it, and then it is a point.
    pub shown_mark: Option<Mark>,
    /// Each column of positions or of a variable that holds times, and how it writes them.
    times: Vec<(usize, TimeNotation)>,
}

#[derive(Default)]
struct TimeNotation {
    pattern: Option<Pattern>,
    order: Order,
    short: Short,
}

/// The cells that are evidence.
struct Witnesses<'a> {
    source: &'a Source,
    layout: &'a Layout,
    needs: &'a Needs<'a>,
}

impl Notation {
    pub fn mark(&self) -> Mark {
        self.shown_mark.unwrap_or(Mark::Point)
    }

    /// `None` unless the column holds times.
    pub(in crate::table) fn times(&self, column: usize) -> Option<TimeForm<'_>> {
        let (_, TimeNotation { pattern, order, short }) =
            self.times.iter().find(|it| it.0 == column)?;
        Some(TimeForm { pattern: pattern.as_ref(), order: *order, short: *short })
    }

    pub fn uses_pattern(&self) -> bool {
        self.times.iter().any(|(_, times)| times.pattern.is_some())
    }

    pub(super) fn of(
        source: &Source,
        layout: &Layout,
        needs: &Needs<'_>,
        guesses: &mut Vec<Remark>,
    ) -> Result<Notation, TableError> {
        let survey = Witnesses { source, layout, needs };
        let column = |name: &str| layout.columns_named(name).first().copied();
        let (mut notation, mut numeric, mut seen) = (Notation::default(), Vec::new(), Vec::new());
        for at in needs.position.iter().chain(&needs.variables).filter_map(|name| column(name)) {
            if !seen.contains(&at) {
                seen.push(at);
                match survey.times(at, guesses)? {
                    Some(times) => notation.times.push((at, times)),
                    None => numeric.push(at),
                }
            }
        }
        numeric.extend(needs.bounds.iter().filter_map(|name| column(name)));
        notation.shown_mark = match needs.hints.mark {
            None => survey.mark(&numeric, guesses)?,
            given => given,
        };
        Ok(notation)
    }
}

impl Layout {
    pub(in crate::table) fn suggests_decimal_commas(&self) -> bool {
        matches!(self.syntax.delimiter, Delimiter::Byte(b';' | b'\t'))
    }

    /// The mark that `evidence` shows, if any. A guess becomes a remark, and a doubt an error.
    pub(in crate::table) fn settle_mark(
        &self,
        evidence: MarkEvidence,
        locate: impl Fn(Place) -> Location,
        guesses: &mut Vec<Remark>,
    ) -> Result<Option<Mark>, TableError> {
        match evidence.ruling(self.suggests_decimal_commas()) {
            Ruling::Clear(mark) => Ok(mark),
            Ruling::Assumed(mark, place, cause) => {
                guesses.push(locate(place).remark(cause));
                Ok(mark)
            }
            Ruling::Unclear(place, cause) => Err(locate(place).error(AmbiguousNumber, cause)),
        }
    }
}

impl Witnesses<'_> {
    /// Shows `see` the cells of some columns that have a value, until it has seen enough.
    fn until(&self, columns: &[usize], mut see: impl FnMut(&str, Place) -> bool) {
        let mut rows = self.layout.rows(self.source);
        while let Some(row) = rows.next_if_sound() {
            let mut filled =
                columns.iter().filter(|&&at| !self.needs.hints.missing.has(row.cell(at)));
            // A workbook's own times show nothing of how its text is written.
            let is_typed = |at| self.source.typing.of(row.place(at)) == CellType::Time;
            if filled.any(|&at| !is_typed(at) && see(row.cell(at), row.place(at))) {
                return;
            }
        }
    }

    fn locate(&self, Place { offset, column }: Place) -> Location {
        Location { column: self.layout.header.get(column).cloned(), ..self.source.locate(offset) }
    }

    fn mark(
        &self,
        columns: &[usize],
        guesses: &mut Vec<Remark>,
    ) -> Result<Option<Mark>, TableError> {
        let mut evidence = MarkEvidence::default();
        let may_have_commas = self.layout.may_have_commas(self.source);
        // Without commas the first point settles it, so a large file is not read twice.
        let has_points = || crate::table::text::first_and_last(b'.', &self.source.text).is_some();
        if !columns.is_empty() && (may_have_commas || has_points()) {
            self.until(columns, |cell, place| {
                if self.source.typing.of(place) == CellType::Text {
                    evidence.see(cell, place);
                }
                !may_have_commas && evidence.shown() == Some(Mark::Point)
            });
        }
        self.layout.settle_mark(evidence, |place| self.locate(place), guesses)
    }

    /// A column's first value says whether all are times.
    fn times(
        &self,
        column: usize,
        guesses: &mut Vec<Remark>,
    ) -> Result<Option<TimeNotation>, TableError> {
        let mut first = None;
        self.until(&[column], |cell, _| first.replace(cell.to_owned()).is_none());
        let Some(first) = first else { return Ok(None) };
        let usual = TimeForm::default();
        let is_iso =
            matches!(first.as_bytes(), [_, _, _, b'0'..=b'9', b'-', ..]) && usual.may_read(&first);
        // Of two files, or of several columns, only some may need the pattern.
        let (pattern, is_optional) =
            (self.needs.hints.date_format.as_ref(), is_iso || !self.needs.variables.is_empty());
        let pattern =
            pattern.filter(|_| !is_optional || TimeForm { pattern, ..usual }.may_read(&first));
        if pattern.is_none() && (is_number(&first) || !usual.may_read(&first)) {
            return Ok(None);
        }
        let mut notation = TimeNotation { pattern: pattern.cloned(), ..TimeNotation::default() };
        if pattern.is_none() {
            notation.order = self.order(column)?;
            if first.trim_start_matches(|c: char| c.is_ascii_digit()).starts_with(':') {
                notation.short = self.short(column, guesses);
            }
        }
        Ok(Some(notation))
    }

    /// A date that is valid in only one order shows it.
    fn order(&self, column: usize) -> Result<Order, TableError> {
        let (mut shown, mut doubtful) = (None, None);
        self.until(&[column], |cell, place| {
            // Only a date that starts with one or two digits and a separator has an order.
            if !cell.bytes().take(3).any(|byte| b"/.-".contains(&byte)) {
                return false;
            }
            match Order::BOTH.map(|order| TimeForm { order, ..TimeForm::default() }.read(cell)) {
                [Some(_), None] => shown = Some(Order::DayFirst),
                [None, Some(_)] => shown = Some(Order::MonthFirst),
                [one, other] if one != other => {
                    _ = doubtful.get_or_insert_with(|| (quoted(cell), place))
                }
                _ => {}
            }
            shown.is_some()
        });
        let (None, Some((cell, place))) = (shown, doubtful) else {
            return Ok(shown.unwrap_or_default());
        };
        let cause = format!("{cell} may have the day or the month first, and no date shows which");
        Err(self.locate(place).error(AmbiguousDate, Cause::from(cause).remedy(Remedy::DateFormat)))
    }

    /// Only seconds have a fraction.
    fn short(&self, column: usize, guesses: &mut Vec<Remark>) -> Short {
        let (mut short, mut first) = (Short::HoursAndMinutes, None);
        self.until(&[column], |cell, place| {
            if cell.matches(':').count() == 1 && !cell.contains(char::is_alphabetic) {
                first.get_or_insert_with(|| (quoted(cell), place));
                if cell.contains(['.', ',']) {
                    short = Short::MinutesAndSeconds;
                }
            }
            short == Short::MinutesAndSeconds
        });
        guesses.extend(first.map(|(cell, place)| {
            let parts = if short == Short::HoursAndMinutes {
                "hours and minutes"
            } else {
                "minutes and seconds"
            };
            let cause = Cause::from(format!("{cell} and the like read as {parts}"));
            self.locate(place).remark(cause.remedy(Remedy::DateFormat))
        }));
        short
    }
}
