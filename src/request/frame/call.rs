//! An input and its options, checked and ready to be solved.

use std::cell::Cell;
use std::ops::ControlFlow;

use super::refusal::{Refusal, RefusalKind};
use super::threads;
use crate::model::{NETWORK_WORK, Solver, Tuning};
use crate::request::columns::{Frame, Frames, Rows};
use crate::request::costs::{AXES, Misfit, UntiedCosts};
use crate::request::options::Options;
use crate::request::points::{PointColumns, SkippedRows};
use crate::request::report::{Fact, Reporter};
use crate::request::wanted::Wanted;
use crate::study::{Solution, StratumError, StudyError};
use crate::table::typing::Use;
use crate::table::{Remark, TableError};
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
    pub fn new(input: Frames<'a>, options: Options) -> Result<Call<'a>, Refusal> {
        Call::with_costs(input, None, options)
    }

    /// The same, perhaps with `costs` in place of a distance. Two frames then need no column at all.
    pub fn with_costs(
        mut input: Frames<'a>,
        costs: Option<UntiedCosts<'a>>,
        mut options: Options,
    ) -> Result<Call<'a>, Refusal> {
        if let Some(costs) = &costs {
            options.expect_costs();
            if !options.measures_position() {
                input.fill_in_positions(costs.matrix.sizes);
            }
        }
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

        let refuse = |error: TableError| Refusal::of(&error, &options);
        let mut remarks = Vec::new();
        match &mut input {
            Frames::Apart(frames) => {
                frames.iter_mut().try_for_each(|it| retype(it, &options, &mut remarks))
            }
            Frames::Together(both) => retype(&mut both.0, &options, &mut remarks),
        }
        .map_err(refuse)?;
        let mut notes = Vec::from_iter(remarks.iter().map(Remark::to_string));
        // No pool of threads is there yet.
        let tuning = Tuning { threads_from: usize::MAX, ..Tuning::FASTEST };
        let (mut points, sample) = input.points(&options, tuning, &mut notes).map_err(refuse)?;
        points.costs = costs.map(|it| it.tied(&sample, &options)).transpose().map_err(
            |misfit| match misfit {
                Misfit::Size(cause) => cause,
                Misfit::Id(side, nth, fault) => {
                    format!(
                        "the name of {} {} of the costs {fault}",
                        AXES[side],
                        nth + options.front_end.first_row()
                    )
                }
            },
        )?;
        notes.extend(note_on_skipped(&input, points.skipped, &sample.rows, &options));
        let call = Call { input, options, rows: sample.rows, notes, points };
        // A study has yet to be given the columns for its balance.
        if matches!(call.input, Frames::Apart(_)) {
            call.require_types_used(&[])?;
        }
        Ok(call)
    }

    pub(super) fn require_types_used(&self, further: &[&str]) -> Result<(), String> {
        let columns = Side::BOTH.into_iter().flat_map(|side| self.input.frame(side).matched_on());
        let names = columns.filter(|it| !it.origin.is_array()).map(|it| it.name.as_str());
        self.options.require_types_used(&Vec::from_iter(names.chain(further.iter().copied())))
    }

    pub(super) fn solution(
        &self,
        watch: &mut dyn FnMut(f64) -> ControlFlow<()>,
    ) -> Result<Solution<'_>, Refusal> {
        let study = self.options.study(&self.points).map_err(|error| self.refusal(&error))?;
        let cells = study.costs.map(|it| it.matrix.cells.floats.len());
        let work = (self.input.len() * NETWORK_WORK).max(cells.unwrap_or(0));
        let solved = match study.solver() {
            // A sweep is over before anybody could want to stop it, and so is a small matrix.
            Solver::Degrees => self.on_threads(|| study.solve()),
            _ if cells.is_some() && work < Tuning::FASTEST.threads_from => study.solve(),
            Solver::Nearest | Solver::Network => threads::watched(watch, |hook| {
                threads::run(work, self.options.threads, || study.solve_watched(hook))
            }),
        };
        solved.map_err(|error| self.refusal(&error))
    }

    pub(super) fn row_of(&self, point: PointId) -> usize {
        self.rows[point.side].of_point(point.index)
    }

    fn name_of(&self, point: PointId) -> String {
        if self.points.costs.is_some() && matches!(self.input, Frames::Apart(_)) {
            return format!(
                "{} {}",
                AXES[point.side],
                self.row_of(point) + self.options.front_end.first_row()
            );
        }
        let column = self.input.frame(point.side).first();
        column.origin.row_name(&column.name, self.row_of(point))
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
        let (front_end, points) = (self.options.front_end, &self.points);
        (say(Reporter { front_end, points, name: &name, has_own_bounds }), first_named.get())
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
fn note_on_skipped(
    input: &Frames<'_>,
    skipped: SkippedRows,
    rows: &[Rows; 2],
    options: &Options,
) -> Option<String> {
    let points = rows.each_ref().map(Rows::len);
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

fn retype(
    frame: &mut Frame<'_>,
    options: &Options,
    remarks: &mut Vec<Remark>,
) -> Result<(), TableError> {
    let wanted = options.wanted();
    let use_of = |heading: &str| {
        let is_it = |it: &&Wanted<'_>| {
            Side::BOTH.iter().any(|&side| options.heading(side, it.names[side]) == heading)
        };
        wanted.iter().find(is_it).map_or(Use::Either, |it| options.use_of(it))
    };
    let named = frame.named.iter_mut().map(|(heading, column)| (column, use_of(heading)));
    let position = frame.position.iter_mut().map(|it| (it, Use::Measure));
    let mut all = position.chain(named).chain(frame.by.iter_mut().map(|it| (it, Use::Key)));
    all.try_for_each(|(column, usage)| column.retype(usage, options.type_of(&column.name), remarks))
}
