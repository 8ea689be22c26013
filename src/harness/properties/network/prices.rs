//! Damaged pairs and prices are accepted exactly when they are still right.

use bnum::cast::As;
use bnum::types::I256;

use super::agreement::{allowance, require_verdict};
use super::bound::{decisive_reward, proves};
use crate::harness::instance::{Aims, Answer, Coded, Exact, Instance, by_position};
use crate::harness::properties::damage::{Pairs, damaged_certificates, damaged_matchings};
use crate::harness::properties::fault::{Fault, Verdict, require};
use crate::harness::properties::judge::{reference, require_valid};
use crate::model::Tuning;
use crate::{Certificate, Error, NetworkProblem};

/// What the library must make of some pairs.
#[derive(Clone, Copy, PartialEq)]
enum Standing {
    Invalid,
    Optimal,
    /// They are above the optimum, but by so little that rounding may hide it.
    Doubtful,
    Worse,
}

impl Standing {
    fn admits(self, result: Result<(), &Error>) -> bool {
        match result {
            Ok(()) => matches!(self, Standing::Optimal | Standing::Doubtful),
            Err(Error::NotOptimal { .. } | Error::NotProved { .. }) => {
                matches!(self, Standing::Worse | Standing::Doubtful)
            }
            Err(_) => self == Standing::Invalid,
        }
    }
}

struct Court<'a, P: Coded> {
    instance: &'a Instance,
    problem: NetworkProblem<'a, P>,
    optimum: Aims<Exact>,
    /// How far above the optimum pairs may be that still pass.
    doubt: Exact,
}

pub(crate) fn prices(instance: &Instance) -> Result<(), Fault> {
    by_position!(judge_damage(instance))
}

fn judge_damage<P: Coded>(instance: &Instance) -> Result<(), Fault> {
    // The reference's pairs, because a certificate must be found for anybody's. But they must be
    // optimal by the library's finer costs too.
    let (Answer::Pairs(best), false) = (reference(instance)?, instance.has_vanishing_costs())
    else {
        return Ok(());
    };
    let columns = instance.columns::<P>();
    let tuning = if instance.len().is_multiple_of(3) { Tuning::FASTEST } else { Tuning::EAGER };
    let problem = columns.network().tuned(tuning);
    let proof = problem.certify(best.iter().copied()).map_err(|error| {
        Fault::new(Verdict::WrongCertificate, "the reference's pairs are not certified")
            .facts(error)
    })?;
    let solved = problem.solve();
    // Pairs within the bound of the rounded optimum pass, and that is within it of the true one.
    let doubt = require_verdict(&solved)?.map(|it| allowance(instance, it) * 3).unwrap_or_default();
    let court = Court { instance, problem, optimum: instance.aims(&best), doubt };

    let mut runner_up: Option<(Aims<Exact>, Pairs)> = None;
    for pairs in damaged_matchings(instance, &best) {
        let standing = court.judge_pairs(&proof, &pairs);
        if standing.map_err(|it| it.answer(&Answer::Pairs(pairs.clone())))? == Standing::Worse {
            runner_up = runner_up.into_iter().chain([(instance.aims(&pairs), pairs)]).min();
        }
    }
    let rewards = match instance.has_float_costs() {
        true => [(0, 1 << 20), (0, 1 << 60)],
        false => [1, 3].map(|times| in_parts(decisive_reward(instance) * I256::from(times))),
    };
    for damaged in damaged_certificates(&proof, rewards) {
        court.judge_prices(&damaged, &best, runner_up.as_ref().map(|(_, pairs)| pairs))?;
    }
    Ok(())
}

/// A high part and a value, as a potential has them.
fn in_parts(number: I256) -> (i64, i128) {
    let value: i128 = number.as_();
    (((number - I256::from(value)) >> 128_u32).as_(), value)
}

impl<P: Coded> Court<'_, P> {
    fn standing(&self, pairs: &Pairs) -> Standing {
        if require_valid(self.instance, pairs).is_err() {
            return Standing::Invalid;
        }
        match self.instance.aims(pairs) {
            aims if aims == self.optimum => Standing::Optimal,
            aims if aims <= self.optimum + Aims::costing(self.doubt) => Standing::Doubtful,
            _ => Standing::Worse,
        }
    }

    fn judge_pairs(&self, proof: &Certificate, pairs: &Pairs) -> Result<Standing, Fault> {
        let standing = self.standing(pairs);
        // Any optimal prices prove any optimal matching.
        let checked = self.problem.check(proof, pairs.iter().copied());
        let is_right = standing.admits(checked.as_ref().copied());
        require!(is_right, WrongCertificate, "check misjudges damaged pairs", "{checked:?}");

        let found = self.problem.certify(pairs.iter().copied());
        let is_right = standing.admits(found.as_ref().map(drop));
        require!(is_right, WrongCertificate, "certify misjudges damaged pairs", "{found:?}");
        let is_sound = self.instance.has_float_costs()
            || found.iter().all(|found| proves(self.instance, found, pairs));
        require!(is_sound, WrongCertificate, "certify returns wrong prices", "{found:?}");
        Ok(standing)
    }

    /// `worse` is the best of the valid matchings that are not optimal.
    fn judge_prices(
        &self,
        proof: &Certificate,
        best: &Pairs,
        worse: Option<&Pairs>,
    ) -> Result<(), Fault> {
        let check = |pairs: &Pairs| self.problem.check(proof, pairs.iter().copied());
        require!(
            worse.is_none_or(|pairs| check(pairs).is_err()),
            WrongCertificate,
            "damaged prices prove pairs that are not optimal",
            "{proof:?}: {worse:?}"
        );
        if !self.instance.has_float_costs() && proof.unit_exponent() == 0 {
            let checked = check(best);
            require!(
                checked.is_ok() == proves(self.instance, proof, best),
                WrongCertificate,
                "damaged prices are misjudged",
                "{proof:?}: {checked:?}"
            );
        }
        Ok(())
    }
}
