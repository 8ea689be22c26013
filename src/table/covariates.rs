//! Reads the columns whose balance is wanted: as numbers or times if all their values are, and
//! otherwise as categories.

use foldhash::HashSet;

use super::amounts::AmountsSeen;
use super::contents::{SideColumns, points_by_row};
use super::error::{Remark, TableError, TableErrorKind};
use super::fields::Fields;
use super::message::{Cause, Place, Remedy, quoted};
use super::names::Names;
use super::number::{Mark, MarkEvidence, Money, as_number, is_number};
use super::schema::Schema;
use super::sheet::Sheet;
use super::spellings::{Spelling, Spellings};
use super::text::folded;
use super::time::{DAY, Order, Pattern, TimeForm};
use crate::study::Covariate;
use crate::{PointId, Side};

pub(super) fn read(
    schema: &Schema,
    sheets: &[Sheet],
    fields: &[Fields],
    sides: &[SideColumns; 2],
    remarks: &mut Vec<Remark>,
) -> Result<Vec<Covariate>, TableError> {
    let mut seen = HashSet::default();
    let distinct = schema.covariates().enumerate().filter(|(_, name)| seen.insert(folded(name)));
    let mut columns = Vec::from_iter(distinct.map(|(nth, name)| RawColumn {
        name,
        in_sheets: fields.iter().map(|fields| fields.covariates[nth]).collect(),
        cells: Names::default(),
    }));
    if columns.is_empty() {
        return Ok(Vec::new());
    }
    let rows = copy_cells(sheets, sides, &mut columns)?;

    // A column's spellings take far more room than its cells, so only one has them at a time.
    let typed = |RawColumn { name, in_sheets, cells }| {
        let mut spellings = Spellings::default();
        for (&PointRow { side, sheet, offset }, cell) in rows.iter().zip(cells.iter()) {
            let place = Place { offset, column: in_sheets[sheet] };
            let text = Some(cell).filter(|text| !schema.hints.missing.has(text));
            let text = text.map(|text| sheets[sheet].spelling(text, place));
            spellings.push(side, text.as_deref(), sheet, place);
        }
        let date_format = schema.hints.date_format.as_ref();
        CovariateCells { sheets, date_format, spellings }.typed(name, remarks)
    };
    columns.into_iter().map(typed).collect()
}

/// A covariate's cell for each point, in the order of the rows.
struct RawColumn<'a> {
    name: &'a str,
    /// Which column it is in each sheet.
    in_sheets: Vec<usize>,
    cells: Names,
}

/// Where the row of a point starts.
struct PointRow {
    side: Side,
    sheet: usize,
    offset: usize,
}

/// Fills all the columns in one pass, because to find any cell of a row is to split all of it.
fn copy_cells(
    sheets: &[Sheet],
    sides: &[SideColumns; 2],
    columns: &mut [RawColumn<'_>],
) -> Result<Vec<PointRow>, TableError> {
    let (mut rows, mut points) = (Vec::new(), points_by_row(sides));
    for (sheet, mut records) in sheets.iter().map(Sheet::rows).enumerate() {
        while let Some(row) = records.next()? {
            let Some(PointId { side, .. }) = points.next().flatten() else { continue };
            rows.push(PointRow { side, sheet, offset: row.offset });
            for column in &mut *columns {
                column.cells.push(row.cell(column.in_sheets[sheet]));
            }
        }
    }
    Ok(rows)
}

struct CovariateCells<'a> {
    sheets: &'a [Sheet],
    date_format: Option<&'a Pattern>,
    spellings: Spellings,
}

impl<'a> CovariateCells<'a> {
    fn typed(mut self, name: &str, remarks: &mut Vec<Remark>) -> Result<Covariate, TableError> {
        self.strip_money(name, remarks)?;
        let is_numeric = |it: &&Spelling| is_number(&it.text) || it.text.parse::<f64>().is_ok();
        let values = match self.spellings.list.iter().find(|it| !is_numeric(it)) {
            None => Some(self.numbers(remarks)?),
            Some(odd) => self.times(remarks).or_else(|| {
                let is_measure = |it: &Spelling| is_numeric(&it) || self.form().may_read(&it.text);
                // Words alone are plainly categories. Among numbers or dates, one may be a slip.
                if self.spellings.list.iter().any(is_measure) {
                    remarks.push(self.remark_on_categories(odd));
                }
                None
            }),
        };
        let Some(values) = values else {
            return Ok(self.spellings.into_spelled().into_covariate(name));
        };
        let value = |&code: &u32| values.get(code as usize).copied().unwrap_or(f64::NAN);
        Ok(Covariate::numbers(name, self.spellings.codes.map(|it| it.iter().map(value).collect())))
    }

    /// Leaves only the numbers of a column of amounts.
    fn strip_money(&mut self, name: &str, remarks: &mut Vec<Remark>) -> Result<(), TableError> {
        let list = &mut self.spellings.list;
        if !list.iter().all(|it| is_number(&it.text) || Money::of(&it.text).is_some()) {
            return Ok(());
        }
        let mut amounts = AmountsSeen::default();
        for Spelling { text, sheet, place } in list {
            let Some(Money { number, trim }) = Money::of(text) else { continue };
            amounts.see(trim, || text.clone()).map_err(|cause| {
                self.sheets[*sheet].locate(*place).error(TableErrorKind::BadCovariate, cause)
            })?;
            *text = number;
        }
        remarks.extend(amounts.remark(&format!("the values of {}", quoted(name))));
        Ok(())
    }

    fn remark_on_categories(&self, first_odd: &Spelling) -> Remark {
        let is_word = |it: &&Spelling| !is_number(&it.text) && !self.form().may_read(&it.text);
        let (odd, remedy) = match self.spellings.list.iter().find(is_word) {
            Some(word) => (word, Remedy::NameMissing),
            None => (first_odd, Remedy::DateFormat),
        };
        let cause = format!("{} makes every value of this column a category", quoted(&odd.text));
        self.sheets[odd.sheet].locate(odd.place).remark(Cause::from(cause).remedy(remedy))
    }

    fn numbers(&self, remarks: &mut Vec<Remark>) -> Result<Vec<f64>, TableError> {
        let mut values = Vec::new();
        for own in self.spellings.list.chunk_by(|a, b| a.sheet == b.sheet) {
            let sheet = &self.sheets[own[0].sheet];
            let mark = decimal_mark(sheet, own, remarks)?;
            for Spelling { text, place, .. } in own {
                let value = as_number(text, Some(mark)).and_then(|plain| plain.parse::<f64>().ok());
                values.push(value.filter(|value| value.is_finite()).ok_or_else(|| {
                    let cause = format!("{} is no finite number", quoted(text));
                    let cause = Cause::from(cause).remedy(Remedy::NameMissing);
                    sheet.locate(*place).error(TableErrorKind::BadCovariate, cause)
                })?);
            }
        }
        Ok(values)
    }

    fn form(&self) -> TimeForm<'a> {
        TimeForm { pattern: self.date_format, ..TimeForm::default() }
    }

    /// Days since 1970, if every value is a date, and all of them can be read in only one way.
    fn times(&self, remarks: &mut Vec<Remark>) -> Option<Vec<f64>> {
        let in_order = |order| -> Option<Vec<f64>> {
            let days = |Spelling { text, sheet, place }: &Spelling| {
                // The pattern may be meant for the positions alone.
                let forms = [self.date_format, None].map(|pattern| TimeForm {
                    pattern,
                    order,
                    ..self.form()
                });
                let typed = self.sheets[*sheet].typed_moment(text, *place);
                let moment =
                    typed.or_else(|| forms.into_iter().find_map(|form| form.read(text)))?;
                // 2011-12 may as well name a season.
                let is_label = moment.parts.lacks_day && !text.contains(char::is_alphabetic);
                (moment.parts.date && !is_label).then(|| moment.seconds as f64 / DAY as f64)
            };
            self.spellings.list.iter().map(days).collect()
        };
        let values = match Order::BOTH.map(in_order) {
            [Some(one), Some(other)] if one != other => None,
            [one, other] => one.or(other),
        }?;
        let first = &self.spellings.list[0];
        let cause = format!("{} and the like count as days since 1970", quoted(&first.text));
        remarks.push(self.sheets[first.sheet].locate(first.place).remark(cause));
        Some(values)
    }
}

/// The file's own mark if all of `numbers` suit it, and otherwise the one that they show.
fn decimal_mark(
    sheet: &Sheet,
    numbers: &[Spelling],
    remarks: &mut Vec<Remark>,
) -> Result<Mark, TableError> {
    let suits = |&mark: &Mark| numbers.iter().all(|it| as_number(&it.text, Some(mark)).is_some());
    if let Some(mark) = sheet.dialect.notation.shown_mark.filter(suits) {
        let could_be_fraction =
            |it: &&Spelling| as_number(&it.text, None) != as_number(&it.text, Some(mark));
        remarks.extend(numbers.iter().find(could_be_fraction).map(|it| {
            let cause = format!("{} and the like read as grouped thousands", quoted(&it.text));
            sheet.locate(it.place).remark(cause)
        }));
        return Ok(mark);
    }
    let mut evidence = MarkEvidence::default();
    numbers.iter().for_each(|it| evidence.see(&it.text, it.place));
    let mark = sheet.dialect.layout.settle_mark(evidence, |place| sheet.locate(place), remarks)?;
    Ok(mark.unwrap_or(Mark::Point))
}
