//! The byte layout of fuzz inputs. Numbers are little-endian, and missing bytes are zero.
//!
//! In version 1 the first byte is below 240, and modulo 20 it is the *form*.
//!
//! | Form | Then |
//! | --- | --- |
//! | 0 to 17, a family | a variation byte, and 4 bytes a point: side, bound, place (u16) |
//! | 18, integers as they are | 17 bytes a point: side, position (i64), demand and capacity (u32) |
//! | 19, floats as they are | the same, with an f64 |
//!
//! Version 2 has a window and the like. Its first byte is 240, and its second modulo 24 is the
//! form.
//!
//! | Form | Then |
//! | --- | --- |
//! | 0 to 21, a family | 4 bytes of [`TermChoices`], and the rest as in version 1 |
//! | 22, integers; 23, floats | the terms as they are in 33 bytes, and the points as in version 1 |
//!
//! Those 33 are a byte of flags (1 soft, 2 penalty, 4 pair count), and then after, before, the
//! penalty and the count, each a u64 or an f64.
//!
//! Version 3 is open to new families. Its first byte is 241, and its second is the family's number.
//! A family with a window goes on as in version 2, and any other as in version 1. A number that no
//! family has is kept for later.
//!
//! Version 4 has what needs the network solver. Its first byte is 242, and its second is the form
//! as in version 2.
//!
//! | Form | Then |
//! | --- | --- |
//! | 0 to 21, a family | 4 bytes of [`TermChoices`], 8 of [`NetworkChoices`], and the rest as in version 1 |
//! | 22, integers; 23, floats | the terms in 33 bytes, the space in 12, and the points |
//!
//! Those 12 are the number of further columns (u16, modulo 1,024), the number of conditions and
//! the metric (a byte each), and the radius. After its 17 bytes, a point has 8 for each further
//! column, and then 16 for each condition: a start and an end.
//!
//! Version 5 has relative windows, those that leave out 0, and replacement. Its first byte is 243,
//! and its second is the form as in version 2.
//!
//! | Form | Then |
//! | --- | --- |
//! | 0 to 21, a family | 4 bytes of [`TermChoices`], 4 of [`WindowChoices`], and the rest as in version 1 |
//! | 22, integers; 23, floats | as in version 4, with 20 bytes between the space and the points |
//!
//! Those 20 are 10 for after and 10 for before: a byte that is odd if the fixed part is negative,
//! the share's decimal places (a byte, modulo 19), and its digits (i64).
//!
//! Version 6 has the first byte 244, and [holds a matrix](super::matrix_layout). One from 245 up is kept for later.

use std::fmt;

use arbitrary::{Arbitrary, Unstructured};

use super::build::{build, grow};
use super::family::{Draw, FAMILIES, Family, Variation};
use super::literal::{self, Literal, SHAPES_BYTES, SPACE_BYTES, TERMS_BYTES, next};
use super::network::NetworkChoices;
use super::terms::TermChoices;
use super::window::WindowChoices;
use crate::harness::instance::Instance;
use crate::model::random::Random;

/// The forms of version 1, and those of version 2 that are families. In each version the families
/// are followed by integers and then floats.
pub(crate) const FORMS: u8 = 20;
pub(crate) const FAMILY_FORMS: u8 = 22;
pub(crate) const VERSION_2: u8 = 240;
pub(crate) const VERSION_3: u8 = 241;
pub(crate) const VERSION_4: u8 = 242;
pub(crate) const VERSION_5: u8 = 243;
pub(crate) const POINT_BYTES: usize = 4;
const MOST_GROWN_POINTS: usize = 100_000;

#[derive(Clone, Copy)]
enum InputForm<'a> {
    Family(Family),
    Literal(Literal<'a>),
}

impl InputForm<'_> {
    fn of(byte: u8, families: u8) -> Self {
        match byte % (families + 2) {
            form if form < families => InputForm::Family(FAMILIES[usize::from(form)].0),
            form => InputForm::Literal(Literal { floats: form > families, ..Literal::default() }),
        }
    }
}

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
    /// All of them.
    pub(crate) bytes: &'a [u8],
    form: InputForm<'a>,
    terms: Option<TermChoices>,
    network: Option<NetworkChoices>,
    window: Option<WindowChoices>,
    /// The variation and the points, or the points alone.
    body: &'a [u8],
}

impl<'a> Arbitrary<'a> for Input<'a> {
    fn arbitrary(data: &mut Unstructured<'a>) -> arbitrary::Result<Self> {
        let bytes = data.bytes(data.len())?;
        let split = |bytes: &'a [u8]| bytes.split_first().unwrap_or((&0, &[]));
        let (&first, after_first) = split(bytes);
        let (&second, after_second) = split(after_first);
        let (mut form, has_terms, mut body) = match (first, FAMILIES.get(usize::from(second))) {
            (..VERSION_2, _) => (InputForm::of(first, FORMS - 2), false, after_first),
            (VERSION_2 | VERSION_4 | VERSION_5, _) => {
                (InputForm::of(second, FAMILY_FORMS), true, after_second)
            }
            (VERSION_3, Some(&(family, _))) => {
                (InputForm::Family(family), family.has_window(), after_second)
            }
            _ => return Err(arbitrary::Error::IncorrectFormat),
        };
        let is_literal = matches!(form, InputForm::Literal(_));
        let [terms_bytes, space_bytes, window_bytes] =
            if is_literal { [TERMS_BYTES, SPACE_BYTES, SHAPES_BYTES] } else { [4, 8, 4] };
        let mut take = |length: usize| body.split_off(..length.min(body.len())).unwrap_or_default();
        let terms = has_terms.then(|| take(terms_bytes));
        let space =
            (first == VERSION_4 || first == VERSION_5 && is_literal).then(|| take(space_bytes));
        let shapes = (first == VERSION_5).then(|| take(window_bytes));
        if let InputForm::Literal(literal) = &mut form {
            *literal = Literal { terms, space, shapes, ..*literal };
        }
        // Somebody's solver may be posed a literal input under these choices too.
        Ok(Input {
            bytes,
            form,
            terms: terms.map(decoded),
            network: space.map(decoded),
            window: shapes.map(decoded),
            body,
        })
    }
}

fn decoded<const N: usize, Choices: From<[u8; N]>>(bytes: &[u8]) -> Choices {
    next(&mut Unstructured::new(bytes)).into()
}

/// FNV-1a. It is written out because stored corpora and file names depend on its exact output,
/// which general-purpose crates do not promise to keep.
pub(crate) fn digest(bytes: &[u8]) -> u64 {
    let step = |hash: u64, &byte: &u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    bytes.iter().fold(0xcbf2_9ce4_8422_2325, step)
}

/// The case that [`fuzz`](crate::harness::fuzz) starts from, for `cargo fuzz fmt`.
impl fmt::Debug for Input<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (form, bytes) = (self.family().map_or("literal", Family::name), self.bytes.len());
        write!(f, "# {form} instance from {bytes} bytes\n{}", self.for_flow_reference())
    }
}

/// Up to 80 points with integer positions, any bounds, and no window or other option. Any bytes
/// give one, by version 1 of the layout, so a corpus keeps its meaning.
///
/// ```
/// use arbitrary::{Arbitrary, Unstructured};
/// use linematch::harness::Instance;
///
/// let instance = Instance::arbitrary_take_rest(Unstructured::new(&[255; 2 + 3 * 4]))?;
/// assert_eq!(instance.len(), 3);
/// # Ok::<(), arbitrary::Error>(())
/// ```
impl<'a> Arbitrary<'a> for Instance {
    fn arbitrary(data: &mut Unstructured<'a>) -> arbitrary::Result<Self> {
        Instance::arbitrary_take_rest(Unstructured::new(data.arbitrary()?))
    }

    fn arbitrary_take_rest(data: Unstructured<'a>) -> arbitrary::Result<Self> {
        let bytes = data.take_rest();
        let (&first, body) = bytes.split_first().unwrap_or((&0, &[]));
        let form = InputForm::of(first, FORMS - 2);
        let input = Input { bytes, form, terms: None, network: None, window: None, body };
        // The codes of floats serve as wide integers.
        Ok(Instance { floats: false, ..input.instance(80) })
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
        if let InputForm::Family(family) = self.form { Some(family) } else { None }
    }

    fn has_floats(self) -> bool {
        match self.form {
            InputForm::Family(family) => family.has_floats(),
            InputForm::Literal(literal) => literal.floats,
        }
    }

    /// A number that any change to the input's points changes.
    fn checksum(self) -> u64 {
        Random::new(digest(self.body)).next()
    }

    /// The instance, without any points beyond the first `most_points`.
    ///
    /// ```
    /// # use linematch::harness::Input;
    /// assert_eq!(Input::new(&[0; 400]).unwrap().instance(5).len(), 5);
    /// ```
    pub fn instance(self, most_points: usize) -> Instance {
        let family = match self.form {
            InputForm::Family(family) => family,
            InputForm::Literal(literal) => return literal.instance(self.body, most_points),
        };
        let mut data = Unstructured::new(self.body);
        let [variation] = next(&mut data);
        let on_line = self.with_terms(of_bytes(
            family,
            Variation::of(variation),
            data.take_rest(),
            most_points,
        ));
        match (self.network, self.window) {
            (Some(choices), _) => choices.applied_to(on_line),
            (_, Some(choices)) => choices.applied_to(on_line),
            _ => on_line,
        }
    }

    /// In a version that has none, the checksum makes them.
    pub(crate) fn network_choices(self) -> NetworkChoices {
        self.network.unwrap_or_else(|| NetworkChoices::of_seed(Random::new(self.checksum()).next()))
    }

    /// In a version that has none, the checksum makes them.
    pub(crate) fn window_choices(self) -> WindowChoices {
        self.window.unwrap_or_else(|| WindowChoices::of_seed(Random::new(!self.checksum()).next()))
    }

    /// The same input, but a family gets only its terms.
    pub(crate) fn for_sweeps(self) -> Input<'a> {
        if self.family().is_some() { Input { network: None, window: None, ..self } } else { self }
    }

    /// A family gets its window choices, whatever the input's version. A few are first grown, or
    /// taken off the line.
    pub(crate) fn with_any_window(self) -> Instance {
        if self.family().is_none() {
            return self.for_flow_reference();
        }
        let plain = self.for_sweeps();
        // The checksum's lowest bits choose the size for the flow reference.
        self.window_choices().applied_to(match (self.checksum() >> 4) % 32 {
            0 => plain.with_some_terms(plain.grown_up_to(10, 2048)),
            1..=3 => plain.for_network_and_flow(),
            _ => plain.with_some_terms(plain.for_flow_reference()),
        })
    }

    /// A family gets its network choices, whatever the input's version.
    pub(crate) fn for_network(self, most_points: usize) -> Instance {
        let instance = self.for_sweeps().instance(most_points);
        match self.family() {
            Some(_) => self.network_choices().applied_to(self.with_some_terms(instance)),
            None => instance,
        }
    }

    /// As [`for_flow_reference`](Self::for_flow_reference). A tree needs more points than a sweep
    /// does, to have any depth.
    pub(crate) fn for_network_and_flow(self) -> Instance {
        let is_large = self.checksum().is_multiple_of(8);
        self.for_network(match (self.has_floats(), is_large) {
            (false, true) => 64,
            (false, false) | (true, true) => 20,
            (true, false) => 10,
        })
    }

    /// A corpus drifts toward large inputs, on which the flow reference is slow, and slower still
    /// for floats. So only one input in sixteen may be large, whatever the corpus holds.
    pub(crate) fn for_flow_reference(self) -> Instance {
        let is_large = self.checksum().is_multiple_of(16);
        self.instance(match (self.has_floats(), is_large) {
            (false, true) => 80,
            (false, false) | (true, true) => 16,
            (true, false) => 6,
        })
    }

    /// Version 1 has no window, so there the checksum makes the choices.
    pub(crate) fn with_some_terms(self, instance: Instance) -> Instance {
        match self.terms {
            Some(_) => instance,
            None => TermChoices::of_seed(self.checksum() >> 8).applied_to(instance),
        }
    }

    /// A large instance on the line. After the variation, a byte gives the size, and all bytes make
    /// the seed.
    pub(crate) fn grown(self) -> Instance {
        self.grown_up_to(16, MOST_GROWN_POINTS)
    }

    /// The same with up to 4,096 points. Half of those of version 1 get a window or the like.
    pub(crate) fn grown_for_network(self) -> Instance {
        let instance = self.grown_up_to(11, 4096);
        if self.checksum().is_multiple_of(2) { self.with_some_terms(instance) } else { instance }
    }

    fn grown_up_to(self, doublings: u8, most_points: usize) -> Instance {
        let Some(family) = self.family() else { return self.instance(most_points).flattened() };
        let [variation, size] = next(&mut Unstructured::new(self.body));
        // Sixteen sizes to each doubling, so that most runs are quick.
        let points = ((17 + usize::from(size % 16)) << (size / 16 % doublings)) / 8;
        self.with_terms(grow(
            family,
            Variation::of(variation),
            points.min(most_points),
            self.checksum(),
        ))
    }

    fn with_terms(self, instance: Instance) -> Instance {
        self.terms.into_iter().fold(instance, |instance, choices| choices.applied_to(instance))
    }
}

/// A family's instance with a point for every four bytes.
pub(crate) fn of_bytes(
    family: Family,
    variation: Variation,
    bytes: &[u8],
    most_points: usize,
) -> Instance {
    let points = bytes.len().div_ceil(POINT_BYTES).max(2).min(most_points);
    let mut data = Unstructured::new(bytes);
    let draw = |_| {
        let [side, bound, low, high] = next(&mut data);
        let place = u64::from(u16::from_le_bytes([low, high]));
        Draw { side, bound, place: (place << 48) + (Random::new(place).next() >> 16) }
    };
    build(family, variation, &Vec::from_iter((0..points).map(draw)))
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
        let floats = u8::from(self.floats);
        let [terms, space] = [literal::terms_bytes(self), literal::space_bytes(&self.space)];
        let mut bytes = if self.has_shaped_window() {
            let shapes = literal::shapes_bytes(self);
            [&[VERSION_5, FAMILY_FORMS + floats][..], &terms, &space, &shapes].concat()
        } else if !self.suits_sweeps() {
            [&[VERSION_4, FAMILY_FORMS + floats][..], &terms, &space].concat()
        } else if self.terms.is_plain() {
            vec![FORMS - 2 + floats]
        } else {
            [&[VERSION_2, FAMILY_FORMS + floats][..], &terms].concat()
        };
        literal::write_points(self, &mut bytes);
        bytes
    }
}
