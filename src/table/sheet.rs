//! A file whose dialect is known: its named columns, its notes and its rows.

use super::dialect::Dialect;
use super::error::{TableError, TableErrorKind};
use super::message::{Cause, Field, Location, Place, Remedy, listed, quoted};
use super::number::is_number;
use super::text::{Records, Row, Source, same_name};
use super::time::{TimeForm, looks_like_time};
use crate::Side;

pub(crate) struct Sheet {
    pub(super) source: Source,
    pub(super) dialect: Dialect,
}

impl Sheet {
    pub fn name(&self) -> &str {
        &self.source.name
    }

    pub fn header(&self) -> &[String] {
        &self.dialect.layout.header
    }

    /// The value of the note `# key: value`.
    pub fn note(&self, key: &str) -> Option<&str> {
        let mut notes = self.dialect.notes.iter().filter_map(|note| note.split_once(':'));
        notes.find(|(name, _)| same_name(name.trim(), key)).map(|(_, value)| value.trim())
    }

    pub fn rows(&self) -> Records<'_> {
        self.dialect.layout.rows(&self.source)
    }

    pub(super) fn find(&self, name: &str) -> Result<Option<usize>, TableError> {
        match self.dialect.layout.columns_named(name)[..] {
            [] => Ok(None),
            [only] => Ok(Some(only)),
            _ => {
                let cause = format!("more than one column is named {}", quoted(name));
                Err(self.locate_header().error(TableErrorKind::RepeatedColumn, cause))
            }
        }
    }

    pub(super) fn require(&self, name: &str, field: Field) -> Result<usize, TableError> {
        self.find(name)?.ok_or_else(|| {
            let cause = format!("no column {} among {}", quoted(name), listed(self.header()));
            let may_be_row = self.header().iter().any(|cell| is_number(cell));
            // A list of dates in an unknown form has its first taken for a header.
            let is_one_text =
                self.header().len() == 1 || self.dialect.layout.syntax.delimiter.is_blank();
            let line = self.header().join(" ");
            let is_date = is_one_text
                && looks_like_time(&line)
                && !self.header().iter().any(|it| TimeForm::default().may_read(it));
            let remedy = match may_be_row && self.dialect.layout.has_header() {
                _ if field == Field::Position && is_date => Remedy::DateFormat,
                true => Remedy::NameColumnOrNoHeader(field),
                false => Remedy::NameColumn(field),
            };
            self.locate_header()
                .error(TableErrorKind::NoColumn(field), Cause::from(cause).remedy(remedy))
        })
    }

    /// For a column of the distance or of a condition, in the file of one `side` or else of both.
    pub(super) fn require_variable(
        &self,
        name: &str,
        side: Option<Side>,
    ) -> Result<usize, TableError> {
        self.find(name)?.ok_or_else(|| {
            let cause =
                Cause::from(format!("no column {} among {}", quoted(name), listed(self.header())));
            let cause = if side == Some(Side::T) { cause.remedy(Remedy::Rename) } else { cause };
            self.locate_header().error(TableErrorKind::NoColumn(Field::Covariate), cause)
        })
    }

    /// Why a row does not fit the header. It may stop short, unless spaces split it: then any of its
    /// cells may be the one it lacks.
    #[inline]
    pub(super) fn misfit(&self, row: &Row<'_, '_>) -> Option<String> {
        let (layout, width, cells) = (&self.dialect.layout, self.header().len(), row.cells().len());
        match row.cells().skip(width).find(|cell| !cell.is_empty()) {
            Some(extra) => Some(format!(
                "{} lies beyond the header's {width} columns; a cell that holds the delimiter needs quotes",
                quoted(extra)
            )),
            None if cells < width && layout.syntax.delimiter.is_blank() && layout.has_header() => {
                Some(format!(
                    "spaces split this row into {cells} cells, and the header into {width}"
                ))
            }
            None => None,
        }
    }

    pub(super) fn locate_header(&self) -> Location {
        self.source.locate(self.dialect.layout.header_start)
    }

    pub(super) fn locate(&self, place: Place) -> Location {
        let column = self.header().get(place.column).cloned();
        Location { column, ..self.source.locate(place.offset) }
    }
}
