//! A date in any of the usual spellings. Its year must have four digits.

use jiff::civil::Date;

/// How to read a date such as 03/04/2024.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Order {
    #[default]
    DayFirst,
    MonthFirst,
}

impl Order {
    pub const BOTH: [Order; 2] = [Order::DayFirst, Order::MonthFirst];
}

const YEAR_FIRST: [&str; 4] = ["%Y-%m-%d", "%Y/%m/%d", "%Y.%m.%d", "%G-W%V-%u"];
const WITH_NAMED_MONTH: [&str; 9] = [
    "%d%b%Y",
    "%d-%b-%Y",
    "%d/%b/%Y",
    "%d %b %Y",
    "%d %B %Y",
    "%b %d, %Y",
    "%B %d, %Y",
    "%b %d %Y",
    "%B %d %Y",
];
const BY_ORDER: [[&str; 3]; 2] =
    [["%d/%m/%Y", "%d.%m.%Y", "%d-%m-%Y"], ["%m/%d/%Y", "%m.%d.%Y", "%m-%d-%Y"]];

/// Eight bare digits are a number, unless a clock time follows.
pub(super) fn read(text: &str, order: Order, has_clock: bool) -> Option<Date> {
    let first = text.bytes().take_while(u8::is_ascii_digit).count();
    let last = text.bytes().rev().take_while(u8::is_ascii_digit).count();
    let patterns: &[&str] = match (first, last) {
        (8, 8) if has_clock => &["%Y%m%d"],
        (4, 3) => &["%Y-%j"],
        (4, _) => &YEAR_FIRST,
        (_, 4) if text.contains(char::is_alphabetic) => &WITH_NAMED_MONTH,
        (1 | 2, 4) => &BY_ORDER[order as usize],
        _ => &[],
    };
    patterns.iter().find_map(|pattern| Date::strptime(pattern, text).ok())
}
