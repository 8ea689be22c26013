//! One stratum's part of the page: a lane for each side, with the pairs between and the unmatched
//! points outside.

use super::axis::{Axis, INNER_WIDTH, LEFT};
use super::svg::{COLOURS, GREY, Svg};
use crate::Side;
use crate::study::design::sides::{Measure, Sides};
use crate::study::design::timeline::Timeline;
use crate::study::run::strata::{Partition, Stratum};

pub(super) const HEIGHT: f64 = 420.0;
/// From the panel's top.
const LANES: [f64; 2] = [150.0, 230.0];
const AXIS: f64 = 362.0;

pub(super) struct Panel<'a, P> {
    sides: Sides<'a, P>,
    partition: &'a Partition<'a>,
    stratum: &'a Stratum<'a>,
    is_matched: &'a [Vec<bool>; 2],
    pub axis: Axis<'a, P>,
    top: f64,
}

impl<'a, P: Measure> Panel<'a, P> {
    pub fn new(
        sides: Sides<'a, P>,
        partition: &'a Partition<'a>,
        stratum: &'a Stratum<'a>,
        is_matched: &'a [Vec<bool>; 2],
        top: f64,
    ) -> Self {
        let of_side =
            |side| partition.indices(stratum, side).map(move |it| sides.positions(side)[it]);
        let axis = Axis::holding(sides, Side::BOTH.into_iter().flat_map(of_side));
        Panel { sides, partition, stratum, is_matched, axis, top }
    }

    /// The indices of a side's points that are matched, or else of those that are not.
    pub fn points(&self, side: Side, matched: bool) -> impl Iterator<Item = usize> {
        let all = self.partition.indices(self.stratum, side);
        all.filter(move |&index| self.is_matched[side][index] == matched)
    }

    pub fn position(&self, side: Side, index: usize) -> P {
        self.sides.positions(side)[index]
    }

    /// The height that lies `outward` from a side's lane, away from the pairs.
    pub fn y(&self, side: Side, outward: f64) -> f64 {
        self.top + LANES[side] + [-outward, outward][side]
    }

    pub fn draw_pair(&self, pair: [u32; 2], svg: &mut Svg) {
        let end =
            |side: Side| [self.axis.x(self.position(side, pair[side] as usize)), self.y(side, 0.0)];
        svg.line(Side::BOTH.map(end), r##"stroke="#444" stroke-opacity="0.55""##);
    }

    /// The line that a side's matched points stand on, or else its unmatched ones, with its name.
    pub fn draw_lane(&self, side: Side, matched: bool, outward: f64, svg: &mut Svg) {
        let (y, colour) = (self.y(side, outward), COLOURS[side]);
        svg.line([[LEFT, y], [LEFT + INNER_WIDTH, y]], r##"stroke="#ccc""##);
        let (name, size) =
            if matched { (side.to_string(), 16) } else { ("unmatched".to_owned(), 11) };
        svg.text([14.0, y + 4.0], &format!(r#"fill="{colour}" font-size="{size}""#), &name);
    }

    pub fn caption(&self, label: &str, [drawn, pairs]: [usize; 2], svg: &mut Svg) {
        let y = self.top + 16.0;
        if !label.is_empty() {
            svg.text(
                [LEFT, y],
                r#"font-weight="bold""#,
                &format!("{label}: {}", pairs_text(pairs)),
            );
        }
        if drawn < pairs {
            let style = format!(r#"text-anchor="end" fill="{GREY}""#);
            let text = format!("{} drawn, one or more for each bar", pairs_text(drawn));
            svg.text([LEFT + INNER_WIDTH, y], &style, &text);
        }
    }

    pub fn draw_axis(&self, title: &str, timeline: Option<Timeline>, svg: &mut Svg) {
        self.axis.draw(self.top + AXIS, title, timeline, svg);
    }
}

pub(super) fn pairs_text(pairs: usize) -> String {
    format!("{pairs} pair{}", if pairs == 1 { "" } else { "s" })
}
