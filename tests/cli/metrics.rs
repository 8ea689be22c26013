//! Every metric and condition, against its definition and a search of all one-to-one matchings.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::support::Folder;

const METRICS: [&str; 7] = [
    "euclidean",
    "squared",
    "manhattan",
    "scaled-euclidean",
    "mahalanobis",
    "robust-mahalanobis",
    "great-circle",
];

#[derive(Clone, Copy, Debug)]
struct Row {
    /// In tenths.
    at: [i32; 2],
    age: i32,
    entry: i32,
    exit: Option<i32>,
    site: bool,
}

#[derive(Clone, Debug)]
struct Case {
    sides: [Vec<Row>; 2],
    metric: &'static str,
    /// As a share of the distance between the first S and the first T.
    radius: Option<f64>,
    penalty: Option<f64>,
    older_by: Option<i32>,
    has_period: bool,
    has_strata: bool,
}

fn case() -> impl Strategy<Value = Case> {
    let row =
        ([-1800..1800, -900..900], 0..6, 0..5, prop::option::weighted(0.8, 0..6), any::<bool>());
    let row = row.prop_map(|(at, age, entry, stay, site)| Row {
        at,
        age,
        entry,
        exit: stay.map(|it| entry + it),
        site,
    });
    let side = prop::collection::vec(row, 3..6);
    let share = || prop::option::weighted(0.3, 0.3..1.5);
    let flag = || prop::bool::weighted(0.3);
    (
        [side.clone(), side],
        prop::sample::select(&METRICS[..]),
        share(),
        share(),
        prop::option::weighted(0.4, 0..3),
        flag(),
        flag(),
    )
        .prop_map(|(sides, metric, radius, penalty, older_by, has_period, has_strata)| Case {
            sides,
            metric,
            radius,
            penalty,
            older_by,
            has_period,
            has_strata,
        })
}

/// The sums of squares and of products of some points about their mean.
fn scatter(points: &[[f64; 2]]) -> [f64; 3] {
    let mean = [0, 1].map(|nth| points.iter().map(|it| it[nth]).sum::<f64>() / points.len() as f64);
    [[0, 0], [0, 1], [1, 1]]
        .map(|[a, b]| points.iter().map(|it| (it[a] - mean[a]) * (it[b] - mean[b])).sum())
}

impl Case {
    /// `None` if the covariance is nearly singular.
    fn distance(&self, s: usize, t: usize) -> Option<f64> {
        let mut points = self
            .sides
            .each_ref()
            .map(|rows| Vec::from_iter(rows.iter().map(|it| it.at.map(|x| f64::from(x) / 10.0))));
        let (all, n) = (points.concat(), points.concat().len() as f64);
        let [within_s, within_t] = points.each_ref().map(|side| scatter(side));
        let [mut xx, mut xy, mut yy] =
            [0, 1, 2].map(|nth| (within_s[nth] + within_t[nth]) / (n - 2.0));
        if self.metric == "robust-mahalanobis" {
            let rank = |nth: usize, x: f64| {
                all.iter()
                    .map(|it| (1.0 + f64::from(it[nth] < x) - f64::from(it[nth] > x)) / 2.0)
                    .sum()
            };
            points.iter_mut().flatten().for_each(|it| *it = [rank(0, it[0]), rank(1, it[1])]);
            let ([a, b, c], untied) = (scatter(&points.concat()), n * (n + 1.0) / 12.0);
            [xx, xy, yy] = [untied, untied * b / (a * c).sqrt(), untied];
        }
        let ([x1, y1], [x2, y2], determinant) = (points[0][s], points[1][t], xx * yy - xy * xy);
        let (x, y) = (x1 - x2, y1 - y2);
        let half_sine = |degrees: f64| (degrees.to_radians() / 2.0).sin().powi(2);
        (determinant > 1e-3 * xx * yy).then(|| match self.metric {
            "euclidean" => x.hypot(y),
            "squared" => x * x + y * y,
            "manhattan" => x.abs() + y.abs(),
            "scaled-euclidean" => (x * x / xx + y * y / yy).sqrt(),
            "great-circle" => {
                2.0 * (half_sine(y) + y1.to_radians().cos() * y2.to_radians().cos() * half_sine(x))
                    .sqrt()
                    .asin()
                    .to_degrees()
            }
            _ => ((x * x * yy - 2.0 * x * y * xy + y * y * xx) / determinant).sqrt(),
        })
    }

    /// A share of the first pair's distance, to the digits that the command is given.
    fn amount(&self, share: Option<f64>) -> Option<f64> {
        format!("{:.6}", share? * self.distance(0, 0)?).parse().ok()
    }

    fn cost_in_reach(&self, s: usize, t: usize) -> Option<f64> {
        let (own, other) = (self.sides[0][s], self.sides[1][t]);
        let is_allowed =
            self.older_by.is_none_or(|most| (0..=most).contains(&(other.age - own.age)))
                && (!self.has_period
                    || (other.entry..=other.exit.unwrap_or(i32::MAX)).contains(&own.entry))
                && (!self.has_strata || own.site == other.site);
        self.distance(s, t)
            .filter(|&it| is_allowed && self.amount(self.radius).is_none_or(|most| it <= most))
    }

    /// The least distance and penalties for the points of S from `s` on, given the T that are `used`.
    fn best(&self, s: usize, used: u32, penalty: f64) -> f64 {
        if s == self.sides[0].len() {
            return 0.0;
        }
        let free = (0..self.sides[1].len()).filter(|t| used >> t & 1 == 0);
        let paired = free.filter_map(|t| {
            Some(self.cost_in_reach(s, t)? + self.best(s + 1, used | 1 << t, penalty))
        });
        paired.fold(penalty + self.best(s + 1, used, penalty), f64::min)
    }

    fn files(&self) -> [(&'static str, String); 2] {
        [("S", &self.sides[0]), ("T", &self.sides[1])].map(|(side, rows)| {
            let mut text = "id,x,y,age,entry,exit,site\n".to_owned();
            for (index, Row { at, age, entry, exit, site }) in rows.iter().enumerate() {
                let ([x, y], exit) = (
                    at.map(|it| f64::from(it) / 10.0),
                    exit.map_or(String::new(), |it| it.to_string()),
                );
                text += &format!("{side}{index},{x},{y},{age},{entry},{exit},{site}\n");
            }
            (side, text)
        })
    }

    fn flags(&self) -> String {
        let optional = [
            self.amount(self.radius).map(|it| format!("--radius {it}")),
            self.amount(self.penalty).map(|it| format!("--penalty {it}")),
            self.older_by.map(|it| format!("--before age=0 --after age={it}")),
            self.has_period.then(|| "--during entry,entry,exit".to_owned()),
            self.has_strata.then(|| "--by site".to_owned()),
        ];
        optional
            .into_iter()
            .flatten()
            .fold(format!("--on x,y --ratio 1 --metric {}", self.metric), |all, it| all + " " + &it)
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 400, rng_seed: RngSeed::Fixed(0), failure_persistence: None, ..Default::default() })]

    #[test]
    fn the_command_finds_the_optimum_of_the_definitions(case in case()) {
        prop_assume!(case.distance(0, 0).is_some());
        let (folder, flags) = (Folder::with(&case.files()), case.flags());
        let run = folder.run(&format!("solve S T {flags} --seed 1 -o pairs")).exits(0);
        // With neither of these, one point more outweighs any total distance.
        let penalty = case.amount(case.penalty).or(case.amount(case.radius).map(|it| 2.0 * it)).unwrap_or(1e7);
        let (mut total, mut alone) = (0.0, case.sides[0].len());
        for line in folder.read("pairs").lines().skip(1) {
            let cells = Vec::from_iter(line.split(','));
            let [s, t] = [0, 1].map(|nth| cells[nth][1..].parse().unwrap());
            let cost = case.cost_in_reach(s, t).expect("the pair is in reach");
            prop_assert!((cost - cells[2].parse::<f64>().unwrap()).abs() <= 1e-9 * (1.0 + cost), "{line}");
            (total, alone) = (total + cost, alone - 1);
        }
        let reported: f64 = run.line("distance  total").split(',').next().unwrap().parse().unwrap();
        prop_assert!((total - reported).abs() <= 1e-9 * (1.0 + total));
        prop_assert!((total + penalty * alone as f64 - case.best(0, 0, penalty)).abs() < 1e-6);
        folder.run(&format!("verify S T pairs {flags}")).exits(0);
    }
}
