//! Times the network solver, with its check, for benches/peers/network.py.
//!
//! The one argument is a file of floats in this machine's byte order. It opens with the sizes of S
//! and T, their demands and capacities, the numbers of columns and windows, and 1 for squared costs. Then come the
//! windows' widths, and the values of S and T in each column and in each window's column. Demands are
//! soft if there is a window. It prints the seconds, the cost and the most bytes allocated at once.

use std::error::Error;
use std::time::Instant;

use linematch::{Metric, NetworkProblem, Points, Window};
use peak_alloc::PeakAlloc;

#[global_allocator]
static ALLOCATOR: PeakAlloc = PeakAlloc;

/// The best time is taken of as many runs as start within this many seconds.
const PATIENCE: f64 = 2.0;

fn main() -> Result<(), Box<dyn Error>> {
    let bytes = std::fs::read(std::env::args().nth(1).ok_or("no file is named")?)?;
    let floats = Vec::from_iter(bytes.as_chunks().0.iter().map(|&it| f64::from_ne_bytes(it)));
    let (header, rest) = floats.split_first_chunk().ok_or("the file has no header")?;
    let [in_s, in_t, s_demand, s_capacity, t_demand, t_capacity, columns, windows, squares] =
        header.map(|it| it as usize);
    let (widths, values) = rest.split_at(windows);
    let all = Vec::from_iter(values.chunks(in_s + in_t).map(|column| column.split_at(in_s)));

    let solve = || {
        let s = Points::new(all[0].0).demand(s_demand as u32).capacity(s_capacity as u32);
        let t = Points::new(all[0].1).demand(t_demand as u32).capacity(t_capacity as u32);
        let metric = if squares == 1 { Metric::Squared } else { Metric::Euclidean };
        let mut problem = NetworkProblem::new(s, t)?.metric(metric);
        for &(s, t) in &all[1..columns] {
            problem = problem.column(s, t)?;
        }
        for (&(s, t), &width) in all[columns..].iter().zip(widths) {
            problem = problem.window(s, t, Window::around(width))?.partial();
        }
        problem.solve()
    };
    ALLOCATOR.reset_peak_usage();
    let input = ALLOCATOR.current_usage();
    let (start, mut best) = (Instant::now(), f64::INFINITY);
    loop {
        let run = Instant::now();
        let matching = solve()?;
        best = best.min(run.elapsed().as_secs_f64());
        if start.elapsed().as_secs_f64() > PATIENCE {
            println!("{best} {} {}", matching.cost(), ALLOCATOR.peak_usage() - input);
            return Ok(());
        }
    }
}
