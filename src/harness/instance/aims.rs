//! What a matching is judged by, from the definition.

use std::ops::{Add, Sub};

use super::{Exact, Instance};
use crate::Side;
use crate::model::Demands;

/// The aims in their order, which is also the derived one. With hard demands or a penalty the
/// first two are 0, and the penalties are part of `cost`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Aims<Cost> {
    /// The points that have a demand and no partner.
    pub alone: i64,
    /// The total demand that is not met.
    pub unmet: i64,
    pub cost: Cost,
}

impl<Cost> Aims<Cost> {
    pub fn costing(cost: Cost) -> Aims<Cost> {
        Aims { alone: 0, unmet: 0, cost }
    }
}

impl<Cost: Add<Output = Cost>> Add for Aims<Cost> {
    type Output = Aims<Cost>;

    fn add(self, other: Aims<Cost>) -> Aims<Cost> {
        Aims {
            alone: self.alone + other.alone,
            unmet: self.unmet + other.unmet,
            cost: self.cost + other.cost,
        }
    }
}

impl<Cost: Sub<Output = Cost>> Sub for Aims<Cost> {
    type Output = Aims<Cost>;

    fn sub(self, other: Aims<Cost>) -> Aims<Cost> {
        Aims {
            alone: self.alone - other.alone,
            unmet: self.unmet - other.unmet,
            cost: self.cost - other.cost,
        }
    }
}

impl Instance {
    /// Each side's numbers of partners, in pairs that name real points.
    pub(crate) fn degrees(&self, pairs: &[(usize, usize)]) -> [Vec<u32>; 2] {
        let mut degrees = self.sides.each_ref().map(|side| vec![0; side.len()]);
        for &(s, t) in pairs {
            degrees[Side::S][s] += 1;
            degrees[Side::T][t] += 1;
        }
        degrees
    }

    /// Under a study's default aim, how many parts a cost is counted in, and L in those. It has one
    /// part more, which settles ties and is too little to settle anything else.
    pub(crate) fn graded_penalty(&self) -> Option<(i64, Exact)> {
        let Demands::Graded(code) = self.terms.demands else { return None };
        let twelfths = match (self.floats, self.has_float_costs()) {
            (true, _) => Exact::of_length(self, code as u64) * 12,
            (false, true) => Exact::of_whole(code),
            (false, false) => code.into(),
        };
        Some((12 * 8, twelfths * 8 + 1.into()))
    }

    /// For pairs that name real points.
    pub(crate) fn aims(&self, pairs: &[(usize, usize)]) -> Aims<Exact> {
        let mut aims = Aims::costing(Exact::length(self, pairs));
        if self.terms.demands == Demands::Hard {
            return aims;
        }
        for (point, &degree) in self.points().zip(self.degrees(pairs).iter().flatten()) {
            aims.alone += i64::from(point.bounds.demand > 0 && degree == 0);
            aims.unmet += i64::from(point.bounds.demand.saturating_sub(degree));
        }
        if let Some((parts, penalty)) = self.graded_penalty() {
            return Aims::costing(aims.cost * parts + penalty * (aims.unmet + aims.alone));
        }
        match self.penalty_code() {
            Some(code) => Aims::costing(aims.cost + Exact::of_length(self, code) * aims.unmet),
            None => aims,
        }
    }
}
