//! What a report needs to know of a solution, beyond the library's API.

#[cfg(feature = "cli")]
use crate::study::design::conditions::{ExactCondition, StatedCondition};
use crate::study::run::verify::Unmet;
use crate::study::{BalanceRow, Rules, Solution};

impl Solution<'_> {
    /// What a plot's axis shows, given the name of the positions.
    pub(crate) fn axis_title(&self, name: &str) -> String {
        let logit = if self.study.rules.logit { "logit of " } else { "" };
        let offset =
            if self.study.rules.offset.is_some() { ", with the offset taken from T" } else { "" };
        format!("{logit}{name}{offset}")
    }

    /// What a pair that is out of reach breaks first, if the study is off the line.
    #[cfg(feature = "cli")]
    pub(crate) fn broken_condition(&self, s: usize, t: usize) -> Option<&StatedCondition<'_>> {
        let plan = self.plan.network.as_ref()?;
        if self
            .study
            .costs
            .is_some_and(|it| it.matrix.place(s, t).is_none() || !it.cell((s, t)).is_finite())
        {
            return None;
        }
        let breaks = |it: &&ExactCondition<'_>| {
            plan.network.conditions[it.numbers.clone()].iter().any(|it| !it.allows(s, t))
        };
        // On several columns the radius is no condition of the solver's, and it comes last.
        Some(plan.conditions.iter().find(breaks).or(plan.conditions.last())?.stated)
    }

    /// Whether there are no pairs because none was asked for.
    pub(crate) fn was_nothing_demanded(&self) -> bool {
        let (sides, Rules { pairs, mean_ratio, .. }) = (self.plan.sides(), self.study.rules);
        let is_possible = self.pairs().len() == 0 && !sides.sizes().contains(&0);
        is_possible
            && pairs.is_none()
            && mean_ratio.is_none()
            && Unmet::of(sides, self.pairs()).total() == 0
    }
}

impl BalanceRow {
    /// Each figure under its name in an output, such as `smd_after`.
    #[doc(hidden)]
    pub fn figures(&self) -> impl Iterator<Item = (String, f64)> {
        ["before", "after"].into_iter().zip([self.before(), self.after()]).flat_map(
            |(stage, it)| {
                let [s, t] = it.means();
                let figures = [s, t, it.smd(), it.variance_ratio(), it.ecdf_max()];
                let names = ["mean_s", "mean_t", "smd", "variance_ratio", "ecdf_max"];
                names.map(|name| format!("{name}_{stage}")).into_iter().zip(figures)
            },
        )
    }
}
