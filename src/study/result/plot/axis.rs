//! Where a position lies on the page, and the ticks that say so.

use super::svg::{Svg, with_both_ends};
use super::ticks::ticks;
use crate::study::calendar::{self, DAY, SECOND};
use crate::study::design::amount::Amount;
use crate::study::design::sides::{Measure, Sides, extent};
use crate::study::design::timeline::Timeline;
use crate::study::distance::{brief, shortest};

pub(super) const LEFT: f64 = 110.0;
pub(super) const INNER_WIDTH: f64 = 750.0;

/// The axis's title, and each tick's fraction of the way along with its label.
pub(super) type Labels = (String, Vec<(f64, String)>);

pub(super) struct Axis<'a, P> {
    sides: Sides<'a, P>,
    lowest: P,
    /// Halved, so that it cannot overflow.
    half_span: f64,
}

impl<'a, P: Measure> Axis<'a, P> {
    /// For some of the positions of `sides`.
    pub fn holding(sides: Sides<'a, P>, positions: impl Iterator<Item = P> + Clone) -> Self {
        let (lowest, half_span) = extent(positions);
        Axis { sides, lowest, half_span }
    }

    /// From 0 at the lowest position to 1 at the highest.
    pub fn fraction(&self, position: P) -> f64 {
        if self.half_span > 0.0 { position.half_offset(self.lowest) / self.half_span } else { 0.5 }
    }

    /// Which of some equal parts of the axis holds a position.
    pub fn bin(&self, position: P, bins: usize) -> usize {
        ((self.fraction(position) * bins as f64) as usize).min(bins - 1)
    }

    pub fn x(&self, position: P) -> f64 {
        LEFT + INNER_WIDTH * self.fraction(position)
    }

    pub fn draw(&self, y: f64, name: &str, timeline: Option<Timeline>, svg: &mut Svg) {
        let (title, ticks) = self.labels(name, timeline);
        svg.axis([LEFT, y], INNER_WIDTH, &title, ticks);
    }

    pub fn labels(&self, name: &str, timeline: Option<Timeline>) -> Labels {
        let name = with_both_ends(name, 60);
        let in_times = timeline.and_then(|timeline| self.in_times(&name, timeline));
        in_times.unwrap_or_else(|| self.in_numbers(name))
    }

    /// The lowest position in full, and half the span, both in the user's units.
    fn extent(&self) -> (String, f64) {
        let (is_negative, size) = self.lowest.sign_and_size(self.sides.origin);
        let origin = format!("{}{}", if is_negative { "-" } else { "" }, self.sides.in_units(size));
        (origin, self.half_span * 10_f64.powi(self.sides.exponent.into()))
    }

    fn in_numbers(&self, mut title: String) -> Labels {
        let (origin, half_span) = self.extent();
        let mut low: f64 = origin.parse().unwrap_or_default();
        if self.half_span == 0.0 {
            // All points lie in the middle, so any step will do for the ticks beside them.
            let step = if low == 0.0 { 1.0 } else { round_step(low.abs() / 10.0) };
            let beside = [(0.0, low - step), (1.0, low + step)].into_iter();
            let beside = beside.filter(|(_, at)| at.is_finite()).map(|(x, at)| (x, brief(at)));
            return (title, beside.chain([(0.5, with_both_ends(&origin, 40))]).collect());
        }
        // Timestamps differ only in their last digits, so those are counted from the first.
        if low.abs() > 1e5 * half_span {
            (low, title) = (0.0, format!("{title} \u{2212} {}", with_both_ends(&origin, 40)));
        }
        let step = round_step(half_span / 4.0);
        let tick = |nth: i32| {
            let at = ((low / step).ceil() + f64::from(nth)) * step;
            // Ten digits drop the noise of the product, and adding 0 the sign of a zero.
            let value: f64 = format!("{:.9e}", at + 0.0).parse().unwrap_or_default();
            ((at / 2.0 - low / 2.0) / half_span, shortest(value))
        };
        (title, (0..12).map(tick).filter(|&(fraction, _)| fraction <= 1.000_001).collect())
    }

    /// `None` if the positions lie beyond any calendar.
    fn in_times(&self, name: &str, timeline: Timeline) -> Option<Labels> {
        const FARTHEST: f64 = 1e12;
        let (origin, half_span) = self.extent();
        let origin =
            origin.parse().ok().filter(|it: &Amount| it.to_f64().abs() + half_span < FARTHEST)?;
        let unit = if timeline == Timeline::Dates { DAY } else { SECOND };
        let low = origin.digits.signum() * origin.steps(-9).0.cast_signed() * (unit / SECOND);
        let span = (2.0 * half_span * unit as f64).round();
        let (date, is_short) = (calendar::date(low), span <= 3.0 * DAY as f64);
        let title = match timeline {
            Timeline::Instants if is_short => format!("{name} (UTC, from {date})"),
            Timeline::Instants => format!("{name} (UTC)"),
            Timeline::LocalTimes if is_short => format!("{name} (from {date})"),
            _ => name.to_owned(),
        };
        let fraction = |time: i128| if span > 0.0 { (time - low) as f64 / span } else { 0.5 };
        let ticks = ticks(timeline, low, low + span as i128);
        Some((title, ticks.into_iter().map(|(time, label)| (fraction(time), label)).collect()))
    }
}

/// The least of 1, 2 or 5 times a power of ten that is at least `rough`.
pub(super) fn round_step(rough: f64) -> f64 {
    let power = 10_f64.powf(rough.log10().floor());
    [1.0, 2.0, 5.0]
        .into_iter()
        .map(|digit| digit * power)
        .find(|&step| step >= rough)
        .unwrap_or(10.0 * power)
}
