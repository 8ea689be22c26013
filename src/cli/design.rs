//! The flags that only studies need, shared by `solve` and `verify`.

use clap::ValueEnum;

use crate::study::{Estimand, Study};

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
}
