//! A file whose layout is known: its named columns, its notes and its rows.

use std::sync::Arc;

use super::cell::{Stored, same_name};
use super::dialect::{self, Layout, Needs};
use super::error::{Field, Remark, TableError, TableErrorKind};
use super::hints::{Delimiter, Hints};
use super::message::{Cause, GIVE_DATE_FORMAT, Location, listed, quoted};
use super::number::is_number;
use super::origin::{Locator, Origin};
use super::records::{BadRow, Records, Row};
use super::source::{Packing, Source};
use super::time::{TimeForm, looks_like_time};

pub(crate) struct Sheet {
    pub source: Source,
    pub(super) layout: Layout,
    /// The most cells that a row may have. Some programs end every row with a delimiter.
    width: usize,
}

impl Sheet {
    /// Of a workbook's sheets, it takes the one that has the required columns.
    pub fn open(mut source: Source, needs: &Needs<'_>) -> Result<Sheet, TableError> {
        let (file, others) =
            (Location::file(&source.place.file), std::mem::take(&mut source.others));
        let lay_out =
            |mut source| dialect::of_points(&mut source, needs).map(|layout| (source, layout));
        let mut all = Vec::from_iter([source].into_iter().chain(others).filter_map(lay_out));
        let count = |(_, layout): &(Source, Layout)| layout.count_named(&needs.required);
        let fitting = all.iter().filter(|it| count(it) == needs.required.len());
        let fitting = Vec::from_iter(fitting.filter_map(|it| it.0.place.sheet.clone()));
        if fitting.len() > 1 {
            let cause =
                format!("each of the sheets {} has the columns that are needed", listed(&fitting));
            return Err(file.error(
                TableErrorKind::WrongContents,
                Cause::new(cause, "`sheet` names the one to read"),
            ));
        }
        // If none has them all, the caller will say what the nearest lacks.
        let Some(nearest) = (0..all.len()).rev().max_by_key(|&nth| count(&all[nth])) else {
            return Err(file.error(TableErrorKind::WrongContents, "the file is empty"));
        };
        let (source, mut layout) = all.swap_remove(nearest);
        layout.doubt.take().map_or(Ok(()), Err)?;
        if !all.is_empty() {
            layout.remarks.push(
                source.place.clone().remark("no other sheet has the columns that are needed"),
            );
        }
        if source.packing != Packing::Parquet {
            dialect::pass_over_margins(&source, &mut layout, needs);
        }
        let least = layout.sample(&source).map(|row| row.len()).min().unwrap_or(0);
        // In a list, or in a workbook, no delimiter can have shifted a cell.
        let is_safe = layout.header.len() == 1 || source.packing != Packing::Text;
        let width = if is_safe { usize::MAX } else { least.max(layout.header.len()) };
        Ok(Sheet { source, layout, width })
    }

    /// A list of pairs, whose header is left as its first row. `is_id` knows the points.
    pub fn of_pairs(mut source: Source, is_id: &dyn Fn(&str) -> bool) -> Sheet {
        Sheet { layout: dialect::of_pairs(&mut source, is_id), source, width: usize::MAX }
    }

    /// Rows of cells, whose header, if they have one, is left as their first.
    pub fn of_cells(mut source: Source, hints: &Hints) -> Result<Sheet, TableError> {
        let refuse = |source: &Source, cause: &str| {
            Location::file(&source.place.file).error(TableErrorKind::WrongContents, cause)
        };
        if source.others.iter().any(|it| it.text.contains(|it| !",\n".contains(it))) {
            return Err(refuse(
                &source,
                "the workbook has several sheets; save the one that is wanted alone",
            ));
        }
        let layout = dialect::of_cells(&mut source, hints)
            .ok_or_else(|| refuse(&source, "the file is empty"))?;
        Ok(Sheet { source, layout, width: usize::MAX })
    }

    /// One column, as if a file of this name had it.
    pub fn of_column(name: &str, heading: &str, cells: &[String]) -> Sheet {
        let mut text = format!("{heading}\n");
        for cell in cells {
            text.extend(["\"", &cell.replace('"', "\"\""), "\"\n"]);
        }
        let source = Source::of(name, text);
        Sheet { layout: dialect::of_own_csv(&source), source, width: usize::MAX }
    }

    pub fn place(&self) -> Location {
        self.source.place.clone()
    }

    pub fn header(&self) -> &[String] {
        &self.layout.header
    }

    pub fn remarks(&self) -> &[Remark] {
        &self.layout.remarks
    }

    /// The value of the note `# key: value`.
    pub fn note(&self, key: &str) -> Option<&str> {
        let mut notes = self.layout.notes.iter().filter_map(|note| note.split_once(':'));
        notes.find(|(name, _)| same_name(name.trim(), key)).map(|(_, value)| value.trim())
    }

    pub fn rows(&self) -> Records<'_> {
        self.layout.rows(&self.source)
    }

    pub fn delimiter(&self) -> Delimiter {
        self.layout.syntax.delimiter
    }

    pub fn find(&self, name: &str) -> Result<Option<usize>, TableError> {
        match self.layout.columns_named(name)[..] {
            [] => Ok(None),
            [only] => Ok(Some(only)),
            _ => {
                let cause = format!("more than one column is named {}", quoted(name));
                Err(self.locate_header().error(TableErrorKind::RepeatedColumn, cause))
            }
        }
    }

    /// `advice` says how to name another.
    pub fn require(&self, name: &str, field: Field, advice: &str) -> Result<usize, TableError> {
        self.find(name)?.ok_or_else(|| {
            let header = self.header();
            // A list of dates in an unknown form has its first taken for a header.
            let is_date = (header.len() == 1 || self.delimiter().is_blank())
                && looks_like_time(&header.join(" "))
                && !header.iter().any(|it| TimeForm::default().may_read(it));
            let advice = match header.iter().any(|cell| is_number(cell)) && self.layout.has_header()
            {
                _ if field == Field::Position && is_date => GIVE_DATE_FORMAT.to_owned(),
                true if !advice.is_empty() => {
                    format!("{advice}, or say `no_header` if this is a row")
                }
                _ => advice.to_owned(),
            };
            let cause =
                Cause::new(format!("no column {} among {}", quoted(name), listed(header)), advice);
            self.locate_header().error(TableErrorKind::NoColumn(field), cause)
        })
    }

    /// A row may stop short, unless spaces split it: then any of its cells may be the one it lacks.
    #[inline]
    pub(super) fn require_fit(&self, row: &Row<'_>, hints: &Hints) -> Result<(), BadRow> {
        let (width, cells) = (self.header().len(), row.cells().len());
        let cause = if cells > width
            && (cells > self.width || row.cells().skip(width).any(|it| !it.is_empty()))
        {
            format!("this row has {cells} cells, and the header {width}; a cell that holds the delimiter needs quotes").into()
        } else if cells < width && self.delimiter().is_blank() && self.layout.has_header() {
            format!("spaces split this row into {cells} cells, and the header into {width}").into()
        } else if row.has_quotes && hints.quotes.is_none() && self.hides_rows(row, hints) {
            Cause::new(
                "a quoted cell has several lines that look like rows, so its quotes may be astray",
                "`quotes=none` reads them as rows, and `quotes=double` as one cell",
            )
        } else {
            return Ok(());
        };
        Err(BadRow { offset: row.offset, cause })
    }

    /// Two stray quotes in one column make a valid cell of all that lies between them. They show by a
    /// later line that has the header's width, and values just where the first has.
    fn hides_rows(&self, row: &Row<'_>, hints: &Hints) -> bool {
        let values = |line: &str| match self.delimiter() {
            Delimiter::Byte(byte) => {
                Vec::from_iter(line.split(char::from(byte)).map(|it| hints.is_value(it.trim())))
            }
            _ => line.split_whitespace().map(|it| hints.is_value(it)).collect(),
        };
        let mut lines = row.text.split(['\n', '\r']);
        let first = lines
            .next()
            .filter(|it| it.len() < row.text.len() && self.source.packing == Packing::Text);
        first.map(values).is_some_and(|first| {
            first.len() == self.header().len()
                && first.contains(&true)
                && lines.any(|line| values(line) == first)
        })
    }

    /// Refuses a cell that has no value to be read or copied, though its user sees one.
    pub fn require_stored(&self, row: &Row<'_>, column: usize) -> Result<(), TableError> {
        let Some(fault) = Stored::split(row.raw(column)).0.fault() else { return Ok(()) };
        Err(self.locate(row.offset, column).error(TableErrorKind::MissingValue, fault))
    }

    pub fn locate_header(&self) -> Location {
        self.source.locate(self.layout.header_start)
    }

    pub fn locate(&self, offset: usize, column: usize) -> Location {
        Location { column: self.header().get(column).cloned(), ..self.source.locate(offset) }
    }

    /// A cell's place and text. It goes through the rows above, which only a message needs to do.
    pub fn locate_row(&self, row: usize, column: usize) -> (Location, String) {
        let mut rows = self.rows();
        (0..row).for_each(|_| _ = rows.next_if_sound());
        let found = rows.next_if_sound().expect("the row has been read before");
        (self.locate(found.offset, column), found.cell(column).to_owned())
    }

    pub(super) fn origin(self: &Arc<Sheet>, column: usize) -> Origin {
        let sheet = Arc::clone(self);
        Origin::File(Locator(Arc::new(move |row| match row {
            Some(row) => sheet.locate_row(row, column),
            None => {
                (sheet.locate(sheet.layout.header_start, column), sheet.header()[column].clone())
            }
        })))
    }
}
