//! Everything that can go wrong, with the facts needed to put it right.

use std::fmt;

use crate::{Algorithm, Obstacle, PointId, Side};

/// One of the two bounds on a point's number of partners.
///
/// ```
/// use linematch::{Bound, Error, Points, Problem};
///
/// let problem = Problem::new(Points::new(&[0_i64]), Points::new(&[1, 2]))?;
/// let rejected = problem.certify([(0, 0)]);
/// assert!(matches!(rejected, Err(Error::BoundBroken { bound: Bound::Demand, .. })));
/// # Ok::<(), linematch::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Bound {
    /// The least number.
    Demand,
    /// The greatest number.
    Capacity,
}

/// Why a problem was refused, has no solution, or why pairs or a certificate were rejected.
///
/// ```
/// use linematch::{Error, Points, Problem, Side};
///
/// let problem = Problem::new(Points::new(&[0_i64]).capacity(1), Points::new(&[1, 2, 3]))?;
/// let Err(Error::Infeasible { side, sufficient_capacity, .. }) = problem.solve() else {
///     panic!("one partner cannot serve three")
/// };
/// assert_eq!((side, sufficient_capacity), (Side::S, Some(3)));
/// # Ok::<(), linematch::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// A column of bounds is not as long as its side's positions.
    #[non_exhaustive]
    LengthMismatch {
        /// The side that has the column.
        side: Side,
        /// Which column it is.
        bound: Bound,
        /// The number of positions.
        positions: usize,
        /// The length of the column.
        bounds: usize,
    },
    /// A position, or a value in a further column, is NaN or infinite.
    #[non_exhaustive]
    NotFinite {
        /// The first such point.
        point: PointId,
    },
    /// A point needs more partners than it may have.
    #[non_exhaustive]
    DemandAboveCapacity {
        /// The first such point.
        point: PointId,
        /// Its demand.
        demand: u32,
        /// Its capacity.
        capacity: u32,
    },
    /// The two sides together have more points than can be indexed.
    #[non_exhaustive]
    TooManyPoints {
        /// How many they have.
        points: usize,
        /// How many they may have.
        limit: usize,
    },
    /// An end of a [`Window`](crate::Window) is negative or NaN, or a
    /// [`WindowEnd`](crate::WindowEnd) is not finite or has a share that is out of range.
    BadWindow,
    /// A penalty is negative, infinite or NaN.
    BadPenalty,
    /// One side's capacities do not cover the other side's demands, though every pair is in reach.
    #[non_exhaustive]
    Infeasible {
        /// The side that falls short.
        side: Side,
        /// Its total capacity.
        capacity: u64,
        /// The other side's total demand.
        demand: u64,
        /// The demand less the capacity.
        shortfall: u64,
        /// The smallest capacity that would do if every point of `side` had it. There is none if
        /// the side has fewer points than one point of the other side demands.
        sufficient_capacity: Option<u32>,
    },
    /// No matching meets the hard demands, and [`Infeasible`](Error::Infeasible) would not say why. Some
    /// pairs may be out of reach, or there is a pair count, or a point needs more partners than there are.
    #[non_exhaustive]
    Unserved {
        /// A point that goes short when as much demand as possible is met.
        point: PointId,
        /// Whether it has nobody in reach who takes a partner. Such a point is named if there is
        /// one.
        is_isolated: bool,
        /// The least total demand that any matching leaves unmet.
        shortfall: u64,
    },
    /// No matching has the number of pairs that is asked for.
    #[non_exhaustive]
    PairCountOutOfRange {
        /// The number asked for.
        pairs: usize,
        /// The fewest pairs that a matching can have.
        least: usize,
        /// The most. Every number between is possible too.
        most: usize,
    },
    /// The chosen algorithm cannot solve this problem. The sweep can.
    #[non_exhaustive]
    OutsideDomain {
        /// The algorithm chosen.
        algorithm: Algorithm,
        /// What stands in its way.
        obstacle: Obstacle,
    },
    /// Invalid pairs: one names an index past the end of its side.
    #[non_exhaustive]
    NoSuchPoint {
        /// The index named.
        point: PointId,
    },
    /// Invalid pairs: one is given twice.
    #[non_exhaustive]
    RepeatedPair {
        /// Its index in S.
        s: usize,
        /// Its index in T.
        t: usize,
    },
    /// Invalid pairs: a point has fewer partners than its demand, or more than its capacity.
    #[non_exhaustive]
    BoundBroken {
        /// The first such point.
        point: PointId,
        /// How many partners it has.
        partners: usize,
        /// The bound that it breaks.
        bound: Bound,
        /// The value of that bound.
        limit: u32,
    },
    /// Invalid pairs: one lies outside the window or the radius, or breaks a condition.
    #[non_exhaustive]
    OutOfReach {
        /// Its index in S.
        s: usize,
        /// Its index in T.
        t: usize,
    },
    /// Invalid pairs: there are more or fewer than were asked for.
    #[non_exhaustive]
    WrongPairCount {
        /// How many there are.
        pairs: usize,
        /// How many there should be.
        wanted: usize,
    },
    /// The pairs are valid, but a cheaper matching exists. With soft demands, cheaper means better
    /// by the problem's aims.
    #[non_exhaustive]
    NotOptimal {
        /// A point that has other partners in some cheaper matching. There is none when two pairs
        /// overlap in opposite directions, so that swapping partners is enough, or when the pairs differ
        /// from the optimum only where its grid cannot show it.
        point: Option<PointId>,
    },
    /// The pairs are valid, but this certificate does not prove them optimal.
    #[non_exhaustive]
    NotProved {
        /// The point at which the potentials are unsound. There is none when they are sound but
        /// too few, or give a bound below the cost.
        point: Option<PointId>,
    },
    /// A further column has not one value for each point.
    #[non_exhaustive]
    ColumnLength {
        /// The side whose values are too few or too many.
        side: Side,
        /// The number of its points.
        points: usize,
        /// The number of values.
        values: usize,
    },
    /// The distance has more columns than it may.
    #[non_exhaustive]
    TooManyColumns {
        /// How many it may have.
        limit: usize,
    },
    /// A radius is negative or NaN.
    BadRadius,
    /// A span ends before it starts, or has an end that is NaN.
    #[non_exhaustive]
    BadSpan {
        /// The first point with such a span.
        point: PointId,
    },
    /// A pair that must be made costs more than `f64::MAX`. Or, between integers, the diagonal of the box
    /// around all points has a sum of squares of 2^124 or more.
    RangeTooWide,
    /// The matching would have more pairs than can be indexed.
    #[non_exhaustive]
    TooManyPairs {
        /// How many it may have.
        limit: usize,
    },
    /// The hard demands need more pairs than are asked for. This stands in for
    /// [`PairCountOutOfRange`](Error::PairCountOutOfRange) where the most pairs are too many to find.
    #[non_exhaustive]
    TooFewPairs {
        /// The number asked for.
        pairs: usize,
        /// The fewest pairs that a matching can have.
        least: usize,
    },
    /// The hook that watched the solve asked it to stop.
    Cancelled,
    /// A window ends before it starts.
    EmptyWindow,
    /// A point lies so far off that most pairs are lost in the rounding of its distance, and it cannot
    /// be left out. Its value often stands for a missing one, as −3.4e38 does.
    #[non_exhaustive]
    FarValue {
        /// That point.
        point: PointId,
    },
    /// A cost that the caller gives is NaN or −∞.
    #[non_exhaustive]
    BadCost {
        /// The first such pair's index in S.
        s: usize,
        /// Its index in T.
        t: usize,
        /// Whether it is NaN.
        is_nan: bool,
    },
    /// The caller's costs differ so much in size that most pairs are lost in the rounding of the largest.
    #[non_exhaustive]
    FarCost {
        /// The index in S of the pair in use that is furthest from 0.
        s: usize,
        /// Its index in T.
        t: usize,
    },
}

impl Error {
    /// The message, with each point called what `name` calls it.
    ///
    /// `name` is not asked about the point of [`NoSuchPoint`](Error::NoSuchPoint). That of
    /// [`NotProved`](Error::NotProved) is the certificate's, and so may not exist either.
    ///
    /// ```
    /// # use linematch::{Points, Problem};
    /// let names = [["sent"], ["received"]];
    /// let error = Problem::new(Points::new(&[0.0]), Points::new(&[f64::NAN])).unwrap_err();
    /// let message = error.describe(|point| names[point.side()][point.index()]);
    /// assert_eq!(message, "the position of received is NaN or infinite");
    /// ```
    pub fn describe<Name: fmt::Display>(&self, name: impl Fn(PointId) -> Name) -> String {
        let in_s = |index| name(PointId { side: Side::S, index });
        let in_t = |index| name(PointId { side: Side::T, index });
        match *self {
            Error::LengthMismatch { side, bound, positions, bounds } => {
                let column = if bound == Bound::Demand { "demands" } else { "capacities" };
                format!("{side} has {positions} positions but {bounds} {column}")
            }
            Error::NotFinite { point } => {
                format!("the position of {} is NaN or infinite", name(point))
            }
            Error::DemandAboveCapacity { point, demand, capacity } => {
                format!("{} has demand {demand}, above its capacity {capacity}", name(point))
            }
            Error::TooManyPoints { points, limit } => {
                format!("there are {points} points, and the limit is {limit}")
            }
            Error::BadWindow => "an end of the window is negative or NaN".to_owned(),
            Error::BadPenalty => "the penalty is negative, infinite or NaN".to_owned(),
            Error::Infeasible { side, capacity, demand, shortfall, sufficient_capacity } => {
                let remedy = match sufficient_capacity {
                    Some(enough) => format!("capacity {enough} for every point of {side} would do"),
                    None => format!("no capacity would do, {side} needs more points"),
                };
                format!(
                    "infeasible: {side} has total capacity {capacity}, {shortfall} short of {}'s \
                     total demand {demand}; {remedy}",
                    side.other()
                )
            }
            Error::Unserved { point, is_isolated, shortfall } => {
                let plight = if is_isolated {
                    "has no possible partner in reach"
                } else {
                    "cannot be served unless another point goes short"
                };
                format!(
                    "infeasible: {} {plight}; at best the total demand is {shortfall} short",
                    name(point)
                )
            }
            Error::PairCountOutOfRange { pairs, least, most } => format!(
                "infeasible: the number of pairs can be from {least} to {most}, and not {pairs}"
            ),
            Error::OutsideDomain { algorithm, obstacle } => {
                format!(
                    "{algorithm} {}; the sweep has no such limit",
                    obstacle.describe(&|point| name(point).to_string())
                )
            }
            Error::NoSuchPoint { point } => format!("a pair names {point}, which does not exist"),
            Error::RepeatedPair { s, t } => {
                format!("the pair of {} and {} is repeated", in_s(s), in_t(t))
            }
            Error::OutOfReach { s, t } => {
                format!("the pair of {} and {} is out of reach", in_s(s), in_t(t))
            }
            Error::WrongPairCount { pairs, wanted } => {
                format!("the number of pairs is {pairs}, and must be {wanted}")
            }
            Error::BoundBroken { point, partners, bound, limit } => {
                let breach =
                    if bound == Bound::Demand { "below its demand" } else { "above its capacity" };
                format!("{} is in {partners} pairs, {breach} {limit}", name(point))
            }
            Error::NotOptimal { point: Some(point) } => {
                format!("not optimal: a cheaper matching gives {} other partners", name(point))
            }
            Error::NotOptimal { point: None } => "not optimal: two pairs overlap in opposite \
                directions, and swapping their partners is cheaper"
                .to_owned(),
            Error::NotProved { point: Some(point) } => {
                format!("the certificate is unsound at {}", name(point))
            }
            Error::NotProved { point: None } => {
                "the certificate does not give a bound equal to the cost of the pairs".to_owned()
            }
            Error::ColumnLength { side, points, values } => {
                format!("{side} has {points} points but {values} values in a further column")
            }
            Error::TooManyColumns { limit } => format!("a distance takes at most {limit} columns"),
            Error::BadRadius => "the radius is negative or NaN".to_owned(),
            Error::BadSpan { point } => {
                format!(
                    "the span of {} ends before it starts, or has an end that is NaN",
                    name(point)
                )
            }
            Error::RangeTooWide => {
                "the points lie so far apart that a cost could overflow; use larger units"
                    .to_owned()
            }
            Error::TooManyPairs { limit } => format!("a matching has at most {limit} pairs"),
            Error::TooFewPairs { pairs, least } => {
                format!("infeasible: the number of pairs must be at least {least}, and not {pairs}")
            }
            Error::EmptyWindow => "the window is empty, for it ends before it starts".to_owned(),
            Error::FarValue { point } => format!(
                "{} lies so far from the other points that their distances are lost in rounding",
                name(point)
            ),
            Error::BadCost { s, t, is_nan } => {
                let value = if is_nan { "NaN" } else { "-inf" };
                format!("the cost of {} and {} is {value}; inf forbids a pair", in_s(s), in_t(t))
            }
            Error::FarCost { s, t } => format!(
                "the costs differ so much in size, as far as that of {} and {} or further, that most are lost in rounding; inf forbids a pair",
                in_s(s),
                in_t(t)
            ),
            Error::Cancelled => "the solve was cancelled".to_owned(),
        }
    }

    /// Whether this says that a valid problem has no matching.
    pub(crate) fn is_infeasible(&self) -> bool {
        matches!(
            self,
            Error::Infeasible { .. }
                | Error::Unserved { .. }
                | Error::PairCountOutOfRange { .. }
                | Error::TooFewPairs { .. }
        )
    }

    /// The same error, with each point given the index that `new_index` makes of its side and
    /// index.
    pub(crate) fn renumbered(mut self, new_index: impl Fn(Side, usize) -> usize) -> Error {
        let renumber = |point: &mut PointId| point.index = new_index(point.side, point.index);
        match &mut self {
            Error::NotFinite { point }
            | Error::DemandAboveCapacity { point, .. }
            | Error::Unserved { point, .. }
            | Error::BadSpan { point }
            | Error::FarValue { point }
            | Error::BoundBroken { point, .. }
            | Error::OutsideDomain {
                obstacle: Obstacle::Demand(point) | Obstacle::Capacity(point),
                ..
            } => renumber(point),
            Error::NotOptimal { point } | Error::NotProved { point } => {
                point.iter_mut().for_each(renumber)
            }
            Error::RepeatedPair { s, t }
            | Error::OutOfReach { s, t }
            | Error::BadCost { s, t, .. }
            | Error::FarCost { s, t } => {
                (*s, *t) = (new_index(Side::S, *s), new_index(Side::T, *t))
            }
            // These name no point that exists.
            Error::LengthMismatch { .. }
            | Error::TooManyPoints { .. }
            | Error::BadWindow
            | Error::BadPenalty
            | Error::Infeasible { .. }
            | Error::PairCountOutOfRange { .. }
            | Error::WrongPairCount { .. }
            | Error::OutsideDomain { .. }
            | Error::ColumnLength { .. }
            | Error::TooManyColumns { .. }
            | Error::BadRadius
            | Error::RangeTooWide
            | Error::TooManyPairs { .. }
            | Error::TooFewPairs { .. }
            | Error::Cancelled
            | Error::EmptyWindow
            | Error::NoSuchPoint { .. } => {}
        }
        self
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.describe(|point| point))
    }
}

impl std::error::Error for Error {}
