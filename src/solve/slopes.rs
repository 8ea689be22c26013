//! The convex function F, kept as its slopes.
//!
//! F(x) is the least cost so far that leaves the flow (S degrees less T degrees) at x. Read outward
//! from x = 0, its slopes form two ascending lists of unit *steps*, one for each side.
//!
//! A gap raises every step by its length. So a step is stored as its *root*, the coordinate at
//! which it is zero: at coordinate p it is worth p − root, and crossing a gap takes no work.
//! Negating a step mirrors its root in p.

use std::collections::VecDeque;
use std::iter::repeat_n;

use super::scale::Coordinate;
use crate::Side;
use crate::points::{Bounds, UNLIMITED};

/// `count` equal steps.
#[derive(Clone, Copy)]
#[repr(C, packed(4))]
struct Run<C: Copy> {
    root: C,
    count: u32,
}

/// Invariants, after [`advance`](Self::advance) to a coordinate:
///
/// 1. `spare[side]` holds that side's steps that are at least 0, least on top, in no empty run.
/// 2. `waiting` holds the negative steps, least in front. By convexity all are `owner`'s.
/// 3. The bottom run of each `spare` outlasts all demand, which totals less than 2^31.
/// 4. No step is further from 0 than span + 1 plus the distance travelled, so roots lie within
///    three spans and 1 of the origin.
pub(super) struct Slopes<C: Copy> {
    spare: [Vec<Run<C>>; 2],
    waiting: VecDeque<C>,
    owner: Side,
}

impl<C: Coordinate> Slopes<C> {
    /// F at coordinate 0. Flow from beyond the end of the line costs more than any real pair, so
    /// the optimum of a feasible problem uses none.
    pub fn new(span: C) -> Self {
        let forbidden = Run { root: -span - C::from(1), count: UNLIMITED };
        // Enough that a small problem never reallocates.
        const ROOM: usize = 16;
        let spare = Side::BOTH.map(|_| {
            let mut runs = Vec::with_capacity(ROOM);
            runs.push(forbidden);
            runs
        });
        Slopes { spare, waiting: VecDeque::with_capacity(ROOM), owner: Side::S }
    }

    /// Crosses the gap up to `here`, and returns a flow that minimises F there.
    #[inline]
    pub fn advance(&mut self, here: C) -> i64 {
        while let Some(&root) = self.waiting.back()
            && root <= here
        {
            self.waiting.pop_back();
            self.push_spare(self.owner, root, 1);
        }
        self.owner.sign() * self.waiting.len() as i64
    }

    /// Passes a point of side `me`: F(x) becomes the least F over the flows that it can turn to x.
    #[inline]
    pub fn pass(&mut self, here: C, me: Side, Bounds { demand, capacity }: Bounds) {
        let mirror = |root: C| here + here - root;
        let other = me.other();

        // Serving one of the other side's negative steps pays, so serve all that fit.
        let mut served = 0;
        while self.owner == other
            && served < capacity
            && let Some(root) = self.waiting.pop_front()
        {
            self.push_spare(me, mirror(root), 1);
            served += 1;
        }
        // Service beyond the demand can be taken back for nothing.
        if served > demand {
            self.push_spare(other, here, served - demand);
        }
        // Demand that is still unmet takes the other side's cheapest steps, and waits for better.
        for _ in served..demand {
            let root = self.pop_spare(other);
            self.waiting.push_front(mirror(root));
            self.owner = me;
        }
        // Capacity that is left over is free to use.
        let unused = capacity - served.max(demand);
        if unused > 0 {
            self.push_spare(me, here, unused);
        }
    }

    #[inline]
    fn push_spare(&mut self, side: Side, root: C, count: u32) {
        self.spare[side as usize].push(Run { root, count });
    }

    #[inline]
    fn pop_spare(&mut self, side: Side) -> C {
        let runs = &mut self.spare[side as usize];
        let top = runs.last_mut().expect("invariant 3");
        top.count -= 1;
        let Run { root, count } = *top;
        runs.truncate(runs.len() - usize::from(count == 0));
        root
    }

    /// One side's steps at `here`, in ascending order.
    pub fn steps(&self, side: Side, here: C) -> impl Iterator<Item = C> {
        let waiting = self.waiting.iter().copied().take_while(move |_| side == self.owner);
        let runs = self.spare[side as usize].iter().rev();
        let spare = runs.flat_map(|run| repeat_n(run.root, run.count as usize));
        waiting.chain(spare).map(move |root| here - root)
    }
}
