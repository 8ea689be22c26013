//! The decimal mark of a whole file.
//!
//! A value such as 1,234 can be read in two ways, so the other numbers of its file must decide.

use super::money::Money;
use super::spelling::{self, Clue, Mark};
use crate::table::message::{Cause, Place, Remedy, quoted};

/// What a file's numbers, taken together, say of its mark.
pub(crate) enum Ruling {
    /// `None` if no number shows it, and then it is a point.
    Clear(Option<Mark>),
    /// The same, on a guess that the user should hear of.
    Assumed(Option<Mark>, Place, Cause),
    Unclear(Place, Cause),
}

struct Sighting {
    place: Place,
    cell: String,
    has_currency: bool,
}

/// The first number that gave each kind of clue to one mark.
#[derive(Default)]
struct Sightings {
    certain: Option<Sighting>,
    doubtful: Option<Sighting>,
}

#[derive(Default)]
pub(crate) struct MarkEvidence {
    for_point: Sightings,
    for_comma: Sightings,
    groups_thousands: bool,
}

impl MarkEvidence {
    pub fn see(&mut self, cell: &str, place: Place) {
        let money = Money::of(cell);
        let number = money.as_ref().map_or(cell, |it| &it.number);
        let (mark, clue) = spelling::own_mark(number);
        let sightings = if mark == Mark::Point { &mut self.for_point } else { &mut self.for_comma };
        let first = match clue {
            Clue::Absent => return,
            Clue::Doubtful => &mut sightings.doubtful,
            Clue::Certain | Clue::Grouped => &mut sightings.certain,
        };
        let is_news = first.is_none() || clue == Clue::Grouped && !self.groups_thousands;
        if is_news && spelling::is_number(number) {
            let has_currency = money.is_some_and(|it| it.trim.currency.is_some());
            first.get_or_insert_with(|| Sighting { place, cell: cell.to_owned(), has_currency });
            self.groups_thousands |= clue == Clue::Grouped;
        }
    }

    /// The mark of some number that can be read in only one way.
    pub fn shown(&self) -> Option<Mark> {
        let point = self.for_point.certain.as_ref().map(|_| Mark::Point);
        self.for_comma.certain.as_ref().map(|_| Mark::Comma).or(point)
    }

    /// `commas_likely` says that the file's delimiter hints at decimal commas.
    pub fn ruling(self, commas_likely: bool) -> Ruling {
        let shown = self.shown();
        let MarkEvidence { for_point, for_comma, groups_thousands } = self;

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

        // Could any number be a fraction with the other mark? It is none if the file groups its
        // thousands. If it shows none grouped, the odd number may as well be a slip.
        if let Some(odd) = other.doubtful {
            // Money seldom has three decimal places.
            return if groups_thousands || odd.has_currency && shown.is_some() {
                Ruling::Clear(shown)
            } else if odd.has_currency && !commas_likely && own.doubtful.is_none() {
                Ruling::Assumed(shown, odd.place, odd.doubt().then(" (read as thousands)"))
            } else {
                Ruling::Unclear(odd.place, odd.doubt())
            };
        }

        // All suit the file's mark. Is that not the one that its delimiter suggests?
        match (mark, own) {
            (Mark::Comma, Sightings { certain: Some(Sighting { place, cell, .. }), .. })
                if !commas_likely =>
            {
                let remark = format!("{} and the like read with a decimal comma", quoted(&cell));
                Ruling::Assumed(shown, place, remark.into())
            }
            (Mark::Point, Sightings { certain: None, doubtful: Some(only_clue) })
                if only_clue.has_currency =>
            {
                Ruling::Unclear(only_clue.place, only_clue.doubt())
            }
            (Mark::Point, Sightings { certain: None, doubtful: Some(only_clue) })
                if commas_likely =>
            {
                Ruling::Assumed(
                    shown,
                    only_clue.place,
                    only_clue.doubt().then(" (read as a fraction)"),
                )
            }
            _ => Ruling::Clear(shown),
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
