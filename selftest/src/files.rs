//! A cohort as files and flags, and the library's table of those.

use linematch::harness::{Fault, Verdict};
use linematch::internals::{self, Splitting};
use linematch::request::{FrontEnd, Options};
use linematch::table::{Source, Table};

use crate::SIDES;
use crate::cohort::{Cohort, Row};
use crate::plan::{BoundSource, Kind, ONE};

pub(crate) const STRATA: [&str; 2] = ["site", "sex"];
pub(crate) const COVARIATES: [&str; 2] = ["age", "level"];

/// A file, cell by cell.
pub(crate) struct Sheet {
    pub header: Vec<&'static str>,
    pub rows: Vec<Vec<String>>,
}

impl Cohort {
    /// One, or one for each side. Then each has its own order of columns, and one that the other lacks.
    pub fn sheets(&self) -> Vec<Sheet> {
        let sheet = |nth: usize, own: &'static str| {
            let mut header = vec![
                "position", "x", "y", "start", "end", "site", "sex", "age", "level", "remark", own,
            ];
            header.extend(self.has_ids.then_some("id"));
            if self.plan.bounds == BoundSource::Columns {
                header.extend(["demand", "capacity"]);
            }
            if nth == 1 && self.renames_x {
                header[1] = "east";
            }
            let turn = self.turns[nth] % header.len();
            header.rotate_left(turn);
            let rows =
                self.rows.iter().filter(|row| !self.is_apart || row.side == Some(SIDES[nth]));
            let cells = |row| header.iter().map(|name| self.cell(row, name)).collect();
            Sheet { rows: rows.map(cells).collect(), header }
        };
        if self.is_apart {
            vec![sheet(0, "ward"), sheet(1, "clinic")]
        } else {
            vec![sheet(0, "side")]
        }
    }

    fn cell(&self, row: &Row, column: &str) -> String {
        fn text(value: Option<impl ToString>) -> String {
            value.map(|it| it.to_string()).unwrap_or_default()
        }
        let number = |value: Option<f64>| text(value.map(|it| it / ONE));
        match column {
            "position" if self.plan.kind == Kind::Dates => {
                text(row.values[0].map(|it| format!("2024-03-{:02}", it / ONE - 19_782.0)))
            }
            "position" => number(row.values[0]),
            "x" | "east" => number(row.values[1]),
            "y" => number(row.values[2]),
            "start" => number(Some(row.start)),
            "end" => number(row.end),
            // One stratum, however its number is spelled.
            "site" if row.age.is_none() => text(row.site.map(|it| format!("{it}.0"))),
            "site" => text(row.site),
            "sex" => row.sex.to_owned(),
            "age" => text(row.age),
            "level" => text(row.level),
            "remark" => row.remark.clone(),
            "id" => row.id.clone(),
            "side" => text(row.side.map(|side| self.labels[side])),
            "demand" => text(row.demand),
            "capacity" => text(row.capacity),
            _ => format!("{column} of {}", row.id),
        }
    }

    fn texts(&self) -> Vec<String> {
        let quoted = |cell: &String| match cell.contains([',', '"', '\n']) {
            true => format!("\"{}\"", cell.replace('"', "\"\"")),
            false => cell.clone(),
        };
        let note = if self.plan.kind == Kind::Floats { "# positions: f64\n" } else { "" };
        let text = |Sheet { header, rows }: Sheet| {
            let lines =
                rows.iter().map(|row| Vec::from_iter(row.iter().map(quoted)).join(",") + "\n");
            format!("{note}{}\n{}", header.join(","), String::from_iter(lines))
        };
        self.sheets().into_iter().map(text).collect()
    }

    /// The keywords, and the options that name columns of a file.
    fn flags(&self) -> Vec<(&'static str, String)> {
        let by = STRATA[..self.plan.strata].iter().map(|&name| ("by", name));
        // One site has two spellings.
        let by = by.chain((self.plan.strata > 0).then_some(("type", "site=number")));
        let bounds = ["demand", "capacity"]
            .map(|name| (name, name))
            .into_iter()
            .filter(|_| self.plan.bounds == BoundSource::Columns);
        let named = by
            .chain(bounds)
            .chain(COVARIATES.map(|name| ("balance", name)))
            .chain([("position", "position")]);
        self.keywords().into_iter().chain(named.map(|(flag, it)| (flag, it.to_owned()))).collect()
    }

    /// Reads the files as the command does.
    pub fn read(&self, splitting: Splitting) -> Result<(Table, Options), Fault> {
        let mut options = Options::new(FrontEnd::Command);
        let set = self.flags().iter().try_for_each(|(name, text)| options.set(name, Some(text)));
        set.and_then(|()| options.validate()).map_err(refused)?;
        let texts = self.texts();
        let sources = texts.iter().map(|text| Source::read("input", text.as_bytes()));
        let schema = internals::schema_of(options.clone());
        let table = (sources.collect::<Result<_, _>>())
            .and_then(|sources| internals::read_table(sources, &schema, splitting));
        Ok((table.map_err(refused)?, options))
    }

    /// Adds the flags and the files to a fault's facts, since its bytes tell a reader nothing.
    pub fn explain(&self, fault: Fault) -> Fault {
        let flag = |(name, text): (&str, String)| match text.as_str() {
            "false" => String::new(),
            "true" => format!(" {}", FrontEnd::Command.keyword(name)),
            _ => format!(" {} {text}", FrontEnd::Command.keyword(name)),
        };
        let flags = String::from_iter(self.flags().into_iter().map(flag));
        let facts = format!("{} under{flags} in {:?}", fault.facts, self.texts());
        fault.facts(facts)
    }
}

pub(crate) fn refused(cause: impl std::fmt::Display) -> Fault {
    Fault::new(Verdict::BrokenPromise, "a good study is refused").facts(cause)
}
