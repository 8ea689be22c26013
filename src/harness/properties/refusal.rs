//! When the library finds no matching, every fact in its error is true.

use super::fault::{Fault, Verdict, require};
use super::judge::{MOST_POINTS_FOR_FLOW, Solver, reference, soft_optimum};
use crate::harness::instance::{Answer, Instance};
use crate::harness::oracle;
use crate::{Error, PointId, Side};

pub(super) fn require_true_refusal(
    instance: &Instance,
    error: &Error,
    solver: Solver,
) -> Result<(), Fault> {
    // The sweeps count wherever that decides. The network solver may name a point instead.
    let is_of_the_kind = match error {
        _ if solver == Solver::Network => true,
        Error::Infeasible { .. } => instance.terms.is_plain(),
        _ => !instance.is_plain(),
    };
    require!(is_of_the_kind, BrokenPromise, "an unexpected error", "{error}");
    match *error {
        Error::Infeasible { side, capacity, demand, shortfall, sufficient_capacity } => {
            let total: u64 = instance.capacities(side).into_iter().map(u64::from).sum();
            let is_true = shortfall > 0
                && shortfall == instance.shortfall(side)
                && (capacity, demand) == (total, total + shortfall);
            require!(is_true, WrongFeasibility, "the error has the wrong totals", "{error}");
            let is_least = is_least_capacity(instance, side, sufficient_capacity);
            require!(is_least, BrokenPromise, "the error names the wrong capacity", "{error}");
        }
        Error::Unserved { point, is_isolated, shortfall } if !instance.is_partial() => {
            let mut free = instance.with_terms(|terms| terms.pair_count = None);
            let (_, unmet) = soft_optimum(&free)?;
            let is_true = shortfall > 0 && shortfall == unmet.cast_unsigned();
            require!(is_true, WrongFeasibility, "the error has the wrong shortfall", "{error}");

            // A point can go short in an optimum exactly if asking less of it lowers the shortfall.
            let demand = &mut free.sides[point.side][point.index].bounds.demand;
            *demand = demand.saturating_sub(1);
            let is_cause = soft_optimum(&free)?.1 < unmet
                && is_isolated == has_nobody_in_reach(instance, point);
            require!(is_cause, BrokenPromise, "the error names the wrong point", "{error}");
            let is_best = is_isolated
                || instance.len() > MOST_POINTS_FOR_FLOW
                || !has_isolated_point(instance);
            require!(is_best, BrokenPromise, "the error passes over an isolated point", "{error}");
        }
        Error::PairCountOutOfRange { pairs, least, most } => {
            require_true_range(instance, error, pairs, (least, Some(most)))?;
        }
        Error::TooFewPairs { pairs, least } => {
            require_true_range(instance, error, pairs, (least, None))?;
        }
        _ => return Err(Fault::new(Verdict::BrokenPromise, "an unexpected error").facts(error)),
    }
    Ok(())
}

fn require_true_range(
    instance: &Instance,
    error: &Error,
    pairs: usize,
    (least, most): (usize, Option<usize>),
) -> Result<(), Fault> {
    let is_outside = instance.pair_count() == Some(pairs)
        && (pairs < least || most.is_some_and(|most| pairs > most));
    require!(is_outside, WrongFeasibility, "the count is within the error's range", "{error}");
    let inside = [Some(least), most].map(|count| (count, true));
    let outside = [least.checked_sub(1), most.map(|most| most + 1)].map(|count| (count, false));
    for (count, is_possible) in inside.into_iter().chain(outside).filter(|it| it.0.is_some()) {
        let answer = reference(&instance.with_terms(|terms| terms.pair_count = count))?;
        let is_true = is_possible == (answer != Answer::Infeasible);
        require!(is_true, WrongFeasibility, "the error has the wrong range", "{error}");
    }
    Ok(())
}

fn is_least_capacity(instance: &Instance, side: Side, sufficient_capacity: Option<u32>) -> bool {
    let would_do = |capacity: u32| {
        let mut changed = instance.clone();
        changed.sides[side].iter_mut().for_each(|point| point.bounds.capacity = capacity);
        changed.is_valid()
            && match changed.len() {
                ..=MOST_POINTS_FOR_FLOW => oracle::by_flow(&changed) != Answer::Infeasible,
                _ if changed.has_general_bounds() => changed.solved().is_ok(),
                _ => Side::BOTH.into_iter().all(|side| changed.shortfall(side) == 0),
            }
    };
    match sufficient_capacity {
        Some(enough) => would_do(enough) && !would_do(enough - 1),
        None => !would_do(1) && !would_do(u32::MAX),
    }
}

fn has_nobody_in_reach(instance: &Instance, PointId { side, index }: PointId) -> bool {
    let mut others = instance.side(side.other()).iter().enumerate();
    !others.any(|(other, point)| {
        let (s, t) = if side == Side::S { (index, other) } else { (other, index) };
        point.bounds.capacity > 0 && instance.is_in_reach(s, t)
    })
}

fn has_isolated_point(instance: &Instance) -> bool {
    Side::BOTH.into_iter().any(|side| {
        let mut points = instance.side(side).iter().enumerate();
        points.any(|(index, point)| {
            point.bounds.demand > 0 && has_nobody_in_reach(instance, PointId { side, index })
        })
    })
}
