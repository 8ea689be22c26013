//! The paper's worked shapes, and each place where the code departs from its text.

use linematch::harness::{Family, Instance};
use linematch::{Algorithm, Matching, Points, Problem, Side};

use crate::wrong::printed::{self, Reading};

/// Points at 0, 1, 2, …, written as `S T3 S`: a side, and a capacity if it is not 1.
struct Sketch {
    positions: [Vec<i64>; 2],
    capacities: [Vec<u32>; 2],
}

impl Sketch {
    fn new(text: &str) -> Sketch {
        let mut sketch = Sketch { positions: Default::default(), capacities: Default::default() };
        for (position, word) in (0..).zip(text.split(' ')) {
            let side = usize::from(word.starts_with('T'));
            sketch.positions[side].push(position);
            sketch.capacities[side].push(word[1..].parse().unwrap_or(1));
        }
        sketch
    }

    fn problem(&self) -> Problem<'_, i64> {
        let [s, t] = [0, 1]
            .map(|side| Points::new(&self.positions[side]).capacities(&self.capacities[side]));
        Problem::new(s, t).unwrap()
    }

    fn solve(&self, algorithm: Algorithm) -> Matching<i64> {
        self.problem().algorithm(algorithm).solve().unwrap()
    }

    fn partners_of_each_t(&self, algorithm: Algorithm) -> Vec<usize> {
        self.solve(algorithm).pairs().map(|(s, _)| s).collect()
    }

    fn as_printed(&self, reading: Reading) -> Option<u128> {
        printed::cost(&Instance::of(&self.problem()), reading)
    }
}

#[test]
fn figure_4_3_saturates_the_nearest_points() {
    for algorithm in [Algorithm::Sweep, Algorithm::BlockDp, Algorithm::Separated] {
        assert_eq!(
            Sketch::new("S2 S2 S2 T T T T T").partners_of_each_t(algorithm),
            [0, 1, 1, 2, 2]
        );
        assert_eq!(
            Sketch::new("T T T T T S2 S2 S2").partners_of_each_t(algorithm),
            [0, 0, 1, 1, 2]
        );
    }
}

#[test]
fn figure_4_8_reaches_back_a_block() {
    // The caption gives the first point capacity 3 and the text gives it 5.
    for first in ["S3", "S5"] {
        let sketch = Sketch::new(&format!("{first} T2 S2 S3 T3 T3 T1 T2 T3 T3"));
        for algorithm in [Algorithm::Sweep, Algorithm::BlockDp] {
            assert_eq!(sketch.partners_of_each_t(algorithm), [0, 0, 1, 1, 2, 2, 2]);
        }
        assert_eq!(sketch.as_printed(Reading::Kindest), Some(27));
    }
}

#[test]
fn one_to_one_matching_is_capacity_one_with_the_larger_side_optional() {
    let (s, t) =
        (Points::new(&[2_i64, 4]).capacity(1), Points::new(&[0, 3, 9]).capacity(1).demand(0));
    let matching = Problem::new(s, t).unwrap().solve().unwrap();
    assert_eq!((matching.cost(), matching.pairs().collect()), (3, vec![(0, 0), (1, 1)]));
}

#[test]
fn many_to_one_matching_is_capacity_one_on_one_side() {
    let (s, t) = (Points::new(&[0_i64, 1, 2, 3]).capacity(1), Points::new(&[1, 9]));
    let matching = Problem::new(s, t).unwrap().solve().unwrap();
    assert_eq!(
        (matching.cost(), matching.pairs().collect()),
        (8, vec![(0, 0), (1, 0), (2, 0), (3, 1)])
    );
}

#[test]
fn a_point_that_is_passed_need_not_be_saturated() {
    // Against Lemma 4.3: the only matching passes over a T with room to spare.
    assert_eq!(Sketch::new("S2 T2 T").partners_of_each_t(Algorithm::BlockDp), [0, 0]);
}

/// The reading, the smallest instance on which it is wrong, what it gives, and the optimum.
const DEPARTURES: [(Reading, &str, Option<u128>, u128); 8] = [
    (Reading::UncoveredCase, "S T2 S2", None, 2),
    (Reading::FirstForLast, "S T T S", Some(3), 2),
    (Reading::CountForIndex, "S T T2 S S", None, 4),
    (Reading::DoubledSum, "S S T S T2", Some(10), 6),
    (Reading::NoEmptyPrefix, "S S T S T2", None, 6),
    (Reading::LengthsInCounts, "S T T T T S2 S", None, 8),
    (Reading::CaseBOverwrites, "S S S T S T T2", None, 13),
    (Reading::Kindest, "S S T S2 T2 S T T", None, 10),
];

#[test]
fn each_departure_from_the_printed_text_is_forced() {
    for (reading, text, printed, optimum) in DEPARTURES {
        let sketch = Sketch::new(text);
        assert_eq!(sketch.as_printed(reading), printed, "{reading:?}");
        assert_eq!(
            [Algorithm::Sweep, Algorithm::BlockDp].map(|by| sketch.solve(by).cost()),
            [optimum; 2]
        );
        assert!(
            reading == Reading::Kindest || sketch.as_printed(Reading::Kindest) == Some(optimum)
        );
    }
}

/// Among instances with unit gaps, capacities up to 3 and S first.
#[test]
fn no_smaller_instance_forces_a_departure() {
    for points in 2..8 {
        for mut code in (0..6_usize.pow(points as u32)).filter(|code| code % 6 < 3) {
            let word = |_| {
                let word = ["S", "S2", "S3", "T", "T2", "T3"][code % 6];
                code /= 6;
                word
            };
            let text = (0..points).map(word).collect::<Vec<_>>().join(" ");
            let sketch = Sketch::new(&text);
            let optimum = sketch.problem().solve().ok().map(|matching| matching.cost());
            for (reading, ..) in
                DEPARTURES.iter().filter(|(_, smallest, ..)| points < smallest.split(' ').count())
            {
                assert_eq!(sketch.as_printed(*reading), optimum, "{reading:?} on {text}");
            }
        }
    }
}

#[test]
fn the_missing_case_also_gives_wrong_costs() {
    assert_eq!(Sketch::new("S S T S S T3 S T T").as_printed(Reading::Kindest), None);
    assert_eq!(Sketch::new("S S T S S T3 S T T").solve(Algorithm::BlockDp).cost(), 13);
    let sketch = Sketch::new("S S T S S2 T2 S T T T");
    assert_eq!(
        (sketch.as_printed(Reading::Kindest), sketch.solve(Algorithm::BlockDp).cost()),
        (Some(18), 17)
    );
}

#[test]
fn large_instances_agree_with_the_sweep() {
    for (algorithm, family, points) in [
        (Algorithm::BlockDp, Family::Drifting, 10_000),
        (Algorithm::BlockDp, Family::Unlimited, 3_000),
        (Algorithm::BlockDp, Family::Tight, 3_000),
        (Algorithm::Separated, Family::Separated, 100_000),
        (Algorithm::Uncapacitated, Family::Unlimited, 100_000),
        (Algorithm::Hungarian, Family::Unlimited, 500),
    ] {
        let instance = family.instance(points, 1);
        let sides = [Side::S, Side::T];
        let sketch = Sketch {
            positions: sides.map(|side| instance.positions(side)),
            capacities: sides.map(|side| instance.capacities(side)),
        };
        assert_eq!(
            sketch.solve(algorithm).cost(),
            sketch.solve(Algorithm::Sweep).cost(),
            "{algorithm} on {family}"
        );
    }
}
