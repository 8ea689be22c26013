//! Whether some pairs are a matching, straight from the definition: they name real points, they
//! are distinct and in reach, every point is in at most `capacity` of them and, if demands are
//! hard, at least `demand`, and they are as many as is asked for.

use std::ops::Range;

use crate::exact::Total;
use crate::model::{Bounds, Demands};
use crate::{Bound, Error, PointId, Position, Problem, Side};

/// The S index and the T index of each of some pairs. All name real points.
pub(super) type Ends = [Vec<u32>; 2];

/// For sides of these sizes.
pub(super) fn ends_of(
    [in_s, in_t]: [usize; 2],
    pairs: impl IntoIterator<Item = (usize, usize)>,
) -> Result<Ends, Error> {
    let (pairs, mut stranger) = (pairs.into_iter(), None);
    let expected = pairs.size_hint().0.min(in_s + in_t);
    let narrowed = pairs.map_while(|(s, t)| {
        if s >= in_s || t >= in_t {
            let (side, index) = if s >= in_s { (Side::S, s) } else { (Side::T, t) };
            stranger = Some(PointId { side, index });
        }
        stranger.is_none().then_some((s as u32, t as u32))
    });
    let mut ends = (Vec::with_capacity(expected), Vec::with_capacity(expected));
    ends.extend(narrowed);
    stranger.map_or(Ok(ends.into()), |point| Err(Error::NoSuchPoint { point }))
}

/// Each side's numbers of partners by index, and the total distance, if the pairs are a valid
/// matching.
pub(super) fn tally<P: Position>(
    problem: &Problem<'_, P>,
    ends @ [in_s, in_t]: &Ends,
) -> Result<([Vec<u32>; 2], Total), Error> {
    let mut degrees = Side::BOTH.map(|side| vec![0_u32; problem.side(side).len()]);
    let [of_s, of_t] = degrees.each_mut().map(Vec::as_mut_slice);
    // The second copy of a pair finds both its ends in use. In a set of stars no pair does.
    let mut may_repeat = false;
    for (&s, &t) in in_s.iter().zip(in_t) {
        let (s, t) = (&mut of_s[s as usize], &mut of_t[t as usize]);
        may_repeat |= (*s).min(*t) > 0;
        (*s, *t) = (s.saturating_add(1), t.saturating_add(1));
    }
    if may_repeat {
        require_distinct(ends)?;
    }
    let distance = distance_in_reach(problem, ends)?;

    for (side, degrees) in Side::BOTH.into_iter().zip(&degrees) {
        let points = *problem.side(side);
        for (index, &degree) in degrees.iter().enumerate() {
            if let Some((bound, limit)) =
                broken_bound(problem.terms.demands, points.bounds(index), degree)
            {
                let (point, partners) = (PointId { side, index }, degree as usize);
                return Err(Error::BoundBroken { point, partners, bound, limit });
            }
        }
    }
    require_count(problem.terms.pair_count, ends).map(|()| (degrees, distance))
}

#[inline]
pub(super) fn broken_bound(demands: Demands, bounds: Bounds, degree: u32) -> Option<(Bound, u32)> {
    if demands == Demands::Hard && degree < bounds.demand {
        return Some((Bound::Demand, bounds.demand));
    }
    (degree > bounds.capacity).then_some((Bound::Capacity, bounds.capacity))
}

pub(super) fn require_count(count: Option<usize>, [in_s, _]: &Ends) -> Result<(), Error> {
    match count {
        Some(wanted) if wanted != in_s.len() => {
            Err(Error::WrongPairCount { pairs: in_s.len(), wanted })
        }
        _ => Ok(()),
    }
}

/// The distance of pairs with these positions in S and in T. An error is the place of one that is out
/// of reach.
#[inline]
pub(super) fn distance_of<P: Position>(
    problem: &Problem<'_, P>,
    [s, t]: [&[P]; 2],
) -> Result<Total, usize> {
    let (reach, grid, mut distance) = (problem.terms.reach, problem.grid, Total::default());
    for (nth, (&from, &to)) in s.iter().zip(t).enumerate() {
        if !reach.allows(from, to) {
            return Err(nth);
        }
        distance = distance + Total::of(from.steps_to(to, grid));
    }
    Ok(distance)
}

fn distance_in_reach<P: Position>(problem: &Problem<'_, P>, [s, t]: &Ends) -> Result<Total, Error> {
    let of_some = |pairs: Range<usize>| {
        let (mut distance, batch) = (Total::default(), problem.tuning.batch);
        for (s, t) in s[pairs.clone()].chunks(batch).zip(t[pairs].chunks(batch)) {
            let [from, to] = Side::BOTH.map(|side| {
                let positions = problem.side(side).positions;
                Vec::from_iter([s, t][side].iter().map(|&index| positions[index as usize]))
            });
            let too_far = |nth: usize| Error::OutOfReach { s: s[nth] as usize, t: t[nth] as usize };
            distance = distance + distance_of(problem, [&from, &to]).map_err(too_far)?;
        }
        Ok(distance)
    };
    let halves = [0..s.len() / 2, s.len() / 2..s.len()];
    let [first, second] = problem.tuning.on_both(problem.len(), halves, of_some);
    Ok(first? + second?)
}

fn require_distinct([s, t]: &Ends) -> Result<(), Error> {
    let mut sorted = Vec::from_iter(s.iter().copied().zip(t.iter().copied()));
    sorted.sort_unstable();
    match sorted.windows(2).find(|two| two[0] == two[1]) {
        Some(&[(s, t), _]) => Err(Error::RepeatedPair { s: s as usize, t: t as usize }),
        _ => Ok(()),
    }
}
