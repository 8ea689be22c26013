//! An input and its keywords, checked and ready to be solved.

use std::cell::Cell;

use super::bounds::Bounds;
use super::input::Input;
use super::keywords::Keywords;
use super::positions::Positions;
use super::refusal::{Cause, Refusal};
use super::rows::Rows;
use super::strata::Strata;
use super::threads;
use crate::request::report::{Fact, Voice};
use crate::study::design::timeline::SECONDS_IN_DAY;
use crate::study::{Solution, StratumError, Study, StudyError, Timeline};
use crate::{PointId, Side};

/// It owns whatever had to be copied, and lends that to its study.
#[derive(Debug)]
pub struct Call<'a> {
    pub(super) input: Input<'a>,
    pub(super) keywords: Keywords,
    pub(super) rows: [Rows; 2],
    pub(super) notes: Vec<String>,
    positions: Positions<'a>,
    timeline: Option<Timeline>,
    bounds: [Bounds; 2],
    strata: Option<Strata>,
}

impl<'a> Call<'a> {
    /// Fails on the first column or cell that is wrong.
    pub fn new(input: Input<'a>, keywords: Keywords) -> Result<Call<'a>, Refusal> {
        let mut notes = Vec::new();
        let rows = input.rows(&keywords, &mut notes)?;
        let columns = Side::BOTH.map(|side| &input.frame(side).position);
        let (positions, timeline) = Positions::new(columns, &rows, &keywords)?;
        let [of_s, of_t] =
            Side::BOTH.map(|side| Bounds::new(side, input.frame(side), &rows[side], &keywords));
        let (bounds, strata) = ([of_s?, of_t?], Strata::new(&input, &rows)?);
        let mut call = Call { input, keywords, rows, notes, positions, timeline, bounds, strata };
        if call.may_mean_days() {
            let note =
                "every time is a midnight, but a plain number counts seconds; write days as \"3d\"";
            call.notes.push(note.to_owned());
        }
        Ok(call)
    }

    /// pandas keeps dates as times, whose unit is the second.
    fn may_mean_days(&self) -> bool {
        let (rules, Positions::Decimals(values, exponent)) = (self.keywords.rules, &self.positions)
        else {
            return false;
        };
        let mut amounts = [rules.within, rules.before, rules.after, rules.offset, rules.penalty]
            .into_iter()
            .flatten();
        let day = 10_i64
            .checked_pow(exponent.unsigned_abs().into())
            .and_then(|it| it.checked_mul(SECONDS_IN_DAY.into()));
        matches!(self.timeline, Some(Timeline::LocalTimes | Timeline::Instants))
            && amounts.any(|it| it.is_number() && it.steps(0) != (0, false))
            && day.is_some_and(|day| {
                values.iter().all(|side| side.iter().all(|time| time % day == 0))
            })
    }

    pub(super) fn solution(&self) -> Result<Solution<'_>, Refusal> {
        let solve = || self.study()?.solve();
        self.on_threads(solve).map_err(|error| self.refusal(&error))
    }

    fn study(&self) -> Result<Study<'_>, StudyError> {
        let (keywords, [of_s, of_t]) = (&self.keywords, &self.bounds);
        let mut study = match &self.positions {
            Positions::Decimals([s, t], exponent) => {
                Study::decimals(of_s.points(s), of_t.points(t), *exponent)
            }
            Positions::Floats([s, t]) => Study::floats(of_s.points(s), of_t.points(t)),
        };
        study.certifies = keywords.certify;
        if let Some(Strata { labels, codes: [s, t] }) = &self.strata {
            study = study.strata(labels, [s, t])?;
        }
        let study = self.timeline.into_iter().fold(study, Study::timeline);
        (keywords.seed.into_iter().fold(study, Study::seed))
            .algorithm(keywords.algorithm)
            .estimand(keywords.estimand)
            .unscaled_weights(keywords.unscaled_weights)
            .skip_infeasible(keywords.skip_infeasible)
            .rules(keywords.rounded_rules())
    }

    pub(super) fn row_of(&self, point: PointId) -> usize {
        self.rows[point.side].of_point(point.index)
    }

    fn name_of(&self, point: PointId) -> String {
        self.input.frame(point.side).position.row_name(self.row_of(point), self.keywords.syntax)
    }

    /// Lends `say` the caller's way of wording things, and returns the first row that it names too.
    pub(super) fn in_own_voice<T>(&self, say: impl FnOnce(Voice<'_>) -> T) -> (T, Option<usize>) {
        let first_named = Cell::new(None);
        let name = |point| {
            first_named.set(first_named.get().or(Some(self.row_of(point))));
            self.name_of(point)
        };
        let has_own_bounds = self.bounds.iter().any(Bounds::has_own);
        (
            say(Voice { syntax: self.keywords.syntax, name: &name, has_own_bounds }),
            first_named.get(),
        )
    }

    /// Whatever may use a second thread must run in here.
    pub(super) fn on_threads<T: Send>(&self, job: impl FnOnce() -> T + Send) -> T {
        threads::run(self.input.len(), self.keywords.threads, job)
    }

    pub(super) fn refusal(&self, error: &StudyError) -> Refusal {
        let in_rows = |(name, fact): (&'static str, Fact)| match fact {
            Fact::Count(count) => (name, Fact::Count(count)),
            Fact::Text(text) => (name, Fact::Text(text)),
            Fact::Point(point) => (name, Fact::Point((point.side, self.row_of(point)))),
        };
        let facts = |stratum: &StratumError| stratum.facts().into_iter().map(in_rows).collect();
        let (message, row) = self.in_own_voice(|voice| voice.error(error));
        let cause = match error {
            StudyError::Infeasible(it) => {
                Cause::Infeasible(it.strata().iter().map(facts).collect())
            }
            StudyError::Unproved(_) => Cause::Bug,
            _ => Cause::Input(row),
        };
        Refusal { message, cause }
    }
}
