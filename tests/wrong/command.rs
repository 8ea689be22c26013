//! `wrong-solver NAME` runs one of the wrong solvers as `linematch check --solver` expects.
//! With no name it lists them.

#[path = "mod.rs"]
mod wrong;

use linematch::harness::{Answer, Instance};
use linematch::{Points, Problem};

fn main() {
    let Some(name) = std::env::args().nth(1) else {
        return wrong::ALL.iter().for_each(|wrong| println!("{}", wrong.name));
    };
    let lines: Vec<String> = std::io::stdin().lines().skip(1).map(Result::unwrap).collect();
    let rows = lines.iter().map(|line| line.split(',').collect::<Vec<_>>());
    let sides: [Vec<_>; 2] =
        ["S", "T"].map(|side| rows.clone().filter(|row| row[1] == side).collect());

    let positions = column::<i64>(&sides, 2);
    let [demands, capacities] = [3, 4].map(|at| column::<u32>(&sides, at));
    let [s, t] = [0, 1].map(|side| {
        Points::new(&positions[side]).demands(&demands[side]).capacities(&capacities[side])
    });
    match (wrong::named(&name).solve)(&Instance::of(&Problem::new(s, t).unwrap())) {
        Answer::Pairs(pairs) => {
            pairs.iter().for_each(|&(s, t)| println!("{},{}", sides[0][s][0], sides[1][t][0]))
        }
        Answer::Infeasible => println!("infeasible"),
        _ => panic!("{name} finds only a cost, so it cannot run as a command"),
    }
}

fn column<T: std::str::FromStr<Err: std::fmt::Debug>>(
    sides: &[Vec<Vec<&str>>; 2],
    at: usize,
) -> [Vec<T>; 2] {
    sides.each_ref().map(|rows| rows.iter().map(|row| row[at].parse().unwrap()).collect())
}
