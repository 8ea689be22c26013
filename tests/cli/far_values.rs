//! One far value, such as one that stands for a missing one, blurs no other pair.

use crate::support::{Folder, solve};

const FAR: [&str; 5] = ["-3.4028235e38", "9.96921e36", "1e300", "-1.7976931348623157e308", "4e18"];

/// Scattered points, of which one in three is in S.
fn rows() -> String {
    let value = |nth: u64| (nth * nth * 7919 % 10007) as f64 / 7.0;
    let row = |nth: u64| {
        format!(
            "{},{},{},{}\n",
            ["S", "T", "T"][nth as usize % 3],
            value(nth),
            value(nth + 1000),
            nth % 2
        )
    };
    (0..300).map(row).fold("side,x,y,site\n".to_owned(), |all, row| all + &row)
}

#[test]
fn a_far_point_that_need_not_be_matched_changes_no_total() {
    let total = |file: &str, flags: &str| {
        let run = solve(file, &format!("--ratio 1 {flags}")).exits(0);
        let number = |text: &str| text.split(',').next().unwrap().parse::<f64>().unwrap();
        let bound = run.line("optimal").strip_prefix("to within ").map_or(0.0, number);
        let total = number(run.line("distance  total"));
        assert!(bound < 1e-9 * total, "{run:#?}");
        total
    };
    for flags in [
        "--on x",
        "--position x --within 9",
        "--on x --replace",
        "--on x --within y=400",
        "--on x,y",
        "--on x,y --radius 90 --by site",
        "--on x,y --metric squared --penalty 5000",
        "--on x,y --metric manhattan --replace",
    ] {
        let clean = total(&rows(), flags);
        for far in FAR {
            let found = total(&format!("{}T,{far},{far},0\n", rows()), flags);
            assert!((found / clean - 1.0).abs() < 1e-12, "{flags} {far}: {found}, and not {clean}");
        }
    }
}

#[test]
fn a_far_point_that_must_be_matched_is_named() {
    let file = format!("{}T,-3.4028235e38,9.96921e36,0\n", rows());
    for flags in
        ["--on x", "--on x,y --metric euclidean", "--on x,y --metric mahalanobis --ratio 1"]
    {
        solve(&file, flags).exits(2).says("\"301\" lies so far").says("-3.4028235e38");
    }
}

#[test]
fn ranks_do_not_depend_on_how_far_a_value_is() {
    let pairs = |far| {
        solve(format!("{}T,{far},5,0\n", rows()), "--on x,y --metric robust-mahalanobis --ratio 1")
            .exits(0)
            .out
    };
    assert_eq!(pairs("-3.4028235e38"), pairs("-1"));
}

#[test]
fn verify_sees_past_a_far_point() {
    let points = "id,side,x,y\na,S,0,0\nx,T,-6,8\ny,T,3,4\nz,T,-3.4028235e38,-3.4028235e38\n";
    let folder = Folder::with(&[("points", points), ("worse", "a,x\n"), ("best", "a,y\n")]);
    for (on, excess) in [("x", "3 "), ("x,y", "5 ")] {
        folder.run(&format!("verify points worse --ratio 1 --on {on}")).exits(1).says(excess);
        folder.run(&format!("verify points best --ratio 1 --on {on}")).exits(0);
    }
}

#[test]
fn nearly_opposite_places_are_measured_well() {
    let file = "side,lon,lat\nS,10,20\nT,190,-19.999999\nT,190,-19.9999995\n";
    let run = solve(file, "--on lon,lat --metric great-circle --ratio 1").says("\n1,2,");
    let distance: f64 = run.out.trim().rsplit(',').next().unwrap().parse().unwrap();
    assert!((distance - 179.999999).abs() < 1e-12, "{distance}");
}
