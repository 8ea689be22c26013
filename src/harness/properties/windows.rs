//! Everything that must hold of an instance with a window, soft demands or a pair count.

use super::agreement::{differential, exhaustive};
use super::certificate::certificate;
use super::classic::classic;
use super::fault::{Fault, require};
use super::floats::floats;
use super::metamorphic::{metamorphic, outcome};
use crate::Side;
use crate::exact::ENDLESS;
use crate::harness::instance::{End, Instance};
use crate::model::{Demands, Reach, Terms};

/// Up to this size the slow properties take a millisecond or so.
pub(super) const FEW_POINTS: usize = 7;

pub(super) fn windows(instance: &Instance) -> Result<(), Fault> {
    differential(instance)?;
    if instance.len() <= FEW_POINTS {
        exhaustive(instance)?;
        certificate(instance)?;
        floats(instance)?;
    }
    if !instance.terms.is_plain() {
        classic(instance)?;
    }
    metamorphic(instance)?;
    laws_of_width(instance)?;
    laws_of_demand(instance)
}

fn laws_of_width(instance: &Instance) -> Result<(), Fault> {
    let original = outcome(instance);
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
            let widened = outcome(&instance.with_terms(|terms| *end.of(terms) = wider));
            require!(widened.is_as_good_as(&original), WrongCost, "a wider window does worse");
            let meets_no_less =
                widened.aims.zip(original.aims).is_none_or(|(a, b)| a.unmet <= b.unmet);
            require!(meets_no_less, WrongCost, "a wider window matches fewer");
        }
    }
    if !instance.floats && original.aims.is_some() {
        let longest = |from: Side| {
            let forward = original
                .pairs
                .iter()
                .filter(|ends| ends[from].position < ends[from.other()].position);
            forward.map(|[s, t]| s.position.abs_diff(t.position)).max().unwrap_or(0)
        };
        let reach = Reach { before: longest(Side::T), after: longest(Side::S), ..Reach::ENDLESS };
        let snug = outcome(&instance.with_terms(|terms| terms.reach = reach));
        // Unless both are plain lengths, it may let in pairs that were out of reach.
        require!(
            snug.is_as_good_as(&original)
                && (instance.has_shaped_window() || original.is_as_good_as(&snug)),
            WrongCost,
            "a window that ends at the longest pairs does worse"
        );
    }

    // An endless window is no option at all, and would not reach the windowed sweep. These do.
    let plain = outcome(&instance.with_terms(|terms| *terms = Terms::PLAIN));
    let widest = if instance.floats { f64::MAX.to_bits() } else { ENDLESS - 1 };
    let is_all_in_reach = |wide: &Instance| {
        let [in_s, in_t] = Side::BOTH.map(|side| extremes(wide, side));
        in_s.iter().flatten().all(|&s| in_t.iter().flatten().all(|&t| wide.is_in_reach(s, t)))
    };
    let reach = Reach { before: widest, after: widest, ..Reach::ENDLESS };
    let wide = instance.with_terms(|terms| *terms = Terms { reach, ..Terms::PLAIN });
    if is_all_in_reach(&wide) {
        require!(
            outcome(&wide).ties_with(&plain),
            WrongCost,
            "a window that shuts nothing out changes the optimum"
        );
    }
    if plain.aims.is_some() {
        let soft =
            instance.with_terms(|terms| *terms = Terms { demands: Demands::Soft, ..Terms::PLAIN });
        require!(
            outcome(&soft).ties_with(&plain),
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
    let [hard, soft] = [Demands::Hard, Demands::Soft]
        .map(|demands| outcome(&instance.with_terms(|terms| terms.demands = demands)));
    let is_all_met = soft.aims.is_some_and(|aims| aims.unmet == 0);
    let agree = if is_all_met { hard.ties_with(&soft) } else { hard.aims.is_none() };
    require!(agree, WrongFeasibility, "hard demands differ from soft ones that are all met");

    let free = outcome(&instance.with_terms(|terms| terms.pair_count = None));
    require!(
        free.is_as_good_as(&outcome(instance)),
        WrongCost,
        "fixing the number of pairs does better"
    );
    let counted = instance.with_terms(|terms| terms.pair_count = Some(free.pairs.len()));
    if counted.suits_sweeps() {
        require!(
            outcome(&counted).ties_with(&free),
            WrongCost,
            "asking for the optimum's own count changes it"
        );
    }
    Ok(())
}
