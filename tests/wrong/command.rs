//! `wrong-solver NAME` runs one of the wrong solvers as `linematch check --solver` expects.
//! With no name it lists those for points.

#[path = "mod.rs"]
pub mod wrong;

use linematch::harness::{Answer, Instance, Matrix, replay};

fn main() {
    let Some(name) = std::env::args().nth(1) else {
        return wrong::ALL.iter().for_each(|wrong| println!("{}", wrong.name));
    };
    if let Some(wrong) = wrong::matrices::named(&name) {
        return match (wrong.solve)(&posed_matrix()) {
            Answer::Pairs(pairs) => pairs.iter().for_each(|(s, t)| println!("{} {}", s + 1, t + 1)),
            Answer::Refused => println!("refused"),
            _ => println!("infeasible"),
        };
    }
    match (wrong::named(&name).solve)(&posed()) {
        Answer::Pairs(pairs) => pairs.iter().for_each(|(s, t)| println!("s{},t{}", s + 1, t + 1)),
        Answer::Infeasible => println!("infeasible"),
        _ => panic!("{name} finds only a cost, so it cannot run as a command"),
    }
}

/// The case on standard input, as the harness's own reader takes it.
fn posed() -> Instance {
    let case = std::io::read_to_string(std::io::stdin()).unwrap();
    let file = tempfile::NamedTempFile::with_suffix(".csv").unwrap();
    std::fs::write(&file, format!("# linematch domain: columns\n{case}")).unwrap();
    let mut posed = None;
    let skipped = replay(&file, |instance| {
        posed = Some(instance.clone());
        Answer::Skip
    });
    posed.unwrap_or_else(|| panic!("{skipped:?}"))
}

fn posed_matrix() -> Matrix {
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    let numbers = Vec::from_iter(text.split_whitespace().map(|it| it.parse::<f64>().unwrap()));
    Matrix::new(numbers[0] as usize, numbers[1] as usize, numbers[2..].to_vec())
}
