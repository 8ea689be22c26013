//! `--format pairs`

use std::io;

use super::{Output, Solved, Writing};
use crate::table::{CsvWriter, push_distance};

/// Returns how many cells the guard has changed.
pub(crate) fn write(
    solved: Solved<'_>,
    output: Output<'_>,
    writing: Writing<'_>,
) -> io::Result<usize> {
    writeln!(output, "s,t,distance")?;
    solved.write_pairs(output, writing, |pairs, text| {
        let (mut writer, mut cell) = (CsvWriter::new(text, writing.guard), String::new());
        for ([s, t], distance) in solved.ids(pairs.clone()).zip(solved.solution.distances(pairs)) {
            cell.clear();
            push_distance(distance, &mut cell);
            writer.name(s)?;
            writer.name(t)?;
            writer.end_row_with(&cell)?;
        }
        writer.finish()
    })
}
