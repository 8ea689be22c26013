//! Whether some pairs are a matching, straight from the definition: they name real points, they
//! are distinct and in reach, every point is in at most `capacity` of them and, if demands are
//! hard, at least `demand`, and they are as many as is asked for.

use crate::exact::Total;
use crate::model::{BATCH, Bounds, Demands};
use crate::{Bound, Error, PointId, Position, Problem, Side};

/// Pairs of indices that name real points.
pub(super) struct Listed(pub Vec<[u32; 2]>);

impl Listed {
    pub fn of<P: Position>(
        problem: &Problem<'_, P>,
        pairs: impl IntoIterator<Item = (usize, usize)>,
    ) -> Result<Listed, Error> {
        let [in_s, in_t] = Side::BOTH.map(|side| problem.side(side).len());
        let pairs = pairs.into_iter();
        let mut listed = Vec::with_capacity(pairs.size_hint().0.min(problem.len()));
        for (s, t) in pairs {
            if s >= in_s || t >= in_t {
                let (side, index) = if s >= in_s { (Side::S, s) } else { (Side::T, t) };
                return Err(Error::NoSuchPoint { point: PointId { side, index } });
            }
            listed.push([s as u32, t as u32]);
        }
        Ok(Listed(listed))
    }

    /// Each side's numbers of partners by index, and the total distance, if the pairs are a valid
    /// matching.
    pub fn tally<P: Position>(
        &self,
        problem: &Problem<'_, P>,
    ) -> Result<([Vec<u32>; 2], Total), Error> {
        let mut degrees = Side::BOTH.map(|side| vec![0_u32; problem.side(side).len()]);
        let [of_s, of_t] = degrees.each_mut().map(Vec::as_mut_slice);
        // The second copy of a pair finds both its ends in use. In a set of stars no pair does.
        let mut may_repeat = false;
        for &[s, t] in &self.0 {
            let (s, t) = (&mut of_s[s as usize], &mut of_t[t as usize]);
            may_repeat |= (*s).min(*t) > 0;
            (*s, *t) = (s.saturating_add(1), t.saturating_add(1));
        }
        if may_repeat {
            self.require_distinct()?;
        }
        let cost = self.cost_in_reach(problem)?;

        let is_hard = problem.terms.demands == Demands::Hard;
        for (side, degrees) in Side::BOTH.into_iter().zip(&degrees) {
            let points = *problem.side(side);
            for (index, &degree) in degrees.iter().enumerate() {
                let Bounds { demand, capacity } = points.bounds(index);
                let (bound, limit) = match degree {
                    _ if is_hard && degree < demand => (Bound::Demand, demand),
                    _ if degree > capacity => (Bound::Capacity, capacity),
                    _ => continue,
                };
                let (point, partners) = (PointId { side, index }, degree as usize);
                return Err(Error::BoundBroken { point, partners, bound, limit });
            }
        }
        match problem.terms.pair_count {
            Some(wanted) if wanted != self.0.len() => {
                Err(Error::WrongPairCount { pairs: self.0.len(), wanted })
            }
            _ => Ok((degrees, cost)),
        }
    }

    fn cost_in_reach<P: Position>(&self, problem: &Problem<'_, P>) -> Result<Total, Error> {
        let [in_s, in_t] = problem.positions();
        let mut cost = Total::default();
        for pairs in self.0.chunks(BATCH) {
            let ends =
                Vec::from_iter(pairs.iter().map(|&[s, t]| (in_s[s as usize], in_t[t as usize])));
            for (&(s, t), pair) in ends.iter().zip(pairs) {
                if !problem.terms.is_in_reach(s, t) {
                    return Err(Error::OutOfReach { s: pair[0] as usize, t: pair[1] as usize });
                }
                cost = cost + Total::of(s.on_grid(problem.grid).abs_diff(t.on_grid(problem.grid)));
            }
        }
        Ok(cost)
    }

    fn require_distinct(&self) -> Result<(), Error> {
        let mut sorted = self.0.clone();
        sorted.sort_unstable();
        match sorted.windows(2).find(|two| two[0] == two[1]) {
            Some(&[[s, t], _]) => Err(Error::RepeatedPair { s: s as usize, t: t as usize }),
            _ => Ok(()),
        }
    }
}
