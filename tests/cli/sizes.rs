//! Studies whose rows, strata, groups and texts pass 16 bits and every batch of the reader, the study
//! and the outputs. Each has an answer that can be written down.

use linematch::request::frame::{
    Call, Cells, Codes, Column, Distances, Frame, Frames, Mask, Origin,
};
use linematch::request::{FrontEnd, Options};
use serde_json::{Value, json};

use crate::support::{Folder, solve};
use crate::workbook_writer::{Cell, ods, text, xlsx};

const MANY: usize = 70_000;

/// In each stratum the S takes the first T, at this distance, and leaves the second.
fn distance(stratum: usize) -> usize {
    1 + stratum % 7
}

/// The three rows of a stratum, which are S, its partner, and the other T.
fn rows(stratum: usize) -> [String; 3] {
    let near = 10 * stratum + distance(stratum);
    [("s", 'S', 10 * stratum), ("t", 'T', near), ("😀", 'T', near + 1)]
        .map(|(id, side, at)| format!("{id}{stratum},{side},{at},site {stratum:05}"))
}

fn lines(header: &str, of_stratum: impl Fn(usize) -> String) -> String {
    format!("{header}\n{}", String::from_iter((0..MANY).map(|stratum| of_stratum(stratum) + "\n")))
}

#[test]
fn every_format_holds_many_pairs_in_many_strata() {
    let file = lines("id,side,position,site", |stratum| rows(stratum).join("\n"));
    let utf_16 =
        Vec::from_iter(format!("\u{feff}{file}").encode_utf16().flat_map(u16::to_le_bytes));
    let folder = Folder::with(&[("a.csv", file.into_bytes()), ("wide.csv", utf_16)]);
    let run = |words: &str| folder.run(&format!("{words} --ratio 1")).exits(0);

    let pairs = lines("s,t,distance", |it| format!("s{it},t{it},{}", distance(it)));
    let total: usize = (0..MANY).map(distance).sum();
    let solved = run("solve a.csv --by site").costs(&total.to_string());
    assert!(solved.says("70000, in 70000 groups").out == pairs);
    folder.write("pairs.csv", pairs);
    assert!(run("verify a.csv pairs.csv --by site").out.starts_with("optimal: 70000 pairs"));

    let groups = lines("id,side,position,site,group,weight", |it| {
        let [s, t, other] = rows(it);
        format!("{s},{0},1\n{t},{0},1\n{other},,0", it + 1)
    });
    assert!(run("solve wide.csv --by site --format groups").out == groups);

    let header = "id_s,side_s,position_s,site_s,id_t,side_t,position_t,site_t,distance";
    let joined = lines(header, |it| format!("{},{}", rows(it)[..2].join(","), distance(it)));
    let alone = lines("", |it| format!(",,,,{},", rows(it)[2]));
    assert!(run("solve a.csv --by site --format joined").out == joined + &alone[1..]);

    let found = run("solve a.csv --by site --format json --balance position").out;
    let found: Value = serde_json::from_str(&found).unwrap();
    assert!(
        found["pairs"]
            == Value::from_iter((0..MANY).map(|it| json!([format!("s{it}"), format!("t{it}")])))
    );
    let mean = |key: &str| found["balance"][0][key].as_f64().unwrap();
    assert!((mean("mean_t_after") - mean("mean_s_after") - 4.0).abs() < 1e-6);
}

#[test]
fn an_error_far_down_a_file_names_its_line() {
    let file = lines("id,side,position,site", |stratum| rows(stratum).join("\n"));
    solve(format!("{file}x,S,soon,y\n"), "").exits(2).says("line 210002");
    solve(format!("{file}s69999,S,1,y\n"), "").exits(2).says("repeated from line 209999");
}

#[test]
fn a_long_id_stays_whole_in_every_pair() {
    let id = "x".repeat(300_000);
    let run =
        solve(format!("id,side,position\n{id},S,0\na,T,1\nb,T,2\n"), "--format json").exits(0);
    assert!(
        serde_json::from_str::<Value>(&run.out).unwrap()["pairs"] == json!([[id, "a"], [id, "b"]])
    );
}

#[test]
fn a_workbook_has_many_rows_and_many_texts() {
    let row = |nth: usize| {
        vec![
            text(&format!("p{nth}")),
            text(["S", "T"][nth % 2]),
            Cell::Number((nth / 2 * 9 + nth % 2) as f64),
        ]
    };
    let header = ["id", "side", "position"].map(text).to_vec();
    let cells = Vec::from_iter([header].into_iter().chain((0..MANY).map(row)));
    let pairs =
        String::from_iter((0..MANY / 2).map(|it| format!("p{},p{},1\n", 2 * it, 2 * it + 1)));
    for book in [xlsx(&cells, ""), ods(&cells)] {
        assert!(solve(book, "").exits(0).out == format!("s,t,distance\n{pairs}"));
    }
}

#[test]
fn every_bit_of_a_seed_counts_and_0_is_a_seed() {
    let file = format!("side,position\nS,0\n{}", "T,1\n".repeat(600));
    let seeds = [
        "--ties first",
        "--seed 0",
        "--seed 256",
        "--seed 65536",
        "--seed 4294967296",
        "--seed 9223372036854775808",
    ];
    let chosen =
        seeds.map(|seed| solve(&file, &format!("--ratio 300 {seed}")).exits(0).costs("300").out);
    assert_eq!(std::collections::BTreeSet::from(chosen).len(), seeds.len());
}

#[test]
fn columns_in_memory_have_many_rows_and_many_labels() {
    let at = |row: usize| (10 * (row / 2) + row % 2 * distance(row / 2)) as i64;
    let (positions, sides): (Vec<i64>, Vec<i64>) =
        (0..2 * MANY).map(|row| (at(row), 1 - row as i64 % 2)).unzip();
    let codes = Vec::from_iter((0..2 * MANY as i32).map(|row| row / 2));
    let labels = Vec::from_iter((0..MANY).map(|it| format!("{it:05}")));
    let column = |cells| Column {
        name: "a".into(),
        origin: Origin::Memory { frame: None, first_row: 0 },
        cells,
        mask: Mask::None,
        times: None,
    };
    let (position, by) = (
        Some(column(Cells::Integers((&positions).into()))),
        vec![column(Cells::Labels(labels, Codes::Wide((&codes).into())))],
    );
    let frame = Frame { position, named: Vec::new(), demand: None, capacity: None, by };
    let frames =
        Frames::Together((frame, column(Cells::Integers((&sides).into())), &[][..]).into());
    let call = Call::new(frames, Options::new(FrontEnd::Python)).unwrap();
    let matched = call.solve().unwrap();

    assert!(matched.groups().unwrap().into_iter().eq(codes.iter().map(|&code| code as u32 + 1)));
    let Distances::Whole(distances) = matched.distances() else { panic!("they are whole") };
    assert!(distances.into_iter().eq((0..MANY).map(|it| distance(it) as u64)));
    assert!(matched.joined([false; 2]).pairs.into_iter().eq(0..MANY as u32));
}
