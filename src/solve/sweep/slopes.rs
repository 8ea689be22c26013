//! The convex function F, kept as its slopes.
//!
//! F(x) is the least cost so far that leaves the flow (S degrees less T degrees) at x. Read outward
//! from x = 0, its slopes form two ascending lists of unit *steps*, one for each side.
//!
//! A gap raises every step by its length. So a step is stored as its *root*, the coordinate at
//! which it is zero: at coordinate p it is worth p − root, and crossing a gap takes no work.
//! Negating a step mirrors its root in p.

use std::iter::repeat_n;

use super::stack::Stack;
use crate::Side;
use crate::line::{Coordinate, Kind};
use crate::model::Bounds;

/// A run this long outlasts all demand.
const ENDLESS: u32 = 1 << 31;

/// `count` equal steps.
#[derive(Clone, Copy, Default)]
#[repr(C, packed(4))]
struct EqualSteps<C: Copy> {
    root: C,
    count: u32,
}

/// Invariants, after [`advance`](Self::advance) to a coordinate:
///
/// 1. `waiting` holds the negative steps from height `floor` up, least on top. By convexity they
///    are all of one side, the `owner`.
/// 2. Each side's spare holds its other steps, least on top, in runs that are not empty.
/// 3. The bottom run of each spare started out [`ENDLESS`].
/// 4. No step is further from 0 than diameter + 1 plus the distance travelled, so roots lie within
///    three diameters and 1 of the origin.
pub(super) struct Slopes<C: Copy> {
    owner: Side,
    waiting: Stack<C>,
    floor: usize,
    owners_spare: Stack<EqualSteps<C>>,
    others_spare: Stack<EqualSteps<C>>,
}

impl<C: Coordinate> Slopes<C> {
    /// F at coordinate 0. Flow from beyond the end of the line costs more than any real pair, so
    /// the optimum of a feasible problem uses none.
    pub fn new(diameter: C) -> Self {
        let [owners_spare, others_spare] = Side::BOTH.map(|_| {
            let mut spare = Stack::new();
            push_run(&mut spare, -diameter - C::from(1), ENDLESS);
            spare
        });
        Slopes { owner: Side::S, waiting: Stack::new(), floor: 0, owners_spare, others_spare }
    }

    /// Crosses the gap up to `here`, and returns a flow that minimises F there.
    #[inline(always)]
    pub fn advance(&mut self, here: C) -> i64 {
        // A step stops being negative once the sweep reaches its root. The lowest waiting step is
        // the dearest, so it goes first, and it is then the least of the spare ones.
        while self.floor < self.waiting.len() && *self.waiting.at(self.floor) <= here {
            push_run(&mut self.owners_spare, *self.waiting.at(self.floor), 1);
            self.floor += 1;
        }
        // F falls along each negative step and along no other, so it is least at their end.
        self.owner.sign() * (self.waiting.len() - self.floor) as i64
    }

    /// Passes a point: F(x) becomes the least F over the flows that the point can turn into x.
    #[inline(always)]
    pub fn pass(&mut self, here: C, Kind { side, bounds }: Kind) {
        let Bounds { mut demand, mut capacity } = bounds;
        let mirror = |root: C| here + here - root;

        if side != self.owner {
            // Serving a negative step of the other side pays, so serve all that fit.
            let served = capacity.min((self.waiting.len() - self.floor) as u32);
            for _ in 0..served {
                // The origin of F moves past the step. Seen from there it points the other way, and
                // taking it would undo this service.
                push_run(&mut self.others_spare, mirror(*self.waiting.top()), 1);
                self.waiting.pop_if(true);
            }
            capacity -= served;
            if served >= demand {
                // Service beyond the demand can be taken back for nothing, and capacity that is
                // left over can be used for nothing.
                push_run(&mut self.owners_spare, here, served - demand);
                return push_run(&mut self.others_spare, here, capacity);
            }
            // Nothing is waiting any more, so any negative steps from now on are of this side.
            demand -= served;
            self.change_owner();
        }

        // Unmet demand takes the other side's cheapest steps, and waits for something better.
        for _ in 0..demand {
            // The bottom run is endless, so there always is one. Its steps stand for a partner from
            // beyond the end, which any later point will undercut.
            let cheapest = self.others_spare.top();
            cheapest.count -= 1;
            let EqualSteps { root, count } = *cheapest;
            self.others_spare.pop_if(count == 0);
            self.waiting.push_if(true, mirror(root));
        }
        // Spare capacity serves a later point for the distance from here: a step whose root is
        // here.
        push_run(&mut self.owners_spare, here, capacity - demand);
    }

    #[inline(always)]
    fn change_owner(&mut self) {
        debug_assert_eq!(self.floor, self.waiting.len(), "nothing may be waiting");
        self.waiting.clear();
        self.floor = 0;
        self.owner = self.owner.other();
        std::mem::swap(&mut self.owners_spare, &mut self.others_spare);
    }

    /// One side's steps at `here`, in ascending order.
    pub fn steps(&self, side: Side, here: C) -> impl Iterator<Item = C> {
        let (waiting, spare) = if side == self.owner {
            (&self.waiting.items()[self.floor..], self.owners_spare.items())
        } else {
            (&[][..], self.others_spare.items())
        };
        // Both kinds of stack have their least on top, and every waiting step is below every spare
        // one.
        let spare = spare.iter().rev().flat_map(|run| repeat_n(run.root, run.count as usize));
        waiting.iter().rev().copied().chain(spare).map(move |root| here - root)
    }
}

#[inline(always)]
fn push_run<C: Coordinate>(spare: &mut Stack<EqualSteps<C>>, root: C, count: u32) {
    if count >= ENDLESS {
        spare.clear(); // Nothing below an endless run is ever reached.
    }
    spare.push_if(count > 0, EqualSteps { root, count });
}
