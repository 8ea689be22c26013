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

#[test]
fn rounding_never_shuts_out_a_pair_on_the_radius() {
    // Each pair lies a degree apart on a meridian, in a stratum of its own.
    let rows = (-89..89).map(|it| format!("S,{it},{0},{it}\nT,{it},{0},{1}\n", 2 * it, it + 1));
    let file = "side,site,lon,lat\n".to_owned() + &String::from_iter(rows);
    for (radius, pairs) in [("1", 178), ("0.99999999999", 0)] {
        let flags =
            format!("--on lon,lat --metric great-circle --by site --ratio 1 --radius {radius}");
        assert_eq!(solve(&file, &flags).exits(0).out.lines().count(), 1 + pairs);
    }
    // Within the sides the standard deviation is one step, and each T lies a step above its S.
    for step in 1..30 {
        let rows = (0..3).map(|it| format!("S,{it},{}\nT,{it},{}\n", it * step, (it + 1) * step));
        let file = "side,site,x\n".to_owned() + &String::from_iter(rows);
        let run =
            solve(&file, "--on x --metric mahalanobis --by site --ratio 1 --radius 1").exits(0);
        assert_eq!(run.out.lines().count(), 1 + 3, "{step}");
    }
}
