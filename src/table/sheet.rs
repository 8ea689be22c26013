//! A file whose layout is known: its named columns, its notes and its rows.

use super::dialect::Layout;
use super::text::cell::{same_name, tidy};
use super::text::records::Records;
use super::text::source::Source;
use crate::table::error::{TableError, TableErrorKind};
use crate::table::message::{Cause, Field, Location, Place, Remedy, quoted};
use crate::table::number::Mark;

pub(crate) struct Sheet {
    pub source: Source,
    pub layout: Layout,
    /// The column of positions, once it is known.
    pub position_column: usize,
    /// The decimal mark, if each number cannot be left to show its own.
    pub mark: Option<Mark>,
}

impl Sheet {
    pub fn new(source: Source, layout: Layout) -> Sheet {
        Sheet { source, layout, position_column: 0, mark: None }
    }

    pub fn name(&self) -> &str {
        &self.source.name
    }

    pub fn header(&self) -> &[String] {
        &self.layout.header
    }

    /// The value of the note `# key: value`.
    pub fn note(&self, key: &str) -> Option<&str> {
        let mut notes = self.layout.notes.iter().filter_map(|note| note.split_once(':'));
        notes.find(|(name, _)| same_name(name.trim(), key)).map(|(_, value)| value.trim())
    }

    pub fn rows(&self) -> Records<'_> {
        Records::new(&self.source, self.layout.body_start, self.layout.delimiter)
    }

    /// The column of this name, in any letter case unless that leaves a choice.
    pub fn find(&self, name: &str) -> Result<Option<usize>, TableError> {
        let columns = |is_it: fn(&str, &str) -> bool| -> Vec<usize> {
            (0..self.header().len()).filter(|&at| is_it(&self.header()[at], tidy(name))).collect()
        };
        match (&columns(same_name)[..], &columns(|a, b| a == b)[..]) {
            ([], _) => Ok(None),
            ([only], _) | (_, [only]) => Ok(Some(*only)),
            _ => {
                let cause = format!("more than one column is named {}", quoted(name));
                Err(self.locate_header().error(TableErrorKind::RepeatedColumn, cause))
            }
        }
    }

    pub fn require(&self, name: &str, field: Field) -> Result<usize, TableError> {
        const MOST_LISTED: usize = 100;
        self.find(name)?.ok_or_else(|| {
            let found: Vec<_> =
                self.header().iter().take(MOST_LISTED).map(|cell| quoted(cell)).collect();
            let more = if self.header().len() > MOST_LISTED { ", ..." } else { "" };
            let (name, found) = (quoted(name), found.join(", "));
            let cause = Cause::from(format!("no column {name} among {found}{more}"));
            self.locate_header()
                .error(TableErrorKind::NoColumn(field), cause.remedy(Remedy::NameColumn(field)))
        })
    }

    /// Finds a cell again, by its data row counted from 0.
    pub fn place_of(&self, row: usize, column: usize) -> Result<Place, TableError> {
        let (mut rows, mut place) = (self.rows(), Place::default());
        for _ in 0..=row {
            place = rows.next()?.map_or(place, |row| row.place(column));
        }
        Ok(place)
    }

    fn locate_header(&self) -> Location {
        self.source.locate(self.layout.header_start)
    }

    pub fn locate(&self, place: Place) -> Location {
        let column = self.header().get(place.column).cloned();
        Location { column, ..self.source.locate(place.offset) }
    }
}
