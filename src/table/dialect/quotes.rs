//! Lays out a file whose quotes may not be as CSV has them. Each other way is respelled as CSV in a
//! text of the same length, which is kept if its rows then fit the header better.

use memchr::memmem;

use super::layout::Layout;
use super::needs::Needs;
use super::preamble::Preamble;
use super::{header, headless};
use crate::table::hints::{Hints, Quotes};
use crate::table::source::{Packing, Source};

/// `None` if the file is empty.
pub(crate) fn of_points(source: &mut Source, needs: &Needs<'_>) -> Option<Layout> {
    laid_out(source, needs.hints, &needs.required, |preamble| match needs.hints.has_no_header {
        true => headless::numbered(preamble, needs),
        false => header::find(preamble, needs),
    })
}

/// For a list of pairs, whose header is left as its first row. `is_id` knows the points.
pub(crate) fn of_pairs(source: &mut Source, is_id: &dyn Fn(&str) -> bool) -> Layout {
    let find = |preamble: &Preamble<'_>| Some(headless::of_pairs(preamble, is_id));
    laid_out(source, &Hints::default(), &[], find).expect("any text has this layout")
}

/// For rows that the caller makes sense of, from the first below any title. `None` if there are none.
pub(crate) fn of_cells(source: &mut Source, hints: &Hints) -> Option<Layout> {
    laid_out(source, hints, &[], headless::of_cells)
}

fn laid_out(
    source: &mut Source,
    hints: &Hints,
    required: &[&str],
    find: impl Fn(&Preamble<'_>) -> Option<Layout>,
) -> Option<Layout> {
    let lay_out = |source: &Source| {
        let preamble = Preamble::of(source, hints);
        find(&preamble).map(|it| Layout { notes: preamble.notes_above(it.header_start), ..it })
    };
    if hints.quotes == Some(Quotes::Backslash) {
        source.text = without_backslashes(&source.text).unwrap_or(std::mem::take(&mut source.text));
    }
    let mut layout = lay_out(source)?;
    let may_differ = source.packing == Packing::Text && hints.quotes != Some(Quotes::None);
    if !may_differ || memchr::memchr(b'"', source.text.as_bytes()).is_none() {
        return Some(layout);
    }
    let worth = |layout: &Layout, source: &Source| {
        Some((layout.count_named(required), layout.fit(source)?))
    };
    let respellings: [fn(&str) -> Option<String>; 2] = [without_backslashes, without_padding];
    for respell in &respellings[usize::from(hints.quotes.is_some())..] {
        let Some(text) = respell(&source.text) else { continue };
        let other = Source::of(&source.place.file, text);
        if let Some(better) =
            lay_out(&other).filter(|it| worth(it, &other) > worth(&layout, source))
        {
            (*source, layout) = (other, better);
        }
    }
    Some(layout)
}

/// R writes a quote within quotes as `\"`.
fn without_backslashes(text: &str) -> Option<String> {
    memmem::find(text.as_bytes(), br#"\""#).map(|_| text.replace(r#"\""#, r#""""#))
}

/// People write `a, "b"`. Moving such a quote in front of its spaces makes it open the cell.
fn without_padding(text: &str) -> Option<String> {
    let mut moved = None;
    for quote in memmem::find_iter(text.as_bytes(), b" \"").map(|space| space + 1) {
        let before = text[..quote].trim_end_matches(' ');
        // Within a cell, a quote is doubled.
        let is_opening = !text[quote..].starts_with("\"\"")
            && before.ends_with([',', ';', '\t', '|', '\n', '\r']);
        if is_opening {
            moved.get_or_insert_with(|| text.as_bytes().to_vec()).swap(before.len(), quote);
        }
    }
    String::from_utf8(moved?).ok()
}
