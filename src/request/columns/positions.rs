//! Both sides' positions, as one type at one scale. A lent column that is so already is not copied.

use std::borrow::Cow;

use super::doubts::require_no_stamps;
use super::rows::Rows;
use crate::Side;
use crate::request::options::Options;
use crate::request::points::Positions;
use crate::study::Timeline;
use crate::study::design::timeline::SECONDS_IN_DAY;
use crate::table::TableErrorKind::BadPosition;
use crate::table::column::{Cells, Column};
use crate::table::state::{Flaw, State};
use crate::table::{TableError, TableErrorKind};

impl Column<'_> {
    /// Refuses the first of some rows whose text could not be read.
    pub(super) fn require_sound(
        &self,
        rows: &Rows,
        kind: TableErrorKind,
        may_be_infinite: bool,
    ) -> Result<(), TableError> {
        let states = self.states();
        rows.iter().take_while(|_| !states.is_empty()).try_for_each(|row| match states[row] {
            State::Flawed(flaw) => {
                Err(self.refuse_cell(row, kind, flaw.cause(self.times.is_some())))
            }
            State::Infinity | State::MinusInfinity if !may_be_infinite => {
                Err(self.refuse_cell(row, kind, Flaw::Word.cause(self.times.is_some())))
            }
            _ => Ok(()),
        })
    }
}

/// One side's column, on its way to the common scale.
struct Unscaled<'a, 'b> {
    column: &'b Column<'a>,
    rows: &'b Rows,
    /// A cell counts in `factor` × 10^`exponent` of the common unit.
    factor: u32,
    exponent: i16,
}

impl<'a> Positions<'a> {
    /// For rows that are [sound](Column::require_sound).
    pub(super) fn of_columns(
        columns: [&Column<'a>; 2],
        rows: &[Rows; 2],
        options: &Options,
    ) -> Result<(Positions<'a>, Option<Timeline>), TableError> {
        // An empty list has whatever type its language gives it.
        let stand_in =
            |side: Side| columns[if columns[side].len() > 0 { side } else { side.other() }];
        let typed = Side::BOTH.map(stand_in);
        let timeline = common_timeline(typed)?;
        require_no_stamps(typed, rows, options)?;
        let [s, t] = Side::BOTH.map(|side| {
            let own = typed[side].times.map(|(timeline, _)| timeline);
            let factor =
                if own == Some(Timeline::Dates) && timeline != own { SECONDS_IN_DAY } else { 1 };
            let (column, rows) = (typed[side], &rows[side]);
            Unscaled { column, rows, factor, exponent: column.exponent() }
        });

        let floats = || Ok((Positions::Floats([s.floats(options)?, t.floats(options)?]), timeline));
        let has_floats = typed.iter().any(|column| matches!(column.cells, Cells::Floats(_)));
        let finest = s.exponent.min(t.exponent);
        let exponent = match options.decimals.map(|places| -i16::from(places)) {
            None if has_floats => return floats(),
            None => finest,
            Some(wanted) if has_floats => wanted,
            Some(wanted) => wanted.max(finest),
        };
        match s.decimals(exponent).and_then(|s| Ok([s, t.decimals(exponent)?])) {
            // Text has no type that its user has chosen.
            Err(_) if s.column.origin.is_file() => floats(),
            values => Ok((Positions::Decimals { values: values?, exponent }, timeline)),
        }
    }
}

fn common_timeline(columns: [&Column<'_>; 2]) -> Result<Option<Timeline>, TableError> {
    use Timeline::{ClockTimes, Dates, Instants, LocalTimes};
    if let Some(column) = columns.iter().find(|it| it.has_labels()) {
        return Err(match (0..column.len()).find(|&row| !column.lacks(row)) {
            Some(row) if column.origin.is_file() => {
                column.refuse_cell(row, BadPosition, Flaw::Word.cause(false))
            }
            _ => format!("{} must hold numbers or times", column.title()).into(),
        });
    }
    match columns.map(|column| column.times.map(|(timeline, _)| timeline)) {
        [s, t] if s == t => Ok(s),
        [Some(Dates), Some(LocalTimes)] | [Some(LocalTimes), Some(Dates)] => Ok(Some(LocalTimes)),
        timelines => {
            let [in_s, in_t] = timelines.map(|timeline| match timeline {
                None => "plain numbers",
                Some(Dates) => "dates",
                Some(LocalTimes) => "times with no zone",
                Some(Instants) => "times in a zone",
                Some(ClockTimes) => "durations",
            });
            let [s, t] = columns.map(Column::title);
            Err(format!("{s} has {in_s}, but {t} has {in_t}").into())
        }
    }
}

impl<'a> Unscaled<'a, '_> {
    fn is_as_it_stands(&self) -> bool {
        let is_infinite = |it: &State| matches!(it, State::Infinity | State::MinusInfinity);
        self.factor == 1 && !self.column.states().iter().any(is_infinite)
    }

    fn floats(&self, options: &Options) -> Result<Cow<'a, [f64]>, TableError> {
        let column = self.column;
        match &column.cells {
            _ if self.rows.len() == 0 => Ok(Cow::Borrowed(&[])),
            Cells::Floats(cells) if self.is_as_it_stands() => Ok(self.rows.pick(cells)),
            Cells::Decimals(..) if !column.origin.is_file() => Err(TableError::from(format!(
                "{} has exact decimals, but the other side has floats; {} rounds both to N places",
                column.title(),
                options.front_end.setting("decimals", "N")
            ))),
            cells => {
                let may_round = options.type_of(&column.name).is_some();
                let fault = "would lose digits as a float, which the other side's positions are";
                self.each(fault, |row| {
                    let is_exact = !matches!(cells, Cells::Integers(it) if it[row] as f64 as i128 != it[row].into());
                    (is_exact || may_round).then(|| column.number(row) * f64::from(self.factor))
                })
            }
        }
    }

    fn decimals(&self, exponent: i16) -> Result<Cow<'a, [i64]>, TableError> {
        let fault = &format!("does not fit 64 bits in steps of 1e{exponent}");
        match &self.column.cells {
            _ if self.rows.len() == 0 => Ok(Cow::Borrowed(&[])),
            Cells::Integers(cells) | Cells::Decimals(cells, _)
                if self.is_as_it_stands() && self.exponent == exponent =>
            {
                Ok(self.rows.pick(cells))
            }
            Cells::Integers(cells) | Cells::Decimals(cells, _) => {
                let [up, down] = [self.exponent - exponent, exponent - self.exponent]
                    .map(|places| 10_i128.saturating_pow(places.max(0) as u32));
                self.each(fault, |row| match self.column.states().get(row) {
                    Some(State::Infinity) => Some(i64::MAX),
                    Some(State::MinusInfinity) => Some(i64::MIN),
                    _ => {
                        let scaled =
                            (i128::from(cells[row]) * i128::from(self.factor)).checked_mul(up)?;
                        (scaled.checked_add(scaled.signum() * (down / 2))? / down).try_into().ok()
                    }
                })
            }
            _ => self.each(fault, |row| {
                in_steps(self.column.number(row) * f64::from(self.factor), exponent.unsigned_abs())
            }),
        }
    }

    fn each<T: Clone>(
        &self,
        fault: &str,
        value: impl Fn(usize) -> Option<T>,
    ) -> Result<Cow<'a, [T]>, TableError> {
        let refuse = |row| self.column.refuse_cell(row, BadPosition, fault);
        self.rows.iter().map(|row| value(row).ok_or_else(|| refuse(row))).collect()
    }
}

/// The whole number that is nearest to `value` × 10^`places`.
fn in_steps(value: f64, places: u16) -> Option<i64> {
    let product = value * 10_f64.powi(places.into());
    let nearest = product.round();
    // Below 2^51 the product is off by at most 1/8, so only near a half can that mislead.
    if product.abs() < (1_u64 << 51) as f64 && (product - nearest).abs() < 0.375 {
        return Some(nearest as i64);
    }
    format!("{value:.*}", usize::from(places)).replace('.', "").parse().ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_float_is_rounded_by_its_exact_value() {
        // The float 2.675 is a little less than it looks, though its product with 100 is 267.5.
        for (value, places, steps) in
            [(1.05, 2, 105), (2.675, 2, 267), (-0.285, 2, -28), (0.1, 18, 100_000_000_000_000_006)]
        {
            assert_eq!(in_steps(value, places), Some(steps), "{value}");
        }
        assert_eq!([1e19, f64::INFINITY].map(|value| in_steps(value, 0)), [None; 2]);
    }
}
