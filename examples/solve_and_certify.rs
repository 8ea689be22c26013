//! Solves a small problem and proves the result optimal.

use linematch::{Error, Points, Problem};

fn main() -> Result<(), Error> {
    let s = Points::new(&[0_i64, 4, 9]).capacities(&[1, 2, 2]);
    let t = Points::new(&[1_i64, 2, 5, 6]).capacity(1);
    let problem = Problem::new(s, t)?;
    let matching = problem.solve()?;
    problem.certify(matching.pairs())?.check(&problem, matching.pairs())?;

    println!("cost {}", matching.cost());
    for group in matching.groups() {
        println!("S {:?} with T {:?}", Vec::from_iter(group.s()), Vec::from_iter(group.t()));
    }
    Ok(())
}
