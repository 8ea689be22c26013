//! The forms in which a solver is given a case, and may answer.

use crate::Side;
use crate::harness::{Answer, Fault, Instance, Promise, Setup, Verdict, case, require_total};
use crate::request::file::read_pairs;
use crate::table::opening::Opening;
use crate::table::write::Guard;
use crate::table::{Source, TableError, TableErrorKind};

const NAME: &str = "the output";
/// A number after one of these is the total, and one after any of the others is not.
const FOR_TOTALS: [&str; 5] = ["cost", "total", "distance", "objective", "optimum"];
const FOR_OTHER_THINGS: [&str; 7] = ["pairs", "points", "time", "took", "case", "version", "size"];

/// Whether some line is this word alone.
pub(super) fn says(output: &[u8], word: &str) -> bool {
    let is_word = |line: &[u8]| line.trim_ascii().eq_ignore_ascii_case(word.as_bytes());
    output.split(|&byte| byte == b'\n').any(is_word)
}

pub(super) fn read(
    instance: &Instance,
    form: CaseForm,
    promise: Promise,
    output: &[u8],
) -> Result<Answer, Fault> {
    let unreadable = |error: TableError| {
        let (verdict, cause) = match error.kind() {
            TableErrorKind::BadId => (Verdict::InvalidPairs, "a pair names no point"),
            _ => (Verdict::UnreadableOutput, "the output is no list of pairs"),
        };
        let forms = format!(
            "write a line like \"{}\" for each pair, or the cost alone, or \"infeasible\" or \"skip\"",
            form.example_pair()
        );
        Fault::new(verdict, cause).facts(format_args!("{error}; {forms}"))
    };
    let source =
        Source::open(NAME, output.to_vec(), Opening { is_lossy: true, ..Opening::default() })
            .map_err(unreadable)?;
    // Every line keeps its place, so that an error names the right one.
    let (mut totals, mut text) = (Vec::new(), String::new());
    for line in source.text.replace("\r\n", "\n").split(['\n', '\r']).map(str::trim) {
        match total(line, instance) {
            _ if line.starts_with('#') => {}
            Some(total) => totals.push(total),
            None => text.push_str(&as_csv(line, form)),
        }
        text.push('\n');
    }

    let ids = Side::BOTH.map(|side| {
        (0..instance.side(side).len()).map(|index| case::id(side, index)).collect::<Vec<_>>()
    });
    let ids = ids.each_ref().map(|ids| ids.iter().map(String::as_str));
    let pairs =
        read_pairs(Source::of(NAME, text), ids, Guard::Off, &mut Vec::new()).map_err(unreadable)?;
    if let ([total], []) = (&totals[..], &pairs[..]) {
        return Ok(total.clone());
    }
    totals.iter().try_for_each(|total| require_total(instance, &pairs, total, promise))?;
    Ok(Answer::Pairs(pairs))
}

/// A pair that is split by spaces, or given by numbers, as the reader of pairs takes it.
fn as_csv(line: &str, form: CaseForm) -> String {
    let is_number = |word: &str| !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit());
    let is_id = |word: &str| word.strip_prefix(['s', 't']).is_some_and(is_number);
    match line.split([' ', '\t', ',']).filter(|word| !word.is_empty()).collect::<Vec<_>>()[..] {
        [s, t, ..] if form == CaseForm::Plain && is_number(s) && is_number(t) => {
            format!("s{s},t{t}")
        }
        [s, t, ..]
            if !line.contains([',', ';', '\t', '|']) && (is_id(s) || [s, t] == ["s", "t"]) =>
        {
            format!("{s},{t}")
        }
        _ => line.to_owned(),
    }
}

/// What a line such as `7`, `cost: 7` or `Total distance = 7.0 (4 pairs)` states.
fn total(line: &str, instance: &Instance) -> Option<Answer> {
    let words: Vec<&str> =
        line.split([' ', '\t', ',', ';', ':', '=']).filter(|it| !it.is_empty()).collect();
    let at = words.iter().position(|word| word.parse::<f64>().is_ok())?;
    let (label, number) = (&words[..at], words[at]);
    let has = |names: &[&str]| label.iter().any(|word| names.contains(&&*word.to_lowercase()));
    let is_pair = label.iter().any(|word| word.contains(|c: char| c.is_ascii_digit()));
    if is_pair || has(&FOR_OTHER_THINGS) || !(has(&FOR_TOTALS) || at + 1 == words.len()) {
        return None;
    }
    // Digits are read exactly, however many there are.
    let whole = number.split_once('.').filter(|(_, zeros)| zeros.bytes().all(|byte| byte == b'0'));
    Some(match (whole.map_or(number, |(digits, _)| digits).parse().ok(), number.parse().ok()?) {
        // The paper gives an infeasible problem an infinite cost. Floats can reach one honestly.
        (_, f64::INFINITY) if !instance.floats => Answer::Infeasible,
        (Some(cost), _) if !instance.has_float_costs() => Answer::Cost(cost),
        (_, cost) => Answer::FloatCost(cost),
    })
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub(super) enum CaseForm {
    /// A header, and a row for each point
    Csv,
    /// Numbers alone: the sizes of S and T, then each point's position, demand and capacity
    Plain,
}

impl CaseForm {
    pub fn write(self, instance: &Instance, setup: &Setup) -> Vec<u8> {
        let mut text = Vec::new();
        match self {
            CaseForm::Csv => case::write_posed(instance, &mut text),
            CaseForm::Plain => case::write_plain(instance, setup.conditions.domain, &mut text),
        }
        .expect("memory takes every write");
        text
    }

    pub fn example_pair(self) -> &'static str {
        if self == CaseForm::Plain { "1 2" } else { "s1,t2" }
    }
}
