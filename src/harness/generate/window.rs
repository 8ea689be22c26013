//! Gives an instance a relative window, one that leaves out 0, or replacement.
//!
//! Fixed parts and most shares are those of real pairs, so that they bind. A share of a position is
//! seldom a position, so some points are then moved onto an edge, or one step past it.

use super::demands::fit;
use crate::Side;
use crate::exact::ENDLESS;
use crate::harness::instance::{Domain, End, Instance, MOST_PLACES, float_code, float_of};
use crate::model::points::UNLIMITED;
use crate::model::random::Random;
use crate::model::{Bounds, EndShape, Reach};

/// In hundredths. Halves and quarters have edges that floats hold, and 100% is the sweeps' limit.
const ROUND_SHARES: [i64; 10] = [10, 10, 25, 30, 50, 50, 99, 100, 100, 150];
const MOST_MOVED: usize = 6;

#[derive(Clone, Copy, Debug)]
pub(crate) struct WindowChoices {
    /// One in eight has none, and keeps the window that is there.
    forms: Option<Forms>,
    has_replacement: bool,
    has_point_at_zero: bool,
    /// It decides the rest.
    seed: u64,
}

/// The window's form, for each thing that a solver may support.
#[derive(Clone, Copy, Debug)]
struct Forms {
    only_relative: Form,
    only_shifted: Form,
    both: Form,
}

#[derive(Clone, Copy, Debug)]
enum Form {
    EvenShare,
    EvenSum,
    UnevenShares,
    ShareAfter,
    ShareBefore,
    Later,
    LaterWithinGap,
    BeyondGap,
    BetweenGaps,
    BetweenSums,
    LaterWithinShare,
    NegativeShare,
}

impl From<[u8; 4]> for WindowChoices {
    fn from(bytes @ [first, ..]: [u8; 4]) -> WindowChoices {
        use Form::*;
        const RELATIVE: [Form; 6] =
            [EvenShare, EvenShare, EvenSum, UnevenShares, ShareAfter, ShareBefore];
        const SHIFTED: [Form; 5] = [Later, LaterWithinGap, BeyondGap, BetweenGaps, BetweenGaps];
        const MIXED: [Form; 3] = [BetweenSums, LaterWithinShare, NegativeShare];
        let nth = usize::from(first % 16);
        let both = RELATIVE.into_iter().chain(SHIFTED).chain(MIXED).nth(nth);
        WindowChoices {
            forms: both.map(|both| Forms {
                only_relative: RELATIVE[nth % 6],
                only_shifted: SHIFTED[nth % 5],
                both,
            }),
            has_replacement: first / 16 % 4 == 3,
            has_point_at_zero: first / 64 == 3,
            seed: u64::from(u32::from_le_bytes(bytes) >> 8),
        }
    }
}

/// An end's fixed part as a code with a sign, and its share as parts and a whole.
type Parts = (i128, (i64, u64));
const NO_SHARE: (i64, u64) = (0, 1);
const NO_LIMIT: Parts = (ENDLESS as i128, NO_SHARE);

impl WindowChoices {
    pub fn of_seed(seed: u64) -> WindowChoices {
        WindowChoices::from((seed as u32).to_le_bytes())
    }

    /// With any window, and one time in four with replacement.
    pub fn applied_to(self, instance: Instance) -> Instance {
        let windows = Domain { windows: true, relative: true, shifted: true, ..Domain::default() };
        self.applied_within(Domain { replace: self.has_replacement, ..windows }, instance)
    }

    /// With only what `domain` asks for.
    pub fn applied_within(self, domain: Domain, mut instance: Instance) -> Instance {
        if instance.sides.iter().any(Vec::is_empty) {
            return instance;
        }
        let random = &mut Random::new(self.seed);
        let form = self.forms.and_then(|forms| match (domain.relative, domain.shifted) {
            (true, true) => Some(forms.both),
            (true, false) => Some(forms.only_relative),
            (false, true) => Some(forms.only_shifted),
            (false, false) => None,
        });
        if let Some(form) = form.filter(|_| domain.windows) {
            if self.has_point_at_zero {
                put_a_point_at_zero(&mut instance, random);
            }
            let ends = form.ends(&instance, random);
            set_window(&mut instance, ends);
            if random.below(2) == 0 {
                instance.turn_window();
            }
            for _ in 0..random.below(1 + instance.side(Side::T).len().min(MOST_MOVED)) {
                move_to_an_edge(&mut instance, domain.distinct, random);
            }
            instance.bring_into_range();
        }
        if domain.replace {
            allow_replacement(&mut instance, random);
        }
        fit(&mut instance, random.below(8) != 0, random.below(8) as u8);
        instance
    }
}

impl Form {
    /// *Before* and *after*.
    fn ends(self, instance: &Instance, random: &mut Random) -> [Parts; 2] {
        let mut gaps = [(); 2].map(|()| i128::from(gap(instance, random)));
        gaps.sort_unstable();
        let [short, long] = gaps;
        let [share, other] = [(); 2].map(|()| share(instance, random));
        match self {
            Form::EvenShare => [(0, share); 2],
            Form::EvenSum => [(short, share); 2],
            Form::UnevenShares => [(0, share), (short, other)],
            Form::ShareAfter => [(short, NO_SHARE), (0, share)],
            Form::ShareBefore => [(0, share), NO_LIMIT],
            Form::Later => [(-1, NO_SHARE), NO_LIMIT],
            Form::LaterWithinGap => [(-1, NO_SHARE), (long.max(1), NO_SHARE)],
            Form::BeyondGap => [(-short, NO_SHARE), NO_LIMIT],
            Form::BetweenGaps => [(-short, NO_SHARE), (long, NO_SHARE)],
            Form::BetweenSums => [(-short, share), (long, other)],
            Form::LaterWithinShare => [(-1, NO_SHARE), (0, share)],
            Form::NegativeShare => [(short, (-share.0, share.1)), (long, (2 * share.0, share.1))],
        }
    }
}

fn set_window(instance: &mut Instance, ends: [Parts; 2]) {
    let terms = &mut instance.terms;
    terms.reach = Reach::ENDLESS;
    for (end, (fixed, (parts, whole))) in [End::Before, End::After].into_iter().zip(ends) {
        *end.of(terms) = fixed.unsigned_abs() as u64;
        end.shape(terms).is_negative = fixed < 0;
        end.set_share(terms, parts, whole).expect("these shares are decimals");
    }
    instance.mend_window();
}

fn any_index(instance: &Instance, side: Side, random: &mut Random) -> usize {
    random.below(instance.side(side).len())
}

/// The positions of some S, and of one of the few T that are next to it.
fn near_pair(instance: &Instance, random: &mut Random) -> [i64; 2] {
    let s = instance.side(Side::S)[any_index(instance, Side::S, random)].position;
    let mut in_t: Vec<i64> = instance.side(Side::T).iter().map(|it| it.position).collect();
    let nth = random.below(in_t.len().min(6));
    [s, *in_t.select_nth_unstable_by_key(nth, |&t| (t.abs_diff(s), t)).1]
}

/// The code of such a pair's length.
fn gap(instance: &Instance, random: &mut Random) -> u64 {
    let [s, t] = near_pair(instance, random);
    match instance.floats {
        true => (float_of(s) - float_of(t)).abs().min(f64::MAX).to_bits(),
        false => s.abs_diff(t),
    }
}

/// Mostly such a pair's length over its S, rounded up to one digit. Otherwise a round share.
fn share(instance: &Instance, random: &mut Random) -> (i64, u64) {
    let [s, t] = near_pair(instance, random);
    let ratio = match instance.floats {
        true => (float_of(s) - float_of(t)) / float_of(s),
        false => s.abs_diff(t) as f64 / s as f64,
    };
    let mut powers = (1..=MOST_PLACES).map(|places| 10_u64.pow(places));
    match powers.find(|&whole| ratio.abs() * whole as f64 >= 1.0) {
        Some(whole) if ratio.abs() <= 1.0 && random.below(4) != 0 => {
            ((ratio.abs() * whole as f64).ceil() as i64, whole)
        }
        _ => (ROUND_SHARES[random.below(ROUND_SHARES.len())], 100),
    }
}

/// Shifts all positions, unless one would overflow. The size of S turns at 0, so both signs matter.
fn put_a_point_at_zero(instance: &mut Instance, random: &mut Random) {
    let zero = near_pair(instance, random)[random.below(2)];
    let shifted = |position: i64| match instance.floats {
        true => {
            Some(float_of(position) - float_of(zero)).filter(|it| it.is_finite()).map(float_code)
        }
        false => position.checked_sub(zero),
    };
    let all: Option<Vec<i64>> = instance.points().map(|it| shifted(it.position)).collect();
    for (point, position) in instance.sides.iter_mut().flatten().zip(all.unwrap_or_default()) {
        point.position = position;
    }
}

/// Moves some T to the last position in the window of some S, or to the first beyond it.
fn move_to_an_edge(instance: &mut Instance, keeps_apart: bool, random: &mut Random) {
    let move_to = |instance: &mut Instance, side: Side, index: usize, position: i64| {
        if !keeps_apart || instance.points().all(|it| it.position != position) {
            instance.sides[side][index].position = position;
        }
    };
    let [s, t] = Side::BOTH.map(|side| any_index(instance, side, random));
    let end = End::BOTH[random.below(2)];
    // A share of a multiple of its whole is an integer, and so the edge is a position.
    let EndShape { whole, .. } = *end.shape(&mut instance.terms);
    let position = instance.side(Side::S)[s].position;
    if !instance.floats && position.unsigned_abs() >= whole {
        move_to(instance, Side::S, s, position - position % whole.cast_signed());
    }
    if let Some(edge) = edge(instance, end, instance.side(Side::S)[s].position) {
        move_to(instance, Side::T, t, edge[usize::from(random.below(3) == 0)]);
    }
}

/// The last position within this end for an S at `s`, and the next, if there are both.
fn edge(instance: &Instance, end: End, s: i64) -> Option<[i64; 2]> {
    let highest = if instance.floats { float_code(f64::MAX) } else { i64::MAX };
    let [mut within, mut beyond] = match end {
        End::Before => [highest, !highest],
        End::After => [!highest, highest],
    };
    if !instance.is_within(end, s, within) || instance.is_within(end, s, beyond) {
        return None;
    }
    while within.abs_diff(beyond) > 1 {
        let middle = within.midpoint(beyond);
        *(if instance.is_within(end, s, middle) { &mut within } else { &mut beyond }) = middle;
    }
    Some([within, beyond])
}

/// Each S asks for up to four partners, and half of the time all ask alike.
fn allow_replacement(instance: &mut Instance, random: &mut Random) {
    instance.terms.pair_count = None;
    let shared = (random.below(2) == 0).then(|| 1 + random.below(4));
    for point in &mut instance.sides[Side::S] {
        let (demand, spare) = shared.map_or_else(|| (random.below(5), random.below(2)), |k| (k, 0));
        point.bounds = Bounds { demand: demand as u32, capacity: (demand + spare) as u32 };
    }
    // Coincident points with these two capacities are not identical, though neither binds.
    let (enough, kinds) = (instance.side(Side::S).len() as u32, 1 + random.below(2));
    for point in &mut instance.sides[Side::T] {
        point.bounds = Bounds { demand: 0, capacity: [UNLIMITED, enough][random.below(kinds)] };
    }
}
