//! Brings a generated instance within some [`Options`].

use super::options::Options;
use crate::Side;
use crate::harness::generate::{NetworkChoices, WindowChoices};
use crate::harness::instance::{Instance, float_of};
use crate::model::points::UNLIMITED;

/// Positions up to this size keep the cost of a hundred points within 31 bits.
const MODERATE: u64 = 10_000_000;

impl Options {
    /// How far from 0 a position may lie. `None` for no limit.
    pub(super) fn position_limit(&self) -> Option<u64> {
        self.domain().max_position.or((!self.domain().extreme).then_some(MODERATE))
    }

    /// How long a window or a penalty may be: as long as any pair.
    fn length_limit(&self) -> Option<u64> {
        self.position_limit().map(|limit| limit.saturating_mul(2))
    }

    pub(super) fn is_in_range(&self, instance: &Instance) -> bool {
        let mut codes = instance.ids().flat_map(|id| instance.codes(id.side, id.index));
        let is_tiny = |size: f64| size > 0.0 && size < 1e-30;
        self.position_limit().is_none_or(|limit| instance.lies_within(limit))
            && (self.domain().extreme
                || !instance.floats
                || !codes.any(|it| is_tiny(float_of(it).abs())))
    }

    /// Brings a fuzz input's instance within these options, if that keeps its character. What this
    /// makes of a stored input must never change.
    pub(super) fn fit_if_wanted(
        &self,
        instance: Instance,
        network: Option<NetworkChoices>,
        window: Option<WindowChoices>,
    ) -> Option<Instance> {
        let domain = self.domain();
        let is_wanted = (domain.floats || !instance.floats)
            && instance.sides.iter().all(|side| !side.is_empty())
            && (domain.windows || instance.terms.is_plain())
            && domain.reads_window(&instance)
            && (self.domain().has_any_demands()
                || instance.points().all(|point| point.bounds.demand == 1))
            && self.is_in_range(&instance);
        is_wanted.then(|| self.fit(instance, network, window))?
    }

    /// For an instance that has nothing which these options leave out.
    pub(super) fn fit(
        &self,
        mut instance: Instance,
        network: Option<NetworkChoices>,
        window: Option<WindowChoices>,
    ) -> Option<Instance> {
        let domain = self.domain();
        if !instance.suits_sweeps() {
            return self.takes_as_it_is(&instance).then_some(instance);
        }
        if domain.one_to_one && !self.domain().has_any_demands() {
            even_out(&mut instance);
        }
        self.fit_bounds(&mut instance);
        if let Some(limit) = self.length_limit().filter(|_| !instance.floats) {
            instance.change_lengths(|length| length.min(limit));
        }
        if domain.distinct {
            part_ties(&mut instance)?;
        }
        if domain.floats && !instance.floats {
            instance = instance.tenths();
        }
        if !instance.suits_sweeps() {
            return None;
        }
        if let Some(network) = network {
            instance = self.with_network(instance, network);
        }
        if let Some(window) = window {
            instance = self.with_window(instance, window)?;
        }
        domain.admits(&instance).then_some(instance)
    }

    /// A fuzz input may hold an instance for the network solver point by point.
    fn takes_as_it_is(&self, instance: &Instance) -> bool {
        let (domain, space) = (self.domain(), &instance.space);
        instance.floats == domain.floats
            && (domain.columns || space.is_line())
            && (domain.windows || !space.limits_reach())
            && (domain.any_demands || domain.replace || !instance.has_general_bounds())
            && domain.admits(instance)
    }

    fn with_network(&self, instance: Instance, network: NetworkChoices) -> Instance {
        let mut changed = network.applied_within(self.domain(), instance);
        self.fit_bounds(&mut changed);
        if let Some(limit) = self.length_limit().and_then(|it| i64::try_from(it).ok()) {
            // An open end moves in to where it still lies beyond every other.
            let ends = [-limit, limit].map(|end| changed.code_of(end));
            changed.space.span_ends_mut().for_each(|code| *code = (*code).clamp(ends[0], ends[1]));
        }
        changed
    }

    /// `None` if a point has moved too far.
    fn with_window(&self, instance: Instance, window: WindowChoices) -> Option<Instance> {
        let mut changed = window.applied_within(self.domain(), instance);
        self.fit_bounds(&mut changed);
        self.is_in_range(&changed).then_some(changed)
    }

    pub(super) fn fit_bounds(&self, instance: &mut Instance) {
        let domain = self.domain();
        let single = Side::BOTH.map(|side| instance.one_to_one(side));
        for side in Side::BOTH {
            let enough = instance.side(side.other()).len() as u32;
            for index in 0..instance.side(side).len() {
                let mut bounds = instance.sides[side][index].bounds;
                if domain.one_to_one {
                    bounds = single[side];
                } else if domain.uncapacitated {
                    (bounds.demand, bounds.capacity) = (bounds.demand.min(1), UNLIMITED);
                }
                if !self.domain().extreme {
                    bounds.capacity = bounds.capacity.min(enough.max(bounds.demand));
                }
                instance.sides[side][index].bounds = bounds;
            }
        }
    }
}

/// Makes the sides equal in size.
fn even_out(instance: &mut Instance) {
    let half = instance.len() / 2;
    let spare = instance.sides.each_mut().map(|side| side.split_off(half.min(side.len())));
    for (side, spare) in instance.sides.iter_mut().zip(spare.into_iter().rev()) {
        side.extend(spare);
        side.truncate(half);
    }
}

/// `None` if a position would overflow.
fn part_ties(instance: &mut Instance) -> Option<()> {
    let is_float = instance.floats;
    let mut points: Vec<_> = instance.sides.iter_mut().flatten().collect();
    points.sort_by_key(|point| point.position);
    for nth in 1..points.len() {
        let next = points[nth - 1].position.checked_add(1)?;
        points[nth].position = points[nth].position.max(next);
    }
    (!is_float || float_of(points.last()?.position).is_finite()).then_some(())
}
