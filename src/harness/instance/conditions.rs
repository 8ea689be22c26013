//! The conditions under which a case was found, which its file records.

use std::time::Duration;

use super::{Feature, Features, Instance, Judged, Promise, float_of, share};
use crate::Side;
use crate::model::Bounds;
use crate::table::quoted;

const DOMAIN_NOTE: &str = "linematch domain";
const TIMEOUT_NOTE: &str = "linematch timeout";
const JUDGE_NOTE: &str = "linematch judge";
const TOLERANCE_NOTE: &str = "linematch tolerance";

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Conditions {
    pub domain: Domain,
    /// For one answer, if it is not the default.
    pub timeout: Option<Duration>,
    pub promise: Promise,
}

/// What a solver is for. A case that is shrunk out of it would show another fault, or none.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Domain {
    pub distinct: bool,
    pub one_to_one: bool,
    pub uncapacitated: bool,
    pub feasible_only: bool,
    pub floats: bool,
    pub windows: bool,
    pub columns: bool,
    pub any_demands: bool,
    pub relative: bool,
    pub shifted: bool,
    pub replace: bool,
    /// Which of the things that `windows` allows are posed, if not all.
    pub features: Option<Features>,
    /// No position lies further from 0.
    pub max_position: Option<u64>,
}

impl Domain {
    /// Each part with the name of its flag.
    fn parts(&mut self) -> [(&'static str, &mut bool); 11] {
        [
            ("distinct", &mut self.distinct),
            ("one-to-one", &mut self.one_to_one),
            ("uncapacitated", &mut self.uncapacitated),
            ("feasible-only", &mut self.feasible_only),
            ("floats", &mut self.floats),
            ("windows", &mut self.windows),
            ("columns", &mut self.columns),
            ("any-demands", &mut self.any_demands),
            ("relative", &mut self.relative),
            ("shifted", &mut self.shifted),
            ("replace", &mut self.replace),
        ]
    }

    /// The flags, as the words of a note.
    fn words(mut self) -> Vec<String> {
        let valued = [
            self.features.map(|it| format!("pose={it}")),
            self.max_position.map(|it| format!("max-position={it}")),
        ];
        let set = self.parts().into_iter().filter(|(_, is_set)| **is_set);
        set.map(|(name, _)| name.to_owned()).chain(valued.into_iter().flatten()).collect()
    }

    /// `None` if it is none of the [`words`](Self::words).
    fn add_word(&mut self, word: &str) -> Option<()> {
        match word.split_once('=') {
            Some(("pose", names)) => self.features = Some(Features::named(names)?),
            Some(("max-position", size)) => self.max_position = Some(size.parse().ok()?),
            _ => *self.parts().into_iter().find(|(name, _)| *name == word)?.1 = true,
        }
        Some(())
    }

    /// Whether it has this one of the things that `windows` allows.
    pub fn allows(self, feature: Feature) -> bool {
        self.windows && self.features.is_none_or(|features| features.allow(feature))
    }

    /// Whether the solver can read this instance's window. One that could not would misread it.
    pub fn reads_window(self, instance: &Instance) -> bool {
        (self.relative || !instance.has_share()) && (self.shifted || !instance.has_negative_end())
    }

    /// Whether it asks for anything that a twist gives.
    pub fn has_twist(self) -> bool {
        self.relative || self.shifted || self.replace
    }

    pub fn admits(self, instance: &Instance) -> bool {
        let all = |holds: &dyn Fn(Side, Bounds) -> bool| {
            Side::BOTH
                .iter()
                .all(|&side| instance.side(side).iter().all(|it| holds(side, it.bounds)))
        };
        let is_single = |side, bounds| bounds == instance.one_to_one(side, bounds);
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

    /// What becomes of a point's bounds in a one-to-one problem. Without options that is an
    /// assignment: all of the smaller side are matched, and the larger side is optional.
    pub(crate) fn one_to_one(&self, side: Side, bounds: Bounds) -> Bounds {
        let is_needed = match self.terms.is_plain() {
            true => self.side(side).len() <= self.side(side.other()).len(),
            false => bounds.demand > 0,
        };
        Bounds { demand: is_needed.into(), capacity: 1 }
    }
}

impl Conditions {
    /// The least under which a solver may be posed this instance.
    pub fn of(instance: &Instance) -> Conditions {
        let domain = Domain {
            floats: instance.floats,
            columns: !instance.space.is_line(),
            relative: instance.has_share(),
            shifted: instance.has_negative_end(),
            ..Domain::default()
        };
        Conditions { domain, ..Conditions::default() }
    }

    /// Each as `key: value`. The defaults need none.
    pub fn notes(self) -> Vec<String> {
        let domain = Some(self.domain.words().join(" ")).filter(|names| !names.is_empty());
        let domain = domain.map(|names| format!("{DOMAIN_NOTE}: {names}"));
        let timeout = self.timeout.map(|it| format!("{TIMEOUT_NOTE}: {}", it.as_secs_f64()));
        let Promise { judged, tolerance } = self.promise;
        let judged = (judged != Judged::Cost).then(|| format!("{JUDGE_NOTE}: {}", judged.name()));
        let tolerance = (tolerance > 0.0).then(|| format!("{TOLERANCE_NOTE}: {tolerance}"));
        [domain, timeout, judged, tolerance].into_iter().flatten().collect()
    }

    /// `note` looks up a key. An error is the cause.
    pub fn of_notes<'a>(note: impl Fn(&str) -> Option<&'a str>) -> Result<Conditions, String> {
        let mut domain = Domain::default();
        for word in note(DOMAIN_NOTE).unwrap_or_default().split_whitespace() {
            domain.add_word(word).ok_or_else(|| format!("{} is no known domain", quoted(word)))?;
        }
        let promise = Promise {
            judged: read(note(JUDGE_NOTE), Judged::named, "way to judge")?.unwrap_or_default(),
            tolerance: read(note(TOLERANCE_NOTE), share, "tolerance")?.unwrap_or_default(),
        };
        Ok(Conditions {
            domain,
            timeout: read(note(TIMEOUT_NOTE), seconds, "time limit")?,
            promise,
        })
    }
}

fn read<T>(
    note: Option<&str>,
    parse: fn(&str) -> Option<T>,
    what: &str,
) -> Result<Option<T>, String> {
    note.map(|text| parse(text).ok_or_else(|| format!("{} is no {what}", quoted(text)))).transpose()
}

/// A number of seconds above 0.
pub(crate) fn seconds(text: &str) -> Option<Duration> {
    Duration::try_from_secs_f64(text.parse().ok()?).ok().filter(|time| !time.is_zero())
}
