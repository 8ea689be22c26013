//! An amount as banks and accounts write it: `-$1,250.50`, `(30.00)` or `45,00- €`.

use super::currency::Currency;
use super::spelling::is_number;

/// A cell that would be a number but for what stands around it.
pub(crate) struct Money {
    /// With any minus in front, and the cell's own marks.
    pub number: String,
    pub currency: Option<Currency>,
}

const MINUSES: [char; 3] = ['-', '\u{2212}', '\u{2013}'];

impl Money {
    /// `None` for a plain number too.
    #[inline]
    pub fn of(cell: &str) -> Option<Money> {
        let is_bare = matches!(
            cell.as_bytes(),
            [b'0'..=b'9'] | [b'0'..=b'9', .., b'0'..=b'9'] | [b'-', b'0'..=b'9', .., b'0'..=b'9']
        );
        if is_bare { None } else { Money::trimmed(cell) }
    }

    fn trimmed(cell: &str) -> Option<Money> {
        let (before, digits, after) = split(cell)?;
        // In 30,- and 30.– the dash stands for no cents, and is no minus.
        let no_cents = after.strip_prefix([',', '.']).filter(|it| it.starts_with(MINUSES));
        let after = no_cents.map_or(after, |it| it.trim_start_matches(MINUSES));

        let count = |signs: &[char]| [before, after].map(|it| it.matches(signs).count());
        let has_brackets = match (count(&['(']), count(&[')'])) {
            ([0, 0], [0, 0]) => false,
            ([1, 0], [0, 1]) => true,
            _ => return None,
        };
        let ([minus_before, minus_after], [plus_before, plus_after]) =
            (count(&MINUSES), count(&['+']));
        let minuses = minus_before + minus_after + usize::from(has_brackets);
        // 65+ is an age.
        let is_open_ended = plus_after > 0 && !digits.contains(['.', ',']);
        if minuses + plus_before + plus_after > 1 || is_open_ended {
            return None;
        }

        let currency = match (currency_in(before)?, currency_in(after)?) {
            (Some(sign), Some(code)) if !sign.may_be(code) => return None,
            (before, after) => after.or(before),
        };
        let digits =
            currency.and_then(|_| without_lakhs(digits)).unwrap_or_else(|| digits.to_owned());
        let number = if minuses > 0 { format!("-{digits}") } else { digits };

        let is_amount = !number.contains(['e', 'E']) && is_number(&number) && !is_number(cell);
        is_amount.then_some(Money { number, currency })
    }
}

/// What is before the digits, the digits with their marks, and what is after them.
fn split(cell: &str) -> Option<(&str, &str, &str)> {
    let is_digit = |c: char| c.is_ascii_digit();
    let (first, end) = (cell.find(is_digit)?, cell.rfind(is_digit)? + 1);
    // The point of $.50 is the number's, and that of Rs.50 the currency's.
    let before = cell[..first].strip_suffix('.').filter(|it| !it.ends_with(char::is_alphabetic));
    let start = before.map_or(first, str::len);
    Some((&cell[..start], &cell[start..end], &cell[end..]))
}

/// `None` if there is more than signs, brackets and at most one currency.
fn currency_in(trim: &str) -> Option<Option<Currency>> {
    match trim
        .trim_matches(|c: char| c.is_whitespace() || "+()".contains(c) || MINUSES.contains(&c))
    {
        "" => Some(None),
        name => Currency::named(name).map(Some),
    }
}

/// In India all groups but the last have two digits: 12,34,567.50.
fn without_lakhs(digits: &str) -> Option<String> {
    let whole = digits.split('.').next()?;
    let lengths = Vec::from_iter(whole.split(',').map(str::len));
    let [1 | 2, middle @ .., 3] = &lengths[..] else { return None };
    let is_grouped = !middle.is_empty() && middle.iter().all(|&length| length == 2);
    is_grouped.then(|| digits.replacen(',', "", lengths.len() - 1))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_trim_leaves_a_signed_number() {
        for (cells, number) in [
            ("$30.00|30.00 USD|US$ 30.00|$30.00 CAD|+ $30.00|30.00+|CHF30.00", "30.00"),
            ("-$30.00|$-30.00|- $30.00|(30.00)|($30.00)|$(30.00)|30.00-|\u{2013}30.00", "-30.00"),
            ("30,00- €|30,00 €-|(30,00) €|-30,00\u{a0}zł|kr. -30,00", "-30,00"),
            ("30,-|Fr. 30.\u{2013}|30,-- €|Rs.30", "30"),
            ("$.50", ".50"),
            ("₹12,34,567.50", "1234567.50"),
        ] {
            for cell in cells.split('|') {
                assert_eq!(Money::of(cell).map(|it| it.number).as_deref(), Some(number), "{cell}");
            }
        }
        for cell in "30|-.5|$|(-30)|-30-|(30|)30(|65+|$30 EUR|30 CR|30 kg|$1e3|$3 $4|EUR,5|$1,2,3"
            .split('|')
        {
            assert!(Money::of(cell).is_none(), "{cell}");
        }
    }
}
