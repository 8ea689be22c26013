//! Changes to an instance whose effect on the result is known without a reference.

use super::fault::{Fault, require};
use crate::Side;
use crate::harness::instance::{Aims, Coded, Exact, Instance, Point, by_position};
use crate::model::Tuning;
use crate::model::random::Random;

pub(super) struct Outcome {
    /// `None` if infeasible.
    pub aims: Option<Aims<Exact>>,
    allowance: Exact,
    /// The pairs, with identical points not told apart.
    pub pairs: Vec<[Point; 2]>,
}

impl Outcome {
    /// Whether this is at least as good as `other`, to within rounding. Infeasible is worst.
    pub fn is_as_good_as(&self, other: &Outcome) -> bool {
        let allowance = Aims::costing(self.allowance.max(other.allowance));
        other.aims.is_none_or(|theirs| self.aims.is_some_and(|own| own <= theirs + allowance))
    }

    pub fn ties_with(&self, other: &Outcome) -> bool {
        self.is_as_good_as(other) && other.is_as_good_as(self)
    }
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
        aims: matching.map(|_| instance.aims(&pairs)),
    }
}

pub(super) fn outcome(instance: &Instance) -> Outcome {
    by_position!(outcome_as(instance, Tuning::FASTEST))
}

pub(super) fn metamorphic(instance: &Instance) -> Result<(), Fault> {
    let original = outcome(instance);
    let require_cost = |changed: &Instance, times: i64, cause: &'static str| {
        let aims = original.aims.map(|aims| Aims { cost: aims.cost * times, ..aims });
        let expected = Outcome { aims, allowance: original.allowance, pairs: Vec::new() };
        require!(outcome(changed).ties_with(&expected), WrongCost, cause);
        Ok(())
    };

    if let Some(mirrored) = instance.mirrored() {
        require_cost(&mirrored, 1, "mirroring changes the cost")?;
    }
    // A share is of S's position, so it tells the sides apart, and a shift changes it.
    let is_fixed = !instance.has_share();
    if is_fixed {
        let mut swapped = instance.clone();
        swapped.turn_window();
        swapped.sides.reverse();
        require_cost(&swapped, 1, "swapping the sides changes the cost")?;
    }

    let positions = instance.points().map(|point| point.position);
    if let (false, Some(low), Some(high)) =
        (instance.floats, positions.clone().min(), positions.max())
    {
        let shifts = [i64::MIN.wrapping_sub(low), i64::MAX.wrapping_sub(high)];
        for shift in shifts.into_iter().filter(|_| is_fixed) {
            let shifted =
                instance.with_each(|point| point.position = point.position.wrapping_add(shift));
            require_cost(&shifted, 1, "shifting changes the cost")?;
        }
        let penalty_fits = instance.penalty().is_none_or(|cost| cost.checked_mul(7).is_some());
        let ends_fit = !instance.has_shaped_window()
            || instance.window_ends().iter().flatten().all(|&end| end <= (i64::MAX / 7) as u64);
        if low.checked_mul(7).and(high.checked_mul(7)).is_some() && penalty_fits && ends_fit {
            let mut scaled = instance.with_each(|point| point.position *= 7);
            scaled.change_lengths(|length| length.saturating_mul(7));
            require_cost(&scaled, 7, "scaling does not scale the cost")?;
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
        if loosened.suits_sweeps() {
            require!(
                outcome(&loosened).is_as_good_as(&original),
                WrongCost,
                "more capacity costs more"
            );
        }
    }
    Ok(())
}
