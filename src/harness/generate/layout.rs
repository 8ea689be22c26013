//! Version 1 of the byte layout of fuzz inputs.
//!
//! The first byte, modulo 20, is the *form*. Bytes from 240 up are kept for later versions.
//!
//! | Form | Then |
//! | --- | --- |
//! | 0 to 17, a family | a variation byte, and 4 bytes a point: side, bound, place (u16) |
//! | 18, integers as they are | 17 bytes a point: side, position (i64), demand and capacity (u32) |
//! | 19, floats as they are | the same, with an f64 |
//!
//! Numbers are little-endian, and missing bytes are zero.

use std::fmt;

use arbitrary::{Arbitrary, Unstructured};

use super::build::{build, grow};
use super::draw::{Draw, Variation};
use super::family::{FAMILIES, Family};
use super::random::{Random, digest};
use crate::Side;
use crate::harness::instance::{Instance, Point, float_code, float_of};
use crate::model::Bounds;

pub(crate) const FORMS: u8 = 20;
pub(crate) const POINT_BYTES: usize = 4;
const INTEGERS: u8 = 18;
const FLOATS: u8 = 19;
const LATER_VERSIONS: u8 = 240;
const LITERAL_BYTES: usize = 17;
const MOST_GROWN_POINTS: usize = 100_000;

/// The bytes of a fuzz input, in a layout that this release knows.
///
/// ```
/// # use linematch::harness::Input;
/// // A family, a variation, and four bytes for each of three points.
/// let input = Input::new(&[0; 2 + 3 * 4]).unwrap();
/// assert_eq!(input.instance(80).len(), 3);
/// ```
#[derive(Clone, Copy)]
pub struct Input<'a> {
    form: u8,
    body: &'a [u8],
}

impl<'a> Arbitrary<'a> for Input<'a> {
    fn arbitrary(data: &mut Unstructured<'a>) -> arbitrary::Result<Self> {
        let (&first, body) = data.bytes(data.len())?.split_first().unwrap_or((&0, &[]));
        if first >= LATER_VERSIONS {
            return Err(arbitrary::Error::IncorrectFormat);
        }
        Ok(Input { form: first % FORMS, body })
    }
}

impl fmt::Debug for Input<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{} instance from {} bytes",
            self.family().map_or("literal", Family::name),
            self.body.len() + 1
        )
    }
}

impl<'a> Input<'a> {
    /// Decodes as libfuzzer-sys does. `None` if the bytes are of a later version.
    ///
    /// ```
    /// # use linematch::harness::Input;
    /// assert!(Input::new(&[3, 1, 4]).is_some());
    /// assert!(Input::new(&[255, 1, 4]).is_none());
    /// ```
    pub fn new(bytes: &'a [u8]) -> Option<Input<'a>> {
        Input::arbitrary_take_rest(Unstructured::new(bytes)).ok()
    }

    pub(crate) fn family(self) -> Option<Family> {
        FAMILIES.get(usize::from(self.form)).map(|&(family, _)| family)
    }

    pub(crate) fn has_floats(self) -> bool {
        self.form == FLOATS || self.family().is_some_and(Family::has_floats)
    }

    /// A number that any change to the input changes.
    pub(crate) fn checksum(self) -> u64 {
        Random::new(digest(self.body)).next()
    }

    /// The instance, without any points beyond the first `most_points`.
    ///
    /// ```
    /// # use linematch::harness::Input;
    /// assert_eq!(Input::new(&[0; 400]).unwrap().instance(5).len(), 5);
    /// ```
    pub fn instance(self, most_points: usize) -> Instance {
        let Some(family) = self.family() else { return self.literal(most_points) };
        let mut data = Unstructured::new(self.body);
        let [variation] = next(&mut data);
        let points = data.len().div_ceil(POINT_BYTES).max(2).min(most_points);
        let draw = |_| {
            let [side, bound, low, high] = next(&mut data);
            let place = u64::from(u16::from_le_bytes([low, high]));
            Draw { side, bound, place: (place << 48) + (Random::new(place).next() >> 16) }
        };
        build(family, Variation(variation), &(0..points).map(draw).collect::<Vec<_>>())
    }

    /// A large instance. After the variation, a byte gives the size, and all bytes make the seed.
    pub(crate) fn grown(self) -> Instance {
        let Some(family) = self.family() else { return self.literal(MOST_GROWN_POINTS) };
        let [variation, size] = next(&mut Unstructured::new(self.body));
        // Sixteen sizes to each doubling, so that most runs are quick.
        let points = ((17 + usize::from(size % 16)) << (size / 16)) / 8;
        grow(family, Variation(variation), points.min(MOST_GROWN_POINTS), self.checksum())
    }

    /// Whatever a mutation has made invalid is put right.
    fn literal(self, most_points: usize) -> Instance {
        let mut instance = Instance { floats: self.form == FLOATS, ..Instance::default() };
        for record in self.body.chunks(LITERAL_BYTES).take(most_points) {
            let mut data = Unstructured::new(record);
            let [side] = next(&mut data);
            let bits = u64::from_le_bytes(next(&mut data));
            let [demand, capacity] = [(); 2].map(|()| u32::from_le_bytes(next(&mut data)));
            let position = match f64::from_bits(bits) {
                _ if !instance.floats => bits.cast_signed(),
                value if value.is_finite() => float_code(value),
                value => float_code(f64::MAX.copysign(value)),
            };
            let bounds = Bounds { demand: demand.min(capacity), capacity };
            let side = if side % 2 == 0 { Side::S } else { Side::T };
            instance.sides[side].push(Point { position, bounds });
        }
        for side in Side::BOTH {
            if !instance.supports_demands(side) {
                instance.sides[side].iter_mut().for_each(|point| point.bounds.demand %= 2);
            }
        }
        instance
    }
}

fn next<const N: usize>(data: &mut Unstructured<'_>) -> [u8; N] {
    let mut bytes = [0; N];
    data.fill_buffer(&mut bytes).expect("missing bytes are filled with zeros");
    bytes
}

impl Instance {
    /// The fuzz input that [`Input::instance`] decodes to this instance.
    ///
    /// ```
    /// # use linematch::harness::{Family, Input};
    /// let instance = Family::Extreme.instance(8, 0);
    /// assert_eq!(Input::new(&instance.to_bytes()).unwrap().instance(8), instance);
    /// ```
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut bytes = vec![if self.floats { FLOATS } else { INTEGERS }];
        for side in Side::BOTH {
            for &Point { position, bounds } in self.side(side) {
                let bits = if self.floats {
                    float_of(position).to_bits()
                } else {
                    position.cast_unsigned()
                };
                bytes.push(side as u8);
                bytes.extend(bits.to_le_bytes());
                bytes.extend(bounds.demand.to_le_bytes());
                bytes.extend(bounds.capacity.to_le_bytes());
            }
        }
        bytes
    }
}
