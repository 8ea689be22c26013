//! What each label of a column stands for, so that `12.50`, `12.5` and `$12.50` can be one.

use std::borrow::Cow;

use foldhash::HashMap;

use super::amounts::AmountsSeen;
use super::error::{Remark, TableError, TableErrorKind};
use super::message::{Cause, Remedy, quoted};
use super::number::{Mark, MarkEvidence, Money, Ruling, as_number, is_number, one_spelling};
use super::sheet::Sheet;
use super::spellings::Spelling;
use crate::request::names::without_zero_fraction;

/// One text for each of `cells`, which is the same for those that are one value.
///
/// A column with any word in it is text, since the codes 250.1 and 250.10 differ. But a currency
/// shows that its numbers are numbers.
pub(super) fn values_of(
    column: &str,
    cells: &[Spelling],
    sheets: &[Sheet],
    remarks: &mut Vec<Remark>,
) -> Result<Vec<String>, TableError> {
    let (mut amounts, mut clash) = (AmountsSeen::default(), None);
    let numbers = Vec::from_iter(cells.iter().map(|cell| match Money::of(&cell.text) {
        Some(Money { number, trim }) => {
            if let Err(cause) = amounts.see(trim, || cell.text.clone()) {
                clash.get_or_insert((cell, cause));
            }
            Some(Cow::Owned(number))
        }
        None => is_number(&cell.text).then_some(Cow::Borrowed(cell.text.as_str())),
    }));
    let words = || cells.iter().zip(&numbers).filter(|it| it.1.is_none()).map(|it| it.0);
    let are_words_few = 2 * words().count() <= cells.len();
    let is_money = amounts.has_currency() && are_words_few;
    if let (Some((cell, cause)), true) = (clash, is_money) {
        let location = sheets[cell.sheet].locate(cell.place);
        return Err(
            location.error(TableErrorKind::BadCovariate, cause.remedy(Remedy::CompareAsText))
        );
    }

    let own = |nth: usize| {
        let all = cells.iter().zip(&numbers).filter(move |(cell, _)| cell.sheet == nth);
        all.filter_map(|(cell, number)| Some((cell, number.as_deref()?)))
    };
    let mut doubts = Vec::new();
    let marks: Option<Vec<Mark>> = sheets
        .iter()
        .enumerate()
        .map(|(nth, sheet)| mark_of(sheet, own(nth), &mut doubts))
        .collect();
    let value = |(cell, number): (&Spelling, &Option<Cow<'_, str>>)| {
        let mark = marks.as_ref().map(|marks| marks[cell.sheet]);
        Some(one_spelling(&as_number(number.as_deref()?, mark)?))
    };
    let values = cells.iter().zip(&numbers).map(value);
    let as_text = |cell: &Spelling| without_zero_fraction(&cell.text).to_owned();

    let subject = format!("the strata of {}", quoted(column));
    let word = words().next();
    let on_word = |word: &Spelling, remark: &str| {
        let cause = Cause::from(format!("{} {remark}", quoted(&word.text)));
        sheets[word.sheet].locate(word.place).remark(cause.remedy(Remedy::NameMissing))
    };
    if marks.is_some() && (word.is_none() || is_money) {
        remarks.extend(doubts.into_iter().chain(amounts.remark(&subject)));
        remarks.extend(word.map(|it| on_word(it, "is no amount, and is a stratum of its own")));
        return Ok(values
            .zip(cells)
            .map(|(value, cell)| value.unwrap_or_else(|| as_text(cell)))
            .collect());
    }
    // Whole numbers with a few words, such as chromosomes, are plainly labels.
    let has_fractions = numbers.iter().flatten().any(|it| it.contains(['.', ',']));
    let outcome = match parted(cells, values) {
        Some([one, other]) => Some(format!("text, in which {one} and {other} are two strata")),
        None => (has_fractions && are_words_few && word.is_some()).then(|| "text".to_owned()),
    };
    remarks.extend(outcome.map(|outcome| match word {
        Some(word) => on_word(word, &format!("is no number, so the column is {outcome}")),
        None => {
            Remark::general(format!("{subject} have both decimal marks, so they are {outcome}"))
        }
    }));
    Ok(cells.iter().map(as_text).collect())
}

/// The mark that suits all of one sheet's `numbers`, if one does. A guess adds to the `doubts`.
fn mark_of<'a>(
    sheet: &Sheet,
    numbers: impl Iterator<Item = (&'a Spelling, &'a str)> + Clone,
    doubts: &mut Vec<Remark>,
) -> Option<Mark> {
    let suits = |mark| numbers.clone().all(|(_, number)| as_number(number, Some(mark)).is_some());
    let usual = sheet.dialect.notation.mark();
    if !suits(usual) {
        return suits(usual.other()).then_some(usual.other());
    }
    if sheet.dialect.notation.shown_mark.is_none() {
        doubts.extend(doubt_about_mark(sheet, numbers.map(|(cell, _)| cell)));
    }
    Some(usual)
}

/// A remark if some of `cells` can be read in two ways, and none shows that the mark is a point.
fn doubt_about_mark<'a>(
    sheet: &Sheet,
    cells: impl Iterator<Item = &'a Spelling>,
) -> Option<Remark> {
    let mut evidence = MarkEvidence::default();
    for cell in cells {
        evidence.see(&cell.text, cell.place);
        if evidence.shown().is_some() {
            return None;
        }
    }
    match evidence.ruling(sheet.dialect.layout.suggests_decimal_commas()) {
        Ruling::Clear(_) => None,
        Ruling::Assumed(_, place, cause) => Some(sheet.locate(place).remark(cause)),
        Ruling::Unclear(place, cause) => {
            Some(sheet.locate(place).remark(cause.then(" (read with a decimal point)")))
        }
    }
}

/// Two labels, in quotes, that differ as text and have one value.
fn parted(cells: &[Spelling], values: impl Iterator<Item = Option<String>>) -> Option<[String; 2]> {
    let mut firsts = HashMap::default();
    cells.iter().zip(values).find_map(|(cell, value)| {
        let text = without_zero_fraction(&cell.text);
        let first = *firsts.entry(value?).or_insert(text);
        (first != text).then(|| [first, text].map(quoted))
    })
}
