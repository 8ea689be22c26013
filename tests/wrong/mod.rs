//! Solvers with the faults that real ones have. The harness must catch every one.

pub mod matrices;
mod narrow;
pub(crate) mod network;
pub(crate) mod printed;
mod window_kinds;
mod windows;

use linematch::Side::{S, T};
use linematch::harness::{Answer, Instance, Options, Verdict};
use linematch::{Points, Problem, Window, WindowEnd};

/// A wrong solver, and what the harness must make of it.
pub struct Wrong {
    /// Its name on the command line.
    pub name: &'static str,
    /// The solver.
    pub solve: fn(&Instance) -> Answer,
    /// What the harness may say of it.
    pub verdicts: &'static [Verdict],
    /// The most points that its shrunk case may have.
    pub most_points: usize,
    /// What must be posed beyond the paper's problem with moderate numbers.
    widen: fn(Options) -> Options,
}

impl Wrong {
    const fn new(
        name: &'static str,
        solve: fn(&Instance) -> Answer,
        verdicts: &'static [Verdict],
    ) -> Wrong {
        Wrong { name, solve, verdicts, most_points: 10, widen: |options| options }
    }

    /// One that is right until a case has a window or soft demands.
    const fn windowed(
        name: &'static str,
        solve: fn(&Instance) -> Answer,
        verdicts: &'static [Verdict],
    ) -> Wrong {
        Wrong {
            most_points: 5,
            widen: |options| options.windows(true),
            ..Wrong::new(name, solve, verdicts)
        }
    }

    /// The cases that show its fault.
    pub fn options(&self) -> Options {
        (self.widen)(Options::new())
    }
}

const COST: &[Verdict] = &[Verdict::WrongCost];
const PAIRS: &[Verdict] = &[Verdict::InvalidPairs];
const FEASIBILITY: &[Verdict] = &[Verdict::WrongFeasibility];
const COST_OR_FEASIBILITY: &[Verdict] = &[Verdict::WrongCost, Verdict::WrongFeasibility];
const ANY_WRONG_ANSWER: &[Verdict] =
    &[Verdict::WrongCost, Verdict::InvalidPairs, Verdict::WrongFeasibility];

/// Every wrong solver.
pub const ALL: &[Wrong] = &[
    Wrong::new("greedy", greedy, COST),
    Wrong::new("capacity-off-by-one", capacity_off_by_one, PAIRS),
    Wrong::new("adjacent-blocks", adjacent_blocks, COST_OR_FEASIBILITY),
    Wrong::new("ties-nudged", ties_nudged, COST),
    Wrong::new("ties-lose-identity", ties_lose_identity, PAIRS),
    Wrong::new("repeated-pairs", repeated_pairs, PAIRS),
    Wrong::new("strict-feasibility", strict_feasibility, FEASIBILITY),
    Wrong::new("lenient-feasibility", lenient_feasibility, FEASIBILITY),
    Wrong::new("sorted-indices", sorted_indices, &[Verdict::WrongCost, Verdict::InvalidPairs]),
    Wrong::new("fewest-pairs", fewest_pairs, COST),
    Wrong::new("unsigned-positions", unsigned_positions, COST),
    Wrong::new("reads-past-the-end", reads_past_the_end, &[Verdict::Crash]),
    Wrong {
        widen: |options| options.extreme(true),
        ..Wrong::new("overflow-32", overflow_32, COST)
    },
    Wrong {
        widen: |options| options.extreme(true),
        ..Wrong::new("through-f64", through_f64, COST)
    },
    Wrong {
        widen: |options| options.one_to_one(true),
        ..Wrong::new("million-is-infinite", narrow::million_is_infinite, COST)
    },
    Wrong {
        widen: |options| options.one_to_one(true),
        ..Wrong::new("costs-in-f32", narrow::costs_in_f32, COST)
    },
    Wrong {
        widen: |options| options.demands(true),
        ..Wrong::new("demands-are-one", demands_are_one, ANY_WRONG_ANSWER)
    },
    Wrong { most_points: 51, ..Wrong::new("greedy-above-50", greedy_above_50, COST) },
    Wrong { most_points: 12, ..Wrong::new("as-printed", printed::solve, COST_OR_FEASIBILITY) },
    Wrong::windowed("filter-afterwards", windows::filter_afterwards, COST),
    Wrong::windowed("open-edge", windows::open_edge, COST_OR_FEASIBILITY),
    Wrong::windowed("closest-first", windows::closest_first, COST),
    Wrong::windowed("most-pairs-at-any-cost", windows::most_pairs_at_any_cost, COST),
    Wrong::windowed("leaves-out-the-last", windows::leaves_out_the_last, COST),
    Wrong::windowed("ends-swapped", windows::ends_swapped, ANY_WRONG_ANSWER),
    Wrong { most_points: 6, ..Wrong::windowed("cancels-surplus", windows::cancels_surplus, PAIRS) },
    Wrong::windowed("count-keeps-the-shortest", windows::count_keeps_the_shortest, COST),
    Wrong {
        widen: |options| options.columns(true).one_to_one(true),
        ..Wrong::new("three-nearest-only", |instance| network::nearest_only(instance, 3), COST)
    },
    Wrong {
        most_points: 5,
        widen: |options| options.columns(true).windows(true),
        ..Wrong::new("second-condition-afterwards", network::second_condition_afterwards, COST)
    },
    Wrong {
        most_points: 5,
        widen: |options| options.any_demands(true),
        ..Wrong::new("pair-used-twice", network::pair_used_twice, PAIRS)
    },
    Wrong {
        widen: |options| options.relative(true),
        ..Wrong::windowed("share-of-t", window_kinds::share_of_t, ANY_WRONG_ANSWER)
    },
    Wrong {
        widen: |options| options.shifted(true),
        ..Wrong::windowed("distance-from-the-middle", window_kinds::distance_from_the_middle, COST)
    },
    Wrong {
        widen: |options| options.replace(true).windows(true),
        ..Wrong::windowed("nearest-before-window", window_kinds::nearest_before_window, COST)
    },
];

/// The wrong solver of this name, which must exist.
pub fn named(name: &str) -> &'static Wrong {
    let names: Vec<_> = ALL.iter().map(|wrong| wrong.name).collect();
    ALL.iter()
        .find(|wrong| wrong.name == name)
        .unwrap_or_else(|| panic!("name one of: {}", names.join(" ")))
}

type Pairs = Vec<(usize, usize)>;

/// An instance that can be tampered with before a right solver sees it.
#[derive(Clone)]
struct Columns {
    positions: [Vec<i64>; 2],
    demands: [Vec<u32>; 2],
    capacities: [Vec<u32>; 2],
    window: Window<u64>,
    /// Before and after, in place of the window, if either is relative or negative.
    ends: Option<[WindowEnd<i64>; 2]>,
    is_partial: bool,
    penalty: Option<u64>,
    pair_count: Option<usize>,
}

impl Columns {
    fn of(instance: &Instance) -> Columns {
        let parts = instance.window_parts();
        let is_shaped = parts.iter().flatten().any(|&(fixed, parts, _)| fixed < 0 || parts != 0);
        let end = |(fixed, parts, whole)| WindowEnd::new(fixed as i64).plus_share(parts, whole);
        let window = if is_shaped { None } else { instance.window() };
        Columns {
            positions: [S, T].map(|side| instance.positions(side)),
            demands: [S, T].map(|side| instance.demands(side)),
            capacities: [S, T].map(|side| instance.capacities(side)),
            window: window.unwrap_or(Window::around(u64::MAX)),
            ends: is_shaped.then(|| parts.map(|it| it.map_or(WindowEnd::unlimited(), end))),
            is_partial: instance.is_partial(),
            penalty: instance.penalty(),
            pair_count: instance.pair_count(),
        }
    }

    fn with_positions(mut self, change: impl Fn(i64) -> i64) -> Columns {
        self.positions.iter_mut().flatten().for_each(|position| *position = change(*position));
        self
    }

    fn pairs(&self) -> Option<Pairs> {
        let [s, t] = [0, 1].map(|side| {
            Points::new(&self.positions[side])
                .demands(&self.demands[side])
                .capacities(&self.capacities[side])
        });
        let problem = match self.ends {
            Some([before, after]) => Problem::new(s, t).ok()?.window_between(before, after).ok()?,
            None => Problem::new(s, t).ok()?.window(self.window).ok()?,
        };
        let problem = if self.is_partial { problem.partial() } else { problem };
        let problem = self.penalty.into_iter().try_fold(problem, Problem::penalty).ok()?;
        let problem = self.pair_count.into_iter().try_fold(problem, Problem::pair_count).ok()?;
        Some(problem.solve().ok()?.pairs().collect())
    }

    fn answer(&self) -> Answer {
        self.pairs().map_or(Answer::Infeasible, Answer::Pairs)
    }

    /// The right pairs, changed.
    fn answer_with(&self, change: impl FnOnce(Pairs) -> Pairs) -> Answer {
        self.pairs().map(change).map_or(Answer::Infeasible, Answer::Pairs)
    }

    fn spare_capacity(&self, side: usize) -> i64 {
        self.capacities[side].iter().map(|&capacity| i64::from(capacity)).sum::<i64>()
            - self.positions[1 - side].len() as i64
    }
}

/// The answer of linematch itself.
pub fn right(instance: &Instance) -> Answer {
    if network::is_off_the_line(instance) {
        return network::pairs(instance, usize::MAX).map_or(Answer::Infeasible, Answer::Pairs);
    }
    Columns::of(instance).answer()
}

/// Gives each lonely point its nearest neighbour with room. Where that gets stuck it falls back on
/// a right solver, so that only its cost is ever wrong.
fn greedy(instance: &Instance) -> Answer {
    let Columns { positions, capacities, .. } = Columns::of(instance);
    let mut degrees = positions.each_ref().map(|side| vec![0; side.len()]);
    let mut pairs = Vec::new();
    for (side, other) in [(0, 1), (1, 0)] {
        for point in 0..positions[side].len() {
            if degrees[side][point] == 0 {
                let open = (0..positions[other].len())
                    .filter(|&at| degrees[other][at] < capacities[other][at]);
                let Some(nearest) =
                    open.min_by_key(|&at| positions[other][at].abs_diff(positions[side][point]))
                else {
                    return right(instance);
                };
                degrees[side][point] += 1;
                degrees[other][nearest] += 1;
                pairs.push(if side == 0 { (point, nearest) } else { (nearest, point) });
            }
        }
    }
    Answer::Pairs(pairs)
}

/// A heuristic takes over where the exact method was thought too slow.
fn greedy_above_50(instance: &Instance) -> Answer {
    if instance.len() > 50 { greedy(instance) } else { right(instance) }
}

/// Tests `degree <= capacity` before adding a pair.
fn capacity_off_by_one(instance: &Instance) -> Answer {
    let mut columns = Columns::of(instance);
    if columns.pairs().is_some() {
        columns.capacities[1].iter_mut().for_each(|capacity| *capacity += 1);
    }
    columns.answer()
}

/// Carries Lemma 3.1 over to capacities: no pair passes over a whole block.
fn adjacent_blocks(instance: &Instance) -> Answer {
    printed::cost(instance, printed::Reading::CaseAOnly).map_or(Answer::Infeasible, Answer::Cost)
}

/// Moves coincident points a unit apart, because the method assumes that they are distinct.
fn ties_nudged(instance: &Instance) -> Answer {
    let mut columns = Columns::of(instance);
    let mut taken = std::collections::BTreeSet::new();
    for position in columns.positions.iter_mut().flatten() {
        while !taken.insert(*position) {
            *position += 1;
        }
    }
    columns.answer()
}

/// Finds a point's index again by looking up its position.
fn ties_lose_identity(instance: &Instance) -> Answer {
    let columns = Columns::of(instance);
    let first_at = |t: usize| {
        columns.positions[1].iter().position(|&other| other == columns.positions[1][t]).unwrap_or(t)
    };
    columns.answer_with(|pairs| pairs.into_iter().map(|(s, t)| (s, first_at(t))).collect())
}

/// A flow solver without unit capacities on its edges, which fills an edge that costs nothing.
fn repeated_pairs(instance: &Instance) -> Answer {
    let columns = Columns::of(instance);
    columns.answer_with(|mut pairs| {
        let has_room = |&&(s, t): &&(usize, usize)| {
            pairs.iter().filter(|pair| pair.0 == s).count() < columns.capacities[0][s] as usize
                && pairs.iter().filter(|pair| pair.1 == t).count()
                    < columns.capacities[1][t] as usize
        };
        let free = pairs
            .iter()
            .filter(|&&(s, t)| columns.positions[0][s] == columns.positions[1][t])
            .find(has_room);
        pairs.extend(free.copied());
        pairs
    })
}

/// Wants capacity strictly above demand on the smaller side.
fn strict_feasibility(instance: &Instance) -> Answer {
    let columns = Columns::of(instance);
    let is_smaller = columns.positions[0].len() < columns.positions[1].len();
    if is_smaller && columns.spare_capacity(0) == 0 { Answer::Infeasible } else { columns.answer() }
}

/// Does not notice being one short.
fn lenient_feasibility(instance: &Instance) -> Answer {
    let mut columns = Columns::of(instance);
    if columns.spare_capacity(0) == -1 {
        columns.capacities[0][0] += 1;
    }
    columns.answer()
}

/// Sorts its input, and forgets to map the indices back.
fn sorted_indices(instance: &Instance) -> Answer {
    let columns = Columns::of(instance);
    let rank = |s: usize| {
        (0..columns.positions[0].len())
            .filter(|&other| (columns.positions[0][other], other) < (columns.positions[0][s], s))
            .count()
    };
    columns.answer_with(|pairs| pairs.into_iter().map(|(s, t)| (rank(s), t)).collect())
}

/// Assumes that the fewest pairs are best, so the larger side is single matched.
fn fewest_pairs(instance: &Instance) -> Answer {
    let mut columns = Columns::of(instance);
    let larger = usize::from(columns.positions[1].len() > columns.positions[0].len());
    columns.capacities[larger].fill(1);
    columns.answer()
}

/// Sorts by the raw bits, which puts negative positions last.
fn unsigned_positions(instance: &Instance) -> Answer {
    Columns::of(instance).with_positions(|position| position ^ i64::MIN).answer()
}

/// Takes the first T at or after each S, of which there may be none.
fn reads_past_the_end(instance: &Instance) -> Answer {
    let mut sorted = instance.positions(T);
    sorted.sort_unstable();
    for s in instance.positions(S) {
        std::hint::black_box(sorted[sorted.partition_point(|&t| t < s)]);
    }
    right(instance)
}

/// Keeps positions in 32 bits.
fn overflow_32(instance: &Instance) -> Answer {
    Columns::of(instance).with_positions(|position| (position as i32).into()).answer()
}

/// Keeps positions in doubles, which hold 53 bits.
fn through_f64(instance: &Instance) -> Answer {
    Columns::of(instance).with_positions(|position| position as f64 as i64).answer()
}

/// Never reads the demand column.
fn demands_are_one(instance: &Instance) -> Answer {
    let mut columns = Columns::of(instance);
    columns.demands.iter_mut().for_each(|demands| demands.fill(1));
    columns.answer()
}
