//! What `solve` writes, as its flag and the name of its output say.

use std::io;
use std::path::Path;

use flate2::Compression;
use flate2::write::GzEncoder;

use super::stop::Stop;
use crate::request::file::output::Output;

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub(super) enum Format {
    /// CSV of s, t and distance
    Pairs,
    /// Every input row, with its group and weight
    Groups,
    /// A row for each member of each matched set, with its set, role and weight
    Sets,
    /// The rows of each pair side by side, and those without a partner
    Joined,
    /// The status, cost and pairs
    Json,
}

/// Other programs would take a file with one of these endings for what it is not.
const NEVER_WRITTEN: &str = "arrow bz2 dta feather gz html jsonl ndjson ods parquet pdf rds sav svg \
    xls xlsb xlsm xlsx xml xz zip zst";

#[derive(Clone, Copy)]
pub(super) struct Form {
    pub format: Format,
    pub delimiter: u8,
    is_packed: bool,
}

impl Form {
    pub fn new(format: Option<Format>, path: Option<&Path>) -> Result<Form, Stop> {
        let path = path.unwrap_or(Path::new(""));
        let ending =
            |path: &Path| path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        let is_packed = ending(path) == "gz";
        let ending = if is_packed { ending(&path.with_extension("")) } else { ending(path) };
        let format = format.unwrap_or(if ending == "json" { Format::Json } else { Format::Pairs });
        let is_false = match ending.as_str() {
            "json" => format != Format::Json,
            "csv" | "tsv" => format == Format::Json,
            other => NEVER_WRITTEN.split(' ').any(|it| it == other),
        };
        if is_false {
            let (own, endings) = match format {
                Format::Json => ("JSON", ".json"),
                _ => ("CSV", ".csv or .tsv"),
            };
            let cause = format!("this would hold {own}, so end its name with {endings}");
            return Err(Stop::in_file(path, cause));
        }
        Ok(Form { format, delimiter: if ending == "tsv" { b'\t' } else { b',' }, is_packed })
    }

    /// Has the `contents` written to `output`, through gzip if its name says so.
    pub fn fill(
        self,
        output: Output<'_>,
        contents: impl FnOnce(Output<'_>) -> io::Result<()>,
    ) -> io::Result<()> {
        if !self.is_packed {
            return contents(output);
        }
        let mut packed = io::BufWriter::new(GzEncoder::new(output, Compression::default()));
        contents(&mut packed)?;
        packed.into_inner()?.finish().map(drop)
    }
}
