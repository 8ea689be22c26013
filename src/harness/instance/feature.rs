//! The parts of a problem beyond the paper's, which a solver may support one without another.

use std::fmt;

use super::Instance;
use crate::model::Demands;

/// One of the things that [`Options::windows`](crate::harness::Options::windows) poses together.
///
/// ```
/// # use linematch::harness::Feature;
/// assert_eq!(Feature::all().nth(3).unwrap().to_string(), "pairs");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Feature {
    /// A limit on how far a T may lie from its S.
    Window,
    /// Soft demands.
    Partial,
    /// A cost for each unit of unmet demand.
    Penalty,
    /// A fixed number of pairs.
    Pairs,
    /// A window with a share of S's position.
    Relative,
}

impl Feature {
    /// Every feature.
    pub fn all() -> impl Iterator<Item = Feature> + Clone {
        use Feature::{Pairs, Partial, Penalty, Relative, Window};
        [Window, Partial, Penalty, Pairs, Relative].into_iter()
    }

    pub(crate) fn name(self) -> &'static str {
        ["window", "partial", "penalty", "pairs", "relative"][self as usize]
    }

    fn is_in(self, instance: &Instance) -> bool {
        match self {
            Feature::Window => instance.has_window(),
            Feature::Partial => instance.is_partial(),
            Feature::Penalty => instance.penalty_code().is_some(),
            Feature::Pairs => instance.pair_count().is_some(),
            Feature::Relative => instance.has_share(),
        }
    }
}

impl fmt::Display for Feature {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// The features that an instance may have, and the one that it must.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Features {
    pub always: Feature,
    /// A bit for each.
    allowed: u8,
}

impl Features {
    /// The first is always there. `None` if there is none.
    pub fn of(features: impl IntoIterator<Item = Feature>) -> Option<Features> {
        let mut features = features.into_iter().peekable();
        let always = *features.peek()?;
        Some(Features { always, allowed: features.fold(0, |bits, it| bits | 1 << it as u8) })
    }

    pub fn allow(self, feature: Feature) -> bool {
        self.allowed & 1 << feature as u8 != 0
    }

    /// Whether a relative or a shifted window may be there is for the rest of the domain to say.
    pub fn admit(self, instance: &Instance) -> bool {
        let has_plain_window = instance.has_window() && !instance.has_shaped_window();
        let needs = [
            (Feature::Window, has_plain_window || instance.space.limits_reach()),
            (Feature::Partial, instance.terms.demands == Demands::Soft),
            (Feature::Penalty, Feature::Penalty.is_in(instance)),
            (Feature::Pairs, Feature::Pairs.is_in(instance)),
        ];
        self.always.is_in(instance)
            && needs.into_iter().all(|(feature, is_needed)| !is_needed || self.allow(feature))
    }

    /// Reads what `Display` writes.
    pub fn named(names: &str) -> Option<Features> {
        let named = |name| Feature::all().find(|feature| feature.name() == name);
        Features::of(names.split(',').map(named).collect::<Option<Vec<_>>>()?)
    }
}

impl fmt::Display for Features {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.always)?;
        let mut others = Feature::all().filter(|&it| self.allow(it) && it != self.always);
        others.try_for_each(|feature| write!(f, ",{feature}"))
    }
}
