//! Seeded studies and joins with a known truth, which the defaults must recover.
//!
//! Each also runs the design that would be wrong, to show that the simulation can tell.

use std::collections::BTreeMap;

use crate::support::{Folder, Run, solve};

/// SplitMix64.
struct Draws(u64);

impl Draws {
    fn uniform(&mut self) -> f64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        (((mixed ^ mixed >> 31) >> 11) as f64 + 0.5) / 2_f64.powi(53)
    }

    fn normal(&mut self) -> f64 {
        (-2.0 * self.uniform().ln()).sqrt() * (std::f64::consts::TAU * self.uniform()).cos()
    }
}

type Row = BTreeMap<String, f64>;

/// The cells that hold numbers.
fn rows(run: Run) -> Vec<Row> {
    let run = run.exits(0);
    let mut lines = run.out.lines();
    let names = Vec::from_iter(lines.next().unwrap().split(','));
    let number = |(name, cell): (&&str, &str)| Some((name.to_string(), cell.parse().ok()?));
    lines.map(|line| names.iter().zip(line.split(',')).filter_map(number).collect()).collect()
}

fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

/// The weighted difference in `y`, with its standard error when the rows are clustered by `cluster`.
fn estimate(rows: &[Row], cluster: &str) -> [f64; 2] {
    let (mut difference, mut parts) = (0.0, BTreeMap::<u64, f64>::new());
    for (side, sign) in [(1.0, 1.0), (0.0, -1.0)] {
        let own = || rows.iter().filter(|it| it["side"] == side && it["weight"] > 0.0);
        let total: f64 = own().map(|it| it["weight"]).sum();
        let centre = own().map(|it| it["weight"] * it["y"]).sum::<f64>() / total;
        difference += sign * centre;
        for row in own() {
            *parts.entry(row[cluster] as u64).or_default() +=
                sign * row["weight"] * (row["y"] - centre) / total;
        }
    }
    [difference, parts.values().map(|it| it * it).sum::<f64>().sqrt()]
}

/// The treatment has no effect, but both it and the outcome follow the position.
fn confounded(seed: u64) -> String {
    let mut draws = Draws(seed);
    let row = |id| {
        let x = draws.normal();
        let is_treated = draws.uniform() < 1.0 / (1.0 + (1.2 - x).exp());
        format!("{id},{},{x:.6},{:.6}\n", u8::from(is_treated), x + draws.normal())
    };
    format!("id,side,position,y\n{}", String::from_iter((0..3000).map(row)))
}

/// The mean estimate of 60 studies, and the share of their 95% intervals that cover the truth.
fn bias_and_coverage(flags: &str, cluster: &str) -> [f64; 2] {
    let found = Vec::from_iter(
        (0..60).map(|seed| estimate(&rows(solve(confounded(seed), flags)), cluster)),
    );
    let covered = found.iter().map(|[estimate, error]| f64::from(estimate.abs() < 1.96 * error));
    [mean(&Vec::from_iter(found.iter().map(|it| it[0]))), mean(&Vec::from_iter(covered))]
}

#[test]
fn a_caliper_leaves_no_bias_and_intervals_cover() {
    let flags = "--ratio 2 --caliper 0.2sd --format groups";
    let [bias, coverage] = bias_and_coverage(flags, "group");
    assert!(bias.abs() < 0.025 && coverage > 0.86, "{bias} {coverage}");
    let [bias, coverage] = bias_and_coverage(&format!("{flags} --partial"), "group");
    assert!(bias > 0.06 && coverage < 0.8, "{bias} {coverage}");
}

#[test]
fn with_replacement_intervals_by_person_cover() {
    let [bias, coverage] = bias_and_coverage("--ratio 3 --replace --format sets", "id");
    assert!(bias.abs() < 0.025 && coverage > 0.86, "{bias} {coverage}");
}

#[test]
fn rows_in_the_order_of_time_show_no_effect() {
    let mut draws = Draws(1);
    let row = |id: u32| {
        format!(
            "{},{},{}\n",
            u8::from(draws.uniform() < 0.1),
            (20.0 * draws.uniform()).floor(),
            f64::from(id) / 10_000.0
        )
    };
    let file = format!("side,position,y\n{}", String::from_iter((0..20_000).map(row)));
    let effect = |flags: &str| {
        estimate(&rows(solve(&file, &format!("--ratio 1 --format groups {flags}"))), "group")
    };
    for flags in ["", "--algorithm network", "--seed 7"] {
        let [effect, error] = effect(flags);
        assert!(effect.abs() < 3.0 * error, "{effect} {error} under {flags}");
    }
    assert!(effect("--ties first")[0] > 0.8);
}

#[test]
fn risk_sets_give_the_hazard_ratio() {
    let (mut draws, mut sides) = (Draws(2), [String::new(), String::new()]);
    for _ in 0..12_000 {
        let (age, exposed) = ((40.0 * draws.uniform()).floor(), f64::from(draws.uniform() < 0.4));
        let time = -draws.uniform().ln() / (0.2 * (1.0 + exposed) * (age / 40.0).exp());
        sides[usize::from(time >= 2.0)] +=
            &format!("{},{age},{exposed},0,{:.6}\n", u8::from(time < 2.0), time.min(2.0));
    }
    let [cases, others] =
        sides.each_ref().map(|it| format!("side,position,exposed,entry,exit\n{it}"));
    let flags = "--during exit,entry,exit --ratio 4 --format sets";
    // Mantel and Haenszel's odds ratio. A set starts with its case.
    let odds_ratio = |rows: Vec<Row>| {
        let mut sums = [0.0; 2];
        for set in rows.chunk_by(|a, b| a["set"] == b["set"]) {
            let unlike = set.iter().filter(|it| it["exposed"] != set[0]["exposed"]).count();
            sums[set[0]["exposed"] as usize] += unlike as f64 / set.len() as f64;
        }
        sums[1] / sums[0]
    };
    let of_risk_sets = odds_ratio(rows(solve(cases.clone() + &sides[1], flags)));
    assert!((of_risk_sets - 2.0).abs() < 0.15, "{of_risk_sets}");
    let of_survivors =
        odds_ratio(rows(crate::support::solve_two(&cases, &others, &format!("{flags} --replace"))));
    assert!(of_survivors > 2.5, "{of_survivors}");
}

#[test]
fn a_dense_join_finds_more_true_pairs_than_the_most_pairs_do() {
    let (mut draws, mut files) = (Draws(3), ["at,event\n".to_owned(), "at,event\n".to_owned()]);
    for event in 0..5000 {
        let at = 5000.0 * draws.uniform();
        for file in &mut files {
            if draws.uniform() < 0.8 {
                *file += &format!("{:.5},{event}\n", at + 0.04 * draws.normal());
            }
        }
    }
    let folder = Folder::with(&[("s", &files[0]), ("t", &files[1])]);
    let right_and_wrong = |flags: &str| {
        let pairs = rows(folder.run(&format!("join s t --on at --within 1 --how inner {flags}")));
        let right = pairs.iter().filter(|it| it["event_s"] == it["event_t"]).count();
        [right, pairs.len() - right]
    };
    let (usual, most) = (right_and_wrong(""), right_and_wrong("--partial"));
    assert!(usual[0] > most[0] && usual[1] < most[1], "{usual:?} {most:?}");
}
