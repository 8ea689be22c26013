//! The further columns of a case file of format 3.

use crate::table::number::as_number;
use crate::table::{Field, Mark, Table, TableError, TableErrorKind, quoted};

impl Table {
    /// What `parse` makes of each point's cell in a column of a table with one sheet. It is given
    /// the number as programs write it, or else `inf` or `-inf`, and an error is what that is not.
    pub(crate) fn further_column<T>(
        &self,
        name: &str,
        parse: impl Fn(&str) -> Result<T, &'static str>,
    ) -> Result<[Vec<T>; 2], TableError> {
        let sheet = self.sheet();
        let (column, mark) = (sheet.require(name, Field::Covariate, "")?, self.mark());
        let (mut values, mut points) = ([Vec::new(), Vec::new()], self.points_by_row());
        let mut records = sheet.rows();
        while let Some(row) = records.next()? {
            let Some(point) = points.next().flatten() else { continue };
            let cell = row.cell(column);
            let value = match cell.to_ascii_lowercase().replace('\u{2212}', "-").as_str() {
                infinite @ ("inf" | "-inf") => parse(infinite),
                // Only the positions show the decimal mark, so this comma could be either kind.
                _ if mark == Mark::Point && cell.contains(',') => Err("a number without a comma"),
                _ => as_number(cell, Some(mark)).map_or(Err("a number"), |number| parse(&number)),
            };
            values[point.side].push(value.map_err(|wanted| {
                let cause = format!("{} is not {wanted}", quoted(cell));
                sheet.locate(row.offset, column).error(TableErrorKind::BadPosition, cause)
            })?);
        }
        Ok(values)
    }
}
