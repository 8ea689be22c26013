//! The points of some frames: their positions, bounds, strata and variables.

use super::counts::bounds;
use super::doubts::require_unit;
use super::input::{Frame, Frames};
use super::labels::keys;
use super::rows::{Rows, Sample};
use super::variables;
use crate::Side;
use crate::model::Tuning;
use crate::request::options::Options;
use crate::request::points::{PointColumns, Positions};
use crate::request::strata::{Categories, strata};
use crate::study::Timeline;
use crate::table::TableError;
use crate::table::TableErrorKind::BadPosition;
use crate::table::column::Column;

impl<'a> Frames<'a> {
    /// Fails on the first column or cell that is wrong.
    pub(in crate::request) fn points(
        &self,
        options: &Options,
        tuning: Tuning,
        notes: &mut Vec<String>,
    ) -> Result<(PointColumns<'a>, Sample), TableError> {
        let (frames, sample) = (Side::BOTH.map(|side| self.frame(side)), self.rows(options)?);
        let rows = &sample.rows;
        let (positions, [of_s, of_t]) = tuning.join(
            self.len(),
            || positions(frames, rows, options),
            || {
                tuning.on_both(self.len(), Side::BOTH, |side| {
                    bounds(frames[side], &rows[side], options.bounds(side))
                })
            },
        );
        let name = frames[Side::S].position.as_ref().map_or("", |it| &it.name);
        let (positions, bounds) = (positions?, [of_s?, of_t?]);
        let mut points = PointColumns {
            metric: options.metric(),
            skipped: sample.skipped.iter().map(|&(_, side)| side).collect(),
            are_floats_printed: !options.exact_floats,
            ..PointColumns::on_line(
                name,
                positions,
                bounds,
                strata(by_columns(frames, rows, options)?),
            )
        };
        if let Frames::Together(both) = self {
            let is_separated = |side: Side, index: u32| {
                both.2.binary_search(&(rows[side].of_point(index as usize) as u32)).is_ok()
            };
            for side in Side::BOTH.into_iter().filter(|_| !both.2.is_empty()) {
                points.uncounted[side] =
                    (0..rows[side].len() as u32).filter(|&it| is_separated(side, it)).collect();
            }
        }
        variables::add_to(&mut points, frames, &sample, options, notes)?;
        Ok((points, sample))
    }
}

/// Without a column of them, all points lie at 0.
fn positions<'a>(
    frames: [&Frame<'a>; 2],
    rows: &[Rows; 2],
    options: &Options,
) -> Result<(Positions<'a>, Option<Timeline>), TableError> {
    let [Some(s), Some(t)] = frames.map(|frame| frame.position.as_ref()) else {
        let values = rows.each_ref().map(|it| vec![0; it.len()].into());
        return Ok((Positions::Decimals { values, exponent: 0 }, None));
    };
    Side::BOTH
        .into_iter()
        .try_for_each(|side| [s, t][side].require_sound(&rows[side], BadPosition, false))?;
    let (positions, timeline) = Positions::of_columns([s, t], rows, options)?;
    require_unit(options.amounts_on_position(), [s, t], (&positions, timeline))?;
    Ok((positions, timeline))
}

fn by_columns<'a>(
    [s, t]: [&'a Frame<'_>; 2],
    rows: &[Rows; 2],
    options: &Options,
) -> Result<Vec<(&'a str, Categories)>, TableError> {
    if s.by.len() != t.by.len() {
        return Err("both sides need as many columns of strata".to_owned().into());
    }
    let column =
        |(s, t): (&'a Column<'_>, &Column<'_>)| Ok((s.name.as_str(), keys([s, t], rows, options)?));
    s.by.iter().zip(&t.by).map(column).collect()
}
