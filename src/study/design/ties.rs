//! How a study chooses among equally good matchings.

/// The choice among equally good matchings.
///
/// Points of one side and stratum are *identical* if they agree in their bounds and in all that is
/// matched on.
///
/// ```
/// use linematch::Points;
/// use linematch::study::{Rules, Study, Ties};
///
/// let study = Study::decimals(Points::new(&[5]), Points::new(&[3, 3, 3]), 0);
/// let study = study.rules(Rules::new().ratio(1))?;
/// assert!(study.ties(Ties::First).solve()?.pairs().eq([(0, 0)]));
/// assert!(study.ties(Ties::Last).solve()?.pairs().eq([(0, 2)]));
/// # Ok::<(), linematch::study::StudyError>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ties {
    /// By the study's [seed](crate::study::Study::seed). Neither a row's place nor the direction of a
    /// column is favoured.
    #[default]
    Random,
    /// Of identical points, the first are used first, and their partners keep their order. This biases
    /// a study whose rows are sorted by anything that matters.
    First,
    /// The same from the last.
    Last,
}
