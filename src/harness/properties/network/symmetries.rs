//! Changes to an instance whose effect on the network solver's result is known without a reference.

use std::mem::swap;

use super::agreement::{allowance, require_verdict};
use crate::Side;
use crate::exact::ENDLESS;
use crate::harness::instance::{Aims, Coded, Exact, Instance, by_position};
use crate::harness::properties::fault::{Fault, require};
use crate::harness::properties::judge::require_valid;
use crate::model::random::Random;
use crate::model::{Reach, Tuning};

struct Found {
    pairs: Vec<(usize, usize)>,
    /// How far from the optimum they may be.
    allowance: Exact,
}

/// `None` if infeasible.
fn solved(instance: &Instance) -> Result<Option<Found>, Fault> {
    fn solve<P: Coded>(instance: &Instance) -> Result<Option<Found>, Fault> {
        // No change here alters the number of points, so an instance keeps its tuning.
        let tuning = if instance.len().is_multiple_of(3) { Tuning::FASTEST } else { Tuning::EAGER };
        let result = instance.columns::<P>().network().tuned(tuning).solve();
        Ok(require_verdict(&result)?.map(|matching| Found {
            pairs: matching.pairs().collect(),
            allowance: allowance(instance, matching),
        }))
    }
    by_position!(solve(instance))
}

/// Whether `own` is a matching of the instance, and as good as `other` to within rounding.
fn is_as_good(instance: &Instance, own: &Option<Found>, other: &Option<Found>) -> bool {
    let (Some(own), Some(other)) = (own, other) else { return other.is_none() };
    // A constant column makes a length on the line a root, but a whole one. Its slack is no cost.
    let slack = if instance.has_float_costs() { own.allowance } else { Exact::default() };
    require_valid(instance, &own.pairs).is_ok()
        && instance.aims(&own.pairs) <= instance.aims(&other.pairs) + Aims::costing(slack)
}

fn changed(instance: &Instance, change: impl FnOnce(&mut Instance)) -> Instance {
    let mut changed = instance.clone();
    change(&mut changed);
    changed
}

pub(crate) fn symmetries(instance: &Instance) -> Result<(), Fault> {
    let original = solved(instance)?;
    let require_tie = |found: Option<Found>, cause: &'static str| {
        let ties =
            is_as_good(instance, &found, &original) && is_as_good(instance, &original, &found);
        require!(ties, WrongCost, cause);
        Ok(())
    };
    for (same, cause) in equivalents(instance) {
        if same.is_valid() {
            require_tie(solved(&same)?, cause)?;
        }
    }

    // A share is of S's position, so it tells the sides apart.
    if !instance.has_share() {
        let mut swapped = solved(&changed(instance, swap_sides))?;
        swapped.iter_mut().flat_map(|it| &mut it.pairs).for_each(|(s, t)| swap(s, t));
        require_tie(swapped, "swapping the sides changes the cost")?;
    }

    require_blind_to_row_order(instance, &original)?;
    for (looser, cause) in loosened(instance) {
        require!(is_as_good(&looser, &solved(&looser)?, &original), WrongCost, cause);
    }
    Ok(())
}

fn swap_sides(instance: &mut Instance) {
    instance.turn_window();
    instance.sides.reverse();
    instance.space.further.iter_mut().for_each(|column| column.reverse());
    instance.space.conditions.iter_mut().for_each(|column| column.reverse());
}

/// Instances in which every pair has the same cost and reach, each with what it would mean to differ.
fn equivalents(instance: &Instance) -> Vec<(Instance, &'static str)> {
    let mut all = Vec::new();
    let mut add =
        |cause, change: &dyn Fn(&mut Instance)| all.push((changed(instance, change), cause));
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
    if instance.space.further.len() < crate::harness::instance::Space::MOST_FURTHER {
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
    if !instance.floats {
        add("shifting the columns changes the cost", &|it| {
            if !it.has_share() {
                shift(it.sides.iter_mut().flatten().map(|point| &mut point.position), i64::MAX);
            }
            for column in &mut it.space.further {
                shift(column.iter_mut().flatten(), i64::MIN);
            }
        });
    }
    all
}

/// Moves integers together until one of them is at this `end` of their type.
fn shift<'a>(values: impl Iterator<Item = &'a mut i64>, end: i64) {
    let values: Vec<&mut i64> = values.collect();
    let nearest = values.iter().map(|it| **it).min_by_key(|value| value.abs_diff(end));
    let step = end.wrapping_sub(nearest.unwrap_or(0));
    values.into_iter().for_each(|value| *value = value.wrapping_add(step));
}

fn require_blind_to_row_order(instance: &Instance, original: &Option<Found>) -> Result<(), Fault> {
    let mut order = instance.indices();
    order.iter_mut().for_each(|side| Random::new(1).shuffle(side));
    let shuffled = changed(instance, |it| it.select(&order));
    let rows = |instance: &Instance, found: &Option<Found>| {
        let ends = |&(s, t): &(usize, usize)| [instance.row(Side::S, s), instance.row(Side::T, t)];
        found.as_ref().map(|found| Vec::from_iter(found.pairs.iter().map(ends)))
    };
    let is_same = rows(&shuffled, &solved(&shuffled)?) == rows(instance, original);
    require!(is_same, BrokenPromise, "shuffling the rows changes the pairs");
    Ok(())
}

/// Instances that allow every matching of this one, each with what it would mean to do worse.
fn loosened(instance: &Instance) -> Vec<(Instance, &'static str)> {
    let mut all = Vec::new();
    let mut add =
        |cause, change: &dyn Fn(&mut Instance)| all.push((changed(instance, change), cause));
    add("more capacity costs more", &|it| {
        for point in it.sides.iter_mut().flatten().step_by(2) {
            point.bounds.capacity = point.bounds.capacity.saturating_add(1);
        }
    });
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
