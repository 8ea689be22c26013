//! The best that any matching of a stratum does, by taking or leaving each pair in turn.

use std::collections::BTreeMap;

use linematch::Side::{S, T};

use crate::model::{Aims, Model, Stratum};

/// All that the pairs so far mean for the rest.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Progress {
    /// Four bits for the number of partners of each T.
    of_t: u64,
    /// That of the S whose pairs are being tried.
    of_s: u32,
    /// This stays 0 unless the number is fixed.
    pairs: usize,
}

type Best = BTreeMap<Progress, Aims>;

impl Model {
    /// `None` if it has no matching.
    pub fn optimum(&self, stratum: &Stratum) -> Option<Aims> {
        let [in_s, in_t] = &stratum.points;
        let degree = |progress: Progress, nth: usize| (progress.of_t >> (4 * nth)) as u32 % 16;
        let mut best = Best::from([Default::default()]);
        for &s in in_s {
            for (nth, &t) in in_t.iter().enumerate() {
                let Some(distance) = self.distances.of_pairs[s][t] else { continue };
                let (demand, capacity) = self.bounds[T][t];
                for (at, aims) in best.clone() {
                    // Partners beyond the demand need no counting unless the capacity can bind.
                    let counts = degree(at, nth) < demand || (capacity as usize) < in_s.len();
                    let taken = Progress {
                        of_t: at.of_t + (u64::from(counts) << (4 * nth)),
                        of_s: at.of_s + 1,
                        pairs: at.pairs + usize::from(stratum.pair_count.is_some()),
                    };
                    if degree(taken, nth) <= capacity {
                        keep(&mut best, taken, Aims { cost: aims.cost + distance, ..aims });
                    }
                }
            }
            for (at, aims) in std::mem::take(&mut best) {
                if let Some(aims) = self.settle(aims, S, s, at.of_s) {
                    keep(&mut best, Progress { of_s: 0, ..at }, aims);
                }
            }
        }
        let complete =
            best.into_iter().filter(|(at, _)| at.pairs == stratum.pair_count.unwrap_or(0));
        let settled = complete.filter_map(|(at, aims)| {
            (in_t.iter().enumerate())
                .try_fold(aims, |aims, (nth, &t)| self.settle(aims, T, t, degree(at, nth)))
        });
        settled.reduce(lesser)
    }
}

fn keep(best: &mut Best, at: Progress, aims: Aims) {
    best.entry(at).and_modify(|known| *known = lesser(*known, aims)).or_insert(aims);
}

fn lesser(a: Aims, b: Aims) -> Aims {
    if b < a { b } else { a }
}
