//! A matrix with any bounds and aims, which tests linematch's own solver for given costs.

use std::collections::BTreeSet;

use super::{Aims, Exact, Matrix};
use crate::Side;
use crate::model::random::Random;
use crate::model::{Bounds, Demands, Terms};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Softness {
    Usual,
    Partial,
    RequireAll,
    Penalty(f64),
}

/// How the solver is given the cells.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Storage {
    Rows,
    Columns,
    /// Without those that are infinite.
    List,
}

#[derive(Debug)]
pub(crate) struct PricedPairs {
    pub matrix: Matrix,
    pub storage: Storage,
    pub are_scores: bool,
    pub bounds: [Vec<Bounds>; 2],
    pub softness: Softness,
    pub radius: Option<f64>,
    pub pair_count: Option<usize>,
    /// If there are any, partners must differ in them.
    pub colours: Option<[Vec<u32>; 2]>,
    /// Each point's stratum, which is 0 or 1. There is no pair count then.
    pub strata: Option<[Vec<u32>; 2]>,
    pub seed: u64,
}

/// Up to this many rows and columns are kept, and a narrow matrix keeps more than a block of a scan.
const MOST_A_SIDE: [usize; 2] = [12, 70];

impl PricedPairs {
    /// The `seed` makes all choices.
    pub fn new(whole: &Matrix, seed: u64) -> PricedPairs {
        let mut random = Random::new(seed);
        let most = if random.below(4) == 0 { [3, MOST_A_SIDE[1]] } else { [MOST_A_SIDE[0]; 2] };
        // A long side is filled up from the cells that follow.
        let columns = if most[0] == 3 && whole.rows() > 8 {
            whole.costs().len() / 3
        } else {
            whole.columns()
        };
        let sizes = [whole.rows().min(most[0]), columns.min(most[1])];
        let wide = Matrix::from_fn(sizes, |row, column| whole.costs()[row * columns + column]);
        let matrix = match random.below(2) {
            0 => wide,
            _ => Matrix::from_fn([sizes[1], sizes[0]], |row, column| wide.cost(column, row)),
        };

        // So many sentinels that some must be used, as where a tracker gates its pairs.
        let mut sentinel = || [1e18, 1e30, 1e100, 1e100, f64::MAX, -1e40][random.below(6)];
        let (sentinels, share) = ([sentinel(), sentinel()], [0, 0, 0, 0, 5, 7][random.below(6)]);
        let matrix = matrix.map(|cost| match random.below(10) < share {
            true => sentinels[usize::from(random.below(8) == 0)],
            false => cost,
        });

        let bounds = matrix.sizes().map(|size| {
            let draw = |random: &mut Random| {
                let demand = [0, 0, 1, 1, 1, 2, 3][random.below(7)];
                Bounds {
                    demand,
                    capacity: demand.saturating_add([0, 0, 1, 2, u32::MAX][random.below(5)]),
                }
            };
            match random.below(3) {
                0 => vec![Bounds { demand: random.below(2) as u32, capacity: 1 }; size],
                1 => vec![draw(&mut random); size],
                _ => (0..size).map(|_| draw(&mut random)).collect(),
            }
        });
        let finite =
            Vec::from_iter(matrix.costs().iter().map(|it| it.abs()).filter(|&it| it < 1e300));
        let mut size = || finite.get(random.below(finite.len())).copied().unwrap_or(1.0);
        let (penalty, radius) = (size() / 2.0, size());
        let codes = |random: &mut Random, count: usize| {
            matrix.sizes().map(|size| (0..size).map(|_| random.below(count) as u32).collect())
        };
        let (are_scores, has_strata) = (random.below(4) == 0, random.below(6) == 0);
        PricedPairs {
            storage: [Storage::Rows, Storage::Columns, Storage::List][random.below(3)],
            are_scores,
            bounds,
            softness: [
                Softness::Usual,
                Softness::Partial,
                Softness::RequireAll,
                Softness::Penalty(penalty),
            ][random.below(4)],
            radius: (random.below(4) == 0 && !are_scores).then_some(radius),
            pair_count: (random.below(5) == 0 && !has_strata)
                .then(|| random.below(matrix.pair_count() + 3)),
            colours: (random.below(6) == 0).then(|| codes(&mut random, 3)),
            strata: has_strata.then(|| codes(&mut random, 2)),
            seed,
            matrix,
        }
    }

    /// What the solver must refuse.
    pub fn is_unsound(&self) -> bool {
        self.matrix
            .costs()
            .iter()
            .any(|it| it.is_nan() || *it == f64::NEG_INFINITY && !self.are_scores)
    }

    /// The terms as docs/costs.md has them, and what a missing partner costs. Under graded demands a
    /// cost counts so many parts, and a penalty has one more, which settles ties.
    pub fn terms(&self) -> (Terms, Exact, i64) {
        let is_limited = self.radius.is_some() || self.colours.is_some();
        let (demands, penalty, parts) = match (self.softness, self.radius) {
            (Softness::Penalty(cost), _) => (Demands::Penalty(0), Exact::of_float(cost), 1),
            (Softness::Usual, _) if self.are_scores => (Demands::Penalty(0), Exact::default(), 1),
            (Softness::Usual, Some(limit)) => {
                (Demands::Graded(0), Exact::of_float(limit) * 8 + 1.into(), 8)
            }
            (Softness::Usual, _) if is_limited => (Demands::Soft, Exact::default(), 1),
            (Softness::Partial, _) => (Demands::Soft, Exact::default(), 1),
            (Softness::Usual | Softness::RequireAll, _) => (Demands::Hard, Exact::default(), 1),
        };
        (Terms { demands, pair_count: self.pair_count, ..Terms::PLAIN }, penalty, parts)
    }

    /// In parts. `None` for a pair that is not allowed.
    pub fn cost(&self, (s, t): (usize, usize)) -> Option<Exact> {
        let cost = if self.are_scores { -self.matrix.cost(s, t) } else { self.matrix.cost(s, t) };
        let agree = |codes: &[Vec<u32>; 2]| codes[Side::S][s] == codes[Side::T][t];
        let is_allowed = cost.is_finite()
            && self.radius.is_none_or(|it| cost <= it)
            && !self.colours.as_ref().is_some_and(agree)
            && self.strata.as_ref().is_none_or(agree);
        is_allowed.then(|| Exact::of_float(cost) * self.terms().2)
    }

    /// `None` unless the pairs are a matching.
    pub fn aims(&self, pairs: &[(usize, usize)]) -> Option<Aims<Exact>> {
        let (terms, penalty, _) = self.terms();
        let mut aims = Aims::costing(pairs.iter().map(|&it| self.cost(it)).sum::<Option<Exact>>()?);
        let mut is_valid = BTreeSet::from_iter(pairs).len() == pairs.len()
            && self.pair_count.is_none_or(|it| it == pairs.len());
        for side in Side::BOTH {
            for (index, bounds) in self.bounds[side].iter().enumerate() {
                let degree = pairs.iter().filter(|&&(s, t)| [s, t][side] == index).count() as u32;
                is_valid &= degree <= bounds.capacity;
                aims.alone += i64::from(bounds.demand > 0 && degree == 0);
                aims.unmet += i64::from(bounds.demand.saturating_sub(degree));
            }
        }
        is_valid.then_some(())?;
        match terms.demands {
            Demands::Hard => (aims.unmet == 0).then_some(aims),
            Demands::Soft => Some(aims),
            Demands::Penalty(_) => Some(Aims::costing(aims.cost + penalty * aims.unmet)),
            Demands::Graded(_) => {
                Some(Aims::costing(aims.cost + penalty * (aims.unmet + aims.alone)))
            }
        }
    }
}
