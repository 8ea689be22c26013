//! Shrinks an instance's window, soft demands, penalty and pair count.

use super::shrink::Shrinker;
use crate::exact::ENDLESS;
use crate::harness::instance::End;
use crate::harness::instance::Instance;
use crate::model::{Demands, Terms};

impl Shrinker<'_, Instance> {
    /// An option that is absent is simplest. After that come small numbers.
    pub fn simplify_terms(&mut self) {
        let mut try_terms =
            |change: &dyn Fn(&mut Terms)| self.try_edit(|instance| change(&mut instance.terms));
        try_terms(&|terms| *terms = Terms::PLAIN);
        try_terms(&|terms| terms.pair_count = None);
        try_terms(&|terms| terms.demands = Demands::Hard);
        try_terms(&|terms| terms.penalty().into_iter().for_each(|_| terms.demands = Demands::Soft));
        for end in End::BOTH {
            try_terms(&|terms| *end.of(terms) = ENDLESS);
        }
        if self.best.terms.is_plain() {
            return;
        }

        // Lengths and gaps are in proportion, so often neither can fall alone.
        for divisor in [1000, 10, 2] {
            while !self.best.floats
                && self.try_edit(|instance| {
                    *instance = instance.with_each(|point| point.position /= divisor);
                    instance.change_lengths(|length| length / divisor.cast_unsigned());
                })
            {}
        }
        for end in End::BOTH {
            let code = *end.of(&mut self.best.terms);
            if code != ENDLESS {
                self.lower(0, code, |instance, code| *end.of(&mut instance.terms) = code);
            }
        }
        if let Some(code) = self.best.penalty_code() {
            self.lower(0, code, |instance, code| {
                instance.terms.demands = Demands::Penalty(code.into())
            });
        }
        if let Some(pairs) = self.best.pair_count() {
            self.lower(0, pairs as u64, |instance, pairs| {
                instance.terms.pair_count = Some(pairs as usize)
            });
        }
    }
}
