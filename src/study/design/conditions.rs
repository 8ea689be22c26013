//! The conditions of a study that is off the line, as the solver takes them and as a report does.

use std::ops::Range;

use super::further::{During, Further};
use super::plan::Setting;
use super::sides::{AnySides, with_sides};
use super::variable::Measured;
use crate::Side;
use crate::exact::ENDLESS;
use crate::model::Reach;
use crate::model::network::{Condition, Span};
use crate::study::distance::Distance;
use crate::study::error::BadRule;

/// One thing that a user has asked of every pair.
#[derive(Clone, Debug)]
pub(crate) struct Gate {
    pub kind: GateKind,
    /// The numbers of the solver's conditions that stand for it.
    pub conditions: Range<usize>,
}

#[derive(Clone, Debug)]
pub(crate) enum GateKind {
    /// The window on the position.
    Position,
    /// A window: its column's name, its two ends, and their unit if they are times.
    Window(String, [String; 2], Option<&'static str>),
    /// The columns of the time, the start and the end, and how many ends are open.
    During([String; 3], usize),
    Radius(Distance),
}

/// All gates but the radius, with their conditions. `setting` is that of the position.
pub(super) fn gates(
    further: &Further<'_>,
    setting: &Setting<'_>,
) -> Result<(Vec<Gate>, Vec<Condition>), BadRule> {
    let (mut gates, mut conditions) = (Vec::new(), Vec::new());
    let mut add = |kind, own: Vec<Condition>| {
        gates.push(Gate { kind, conditions: conditions.len()..conditions.len() + own.len() });
        conditions.extend(own);
    };
    if setting.ends().is_some() {
        add(GateKind::Position, vec![window(setting.sides(), setting.reach())]);
    }
    for column in &further.windows {
        // A column's window follows the same rules as the position's.
        let Measured { positions, timeline, .. } = &column.values;
        let own = column.ends.on(*timeline).and_then(|ends| Setting::new(positions.sides(), ends));
        let own = own.map_err(|error| error.on_column(&column.name))?;
        let ends = own.end_texts().expect("a column's window has an end");
        let kind = GateKind::Window(column.name.clone(), ends, timeline.map(|it| it.unit()));
        add(kind, vec![window(own.sides(), own.reach())]);
    }
    if let Some(During { names, limits: [start, end] }) = &further.during {
        let has_started =
            window(start.positions.sides(), Reach { before: ENDLESS, after: 0, ..Reach::ENDLESS });
        let has_not_ended =
            window(end.positions.sides(), Reach { before: 0, after: ENDLESS, ..Reach::ENDLESS });
        add(
            GateKind::During(names.clone(), end.open.len()),
            vec![has_started, with_open(has_not_ended, &end.open)],
        );
    }
    Ok((gates, conditions))
}

fn window(sides: AnySides<'_>, reach: Reach) -> Condition {
    with_sides!(sides, |sides| Condition::window(Side::BOTH.map(|it| sides.positions(it)), reach))
}

/// Adds points of T at the indices `open`, with spans that meet every S.
fn with_open(Condition([s, closed]): Condition, open: &[u32]) -> Condition {
    let (points, every_rank) =
        (closed.len() + open.len(), Span { start: 0, end: closed.len() as u32 + 1 });
    let (mut closed, mut open) = (closed.into_iter(), open.iter().peekable());
    let span = |index| open.next_if_eq(&&index).map_or_else(|| closed.next(), |_| Some(every_rank));
    Condition([s, (0..points as u32).filter_map(span).collect()])
}
