//! Changes to an instance whose effect on the result is known without a reference.

use std::mem::swap;

use super::fault::{Fault, require};
use super::judge::{Solver, allowance, require_valid, require_verdict};
use crate::exact::ENDLESS;
use crate::harness::instance::{Aims, Coded, Exact, Instance, Space, by_position};
use crate::model::random::Random;
use crate::model::{Reach, Tuning};
use crate::{Error, Matching, Side};

#[derive(PartialEq)]
pub(super) struct Found {
    pub pairs: Vec<(usize, usize)>,
    /// How far from the optimum they may be.
    allowance: Exact,
}

/// `None` if infeasible.
pub(super) type Outcome = Option<Found>;

/// Changed instances, each with what it would mean to break the rule for it.
type Changes = Vec<(Instance, &'static str)>;

impl Instance {
    /// Whether `own` is a matching of this, and as good as `other` to within rounding.
    pub(super) fn is_as_good(&self, own: &Outcome, other: &Outcome) -> bool {
        let (Some(own), Some(other)) = (own, other) else { return other.is_none() };
        // A constant column makes a length on the line a root, but a whole one. Its slack is no cost.
        let slack = if self.has_float_costs() { own.allowance } else { Exact::default() };
        require_valid(self, &own.pairs).is_ok()
            && self.aims(&own.pairs) <= self.aims(&other.pairs) + Aims::costing(slack)
    }

    pub(super) fn are_tied(&self, one: &Outcome, other: &Outcome) -> bool {
        self.is_as_good(one, other) && self.is_as_good(other, one)
    }

    fn changed(&self, change: impl FnOnce(&mut Instance)) -> Instance {
        let mut changed = self.clone();
        change(&mut changed);
        changed
    }
}

impl Solver {
    pub fn outcome(self, instance: &Instance) -> Result<Outcome, Fault> {
        // No change alters the number of points, so an instance keeps its tuning.
        let is_eager = self == Solver::Network && !instance.len().is_multiple_of(3);
        self.tuned_outcome(instance, if is_eager { Tuning::EAGER } else { Tuning::FASTEST })
    }

    fn tuned_outcome(self, instance: &Instance, tuning: Tuning) -> Result<Outcome, Fault> {
        fn found<P: Coded>(
            instance: &Instance,
            result: Result<Matching<P>, Error>,
        ) -> Result<Outcome, Fault> {
            let found = |it: &Matching<P>| Found {
                pairs: it.pairs().collect(),
                allowance: allowance(instance, it),
            };
            Ok(require_verdict(&result)?.map(found))
        }
        fn solve<P: Coded>(
            instance: &Instance,
            solver: Solver,
            tuning: Tuning,
        ) -> Result<Outcome, Fault> {
            let columns = instance.columns::<P>();
            match solver {
                Solver::Sweeps => found(instance, columns.problem().tuned(tuning).solve()),
                Solver::Network => found(instance, columns.network().tuned(tuning).solve()),
            }
        }
        by_position!(solve(instance, self, tuning))
    }

    fn takes(self, instance: &Instance) -> bool {
        if self == Solver::Sweeps { instance.suits_sweeps() } else { instance.is_valid() }
    }

    pub fn metamorphic(self, instance: &Instance) -> Result<(), Fault> {
        let original = self.outcome(instance)?;
        let is_taken = |(changed, _): &(Instance, _)| changed != instance && self.takes(changed);
        for (same, cause) in equivalents(instance).into_iter().filter(is_taken) {
            require!(instance.are_tied(&self.outcome(&same)?, &original), WrongCost, cause);
        }
        for (looser, cause) in loosened(instance).into_iter().filter(is_taken) {
            require!(looser.is_as_good(&self.outcome(&looser)?, &original), WrongCost, cause);
        }
        // A share is of S's position, so it tells the sides apart.
        if !instance.has_share() {
            let mut swapped = self.outcome(&instance.changed(swap_sides))?;
            swapped.iter_mut().flat_map(|it| &mut it.pairs).for_each(|(s, t)| swap(s, t));
            require!(
                instance.are_tied(&swapped, &original),
                WrongCost,
                "swapping the sides changes the cost"
            );
        }
        self.require_blind_to_row_order(instance, &original)?;
        // The network solver's tuning chooses among optima, so its threads are tested elsewhere.
        if self == Solver::Sweeps {
            let threaded = self.tuned_outcome(
                instance,
                Tuning { threads_from: instance.len(), ..Tuning::EAGER },
            )?;
            require!(threaded == original, BrokenPromise, "threads change the pairs");
        }
        Ok(())
    }

    fn require_blind_to_row_order(
        self,
        instance: &Instance,
        original: &Outcome,
    ) -> Result<(), Fault> {
        let rows = |instance: &Instance, found: &Outcome| {
            let ends =
                |&(s, t): &(usize, usize)| [instance.row(Side::S, s), instance.row(Side::T, t)];
            found.as_ref().map(|found| Vec::from_iter(found.pairs.iter().map(ends)))
        };
        let mut shuffled = instance.indices();
        shuffled.iter_mut().for_each(|side| Random::new(1).shuffle(side));
        let mut sorted = shuffled.clone();
        for (order, points) in sorted.iter_mut().zip(&instance.sides) {
            order.sort_by_key(|&index| points[index].position);
        }
        let expected = rows(instance, original);
        for (order, cause) in [
            (shuffled, "shuffling the rows changes the pairs"),
            (sorted, "sorting the rows changes the pairs"),
        ] {
            let reordered = instance.changed(|it| it.select(&order));
            require!(
                rows(&reordered, &self.outcome(&reordered)?) == expected,
                BrokenPromise,
                cause
            );
        }
        Ok(())
    }
}

fn swap_sides(instance: &mut Instance) {
    instance.turn_window();
    instance.sides.reverse();
    instance.space.further.iter_mut().for_each(|column| column.reverse());
    instance.space.conditions.iter_mut().for_each(|column| column.reverse());
}

/// Instances with the same optimal pairs.
fn equivalents(instance: &Instance) -> Changes {
    let mut all = Vec::new();
    let mut add =
        |cause, change: &dyn Fn(&mut Instance)| all.push((instance.changed(change), cause));
    // `!` negates a float's code, and mirrors an integer without overflow.
    add("reflecting every other column changes the cost", &|it| {
        *it = it.mirrored().unwrap_or_else(|| it.clone());
        let further = it.space.further.iter_mut().skip(1).step_by(2);
        further.flatten().flatten().for_each(|code| *code = !*code);
    });
    add("reflecting the spans changes the cost", &|it| {
        let spans = it.space.conditions.iter_mut().flatten().flatten();
        spans.for_each(|span| *span = [!span[1], !span[0]]);
    });
    // At the limit, one more column would make the problem invalid.
    if instance.space.further.len() < Space::MOST_FURTHER {
        add("a constant column changes the cost", &|it| {
            it.space.further.insert(0, it.column_of(|_, _| it.code_of(7)));
        });
    }
    add("a condition that always holds changes the cost", &|it| {
        let span = |side: Side, _| [side as i64, side as i64 + 1].map(|end| it.code_of(end));
        it.space.conditions.insert(0, it.column_of(span));
    });
    // Floats are summed in the columns' order, which decides a pair on the radius.
    if !instance.floats || instance.space.radius.is_none() {
        add("permuting the columns changes the cost", &|it| {
            it.space.conditions.reverse();
            it.space.further.reverse();
            if !it.space.further.is_empty() && !it.has_window() {
                it.swap_position_with(0);
            }
        });
    }
    for end in [i64::MIN, i64::MAX].into_iter().filter(|_| !instance.floats) {
        add("shifting the columns changes the cost", &|it| {
            // A shift would change a share.
            if !it.has_share() {
                shift(it.sides.iter_mut().flatten().map(|point| &mut point.position), end);
            }
            it.space.further.iter_mut().for_each(|column| shift(column.iter_mut().flatten(), !end));
        });
    }
    all.extend(scaled(instance, 7).map(|it| (it, "scaling changes the optimal pairs")));
    all
}

/// An instance of integers on the line, with every position and length multiplied, if all fit.
fn scaled(instance: &Instance, factor: i64) -> Option<Instance> {
    let times = factor.cast_unsigned();
    let most_end =
        if instance.has_shaped_window() { (i64::MAX / factor).cast_unsigned() } else { u64::MAX };
    let fits = !instance.floats
        && instance.space.is_line()
        && instance.points().all(|point| point.position.checked_mul(factor).is_some())
        && instance.penalty().is_none_or(|cost| cost.checked_mul(times).is_some())
        && instance.window_ends().iter().flatten().all(|&end| end <= most_end);
    let mut scaled = fits.then(|| instance.with_each(|point| point.position *= factor))?;
    scaled.change_lengths(|length| length.saturating_mul(times));
    Some(scaled)
}

/// Moves integers together until one of them is at this `end` of their type.
fn shift<'a>(values: impl Iterator<Item = &'a mut i64>, end: i64) {
    let values: Vec<&mut i64> = values.collect();
    let nearest = values.iter().map(|it| **it).min_by_key(|value| value.abs_diff(end));
    let step = end.wrapping_sub(nearest.unwrap_or(0));
    values.into_iter().for_each(|value| *value = value.wrapping_add(step));
}

/// Instances that allow every matching of this one.
fn loosened(instance: &Instance) -> Changes {
    let mut all = Vec::new();
    let mut add =
        |cause, change: &dyn Fn(&mut Instance)| all.push((instance.changed(change), cause));
    for stride in 1..=3 {
        add("more capacity costs more", &|it| {
            for point in it.sides.iter_mut().flatten().step_by(stride) {
                point.bounds.capacity = point.bounds.capacity.saturating_add(1);
            }
        });
    }
    if let Some(code) = instance.space.radius {
        // The next code up is the next length, except past the greatest.
        let greatest = if instance.floats { f64::MAX.to_bits() } else { ENDLESS - 1 };
        add("a larger radius does worse", &|it| {
            it.space.radius = (code < greatest).then(|| code + 1)
        });
        add("no radius does worse", &|it| it.space.radius = None);
    }
    if instance.has_window() {
        add("no window does worse", &|it| it.terms.reach = Reach::ENDLESS);
    }
    if !instance.space.conditions.is_empty() {
        add("one condition fewer does worse", &|it| _ = it.space.conditions.pop());
        add("spans with no end do worse", &|it| {
            let last = it.space.span_ends_mut().map(|code| *code).max().unwrap_or(0);
            it.space.conditions[0][Side::T].iter_mut().for_each(|span| span[1] = last);
        });
    }
    all
}
