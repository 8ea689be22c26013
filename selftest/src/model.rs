//! What the docs say that a cohort's study is: its strata, its bounds and its aims.

use std::collections::BTreeMap;

use linematch::Side::{self, S, T};

use crate::SIDES;
use crate::cohort::Cohort;
use crate::distances::{Distances, Undecided};
use crate::plan::{BoundSource, Count, ONE, Softness};

/// A point's site and sex, as far as they make strata. Strata come in the order of these texts.
pub(crate) type Key = (Option<String>, &'static str);

pub(crate) struct Model {
    pub distances: Distances,
    /// Each point's demand and capacity.
    pub bounds: [Vec<(u32, u32)>; 2],
    pub keys: [Vec<Key>; 2],
    pub strata: BTreeMap<Key, Stratum>,
    pub is_hard: bool,
    pub penalty: Option<f64>,
}

#[derive(Default)]
pub(crate) struct Stratum {
    pub points: [Vec<usize>; 2],
    pub pair_count: Option<usize>,
}

/// In their order. With a penalty the first two are 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
pub(crate) struct Aims {
    pub alone: u32,
    pub unmet: u32,
    pub cost: f64,
}

impl Aims {
    pub fn is_near(self, other: Aims) -> bool {
        (self.alone, self.unmet) == (other.alone, other.unmet) && is_near(self.cost, other.cost)
    }
}

pub(crate) fn is_near(a: f64, b: f64) -> bool {
    a == b || (a - b).abs() <= 1e-7 * (1.0 + a.abs().min(b.abs()))
}

impl Model {
    pub fn of(cohort: &Cohort) -> Result<Model, Undecided> {
        let plan = &cohort.plan;
        let rows =
            cohort.points().map(|side| Vec::from_iter(side.iter().map(|&at| &cohort.rows[at])));
        let bounds = SIDES.map(|side| {
            Vec::from_iter(rows[side].iter().map(|row| match (plan.bounds, side) {
                (BoundSource::Usual, _) => (1, u32::MAX),
                (BoundSource::Flags(each), _) => each[side],
                (BoundSource::Columns, _) => {
                    (row.demand.unwrap_or(1), row.capacity.unwrap_or(u32::MAX))
                }
                (BoundSource::Ratio { controls, .. }, S) => (controls, controls),
                (BoundSource::Ratio { replace, .. }, T) => (0, if replace { u32::MAX } else { 1 }),
            }))
        });
        let keys = rows.map(|side| {
            Vec::from_iter(side.iter().map(|row| {
                (
                    row.site.filter(|_| plan.strata > 0).map(|it| it.to_string()),
                    if plan.strata > 1 { row.sex } else { "" },
                )
            }))
        });
        let mut strata = BTreeMap::<Key, Stratum>::new();
        for side in SIDES {
            for (index, key) in keys[side].iter().enumerate() {
                strata.entry(key.clone()).or_default().points[side].push(index);
            }
        }
        for stratum in strata.values_mut() {
            stratum.pair_count = plan.count.map(|count| match count {
                Count::Pairs(pairs) => pairs,
                Count::MeanRatio(ratio) => (ratio * stratum.points[S].len() as f64 + 0.5) as usize,
            });
        }

        let implies_partial = !plan.window_ends.is_empty()
            || plan.radius.is_some()
            || plan.during
            || matches!(plan.bounds, BoundSource::Ratio { .. });
        let (is_hard, penalty) = match plan.softness {
            Softness::Usual => (!implies_partial, None),
            Softness::Partial => (false, None),
            Softness::RequireAll => (true, None),
            Softness::Penalty(penalty) => (false, Some(penalty / ONE)),
        };
        Ok(Model { distances: Distances::of(cohort)?, bounds, keys, strata, is_hard, penalty })
    }

    /// Adds what a point with this many partners lacks. `None` if it may not have so many.
    pub fn settle(&self, aims: Aims, side: Side, index: usize, degree: u32) -> Option<Aims> {
        let (demand, capacity) = self.bounds[side][index];
        let lacking = demand.saturating_sub(degree);
        let alone = aims.alone + u32::from(demand > 0 && degree == 0);
        (degree <= capacity && (lacking == 0 || !self.is_hard)).then_some(match self.penalty {
            Some(penalty) => Aims { cost: aims.cost + penalty * f64::from(lacking), ..aims },
            None => Aims { alone, unmet: aims.unmet + lacking, ..aims },
        })
    }

    /// The aims of one stratum's distinct pairs, if they are a matching.
    pub fn aims(&self, stratum: &Stratum, pairs: &[(usize, usize)]) -> Option<Aims> {
        let cost =
            pairs.iter().map(|&(s, t)| self.distances.of_pairs[s][t]).sum::<Option<f64>>()?;
        let mut aims = Aims { cost, ..Aims::default() };
        for side in SIDES {
            for &index in &stratum.points[side] {
                aims = self.settle(aims, side, index, degree(pairs, side, index))?;
            }
        }
        stratum.pair_count.is_none_or(|count| count == pairs.len()).then_some(aims)
    }
}

pub(crate) fn degree(pairs: &[(usize, usize)], side: Side, index: usize) -> u32 {
    pairs.iter().filter(|&&(s, t)| [s, t][side] == index).count() as u32
}
