//! The instances that some [`Options`] pose.
//!
//! The families are dealt like a deck of cards, so each that the options allow gets the same share.
//! An instance that does not suit the options is drawn again from the same family.

use super::matrices::DEFAULT_MATRICES;
use super::options::Options;
use super::unfinished::Unfinished;
use crate::Side;
use crate::harness::failure::Subject;
use crate::harness::generate::{
    Family, NetworkChoices, TermChoices, Variation, WindowChoices, grow,
};
use crate::harness::instance::{Feature, Instance, Judged, Point};
use crate::model::random::Random;

const DEFAULT_CASES: u32 = 300;
/// A family that is refused this many times in a row is taken to have no case of that size.
const MOST_REFUSALS: usize = 200;
pub(super) const NO_INSTANCE: &str = "no instance meets all of these options";

/// Gives a family its points, in some variation.
pub(super) type Grow<'a> = &'a dyn Fn(Family, Variation, &mut Random) -> Instance;

impl Options {
    /// How many cases there are from the smallest to the largest.
    pub(crate) fn round(&self) -> usize {
        self.cases.unwrap_or(if self.matrix { DEFAULT_MATRICES } else { DEFAULT_CASES }) as usize
    }

    /// An error names options of which one would have no effect.
    pub(super) fn validate(&self) -> Result<(), &'static str> {
        let (domain, promise) = (self.domain(), self.setup.conditions.promise);
        let is_for_points =
            domain.is_for_points() || !self.families.is_empty() || promise.judged == Judged::Count;
        match self.matrix {
            true if is_for_points => Err(
                "a matrix has no families, windows or bounds to choose, and is judged by its cost; without leaves out its features",
            ),
            false if !self.without.is_empty() => {
                Err("only a matrix has the features that without leaves out")
            }
            _ => domain.validate().and(promise.validate()),
        }
    }

    /// That of a case file.
    pub(super) fn extension(&self) -> &'static str {
        if self.matrix { "txt" } else { "csv" }
    }

    pub(super) fn unfinished(&self) -> Unfinished {
        Unfinished::new("check", self.extension())
    }

    /// Round after round, for as long as any family has a case.
    pub(super) fn posed(&self) -> impl Iterator<Item = (Option<Family>, Subject)> + Send {
        let (mut random, round, mut deck) = (Random::new(self.seed), self.round(), Vec::new());
        (0..round).cycle().map_while(move |nth| {
            let progress = nth as f64 / (round.max(2) - 1) as f64;
            if self.matrix {
                return Some((None, Subject::Matrix(self.draw_matrix(progress, &mut random)?)));
            }
            let points = self.points_at(progress);
            // Some families need a third point.
            let mut sizes = points..=points.max(3).min(self.most_posed());
            let (family, instance) =
                sizes.find_map(|points| self.deal(&mut deck, points, &mut random))?;
            Some((Some(family), Subject::Instance(instance)))
        })
    }

    /// `progress` runs from 0 for two points to 1 for the most.
    pub(super) fn points_at(&self, progress: f64) -> usize {
        // Sizes grow with the square, so that a third of the default cases have at most a dozen points.
        2 + ((self.most_posed() - 2) as f64 * progress * progress).ceil() as usize
    }

    /// Points that are distinct need a position each.
    pub(super) fn most_posed(&self) -> usize {
        let [low, high] = self.integer_range();
        let room = usize::try_from(high.abs_diff(low)).unwrap_or(usize::MAX).saturating_add(1);
        match self.domain().distinct {
            true => self.most_points.min(room.max(2)),
            false => self.most_points,
        }
    }

    /// A case of the next family in `deck` that has one. An empty deck is shuffled anew.
    pub(super) fn deal(
        &self,
        deck: &mut Vec<Family>,
        points: usize,
        random: &mut Random,
    ) -> Option<(Family, Instance)> {
        // To even the sides out afterwards would take a point from the family's design.
        let is_even = self.domain().one_to_one && !self.domain().has_any_demands();
        let points = if is_even { points / 2 * 2 } else { points };
        let grow: Grow<'_> = &|family, variation, it| grow(family, variation, points, it.next());
        let next = |deck: &mut Vec<Family>, random: &mut Random| {
            std::iter::from_fn(|| deck.pop())
                .find_map(|family| Some((family, self.draw(family, grow, true, random)?)))
        };
        next(deck, random).or_else(|| {
            *deck = self.shuffled_families(random);
            next(deck, random)
        })
    }

    pub(super) fn shuffled_families(&self, random: &mut Random) -> Vec<Family> {
        let mut families = Vec::from_iter(Family::all().filter(|&family| self.poses(family)));
        random.shuffle(&mut families);
        families
    }

    fn poses(&self, family: Family) -> bool {
        let domain = self.domain();
        // Only what is done to its bounds can make this family feasible.
        let keeps_bounds =
            !(self.domain().has_any_demands() || domain.one_to_one || domain.uncapacitated);
        match family {
            Family::OneShort if domain.feasible_only && keeps_bounds => false,
            _ if !self.families.is_empty() => self.families.contains(&family),
            Family::Outbid => false,
            Family::Optional | Family::OneToK => self.domain().has_any_demands(),
            Family::NoData => domain.floats && domain.extreme && domain.has_any_demands(),
            Family::Extreme => self.domain().extreme,
            _ => {
                (domain.floats || !family.has_floats()) && (domain.windows || !family.has_window())
            }
        }
    }

    /// A case of this family. If it `may_spread`, most leave the family's small numbers.
    pub(super) fn draw(
        &self,
        family: Family,
        grow: Grow<'_>,
        may_spread: bool,
        random: &mut Random,
    ) -> Option<Instance> {
        let domain = self.domain();
        // Few large numbers have a whole distance in several columns, and so lie on a radius.
        let thirds = if domain.columns { 1 } else { 2 };
        let spreads = random.below(3) < thirds && may_spread && family != Family::Extreme;
        (0..MOST_REFUSALS).find_map(|_| {
            let mut instance = grow(family, Variation::of((random.next() >> 8) as u8), random);
            self.place(&mut instance, family, spreads, random);
            if !self.domain().has_any_demands() {
                // Some families make a point optional now and then.
                let demanding = instance.with_each(|point| point.bounds.demand = 1);
                instance = Some(demanding).filter(Instance::is_valid)?;
            }
            if domain.windows {
                instance = self.with_terms(family, instance, random);
            }
            let network = (domain.columns || domain.any_demands)
                .then(|| NetworkChoices::of_seed(random.next()));
            let window = domain.has_window_choices().then(|| WindowChoices::of_seed(random.next()));
            self.fit(instance, network, window).filter(|it| self.is_in_range(it))
        })
    }

    /// Floats have the sizes that their families give them.
    fn place(&self, instance: &mut Instance, family: Family, spreads: bool, random: &mut Random) {
        let [low, mut high] = self.integer_range();
        if self.domain().distinct {
            // Coincident points will be moved up, one past another.
            high = high.saturating_sub_unsigned(instance.len() as u64 - 1).max(low);
        }
        match (instance.floats, spreads) {
            (true, _) => {}
            (false, true) => instance.spread([low, high], !family.has_window(), random),
            (false, false) => instance.squeeze([low, high]),
        }
    }

    /// Where a family's integers may lie. As floats they will count in tenths.
    fn integer_range(&self) -> [i64; 2] {
        let steps = if self.domain().floats { 10 } else { 1 };
        let limit = self.position_limit().and_then(|it| i64::try_from(it).ok()?.checked_mul(steps));
        limit.map_or([i64::MIN, i64::MAX], |limit| [-limit, limit])
    }

    fn with_terms(&self, family: Family, mut instance: Instance, random: &mut Random) -> Instance {
        let terms = TermChoices::for_family(family, random.next());
        let features = self.domain().features;
        if self.domain().one_to_one {
            self.fit_bounds(&mut instance);
        }
        // A solver for the cheapest N pairs often knows nothing of demands.
        if features.is_some_and(|it| it.always == Feature::Pairs) && random.below(2) == 0 {
            instance = instance.with_each(|point| point.bounds.demand = 0);
        }
        let smaller = if instance.side(Side::T).len() < instance.side(Side::S).len() {
            Side::T
        } else {
            Side::S
        };
        let terms = features.map_or(terms, |features| terms.within(features, random));
        let mut instance = terms.applied_to(instance);
        // An assignment can have no demand cut, so the points go that a window leaves without a partner.
        let is_needed = |point: &Point| point.bounds.demand > 0;
        if self.domain().one_to_one && instance.side(smaller).iter().any(is_needed) {
            instance.sides[smaller].retain(is_needed);
        }
        instance
    }
}
