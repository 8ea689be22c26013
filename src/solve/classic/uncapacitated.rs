//! Section 3: Colannino et al.'s dynamic program for unlimited capacities.
//!
//! C(q) is the least cost of matching all points up to q. With blocks A_w = a₁ … a_s and
//! A_w₊₁ = b₁ … b_t, each C(bᵢ) joins b₁ … bᵢ to the points of A_w from a *separating point* on
//! (Lemma 3.4). As in the paper, eⱼ = b₁ − aⱼ and fᵢ = bᵢ − b₁, and both count from 1.

use std::ops::Range;

use super::separated::lemma_4_6;
use super::sites::{Link, Site, blocks, length, require_unlimited};
use crate::Obstacle;
use crate::exact::Total;

/// A finite value of C, and how it was reached.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Choice {
    cost: Total,
    /// The rank of the separating point.
    separating: usize,
    /// The rank q whose C(q) this builds on.
    rest: Option<usize>,
}

/// `None` is infinite.
type BestChoice = Option<Choice>;

fn plus(value: BestChoice, cost: Total) -> BestChoice {
    value.map(|choice| Choice { cost: choice.cost + cost, ..choice })
}

fn min(a: BestChoice, b: BestChoice) -> BestChoice {
    a.into_iter().chain(b).min()
}

pub(super) fn solve(sites: &[Site]) -> Result<Vec<Link>, Obstacle> {
    require_unlimited(sites)?;
    let blocks = blocks(sites);
    let mut c: Vec<BestChoice> = vec![None; blocks.first().map_or(0, Range::len)];
    for (w, two) in blocks.windows(2).enumerate() {
        let step = Step { sites, c: &c, a: two[0].clone(), b: two[1].clone() };
        let values = match (w, step.a.len(), step.b.len()) {
            (0, _, _) => step.case_0(),
            (_, 1, _) => step.cases_1_and_2(),
            (_, _, 1) => step.case_3(),
            _ => step.case_4(),
        };
        c.extend(values);
    }

    let (mut links, mut next) = (Vec::new(), sites.len().checked_sub(1));
    while let Some(last) = next {
        let Choice { separating, rest, .. } = c[last].expect("the problem is feasible");
        let ranks: Vec<usize> = (separating..=last).collect();
        let in_a = ranks.iter().take_while(|&&rank| sites[rank].side() != sites[last].side());
        let (a, b) = ranks.split_at(in_a.count());
        links.extend(lemma_4_6(sites, a, b));
        next = rest;
    }
    debug_assert!(c.last().is_none_or(|m| m.map(|m| m.cost) == Some(length(sites, &links))));
    Ok(links)
}

/// Computes C for block `b`, given C up to the end of block `a`.
struct Step<'a> {
    sites: &'a [Site],
    c: &'a [BestChoice],
    a: Range<usize>,
    b: Range<usize>,
}

impl Step<'_> {
    fn e(&self, j: usize) -> Total {
        self.sites[self.a.start + j - 1].distance(self.sites[self.b.start])
    }

    fn f(&self, i: usize) -> Total {
        self.sites[self.b.start + i - 1].distance(self.sites[self.b.start])
    }

    /// C(a_`done`), to be continued with a_`separating`. a₀ is the last point of the block before.
    fn after(&self, done: usize, separating: usize) -> BestChoice {
        let (rest, separating) = (self.a.start + done - 1, self.a.start + separating - 1);
        self.c[rest].map(|choice| Choice { cost: choice.cost, separating, rest: Some(rest) })
    }

    /// w = 0: all of A₀ goes right, and any bᵢ beyond the first s joins a_s.
    fn case_0(&self) -> Vec<BestChoice> {
        let s = self.a.len();
        let mut cost = (1..=s).fold(Total::default(), |sum, j| sum + self.e(j));
        let value = |i| {
            cost = cost + self.f(i) + self.e(s) * i64::from(i > s);
            Some(Choice { cost, separating: 0, rest: None })
        };
        (1..=self.b.len()).map(value).collect()
    }

    /// s = 1: every bᵢ joins a₁, which may or may not serve the left as well. Case 1 is t = 1.
    fn cases_1_and_2(&self) -> Vec<BestChoice> {
        let mut so_far = min(self.after(0, 1), self.after(1, 1));
        let value = |i| {
            so_far = plus(so_far, self.e(1) + self.f(i));
            so_far
        };
        (1..=self.b.len()).map(value).collect()
    }

    /// S₁ … S_s, where Sⱼ joins aⱼ … a_s to b₁ and adds C(aⱼ₋₁).
    fn s_values(&self) -> Vec<BestChoice> {
        let mut sum = Total::default();
        let value = |j| {
            sum = sum + self.e(j);
            plus(self.after(j - 1, j), sum)
        };
        let mut values: Vec<BestChoice> = (1..=self.a.len()).rev().map(value).collect();
        values.reverse();
        values
    }

    /// s > 1, t = 1: the best separating point.
    fn case_3(&self) -> Vec<BestChoice> {
        vec![self.s_values().into_iter().fold(None, min)]
    }

    /// s > 1, t > 1: b₁ … bᵢ join more than i points (X), exactly i (Y), or fewer (Z).
    fn case_4(&self) -> Vec<BestChoice> {
        let (s, s_values) = (self.a.len(), self.s_values());
        // m[j] is the paper's Mⱼ, the least of S₁ … Sⱼ.
        let mut m = vec![None];
        for (j, &value) in s_values.iter().enumerate() {
            m.push(min(m[j], value));
        }
        let (mut sum_f, mut y, mut z) = (Total::default(), None, None);
        let value = |i| {
            sum_f = sum_f + self.f(i);
            z = plus(min(y, z), self.e(s) + self.f(i));
            // Past i = s only Z is left, and it is the paper's C(bᵢ₋₁) + e_s + fᵢ.
            let left_over = s.checked_sub(i);
            y = left_over.and_then(|left_over| plus(s_values[left_over], sum_f));
            let x = left_over.and_then(|left_over| plus(m[left_over], sum_f));
            min(x, min(y, z))
        };
        (1..=self.b.len()).map(value).collect()
    }
}
