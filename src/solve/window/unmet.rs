//! The demand that some degrees leave unmet, as a result or as an error.

use crate::line::{Kind, Scale, Word};
use crate::model::Terms;
use crate::{Error, Position, Shortfall, Side};

/// Each point below its demand, with its rank.
pub(super) fn shortfalls<'a, P: Position, W: Word>(
    scale: Scale<'a, P, W>,
    degrees: &'a [u32],
) -> impl Iterator<Item = (usize, Shortfall)> + Clone {
    scale.words.iter().zip(degrees).enumerate().filter_map(move |(rank, (&word, &degree))| {
        let (Kind { side, bounds }, index) = (scale.kind(word), scale.packing.index(word) as u32);
        (degree < bounds.demand)
            .then(|| (rank, Shortfall { side, index, missing: bounds.demand - degree }))
    })
}

/// For degrees that meet as much demand as can be met: an error unless that is all of it.
pub(super) fn require_none<P: Position, W: Word>(
    scale: Scale<'_, P, W>,
    terms: Terms,
    degrees: &[u32],
) -> Result<(), Error> {
    let all = shortfalls(scale, degrees);
    let Some((_, first)) = all.clone().next() else { return Ok(()) };
    // Most points go short only because another was preferred. An isolated one is surely a cause.
    let has_neighbour = have_neighbours(scale, terms);
    let isolated = all.clone().find(|&(rank, _)| !has_neighbour[rank]);
    Err(Error::Unserved {
        point: isolated.map_or(first, |(_, shortfall)| shortfall).point(),
        is_isolated: isolated.is_some(),
        shortfall: all.map(|(_, shortfall)| u64::from(shortfall.missing)).sum(),
    })
}

/// By rank, whether a point has anybody in reach who takes a partner.
fn have_neighbours<P: Position, W: Word>(scale: Scale<'_, P, W>, terms: Terms) -> Vec<bool> {
    let mut has_neighbour = Vec::with_capacity(scale.words.len());
    // For each side, the points that take a partner, less those that are too low for all to come.
    let mut takers = Side::BOTH.map(|side| {
        let takes = move |word: &&W| {
            scale.kind(**word).side == side && scale.kind(**word).bounds.capacity > 0
        };
        scale.words.iter().filter(takes).map(|&word| scale.position(word)).peekable()
    });
    for &word in scale.words {
        let (side, here) = (scale.kind(word).side, scale.position(word));
        let others = &mut takers[side.other()];
        while others.next_if(|&there| !terms.reach.extends(side.other(), there, here)).is_some() {}
        // If anybody is in reach, the lowest that is not too low is.
        has_neighbour
            .push(others.peek().is_some_and(|&there| terms.reach.extends(side, here, there)));
    }
    has_neighbour
}
