//! The forms of the [`layout`](super::layout) that hold an instance as it is. Whatever a mutation
//! has made invalid is put right.

use arbitrary::Unstructured;

use crate::Side;
use crate::exact::ENDLESS;
use crate::harness::instance::{Instance, Point, float_code, float_of};
use crate::model::{Bounds, Demands, Reach};

pub(super) const TERMS_BYTES: usize = 33;
const POINT_BYTES: usize = 17;
const IS_SOFT: u8 = 1;
const HAS_PENALTY: u8 = 2;
const HAS_COUNT: u8 = 4;

pub(super) fn next<const N: usize>(data: &mut Unstructured<'_>) -> [u8; N] {
    let mut bytes = [0; N];
    data.fill_buffer(&mut bytes).expect("missing bytes are filled with zeros");
    bytes
}

pub(super) fn points(bytes: &[u8], floats: bool, most_points: usize) -> Instance {
    let mut instance = Instance { floats, ..Instance::default() };
    for record in bytes.chunks(POINT_BYTES).take(most_points) {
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

pub(super) fn write_points(instance: &Instance, bytes: &mut Vec<u8>) {
    for side in Side::BOTH {
        for &Point { position, bounds } in instance.side(side) {
            let bits = if instance.floats {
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
}

pub(super) fn add_terms(bytes: &[u8], instance: &mut Instance) {
    let mut data = Unstructured::new(bytes);
    let [flags] = next(&mut data);
    let [after, before, penalty, pairs] = [(); 4].map(|()| u64::from_le_bytes(next(&mut data)));
    // The bits of an infinity, of NaN and of any negative float are above these.
    let greatest = if instance.floats { f64::MAX.to_bits() } else { u64::MAX };
    let end = |code: u64| if code > greatest { ENDLESS } else { code };
    instance.terms.reach = Reach { before: end(before), after: end(after) };
    if flags & HAS_PENALTY != 0 {
        instance.terms.demands = Demands::Penalty(penalty.min(greatest).into());
    } else if flags & IS_SOFT != 0 {
        instance.terms.demands = Demands::Soft;
    }
    if flags & HAS_COUNT != 0 && Side::BOTH.into_iter().any(|side| instance.supports_demands(side))
    {
        instance.terms.pair_count = Some(pairs.try_into().unwrap_or(usize::MAX));
    }
}

pub(super) fn terms_bytes(instance: &Instance) -> Vec<u8> {
    let (Reach { before, after }, penalty, pairs) =
        (instance.terms.reach, instance.penalty_code(), instance.pair_count());
    let flags = IS_SOFT * u8::from(instance.is_partial())
        + HAS_PENALTY * u8::from(penalty.is_some())
        + HAS_COUNT * u8::from(pairs.is_some());
    let numbers = [after, before, penalty.unwrap_or(0), pairs.unwrap_or(0) as u64];
    [&[flags], numbers.map(u64::to_le_bytes).as_flattened()].concat()
}
