//! `--format pairs`

use std::io::{self, Write};
use std::ops::Range;

use super::Solved;
use crate::cli::progress::Progress;
use crate::model::Tuning;
use crate::table::{CsvWriter, Guard, push_distance};

/// Returns how many cells the guard has changed.
pub(in crate::cli) fn write(
    solved: Solved<'_>,
    guard: Guard,
    output: &mut dyn Write,
    progress: &Progress,
) -> io::Result<usize> {
    let mut guarded = 0;
    writeln!(output, "s,t,distance")?;
    for batch in solved.batches(progress) {
        let middle = batch.start.midpoint(batch.end);
        let halves = [batch.start..middle, middle..batch.end];
        for half in Tuning::FASTEST.on_both(batch.len(), halves, |pairs| rows(solved, pairs, guard))
        {
            let (text, changed) = half?;
            output.write_all(&text)?;
            guarded += changed;
        }
    }
    Ok(guarded)
}

fn rows(solved: Solved<'_>, pairs: Range<usize>, guard: Guard) -> io::Result<(Vec<u8>, usize)> {
    let (mut text, mut cell) = (Vec::new(), String::new());
    let mut writer = CsvWriter::new(&mut text, guard);
    for ([s, t], distance) in solved.ids(pairs.clone()).zip(solved.solution.distances(pairs)) {
        cell.clear();
        push_distance(distance, &mut cell);
        writer.row([s, t, &cell])?;
    }
    let guarded = writer.finish()?;
    Ok((text, guarded))
}
