//! The notes above a header that give a case its window, soft demands, penalty or pair count.

use crate::request::options::Options;
use crate::study::design::window;
use crate::study::{Amount, Rules};
use crate::table::sheet::Sheet;
use crate::table::{Remark, TableError, TableErrorKind, quoted};

/// The version of a case file without these notes, and of one with any.
pub(crate) const PLAIN_FORMAT: u32 = 1;
pub(crate) const FORMAT_WITH_TERMS: u32 = 2;
/// The version of one with several columns, a metric, a radius or spans.
pub(crate) const FORMAT_WITH_COLUMNS: u32 = 3;

/// Each note's key, and what its value must be.
const NOTES: [(&str, &str); 4] = [
    ("window", "two distances, before and after, such as \"5 inf\""),
    ("partial", "\"yes\" or \"no\""),
    ("penalty", "a distance"),
    ("pairs", "a whole number"),
];

/// The rules of all sheets. Those that have any must agree.
pub(super) fn rules(
    sheets: &[Sheet],
    has_conditions: bool,
    remarks: &mut Vec<Remark>,
) -> Result<Rules, TableError> {
    let mut found = Rules::new();
    for sheet in sheets {
        let rules = rules_of(sheet, remarks)?;
        if found.is_empty() {
            found = rules;
        } else if !rules.is_empty() && rules != found {
            let cause = "its window, partial, penalty or pairs note differs from the other file's";
            return Err(sheet.place().error(TableErrorKind::BadNote, cause));
        }
    }
    // Unlike the flags, a window or another condition here implies nothing.
    let is_hard =
        (has_conditions || found.window.is_given()) && !found.partial && found.penalty.is_none();
    Ok(if is_hard { found.require_all() } else { found })
}

/// Before format 2 these notes were comments. So a file that says it is of format 1 has none, and
/// one that names no format is heeded only where it can hardly mean anything else.
fn rules_of(sheet: &Sheet, remarks: &mut Vec<Remark>) -> Result<Rules, TableError> {
    let here = || sheet.place();
    let is_declared = match format_of(sheet)? {
        Some(PLAIN_FORMAT) => return Ok(Rules::new()),
        format => format.is_some(),
    };
    let mut rules = Rules::new();
    for (key, form) in NOTES {
        let Some(value) = sheet.note(key) else { continue };
        let note = quoted(&format!("{key}: {value}"));
        let read = with_note(rules, key, value).filter(|read| read.validate().is_ok());
        // Such ends were once comments too, and without a format they stay so.
        let is_length = |end: Amount| end.digits >= 0 && !end.has_share();
        let read = read.filter(|it| is_declared || it.window.amounts().all(is_length));
        match (read, is_declared) {
            (Some(read), true) => rules = read,
            (None, true) => {
                let cause = format!("the note {note} must give {form}");
                return Err(here().error(TableErrorKind::BadNote, cause));
            }
            // Alone, this is as likely to describe the data as to ask for anything.
            (Some(_), false) if key == "pairs" && rules.is_empty() => {
                let remedy = format!("\"# linematch format: {FORMAT_WITH_TERMS}\"");
                remarks
                    .push(here().remark(format!("the note {note} is a comment without {remedy}")));
            }
            (Some(read), false) => {
                rules = read;
                remarks.push(here().remark(format!("the note {note} is applied")));
            }
            (None, false) => remarks.push(here().remark(format!(
                "the note {note} is taken as a comment, for it does not give {form}"
            ))),
        }
    }
    Ok(rules)
}

/// The version that a sheet declares, if this release can read it.
pub(super) fn format_of(sheet: &Sheet) -> Result<Option<u32>, TableError> {
    let known = |version: &str| match version.parse() {
        Ok(known @ PLAIN_FORMAT..=FORMAT_WITH_COLUMNS) => Ok(known),
        _ => {
            let cause = format!("format {} needs a later release of linematch", quoted(version));
            Err(sheet.place().error(TableErrorKind::LaterFormat, cause))
        }
    };
    sheet.note("linematch format").map(known).transpose()
}

/// Gives the options the columns, the metric, the radius and the spans of a case file of format 3,
/// where they have none of their own. Returns whether that adds a condition.
pub(super) fn add_columns(sheet: &Sheet, options: &mut Options) -> Result<bool, TableError> {
    if format_of(sheet)? != Some(FORMAT_WITH_COLUMNS) {
        return Ok(false);
    }
    let refuse = |cause: String| sheet.place().error(TableErrorKind::BadNote, cause);
    let words = |key| {
        sheet.note(key).unwrap_or_default().split([' ', '\t', ',']).filter(|it| !it.is_empty())
    };
    options.position.get_or_insert_with(|| "position".to_owned());
    let had_radius = options.radius.is_some();
    for key in ["on", "metric", "radius"] {
        if !options.given.contains(&key) {
            let set = words(key).try_for_each(|word| options.set(key, Some(word)));
            set.map_err(|_| refuse(format!("the note {key:?} has no value that can be used")))?;
        }
    }
    let spans = Vec::from_iter(words("spans").map(str::to_owned));
    let (spans, []) = spans.as_chunks() else {
        return Err(refuse("the note \"spans\" must give a start and an end for each".to_owned()));
    };
    options.spans = spans.to_vec();
    Ok(!spans.is_empty() || options.radius.is_some() && !had_radius)
}

fn with_note(rules: Rules, key: &str, value: &str) -> Option<Rules> {
    let is_distance = |amount: Amount| amount.is_number() || amount == Amount::ENDLESS;
    let distance = |text: &str| text.parse().ok().filter(|&amount| is_distance(amount));
    let end = |text: &str| text.parse::<Amount>().ok().filter(|end| is_distance(end.fixed()));
    let value = value.to_ascii_lowercase();
    match (key, &value.split_whitespace().collect::<Vec<_>>()[..]) {
        ("window", [before, after]) => {
            let (before, after) = (end(before)?, end(after)?);
            (!window::is_empty(before, after)).then(|| rules.before(before).after(after))
        }
        ("partial", ["yes" | "true"]) => Some(rules.partial()),
        ("partial", ["no" | "false"]) => Some(rules),
        ("penalty", [cost]) => Some(rules.penalty(distance(cost)?)),
        ("pairs", [pairs]) => Some(rules.pairs(pairs.parse().ok()?)),
        _ => None,
    }
}
