//! What a report needs to know of a solution, beyond the library's API.

use crate::study::run::unmet::Unmet;
use crate::study::{Amount, BalanceRow, Distance, Rules, Solution};
#[cfg(feature = "cli")]
use {super::summary::gate_name, crate::study::design::conditions::Gate};

impl Solution<'_> {
    /// The rules, with every amount in the positions' units and the window as its two ends.
    pub(crate) fn rules(&self) -> &Rules {
        &self.setting.rules
    }

    /// What a plot's axis shows, given the name of the positions.
    pub(crate) fn axis_title(&self, name: &str) -> String {
        let logit = if self.rules().logit { "logit of " } else { "" };
        let offset =
            if self.rules().offset.is_some() { ", with the offset taken from T" } else { "" };
        format!("{logit}{name}{offset}")
    }

    /// An amount of the [`rules`](Self::rules), as it is reported.
    pub(crate) fn distance(&self, amount: Amount) -> Distance {
        self.setting.distance(amount)
    }

    /// What a pair that is out of reach breaks first, if the study is off the line.
    #[cfg(feature = "cli")]
    pub(crate) fn broken_gate(&self, s: usize, t: usize) -> Option<String> {
        let placed = self.placed.as_ref()?;
        let breaks = |gate: &&Gate| {
            placed.network.conditions[gate.conditions.clone()].iter().any(|it| !it.allows(s, t))
        };
        // Off a line the radius is no condition of its own, and it is the last gate.
        Some(gate_name(&placed.gates.iter().find(breaks).or(placed.gates.last())?.kind))
    }

    /// Whether there are no pairs because none was asked for.
    pub(crate) fn was_nothing_demanded(&self) -> bool {
        let (sides, Rules { pairs, mean_ratio, .. }) = (self.setting.sides(), self.rules());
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

impl Rules {
    pub(crate) fn is_empty(&self) -> bool {
        *self == Rules::new()
    }
}
