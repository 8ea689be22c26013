//! Reads the cells that a workbook has typed. A notation, given or guessed, is for text cells alone.

use std::borrow::Cow;

use super::error::{Remark, TableError, TableErrorKind};
use super::message::{Cause, Location, Place, quoted};
use super::number::{Mark, as_number};
use super::positions::Reading;
use super::sheet::Sheet;
use super::time::{Moment, TimeForm};
use super::typing::{CellType, Concern};

impl Sheet {
    /// The value of a cell of positions or of a variable.
    #[inline(always)]
    pub(super) fn reading(&self, cell: &str, place: Place, floats: bool) -> Result<Reading, Cause> {
        match self.source.is_workbook {
            true => self.typed_reading(cell, place, floats),
            false => Reading::of(cell, place.column, &self.dialect, floats),
        }
    }

    fn typed_reading(&self, cell: &str, place: Place, floats: bool) -> Result<Reading, Cause> {
        let as_text = |cell: &str| Reading::of(cell, place.column, &self.dialect, floats);
        match self.source.typing.of(place) {
            CellType::Fraction => match self.dialect.notation.times(place.column) {
                None => as_text(&without_mark(cell)),
                // Unix time is a number. Under any other pattern, 2024.10 has lost its last digit.
                Some(TimeForm { pattern: Some(pattern), .. })
                    if pattern.text().starts_with("%s") =>
                {
                    as_text(cell)
                }
                Some(_) => Err(format!("{} is a number among times", quoted(cell)).into()),
            },
            CellType::Time => match moment(cell) {
                Some(moment) => Ok(Reading::of_moment(moment, floats)),
                None => Err(format!("{} is no valid date or time", quoted(cell)).into()),
            },
            _ => as_text(cell),
        }
    }

    /// The decimal mark of one cell.
    #[inline]
    pub(super) fn mark_at(&self, place: Place) -> Mark {
        match self.source.typing.of(place) {
            CellType::Fraction => Mark::Point,
            _ => self.dialect.notation.mark(),
        }
    }

    /// `None` unless the workbook has typed this cell as a time.
    pub(super) fn typed_moment(&self, cell: &str, place: Place) -> Option<Moment> {
        (self.source.typing.of(place) == CellType::Time).then(|| moment(cell))?
    }

    /// A cell of a column whose texts are collected, and only then given a decimal mark. Where that
    /// may be a comma, a typed number is spelled so that the mark cannot change it.
    #[inline]
    pub(super) fn spelling<'a>(&self, cell: &'a str, place: Place) -> Cow<'a, str> {
        let typing = &self.source.typing;
        let may_be_misread = || {
            typing.with_commas.contains(&place.column)
                || self.dialect.notation.mark() == Mark::Comma
                    && (typing.with_points.contains(&place.column)
                        || as_number(cell, Some(Mark::Comma)).is_some())
        };
        match typing.of(place) {
            CellType::Fraction if may_be_misread() => without_mark(cell).into(),
            _ => cell.into(),
        }
    }

    /// Tells of the first cell of each [`Concern`] that lies below the header in a `used` column.
    pub(super) fn check_cells(
        &self,
        used: &[usize],
        remarks: &mut Vec<Remark>,
    ) -> Result<(), TableError> {
        let (typing, layout) = (&self.source.typing, &self.dialect.layout);
        let header_row = typing.row_at(layout.header_start).filter(|_| layout.has_header());
        let first_row = header_row.map_or(0, |row| row + 1);
        let mut told = Vec::new();
        for (concern, block) in &typing.concerns {
            if told.contains(concern) || block.rows.end <= first_row {
                continue;
            }
            let Some(&column) = used.iter().find(|&&it| block.columns.contains(&(it as u32)))
            else {
                continue;
            };
            let location = Location {
                line: Some(block.rows.start as usize + 1),
                column: self.header().get(column).cloned(),
                ..Location::file(self.name())
            };
            let cause = match concern {
                Concern::Uncomputed => {
                    let cause = "this formula has no stored value; open the workbook in a spreadsheet program, and save it";
                    return Err(location.error(TableErrorKind::MissingValue, cause));
                }
                Concern::Error => "this cell holds an error, and any such cell is a missing value",
                Concern::MayBeStale => {
                    "the workbook asks to be recalculated on opening, so the stored value of this formula may be wrong; recalculate it in a spreadsheet program, and save it"
                }
                Concern::Merged => {
                    "cells are merged here, and their value counts for the first of them alone"
                }
            };
            remarks.push(location.remark(cause));
            told.push(*concern);
        }
        Ok(())
    }
}

/// 1.125 as `1125e-3`, which is the same number in every notation.
fn without_mark(fraction: &str) -> String {
    let (whole, decimals) = fraction.split_once('.').unwrap_or((fraction, ""));
    format!("{whole}{decimals}e-{}", decimals.len())
}

fn moment(cell: &str) -> Option<Moment> {
    const SECOND: i32 = 1_000_000_000;
    let Some(length) = cell.strip_prefix('-') else { return TimeForm::default().read(cell) };
    let length = TimeForm::default().read(length).filter(|it| !it.parts.date)?;
    // The nanoseconds of a moment count forward from its seconds.
    let seconds = -length.seconds - i64::from(length.nanoseconds > 0);
    Some(Moment { seconds, nanoseconds: (SECOND - length.nanoseconds) % SECOND, ..length })
}
