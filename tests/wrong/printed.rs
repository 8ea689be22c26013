//! Section 4 of the paper, transcribed for its cost alone.
//!
//! [`Reading::Kindest`] mends the plain misprints, and reads every doubtful passage so that it
//! offers the most candidates. Each other reading puts one misprint back.

use std::ops::Range;

use linematch::Side::{S, T};
use linematch::harness::{Answer, Instance};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reading {
    Kindest,
    /// Case A.1 pays e₁ for the pair (a_s, b₁).
    FirstForLast,
    /// No case covers s = 1 and i = 1 with β₁ > 1.
    UncoveredCase,
    /// Case A.4 counts points with β_l·f_l.
    LengthsInCounts,
    /// The conditions of R_ih compare the count k with the index h.
    CountForIndex,
    /// Case 3 of the primary step adds Σ eⱼ twice.
    DoubledSum,
    /// Nothing defines C before the first point, so it is infinite like all others.
    NoEmptyPrefix,
    /// Case B assigns C(bᵢ, k), dropping what the primary step put there.
    CaseBOverwrites,
    /// Not a misprint: no primary step and no Case B, so pairs join adjacent blocks only.
    CaseAOnly,
}

const INFINITE: i128 = i128::MAX / 4;

pub fn solve(instance: &Instance) -> Answer {
    cost(instance, Reading::Kindest).map_or(Answer::Infeasible, Answer::Cost)
}

pub fn cost(instance: &Instance, reading: Reading) -> Option<u128> {
    let of_side = |side| {
        instance
            .positions(side)
            .into_iter()
            .zip(instance.capacities(side))
            .map(move |(x, cap)| (x, side, cap))
    };
    let mut points: Vec<_> = of_side(S).chain(of_side(T)).collect();
    points.sort_unstable();
    let mut blocks: Vec<Range<usize>> = Vec::new();
    for block in points.chunk_by(|a, b| a.1 == b.1) {
        let start = blocks.last().map_or(0, |last| last.end);
        blocks.push(start..start + block.len());
    }
    let cap: Vec<usize> = points.iter().map(|point| points.len().min(point.2 as usize)).collect();
    let c = cap.iter().map(|&cap| vec![INFINITE; cap + 1]).collect();
    let mut paper =
        Paper { reading, x: points.iter().map(|point| point.0.into()).collect(), cap, blocks, c };

    for w in 0..paper.blocks.len().saturating_sub(1) {
        if reading != Reading::CaseAOnly {
            paper.blocks[w].clone().for_each(|a_j| paper.primary_step(w, a_j));
        }
        paper.blocks[w + 1].clone().for_each(|b_i| paper.main_step(w, b_i));
    }
    let optimum = paper.before(points.len());
    (optimum < INFINITE / 2).then_some(optimum as u128)
}

/// Points go by their rank on the line. `c[q][k]` is C(q, k), and C(q, 0) stays infinite.
struct Paper {
    reading: Reading,
    x: Vec<i128>,
    cap: Vec<usize>,
    blocks: Vec<Range<usize>>,
    c: Vec<Vec<i128>>,
}

/// A matching by Lemma 4.6.
struct Lemma {
    cost: i128,
    first_degree: usize,
    last_degree: usize,
    /// How many points of the smaller set are saturated before the border point.
    k: usize,
}

/// A candidate for C(bᵢ, k), for all k from `least_k`.
struct Candidate {
    cost: i128,
    least_k: usize,
}

impl Paper {
    fn capacity(&self, points: &[usize]) -> usize {
        points.iter().map(|&point| self.cap[point]).sum()
    }

    fn block(&self, w: usize) -> Vec<usize> {
        self.blocks[w].clone().collect()
    }

    /// Σ position × capacity: what saturating these points adds to a sum of distances.
    fn saturated(&self, points: &[usize]) -> i128 {
        points.iter().map(|&point| self.x[point] * self.cap[point] as i128).sum()
    }

    fn single(&self, points: &[usize]) -> i128 {
        points.iter().map(|&point| self.x[point]).sum()
    }

    fn before(&self, point: usize) -> i128 {
        point.checked_sub(1).map_or(0, |previous| self.c[previous][self.cap[previous]])
    }

    /// min(C(a_h₋₁, α_h₋₁), C(a_h, α_h − m))
    fn base(&self, a_h: usize, m: usize) -> i128 {
        self.before(a_h).min(self.c[a_h][self.cap[a_h] - m])
    }

    fn lower(&mut self, b_i: usize, Candidate { cost, least_k }: Candidate) {
        self.c[b_i].iter_mut().skip(least_k).for_each(|value| *value = cost.min(*value));
    }

    /// `weight` is what a saturated point counts for when k and m are found: its capacity.
    fn lemma_4_6(&self, a: &[usize], b: &[usize], weight: impl Fn(usize) -> i128) -> Option<Lemma> {
        let a_is_smaller = a.len() <= b.len();
        let (near_first, larger) =
            if a_is_smaller { (a.iter().rev().copied().collect(), b) } else { (b.to_vec(), a) };
        let (s, t) = (near_first.len(), larger.len());
        if self.capacity(&near_first) < t {
            return None;
        }
        let taken = |k: usize| {
            (s - k - 1) as i128 + near_first[..k].iter().map(|&point| weight(point)).sum::<i128>()
        };
        let k = (0..s).rev().find(|&k| taken(k) < t as i128)?;
        let m = t as i128 - taken(k);
        let smaller_sum = self.saturated(&near_first[..k])
            + m * self.x[near_first[k]]
            + self.single(&near_first[k + 1..]);
        // The paper measures from b₁, which matters only if m is wrong.
        let miscount =
            self.capacity(&near_first[..k]) as i128 + m + (s - k - 1) as i128 - t as i128;
        let difference = smaller_sum - miscount * self.x[b[0]] - self.single(larger);
        let far_degree = if k == s - 1 { m as usize } else { 1 };
        Some(match a_is_smaller {
            true => Lemma { cost: -difference, first_degree: far_degree, last_degree: 1, k },
            false => Lemma { cost: difference, first_degree: 1, last_degree: far_degree, k },
        })
    }

    fn primary_step(&mut self, w: usize, a_j: usize) {
        let mut unmatched: Vec<usize> = (a_j..self.blocks[w].end).collect();
        let is_undefined = a_j == 0 && self.reading == Reading::NoEmptyPrefix;
        let mut cost = if is_undefined { INFINITE } else { self.base(a_j, 1) };
        let mut next = w + 1;
        while self.capacity(&self.block(next)) < unmatched.len() {
            let matched: Vec<usize> = unmatched.drain(..self.capacity(&self.block(next))).collect();
            cost += self.saturated(&self.block(next)) - self.single(&matched);
            if next + 2 >= self.blocks.len() {
                return;
            }
            unmatched.extend(self.block(next + 1));
            next += 2;
        }
        if next == w + 1 {
            return;
        }
        // Cases 1 to 4 are all Lemma 4.6.
        let b = self.block(next);
        for i in 1..=b.len() {
            if let Some(lemma) =
                self.lemma_4_6(&unmatched, &b[..i], |point| self.cap[point] as i128)
            {
                let times = if self.reading == Reading::DoubledSum && b.len() == 1 { 2 } else { 1 };
                self.lower(
                    b[i - 1],
                    Candidate { cost: cost + times * lemma.cost, least_k: lemma.last_degree },
                );
            }
        }
    }

    fn main_step(&mut self, w: usize, b_i: usize) {
        let b: Vec<usize> = (self.blocks[w + 1].start..=b_i).collect();
        if b.len() <= self.capacity(&self.block(w)) {
            self.case_a(w, &b).into_iter().for_each(|candidate| self.lower(b_i, candidate));
        } else if self.reading != Reading::CaseAOnly {
            if self.reading == Reading::CaseBOverwrites {
                self.c[b_i].fill(INFINITE);
            }
            let cost = self.case_b(w, b).unwrap_or(INFINITE);
            self.lower(b_i, Candidate { cost, least_k: 1 });
        }
    }

    /// Cases A.0 to A.4 all join `b` to the points of A_w from some a_h on, by Lemma 4.6.
    fn case_a(&self, w: usize, b: &[usize]) -> Vec<Candidate> {
        let a = self.block(w);
        let (s, i, reading) = (a.len(), b.len(), self.reading);
        let (is_a_1, is_a_4) = (w > 0 && i == 1 && self.cap[b[0]] == 1, w > 0 && s > 1 && i > 1);
        if reading == Reading::UncoveredCase && w > 0 && s == 1 && i == 1 && !is_a_1 {
            return Vec::new();
        }
        let candidate = |h: usize| {
            let (is_x, is_z) = (is_a_4 && s - h + 1 > i, is_a_4 && s - h + 1 < i);
            let weight = |point: usize| {
                let length = if reading == Reading::LengthsInCounts && is_x {
                    self.x[point] - self.x[b[0]]
                } else {
                    1
                };
                self.cap[point] as i128 * length
            };
            let lemma = self.lemma_4_6(&a[h - 1..], b, weight)?;
            let base = match lemma.k {
                _ if reading != Reading::CountForIndex || !is_z => {
                    self.base(a[h - 1], lemma.first_degree)
                }
                k if k == h => self.before(a[h - 1]),
                k if k > h => self.base(a[h - 1], if k - 1 == h { lemma.first_degree } else { 1 }),
                _ => INFINITE,
            };
            let detour = if reading == Reading::FirstForLast && is_a_1 {
                self.x[a[s - 1]] - self.x[a[0]]
            } else {
                0
            };
            Some(Candidate { cost: base + lemma.cost + detour, least_k: lemma.last_degree })
        };
        (1..=s).filter_map(candidate).collect()
    }

    fn case_b(&self, mut w: usize, mut unmatched: Vec<usize>) -> Option<i128> {
        let mut cost = 0;
        while self.capacity(&self.block(w)) < unmatched.len() {
            let matched = unmatched.split_off(unmatched.len() - self.capacity(&self.block(w)));
            cost += self.single(&matched) - self.saturated(&self.block(w));
            w = w.checked_sub(2)?;
            unmatched.splice(..0, self.block(w + 1));
        }
        self.case_a(w, &unmatched).iter().map(|candidate| candidate.cost + cost).min()
    }
}
