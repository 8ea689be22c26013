//! Makes a basis of a [`Guess`], however bad that is.
//!
//! Any pairs within the capacities are a flow. A tree for it must hold each arc that is partly used, and have
//! room downward everywhere. The guessed prices only choose among such trees, and no potential comes from them.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::auction::Guess;
use super::basis::{Basis, Link};
use super::jitter::Jitter;
use super::pool::{Arc, NONE, Pool};
use crate::exact::Signed;
use crate::model::network::Network;
use crate::model::{Bounds, Progress};
use crate::{Error, Side};

/// The exact cost of the pair of two slots, if it is in reach.
pub(super) type CostOf<'a, V> = &'a (dyn Fn([u32; 2]) -> Option<V> + Sync);

/// The best way down to a vertex so far.
#[derive(Clone, Copy)]
struct Way<V> {
    /// By the guessed prices.
    length: f64,
    /// Its last link, and what it costs to go down that.
    link: Link,
    cost: V,
}

/// For a problem without a pair count, whose points have these `bounds` by slot.
pub(super) fn start_from<V: Signed>(
    network: &Network,
    (bounds, jitter): ([&[Bounds]; 2], Jitter),
    (mut guess, cost_of): (Guess, CostOf<'_, V>),
    progress: &Progress<'_>,
) -> Result<(Pool<V>, Basis<V>), Error> {
    let mut pairs = std::mem::take(&mut guess.pairs);
    pairs.sort_unstable_by_key(|&(slots, is_used)| (slots, !is_used));
    pairs.dedup_by_key(|(slots, _)| *slots);
    let capacity = |side: Side, slots: [u32; 2]| bounds[side][slots[side] as usize].capacity;
    let mut degrees = network.sizes().map(|size| vec![0; size]);
    pairs.retain_mut(|(slots, is_used)| {
        let has_room = |side: Side| degrees[side][slots[side] as usize] < capacity(side, *slots);
        *is_used = *is_used && Side::BOTH.into_iter().all(has_room) && cost_of(*slots).is_some();
        Side::BOTH
            .into_iter()
            .for_each(|side| degrees[side][slots[side] as usize] += u32::from(*is_used));
        Side::BOTH.into_iter().all(|side| capacity(side, *slots) > 0)
    });

    let (mut pool, ways) = with_units(network, (bounds, jitter), &degrees, &guess);
    pool.arcs.reserve_exact(pairs.len());
    let pieces = Vec::from_iter(pairs.chunks(network.tuning.piece));
    let arc_of = |&(slots @ [s, t], is_used): &([u32; 2], bool)| {
        let (t, cost) = (bounds[Side::S].len() as u32 + t, cost_of(slots)?);
        Some(if is_used { ([t, s], -cost) } else { ([s, t], cost) })
    };
    let arcs_of = |piece: &&[_]| Vec::from_iter(piece.iter().filter_map(arc_of));
    network.tuning.stream(pairs.len(), &pieces, arcs_of, |arcs| {
        arcs.into_iter().for_each(|(ends, cost)| _ = pool.add(ends, cost));
        progress.poll()
    })?;
    let basis = shortest_ways(network, &pool, ways, (&guess, jitter), progress)?;
    Ok((pool, basis))
}

/// A pool with the arcs of the points' units, and for each point any way to it straight from the source.
fn with_units<V: Signed>(
    network: &Network,
    (bounds, jitter): ([&[Bounds]; 2], Jitter),
    degrees: &[Vec<u32>; 2],
    guess: &Guess,
) -> (Pool<V>, Vec<Option<Way<V>>>) {
    let (mut pool, mut ways) = (Pool::new(network.len() + 2), Vec::with_capacity(network.len()));
    let (source, rewards) = (network.len() as u32, network.rewards());
    for side in Side::BOTH {
        for (slot, (&bounds, &degree)) in bounds[side].iter().zip(&degrees[side]).enumerate() {
            let (vertex, mut before, mut way) = (ways.len() as u32, 0, None);
            for (reward, count) in rewards.of_units(bounds) {
                let (flow, reward) =
                    (degree.saturating_sub(before).min(count), jitter.in_fine_steps::<V>(reward));
                let arc = pool.add_with_capacity(
                    [[source, vertex], [vertex, source]][side],
                    -reward,
                    count,
                );
                if flow == count {
                    pool.arcs[arc as usize].turn_round();
                }
                let above = guess.prices[side][slot] - guess.worth.of_partner(bounds, before + 1);
                let (length, room_down, cost) =
                    [(above, count - flow, -reward), (-above, flow, reward)][side];
                let (length, link) = (
                    clipped(length),
                    Link { parent: source, arc, room_up: count - room_down, room_down },
                );
                if 0 < flow && flow < count {
                    // No other way is shorter, so this arc is sure to be in the tree.
                    way = Some(Way { length: 0.0, link, cost });
                } else if room_down > 0 && (side == Side::T || way.is_none()) {
                    way = Some(Way { length, link, cost });
                } else if side == Side::T && way.is_none() {
                    // A T without a pair has no arc with room. It gets an artificial one, as at a cold start.
                    way = Some(Way {
                        length,
                        link: Link { arc: NONE, room_up: 0, room_down: u32::MAX, ..link },
                        cost,
                    });
                }
                before += count;
            }
            ways.push(way);
        }
    }
    (pool, ways)
}

/// Dijkstra's search from the source. It reaches a full S too, through any of its partners.
fn shortest_ways<V: Signed>(
    network: &Network,
    pool: &Pool<V>,
    mut ways: Vec<Option<Way<V>>>,
    (guess, jitter): (&Guess, Jitter),
    progress: &Progress<'_>,
) -> Result<Basis<V>, Error> {
    let ([in_s, in_t], fine_step) = (&guess.prices, jitter.fine_step(network.longest()));
    let potentials = Vec::from_iter(in_s.iter().map(|price| -price).chain(in_t.iter().copied()));
    // Lengths that are not negative are in the order of their bits.
    let key = |vertex: u32, way: &Way<V>| Reverse((way.length.to_bits(), vertex));
    let mut open = BinaryHeap::from_iter(
        (0..).zip(&ways).filter_map(|(vertex, way)| Some(key(vertex, way.as_ref()?))),
    );
    let mut basis = Basis::new(network.len() + 2, None);
    while let Some(Reverse((_, tail))) = open.pop() {
        let Some(way) = ways[tail as usize].filter(|_| basis.link(tail).parent == NONE) else {
            continue;
        };
        basis.hang_by(tail, way.link, way.cost);
        if (tail as usize).is_multiple_of(network.tuning.network.steps_between_polls) {
            progress.poll()?;
        }
        for arc in pool.arcs_at(tail).take_while(|&arc| arc >= pool.first_pair()) {
            let Arc { cost, ends: [from, head], .. } = pool.arcs[arc as usize];
            if from != tail {
                continue;
            }
            let reduced_cost =
                cost.roughly() * fine_step + potentials[tail as usize] - potentials[head as usize];
            let link = Link { parent: tail, arc, room_up: 0, room_down: 1 };
            let new = Way { length: way.length + clipped(reduced_cost), link, cost };
            if ways[head as usize].is_none_or(|old| new.length < old.length) {
                open.push(key(head, &new));
                ways[head as usize] = Some(new);
            }
        }
    }
    Ok(basis)
}

/// A reduced cost as a length. No sum of these is negative, infinite or NaN.
#[inline]
fn clipped(reduced_cost: f64) -> f64 {
    if reduced_cost > 0.0 { reduced_cost.min(f32::MAX.into()) } else { 0.0 }
}
