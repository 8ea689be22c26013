//! Lines up the positions of pairs that are [`in_step`](super::in_step), with no look-up of its own.
//!
//! Write down each side's points from left to right, each as often as its degree. The two lists then
//! hold the two ends of the pairs, in their order.

use super::lookup::Piece;
use crate::model::write_run;
use crate::{Position, Side};

/// The check looks up every position anyway. So if the pairs are in step, it can show a caller the
/// positions in S and in T of each, in their order and some at a time.
pub(super) type OnPairs<'a, P> = &'a mut (dyn FnMut([&[P]; 2]) + Send);

/// The ends whose partners lie further on.
pub(super) struct OpenPairs<P> {
    lists: [Vec<P>; 2],
    /// So many at the start of each list are done with.
    closed: [usize; 2],
}

impl<P: Position> OpenPairs<P> {
    pub fn new() -> Self {
        OpenPairs { lists: [Vec::new(), Vec::new()], closed: [0; 2] }
    }

    /// Takes in the next piece, and returns each side's position in the pairs that end there.
    pub fn close<V: Copy>(&mut self, piece: &Piece<'_, P, V>) -> [&[P]; 2] {
        for (list, closed) in self.lists.iter_mut().zip(&mut self.closed) {
            // Moving the open ends down each time would be quadratic where many stay open.
            if 2 * *closed >= list.len() {
                list.drain(..std::mem::take(closed));
            }
        }
        let (mut listed, room) = (self.lists.each_ref().map(Vec::len), piece.ends());
        let mut lists = self.lists.each_mut().map(|list| {
            list.resize(list.len() + room, P::from_key(0));
            list.as_mut_slice()
        });
        for point in piece.points() {
            write_run(&mut lists[point.side][listed[point.side]..], point.position, point.degree);
            listed[point.side] += point.degree as usize;
        }

        let [of_s, of_t] = Side::BOTH.map(|side| listed[side] - self.closed[side]);
        let firsts = self.closed;
        for side in Side::BOTH {
            self.lists[side].truncate(listed[side]);
            self.closed[side] += of_s.min(of_t);
        }
        Side::BOTH.map(|side| &self.lists[side][firsts[side]..self.closed[side]])
    }
}
