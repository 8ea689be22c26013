//! Turns a study's columns and metric into coordinates that the network solver can measure.

use super::amount::Amount;
use super::metric::{ArcUnit, StudyMetric};
use super::sides::{AnySides, with_sides};
use super::spread::standard_deviation;
use super::study::Study;
use super::variable::{Floats, View, floats};
use super::whiten::{whitened, width};
use crate::model::Progress;
use crate::model::network::MAX_COLUMNS;
use crate::study::error::BadRule;
use crate::{Error, Metric, Side};

/// Columns whose standard deviations differ by more than this need a metric to be named.
const UNLIKE_SPREAD: f64 = 10.0;

pub(super) struct Coordinates {
    /// There is at least one column.
    pub values: CoordinateValues,
    pub metric: Metric,
    /// The diameter of the sphere that they lie on, for great circles.
    pub sphere: Option<f64>,
    /// How far a distance may be off because the coordinates were worked out in floats.
    pub noise: f64,
    /// For each of the study's columns, what a unit of it comes to here, if that is one number.
    stretches: Option<Vec<f64>>,
}

pub(super) enum CoordinateValues {
    /// A value of 1 stands for ten to this power.
    Decimals(Vec<[Vec<i64>; 2]>, i16),
    Floats(Vec<Floats>),
}

impl Coordinates {
    /// `views` are those of `study.on`. Exact coordinates get one decimal place more than they
    /// need if `needs_finer` says so of the exponent of their costs.
    pub fn new(
        study: &Study<'_>,
        views: &[View<'_>],
        needs_finer: impl Fn(i16) -> bool,
        notes: &mut Vec<String>,
        progress: &Progress<'_>,
    ) -> Result<Coordinates, Error> {
        let named = study.on.iter().map(|it| it.name.as_str()).zip(views.iter().copied());
        if study.metric == StudyMetric::GreatCircle {
            let unit = ArcUnit::of(study.radius());
            return Ok(on_sphere(&Vec::from_iter(views.iter().map(|&it| floats(it))), unit));
        }
        let sizes = floats(views[0]).map(|values| values.len());
        // The scaled metrics leave a constant column out.
        let otherwise =
            f64::from(study.metric.keeps_units() || study.metric == StudyMetric::Squared);
        let all_vary = Vec::from_iter(views.iter().map(|&it| varies(it)));
        let stretches = |factors: Vec<f64>| {
            let mut factors = factors.into_iter();
            Vec::from_iter(
                all_vary
                    .iter()
                    .map(|&varies| varies.then(|| factors.next()).flatten().unwrap_or(otherwise)),
            )
        };
        let (names, views): (Vec<&str>, Vec<View<'_>>) = named
            .filter(|&(name, view)| {
                let varies = varies(view);
                notes
                    .extend((!varies).then(|| {
                        format!("{name:?} is constant, and adds nothing to the distance")
                    }));
                varies
            })
            .unzip();
        if width(&views) > MAX_COLUMNS {
            return Err(Error::TooManyColumns { limit: MAX_COLUMNS });
        }

        let metric = match study.metric {
            StudyMetric::Squared => Metric::Squared,
            // On one column the two are the same, and only this is exact.
            StudyMetric::Euclidean if views.len() <= 1 => Metric::Manhattan,
            StudyMetric::Euclidean => Metric::Euclidean,
            StudyMetric::Manhattan => Metric::Manhattan,
            scaled => {
                let (columns, dropped) = whitened(&views, scaled, progress)?;
                notes.extend(dropped.into_iter().map(|nth| {
                    let name = names[nth];
                    format!("within the sides, {name:?} or a level of it is constant or follows from the columns before it, so that is left out of the distance")
                }));
                // Where no column is mixed with another, each has only been stretched.
                let is_stretched = columns.len() == views.len()
                    && match scaled {
                        StudyMetric::ScaledEuclidean => true,
                        _ => scaled == StudyMetric::Mahalanobis && views.len() == 1,
                    };
                let factors =
                    views.iter().zip(&columns).map(|(&view, it)| range(it) / range(&floats(view)));
                let stretches = is_stretched.then(|| stretches(factors.collect()));
                return Ok(Coordinates { stretches, ..mapped(columns, sizes) });
            }
        };

        let values = match decimals(&views, sizes, metric, needs_finer) {
            Some(decimals) => decimals,
            None => {
                if views.iter().all(|it| matches!(it, View::Numbers(AnySides::Decimals(_), _))) {
                    notes.push("the columns are too wide for exact sums at one decimal scale; matched as f64".to_owned());
                }
                CoordinateValues::Floats(views.into_iter().map(floats).collect())
            }
        };
        Ok(Coordinates {
            values,
            metric,
            sphere: None,
            noise: 0.0,
            stretches: Some(stretches(Vec::new())),
        })
    }

    /// The most that a pair can cost if it differs by at most these `widths` in the study's columns.
    pub fn cost_across(&self, widths: &[Amount]) -> Option<Amount> {
        let stretches = self.stretches.as_ref()?;
        if let (&[width], [1.0], Metric::Manhattan) = (widths, &stretches[..], self.metric) {
            return Some(width);
        }
        let sides = widths.iter().zip(stretches).map(|(width, stretch)| width.to_f64() * stretch);
        let cost = match self.metric {
            Metric::Manhattan => sides.sum(),
            Metric::Squared => sides.map(|it| it * it).sum(),
            _ => sides.fold(0.0, f64::hypot),
        };
        Some(if self.scale_of_costs().1 { Amount::nearly(cost) } else { Amount::of_float(cost) })
    }

    /// A cost of 1 stands for ten to this power. The second is whether every cost is whole.
    pub fn scale_of_costs(&self) -> (i16, bool) {
        match (&self.values, self.metric) {
            (&CoordinateValues::Decimals(_, exponent), Metric::Squared) => (2 * exponent, true),
            (&CoordinateValues::Decimals(_, exponent), _) => {
                (exponent, self.metric == Metric::Manhattan)
            }
            (CoordinateValues::Floats(_), _) => (0, false),
        }
    }
}

fn range(column: &Floats) -> f64 {
    let values = column.iter().flatten().copied();
    values.clone().fold(f64::MIN, f64::max) - values.fold(f64::MAX, f64::min)
}

fn varies(view: View<'_>) -> bool {
    fn differ<T: PartialEq>(mut values: impl Iterator<Item = T>) -> bool {
        values.next().is_some_and(|first| values.any(|value| value != first))
    }
    match view {
        View::Numbers(sides, _) => with_sides!(sides, |sides| differ(sides.all())),
        View::Categories(_, codes) => differ(codes.iter().flatten()),
    }
}

/// By default the widest column would decide most of the distance, which is seldom what is meant.
pub(super) fn require_like_spreads(study: &Study<'_>, views: &[View<'_>]) -> Result<(), BadRule> {
    let spread = |view: &View<'_>| match *view {
        View::Numbers(sides, _) if !(study.is_metric_named || study.is_case) => {
            with_sides!(sides, |it| standard_deviation(it, study.uncounted))
        }
        _ => 0.0,
    };
    let mut spreads =
        Vec::from_iter(views.iter().map(spread).zip(study.on).filter(|it| it.0 > 0.0));
    spreads.sort_by(|a, b| a.0.total_cmp(&b.0));
    match spreads[..] {
        [(least, narrow), .., (most, wide)] if most > UNLIKE_SPREAD * least => Err(BadRule::of(
            "metric",
            format!(
                "must be named, because {:?} spreads {:.0} times as far as {:?}; mahalanobis and scaled-euclidean weigh the columns alike, and euclidean takes them as they are",
                wide.name,
                most / least,
                narrow.name
            ),
        )),
        _ => Ok(()),
    }
}

/// All columns as integers at one scale, counted from their lowest values, if the solver takes them.
fn decimals(
    views: &[View<'_>],
    sizes: [usize; 2],
    metric: Metric,
    needs_finer: impl Fn(i16) -> bool,
) -> Option<CoordinateValues> {
    let exact = |view: &'_ View<'_>| match *view {
        View::Numbers(AnySides::Decimals(sides), _) => {
            Some((sides.points.map(|it| it.positions.to_vec()), sides.exponent))
        }
        _ => None,
    };
    let mut columns = views.iter().map(exact).collect::<Option<Vec<_>>>()?;
    if columns.is_empty() {
        columns.push((sizes.map(|size| vec![0; size]), 0));
    }
    let coarsest = columns.iter().map(|&(_, exponent)| exponent).min()?;
    let exponent = match metric {
        Metric::Manhattan if needs_finer(coarsest) => coarsest.checked_sub(1)?,
        Metric::Squared if needs_finer(coarsest.checked_mul(2)?) => coarsest - 1,
        _ => coarsest,
    };
    let mut squares = 0_u128;
    for (column, own) in &mut columns {
        let factor = 10_i64.checked_pow(own.abs_diff(exponent).into())?;
        let lowest = column.iter().flatten().copied().min().unwrap_or(0);
        for value in column.iter_mut().flatten() {
            *value = value.checked_sub(lowest)?.checked_mul(factor)?;
        }
        let width = column.iter().flatten().max().map_or(0, |&it| u128::from(it.cast_unsigned()));
        squares = squares.saturating_add(width * width);
    }
    // A total of 2^30 squared distances, in sixteenths, must fit the 128 bits of a decimal.
    let fits = match metric {
        Metric::Manhattan => true,
        Metric::Squared => squares < 1 << 94 && exponent.checked_mul(2).is_some(),
        _ => squares < 1 << 124,
    };
    fits.then(|| {
        CoordinateValues::Decimals(
            columns.into_iter().map(|(values, _)| values).collect(),
            exponent,
        )
    })
}

fn mapped(mut columns: Vec<Floats>, sizes: [usize; 2]) -> Coordinates {
    if columns.is_empty() {
        columns.push(sizes.map(|size| vec![0.0; size]));
    }
    // Each coordinate has passed through a rounding for every column before it.
    let largest = columns.iter().flatten().flatten().fold(0.0, |most, it| it.abs().max(most));
    let noise = largest * columns.len() as f64 * 2_f64.powi(-48);
    Coordinates {
        values: CoordinateValues::Floats(columns),
        metric: Metric::Euclidean,
        sphere: None,
        noise,
        stretches: None,
    }
}

/// Longitude and latitude as points in space, on a sphere whose arcs are measured in `unit`.
fn on_sphere(angles: &[Floats], unit: ArcUnit) -> Coordinates {
    let mut columns = vec![Floats::default(); 3];
    for side in Side::BOTH {
        for (longitude, latitude) in angles[0][side].iter().zip(&angles[1][side]) {
            let (east, ahead) = longitude.rem_euclid(360.0).to_radians().sin_cos();
            let (north, outward) = latitude.to_radians().sin_cos();
            for (column, share) in columns.iter_mut().zip([outward * ahead, outward * east, north])
            {
                column[side].push(unit.in_radian * share);
            }
        }
    }
    Coordinates {
        values: CoordinateValues::Floats(columns),
        metric: Metric::Euclidean,
        sphere: Some(2.0 * unit.in_radian),
        noise: unit.in_radian * 2_f64.powi(-46),
        stretches: None,
    }
}
