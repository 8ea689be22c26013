//! Numbers as people write them: decimal commas, grouped thousands, the Unicode minus.
//!
//! A value such as 1,234 can be read in two ways. It is read as a fraction at first, and the rest
//! of its file must bear that out; otherwise the file is read again, or refused.

use std::borrow::Cow;

use super::decimal;
use crate::table::error::{Place, quoted};

/// The character between the whole part of a number and its fraction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mark {
    Point,
    Comma,
}

impl Mark {
    fn character(self) -> char {
        if self == Mark::Point { '.' } else { ',' }
    }

    fn other(self) -> Mark {
        if self == Mark::Point { Mark::Comma } else { Mark::Point }
    }
}

#[derive(Clone)]
pub(crate) struct Sighting {
    pub place: Place,
    cell: String,
}

/// What a file's numbers, taken together, say of its decimal mark.
pub(crate) enum Ruling {
    /// Every number was read rightly. The user should hear the remark, if any.
    Stands(Option<(Place, String)>),
    ReadAgain(Mark),
    Unclear(Place, String),
}

/// Reads the numbers of one file.
#[derive(Default)]
pub(crate) struct Numerals {
    given: Option<Mark>,
    /// For each mark, the first number that can only be read with it.
    certain: [Option<Sighting>; 2],
    /// For each mark, the first number in which it may be grouping thousands instead.
    doubtful: [Option<Sighting>; 2],
    groups_thousands: bool,
}

impl Numerals {
    pub(crate) fn new(given: Option<Mark>) -> Numerals {
        Numerals { given, ..Numerals::default() }
    }

    /// Whether this is a number under some convention.
    pub fn is_number(cell: &str) -> bool {
        decimal::parse(&Numerals::default().plain(cell, Place::default())).is_some()
    }

    /// A number as programs expect it, and any other cell as it is.
    pub fn respelled(cell: &str, mark: Option<Mark>) -> Cow<'_, str> {
        let plain = Numerals::new(mark).plain(cell, Place::default());
        if decimal::parse(&plain).is_some() { plain } else { Cow::Borrowed(cell) }
    }

    /// The cell with an ASCII minus, a decimal point and no grouping. What is no number stays none.
    pub(crate) fn plain<'a>(&mut self, cell: &'a str, place: Place) -> Cow<'a, str> {
        let mark = self.given.unwrap_or_else(|| self.infer(cell, place));
        let is_plain = |byte: u8| matches!(byte, b'0'..=b'9' | b'-' | b'+' | b'e' | b'E');
        if cell.bytes().all(|byte| is_plain(byte) || (byte == b'.' && mark == Mark::Point)) {
            return Cow::Borrowed(cell);
        }
        Cow::Owned(respell(&cell.replace('\u{2212}', "-"), mark).unwrap_or_else(|| "?".to_owned()))
    }

    fn infer(&mut self, cell: &str, place: Place) -> Mark {
        let bytes = cell.as_bytes();
        let is_mark = |byte: &u8| matches!(byte, b'.' | b',');
        let Some(first) = bytes.iter().position(is_mark) else { return Mark::Point };
        let last = bytes.iter().rposition(is_mark).unwrap_or(first);
        let mut mark = if bytes[last] == b'.' { Mark::Point } else { Mark::Comma };

        let mut sightings = &mut self.certain;
        if first < last {
            self.groups_thousands = true;
            if bytes[first] == bytes[last] {
                mark = mark.other();
            }
        } else if bytes.len() == last + 4 && ungroup(unsigned(cell), mark.other()).is_some() {
            sightings = &mut self.doubtful;
        }
        sightings[mark as usize].get_or_insert_with(|| Sighting { place, cell: cell.to_owned() });
        mark
    }

    /// `commas_likely` says that the file's delimiter hints at decimal commas.
    pub(crate) fn ruling(self, commas_likely: bool) -> Ruling {
        const SETTLE: &str = "settle it with --decimal point or --decimal comma";
        let doubt = |Sighting { place, cell }: Sighting| {
            let cause = "may be a fraction or have grouped thousands";
            (place, format!("{} is ambiguous: it {cause}; {SETTLE}", quoted(&cell)))
        };
        match (self.certain, self.doubtful) {
            ([Some(point), Some(comma)], _) => {
                let (with_point, with_comma) = (quoted(&point.cell), quoted(&comma.cell));
                let cause = format!("{with_comma} has a decimal comma but {with_point} a point");
                Ruling::Unclear(comma.place, format!("{cause}; {SETTLE}"))
            }
            ([Some(_), _], [_, Some(_)]) if self.groups_thousands => Ruling::ReadAgain(Mark::Point),
            ([_, Some(_)], [Some(_), _]) if self.groups_thousands => Ruling::ReadAgain(Mark::Comma),
            ([_, None], [_, Some(doubtful)]) | ([_, Some(_)], [Some(doubtful), _]) => {
                let (place, cause) = doubt(doubtful);
                Ruling::Unclear(place, cause)
            }
            ([None, None], [Some(doubtful), _]) if commas_likely => {
                let (place, cause) = doubt(doubtful);
                Ruling::Stands(Some((place, format!("{cause} (read as a fraction)"))))
            }
            ([_, Some(comma)], _) if !commas_likely => {
                let remark =
                    format!("{} and the like read with a decimal comma", quoted(&comma.cell));
                Ruling::Stands(Some((comma.place, remark)))
            }
            _ => Ruling::Stands(None),
        }
    }
}

fn unsigned(cell: &str) -> &str {
    cell.strip_prefix(['-', '+', '\u{2212}']).unwrap_or(cell)
}

fn respell(cell: &str, mark: Mark) -> Option<String> {
    let (sign, rest) = cell.split_at(cell.len() - unsigned(cell).len());
    let (whole, tail) =
        rest.split_at(rest.find([mark.character(), 'e', 'E']).unwrap_or(rest.len()));
    if tail.contains(mark.other().character()) {
        return None;
    }
    Some(format!("{sign}{}{}", ungroup(whole, mark)?, tail.replace(mark.character(), ".")))
}

/// The digits of a whole number, if they are bare or properly grouped in threes.
fn ungroup(whole: &str, mark: Mark) -> Option<String> {
    let separators =
        [mark.other().character(), ' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '\u{2019}'];
    let mut groups = whole.split(separators);
    let first = groups.next()?;
    let leads_well = (1..=3).contains(&first.len()) && !first.starts_with('0');
    let digits = whole.replace(separators, "");
    let is_grouped = first == whole || (leads_well && groups.all(|group| group.len() == 3));
    (is_grouped && digits.bytes().all(|byte| byte.is_ascii_digit())).then_some(digits)
}
