//! What a solver promises of its answers.

use std::fmt;

/// What an answer is judged by.
///
/// ```
/// # use linematch::harness::{Answer, Judged, Options, check};
/// let options = Options::new().one_to_one(true).judge(Judged::Count);
/// let in_given_order = check(&options, |it| Answer::Pairs((0..it.len() / 2).map(|k| (k, k)).collect()));
/// assert!(in_given_order.is_ok());
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Judged {
    /// It must be optimal.
    #[default]
    Cost,
    /// It must have as many pairs as the window and the capacities allow, whatever their distance
    /// and the demands. A number alone is that count. Optimal pairs pass too.
    Count,
}

impl Judged {
    pub(crate) const ALL: [Judged; 2] = [Judged::Cost, Judged::Count];

    pub(crate) fn name(self) -> &'static str {
        ["cost", "count"][self as usize]
    }

    pub(crate) fn named(name: &str) -> Option<Judged> {
        Judged::ALL.into_iter().find(|it| it.name() == name)
    }
}

impl fmt::Display for Judged {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Promise {
    pub judged: Judged,
    /// The share of the optimum by which a cost may miss it.
    pub tolerance: f64,
}

impl Promise {
    /// An error says why a tolerance would have no effect.
    pub fn validate(self) -> Result<(), &'static str> {
        match self.judged == Judged::Count && self.tolerance > 0.0 {
            true => Err("a tolerance is for the cost, and so has no effect if the count is judged"),
            false => Ok(()),
        }
    }
}

/// A number that is not negative, such as `0.05` or `5%`.
pub(crate) fn share(text: &str) -> Option<f64> {
    let share = match text.strip_suffix('%') {
        Some(percent) => percent.trim_end().parse::<f64>().ok()? / 100.0,
        None => text.parse().ok()?,
    };
    (share.is_finite() && share >= 0.0).then_some(share)
}
