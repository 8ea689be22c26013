//! `--format pairs`

use std::io;

use super::{Output, Solved};
use crate::cli::progress::Progress;
use crate::table::{CsvWriter, Guard, push_distance};

/// Returns how many cells the guard has changed.
pub(crate) fn write(
    solved: Solved<'_>,
    guard: Guard,
    output: Output<'_>,
    progress: &Progress,
) -> io::Result<usize> {
    writeln!(output, "s,t,distance")?;
    solved.write_pairs(output, progress, |pairs, text| {
        let (mut writer, mut cell) = (CsvWriter::new(text, guard), String::new());
        for ([s, t], distance) in solved.ids(pairs.clone()).zip(solved.solution.distances(pairs)) {
            cell.clear();
            push_distance(distance, &mut cell);
            writer.row([s, t, &cell])?;
        }
        writer.finish()
    })
}
