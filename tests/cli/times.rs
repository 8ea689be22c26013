//! Dates and times as positions.

use crate::support::{Folder, solve, solve_two};

#[test]
fn dates_count_in_days_and_all_else_in_seconds() {
    for (s, t, cost, unit) in [
        ("2024-02-28", "2024-03-01", "2", "days"),
        ("28/02/2023", "1 Mar 2023", "1", "days"),
        ("02/28/2023", "2023-03-01", "1", "days"),
        ("2024-02-28", "2024-02-28 00:01", "60", "seconds"),
        ("2024-10-27T02:30+02:00", "2024-10-27T02:30+01:00", "3600", "seconds"),
        ("2024-01-01T00:00:00.000000001Z", "2023-12-31 19:00:00-05", "0.000000001", "seconds"),
        ("23:59:59.5", "24:00:01", "1.5", "seconds"),
    ] {
        assert_eq!(solve_two(s, t, "").costs(cost).line("unit"), unit, "{s}");
    }
    solve_two("2024-02-28", "2024-03-01", "--format json").says(r#""cost": "2", "unit": "days""#);
}

#[test]
fn the_file_or_a_pattern_says_whether_the_day_comes_first() {
    solve("side,position\nS,02/01/2023\nT,20/01/2023\n", "").costs("18");
    solve("side,position\nS,02/01/2023\nT,01/20/2023\n", "").costs("12");
    let open = "side,position\nS,02/01/2023\nT,03/01/2023\n";
    solve(open, "").exits(2).says("line 2").says("--date-format");
    solve(open, "--date-format %d/%m/%Y").costs("1");
    solve(open, "--date-format %m/%d/%Y").costs("28");
    solve("side,position\nS,20/01/2023\nT,01/20/2023\n", "").exits(2).says("line 3");
    solve_two("20240131", "20240201", "").exits(2).says("--date-format");
    solve_two("20240131", "20240201", "--date-format %Y%m%d").costs("1");
}

#[test]
fn kinds_of_position_do_not_mix() {
    for (s, t) in [
        ("2024-01-01T10:00Z", "2024-01-01T10:00"),
        ("2024-01-01", "2024-01-01T10:00Z"),
        ("10:00:00", "2024-01-01T10:00"),
        ("2024-01-01", "19723"),
    ] {
        solve_two(s, t, "").exits(2).says("t, line 1");
        solve(format!("side,position\nS,{t}\nT,{s}\n"), "").exits(2).says("line 3");
    }
}

#[test]
fn a_window_may_have_a_unit_of_time() {
    let pairs = |s, t, flags| solve_two(s, t, flags).exits(0).out.lines().count() - 1;
    assert_eq!(
        ["--within 48h", "--within 47h"].map(|it| pairs("2024-02-28", "2024-03-01", it)),
        [1, 0]
    );
    assert_eq!(
        ["--after 250ms", "--after 249999999ns"].map(|it| pairs("1:00:00", "1:00:00.25", it)),
        [1, 0]
    );
    solve_two("2024-02-28", "2024-03-01", "--offset 36h").costs("0.5");
    solve_two("1", "2", "--within 5s").exits(2).says("--within has a unit of time");
}

#[test]
fn a_plot_is_labelled_in_times() {
    let folder = Folder::with(&[("s", "2024-05-01T12:00+02:00"), ("t", "2024-05-01T11:00Z")]);
    folder.run("solve s t --plot p.svg").exits(0);
    let svg = folder.read("p.svg");
    assert!(
        [">10:30<", "(UTC, from 2024-05-01)", "3600 seconds"].iter().all(|it| svg.contains(it)),
        "{svg}"
    );
}

#[test]
fn a_month_and_a_year_mean_its_first_day() {
    solve_two("Nov 2001", "Jan 2002", "").costs("61");
    solve_two("2001-11", "2001-11-03", "").costs("2");
}

#[test]
fn a_pattern_loses_no_field() {
    solve_two("7.5", "9.25", "--date-format %s.%f").costs("1.75");
    solve_two("2020-W53T10", "2021-W01T10", "--date-format %G-W%VT%H").costs("604800");
    for flags in ["", "--date-format %FT%T"] {
        solve_two("2016-12-31T23:59:59", "2016-12-31T23:59:60", flags).costs("1");
    }
    for pattern in ["%jT%H", "%aT%H"] {
        solve_two("1", "2", &format!("--date-format {pattern}")).exits(2).says("needs its year");
    }
    solve_two("1/2/03", "2/2/03", "--date-format %d/%m/%Y").exits(2).says("%y for a year of two");
}

#[test]
fn a_refused_date_names_the_flag() {
    for date in
        ["07.08.09", "7 Aug 09", "Aug-09", "2009Q3", "7 août 2009", "2009年8月7日", "2009-02-30"]
    {
        solve_two(date, date, "").exits(2).says("--date-format");
        let file = format!("side,position,day\nS,1,{date}\nT,2,{date}\n");
        solve(&file, "--position day").exits(2).says("--date-format");
        solve(&file, "--within day=1").exits(2).says("--date-format");
    }
    assert!(!solve_two("1", "1e-5x", "").exits(2).err.contains("--date-format"));
}

#[test]
fn stamps_without_separators_need_a_type() {
    for (s, t, as_times, as_numbers) in [
        ("20231130", "20231201", "1", "71"),
        ("202311302359", "202312010000", "60", "707641"),
        ("20231130235958.5", "20231130235959", "0.5", "0.5"),
    ] {
        solve_two(s, t, "").exits(2).says("--type position=time");
        solve_two(s, t, "--type position=time").costs(as_times);
        solve_two(s, t, "--type position=number").costs(as_numbers);
    }
    let file = "side,position,day\nS,0,20231130\nT,1,20231201\n";
    for flags in ["--on day", "--within day=1", "--balance day"] {
        solve(file, flags).exits(2).says("--type day=time");
    }
    solve(file, "--type nothing=time").exits(2).says("no such column");
    assert!(!solve_two("202311302361", "202311302359", "").exits(0).err.contains("note"));
}

#[test]
fn a_plain_window_needs_one_unit() {
    for s in ["2024-05-06", "2024-05-06 00:00"] {
        let t = if s.contains(':') { "2024-05-07 00:00" } else { "2024-05-07 08:00" };
        for flag in ["--within", "--penalty", "--radius"] {
            solve_two(s, t, &format!("{flag} 3")).exits(2).says("\"3d\" or \"3s\"");
        }
        solve_two(s, t, "--within 3d").exits(0).says("\n1,1,");
    }
}

#[test]
fn a_clock_time_of_two_parts_is_one_type_under_every_flag() {
    let file = "side,position,at\nS,0,09:00\nT,1,15:00\n";
    solve(file, "--on at").costs("21600");
    solve(file, "--balance at --format json").says("\"mean_s_before\":0.375");
    solve_two("1:02.5", "1:04", "").costs("1.5");
    for (s, as_minutes) in [("59:58", "4"), ("20:00", "2402")] {
        solve_two(s, "1:00:02", "").exits(2).says("--date-format %M:%S");
        solve_two(s, "1:00:02", "--date-format %M:%S").costs(as_minutes);
    }
}

#[test]
fn one_day_is_one_stratum_however_it_is_spelled() {
    for day in ["2024-03-13 00:00:00", "13/03/2024", "13 Mar 2024"] {
        solve(format!("side,position,day\nS,0,2024-03-13\nT,1,{day}\n"), "--by day").costs("1");
    }
    solve("side,position,day\nS,0,01/02/2024\nT,1,1/2/2024\n", "--by day").costs("1");
    solve("side,position,day\nS,0,01/02/2024\nT,1,2024-02-01\n", "--by day")
        .exits(2)
        .says("--date-format");
}

#[test]
fn a_period_includes_all_of_its_last_day_but_no_more() {
    let s = "position,seen\n0,2024-03-05 23:59:59.9\n0,2024-03-06 00:00\n0,2024-03-07 00:01\n";
    for others in ["", "9,2024-03-07,2024-03-07 00:00\n"] {
        let t = format!("position,from,to\n0,2024-03-05 08:00,2024-03-05\n{others}");
        solve_two(s, &t, "--during seen,from,to").prints("s,t,distance\n1,1,0\n");
    }
}

#[test]
fn a_place_may_be_in_hours_or_in_degrees() {
    let degrees_to = |name: &str, place: &str, flags: &str| {
        let file = format!("side;{name};y\nS;0;0\nT;{place}\n");
        solve(file, &format!("--on {name},y --metric great-circle {flags}"))
    };
    for (name, place, flags, expected) in [
        ("ra", "01:30:00;+00:00:00", "", 22.5),
        ("x", "1h30m00s;0", "", 22.5),
        ("x", "01 30 00;0", "--type x=time", 22.5),
        ("x", "01:30:00;0", "--type x=number", 1.5),
        ("lon", "01:30:00;0", "", 1.5),
        ("x", "0;-00:30:36", "", 0.51),
        ("x", "0°E;S 10° 30.6'", "", 10.51),
    ] {
        let run = degrees_to(name, place, flags).exits(0);
        let found: f64 = run.out.rsplit(',').next().unwrap().trim().parse().unwrap();
        assert!((found - expected).abs() < 1e-9, "{place}: {found}");
    }
    degrees_to("x", "01:30:00;0", "").exits(2).says("hours or in degrees");
    degrees_to("x", "10°N;5°E", "").exits(2).says("longitude first");
}
