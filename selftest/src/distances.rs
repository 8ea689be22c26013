//! The distance and the reach of every pair of a cohort, as the docs define them.

use linematch::Side::{self, S, T};

use crate::SIDES;
use crate::cohort::Cohort;
use crate::plan::{End, Kind, ONE, WindowEnd};

/// The docs do not settle this study: a pair lies within rounding of an edge, or a scaled metric has
/// a column that tells nothing.
pub(crate) struct Undecided;

/// A value for each point of each side.
pub(crate) type Column = [Vec<f64>; 2];

pub(crate) struct Distances {
    /// The position after any logit and offset, and the further columns. One that is not used is NaN
    /// where it is missing.
    pub columns: [Column; 4],
    /// By S and then T, in the user's units. A pair that is out of reach has none.
    pub of_pairs: Vec<Vec<Option<f64>>>,
    /// The most that the windows and the radius let a pair cost.
    pub limit: Option<f64>,
}

impl Distances {
    pub fn of(cohort: &Cohort) -> Result<Distances, Undecided> {
        let (plan, points) = (&cohort.plan, cohort.points());
        let row = |side: Side, index: usize| &cohort.rows[points[side][index]];
        let columns = [0, 1, 2, 3].map(|column| {
            SIDES.map(|side| {
                let value = |index| match row(side, index).values[column].unwrap_or(f64::NAN) {
                    value if column > 0 => value,
                    value => {
                        let value =
                            if plan.logit { ONE * (value / (ONE - value)).ln() } else { value };
                        value - plan.offset.filter(|_| side == T).unwrap_or(0.0)
                    }
                };
                Vec::from_iter((0..points[side].len()).map(value))
            })
        });
        let measured = Vec::from_iter(plan.measured().iter().map(|&column| &columns[column]));
        let metric = plan.metric.unwrap_or("euclidean");
        let distance = distance_under(metric, &measured)?;

        // A case that is a control too counts once.
        let deviations = columns.each_ref().map(|[in_s, in_t]| {
            let others = in_t.iter().enumerate().filter(|&(t, _)| row(T, t).side == Some(T));
            let all = Vec::from_iter(in_s.iter().chain(others.map(|it| it.1)).copied());
            (products(&all, &all) / (all.len() - 1) as f64).sqrt()
        });
        let width = |&column: &usize| {
            let room = |flag: &str| {
                let ends =
                    plan.window_ends.iter().filter(|it| it.column == column && it.flag == flag);
                ends.map(|it| it.end.widest(&columns[column][S], deviations[column])).next()
            };
            let [before, after] = ["before", "after"].map(|flag| room(flag).or(room("within")));
            Some(before?.max(after?))
        };
        let widths = plan.measured().iter().map(width).collect::<Option<Vec<f64>>>();
        let of_windows = widths.and_then(|it| distance_across(metric, &measured, &it));
        let limit = of_windows.into_iter().chain(plan.radius.map(|it| it / ONE)).reduce(f64::min);

        let of_pair = |s: usize, t: usize| {
            let mut is_in_reach = true;
            for window_end in &plan.window_ends {
                let is_exact = window_end.column > 0 || !plan.logit;
                is_in_reach &= window_end.allows(
                    (&columns[window_end.column], deviations[window_end.column]),
                    [s, t],
                    is_exact,
                )?;
            }
            if plan.during {
                let (time, of_t) = (columns[1][S][s], row(T, t));
                is_in_reach &= of_t.start <= time && of_t.end.is_none_or(|end| time <= end);
                let is_past = of_t.side == Some(S) && of_t.values[1].is_some_and(|own| own < time);
                is_in_reach &= points[S][s] != points[T][t] && !is_past;
            }
            is_in_reach &= !plan.differs || row(S, s).sex != row(T, t).sex;
            if let Some(radius) = plan.radius {
                let is_plain = ["euclidean", "squared", "manhattan"].contains(&metric);
                let is_exact = is_plain && !plan.logit && plan.kind != Kind::Floats;
                // Rounding under a scaled metric, or on a sphere, never shuts out a pair that is on the radius.
                let length = distance(s, t) * ONE;
                let is_on_radius =
                    !is_plain && !plan.logit && (length / radius - 1.0).abs() < 1e-14;
                is_in_reach &= is_on_radius || is_at_most(length, radius, is_exact)?;
            }
            Ok(is_in_reach.then(|| distance(s, t)))
        };
        let of_s = |s| (0..points[T].len()).map(|t| of_pair(s, t)).collect();
        let of_pairs = (0..points[S].len()).map(of_s).collect::<Result<_, _>>()?;
        drop(distance);
        Ok(Distances { columns, of_pairs, limit })
    }
}

impl WindowEnd {
    fn allows(
        self,
        (column, deviation): (&Column, f64),
        [s, t]: [usize; 2],
        is_exact: bool,
    ) -> Result<bool, Undecided> {
        let (s, t) = (column[S][s], column[T][t]);
        let gap = match self.flag {
            "before" => s - t,
            "after" => t - s,
            _ => (t - s).abs(),
        };
        match self.end {
            End::Fixed(fixed) => is_at_most(gap, fixed, is_exact),
            End::Share(fixed, percent) => {
                is_at_most(100.0 * gap, 100.0 * fixed + percent * s.abs(), is_exact)
            }
            End::Deviations(count) => is_at_most(gap, count * deviation, false),
        }
    }
}

impl End {
    /// Its length for the S that gives it the most room.
    fn widest(self, in_s: &[f64], deviation: f64) -> f64 {
        match self {
            End::Fixed(fixed) => fixed,
            End::Deviations(count) => count * deviation,
            End::Share(fixed, percent) => {
                fixed + percent / 100.0 * in_s.iter().fold(0.0, |most, it| it.abs().max(most))
            }
        }
    }
}

/// The distance of a pair that differs by these widths, under a metric that takes each column alone.
fn distance_across(metric: &str, columns: &[&Column], widths: &[f64]) -> Option<f64> {
    let plain = widths.iter().map(|it| it / ONE);
    let scaled =
        widths.iter().zip(columns).map(|(it, column)| it / pooled(metric, column, column).sqrt());
    match (metric, columns.len()) {
        ("euclidean", _) => Some(plain.fold(0.0, f64::hypot)),
        ("squared", _) => Some(plain.map(|it| it * it).sum()),
        ("manhattan", _) => Some(plain.sum()),
        ("scaled-euclidean", _) | ("mahalanobis", 1) => Some(scaled.fold(0.0, f64::hypot)),
        _ => None,
    }
}

/// The covariance within the sides. To be scaled alone, a column of 0 and 1 has the variance of a share.
fn pooled(metric: &str, a: &Column, b: &Column) -> f64 {
    let is_share =
        metric == "scaled-euclidean" && a.concat().iter().all(|&it| it == 0.0 || it == ONE);
    let freedom = a.concat().len() as f64 - if is_share { 0.0 } else { 2.0 };
    (products(&a[S], &b[S]) + products(&a[T], &b[T])) / freedom
}

fn is_at_most(length: f64, limit: f64, is_exact: bool) -> Result<bool, Undecided> {
    let is_on_edge = (length - limit).abs() <= 1e-6 + 1e-9 * limit.abs();
    if is_on_edge && !is_exact { Err(Undecided) } else { Ok(length <= limit || is_on_edge) }
}

/// The sum of the products of two columns' deviations from their means.
fn products(a: &[f64], b: &[f64]) -> f64 {
    let [mean_a, mean_b] = [a, b].map(|values| values.iter().sum::<f64>() / values.len() as f64);
    a.iter().zip(b).map(|(a, b)| (a - mean_a) * (b - mean_b)).sum()
}

type Distance<'a> = Box<dyn Fn(usize, usize) -> f64 + 'a>;

/// For one column or two.
fn distance_under<'a>(metric: &str, columns: &'a [&'a Column]) -> Result<Distance<'a>, Undecided> {
    let gaps = move |s: usize, t: usize| columns.iter().map(move |it| (it[S][s] - it[T][t]) / ONE);
    let count = columns[0].concat().len() as f64;
    Ok(match metric {
        "euclidean" => Box::new(move |s, t| gaps(s, t).map(|it| it * it).sum::<f64>().sqrt()),
        "squared" => Box::new(move |s, t| gaps(s, t).map(|it| it * it).sum()),
        "manhattan" => Box::new(move |s, t| gaps(s, t).map(f64::abs).sum()),
        "great-circle" => Box::new(move |s, t| {
            let [[lon_s, lon_t], [lat_s, lat_t]] = [0, 1].map(|nth| {
                [columns[nth][S][s], columns[nth][T][t]].map(|it| (it / ONE).to_radians())
            });
            let haversine = |angle: f64| (angle / 2.0).sin().powi(2);
            let sum =
                haversine(lat_s - lat_t) + lat_s.cos() * lat_t.cos() * haversine(lon_s - lon_t);
            2.0 * sum.sqrt().asin().to_degrees()
        }),
        "robust-mahalanobis" => {
            let untied = count * (count + 1.0) / 12.0;
            mahalanobis(columns.iter().map(|it| ranks(it)).collect(), true, |a, b| {
                let [a, b] = [a, b].map(|it| it.concat());
                untied * products(&a, &b) / (products(&a, &a) * products(&b, &b)).sqrt()
            })?
        }
        _ => mahalanobis(
            columns.iter().map(|&it| it.clone()).collect(),
            metric == "mahalanobis",
            |a, b| pooled(metric, a, b),
        )?,
    })
}

/// Equal values share the mean of their ranks.
fn ranks(column: &Column) -> Column {
    let all = column.concat();
    let rank = |value: &f64| {
        let below = all.iter().filter(|&it| it < value).count() as f64;
        below + (1.0 + all.iter().filter(|&it| it == value).count() as f64) / 2.0
    };
    column.each_ref().map(|side| side.iter().map(rank).collect())
}

fn mahalanobis(
    columns: Vec<Column>,
    is_correlated: bool,
    covariance: impl Fn(&Column, &Column) -> f64,
) -> Result<Distance<'static>, Undecided> {
    let deviations = Vec::from_iter(columns.iter().map(|it| covariance(it, it).sqrt()));
    let correlation = match &columns[..] {
        [a, b] if is_correlated => covariance(a, b) / (deviations[0] * deviations[1]),
        _ => 0.0,
    };
    if !(deviations.iter().all(|&it| it > 1e-3 && it.is_finite()) && correlation.abs() < 0.9999) {
        return Err(Undecided);
    }
    Ok(Box::new(move |s, t| {
        let [a, b] = [0, 1]
            .map(|nth| columns.get(nth).map_or(0.0, |it| (it[S][s] - it[T][t]) / deviations[nth]));
        ((a * a - 2.0 * correlation * a * b + b * b) / (1.0 - correlation * correlation)).sqrt()
    }))
}
