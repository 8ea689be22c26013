//! Instances and timing, shared by the benchmarks.

pub mod windowed;

use std::hint::black_box;
use std::time::Instant;

use linematch::harness::{Family, Instance};
use linematch::{Matching, Points, Position, Problem, Side};

const SIDES: [Side; 2] = [Side::S, Side::T];

/// An instance as a caller holds it.
pub struct Columns<P> {
    /// Those of S, and those of T.
    pub positions: [Vec<P>; 2],
    /// Each point's least number of partners.
    pub demands: [Vec<u32>; 2],
    /// Each point's greatest number of partners.
    pub capacities: [Vec<u32>; 2],
}

impl<P: Position> Columns<P> {
    fn new(instance: &Instance, positions: [Vec<P>; 2]) -> Self {
        Columns {
            positions,
            demands: SIDES.map(|side| instance.demands(side)),
            capacities: SIDES.map(|side| instance.capacities(side)),
        }
    }

    /// The number of points.
    pub fn points(&self) -> usize {
        self.positions[0].len() + self.positions[1].len()
    }

    /// The problem with no options.
    pub fn problem(&self) -> Problem<'_, P> {
        let [s, t] = [0, 1].map(|side| {
            Points::new(&self.positions[side])
                .demands(&self.demands[side])
                .capacities(&self.capacities[side])
        });
        Problem::new(s, t).unwrap()
    }

    /// A whole solve: from `Problem::new` to the last pair.
    pub fn solve(&self) -> Matching<P> {
        let matching = self.problem().solve().unwrap();
        black_box(matching.pairs().fold(0, |sum, (s, t)| sum ^ s ^ t));
        matching
    }

    /// The same points, with each side's rows in order of position.
    pub fn sorted(&self) -> Self {
        fn reorder<T: Copy>(columns: &[Vec<T>; 2], orders: &[Vec<usize>; 2]) -> [Vec<T>; 2] {
            [0, 1].map(|side| orders[side].iter().map(|&row| columns[side][row]).collect())
        }
        let orders = self.positions.each_ref().map(|positions| {
            let mut order: Vec<usize> = (0..positions.len()).collect();
            order.sort_by(|&a, &b| positions[a].partial_cmp(&positions[b]).unwrap());
            order
        });
        Columns {
            positions: reorder(&self.positions, &orders),
            demands: reorder(&self.demands, &orders),
            capacities: reorder(&self.capacities, &orders),
        }
    }
}

/// A family's instance, whose positions must be integers.
pub fn integers(family: Family, points: usize, seed: u64) -> Columns<i64> {
    let instance = family.instance(points, seed);
    Columns::new(&instance, SIDES.map(|side| instance.positions(side)))
}

/// A family's instance, whose positions must be floats.
pub fn floats(family: Family, points: usize, seed: u64) -> Columns<f64> {
    let instance = family.instance(points, seed);
    Columns::new(&instance, SIDES.map(|side| instance.float_positions(side).unwrap()))
}

/// The feasible families with integer positions and no window.
pub fn integer_families() -> impl Iterator<Item = Family> {
    Family::all()
        .filter(|&family| family != Family::OneShort)
        .filter(|family| family.instance(2, 0).float_positions(linematch::Side::S).is_none())
        .filter(|family| family.instance(100, 0).window().is_none())
}

/// Whether the command line asks for this row or section. With no arguments it asks for all.
pub fn is_wanted(name: &str) -> bool {
    let words: Vec<String> =
        std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    words.is_empty() || words.iter().any(|word| word == name)
}

/// How long `job` takes.
pub fn seconds<T>(job: impl FnOnce() -> T) -> f64 {
    let started = Instant::now();
    black_box(job());
    started.elapsed().as_secs_f64()
}

/// Runs the timed jobs in turn, so that all meet the same noise, and returns each one's median.
pub fn medians<const N: usize>(rounds: usize, jobs: [&dyn Fn() -> f64; N]) -> [f64; N] {
    let rounds: Vec<[f64; N]> = (0..rounds).map(|_| jobs.map(|job| job())).collect();
    std::array::from_fn(|job| {
        let mut times: Vec<f64> = rounds.iter().map(|round| round[job]).collect();
        times.sort_by(f64::total_cmp);
        times[times.len() / 2]
    })
}

/// The yardstick: the standard sort of the same points, which are copied before the clock starts.
pub fn sort_seconds(columns: &Columns<i64>) -> f64 {
    let mut points: Vec<(i64, u32)> =
        columns.positions.iter().flatten().copied().zip(0..).collect();
    let time = seconds(|| points.sort_unstable_by_key(|point| point.0));
    black_box(points);
    time
}
