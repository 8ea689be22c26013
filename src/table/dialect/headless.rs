//! Files that have no header, or need none.

use super::layout::Layout;
use super::needs::Needs;
use super::preamble::Preamble;
use crate::table::error::TableErrorKind::{AmbiguousNumber, BadRow};
use crate::table::hints::Delimiter::{self, Byte, Gaps, Spaces};
use crate::table::hints::Hints;
use crate::table::message::{Cause, quoted};
use crate::table::number::is_number;
use crate::table::source::Source;

/// Those that are least likely to occur within a value come first.
const DELIMITERS: [Delimiter; 7] =
    [Delimiter::None, Byte(b'\t'), Byte(b';'), Byte(b'|'), Byte(b','), Spaces, Gaps];

/// Columns named 1, 2 and so on, under the first delimiter that gives the first row all that are
/// required, and a value for its position.
pub(super) fn numbered(preamble: &Preamble<'_>, needs: &Needs<'_>) -> Option<Layout> {
    let (source, hints) = (preamble.source, needs.hints);
    let column = |name: &str| name.trim().parse::<usize>().ok()?.checked_sub(1);
    let position = needs.position.and_then(column);
    let is_allowed = |it: &Delimiter| preamble.known_delimiter.is_none() || it.is_blank();
    let delimiters = match preamble.known_delimiter {
        Some(known) if !known.is_blank() => vec![known],
        _ => DELIMITERS.into_iter().filter(is_allowed).collect(),
    };
    let first_row = |layout: &Layout| layout.sample(source).next().unwrap_or_default();
    let suits = |layout: &Layout| {
        let row = first_row(layout);
        let has = |name: &&str| column(name).is_some_and(|at| at < row.len());
        let is_position = |at: usize| hints.is_value(&row[at]) || hints.missing.has(&row[at]);
        // A clock time in the next cell is the rest of the position.
        let is_cut = |at: usize| {
            let both = row.get(at..at + 2).filter(|two| two[1].contains(':'));
            layout.syntax.delimiter == Spaces
                && both.is_some_and(|two| hints.is_value(&two.join(" ")))
        };
        needs.required.iter().all(has) && position.is_none_or(|at| is_position(at) && !is_cut(at))
    };
    let from = |start: usize| delimiters.iter().map(move |&it| preamble.body(start, it));
    let first_other = preamble.others.first().map_or(source.text.len(), |line| line.start);
    // A line such as `#12,S,0.5` is a row, and `#onset,offset` is not.
    let notes = preamble.notes.iter().map(|note| note.start).filter(|&it| it < first_other);
    let starts =
        [notes.clone().next(), notes.clone().find(|&at| !source.text[at..].starts_with("# "))];
    let mut layout = (starts.into_iter().flatten().chain([first_other]).flat_map(from).find(suits))
        .or_else(|| {
            from(first_other).find(|it| it.syntax.delimiter != Spaces && first_row(it).len() > 1)
        })
        .or_else(|| from(first_other).find(|it| first_row(it).len() > 1))
        .or_else(|| from(first_other).next())?;
    // The notes end where the first row starts.
    layout.body_start = layout.rows(source).next_if_sound().map_or(first_other, |row| row.offset);
    layout.header_start = layout.body_start;

    let (mut rows, mut widths) = (layout.rows(source), None);
    while let Some(width) = rows.next_if_sound().map(|row| row.cells().len()) {
        widths =
            Some(widths.map_or([width; 2], |[least, most]: [usize; 2]| {
                [least.min(width), most.max(width)]
            }));
    }
    let [least, most] = widths.unwrap_or([position.map_or(1, |at| at.min(1000) + 1); 2]);
    layout.header = (1..=most).map(|number| number.to_string()).collect();
    if least < most && layout.syntax.delimiter.is_blank() && needs.required != ["1"] {
        let cause = format!(
            "the rows split at spaces into {least} to {most} cells, so some may be shifted"
        );
        let cause =
            Cause::new(cause, "`delimiter=tab` or `delimiter=aligned` may split them evenly");
        layout.doubt = Some(source.locate(layout.body_start).error(BadRow, cause));
    }
    position.into_iter().for_each(|column| doubt_delimiter(preamble, &mut layout, column, needs));
    Some(layout)
}

/// Finds a comma or a space that would split every row, and so give other numbers.
pub(super) fn doubt_delimiter(
    preamble: &Preamble<'_>,
    layout: &mut Layout,
    column: usize,
    needs: &Needs<'_>,
) {
    let source = preamble.source;
    let position = |row: Vec<String>| row.into_iter().nth(column).filter(|cell| is_number(cell));
    let is_rival = |&delimiter: &Delimiter| {
        let rival = preamble.body(layout.body_start, delimiter);
        let mut both = layout.sample(source).zip(rival.sample(source)).peekable();
        both.peek().is_some()
            && both.all(|(ours, theirs)| {
                position(ours).zip(position(theirs)).is_some_and(|(a, b)| a != b)
            })
    };
    let first = layout.sample(source).next().and_then(position);
    let rivals = if needs.hints.mark.is_some() { &[Spaces][..] } else { &[Spaces, Byte(b',')] };
    if preamble.known_delimiter.is_none()
        && let Some(rival) = rivals.iter().copied().find(is_rival)
        && let Some(cell) = first
    {
        let (name, advice) = match rival {
            Spaces => (
                "spaces",
                "`delimiter=none` reads one number, and `delimiter=space` with `no_header` two",
            ),
            _ => (
                "commas",
                "`decimal=comma` reads one number, and `delimiter=comma` with `no_header` two",
            ),
        };
        let cause = format!("{} may be one number, or {name} may split the columns", quoted(&cell));
        layout.doubt = Some(
            source.locate(layout.body_start).error(AmbiguousNumber, Cause::new(cause, advice)),
        );
    }
}

/// Of the lines at the top that are no notes.
fn row_starts(preamble: &Preamble<'_>) -> Vec<usize> {
    // An id may start with `#`, so here a note is a line that starts with `#` and a space.
    let ids = preamble.notes.iter().filter(|line| !line.text.starts_with("# "));
    let mut starts: Vec<usize> = preamble.others.iter().chain(ids).map(|line| line.start).collect();
    starts.sort_unstable();
    starts
}

/// The body starts at the first line with two cells. Spaces split only if they set some id apart.
pub(super) fn of_pairs(preamble: &Preamble<'_>, is_id: &dyn Fn(&str) -> bool) -> Layout {
    let starts = row_starts(preamble);
    let splits = |layout: &Layout| layout.named_columns() > 1;
    // MatchIt's header is `"","1"`.
    let plain = starts.iter().flat_map(|&start| preamble.readings(start));
    let mut plain = plain.filter(|it| splits(it) || it.header.len() > 1 && it.header[0].is_empty());
    let spaced =
        || starts.iter().filter_map(|&start| preamble.reading(start, Spaces)).filter(splits);
    let sets_ids_apart = || spaced().any(|layout| layout.header.iter().any(|cell| is_id(cell)));
    let mut layout = match plain.next().or_else(|| spaced().next().filter(|_| sets_ids_apart())) {
        Some(layout) => preamble.body(layout.header_start, layout.syntax.delimiter),
        // The caller will refuse the first line, if there is one.
        None => {
            preamble.body(starts.first().copied().unwrap_or(preamble.source.text.len()), Byte(b','))
        }
    };
    layout.syntax.has_comments = false;
    layout
}

/// The delimiter is the one that splits most lines at the top, and the body starts below any title.
pub(super) fn of_cells(preamble: &Preamble<'_>) -> Option<Layout> {
    let starts = row_starts(preamble);
    let cells = |start: usize, delimiter| {
        preamble.reading(start, delimiter).map(|it| it.header).unwrap_or_default()
    };
    let split =
        |delimiter| starts.iter().filter(|&&start| cells(start, delimiter).len() > 1).count();
    let visible =
        DELIMITERS.into_iter().filter(|it| matches!(it, Byte(_))).rev().max_by_key(|&it| split(it));
    let delimiter = (preamble.known_delimiter)
        .or(visible.filter(|&it| 2 * split(it) >= split(Spaces).max(1)))
        .unwrap_or(Spaces);

    let (mut titles, all) = (0, &starts[..]);
    while let [start, below, ..] = all[titles..] {
        let [line, below] = [start, below].map(|it| cells(it, delimiter));
        let is_text =
            |cells: &[String]| !cells.iter().any(|it| it.parse::<f64>().is_ok() || is_number(it));
        let is_alone = line.iter().skip(1).all(String::is_empty)
            && below.iter().skip(1).any(|it| !it.is_empty());
        // A title may hold the delimiter, if a header follows.
        if !(is_text(&line) && is_alone
            || is_text(&line)
                && line.len() < below.len()
                && is_text(&below)
                && below.iter().skip(1).all(|it| !it.is_empty()))
        {
            break;
        }
        titles += 1;
    }
    let mut layout = preamble.body(*all.get(titles)?, delimiter);
    layout.syntax.has_comments = delimiter.is_blank();
    layout.remarks.extend(
        (titles > 0).then(|| preamble.source.locate(all[0]).remark("a title is passed over")),
    );
    Some(layout)
}

/// For plain CSV with a header.
pub(crate) fn of_own_csv(source: &Source) -> Layout {
    Preamble::of(source, &Hints::default()).reading(0, Byte(b',')).expect("it has a header")
}
