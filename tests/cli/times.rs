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
    solve_two("20240131", "20240201", "").costs("70").says("--date-format");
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
    solve_two("Nov 2001", "Jan 2002", "").costs("61").says("first day of their month");
    solve_two("2001-11", "2001-11-03", "").costs("2").says("first day of their month");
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
fn stamps_without_separators_get_a_note() {
    for (stamp, pattern) in [("202311302359", "'%Y%m%d%H%M'"), ("20231130235958.5", "%H%M%S%.f'")] {
        solve_two(stamp, stamp, "").exits(0).says(pattern);
    }
    assert!(!solve_two("202311302361", "202311302359", "").exits(0).err.contains("note"));
}

#[test]
fn a_change_of_unit_is_announced() {
    solve_two("2024-05-06", "2024-05-07 08:00", "--within 3").says("in seconds and not in days");
    solve_two("2024-05-06 00:00", "2024-05-07 00:00", "--within 3")
        .says("every time is a midnight");
}
