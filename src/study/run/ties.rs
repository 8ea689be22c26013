//! Who plays which part among identical points.
//!
//! The solver tells them apart by index alone, so the order of the rows decides. Swapping two of
//! them keeps a matching optimal, so their parts can be dealt out anew.

use crate::model::network::Network;
use crate::model::random::Streams;
use crate::study::design::ties::Ties;
use crate::{PointId, Position, Problem, Side};

/// A stratum's problem, whichever solver takes it.
pub(super) trait Classes: Sync {
    fn sizes(&self) -> [usize; 2];
    /// Shows `visit` each set of two or more identical points. Their indices ascend.
    fn for_each_class(&self, visit: impl FnMut(Side, &[u32]));
}

impl<P: Position> Classes for Problem<'_, P> {
    fn sizes(&self) -> [usize; 2] {
        self.sizes()
    }

    fn for_each_class(&self, visit: impl FnMut(Side, &[u32])) {
        self.for_each_class(visit);
    }
}

impl Classes for Network<'_> {
    fn sizes(&self) -> [usize; 2] {
        self.sizes()
    }

    fn for_each_class(&self, visit: impl FnMut(Side, &[u32])) {
        self.for_each_class(visit);
    }
}

/// What became of a stratum's identical points.
#[derive(Default)]
pub(super) struct Settled {
    /// Who has taken over each point's part. It is empty for a side on which nobody has.
    successors: [Vec<u32>; 2],
}

impl Settled {
    pub fn has_moved_any(&self) -> bool {
        self.successors.iter().any(|side| !side.is_empty())
    }

    #[inline]
    pub fn successor(&self, point @ PointId { side, index }: PointId) -> PointId {
        self.successors[side].get(index).map_or(point, |&index| PointId::new(side, index as usize))
    }
}

/// Deals out the parts within each class of identical points anew: in reverse, or with every way equally
/// likely. That settles at once who is used, who has an extra partner, and who goes with whom.
///
/// `study_index` numbers the points across strata, so that no two classes share their draws.
pub(super) fn settle(
    problem: &impl Classes,
    ends: &mut [Vec<u32>; 2],
    (ties, seed): (Ties, u64),
    study_index: impl Fn(Side, u32) -> u32,
) -> Settled {
    if ties == Ties::First {
        return Settled::default();
    }
    let (streams, mut shuffled) = (Streams::new(seed), Vec::new());
    let mut successors = [Vec::new(), Vec::new()];
    problem.for_each_class(|side, members| {
        let name = 2 * u64::from(study_index(side, members[0])) + side as u64;
        members.clone_into(&mut shuffled);
        if ties == Ties::Last {
            shuffled.reverse()
        } else {
            streams.named(name).shuffle(&mut shuffled)
        }

        if successors[side].is_empty() {
            successors[side].extend(0..problem.sizes()[side] as u32);
        }
        for (&member, &successor) in members.iter().zip(&shuffled) {
            successors[side][member as usize] = successor;
        }
    });
    for (ends, successors) in ends.iter_mut().zip(&successors) {
        if !successors.is_empty() {
            ends.iter_mut().for_each(|end| *end = successors[*end as usize]);
        }
    }
    Settled { successors }
}
