//! What a solver says about an instance.

use super::{Aims, Exact, Instance};
use crate::study::distance::shortest;

/// A solver's result.
///
/// ```
/// # use linematch::harness::{Answer, Options, check};
/// // The first instance that is posed has one point on each side.
/// let first_only = Options::new().cases(1);
/// check(&first_only, |_| Answer::Pairs(vec![(0, 0)]))?;
/// assert!(check(&first_only, |_| Answer::Cost(u128::MAX)).is_err());
/// # Ok::<(), Box<dyn std::error::Error + Send + Sync>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Answer {
    /// An optimal matching, each pair an index into S and an index into T, or a row and a column.
    Pairs(Vec<(usize, usize)>),
    /// The optimal cost, from a solver that finds no pairs. It is the total distance, plus the
    /// penalties if the instance has a penalty.
    Cost(u128),
    /// There is no matching.
    Infeasible,
    /// The optimal cost as a float, which must not be NaN.
    FloatCost(f64),
    /// The instance is outside what the solver is for. It is counted, and not judged.
    Skip,
    /// The input is no valid problem. That is right only for a [`Matrix`](super::Matrix) with a NaN.
    Refused,
}

impl Eq for Answer {}

impl Answer {
    /// `None` if infeasible. The pairs must name real points.
    pub(crate) fn cost(&self, instance: &Instance) -> Option<Exact> {
        match self {
            Answer::Pairs(pairs) => Some(instance.aims(pairs).cost),
            Answer::Cost(cost) => Some(Exact::from(*cost)),
            Answer::FloatCost(cost) => Some(Exact::of_float(*cost)),
            Answer::Infeasible | Answer::Skip | Answer::Refused => None,
        }
    }

    /// The cost or `infeasible`, as in the `expect` note of a case file.
    pub(crate) fn outcome(&self, instance: &Instance) -> String {
        self.cost(instance).map_or("infeasible".to_owned(), |cost| cost.text(instance))
    }

    /// The outcome and the pairs, by the ids that a case file gives the points.
    pub(crate) fn describe(&self, instance: &Instance) -> String {
        const MOST_SHOWN: usize = 100;
        let pairs = match self {
            Answer::Pairs(pairs) => pairs,
            Answer::Cost(cost) => return format!("cost {cost}"),
            Answer::FloatCost(cost) => return format!("cost {}", shortest(*cost)),
            Answer::Infeasible => return "infeasible".to_owned(),
            Answer::Skip => return "skip".to_owned(),
            Answer::Refused => return "refused".to_owned(),
        };
        let name = |&(s, t): &(usize, usize)| format!(" s{}-t{}", s as u128 + 1, t as u128 + 1);
        let names: String = pairs.iter().take(MOST_SHOWN).map(name).collect();
        let end = match pairs.len() {
            0 => " none",
            1..=MOST_SHOWN => "",
            _ => " ...",
        };
        let [in_s, in_t] = instance.sides.each_ref().map(Vec::len);
        if pairs.iter().all(|&(s, t)| s < in_s && t < in_t) {
            let shortage = match instance.aims(pairs) {
                Aims { unmet: 0, .. } => String::new(),
                Aims { alone, unmet, .. } => format!("{alone} alone, {unmet} unmet, "),
            };
            format!("{shortage}cost {}, pairs{names}{end}", self.outcome(instance))
        } else {
            format!("pairs{names}{end}")
        }
    }
}
