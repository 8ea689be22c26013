//! What the cells of a column show of its type and its notation, with the first cell that showed each.

use std::ops::BitOr;

use crate::table::number::Currency;

/// A set of things that a cell can show.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Clues(u32);

macro_rules! clues {
    ($bit:expr;) => {};
    ($bit:expr; $(#[$doc:meta])* $name:ident, $($rest:tt)*) => {
        $(#[$doc])*
        pub(super) const $name: Clues = Clues(1 << $bit);
        clues!($bit + 1; $($rest)*);
    };
}

clues! { 0;
    NUMBER, LOCAL_TIME, INSTANT, CLOCK, ZONED_CLOCK,
    /// Text that is no value, and some that may be a date in an unknown form.
    WORD, ODD_DATE,
    /// A decimal mark that is certain, and one that may as well group thousands.
    POINT, COMMA, MAYBE_POINT, MAYBE_COMMA,
    GROUPED, MONEY,
    /// A whole number that no float holds.
    LONG_NUMBER,
    /// A time that fits the user's pattern, and one in a usual form that does not.
    BY_PATTERN, BESIDE_PATTERN,
    WITH_CLOCK,
    DAY_FIRST, MONTH_FIRST, EITHER_ORDER,
    /// A workbook's own date, which would be another with its day and month swapped, or none.
    STORED_SWAPPABLE, STORED_FIXED,
    /// Such as `12:30`, `59:58` and `1:02.5`.
    TWO_PARTS, TWO_PARTS_PAST_A_DAY, STOPWATCH,
    /// A clock time with three parts, in the first hours or after them.
    EARLY_CLOCK, LATE_CLOCK,
    /// An angle in parts that may be in hours, and one that is in degrees.
    MAYBE_HOURS, DEGREES,
}

impl BitOr for Clues {
    type Output = Clues;

    fn bitor(self, other: Clues) -> Clues {
        Clues(self.0 | other.0)
    }
}

impl Clues {
    pub const NONE: Clues = Clues(0);

    pub fn when(self, is_so: bool) -> Clues {
        if is_so { self } else { Clues::NONE }
    }

    pub fn has_any(self, other: Clues) -> bool {
        self.0 & other.0 != 0
    }
}

/// The first cell that showed something new.
#[derive(Clone)]
pub(super) struct Example {
    /// Which of the sources it is in.
    pub source: usize,
    pub row: usize,
    pub text: String,
    pub clues: Clues,
    pub currency: Option<Currency>,
}

#[derive(Clone, Default)]
pub(super) struct Seen {
    clues: Clues,
    /// In the order of the sources, and of their rows.
    pub examples: Vec<Example>,
}

impl Seen {
    #[inline]
    pub fn is_new(&self, clues: Clues, currency: Option<Currency>) -> bool {
        self.clues | clues != self.clues
            || currency.is_some() && self.examples.iter().all(|it| it.currency != currency)
    }

    pub fn add(&mut self, example: Example) {
        if self.is_new(example.clues, example.currency) {
            self.clues = self.clues | example.clues;
            self.examples.push(example);
        }
    }

    pub fn all_of<'a>(each: impl Iterator<Item = &'a Seen>) -> Seen {
        let mut all = Seen::default();
        each.flat_map(|it| &it.examples).for_each(|example| all.add(example.clone()));
        all
    }

    #[inline]
    pub fn has(&self, any: Clues) -> bool {
        self.clues.has_any(any)
    }

    pub fn first(&self, any: Clues) -> Option<&Example> {
        self.examples.iter().find(|it| it.clues.has_any(any))
    }
}
