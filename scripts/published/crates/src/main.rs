//! `published NAME` answers `linematch check --matrix --batch` with a published crate. Both take only squares.

fn pairs(name: &str, size: usize, costs: Vec<f64>) -> Option<Vec<(usize, usize)>> {
    if name == "munkres" {
        return munkres::solve_assignment(&mut munkres::WeightMatrix::from_row_vec(size, costs))
            .ok();
    }
    let matrix = lapjv::Matrix::from_shape_vec((size, size), costs).expect("a square");
    Some(lapjv::lapjv(&matrix).ok()?.0.into_iter().enumerate().collect())
}

fn main() {
    let name = std::env::args().nth(1).expect("a crate's name");
    let mut lines = std::io::stdin().lines().map_while(Result::ok);
    while let Some(sizes) = lines.next() {
        let size = sizes.split(' ').next().and_then(|it| it.parse().ok()).expect("a size");
        let rows = Vec::from_iter(lines.by_ref().take_while(|line| line != "end")).join(" ");
        let costs = rows.split_whitespace().map(|it| it.parse().expect("a cost")).collect();
        match pairs(&name, size, costs) {
            Some(pairs) => {
                pairs.iter().for_each(|(row, column)| println!("{} {}", row + 1, column + 1))
            }
            None => println!("infeasible"),
        }
        println!("end");
    }
}
