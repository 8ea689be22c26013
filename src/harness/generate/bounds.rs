//! Each family's demands and capacities.
//!
//! Bounds drawn independently would leave most small instances infeasible, so they are adjusted
//! afterwards, by no more than feasibility needs.

use super::Family;
use super::family::{Draw, Variation, outbid_block};
use crate::Side;
use crate::harness::instance::Instance;
use crate::model::Bounds;
use crate::model::points::UNLIMITED;

/// One byte is two choices of sixteen, so that a mutation can change either and keep the other.
pub(super) fn of_point(family: Family, variation: Variation, side: Side, byte: u8) -> Bounds {
    // `size` says how large a bound is, and `role` whether this point is an exception in its
    // family.
    let (size, role) = (u32::from(byte % 16), u32::from(byte / 16));
    let small = 1 + size % variation.largest_capacity();
    let one_in_four = role % 4 == 3;
    let (demand, capacity) = match (family, side) {
        // `adjust` hands out these families' capacity.
        (Family::Tight | Family::OneShort, Side::S)
        | (Family::OneLarge | Family::Outbid | Family::Pivot, _) => (1, 1),
        (Family::Unlimited, _) => (1, UNLIMITED),
        // Each point of S faces about twenty of T.
        (Family::Lopsided, Side::S) => (1, 12 * small),
        // The two largest capacities, where a sum or a cast would overflow.
        (Family::Extreme, _) if one_in_four => (1, UNLIMITED - size % 2),
        // One point in sixteen is optional.
        (Family::Extreme | Family::Floats, _) if role == 14 => (0, small),
        // Half are optional. Three in eight of those get one less, and so at times a capacity of 0.
        (Family::Optional, _) if role % 2 == 1 => (0, small - u32::from(role > 10)),
        (Family::OneToK, Side::S) => {
            let (demand, spare) = (1 + size % 3, role % 3);
            (demand, demand + spare)
        }
        (Family::OneToK, Side::T) => (u32::from(one_in_four), 1),
        (Family::Events | Family::Chain, Side::S) => (1, 1),
        (Family::Events | Family::Chain, Side::T) => (0, 1),
        (Family::NoData, Side::T) => (0, small),
        (Family::Crowded, _) => (1, 1 + small),
        _ => (1, small),
    };
    Bounds { demand, capacity }
}

/// Gives the families their totals: exactly enough capacity, one short, or at least enough.
pub(super) fn adjust(family: Family, instance: &mut Instance, draws: &[Draw]) {
    if instance.sides.iter().any(Vec::is_empty) {
        return;
    }
    let pick = |nth: usize, among: usize| (draws[nth].place % among as u64) as usize;
    let [in_s, in_t] = instance.sides.each_ref().map(Vec::len);
    match family {
        Family::OneShort if draws.len() == 2 => {
            instance.sides[Side::S][0].bounds = Bounds::default()
        }
        Family::Tight | Family::OneShort => {
            // S must be the smaller side: capacities of 1 would otherwise exceed T's demands.
            let short = usize::from(family == Family::OneShort);
            let [s, t] = &mut instance.sides;
            t.extend(s.drain(in_s.min((in_s + in_t - short) / 2)..));
            for nth in 0..t.len() - s.len() - short {
                let lucky = pick(nth, s.len());
                s[lucky].bounds.capacity += 1;
            }
        }
        Family::OneLarge => {
            let smaller = &mut instance.sides[if in_t < in_s { Side::T } else { Side::S }];
            smaller[pick(0, in_s.min(in_t))].bounds.capacity = draws.len() as u32;
        }
        Family::Outbid => {
            let block = outbid_block(draws.len()) as u32;
            for (point, demand) in
                instance.sides[Side::S].iter_mut().zip([0, block - 3].iter().cycle())
            {
                point.bounds = Bounds { demand: *demand, capacity: block };
            }
        }
        Family::Pivot => {
            // The run is S S T S T S T T. Its middle two may have a second partner, as may all later rows.
            for (side, middle) in instance.sides.iter_mut().zip([2, 1]) {
                let roomy =
                    side.iter_mut().enumerate().filter(|&(nth, _)| nth == middle || nth >= 4);
                roomy.for_each(|(_, point)| point.bounds.capacity = 2);
            }
        }
        Family::OneToK => {
            let mut excess = instance.shortfall(Side::T);
            for point in &mut instance.sides[Side::S] {
                let cut = excess.min(point.bounds.demand.into());
                point.bounds.demand -= cut as u32;
                excess -= cut;
            }
        }
        _ => {}
    }
    if family != Family::OneShort {
        for side in Side::BOTH {
            let raise = instance.shortfall(side).div_ceil(instance.side(side).len() as u64);
            instance.sides[side].iter_mut().for_each(|point| point.bounds.capacity += raise as u32);
        }
    }
}
