//! `--format pairs`

use std::io::{self, Write};

use crate::Side;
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
    for (done, [s, t]) in solution.pairs().enumerate() {
        progress.sometimes("writing", done, total);
        distance.clear();
        P::write_cost(study.distance(s, t), study.unit, &mut distance);
        writer.row([study.table.id(Side::S, s), study.table.id(Side::T, t), &distance])?;
    }
    writer.finish()
}
