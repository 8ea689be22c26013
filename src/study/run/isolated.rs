//! Why many points are unmatched: how many have nobody in reach under each condition alone.

use super::strata::Partition;
use crate::model::Progress;
use crate::solve::network::isolated;
use crate::study::design::conditions::StatedCondition;
use crate::study::design::network_plan::NetworkPlan;
use crate::{Error, PointId, Side};

/// The count is made once one in this many of a side's points with a demand has no partner.
const MANY: usize = 10;

/// For each condition, the points of each side that have a demand and nobody in reach within their
/// stratum. It is empty if few are unmatched.
pub(super) fn by_condition(
    off_line: &NetworkPlan<'_>,
    partition: &Partition<'_>,
    ends: [&[u32]; 2],
    progress: &Progress<'_>,
) -> Result<Vec<[usize; 2]>, Error> {
    // Whoever has a partner has somebody in reach under every condition.
    let mut are_many = false;
    let is_alone = Side::BOTH.map(|side| {
        let mut is_alone =
            Vec::from_iter(off_line.network.bounds[side].iter().map(|it| it.demand > 0));
        let count = |flags: &[bool]| flags.iter().filter(|&&it| it).count();
        let demanding = count(&is_alone);
        ends[side].iter().for_each(|&index| is_alone[index as usize] = false);
        are_many |= MANY * count(&is_alone) >= demanding.max(1);
        is_alone
    });
    let mut counts = vec![[0; 2]; if are_many { off_line.conditions.len() } else { 0 }];
    for stratum in partition.strata.iter().filter(|_| are_many) {
        let alone_in = |side| {
            let points = partition.indices(stratum, side).enumerate();
            let is_alone: &[bool] = &is_alone[side];
            points
                .filter(|&(_, index)| is_alone[index])
                .map(move |(local, _)| PointId::new(side, local))
        };
        let suspects = Vec::from_iter(Side::BOTH.into_iter().flat_map(alone_in));
        let network = partition.network(stratum, &off_line.network, None);
        for (condition, count) in
            off_line.conditions.iter().zip(&mut counts).filter(|_| !suspects.is_empty())
        {
            let alone = network.under_only(
                condition.numbers.clone(),
                matches!(condition.stated, StatedCondition::Radius(_)),
            );
            isolated(&alone, &suspects, progress)?.iter().for_each(|point| count[point.side] += 1);
        }
    }
    Ok(counts)
}
