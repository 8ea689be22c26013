//! A study from a file has the pairs, the groups, the weights, the balance and the verdicts that the
//! docs give it.

use linematch::Side::{self, S, T};
use linematch::harness::{Fault, Verdict};
use linematch::internals::{self, Splitting};
use linematch::require;
use linematch::study::{Flaw, Solution, Study, StudyError};
use linematch::table::Table;

use crate::SIDES;
use crate::choices::Choices;
use crate::cohort::Cohort;
use crate::distances::Column;
use crate::files::refused;
use crate::model::{Aims, Model, degree, is_near};
use crate::plan::{COLUMNS, Kind, ONE};
use crate::statistics;

type Pairs = [(usize, usize)];

/// How far a study has got.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Reached {
    /// The docs do not settle it, so it had only to pass its certificate.
    Undecided,
    Refused,
    Infeasible,
    Solved,
}

pub fn study(bytes: &[u8]) -> Result<Reached, Fault> {
    let choices = &mut Choices(bytes);
    let changes = [(); 4].map(|()| choices.below(256));
    let cohort = Cohort::of(choices);
    judge(&cohort, changes).map_err(|fault| cohort.explain(fault))
}

fn judge(cohort: &Cohort, changes: [usize; 4]) -> Result<Reached, Fault> {
    let read = cohort.read(Splitting::USUAL);
    if cohort.has_bad_risk_sets() {
        require!(read.is_err(), BrokenPromise, "controls are chosen that bias the odds ratio");
        return Ok(Reached::Refused);
    }
    let (table, options) = read?;
    let rows = internals::rows(&table);
    require!(rows == cohort.points(), Misread, "other rows are points", "{rows:?}");
    let study = options.study(internals::points(&table));
    let solved = study.clone().and_then(|study| study.solve());
    let is_unproved = matches!(solved, Err(StudyError::Unproved(_)));
    require!(!is_unproved, WrongCertificate, "the solver's pairs are not certified");
    if cohort.plan.is_estimand_refused() {
        let is_refused = matches!(solved, Err(StudyError::BadRule(_)));
        require!(is_refused, BrokenPromise, "the weights are for another estimand than they say");
        return Ok(Reached::Refused);
    }
    let Ok(model) = Model::of(cohort) else { return Ok(Reached::Undecided) };

    let optima = Vec::from_iter(model.strata.values().map(|stratum| model.optimum(stratum)));
    let infeasible = optima.iter().filter(|optimum| optimum.is_none()).count();
    let must_fail = infeasible == optima.len() || infeasible > 0 && !cohort.plan.skips_infeasible;
    let found = match &solved {
        Ok(solution) => (false, solution.skipped().strata().len()),
        Err(StudyError::Infeasible(all)) => (true, all.strata().len()),
        Err(error) => return Err(refused(error)),
    };
    require!(
        found == (must_fail, infeasible),
        WrongFeasibility,
        "other strata are infeasible",
        "{found:?}"
    );
    let (Ok(study), Ok(solution)) = (study, &solved) else { return Ok(Reached::Infeasible) };

    let judged =
        Judged { cohort, model, optima, study, solution, pairs: solution.pairs().collect() };
    judged.require_optimal()?;
    judged.require_summary()?;
    judged.require_sets()?;
    judged.require_balance(&table)?;
    judged.require_fair_ties()?;
    judged.require_verdicts(changes).map(|()| Reached::Solved)
}

struct Judged<'a> {
    cohort: &'a Cohort,
    model: Model,
    /// That of each stratum, in order.
    optima: Vec<Option<Aims>>,
    study: Study<'a>,
    solution: &'a Solution<'a>,
    pairs: Vec<(usize, usize)>,
}

impl Judged<'_> {
    fn sizes(&self) -> [usize; 2] {
        self.model.bounds.each_ref().map(Vec::len)
    }

    /// `None` if the pairs are no matching. A stratum that is infeasible must have none.
    fn is_optimal(&self, pairs: &Pairs) -> Option<bool> {
        self.compares(pairs, Aims::is_near)
    }

    /// The same where the optimum of each stratum need only be `like` that of the pairs.
    fn compares(&self, pairs: &Pairs, like: fn(Aims, Aims) -> bool) -> Option<bool> {
        let keys = &self.model.keys;
        let is_sound = |(nth, &(s, t))| keys[S][s] == keys[T][t] && !pairs[..nth].contains(&(s, t));
        let mut is_optimal = pairs.iter().enumerate().all(is_sound).then_some(true)?;
        for ((key, stratum), optimum) in self.model.strata.iter().zip(&self.optima) {
            let own = Vec::from_iter(pairs.iter().copied().filter(|&(s, _)| keys[S][s] == *key));
            if optimum.is_some() || !own.is_empty() {
                is_optimal &= like(self.model.aims(stratum, &own)?, (*optimum)?);
            }
        }
        Some(is_optimal)
    }

    fn weights(&self) -> Column {
        let plan = &self.cohort.plan;
        statistics::weights(plan.estimand, !plan.is_unscaled, self.sizes(), &self.pairs)
    }

    fn distances(&self, pairs: &Pairs) -> Vec<f64> {
        pairs.iter().filter_map(|&(s, t)| self.model.distances.of_pairs[s][t]).collect()
    }

    fn require_optimal(&self) -> Result<(), Fault> {
        let (pairs, is_optimal) = (&self.pairs, self.is_optimal(&self.pairs));
        require!(is_optimal.is_some(), InvalidPairs, "the pairs are no matching", "{pairs:?}");
        require!(is_optimal == Some(true), WrongCost, "the pairs are not optimal", "{pairs:?}");
        let is_in_order = pairs.is_sorted_by_key(|&(s, _)| &self.model.keys[S][s]);
        require!(is_in_order, BrokenPromise, "the strata are out of order");

        let (expected, found) = (self.distances(pairs), self.solution.distances(0..pairs.len()));
        require_near("the distances", found.iter().map(|it| it.to_f64()), expected.clone())?;
        require_near("the cost", [self.solution.cost().to_f64()], [expected.iter().sum()])
    }

    fn require_summary(&self) -> Result<(), Fault> {
        let (sizes, pairs, summary) = (self.sizes(), &self.pairs, self.solution.summary());
        let (groups, found) = (statistics::groups(sizes, pairs), self.solution.group_numbers());
        require!(
            found == groups,
            BrokenPromise,
            "the groups are not those of the pairs",
            "{found:?}"
        );
        let weights = self.weights();
        require_near("the weights", self.solution.weights().concat(), weights.concat())?;
        let unscaled = statistics::weights(self.cohort.plan.estimand, false, sizes, pairs);
        require_near(
            "the weights for verify",
            self.solution.weights_under(pairs).concat(),
            unscaled.concat(),
        )?;
        let effective = weights.map(|side| statistics::effective_size(&side));
        require_near("the effective sizes", summary.effective_sizes(), effective)?;

        let matched = groups.each_ref().map(|side| side.iter().filter(|&&it| it > 0).count());
        let unmet = SIDES.map(|side| {
            let lacking = |(index, &(demand, _)): (usize, &(u32, u32))| {
                u64::from(demand.saturating_sub(degree(pairs, side, index)))
            };
            self.model.bounds[side].iter().enumerate().map(lacking).sum()
        });
        let count = groups[S].iter().max().map_or(0, |&last| last as usize);
        let found = (summary.points(), summary.matched(), summary.unmet(), summary.groups());
        require!(
            found == (sizes, matched, unmet, count),
            BrokenPromise,
            "the summary miscounts",
            "{found:?}"
        );
        let distances = self.distances(pairs);
        let mean = (!pairs.is_empty()).then(|| distances.iter().sum::<f64>() / pairs.len() as f64);
        require_near("the mean distance", summary.mean_distance(), mean)?;
        let largest = summary.largest_distance().map(|it| it.to_f64());
        require_near("the largest distance", largest, distances.into_iter().reduce(f64::max))
    }

    /// With replacement a set is one person of interest and its partners, and otherwise a group.
    fn require_sets(&self) -> Result<(), Fault> {
        let (sizes, focus) = (self.sizes(), self.cohort.plan.focus());
        let (members, groups) = (self.solution.sets(), statistics::groups(sizes, &self.pairs));
        let (mut sums, mut pairs) = (sizes.map(|size| vec![0.0; size]), 0);
        for (number, set) in (1..).zip(members.chunk_by(|a, b| a.set() == b.set())) {
            let [in_s, in_t] = SIDES.map(|side| {
                Vec::from_iter(
                    set.iter().filter(|it| it.point().side() == side).map(|it| it.point().index()),
                )
            });
            let is_whole = match self.cohort.has_replacement() {
                true => [&in_s, &in_t][focus].len() == 1,
                false => {
                    set.iter().all(|it| groups[it.point().side()][it.point().index()] == number)
                }
            };
            require!(
                is_whole && set[0].set() == number,
                BrokenPromise,
                "a set has other members",
                "{set:?}"
            );
            pairs +=
                self.pairs.iter().filter(|(s, t)| in_s.contains(s) && in_t.contains(t)).count();
            set.iter().for_each(|it| sums[it.point().side()][it.point().index()] += it.weight());
        }
        require!(
            pairs == self.pairs.len(),
            BrokenPromise,
            "the sets hold other pairs",
            "{members:?}"
        );
        require_near("the weights in the sets", sums.concat(), self.weights().concat())
    }

    fn require_balance(&self, table: &Table) -> Result<(), Fault> {
        let plan = &self.cohort.plan;
        let balance = self.solution.balance("position", table.covariates()).map_err(refused)?;
        let weights = self.weights();
        let covariates = self.covariates();
        require!(
            balance.rows().len() == covariates.len(),
            BrokenPromise,
            "the balance has other rows"
        );
        for (name, values) in covariates {
            let row = balance.rows().iter().find(|row| row.name() == name);
            let lacking =
                || Fault::new(Verdict::BrokenPromise, "the balance lacks a row").facts(&name);
            let row = row.ok_or_else(lacking)?;
            let found = [row.before(), row.after()].map(|it| {
                [it.means()[S], it.means()[T], it.smd(), it.variance_ratio(), it.ecdf_max()]
            });
            let expected = statistics::balance(&values, &weights, plan.estimand);
            require_near("the balance", found.concat(), expected.concat())
                .map_err(|fault| Fault { facts: format!("{name}: {}", fault.facts), ..fault })?;
        }
        Ok(())
    }

    /// The name and the values of each row of the balance.
    fn covariates(&self) -> Vec<(String, Column)> {
        let (plan, points) = (&self.cohort.plan, self.cohort.points());
        let column = |value: &dyn Fn(usize) -> Option<f64>| {
            points
                .each_ref()
                .map(|side| side.iter().map(|&at| value(at).unwrap_or(f64::NAN)).collect())
        };
        let rows = &self.cohort.rows;
        let mut all = vec![("age".to_owned(), column(&|at| rows[at].age))];
        for nth in (0..3).filter(|nth| *nth == 0 || plan.measured().contains(nth)) {
            let name = if nth == 0 && plan.logit { "logit(position)" } else { COLUMNS[nth] };
            let values = &self.model.distances.columns[nth];
            all.push((
                name.to_owned(),
                values.each_ref().map(|it| it.iter().map(|it| it / ONE).collect()),
            ));
        }
        let indicators = ["low", "mid", "high"].map(|it| {
            (format!("level={it}"), column(&|at| Some(f64::from(rows[at].level? == it))))
        });
        let missing = [
            ("age (missing)".to_owned(), column(&|at| Some(f64::from(rows[at].age.is_none())))),
            ("level (missing)".to_owned(), column(&|at| Some(f64::from(rows[at].level.is_none())))),
        ];
        let sexes = ["female", "male"].into_iter().filter(|_| plan.measured().contains(&3));
        let sexes = sexes
            .map(|it| (format!("sex={it}"), column(&|at| Some(f64::from(rows[at].sex == it)))));
        let occurs = |(_, values): &(String, Column)| values.concat().contains(&1.0);
        all.into_iter()
            .chain(indicators.into_iter().chain(sexes).chain(missing).filter(occurs))
            .collect()
    }

    /// Of two identical points, each has its chance, unless the first or the last is asked for.
    fn require_fair_ties(&self) -> Result<(), Fault> {
        let (plan, points, model) = (&self.cohort.plan, self.cohort.points(), &self.model);
        let identity = |side: Side, index: usize| {
            let row = &self.cohort.rows[points[side][index]];
            // A case among the controls is like no other, for it may not serve itself.
            let case = (self.cohort.has_risk_sets() && row.side == Some(S)).then_some(index);
            (
                case,
                row.values,
                row.start,
                row.end,
                &model.keys[side][index],
                model.bounds[side][index],
            )
        };
        let all = SIDES.into_iter().flat_map(|side| {
            (0..points[side].len()).flat_map(move |b| (0..b).map(move |a| (side, [a, b])))
        });
        for (side, twins) in all.filter(|&(side, [a, b])| identity(side, a) == identity(side, b)) {
            let order =
                |pairs: &Pairs| degree(pairs, side, twins[0]).cmp(&degree(pairs, side, twins[1]));
            let own = order(&self.pairs);
            if let Some(ties) = plan.ties {
                let is_in_order = if ties == "first" { own.is_ge() } else { own.is_le() };
                require!(is_in_order, BrokenPromise, "identical rows are used out of order");
            } else if own.is_ne() {
                let is_reversed = |seed| {
                    let again = self.study.seed(seed).solve();
                    again.is_ok_and(|it| order(&Vec::from_iter(it.pairs())) == own.reverse())
                };
                require!(
                    (0..400).any(is_reversed),
                    BrokenPromise,
                    "no seed favours the other twin"
                );
            }
        }
        Ok(())
    }

    /// `verify` is given the pairs, then those with one pair taken or added, and then with two.
    fn require_verdicts(&self, changes: [usize; 4]) -> Result<(), Fault> {
        let (plan, sizes) = (&self.cohort.plan, self.sizes());
        let mut pairs = Vec::from_iter(self.pairs.iter().rev().copied());
        let own = self.solution.verify(&pairs);
        require!(own.is_ok(), WrongCertificate, "verify rejects the solver's pairs", "{own:?}");
        for change in changes.chunks(2).map(|it| (it[0] % sizes[S], it[1] % sizes[T])) {
            match pairs.iter().position(|&pair| pair == change) {
                Some(nth) => _ = pairs.remove(nth),
                None => pairs.push(change),
            }
            // Rounding may break a tie.
            let is_rounded = plan.logit || plan.kind == Kind::Floats && plan.on.is_some();
            let found = self.solution.verify(&pairs);
            let agrees = match (&found, self.is_optimal(&pairs)) {
                // Pairs that tie with the penalties are within any error bound, though the solver's are more.
                (Ok(()), Some(false)) if self.solution.error_bound().is_some() => {
                    let is_tied =
                        |a: Aims, b| Aims { short: 0, ..a }.is_near(Aims { short: 0, ..b });
                    self.compares(&pairs, is_tied) == Some(true)
                }
                (Ok(()), is_optimal) => is_optimal == Some(true),
                (Err(Flaw::Invalid(_) | Flaw::JoinsStrata { .. }), is_optimal) => {
                    is_optimal.is_none()
                }
                (Err(Flaw::NotOptimal { cost, .. }), Some(is_optimal)) => {
                    (is_rounded || !is_optimal)
                        && is_near(cost.to_f64(), self.distances(&pairs).iter().sum())
                }
                (Err(_), is_optimal) => {
                    is_optimal == Some(false) || is_rounded && is_optimal.is_some()
                }
            };
            require!(
                agrees,
                WrongCertificate,
                "verify misjudges some pairs",
                "{found:?} for {pairs:?}"
            );
        }
        Ok(())
    }
}

/// An expected figure that is not finite is one that the docs leave open.
fn require_near(
    what: &str,
    found: impl IntoIterator<Item = f64>,
    expected: impl IntoIterator<Item = f64>,
) -> Result<(), Fault> {
    let (found, expected) = (Vec::from_iter(found), Vec::from_iter(expected));
    let agree = found
        .iter()
        .zip(&expected)
        .all(|(&it, &wanted)| !wanted.is_finite() || is_near(it, wanted));
    let cause = format!("the model differs in {what}");
    require!(
        agree && found.len() == expected.len(),
        BrokenPromise,
        cause,
        "{found:?} is not {expected:?}"
    );
    Ok(())
}
