//! Proofs of optimality.
//!
//! These files build a certificate, and may be as clever as they like:
//!
//! - `find` makes one for anybody's pairs.
//! - `potentials` works out its numbers.
//!
//! Only these need to be trusted:
//!
//! - `check` holds pairs and a certificate to the caller's columns.
//! - `tally` says whether pairs are a matching, and `in_step` does so faster for pairs in order.
//! - `lookup` reads the columns in the certificate's order, and `pairs` lines up the pairs' ends.
//! - `values` stores the potentials.
//!
//! They use nothing from `line` or `solve`. They do share the model with the solver: the float grid,
//! `Total`, and the survey that chooses the grid and replaces a column of equal bounds by one value.
//!
//! Two kinds of problem have a finder and a check of their own:
//!
//! - `window` is for a problem with options. Its check shares `Int256` and the test for reach too.
//! - `network` is for the network solver's problems.

mod check;
mod find;
mod in_step;
mod lookup;
mod network;
mod pairs;
mod potentials;
mod tally;
mod values;
mod window;

use std::borrow::Cow;

use self::values::Potentials;
use crate::exact::Int256;
use crate::model::MAX_POINTS;
use crate::{Error, PointId, Side};

/// A potential for every point, which together prove a lower bound on the cost of any matching.
///
/// Made by [`Problem::certify`](crate::Problem::certify). It can be taken apart to be stored, and
/// put together again by [`new`](Self::new).
///
/// ```
/// use linematch::{Certificate, Points, Problem};
///
/// let problem = Problem::new(Points::new(&[0.5, 4.0]), Points::new(&[1.0, 6.0]))?;
/// let pairs = [(0, 0), (1, 1)];
/// let proof = problem.certify(pairs)?;
///
/// let (potentials, unit) = (Vec::from_iter(proof.potentials()), proof.unit_exponent());
/// Certificate::new(potentials, unit)?.check(&problem, pairs)?;
/// # Ok::<(), linematch::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Certificate {
    /// Every point, from left to right.
    order: Vec<PackedId>,
    /// The potential of each point of `order`.
    values: Potentials,
    exponent: i32,
}

/// How the potentials are stored makes no difference.
impl PartialEq for Certificate {
    fn eq(&self, other: &Certificate) -> bool {
        self.exponent == other.exponent && self.potentials().eq(other.potentials())
    }
}

impl Eq for Certificate {}

impl Certificate {
    /// A certificate from its parts: what [`potentials`](Self::potentials) and
    /// [`unit_exponent`](Self::unit_exponent) gave, or another solver's dual solution. The points
    /// must come from left to right. Nothing is believed until [`check`](Self::check) says so.
    ///
    /// ```
    /// # use linematch::{Certificate, PointId, Points, Potential, Problem, Side};
    /// let problem = Problem::new(Points::new(&[0_i64]), Points::new(&[3]))?;
    /// let proof = |in_t| {
    ///     let s = Potential::new(PointId::new(Side::S, 0), 0);
    ///     let t = Potential::new(PointId::new(Side::T, 0), in_t);
    ///     Certificate::new([s, t], 0)
    /// };
    /// assert!(proof(-3)?.check(&problem, [(0, 0)]).is_ok());
    /// assert!(proof(-2)?.check(&problem, [(0, 0)]).is_err());
    /// # Ok::<(), linematch::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`NotProved`](Error::NotProved) for an index, or a number of points, that no problem has.
    pub fn new(
        potentials: impl IntoIterator<Item = Potential>,
        unit_exponent: i32,
    ) -> Result<Certificate, Error> {
        let (mut order, mut values, mut highs) = (Vec::new(), Vec::new(), Vec::new());
        for Potential { point, value, high } in potentials {
            // Past this limit an index would not fit its 32 bits, nor the bound its `Total`.
            if point.index.max(order.len()) >= MAX_POINTS {
                return Err(Error::NotProved { point: Some(point) });
            }
            order.push(PackedId::new(point));
            values.push(value);
            highs.push(high);
        }
        Ok(Certificate::of(order, Potentials::of_parts((highs, values)), unit_exponent))
    }

    fn of(order: Vec<PackedId>, values: impl Into<Potentials>, exponent: i32) -> Certificate {
        Certificate { order, values: values.into(), exponent }
    }

    /// Every point's potential, from left to right.
    ///
    /// ```
    /// # use linematch::{Points, Problem};
    /// let problem = Problem::new(Points::new(&[0_i64]), Points::new(&[3]))?;
    /// assert!(problem.certify([(0, 0)])?.potentials().map(|it| it.value()).eq([3, 0]));
    /// # Ok::<(), linematch::Error>(())
    /// ```
    pub fn potentials(&self) -> impl ExactSizeIterator<Item = Potential> + '_ {
        (0..self.order.len()).map(|nth| self.potential(nth))
    }

    #[inline]
    fn potential(&self, nth: usize) -> Potential {
        let (high, value) = self.values.get(nth);
        Potential { point: self.order[nth].unpack(), value, high }
    }

    fn fault_at(&self, nth: usize) -> Error {
        Error::NotProved { point: Some(self.order[nth].unpack()) }
    }

    /// Potentials count in units of two to this power. It is 0 for integer positions.
    pub fn unit_exponent(&self) -> i32 {
        self.exponent
    }

    /// The same potentials in units of 2^`exponent`, if they are whole numbers that fit an `i128`
    /// in both units.
    fn in_units_of(&self, exponent: i32) -> Result<Cow<'_, Certificate>, Error> {
        if exponent == self.exponent {
            return Ok(Cow::Borrowed(self));
        }
        let factor = 2_i128.checked_pow(exponent.abs_diff(self.exponent));
        let converted = |value: i128| match value {
            0 => Some(0),
            _ if exponent < self.exponent => value.checked_mul(factor?),
            _ => factor.filter(|factor| value % factor == 0).map(|factor| value / factor),
        };
        let potentials = self.potentials().map(|Potential { point, value, high }| {
            converted(value).filter(|_| high == 0).ok_or(Error::NotProved { point: Some(point) })
        });
        let potentials = potentials.collect::<Result<Vec<_>, _>>()?;
        Ok(Cow::Owned(Certificate::of(self.order.clone(), potentials, exponent)))
    }
}

/// One point's part of a [`Certificate`].
///
/// ```
/// use linematch::{Points, Problem, Side};
///
/// let problem = Problem::new(Points::new(&[0_i64]), Points::new(&[3]))?;
/// let first = problem.certify([(0, 0)])?.potentials().next().unwrap();
/// assert_eq!((first.point().side(), first.value()), (Side::S, 3));
/// # Ok::<(), linematch::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Potential {
    point: PointId,
    value: i128,
    high: i64,
}

impl Potential {
    /// Gives `point` the potential `value`.
    ///
    /// ```
    /// # use linematch::{PointId, Potential, Side};
    /// assert_eq!(Potential::new(PointId::new(Side::S, 0), -7).value(), -7);
    /// ```
    pub fn new(point: PointId, value: i128) -> Potential {
        Potential { point, value, high: 0 }
    }

    /// The same with `high` as its [`high`](Self::high) part.
    ///
    /// ```
    /// # use linematch::{Certificate, Points, Potential, Problem};
    /// let problem = Problem::new(Points::new(&[0_i64]), Points::new(&[3]))?.partial();
    /// let proof = problem.certify([(0, 0)])?;
    /// let stored = proof.potentials().map(|it| (it.point(), it.value(), it.high()));
    /// let read = stored.map(|(point, value, high)| Potential::new(point, value).with_high(high));
    /// assert_eq!(Certificate::new(read, proof.unit_exponent())?, proof);
    /// # Ok::<(), linematch::Error>(())
    /// ```
    #[must_use]
    pub fn with_high(self, high: i64) -> Potential {
        Potential { high, ..self }
    }

    /// The point that has this potential.
    pub fn point(self) -> PointId {
        self.point
    }

    /// The potential, in the units of [`Certificate::unit_exponent`].
    pub fn value(self) -> i128 {
        self.value
    }

    /// How many times 2^128 is added to [`value`](Self::value). It can be other than 0 only with a
    /// window, soft demands or a pair count, where a demand must outweigh any distance.
    pub fn high(self) -> i64 {
        self.high
    }

    #[inline]
    fn whole(self) -> Int256 {
        Int256::from_parts(self.high, self.value)
    }
}

/// A [`PointId`] in 32 bits: the index, then a bit for the side.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct PackedId(u32);

impl PackedId {
    #[inline]
    fn new(PointId { side, index }: PointId) -> PackedId {
        PackedId(2 * index as u32 + u32::from(side == Side::T))
    }

    #[inline]
    fn unpack(self) -> PointId {
        let side = if self.0.is_multiple_of(2) { Side::S } else { Side::T };
        PointId { side, index: self.0 as usize / 2 }
    }
}
