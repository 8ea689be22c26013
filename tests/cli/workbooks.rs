//! xlsx and ods. The two stored files hold the same small study, and the first has further sheets.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::support::{Folder, solve};
use crate::workbook_writer::Cell::{
    self, Clock, Covered, Duration, Empty, Error, Formula, March, Merged, Number,
};
use crate::workbook_writer::{ods, ods_content, ods_of, text, xlsx, xlsx_of};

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
fn an_xls_is_read_too() {
    solve(include_bytes!("../files/sample.xls"), "").costs("2");
}

#[test]
fn the_sheet_is_the_one_that_has_the_columns() {
    solve(XLSX, "--side treat --position score").costs("0.25").says("sheet \"Study\"");
    Folder::with(&[("w", XLSX)])
        .run("solve w w")
        .exits(2)
        .says("\"Sent\", \"Received\"")
        .says("--sheet");
    solve(XLSX, "--side treat --position score --sheet study").costs("0.25").has_no_note();
    solve(XLSX, "--sheet nowhere").exits(2).says("\"Empty\", \"Study\"");
    solve("side,position\n", "--sheet Study").exits(2).says("needs a workbook");
    let folder = Folder::with(&[("w", XLSX)]);
    folder.run("solve w w --sheet Sent --sheet-t Received").costs("2.5");
    folder.run("solve w w --sheet Later").exits(2).says("line 3").says("#DIV/0!");
}

#[test]
fn an_error_names_its_sheet() {
    solve(XLSX, "--side arm --position score")
        .exits(2)
        .says("sheet \"Study\", line")
        .says("--side");
}

/// The rows under a side, a position and a third column. The first is of S, and the others of T.
fn study(third: &str, rows: &[[Cell; 2]]) -> Vec<Vec<Cell>> {
    let sides = ["S"].into_iter().chain(std::iter::repeat("T"));
    let rows = sides.zip(rows).map(|(side, [a, b])| vec![text(side), a.clone(), b.clone()]);
    [["side", "position", third].map(text).to_vec()].into_iter().chain(rows).collect()
}

fn in_both_formats(third: &str, rows: &[[Cell; 2]]) -> [Vec<u8>; 2] {
    [xlsx(&study(third, rows), ""), ods(&study(third, rows))]
}

#[test]
fn a_number_cell_has_no_decimal_mark() {
    for book in in_both_formats("x", &[[Number(1.125), Number(2.125)], [Number(2.0), Number(3.0)]])
    {
        solve(&book, "--decimal comma").costs("0.875");
        solve(&book, "--decimal comma --on x").costs("0.875");
        solve(&book, "--decimal comma --capacity x").exits(2).says("\"2.125\" must be a whole");
        solve(&book, "--decimal comma --id x").prints("s,t,distance\n2.125,3,0.875\n");
        solve(&book, "--decimal comma --balance x --format json").says("\"mean_s_before\":2.125");
        solve(&book, "--decimal comma --format groups").says("S,1.125,2.125,");
        solve(&book, "--date-format %Y.%j").exits(2).says("form of times");
    }
    let mixed = [[Number(1.125), Number(1.125)], [text("1.000,5"), text("1,125")]];
    for book in in_both_formats("x", &mixed) {
        solve(&book, "--by x --type x=number").costs("999.375");
        solve(&book, "--format joined").says("S,1.125,1.125,T,1000.5,1.125,");
    }
    for book in in_both_formats("x", &[[Number(1.0), Number(1.125)], [Number(2.0), text("1.125")]])
    {
        solve(&book, "--by x").costs("1");
        solve(&book, "--by x --decimal comma").exits(3);
    }
}

#[test]
fn a_date_cell_has_no_pattern() {
    for book in in_both_formats("x", &[[March(1), March(1)], [text("2024-04-03"), March(2)]]) {
        solve(&book, "--date-format %Y-%d-%m").costs("3");
        solve(&book, "--date-format %Y-%d-%m --on x").costs("1");
        solve(&book, "--date-format %Y-%d-%m --balance x --format json").says("19783");
    }
    for book in in_both_formats("x", &[[March(1), Empty], [text("13/03/24"), Empty]]) {
        solve(&book, "--date-format %d/%m/%y").exits(2).says("swapped their days and months");
        solve(&book, "--date-format %d/%m/%y --type position=time").costs("12");
    }
}

#[test]
fn a_duration_may_be_negative_or_pass_midnight() {
    let rows = [[Duration(-1.25), Clock(82_800.0)], [Duration(90_000.0), Clock(90_000.0)]];
    for book in in_both_formats("x", &rows) {
        solve(&book, "").costs("90001.25");
        solve(&book, "--date-format %M:%S").costs("90001.25");
        solve(&book, "--position x").costs("7200");
    }
}

#[test]
fn a_formula_needs_its_value_where_it_is_used() {
    let rows = [[Formula(Some(1.0)), Empty], [Number(3.0), Formula(None)]];
    for book in in_both_formats("x", &rows) {
        solve(&book, "").costs("2").has_no_note();
        for flag in ["--position", "--capacity", "--id", "--by", "--on", "--balance"] {
            solve(&book, &format!("{flag} x --skip-missing"))
                .exits(2)
                .says("line 3, column \"x\": this formula was never calculated");
        }
        solve(&book, "--format joined").exits(2).says("never calculated");
    }
    let stale = xlsx(&study("x", &rows), "<calcPr fullCalcOnLoad='1'/>");
    solve(stale, "").exits(2).says("line 2, column \"position\": this formula was never");
}

#[test]
fn an_error_cell_is_missing_whatever_the_words_for_that() {
    let rows =
        [[Number(0.0), text("a")], [Number(1.0), Error("#SPILL!")], [Number(5.0), text("a")]];
    for book in in_both_formats("x", &rows) {
        solve(&book, "").costs("6").has_no_note();
        solve(&book, "--by x").exits(2).says("\"#SPILL!\" is a missing value");
        solve(&book, "--by x --missing none --skip-missing").costs("5");
    }
    for book in in_both_formats("x", &[[Number(0.0), Number(1.0)], [Number(0.0), Error("#N/A")]]) {
        for flags in ["--capacity x", "--during position,position,x --ratio 1"] {
            solve(&book, &format!("{flags} --skip-missing"))
                .exits(2)
                .says("line 3, column \"x\": \"#N/A\"");
        }
    }
}

#[test]
fn merged_cells_are_refused_where_they_are_used() {
    for book in in_both_formats("x", &[[Number(0.0), Merged(2.0)], [Number(1.0), Covered]]) {
        solve(&book, "").costs("1").has_no_note();
        solve(&book, "--capacity x").exits(2).says("line 3, column \"x\": this cell is merged");
    }
}

#[test]
fn a_line_in_a_message_is_a_row_of_the_sheet() {
    for book in in_both_formats("x", &[[Number(0.0), text("a\nb")], [text("soon"), Empty]]) {
        solve(&book, "").exits(2).says("line 3,");
    }
}

#[test]
fn an_ods_may_repeat_its_cells_but_not_stop_short() {
    let content = ods_content(
        "<table:table-row table:number-rows-repeated='2'>\
         <table:table-cell table:number-columns-repeated='2' office:value='1'/>\
         <table:table-cell table:number-columns-repeated='16000'/></table:table-row>\
         <table:table-row><table:table-cell office:value='0'/><table:table-cell office:value-type='string'>\
         <office:annotation><text:p>7</text:p></office:annotation>\
         <text:p>1<text:span>0</text:span></text:p></table:table-cell></table:table-row>\
         <table:table-row table:number-rows-repeated='1000000'><table:table-cell/></table:table-row>",
    );
    let run = |content| solve(ods_of(content), "--no-header --side 1 --position 2");
    run(&content).costs("18");
    for (end, _) in
        content.match_indices('<').filter(|it| !content[..it.0].contains("</table:table>"))
    {
        run(&content[..end]).exits(2);
    }
}

#[test]
fn an_xlsx_may_have_rich_text_no_places_and_no_compression() {
    let row = |id: &str, side, position| {
        format!(
            "<x:row><x:c t='inlineStr'><x:is>{id}</x:is></x:c><c t='str'><v>{side}</v></c><c><v>{position}</v></c></x:row>"
        )
    };
    let rich = "<r><t>a&amp;</t></r><r><t>_x00E9_</t></r><rPh><t>no</t></rPh>";
    let rows =
        [row("<t>id</t>", "side", "position"), row(rich, "S", "1"), row("<t>b</t>", "T", "3")];
    let sheet = format!("<sheetData>{}</sheetData>{}", rows.concat(), " ".repeat(5 << 20));
    solve(xlsx_of(&sheet, "", ""), "").prints("s,t,distance\na&é,b,2\n");
}

/// A number of thousandths, as a number cell or as text with grouped thousands.
fn spelled(thousandths: u32, is_typed: bool, [mark, group]: [char; 2]) -> Cell {
    let (whole, fraction) = (thousandths / 1000, thousandths % 1000);
    match whole {
        _ if is_typed => Number(f64::from(thousandths) / 1000.0),
        1000.. => text(&format!("{}{group}{:03}{mark}{fraction:03}", whole / 1000, whole % 1000)),
        _ => text(&format!("{whole}{mark}{fraction:03}")),
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 32, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    /// The one S takes every T of its stratum, so the cost is a sum that needs no solver.
    #[test]
    fn typed_and_written_numbers_agree(
        points in prop::collection::vec((0..2_000_000_u32, any::<[bool; 2]>()), 2..6),
        stratum in 0..2_000_000_u32,
        has_commas: bool,
    ) {
        let (marks, name) = if has_commas { ([',', '.'], "comma") } else { (['.', ','], "point") };
        let rows = Vec::from_iter(points.iter().map(|&(at, is_typed)| {
            [spelled(at, is_typed[0], marks), spelled(stratum, is_typed[1], marks)]
        }));
        let cost: u32 = points.iter().map(|(at, _)| at.abs_diff(points[0].0)).sum();
        for book in in_both_formats("x", &rows) {
            solve(book, &format!("--decimal {name} --by x --type x=number")).costs(&(f64::from(cost) / 1000.0).to_string());
        }
    }
}
