//! The instances that some [`Options`] pose.

use std::time::Instant;

use super::options::Options;
use crate::Side;
use crate::harness::generate::{Dice, Family, Lift, Twist, Variation, grow};
use crate::harness::instance::{Domain, Instance, float_of};
use crate::model::points::UNLIMITED;
use crate::model::random::Random;

const DEFAULT_CASES: u32 = 300;
/// Positions up to this size keep the cost of a hundred points within 31 bits.
const MODERATE: u64 = 10_000_000;
/// Options that refuse this many instances in a row are taken to allow none.
const MOST_REFUSALS: usize = 1000;

impl Options {
    /// How many cases there are from the smallest to the largest.
    pub(crate) fn round(&self) -> usize {
        self.cases.unwrap_or(DEFAULT_CASES) as usize
    }

    pub(super) fn posed(&self) -> impl Iterator<Item = (Family, Instance)> + Send {
        let (mut random, started, round) = (Random::new(self.seed), Instant::now(), self.round());
        let count =
            if self.cases.is_none() && self.most_time.is_some() { usize::MAX } else { round };
        let has_time = move || self.most_time.is_none_or(|most| started.elapsed() < most);
        (0..count).take_while(move |&nth| nth == 0 || has_time()).map_while(move |nth| {
            self.draw(&mut random, (nth % round) as f64 / (round.max(2) - 1) as f64)
        })
    }

    /// `progress` runs from 0 for two points to 1 for the most.
    pub(super) fn draw(&self, random: &mut Random, progress: f64) -> Option<(Family, Instance)> {
        let domain @ Domain { floats, windows, columns, any_demands, .. } =
            self.trial.conditions.domain;
        let is_posed = |family: &Family| match self.families[..] {
            // A seed keeps its cases, so later families are posed only by name.
            [] if *family > Family::Halfway => false,
            [] => (floats || !family.has_floats()) && (windows || !family.has_window()),
            _ => self.families.contains(family),
        };
        let families: Vec<Family> = Family::all().filter(is_posed).collect();
        // Sizes grow with the cube, so that half of the default cases have at most a dozen points.
        let growth = (self.most_points - 2) as f64 * progress * progress * progress;
        (0..MOST_REFUSALS).find_map(|_| {
            let family = families[random.below(families.len())];
            let variation = Variation(random.next() as u8);
            let grown = grow(family, variation, 2 + growth.ceil() as usize, random.next());
            let dice = windows.then(|| Dice::for_family(family, random.next()));
            let grown = if let Some(dice) = dice { dice.applied_to(grown) } else { grown };
            // Only these options draw a lift or a twist, so that the others keep their cases.
            let lift = (columns || any_demands).then(|| Lift::of_seed(random.next()));
            let twist = domain.has_twist().then(|| Twist::of_seed(random.next()));
            Some((family, self.pose(grown, lift, twist)?))
        })
    }

    /// Brings a generated instance within these options, if that keeps its character.
    pub(super) fn pose(
        &self,
        mut instance: Instance,
        lift: Option<Lift>,
        twist: Option<Twist>,
    ) -> Option<Instance> {
        let domain = self.trial.conditions.domain;
        let has_any_demands =
            self.demands || domain.windows || domain.any_demands || domain.replace;
        let is_wanted = (domain.floats || !instance.floats)
            && instance.sides.iter().all(|side| !side.is_empty())
            && (domain.windows || instance.terms.is_plain())
            && domain.reads_window(&instance)
            && (has_any_demands || instance.points().all(|point| point.bounds.demand == 1))
            && (self.extreme || is_moderate(&instance));
        if !is_wanted {
            return None;
        }
        if !instance.suits_sweeps() {
            return self.takes_as_it_is(&instance).then_some(instance);
        }
        if domain.one_to_one && !has_any_demands {
            even_out(&mut instance);
        }
        self.fit_bounds(&mut instance);
        if !self.extreme && !instance.floats {
            instance.change_lengths(|length| length.min(2 * MODERATE));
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
        if let Some(lift) = lift {
            instance = self.lifted(instance, lift);
        }
        if let Some(twist) = twist {
            instance = self.twisted(instance, twist)?;
        }
        domain.admits(&instance).then_some(instance)
    }

    /// A fuzz input may hold an instance for the network solver point by point.
    fn takes_as_it_is(&self, instance: &Instance) -> bool {
        let (domain, space) = (self.trial.conditions.domain, &instance.space);
        instance.floats == domain.floats
            && (domain.columns || space.is_line())
            && (domain.windows || !space.limits_reach())
            && (domain.any_demands || domain.replace || !instance.has_general_bounds())
            && domain.admits(instance)
    }

    fn lifted(&self, instance: Instance, lift: Lift) -> Instance {
        let mut lifted = lift.applied_within(self.trial.conditions.domain, instance);
        self.fit_bounds(&mut lifted);
        if !self.extreme {
            // An open end moves in to where it still lies beyond every other.
            let ends = [-1, 1].map(|sign| lifted.code_of(sign * 2 * MODERATE.cast_signed()));
            lifted.space.span_ends_mut().for_each(|code| *code = (*code).clamp(ends[0], ends[1]));
        }
        lifted
    }

    /// `None` if a point has moved too far.
    fn twisted(&self, instance: Instance, twist: Twist) -> Option<Instance> {
        let mut twisted = twist.applied_within(self.trial.conditions.domain, instance);
        self.fit_bounds(&mut twisted);
        (self.extreme || is_moderate(&twisted)).then_some(twisted)
    }

    fn fit_bounds(&self, instance: &mut Instance) {
        let domain = self.trial.conditions.domain;
        for side in Side::BOTH {
            let enough = instance.side(side.other()).len() as u32;
            for index in 0..instance.side(side).len() {
                let mut bounds = instance.sides[side][index].bounds;
                if domain.one_to_one {
                    bounds = instance.one_to_one(side, bounds);
                } else if domain.uncapacitated {
                    (bounds.demand, bounds.capacity) = (bounds.demand.min(1), UNLIMITED);
                }
                if !self.extreme {
                    bounds.capacity = bounds.capacity.min(enough.max(bounds.demand));
                }
                instance.sides[side][index].bounds = bounds;
            }
        }
    }
}

fn is_moderate(instance: &Instance) -> bool {
    let mut codes = instance.ids().flat_map(|id| instance.codes(id.side, id.index));
    codes.all(|code| match (instance.floats, float_of(code).abs()) {
        (true, size) => size == 0.0 || (1e-30..=MODERATE as f64).contains(&size),
        (false, _) => code.unsigned_abs() <= MODERATE,
    })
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
