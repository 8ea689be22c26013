//! Writes small xlsx and ods workbooks. It needs only the zip crate, and nothing of the tests.

use std::io::{Cursor, Write};

use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

#[derive(Clone, Debug)]
pub enum Cell {
    Empty,
    Text(String),
    Number(f64),
    /// A day of March 2024.
    March(u8),
    /// Seconds, which xlsx shows as `[h]:mm:ss`.
    Duration(f64),
    /// Seconds, which xlsx shows as `h:mm:ss`.
    Clock(f64),
    Error(&'static str),
    /// With its stored value.
    Formula(Option<f64>),
    /// A number that is merged with the cell below it.
    Merged(f64),
    /// That cell.
    Covered,
}

pub fn text(text: &str) -> Cell {
    Cell::Text(text.to_owned())
}

/// An archive without compression.
fn archive(parts: &[(&str, &str)]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    let stored = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
    for (name, contents) in parts {
        zip.start_file(*name, stored).unwrap();
        zip.write_all(contents.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;")
}

/// One sheet of up to 26 columns. `settings` are further elements of the workbook.
pub fn xlsx(rows: &[Vec<Cell>], settings: &str) -> Vec<u8> {
    let (mut sheet, mut texts, mut merged) = (String::new(), Vec::new(), String::new());
    for (row, cells) in (1..).zip(rows) {
        sheet += &format!("<row r='{row}'>");
        for (column, cell) in ('A'..='Z').zip(cells) {
            let (attributes, inside) = match cell {
                Cell::Empty | Cell::Covered => continue,
                Cell::Text(text) => {
                    texts.push(format!("<si><t>{}</t></si>", escaped(text)));
                    ("t='s'", format!("<v>{}</v>", texts.len() - 1))
                }
                Cell::Number(value) => ("", format!("<v>{value:e}</v>")),
                Cell::March(day) => ("s='1'", format!("<v>{}</v>", 45_351 + u32::from(*day))),
                Cell::Duration(seconds) => ("s='2'", format!("<v>{}</v>", seconds / 86_400.0)),
                Cell::Clock(seconds) => ("s='3'", format!("<v>{}</v>", seconds / 86_400.0)),
                Cell::Error(error) => ("t='e'", format!("<v>{error}</v>")),
                Cell::Formula(Some(value)) => ("", format!("<f>Z9</f><v>{value}</v>")),
                Cell::Formula(None) => ("", "<f>Z9</f><v/>".to_owned()),
                Cell::Merged(value) => {
                    merged += &format!("<mergeCell ref='{column}{row}:{column}{}'/>", row + 1);
                    ("", format!("<v>{value}</v>"))
                }
            };
            sheet += &format!("<c r='{column}{row}' {attributes}>{inside}</c>");
        }
        sheet += "</row>";
    }
    xlsx_of(
        &format!("<sheetData>{sheet}</sheetData><mergeCells>{merged}</mergeCells>"),
        &texts.concat(),
        settings,
    )
}

/// From the elements of its one sheet, of its shared texts, and of its settings.
pub fn xlsx_of(sheet: &str, texts: &str, settings: &str) -> Vec<u8> {
    let styles = [0, 14, 46, 21].map(|id| format!("<xf numFmtId='{id}'/>")).concat();
    let sheets = "<sheets><sheet name='Points' xmlns:r='r' r:id='one'/></sheets>";
    let link = "<Relationship Id='one' Type='types/relationships/worksheet' Target='worksheets/sheet1.xml'/>";
    archive(&[
        (
            "_rels/.rels",
            "<Relationships><Relationship Type='types/relationships/officeDocument' Target='xl/workbook.xml'/></Relationships>",
        ),
        ("xl/workbook.xml", &format!("<workbook>{sheets}{settings}</workbook>")),
        ("xl/_rels/workbook.xml.rels", &format!("<Relationships>{link}</Relationships>")),
        ("xl/styles.xml", &format!("<styleSheet><cellXfs>{styles}</cellXfs></styleSheet>")),
        ("xl/sharedStrings.xml", &format!("<sst>{texts}</sst>")),
        ("xl/worksheets/sheet1.xml", &format!("<worksheet>{sheet}</worksheet>")),
    ])
}

/// One sheet, indented.
pub fn ods(rows: &[Vec<Cell>]) -> Vec<u8> {
    let row = |cells: &Vec<Cell>| {
        let cells = String::from_iter(cells.iter().map(ods_cell));
        format!("<table:table-row>\n{cells}</table:table-row>\n")
    };
    ods_of(&ods_content(&String::from_iter(rows.iter().map(row))))
}

pub fn ods_of(content: &str) -> Vec<u8> {
    let kind = "application/vnd.oasis.opendocument.spreadsheet";
    archive(&[
        ("mimetype", kind),
        ("META-INF/manifest.xml", "<manifest/>"),
        ("content.xml", content),
    ])
}

pub fn ods_content(rows: &str) -> String {
    format!(
        "<office:document-content><office:body><office:spreadsheet>\n\
         <table:table table:name='Points'>\n{rows}</table:table>\n\
         </office:spreadsheet></office:body></office:document-content>"
    )
}

fn ods_cell(cell: &Cell) -> String {
    let number = |value: &f64| format!("office:value-type='float' office:value='{value}'");
    let attributes = match cell {
        Cell::Empty => String::new(),
        Cell::Covered => return "<table:covered-table-cell/>".to_owned(),
        Cell::Text(_) => "office:value-type='string'".to_owned(),
        Cell::Number(value) => number(value),
        Cell::March(day) => {
            format!("office:value-type='date' office:date-value='2024-03-{day:02}'")
        }
        Cell::Duration(seconds) | Cell::Clock(seconds) => {
            let (sign, size) = (if *seconds < 0.0 { "-" } else { "" }, seconds.abs());
            let (days, rest) = ((size / 86_400.0).floor(), size % 86_400.0);
            format!("office:value-type='time' office:time-value='{sign}P{days}DT{rest}S'")
        }
        Cell::Error(_) => "office:string-value='' calcext:value-type='error'".to_owned(),
        Cell::Formula(value) => {
            format!("table:formula='of:=[.Z9]' {}", value.as_ref().map(number).unwrap_or_default())
        }
        Cell::Merged(value) => format!("table:number-rows-spanned='2' {}", number(value)),
    };
    let shown = match cell {
        Cell::Text(text) => format!("<text:p>{}</text:p>", escaped(text)),
        Cell::Error(error) => format!("<text:p>{error}</text:p>"),
        _ => String::new(),
    };
    format!("  <table:table-cell {attributes}>\n    {shown}\n  </table:table-cell>\n")
}
