//! The tables C(q, k), each kept as the values of k at which it drops.
//!
//! Only a run whose pivot is its last point needs k > 1, and each first point has one such run. So
//! all tables together have at most 2n entries.

use super::runs::Run;
use crate::exact::Total;
use crate::solve::classic::sites::Site;

/// A finite value of C: the cost of a chain of runs.
#[derive(Clone, Copy)]
struct ChainCost {
    cost: Total,
    run: Run,
    before: Option<Cell>,
}

/// Names the entry `c[q][step]`.
#[derive(Clone, Copy)]
struct Cell {
    q: usize,
    step: usize,
}

/// What a run builds on.
#[derive(Clone, Copy, Default)]
struct Base {
    cost: Total,
    cell: Option<Cell>,
}

pub(super) struct CostTable<'a> {
    sites: &'a [Site],
    /// Once q is closed, its entries ascend in degree at q and descend in cost.
    c: Vec<Vec<ChainCost>>,
    /// The best entry so far that gives q one partner.
    single: Vec<Option<ChainCost>>,
    /// `base(q, 1)`, which most runs ask for.
    single_bases: Vec<Option<Base>>,
}

impl<'a> CostTable<'a> {
    pub fn new(sites: &'a [Site]) -> CostTable<'a> {
        let points = sites.len();
        CostTable {
            sites,
            c: vec![Vec::new(); points],
            single: vec![None; points],
            single_bases: Vec::new(),
        }
    }

    /// C(q, k), or `None` if it is infinite, as C(q, 0) always is.
    fn get(&self, q: usize, k: u32) -> Option<Base> {
        let step = self.c[q].partition_point(|entry| entry.run.degree_at(q) <= k).checked_sub(1)?;
        Some(Base { cost: self.c[q][step].cost, cell: Some(Cell { q, step }) })
    }

    /// The least cost of all points before rank `end`.
    fn before(&self, end: usize) -> Option<Base> {
        match end.checked_sub(1) {
            Some(q) => self.get(q, self.sites[q].capacity),
            None => Some(Base::default()),
        }
    }

    /// min(C(a_h₋₁, α_h₋₁), C(a_h, α_h − m)): the cost to the left of a run that gives its first
    /// point m partners.
    fn base(&self, a_h: usize, m: u32) -> Option<Base> {
        let shared = self.get(a_h, self.sites[a_h].capacity - m);
        self.before(a_h).into_iter().chain(shared).min_by_key(|base| base.cost)
    }

    /// Lowers C at the run's last point, if the run helps. Its first point must be closed.
    #[inline]
    pub fn offer(&mut self, run: Run) {
        let base = match run.degree_at(run.first) {
            1 => self.single_bases[run.first],
            m => self.base(run.first, m),
        };
        let Some(base) = base else { return };
        let entry = ChainCost { cost: base.cost + run.cost, run, before: base.cell };
        if run.degree_at(run.last) > 1 {
            self.c[run.last].push(entry);
        } else if self.single[run.last].as_ref().is_none_or(|best| entry.cost < best.cost) {
            self.single[run.last] = Some(entry);
        }
    }

    /// Declares that every run that ends at q has been offered. Points close from left to right.
    pub fn close(&mut self, q: usize) {
        let entries = &mut self.c[q];
        entries.extend(self.single[q]);
        entries.sort_by_key(|entry| entry.run.degree_at(q));
        entries.dedup_by(|entry, kept| entry.cost >= kept.cost);
        self.single_bases.push(self.base(q, 1));
    }

    fn optimum(&self) -> Base {
        self.before(self.sites.len()).expect("the problem is feasible")
    }

    /// C(m, Cap(m)) for the last point m.
    pub fn optimal_cost(&self) -> Total {
        self.optimum().cost
    }

    pub fn optimal_chain(&self) -> Vec<Run> {
        let entry = |cell: Option<Cell>| cell.map(|Cell { q, step }| &self.c[q][step]);
        let entries = std::iter::successors(entry(self.optimum().cell), |last| entry(last.before));
        entries.map(|entry| entry.run).collect()
    }
}
