//! xlsx and ods. The two files hold the same small study, and the first has further sheets.

use crate::support::{Folder, solve};

const XLSX: &[u8] = include_bytes!("../files/study.xlsx");
const ODS: &[u8] = include_bytes!("../files/study.ods");

#[test]
fn numbers_dates_and_times_are_read_as_they_are_shown() {
    for workbook in [XLSX, ODS] {
        for (column, distance) in [("score", "0.25"), ("seen", "2"), ("at", "0.5"), ("lap", "58")] {
            solve(workbook, &format!("--side treat --position {column}"))
                .prints(&format!("s,t,distance\na,\"b, c\",{distance}\n"));
        }
        solve(&workbook[..workbook.len() / 2], "").exits(2).says("workbook");
    }
}

#[test]
fn the_choice_of_sheet_is_announced_and_can_be_made() {
    solve(XLSX, "--side treat --position score")
        .says("the sheet \"Study\" is read")
        .says("--sheet");
    solve(XLSX, "--side treat --position score --sheet study").costs("0.25").has_no_note();
    solve(XLSX, "--sheet nowhere").exits(2).says("\"Empty\", \"Study\"");
    solve("side,position\n", "--sheet Study").exits(2).says("needs a workbook");
    let folder = Folder::with(&[("w", XLSX)]);
    folder.run("solve w w --sheet Sent --sheet-t Received").costs("2.5");
    folder.run("solve w w --sheet Later").exits(2).says("line 3").says("#DIV/0!");
}
