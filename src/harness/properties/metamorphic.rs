//! Changes to an instance whose effect on the result is known without a reference.

use super::fault::{Fault, require};
use crate::Side;
use crate::harness::generate::Random;
use crate::harness::instance::{Answer, Coded, Exact, Instance, Point, by_position};
use crate::model::Tuning;

struct Outcome {
    /// `None` if infeasible.
    cost: Option<Exact>,
    allowance: Exact,
    /// The pairs, with identical points not told apart.
    pairs: Vec<[Point; 2]>,
}

fn outcome_as<P: Coded>(instance: &Instance, tuning: Tuning) -> Outcome {
    let matching = instance.columns::<P>().problem().tuned(tuning).solve().ok();
    let pairs: Vec<_> = matching.iter().flat_map(|matching| matching.pairs()).collect();
    let ends = |&(s, t): &(usize, usize)| {
        [instance.sides[Side::S][s], instance.sides[Side::T][t]].map(|end| instance.identity(end))
    };
    Outcome {
        allowance: Exact::of_float(
            matching.as_ref().and_then(|found| found.error_bound()).unwrap_or(0.0),
        ),
        pairs: pairs.iter().map(ends).collect(),
        cost: matching.and_then(|_| Answer::Pairs(pairs).cost(instance)),
    }
}

fn outcome(instance: &Instance) -> Outcome {
    by_position!(outcome_as(instance, Tuning::FASTEST))
}

pub(super) fn metamorphic(instance: &Instance) -> Result<(), Fault> {
    let original = outcome(instance);
    let require_cost = |changed: &Instance, times: usize, cause: &'static str| {
        let expected = original.cost.map(|cost| (1..times).fold(cost, |sum, _| sum + cost));
        let agrees = match (outcome(changed).cost, expected) {
            (Some(cost), Some(expected)) => cost.distance(expected) <= original.allowance,
            (cost, expected) => cost == expected,
        };
        require!(agrees, WrongCost, cause);
        Ok(())
    };

    require_cost(
        &instance.with_each(|point| point.position = !point.position),
        1,
        "mirroring changes the cost",
    )?;
    let mut swapped = instance.clone();
    swapped.sides.reverse();
    require_cost(&swapped, 1, "swapping the sides changes the cost")?;

    let positions = instance.points().map(|point| point.position);
    if let (false, Some(low), Some(high)) =
        (instance.floats, positions.clone().min(), positions.max())
    {
        for shift in [i64::MIN.wrapping_sub(low), i64::MAX.wrapping_sub(high)] {
            let shifted =
                instance.with_each(|point| point.position = point.position.wrapping_add(shift));
            require_cost(&shifted, 1, "shifting changes the cost")?;
        }
        if low.checked_mul(7).and(high.checked_mul(7)).is_some() {
            require_cost(
                &instance.with_each(|point| point.position *= 7),
                7,
                "scaling does not scale the cost",
            )?;
        }
    }

    let mut permuted = instance.clone();
    permuted.sides.iter_mut().for_each(|side| Random::new(1).shuffle(side));
    require!(
        outcome(&permuted).pairs == original.pairs,
        BrokenPromise,
        "shuffling the rows changes the pairs"
    );
    permuted.sides.iter_mut().for_each(|side| side.sort_by_key(|point| point.position));
    require!(
        outcome(&permuted).pairs == original.pairs,
        BrokenPromise,
        "sorting the rows changes the pairs"
    );
    let threaded = by_position!(outcome_as(
        instance,
        Tuning { threads_from: instance.len(), ..Tuning::EAGER }
    ));
    require!(threaded.pairs == original.pairs, BrokenPromise, "threads change the pairs");

    for stride in [1, 3] {
        let mut raised = (0..stride).cycle();
        let loosened = instance.with_each(|point| {
            point.bounds.capacity =
                point.bounds.capacity.saturating_add(u32::from(raised.next() == Some(0)));
        });
        if let (true, Some(cost)) = (loosened.is_valid(), original.cost) {
            let is_no_dearer =
                outcome(&loosened).cost.is_some_and(|looser| looser <= cost + original.allowance);
            require!(is_no_dearer, WrongCost, "more capacity costs more");
        }
    }
    Ok(())
}
