//! The costs that a user gives in place of a distance, and their totals in the user's units.

use std::sync::Arc;

use super::amount::{Amount, nearest_float, scaled};
use crate::exact::FloatSum;
use crate::model::network::CostMatrix;
use crate::study::decimal::Decimal;
use crate::study::distance::Distance;

/// They are scores if the study's rules say so.
#[derive(Clone, Debug)]
pub(crate) struct StatedCosts<'a> {
    pub matrix: Arc<CostMatrix<'a>>,
    pub notation: CostNotation,
}

/// What a cell of the matrix stands for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum CostNotation {
    /// It is whole, and counts this power of ten.
    Steps(i16),
    /// Itself.
    Floats,
    /// The decimal as which it prints. A file's numbers may share no scale that 64 bits hold.
    #[cfg_attr(not(feature = "harness"), allow(dead_code))]
    Printed,
}

impl StatedCosts<'_> {
    /// A cell of 1 stands for ten to this power.
    pub fn exponent(&self) -> i16 {
        if let CostNotation::Steps(exponent) = self.notation { exponent } else { 0 }
    }

    /// The cell of a pair that has one.
    pub fn cell(&self, (s, t): (usize, usize)) -> f64 {
        self.matrix.place(s, t).map_or(0.0, |place| self.matrix.cells.floats[place])
    }

    /// The same with every digit, unless it is only a float.
    pub fn decimal(&self, pair @ (s, t): (usize, usize)) -> Option<Decimal> {
        let (digits, exponent) = match (self.notation, &self.matrix.cells.whole) {
            (CostNotation::Floats, _) => return None,
            (CostNotation::Steps(exponent), Some(whole)) => {
                (whole[self.matrix.place(s, t)?].into(), exponent)
            }
            (CostNotation::Steps(exponent), None) => {
                (Some(self.cell(pair)).filter(|it| it.abs() < 1e30)? as i128, exponent)
            }
            (CostNotation::Printed, _) => {
                let Amount { digits, exponent, .. } = Amount::of_float(self.cell(pair));
                (digits, exponent)
            }
        };
        Some(Decimal { digits, exponent: exponent.into() })
    }

    /// The float that is nearest to it.
    pub fn float(&self, pair: (usize, usize)) -> f64 {
        match self.decimal(pair) {
            Some(it) => nearest_float(it.digits, it.exponent as i16),
            None => scaled(self.cell(pair), self.exponent()),
        }
    }

    /// By how much the total of some pairs is above that of others. It is exact if 128 bits hold it.
    pub fn total(
        &self,
        of: impl Iterator<Item = (usize, usize)> + Clone,
        over: impl Iterator<Item = (usize, usize)> + Clone,
    ) -> Distance {
        let terms = of.map(|pair| (pair, 1)).chain(over.map(|pair| (pair, -1)));
        let zero = Decimal { digits: 0, exponent: self.exponent().into() };
        let exact = terms.clone().try_fold(zero, |sum, (pair, sign)| {
            let term = self.decimal(pair)?;
            let exponent = sum.exponent.min(term.exponent);
            let digits = sum.in_steps(exponent)?.checked_add(sign * term.in_steps(exponent)?)?;
            Some(Decimal { digits, exponent })
        });
        if let Some(Decimal { digits, exponent }) =
            exact.filter(|_| self.notation != CostNotation::Floats)
        {
            return Distance::signed(digits, exponent as i16);
        }
        let mut sum = FloatSum::new();
        terms.for_each(|(pair, sign)| sum.add(sign as f64 * self.cell(pair)));
        Distance::Float(scaled(sum.rounded_with_sign(), self.exponent()))
    }
}
