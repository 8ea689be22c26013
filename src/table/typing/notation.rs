//! Settles how a column of values is written, from what its cells show, or says why that is in doubt.

use super::clues::*;
use super::reading::{ColumnType, Notation};
use crate::table::error::TableErrorKind::{self, AmbiguousDate, AmbiguousNumber, BadPosition};
use crate::table::message::{Cause, GIVE_DATE_FORMAT, GIVE_MARK, quoted};
use crate::table::number::{Axis, Mark};
use crate::table::time::{Order, Short};

/// Why a column cannot be typed. The cause goes on from the name of a cell.
pub(super) struct Doubt {
    pub source: usize,
    pub row: usize,
    pub kind: TableErrorKind,
    pub cause: Cause,
}

impl Example {
    pub fn doubt(
        &self,
        kind: TableErrorKind,
        fault: impl Into<String>,
        advice: impl Into<String>,
    ) -> Doubt {
        Doubt { source: self.source, row: self.row, kind, cause: Cause::new(fault, advice) }
    }
}

/// All that bears on the notation of one column in one source.
pub(super) struct Evidence<'a> {
    pub name: &'a str,
    pub own: &'a Seen,
    /// The same column in all sources.
    pub all: &'a Seen,
    /// The columns of numbers in the same source.
    pub beside: &'a Seen,
    /// Whether the source's delimiter hints at decimal commas.
    pub expects_commas: bool,
    /// Whether dates need only be told apart, and are all written alike but for their order.
    pub takes_any_order: bool,
}

impl Evidence<'_> {
    pub fn settle(&self, notation: Notation) -> Result<Notation, Doubt> {
        if let (Some(fitting), Some(other)) =
            (self.own.first(BY_PATTERN), self.own.first(BESIDE_PATTERN))
        {
            let fault =
                format!("does not have the given form of times, as {} has", quoted(&fitting.text));
            return Err(other.doubt(BadPosition, fault, GIVE_DATE_FORMAT));
        }
        self.require_whole_conversion(notation.declared)?;
        Ok(Notation {
            mark: if notation.mark.is_some() { notation.mark } else { self.mark()? },
            order: self.order()?,
            short: self.short()?,
            is_in_hours: notation.axis == Some(Axis::Longitude)
                && self.is_in_hours(notation.declared)?,
            ..notation
        })
    }

    /// The decimal mark that the cells show, unless it is theirs to read each under its own.
    fn mark(&self) -> Result<Option<Mark>, Doubt> {
        let own = self.own;
        if let (Some(point), Some(comma)) = (own.first(POINT), own.first(COMMA)) {
            let fault = format!("has a decimal comma but {} a point", quoted(&point.text));
            return Err(comma.doubt(AmbiguousNumber, fault, GIVE_MARK));
        }
        let shown = own.mark().or(self.beside.mark());
        let is_grouped =
            own.has(GROUPED) || self.beside.has(GROUPED) && self.beside.mark() == shown;
        let has_currency = own.examples.iter().any(|it| it.currency.is_some());
        let (suiting, odd) = match shown {
            Some(Mark::Comma) => (MAYBE_COMMA, MAYBE_POINT),
            _ => (MAYBE_POINT, MAYBE_COMMA),
        };
        // With no grouped number in sight, one with the other mark may as well be a slip. But money
        // seldom has three decimal places.
        let is_plainly_money =
            has_currency && (shown.is_some() || !self.expects_commas && !own.has(suiting));
        let doubtful = match own.first(odd) {
            Some(_) if is_grouped || is_plainly_money => return Ok(shown.or(Some(Mark::Point))),
            None => own
                .first(suiting)
                .filter(|_| shown.is_none() && (has_currency || self.expects_commas)),
            odd => odd,
        };
        let fault = "is ambiguous: it may be a fraction or have grouped thousands";
        doubtful.map_or(Ok(None), |it| Err(it.doubt(AmbiguousNumber, fault, GIVE_MARK)))
    }

    /// A date that is valid in only one order shows it.
    fn order(&self) -> Result<Order, Doubt> {
        let mut shown =
            self.own.examples.iter().filter(|it| it.clues.has_any(DAY_FIRST | MONTH_FIRST));
        let order_of = |it: &Example| {
            if it.clues.has_any(DAY_FIRST) { Order::DayFirst } else { Order::MonthFirst }
        };
        let Some(first) = shown.next() else {
            return match self.own.first(EITHER_ORDER) {
                Some(open) if !self.takes_any_order => {
                    let fault = "may have the day or the month first, and no date shows which";
                    Err(open.doubt(AmbiguousDate, fault, GIVE_DATE_FORMAT))
                }
                Some(_) => {
                    Ok(self.all.first(DAY_FIRST | MONTH_FIRST).map(order_of).unwrap_or_default())
                }
                None => Ok(Order::default()),
            };
        };
        match shown.find(|it| order_of(it) != order_of(first)) {
            Some(other) => {
                let fault = format!(
                    "has the day and the month in another order than {}",
                    quoted(&first.text)
                );
                Err(other.doubt(BadPosition, fault, GIVE_DATE_FORMAT))
            }
            // Only these would read otherwise.
            None => Ok(if self.own.has(EITHER_ORDER) { order_of(first) } else { Order::default() }),
        }
    }

    /// A spreadsheet that expects the other order makes dates of the cells that it can, with their days
    /// and months swapped, and leaves the rest as text.
    fn require_whole_conversion(&self, declared: Option<ColumnType>) -> Result<(), Doubt> {
        let is_suspect = self.own.has(STORED_SWAPPABLE) && !self.own.has(STORED_FIXED);
        let is_left_over = |it: &&Example| {
            let numbers = it.text.split(['/', '.', '-']).take(2).map(str::parse::<u8>);
            matches!(Vec::from_iter(numbers)[..], [Ok(13..), Ok(_)] | [Ok(_), Ok(13..)])
        };
        match self.own.examples.iter().find(is_left_over) {
            Some(text) if is_suspect && declared.is_none() => Err(text.doubt(
                AmbiguousDate,
                "is text among date cells whose days are all below 13, so a spreadsheet may have swapped their days and months",
                format!("import the column again, or take them as they are with `type={}=time`", self.name),
            )),
            _ => Ok(()),
        }
    }

    /// Two parts are hours and minutes, as in ISO 8601, unless some cell looks like a stopwatch's.
    fn short(&self) -> Result<Short, Doubt> {
        let Some(example) = self.own.first(TWO_PARTS_PAST_A_DAY).or(self.own.first(TWO_PARTS))
        else {
            return Ok(Short::default());
        };
        if self.all.has(STOPWATCH) {
            return Ok(Short::MinutesAndSeconds);
        }
        if self.all.has(TWO_PARTS_PAST_A_DAY)
            || self.all.has(EARLY_CLOCK) && !self.all.has(LATE_CLOCK)
        {
            let advice = "settle it with `date_format=%H:%M` or `date_format=%M:%S`";
            return Err(example.doubt(
                AmbiguousDate,
                "may be hours and minutes, or minutes and seconds",
                advice,
            ));
        }
        Ok(Short::HoursAndMinutes)
    }

    /// A right ascension is in hours, and any other longitude in degrees.
    fn is_in_hours(&self, declared: Option<ColumnType>) -> Result<bool, Doubt> {
        let Some(example) = self.own.first(MAYBE_HOURS) else { return Ok(false) };
        let name = self.name.to_lowercase();
        let mut words = name.split(|it: char| !it.is_alphabetic());
        match declared {
            Some(declared) => Ok(declared == ColumnType::Time),
            None if self.own.has(DEGREES) || name.contains("lon") || name.contains("lng") => {
                Ok(false)
            }
            None if words
                .any(|it| ["ra", "raj", "rab", "ascension", "alpha", "hms"].contains(&it)) =>
            {
                Ok(true)
            }
            None => Err(example.doubt(
                AmbiguousNumber,
                "may be in hours or in degrees",
                format!("`type={0}=time` reads hours, and `type={0}=number` degrees", self.name),
            )),
        }
    }
}

impl Seen {
    /// The mark of the numbers that can be read in only one way, if they agree.
    pub fn mark(&self) -> Option<Mark> {
        match (self.has(POINT), self.has(COMMA)) {
            (true, false) => Some(Mark::Point),
            (false, true) => Some(Mark::Comma),
            _ => None,
        }
    }
}
