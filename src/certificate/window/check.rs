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
use std::hint::select_unpredictable;

use super::rewards::{NARROW, ProofRewards};
use crate::certificate::PackedId;
use crate::certificate::lookup::{CheckedPoint, Piece};
use crate::certificate::pairs::{OnPairs, OpenPairs};
use crate::certificate::tally::distance_of;
use crate::exact::{Int256, Signed, Total};
use crate::{Certificate, Error, PointId, Position, Problem, Side};

/// Tests conditions 1 and 3, and returns the two sides of condition 2: Σ price × degree, and the
/// distance of the pairs in step that have these degrees. It fails if any of those is out of reach,
/// for then no pairs with these degrees are all in reach.
///
/// The certificate is in the problem's own unit and lists each point once. The degrees are in its order.
pub(in crate::certificate) fn totals_with_options<P: Position>(
    proof: &Certificate,
    problem: &Problem<'_, P>,
    degrees: &[u32],
    on_pairs: Option<OnPairs<'_, P>>,
) -> Result<(Int256, Total), Error> {
    let at = |id: Option<&PackedId>| {
        let PointId { side, index } = id?.unpack();
        Some(problem.side(side).positions.get(index)?.on_grid(problem.grid))
    };
    // If the certificate is not in order this diameter is wrong, but then `NoShortPair` refuses it.
    let ends = at(proof.order.first()).zip(at(proof.order.last()));
    let rewards = ProofRewards::of(problem, ends.map_or(0, |(left, right)| left.abs_diff(right)));

    // The potentials are not trusted, so 128 bits serve only once their sizes have been checked.
    let is_narrow = problem.tuning.narrow && proof.values.first_beyond(NARROW).is_none();
    match rewards.narrowed::<i128>().filter(|_| is_narrow) {
        Some(rewards) => totals_in(proof, problem, degrees, on_pairs, rewards),
        None => totals_in(proof, problem, degrees, on_pairs, rewards),
    }
}

fn totals_in<P: Position, V: Signed>(
    proof: &Certificate,
    problem: &Problem<'_, P>,
    degrees: &[u32],
    mut on_pairs: Option<OnPairs<'_, P>>,
    rewards: ProofRewards<V>,
) -> Result<(Int256, Total), Error> {
    let mut pairs = NoShortPair::<P, V> {
        passed: Side::BOTH.map(|_| Passed(VecDeque::new())),
        too_near: VecDeque::new(),
        previous: None,
    };
    let mut bound = BoundMet { priced: Int256::ZERO, bonuses: [[V::default(); 2]; 2] };
    // Without a pair count the only bonus allowed is 0.
    if problem.terms.pair_count.is_some() {
        bound.bonuses[Side::S] = [-V::MAX, V::MAX];
    }
    let (mut open, mut distance) = (OpenPairs::new(), Total::default());
    proof.for_each_piece(problem, degrees, |piece| {
        let of_matching = || {
            bound.require(piece, rewards)?;
            let closed = open.close(piece);
            on_pairs.iter_mut().for_each(|on_pairs| on_pairs(closed));
            distance_of(problem, closed).map_err(|_| Error::NotProved { point: None })
        };
        let (more, is_bound) =
            problem.tuning.join(problem.len(), of_matching, || pairs.require(piece, problem));
        distance = distance + more?;
        is_bound
    })?;
    Ok((bound.priced, distance))
}

/// Condition 1, for the points so far.
// Its own cache lines, since another thread is at work on its neighbour.
#[repr(align(128))]
struct NoShortPair<P, V> {
    passed: [Passed<P, V>; 2],
    /// If the window leaves out 0, the points of the earlier side that cannot pair yet.
    too_near: VecDeque<(P, V)>,
    previous: Option<P>,
}

impl<P: Position, V: Signed> NoShortPair<P, V> {
    fn require(&mut self, piece: &Piece<'_, P, V>, problem: &Problem<'_, P>) -> Result<(), Error> {
        let earlier = problem.terms.reach.earlier_side();
        piece.require_of_each(|point @ CheckedPoint { side, position, bounds, .. }| {
            let is_in_order =
                self.previous.replace(position).is_none_or(|previous| previous <= position);
            // A point that takes no partner is in no pair, so condition 1 asks nothing of it.
            if bounds.capacity == 0 {
                return is_in_order;
            }
            // For the pairs that end here: price + its price ≤ here − there.
            let price = price(point);
            let here = V::truncate(position.on_grid(problem.grid));
            let reaches = |there: P| problem.terms.reach.extends(side.other(), there, position);
            // Moving terms gives: its price + there ≤ here − price. So only the greatest such sum
            // in reach need be tested.
            match earlier {
                None => self.passed[side].push(position, price + here),
                Some(earlier) if side == earlier => {
                    self.too_near.push_back((position, price + here))
                }
                // No pair starts at the later side, but some that end here may be far enough by now.
                Some(earlier) => {
                    while let Some(&(there, sum)) = self.too_near.front()
                        && problem.terms.reach.extends(side, position, there)
                    {
                        self.passed[earlier].push(there, sum);
                        self.too_near.pop_front();
                    }
                }
            }
            is_in_order && !self.passed[side.other()].has_above(here - price, reaches)
        })
    }
}

/// Condition 3 and the sum of condition 2, for the points so far.
struct BoundMet<V> {
    priced: Int256,
    /// The least and the greatest bonus that each side's points allow.
    bonuses: [[V; 2]; 2],
}

impl<V: Signed> BoundMet<V> {
    fn require<P: Position>(
        &mut self,
        piece: &Piece<'_, P, V>,
        rewards: ProofRewards<V>,
    ) -> Result<(), Error> {
        piece.require_of_each(|point @ CheckedPoint { side, bounds, degree, .. }| {
            let price = price(point);
            self.priced = self.priced + price.widened().times(degree);

            // next + bonus ≤ price ≤ last + bonus.
            let [last, next] = [degree, degree + 1].map(|nth| rewards.of_partner(bounds, nth));
            let [least, most] = &mut self.bonuses[side];
            // A point with no partner has no last one, and a full point has no next.
            *least =
                select_unpredictable((degree > 0) & (price - last > *least), price - last, *least);
            *most = select_unpredictable(
                (degree < bounds.capacity) & (price - next < *most),
                price - next,
                *most,
            );
            least <= most
        })
    }
}

#[inline]
fn price<P, V: Signed>(CheckedPoint { side, potential, .. }: CheckedPoint<P, V>) -> V {
    select_unpredictable(side == Side::S, potential, -potential)
}

/// A sliding maximum over one side's points so far. A point that a later one matches or exceeds can
/// never be the greatest again, so the values fall from front to back.
struct Passed<P, V>(VecDeque<(P, V)>);

impl<P: Position, V: Signed> Passed<P, V> {
    #[inline]
    fn push(&mut self, position: P, value: V) {
        while self.0.back().is_some_and(|&(_, earlier)| earlier <= value) {
            self.0.pop_back();
        }
        self.0.push_back((position, value));
    }

    /// Whether a point that is in reach has a value above `limit`. One that is not never will be.
    #[inline]
    fn has_above(&mut self, limit: V, is_in_reach: impl Fn(P) -> bool) -> bool {
        while let Some(&(there, _)) = self.0.front().filter(|&&(_, value)| value > limit) {
            if is_in_reach(there) {
                return true;
            }
            self.0.pop_front();
        }
        false
    }
}
