//! For each kind of cost, the least that it can be in a box, less the rise of a plane from the box's centre.

use super::geometry::LANES;
use crate::model::network::{Curve, Scalar};

pub(super) type Lanes = [f64; LANES];

/// A cost is at least the first plus the second times the root of its sum. It matters only for arcs.
pub(super) type Tangent = [f64; 2];

/// The boxes and planes of some nodes in one column.
#[derive(Clone, Copy, Default)]
pub(super) struct Extent {
    pub centres: Lanes,
    pub half_widths: Lanes,
    pub slopes: Lanes,
}

/// From a place to several boxes, with an extent for every column.
#[inline]
pub(super) fn least_above_slopes(
    curve: Curve,
    extents: &[Extent],
    from: &[f64],
) -> (Lanes, Tangent) {
    let least = match curve {
        // No slope is steeper than the cost, so the nearest spot is the best.
        Curve::Sizes => by_column(extents, from, |own, half, slope| {
            let nearest = own.lesser(half).greater(-half);
            (nearest - own).abs() - slope * nearest
        }),
        Curve::Squares => by_column(extents, from, |own, half, slope| {
            let best = (own + 0.5 * slope).lesser(half).greater(-half);
            (best - own) * (best - own) - slope * best
        }),
        Curve::Root => least_roots(extents.iter().zip(from)),
        Curve::Arc(diameter) => return least_arcs(diameter, extents, from),
    };
    (least, [0.0, 1.0])
}

/// Adds up a `term` of the place as seen from the centre, the half width and the slope.
#[inline]
pub(super) fn by_column(
    extents: &[Extent],
    from: &[f64],
    term: impl Fn(f64, f64, f64) -> f64,
) -> Lanes {
    let terms = extents.iter().zip(from).map(|(it, own)| {
        std::array::from_fn(|lane| {
            term(own - it.centres[lane], it.half_widths[lane], it.slopes[lane])
        })
    });
    terms.fold([0.0; LANES], add)
}

#[inline]
pub(super) fn add(a: Lanes, b: Lanes) -> Lanes {
    std::array::from_fn(|lane| a[lane] + b[lane])
}

/// The distance to each centre. None is 0.
#[inline]
fn chords<'a>(extents: impl Iterator<Item = (&'a Extent, &'a f64)>) -> Lanes {
    let squares = extents.map(|(it, own)| it.centres.map(|centre| (centre - own) * (centre - own)));
    squares.fold([f64::MIN_POSITIVE; LANES], add).map(f64::sqrt)
}

/// The least, in each box, of the Euclidean distance less the plane's rise from the centre.
///
/// A distance is at least its part along any one direction, which makes that a linear problem. The best
/// direction is about that to the spot of the box which is nearest to straight up the slope.
#[inline]
fn least_roots<'a>(extents: impl Iterator<Item = (&'a Extent, &'a f64)> + Clone) -> Lanes {
    let reach = chords(extents.clone());
    let way = |it: &Extent, own: f64| -> Lanes {
        std::array::from_fn(|lane| {
            let (own, half) = (own - it.centres[lane], it.half_widths[lane]);
            (own + reach[lane] * it.slopes[lane]).lesser(half).greater(-half) - own
        })
    };
    let squares = extents.clone().map(|(it, &own)| way(it, own).map(|it| it * it));
    let shrink = squares.fold([f64::MIN_POSITIVE; LANES], add).map(|it| 1.0 / it.sqrt());
    let terms = extents.map(|(it, &own)| {
        let way = way(it, own);
        std::array::from_fn(|lane| {
            let direction = way[lane] * shrink[lane];
            direction * (it.centres[lane] - own)
                - (direction - it.slopes[lane]).abs() * it.half_widths[lane]
        })
    });
    terms.fold([0.0; LANES], add)
}

fn least_arcs(diameter: f64, extents: &[Extent], from: &[f64]) -> (Lanes, Tangent) {
    let mut tilted = [Extent::default(); 3];
    tilted.copy_from_slice(extents);
    let chords = chords(tilted.iter().zip(from));
    // An arc grows ever faster with its chord, and so lies above any tangent.
    let chord = chords[0].lesser(0.9 * diameter);
    let gain = 1.0 / (1.0 - (chord / diameter).powi(2)).sqrt();
    let tangent = [Curve::Arc(diameter).cost(chord * chord) - gain * chord, gain];
    // The points lie in a thin shell. So a plane may tilt outward to suit the bidder, at little loss.
    let (mut outward, mut shell, mut widths) =
        ([0.0; LANES], [-0.25 * diameter * diameter; LANES], [0.0; LANES]);
    for (it, &own) in tilted.iter().zip(from) {
        for lane in 0..LANES {
            let centre = it.centres[lane];
            outward[lane] += (gain * (centre - own) / chords[lane] - it.slopes[lane]) * centre;
            shell[lane] += centre * centre;
            widths[lane] += it.half_widths[lane] * it.half_widths[lane];
        }
    }
    let outward = outward.map(|it| it * (4.0 / (diameter * diameter)));
    for it in &mut tilted {
        it.slopes = std::array::from_fn(|lane| {
            (it.slopes[lane] + outward[lane] * it.centres[lane]) * gain.recip()
        });
    }
    let roots = least_roots(tilted.iter().zip(from));
    let loss = |lane: usize| 0.5 * outward[lane].abs() * (shell[lane].abs() + widths[lane]);
    (std::array::from_fn(|lane| tangent[0] + gain * roots[lane] - loss(lane)), tangent)
}
