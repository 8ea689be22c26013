//! What an instance from proptest remembers of where it came from.
//!
//! There the user's own test calls the judge, and hands it only the instance.

use std::sync::{Arc, Mutex, PoisonError};

use super::conditions::Conditions;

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
