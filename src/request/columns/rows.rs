//! Which of a frame's rows hold each side's points.

use std::borrow::Cow;

use crate::Side;

/// The rows that have a point, and what is known of the others.
pub(crate) struct Sample {
    pub rows: [Rows; 2],
    /// Those that are left out for a missing value, each with its side if that is known.
    pub skipped: Vec<(u32, Option<Side>)>,
    /// For risk sets, where T has each point of S.
    pub cases: Option<Vec<u32>>,
}

impl Sample {
    /// Makes every case a possible control of the others.
    pub fn add_cases_to_t(&mut self) {
        let mut all = Vec::from_iter(self.rows.iter().flat_map(Rows::iter).map(|row| row as u32));
        all.sort();
        let place = |row: usize| all.partition_point(|&it| (it as usize) < row) as u32;
        self.cases = Some(self.rows[Side::S].iter().map(place).collect());
        self.rows[Side::T] = Rows::Only(all);
    }
}

/// One side's, in ascending order.
#[derive(Clone, Debug)]
pub(crate) enum Rows {
    /// This many, so that a column serves as it stands.
    All(usize),
    Only(Vec<u32>),
}

impl Rows {
    pub fn len(&self) -> usize {
        match self {
            Rows::All(count) => *count,
            Rows::Only(rows) => rows.len(),
        }
    }

    #[inline]
    pub fn of_point(&self, index: usize) -> usize {
        match self {
            Rows::All(_) => index,
            Rows::Only(rows) => rows[index] as usize,
        }
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = usize> + Clone {
        (0..self.len()).map(|index| self.of_point(index))
    }

    /// The rest of the first `count` rows.
    pub fn others(&self, count: usize) -> impl Iterator<Item = usize> {
        let mut own = self.iter().peekable();
        // There is no need to walk rows that leave no gap.
        let start = if self.len() == count { count } else { 0 };
        (start..count).filter(move |row| own.next_if_eq(row).is_none())
    }

    /// Cells that are lent are not copied unless some are left out.
    pub fn pick<'a, T: Copy>(&self, cells: &Cow<'a, [T]>) -> Cow<'a, [T]> {
        match self {
            Rows::All(_) => cells.clone(),
            Rows::Only(rows) => rows.iter().map(|&row| cells[row as usize]).collect(),
        }
    }
}
