//! Something that is known of the points, and that matching should make alike on both sides.

use crate::Side;
use crate::study::error::StudyError;

/// A named value for each point of S and of T, for [`Solution::balance`](crate::study::Solution::balance).
///
/// ```
/// use linematch::Points;
/// use linematch::study::{Covariate, Study};
///
/// let solution = Study::decimals(Points::new(&[0]), Points::new(&[1, 2]), 0).solve()?;
/// let sites = vec!["north".to_owned(), "south".to_owned()];
/// let site = Covariate::categories("site", sites, [vec![Some(0)], vec![Some(1), None]]);
/// let balance = solution.balance("", &[site])?;
/// let names = balance.rows().iter().map(|row| row.name());
/// assert!(names.eq(["site=north", "site=south", "site (missing)"]));
/// # Ok::<(), linematch::study::StudyError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Covariate {
    pub(super) name: String,
    pub(super) values: CovariateValues,
}

#[derive(Clone, Debug)]
pub(super) enum CovariateValues {
    Numbers([Vec<f64>; 2]),
    Categories { labels: Vec<String>, codes: [Vec<Option<u32>>; 2] },
}

impl Covariate {
    /// NaN is a missing value. If all others are 0 or 1, the covariate is binary.
    pub fn numbers(name: &str, values: [Vec<f64>; 2]) -> Covariate {
        Covariate { name: name.to_owned(), values: CovariateValues::Numbers(values) }
    }

    /// Each code is an index into `labels`, or `None` for a missing value.
    pub fn categories(name: &str, labels: Vec<String>, codes: [Vec<Option<u32>>; 2]) -> Covariate {
        Covariate { name: name.to_owned(), values: CovariateValues::Categories { labels, codes } }
    }

    pub(super) fn is_missing(&self, side: Side, index: usize) -> bool {
        match &self.values {
            CovariateValues::Numbers(values) => values[side][index].is_nan(),
            CovariateValues::Categories { codes, .. } => codes[side][index].is_none(),
        }
    }

    pub(super) fn require_fit(&self, sizes: [usize; 2]) -> Result<(), StudyError> {
        let cause = match &self.values {
            CovariateValues::Numbers(values) if values.each_ref().map(Vec::len) == sizes => {
                let is_infinite = values.iter().flatten().any(|value| value.is_infinite());
                is_infinite.then_some("has an infinite value")
            }
            CovariateValues::Categories { labels, codes }
                if codes.each_ref().map(Vec::len) == sizes =>
            {
                let mut codes = codes.iter().flatten().flatten();
                codes
                    .any(|&code| code as usize >= labels.len())
                    .then_some("has a code with no label")
            }
            _ => Some("does not have one value for each point"),
        };
        cause.map_or(Ok(()), |cause| {
            Err(StudyError::BadCovariate { name: self.name.clone(), cause })
        })
    }
}
