//! Judges anybody's pairs for a study.

use std::fmt;

use super::batch::BatchColumns;
use super::solution::Solution;
use super::strata::Stratum;
use crate::study::design::aim::Aim;
use crate::study::design::sides::{AnySides, Measure, Sides, with_sides};
use crate::study::distance::Distance;
use crate::study::error::StratumError;
use crate::{Certificate, Error, PointId, Side};

/// Why some pairs are not an optimal matching of a study.
///
/// ```
/// use linematch::Points;
/// use linematch::study::{Flaw, Study};
///
/// let solution = Study::decimals(Points::new(&[0, 9]), Points::new(&[1, 8]), 0).solve()?;
/// let Err(Flaw::NotOptimal { excess, .. }) = solution.verify(&[(0, 1), (1, 0)]) else {
///     panic!("these pairs cross")
/// };
/// assert_eq!(excess.to_string(), "14");
/// # Ok::<(), linematch::study::StudyError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Flaw {
    /// A pair's ends lie in different strata.
    #[non_exhaustive]
    JoinsStrata {
        /// Its end in S.
        s: PointId,
        /// Its end in T.
        t: PointId,
    },
    /// The pairs are no matching.
    Invalid(Box<StratumError>),
    /// The pairs are a matching, but the optimum serves more points or more of their demand.
    #[non_exhaustive]
    TooFewMatched {
        /// What shows it, in the first stratum that is not optimal.
        evidence: Box<StratumError>,
        /// How many more points have a demand and no partner than in the optimum.
        points: usize,
        /// How much more demand is unmet.
        demand: u64,
    },
    /// The pairs are a matching, but a cheaper one exists.
    #[non_exhaustive]
    NotOptimal {
        /// What shows it, in the first stratum that is not optimal.
        evidence: Box<StratumError>,
        /// The total distance of the pairs.
        cost: Distance,
        /// How far that is above the optimum's.
        excess: Distance,
    },
}

impl fmt::Display for Flaw {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Flaw::JoinsStrata { s, t } => write!(f, "the pair of {s} and {t} joins two strata"),
            Flaw::Invalid(error) | Flaw::NotOptimal { evidence: error, .. } => error.fmt(f),
            Flaw::TooFewMatched { points, demand, .. } => {
                f.write_str("more points could be matched: the optimum ")?;
                match points {
                    0 => write!(f, "meets {demand} more of the demand"),
                    _ => write!(f, "leaves {points} fewer without a partner"),
                }
            }
        }
    }
}

impl std::error::Error for Flaw {}

/// One stratum's pairs, in its local indices.
type LocalPairs = Vec<(usize, usize)>;

impl Solution<'_> {
    /// Proves by certificate that `pairs`, each an index into S and an index into T, are an optimal
    /// matching too. A stratum that was skipped must have none.
    ///
    /// ```
    /// # use linematch::{Points, study::{Flaw, Study}};
    /// let solution = Study::decimals(Points::new(&[0, 9]), Points::new(&[1, 8]), 0).solve()?;
    /// assert_eq!(solution.verify(&[(1, 1), (0, 0)]), Ok(()));
    /// assert!(matches!(solution.verify(&[(0, 0)]), Err(Flaw::Invalid(_))));
    /// # Ok::<(), linematch::study::StudyError>(())
    /// ```
    ///
    /// # Errors
    /// The first [`Flaw`]. Pairs that are invalid anywhere are never called merely too dear.
    pub fn verify(&self, pairs: &[(usize, usize)]) -> Result<(), Flaw> {
        with_sides!(self.plan.sides(), |sides| self.verify_as(sides, pairs))
    }

    fn verify_as<P: Measure>(
        &self,
        sides: Sides<'_, P>,
        pairs: &[(usize, usize)],
    ) -> Result<(), Flaw> {
        let mut first_evidence = None;
        let strata = self.partition.strata.iter().zip(self.split_by_stratum(pairs)?);
        let own = match self.joined.prices.is_empty() {
            true => Vec::new(),
            false => self.split_by_stratum(&Vec::from_iter(self.pairs()))?,
        };
        for (nth, ((stratum, pairs), may_be_empty)) in strata.zip(self.may_be_empty()).enumerate() {
            if pairs.is_empty() && may_be_empty {
                continue;
            }
            if let Err(error) = self.verify_stratum(sides, stratum, pairs, || &own[nth]) {
                let is_valid = matches!(error, Error::NotOptimal { .. } | Error::NotProved { .. });
                let error = Box::new(self.partition.locate(stratum, error));
                if !is_valid {
                    return Err(Flaw::Invalid(error));
                }
                first_evidence.get_or_insert(error);
            }
        }
        let Some(evidence) = first_evidence else { return Ok(()) };
        let theirs = Unmet::of(self.plan.sides(), pairs.iter().copied());
        let best = Unmet::of(self.plan.sides(), self.pairs());
        let points = theirs.alone.saturating_sub(best.alone);
        let demand = theirs.total().saturating_sub(best.total());
        // A plain penalty counts demand alone, whoever it belongs to.
        let is_short = demand > 0 || points > 0 && !matches!(self.plan.aim, Aim::Penalty(_));
        if is_short && self.plan.aim != Aim::BestScore {
            return Err(Flaw::TooFewMatched { evidence, points, demand });
        }
        if let Some(off_line) = &self.plan.network {
            let theirs = || pairs.iter().copied();
            let cost = off_line.total(theirs(), std::iter::empty());
            let excess = match self.study.rules.maximize {
                true => off_line.total(self.pairs(), theirs()),
                false => off_line.total(theirs(), self.pairs()),
            };
            return Err(Flaw::NotOptimal { evidence, cost, excess });
        }
        let [in_s, in_t] = Side::BOTH.map(|side| sides.positions(side));
        let theirs = || pairs.iter().map(|&(s, t)| [in_s[s], in_t[t]]);
        let best = sides.at_ends(Side::BOTH.map(|side| self.indices(side)));
        let cost = sides.in_units(P::excess(theirs(), std::iter::empty()));
        Err(Flaw::NotOptimal { evidence, cost, excess: sides.in_units(P::excess(theirs(), best)) })
    }

    /// For each stratum, whether no pairs is known to be right, as it is for one that was skipped.
    fn may_be_empty(&self) -> Vec<bool> {
        let has_skipped = !self.skipped().strata().is_empty();
        let mut are_empty = vec![has_skipped; self.partition.strata.len()];
        if has_skipped {
            let memberships = self.partition.memberships();
            for (s, _) in self.pairs() {
                are_empty[memberships(PointId::new(Side::S, s)).stratum as usize] = false;
            }
        }
        are_empty
    }

    /// `own` gives the solution's pairs, if it has prices for the stratum.
    fn verify_stratum<'p, P: Measure>(
        &self,
        sides: Sides<'_, P>,
        stratum: &Stratum<'_>,
        pairs: LocalPairs,
        own: impl Fn() -> &'p LocalPairs,
    ) -> Result<(), Error> {
        let ends = |pairs: &LocalPairs| -> [Vec<u32>; 2] {
            <(Vec<_>, Vec<_>)>::from_iter(pairs.iter().map(|&(s, t)| (s as u32, t as u32))).into()
        };
        let prices = &self.joined.prices;
        let proof = prices
            .binary_search_by_key(&stratum.starts(), |it| it.0)
            .ok()
            .map(|nth| &prices[nth].1);
        let terms = self.plan.terms(stratum.sizes());
        if let Some(off_line) = &self.plan.network {
            let network = self.partition.network(stratum, &off_line.network, terms.pair_count);
            return match proof {
                Some(proof) => proof.judge(&network, &ends(&pairs), &ends(own())),
                None => Certificate::for_pairs(&network, &ends(&pairs)).map(drop),
            };
        }
        let columns =
            BatchColumns::new(&self.partition, std::slice::from_ref(stratum), sides.points);
        let problem = columns.problem(stratum, terms)?.refusing_blur(!self.study.is_case);
        if let Some(proof) = proof {
            return proof.judge(&problem.lowered(), &ends(&pairs), &ends(own()));
        }
        let proof = problem.certify(pairs.iter().copied())?;
        // A network's certificate is checked as it is found.
        if problem.needs().suit_degrees() { proof.check(&problem, pairs) } else { Ok(()) }
    }

    fn split_by_stratum(&self, pairs: &[(usize, usize)]) -> Result<Vec<LocalPairs>, Flaw> {
        let (sizes, memberships) = (self.study.sides.sizes(), self.partition.memberships());
        let mut by_stratum = vec![Vec::new(); self.partition.strata.len()];
        for &(s, t) in pairs {
            let [s, t] = [PointId::new(Side::S, s), PointId::new(Side::T, t)];
            if let Some(point) = [s, t].into_iter().find(|end| end.index >= sizes[end.side]) {
                let error = Stratum::whole(sizes).blamed_for(Error::NoSuchPoint { point });
                return Err(Flaw::Invalid(Box::new(error)));
            }
            let [of_s, of_t] = [s, t].map(&memberships);
            if of_s.stratum != of_t.stratum {
                return Err(Flaw::JoinsStrata { s, t });
            }
            by_stratum[of_s.stratum as usize].push((of_s.local as usize, of_t.local as usize));
        }
        Ok(by_stratum)
    }
}

/// The first two aims of a problem with soft demands.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Unmet {
    /// The points that have a demand and no partner.
    pub alone: usize,
    /// Each side's total demand that is not met.
    pub demand: [u64; 2],
}

impl Unmet {
    /// For pairs that name real points.
    pub fn of(sides: AnySides<'_>, pairs: impl Iterator<Item = (usize, usize)> + Clone) -> Unmet {
        let mut unmet = Unmet::default();
        for side in Side::BOTH {
            let mut degrees = vec![0_u32; sides.sizes()[side]];
            pairs.clone().for_each(|(s, t)| degrees[[s, t][side]] += 1);
            let [demands, _] = sides.bounds(side);
            for (index, degree) in degrees.into_iter().enumerate() {
                let missing = demands.get(index).saturating_sub(degree);
                unmet.alone += usize::from(missing > 0 && degree == 0);
                unmet.demand[side] += u64::from(missing);
            }
        }
        unmet
    }

    pub fn total(self) -> u64 {
        self.demand.iter().sum()
    }
}
