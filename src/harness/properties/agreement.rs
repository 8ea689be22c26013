//! Each solver agrees with the references and with the others, on every path, and keeps its promises.

use super::auction::auction_agrees;
use super::fault::{Fault, Verdict, require};
use super::floats::refuses_only_blur;
use super::judge::{
    Solver, allowance, answer_of, compare, reference, require_certified, require_verdict,
};
use super::promises::require_kept;
use super::refusal::require_true_refusal;
use crate::harness::instance::{Answer, Coded, Exact, Instance, by_position};
use crate::harness::oracle;
use crate::model::random::Lots;
use crate::model::{Progress, Tuning};
use crate::solve::nearest::Choice;
use crate::solve::network::nearest;
use crate::{Algorithm, Error, Matching, Problem, Side};

/// The lowered thresholds make the network solver take many rounds, each of which finds little.
const MOST_POINTS_FOR_EAGER: usize = 400;

/// There are at most two purchases a point, and each leaves at most two runs. With a point's own
/// three that is seven to delete, and a point starts at most one deletion that ends within a run.
pub const MOST_TURNS_A_POINT: u64 = 2 + 7 + 1;

/// How many purchases and deletions the windowed sweep makes for a valid instance. It is for this
/// project's own search for a worst case, and is no API.
pub fn turns(instance: &Instance) -> u64 {
    fn count<P: Coded>(instance: &Instance) -> u64 {
        instance.columns::<P>().problem().turns()
    }
    by_position!(count(instance))
}

impl Solver {
    pub fn against_flow(self, instance: &Instance) -> Result<(), Fault> {
        self.agrees(instance, &reference(instance)?)
    }

    /// The flow reference must agree with exhaustive search too.
    pub fn against_search(self, instance: &Instance) -> Result<(), Fault> {
        let searched = oracle::by_search(instance);
        compare(instance, &oracle::by_flow(instance), &searched, Exact::default())
            .map_err(|fault| Fault { verdict: Verdict::ReferencesDisagree, ..fault })?;
        self.agrees(instance, &searched)
    }

    fn agrees(self, instance: &Instance, reference: &Answer) -> Result<(), Fault> {
        match self {
            Solver::Sweeps => by_position!(sweep_agrees(instance, reference)),
            Solver::Network => by_position!(network_agrees(instance, reference)),
        }
    }

    /// Holds a result to any reference, and to every promise.
    pub(super) fn require_right<P: Coded>(
        self,
        instance: &Instance,
        result: &Result<Matching<P>, Error>,
        reference: Option<&Answer>,
    ) -> Result<(), Fault> {
        let matching = require_verdict(result)?;
        let answer = answer_of(matching);
        if let Some(reference) = reference {
            let allowance = matching.map(|it| allowance(instance, it)).unwrap_or_default();
            compare(instance, &answer, reference, allowance)?;
        }
        match result {
            Ok(matching) => require_kept(instance, matching, self).map_err(|it| it.answer(&answer)),
            Err(error) => require_true_refusal(instance, error, self),
        }
    }

    /// Solves a problem on the line, whose result must be [right](Self::require_right) and certified.
    pub fn require_solved<P: Coded>(
        self,
        instance: &Instance,
        problem: &Problem<'_, P>,
        reference: Option<&Answer>,
    ) -> Result<Result<Matching<P>, Error>, Fault> {
        let result = problem.solve();
        self.require_right(instance, &result, reference)?;
        result.iter().try_for_each(|matching| require_certified(problem, matching))?;
        Ok(result)
    }
}

/// For an instance that is too large for a reference.
pub(super) fn certified(instance: &Instance) -> Result<(), Fault> {
    fn test<P: Coded>(instance: &Instance) -> Result<(), Fault> {
        let (columns, lots) =
            (instance.columns::<P>(), instance.len().is_multiple_of(2).then(|| lots_of(instance)));
        Solver::Sweeps.require_solved(instance, &columns.problem().drawing(lots), None).map(drop)
    }
    if !instance.terms.is_plain() {
        // The time is linear, counted in turns and not in seconds.
        let (turns, most) = (turns(instance), MOST_TURNS_A_POINT * instance.len() as u64);
        require!(turns <= most, BrokenPromise, "the sweep takes too many turns", "{turns}");
    }
    by_position!(test(instance))
}

fn sweep_agrees<P: Coded>(instance: &Instance, reference: &Answer) -> Result<(), Fault> {
    let columns = instance.columns::<P>();
    let draws = [None, Some(lots_of(instance))];
    draws.into_iter().try_for_each(|lots| {
        sweep_agrees_drawing(instance, &columns.problem().drawing(lots), reference)
    })
}

/// Each instance draws in its own way.
pub(super) fn lots_of(instance: &Instance) -> Lots {
    Lots(instance.points().fold(0, |all, it| all.rotate_left(7) ^ it.position.cast_unsigned()))
}

fn sweep_agrees_drawing<P: Coded>(
    instance: &Instance,
    problem: &Problem<'_, P>,
    reference: &Answer,
) -> Result<(), Fault> {
    let result = Solver::Sweeps.require_solved(instance, problem, Some(reference))?;
    // Low enough for the work to be split several times, and for one bucket to pass it alone.
    let threaded = Tuning { threads_from: instance.len() / 4, narrow: true, ..Tuning::EAGER };
    for (tuning, cause) in [
        (Tuning::EAGER, "the paths for large inputs give another result"),
        (threaded, "two threads give another result"),
    ] {
        let tuned = problem.clone().without_line().tuned(tuning);
        let agrees = || {
            require!(tuned.solve() == result, BrokenPromise, cause);
            result.iter().try_for_each(|matching| require_certified(&tuned, matching))?;
            result.iter().try_for_each(|matching| require_pairs_shown(&tuned, matching))
        };
        // Inside the pool, so that only this first hand-over waits for a thread to wake.
        tuning.join(instance.len(), agrees, || ()).0?;
    }
    Ok(())
}

/// A study takes its distances from the positions that the check shows it.
fn require_pairs_shown<P: Coded>(
    problem: &Problem<'_, P>,
    matching: &Matching<P>,
) -> Result<(), Fault> {
    if !problem.needs().suit_degrees() {
        return Ok(());
    }
    let (mut shown, [in_s, in_t]) = (Vec::new(), problem.positions());
    // The grid of a result that has been narrowed is not the problem's own.
    let finer = problem.solve_unchecked().ok().and_then(|(finer, _)| finer);
    let problem = finer.as_ref().unwrap_or(problem);
    let mut keep = |[s, t]: [&[P]; 2]| shown.extend(s.iter().copied().zip(t.iter().copied()));
    let checked = (problem.certify_ends(&matching.ends))
        .and_then(|proof| proof.check_ends(problem, &matching.ends, Some(&mut keep)));
    let expected = Vec::from_iter(matching.pairs().map(|(s, t)| (in_s[s], in_t[t])));
    require!(
        checked.is_ok() && shown == expected,
        BrokenPromise,
        "the check shows other pairs",
        "{shown:?}"
    );
    Ok(())
}

fn network_tunings(instance: &Instance) -> impl Iterator<Item = Tuning> + use<> {
    let is_small = instance.len() <= MOST_POINTS_FOR_EAGER;
    is_small.then_some(Tuning::EAGER).into_iter().chain([Tuning::FASTEST])
}

fn network_agrees<P: Coded>(instance: &Instance, reference: &Answer) -> Result<(), Fault> {
    if instance.len() <= MOST_POINTS_FOR_EAGER {
        auction_agrees::<P>(instance, lots_of(instance), reference)?;
    }
    let columns = instance.columns::<P>();
    for tuning in network_tunings(instance) {
        let problem = columns.network().tuned(tuning);
        let result = problem.solve();
        Solver::Network.require_right(instance, &result, Some(reference))?;
        if instance.floats {
            let mut by_default = problem.clone();
            by_default.refuses_blur = true;
            refuses_only_blur(instance, by_default.solve(), &result)?;
        }
        let at_random = problem.clone().drawing(lots_of(instance)).solve();
        Solver::Network
            .require_right(instance, &at_random, Some(reference))
            .map_err(|it| it.under("random ties"))?;
        // The reference's pairs, because a certificate must be found for anybody's.
        if let Answer::Pairs(pairs) = reference
            && !instance.has_vanishing_costs(pairs)
        {
            let pairs = || pairs.iter().copied();
            let checked = problem.certify(pairs()).and_then(|proof| problem.check(&proof, pairs()));
            require!(
                checked.is_ok(),
                WrongCertificate,
                "the reference's pairs are not certified",
                "{checked:?}"
            );
        }
        let threaded = columns.network().tuned(Tuning { threads_from: 0, ..tuning });
        // Waking a thread takes longer than all the rest, so only some instances do.
        require!(
            !instance.len().is_multiple_of(4) || threaded.solve() == result,
            BrokenPromise,
            "two threads give another result"
        );
        // `Problem` leaves the sweeps by itself where it must, and otherwise on request.
        if instance.space.is_line() {
            let algorithm =
                if instance.suits_sweeps() { Algorithm::Network } else { Algorithm::Sweep };
            let problem = columns.problem().tuned(tuning).algorithm(algorithm);
            Solver::Network
                .require_solved(instance, &problem, Some(reference))
                .map(drop)
                .map_err(|fault| fault.under("Problem"))?;
        }
    }
    Ok(())
}

/// The network solver agrees with whichever solver `Problem` chooses for an instance on the line.
pub(super) fn against_problem(instance: &Instance) -> Result<(), Fault> {
    fn test<P: Coded>(instance: &Instance) -> Result<(), Fault> {
        let columns = instance.columns::<P>();
        // The sweeps' own promises have their own targets.
        let swept = match instance.suits_sweeps() {
            true => columns.problem().solve().ok(),
            false => Solver::Network.require_solved(instance, &columns.problem(), None)?.ok(),
        };
        let aims = |pairs: Vec<_>| instance.aims(&pairs);
        for tuning in network_tunings(instance) {
            let result = columns.network().tuned(tuning).solve();
            match (&swept, require_verdict(&result)?) {
                // Then each is optimal only on its own grid.
                (Some(swept), Some(own)) if swept.error_bound().or(own.error_bound()).is_some() => {
                    let slack = allowance(instance, swept) + allowance(instance, own);
                    let [swept, found] = [swept.pairs().collect(), own.pairs().collect()].map(aims);
                    let are_near = (swept.alone, swept.unmet) == (found.alone, found.unmet)
                        && swept.cost.distance(found.cost) <= slack;
                    require!(are_near, WrongCost, "the sweep has another optimum");
                }
                (swept, own) => compare(
                    instance,
                    &answer_of(own),
                    &answer_of(swept.as_ref()),
                    Exact::default(),
                )?,
            }
            Solver::Network.require_right(instance, &result, None)?;
        }
        Ok(())
    }
    by_position!(test(instance))
}

/// With replacement, a study chooses among equally near partners in its own ways, on the line and off it.
pub(super) fn nearest_agrees(instance: &Instance) -> Result<(), Fault> {
    fn test<P: Coded>(instance: &Instance, choice: Choice, best: &Answer) -> Result<(), Fault> {
        fn judge<Q: Coded>(
            instance: &Instance,
            result: Result<Matching<Q>, Error>,
            best: &Answer,
        ) -> Result<(), Fault> {
            let matching = require_verdict(&result)?;
            let allowance = matching.map(|it| allowance(instance, it)).unwrap_or_default();
            compare(instance, &answer_of(matching), best, allowance)
                .map_err(|it| it.under("the nearest"))
        }
        let columns = instance.columns::<P>();
        if instance.space.is_line() && columns.problem().needs().window_suits_sweep {
            let solved = columns.problem().solve_sharply(|it| Ok((it.solve_nearest(choice)?, ())));
            judge(instance, solved.map(|it| it.1), best)?;
        }
        let solve = |it: &crate::model::network::Network| {
            Ok((nearest::<f64>(it, (Side::S, choice), &Progress::unwatched())?, ()))
        };
        let solved =
            columns.network().tuned(Tuning::EAGER).lowered().and_then(|it| it.solve_sharply(solve));
        judge(instance, solved.map(|it| it.1), best)
    }
    if !instance.is_with_replacement() {
        return Ok(());
    }
    let best = reference(instance)?;
    let choices = [Choice::First, Choice::Random(lots_of(instance))];
    choices.into_iter().try_for_each(|choice| by_position!(test(instance, choice, &best)))
}
