//! The types that an option can have, and how each is read from text.

use std::str::FromStr;

use crate::Algorithm;
use crate::model::points::UNLIMITED;
use crate::study::design::metric::{StatedRadius, StudyMetric};
use crate::study::{Amount, Estimand, Ties};
use crate::table::ColumnType;

/// Where in some options `O` a value goes.
type Slot<O, T> = fn(&mut O) -> &mut T;

/// An option's type, with the field that it sets.
#[derive(Clone, Copy, Debug)]
pub enum OptionType<O> {
    /// On or off.
    Switch(Slot<O, bool>),
    /// A distance, such as `0.2sd`.
    Distance(Slot<O, Option<Amount>>),
    /// A distance that may follow `COLUMN=`, once for each column, and where it goes for a column.
    WindowEnd(for<'o> fn(&'o mut O, Option<&str>) -> &'o mut Option<Amount>),
    /// A distance, or an angle or a length on the globe.
    Radius(Slot<O, Option<StatedRadius>>),
    /// The name of a metric.
    Metric(Slot<O, Option<StudyMetric>>),
    /// `OLD=NEW`, each time that the option is given.
    Renaming(Slot<O, Vec<[String; 2]>>),
    /// `COLUMN=TYPE`, each time that the option is given.
    Types(Slot<O, Vec<(String, ColumnType)>>),
    /// A whole number from the first bound to the second, and how to store it.
    Whole(u64, u64, fn(&mut O, u64)),
    /// A whole number, or `inf`.
    Limit(Slot<O, Option<u32>>),
    /// Any number.
    Number(Slot<O, Option<f64>>),
    /// A value that some cells have.
    Label(Slot<O, Option<String>>),
    /// The name of a column.
    Column(Slot<O, Option<String>>),
    /// The name of a column, each time that the option is given.
    Columns(Slot<O, Vec<String>>),
    /// The name of an estimand, in any letter case.
    Estimand(Slot<O, Estimand>),
    /// The name of a way to settle ties.
    Ties(Slot<O, Option<Ties>>),
    /// The name of an algorithm.
    Algorithm(Slot<O, Algorithm>),
}

const ESTIMANDS: [(&str, Estimand); 3] =
    [("att", Estimand::Att), ("atc", Estimand::Atc), ("ate", Estimand::Ate)];

const TIES: [(&str, Ties); 3] =
    [("random", Ties::Random), ("first", Ties::First), ("last", Ties::Last)];

const TYPES: [(&str, ColumnType); 3] = [
    ("number", ColumnType::Number),
    ("category", ColumnType::Category),
    ("time", ColumnType::Time),
];

impl<O> OptionType<O> {
    /// The names that the value must be one of, if it is a name.
    pub fn choices(&self) -> Vec<&'static str> {
        match self {
            OptionType::Estimand(_) => ESTIMANDS.map(|(name, _)| name).into(),
            OptionType::Ties(_) => TIES.map(|(name, _)| name).into(),
            OptionType::Algorithm(_) => Algorithm::ALL.iter().map(|it| it.name()).collect(),
            OptionType::Metric(_) => StudyMetric::ALL.map(|(name, _)| name).into(),
            _ => Vec::new(),
        }
    }

    /// An error says what the text should have been.
    pub(super) fn store(&self, text: &str, options: &mut O) -> Result<(), String> {
        match *self {
            OptionType::Switch(slot) => {
                *slot(options) = text.parse().map_err(|_| "it must be true or false")?;
            }
            OptionType::Distance(slot) => *slot(options) = Some(parsed(text)?),
            OptionType::WindowEnd(slot) => {
                let (column, amount) = column_and_amount(text);
                if column == Some("") {
                    return Err("the column before = has no name".to_owned());
                }
                if slot(options, column).replace(parsed(amount)?).is_some() {
                    return Err(format!(
                        "{} has this limit already",
                        column.map_or("the position".to_owned(), |it| format!("{it:?}"))
                    ));
                }
            }
            OptionType::Radius(slot) => *slot(options) = Some(text.parse()?),
            OptionType::Metric(slot) => {
                let found = StudyMetric::ALL
                    .iter()
                    .find(|(name, _)| name.eq_ignore_ascii_case(&text.replace('_', "-")));
                *slot(options) = Some(
                    found
                        .ok_or_else(|| format!("it must be one of {}", self.choices().join(", ")))?
                        .1,
                );
            }
            OptionType::Renaming(slot) => {
                let names = text.split_once('=').map(|(old, new)| [old, new].map(str::to_owned));
                let names =
                    names.filter(|it| !it.contains(&String::new())).ok_or("write it as OLD=NEW")?;
                if slot(options).iter().any(|[old, new]| *old == names[0] || *new == names[1]) {
                    return Err("one of these names is in another renaming".to_owned());
                }
                slot(options).push(names);
            }
            OptionType::Types(slot) => {
                let (column, name) = column_and_amount(text);
                let found = TYPES.iter().find(|(own, _)| own.eq_ignore_ascii_case(name));
                let (Some(column), Some(&(_, declared))) = (column, found) else {
                    return Err("give a column, and number, category or time".to_owned());
                };
                if slot(options).iter().any(|(other, _)| other == column) {
                    return Err("this column has a type already".to_owned());
                }
                slot(options).push((column.to_owned(), declared));
            }
            OptionType::Whole(least, most, store) => store(options, whole(text, least, most)?),
            OptionType::Limit(slot) if text.parse() == Ok(Amount::ENDLESS) => {
                *slot(options) = Some(UNLIMITED);
            }
            OptionType::Limit(slot) => {
                *slot(options) = Some(whole(text, 0, UNLIMITED.into())? as u32)
            }
            OptionType::Number(slot) => {
                *slot(options) = Some(text.parse().map_err(|_| "it must be a number")?);
            }
            OptionType::Label(slot) | OptionType::Column(slot) => {
                *slot(options) = Some(text.into())
            }
            OptionType::Columns(slot) => slot(options).push(text.into()),
            OptionType::Estimand(slot) => {
                let found = ESTIMANDS.iter().find(|(name, _)| name.eq_ignore_ascii_case(text));
                *slot(options) = found.ok_or("it must be att, atc or ate")?.1;
            }
            OptionType::Ties(slot) => {
                let found = TIES.iter().find(|(name, _)| name.eq_ignore_ascii_case(text));
                *slot(options) = Some(found.ok_or("it must be random, first or last")?.1);
            }
            OptionType::Algorithm(slot) => *slot(options) = parsed(text)?,
        }
        Ok(())
    }
}

/// A column's name may hold `=`, and an amount cannot.
pub(super) fn column_and_amount(text: &str) -> (Option<&str>, &str) {
    text.rsplit_once('=').map_or((None, text), |(column, amount)| (Some(column), amount))
}

fn parsed<T: FromStr<Err: ToString>>(text: &str) -> Result<T, String> {
    text.parse().map_err(|error: T::Err| error.to_string())
}

/// R's whole numbers are floats, and so may a user's be in Python.
fn whole(text: &str, least: u64, most: u64) -> Result<u64, String> {
    let amount = text.parse().ok().filter(|it: &Amount| it.is_number() && it.digits >= 0);
    match amount.map(|it| it.steps(0)) {
        Some((value, false)) if (least.into()..=most.into()).contains(&value) => Ok(value as u64),
        _ => Err(format!("it must be a whole number from {least} to {most}")),
    }
}

/// Whether the names of a place's two columns show that the latitude or declination comes first.
pub(super) fn is_latitude_first(names: [&str; 2]) -> bool {
    let is_latitude = |name: &str| {
        let name = name.to_lowercase();
        let words = Vec::from_iter(name.split(|it: char| !it.is_alphabetic()));
        let has = |whole: &str, short: &str| {
            name.contains(whole) || short.split(' ').any(|it| words.contains(&it))
        };
        // In such as lon_dec, dec stands for decimal.
        let signs = [
            ("latitude", "lat glat", true),
            ("longitude", "lon long lng glon", false),
            ("ascension", "ra raj radeg", false),
            ("declination", "dec decl de dej decj decdeg dedeg", true),
        ];
        signs.into_iter().find(|&(whole, short, _)| has(whole, short)).map(|it| it.2)
    };
    matches!(names.map(is_latitude), [Some(true), Some(false) | None] | [None, Some(false)])
}
