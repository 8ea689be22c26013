//! S above, T below, and the pairs between them, as [`svg`] over an [`axis`] of numbers or a
//! [`calendar`].

mod axis;
mod calendar;
pub(super) mod svg;

use std::fmt::Display;

use self::axis::{Axis, INNER_WIDTH, LEFT};
use self::svg::{Svg, shortened};
use super::digits::brief;
use super::sides::{Measure, Sides, with_sides};
use super::solution::Solution;
use crate::{PointId, Side};

const WIDTH: f64 = 900.0;
const HEIGHT: f64 = 400.0;
/// The height of each side's line, and the direction away from the pairs.
const LANES: [f64; 2] = [140.0, 240.0];
const OUTWARD: [f64; 2] = [-1.0, 1.0];
/// Blue and vermilion, which stay distinct under colour blindness.
const COLOURS: [&str; 2] = ["#0072b2", "#d55e00"];

const MOST_DOTS: usize = 400;
const MOST_LABELS: usize = 40;
const MOST_LINES: usize = 200;
const BINS: usize = 158;
const TALLEST_BIN: f64 = 85.0;

impl Solution<'_> {
    /// Draws both sides and their pairs as SVG, with `title` on the axis and each point called what
    /// `name` calls it.
    ///
    /// A small study is drawn point by point. A large one is drawn as two densities and an even
    /// sample of its pairs, so the text does not grow with it.
    ///
    /// ```
    /// # use linematch::{Points, study::Study};
    /// let solution = Study::decimals(Points::new(&[0, 9]), Points::new(&[1, 7, 8]), -1).solve()?;
    /// let svg = solution.plot("score", |point| point);
    /// assert!(svg.starts_with("<svg") && svg.contains("3 pairs, total distance 0.4"));
    /// # Ok::<(), linematch::study::StudyError>(())
    /// ```
    pub fn plot<Name: Display>(&self, title: &str, name: impl Fn(PointId) -> Name) -> String {
        let name = |point| name(point).to_string();
        with_sides!(self.setting.sides(), |sides| Plot::new(self, sides, &name).draw(title))
    }
}

struct Plot<'a, P> {
    solution: &'a Solution<'a>,
    sides: Sides<'a, P>,
    name: &'a dyn Fn(PointId) -> String,
    is_matched: [Vec<bool>; 2],
    axis: Axis<'a, P>,
    svg: Svg,
}

impl<'a, P: Measure> Plot<'a, P> {
    fn new(
        solution: &'a Solution<'a>,
        sides: Sides<'a, P>,
        name: &'a dyn Fn(PointId) -> String,
    ) -> Self {
        let is_matched = solution.by_point(|_, _| [true; 2]);
        Plot {
            solution,
            sides,
            name,
            is_matched,
            axis: Axis::holding(sides),
            svg: Svg::new(WIDTH, HEIGHT),
        }
    }

    fn draw(mut self, title: &str) -> String {
        let is_small = self.is_matched.iter().map(Vec::len).sum::<usize>() <= MOST_DOTS;
        let pairs = self.solution.pairs().len();
        let stride = if is_small { 1 } else { pairs.div_ceil(MOST_LINES).max(1) };
        self.heading(stride);
        self.pairs(stride);
        for side in Side::BOTH {
            self.lane(side);
            if is_small { self.dots(side) } else { self.density(side) }
        }
        if self.is_matched.iter().flatten().any(|&matched| !matched) {
            self.svg.text([LEFT + INNER_WIDTH, 26.0], r#"text-anchor="end""#, "pale: unmatched");
        }
        self.axis.draw(title, self.solution.study.timeline, &mut self.svg);
        self.svg.finish()
    }

    fn heading(&mut self, stride: usize) {
        let (pairs, cost) = (self.solution.pairs().len(), self.solution.cost());
        let sample = if stride > 1 { format!(" (one in {stride} drawn)") } else { String::new() };
        let cost = match cost.to_string() {
            exact if exact.len() <= 12 => exact,
            _ => format!("about {}", brief(cost.to_f64())),
        };
        let unit =
            self.solution.study.timeline.map(|it| format!(" {}", it.unit())).unwrap_or_default();
        let heading = format!("{pairs} pairs{sample}, total distance {cost}{unit}");
        self.svg.text([LEFT, 26.0], r#"font-size="16""#, &heading);
    }

    fn pairs(&mut self, stride: usize) {
        for pair in self.solution.pairs().step_by(stride).map(<[usize; 2]>::from) {
            let end =
                |side: Side| [self.axis.x(self.sides.positions(side)[pair[side]]), LANES[side]];
            self.svg.line(Side::BOTH.map(end), r##"stroke="#444" stroke-opacity="0.55""##);
        }
    }

    fn lane(&mut self, side: Side) {
        let (lane, colour) = (LANES[side], COLOURS[side]);
        self.svg.line([[LEFT, lane], [LEFT + INNER_WIDTH, lane]], r##"stroke="#ccc""##);
        let style = format!(r#"fill="{colour}" font-size="16" font-weight="bold""#);
        self.svg.text([30.0, lane + 5.0], &style, &side.to_string());
    }

    fn dots(&mut self, side: Side) {
        let (lane, partition) = (LANES[side], &self.solution.partition);
        let has_labels = self.is_matched[side].len() <= MOST_LABELS;
        let mut labelled: Vec<f64> = Vec::new();
        for index in partition.strata.iter().flat_map(|stratum| partition.indices(stratum, side)) {
            let x = self.axis.x(self.sides.positions(side)[index]);
            let name = (self.name)(PointId { side, index });
            let opacity = if self.is_matched[side][index] { 0.9 } else { 0.25 };
            self.svg.dot([x, lane], &filled(side, opacity), &shortened(&name, 80));
            if has_labels && labelled.iter().all(|other| (other - x).abs() > 11.0) {
                let (y, anchor) = (lane + 10.0 * OUTWARD[side], ["start", "end"][side]);
                let style = format!(
                    r#"font-size="11" dy="4" text-anchor="{anchor}" transform="rotate(-90 {x:.1} {y})""#
                );
                self.svg.text([x, y], &style, &shortened(&name, 12));
                labelled.push(x);
            }
        }
    }

    /// A histogram of all points, pale, under one of those that are matched.
    fn density(&mut self, side: Side) {
        let (mut all, mut matched) = ([0_u32; BINS], [0_u32; BINS]);
        for (&position, &is_matched) in
            self.sides.positions(side).iter().zip(&self.is_matched[side])
        {
            let bin = ((self.axis.fraction(position) * BINS as f64) as usize).min(BINS - 1);
            all[bin] += 1;
            matched[bin] += u32::from(is_matched);
        }
        let (lane, outward, tallest) =
            (LANES[side], OUTWARD[side], all.into_iter().fold(1, u32::max));
        let tip = |count: u32| {
            // A bin with any point at all stays visible.
            let height = TALLEST_BIN * f64::from(count) / f64::from(tallest);
            lane + outward * height.max(count.min(1).into())
        };
        for (counts, opacity) in [(all, 0.25), (matched, 0.8)] {
            let (width, tips) = (INNER_WIDTH / BINS as f64, counts.into_iter().map(tip));
            self.svg.bars([LEFT, lane], width, tips, &filled(side, opacity));
        }
        let style = r##"text-anchor="end" font-size="11" fill="#555""##;
        self.svg.text(
            [LEFT - 4.0, lane + outward * TALLEST_BIN + 4.0],
            style,
            &tallest.to_string(),
        );
    }
}

fn filled(side: Side, opacity: f64) -> String {
    format!(r#"fill="{}" fill-opacity="{opacity}""#, COLOURS[side])
}
