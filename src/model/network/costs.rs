//! How the differences in several columns make one cost.

/// The cost of a pair, from the differences between its two points in each column.
///
/// ```
/// use linematch::{Metric, NetworkProblem, Points};
///
/// let problem = NetworkProblem::new(Points::new(&[0_i64]), Points::new(&[3]))?.column(&[0], &[4])?;
/// for (metric, cost) in [(Metric::Euclidean, 5.0), (Metric::Squared, 25.0), (Metric::Manhattan, 7.0)] {
///     assert_eq!(problem.clone().metric(metric).solve()?.cost(), cost);
/// }
/// # Ok::<(), linematch::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Metric {
    /// The square root of the sum of their squares.
    #[default]
    Euclidean,
    /// The sum of their squares.
    Squared,
    /// The sum of their sizes.
    Manhattan,
}
