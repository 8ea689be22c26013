//! How much demand some pairs leave unmet.

use crate::Side;
use crate::study::design::sides::AnySides;

/// The first two aims of a problem with soft demands.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Unmet {
    /// The points that have a demand and no partner.
    pub alone: usize,
    /// Each side's total demand that is not met.
    pub demand: [u64; 2],
}

impl Unmet {
    /// For pairs that name real points.
    pub fn of(sides: AnySides<'_>, pairs: impl Iterator<Item = (usize, usize)> + Clone) -> Unmet {
        let mut unmet = Unmet::default();
        for side in Side::BOTH {
            let mut degrees = vec![0_u32; sides.sizes()[side]];
            pairs.clone().for_each(|(s, t)| degrees[[s, t][side]] += 1);
            let [demands, _] = sides.bounds(side);
            for (index, degree) in degrees.into_iter().enumerate() {
                let missing = demands.get(index).saturating_sub(degree);
                unmet.alone += usize::from(missing > 0 && degree == 0);
                unmet.demand[side] += u64::from(missing);
            }
        }
        unmet
    }

    pub fn total(self) -> u64 {
        self.demand.iter().sum()
    }
}
