//! What a cell that was read from text holds, if that is not simply a value.

use super::message::{Cause, GIVE_DATE_FORMAT, GIVE_DELIMITER, GIVE_MARK};

/// A cell without a finite value counts as 0 among its column's.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum State {
    /// It has a value.
    Value,
    /// It has a date and no clock time. Its value is its midnight.
    BareDate,
    /// It says `inf`.
    Infinity,
    /// It says `-inf`.
    MinusInfinity,
    /// It has no value.
    Missing,
    /// A spreadsheet has failed to give it a value.
    Error,
    /// It cannot be read. That matters only if its row makes use of it.
    Flawed(Flaw),
}

/// What a cell looks like that is neither a number nor a time.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Flaw {
    /// Any text.
    Word,
    /// A time in an unknown form.
    Time,
    /// The same, for want of the century.
    ShortYear,
    /// A number with the other decimal mark.
    OtherMark,
    /// Two cells in one.
    Several,
    /// A number that no float holds.
    OutOfRange,
    /// A latitude among longitudes, or the reverse.
    OtherAxis,
}

impl Flaw {
    /// It goes on from the name of the cell.
    pub(crate) fn cause(self, is_among_times: bool) -> Cause {
        const NO_TIME: &str = "is no valid date or time in a known form";
        let no_value = if is_among_times { NO_TIME } else { "is not a finite number" };
        match self {
            Flaw::Word => no_value.into(),
            Flaw::Time => Cause::new(NO_TIME, GIVE_DATE_FORMAT),
            Flaw::ShortYear => Cause::new(
                NO_TIME,
                "`date_format` takes %y for a year of two digits and %Y for four, as in '%d/%m/%y'",
            ),
            Flaw::OtherMark => Cause::new(no_value, GIVE_MARK),
            Flaw::Several => Cause::new(no_value, GIVE_DELIMITER),
            Flaw::OutOfRange => "is outside the range of f64".into(),
            Flaw::OtherAxis => {
                "lies on the other axis; name the longitude first and the latitude second".into()
            }
        }
    }
}
