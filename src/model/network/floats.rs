//! The space of several columns of floats, scaled so that no square that counts overflows or underflows.

use super::ruler::{Reading, Ruler, arc_over};
use super::space::{Column, Metric, Space, convert, extremes, grid_for};
use crate::Position;
use crate::exact::{Grid, NARROWED_BITS, exponent_of, times_power_of_two};

/// The longest pair that counts is scaled to about two to this power. Then its sum of squares cannot
/// overflow, and a square underflows only if it is far too small to count.
const SCALED_WIDTH: i32 = 480;
/// Floats from two to this power on lie so far apart that it only matters whether two are equal.
const SCALED_FAR: i32 = 600;

/// The longest pair may be scaled this much lower, and a step of its grid still has a square.
const SPARE_BITS: i32 = 880;

/// How columns of floats make a cost.
#[derive(Clone, Copy, Debug)]
pub(super) struct FloatCosts {
    pub metric: Metric,
    /// The greatest cost.
    pub radius: Option<f64>,
    /// If the points lie on a sphere with this diameter, a cost is the arc between them.
    pub sphere: Option<f64>,
    /// A rounded cost has at most this many bits.
    pub bits: u32,
}

impl FloatCosts {
    pub const LINE: FloatCosts = FloatCosts {
        metric: Metric::Manhattan,
        radius: None,
        sphere: None,
        bits: NARROWED_BITS as u32,
    };

    /// Its grid holds the diagonal of the box around all points.
    pub fn space<P: Position>(self, columns: &[Column<'_, P>]) -> Space<f64> {
        let ends = columns.iter().filter_map(|&column| extremes(column));
        let ends = Vec::from_iter(ends.map(|ends| ends.map(P::nearest_float)));
        let widest = ends.iter().map(|[lowest, highest]| highest - lowest).fold(0.0, f64::max);
        let scale = SCALED_WIDTH - exponent_of(widest);
        let columns = scaled(columns, scale);
        let widths = columns[0].iter().zip(&columns[1]).filter_map(|(s, t)| extremes([s, t]));
        let diagonal = self.ruler().sum(widths.map(|[lowest, highest]| highest - lowest));
        let grid = grid_for(self.finish(diagonal, scale), self.bits);
        let space = self.assemble(columns, scale, grid);
        Space { longest: space.ruler.most_cost(diagonal), ..space }
    }

    /// Its grid has this exponent, and it shortens the pairs that are too long for that.
    pub fn narrowed_space(self, columns: &[Column<'_, f64>], exponent: i32) -> Space<f64> {
        let scale_for = |exponent: i32| SCALED_WIDTH - exponent / self.power();
        let scale = scale_for(exponent + self.bits as i32);
        // A radius must not overflow either, so long as that leaves room for the grid.
        let of_radius = self.radius.map_or(scale, |radius| scale_for(exponent_of(radius)));
        let scale = of_radius.clamp(scale - SPARE_BITS, scale);
        let grid = Grid::of(exponent + self.power() * scale);
        self.assemble(scaled(columns, scale), scale, grid).shortened_at(self.bits)
    }

    /// A power of two changes no rounding, so the `scale` is taken out again through the grid.
    fn assemble(self, columns: [Vec<Vec<f64>>; 2], scale: i32, grid: Grid) -> Space<f64> {
        let (unscale, mut ruler) = (-self.power() * scale, self.ruler());
        ruler.reading = match (self.sphere, self.metric) {
            (Some(diameter), _) => Reading::Arc(grid, times_power_of_two(diameter, scale)),
            (None, Metric::Euclidean) => Reading::Root(grid),
            (None, Metric::Squared | Metric::Manhattan) => Reading::Rounded(grid),
        };
        let is_within = |sum: f64| {
            self.radius.is_none_or(|it| times_power_of_two(self.finish(sum, scale), unscale) <= it)
        };
        // Only a shortened pair could lie beyond such a radius, and no result keeps one of those.
        if !is_within(ruler.term(times_power_of_two(1.0, SCALED_WIDTH + 30))) {
            ruler.most_sum = greatest_float_where(is_within);
        }
        let grid = Grid::of(grid.exponent + unscale);
        Space { columns, ruler, longest: 0, shortened_from: i128::MAX, grid }
    }

    /// The cost between points that differ by so much in each column, with no square underflowing.
    pub fn between(self, differences: impl Iterator<Item = f64> + Clone) -> f64 {
        let plain = self.ruler().sum(differences.clone());
        // Scaling is slow, and changes nothing so far from both ends of the floats.
        if (1e-200..1e200).contains(&plain) {
            return self.finish(plain, 0);
        }
        let scale = -exponent_of(differences.clone().fold(0.0, |most, it| it.abs().max(most)));
        let sum = self.ruler().sum(differences.map(|it| times_power_of_two(it, scale)));
        times_power_of_two(self.finish(sum, scale), -self.power() * scale)
    }

    fn ruler(self) -> Ruler<f64> {
        Ruler::new(self.metric != Metric::Manhattan, Reading::Exact)
    }

    /// A cost grows as this power of a length.
    fn power(self) -> i32 {
        if self.metric == Metric::Squared { 2 } else { 1 }
    }

    fn finish(self, sum: f64, scale: i32) -> f64 {
        match (self.sphere, self.metric) {
            (Some(diameter), _) => arc_over(sum.sqrt(), times_power_of_two(diameter, scale)),
            (None, Metric::Euclidean) => sum.sqrt(),
            (None, Metric::Squared | Metric::Manhattan) => sum,
        }
    }
}

/// The columns times 2^`scale`. Values that could overflow keep only their order.
fn scaled<P: Position>(columns: &[Column<'_, P>], scale: i32) -> [Vec<Vec<f64>>; 2] {
    let least_far = times_power_of_two(1.0, SCALED_FAR - scale);
    let sizes = columns.iter().flatten().copied().flatten().map(|it| it.nearest_float().abs());
    let mut far = Vec::from_iter(sizes.filter(|&size| size >= least_far));
    far.sort_unstable_by(f64::total_cmp);
    convert(columns, |_, value| match value.nearest_float() {
        // Adding 0.0 makes −0.0 positive, so that equal values split a tree alike.
        near if near.abs() < least_far => times_power_of_two(near, scale) + 0.0,
        value => {
            let rank = 1 + far.partition_point(|&size| size < value.abs());
            times_power_of_two(rank as f64, SCALED_FAR).copysign(value)
        }
    })
}

/// `holds` is true of 0, and false of infinity and of all above a float of which it is false.
fn greatest_float_where(holds: impl Fn(f64) -> bool) -> f64 {
    // Floats that are not negative are in the order of their bits.
    let (mut yes, mut no) = (0, f64::INFINITY.to_bits());
    while no - yes > 1 {
        let middle = yes.midpoint(no);
        *(if holds(f64::from_bits(middle)) { &mut yes } else { &mut no }) = middle;
    }
    f64::from_bits(yes)
}
