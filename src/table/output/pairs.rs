//! `--format pairs`

use std::io;

use super::{Output, Solved, Writing};
use crate::Side;
use crate::table::text::write::is_plain;
use crate::table::{CsvWriter, push_distance};

/// Returns how many cells the guard has changed.
pub(crate) fn write(
    solved: Solved<'_>,
    output: Output<'_>,
    writing: Writing<'_>,
) -> io::Result<usize> {
    writeln!(output, "s,t,distance")?;
    solved.write_pairs(output, writing, |pairs, text| {
        let mut guarded = 0;
        for (slots, distance) in solved.ids(pairs.clone()).zip(solved.solution.distances(pairs)) {
            for side in Side::BOTH {
                let slot = slots[side];
                // The slot of a long id is never plain, and the filling of a short one's changes nothing.
                if is_plain(&slot.0) {
                    // To copy a fixed number of bytes takes one instruction.
                    let end = text.len() + slot.filled();
                    text.extend(slot.0);
                    text.truncate(end);
                } else {
                    let mut writer = CsvWriter::new(&mut *text, writing.guard);
                    writer.cell(solved.id(side, &slot))?;
                    guarded += writer.finish()?;
                }
                text.push(b',');
            }
            push_distance(distance, text);
            text.push(b'\n');
        }
        Ok(guarded)
    })
}
