//! The typed column that a collector's cells make, once its type is decided.

use foldhash::{HashMap, HashSet};

use super::clues::*;
use super::collector::{Collector, Held};
use super::decide::{Decision, Use, Wanted};
use super::reading::Reading;
use super::values::Values;
use crate::study::Timeline;
use crate::study::decimal::Decimal;
use crate::study::design::timeline::SECONDS_IN_DAY;
use crate::table::cell::Stored;
use crate::table::column::{Cells, Column, Mask, decimal_text};
use crate::table::origin::Origin;
use crate::table::state::State;

/// What is the same for a column in all its sources.
pub(super) struct Finisher<'a> {
    wanted: &'a Wanted,
    decision: Decision,
    timeline: Option<Timeline>,
    /// For a key, the least spelling of each value. It stands for them all.
    spellings: HashMap<Decimal, String>,
}

impl<'a> Finisher<'a> {
    pub fn new(
        wanted: &'a Wanted,
        decision: Decision,
        collectors: &[Collector<'_>],
    ) -> Finisher<'a> {
        let has = |clues| collectors.iter().any(|it| it.seen.has(clues));
        let timeline = match () {
            () if has(INSTANT) => Some(Timeline::Instants),
            () if has(LOCAL_TIME) && has(WITH_CLOCK) => Some(Timeline::LocalTimes),
            () if has(LOCAL_TIME) => Some(Timeline::Dates),
            () => has(CLOCK | ZONED_CLOCK).then_some(Timeline::ClockTimes),
        };
        let mut spellings = HashMap::<Decimal, String>::default();
        if (wanted.usage, decision) == (Use::Key, Decision::Values) {
            for (text, _, reading) in collectors.iter().flat_map(Collector::labels) {
                let Some(value) = reading.exact() else { continue };
                let least = spellings.entry(value).or_insert_with(|| text.to_owned());
                if text < least.as_str() {
                    *least = text.to_owned();
                }
            }
        }
        // Under two notations, one spelling may have two values.
        if HashSet::from_iter(spellings.values()).len() < spellings.len() {
            let name = |(value, text): (&Decimal, &mut String)| {
                *text += &format!(" ({})", decimal_text(value.digits, value.exponent as i16))
            };
            spellings.iter_mut().for_each(name);
        }
        Finisher { wanted, decision, timeline, spellings }
    }

    pub fn has_times(&self) -> bool {
        self.timeline.is_some()
    }

    pub fn column(&self, collector: Collector<'_>, origin: Origin) -> Column<'static> {
        let name = self.wanted.name.clone();
        let has_labels = self.decision == Decision::Categories
            || matches!(self.wanted.usage, Use::Key | Use::Count);
        let values = match collector.held {
            Held::Values(values) => values,
            Held::Labels(dictionary, readings) if has_labels => {
                let codes = dictionary.codes;
                let states =
                    Vec::from_iter(readings.iter().map(|it| self.state_of_label(it.state)));
                let mask = match states.iter().all(|&it| it == State::Value) {
                    true => Mask::None,
                    false => {
                        Mask::States((0..codes.len()).map(|row| states[codes.get(row)]).collect())
                    }
                };
                let labels = dictionary.entries.into_iter().zip(readings);
                let labels = labels.map(|((raw, _), reading)| self.label(raw, reading)).collect();
                return Column {
                    name,
                    origin,
                    cells: Cells::Labels(labels, codes),
                    mask,
                    times: None,
                };
            }
            Held::Labels(dictionary, readings) => {
                let mut values = Values::new(collector.hints.floats);
                (0..dictionary.codes.len())
                    .for_each(|row| values.push(readings[dictionary.codes.get(row)]));
                values
            }
        };
        let unit = if self.timeline == Some(Timeline::Dates) { SECONDS_IN_DAY } else { 1 };
        let (cells, mask) = values.finish(unit);
        Column { name, origin, cells, mask, times: self.timeline.map(|it| (it, 0)) }
    }

    fn state_of_label(&self, state: State) -> State {
        match state {
            State::Missing | State::Error => state,
            State::Flawed(_)
                if (self.wanted.usage, self.decision) == (Use::Key, Decision::Values) =>
            {
                state
            }
            _ => State::Value,
        }
    }

    /// Cells of one value get one label, and a count gets its plainest.
    fn label(&self, raw: String, reading: Reading) -> String {
        match (reading.exact(), self.wanted.usage) {
            (Some(count), Use::Count) if reading.clues.has_any(NUMBER) => {
                decimal_text(count.digits, count.exponent as i16)
            }
            (Some(value), _) if !self.spellings.is_empty() => self.spellings[&value].clone(),
            _ if raw.starts_with('\0') => Stored::split(&raw).1.to_owned(),
            _ => raw,
        }
    }
}
