//! Looks for the instance that takes the windowed sweep the most turns a point, and prints each record.
//! It fails on one that passes the proved bound.
#![no_main]

use std::hint::black_box;
use std::sync::atomic::{AtomicU64, Ordering};

use linematch::harness::{Input, MOST_TURNS_A_POINT, turns};

/// Fewer points count as this many, so that a record is no effect of the line's ends.
const FEWEST_POINTS: usize = 20;

static RECORD: AtomicU64 = AtomicU64::new(0);

/// libFuzzer keeps an input that takes a new branch, so each tenth of a turn gets one.
macro_rules! rungs {
    ($tenths:expr; $($whole:literal)+) => {
        $(rungs!(@ $tenths, $whole; 0 1 2 3 4 5 6 7 8 9);)+
    };
    (@ $tenths:expr, $whole:literal; $($tenth:literal)+) => {
        $(if black_box($tenths) == 10 * $whole + $tenth {
            black_box(($whole, $tenth));
        })+
    };
}

libfuzzer_sys::fuzz_target!(|input: Input<'_>| {
    let instance = input.instance(80);
    let (turns, points) = (turns(&instance), instance.len());
    assert!(turns <= MOST_TURNS_A_POINT * points as u64, "{turns} turns for\n{instance}");
    let hundredths = 100 * turns / points.max(FEWEST_POINTS) as u64;
    rungs!(hundredths / 10; 1 2 3 4 5 6 7 8 9);
    if hundredths > RECORD.fetch_max(hundredths, Ordering::Relaxed) {
        println!("# {:.2} turns a point\n{instance}", hundredths as f64 / 100.0);
    }
});
