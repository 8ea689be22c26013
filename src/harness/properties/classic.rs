//! Each of the paper's algorithms is exact inside its domain, and refuses outside it.

use super::fault::{Fault, require};
use super::judge::{Solver, reference};
use crate::harness::instance::{Answer, Coded, Instance, by_position};
use crate::model::points::UNLIMITED;
use crate::{Algorithm, Error, Obstacle, Side};

/// Few instances lie in the narrower domains, so each is also moved into them.
pub(super) fn classic(instance: &Instance) -> Result<(), Fault> {
    if !instance.terms.is_plain() {
        return by_position!(all_refuse(instance));
    }
    by_position!(all_agree(instance))?;

    let unlimited =
        instance.with_each(|point| (point.bounds.demand, point.bounds.capacity) = (1, UNLIMITED));
    // Handing out the sorted positions side by side leaves one side to the left of the other.
    let mut positions: Vec<i64> = instance.points().map(|point| point.position).collect();
    positions.sort_unstable();
    if instance.len().is_multiple_of(2) {
        positions.reverse();
    }
    let separated = instance.with_each(|point| {
        point.position = positions.pop().unwrap_or_default();
        (point.bounds.demand, point.bounds.capacity) = (1, point.bounds.capacity.max(1));
    });
    for (variant, name) in [(&unlimited, "without capacities"), (&separated, "separated")] {
        by_position!(all_agree(variant))
            .map_err(|fault| Fault { answer: None, ..fault }.under(name))?;
    }
    Ok(())
}

fn all_refuse<P: Coded>(instance: &Instance) -> Result<(), Fault> {
    let columns = instance.columns::<P>();
    for &algorithm in Algorithm::ALL[1..].iter().filter(|&&it| it != Algorithm::Network) {
        let refusal = Error::OutsideDomain { algorithm, obstacle: Obstacle::Options };
        let is_refused = columns.problem().algorithm(algorithm).solve().err() == Some(refusal);
        require!(is_refused, BrokenPromise, "an option is not refused", "by {algorithm}");
    }
    Ok(())
}

fn all_agree<P: Coded>(instance: &Instance) -> Result<(), Fault> {
    let (columns, reference) = (instance.columns::<P>(), reference(instance)?);
    let test = |algorithm: Algorithm| {
        let problem = columns.problem().algorithm(algorithm);
        if reference == Answer::Infeasible || is_in_domain(instance, &columns.positions, algorithm)
        {
            if let Err(Error::OutsideDomain { obstacle: Obstacle::MoreBitsThan(bits), .. }) =
                problem.solve()
            {
                require!(spread(instance) > bits, BrokenPromise, "floats that fit are refused");
                return Ok(());
            }
            return Solver::Sweeps.require_solved(instance, &problem, Some(&reference)).map(drop);
        }
        let is_refused = matches!(problem.solve(), Err(Error::OutsideDomain { .. }));
        // Rounding can make the sides touch, and so bring an instance into a domain.
        require!(
            is_refused || problem.grid.rounds,
            BrokenPromise,
            "an instance outside the domain is not refused"
        );
        Ok(())
    };
    Algorithm::ALL[1..]
        .iter()
        .filter(|&&it| it != Algorithm::Network)
        .try_for_each(|&algorithm| test(algorithm).map_err(|fault| fault.under(algorithm)))
}

fn is_in_domain<P: Coded>(instance: &Instance, [s, t]: &[Vec<P>; 2], algorithm: Algorithm) -> bool {
    let precedes = |left: &[P], right: &[P]| left.iter().all(|a| right.iter().all(|b| a <= b));
    let is_unlimited = |side: Side| {
        instance
            .capacities(side)
            .iter()
            .all(|&capacity| capacity as usize >= instance.side(side.other()).len())
    };
    instance.points().all(|point| point.bounds.demand == 1)
        && match algorithm {
            Algorithm::Sweep | Algorithm::Network | Algorithm::BlockDp => true,
            Algorithm::Separated => precedes(s, t) || precedes(t, s),
            Algorithm::Uncapacitated | Algorithm::Hungarian => {
                Side::BOTH.into_iter().all(is_unlimited)
            }
        }
}

/// An upper bound on the bits of any distance, counted from the lowest bit of any position.
fn spread(instance: &Instance) -> u32 {
    if instance.floats { super::floats::bits_spanned(instance) + 1 } else { u64::BITS }
}
