//! Damaged pairs and certificates are accepted exactly when they are still right.

use bnum::types::I256;

use super::bound::{ProofUnit, in_parts};
use super::damage::{Pairs, damaged_certificates, damaged_matchings};
use super::fault::{Fault, Verdict, require};
use super::floats::in_tenths;
use super::judge::{allowance, greatest_bound, reference, require_valid, require_verdict};
use super::network_bound::{decisive_reward, proves};
use crate::harness::instance::{Aims, Answer, Coded, Exact, Instance, by_position};
use crate::model::Tuning;
use crate::{Certificate, Error, NetworkProblem, Problem};

/// For the sweeps. Floats take part as the integers that code them, and as themselves where nothing is
/// rounded.
pub(super) fn potentials(instance: &Instance) -> Result<(), Fault> {
    fn test<P: Coded>(instance: &Instance, unit: ProofUnit) -> Result<(), Fault> {
        let columns = instance.columns::<P>();
        let [usual, eager] = [Tuning::FASTEST, Tuning::EAGER].map(|it| columns.problem().tuned(it));
        DamageTest {
            instance,
            problems: &[&usual, &eager],
            solved: usual.solve().map(|matching| matching.pairs().collect()).ok(),
            doubt: Exact::default(),
            rewards: &|proof| unit.rewards(instance, proof),
            proves: &|proof, pairs| Some(unit.proves(instance, proof, pairs)),
        }
        .run()
    }
    fn as_floats(instance: &Instance) -> Result<(), Fault> {
        ProofUnit::of(instance).map_or(Ok(()), |unit| test::<f64>(instance, unit))
    }
    test::<i64>(&Instance { floats: false, ..instance.clone() }, ProofUnit::INTEGERS)?;
    match instance.len() {
        _ if instance.floats => as_floats(instance),
        ..=4 => in_tenths(instance, as_floats),
        _ => Ok(()),
    }
}

/// For the network solver.
pub(super) fn prices(instance: &Instance) -> Result<(), Fault> {
    fn test<P: Coded>(instance: &Instance) -> Result<(), Fault> {
        let columns = instance.columns::<P>();
        let tuning = if instance.len().is_multiple_of(3) { Tuning::FASTEST } else { Tuning::EAGER };
        let (problem, is_exact) = (columns.network().tuned(tuning), !instance.has_float_costs());
        let solved = problem.solve();
        DamageTest {
            instance,
            problems: &[&problem],
            solved: None,
            // Pairs within the bound of the rounded optimum pass, and that is within it of the true one.
            doubt: require_verdict(&solved)?
                .map(|it| allowance(instance, it) * 3)
                .unwrap_or_default(),
            rewards: &|_| match is_exact {
                true => [1, 3].map(|times| in_parts(decisive_reward(instance) * I256::from(times))),
                false => [(0, 1 << 20), (0, 1 << 60)],
            },
            proves: &|proof, pairs| {
                (is_exact && proof.unit_exponent() == 0).then(|| proves(instance, proof, pairs))
            },
        }
        .run()
    }
    // The reference's pairs must be optimal by the library's finer costs too.
    match reference(instance)? {
        Answer::Pairs(best) if instance.has_vanishing_costs(&best) => Ok(()),
        _ => by_position!(test(instance)),
    }
}

/// A problem of either type.
trait Certifier {
    fn certify(&self, pairs: &Pairs) -> Result<Certificate, Error>;
    fn check(&self, proof: &Certificate, pairs: &Pairs) -> Result<(), Error>;
}

impl<P: Coded> Certifier for Problem<'_, P> {
    fn certify(&self, pairs: &Pairs) -> Result<Certificate, Error> {
        self.certify(pairs.iter().copied())
    }

    fn check(&self, proof: &Certificate, pairs: &Pairs) -> Result<(), Error> {
        proof.check(self, pairs.iter().copied())
    }
}

impl<P: Coded> Certifier for NetworkProblem<'_, P> {
    fn certify(&self, pairs: &Pairs) -> Result<Certificate, Error> {
        self.certify(pairs.iter().copied())
    }

    fn check(&self, proof: &Certificate, pairs: &Pairs) -> Result<(), Error> {
        self.check(proof, pairs.iter().copied())
    }
}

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

struct DamageTest<'a> {
    instance: &'a Instance,
    /// One problem under each of some tunings, which must make no difference.
    problems: &'a [&'a dyn Certifier],
    /// Optimal pairs to damage beside the reference's.
    solved: Option<Pairs>,
    /// How far above the optimum pairs may be that still pass.
    doubt: Exact,
    /// The steps by which a potential is worth changing, given a sound certificate.
    rewards: &'a dyn Fn(&Certificate) -> [(i64, i128); 2],
    /// Whether a certificate proves some optimal pairs, by the definition, if rounding leaves no doubt.
    proves: &'a dyn Fn(&Certificate, &Pairs) -> Option<bool>,
}

impl DamageTest<'_> {
    fn run(&self) -> Result<(), Fault> {
        // The reference's pairs, because a certificate must be found for anybody's.
        let Answer::Pairs(best) = reference(self.instance)? else { return Ok(()) };
        let proof = self.problems[0].certify(&best).map_err(|error| {
            Fault::new(Verdict::WrongCertificate, "the reference's pairs are not certified")
                .facts(error)
        })?;

        let (optimum, mut runner_up) = (self.instance.aims(&best), None);
        let optimal = [&best].into_iter().chain(&self.solved);
        for pairs in optimal.flat_map(|pairs| damaged_matchings(self.instance, pairs)) {
            let standing = self.standing(&pairs, optimum);
            self.judge_pairs(&proof, &pairs, standing)
                .map_err(|fault| fault.answer(&Answer::Pairs(pairs.clone())))?;
            if standing == Standing::Worse {
                runner_up =
                    runner_up.into_iter().chain([(self.instance.aims(&pairs), pairs)]).min();
            }
        }
        damaged_certificates(&proof, (self.rewards)(&proof)).iter().try_for_each(|damaged| {
            let proved = optimum + Aims::costing(self.coarser_by(&proof, damaged, optimum.cost));
            let worse = runner_up.iter().find(|(aims, _)| *aims > proved);
            self.judge_certificate(damaged, &best, worse.map(|(_, pairs)| pairs))
        })
    }

    /// A certificate of floats proves an optimum to one of its own units a pair, if that is small.
    fn coarser_by(&self, sound: &Certificate, other: &Certificate, cost: Exact) -> Exact {
        if !self.instance.has_float_costs() || other.unit_exponent() <= sound.unit_exponent() {
            return Exact::default();
        }
        let units = self.instance.len().pow(2) as f64 * 2f64.powi(other.unit_exponent());
        Exact::of_float(units.min(f64::MAX)).min(greatest_bound(self.instance, cost))
    }

    fn standing(&self, pairs: &Pairs, optimum: Aims<Exact>) -> Standing {
        if require_valid(self.instance, pairs).is_err() {
            return Standing::Invalid;
        }
        match self.instance.aims(pairs) {
            aims if aims == optimum => Standing::Optimal,
            aims if aims <= optimum + Aims::costing(self.doubt) => Standing::Doubtful,
            _ => Standing::Worse,
        }
    }

    fn judge_pairs(
        &self,
        proof: &Certificate,
        pairs: &Pairs,
        standing: Standing,
    ) -> Result<(), Fault> {
        let found = self.problems[0].certify(pairs);
        let is_right = standing.admits(found.as_ref().map(drop));
        require!(is_right, WrongCertificate, "certify misjudges damaged pairs", "{found:?}");
        let is_sound = found
            .iter()
            .all(|found| (self.proves)(found, pairs).unwrap_or(self.instance.has_float_costs()));
        require!(is_sound, WrongCertificate, "certify returns a wrong certificate", "{found:?}");
        let is_same = self.problems[1..].iter().all(|tuned| tuned.certify(pairs) == found);
        require!(is_same, WrongCertificate, "the paths for large inputs certify otherwise");
        // Any optimal certificate proves any optimal matching.
        for checked in self.problems.iter().map(|problem| problem.check(proof, pairs)) {
            let is_right = standing.admits(checked.as_ref().copied());
            require!(is_right, WrongCertificate, "check misjudges damaged pairs", "{checked:?}");
        }
        Ok(())
    }

    /// `worse` is the best of the valid matchings that are not optimal.
    fn judge_certificate(
        &self,
        proof: &Certificate,
        best: &Pairs,
        worse: Option<&Pairs>,
    ) -> Result<(), Fault> {
        let rebuilt = Certificate::new(proof.potentials(), proof.unit_exponent());
        require!(
            rebuilt.as_ref() == Ok(proof),
            WrongCertificate,
            "a certificate is rebuilt otherwise"
        );
        require!(
            worse.is_none_or(|pairs| self.problems[0].check(proof, pairs).is_err()),
            WrongCertificate,
            "a damaged certificate proves pairs that are not optimal",
            "{proof:?}: {worse:?}"
        );
        let Some(is_proof) = (self.proves)(proof, best) else { return Ok(()) };
        for checked in self.problems.iter().map(|problem| problem.check(proof, best)) {
            require!(
                checked.is_ok() == is_proof,
                WrongCertificate,
                "a damaged certificate is misjudged",
                "{proof:?}: {checked:?}"
            );
        }
        Ok(())
    }
}
