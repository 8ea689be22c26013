//! The one function that decides a column's type.

use foldhash::HashMap;

use super::clues::*;
use super::collector::{Collector, Held};
use super::dictionary::Dictionary;
use super::notation::{Doubt, Evidence};
use super::reading::{ColumnType, Reading};
use crate::table::error::TableErrorKind::{
    AmbiguousNumber, AmbiguousType, BadCovariate, BadPosition,
};
use crate::table::message::{Cause, quoted};
use crate::table::number::Axis;
use crate::table::state::{Flaw, State};
use crate::table::time::stamp;

/// What the caller will do with a column.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Use {
    /// Look at its texts.
    Spelling,
    /// See which cells are equal.
    Key,
    /// Take whole numbers, of which there are few kinds.
    Count,
    /// Take differences.
    Measure,
    /// The same, in degrees.
    Angle(Axis),
    /// Take differences if it has values, and else see which cells are equal.
    Either,
}

/// One column, which several sources may have. It gets one type in all of them.
pub(crate) struct Wanted {
    pub name: String,
    pub usage: Use,
    pub declared: Option<ColumnType>,
    /// Its place in each source.
    pub columns: Vec<Option<usize>>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Decision {
    /// The collectors have changed, and must be looked at again.
    Again,
    Categories,
    Values,
}

/// What one source shows beyond the column.
pub(super) struct Surroundings {
    pub numbers: Seen,
    pub expects_commas: bool,
}

const KINDS: [(Clues, &str); 5] = [
    (NUMBER, "a number"),
    (LOCAL_TIME, "a date or time without a zone"),
    (INSTANT, "a time with a zone"),
    (CLOCK, "a clock time with no date or zone"),
    (ZONED_CLOCK, "a clock time with a zone and no date"),
];

pub(super) fn decide(
    wanted @ Wanted { name, usage, declared, .. }: &Wanted,
    collectors: &mut [Collector<'_>],
    surroundings: &[Surroundings],
) -> Result<Decision, Doubt> {
    if *usage == Use::Spelling || *declared == Some(ColumnType::Category) {
        return Ok(Decision::Categories);
    }
    let all = Seen::all_of(collectors.iter().map(|it| &it.seen));
    let mut kinds = all.examples.iter().filter_map(|example| {
        KINDS.iter().find(|kind| example.clues.has_any(kind.0)).map(|kind| (example, kind.1))
    });
    let first = kinds.next();
    let mixed = first.and_then(|first| Some([first, kinds.find(|other| other.1 != first.1)?]));

    // Is it text? A few words among values are slips, which are refused where they are used.
    let may_be_text = declared.is_none()
        && match usage {
            Use::Key => all.has(WORD) || mixed.is_some(),
            Use::Either => all.has(WORD),
            Use::Measure | Use::Angle(_) => all.has(WORD) && first.is_none(),
            Use::Count | Use::Spelling => false,
        };
    if may_be_text {
        if matches!(collectors[0].held, Held::Values(_)) {
            for collector in collectors {
                collector.held = Held::Labels(Dictionary::new(), Vec::new());
                *collector = collector.fresh();
            }
            return Ok(Decision::Again);
        }
        if is_text(wanted, collectors, &all)? {
            return Ok(Decision::Categories);
        }
    }

    // Then its values must be of one kind, and be written in one way.
    let as_category = if *usage == Use::Key {
        format!("`type={name}=category` compares them as text")
    } else {
        String::new()
    };
    if let Some([(first, its_kind), (other, kind)]) = mixed {
        let fault = format!("is {kind}, but {} is {its_kind}", quoted(&first.text));
        return Err(other.doubt(
            BadPosition,
            fault,
            if all.has(BY_PATTERN) {
                format!("`type={name}=number` keeps `date_format` from this column")
            } else {
                String::new()
            },
        ));
    }
    if let Some([first, other]) = two_currencies(&all) {
        let fault = format!("is in another currency than {}", quoted(&first.text));
        return Err(other.doubt(BadCovariate, fault, as_category));
    }
    let are_all_ordered = || {
        let has_order = |text: &str| text.bytes().take(3).any(|byte| b"/.-".contains(&byte));
        collectors
            .iter()
            .flat_map(Collector::labels)
            .all(|it| has_order(it.0) || it.2.clues == Clues::NONE)
    };
    let (takes_any_order, mut is_changed) = (*usage == Use::Key && are_all_ordered(), false);
    for collector in &mut *collectors {
        let Surroundings { numbers: beside, expects_commas } = &surroundings[collector.source];
        let (own, expects_commas) = (&collector.seen, *expects_commas);
        let evidence = Evidence { name, own, all: &all, beside, expects_commas, takes_any_order };
        is_changed |= collector.adopt(evidence.settle(collector.notation)?);
    }
    if is_changed {
        return Ok(Decision::Again);
    }
    if declared.is_none() {
        collectors.iter().try_for_each(|it| require_one_reading(wanted, it))?;
    }
    Ok(Decision::Values)
}

/// Whether a column with words or with several kinds of values holds categories.
fn is_text(
    Wanted { name, usage, .. }: &Wanted,
    collectors: &[Collector<'_>],
    all: &Seen,
) -> Result<bool, Doubt> {
    let labels = || collectors.iter().flat_map(Collector::labels);
    let count = |clues| labels().filter(|it| it.2.clues.has_any(clues)).count();
    let values = count(NUMBER | LOCAL_TIME | INSTANT | CLOCK | ZONED_CLOCK);
    let is_mostly_words = count(WORD) > values;
    let as_category = format!("`type={name}=category` compares the column as text");
    let Some(word) = all.first(WORD) else {
        // One file may write its days as numbers.
        let is_dates = labels().all(|it| !it.2.clues.has_any(NUMBER) || stamp(it.0).is_some());
        return match all.first(NUMBER).filter(|_| is_dates) {
            Some(number) => {
                let advice = format!("`type={name}=time` reads it as a date, and {as_category}");
                Err(number.doubt(AmbiguousType, "is a number among times", advice))
            }
            None => Ok(true),
        };
    };
    match usage {
        // Whole numbers with a few words, such as chromosomes, are the same strata either way.
        Use::Key => {
            let has_amounts = all.has(POINT | COMMA | MAYBE_POINT | MAYBE_COMMA | MONEY);
            if (is_mostly_words || !has_amounts) && two_spellings(labels()).is_none() {
                return Ok(true);
            }
        }
        Use::Either if is_mostly_words && count(ODD_DATE) == count(WORD) => {
            let advice = format!("`date_format` gives the form of times, and {as_category}");
            return Err(word.doubt(
                AmbiguousType,
                "may be a date in an unknown form, or a category",
                advice,
            ));
        }
        Use::Either if is_mostly_words => return Ok(true),
        Use::Either => {}
        _ => {
            let is_plain_word = |state| !matches!(state, State::Flawed(flaw) if flaw != Flaw::Word);
            return Ok(labels().all(|it| is_plain_word(it.2.state)));
        }
    }
    let fault =
        "is a word among values, so it may stand for a missing one, or they may all be categories";
    Err(word.doubt(
        AmbiguousType,
        fault,
        format!("`missing` names the words for a missing value, and {as_category}"),
    ))
}

fn two_currencies(all: &Seen) -> Option<[&Example; 2]> {
    let each = || all.examples.iter().filter_map(|it| Some((it, it.currency?)));
    each().enumerate().find_map(|(nth, (later, currency))| {
        each()
            .take(nth)
            .find(|(_, earlier)| !earlier.may_be(currency))
            .map(|(earlier, _)| [earlier, later])
    })
}

/// The first row whose value an earlier row spells otherwise, and that spelling.
fn two_spellings<'a>(
    mut labels: impl Iterator<Item = (&'a str, usize, Reading)>,
) -> Option<(usize, &'a str)> {
    let mut firsts = HashMap::default();
    labels.find_map(|(text, row, reading)| {
        let first =
            *firsts.entry((reading.exact()?, reading.clues.has_any(NUMBER))).or_insert(text);
        (first != text).then_some((row, first))
    })
}

/// What the user has not declared to be numbers must lose nothing by being read as them.
fn require_one_reading(
    Wanted { name, usage, .. }: &Wanted,
    collector: &Collector<'_>,
) -> Result<(), Doubt> {
    let Collector { seen, hints, source, held, .. } = collector;
    if let (Some(long), Held::Values(values)) = (seen.first(LONG_NUMBER), held)
        && values.are_floats()
        && !(hints.floats || hints.is_case)
    {
        let fault = "would lose digits, for the column does not fit 64 bits at one decimal scale";
        return Err(long.doubt(
            AmbiguousNumber,
            fault,
            format!("`type={name}=number` rounds it to floats"),
        ));
    }
    // The codes 250.1 and 250.10 differ, but a currency shows that its numbers are numbers.
    let may_be_codes = *usage == Use::Key && seen.has(NUMBER) && !seen.has(MONEY);
    let Some((row, first)) = may_be_codes.then(|| two_spellings(collector.labels())).flatten()
    else {
        return Ok(());
    };
    let fault = format!("and {} may be one number or two codes", quoted(first));
    let advice = format!("settle it with `type={name}=number` or `type={name}=category`");
    Err(Doubt { source: *source, row, kind: AmbiguousType, cause: Cause::new(fault, advice) })
}
