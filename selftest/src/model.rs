//! What the docs say that a cohort's study is: its strata, its bounds and its aims.

use std::collections::BTreeMap;

use linematch::Side;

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
    /// What a first missing partner costs, and a further one.
    penalties: Option<[f64; 2]>,
    /// Whether the aim says how to settle a tie with the penalties.
    settles_ties: bool,
}

#[derive(Default)]
pub(crate) struct Stratum {
    pub points: [Vec<usize>; 2],
    pub pair_count: Option<usize>,
}

/// In their order. With penalties the first two are 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
pub(crate) struct Aims {
    pub alone: u32,
    pub unmet: u32,
    pub cost: f64,
    /// Under the default aim, the missing partners, of which a first counts twice.
    pub short: u32,
}

impl Aims {
    pub fn is_near(self, other: Aims) -> bool {
        (self.alone, self.unmet, self.short) == (other.alone, other.unmet, other.short)
            && is_near(self.cost, other.cost)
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
                (BoundSource::Ratio { controls, .. }, _) if side == plan.focus() => {
                    (controls, controls)
                }
                (BoundSource::Ratio { .. }, _) => {
                    (0, if cohort.has_replacement() { u32::MAX } else { 1 })
                }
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
                Count::MeanRatio(ratio) => {
                    (ratio * stratum.points[plan.focus()].len() as f64 + 0.5) as usize
                }
            });
        }

        let implies_partial = !plan.window_ends.is_empty()
            || plan.radius.is_some()
            || plan.during
            || plan.differs
            || matches!(plan.bounds, BoundSource::Ratio { .. });
        let distances = Distances::of(cohort)?;
        let (is_hard, penalties) = match plan.softness {
            // A hair more settles ties.
            Softness::Usual => (
                !implies_partial,
                distances.limit.map(|it| [2.0, 1.0].map(|times| times * (it + 1e-10))),
            ),
            Softness::Partial => (false, None),
            Softness::RequireAll => (true, None),
            Softness::Penalty(penalty) => (false, Some([penalty / ONE; 2])),
        };
        // Among logits, rounding decides what would be a tie.
        let settles_ties = plan.softness == Softness::Usual && !plan.logit;
        Ok(Model { distances, bounds, keys, strata, is_hard, penalties, settles_ties })
    }

    /// Adds what a point with this many partners lacks. `None` if it may not have so many.
    pub fn settle(&self, aims: Aims, side: Side, index: usize, degree: u32) -> Option<Aims> {
        let (demand, capacity) = self.bounds[side][index];
        let lacking = demand.saturating_sub(degree);
        let alone = u32::from(demand > 0 && degree == 0);
        (degree <= capacity && (lacking == 0 || !self.is_hard)).then_some(match self.penalties {
            Some([first, further]) => Aims {
                cost: aims.cost + first * f64::from(alone) + further * f64::from(lacking - alone),
                short: aims.short + if self.settles_ties { lacking + alone } else { 0 },
                ..aims
            },
            None => Aims { alone: aims.alone + alone, unmet: aims.unmet + lacking, ..aims },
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
