//! `--replace`: each S takes its nearest, on the line and off it.

use std::collections::BTreeMap;

use crate::support::solve;

const SHARED: &str = "id,side,position,y\na,1,0,0\nb,1,2,0\nx,0,-1,0\ny,0,1,0\nz,0,3,0\nw,0,9,1\n";
const DISTANCES: [&str; 3] = ["", "--algorithm network", "--on position,y --metric manhattan"];

#[test]
fn a_shared_control_weighs_more_and_is_counted() {
    for distance in DISTANCES {
        let run = solve(
            SHARED,
            &format!("--ratio 2 --replace --format groups --unscaled-weights {distance}"),
        );
        run.costs("4")
            .says("x,0,-1,0,0.5\ny,0,1,0,1\nz,0,3,0,0.5\nw,0,9,1,0\n")
            .says("the most used T serves 2 of S");
        solve(SHARED, &format!("--ratio 9 --replace --within 1 {distance}")).costs("4");
        solve(SHARED, &format!("--ratio 3 --replace --penalty 3 {distance}")).costs("4");
        solve(SHARED, &format!("--ratio 5 --replace --require-all {distance}")).exits(3);
    }
}

#[test]
fn with_a_seed_equally_near_partners_are_equally_likely() {
    // Two of the three at the distance 1 join the one at 0. Two of those three are identical.
    let controls =
        "id,side,position,y\nn,T,0,0\nl,T,-1,0\nr1,T,1,0\nr2,T,1,0\nfar,T,5,1\n".to_owned();
    let file = (0..3000).fold(controls, |all, nth| all + &format!("s{nth},S,0,0\n"));
    for distance in DISTANCES {
        let run = |seed| {
            solve(&file, &format!("--ratio 3 --replace --seed {seed} {distance}")).costs("6000").out
        };
        let (pairs, mut choices) = (run(1), BTreeMap::<_, f64>::new());
        let partners =
            Vec::from_iter(pairs.lines().skip(1).map(|it| it.split(',').nth(1).unwrap()));
        for own in partners.chunks(3) {
            let mut own = own.to_vec();
            own.sort_unstable();
            *choices.entry(own).or_default() += 1.0;
        }
        // Five standard deviations are 129.
        assert!(
            choices.len() == 3 && choices.values().all(|it| (it - 1000.0).abs() < 129.0),
            "{choices:?}"
        );
        assert!(pairs == run(1) && pairs != run(2));
    }
}
