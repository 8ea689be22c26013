//! The check that a sceptic should read, for a problem with options.
//!
//! Call a point's potential its *price* in S, and minus its price in T. Suppose that
//!
//! 1. no pair in reach is shorter than the sum of its two prices.
//!
//! Then any matching's distance is at least Σ price × degree, and its distance less its
//! [rewards](super::rewards) is at least the sum, over all partners of all points, of price less
//! reward. The given pairs meet that bound, and no others get below it, if
//!
//! 2. their distance is exactly Σ price × degree, and
//! 3. each price is at most the reward of the point's last partner and at least that of its next,
//!    so that no other degree has a lower sum.
//!
//! When the number of pairs is fixed, a bonus for each adds the same to every matching. So 3 need
//! only hold once some one bonus is added to all the rewards in S.

use std::collections::VecDeque;

use super::rewards::Rewards;
use crate::exact::{Int256, Total};
use crate::model::batched;
use crate::{Certificate, Error, Position, Problem, Side};

/// For a certificate that lists each point once, and valid pairs with these degrees and distance.
pub(in crate::certificate) fn require_proof<P: Position>(
    certificate: &Certificate,
    problem: &Problem<'_, P>,
    degrees: &[Vec<u32>; 2],
    distance: Total,
) -> Result<(), Error> {
    let (rewards, reach) = (Rewards::of(problem), problem.terms.reach);
    let (mut priced, mut previous) = (Int256::ZERO, None);
    let mut passed = [Passed(VecDeque::new()), Passed(VecDeque::new())];
    // The least and the greatest bonus that each side's points allow so far.
    let mut bonuses = [[Int256::ZERO; 2]; 2];
    if problem.terms.pair_count.is_some() {
        bonuses[Side::S] = [-Int256::MAX, Int256::MAX];
    }

    let points = batched(&certificate.order, |id| {
        let id = id.unpack();
        problem.point(id).map(|point| (point, degrees[id.side][id.index]))
    });
    for (found, potential) in points.zip(certificate.potentials()) {
        let (side, unsound) =
            (potential.point.side, Error::NotProved { point: Some(potential.point) });
        let Some(((position, bounds), degree)) = found else { return Err(unsound) };
        if previous.replace(position).is_some_and(|previous| position < previous) {
            return Err(unsound);
        }
        if bounds.capacity == 0 {
            continue;
        }
        let price = if side == Side::S { potential.whole() } else { -potential.whole() };

        // 1, for the pairs that end here: price + its price ≤ here − there.
        let here = Int256::from(position.on_grid(problem.grid));
        let rival = passed[side.other()].greatest_that_reaches(position, reach[side.other()]);
        if rival.is_some_and(|its_price_plus_there| price + its_price_plus_there > here) {
            return Err(unsound);
        }
        passed[side].push(position, price + here);

        // 2.
        priced = priced + price.times(degree);

        // 3: next + bonus ≤ price ≤ last + bonus.
        let [least, most] = &mut bonuses[side];
        *least = rewards.of_last(bounds, degree).map_or(*least, |last| (price - last).max(*least));
        *most = rewards.of_next(bounds, degree).map_or(*most, |next| (price - next).min(*most));
        if least > most {
            return Err(unsound);
        }
    }
    if priced == distance.widened() { Ok(()) } else { Err(Error::NotProved { point: None }) }
}

/// A sliding maximum over one side's points so far. A point that a later one matches or exceeds can
/// never be the greatest again, so the values fall from front to back.
struct Passed<P>(VecDeque<(P, Int256)>);

impl<P: Position> Passed<P> {
    fn push(&mut self, position: P, value: Int256) {
        while self.0.back().is_some_and(|&(_, earlier)| earlier <= value) {
            self.0.pop_back();
        }
        self.0.push_back((position, value));
    }

    fn greatest_that_reaches(&mut self, position: P, reach: u64) -> Option<Int256> {
        while self.0.front().is_some_and(|&(there, _)| !there.reaches(position, reach)) {
            self.0.pop_front();
        }
        self.0.front().map(|&(_, value)| value)
    }
}
