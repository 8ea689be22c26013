//! Decides how a file is written. Nothing else in the reader guesses at that.
//!
//! 1. The [`preamble`] is the lines at the top.
//! 2. Among them is the [`header`], or else the file is a [`list`] or [`headless`]. Either way that
//!    gives the [`layout`], with its [`headings`].
//! 3. The cells below show the [`notation`] of numbers and times.
//!
//! Whatever the [`hints`] say is taken as it is. docs/files.md has all the rules in one table.

mod header;
mod headings;
mod headless;
mod hints;
mod layout;
mod list;
mod notation;
mod preamble;

pub(crate) use self::hints::Hints;
pub(super) use self::hints::{List, Needs};
use self::layout::Layout;
use self::notation::Notation;
use self::preamble::Preamble;
use super::error::{Remark, TableError, TableErrorKind};
use super::message::Location;
use super::text::Source;

pub(super) struct Dialect {
    pub layout: Layout,
    pub notation: Notation,
    /// The `#` lines above the header, without the `#`.
    pub notes: Vec<String>,
    /// What had to be assumed.
    pub guesses: Vec<Remark>,
}

impl Dialect {
    pub fn of_points(source: &Source, needs: &Needs<'_>) -> Result<Dialect, TableError> {
        let find = |preamble: &Preamble<'_>| match needs.hints.has_no_header {
            true => headless::numbered(preamble, needs),
            false => header::find(preamble, needs),
        };
        let empty = || {
            Location::file(&source.name).error(TableErrorKind::WrongContents, "the file is empty")
        };
        let mut dialect =
            Dialect::with_layout(source, needs.hints, &needs.required, find).ok_or_else(empty)?;
        dialect.notation = Notation::of(source, &dialect.layout, needs, &mut dialect.guesses)?;
        Ok(dialect)
    }

    /// For a list of pairs, whose header is left as its first row. `is_id` knows the points.
    #[cfg(feature = "harness")]
    pub fn of_pairs(source: &Source, is_id: &dyn Fn(&str) -> bool) -> Dialect {
        let find = |preamble: &Preamble<'_>| Some(headless::of_pairs(preamble, is_id));
        Dialect::with_layout(source, &Hints::default(), &[], find)
            .expect("any text has this layout")
    }

    /// Quotes are escaped with backslashes if that fits the file better.
    fn with_layout(
        source: &Source,
        hints: &Hints,
        required: &[&str],
        find: impl Fn(&Preamble<'_>) -> Option<Layout>,
    ) -> Option<Dialect> {
        let mut preamble = Preamble::of(source, hints.delimiter);
        let mut layout = find(&preamble)?;
        let mut guesses = Vec::new();
        let with_quotes = &source.text.as_bytes()[..source.last_quote.map_or(0, |last| last + 1)];
        if let Some(offset) = memchr::memmem::find(with_quotes, br#"\""#) {
            preamble.has_backslashes = true;
            let worth = |layout: &Layout| Some((layout.count_named(required), layout.fit(source)?));
            if let Some(other) = find(&preamble).filter(|other| worth(other) > worth(&layout)) {
                guesses
                    .push(source.locate(offset).remark(r#"\" is read as a quote, as R writes it"#));
                layout = other;
            }
        }
        guesses.append(&mut layout.guesses);
        let notes = preamble.notes_above(layout.header_start);
        Some(Dialect { layout, notation: Notation::default(), notes, guesses })
    }
}
