//! The rows that are left out for a missing value, and what that does to a study.

use crate::Side;
use crate::study::Estimand;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct SkippedRows {
    pub on_sides: [usize; 2],
    /// Those whose very side is missing or unknown.
    pub without_side: usize,
}

impl SkippedRows {
    pub fn total(self) -> usize {
        self.on_sides[Side::S] + self.on_sides[Side::T] + self.without_side
    }

    /// The count for each side, whose other rows are its `points`.
    pub fn by_side(self, points: [usize; 2]) -> String {
        let [s, t] = Side::BOTH.map(|side| self.share(side, points));
        match self.without_side {
            0 => format!("{s}, {t}"),
            rows => format!("{s}, {t}, and {rows} with no side"),
        }
    }

    /// A caution, if any people of interest are among them.
    pub fn caution(self, estimand: Estimand, points: [usize; 2]) -> Option<String> {
        let lost = estimand.sides_of_interest().iter().filter(|&&side| self.on_sides[side] > 0);
        let lost = lost.map(|&side| self.share(side, points)).reduce(|s, t| s + " and " + &t)?;
        Some(format!(
            "the estimand is no longer the {estimand}: with {lost} skipped, it is the effect in those who lack no value"
        ))
    }

    fn share(self, side: Side, points: [usize; 2]) -> String {
        format!("{} of {} in {side}", self.on_sides[side], self.on_sides[side] + points[side])
    }
}

impl FromIterator<Option<Side>> for SkippedRows {
    fn from_iter<Sides: IntoIterator<Item = Option<Side>>>(sides: Sides) -> SkippedRows {
        let mut skipped = SkippedRows::default();
        for side in sides {
            match side {
                Some(side) => skipped.on_sides[side] += 1,
                None => skipped.without_side += 1,
            }
        }
        skipped
    }
}
