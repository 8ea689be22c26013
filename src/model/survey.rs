//! One look at a side's columns, which validates them and finds their extremes and totals.

use super::points::BoundColumn;
use super::terms::Demands;
use crate::exact::{Grid, NO_BIT, ZERO_KEY};
use crate::{Error, PointId, Points, Position, Side};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Survey {
    /// An empty side has its lowest key above its highest.
    pub lowest_key: u64,
    pub highest_key: u64,
    pub lowest_bit: i32,
    pub demand: Extent,
    pub capacity: Extent,
}

/// All zero for an empty side.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Extent {
    pub least: u32,
    pub most: u32,
    pub total: u64,
}

impl Extent {
    fn of(column: BoundColumn<'_>, points: usize) -> Extent {
        let same = |value: u32| Extent {
            least: value,
            most: value,
            total: u64::from(value) * points as u64,
        };
        match column {
            _ if points == 0 => Extent::default(),
            BoundColumn::Same(value) => same(value),
            // The test is much quicker than the fold, and ends at once where it fails.
            BoundColumn::Each(values) if values[1..] == values[..points - 1] => same(values[0]),
            // Three simple loops vectorise where one does not.
            BoundColumn::Each(values) => Extent {
                least: values.iter().copied().fold(u32::MAX, u32::min),
                most: values.iter().copied().fold(0, u32::max),
                total: values.iter().copied().map(u64::from).sum(),
            },
        }
    }

    fn simplify(self, column: BoundColumn<'_>) -> BoundColumn<'_> {
        if self.least == self.most { BoundColumn::Same(self.most) } else { column }
    }
}

impl Survey {
    pub fn of<P: Position>(side: Side, points: &Points<'_, P>) -> Result<Survey, Error> {
        points.require_whole_columns(side)?;
        let positions = points.len();
        let (demand, capacity) =
            (Extent::of(points.demands, positions), Extent::of(points.capacities, positions));
        let (mut lowest_key, mut highest_key, mut lowest_bit) = (u64::MAX, 0, NO_BIT);
        for position in points.positions {
            lowest_key = lowest_key.min(position.key());
            highest_key = highest_key.max(position.key());
            lowest_bit = lowest_bit.min(position.lowest_bit());
        }

        if [lowest_key, highest_key].iter().any(|&key| !P::from_key(key).is_finite())
            && let Some(index) = points.positions.iter().position(|position| !position.is_finite())
        {
            return Err(Error::NotFinite { point: PointId { side, index } });
        }
        if demand.most > capacity.least {
            let mut all = (0..positions).map(|index| (index, points.bounds(index)));
            if let Some((index, bounds)) = all.find(|(_, bounds)| bounds.demand > bounds.capacity) {
                let point = PointId { side, index };
                return Err(Error::DemandAboveCapacity {
                    point,
                    demand: bounds.demand,
                    capacity: bounds.capacity,
                });
            }
        }
        Ok(Survey { lowest_key, highest_key, lowest_bit, demand, capacity })
    }

    /// Replaces a column of equal values by that value, so that it is never read again.
    pub fn simplify<'a, P>(&self, points: Points<'a, P>) -> Points<'a, P> {
        Points {
            demands: self.demand.simplify(points.demands),
            capacities: self.capacity.simplify(points.capacities),
            ..points
        }
    }
}

/// The keys of the lowest and the highest position, or of zero if there are no points.
pub(crate) fn extreme_keys([s, t]: &[Survey; 2]) -> [u64; 2] {
    let keys = [s.lowest_key.min(t.lowest_key), s.highest_key.max(t.highest_key)];
    if keys.is_sorted() { keys } else { [ZERO_KEY; 2] }
}

/// The grid that holds the positions of both sides, and the penalties of these `demands`.
pub(super) fn common_grid<P: Position>(surveys @ [s, t]: &[Survey; 2], demands: Demands) -> Grid {
    let (lowest_bit, more_places) = demands.places::<P::Length>();
    // A float's key lies as far from the key of zero as the bits of its magnitude say.
    let [low, high] = extreme_keys(surveys).map(|key| key.abs_diff(ZERO_KEY));
    Grid::holding(
        lowest_bit.min(s.lowest_bit).min(t.lowest_bit),
        more_places,
        f64::from_bits(low.max(high)),
    )
}
