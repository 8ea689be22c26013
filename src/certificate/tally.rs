//! Whether some pairs are a matching, straight from the definition: they name real points, they
//! are distinct, and every point is in at least `demand` and at most `capacity` of them.

use crate::points::Bounds;
use crate::total::Total;
use crate::{Bound, Error, PointId, Position, Problem, Side};

/// The facts about a valid matching.
pub(crate) struct Tally {
    /// Each side's numbers of partners, by index.
    pub degrees: [Vec<u32>; 2],
    pub cost: Total,
}

impl Tally {
    pub fn of<P: Position>(
        problem: &Problem<'_, P>,
        pairs: impl IntoIterator<Item = (usize, usize)>,
    ) -> Result<Tally, Error> {
        let positions = Side::BOTH.map(|side| problem.side(side).positions);
        let mut degrees = positions.map(|positions| vec![0_u32; positions.len()]);
        let mut cost = Total::default();
        let pairs = pairs.into_iter();
        let mut listed = Vec::with_capacity(pairs.size_hint().0.min(problem.len()));
        // The second copy of a pair finds both its ends in use. In a set of stars no pair does.
        let mut may_repeat = false;
        for (s, t) in pairs {
            let at = |side: Side, index: usize| match positions[side as usize].get(index) {
                Some(position) => Ok(position.on_grid(problem.grid)),
                None => Err(Error::NoSuchPoint { point: PointId { side, index } }),
            };
            cost.add_times(at(Side::S, s)?.abs_diff(at(Side::T, t)?), 1);
            may_repeat |= degrees[0][s].min(degrees[1][t]) > 0;
            degrees[0][s] = degrees[0][s].saturating_add(1);
            degrees[1][t] = degrees[1][t].saturating_add(1);
            listed.push([s as u32, t as u32]);
        }

        if may_repeat {
            listed.sort_unstable();
            if let Some(&[[s, t], _]) = listed.windows(2).find(|two| two[0] == two[1]) {
                return Err(Error::RepeatedPair { s: s as usize, t: t as usize });
            }
        }
        for side in Side::BOTH {
            for (index, &degree) in degrees[side as usize].iter().enumerate() {
                let Bounds { demand, capacity } = problem.side(side).bounds(index);
                let (bound, limit) = match degree {
                    _ if degree < demand => (Bound::Demand, demand),
                    _ if degree > capacity => (Bound::Capacity, capacity),
                    _ => continue,
                };
                let (point, partners) = (PointId { side, index }, degree as usize);
                return Err(Error::BoundBroken { point, partners, bound, limit });
            }
        }
        Ok(Tally { degrees, cost })
    }
}
