//! A date in any of the usual spellings. Its year must have four digits.

use std::sync::LazyLock;

use super::moment::Moment;
use super::pattern::{MONTHS, Pattern};

/// How to read a date such as 03/04/2024.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Order {
    #[default]
    DayFirst,
    MonthFirst,
}

impl Order {
    pub const BOTH: [Order; 2] = [Order::DayFirst, Order::MonthFirst];
}

type Patterns = LazyLock<Vec<Pattern>>;

static COMPACT: Patterns = LazyLock::new(|| patterns("%Y%m%d"));
static ORDINAL: Patterns = LazyLock::new(|| patterns("%Y-%j"));
static YEAR_FIRST: Patterns =
    LazyLock::new(|| patterns("%Y-%m-%d|%Y/%m/%d|%Y.%m.%d|%G-W%V-%u|%Y-%b-%d|%Y %b %d"));
static WITH_NAMED_MONTH: Patterns = LazyLock::new(|| {
    patterns("%d %b %Y|%d-%b-%Y|%d/%b/%Y|%d. %b %Y|%b %d, %Y|%b %d %Y|%a, %d %b %Y|%a, %b %d, %Y")
});
static BY_ORDER: [Patterns; 2] = [
    LazyLock::new(|| patterns("%d/%m/%Y|%d.%m.%Y|%d-%m-%Y")),
    LazyLock::new(|| patterns("%m/%d/%Y|%m.%d.%Y|%m-%d-%Y")),
];
/// 12.1999 and 1999.12 are numbers.
static MONTH_AND_YEAR: Patterns =
    LazyLock::new(|| patterns("%b %Y|%b-%Y|%b/%Y|%b, %Y|%Y %b|%Y-%b|%Y-%m|%Y/%m|%m/%Y"));

fn patterns(texts: &str) -> Vec<Pattern> {
    texts.split('|').map(|text| text.parse().expect("these patterns are valid")).collect()
}

/// The date's midnight. Eight bare digits are a number, unless a clock time follows.
pub(super) fn read(text: &str, order: Order, has_clock: bool) -> Option<Moment> {
    // Where each number is an ordinal, the last has a dot too: 2019.04.19.
    let text = text.strip_suffix('.').filter(|rest| rest.contains('.')).unwrap_or(text);
    let first = text.bytes().take_while(u8::is_ascii_digit).count();
    let last = text.bytes().rev().take_while(u8::is_ascii_digit).count();
    let patterns: &[Pattern] = match (first, last) {
        (8, 8) if has_clock => &COMPACT,
        (4, 3) => &ORDINAL,
        (4, _) => &YEAR_FIRST,
        (_, 4) if text.contains(char::is_alphabetic) => &WITH_NAMED_MONTH,
        (1 | 2, 4) => &BY_ORDER[order as usize],
        _ => &[],
    };
    let by = |patterns: &[Pattern]| patterns.iter().find_map(|pattern| pattern.read(text));
    by(patterns)
        .or_else(|| (!has_clock && (first == 4 || last == 4)).then(|| by(&MONTH_AND_YEAR))?)
}

/// A time from 1900 to 2099 that is written as a number, such as 20240131 or 20240131235959.5.
pub(crate) fn stamp(text: &str) -> Option<Moment> {
    static STAMPS: Patterns =
        LazyLock::new(|| patterns("%Y%m%d|%Y%m%d%H|%Y%m%d%H%M|%Y%m%d%H%M%S%.f|%Y%m%d%H%M%S%f"));
    let digits = text.split('.').next()?.len();
    let nth = [8, 10, 12, 14, 17].iter().position(|&it| it == digits)?;
    (text.starts_with("19") || text.starts_with("20")).then(|| STAMPS[nth].read(text))?
}

pub(crate) fn digit_runs(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_ascii_digit()).filter(|run| !run.is_empty())
}

/// Whether a cell that cannot be read was probably meant as a date or a time.
pub(crate) fn looks_like_time(cell: &str) -> bool {
    let numbers = digit_runs(cell).count();
    let is_month = |word: &str| {
        let starts =
            |month: &&str| month.get(..word.len()).is_some_and(|it| it.eq_ignore_ascii_case(word));
        word.len() >= 3 && MONTHS.iter().any(starts)
    };
    let has_month = cell.split(|c: char| !c.is_alphabetic()).any(is_month);
    // A minus may also be a sign, of the number or of its exponent.
    let has_dash = cell.trim_matches('-').replace("e-", "").replace("E-", "").contains('-');
    let has_break = has_dash || cell.contains([':', '/', '_', 'T', 'W', 'Q', 'h', '年', '년']);
    let has_year = digit_runs(cell).any(|run| run.len() == 4);
    match numbers {
        0 => false,
        1 => has_month,
        // The month may be named in another language.
        2 => has_month || has_break || has_year && cell.matches(char::is_alphabetic).count() >= 3,
        _ => has_month || has_break || cell.matches('.').count() >= 2,
    }
}
