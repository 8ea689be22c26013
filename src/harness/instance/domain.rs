//! What a solver is for. A case that is shrunk out of that would show another fault, or none.

use super::{Feature, Features, Instance, float_of};
use crate::Side;
use crate::model::Bounds;

/// Gives a macro every switch that chooses cases, with any other that it turns on, and its help.
///
/// Each becomes a field of [`Domain`], a method of `Options`, a flag of `check` and a keyword in Python.
/// The names of saved cases depend on their order.
macro_rules! with_switches {
    ($declare:ident) => {
        $declare! {
            distinct: "Pose no coincident points.",
            one_to_one: "Pose capacities of 1 and sides of equal size. With `demands`, one side may be larger and optional.",
            uncapacitated: "Pose no capacity that could bind.",
            feasible_only: "Pose no infeasible cases.",
            floats: "Pose floats instead of integers, and allow for their rounding.",
            windows: "Pose windows, soft demands, penalties and pair counts too. Implies `demands`.",
            columns: "Pose several columns under any metric, and with `windows` a radius and spans too.",
            any_demands: "Pose demands of 2 or more against any capacities too. Implies `demands`.",
            relative => windows: "Pose windows with a share of S's position too. Implies `windows`.",
            shifted => windows: "Pose windows that leave out 0 too. Implies `windows`.",
            replace: "Pose only cases with replacement, in which any number of S may share a T.",
            demands: "Pose optional points and 1:k demands too.",
            extreme: "Pose the whole range of 64-bit positions and 32-bit capacities too, or huge costs of both signs.",
        }
    };
}
pub(crate) use with_switches;

macro_rules! declare_domain {
    ($($name:ident $(=> $implied:ident)?: $help:literal,)+) => {
        #[derive(Clone, Copy, Debug, Default)]
        pub(crate) struct Domain {
            $(pub $name: bool,)+
            /// Which of the things that `windows` allows are posed, if not all.
            pub features: Option<Features>,
            /// No position lies further from 0.
            pub max_position: Option<u64>,
        }

        impl Domain {
            /// Each switch with its word in a note.
            fn switches(&mut self) -> impl Iterator<Item = (String, &mut bool)> {
                [$((stringify!($name).replace('_', "-"), &mut self.$name)),+].into_iter()
            }
        }
    };
}
with_switches!(declare_domain);

impl Domain {
    /// The words of its note.
    pub fn words(mut self) -> Vec<String> {
        // Shrinking only takes away from what these two add, so a case need not record them.
        (self.demands, self.extreme) = (false, false);
        let valued = [
            self.features.map(|it| format!("pose={it}")),
            self.max_position.map(|it| format!("max-position={it}")),
        ];
        let set = self.switches().filter(|(_, is_set)| **is_set);
        set.map(|(word, _)| word).chain(valued.into_iter().flatten()).collect()
    }

    /// `None` if it is none of the [`words`](Self::words).
    pub(super) fn add_word(&mut self, word: &str) -> Option<()> {
        match word.split_once('=') {
            Some(("pose", names)) => self.features = Some(Features::named(names)?),
            Some(("max-position", size)) => self.max_position = Some(size.parse().ok()?),
            _ => *self.switches().find(|(own, _)| own == word)?.1 = true,
        }
        Some(())
    }

    /// This, with whatever else a solver must know to read an instance.
    pub fn holding(self, instance: &Instance) -> Domain {
        Domain {
            floats: self.floats || instance.floats,
            columns: self.columns || !instance.space.is_line(),
            relative: self.relative || instance.has_share(),
            shifted: self.shifted || instance.has_negative_end(),
            ..self
        }
    }

    /// An error names switches of which one would have no effect.
    pub fn validate(self) -> Result<(), &'static str> {
        if self.replace && self.features.is_some_and(|it| it.allow(Feature::Pairs)) {
            return Err("a case with replacement has no number of pairs");
        }
        match [self.one_to_one, self.uncapacitated, self.any_demands, self.replace]
            .iter()
            .filter(|&&it| it)
            .count()
        {
            0 | 1 => Ok(()),
            _ => Err(
                "one-to-one, uncapacitated, any demands and replacement each choose the bounds, so give only one",
            ),
        }
    }

    /// Whether it has anything that means nothing to a matrix.
    pub fn is_for_points(self) -> bool {
        self.demands
            || !Domain { feasible_only: false, max_position: None, ..self }.words().is_empty()
    }

    pub fn has_any_demands(self) -> bool {
        self.demands || self.windows || self.any_demands || self.replace
    }

    /// Whether it has this one of the things that `windows` allows.
    pub fn allows(self, feature: Feature) -> bool {
        self.windows && self.features.is_none_or(|features| features.allow(feature))
    }

    /// Whether the solver can read this instance's window. One that could not would misread it.
    pub fn reads_window(self, instance: &Instance) -> bool {
        (self.relative || !instance.has_share()) && (self.shifted || !instance.has_negative_end())
    }

    /// Whether it asks for anything that only version 5 of the layout gives.
    pub fn has_window_choices(self) -> bool {
        self.relative || self.shifted || self.replace
    }

    pub fn admits(self, instance: &Instance) -> bool {
        let all = |holds: &dyn Fn(Side, Bounds) -> bool| {
            Side::BOTH
                .iter()
                .all(|&side| instance.side(side).iter().all(|it| holds(side, it.bounds)))
        };
        let is_single = |side, bounds| bounds == instance.one_to_one(side);
        let is_free = |side: Side, Bounds { demand, capacity }| {
            demand <= 1 && capacity as usize >= instance.side(side.other()).len()
        };
        !(self.distinct && instance.has_ties()
            || self.one_to_one && !all(&is_single)
            || self.uncapacitated && !all(&is_free)
            || self.replace && !instance.is_with_replacement()
            || self.features.is_some_and(|features| !features.admit(instance))
            || self.max_position.is_some_and(|most| !instance.lies_within(most))
            // This only chooses what is posed. The references decide feasibility for themselves.
            || self.feasible_only && instance.solved().is_err())
    }
}

impl Instance {
    /// Whether no coordinate of any point is further than this from 0.
    pub(crate) fn lies_within(&self, size: u64) -> bool {
        let mut codes = self.ids().flat_map(|id| self.codes(id.side, id.index));
        codes.all(|code| match self.floats {
            true => float_of(code).abs() <= size as f64,
            false => code.unsigned_abs() <= size,
        })
    }

    /// A point's bounds in an assignment: all of the smaller side need a partner, and the larger side is
    /// optional. Where pairs are counted, it may be that nobody needs one.
    pub(crate) fn one_to_one(&self, side: Side) -> Bounds {
        let is_count_alone =
            self.pair_count().is_some() && self.points().all(|it| it.bounds.demand == 0);
        let is_needed = self.side(side).len() <= self.side(side.other()).len() && !is_count_alone;
        Bounds { demand: is_needed.into(), capacity: 1 }
    }
}
