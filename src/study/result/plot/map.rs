//! One stratum in two columns: the points as dots, and the pairs as lines between them.

use super::axis::{Axis, INNER_WIDTH, LEFT, Labels};
use super::panel::pairs_text;
use super::svg::{COLOURS, GREY, Svg, with_both_ends};
use crate::study::design::sides::with_sides;
use crate::study::design::variable::View;
use crate::study::run::strata::{Partition, Stratum};
use crate::{PointId, Side};

pub(super) const HEIGHT: f64 = 660.0;
/// From the panel's top.
const TOP: f64 = 40.0;
const INNER_HEIGHT: f64 = 540.0;
/// The axes stand this far off, so that no dot lies on one.
const MARGIN: f64 = 12.0;
/// Beyond so many pairs, or unmatched points of a side, an even sample is drawn.
const MOST_DRAWN: usize = 1500;

pub(super) struct Map<'a> {
    pub partition: &'a Partition<'a>,
    pub stratum: &'a Stratum<'a>,
    pub is_matched: &'a [Vec<bool>; 2],
    pub top: f64,
}

/// Where along an axis each point lies, from 0 to 1.
type Fractions<'a> = Box<dyn Fn(Side, usize) -> f64 + 'a>;

impl Map<'_> {
    /// `columns` are the name and the values of what runs across, and of what runs up.
    pub fn draw(
        &self,
        columns: [(&str, View<'_>); 2],
        [s, t]: [&[u32]; 2],
        name: &dyn Fn(PointId) -> String,
        svg: &mut Svg,
    ) {
        let [(across, (title, ticks)), (up, up_labels)] = columns.map(|it| self.scale(it));
        let place =
            |side, index| [LEFT + INNER_WIDTH * across(side, index), self.y(up(side, index))];
        let pairs = s.iter().zip(t).map(|(&s, &t)| [s as usize, t as usize]);
        let pairs = Vec::from_iter(pairs.step_by(s.len().div_ceil(MOST_DRAWN).max(1)));
        for pair in &pairs {
            svg.line(
                Side::BOTH.map(|side| place(side, pair[side])),
                r##"stroke="#444" stroke-opacity="0.55""##,
            );
        }

        let (radius, mut is_sample) =
            (if self.stratum.len() <= 400 { 4.0 } else { 2.0 }, pairs.len() < s.len());
        // The unmatched go underneath.
        for (is_matched, side) in
            [(false, Side::T), (false, Side::S), (true, Side::T), (true, Side::S)]
        {
            let mut points = match is_matched {
                true => Vec::from_iter(pairs.iter().map(|pair| pair[side])),
                false => self
                    .partition
                    .indices(self.stratum, side)
                    .filter(|&it| !self.is_matched[side][it])
                    .collect(),
            };
            points.sort_unstable();
            points.dedup();
            is_sample |= points.len() > MOST_DRAWN;
            let style = format!(
                r#"fill="{}" stroke="{}""#,
                if is_matched { COLOURS[side] } else { "none" },
                COLOURS[side]
            );
            for &index in points.iter().step_by(points.len().div_ceil(MOST_DRAWN).max(1)) {
                svg.dot(
                    place(side, index),
                    radius,
                    &style,
                    &with_both_ends(&name(PointId { side, index }), 80),
                );
            }
        }
        self.caption(s.len(), is_sample.then_some(pairs.len()), svg);
        svg.axis([LEFT, self.y(0.0) + MARGIN], INNER_WIDTH, &title, ticks);
        self.draw_upright_axis(up_labels, svg);
    }

    fn y(&self, fraction: f64) -> f64 {
        (10.0 * (self.top + TOP + INNER_HEIGHT * (1.0 - fraction))).round() / 10.0
    }

    fn scale<'v>(&self, (name, view): (&str, View<'v>)) -> (Fractions<'v>, Labels) {
        match view {
            View::Numbers(sides, timeline) => with_sides!(sides, |sides| {
                let of_side = |side| {
                    self.partition
                        .indices(self.stratum, side)
                        .map(move |it| sides.positions(side)[it])
                };
                let axis = Axis::holding(sides, Side::BOTH.into_iter().flat_map(of_side));
                let labels = axis.labels(name, timeline);
                (Box::new(move |side, index| axis.fraction(sides.positions(side)[index])), labels)
            }),
            View::Categories(labels, codes) => {
                let fraction = move |code: usize| (code as f64 + 0.5) / labels.len() as f64;
                let ticks = labels.iter().enumerate().step_by(labels.len().div_ceil(10).max(1));
                let ticks = ticks
                    .map(|(code, label)| (fraction(code), with_both_ends(label, 10)))
                    .collect();
                (
                    Box::new(move |side, index| fraction(codes[side][index] as usize)),
                    (with_both_ends(name, 60), ticks),
                )
            }
        }
    }

    fn draw_upright_axis(&self, (title, ticks): Labels, svg: &mut Svg) {
        let x = LEFT - MARGIN;
        svg.line([[x, self.y(0.0)], [x, self.y(1.0)]], r#"stroke="black""#);
        for (fraction, label) in ticks {
            let y = self.y(fraction);
            svg.line([[x - 5.0, y], [x, y]], r#"stroke="black""#);
            svg.text([x - 8.0, y], r#"text-anchor="end" dy="4""#, &label);
        }
        let middle = self.y(0.5);
        svg.text(
            [16.0, middle],
            &format!(r#"text-anchor="middle" transform="rotate(-90 16 {middle})""#),
            &title,
        );
    }

    fn caption(&self, pairs: usize, drawn: Option<usize>, svg: &mut Svg) {
        let (y, right) = (self.top + 16.0, LEFT + INNER_WIDTH);
        if !self.stratum.label.is_empty() {
            let text = format!("{}: {}", with_both_ends(self.stratum.label, 30), pairs_text(pairs));
            svg.text([LEFT, y], r#"font-weight="bold""#, &text);
        }
        let sample =
            drawn.map(|it| format!("a sample with {}; ", pairs_text(it))).unwrap_or_default();
        svg.text(
            [right - 44.0, y],
            &format!(r#"text-anchor="end" fill="{GREY}""#),
            &format!("{sample}hollow dots are unmatched"),
        );
        for side in Side::BOTH {
            let style = format!(r#"text-anchor="end" font-size="16" fill="{}""#, COLOURS[side]);
            svg.text([right - [20.0, 0.0][side], y], &style, &side.to_string());
        }
    }
}
