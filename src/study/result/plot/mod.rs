//! Pictures as SVG. This file draws S above, T below and the pairs between them, for the first strata.
//!
//! - `panel` draws one stratum. `dots` shows few points there, and `density` many.
//! - `axis` marks numbers, and `ticks` times.
//! - `map` draws a stratum whose distance has several columns.
//! - `love` draws the balance.
//! - `overlap` draws the score's distributions.
//! - `svg` writes the shapes and the labels.

mod axis;
mod density;
mod dots;
mod love;
mod map;
#[cfg(feature = "_request")]
mod overlap;
mod panel;
pub(crate) mod svg;
mod ticks;

use std::fmt::Display;

use self::axis::LEFT;
use self::map::Map;
use self::panel::Panel;
use self::svg::{Svg, with_both_ends};
use crate::study::design::sides::{Measure, Sides, with_sides};
use crate::study::design::timeline::Timeline;
use crate::study::design::variable::View;
use crate::study::distance::brief;
use crate::study::run::solution::Solution;
use crate::study::run::strata::Stratum;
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
        let (position, timeline) = (self.plan.sides(), self.study.timeline);
        let on = self.study.on.iter().filter(|_| !self.study.is_on_line());
        let mut columns =
            Vec::from_iter(on.map(|it| (it.name.as_str(), it.view(position, timeline))));
        // Numbers make a better map than categories do.
        columns.sort_by_key(|(_, view)| matches!(view, View::Categories(..)));
        let (title, sides, timeline) = match columns[..] {
            [] => (title, position, timeline),
            [(own, View::Numbers(sides, timeline))] => (own, sides, timeline),
            [only] => return self.draw_maps([only; 2], 1, &name),
            [across, up, ..] => return self.draw_maps([across, up], columns.len(), &name),
        };
        with_sides!(sides, |sides| self.draw_lines(sides, (title, timeline), &name))
    }

    fn draw_lines<P: Measure>(
        &self,
        sides: Sides<'_, P>,
        (title, timeline): (&str, Option<Timeline>),
        name: &dyn Fn(PointId) -> String,
    ) -> String {
        let is_matched = self.by_point(|_, _| [true; 2]);
        self.draw_strata(panel::HEIGHT, "", |stratum, ends, top, svg| {
            let panel = Panel::new(sides, &self.partition, stratum, &is_matched, top);
            let drawn = if stratum.len() <= MOST_DOTS {
                dots::draw(&panel, ends, name, svg)
            } else {
                density::draw(&panel, ends, svg)
            };
            panel.caption(&with_both_ends(stratum.label, 60), [drawn, ends[Side::S].len()], svg);
            panel.draw_axis(title, timeline, svg);
        })
    }

    /// `columns` are two of `all` that make the distance.
    fn draw_maps(
        &self,
        columns: [(&str, View<'_>); 2],
        all: usize,
        name: &dyn Fn(PointId) -> String,
    ) -> String {
        let (is_matched, [across, up]) =
            (self.by_point(|_, _| [true; 2]), columns.map(|it| with_both_ends(it.0, 16)));
        let scope = if all > 2 {
            format!("; of {all} columns, {across} and {up} are drawn")
        } else {
            String::new()
        };
        self.draw_strata(map::HEIGHT, &scope, |stratum, ends, top, svg| {
            Map { partition: &self.partition, stratum, is_matched: &is_matched, top }
                .draw(columns, ends, name, svg);
        })
    }

    /// `draw` is given each of the first strata, the ends of its pairs, and the top of its panel.
    fn draw_strata(
        &self,
        height: f64,
        scope: &str,
        mut draw: impl FnMut(&Stratum<'_>, [&[u32]; 2], f64, &mut Svg),
    ) -> String {
        let strata = &self.partition.strata[..self.partition.strata.len().min(MOST_PANELS)];
        let mut svg = Svg::new(WIDTH, HEADING_HEIGHT + height * strata.len() as f64);
        svg.text([LEFT, 26.0], r#"font-size="16""#, &(self.heading() + scope));

        let (membership_of, mut unread) = (self.partition.memberships(), self.joined.ends());
        for (number, stratum) in (0..).zip(strata) {
            // The pairs run a stratum after another.
            let is_own =
                |&s: &u32| membership_of(PointId::new(Side::S, s as usize)).stratum == number;
            let pairs = unread[Side::S].partition_point(is_own);
            draw(
                stratum,
                unread.map(|ends| &ends[..pairs]),
                HEADING_HEIGHT + height * f64::from(number),
                &mut svg,
            );
            unread = unread.map(|ends| &ends[pairs..]);
        }
        svg.finish()
    }

    fn heading(&self) -> String {
        let cost = match self.cost().to_string() {
            exact if exact.len() <= 12 => exact,
            _ => format!("about {}", brief(self.cost().to_f64())),
        };
        let unit = self.unit().map(|unit| format!(" {unit}")).unwrap_or_default();
        let scope = match self.partition.strata.len() {
            ..=MOST_PANELS => String::new(),
            strata => format!("; the first {MOST_PANELS} of {strata} strata are drawn"),
        };
        format!("{}, total distance {cost}{unit}{scope}", panel::pairs_text(self.pairs().len()))
    }
}
