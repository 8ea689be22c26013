//! The flags that say which pairs are allowed and how many are wanted, shared by `solve` and
//! `verify`.

use super::stop::Stop;
use crate::study::{Amount, Rules};

#[derive(clap::Args)]
#[command(
    next_help_heading = "Windows and unmatched points (D is a distance such as 0.05, 0.2sd or 15min)"
)]
pub(super) struct RuleFlags {
    /// No pair is longer than D; implies --partial
    #[arg(long, visible_alias = "caliper", value_name = "D", allow_hyphen_values = true)]
    within: Option<Amount>,
    /// T lies at most D before its S; implies --partial
    #[arg(long, value_name = "D", allow_hyphen_values = true)]
    before: Option<Amount>,
    /// T lies at most D after its S; implies --partial
    #[arg(long, value_name = "D", allow_hyphen_values = true)]
    after: Option<Amount>,
    /// Take D from every T first
    #[arg(long, value_name = "D", allow_hyphen_values = true)]
    offset: Option<Amount>,
    /// Serve as many points as possible, then as much demand, at the least distance
    #[arg(long)]
    partial: bool,
    /// Meet every demand or fail, in spite of a flag that implies --partial
    #[arg(long)]
    require_all: bool,
    /// Let each partner that a point lacks cost D; the reported cost stays the distance alone
    #[arg(long, value_name = "D", allow_hyphen_values = true)]
    penalty: Option<Amount>,
    /// Up to K of T for each S, and each T at most once; implies --partial
    #[arg(long, value_name = "K", allow_negative_numbers = true, conflicts_with_all = BOUNDS)]
    ratio: Option<u32>,
    /// Exactly N pairs, in each stratum
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    pairs: Option<usize>,
    /// In each stratum, exactly M times as many pairs as it has points of S, rounded
    #[arg(long, value_name = "M", allow_negative_numbers = true)]
    mean_ratio: Option<f64>,
    /// Match probabilities on their logits, in which every D is then given
    #[arg(long)]
    logit: bool,
}

const BOUNDS: [&str; 6] =
    ["demand", "capacity", "demand_s", "demand_t", "capacity_s", "capacity_t"];

impl RuleFlags {
    pub fn rules(&self) -> Result<Rules, Stop> {
        let RuleFlags {
            within,
            before,
            after,
            offset,
            partial,
            require_all,
            penalty,
            ratio,
            pairs,
            mean_ratio,
            logit,
        } = *self;
        let rules = Rules {
            within,
            before,
            after,
            offset,
            partial,
            require_all,
            penalty,
            ratio,
            pairs,
            mean_ratio,
            logit,
        };
        rules
            .validate()
            .map_err(|error| Stop::BadInput(error.describe(flag_of_rule, |point| point)))?;
        Ok(rules)
    }
}

pub(super) fn flag_of_rule(rule: &str) -> String {
    format!("--{}", rule.replace('_', "-"))
}
