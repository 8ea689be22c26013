//! The stratum of one S and one T, of which a join on an amount has one for nearly every pair.
//!
//! Its only matchings are the pair and no pair, so to compare those two is the whole proof. That
//! costs a small part of what it does to set up a sweep and a certificate.

use crate::model::Grouping;
use crate::study::design::sides::Measure;
use crate::{Algorithm, Matching, Problem, Side};

/// The pair, if it is allowed and meets every demand, and no pair would leave one unmet. Whatever
/// is less plain than that is left to the solvers.
pub(super) fn forced<P: Measure>(problem: &Problem<'_, P>) -> Option<Matching<P>> {
    let [&[s], &[t]] = problem.positions() else { return None };
    let [of_s, of_t] = Side::BOTH.map(|side| problem.side(side).bounds(0));
    let terms = &problem.terms;

    let is_allowed = of_s.capacity.min(of_t.capacity) >= 1 && terms.reach.allows(s, t);
    // A penalty may be cheaper than the pair, and a number of pairs may forbid it.
    let is_needed = of_s.demand.max(of_t.demand) == 1
        && terms.penalty().is_none()
        && terms.pair_count.is_none();
    // The other algorithms refuse some problems.
    let is_sweep = problem.algorithm == Algorithm::Sweep;
    let is_exact = problem.grid.error_bound(problem.len(), false).is_none();
    (is_allowed && is_needed && is_sweep && is_exact).then(|| Matching {
        ends: [vec![0], vec![0]],
        grouping: Grouping::Stars,
        cost: s.distance(t),
        error_bound: None,
        unmet: Vec::new(),
    })
}
