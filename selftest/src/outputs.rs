//! Each output, read back by a parser that the writers do not use, holds what was solved.

use linematch::Side::{self, S, T};
use linematch::harness::{Fault, Verdict};
use linematch::internals::{self, Splitting, source_of};
use linematch::require;
use linematch::study::{Balance, Solution, StudyError};
use serde_json::{Value, json};

use crate::SIDES;
use crate::choices::Choices;
use crate::cohort::Cohort;
use crate::files::{Sheet, refused};

type Grid = Vec<Vec<String>>;

pub(crate) fn outputs(bytes: &[u8]) -> Result<(), Fault> {
    let choices = &mut Choices(bytes);
    let is_guarded = choices.pick(&[true, true, false]);
    let (piece, threads_from) =
        (choices.pick(&[1, 2, 3, 4096]), choices.pick(&[usize::MAX, usize::MAX, 0]));
    let cohort = Cohort::of(choices);
    judge(&cohort, is_guarded, Splitting::tiny(piece, threads_from))
        .map_err(|fault| cohort.explain(fault))
}

fn judge(cohort: &Cohort, is_guarded: bool, splitting: Splitting) -> Result<(), Fault> {
    if cohort.has_bad_risk_sets() {
        return Ok(());
    }
    let (table, options) = cohort.read(splitting)?;
    let solution = match options.study(internals::points(&table)).and_then(|study| study.solve()) {
        Ok(solution) => solution,
        Err(StudyError::Infeasible(all)) => {
            let found = parsed(&internals::json_of_infeasible(&table, &all))?;
            let count = found["infeasible"].as_array().map(Vec::len);
            let is_right = found["status"] == "infeasible" && count == Some(all.strata().len());
            require!(is_right, BrokenPromise, "the JSON has other infeasible strata", "{found}");
            return Ok(());
        }
        // Whether a study may be refused is for the target `study` to say.
        Err(_) => return Ok(()),
    };
    let expected =
        Expected { cohort, sheets: cohort.sheets(), points: cohort.points(), solution: &solution };

    let balance = solution.balance("position", table.covariates()).map_err(refused)?;
    let [pairs, groups, sets, joined, json] =
        internals::outputs(&table, &solution, (&balance, &options), is_guarded, splitting)
            .map(Option::unwrap_or_default);
    require_grid("pairs", &pairs, expected.pairs(), is_guarded)?;
    require_grid("sets", &sets, expected.sets(), is_guarded)?;
    // Risk sets have neither of these.
    let unless_refused = |grid| if cohort.has_risk_sets() { Grid::new() } else { grid };
    require_grid("groups", &groups, unless_refused(expected.groups()), is_guarded)?;
    require_grid("joined", &joined, unless_refused(expected.joined()), is_guarded)?;
    expected.require_json(&parsed(&json)?, &balance)?;

    // `verify` takes two of the formats back.
    let of_pairs =
        internals::read_pairs(source_of("pairs", pairs), &internals::ids(&table), is_guarded);
    let of_joined = (!joined.is_empty())
        .then(|| internals::read_matching(&table, source_of("joined", joined), is_guarded));
    for read in [of_pairs].into_iter().chain(of_joined) {
        let is_optimal = read
            .as_ref()
            .is_ok_and(|it| it.len() == solution.pairs().len() && solution.verify(it).is_ok());
        require!(is_optimal, Misread, "an output does not verify", "{read:?}");
    }
    Ok(())
}

fn parsed(text: &str) -> Result<Value, Fault> {
    let broken =
        |error| Fault::new(Verdict::UnreadableOutput, "the output is no JSON").facts(error);
    serde_json::from_str(text).map_err(broken)
}

/// RFC 4180 and no more, but with LF at the end of each line.
fn cells(mut text: &str) -> Option<Grid> {
    let (mut grid, mut row) = (Vec::new(), Vec::new());
    while !text.is_empty() {
        let mut parts = Vec::new();
        while let Some(quoted) = text.strip_prefix('"') {
            let part;
            (part, text) = quoted.split_once('"')?;
            parts.push(part);
        }
        let bare;
        (bare, text) = text.split_at(text.find([',', '\n', '\r', '"'])?);
        row.push(if parts.is_empty() {
            bare.to_owned()
        } else {
            bare.is_empty().then(|| parts.join("\""))?
        });
        match text.as_bytes()[0] {
            b'\n' => grid.push(std::mem::take(&mut row)),
            b',' => {}
            _ => return None,
        }
        text = &text[1..];
    }
    row.is_empty().then_some(grid)
}

fn require_grid(format: &str, text: &str, expected: Grid, is_guarded: bool) -> Result<(), Fault> {
    let is_same = |(found, wanted): (&String, &String)| match wanted.parse::<f64>() {
        Ok(number) => found.parse() == Ok(number),
        Err(_) => {
            let is_formula = wanted.trim_start_matches('\'').starts_with(['=', '+', '-', '@']);
            *found == if is_formula && is_guarded { format!("'{wanted}") } else { wanted.clone() }
        }
    };
    let is_right = cells(text).is_some_and(|found| {
        found.iter().map(Vec::len).eq(expected.iter().map(Vec::len))
            && found.concat().iter().zip(&expected.concat()).all(is_same)
    });
    require!(
        is_right,
        BrokenPromise,
        format!("{format} has other cells"),
        "{text:?} is not {expected:?}"
    );
    Ok(())
}

/// What the docs say that each format holds.
struct Expected<'a> {
    cohort: &'a Cohort,
    sheets: Vec<Sheet>,
    points: [Vec<usize>; 2],
    solution: &'a Solution<'a>,
}

impl Expected<'_> {
    /// The sheet that has a row of the cohort, and the row's place in it.
    fn place(&self, row: usize) -> (&Sheet, usize) {
        let first = &self.sheets[0];
        row.checked_sub(first.rows.len()).map_or((first, row), |nth| (&self.sheets[1], nth))
    }

    fn id(&self, row: usize) -> String {
        let number = || (self.place(row).1 + 1).to_string();
        if self.cohort.has_ids { self.cohort.rows[row].id.clone() } else { number() }
    }

    /// The rows and the distance of each pair.
    fn matched(&self) -> Vec<([usize; 2], String)> {
        let solution = self.solution;
        let rows = solution.pairs().map(|(s, t)| [self.points[S][s], self.points[T][t]]);
        rows.zip(solution.distances(0..solution.pairs().len()).iter().map(ToString::to_string))
            .collect()
    }

    fn pairs(&self) -> Grid {
        let lines =
            self.matched().into_iter().map(|([s, t], length)| vec![self.id(s), self.id(t), length]);
        [["s", "t", "distance"].map(str::to_owned).into()].into_iter().chain(lines).collect()
    }

    /// The names of all sheets' columns, and a function from a row to its cells under those.
    fn stacked(&self) -> (Vec<String>, impl Fn(usize) -> Vec<String>) {
        let mut names = self.sheets[0].header.clone();
        let later = &self.sheets[self.sheets.len() - 1].header;
        names.extend(later.iter().filter(|it| !self.sheets[0].header.contains(it)));
        let header = names.iter().map(ToString::to_string).collect();
        (header, move |row| {
            let (sheet, nth) = self.place(row);
            let cell = |name| {
                Some(sheet.rows[nth][sheet.header.iter().position(|it| it == name)?].clone())
            };
            names.iter().map(|name| cell(name).unwrap_or_default()).collect()
        })
    }

    fn groups(&self) -> Grid {
        let ((names, cells), cohort) = (self.stacked(), self.cohort);
        let extended = |cells: Vec<String>, [side, group, weight]: [String; 3]| {
            let added = [
                cohort.is_apart.then_some(side),
                (!cohort.has_replacement()).then_some(group),
                Some(weight),
            ];
            Vec::from_iter(cells.into_iter().chain(added.into_iter().flatten()))
        };
        let (groups, weights) = (self.solution.group_numbers(), self.solution.weights());
        let line = |row: usize| {
            let side = cohort.rows[row].side.unwrap_or(S);
            let index = self.points[side].iter().position(|&it| it == row);
            let (group, weight) =
                index.map_or((0, 0.0), |it| (groups[side][it], weights[side][it]));
            let group = if group == 0 { String::new() } else { group.to_string() };
            extended(cells(row), [side.to_string(), group, weight.to_string()])
        };
        let header = extended(names, ["side", "group", "weight"].map(str::to_owned));
        [header].into_iter().chain((0..cohort.rows.len()).map(line)).collect()
    }

    fn sets(&self) -> Grid {
        let (names, cells) = self.stacked();
        let lines = self.solution.sets().into_iter().map(|member| {
            let side = member.point().side();
            let added =
                vec![member.set().to_string(), side.to_string(), member.weight().to_string()];
            [cells(self.points[side][member.point().index()]), added].concat()
        });
        let header = [names, ["set", "role", "weight"].map(str::to_owned).into()].concat();
        [header].into_iter().chain(lines).collect()
    }

    fn joined(&self) -> Grid {
        let headers = [&self.sheets[0].header, &self.sheets[self.sheets.len() - 1].header];
        let names = SIDES.into_iter().flat_map(|side| {
            let suffix = move |name| {
                if headers[side.other()].contains(name) { ["_s", "_t"][side] } else { "" }
            };
            headers[side].iter().map(move |name| format!("{name}{}", suffix(name)))
        });
        let line = |rows: [Option<usize>; 2], length: &str| {
            let half = |side: Side| match rows[side].map(|row| self.place(row)) {
                Some((sheet, nth)) => sheet.rows[nth].clone(),
                None => vec![String::new(); headers[side].len()],
            };
            [half(S), half(T), vec![length.to_owned()]].concat()
        };
        let (mut grid, matched) =
            (vec![names.chain(["distance".to_owned()]).collect()], self.matched());
        // A row with no side goes with those of T.
        let rows_of = |side| {
            (0..self.cohort.rows.len())
                .filter(move |&it| self.cohort.rows[it].side.unwrap_or(T) == side)
        };
        for s in rows_of(S) {
            let mut own = Vec::from_iter(matched.iter().filter(|(rows, _)| rows[S] == s));
            own.sort_unstable();
            grid.extend(own.iter().map(|(rows, length)| line(rows.map(Some), length)));
            grid.extend(own.is_empty().then(|| line([Some(s), None], "")));
        }
        let alone = rows_of(T).filter(|&t| matched.iter().all(|(rows, _)| rows[T] != t));
        grid.extend(alone.map(|t| line([None, Some(t)], "")));
        grid
    }

    fn require_json(&self, found: &Value, balance: &Balance) -> Result<(), Fault> {
        let (solution, rows) = (self.solution, &self.cohort.rows);
        let (summary, by_side) = (solution.summary(), |[s, t]: [usize; 2]| json!({"s": s, "t": t}));
        let skipped = SIDES.map(|side| {
            (0..rows.len())
                .filter(|at| rows[*at].side == Some(side) && !self.points[side].contains(at))
                .count()
        });
        let skipped_rows = (0..rows.len()).filter(|at| !self.points.concat().contains(at)).count();
        let ids = self.matched().into_iter().map(|(rows, _)| json!(rows.map(|row| self.id(row))));
        let mut expected = vec![
            ("/status".to_owned(), json!("optimal")),
            ("/cost".to_owned(), json!(solution.cost().to_string())),
            ("/pairs".to_owned(), ids.collect()),
        ];
        let mut expect = |pointer: &str, value| expected.push((pointer.to_owned(), value));
        if skipped_rows > 0 {
            expect("/skipped_rows", json!(skipped_rows));
            expect("/skipped", by_side(skipped));
        }
        if found.get("matched").is_some() || self.cohort.plan.offset.is_some() {
            expect("/matched", by_side(summary.matched()));
            expect(
                "/unmatched",
                by_side(SIDES.map(|it| self.points[it].len() - summary.matched()[it])),
            );
            expect("/unmet_demand", by_side(summary.unmet().map(|it| it as usize)));
        }
        for (nth, row) in balance.rows().iter().enumerate() {
            let mut expect = |key: &str, value| expect(&format!("/balance/{nth}/{key}"), value);
            expect("covariate", json!(row.name()));
            expect("missing_s", json!(row.missing()[S]));
            expect("missing_t", json!(row.missing()[T]));
            for (stage, it) in [("before", row.before()), ("after", row.after())] {
                let figures =
                    [it.means()[S], it.means()[T], it.smd(), it.variance_ratio(), it.ecdf_max()];
                let names = ["mean_s", "mean_t", "smd", "variance_ratio", "ecdf_max"];
                names
                    .iter()
                    .zip(figures)
                    .for_each(|(name, it)| expect(&format!("{name}_{stage}"), json!(it)));
            }
        }
        let listed = found["infeasible"].as_array().map_or(0, Vec::len);
        require!(
            listed == solution.skipped().strata().len(),
            BrokenPromise,
            "the JSON has other infeasible strata"
        );
        for (pointer, wanted) in expected {
            // The parser may miss the last bit of a float.
            let is_near = |it: &Value| {
                it.as_f64()
                    .zip(wanted.as_f64())
                    .is_some_and(|(a, b)| (a - b).abs() <= 1e-14 * b.abs())
            };
            let is_right = found.pointer(&pointer).is_some_and(|it| *it == wanted || is_near(it));
            require!(
                is_right,
                BrokenPromise,
                "the JSON has another value",
                "{pointer} is not {wanted} in {found}"
            );
        }
        Ok(())
    }
}
