//! Theorem 4.7: the dynamic program over alternating blocks, with the case that the paper lacks.
//!
//! An optimum is a chain of [*runs*](runs), in each of which all pairs point the same way.
//! Neighbouring runs are disjoint or share one end: the optimal point of Lemma 4.4. So C(q, k), the
//! least cost up to q when q has at most k partners, is a minimum over the runs that end at q.
//! The four steps below each supply some of those runs, and together all of them.
//!
//! There are O(n²) runs and each takes constant time, whatever the capacities. The memory is O(n):
//! see [`table`].

mod runs;
mod table;

use std::ops::Range;

use self::runs::{Direction, Run};
use self::table::CostTable;
use crate::solve::classic::sites::{Link, Site, blocks, length, require_at_most};
use crate::{Obstacle, Side};

/// About a minute's work.
const MAX_POINTS: usize = 100_000;

pub(super) fn solve(sites: &[Site]) -> Result<Vec<Link>, Obstacle> {
    require_at_most(MAX_POINTS, sites)?;
    let directions = Side::BOTH.map(|sources| Direction::new(sites, sources));
    let blocks = blocks(sites);
    let mut table = CostTable::new(sites);

    for (w, block) in blocks.iter().enumerate() {
        let side = sites[block.start].side();
        let (leaving, arriving) = (&directions[side], &directions[side.other()]);
        let block_before = if w > 0 { blocks[w - 1].clone() } else { 0..0 };
        let after_next_block = blocks.get(w + 1).map_or(sites.len(), |next| next.end);
        for q in block.clone() {
            // The main step.
            case_a(arriving, block_before.clone(), q).for_each(|run| table.offer(run));
            case_b(arriving, block_before.start, q).into_iter().for_each(|run| table.offer(run));
            meeting(arriving, block_before.start, q).for_each(|run| table.offer(run));
            table.close(q);
            primary_step(leaving, q, after_next_block).into_iter().for_each(|run| table.offer(run));
        }
    }

    let chain = table.optimal_chain();
    let links: Vec<Link> =
        chain.iter().flat_map(|run| directions[sites[run.first].side()].links(run)).collect();
    debug_assert_eq!(table.optimal_cost(), length(sites, &links));
    Ok(links)
}

/// The primary step: the next block cannot take all points from `a_j` on, so they saturate it and
/// go forward, to the first point that can take the rest.
fn primary_step(direction: &Direction<'_>, a_j: usize, after_next_block: usize) -> Option<Run> {
    let last = direction.forward_stop(a_j).filter(|&last| last >= after_next_block)?;
    direction.run(a_j, last, last)
}

/// Case A: the run lies within two blocks, where Lemma 4.6 places its border point.
///
/// A.0 is the first block, A.1 and A.3 have i = 1, A.2 has s = 1, and A.4 is the rest. Its X, Y and
/// Z are the runs whose first block has more points than the second, as many, and fewer.
fn case_a<'a>(
    direction: &'a Direction<'_>,
    a: Range<usize>,
    b_i: usize,
) -> impl Iterator<Item = Run> + 'a {
    let firsts = direction.pivots(a.clone().rev(), b_i, a.start);
    firsts.filter_map(move |(a_h, border)| direction.run(a_h, border.clamp(a_h, b_i), b_i))
}

/// Case B: the block before cannot serve all points up to `b_i`, so they saturate it and go
/// backward, to the first point that can serve the rest.
fn case_b(direction: &Direction<'_>, block_before: usize, b_i: usize) -> Option<Run> {
    let first = direction.backward_stop(b_i).filter(|&first| first < block_before)?;
    direction.run(first, first, b_i)
}

/// The repair: a forward process meets a backward one at a pivot anywhere between their ends.
///
/// The paper lets them meet only in the first two or the last two blocks of a run.
fn meeting<'a>(
    direction: &'a Direction<'_>,
    block_before: usize,
    last: usize,
) -> impl Iterator<Item = Run> + 'a {
    let firsts = direction.sources_by_pivot().filter(move |&first| first < block_before);
    let inside = direction
        .pivots(firsts, last, 0)
        .filter(move |&(first, pivot)| first < pivot && pivot < last);
    inside.filter_map(move |(first, pivot)| direction.run(first, pivot, last))
}
