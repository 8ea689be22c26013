//! Which columns beside the position the options name, for a reader to find.

use super::names::SCORE;
use super::options::Options;
use crate::Side;
use crate::study::Amount;
use crate::study::design::metric::StudyMetric;
use crate::table::ColumnType;
use crate::table::cell::same_name;
use crate::table::number::Axis;
use crate::table::typing::Use;

/// One variable that a reader is to make.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Wanted<'a> {
    /// Its column for each side, before any renaming.
    pub names: [&'a str; 2],
    pub role: Role,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Distance,
    Window,
    /// S's time, with the start of T's period.
    Start,
    /// S's time, with the end of T's period.
    End,
    /// One end of S's span, with the other end of T's.
    Span,
    Differ,
    /// The score is fitted to it.
    Predictor,
}

impl Wanted<'_> {
    /// Whether a point of this side has a use without a value here.
    pub fn may_lack(&self, side: Side) -> bool {
        self.role == Role::End && side == Side::T
    }

    pub fn may_be_infinite(&self, side: Side) -> bool {
        self.role == Role::Span || matches!(self.role, Role::Start | Role::End) && side == Side::T
    }
}

impl Options {
    /// Whether the options cannot do without a column of positions.
    pub fn needs_position(&self) -> bool {
        self.fit.is_empty() && (self.is_position_the_distance() || self.measures_position())
    }

    pub(super) fn is_position_the_distance(&self) -> bool {
        self.on.is_empty() && !self.has_costs()
    }

    /// Whether some option would be idle if all points lay at 0.
    pub(super) fn measures_position(&self) -> bool {
        let makes_distance =
            self.is_position_the_distance() && (self.metric.is_some() || self.radius.is_some());
        makes_distance || self.rules.window.is_given() || self.moves_position()
    }

    pub(super) fn moves_position(&self) -> bool {
        self.rules.logit || self.rules.offset.is_some()
    }

    /// What the data of `side` calls a column.
    pub fn heading<'a>(&'a self, side: Side, name: &'a str) -> &'a str {
        let renamed = self.renamed_in_t.iter().find(|[_, new]| side == Side::T && new == name);
        renamed.map_or(name, |[old, _]| old)
    }

    /// The headings of the columns that `side` must have beside its position, each once.
    pub fn columns_wanted(&self, side: Side) -> Vec<String> {
        let mut headings: Vec<String> = Vec::new();
        for heading in self.wanted().iter().map(|it| self.heading(side, it.names[side])) {
            headings.extend((!headings.iter().any(|it| it == heading)).then(|| heading.to_owned()));
        }
        headings
    }

    /// The variables to read, in the order in which `add_variables` takes them.
    pub(crate) fn wanted(&self) -> Vec<Wanted<'_>> {
        let predictors =
            self.fit.iter().map(|name| Wanted { names: [name; 2], role: Role::Predictor });
        let matched_on = self.matched_on().into_iter().filter(|it| !self.names_score(it));
        predictors.chain(matched_on).collect()
    }

    pub(super) fn names_score(&self, wanted: &Wanted<'_>) -> bool {
        // A metric on the columns of the fit takes the data's own.
        let is_named =
            wanted.role == Role::Window || wanted.role == Role::Distance && !self.on.is_empty();
        is_named && !self.fit.is_empty() && wanted.names[Side::S] == self.prefixed(SCORE)
    }

    /// The variables of the distance and of the conditions.
    pub(super) fn matched_on(&self) -> Vec<Wanted<'_>> {
        let on = self.on().iter().map(|name| Wanted { names: [name; 2], role: Role::Distance });
        let windows =
            self.windows.iter().map(|(name, _)| Wanted { names: [name; 2], role: Role::Window });
        let differ = self.differ.iter().map(|name| Wanted { names: [name; 2], role: Role::Differ });
        let mut wanted = Vec::from_iter(on.chain(windows).chain(differ));
        if let [time, start, end] = &self.during[..] {
            wanted.push(Wanted { names: [time, start], role: Role::Start });
            wanted.push(Wanted { names: [time, end], role: Role::End });
        }
        for [start, end] in &self.spans {
            wanted.extend(
                [[end, start], [start, end]]
                    .map(|[s, t]| Wanted { names: [s, t], role: Role::Span }),
            );
        }
        wanted
    }

    pub(super) fn use_of(&self, wanted: &Wanted<'_>) -> Use {
        match (wanted.role, self.metric()) {
            (Role::Distance, StudyMetric::GreatCircle) if wanted.names[Side::S] == self.on[0] => {
                Use::Angle(Axis::Longitude)
            }
            (Role::Distance, StudyMetric::GreatCircle) => Use::Angle(Axis::Latitude),
            (Role::Differ, _) => Use::Key,
            (role, _) if self.refusal_of_text(role).is_none() => Use::Either,
            _ => Use::Measure,
        }
    }

    /// What the user has declared of a column, by either side's name for it.
    pub(super) fn type_of(&self, name: &str) -> Option<ColumnType> {
        let declared =
            self.types.iter().find(|(column, _)| self.is_one_column(column, name)).map(|it| it.1);
        declared
            .or((self.by_text && self.by.iter().any(|it| it == name))
                .then_some(ColumnType::Category))
    }

    fn is_one_column(&self, a: &str, b: &str) -> bool {
        let in_t = |name| match (&self.position_t, self.position.as_deref().unwrap_or("position")) {
            (Some(own), position) if same_name(position, name) => own,
            _ => self.heading(Side::T, name),
        };
        same_name(in_t(a), in_t(b))
    }

    /// Refuses a type for any column but those that are `read`.
    pub(super) fn require_types_used(&self, read: &[&str]) -> Result<(), String> {
        let idle = self
            .types
            .iter()
            .find(|(column, _)| !read.iter().any(|it| self.is_one_column(column, it)));
        idle.map_or(Ok(()), |(column, _)| {
            Err(format!(
                "a type is given for {column:?}, but no such column is matched on or compared"
            ))
        })
    }

    /// The distances that count in the unit of a variable.
    pub(super) fn amounts_on(&self, wanted: &Wanted<'_>) -> impl Iterator<Item = Amount> {
        let window = (wanted.role == Role::Window).then(|| self.window_on(wanted.names[Side::S]));
        window
            .unwrap_or_default()
            .amounts()
            .chain(self.amounts_on_distance(wanted.role == Role::Distance))
    }

    pub(super) fn amounts_on_position(&self) -> impl Iterator<Item = Amount> {
        self.rules
            .window
            .amounts()
            .chain(self.rules.offset)
            .chain(self.amounts_on_distance(self.on().is_empty() && !self.has_costs()))
    }

    fn amounts_on_distance(&self, is_in_distance: bool) -> impl Iterator<Item = Amount> {
        let counts = is_in_distance && self.metric().keeps_units();
        self.radius
            .map(|it| it.amount)
            .into_iter()
            .chain(self.rules.penalty)
            .filter(move |_| counts)
    }

    /// Why a variable may not hold text, if it may not. This goes on from the column's name.
    pub(crate) fn refusal_of_text(&self, role: Role) -> Option<String> {
        let (by, mahalanobis) =
            (self.front_end.keyword("by"), self.front_end.choice("metric", "mahalanobis"));
        match role {
            Role::Predictor | Role::Differ => None,
            Role::Distance if self.metric().takes_categories() => None,
            Role::Distance => Some(format!(
                "holds text, which the metric {} cannot take; {by} matches exactly on it, and {mahalanobis} takes it as categories",
                self.metric().name()
            )),
            Role::Window => Some(format!(
                "holds text, but a window needs numbers or times; {by} matches exactly on it"
            )),
            Role::Start | Role::End | Role::Span => {
                Some("holds text, but a period needs numbers or times".to_owned())
            }
        }
    }
}
