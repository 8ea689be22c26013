//! The paper's lemmas, as properties of every optimum that exhaustive search finds.
//!
//! Each is tested with the sides either way round and the line in either direction.

use crate::harness::generate::{self, Family, every_instance};
use crate::harness::instance::{Instance, Point};
use crate::harness::oracle::all_optima;
use crate::model::points::UNLIMITED;

/// One optimum. Points are `usize`s that count through S and then T.
struct Optimum {
    points: Vec<Point>,
    in_s: usize,
    partners: Vec<Vec<usize>>,
}

impl Optimum {
    fn x(&self, point: usize) -> i64 {
        self.points[point].position
    }

    fn paired(&self, a: usize, b: usize) -> bool {
        self.partners[a].contains(&b)
    }

    fn is_saturated(&self, point: usize) -> bool {
        self.partners[point].len() == self.points[point].bounds.capacity as usize
    }

    /// Whether `holds` for all a ≤ b < c ≤ d whose sides spell `sides`, such as "STST".
    fn for_all(&self, sides: &str, holds: impl Fn([usize; 4]) -> bool) -> bool {
        let of = |nth: usize| {
            if &sides[nth..=nth] == "S" { 0..self.in_s } else { self.in_s..self.points.len() }
        };
        of(0).all(|a| {
            of(1).filter(|&b| self.x(a) <= self.x(b)).all(|b| {
                of(2)
                    .filter(|&c| self.x(b) < self.x(c))
                    .all(|c| of(3).filter(|&d| self.x(c) <= self.x(d)).all(|d| holds([a, b, c, d])))
            })
        })
    }

    /// Whether each block has a point q with those to its left matched leftward, and those to its
    /// right rightward, `reach` blocks away at most. Coincident points put S first.
    fn blocks_separate(&self, reach: usize) -> bool {
        let mut order: Vec<usize> = (0..self.points.len()).collect();
        order.sort_by_key(|&point| self.x(point));
        let blocks: Vec<&[usize]> =
            order.chunk_by(|&a, &b| (a < self.in_s) == (b < self.in_s)).collect();
        let only_in = |point: usize, blocks: &[&[usize]]| {
            self.partners[point].iter().all(|partner| blocks.concat().contains(partner))
        };
        blocks.iter().enumerate().all(|(w, block)| {
            let (before, after) = (
                &blocks[w.saturating_sub(reach)..w],
                &blocks[w + 1..blocks.len().min((w + 1).saturating_add(reach))],
            );
            block.iter().any(|&q| {
                block.iter().all(|&point| {
                    (self.x(point) >= self.x(q) || only_in(point, before))
                        && (self.x(point) <= self.x(q) || only_in(point, after))
                })
            })
        })
    }
}

/// How widely a lemma holds among some instances.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Holds {
    ForEveryOptimum,
    ForSomeOptimum,
    NotAlways,
}
use Holds::{ForEveryOptimum, ForSomeOptimum, NotAlways};

/// Over every instance of up to five points and a sample of those with six and seven: how the
/// lemma holds for distinct points, and how for all.
fn survey(uncapacitated: bool, lemma: impl Fn(&Optimum) -> bool) -> [Holds; 2] {
    let small = (2..=5).flat_map(every_instance);
    let larger = (0..40_000).map(|seed| {
        generate::grow(
            Family::Uniform,
            generate::Variation::of(seed as u8 % 8),
            6 + seed as usize % 2,
            seed,
        )
    });
    let mut found = [ForEveryOptimum; 2];
    for mut instance in small.chain(larger) {
        if uncapacitated {
            if instance.len() <= 5 && instance.points().any(|point| point.bounds.capacity > 1) {
                continue;
            }
            instance = instance.with_each(|point| point.bounds.capacity = UNLIMITED);
        }
        let verdicts: Vec<bool> = all_optima(&instance)
            .iter()
            .map(|pairs| in_all_four_ways(&instance, pairs, &lemma))
            .collect();
        let holds = match (verdicts.contains(&true), verdicts.contains(&false)) {
            (_, false) => ForEveryOptimum,
            (true, true) => ForSomeOptimum,
            (false, true) => NotAlways,
        };
        for found in &mut found[usize::from(instance.has_ties())..] {
            *found = holds.max(*found);
        }
    }
    found
}

fn in_all_four_ways(
    instance: &Instance,
    pairs: &[(usize, usize)],
    lemma: impl Fn(&Optimum) -> bool,
) -> bool {
    [(0, 1), (0, -1), (1, 1), (1, -1)].into_iter().all(|(first, direction): (usize, i64)| {
        let turned = |point: &Point| Point { position: direction * point.position, ..*point };
        let points =
            [first, 1 - first].iter().flat_map(|&side| &instance.sides[side]).map(turned).collect();
        let (in_s, mut partners) = (instance.sides[first].len(), vec![Vec::new(); instance.len()]);
        for &(s, t) in pairs {
            let [a, b] = [[s, t][first], in_s + [t, s][first]];
            partners[a].push(b);
            partners[b].push(a);
        }
        lemma(&Optimum { points, in_s, partners })
    })
}

const ALWAYS: [Holds; 2] = [ForEveryOptimum; 2];

#[test]
fn lemma_3_1_no_pair_passes_over_two_opposite_points() {
    let lemma = |m: &Optimum| m.for_all("STST", |[a, _, _, d]| !m.paired(a, d));
    assert_eq!(survey(true, lemma), ALWAYS);
    assert_eq!(survey(false, lemma), [NotAlways; 2], "it needs unlimited capacities");
}

#[test]
fn lemma_3_2_a_point_does_not_reach_both_ways_past_a_neighbour() {
    let lemma = |m: &Optimum| m.for_all("TSST", |[a, b, _, d]| !(m.paired(a, b) && m.paired(b, d)));
    assert_eq!(survey(true, lemma), ALWAYS);
    assert_eq!(survey(false, lemma), [NotAlways; 2], "it needs unlimited capacities");
}

#[test]
fn lemma_3_3_pairs_do_not_cross_in_opposite_directions() {
    let lemma = |m: &Optimum| m.for_all("TSST", |[a, b, c, d]| !(m.paired(a, c) && m.paired(b, d)));
    assert_eq!([survey(true, lemma), survey(false, lemma)], [ALWAYS; 2]);
}

#[test]
fn lemma_3_4_each_block_splits_between_its_two_neighbours() {
    assert_eq!(survey(true, |m| m.blocks_separate(1)), [ForEveryOptimum, ForSomeOptimum]);
}

#[test]
fn lemma_4_1_a_long_pair_passes_a_saturated_point() {
    let lemma = |m: &Optimum| {
        m.for_all("STST", |[a, b, c, d]| !m.paired(a, d) || m.is_saturated(b) || m.is_saturated(c))
    };
    assert_eq!(survey(false, lemma), ALWAYS);
}

#[test]
fn lemma_4_2_a_point_reaches_both_ways_only_past_a_saturated_one() {
    let lemma = |m: &Optimum| {
        m.for_all("TSST", |[a, b, c, d]| !(m.paired(a, b) && m.paired(b, d)) || m.is_saturated(c))
    };
    assert_eq!(survey(false, lemma), ALWAYS);
}

#[test]
fn lemma_4_3_a_point_that_is_passed_is_matched_leftward_but_need_not_be_saturated() {
    let passed = |m: &Optimum, holds: &dyn Fn(usize) -> bool| {
        m.for_all("STTT", |[a, b, c, _]| !m.paired(a, c) || holds(b))
    };
    assert_eq!(
        survey(false, |m| passed(m, &|b| m.partners[b].iter().all(|&d| m.x(d) <= m.x(b)))),
        ALWAYS
    );
    assert_eq!(survey(false, |m| passed(m, &|b| m.is_saturated(b))), [NotAlways; 2]);
}

#[test]
fn lemma_4_4_each_block_has_an_optimal_point() {
    assert_eq!(survey(false, |m| m.blocks_separate(usize::MAX)), ALWAYS);
    assert_eq!(survey(false, |m| m.blocks_separate(1)), [NotAlways; 2], "pairs may skip blocks");
}
