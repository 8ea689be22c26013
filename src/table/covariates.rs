//! Reads the columns whose balance is wanted: as numbers or times if all their values are, and
//! otherwise as categories.

use super::contents::{SideColumns, points_by_row};
use super::error::{Remark, TableError, TableErrorKind};
use super::fields::Fields;
use super::message::{Cause, Remedy, quoted};
use super::number::{Mark, MarkEvidence, as_number, is_number};
use super::schema::Schema;
use super::sheet::Sheet;
use super::spellings::{Spelling, Spellings};
use super::text::same_name;
use super::time::{DAY, Order, TimeForm};
use crate::PointId;
use crate::study::Covariate;

pub(super) fn read(
    schema: &Schema,
    sheets: &[Sheet],
    fields: &[Fields],
    sides: &[SideColumns; 2],
    remarks: &mut Vec<Remark>,
) -> Result<Vec<Covariate>, TableError> {
    let mut covariates = Vec::new();
    for (nth, name) in schema.covariates().enumerate() {
        if !schema.covariates().take(nth).any(|earlier| same_name(earlier, name)) {
            let columns = fields.iter().map(|fields| fields.covariates[nth]);
            covariates.push(
                CovariateCells::gather(schema, sheets, columns, sides)?.typed(name, remarks)?,
            );
        }
    }
    Ok(covariates)
}

struct CovariateCells<'a> {
    sheets: &'a [Sheet],
    date_format: Option<&'a str>,
    spellings: Spellings,
}

impl<'a> CovariateCells<'a> {
    fn gather(
        schema: &'a Schema,
        sheets: &'a [Sheet],
        columns: impl Iterator<Item = usize>,
        sides: &[SideColumns; 2],
    ) -> Result<CovariateCells<'a>, TableError> {
        let (mut spellings, mut points) = (Spellings::default(), points_by_row(sides));
        for (sheet, column) in columns.enumerate() {
            let mut records = sheets[sheet].rows();
            while let Some(row) = records.next()? {
                let Some(PointId { side, .. }) = points.next().flatten() else { continue };
                let text = Some(row.cell(column)).filter(|text| !schema.hints.missing.has(text));
                let text = text.map(|text| sheets[sheet].spelling(text, row.place(column)));
                spellings.push(side, text.as_deref(), sheet, row.place(column));
            }
        }
        Ok(CovariateCells { sheets, date_format: schema.hints.date_format.as_deref(), spellings })
    }

    fn typed(self, name: &str, remarks: &mut Vec<Remark>) -> Result<Covariate, TableError> {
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
                moment.parts.date.then(|| moment.seconds as f64 / DAY as f64)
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
