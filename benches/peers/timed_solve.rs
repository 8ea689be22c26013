//! `timed-solve FILE [WINDOW]`: linematch's side of the comparison, with the interface of every peer.
//!
//! The file has a line `side position demand capacity` for each point, with sides 0 and 1. The
//! output is the cost, and the seconds from columns in memory to the last pair. With a window the
//! demands are soft, and the cost is given as `pairs/distance`.

#[path = "../support/mod.rs"]
pub mod support;

use std::hint::black_box;

use linematch::Window;
use support::{Columns, medians, seconds};

fn main() {
    let text = std::fs::read_to_string(std::env::args().nth(1).unwrap()).unwrap();
    let mut columns = Columns::<i64> {
        positions: Default::default(),
        demands: Default::default(),
        capacities: Default::default(),
    };
    for line in text.lines() {
        let cells: Vec<i64> = line.split(' ').map(|cell| cell.parse().unwrap()).collect();
        let side = cells[0] as usize;
        columns.positions[side].push(cells[1]);
        columns.demands[side].push(cells[2] as u32);
        columns.capacities[side].push(cells[3] as u32);
    }
    let window = std::env::args().nth(2).map(|width| Window::around(width.parse().unwrap()));
    let solve = || match window {
        None => columns.solve().cost().to_string(),
        Some(window) => {
            let matching = columns.problem().window(window).unwrap().partial().solve().unwrap();
            black_box(matching.pairs().fold(0, |sum, (s, t)| sum ^ s ^ t));
            format!("{}/{}", matching.pairs().len(), matching.cost())
        }
    };
    let [time] = medians(3, [&|| seconds(solve)]);
    println!("{} {time}", solve());
}
