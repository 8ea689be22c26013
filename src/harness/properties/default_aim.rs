//! A study's default aim, which no case file states, in both solvers and both certificates.

use super::agreement::lots_of;
use super::fault::{Fault, Verdict, require};
use super::judge::{require_certified, require_valid, require_verdict};
use crate::harness::instance::{Answer, Coded, Instance, by_position};
use crate::harness::oracle;
use crate::model::Demands;
use crate::{Error, Matching};

/// The instance's window or radius gives L. Rounded costs are left to the model of a study.
pub(super) fn default_aim(instance: &Instance) -> Result<(), Fault> {
    let [before, after] = instance.window_ends();
    let of_window = before.zip(after).filter(|_| instance.space.has_line_costs());
    let of_window = of_window.filter(|_| !instance.has_shaped_window()).map(|(a, b)| a.max(b));
    let Some(limit) = of_window.or(instance.space.radius) else { return Ok(()) };
    // Between integers a window may have had any fraction, which its ends no longer show.
    let twelfths = 12 * u128::from(limit) + instance.len() as u128 % 12;
    let code = if instance.floats { limit.into() } else { twelfths };
    let graded = instance.with_terms(|terms| terms.demands = Demands::Graded(code));
    by_position!(agrees(&graded))
}

fn agrees<P: Coded>(instance: &Instance) -> Result<(), Fault> {
    let (columns, best) = (instance.columns::<P>(), oracle::by_flow(instance));
    // Counting in sixteenths narrows the range of sums of squares.
    match columns.network().solve() {
        Err(Error::RangeTooWide) => {}
        result => require_best(instance, &result, &best)?,
    }
    if instance.space.is_line() {
        let problem = columns.problem().drawing(Some(lots_of(instance)));
        let result = problem.solve();
        require_best(instance, &result, &best)?;
        result.iter().try_for_each(|matching| require_certified(&problem, matching))?;
    }
    Ok(())
}

fn require_best<P: Coded>(
    instance: &Instance,
    result: &Result<Matching<P>, Error>,
    best: &Answer,
) -> Result<(), Fault> {
    match (require_verdict(result)?, best) {
        (None, Answer::Infeasible) => Ok(()),
        (Some(matching), Answer::Pairs(best)) => {
            let pairs = Vec::from_iter(matching.pairs());
            require_valid(instance, &pairs)?;
            let is_best = instance.aims(&pairs) == instance.aims(best);
            let is_rounded = matching.error_bound().is_some();
            require!(
                is_best || is_rounded,
                WrongCost,
                "the pairs miss the default aim",
                "{pairs:?}"
            );
            Ok(())
        }
        _ => Err(Fault::new(Verdict::WrongFeasibility, "the default aim changes what is feasible")),
    }
}
