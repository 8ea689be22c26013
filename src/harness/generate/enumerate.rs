//! Every small instance.

use crate::Side;
use crate::harness::instance::{Instance, Point};
use crate::model::Bounds;

const GAPS: u64 = 3;
const CAPACITIES: u64 = 3;

/// Every instance of exactly `points` points with demands of 1, gaps from 0 to 2 and capacities
/// from 1 to 3. There are 6 × 18^(`points` − 1).
///
/// ```
/// # use linematch::harness::{Target, every_instance};
/// assert_eq!(every_instance(2).count(), 6 * 18);
/// every_instance(2).try_for_each(|instance| Target::Exhaustive.check(&instance))?;
/// # Ok::<(), Box<dyn std::error::Error + Send + Sync>>(())
/// ```
///
/// # Panics
/// Above 15 points, where they can no longer be counted in 64 bits.
pub fn every_instance(points: u32) -> impl Iterator<Item = Instance> {
    let count =
        (2 * CAPACITIES * GAPS).checked_pow(points).expect("at most 15 points").div_ceil(GAPS);
    (0..count).map(move |mut code| {
        let mut digit = |base: u64| {
            let digit = code % base;
            code /= base;
            digit
        };
        let (mut instance, mut position) = (Instance::default(), 0);
        for _ in 0..points {
            let bounds = Bounds { demand: 1, capacity: 1 + digit(CAPACITIES) as u32 };
            let side = if digit(2) == 0 { Side::S } else { Side::T };
            instance.sides[side].push(Point { position, bounds });
            position += digit(GAPS).cast_signed();
        }
        instance
    })
}
