//! `--plot`: S above, T below, and the pairs between them, as SVG.
//!
//! A small matching is drawn point by point. A large one is drawn as two densities and an even
//! sample of its pairs, so the file's size does not grow with it.

use std::io::{self, Write};

use super::summary::brief;
use crate::Side;
use crate::cli::solution::{Solution, Study};
use crate::table::{Measure, float_text};

const WIDTH: f64 = 900.0;
const HEIGHT: f64 = 400.0;
const LEFT: f64 = 70.0;
const INNER_WIDTH: f64 = 790.0;
/// The height of each side's line, and the direction away from the pairs.
const LANES: [f64; 2] = [140.0, 240.0];
const OUTWARD: [f64; 2] = [-1.0, 1.0];
const AXIS: f64 = 345.0;
/// Blue and vermilion, which stay distinct under colour blindness.
const COLOURS: [&str; 2] = ["#0072b2", "#d55e00"];

const MOST_DOTS: usize = 400;
const MOST_LABELS: usize = 40;
const MOST_LINES: usize = 200;
const BINS: usize = 158;
const TALLEST_BIN: f64 = 85.0;

struct Plot<'a, P: Measure> {
    study: Study<'a, P>,
    lowest: P,
    /// Halved, so that it cannot overflow.
    half_span: f64,
    output: &'a mut dyn Write,
}

pub(in crate::cli) fn write<P: Measure>(
    solution: &Solution<'_, P>,
    axis: &str,
    output: &mut dyn Write,
) -> io::Result<()> {
    let study = solution.study;
    let all = study.positions.iter().flatten().copied();
    let lowest = all.clone().reduce(|a, b| if b < a { b } else { a }).unwrap_or_default();
    let half_span = all.clone().map(|position| position.half_offset(lowest)).fold(0.0, f64::max);
    let mut plot = Plot { study, lowest, half_span, output };

    writeln!(
        plot.output,
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{HEIGHT}" viewBox="0 0 {WIDTH} {HEIGHT}" font-family="sans-serif" font-size="13">"#
    )?;
    writeln!(plot.output, r#"<rect width="100%" height="100%" fill="white"/>"#)?;
    let (pairs, is_small) = (solution.pair_count(), all.count() <= MOST_DOTS);
    let stride = if is_small { 1 } else { pairs.div_ceil(MOST_LINES).max(1) };
    let sample = if stride > 1 { format!(" (one in {stride} drawn)") } else { String::new() };
    let cost = match study.text(solution.cost()) {
        exact if exact.len() <= 12 => exact,
        _ => format!("about {}", brief(study.approximate(solution.cost()))),
    };
    plot.text(
        [LEFT, 26.0],
        r#"font-size="16""#,
        &format!("{pairs} pairs{sample}, total distance {cost}"),
    )?;

    let mut is_matched = study.positions.each_ref().map(|side| vec![false; side.len()]);
    for (nth, [s, t]) in solution.pairs().enumerate() {
        (is_matched[0][s], is_matched[1][t]) = (true, true);
        if nth % stride == 0 {
            let ends = [
                [plot.x(study.positions[0][s]), LANES[0]],
                [plot.x(study.positions[1][t]), LANES[1]],
            ];
            plot.line(ends, r##"stroke="#444" stroke-opacity="0.55""##)?;
        }
    }
    for (side, is_matched) in Side::BOTH.into_iter().zip(&is_matched) {
        let (lane, colour) = (LANES[side as usize], COLOURS[side as usize]);
        plot.line([[LEFT, lane], [LEFT + INNER_WIDTH, lane]], r##"stroke="#ccc""##)?;
        plot.text(
            [30.0, lane + 5.0],
            &format!(r#"fill="{colour}" font-size="16" font-weight="bold""#),
            &side.to_string(),
        )?;
        if is_small { plot.dots(side, is_matched) } else { plot.density(side, is_matched) }?;
    }
    if is_matched.iter().flatten().any(|&matched| !matched) {
        plot.text([LEFT + INNER_WIDTH, 26.0], r#"text-anchor="end""#, "pale: unmatched")?;
    }
    plot.axis(axis)?;
    writeln!(plot.output, "</svg>")
}

impl<P: Measure> Plot<'_, P> {
    /// From 0 at the lowest position to 1 at the highest.
    fn fraction(&self, position: P) -> f64 {
        if self.half_span > 0.0 { position.half_offset(self.lowest) / self.half_span } else { 0.5 }
    }

    fn x(&self, position: P) -> f64 {
        LEFT + INNER_WIDTH * self.fraction(position)
    }

    fn line(&mut self, [[x1, y1], [x2, y2]]: [[f64; 2]; 2], style: &str) -> io::Result<()> {
        writeln!(self.output, r#"<line x1="{x1:.1}" y1="{y1}" x2="{x2:.1}" y2="{y2}" {style}/>"#)
    }

    fn text(&mut self, [x, y]: [f64; 2], style: &str, text: &str) -> io::Result<()> {
        writeln!(self.output, r#"<text x="{x:.1}" y="{y}" {style}>{}</text>"#, escaped(text))
    }

    fn dots(&mut self, side: Side, is_matched: &[bool]) -> io::Result<()> {
        let (lane, colour) = (LANES[side as usize], COLOURS[side as usize]);
        let mut labelled: Vec<f64> = Vec::new();
        for (point, &position) in self.study.positions[side as usize].iter().enumerate() {
            let (x, id) = (self.x(position), self.study.table.id(side, point));
            let opacity = if is_matched[point] { 0.9 } else { 0.25 };
            let title = escaped(&shortened(id, 80));
            writeln!(
                self.output,
                r#"<circle cx="{x:.1}" cy="{lane}" r="4" fill="{colour}" fill-opacity="{opacity}"><title>{title}</title></circle>"#
            )?;
            if is_matched.len() <= MOST_LABELS
                && labelled.iter().all(|other| (other - x).abs() > 11.0)
            {
                let y = lane + 10.0 * OUTWARD[side as usize];
                let anchor = if side == Side::S { "start" } else { "end" };
                let style = format!(
                    r#"font-size="11" dy="4" text-anchor="{anchor}" transform="rotate(-90 {x:.1} {y})""#
                );
                self.text([x, y], &style, &shortened(id, 12))?;
                labelled.push(x);
            }
        }
        Ok(())
    }

    /// A histogram of all points, pale, under one of those that are matched.
    fn density(&mut self, side: Side, is_matched: &[bool]) -> io::Result<()> {
        let (mut all, mut matched) = ([0_u32; BINS], [0_u32; BINS]);
        for (&position, &is_matched) in self.study.positions[side as usize].iter().zip(is_matched) {
            let bin = ((self.fraction(position) * BINS as f64) as usize).min(BINS - 1);
            all[bin] += 1;
            matched[bin] += u32::from(is_matched);
        }
        let (lane, colour, outward) =
            (LANES[side as usize], COLOURS[side as usize], OUTWARD[side as usize]);
        let tallest = all.into_iter().fold(1, u32::max);
        for (counts, opacity) in [(all, 0.25), (matched, 0.8)] {
            write!(
                self.output,
                r#"<path fill="{colour}" fill-opacity="{opacity}" d="M{LEFT} {lane}"#
            )?;
            for count in counts {
                // A bin with any point at all stays visible.
                let height =
                    (TALLEST_BIN * f64::from(count) / f64::from(tallest)).max(count.min(1).into());
                write!(
                    self.output,
                    "V{:.1}h{}",
                    lane + outward * height,
                    INNER_WIDTH / BINS as f64
                )?;
            }
            writeln!(self.output, r#"V{lane}z"/>"#)?;
        }
        let style = r##"text-anchor="end" font-size="11" fill="#555""##;
        self.text([LEFT - 4.0, lane + outward * TALLEST_BIN + 4.0], style, &tallest.to_string())
    }

    fn axis(&mut self, name: &str) -> io::Result<()> {
        self.line([[LEFT, AXIS], [LEFT + INNER_WIDTH, AXIS]], r#"stroke="black""#)?;
        let origin = self.lowest.text(self.study.unit);
        let half_span = self.half_span * 10_f64.powi(self.study.unit.exponent);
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
                let value: f64 =
                    format!("{:.9e}", multiple * step + 0.0).parse().unwrap_or_default();
                self.line([[x, AXIS], [x, AXIS + 5.0]], r#"stroke="black""#)?;
                self.text([x, AXIS + 20.0], r#"text-anchor="middle""#, &float_text(value))?;
            }
        }
        self.text([LEFT + INNER_WIDTH / 2.0, AXIS + 42.0], r#"text-anchor="middle""#, &title)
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

fn shortened(text: &str, most: usize) -> String {
    match text.char_indices().nth(most) {
        Some((cut, _)) => format!("{}\u{2026}", &text[..cut]),
        None => text.to_owned(),
    }
}

/// XML has no way to write most control characters, so they are replaced.
fn escaped(text: &str) -> String {
    let is_forbidden = |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}');
    let text = text.replace(is_forbidden, "\u{fffd}");
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
