//! The matched sets, in which a point may appear many times.

use super::weights::Weighing;
use crate::study::run::solution::Solution;
use crate::{PointId, Side};

/// A point as a member of one matched set. [`Solution::sets`] has an example.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Member {
    set: u32,
    point: PointId,
    weight: f64,
}

impl Member {
    /// The set's number, from 1.
    pub fn set(self) -> u32 {
        self.set
    }

    /// The point.
    pub fn point(self) -> PointId {
        self.point
    }

    /// Its weight in this set. Over all its sets, that adds up to its [weight](Solution::weights).
    pub fn weight(self) -> f64 {
        self.weight
    }
}

impl Solution<'_> {
    /// The members of one matched set after another. With [replacement](crate::study::Rules::replace), a
    /// set is one point and the partners that it has taken. Otherwise it is one of the
    /// [`groups`](Self::groups).
    ///
    /// ```
    /// # use linematch::{Points, study::{Rules, Study}};
    /// let study = Study::decimals(Points::new(&[0, 3]), Points::new(&[1, 9]), 0);
    /// let sets = study.rules(Rules::new().ratio(1).replace())?.solve()?.sets();
    /// let listed = sets.iter().map(|it| format!("{} {}", it.set(), it.point()));
    /// assert!(listed.eq(["1 S[0]", "1 T[0]", "2 S[1]", "2 T[0]"]));
    /// # Ok::<(), linematch::study::StudyError>(())
    /// ```
    pub fn sets(&self) -> Vec<Member> {
        let mut members = Vec::new();
        let mut add = |set, side, index, weight| {
            members.push(Member { set, point: PointId { side, index }, weight })
        };
        if self.study.rules.replace {
            let (focus, scales) = (self.study.focus(), Weighing::of(self).scales(&self.study));
            let mut pairs = Vec::from_iter(self.pairs().map(|(s, t)| [s, t]));
            pairs.sort_by_key(|pair| pair[focus]);
            for (set, own) in (1..).zip(pairs.chunk_by(|a, b| a[focus] == b[focus])) {
                add(set, focus, own[0][focus], 1.0 / scales[focus]);
                let (other, share) = (focus.other(), 1.0 / own.len() as f64);
                own.iter().for_each(|pair| add(set, other, pair[other], share / scales[other]));
            }
        } else {
            let weights = self.weights();
            for (set, group) in (1..).zip(self.groups()) {
                for side in Side::BOTH {
                    group
                        .points(side)
                        .for_each(|index| add(set, side, index, weights[side][index]));
                }
            }
        }
        members
    }
}
