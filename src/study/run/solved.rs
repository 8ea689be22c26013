//! The results of neighbouring strata, joined as they come.

use crate::model::Grouping;
use crate::study::design::sides::Measure;
use crate::study::error::StratumError;
use crate::{Certificate, Matching};

/// What solving one stratum gives.
pub(super) struct StratumMatching<P: Measure> {
    pub matching: Matching<P>,
    /// The code of each pair's length, if the check has shown them.
    pub lengths: Vec<u64>,
    pub prices: Option<Prices>,
}

/// The network solver's certificate for the stratum whose points start at these places in the partition.
pub(super) type Prices = ([usize; 2], Certificate);

/// Every list is in the order of the strata.
#[derive(Default)]
pub(super) struct SolvedStrata<Cost> {
    pub ends: [Vec<u32>; 2],
    /// That of each feasible stratum.
    pub costs: Vec<Cost>,
    pub lengths: Vec<u64>,
    /// They are added up only at the end, so that the rounding does not depend on the batches.
    pub error_bounds: Vec<f64>,
    pub prices: Vec<Prices>,
    pub has_other_than_stars: bool,
    pub infeasible: Vec<StratumError>,
}

impl<Cost> SolvedStrata<Cost> {
    pub fn push<P: Measure<Cost = Cost>>(&mut self, stratum: StratumMatching<P>) {
        let Matching { ends, grouping, cost, error_bound, .. } = stratum.matching;
        self.append_ends(ends);
        append(&mut self.lengths, stratum.lengths);
        self.prices.extend(stratum.prices);
        self.costs.push(cost);
        self.error_bounds.extend(error_bound);
        self.has_other_than_stars |= grouping != Grouping::Stars;
    }

    pub fn append(&mut self, later: SolvedStrata<Cost>) {
        self.append_ends(later.ends);
        append(&mut self.lengths, later.lengths);
        self.prices.extend(later.prices);
        self.costs.extend(later.costs);
        self.error_bounds.extend(later.error_bounds);
        self.has_other_than_stars |= later.has_other_than_stars;
        self.infeasible.extend(later.infeasible);
    }

    fn append_ends(&mut self, later: [Vec<u32>; 2]) {
        self.ends.iter_mut().zip(later).for_each(|(ends, later)| append(ends, later));
    }
}

/// The first list is taken over, so a study without strata copies none.
fn append<T>(list: &mut Vec<T>, later: Vec<T>) {
    if list.is_empty() { *list = later } else { list.extend(later) }
}
