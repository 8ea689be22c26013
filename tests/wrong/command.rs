//! `wrong-solver NAME` runs one of the wrong solvers as `linematch check --solver` expects.
//! With no name it lists them.

#[path = "mod.rs"]
pub mod wrong;

use linematch::harness::{Answer, Instance};
use linematch::{Points, Problem, Window};

fn main() {
    let Some(name) = std::env::args().nth(1) else {
        return wrong::ALL.iter().for_each(|wrong| println!("{}", wrong.name));
    };
    let (notes, lines): (Vec<_>, Vec<_>) =
        std::io::stdin().lines().map(Result::unwrap).partition(|line| line.starts_with('#'));
    let rows = lines[1..].iter().map(|line| line.split(',').collect::<Vec<_>>());
    let sides: [Vec<_>; 2] =
        ["S", "T"].map(|side| rows.clone().filter(|row| row[1] == side).collect());

    let positions = column::<i64>(&sides, 2);
    let [demands, capacities] = [3, 4].map(|at| column::<u32>(&sides, at));
    let [s, t] = [0, 1].map(|side| {
        Points::new(&positions[side]).demands(&demands[side]).capacities(&capacities[side])
    });
    let problem = notes.iter().fold(Problem::new(s, t).unwrap(), |problem, note| {
        let length = |text: &str| if text == "inf" { u64::MAX } else { text.parse().unwrap() };
        match note.split(' ').collect::<Vec<_>>()[1..] {
            ["window:", before, after] => {
                problem.window(Window::new(length(before), length(after))).unwrap()
            }
            ["partial:", "yes"] => problem.partial(),
            ["penalty:", cost] => problem.penalty(length(cost)).unwrap(),
            ["pairs:", pairs] => problem.pair_count(pairs.parse().unwrap()).unwrap(),
            _ => problem,
        }
    });
    match (wrong::named(&name).solve)(&Instance::of(&problem)) {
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
