//! The harness reaches the code for large inputs only by lowering `Tuning`. So no size may be set elsewhere.

use std::path::Path;

const FOLDERS: [&str; 5] = ["line", "solve", "certificate", "model", "study/run"];

/// Numbers that choose no path, with why each need not be lowered.
const ALLOWED: [(&str, &[&str]); 6] = [
    (
        "a limit that is documented",
        &["MAX_POINTS", "MAX_SPAN_BITS", "MAX_PAIRS", "MAX_COLUMNS", "MOST_PAIRS_SOUGHT", "MANY"],
    ),
    (
        "a width of numbers, or a pattern of bits",
        &[
            "SHIFT_BITS",
            "COST_BITS",
            "NARROW_BITS",
            "SCRAMBLER",
            "STEP",
            "ENDLESS",
            "size.div_ceil(64)",
        ],
    ),
    ("a count of kinds", &["GRADES", "SOURCES", "PHASES"]),
    (
        "the width of a vector, which `network::a_missed_pair_is_found_wherever_it_lies` passes",
        &["LANES", "ROW"],
    ),
    ("a run of cells, which the 70 columns of the target `costs` pass", &["BLOCK"]),
    ("the growth of a stack, which instances of 80 points reach", &["FIRST_SIZE", "FILL"]),
];

/// Whether a line names a size, or cuts or tests a length by a number.
fn sets_a_size(line: &str) -> bool {
    let is_followed_by_size = |marker: &&str| {
        line.split(marker).skip(1).any(|rest| {
            let digits =
                String::from_iter(rest.chars().take_while(|it| it.is_ascii_digit() || *it == '_'));
            rest.starts_with("1 << ") && rest[5..].starts_with(|it: char| it.is_ascii_digit())
                || digits.replace('_', "").parse().is_ok_and(|number: u64| number >= 8)
        })
    };
    let is_constant = line.contains("const ")
        && [": usize = ", ": u32 = ", ": u64 = "].iter().any(|kind| {
            line.split_once(kind).is_some_and(|(_, value)| {
                value.starts_with(|it: char| it.is_ascii_digit() || it == '(')
            })
        });
    let markers = [
        "chunks(",
        "chunks_mut(",
        "chunks_exact(",
        "step_by(",
        "take(",
        "div_ceil(",
        "is_multiple_of(",
        "len() < ",
        "len() <= ",
        "len() > ",
        "len() >= ",
        "len().min(",
        "work >= ",
    ];
    is_constant || markers.iter().any(is_followed_by_size)
}

fn sizes_in(path: &Path) -> Vec<String> {
    if path.is_dir() {
        return path
            .read_dir()
            .unwrap()
            .flat_map(|entry| sizes_in(&entry.unwrap().path()))
            .collect();
    }
    let text = std::fs::read_to_string(path).unwrap();
    let lines =
        text.lines().take_while(|line| *line != "mod tests {" && !path.ends_with("tuning.rs"));
    let is_allowed = |line: &str| {
        let mut names = ALLOWED.iter().flat_map(|(_, names)| *names);
        names.any(|name| {
            line.contains(&format!("const {name}:")) || name.contains('(') && line.contains(name)
        })
    };
    let code = lines.map(|line| line.split("//").next().unwrap());
    code.filter(|line| sets_a_size(line) && !is_allowed(line))
        .map(|line| format!("{}: {}", path.display(), line.trim()))
        .collect()
}

#[test]
fn every_threshold_is_in_tuning() {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let found = FOLDERS.map(|folder| sizes_in(&source.join(folder))).concat();
    assert!(found.is_empty(), "move these to src/model/tuning.rs: {found:#?}");
}

#[test]
fn the_usual_ways_to_set_a_size_are_seen() {
    for line in ["const BATCH: usize = 256;", "walkers.chunks(64)", "if ranks.len() >= 1 << 14 {"] {
        assert!(sets_a_size(line), "{line}");
    }
    assert!(!sets_a_size("walkers.chunks(tuning.piece).take(2)"));
}
