//! A sheet of a workbook as CSV, so that its header and rows are found as in any file, and beside
//! that the [`Typing`] of its cells.
//!
//! [`xlsx`] and [`ods`] walk their [`xml`] and fill a [`grid`]. [`times`] spells dates and durations.
//!
//! The calamine crate would refuse a whole sheet for one error value that it does not know, and an
//! ods that is indented. On an ods that is cut short it never returns.

mod grid;
mod ods;
mod times;
mod xlsx;
mod xml;

use std::io::{self, Cursor, Read};

use zip::ZipArchive;

use self::grid::SheetChoice;
use self::xml::{Archive, Fault};
use super::error::TableErrorKind::{NotText, PastLimit, WrongContents};
use super::error::{Remark, TableError};
use super::message::{Cause, Location, Remedy, listed, quoted};
use super::typing::Typing;

/// The sheet that is `wanted`, or else the first visible one with any cells, and then a remark if
/// there are others. Neither the unpacked workbook nor the text may pass `most_bytes`.
pub(super) fn read(
    name: &str,
    bytes: &[u8],
    wanted: Option<&str>,
    most_bytes: u64,
) -> Result<(String, Typing, Option<Remark>), TableError> {
    let here = || Location::file(name);
    let refuse = |fault| match fault {
        Fault::Broken(cause) => here().error(
            NotText,
            format!("this is a zip archive, but no sound xlsx or ods workbook: {cause}"),
        ),
        Fault::TooLarge => {
            here().error(PastLimit, format!("the workbook unpacks to more than {most_bytes} bytes"))
        }
    };
    let mut archive = open(bytes, most_bytes).map_err(refuse)?;
    let mut choice = SheetChoice::new(wanted, most_bytes);
    match archive.index_for_name(ods::CONTENT) {
        Some(_) => ods::read(&mut archive, &mut choice),
        None => xlsx::read(&mut archive, &mut choice),
    }
    .map_err(refuse)?;

    let all = listed(&choice.names);
    let Some((sheet, grid)) = choice.chosen else {
        let lacking = wanted.map_or("with any cells".to_owned(), quoted);
        return Err(here().error(WrongContents, format!("no sheet {lacking} among {all}")));
    };
    let cause = Cause::from(format!("the sheet {} is read, of {all}", quoted(&sheet)));
    let is_guess = wanted.is_none() && choice.names.len() > 1;
    let (text, typing) = grid.into_csv(most_bytes).map_err(refuse)?;
    Ok((text, typing, is_guess.then(|| here().remark(cause.remedy(Remedy::Sheet)))))
}

/// The sizes that an archive states may be false, so this unpacks it once and keeps nothing.
fn open(bytes: &[u8], mut room: u64) -> Result<Archive<'_>, Fault> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(Fault::of)?;
    for index in 0..archive.len() {
        let mut part = archive.by_index(index).map_err(Fault::of)?.take(room + 1);
        let size = io::copy(&mut part, &mut io::sink()).map_err(Fault::of)?;
        room = room.checked_sub(size).ok_or(Fault::TooLarge)?;
    }
    Ok(archive)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_archive_may_not_pass_the_limit() {
        let workbook = include_bytes!("../../tests/files/study.xlsx");
        assert!(read("f", workbook, None, 1 << 20).is_ok());
        assert_eq!(read("f", workbook, None, 1000).err().unwrap().kind(), PastLimit);
    }
}
