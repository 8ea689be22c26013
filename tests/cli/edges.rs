//! A pair on a window's edge is in reach, even where another row makes the column one of floats.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::support::solve;

/// No decimal scale holds it beside a hundred.
const NOISE: &str = "T,-0.00030000000000000004\n";

#[test]
fn noise_in_one_row_moves_no_edge_but_a_case_file_keeps_its_floats() {
    let file = format!("side,position\nS,100.00\nT,100.01\n{NOISE}");
    solve(&file, "--ratio 1 --within 0.01").says("1,2,");
    solve(&file, "--ratio 1 --within 0.00999999999999").prints("s,t,distance\n");
    solve(format!("# positions: f64\n{file}"), "--ratio 1 --within 0.01").prints("s,t,distance\n");
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 96, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    /// All values are counts of hundredths, and the model is arithmetic on those.
    #[test]
    fn reach_is_that_of_the_written_values(
        tens in 1_i64..100_000,
        (fixed, percent, offset) in (-50_i64..50, prop::sample::select(vec![0_i64, 0, 10]), -9_i64..9),
        (is_after, is_position, is_beyond) in any::<(bool, bool, bool)>(),
    ) {
        let (s, offset) = (10_000 + 10 * tens, if is_position { offset } else { 0 });
        let gap = fixed + s * percent / 100 + i64::from(is_beyond);
        let t = s + offset + if is_after { gap } else { -gap };
        let noise = if is_after { "T,0,3e20\nT,0,1.0000000000000002e19\n" } else { "T,0,-3e20\n" };
        let file = format!("side,zero,x\nS,0,{s}e-2\nT,0,{t}e-2\n{noise}");
        let window = format!("--{} x={fixed}e-2+{percent}%", if is_after { "after" } else { "before" });
        let position = if is_position { format!("x --offset {offset}e-2") } else { "zero".to_owned() };
        let run = solve(file, &format!("--ratio 1 --position {position} {window}")).exits(0);
        prop_assert_eq!(run.out.contains("\n1,2,"), !is_beyond, "{:?}", run);
    }
}
