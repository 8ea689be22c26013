//! How the sides overlap in the score: mirrored histograms, before matching and after.

use super::axis::{Axis, INNER_WIDTH, LEFT};
use super::svg::{COLOURS, GREY, Svg};
use crate::Side;
use crate::study::design::sides::{Measure, Sides, with_sides};
use crate::study::distance::brief;
use crate::study::run::solution::Solution;

const WIDTH: f64 = 900.0;
const HEADING_HEIGHT: f64 = 40.0;
const TALLEST_BAR: f64 = 90.0;
const PANEL_HEIGHT: f64 = 2.0 * TALLEST_BAR + 44.0;
const AXIS: f64 = HEADING_HEIGHT + 2.0 * PANEL_HEIGHT;

/// Each bin's share of a side's weight, for S and for T.
type Histograms = [Vec<f64>; 2];

impl Solution<'_> {
    /// Draws the positions of all strata together as SVG, with `title` on the axis. Before matching
    /// each point weighs 1, and after it has these `weights`.
    pub(crate) fn overlap_plot(&self, title: &str, weights: &[Vec<f64>; 2]) -> String {
        let mut svg = Svg::new(WIDTH, AXIS + 56.0);
        let heading = "Overlap: the share of each side, with S above and T below";
        svg.text([LEFT, 26.0], r#"font-size="16""#, heading);
        with_sides!(self.plan.sides(), |sides| {
            let axis = Axis::holding(sides, sides.all());
            let before = histograms(sides, &axis, |_, _| 1.0);
            let after = histograms(sides, &axis, |side, index| weights[side][index]);
            // One scale serves all four, so that any two bars can be compared.
            let tallest = before.iter().chain(&after).flatten().copied().fold(0.0, f64::max);
            draw_panel("before matching", &before, tallest, HEADING_HEIGHT, &mut svg);
            draw_panel("after matching", &after, tallest, HEADING_HEIGHT + PANEL_HEIGHT, &mut svg);
            axis.draw(AXIS, title, self.study.timeline, &mut svg);
        });
        svg.finish()
    }
}

fn histograms<P: Measure>(
    sides: Sides<'_, P>,
    axis: &Axis<'_, P>,
    weight: impl Fn(Side, usize) -> f64,
) -> Histograms {
    let bins = sides.all().count().isqrt().clamp(10, 50);
    Side::BOTH.map(|side| {
        let mut sums = vec![0.0; bins];
        for (index, &position) in sides.positions(side).iter().enumerate() {
            sums[axis.bin(position, bins)] += weight(side, index);
        }
        let total: f64 = sums.iter().sum();
        sums.into_iter().map(|sum| if sum > 0.0 { sum / total } else { 0.0 }).collect()
    })
}

fn draw_panel(caption: &str, shares: &Histograms, tallest: f64, top: f64, svg: &mut Svg) {
    let middle = top + 28.0 + TALLEST_BAR;
    svg.text([LEFT, top + 18.0], r#"font-weight="bold""#, caption);
    for side in Side::BOTH {
        let y = |height: f64| middle + [-height, height][side];
        // A bin with any weight at all stays visible, for the tails are where overlap fails.
        let height =
            |&share: &f64| if share > 0.0 { (TALLEST_BAR * share / tallest).max(1.5) } else { 0.0 };
        let (fill, width) =
            (format!(r#"fill="{}""#, COLOURS[side]), INNER_WIDTH / shares[side].len() as f64);
        svg.bars([LEFT, middle], width, shares[side].iter().map(height).map(y), &fill);

        let style = format!(r#"{fill} font-size="16""#);
        svg.text([14.0, y(TALLEST_BAR / 2.0) + 5.0], &style, &side.to_string());
        let edge = y(TALLEST_BAR);
        svg.line([[LEFT, edge], [LEFT + INNER_WIDTH, edge]], r##"stroke="#e4e4e4""##);
        let style = format!(r#"text-anchor="end" font-size="11" fill="{GREY}""#);
        svg.text([LEFT - 4.0, edge + 4.0], &style, &format!("{}%", brief(100.0 * tallest)));
    }
    svg.line([[LEFT, middle], [LEFT + INNER_WIDTH, middle]], r#"stroke="black""#);
}
