//! `--format pairs`

use std::io::{self, Write};

use crate::cli::progress::Progress;
use crate::cli::solution::Solution;
use crate::table::{CsvWriter, Guard, Measure};

pub(in crate::cli) fn write<P: Measure>(
    solution: &Solution<'_, P>,
    guard: Guard,
    output: &mut dyn Write,
    progress: &Progress,
) -> io::Result<()> {
    let (study, total) = (solution.study, solution.pair_count());
    let mut writer = CsvWriter::new(output, guard);
    writer.row(["s", "t", "distance"])?;
    let mut distance = String::new();
    for (done, ([s, t], length)) in solution.id_pairs().zip(solution.distances()).enumerate() {
        progress.sometimes("writing", done, total);
        distance.clear();
        P::write_cost(length, study.unit, &mut distance);
        writer.row([s, t, &distance])?;
    }
    writer.finish()
}
