//! S above, T below, and the pairs between them, with a [`panel`] for each of the first strata.
//!
//! A panel draws its points as [`dots`] or, if they are many, as a [`density`], over an [`axis`] of
//! numbers or a [`calendar`]. [`love`] draws a balance instead. All are made of [`svg`] and
//! [`labels`].

mod axis;
pub(crate) mod calendar;
mod density;
mod dots;
mod labels;
mod love;
mod panel;
pub(crate) mod svg;

use std::fmt::Display;

use self::axis::LEFT;
use self::labels::with_both_ends;
use self::panel::Panel;
use self::svg::Svg;
use crate::study::design::sides::{Measure, Sides, with_sides};
use crate::study::digits::brief;
use crate::study::run::solution::Solution;
use crate::{PointId, Side};

const WIDTH: f64 = 900.0;
const HEADING_HEIGHT: f64 = 36.0;
const MOST_PANELS: usize = 4;
const MOST_DOTS: usize = 400;

impl Solution<'_> {
    /// Draws both sides and their pairs as SVG, with `title` on the axis and each point called what
    /// `name` calls it. Unmatched points lie apart, and each of the first four strata has a panel.
    ///
    /// A small stratum is drawn point by point. A large one is drawn as histograms, with a pair for
    /// each bar, so the text does not grow with it.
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
        with_sides!(self.setting.sides(), |sides| self.draw(sides, title, &name))
    }

    fn draw<P: Measure>(
        &self,
        sides: Sides<'_, P>,
        title: &str,
        name: &dyn Fn(PointId) -> String,
    ) -> String {
        let strata = &self.partition.strata[..self.partition.strata.len().min(MOST_PANELS)];
        let mut svg = Svg::new(WIDTH, HEADING_HEIGHT + panel::HEIGHT * strata.len() as f64);
        svg.text([LEFT, 26.0], r#"font-size="16""#, &self.heading());

        let (is_matched, seat_of) = (self.by_point(|_, _| [true; 2]), self.partition.seats());
        let mut unread = Side::BOTH.map(|side| self.indices(side));
        for (number, stratum) in (0..).zip(strata) {
            // The pairs run a stratum after another.
            let is_own = |&s: &u32| seat_of(PointId::new(Side::S, s as usize)).stratum == number;
            let pairs = unread[Side::S].partition_point(is_own);
            let ends = unread.map(|ends| &ends[..pairs]);
            unread = unread.map(|ends| &ends[pairs..]);

            let top = HEADING_HEIGHT + panel::HEIGHT * f64::from(number);
            let panel = Panel::new(sides, &self.partition, stratum, &is_matched, top);
            let drawn = if stratum.len() <= MOST_DOTS {
                dots::draw(&panel, ends, name, &mut svg)
            } else {
                density::draw(&panel, ends, &mut svg)
            };
            panel.caption(&with_both_ends(stratum.label, 60), [drawn, pairs], &mut svg);
            panel.draw_axis(title, self.study.timeline, &mut svg);
        }
        svg.finish()
    }

    fn heading(&self) -> String {
        let cost = match self.cost().to_string() {
            exact if exact.len() <= 12 => exact,
            _ => format!("about {}", brief(self.cost().to_f64())),
        };
        let unit = self.study.timeline.map(|it| format!(" {}", it.unit())).unwrap_or_default();
        let scope = match self.partition.strata.len() {
            ..=MOST_PANELS => String::new(),
            strata => format!("; the first {MOST_PANELS} of {strata} strata are drawn"),
        };
        format!("{}, total distance {cost}{unit}{scope}", panel::pairs_text(self.pairs().len()))
    }
}
