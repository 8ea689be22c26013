//! Merges two sides that are each in order of position already.

use std::ops::Range;

use super::buckets::Sorter;
use super::rows::UnsortedPoints;
use super::word::Word;
use crate::{Position, Side};

pub(super) fn merged<P: Position, W: Word>(rows: &UnsortedPoints<'_, P>) -> Vec<W> {
    let (points, sides @ [s, t]) = (rows.problem.len(), rows.problem.positions());
    // Each thread takes the points on one side of a position, so that no tie is split.
    let larger = if s.len() < t.len() { t } else { s };
    let Some(middle) = larger.get(larger.len() / 2) else { return Vec::new() };
    let [in_s, in_t] = sides.map(|side| side.partition_point(|position| position < middle));

    let mut words = vec![W::default(); points];
    let (left, right) = words.split_at_mut(in_s + in_t);
    let halves = [([0..in_s, 0..in_t], left), ([in_s..s.len(), in_t..t.len()], right)];
    rows.problem.tuning.on_both(points, halves, |(indices, words)| {
        merge(rows, indices, words);
        order_ties(rows, words);
    });
    words
}

fn merge<P: Position, W: Word>(
    rows: &UnsortedPoints<'_, P>,
    indices: [Range<usize>; 2],
    mut free: &mut [W],
) {
    // Words are made a batch at a time, which keeps that work out of the merge's critical path.
    let batch = rows.problem.tuning.compared_up_to.pow(2);
    let mut unread = Side::BOTH.map(|side| indices[side].clone().map(rows.words_of::<W>(side)));
    let (mut s, mut t) = (Vec::new(), Vec::new());
    loop {
        for (made, unread) in [&mut s, &mut t].into_iter().zip(&mut unread) {
            made.extend(unread.take(batch - made.len()));
        }
        if s.is_empty() || t.is_empty() {
            let rest = s.into_iter().chain(t).chain(unread.into_iter().flatten());
            return rest.enumerate().for_each(|(at, word)| free[at] = word);
        }
        let (mut from_s, mut from_t) = (0, 0);
        while let (Some(&next_s), Some(&next_t)) = (s.get(from_s), t.get(from_t)) {
            free[from_s + from_t] = next_s.min(next_t);
            from_s += usize::from(next_s < next_t);
            from_t += usize::from(next_s > next_t);
        }
        free = &mut free[from_s + from_t..];
        s.drain(..from_s);
        t.drain(..from_t);
    }
}

/// After a merge, only coincident points with different bounds can be out of order.
fn order_ties<P: Position, W: Word>(rows: &UnsortedPoints<'_, P>, mut words: &mut [W]) {
    let (packing, mut sorter) = (rows.packing, Sorter::new(rows.packing, rows.problem.tuning));
    while let Some(descent) = words.windows(2).position(|two| two[0] > two[1]) {
        let key = packing.key(words[descent]);
        let is_tied = |&&word: &&W| packing.key(word) == key;
        let start = descent - words[..descent].iter().rev().take_while(is_tied).count();
        let end = descent + words[descent..].iter().take_while(is_tied).count();
        sorter.sort(&mut words[start..end]);
        words = &mut words[end..];
    }
}
