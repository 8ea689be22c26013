//! How a file writes its numbers, as its cells show.

use super::hints::Needs;
use super::layout::Layout;
use crate::table::error::TableErrorKind::AmbiguousNumber;
use crate::table::error::{Remark, TableError};
use crate::table::message::{Location, Place};
use crate::table::number::{Mark, MarkEvidence, Ruling};
use crate::table::text::{Delimiter, Source};

#[derive(Default)]
pub(crate) struct Notation {
    /// `None` if nothing shows it, and then it is a point.
    pub shown_mark: Option<Mark>,
}

/// The cells that are evidence.
struct Survey<'a> {
    source: &'a Source,
    layout: &'a Layout,
    needs: &'a Needs<'a>,
}

impl Notation {
    pub fn mark(&self) -> Mark {
        self.shown_mark.unwrap_or(Mark::Point)
    }

    pub(super) fn of(
        source: &Source,
        layout: &Layout,
        needs: &Needs<'_>,
        guesses: &mut Vec<Remark>,
    ) -> Result<Notation, TableError> {
        let survey = Survey { source, layout, needs };
        let column = |name: &str| layout.columns_named(name).first().copied();
        let position = needs.position.and_then(column);
        let bounds = needs.bounds.iter().filter_map(|name| column(name));
        let numeric: Vec<usize> = position.into_iter().chain(bounds).collect();
        let shown_mark = match needs.hints.mark {
            None => survey.mark(&numeric, guesses)?,
            given => given,
        };
        Ok(Notation { shown_mark })
    }
}

impl Survey<'_> {
    /// Shows `see` the cells of some columns that have a value, until it has seen enough.
    fn until(&self, columns: &[usize], mut see: impl FnMut(&str, Place) -> bool) {
        let mut rows = self.layout.rows(self.source);
        while let Some(row) = rows.next_if_sound() {
            let mut filled =
                columns.iter().filter(|&&at| !self.needs.hints.missing.has(row.cell(at)));
            if filled.any(|&at| see(row.cell(at), row.place(at))) {
                return;
            }
        }
    }

    fn locate(&self, Place { offset, column }: Place) -> Location {
        Location { column: self.layout.header.get(column).cloned(), ..self.source.locate(offset) }
    }

    fn mark(
        &self,
        columns: &[usize],
        guesses: &mut Vec<Remark>,
    ) -> Result<Option<Mark>, TableError> {
        let (mut evidence, delimiter) = (MarkEvidence::default(), self.layout.syntax.delimiter);
        let may_have_commas = self.layout.may_have_commas(self.source);
        // Without commas the first point settles it, so a large file is not read twice.
        if !columns.is_empty() && (may_have_commas || self.source.text.contains('.')) {
            self.until(columns, |cell, place| {
                evidence.see(cell, place);
                !may_have_commas && evidence.shown() == Some(Mark::Point)
            });
        }
        match evidence.ruling(matches!(delimiter, Delimiter::Byte(b';' | b'\t'))) {
            Ruling::Clear(mark) => Ok(mark),
            Ruling::Assumed(mark, place, cause) => {
                guesses.push(self.locate(place).remark(cause));
                Ok(mark)
            }
            Ruling::Unclear(place, cause) => Err(self.locate(place).error(AmbiguousNumber, cause)),
        }
    }
}
