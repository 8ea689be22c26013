//! `--format pairs`

use std::io::{self, Write};

use super::PAIRS_AT_ONCE;
use crate::cli::progress::Progress;
use crate::cli::solution::{Solution, Study};
use crate::model::Tuning;
use crate::table::{CsvWriter, Guard, Measure};

pub(in crate::cli) fn write<P: Measure>(
    solution: &Solution<'_, P>,
    guard: Guard,
    output: &mut dyn Write,
    progress: &Progress,
) -> io::Result<()> {
    let total = solution.pair_count();
    writeln!(output, "s,t,distance")?;
    for (nth, pairs) in solution.batches(PAIRS_AT_ONCE).enumerate() {
        progress.show("writing", nth * PAIRS_AT_ONCE, total);
        let halves = pairs.split_at(pairs.len() / 2).into();
        let as_text = |pairs| rows(solution.study, pairs, guard);
        for text in Tuning::FASTEST.on_both(pairs.len(), halves, as_text) {
            output.write_all(&text?)?;
        }
    }
    Ok(())
}

fn rows<P: Measure>(
    study: Study<'_, P>,
    pairs: &[[usize; 2]],
    guard: Guard,
) -> io::Result<Vec<u8>> {
    let (mut text, mut distance) = (Vec::new(), String::new());
    let mut writer = CsvWriter::new(&mut text, guard);
    for ([s, t], length) in study.ids(pairs).zip(study.distances(pairs)) {
        distance.clear();
        P::write_cost(length, study.unit, &mut distance);
        writer.row([s, t, &distance])?;
    }
    writer.finish()?;
    Ok(text)
}
