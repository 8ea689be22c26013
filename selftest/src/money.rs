//! Writes known amounts of money as banks and accounts do.

use crate::choices::Choices;

#[derive(Debug)]
pub(crate) struct MoneyStyle {
    pub mark: char,
    grouping: &'static str,
    /// `#` stands for the digits.
    currency: &'static str,
    /// `#` stands for the digits or, if the sign is outside, for all else.
    minus: &'static str,
    is_sign_outside: bool,
    pub has_cents: bool,
}

impl MoneyStyle {
    pub fn of(choices: &mut Choices<'_>) -> MoneyStyle {
        let (mark, other) = choices.pick(&[('.', ","), (',', ".")]);
        let currency =
            choices.pick(&["$#", "# €", "#\u{a0}zł", "CHF #", "# USD", "£#", "R$ #", "#円", "#"]);
        MoneyStyle {
            mark,
            grouping: choices.pick(&["", other, other, "\u{a0}", "'"]),
            currency,
            minus: choices.pick(&["-#", "(#)", "#-", "\u{2212}#"]),
            is_sign_outside: choices.one_in(2),
            // The docs make a bare 1.234 a fraction.
            has_cents: !choices.one_in(3) || currency == "#",
        }
    }

    pub fn cents(&self, choices: &mut Choices<'_>) -> i64 {
        let cents = (choices.wide() >> choices.below(32)) * choices.pick(&[1, -1, 1000]);
        if self.has_cents { cents } else { cents * 100 }
    }

    pub fn text(&self, cents: i64) -> String {
        let whole = (cents.abs() / 100).to_string();
        let groups = whole.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy);
        let mut digits = Vec::from_iter(groups).join(self.grouping);
        if self.has_cents {
            digits += &format!("{}{:02}", self.mark, cents.abs() % 100);
        }
        let minus = if cents < 0 { self.minus } else { "#" };
        let [outer, inner] =
            if self.is_sign_outside { [minus, self.currency] } else { [self.currency, minus] };
        outer.replace('#', &inner.replace('#', &digits))
    }
}
