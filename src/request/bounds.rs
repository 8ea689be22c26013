//! One side's demands and capacities, from keywords and columns.

use super::column::{Cells, Column};
use super::input::Frame;
use super::keywords::Keywords;
use super::refusal::Refusal;
use super::rows::Rows;
use crate::{Points, Side};

#[derive(Debug)]
pub(super) struct Bounds {
    /// The demand and the capacity, each for all points or for every one.
    shared: [u32; 2],
    own: [Option<Vec<u32>>; 2],
}

impl Bounds {
    pub fn new(
        side: Side,
        frame: &Frame<'_>,
        rows: &Rows,
        keywords: &Keywords,
    ) -> Result<Bounds, Refusal> {
        let (given, columns) =
            ([keywords.demands[side], keywords.capacities[side]], [&frame.demand, &frame.capacity]);
        let keyword = keywords.syntax.keyword;
        let [demand, capacity] = ["demand", "capacity"]
            .map(|bound| move || keyword(&format!("{bound}_{}", ["s", "t"][side])));
        if keywords.rules.ratio.is_some()
            && (given != [None; 2] || columns.iter().any(|it| it.is_some()))
        {
            let cause = "sets every demand and capacity, so give no others";
            return Err(Refusal::new(format!("{} {cause}", keyword("ratio"))));
        }
        let shared @ [least, most] = [given[0].unwrap_or(1), given[1].unwrap_or(u32::MAX)];
        if least > most && columns.iter().all(|it| it.is_none()) {
            return Err(Refusal::new(format!(
                "{} is {least}, above {}, which is {most}",
                demand(),
                capacity()
            )));
        }
        let [demands, capacities] = [0, 1].map(|bound| {
            columns[bound]
                .as_ref()
                .map(|column| counts(column, rows, shared[bound], keywords))
                .transpose()
        });
        Ok(Bounds { shared, own: [demands?, capacities?] })
    }

    pub fn has_own(&self) -> bool {
        self.own.iter().any(Option::is_some)
    }

    pub fn points<'a, P>(&'a self, positions: &'a [P]) -> Points<'a, P> {
        let points = Points::new(positions).demand(self.shared[0]).capacity(self.shared[1]);
        let points = self.own[0].as_deref().into_iter().fold(points, Points::demands);
        self.own[1].as_deref().into_iter().fold(points, Points::capacities)
    }
}

fn counts(
    column: &Column<'_>,
    rows: &Rows,
    default: u32,
    keywords: &Keywords,
) -> Result<Vec<u32>, Refusal> {
    if column.times.is_some() || matches!(column.cells, Cells::Labels(..)) {
        return Err(Refusal::new(format!("{} must hold numbers of partners", column.title())));
    }
    let count = |row| match column.number(row) {
        missing if missing.is_nan() => Ok(default),
        // The cast makes whatever is too large to bind, infinity included, unlimited.
        count if count >= 0.0 && count.floor() == count => Ok(count as u32),
        _ => Err(column.refuse_cell(
            row,
            "must be a whole number, and not negative",
            keywords.syntax,
        )),
    };
    rows.iter().map(count).collect()
}
