//! A Love plot: each covariate's standardised mean difference, before matching and after.

use super::axis::round_step;
use super::svg::{COLOURS, GREY, Svg, with_both_ends};
use crate::study::distance::brief;
use crate::study::result::balance::{Balance, BalanceRow};

const WIDTH: f64 = 760.0;
const LEFT: f64 = 250.0;
const INNER_WIDTH: f64 = 470.0;
const TOP: f64 = 64.0;
const ROW_HEIGHT: f64 = 22.0;
/// The usual limit of a good balance.
const THRESHOLD: f64 = 0.1;

impl Balance {
    /// Draws the size of each standardised mean difference as SVG, with a line at 0.1.
    ///
    /// ```
    /// # use linematch::{Points, study::Study};
    /// let solution = Study::decimals(Points::new(&[0, 9]), Points::new(&[1, 7, 8]), 0).solve()?;
    /// assert!(solution.balance("score", &[])?.plot().contains(">score</text>"));
    /// # Ok::<(), linematch::study::StudyError>(())
    /// ```
    pub fn plot(&self) -> String {
        let (rows, remark) = self.shown();
        let sizes = |row: &BalanceRow| [row.before(), row.after()].map(|it| it.smd().abs());
        let finite = rows.iter().flat_map(|row| sizes(row)).filter(|size| size.is_finite());
        let largest = finite.fold(2.0 * THRESHOLD, f64::max);
        let step = round_step(largest / 6.0);
        let steps = (largest / step).ceil();
        let x = |size: f64| LEFT + INNER_WIDTH * (size / step / steps).min(1.0);
        let bottom = TOP + ROW_HEIGHT * rows.len() as f64;

        let mut svg = Svg::new(WIDTH, bottom + 56.0);
        let heading = remark.map_or("Balance".to_owned(), |remark| format!("Balance: {remark}"));
        svg.text([20.0, 26.0], r#"font-size="16""#, &heading);
        let styles = [
            format!(r#"fill="white" stroke="{}" stroke-width="1.5""#, COLOURS[1]),
            format!(r#"fill="{}""#, COLOURS[0]),
        ];
        for (stage, (name, left)) in
            [("before matching", LEFT), ("after", LEFT + 150.0)].into_iter().enumerate()
        {
            svg.dot([left, 46.0], 4.5, &styles[stage], name);
            svg.text([left + 10.0, 50.0], "", name);
        }
        svg.line([[x(0.0), TOP], [x(0.0), bottom]], r#"stroke="black""#);
        let dashed = format!(r#"stroke="{GREY}" stroke-dasharray="4 3""#);
        svg.line([[x(THRESHOLD), TOP], [x(THRESHOLD), bottom]], &dashed);

        for (nth, row) in rows.iter().enumerate() {
            let y = TOP + ROW_HEIGHT * (nth as f64 + 0.5);
            svg.line([[LEFT, y], [LEFT + INNER_WIDTH, y]], r##"stroke="#e4e4e4""##);
            svg.text(
                [LEFT - 12.0, y + 4.0],
                r#"text-anchor="end""#,
                &with_both_ends(row.name(), 28),
            );
            // The ring is the larger, so that it shows when nothing has changed.
            for ((size, style), radius) in sizes(row).into_iter().zip(&styles).zip([5.5, 4.0]) {
                if size.is_finite() {
                    svg.dot([x(size), y], radius, style, &brief(size));
                } else if size.is_infinite() {
                    svg.text([x(size) + 8.0, y + 4.0], "", "\u{221e}");
                }
            }
        }

        let ticks = (0..=steps as u32).map(|nth| f64::from(nth) * step);
        let title = "absolute standardised mean difference (dashed: 0.1)";
        svg.axis(
            [LEFT, bottom],
            INNER_WIDTH,
            title,
            ticks.map(|at| (at / step / steps, brief(at))),
        );
        svg.finish()
    }
}
