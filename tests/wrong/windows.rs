//! Wrong solvers for windows, soft demands and pair counts. Each is right wherever its fault does
//! not apply, so that only that fault can be what is caught.

use linematch::Window;
use linematch::harness::{Answer, Instance};

use super::{Columns, Pairs, right};

impl Columns {
    /// Soft demands and nothing else besides the window: the problem of joining events.
    pub(super) fn is_join(&self) -> bool {
        self.is_partial && self.penalty.is_none() && self.pair_count.is_none()
    }

    fn length(&self, (s, t): (usize, usize)) -> u64 {
        self.positions[0][s].abs_diff(self.positions[1][t])
    }

    pub(super) fn is_in_reach(&self, (s, t): (usize, usize)) -> bool {
        let is_early = self.positions[1][t] < self.positions[0][s];
        self.length((s, t)) <= if is_early { self.window.before() } else { self.window.after() }
    }

    fn in_order(&self, side: usize) -> Vec<usize> {
        let mut order: Vec<usize> = (0..self.positions[side].len()).collect();
        order.sort_by_key(|&index| self.positions[side][index]);
        order
    }

    /// Every pair in reach, from left to right.
    fn candidates(&self) -> Pairs {
        let [in_s, in_t] = [0, 1].map(|side| self.in_order(side));
        let all = in_s.iter().flat_map(|&s| in_t.iter().map(move |&t| (s, t)));
        all.filter(|&pair| self.is_in_reach(pair)).collect()
    }

    /// Takes each of `candidates` that has room at both ends and serves a demand.
    fn greedily(&self, mut candidates: Pairs) -> Pairs {
        let mut degrees = self.positions.each_ref().map(|side| vec![0; side.len()]);
        candidates.retain(|&(s, t)| {
            let ends = [(0, s), (1, t)];
            let is_below = |bounds: &[Vec<u32>; 2]| {
                ends.map(|(side, at)| degrees[side][at] < bounds[side][at])
            };
            let is_taken =
                is_below(&self.capacities) == [true; 2] && is_below(&self.demands) != [false; 2];
            ends.iter().for_each(|&(side, at)| degrees[side][at] += u32::from(is_taken));
            is_taken
        });
        candidates
    }
}

fn degree(pairs: &Pairs, side: usize, at: usize) -> u32 {
    pairs.iter().filter(|&&(s, t)| [s, t][side] == at).count() as u32
}

/// Matches with no window, and then drops the pairs that are too long.
pub fn filter_afterwards(instance: &Instance) -> Answer {
    let columns = Columns::of(instance);
    if !columns.is_join() {
        return right(instance);
    }
    Columns { window: Window::around(u64::MAX), ..columns.clone() }
        .answer_with(|pairs| pairs.into_iter().filter(|&pair| columns.is_in_reach(pair)).collect())
}

/// Tests `distance < window`.
pub fn open_edge(instance: &Instance) -> Answer {
    let columns = Columns::of(instance);
    let [before, after] = [columns.window.before(), columns.window.after()];
    let window = Window::new(before.saturating_sub(1), after.saturating_sub(1));
    Columns { window, ..columns }.answer()
}

/// Takes the closest pair that is left, again and again.
pub fn closest_first(instance: &Instance) -> Answer {
    let columns = Columns::of(instance);
    let mut candidates = columns.candidates();
    candidates.sort_by_key(|&pair| columns.length(pair));
    if columns.is_join() { Answer::Pairs(columns.greedily(candidates)) } else { right(instance) }
}

/// Takes the first partner in reach, and is content whenever that serves as many as can be served.
pub fn most_pairs_at_any_cost(instance: &Instance) -> Answer {
    let columns = Columns::of(instance);
    let served = |pairs: &Pairs| {
        let points = [0, 1]
            .into_iter()
            .flat_map(|side| (0..columns.demands[side].len()).map(move |at| (side, at)));
        let met = points.map(|(side, at)| degree(pairs, side, at).min(columns.demands[side][at]));
        (met.clone().filter(|&met| met > 0).count(), met.sum::<u32>())
    };
    let first_come = columns.greedily(columns.candidates());
    let is_content = |best: &Pairs| columns.is_join() && served(best) == served(&first_come);
    columns.answer_with(|best| if is_content(&best) { first_come.clone() } else { best })
}

/// Serves each side's points from left to right, and gives up on each that no longer fits. The rest
/// are matched optimally.
pub fn leaves_out_the_last(instance: &Instance) -> Answer {
    let columns = Columns::of(instance);
    if !columns.is_join() || columns.demands.iter().flatten().any(|&demand| demand > 1) {
        return right(instance);
    }
    let mut served = Columns { is_partial: false, ..columns.clone() };
    served.demands.iter_mut().for_each(|demands| demands.fill(0));
    for side in [0, 1] {
        for at in columns.in_order(side) {
            served.demands[side][at] = columns.demands[side][at];
            if served.pairs().is_none() {
                served.demands[side][at] = 0;
            }
        }
    }
    served.answer()
}

/// Measures the window from T instead of from S.
pub fn ends_swapped(instance: &Instance) -> Answer {
    let columns = Columns::of(instance);
    let window = Window::new(columns.window.after(), columns.window.before());
    Columns { window, ..columns }.answer()
}

/// Where a coincident S and T are both above their demands, joins a partner of each directly. That
/// is free without a window.
pub fn cancels_surplus(instance: &Instance) -> Answer {
    let columns = Columns::of(instance);
    if columns.pair_count.is_some() {
        return right(instance);
    }
    columns.answer_with(|mut pairs| {
        let has_surplus =
            |side: usize, at: usize| degree(&pairs, side, at) > columns.demands[side][at];
        let mut both = (0..pairs.len()).flat_map(|a| (0..pairs.len()).map(move |b| (a, b)));
        let found = both.find(|&(a, b)| {
            let (s, t) = (pairs[a].0, pairs[b].1);
            a != b && columns.length((s, t)) == 0 && has_surplus(0, s) && has_surplus(1, t)
        });
        if let Some((a, b)) = found {
            pairs[a].0 = pairs[b].0;
            pairs.remove(b);
        }
        pairs
    })
}

/// Finds the best matching of any size, and keeps its shortest pairs.
pub fn count_keeps_the_shortest(instance: &Instance) -> Answer {
    let columns = Columns::of(instance);
    let free = Columns { pair_count: None, ..columns.clone() }.pairs();
    match (free, columns.pair_count) {
        (Some(mut pairs), Some(count)) if columns.is_partial && count < pairs.len() => {
            pairs.sort_by_key(|&pair| columns.length(pair));
            pairs.truncate(count);
            Answer::Pairs(pairs)
        }
        _ => right(instance),
    }
}
