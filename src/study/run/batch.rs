//! The columns of some neighbouring strata, from which each one's problem borrows.
//!
//! A stratum's points lie all over the study's columns. If those of many small strata are copied in
//! one loop, the cache misses overlap, and no stratum allocates.

use std::ops::Range;

use super::strata::{Partition, Stratum};
use crate::model::{BoundColumn, Terms};
use crate::{Error, Points, Position, Problem, Side};

pub(super) struct BatchColumns<'a, P> {
    whole: [Points<'a, P>; 2],
    /// A study without strata needs none.
    copies: [Option<Copied<P>>; 2],
}

impl<'a, P: Position> BatchColumns<'a, P> {
    pub fn new(
        partition: &Partition<'_>,
        batch: &[Stratum<'_>],
        whole: [Points<'a, P>; 2],
    ) -> Self {
        let copies = Side::BOTH.map(|side| {
            let members = partition.members(batch, side)?;
            Some(Copied::of(whole[side], members, batch[0].part[side].start))
        });
        BatchColumns { whole, copies }
    }

    /// For a stratum of the batch.
    pub fn problem(&self, stratum: &Stratum<'_>, terms: Terms) -> Result<Problem<'_, P>, Error> {
        let [s, t] = Side::BOTH.map(|side| match &self.copies[side] {
            Some(copy) => copy.points(self.whole[side], &stratum.part[side]),
            None => self.whole[side],
        });
        Ok(Problem::new(s, t)?.with_terms(terms))
    }
}

/// Some of a side's points. A bound that all of the side share needs no copy, and is left empty.
struct Copied<P> {
    /// The place of the first among the partition's members.
    start: usize,
    positions: Vec<P>,
    demands: Vec<u32>,
    capacities: Vec<u32>,
}

impl<P: Copy> Copied<P> {
    fn of(whole: Points<'_, P>, members: &[u32], start: usize) -> Self {
        fn pick<T: Copy>(column: &[T], members: &[u32]) -> Vec<T> {
            members.iter().map(|&index| column[index as usize]).collect()
        }
        let [demands, capacities] = [whole.demands, whole.capacities].map(|column| match column {
            BoundColumn::Each(values) => pick(values, members),
            BoundColumn::Same(_) => Vec::new(),
        });
        Copied { start, positions: pick(whole.positions, members), demands, capacities }
    }

    /// Those in a `part` of the partition's members.
    fn points<'a>(&'a self, whole: Points<'a, P>, part: &Range<usize>) -> Points<'a, P> {
        let own = || part.start - self.start..part.end - self.start;
        let column = |whole, copy: &'a [u32]| match whole {
            BoundColumn::Each(_) => BoundColumn::Each(&copy[own()]),
            same => same,
        };
        Points {
            positions: &self.positions[own()],
            demands: column(whole.demands, &self.demands),
            capacities: column(whole.capacities, &self.capacities),
        }
    }
}
