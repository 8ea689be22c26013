//! Shrinks an instance's window, soft demands, penalty and pair count.

use super::shrink::Shrinker;
use crate::exact::ENDLESS;
use crate::harness::instance::End;
use crate::harness::instance::Instance;
use crate::model::{Demands, EndShape, Terms};

/// The simplest shares as parts and a whole, in order: none, 100%, 50% and 10%.
const SIMPLE_SHARES: [(i64, u64); 4] = [(0, 1), (1, 1), (5, 10), (1, 10)];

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
            try_terms(&|terms| (*end.of(terms), *end.shape(terms)) = (ENDLESS, EndShape::PLAIN));
            try_terms(&|terms| end.shape(terms).is_negative = false);
        }
        if self.best.terms.is_plain() {
            return;
        }

        End::BOTH.into_iter().for_each(|end| self.simplify_share(end));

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

    /// After the simple shares come those with few digits.
    fn simplify_share(&mut self, end: End) {
        let EndShape { parts, whole, .. } = *end.shape(&mut self.best.terms);
        let simple = SIMPLE_SHARES.into_iter().take_while(|&share| share != (parts.abs(), whole));
        let shorter = (parts.abs() >= 10).then(|| (parts.abs() / 10, (whole / 10).max(1)));
        simple.chain(shorter).any(|(size, whole)| {
            self.try_edit(|it| _ = end.set_share(&mut it.terms, size * parts.signum(), whole))
        });
    }
}
