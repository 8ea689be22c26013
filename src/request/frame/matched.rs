//! A solution, in the caller's rows.

use std::borrow::Cow;
use std::ops::ControlFlow;
use std::sync::OnceLock;

use super::apart::covariates_of;
use super::call::Call;
use super::refusal::Refusal;
use crate::Side;
use crate::model::Tuning;
use crate::request::columns::Rows;
use crate::study::design::costs::CostNotation;
use crate::study::result::joined::JoinedRows;
use crate::study::{Balance, Distance, Member, Solution, StudyError};
use crate::table::column::Column;

/// An optimal matching. Rows count from 0.
#[derive(Debug)]
pub struct Matched<'a> {
    call: &'a Call<'a>,
    solution: Solution<'a>,
    /// By point. The rows, the balance and a plot all need them.
    weights: OnceLock<[Vec<f64>; 2]>,
}

/// The length of each pair, in days or seconds for times.
#[derive(Debug)]
pub enum Distances {
    /// The positions are whole numbers.
    Whole(Vec<u64>),
    /// The user's own costs are whole numbers.
    Signed(Vec<i64>),
    /// They are floats or decimals.
    Floats(Vec<f64>),
}

/// The total distance, with no digit lost.
#[derive(Debug)]
pub enum Cost {
    /// The positions are whole numbers.
    Whole(u128),
    /// The user's own costs are whole numbers, and this is below 0.
    Negative(i128),
    /// They are decimals, and this is its text.
    Decimal(String),
    /// They are floats.
    Float(f64),
}

impl Call<'_> {
    /// Finds the cheapest matching.
    pub fn solve(&self) -> Result<Matched<'_>, Refusal> {
        self.solve_watched(&mut |_| ControlFlow::Continue(()))
    }

    /// The same, but during a long solve `watch` is told on this thread what share is done, about ten
    /// times a second, and may stop it.
    pub fn solve_watched(
        &self,
        watch: &mut dyn FnMut(f64) -> ControlFlow<()>,
    ) -> Result<Matched<'_>, Refusal> {
        let mut is_stopped = false;
        let solution = self.solution(&mut |share| {
            let flow = watch(share);
            is_stopped |= flow.is_break();
            flow
        });
        // The solve may have ended just as it was told to stop, and an interrupt must not be lost.
        if is_stopped {
            return Err(self.refusal(&StudyError::Cancelled));
        }
        Ok(Matched { call: self, solution: solution?, weights: OnceLock::new() })
    }
}

impl Matched<'_> {
    /// Takes two things from the solution, at once if that pays.
    pub fn both<A: Send, B: Send>(
        &self,
        first: impl FnOnce() -> A + Send,
        second: impl FnOnce() -> B + Send,
    ) -> (A, B) {
        self.call.on_threads(|| Tuning::FASTEST.join(self.call.input.len(), first, second))
    }

    /// What the user should be warned of.
    pub fn notes(&self) -> Vec<String> {
        let (hints, _) = self.call.with_reporter(|reporter| reporter.hints(&self.solution));
        let skipped = self.solution.skipped().strata();
        let skipped = skipped.first().map(|first| {
            format!(
                "infeasible strata are left unmatched: {} in all, from {}",
                skipped.len(),
                first.label()
            )
        });
        self.call
            .notes
            .iter()
            .chain(self.solution.notes())
            .cloned()
            .chain(skipped)
            .chain(hints)
            .collect()
    }

    /// The rows that hold one side's points, in ascending order.
    pub fn rows(&self, side: Side) -> Vec<u32> {
        self.call.rows[side].iter().map(|row| row as u32).collect()
    }

    /// One side's row of each pair.
    pub fn ends(&self, side: Side) -> Cow<'_, [u32]> {
        match &self.call.rows[side] {
            Rows::All(_) => Cow::Borrowed(self.solution.indices(side)),
            Rows::Only(rows) => {
                self.solution.indices(side).iter().map(|&it| rows[it as usize]).collect()
            }
        }
    }

    /// The rows of one side's frame that are in no pair, those that were left out included.
    pub fn unmatched(&self, side: Side) -> Vec<u32> {
        let mut is_alone = vec![true; self.size(side)];
        self.ends(side).iter().for_each(|&row| is_alone[row as usize] = false);
        // Each row is written, and stays only if it is alone. That saves a branch that follows the data.
        let (mut rows, mut count) = (vec![0; is_alone.len()], 0);
        for (row, is_alone) in (0..).zip(is_alone) {
            rows[count] = row;
            count += usize::from(is_alone);
        }
        rows.truncate(count);
        rows
    }

    /// The total distance, without any penalties.
    pub fn cost(&self) -> Cost {
        match self.solution.cost() {
            Distance::Decimal { digits, exponent: 0 } => Cost::Whole(digits),
            Distance::Negative { digits, exponent: 0 } => Cost::Negative(-digits.cast_signed()),
            Distance::Float(cost) => Cost::Float(cost),
            decimal => Cost::Decimal(decimal.to_string()),
        }
    }

    /// How far the cost may be from the optimum, if floats had to be rounded.
    pub fn error_bound(&self) -> Option<f64> {
        self.solution.error_bound()
    }

    /// The length of each pair.
    pub fn distances(&self) -> Distances {
        fn each<T>(solution: &Solution<'_>, convert: impl Fn(Distance) -> T) -> Vec<T> {
            solution.each_distance(0..solution.pairs().len(), convert)
        }
        if let Some(costs) = self.solution.study.costs {
            let whole =
                |pair| costs.decimal(pair).filter(|it| it.exponent == 0)?.digits.try_into().ok();
            let whole = self.solution.pairs().map(whole).collect::<Option<_>>();
            let floats =
                || Distances::Floats(self.solution.pairs().map(|it| costs.float(it)).collect());
            return whole
                .filter(|_| costs.notation == CostNotation::Steps(0))
                .map_or_else(floats, Distances::Signed);
        }
        let digits = |distance| match distance {
            Distance::Decimal { digits, .. } => digits,
            _ => unreachable!("a study's distances are of one kind"),
        };
        // 64 bits convert much more quickly than 128 do.
        let nearest =
            |digits: u128| u64::try_from(digits).map_or_else(|_| digits as f64, |it| it as f64);
        match self.solution.cost() {
            // Only a squared distance can outgrow 64 bits, and then the total does too.
            Distance::Decimal { digits: total, exponent: 0 }
                if self.solution.plan.network.is_none() || total <= u64::MAX.into() =>
            {
                Distances::Whole(each(&self.solution, |it| digits(it) as u64))
            }
            Distance::Decimal { exponent, .. } => {
                // Dividing rounds once, so 5 hundredths are the float 0.05.
                let steps_in_one = 10_f64.powi((-exponent).into());
                Distances::Floats(each(&self.solution, |it| nearest(digits(it)) / steps_in_one))
            }
            _ => Distances::Floats(each(&self.solution, Distance::to_f64)),
        }
    }

    /// The lines of a join, which `keeps` the rows without a partner of some sides.
    pub fn joined(&self, keeps: [bool; 2]) -> JoinedRows {
        let [s, t] = Side::BOTH.map(|side| self.ends(side));
        JoinedRows::new([&s, &t], Side::BOTH.map(|side| self.size(side)), |side, _| keeps[side])
    }

    /// For one frame, each row's group from 1, or 0 if it is unmatched. With replacement a row may be in
    /// many sets, and so there are none.
    pub fn groups(&self) -> Option<Vec<u32>> {
        (!self.solution.study.rules.replace).then(|| self.by_row(self.solution.group_numbers(), 0))
    }

    /// The row of each member of a matched set, with the rest of what is known of it.
    pub fn sets(&self) -> impl Iterator<Item = (usize, Member)> {
        self.solution.sets().into_iter().map(|it| (self.call.row_of(it.point()), it))
    }

    /// For one frame, each row's weight. In risk sets a row may be on both sides, and so there are none.
    pub fn weights(&self) -> Option<Vec<f64>> {
        (!self.solution.study.has_risk_sets())
            .then(|| self.by_row(self.weights_by_point().each_ref(), 0.0))
    }

    /// For one frame, each row's fitted score, if there is one. A row that was left out has NaN.
    pub fn fitted_scores(&self) -> Option<Vec<f64>> {
        Some(self.by_row(self.call.points.fitted_scores()?, f64::NAN))
    }

    /// The same for any score, as it was matched: after a logit or an offset.
    pub fn matched_scores(&self) -> Option<Vec<f64>> {
        let has_score = !self.score_name().is_empty();
        has_score.then(|| self.by_row(self.solution.matched_positions(), f64::NAN))
    }

    /// The solution by its points, for whatever needs no rows.
    pub fn solution(&self) -> &Solution<'_> {
        &self.solution
    }

    /// The lines that the command prints.
    pub fn summary(&self) -> String {
        self.call.with_reporter(|reporter| reporter.summary(&self.solution, true)).0
    }

    /// How many rows of each side were left out for a missing value.
    pub fn skipped_rows(&self) -> [usize; 2] {
        self.call.points.skipped.on_sides
    }

    /// For one frame, the balance of the score and of some more of its columns.
    pub fn balance(&self, columns: &[Column<'_>]) -> Result<Balance, Refusal> {
        let frame = self.call.input.frame(Side::S);
        // Where the strata are all that is matched on, they stand in for the score.
        let is_by_strata_alone = self.score_name().is_empty() && self.call.options.on().is_empty();
        let is_new = |stratum: &&Column<'_>| columns.iter().all(|it| it.name != stratum.name);
        let strata = frame.by.iter().filter(|_| is_by_strata_alone).filter(is_new);
        let options = &self.call.options;
        columns
            .iter()
            .try_for_each(|it| frame.require_fit(it))
            .map_err(|it| Refusal::of(&it, options))?;
        self.call.require_types_used(&Vec::from_iter(columns.iter().map(|it| it.name.as_str())))?;
        let covariates = covariates_of(strata.chain(columns), &self.call.rows, options)?;
        let balance = || {
            self.solution.balance_under(
                self.weights_by_point().clone(),
                self.score_name(),
                &covariates,
            )
        };
        self.call.on_threads(balance).map_err(|error| self.call.refusal(&error))
    }

    /// The pairs as SVG, with each point called what `name` calls its row.
    pub fn plot(&self, name: impl Fn(usize) -> String) -> String {
        let title = self.solution.axis_title(self.score_name());
        self.solution.plot(&title, |point| name(self.call.row_of(point)))
    }

    /// The score's distribution on each side as SVG, if there is a score.
    pub fn overlap_plot(&self) -> Option<String> {
        let title = self.solution.axis_title(self.score_name());
        let has_score = !self.score_name().is_empty();
        has_score.then(|| self.solution.overlap_plot(&title, self.weights_by_point()))
    }

    /// What the positions are called. It is empty if there are none.
    pub fn score_name(&self) -> &str {
        &self.call.points.position_name
    }

    fn weights_by_point(&self) -> &[Vec<f64>; 2] {
        self.weights.get_or_init(|| self.solution.weights())
    }

    fn size(&self, side: Side) -> usize {
        self.call.input.frame(side).first().len()
    }

    fn by_row<T: Copy>(&self, of_points: [impl AsRef<[T]>; 2], left_out: T) -> Vec<T> {
        let mut of_rows = vec![left_out; self.size(Side::S)];
        for (rows, values) in self.call.rows.iter().zip(of_points) {
            rows.iter().zip(values.as_ref()).for_each(|(row, &value)| of_rows[row] = value);
        }
        of_rows
    }
}
