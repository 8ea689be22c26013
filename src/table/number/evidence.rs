//! The decimal mark of a whole file.
//!
//! A value such as 1,234 can be read in two ways. It is read as a fraction at first, and the rest
//! of its file must bear that out; otherwise the file is read again, or refused.

use std::borrow::Cow;

use super::spelling::{self, Clue, Mark};
use crate::table::message::{Cause, Place, Remedy, quoted};

/// What a file's numbers, taken together, say of how they were read.
pub(crate) enum Ruling {
    Stands,
    /// It stands, but on a guess that the user should hear of.
    Assumed(Place, Cause),
    ReadAgain(Mark),
    Unclear(Place, Cause),
}

struct Sighting {
    place: Place,
    cell: String,
}

/// The first number that gave each kind of clue to one mark.
#[derive(Default)]
struct Evidence {
    certain: Option<Sighting>,
    doubtful: Option<Sighting>,
}

/// Reads the numbers of one file.
#[derive(Default)]
pub(crate) struct Numerals {
    given: Option<Mark>,
    for_point: Evidence,
    for_comma: Evidence,
    groups_thousands: bool,
}

impl Numerals {
    pub fn new(given: Option<Mark>) -> Numerals {
        Numerals { given, ..Numerals::default() }
    }

    /// The cell as [`spelling::plain`] gives it, under the given mark or else under its own.
    pub fn plain<'a>(&mut self, cell: &'a str, place: Place) -> Cow<'a, str> {
        spelling::plain(cell, self.given.unwrap_or_else(|| self.note_mark(cell, place)))
    }

    fn note_mark(&mut self, cell: &str, place: Place) -> Mark {
        let (mark, clue) = spelling::own_mark(cell);
        let evidence = if mark == Mark::Point { &mut self.for_point } else { &mut self.for_comma };
        let first = match clue {
            Clue::Absent => return mark,
            Clue::Doubtful => &mut evidence.doubtful,
            Clue::Certain | Clue::Grouped => &mut evidence.certain,
        };
        first.get_or_insert_with(|| Sighting { place, cell: cell.to_owned() });
        self.groups_thousands |= clue == Clue::Grouped;
        mark
    }

    /// `commas_likely` says that the file's delimiter hints at decimal commas.
    pub fn ruling(self, commas_likely: bool) -> Ruling {
        let Numerals { for_point, for_comma, groups_thousands, .. } = self;

        // Which mark does the file have? One that shows none is taken to have points.
        if let (Some(point), Some(comma)) = (&for_point.certain, &for_comma.certain) {
            let (with_point, with_comma) = (quoted(&point.cell), quoted(&comma.cell));
            let cause = format!("{with_comma} has a decimal comma but {with_point} a point");
            return Ruling::Unclear(comma.place, Cause::from(cause).remedy(Remedy::DecimalMark));
        }
        let (mark, own, other) = match for_comma.certain {
            Some(_) => (Mark::Comma, for_comma, for_point),
            None => (Mark::Point, for_point, for_comma),
        };

        // Was any number read as a fraction with the other mark? That was wrong if the file groups
        // its thousands. If it shows none grouped, the odd number may as well be a slip.
        if let Some(odd) = other.doubtful {
            return if groups_thousands {
                Ruling::ReadAgain(mark)
            } else {
                Ruling::Unclear(odd.place, odd.doubt())
            };
        }

        // All were read with the file's mark. Is that not the one that its delimiter suggests?
        match (mark, own) {
            (Mark::Comma, Evidence { certain: Some(Sighting { place, cell }), .. })
                if !commas_likely =>
            {
                let remark = format!("{} and the like read with a decimal comma", quoted(&cell));
                Ruling::Assumed(place, remark.into())
            }
            (Mark::Point, Evidence { certain: None, doubtful: Some(only_clue) })
                if commas_likely =>
            {
                Ruling::Assumed(only_clue.place, only_clue.doubt().then(" (read as a fraction)"))
            }
            _ => Ruling::Stands,
        }
    }
}

impl Sighting {
    fn doubt(&self) -> Cause {
        let cell = quoted(&self.cell);
        Cause::from(format!("{cell} is ambiguous: it may be a fraction or have grouped thousands"))
            .remedy(Remedy::DecimalMark)
    }
}
