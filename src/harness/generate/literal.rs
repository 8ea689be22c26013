//! The forms of the [`layout`](super::layout) that hold an instance as it is. Whatever a mutation
//! has made invalid is put right.

use arbitrary::Unstructured;

use crate::Side;
use crate::exact::ENDLESS;
use crate::harness::instance::{
    End, Instance, METRICS, MOST_PARTS, MOST_PLACES, Point, Space, float_code, float_of,
};
use crate::model::{Bounds, Demands, Reach};

pub(super) const TERMS_BYTES: usize = 33;
pub(super) const SPACE_BYTES: usize = 12;
pub(super) const SHAPES_BYTES: usize = 20;
const POINT_BYTES: usize = 17;
const IS_SOFT: u8 = 1;
const HAS_PENALTY: u8 = 2;
const HAS_COUNT: u8 = 4;

pub(super) fn next<const N: usize>(data: &mut Unstructured<'_>) -> [u8; N] {
    let mut bytes = [0; N];
    data.fill_buffer(&mut bytes).expect("missing bytes are filled with zeros");
    bytes
}

/// The parts of an input that come before its points. Each is there if the version has it.
#[derive(Clone, Copy, Default)]
pub(super) struct Literal<'a> {
    pub floats: bool,
    pub terms: Option<&'a [u8]>,
    pub space: Option<&'a [u8]>,
    pub shapes: Option<&'a [u8]>,
}

impl Literal<'_> {
    pub fn instance(self, points: &[u8], most_points: usize) -> Instance {
        let space = self.space.map(|bytes| space(bytes, self.floats)).unwrap_or_default();
        let mut instance = Instance { floats: self.floats, space, ..Instance::default() };
        add_points(points, most_points, &mut instance);
        self.terms.inspect(|bytes| add_terms(bytes, &mut instance));
        self.shapes.inspect(|bytes| add_shapes(bytes, &mut instance));
        if self.space.is_none() {
            restrict_to_sweeps(&mut instance);
        }
        instance
    }
}

/// Adds the points of `bytes`, each with a value for every column and condition that is there.
fn add_points(bytes: &[u8], most_points: usize, instance: &mut Instance) {
    let Instance { sides, space, floats, .. } = instance;
    // No float lies beyond ±`most`.
    let code = |data: &mut Unstructured<'_>, most: f64| {
        let bits = u64::from_le_bytes(next(data));
        match f64::from_bits(bits) {
            _ if !*floats => bits.cast_signed(),
            value if value.abs() <= most => float_code(value),
            value => float_code(most.copysign(value)),
        }
    };
    let record_bytes = POINT_BYTES + 8 * space.further.len() + 16 * space.conditions.len();
    for record in bytes.chunks(record_bytes).take(most_points) {
        let mut data = Unstructured::new(record);
        let [side] = next(&mut data);
        let side = if side % 2 == 0 { Side::S } else { Side::T };
        let position = code(&mut data, f64::MAX);
        let [demand, capacity] = [(); 2].map(|()| u32::from_le_bytes(next(&mut data)));
        let bounds = Bounds { demand: demand.min(capacity), capacity };
        sides[side].push(Point { position, bounds });
        space.further.iter_mut().for_each(|column| column[side].push(code(&mut data, f64::MAX)));
        for spans in &mut space.conditions {
            let mut span = [(); 2].map(|()| code(&mut data, f64::INFINITY));
            // By value, so that 0.0 and −0.0 stay as they are.
            if if *floats { float_of(span[0]) > float_of(span[1]) } else { span[0] > span[1] } {
                span.reverse();
            }
            spans[side].push(span);
        }
    }
    instance.bring_into_range();
}

/// Before version 4, the layout holds only what the sweeps solve.
fn restrict_to_sweeps(instance: &mut Instance) {
    for side in Side::BOTH {
        if !instance.supports_demands(side) {
            instance.sides[side].iter_mut().for_each(|point| point.bounds.demand %= 2);
        }
    }
    if instance.has_general_bounds() {
        instance.terms.pair_count = None;
    }
}

pub(super) fn write_points(instance: &Instance, bytes: &mut Vec<u8>) {
    let bytes_of = |code: i64| match instance.floats {
        true => float_of(code).to_le_bytes(),
        false => code.to_le_bytes(),
    };
    for side in Side::BOTH {
        for (index, &Point { position, bounds }) in instance.side(side).iter().enumerate() {
            bytes.push(side as u8);
            bytes.extend(bytes_of(position));
            bytes.extend(bounds.demand.to_le_bytes());
            bytes.extend(bounds.capacity.to_le_bytes());
            bytes.extend(instance.codes(side, index).skip(1).flat_map(bytes_of));
            bytes.extend(instance.span_codes(side, index).flatten().flat_map(bytes_of));
        }
    }
}

/// The greatest code of a length. The bits of an infinity, of NaN and of any negative float are
/// above it.
fn greatest_length(floats: bool) -> u64 {
    if floats { f64::MAX.to_bits() } else { u64::MAX }
}

/// A space whose columns and conditions have no points yet.
fn space(bytes: &[u8], floats: bool) -> Space {
    let mut data = Unstructured::new(bytes);
    let further = usize::from(u16::from_le_bytes(next(&mut data))) % (Space::MOST_FURTHER + 1);
    let [conditions, metric] = next(&mut data).map(usize::from);
    let radius = u64::from_le_bytes(next(&mut data));
    Space {
        further: vec![Default::default(); further],
        metric: METRICS[metric % METRICS.len()].0,
        radius: Some(radius).filter(|&code| code <= greatest_length(floats) && code != ENDLESS),
        conditions: vec![Default::default(); conditions],
    }
}

pub(super) fn space_bytes(space: &Space) -> Vec<u8> {
    let further = (space.further.len() as u16).to_le_bytes();
    let kinds = [space.conditions.len() as u8, space.metric_number() as u8];
    [&further[..], &kinds, &space.radius.unwrap_or(ENDLESS).to_le_bytes()].concat()
}

fn add_terms(bytes: &[u8], instance: &mut Instance) {
    let mut data = Unstructured::new(bytes);
    let [flags] = next(&mut data);
    let [after, before, penalty, pairs] = [(); 4].map(|()| u64::from_le_bytes(next(&mut data)));
    let greatest = greatest_length(instance.floats);
    let end = |code: u64| if code > greatest { ENDLESS } else { code };
    instance.terms.reach = Reach { before: end(before), after: end(after), ..Reach::ENDLESS };
    if flags & HAS_PENALTY != 0 {
        instance.terms.demands = Demands::Penalty(penalty.min(greatest).into());
    } else if flags & IS_SOFT != 0 {
        instance.terms.demands = Demands::Soft;
    }
    if flags & HAS_COUNT != 0 {
        instance.terms.pair_count = Some(pairs.try_into().unwrap_or(usize::MAX));
    }
}

pub(super) fn terms_bytes(instance: &Instance) -> Vec<u8> {
    let (Reach { before, after, .. }, penalty, pairs) =
        (instance.terms.reach, instance.penalty_code(), instance.pair_count());
    let flags = IS_SOFT * u8::from(instance.is_partial())
        + HAS_PENALTY * u8::from(penalty.is_some())
        + HAS_COUNT * u8::from(pairs.is_some());
    let numbers = [after, before, penalty.unwrap_or(0), pairs.unwrap_or(0) as u64];
    [&[flags], numbers.map(u64::to_le_bytes).as_flattened()].concat()
}

fn add_shapes(bytes: &[u8], instance: &mut Instance) {
    let (mut data, terms) = (Unstructured::new(bytes), &mut instance.terms);
    for end in End::BOTH {
        let [sign, places] = next(&mut data);
        let parts = i64::from_le_bytes(next(&mut data)).clamp(-MOST_PARTS, MOST_PARTS);
        let whole = 10_u64.pow(u32::from(places) % (MOST_PLACES + 1));
        end.shape(terms).is_negative = sign % 2 == 1;
        end.set_share(terms, parts, whole).expect("this share is a decimal");
    }
    instance.mend_window();
}

pub(super) fn shapes_bytes(instance: &Instance) -> Vec<u8> {
    let of_end = |end: End| {
        let shape = *end.shape(&mut { instance.terms });
        [&[shape.is_negative.into(), shape.whole.ilog10() as u8][..], &shape.parts.to_le_bytes()]
            .concat()
    };
    End::BOTH.map(of_end).concat()
}
