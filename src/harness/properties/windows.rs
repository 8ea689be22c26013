//! Everything that must hold of an instance with a window, soft demands or a pair count.

use super::agreement::{against_problem, certified, nearest_agrees};
use super::certificate::{potentials, prices};
use super::classic::classic;
use super::default_aim::default_aim;
use super::fault::{Fault, require};
use super::floats::{floats, in_tenths};
use super::judge::Solver::{Network, Sweeps};
use super::metamorphic::Outcome;
use crate::Side;
use crate::exact::ENDLESS;
use crate::harness::instance::{Case, End, Instance, case};
use crate::model::{Demands, Reach, Terms};

/// Up to this size the slow properties take a millisecond or so.
const FEW_POINTS: usize = 7;
/// Above this size the solvers judge each other, for the flow reference is slow.
const MOST_POINTS_FOR_ALL: usize = 80;

/// For an instance that suits the sweeps.
pub(super) fn windows(instance: &Instance) -> Result<(), Fault> {
    Sweeps.against_flow(instance)?;
    if instance.len() <= FEW_POINTS {
        Sweeps.against_search(instance)?;
        potentials(instance)?;
        floats(instance)?;
    }
    if !instance.terms.is_plain() {
        classic(instance)?;
    }
    Sweeps.metamorphic(instance)?;
    default_aim(instance)?;
    laws_of_width(instance)?;
    laws_of_demand(instance)
}

/// Relative and shifted windows and replacement add no law of their own. An instance meets those of
/// every solver that takes it, and reads back from its case file.
pub(super) fn in_every_solver(instance: &Instance) -> Result<(), Fault> {
    let read = Case::read("input", case::text(instance, &[]).as_bytes());
    let is_same = read.is_ok_and(|case| case.instance == *instance);
    require!(is_same, Misread, "a written case reads back otherwise");
    if instance.len() > MOST_POINTS_FOR_ALL {
        if instance.suits_sweeps() {
            certified(instance)?;
        }
        return match instance.space.is_line() {
            true => against_problem(instance),
            false => Network.metamorphic(instance),
        };
    }
    if instance.suits_sweeps() {
        windows(instance)?;
    } else {
        default_aim(instance)?;
    }
    Network.against_flow(instance)?;
    nearest_agrees(instance)?;
    if instance.len() <= FEW_POINTS {
        Network.against_search(instance)?;
        prices(instance)?;
        if !instance.floats && instance.space.is_line() {
            in_tenths(instance, |it| Network.against_flow(it))?;
        }
    }
    Network.metamorphic(instance)
}

/// The instance under other terms, and what comes of it.
fn under(
    instance: &Instance,
    change: impl FnOnce(&mut Terms),
) -> Result<(Instance, Outcome), Fault> {
    let changed = instance.with_terms(change);
    Sweeps.outcome(&changed).map(|outcome| (changed, outcome))
}

fn laws_of_width(instance: &Instance) -> Result<(), Fault> {
    let original = Sweeps.outcome(instance)?;
    for end in End::BOTH {
        let code = *end.of(&mut { instance.terms });
        // The next code up is the next length, except past the greatest float.
        let next = if end.shape(&mut { instance.terms }).is_negative {
            code - 1
        } else if instance.floats && code == f64::MAX.to_bits() {
            ENDLESS
        } else {
            code.saturating_add(1)
        };
        for wider in [next, ENDLESS] {
            let (wide, widened) = under(instance, |terms| *end.of(terms) = wider)?;
            require!(wide.is_as_good(&widened, &original), WrongCost, "a wider window does worse");
            let [now, before] =
                [&widened, &original].map(|it| it.as_ref().map(|it| wide.aims(&it.pairs).unmet));
            require!(before.is_none() || now <= before, WrongCost, "a wider window matches fewer");
        }
    }
    if let Some(found) = original.as_ref().filter(|_| !instance.floats) {
        let longest = |from: Side| {
            let position =
                |side: Side, &(s, t): &(usize, usize)| instance.side(side)[[s, t][side]].position;
            let ends =
                found.pairs.iter().map(|pair| [from, from.other()].map(|it| position(it, pair)));
            ends.filter(|[from, to]| from < to)
                .map(|[from, to]| to.abs_diff(from))
                .max()
                .unwrap_or(0)
        };
        let reach = Reach { before: longest(Side::T), after: longest(Side::S), ..Reach::ENDLESS };
        let (snug, outcome) = under(instance, |terms| terms.reach = reach)?;
        // Unless both are plain lengths, it may let in pairs that were out of reach.
        require!(
            snug.is_as_good(&outcome, &original)
                && (instance.has_shaped_window() || snug.is_as_good(&original, &outcome)),
            WrongCost,
            "a window that ends at the longest pairs does worse"
        );
    }

    // An endless window is no option at all, and would not reach the windowed sweep. These do.
    let (plain, best) = under(instance, |terms| *terms = Terms::PLAIN)?;
    let widest = if instance.floats { f64::MAX.to_bits() } else { ENDLESS - 1 };
    let is_all_in_reach = |wide: &Instance| {
        let [in_s, in_t] = Side::BOTH.map(|side| extremes(wide, side));
        in_s.iter().flatten().all(|&s| in_t.iter().flatten().all(|&t| wide.is_in_reach(s, t)))
    };
    let reach = Reach { before: widest, after: widest, ..Reach::ENDLESS };
    let wide = instance.with_terms(|terms| *terms = Terms { reach, ..Terms::PLAIN });
    if is_all_in_reach(&wide) {
        require!(
            plain.are_tied(&Sweeps.outcome(&wide)?, &best),
            WrongCost,
            "a window that shuts nothing out changes the optimum"
        );
    }
    if best.is_some() {
        let (_, soft) = under(&plain, |terms| terms.demands = Demands::Soft)?;
        require!(
            plain.are_tied(&soft, &best),
            WrongCost,
            "soft demands that can all be met change the optimum"
        );
    }
    Ok(())
}

/// The indices of a side's lowest point and its highest.
fn extremes(instance: &Instance, side: Side) -> [Option<usize>; 2] {
    let (points, indices) = (instance.side(side), 0..instance.side(side).len());
    let position = |&index: &usize| points[index].position;
    [indices.clone().min_by_key(position), indices.max_by_key(position)]
}

fn laws_of_demand(instance: &Instance) -> Result<(), Fault> {
    let (hard, if_hard) = under(instance, |terms| terms.demands = Demands::Hard)?;
    let (soft, if_soft) = under(instance, |terms| terms.demands = Demands::Soft)?;
    let is_all_met = if_soft.as_ref().is_some_and(|it| soft.aims(&it.pairs).unmet == 0);
    let agree = if is_all_met { hard.are_tied(&if_hard, &if_soft) } else { if_hard.is_none() };
    require!(agree, WrongFeasibility, "hard demands differ from soft ones that are all met");

    let (free, best) = under(instance, |terms| terms.pair_count = None)?;
    let is_no_worse = free.is_as_good(&best, &Sweeps.outcome(instance)?);
    require!(is_no_worse, WrongCost, "fixing the number of pairs does better");
    let pairs = best.as_ref().map_or(0, |it| it.pairs.len());
    let counted = instance.with_terms(|terms| terms.pair_count = Some(pairs));
    if counted.suits_sweeps() {
        let is_same = free.are_tied(&Sweeps.outcome(&counted)?, &best);
        require!(is_same, WrongCost, "asking for the optimum's own count changes it");
    }
    Ok(())
}
