//! The flags that settle what a file leaves open, and the opening of files under them.

use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};

use clap::ValueEnum;
use encoding_rs::Encoding;

use super::stop::Stop;
use crate::table::cell::Missing;
use crate::table::hints::{Delimiter, Hints, Quotes};
use crate::table::opening::Opening;
use crate::table::source::Packing;
use crate::table::time::Pattern;
use crate::table::{Mark, Source};

#[derive(clap::Args)]
#[command(next_help_heading = "Files")]
pub(super) struct DialectFlags {
    /// What splits a line: comma, semicolon, tab, bar, space, aligned, none, or any one character
    #[arg(long, value_name = "NAME", value_parser = delimiter, allow_hyphen_values = true)]
    delimiter: Option<Delimiter>,
    /// How a quote within quotes is written, or none if no cell is quoted
    #[arg(long, value_name = "HOW")]
    quotes: Option<QuoteStyle>,
    /// The first row is data, and the columns are named 1, 2 and so on
    #[arg(long)]
    no_header: bool,
    /// The decimal mark, where the numbers do not show it
    #[arg(long, value_name = "MARK")]
    decimal: Option<DecimalMark>,
    /// How times are written, as for strptime: '%d/%m/%Y %H:%M'
    #[arg(long, value_name = "PATTERN")]
    date_format: Option<Pattern>,
    /// The only words for a missing value; '' keeps NA as a label [default: NA, NULL and the like]
    #[arg(long, value_name = "WORD", value_delimiter = ',', allow_hyphen_values = true)]
    missing: Option<Vec<String>>,
    /// The encoding of files with no byte-order mark [default: UTF-8]
    #[arg(long, value_name = "NAME", value_parser = encoding)]
    encoding: Option<&'static Encoding>,
    /// The sheet of a workbook [default: the one that has the columns]
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// The sheet of T's workbook, if it has another name
    #[arg(long, value_name = "NAME")]
    sheet_t: Option<String>,
}

#[derive(Clone, Copy, ValueEnum)]
enum DecimalMark {
    #[value(alias = ".")]
    Point,
    #[value(alias = ",")]
    Comma,
}

#[derive(Clone, Copy, ValueEnum)]
enum QuoteStyle {
    Double,
    Backslash,
    None,
}

fn encoding(label: &str) -> Result<&'static Encoding, &'static str> {
    Encoding::for_label_no_replacement(label.as_bytes())
        .ok_or("try utf-8, windows-1250, shift_jis or the like")
}

fn delimiter(name: &str) -> Result<Delimiter, &'static str> {
    Ok(match name.as_bytes() {
        b"comma" => Delimiter::Byte(b','),
        b"semicolon" => Delimiter::Byte(b';'),
        b"tab" | br"\t" => Delimiter::Byte(b'\t'),
        b"bar" | b"pipe" => Delimiter::Byte(b'|'),
        b"space" | b"whitespace" | b" " => Delimiter::Spaces,
        b"aligned" => Delimiter::Gaps,
        b"none" => Delimiter::None,
        &[byte] if !b"\"\r\n".contains(&byte) => Delimiter::Byte(byte),
        _ => {
            return Err(
                "try comma, semicolon, tab, bar, space, aligned, none, or one ASCII character",
            );
        }
    })
}

pub(super) fn is_standard_stream(path: &Path) -> bool {
    path == Path::new("-")
}

impl DialectFlags {
    pub fn hints(&self) -> Hints {
        Hints {
            delimiter: self.delimiter,
            quotes: self.quotes.map(|style| match style {
                QuoteStyle::Double => Quotes::Double,
                QuoteStyle::Backslash => Quotes::Backslash,
                QuoteStyle::None => Quotes::None,
            }),
            has_no_header: self.no_header,
            mark: self.decimal.map(|mark| match mark {
                DecimalMark::Point => Mark::Point,
                DecimalMark::Comma => Mark::Comma,
            }),
            date_format: self.date_format.clone(),
            missing: self.missing.clone().map_or(Missing::Usual, Missing::Only),
            ..Hints::default()
        }
    }

    /// One file of points, or that of S and that of T, and then any of costs.
    pub fn sources(&self, files: &[PathBuf], costs: Option<&Path>) -> Result<Vec<Source>, Stop> {
        let sheets = [self.sheet.as_deref(), self.sheet_t.as_deref().or(self.sheet.as_deref())];
        let sources = files.iter().zip(sheets).map(|(path, sheet)| self.source(path, sheet));
        let costs = costs.map(|path| self.source(path, sheets[0].filter(|_| files.is_empty())));
        let sources: Vec<Source> = sources.chain(costs).collect::<Result<_, _>>()?;
        let has = |packing, from: usize| sources[from..].iter().any(|it| it.packing == packing);
        let is_for_text =
            self.delimiter.is_some() || self.quotes.is_some() || self.encoding.is_some();
        let idle = [
            (self.sheet.is_some() && !has(Packing::Workbook, 0), "--sheet needs a workbook"),
            (
                self.sheet_t.is_some() && (files.len() < 2 || !has(Packing::Workbook, 1)),
                "--sheet-t needs a workbook as the second file",
            ),
            (
                is_for_text && !has(Packing::Text, 0),
                "--delimiter, --quotes and --encoding need a file of text",
            ),
            (
                self.no_header && has(Packing::Parquet, 0),
                "--no-header cannot be used with a Parquet file",
            ),
        ];
        idle.iter().find(|it| it.0).map_or(Ok(sources), |it| Err(Stop::BadInput(it.1.to_owned())))
    }

    pub fn source(&self, path: &Path, sheet: Option<&str>) -> Result<Source, Stop> {
        let opening = Opening { encoding: self.encoding, sheet, is_lossy: false };
        if is_standard_stream(path) {
            let name = "standard input";
            return Ok(Source::open(name, Source::read_bytes(name, io::stdin().lock())?, opening)?);
        }
        let (name, file) = (path.to_string_lossy(), File::open(path));
        let file = file.map_err(|error| Stop::in_file(path, error))?;
        let version = || {
            file.metadata().ok().filter(|it| it.is_file()).map(|it| (it.len(), it.modified().ok()))
        };
        let before = version();
        let in_halves = before.and_then(|(size, _)| read_in_halves(&file, size));
        let bytes = in_halves.map_or_else(|| Source::read_bytes(&name, &file), Ok)?;
        if version() != before {
            return Err(Stop::in_file(
                path,
                "it changed while it was read; wait until it is written, or read a copy",
            ));
        }
        Ok(Source::open(&name, bytes, opening)?)
    }
}

/// A large file, on two threads, which saves a twentieth of a whole run. After a `None` it can still be
/// read from its own offset, which says what is wrong.
#[cfg(unix)]
fn read_in_halves(mut file: &File, size: u64) -> Option<Vec<u8>> {
    use std::io::Seek;
    use std::os::unix::fs::FileExt;

    let is_whole = (1 << 20..=crate::table::source::MOST_BYTES).contains(&size)
        && file.stream_position().ok()? == 0;
    let size = usize::try_from(size).ok().filter(|_| is_whole)?;
    // Zeroed memory costs nothing until it is written, but to be denied it would end the program.
    Vec::<u8>::new().try_reserve_exact(size).ok()?;
    let mut bytes = vec![0; size];
    let (first, second) = bytes.split_at_mut(size / 2);
    let halves = [(first, 0), (second, size as u64 / 2)];
    let read = crate::model::Tuning::FASTEST
        .on_both(size, halves, |(half, at)| file.read_exact_at(half, at).is_ok());
    (read == [true; 2]).then_some(bytes)
}

#[cfg(not(unix))]
fn read_in_halves(_: &File, _: u64) -> Option<Vec<u8>> {
    None
}
