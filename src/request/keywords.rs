//! The options of a call. Their names are the command's flags, with `_`.

use std::str::FromStr;

use super::refusal::Refusal;
use crate::request::report::Syntax;
use crate::study::design::amount::AmountUnit;
use crate::study::{Amount, Estimand, Rules};
use crate::{Algorithm, Side};

/// With more, not even 10 would fit 64 bits.
const MOST_DECIMALS: u8 = 18;

/// Every option that is no column.
#[derive(Clone, Debug)]
pub struct Keywords {
    pub(super) syntax: Syntax,
    pub(super) rules: Rules,
    /// For the points of each side that have none of their own.
    pub(super) demands: [Option<u32>; 2],
    pub(super) capacities: [Option<u32>; 2],
    pub(super) decimals: Option<u8>,
    pub(super) seed: Option<u64>,
    pub(super) estimand: Estimand,
    pub(super) algorithm: Algorithm,
    pub(super) s_value: Option<String>,
    pub(super) threads: Option<usize>,
    pub(super) certify: bool,
    pub(super) skip_missing: bool,
    pub(super) skip_infeasible: bool,
    pub(super) unscaled_weights: bool,
}

impl Keywords {
    /// The defaults, for a language that has this syntax.
    pub fn new(syntax: Syntax) -> Keywords {
        Keywords {
            syntax,
            rules: Rules::new(),
            demands: [None; 2],
            capacities: [None; 2],
            decimals: None,
            seed: Some(0),
            estimand: Estimand::default(),
            algorithm: Algorithm::default(),
            s_value: None,
            threads: None,
            certify: true,
            skip_missing: false,
            skip_infeasible: false,
            unscaled_weights: false,
        }
    }

    /// Sets an option to a value as the command would take it, or to `true` or `false`. The
    /// language's null keeps the default, except that it turns the seed off.
    pub fn set(&mut self, name: &str, value: Option<&str>) -> Result<(), Refusal> {
        let Some(text) = value else {
            self.seed = self.seed.filter(|_| name != "seed");
            return Ok(());
        };
        self.parse(name, text).map_err(|cause| {
            Refusal::new(format!("{}: {cause}", (self.syntax.setting)(name, text)))
        })
    }

    fn parse(&mut self, name: &str, text: &str) -> Result<(), String> {
        let rules = &mut self.rules;
        match name {
            "within" | "caliper" if rules.within.is_some() => {
                return Err("within and caliper are one option, so give only one".to_owned());
            }
            "within" | "caliper" => rules.within = Some(parsed(text)?),
            "before" => rules.before = Some(parsed(text)?),
            "after" => rules.after = Some(parsed(text)?),
            "offset" => rules.offset = Some(parsed(text)?),
            "penalty" => rules.penalty = Some(parsed(text)?),
            "partial" => rules.partial = switch(text)?,
            "require_all" => rules.require_all = switch(text)?,
            "logit" => rules.logit = switch(text)?,
            "ratio" => rules.ratio = Some(whole(text, u32::MAX)?),
            "pairs" => rules.pairs = Some(whole(text, u32::MAX)? as usize),
            "mean_ratio" => {
                rules.mean_ratio = Some(text.parse().map_err(|_| "it must be a number")?)
            }
            "demand_s" => self.demands[Side::S] = Some(whole(text, u32::MAX)?),
            "demand_t" => self.demands[Side::T] = Some(whole(text, u32::MAX)?),
            "capacity_s" => self.capacities[Side::S] = Some(capacity(text)?),
            "capacity_t" => self.capacities[Side::T] = Some(capacity(text)?),
            "decimals" => self.decimals = Some(whole(text, MOST_DECIMALS)?),
            "seed" => self.seed = Some(whole(text, u64::MAX)?),
            "threads" if text == "0" => return Err("it must be at least 1".to_owned()),
            "threads" => self.threads = Some(whole(text, u8::MAX)?.into()),
            "estimand" => self.estimand = estimand(text)?,
            "algorithm" => self.algorithm = parsed(text)?,
            "s_value" => self.s_value = Some(text.to_owned()),
            "certify" => self.certify = switch(text)?,
            "skip_missing" => self.skip_missing = switch(text)?,
            "skip_infeasible" => self.skip_infeasible = switch(text)?,
            "unscaled_weights" => self.unscaled_weights = switch(text)?,
            _ => return Err("there is no such option".to_owned()),
        }
        Ok(())
    }

    /// The rules, with their distances rounded as the positions are.
    pub(super) fn rounded_rules(&self) -> Rules {
        let mut rules = self.rules;
        let Rules { within, before, after, offset, penalty, .. } = &mut rules;
        if let Some(places) = self.decimals {
            let amounts = [within, before, after, offset, penalty].into_iter().flatten();
            amounts.for_each(|amount| *amount = amount.rounded(places));
        }
        rules
    }
}

fn parsed<T: FromStr<Err: ToString>>(text: &str) -> Result<T, String> {
    text.parse().map_err(|error: T::Err| error.to_string())
}

fn switch(text: &str) -> Result<bool, String> {
    text.parse().map_err(|_| "it must be true or false".to_owned())
}

/// R's whole numbers are floats, and so may a user's be in Python.
fn whole<T: Copy + Into<u128> + TryFrom<u128>>(text: &str, most: T) -> Result<T, String> {
    let amount = text.parse().ok().filter(|it: &Amount| it.is_number() && !text.starts_with('-'));
    let value =
        amount.map(|it| it.steps(0)).filter(|&(value, is_more)| !is_more && value <= most.into());
    let value = value.and_then(|(value, _)| value.try_into().ok());
    value.ok_or_else(|| format!("it must be a whole number from 0 to {}", most.into()))
}

fn capacity(text: &str) -> Result<u32, String> {
    if text.parse() == Ok(Amount::ENDLESS) { Ok(u32::MAX) } else { whole(text, u32::MAX) }
}

fn estimand(text: &str) -> Result<Estimand, &'static str> {
    let mut all = [Estimand::Att, Estimand::Atc, Estimand::Ate].into_iter();
    all.find(|it| it.to_string().eq_ignore_ascii_case(text)).ok_or("it must be att, atc or ate")
}

impl Amount {
    /// A plain number or a time to this many decimal places, with a half going away from zero.
    pub(crate) fn rounded(self, places: u8) -> Amount {
        let exponent = -i16::from(places);
        if self.exponent >= exponent || self.unit == AmountUnit::Deviations {
            return self;
        }
        let (tenths, _) = self.steps(exponent - 1);
        Amount {
            digits: self.digits.signum() * ((tenths + 5) / 10).cast_signed(),
            exponent,
            ..self
        }
    }
}
