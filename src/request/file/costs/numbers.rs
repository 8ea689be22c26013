//! The costs of a file, as whole steps of one power of ten while they fit 64 bits, and else as floats.

use crate::model::network::Cells;
use crate::study::decimal::Decimal;
use crate::study::design::costs::CostNotation;
use crate::table::cell::{Missing, Stored};
use crate::table::hints::Hints;
use crate::table::number::{MarkClue, is_number, own_mark, plain};
use crate::table::records::Row;
use crate::table::sheet::Sheet;
use crate::table::{Cause, GIVE_MARK, Location, Mark, TableError, TableErrorKind, quoted};

/// Whether a cell stands where a cost may, though it may then be refused, as NaN is.
pub(super) fn is_cost(cell: &str) -> bool {
    Missing::Usual.has(cell) || is_number(cell) || cell.parse::<f64>().is_ok()
}

pub(super) struct Numbers<'a> {
    sheet: &'a Sheet,
    mark: Option<Mark>,
    are_scores: bool,
    floats: Vec<f64>,
    /// `None` once they do not fit. A pair that is forbidden has 0.
    steps: Option<Vec<i64>>,
    exponent: i32,
}

impl<'a> Numbers<'a> {
    /// The decimal mark is the first that a cell in one of these `columns` shows.
    pub fn new(
        sheet: &'a Sheet,
        hints: &Hints,
        columns: std::ops::Range<usize>,
        are_scores: bool,
    ) -> Self {
        let (mut rows, mut mark) = (sheet.rows(), hints.mark);
        while mark.is_none()
            && let Some(row) = rows.next_if_sound()
        {
            let texts = columns
                .clone()
                .map(|it| Stored::split(row.raw(it)))
                .filter(|it| it.0 == Stored::Text);
            let mut clues = texts.map(|(_, cell)| (cell, own_mark(cell)));
            let shows = |(cell, (_, clue)): &(&str, _)| {
                matches!(clue, MarkClue::Certain | MarkClue::Grouped) && is_number(cell)
            };
            mark = clues.find(shows).map(|(_, (mark, _))| mark);
        }
        Numbers {
            sheet,
            mark,
            are_scores,
            floats: Vec::new(),
            steps: Some(Vec::new()),
            exponent: 0,
        }
    }

    /// `heading` is what a message calls the column.
    pub fn push(&mut self, row: &Row<'_>, column: usize, heading: &str) -> Result<(), TableError> {
        let (stored, cell) = Stored::split(row.raw(column));
        let refuse = |cause: Cause| {
            let place = Location {
                column: Some(heading.to_owned()),
                ..self.sheet.source.locate(row.offset)
            };
            Err(place.error(TableErrorKind::WrongContents, cause.after(&quoted(cell))))
        };
        if stored.fault().is_some() {
            return self.sheet.require_stored(row, column);
        }
        let mark = self.mark.filter(|_| stored == Stored::Text);
        if mark.is_none() && stored == Stored::Text && cell.contains(',') && is_number(cell) {
            return refuse(Cause::new(
                "may have a decimal comma, or group its thousands",
                GIVE_MARK,
            ));
        }
        let text = plain(cell, mark.unwrap_or(Mark::Point));
        let decimal = Decimal::parse(&text).ok();
        let float = match decimal
            .map(Decimal::to_f64)
            .or_else(|| text.parse().ok())
            .or_else(|| cell.parse().ok().filter(|it: &f64| it.is_infinite()))
        {
            _ if cell.is_empty() => f64::INFINITY,
            Some(f64::NEG_INFINITY) if !self.are_scores => {
                return refuse("is no cost; inf forbids a pair".into());
            }
            Some(float) if !float.is_nan() => float,
            _ if is_number(cell) => {
                return refuse("has another decimal mark than the costs above it".into());
            }
            _ => return refuse("is no number; an empty cell or inf forbids a pair".into()),
        };
        self.floats.push(float);
        let decimal = if float.is_finite() { decimal } else { Some(Decimal::ZERO) };
        if decimal.and_then(|it| self.push_steps(it)).is_none() {
            self.steps = None;
        }
        Ok(())
    }

    fn push_steps(&mut self, decimal: Decimal) -> Option<()> {
        let (steps, finer) = (self.steps.as_mut()?, decimal.exponent.min(self.exponent));
        i16::try_from(finer).ok()?;
        let in_steps = |it: Decimal| i64::try_from(it.in_steps(finer)?).ok();
        for digits in steps.iter_mut().take_while(|_| finer < self.exponent) {
            *digits = in_steps(Decimal { digits: (*digits).into(), exponent: self.exponent })?;
        }
        self.exponent = finer;
        in_steps(decimal).map(|it| steps.push(it))
    }

    pub fn finish(self) -> (Cells<'static>, CostNotation) {
        let Some(steps) = self.steps else {
            return (Cells::of_floats(self.floats), CostNotation::Printed);
        };
        let mut cells = Cells::of_integers(steps);
        let both = cells.floats.to_mut().iter_mut().zip(self.floats);
        both.filter(|it| it.1.is_infinite()).for_each(|(cell, forbidden)| *cell = forbidden);
        (cells, CostNotation::Steps(self.exponent as i16))
    }
}
