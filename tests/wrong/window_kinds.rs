//! Wrong solvers for relative windows, windows that leave out 0, and replacement.

use linematch::Window;
use linematch::harness::{Answer, Instance};

use super::{Columns, right};

/// Takes the share of T's position instead of S's, by solving with the sides swapped.
pub fn share_of_t(instance: &Instance) -> Answer {
    let mut swapped = Columns::of(instance);
    let Some(ends) = &mut swapped.ends else { return right(instance) };
    ends.reverse();
    swapped.positions.reverse();
    swapped.demands.reverse();
    swapped.capacities.reverse();
    swapped.answer_with(|pairs| pairs.into_iter().map(|(t, s)| (s, t)).collect())
}

/// Moves S to the middle of a window that leaves out 0, and so measures the distance from there.
pub fn distance_from_the_middle(instance: &Instance) -> Answer {
    let mut moved = Columns::of(instance);
    let ([Some((before, 0, _)), Some((after, 0, _))], Some(_)) =
        (instance.window_parts(), moved.ends.take())
    else {
        return right(instance);
    };
    let middle = (after - before) / 2;
    moved.positions[0].iter_mut().for_each(|position| *position += middle as i64);
    moved.window = Window::new((before + middle) as u64, (after - middle) as u64);
    moved.answer()
}

/// Gives each S its nearest, and then drops those out of reach. That is right in an even window.
pub fn nearest_before_window(instance: &Instance) -> Answer {
    let columns = Columns::of(instance);
    if !columns.is_join() {
        return right(instance);
    }
    let [in_s, in_t] = &columns.positions;
    let nearest = |s: usize| {
        let mut order: Vec<usize> = (0..in_t.len()).collect();
        order.sort_by_key(|&t| in_t[t].abs_diff(in_s[s]));
        order.into_iter().take(columns.demands[0][s] as usize).map(move |t| (s, t))
    };
    Answer::Pairs((0..in_s.len()).flat_map(nearest).filter(|&it| columns.is_in_reach(it)).collect())
}
