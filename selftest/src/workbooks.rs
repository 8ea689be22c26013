//! A cell that a workbook stores as a number, a date or a duration keeps its value, and text its
//! characters.

use std::io::{Cursor, Write};

use linematch::harness::Fault;
use linematch::require;
use linematch::table::{ColumnType, Mark, Schema, Source, Table};
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

use crate::calendar::{DAY, SECOND, Time};
use crate::choices::Choices;
use crate::values::{explained, require_values};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    Number,
    Date,
    DateAndTime,
    Duration,
}

#[derive(Debug)]
struct Book {
    kind: Kind,
    counts_from_1904: bool,
    /// Which of two ways to write the same thing: shared or inline text, a built-in or a spelled format.
    is_spelled_out: bool,
    /// The empty columns before the positions. Past Z, a column's name has two letters.
    gap: usize,
    /// Each row's id, and its value in billionths.
    rows: Vec<(String, i128)>,
}

pub(crate) fn typed_cells(choices: &mut Choices<'_>) -> Result<(), Fault> {
    let kind = choices.pick(&[Kind::Number, Kind::Date, Kind::DateAndTime, Kind::Duration]);
    let [is_ods, counts_from_1904, is_spelled_out, has_commas] =
        [(); 4].map(|()| choices.one_in(2));
    let gap = choices.pick(&[0, 1, 23, 24, 30]);
    let mut rows = choices.several(|choices| {
        let (day, thousandths) =
            (i128::from(choices.wide()) % 60_000 - 24_000, i128::from(choices.wide()));
        let value = match kind {
            Kind::Number => (thousandths >> choices.below(32)) * choices.pick(&[1, -1]) * 1_000_000,
            Kind::Date => day * DAY,
            Kind::DateAndTime => day * DAY + thousandths * 1_000_000 % DAY,
            Kind::Duration => thousandths / 16 * choices.pick(&[1, 1, -1]) * 1_000_000,
        };
        // XML turns CR LF into LF.
        (choices.text("p").replace('\r', ""), value)
    });
    rows.iter_mut().zip(0..).for_each(|((id, _), nth)| *id = id.replace('p', &format!("p{nth}")));
    let book = Book { kind, counts_from_1904, is_spelled_out, gap, rows };

    // What is said of decimal commas is for text, and must not touch a typed cell.
    let schema = Schema::default().decimal_mark(if has_commas { Mark::Comma } else { Mark::Point });
    let schema = if kind == Kind::Number {
        schema.column_type("position", ColumnType::Number)
    } else {
        schema
    };
    let bytes = if is_ods { book.ods() } else { book.xlsx() };
    let read = Source::read("input", &bytes[..]).and_then(|source| Table::read(source, &schema));
    let judged = require_values(read, &Vec::from_iter(book.rows.iter().map(|row| row.1))).and_then(
        |table| {
            let ids = linematch::internals::ids(&table).concat();
            require!(
                ids.iter().eq(book.rows.iter().map(|row| &row.0)),
                Misread,
                "a text is misread",
                "{ids:?}"
            );
            Ok(())
        },
    );
    judged.map_err(|fault| explained(fault, (if is_ods { "ods" } else { "xlsx" }, &book)))
}

impl Book {
    /// The header and then the rows, each with two texts and a value. The first point is in S.
    fn lines(&self) -> impl Iterator<Item = ([String; 2], Option<i128>)> {
        let escaped = |text: &str| text.replace('&', "&amp;").replace('<', "&lt;");
        let rows = self.rows.iter().enumerate();
        let rows = rows.map(move |(nth, (id, value))| {
            ([escaped(id), ["S", "T"][nth.min(1)].to_owned()], Some(*value))
        });
        [(["id".to_owned(), "side".to_owned()], None)].into_iter().chain(rows)
    }

    fn xlsx(&self) -> Vec<u8> {
        let letter = |nth: usize| char::from(b'A' + nth as u8);
        let column = match self.gap + 2 {
            nth @ ..26 => letter(nth).to_string(),
            nth => format!("A{}", letter(nth - 26)),
        };
        let mut shared = Vec::new();
        let mut text = |place: String, text: &str| {
            shared.push(format!("<si><r><t xml:space='preserve'>{text}</t></r></si>"));
            match self.is_spelled_out {
                true => format!("<c r='{place}' t='inlineStr'><is><t>{text}</t></is></c>"),
                false => format!("<c r='{place}' t='s'><v>{}</v></c>", shared.len() - 1),
            }
        };
        // The first of January 1970, as a count of days.
        let epoch = if self.counts_from_1904 { 24_107 } else { 25_569 };
        let mut sheet = String::new();
        for (row, ([id, side], value)) in (1..).zip(self.lines()) {
            let stored = value.map(|value| match self.kind {
                Kind::Number => value as f64 / SECOND as f64,
                Kind::Duration => value as f64 / DAY as f64,
                Kind::Date | Kind::DateAndTime => (value + epoch * DAY) as f64 / DAY as f64,
            });
            let texts = text(format!("A{row}"), &id) + &text(format!("B{row}"), &side);
            let position = match stored {
                Some(number) => format!("<c r='{column}{row}' s='1'><v>{number:e}</v></c>"),
                None => text(format!("{column}{row}"), "position"),
            };
            sheet += &format!("<row r='{row}'>{texts}{position}</row>");
        }
        let (built_in, code) = [
            (4, "0.0 &quot;days&quot;"),
            (14, "dd/mm/yyyy"),
            (22, "yyyy-mm-dd h:mm"),
            (46, "[h]:mm"),
        ][self.kind as usize];
        let styles = format!(
            "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='{code}'/></numFmts>\
             <cellXfs><xf numFmtId='0'/><xf numFmtId='{}'/></cellXfs></styleSheet>",
            if self.is_spelled_out { 164 } else { built_in }
        );
        let workbook = format!(
            "<workbook><workbookPr date1904='{}'/><sheets><sheet name='A' xmlns:r='r' r:id='a'/></sheets></workbook>",
            u8::from(self.counts_from_1904)
        );
        let links = "<Relationships><Relationship Id='a' Type='a/relationships/worksheet' Target='a.xml'/></Relationships>";
        archive(&[
            (
                "_rels/.rels",
                "<Relationships><Relationship Type='a/relationships/officeDocument' Target='xl/workbook.xml'/></Relationships>",
            ),
            ("xl/workbook.xml", &workbook),
            ("xl/_rels/workbook.xml.rels", links),
            ("xl/styles.xml", &styles),
            ("xl/sharedStrings.xml", &format!("<sst>{}</sst>", shared.concat())),
            ("xl/a.xml", &format!("<worksheet><sheetData>{sheet}</sheetData></worksheet>")),
        ])
    }

    fn ods(&self) -> Vec<u8> {
        let text = |text: &str| {
            let text = text
                .replace('\n', "</text:p><text:p>")
                .replace('\t', "<text:tab/>")
                .replace(' ', "<text:s/>");
            format!(
                "<table:table-cell office:value-type='string'><text:p>{text}</text:p></table:table-cell>"
            )
        };
        let gap = match (self.gap, self.is_spelled_out) {
            (0, _) | (_, true) => "<table:table-cell/>".repeat(self.gap),
            (gap, false) => format!("<table:table-cell table:number-columns-repeated='{gap}'/>"),
        };
        let row = |([id, side], value): ([String; 2], Option<i128>)| {
            let typed = value
                .map(|it| format!("<table:table-cell office:value-type={}/>", self.ods_value(it)));
            let position = typed.unwrap_or_else(|| text("position"));
            format!(
                "<table:table-row>{}{}{gap}{position}</table:table-row>",
                text(&id),
                text(&side)
            )
        };
        let content = format!(
            "<office:document-content><office:body><office:spreadsheet><table:table table:name='A'>{}\
             </table:table></office:spreadsheet></office:body></office:document-content>",
            String::from_iter(self.lines().map(row))
        );
        let kind = "application/vnd.oasis.opendocument.spreadsheet";
        archive(&[
            ("mimetype", kind),
            ("META-INF/manifest.xml", "<manifest/>"),
            ("content.xml", &content),
        ])
    }

    fn ods_value(&self, value: i128) -> String {
        let (sign, seconds) = (if value < 0 { "-" } else { "" }, value.abs() / SECOND);
        let fraction = value.abs() % SECOND;
        match self.kind {
            Kind::Number => format!("'float' office:value='{sign}{seconds}.{fraction:09}'"),
            Kind::Duration => {
                let (hours, minutes) = (seconds / 3600, seconds / 60 % 60);
                format!(
                    "'time' office:time-value='{sign}PT{hours}H{minutes}M{}.{fraction:09}S'",
                    seconds % 60
                )
            }
            Kind::Date => {
                format!("'date' office:date-value='{}'", Time::at(value).written("%Y-%m-%d"))
            }
            Kind::DateAndTime => {
                format!(
                    "'date' office:date-value='{}'",
                    Time::at(value).written("%Y-%m-%dT%H:%M:%S%.f")
                )
            }
        }
    }
}

fn archive(parts: &[(&str, &str)]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    let stored = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
    for (name, contents) in parts {
        zip.start_file(*name, stored).expect("the names differ");
        zip.write_all(contents.as_bytes()).expect("memory takes every write");
    }
    zip.finish().expect("memory takes every write").into_inner()
}
