//! The flags that only studies need, shared by `solve` and `verify`.

use std::path::PathBuf;

use clap::ValueEnum;

use super::input::InputFlags;
use super::outcome;
use super::output::Solved;
use super::stop::Stop;
use crate::study::{Balance, Estimand, Study};

#[derive(clap::Args)]
#[command(next_help_heading = "Studies")]
pub(super) struct DesignFlags {
    /// Choose among identical points at random; without it, the order of the rows decides
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    seed: Option<u64>,
    /// Whose effect the weights estimate
    #[arg(long, default_value = "att", ignore_case = true)]
    estimand: EstimandFlag,
    /// Do not scale each side's weights to mean 1
    #[arg(long)]
    unscaled_weights: bool,
    /// Draw the standardised mean differences, before and after matching: a Love plot
    #[arg(long, value_name = "FILE.svg")]
    pub balance_plot: Option<PathBuf>,
}

#[derive(Clone, Copy, ValueEnum)]
enum EstimandFlag {
    /// The treated (S)
    Att,
    /// The controls (T)
    Atc,
    /// Everybody
    Ate,
}

impl DesignFlags {
    pub fn apply<'a>(&self, study: Study<'a>) -> Study<'a> {
        let study = study.unscaled_weights(self.unscaled_weights).estimand(match self.estimand {
            EstimandFlag::Att => Estimand::Att,
            EstimandFlag::Atc => Estimand::Atc,
            EstimandFlag::Ate => Estimand::Ate,
        });
        self.seed.into_iter().fold(study, Study::seed)
    }

    /// The balance under `weights`, if a flag asks for it.
    pub fn balance(
        &self,
        input: &InputFlags,
        Solved { table, solution }: Solved<'_>,
        weights: impl FnOnce() -> [Vec<f64>; 2],
    ) -> Result<Option<Balance>, Stop> {
        let is_wanted = !input.balance.is_empty() || self.balance_plot.is_some();
        let balance =
            || solution.balance_under(weights(), input.position_name(), table.covariates());
        is_wanted.then(balance).transpose().map_err(|error| outcome::stop_for(table, error))
    }
}
