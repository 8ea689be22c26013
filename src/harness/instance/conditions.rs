//! The conditions under which a case was run, and where an instance from proptest came from.

use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use super::{Domain, Judged, Promise, share};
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

impl Conditions {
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

/// What an instance from proptest remembers of where it came from.
///
/// There the user's own test calls the judge, and hands it only the instance.
///
/// It is no part of an instance's value. Copies share one.
#[derive(Clone, Default)]
pub(crate) struct Provenance(Option<Arc<(Conditions, Mutex<Option<String>>)>>);

impl Provenance {
    pub fn new(conditions: Conditions) -> Provenance {
        Provenance(Some(Arc::new((conditions, Mutex::default()))))
    }

    /// Those under which it was posed.
    pub fn conditions(&self) -> Option<Conditions> {
        self.0.as_ref().map(|shared| shared.0)
    }

    /// Swaps the headline of the last failure that the judge has found.
    pub fn replace_failure(&self, headline: Option<String>) -> Option<String> {
        let mut last = self.0.as_ref()?.1.lock().unwrap_or_else(PoisonError::into_inner);
        std::mem::replace(&mut last, headline)
    }
}

impl PartialEq for Provenance {
    fn eq(&self, _: &Provenance) -> bool {
        true
    }
}

impl Eq for Provenance {}
