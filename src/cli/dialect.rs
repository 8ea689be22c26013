//! The flags that settle what a file leaves open, and the opening of files under them.

use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};

use clap::ValueEnum;
use encoding_rs::Encoding;

use super::stop::Stop;
use crate::table::{Delimiter, Hints, Mark, Missing, Opening, Pattern, Source};

#[derive(clap::Args)]
#[command(next_help_heading = "Files")]
pub(super) struct DialectFlags {
    /// What splits a line: comma, semicolon, tab, bar, space, aligned, none, or any one character
    #[arg(long, value_name = "NAME", value_parser = delimiter, allow_hyphen_values = true)]
    delimiter: Option<Delimiter>,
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
    /// The encoding of files with no byte-order mark [default: UTF-8, or else Windows-1252]
    #[arg(long, value_name = "NAME", value_parser = encoding)]
    encoding: Option<&'static Encoding>,
    /// The sheet of a workbook [default: the first with any cells]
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
            has_no_header: self.no_header,
            mark: self.decimal.map(|mark| match mark {
                DecimalMark::Point => Mark::Point,
                DecimalMark::Comma => Mark::Comma,
            }),
            date_format: self.date_format.clone(),
            missing: self.missing.clone().map_or(Missing::Usual, Missing::Only),
        }
    }

    /// One file of points, or that of S and that of T.
    pub fn sources(&self, files: &[PathBuf]) -> Result<Vec<Source>, Stop> {
        let sheets = [self.sheet.as_deref(), self.sheet_t.as_deref().or(self.sheet.as_deref())];
        let sources = files.iter().zip(sheets).map(|(path, sheet)| self.source(path, sheet));
        let sources: Vec<Source> = sources.collect::<Result<_, _>>()?;
        let has_workbook = |from: usize| sources[from..].iter().any(|source| source.is_workbook);
        if self.sheet.is_some() && !has_workbook(0) {
            return Err(Stop::BadInput("--sheet needs a workbook".to_owned()));
        }
        if self.sheet_t.is_some() && !has_workbook(1) {
            return Err(Stop::BadInput("--sheet-t needs a workbook as the second file".to_owned()));
        }
        Ok(sources)
    }

    pub fn source(&self, path: &Path, sheet: Option<&str>) -> Result<Source, Stop> {
        let opening = Opening { encoding: self.encoding, sheet };
        if is_standard_stream(path) {
            let name = "standard input";
            return Ok(Source::open(name, Source::read_bytes(name, io::stdin().lock())?, opening)?);
        }
        let (name, file) = (path.to_string_lossy(), File::open(path));
        let file = file.map_err(|error| Stop::in_file(path, error))?;
        let bytes =
            read_on_two_threads(&file).map_or_else(|| Source::read_bytes(&name, file), Ok)?;
        Ok(Source::open(&name, bytes, opening)?)
    }
}

/// This leaves the file's own offset alone, so that after a `None` it can still be read from there.
#[cfg(unix)]
fn read_on_two_threads(mut file: &File) -> Option<Vec<u8>> {
    use std::io::Seek;
    use std::os::unix::fs::FileExt;

    let (tuning, metadata) = (crate::model::Tuning::FASTEST, file.metadata().ok()?);
    let size = usize::try_from(metadata.len()).ok()?;
    if !metadata.is_file() || size < 1 << 20 || file.stream_position().ok()? != 0 {
        return None;
    }
    Source::read_bytes_at(size, &|buffer, at| file.read_exact_at(buffer, at as u64), tuning)
}

#[cfg(not(unix))]
fn read_on_two_threads(_: &File) -> Option<Vec<u8>> {
    None
}
