//! A pattern for times, in the language of `strptime`.
//!
//! It is matched here and not by jiff, whose parser drops the fields that it has no use for, takes
//! two digits for `%Y`, and lets a space split a number.

use std::str::FromStr;

use super::clock::{nanoseconds, offset_seconds, split_while};
use super::fields::{Field, TimeFields, require_whole_time};
use super::moment::Moment;

pub(super) const MONTHS: [&str; 12] = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
];
const WEEKDAYS: [&str; 7] =
    ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];

/// A pattern in which every field counts towards the time.
#[derive(Clone, Debug)]
pub(crate) struct Pattern {
    items: Vec<Item>,
}

#[derive(Clone, Copy, Debug)]
enum Item {
    Literal(char),
    /// Any number of spaces, or none.
    Spaces,
    /// A field, and its full number of digits.
    Number(Field, usize),
    /// One of these or its first three letters, which counts from 1.
    Name(Field, &'static [&'static str]),
    Fraction,
    /// A point and a fraction, or neither.
    OptionalFraction,
    Offset,
    /// An offset, or a name such as Europe/Oslo, which only explains one.
    Zone,
}

/// How closely a cell must keep to the widths of the numbers.
#[derive(Clone, Copy, PartialEq)]
enum Widths {
    Strict,
    /// For finding out why a cell was refused.
    AnyYear,
}

impl FromStr for Pattern {
    type Err = String;

    fn from_str(text: &str) -> Result<Pattern, String> {
        let items = items_of(text)?;
        require_whole_time(|field| items.iter().any(|item| item.field() == Some(field)))?;
        Ok(Pattern { items })
    }
}

fn items_of(pattern: &str) -> Result<Vec<Item>, String> {
    use Field::*;
    let (mut items, mut characters) = (Vec::new(), pattern.chars());
    while let Some(character) = characters.next() {
        if character != '%' {
            let is_space = character.is_whitespace();
            items.push(if is_space { Item::Spaces } else { Item::Literal(character) });
            continue;
        }
        // Padding, letter case and colons matter only for writing.
        let (flags, rest) = split_while(characters.as_str(), |c| "_-^#:.0123456789".contains(c));
        characters = rest.chars();
        let letter = characters.next().ok_or("the pattern ends in a lone %")?;
        let width = flags.trim_matches(|c: char| !c.is_ascii_digit()).parse().unwrap_or(0);
        let number = |field, usual: usize| Item::Number(field, usual.max(width));
        items.extend(match letter {
            'D' => items_of("%m/%d/%y")?,
            'F' => items_of("%Y-%m-%d")?,
            'R' => items_of("%H:%M")?,
            'T' => items_of("%H:%M:%S")?,
            _ => vec![match letter {
                '%' => Item::Literal('%'),
                'n' | 't' => Item::Spaces,
                'Y' => number(Year, 4),
                'C' => number(Century, 2),
                'y' => number(ShortYear, 2),
                'G' => number(IsoYear, 4),
                'g' => number(ShortIsoYear, 2),
                'm' => number(Month, 2),
                'b' | 'B' | 'h' => Item::Name(Month, &MONTHS),
                'd' | 'e' => number(Day, 2),
                'j' => number(DayOfYear, 3),
                'V' => number(IsoWeek, 2),
                'U' => number(SundayWeek, 2),
                'W' => number(MondayWeek, 2),
                'u' => number(Weekday, 1),
                'w' => number(WeekdayFromSunday, 1),
                'a' | 'A' => Item::Name(Weekday, &WEEKDAYS),
                'H' | 'k' => number(Hour, 2),
                'I' | 'l' => number(HourOfHalf, 2),
                'p' | 'P' => Item::Name(Half, &["am", "pm"]),
                'M' => number(Minute, 2),
                'S' => number(Second, 2),
                's' => number(UnixTime, 18),
                'f' if flags.contains('.') => Item::OptionalFraction,
                'f' | 'N' => Item::Fraction,
                'z' | 'Z' => Item::Offset,
                'Q' => Item::Zone,
                _ => {
                    return Err(format!("%{letter} stands for no part of a time that can be read"));
                }
            }],
        });
    }
    Ok(items)
}

impl Item {
    fn field(self) -> Option<Field> {
        match self {
            Item::Literal(_) | Item::Spaces => None,
            Item::Number(field, _) | Item::Name(field, _) => Some(field),
            Item::Fraction | Item::OptionalFraction => Some(Field::Nanosecond),
            Item::Offset | Item::Zone => Some(Field::Offset),
        }
    }
}

impl Pattern {
    pub(in crate::table) fn is_unix(&self) -> bool {
        self.items.iter().any(|item| item.field() == Some(Field::UnixTime))
    }

    pub(super) fn read(&self, cell: &str) -> Option<Moment> {
        self.fields(cell, Widths::Strict)?.moment()
    }

    /// Whether a cell would fit, but for a year that has too few digits.
    pub(super) fn misses_by_year(&self, cell: &str) -> bool {
        self.fields(cell, Widths::Strict).is_none() && self.fields(cell, Widths::AnyYear).is_some()
    }

    fn fields(&self, cell: &str, widths: Widths) -> Option<TimeFields> {
        let mut reader = Reader {
            cell,
            rest: cell,
            fields: TimeFields::default(),
            widths,
            has_zone_name: false,
        };
        self.items.iter().try_for_each(|&item| reader.take(item))?;
        // A zone's name is of no use without its rules.
        let lacks_offset = reader.has_zone_name && !reader.fields.has(Field::Offset);
        (reader.rest.is_empty() && !lacks_offset).then_some(reader.fields)
    }
}

/// One cell, of which `rest` is still to be read. Each method gives `None` if it does not fit.
struct Reader<'a> {
    cell: &'a str,
    rest: &'a str,
    fields: TimeFields,
    widths: Widths,
    has_zone_name: bool,
}

impl<'a> Reader<'a> {
    fn take(&mut self, item: Item) -> Option<()> {
        match item {
            Item::Literal(character) => self.rest = self.rest.strip_prefix(character)?,
            Item::Spaces => self.rest = self.rest.trim_start(),
            Item::Number(field, width) => self.number(field, width)?,
            Item::Name(field, names) => self.name(field, names)?,
            Item::OptionalFraction if !self.rest.starts_with('.') => {}
            Item::OptionalFraction => {
                self.rest = &self.rest[1..];
                self.take(Item::Fraction)?;
            }
            Item::Fraction => {
                let digits = Some(self.run(|c| c.is_ascii_digit())).filter(|it| !it.is_empty())?;
                self.fields.set(Field::Nanosecond, nanoseconds(digits)?.into())?;
            }
            Item::Zone if !self.rest.starts_with(['+', '-']) => {
                self.run(|c| c.is_ascii_alphanumeric() || "/_.+-".contains(c));
                self.has_zone_name = true;
            }
            Item::Offset | Item::Zone => self.offset()?,
        }
        Some(())
    }

    fn run(&mut self, belongs: impl Fn(char) -> bool) -> &'a str {
        let run;
        (run, self.rest) = split_while(self.rest, belongs);
        run
    }

    fn number(&mut self, field: Field, width: usize) -> Option<()> {
        self.rest = self.rest.trim_start();
        let is_year = matches!(field, Field::Year | Field::IsoYear);
        // After anything else, a dash before a year is a separator.
        let may_have_sign =
            is_year && self.rest.len() == self.cell.len() || field == Field::UnixTime;
        let is_signed = may_have_sign && self.rest.starts_with(['+', '-']);
        let is_negative = is_signed && self.rest.starts_with('-');
        self.rest = &self.rest[usize::from(is_signed)..];

        let before = &self.cell[..self.cell.len() - self.rest.len()];
        let length = self.rest.bytes().take(width).take_while(u8::is_ascii_digit).count();
        // Where numbers run together, only their full widths show where each ends: 130 under
        // `%H%M` may be 1:30 or 13:00.
        let must_be_full = match is_year {
            true => self.widths == Widths::Strict,
            false => before.ends_with(|c: char| c.is_ascii_digit()),
        };
        if must_be_full && length < width {
            return None;
        }
        let digits;
        (digits, self.rest) = self.rest.split_at(length);
        let size: i64 = digits.parse().ok()?;
        self.fields.is_before_1970 |= is_negative && field == Field::UnixTime;
        self.fields.set(field, if is_negative { -size } else { size })
    }

    fn name(&mut self, field: Field, names: &[&str]) -> Option<()> {
        let after = |name: &str| {
            let (start, rest) = self.rest.split_at_checked(name.len())?;
            start.eq_ignore_ascii_case(name).then_some(rest)
        };
        let (number, rest) = (1..).zip(names).find_map(|(number, name)| {
            Some((number, after(name).or(name.get(..3).and_then(after))?))
        })?;
        self.rest = rest;
        self.fields.set(field, number)
    }

    fn offset(&mut self) -> Option<()> {
        let start = self.rest;
        match start.strip_prefix(['+', '-', '\u{2212}']) {
            Some(digits) => self.rest = split_while(digits, |c| c.is_ascii_digit() || c == ':').1,
            None => _ = self.run(|c| c.is_ascii_alphabetic()),
        }
        self.fields.set(Field::Offset, offset_seconds(&start[..start.len() - self.rest.len()])?)
    }
}
