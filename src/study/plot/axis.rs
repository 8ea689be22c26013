//! Where a position lies on the page, and the ticks that say so.

use super::svg::{Svg, shortened};
use crate::study::digits::shortest;
use crate::study::sides::{Measure, Sides};

pub(super) const LEFT: f64 = 70.0;
pub(super) const INNER_WIDTH: f64 = 790.0;
const TOP: f64 = 345.0;

pub(super) struct Axis<'a, P> {
    sides: Sides<'a, P>,
    lowest: P,
    /// Halved, so that it cannot overflow.
    half_span: f64,
}

impl<'a, P: Measure> Axis<'a, P> {
    pub fn holding(sides: Sides<'a, P>) -> Self {
        let (lowest, half_span) = sides.extent();
        Axis { sides, lowest, half_span }
    }

    /// From 0 at the lowest position to 1 at the highest.
    pub fn fraction(&self, position: P) -> f64 {
        if self.half_span > 0.0 { position.half_offset(self.lowest) / self.half_span } else { 0.5 }
    }

    pub fn x(&self, position: P) -> f64 {
        LEFT + INNER_WIDTH * self.fraction(position)
    }

    pub fn draw(&self, name: &str, svg: &mut Svg) {
        svg.line([[LEFT, TOP], [LEFT + INNER_WIDTH, TOP]], r#"stroke="black""#);
        let (is_negative, size) = self.lowest.sign_and_size(self.sides.origin);
        let origin = format!("{}{}", if is_negative { "-" } else { "" }, self.sides.in_units(size));
        let half_span = self.half_span * 10_f64.powi(self.sides.exponent.into());
        let mut low: f64 = origin.parse().unwrap_or_default();
        let mut title = shortened(name, 60);
        // Timestamps differ only in their last digits, so those are counted from the first.
        if low.abs() > 1e5 * half_span {
            (low, title) = (0.0, format!("{title} \u{2212} {}", shortened(&origin, 40)));
        }
        let step = round_step(half_span / 4.0);
        for multiple in (0..12).map(|nth| (low / step).ceil() + f64::from(nth)) {
            let fraction = (multiple * step / 2.0 - low / 2.0) / half_span;
            if fraction <= 1.000_001 {
                let x = LEFT + INNER_WIDTH * fraction;
                // Ten digits drop the noise of the product, and adding 0 the sign of a zero.
                let value: f64 =
                    format!("{:.9e}", multiple * step + 0.0).parse().unwrap_or_default();
                svg.line([[x, TOP], [x, TOP + 5.0]], r#"stroke="black""#);
                svg.text([x, TOP + 20.0], r#"text-anchor="middle""#, &shortest(value));
            }
        }
        svg.text([LEFT + INNER_WIDTH / 2.0, TOP + 42.0], r#"text-anchor="middle""#, &title);
    }
}

/// The least of 1, 2 or 5 times a power of ten that is at least `rough`.
fn round_step(rough: f64) -> f64 {
    let power = 10_f64.powf(rough.log10().floor());
    [1.0, 2.0, 5.0]
        .into_iter()
        .map(|digit| digit * power)
        .find(|&step| step >= rough)
        .unwrap_or(10.0 * power)
}
