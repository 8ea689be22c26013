//! Floats are exact unless their exponents spread too far, and then the error is small.

use super::fault::{Fault, require};
use super::judge::Solver;
use crate::harness::instance::{Exact, Instance, float_of};
use crate::{Error, Matching};

/// The documented width of the grid.
pub(super) const EXACT_BITS: u32 = 124;

pub(super) fn floats(instance: &Instance) -> Result<(), Fault> {
    if !instance.floats {
        return in_tenths(instance, floats);
    }
    Solver::Sweeps.against_flow(instance)?;
    let columns = instance.columns::<f64>();
    let solved = columns.problem().solve();
    refuses_only_blur(instance, columns.problem().refusing_blur(true).solve(), &solved)?;

    let Ok(matching) = solved else { return Ok(()) };
    let must_round = bits_spanned(instance) > EXACT_BITS;
    // A finer grid may be exact again. Then the reference has held the pairs to the very optimum.
    require!(
        matching.error_bound().is_none() || must_round,
        BrokenPromise,
        "rounding is misreported"
    );

    if let Some(bound) = matching.error_bound() {
        let largest =
            instance.points().map(|point| float_of(point.position).abs()).fold(0.0, f64::max);
        let promised = largest / 2_f64.powi(EXACT_BITS as i32 - 4) * instance.len() as f64;
        require!(
            0.0 < bound && bound <= promised,
            BrokenPromise,
            "the error bound is loose",
            "{bound:e}"
        );
    }
    Ok(())
}

/// By default the library gives what it gives for a `case`, unless some pair of that is tiny beside the total,
/// and it names a point that lies about so far from another.
pub(super) fn refuses_only_blur(
    instance: &Instance,
    by_default: Result<Matching<f64>, Error>,
    case: &Result<Matching<f64>, Error>,
) -> Result<(), Fault> {
    let (Err(Error::FarValue { point }), Ok(matching)) = (&by_default, case) else {
        require!(
            by_default == *case,
            BrokenPromise,
            "a case is solved otherwise",
            "{by_default:?}"
        );
        return Ok(());
    };
    let pairs = Vec::from_iter(matching.pairs());
    let tiny = instance.aims(&pairs).cost >> 20;
    let has_tiny_pair = pairs.iter().any(|&(s, t)| instance.cost(s, t) <= tiny);
    require!(has_tiny_pair, BrokenPromise, "a far value is refused where a grid could serve");
    let mut others = 0..instance.side(point.side.other()).len();
    let is_far = others.any(|other| {
        let [s, t] = [[point.index, other], [other, point.index]][point.side];
        instance.cost(s, t) >= instance.longest() >> 20
    });
    require!(is_far, BrokenPromise, "the point that is called far is not", "{point}");
    Ok(())
}

/// For a target that must reach the code for floats, but not spend its time there.
pub(super) fn if_tiny(instance: &Instance) -> Result<(), Fault> {
    if instance.len() <= 3 { floats(instance) } else { Ok(()) }
}

/// Holds an integer instance to a property as floats.
pub(super) fn in_tenths(
    instance: &Instance,
    property: fn(&Instance) -> Result<(), Fault>,
) -> Result<(), Fault> {
    property(&instance.tenths())
        .map_err(|fault| Fault { answer: None, ..fault }.under("divided by 10.0"))
}

/// From the lowest bit that is set in any position or the penalty, to the highest in any position.
pub(super) fn bits_spanned(instance: &Instance) -> u32 {
    let used =
        instance.points().filter_map(|point| Exact::of_float(float_of(point.position)).bits());
    let penalty = instance.penalty_code().and_then(|code| Exact::of_length(instance, code).bits());
    let lowest = penalty.map_or(u32::MAX, |bits| bits.start);
    let all = used.reduce(|a, b| a.start.min(b.start)..a.end.max(b.end));
    all.map_or(0, |all| all.end - all.start.min(lowest))
}
