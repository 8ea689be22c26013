//! The forms in which a solver is given a case, and may answer.

use crate::Side;
use crate::harness::{
    Answer, Fault, Instance, Matrix, Promise, Setup, Subject, Verdict, case,
    require_assignment_total, require_total,
};
use crate::request::file::read_pairs;
use crate::table::opening::Opening;
use crate::table::write::Guard;
use crate::table::{Location, Source, TableError, TableErrorKind, quoted};

const NAME: &str = "the output";
/// A number after one of these is the total, and one after any of the others is not.
const FOR_TOTALS: [&str; 5] = ["cost", "total", "distance", "objective", "optimum"];
const FOR_OTHER_THINGS: [&str; 7] = ["pairs", "points", "time", "took", "case", "version", "size"];

/// Whether some line is this word alone.
pub(super) fn says(output: &[u8], word: &str) -> bool {
    let is_word = |line: &[u8]| line.trim_ascii().eq_ignore_ascii_case(word.as_bytes());
    output.split(|&byte| byte == b'\n').any(is_word)
}

/// For a solver that has called a case infeasible.
pub(super) fn require_no_pair(output: &[u8], form: CaseForm) -> Result<(), Fault> {
    let output = String::from_utf8_lossy(output);
    let is_pair = |line: &&str| {
        let cells = as_csv(line, form);
        !line.starts_with('#') && cells_of(&cells).filter(|it| is_like_id(it)).count() >= 2
    };
    output.lines().find(is_pair).map_or(Ok(()), |line| {
        let cause = "the solver writes pairs, and yet says or exits as if there were none";
        Err(Fault::new(Verdict::UnreadableOutput, cause).facts(quoted(line)))
    })
}

fn cells_of(line: &str) -> impl Iterator<Item = &str> {
    line.split([',', ';', '\t', '|']).map(|cell| cell.trim().trim_matches('"'))
}

fn is_like_id(cell: &str) -> bool {
    cell.strip_prefix(['s', 't']).is_some_and(|number| number.parse::<i128>().is_ok())
}

/// Whether a line is two or more distinct names, perhaps after an index's empty one. Spaces part only
/// the usual names, since any message is made of words too.
fn is_header(line: &str) -> bool {
    const USUAL: [&str; 8] = ["s", "i", "row", "rows", "left", "from", "source", "s_id"];
    let is_name = |cell: &&str| {
        cell.starts_with(|c: char| c.is_alphabetic() || c == '_')
            && cell.chars().all(|c| c.is_alphanumeric() || "_.- ".contains(c))
            && !is_like_id(cell)
    };
    let cells = Vec::from_iter(cells_of(line).skip_while(|cell| cell.is_empty()));
    match cells[..] {
        [words] => {
            words.split_once(' ').is_some_and(|(it, _)| USUAL.contains(&&*it.to_lowercase()))
        }
        [s, t, ..] => s != t && [s, t].iter().all(is_name),
        [] => false,
    }
}

/// The numbers of points in S and T.
pub(super) fn sizes(subject: &Subject) -> [usize; 2] {
    let of_points = subject.instance().map(|it| Side::BOTH.map(|side| it.side(side).len()));
    of_points.or(subject.matrix().map(Matrix::sizes)).unwrap_or_default()
}

pub(super) fn read(
    subject: &Subject,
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
            "write a line like \"{}\" for each pair, counted from 1, or the cost alone, or \"infeasible\" or \"skip\"",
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
        match total(line, subject.instance()) {
            _ if line.starts_with('#') => {}
            Some(total) => totals.push(total),
            None => text.push_str(&as_csv(line, form)),
        }
        text.push('\n');
    }

    let ids = Side::BOTH.map(|side| {
        (0..sizes(subject)[side]).map(|index| case::id(side, index)).collect::<Vec<_>>()
    });
    let ids = ids.each_ref().map(|ids| ids.iter().map(String::as_str));
    let pairs_in = |text: &str| {
        let source = Source::of(NAME, text.to_owned());
        read_pairs(source, ids.clone(), Guard::Off, &mut Vec::new()).map_err(unreadable)
    };
    // The reader of a user's pairs would take any first line for a header.
    if let Some(first) = text.lines().find(|line| !line.is_empty())
        && !is_header(first)
        && pairs_in(first)?.is_empty()
    {
        let kind = if cells_of(first).any(is_like_id) {
            TableErrorKind::BadId
        } else {
            TableErrorKind::WrongContents
        };
        let cause = format!("{} is neither a pair nor a header", quoted(first));
        return Err(unreadable(Location::file(NAME).error(kind, cause)));
    }
    let pairs = pairs_in(&text)?;
    if let ([total], []) = (&totals[..], &pairs[..]) {
        return Ok(total.clone());
    }
    totals.iter().try_for_each(|total| match subject {
        Subject::Instance(instance) => require_total(instance, &pairs, total, promise),
        Subject::Matrix(matrix) => {
            require_assignment_total(matrix, &pairs, total, promise.tolerance)
        }
        Subject::Bytes(_) => Ok(()),
    })?;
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
fn total(line: &str, instance: Option<&Instance>) -> Option<Answer> {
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
        (_, f64::INFINITY) if instance.is_some_and(|it| !it.floats) => Answer::Infeasible,
        (Some(cost), _) if !instance.is_some_and(Instance::has_float_costs) => Answer::Cost(cost),
        (_, cost) => Answer::FloatCost(cost),
    })
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub(in crate::cli) enum CaseForm {
    /// A header, and a row for each point
    Csv,
    /// Numbers alone: the sizes of S and T, then each point's position, demand and capacity
    Plain,
}

impl CaseForm {
    pub fn write(self, subject: &Subject, setup: &Setup) -> Vec<u8> {
        let Some(instance) = subject.instance() else {
            return subject.matrix().map(Matrix::posed).unwrap_or_default().into_bytes();
        };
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
