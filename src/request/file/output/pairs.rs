//! `--format pairs`

use std::io;

use super::{Output, Solved, Writing};
use crate::Side;
use crate::table::write::{CsvWriter, is_plain};

/// Returns how many cells the guard has changed.
pub(crate) fn write(
    solved: Solved<'_>,
    output: Output<'_>,
    writing: Writing<'_>,
) -> io::Result<usize> {
    let delimiter = writing.delimiter;
    output.write_all(&[b's', delimiter, b't', delimiter])?;
    writeln!(output, "distance")?;
    solved.write_pairs(output, writing, |pairs, text| {
        let lines = solved.ids(pairs.clone()).zip(solved.solution.distances(pairs));
        let mut lines = lines.peekable();
        // Short, plain ids need no writer. The slot of a long id is never plain.
        while let Some((slots, distance)) =
            lines.next_if(|it| it.0.iter().all(|it| is_plain(&it.0)))
        {
            for slot in slots {
                // To copy a fixed number of bytes takes one instruction.
                let end = text.len() + slot.filled();
                text.extend(slot.0);
                text.truncate(end);
                text.push(delimiter);
            }
            distance.push_to(text);
            text.push(b'\n');
        }
        if lines.peek().is_none() {
            return Ok(0);
        }
        let mut writer = CsvWriter::new(text, delimiter, writing.guard);
        for (slots, distance) in lines {
            Side::BOTH
                .into_iter()
                .try_for_each(|side| writer.cell(solved.id(side, &slots[side])))?;
            writer.row([distance.to_string().as_str()])?;
        }
        writer.finish()
    })
}
