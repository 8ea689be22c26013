//! A column that has amounts of money: it must keep to one currency, and its user hears how it is read.

use super::error::Remark;
use super::message::{Cause, quoted};
use super::number::{Currency, Trim};

/// The trims of one column's cells so far, each kind with the first cell that had it.
#[derive(Clone, Default, PartialEq)]
pub(super) struct AmountsSeen {
    currencies: Vec<(Currency, String)>,
    negative: Option<String>,
}

impl AmountsSeen {
    /// `cell` finds the text again, for a message.
    #[inline]
    pub fn see(&mut self, trim: Trim, cell: impl Fn() -> String) -> Result<(), Cause> {
        if trim.has_accounting_sign {
            self.negative.get_or_insert_with(&cell);
        }
        let is_new = |currency: &Currency| self.currencies.iter().all(|(it, _)| it != currency);
        let Some(currency) = trim.currency.filter(is_new) else { return Ok(()) };
        if let Some((_, other)) = self.currencies.iter().find(|(it, _)| !it.may_be(currency)) {
            let (cell, other) = (quoted(&cell()), quoted(other));
            return Err(format!("{cell} is in another currency than {other}").into());
        }
        self.currencies.push((currency, cell()));
        Ok(())
    }

    pub fn has_currency(&self) -> bool {
        !self.currencies.is_empty()
    }

    /// It calls the values `subject`.
    pub fn remark(&self, subject: &str) -> Option<Remark> {
        let currency = self
            .currencies
            .first()
            .map(|(_, cell)| format!("{} without its currency", quoted(cell)));
        let negative = self.negative.as_ref().map(|cell| format!("{} as negative", quoted(cell)));
        let readings =
            currency.into_iter().chain(negative).reduce(|a, b| format!("{a}, and {b}"))?;
        Some(Remark::general(format!("{subject} are read as amounts of money: {readings}")))
    }
}
