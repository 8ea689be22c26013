//! A small stratum, point by point. Points that coincide share a dot, which says how many they are.

use super::panel::Panel;
use super::svg::{COLOURS, Svg, distinguishing, with_both_ends};
use crate::study::design::sides::Measure;
use crate::{PointId, Side};

const MOST_LABELS: usize = 40;
/// How far outside its side's lane that of the unmatched points lies.
const UNMATCHED_LANE: f64 = 20.0;

/// The points of one lane at one position.
struct Dot {
    x: f64,
    names: Vec<String>,
    is_matched: bool,
}

/// Returns how many pairs it has drawn, which is all.
pub(super) fn draw<P: Measure>(
    panel: &Panel<'_, P>,
    [s, t]: [&[u32]; 2],
    name: &dyn Fn(PointId) -> String,
    svg: &mut Svg,
) -> usize {
    s.iter().zip(t).for_each(|(&s, &t)| panel.draw_pair([s, t], svg));
    for side in Side::BOTH {
        let [matched, unmatched] = [true, false].map(|matched| gather(panel, side, matched, name));
        let outermost = if unmatched.is_empty() { 0.0 } else { UNMATCHED_LANE };
        panel.draw_lane(side, true, 0.0, svg);
        if !unmatched.is_empty() {
            panel.draw_lane(side, false, UNMATCHED_LANE, svg);
        }
        let dots: Vec<Dot> = matched.into_iter().chain(unmatched).collect();
        for dot in &dots {
            dot.draw(side, panel.y(side, if dot.is_matched { 0.0 } else { UNMATCHED_LANE }), svg);
        }
        if dots.len() <= MOST_LABELS {
            label(&dots, side, panel.y(side, outermost + 12.0), svg);
        }
    }
    s.len()
}

fn gather<P: Measure>(
    panel: &Panel<'_, P>,
    side: Side,
    is_matched: bool,
    name: &dyn Fn(PointId) -> String,
) -> Vec<Dot> {
    let position = |&index: &usize| panel.position(side, index);
    let mut points: Vec<usize> = panel.points(side, is_matched).collect();
    points.sort_by(|a, b| position(a).partial_cmp(&position(b)).expect("positions are finite"));
    let dot = |together: &[usize]| Dot {
        x: panel.axis.x(position(&together[0])),
        names: together.iter().map(|&index| name(PointId { side, index })).collect(),
        is_matched,
    };
    points.chunk_by(|a, b| position(a) == position(b)).map(dot).collect()
}

impl Dot {
    fn draw(&self, side: Side, y: f64, svg: &mut Svg) {
        let (colour, count) = (COLOURS[side], self.names.len());
        let [fill, ink] = if self.is_matched { [colour, "white"] } else { ["white", colour] };
        let radius = match count {
            1 => 4.0,
            2..100 => 7.0,
            _ => 9.5,
        };
        let style = format!(r#"fill="{fill}" stroke="{colour}""#);
        svg.dot([self.x, y], radius, &style, &with_both_ends(&self.names.join(", "), 80));
        if count > 1 {
            let style =
                format!(r#"fill="{ink}" font-size="9" text-anchor="middle" pointer-events="none""#);
            svg.text([self.x, y + 3.0], &style, &count.to_string());
        }
    }
}

/// Names each single point that has room for it.
fn label(dots: &[Dot], side: Side, y: f64, svg: &mut Svg) {
    let singles = dots.iter().filter(|dot| dot.names.len() == 1);
    let names: Vec<String> = singles.clone().map(|dot| dot.names[0].clone()).collect();
    let mut taken: Vec<f64> = Vec::new();
    for (&Dot { x, is_matched, .. }, text) in singles.zip(distinguishing(&names, 11)) {
        if taken.iter().all(|other| (other - x).abs() > 11.0) {
            // Both lanes' names stand in one row, so their ink tells them apart.
            let (anchor, ink) =
                (["start", "end"][side], if is_matched { "black" } else { COLOURS[side] });
            let style = format!(
                r#"fill="{ink}" font-size="11" dy="4" text-anchor="{anchor}" transform="rotate(-90 {x:.1} {y})""#
            );
            svg.text([x, y], &style, &text);
            taken.push(x);
        }
    }
}
