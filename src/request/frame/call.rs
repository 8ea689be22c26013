//! An input and its options, checked and ready to be solved.

use std::cell::Cell;
use std::ops::ControlFlow;

use super::column::{Cells, Column, Rows, Sample};
use super::input::{Frame, Frames};
use super::labels::categories;
use super::refusal::{Refusal, RefusalKind};
use super::{threads, variables};
use crate::model::{NETWORK_WORK, Solver};
use crate::request::bounds::SideBounds;
use crate::request::options::Options;
use crate::request::points::{PointColumns, Positions};
use crate::request::report::{Fact, Reporter};
use crate::request::strata::{Categories, strata};
use crate::study::{Solution, StratumError, StudyError};
use crate::{PointId, Side};

/// It owns whatever had to be copied, and lends that to its study.
#[derive(Debug)]
pub struct Call<'a> {
    pub(super) input: Frames<'a>,
    pub(super) options: Options,
    pub(super) rows: [Rows; 2],
    pub(super) notes: Vec<String>,
    pub(super) points: PointColumns<'a>,
}

impl<'a> Call<'a> {
    /// Fails on the first option, column or cell that is wrong.
    pub fn new(input: Frames<'a>, mut options: Options) -> Result<Call<'a>, Refusal> {
        let frames = Side::BOTH.map(|side| input.frame(side));
        if frames.iter().any(|frame| frame.demand.is_some()) {
            options.mark_given("demand");
        }
        if frames.iter().any(|frame| frame.capacity.is_some()) {
            options.mark_given("capacity");
        }
        options.validate()?;
        if matches!(input, Frames::Together(_)) && !options.renamed_in_t.is_empty() {
            return Err(Refusal::from("rename_t needs a frame for each side".to_owned()));
        }

        let mut notes = Vec::new();
        let sample = input.rows(&options, &mut notes)?;
        notes.extend(note_on_skipped(&input, &sample, &options));
        let Sample { rows, skipped, label_of_t } = sample;
        let (name, positions) = match frames.map(|frame| frame.position.as_ref()) {
            [Some(s), Some(t)] => {
                (s.name.as_str(), Positions::of_columns([s, t], &rows, &options)?)
            }
            _ => (
                "",
                (
                    Positions::Decimals {
                        values: rows.each_ref().map(|it| vec![0; it.len()].into()),
                        exponent: 0,
                    },
                    None,
                ),
            ),
        };
        let [of_s, of_t] = Side::BOTH.map(|side| bounds(frames[side], side, &rows[side], &options));
        let (bounds, strata) = ([of_s?, of_t?], strata(by_columns(frames, &rows)?, &mut notes));
        let points = PointColumns::on_line(name, positions, bounds, strata);
        let mut points = PointColumns { skipped, label_of_t, ..points };
        variables::add_to(&mut points, frames, &rows, &options, &mut notes)?;
        notes.extend(points.doubt_about_days(&options));
        Ok(Call { input, options, rows, notes, points })
    }

    pub(super) fn solution(
        &self,
        watch: &mut dyn FnMut(f64) -> ControlFlow<()>,
    ) -> Result<Solution<'_>, Refusal> {
        let study = self.options.study(&self.points).map_err(|error| self.refusal(&error))?;
        let solved = match study.solver() {
            // A sweep is over before anybody could want to stop it.
            Solver::Degrees => self.on_threads(|| study.solve()),
            Solver::Nearest | Solver::Network => threads::watched(watch, |hook| {
                threads::run(self.input.len() * NETWORK_WORK, self.options.threads, || {
                    study.solve_watched(hook)
                })
            }),
        };
        solved.map_err(|error| self.refusal(&error))
    }

    pub(super) fn row_of(&self, point: PointId) -> usize {
        self.rows[point.side].of_point(point.index)
    }

    fn name_of(&self, point: PointId) -> String {
        self.input.frame(point.side).first().row_name(self.row_of(point), self.options.front_end)
    }

    /// Lends `say` the caller's way of wording things, and returns the first row that it names too.
    pub(super) fn with_reporter<T>(
        &self,
        say: impl FnOnce(Reporter<'_>) -> T,
    ) -> (T, Option<usize>) {
        let first_named = Cell::new(None);
        let name = |point| {
            first_named.set(first_named.get().or(Some(self.row_of(point))));
            self.name_of(point)
        };
        let has_own_bounds = Side::BOTH.into_iter().any(|side| self.input.frame(side).has_bounds());
        let is_join =
            !matches!(self.input, Frames::Together(_)) && !self.options.speaks_of_effects();
        let (front_end, points) = (self.options.front_end, &self.points);
        (
            say(Reporter { front_end, points, name: &name, has_own_bounds, is_join }),
            first_named.get(),
        )
    }

    /// Whatever may use a second thread must run in here.
    pub(super) fn on_threads<T: Send>(&self, job: impl FnOnce() -> T + Send) -> T {
        threads::run(self.input.len(), self.options.threads, job)
    }

    pub(super) fn refusal(&self, error: &StudyError) -> Refusal {
        let in_rows = |(name, fact): (&'static str, Fact)| match fact {
            Fact::Count(count) => (name, Fact::Count(count)),
            Fact::Text(text) => (name, Fact::Text(text)),
            Fact::Point(point) => (name, Fact::Point((point.side, self.row_of(point)))),
        };
        let facts = |stratum: &StratumError| stratum.facts().into_iter().map(in_rows).collect();
        let study = self.options.study(&self.points).ok();
        let (message, row) = self.with_reporter(|reporter| reporter.error(error, study.as_ref()));
        let cause = match error {
            StudyError::Infeasible(it) => {
                RefusalKind::Infeasible(it.strata().iter().map(facts).collect())
            }
            StudyError::Cancelled => RefusalKind::Interrupted,
            StudyError::Unproved(_) => RefusalKind::Bug,
            _ => RefusalKind::Input(row),
        };
        Refusal { message, cause }
    }
}

/// It is one note, so that a caller who expects a warning gets no second one.
fn note_on_skipped(input: &Frames<'_>, sample: &Sample, options: &Options) -> Option<String> {
    let (skipped, points) = (sample.skipped, sample.rows.each_ref().map(Rows::len));
    let count = Some(skipped.total()).filter(|&count| count > 0)?;
    let is_study = matches!(input, Frames::Together(_));
    let caution = skipped.caution(options.estimand, points).filter(|_| is_study);
    Some(format!(
        "{count} of {} rows are left out for a missing value: {}{}",
        input.len(),
        skipped.by_side(points),
        caution.map(|it| format!("; {it}")).unwrap_or_default()
    ))
}

fn bounds(
    frame: &Frame<'_>,
    side: Side,
    rows: &Rows,
    options: &Options,
) -> Result<SideBounds, Refusal> {
    let mut bounds = SideBounds::new(options.bounds(side));
    for (index, row) in rows.iter().enumerate().take_while(|_| frame.has_bounds()) {
        let count = |column: &Option<Column<'_>>| {
            column.as_ref().map_or(Ok(None), |column| column.count(row, options.front_end))
        };
        bounds.push(index, count(&frame.demand)?, count(&frame.capacity)?).map_err(|cause| {
            let message = format!("{}: {cause}", frame.first().row_name(row, options.front_end));
            Refusal { message, cause: RefusalKind::Input(Some(row)) }
        })?;
    }
    Ok(bounds)
}

fn by_columns<'a>(
    [s, t]: [&'a Frame<'_>; 2],
    rows: &[Rows; 2],
) -> Result<Vec<(&'a str, Categories)>, String> {
    if s.by.len() != t.by.len() {
        return Err("both sides need as many columns of strata".to_owned());
    }
    let has_numbers =
        |it: &Column<'_>| it.times.is_none() && !matches!(it.cells, Cells::Labels(..));
    let column = |(s, t): (&'a Column<'_>, &Column<'_>)| {
        if has_numbers(s) != has_numbers(t) && rows.iter().all(|rows| rows.len() > 0) {
            return Err(format!("of {} and {}, only one holds numbers", s.title(), t.title()));
        }
        Ok((s.name.as_str(), categories([s, t], rows)))
    };
    s.by.iter().zip(&t.by).map(column).collect()
}
