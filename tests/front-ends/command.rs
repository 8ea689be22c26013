//! Runs `cases.json` through the command. `test_cases.py` and `test-cases.R` run the same table.
//!
//! A case has two lists `s` and `t`, or the `columns` of a study, in which `date` holds dates. With
//! its `options` it must give the `cost` and either the `pairs`, counted from 1, or the `groups` and
//! `weights`. Each of its `notes` must be part of a note, and there may be no other note. Any `missing`
//! is the summary's line of that name. Or else it
//! must be refused, as `infeasible` or not, with each text of `error` in the message. In those texts,
//! `<name>` stands for an option as the front end spells it. A window may be an object with a length for
//! each column, in which the position has the key "".

use serde_json::{Value, json};

use crate::support::{Folder, Run};

fn items(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

fn cell(value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::String(text) => text.clone(),
        Value::Array(all) => Vec::from_iter(all.iter().map(cell)).join(","),
        other => other.to_string(),
    }
}

fn flag(name: &str) -> String {
    format!("--{}", name.replace('_', "-"))
}

fn spelled(text: &Value) -> String {
    let part = |(nth, part): (usize, &str)| if nth % 2 == 1 { flag(part) } else { part.into() };
    cell(text).split(['<', '>']).enumerate().map(part).collect()
}

fn solve(case: &Value) -> Run {
    let folder = Folder::empty();
    let mut words = match case["columns"].as_object() {
        Some(columns) => {
            let row = |nth: usize| cell(&columns.values().map(|it| it[nth].clone()).collect());
            let rows = (0..items(&columns["treat"]).len()).map(row);
            let header = cell(&columns.keys().cloned().collect());
            folder.write("study", Vec::from_iter([header].into_iter().chain(rows)).join("\n"));
            let position = match columns.contains_key("score") {
                true => "--position score",
                false if case["options"]["fit"].is_null() => "--position=",
                false => "",
            };
            format!("solve study --side treat {position} --format groups")
        }
        None => {
            ["s", "t"].iter().for_each(|it| folder.write(it, cell(&case[it]).replace(',', "\n")));
            "solve s t".to_owned()
        }
    };
    for (name, value) in case["options"].as_object().unwrap() {
        let values = match value {
            Value::Bool(true) => vec![String::new()],
            Value::Object(windows) => Vec::from_iter(windows.iter().map(|(column, length)| {
                format!("{column}={}", cell(length)).trim_start_matches('=').to_owned()
            })),
            _ => vec![cell(value)],
        };
        words.extend(values.iter().map(|value| format!(" {} {value}", flag(name))));
    }
    folder.run(&words)
}

#[test]
fn the_command_gives_what_the_table_says() {
    let cases: Value = serde_json::from_str(include_str!("cases.json")).unwrap();
    assert!(items(&cases).len() > 25);
    for case in items(&cases) {
        println!("{}", case["name"]);
        let run = solve(case);
        if !case["error"].is_null() {
            let run = run.exits(if case["infeasible"] == true { 3 } else { 2 });
            items(&case["error"]).iter().fold(run, |run, text| run.says(&spelled(text)));
            continue;
        }
        let run = run.costs(&cell(&case["cost"]));
        assert!(case["missing"].is_null() || case["missing"] == run.line("missing"));
        // The command tells of what it has skipped in its summary.
        let is_note = |it: &&str| it.starts_with("note:") || it.starts_with("skipped");
        let notes = Vec::from_iter(run.err.lines().filter(is_note));
        assert_eq!(notes.len(), items(&case["notes"]).len(), "{notes:?}");
        for (note, text) in notes.iter().zip(items(&case["notes"])) {
            assert!(note.contains(&spelled(text)), "{note}");
        }

        let rows = Vec::from_iter(run.out.lines().skip(1).map(|it| Vec::from_iter(it.split(','))));
        let number = |text: &str| serde_json::from_str(text).unwrap_or(Value::Null);
        let from_end =
            |nth: usize| rows.iter().map(|it| number(it[it.len() - nth])).collect::<Value>();
        if case["columns"].is_null() {
            let pairs = rows.iter().map(|row| json!([number(row[0]), number(row[1])]));
            assert_eq!(pairs.collect::<Value>(), case["pairs"]);
        } else {
            assert_eq!((&from_end(2), &from_end(1)), (&case["groups"], &case["weights"]));
        }
    }
}
