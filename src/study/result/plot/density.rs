//! A large stratum, as histograms and a sample of its pairs.

use super::axis::{INNER_WIDTH, LEFT};
use super::panel::Panel;
use super::svg::{COLOURS, GREY, Svg};
use crate::Side;
use crate::study::design::sides::Measure;

const BINS: usize = 150;
const TALLEST_BAR: f64 = 52.0;
/// How far outside its side's lane that of the unmatched points lies.
const UNMATCHED_LANE: f64 = 68.0;

/// Returns how many pairs it has drawn.
pub(super) fn draw<P: Measure>(panel: &Panel<'_, P>, [s, t]: [&[u32]; 2], svg: &mut Svg) -> usize {
    // Every nth pair would come from where pairs are dense, and leave the rest looking unmatched.
    let (mut has_line, mut drawn) = ([[false; BINS]; 2], 0);
    for pair in s.iter().zip(t).map(|(&s, &t)| [s, t]) {
        let had_line = Side::BOTH.map(|side| {
            std::mem::replace(&mut has_line[side][bin(panel, side, pair[side] as usize)], true)
        });
        if had_line != [true; 2] {
            panel.draw_pair(pair, svg);
            drawn += 1;
        }
    }
    for side in Side::BOTH {
        histogram(panel, side, true, svg);
        histogram(panel, side, false, svg);
    }
    drawn
}

fn bin<P: Measure>(panel: &Panel<'_, P>, side: Side, index: usize) -> usize {
    panel.axis.bin(panel.position(side, index), BINS)
}

/// Each has its own scale, or a few matched points would vanish beside many unmatched ones.
fn histogram<P: Measure>(panel: &Panel<'_, P>, side: Side, matched: bool, svg: &mut Svg) {
    let mut counts = [0_u32; BINS];
    panel.points(side, matched).for_each(|index| counts[bin(panel, side, index)] += 1);
    let tallest = counts.into_iter().fold(0, u32::max);
    let (base, opacity) = if matched { (0.0, 0.85) } else { (UNMATCHED_LANE, 0.4) };
    if matched || tallest > 0 {
        panel.draw_lane(side, matched, base, svg);
    }
    if tallest == 0 {
        return;
    }
    let tip = |count: u32| {
        // A bin with any point at all stays visible.
        let least = if count > 0 { 2.0 } else { 0.0 };
        panel.y(side, base + (TALLEST_BAR * f64::from(count) / f64::from(tallest)).max(least))
    };
    let style = format!(r#"fill="{}" fill-opacity="{opacity}""#, COLOURS[side]);
    let (start, width) = ([LEFT, panel.y(side, base)], INNER_WIDTH / BINS as f64);
    svg.bars(start, width, counts.into_iter().map(tip), &style);
    let style = format!(r#"text-anchor="end" font-size="11" fill="{GREY}""#);
    svg.text([LEFT - 4.0, tip(tallest) + 4.0], &style, &tallest.to_string());
}
