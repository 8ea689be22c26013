//! The metrics that a study offers, and the radius that limits a distance.

use std::str::FromStr;

use super::amount::Amount;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum StudyMetric {
    #[default]
    Euclidean,
    Squared,
    Manhattan,
    ScaledEuclidean,
    Mahalanobis,
    RobustMahalanobis,
    GreatCircle,
}

impl StudyMetric {
    pub(crate) const ALL: [(&str, StudyMetric); 7] = [
        ("euclidean", StudyMetric::Euclidean),
        ("squared", StudyMetric::Squared),
        ("manhattan", StudyMetric::Manhattan),
        ("scaled-euclidean", StudyMetric::ScaledEuclidean),
        ("mahalanobis", StudyMetric::Mahalanobis),
        ("robust-mahalanobis", StudyMetric::RobustMahalanobis),
        ("great-circle", StudyMetric::GreatCircle),
    ];

    pub(crate) fn name(self) -> &'static str {
        StudyMetric::ALL[self as usize].0
    }

    /// Whether a distance is in the columns' own unit. On one column it is then their difference.
    pub(crate) fn keeps_units(self) -> bool {
        matches!(self, StudyMetric::Euclidean | StudyMetric::Manhattan)
    }

    pub(crate) fn takes_categories(self) -> bool {
        matches!(self, StudyMetric::Mahalanobis | StudyMetric::RobustMahalanobis)
    }
}

/// A unit of length on a sphere.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct ArcUnit {
    suffix: &'static str,
    pub name: &'static str,
    pub in_radian: f64,
}

/// The Earth's mean radius, as the IUGG gives it.
const EARTH_KM: f64 = 6_371.008_8;

impl ArcUnit {
    pub const DEGREES: ArcUnit =
        ArcUnit { suffix: "deg", name: "degrees", in_radian: 1_f64.to_degrees() };

    /// That of a radius, and so of the distances.
    pub fn of(radius: Option<StatedRadius>) -> ArcUnit {
        radius.and_then(|it| it.unit).unwrap_or(ArcUnit::DEGREES)
    }

    /// One whose suffix ends another's comes after it.
    const ALL: [ArcUnit; 5] = [
        ArcUnit::DEGREES,
        ArcUnit { suffix: "arcmin", name: "arcminutes", in_radian: 60_f64.to_degrees() },
        ArcUnit { suffix: "arcsec", name: "arcseconds", in_radian: 3600_f64.to_degrees() },
        ArcUnit { suffix: "km", name: "kilometres", in_radian: EARTH_KM },
        ArcUnit { suffix: "m", name: "metres", in_radian: 1000.0 * EARTH_KM },
    ];
}

/// The greatest distance of a pair, as a user states it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct StatedRadius {
    pub(crate) amount: Amount,
    pub(crate) unit: Option<ArcUnit>,
}

impl FromStr for StatedRadius {
    type Err = String;

    fn from_str(text: &str) -> Result<StatedRadius, String> {
        let text = text.trim().to_ascii_lowercase();
        let with_unit = |unit: ArcUnit| Some((text.strip_suffix(unit.suffix)?, Some(unit)));
        let (number, unit) = ArcUnit::ALL
            .into_iter()
            .find_map(with_unit)
            .filter(|_| !text.ends_with("ppm"))
            .unwrap_or((&text, None));
        match number.parse::<Amount>() {
            Ok(amount) if amount.has_share() => {
                Err("it cannot be a share, which only a window takes".to_owned())
            }
            Ok(amount) if amount.digits < 0 => Err("it cannot be negative".to_owned()),
            Ok(amount) if unit.is_none() || amount.is_number() || amount == Amount::ENDLESS => {
                Ok(StatedRadius { amount, unit })
            }
            Ok(_) => Err("it has two units".to_owned()),
            Err(error) => {
                Err(format!("{error}; for great circles, one with arcsec, arcmin, m or km"))
            }
        }
    }
}
