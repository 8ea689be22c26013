//! Matching on several columns: units, exact edges, notes, bad input and outputs.

use crate::support::{Folder, solve, solve_two};

#[test]
fn each_window_has_its_own_unit_and_an_exact_edge() {
    let s = "score,seen,paid\n0.5,2025-01-01T10:00,1.00\n";
    let t = "score,seen,paid\n0.5,2025-01-01T12:01,1\n0.6,2025-01-01T12:00,1.06\n0.7,2025-01-01T12:00,1.05\n";
    let run = |windows: &str| solve_two(s, t, &format!("--position score --ratio 1 {windows}"));
    run("--within seen=2h").costs("0.1").says("seen, in seconds: T at most 7200 before S");
    run("--within seen=2h --caliper paid=0.05").costs("0.2");
    run("--within seen=2h --within paid=1.6sd").costs("0.2");
    run("--within paid=2h")
        .exits(2)
        .says("--within for \"paid\" has a unit of time, but its values are plain");
}

#[test]
fn a_lone_column_stays_on_the_line() {
    let file = "side,x\nS,0\nT,1.5\nT,9\n";
    for flags in
        ["--on x --within x=2", "--position x --within x=2", "--position x --on x --within 2"]
    {
        solve(file, &format!("{flags} --algorithm block-dp"))
            .exits(2)
            .says("block-dp takes no window");
        solve(file, flags).prints("s,t,distance\n1,2,1.5\n");
    }
    solve(file, "--position x --within 3 --before x=1")
        .says("T at most 1 before S, and at most 3 after");
    solve(file, "--position x --within 3 --within x=1").exits(2).says("--within is given twice");
    solve(file, "--position x --metric squared").costs("83.25");
    solve(file, "--position x --radius 0.4sd").costs("1.5");
}

#[test]
fn decimals_are_exact() {
    let run = |t: &str, flags: &str| {
        solve_two("x,y\n0,0\n", &format!("x,y\n{t}\n"), &format!("--on x,y {flags}"))
    };
    run("4000000000.1,0.2", "--metric squared").costs("16000000000800000000.05");
    run("0.1,0.2", "--metric manhattan").costs("0.3");
    run("0.3,0.4", "--radius 0.5").costs("0.5");
    run("0.3,0.4", "--radius 0.4999999999999999").costs("0");
    run("1,1", "--radius 1.4143").says("pairs     1,");
    // The pair meets two demands, and so is worth twice the penalty.
    for (metric, enough, too_little) in
        [("squared", 12.501, 12.499), ("manhattan", 3.501, 3.499), ("euclidean", 2.501, 2.499)]
    {
        run("3,4", &format!("--metric {metric} --penalty {enough}")).says("pairs     1,");
        run("3,4", &format!("--metric {metric} --penalty {too_little}")).says("pairs     0,");
    }
    run("1e18,1e-9", "--metric manhattan").costs("1e18").says("matched as f64");
}

#[test]
fn great_circles_take_the_unit_of_the_radius() {
    let run = |flags: &str| {
        solve_two(
            "lon,lat\n179.5,0\n",
            "lon,lat\n-179.5,0\n",
            &format!("--on lon,lat --metric great-circle {flags}"),
        )
    };
    for (radius, unit, distance) in [
        ("1", "degrees", 1.0),
        ("60arcmin", "arcminutes", 60.0),
        ("112km", "kilometres", 111.195_080),
    ] {
        let run = run(&format!("--radius {radius}"));
        let found: f64 = run.out.trim().rsplit(',').next().unwrap().parse().unwrap();
        assert!((found - distance).abs() < 1e-6 && run.line("unit") == unit, "{run:#?}");
    }
    run("--radius 111194m").says("pairs     0,");
}

#[test]
fn a_period_needs_only_the_cells_of_its_own_side() {
    let t = "position,from,to,g\n1,2025-01-01,2025-02-28,a\n2,2025-03-01T00:00,,a\n0,,,b\n3,2025-01-01,2025-03-01,a\n";
    let solve = |flags: &str| solve_two("position,day,g\n0,2025-03-01,a\n0,,b\n", t, flags);
    let flags = "--during day,from,to --ratio 3 --by g";
    solve(flags).exits(2).says("line 3, column \"day\"").says("--skip-missing");
    let run = solve(&format!("{flags} --skip-missing")).prints("s,t,distance\n1,2,2\n1,4,3\n");
    run.says("2 of 6 rows").says("which is open for 1");
    solve_two("position,day\n0,5\n", "position,from,to\n1,0,NA\n", "--during day,from,to")
        .costs("1");
    let backward =
        solve_two("position,day\n0,5\n", "position,from,to\n1,0,\n1,9,8\n", "--during day,from,to");
    backward.exits(2).says("line 3, column \"to\": \"8\" is before the start");
}

#[test]
fn odd_columns_are_handled_with_a_note() {
    let file = "side,c,f,k,income,site\nS,0,32,7,900,a\nS,10,50,7,0,b\nT,5,41,7,100,a\nT,20,68,7,9000,b\nT,0,32,7,500,b\n";
    let plain = solve(file, "--on c,site --metric mahalanobis").has_no_note();
    let padded = solve(file, "--on c,f,k,site --metric mahalanobis")
        .says("\"k\" is constant")
        .says("\"f\" or a level of it");
    assert_eq!(plain.out, padded.out);
    solve(file.replace("0,b", "0,A"), "--on site --metric mahalanobis")
        .exits(2)
        .says("differs only in letter case");
    solve(file, "--on c,f --algorithm sweep").says("so the network solver is used");
    solve(file, "--on c,income").says("\"income\" spreads 463 times as far as \"c\"");
    solve(file, "--on c,income --metric scaled-euclidean").has_no_note();
    solve(file, "--on c,f --position income").says("serves only for the balance");
    for metric in ["euclidean", "squared", "mahalanobis"] {
        solve(file, &format!("--on k --metric {metric}")).costs("0");
        solve("side,x,y\n", &format!("--on x,y --metric {metric}")).costs("0");
    }
}

#[test]
fn bad_input_names_its_place() {
    let file = "side,x,y,site,gap,slip,p\nS,1,91,north,1,1,0.5\nT,2,5,south,NA,2x,0.5\nT,3,5,south,1,3,0.5\n";
    for (flags, message) in [
        ("--on x,gap", "line 3, column \"gap\": \"NA\" is a missing value; --skip-missing"),
        ("--on x,slip --metric mahalanobis", "line 3, column \"slip\": \"2x\""),
        ("--on x,site", "--by matches exactly on it, and --metric mahalanobis takes it"),
        ("--position x --within site=1", "column \"site\": this column holds text, but a window"),
        ("--on x,y --metric great-circle", "line 2, column \"y\": \"91\" is no latitude"),
        ("--on x,z", "no column \"z\""),
        ("--on x,y --within 1", "no column \"position\""),
        ("--on x,y", "--metric must be named, because \"y\" spreads 50 times as far as \"x\""),
        ("--on x,x", "--on names \"x\" twice"),
        ("--on x --metric great-circle", "needs two columns in --on"),
        ("--on x,y --radius 2km", "needs --metric great-circle"),
        ("--on x,y --metric euclidean --radius 1sd", "--radius is in standard deviations"),
        ("--on x,y --radius -1", "cannot be negative"),
        ("--on x,y --within y=-1", "--within for \"y\" cannot be negative"),
        ("--on x,y --within y=1 --within y=2", "\"y\" has this limit already"),
        ("--on x,y --during x,y", "--during takes three columns"),
        ("--on x,y --position p --logit", "--logit changes the position, which is neither"),
        ("--on x,y --algorithm separated", "--algorithm must be sweep or network"),
        ("--on x,y --rename-t a=x", "--rename-t needs a file for each side"),
    ] {
        solve(file, flags).exits(2).says(message);
    }
}

#[test]
fn the_second_file_may_have_other_names() {
    let (s, t) = ("position,sum,bank\n1,50,a\n", "day;value;iban;nr\n2;50,2;a;x\n1;50;b;y\n");
    let flags = "--ratio 1 --within sum=0.5 --by bank --rename-t day=position --rename-t iban=bank --rename-t nr=id";
    solve_two(s, t, flags).exits(2).says("no column \"sum\"").says("--rename-t OLD=NEW");
    solve_two(s, t, &format!("{flags} --rename-t value=sum")).prints("s,t,distance\n1,x,1\n");
    solve_two(s, t, &format!("{flags} --rename-t value=total"))
        .exits(2)
        .says("value=total has no effect");
}

#[test]
fn a_date_format_applies_to_the_columns_that_have_it() {
    let file = "side,amount,day\nS,20,01/02/2025\nT,20,01/03/2025\nT,23,03/02/2025\n";
    solve(file, "--position amount --within day=5d").exits(2).says("--date-format");
    solve(file, "--position amount --within day=5d --date-format %d/%m/%Y").costs("3");
    solve(file, "--position day --within amount=1 --date-format %d/%m/%Y").costs("28");
}

#[test]
fn the_summary_says_which_condition_leaves_points_alone() {
    let file = "side,x,y,age\nS,0,0,1\nS,50,0,1\nS,0,0,9\nS,0,1,8\nT,0,2,1\nT,0,3,1\n";
    let run = solve(file, "--on x,y --metric euclidean --ratio 1 --radius 5 --within age=2");
    run.says("2 in S and 0 in T have nobody in reach under the window on age alone")
        .says("1 in S and 0 in T have nobody in reach under the radius alone");
}

#[test]
fn every_output_works_off_the_line() {
    let folder = Folder::with(&[(
        "in",
        "id,side,x,y,z\na,S,0,0,0\nb,S,9,9,0\np,T,3,4,0\nq,T,9,9,2\nr,T,40,9,3\n",
    )]);
    let run = |command: &str, flags: &str| {
        folder.run(&format!("{command} --on x,y,z --metric euclidean --ratio 1 {flags}"))
    };
    run("solve in", "--format groups").says("p,T,3,4,0,1,1\nq,T,9,9,2,2,1\nr,T,40,9,3,,0\n");
    run("solve in", "--format joined").says("b,S,9,9,0,q,T,9,9,2,2\n");
    let json: serde_json::Value =
        serde_json::from_str(&run("solve in", "--format json --balance z").out).unwrap();
    assert_eq!((&json["cost"], &json["metric"]), (&"7".into(), &"euclidean".into()));
    assert!(
        json["balance"]
            .as_array()
            .unwrap()
            .iter()
            .map(|it| &it["covariate"])
            .eq(["x", "y", "z"].iter())
    );

    run("solve in", "--plot map.svg").exits(0);
    let svg = folder.read("map.svg");
    let page = roxmltree::Document::parse(&svg).unwrap();
    let spot = |id| {
        let dot = page
            .descendants()
            .find(|it| it.has_tag_name("title") && it.text() == Some(id))
            .unwrap()
            .parent()
            .unwrap();
        ["cx", "cy"].map(|name| dot.attribute(name))
    };
    let lines = page.descendants().filter(|it| it.has_attribute("stroke-opacity"));
    let ends =
        lines.map(|it| [["x1", "y1"], ["x2", "y2"]].map(|end| end.map(|name| it.attribute(name))));
    assert!(ends.eq([[spot("a"), spot("p")], [spot("b"), spot("q")]]));
    assert!(svg.contains("of 3 columns, x and y are drawn"));

    folder.write("pairs", "s,t\na,q\nb,p\n");
    run("verify in pairs", "").exits(1).says("above the optimum 7");
    run("verify in pairs", "--within z=1").exits(1).says("out of reach, under the window on z");
    run("verify in pairs", "--within z=2 --radius 9")
        .exits(1)
        .says("out of reach, under the radius");
}

#[test]
fn the_order_of_the_rows_changes_no_scaled_distance() {
    let rows = Vec::from_iter(
        (0..40).map(|it| format!("r{it},{},{},0.{}\n", it % 3 % 2, it * 7 % 11, it * 13 % 17)),
    );
    let run = |rows: &mut dyn Iterator<Item = String>| {
        solve(
            "id,side,x,y\n".to_owned() + &rows.collect::<String>(),
            "--on x,y --metric mahalanobis",
        )
    };
    assert_eq!(
        run(&mut rows.iter().cloned()).exits(0).out,
        run(&mut rows.iter().rev().cloned()).out
    );
}
