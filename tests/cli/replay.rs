//! `replay`, `shrink`, `generate` and `encode`, and the project's own stored inputs.

use crate::support::{Folder, replay_in_project};

#[test]
fn every_regression_passes() {
    replay_in_project("tests/regressions");
}

#[test]
fn a_wrong_expectation_fails() {
    let case = |expect: &str| {
        Folder::with(&[("case.csv", format!("# expect: {expect}\nside,position\nS,1.0\nT,1.1\n"))])
    };
    case("0.10").run("replay case.csv").exits(0);
    case("1").run("replay case.csv").exits(1).says("the note says 1, and the optimum is 0.1");
    case("infeasible").run("replay .").exits(1);
}

#[test]
fn what_cannot_be_replayed_is_an_error() {
    Folder::empty().run("replay .").exits(2).says("no case files");
    Folder::empty().run("replay nowhere").exits(2).says("nowhere");
    Folder::with(&[("case.csv", "side,position\nS,x\n")]).run("replay .").exits(2).says("line 2");
    Folder::with(&[("case", "side,position\nS,x\n")]).run("replay .").exits(2).says("line 2");
    Folder::with(&[("differential/crash-1", [0xf5, 1])])
        .run("replay .")
        .exits(2)
        .says("later release");
}

#[test]
fn raw_inputs_replay_under_their_own_target_or_all() {
    let folder = Folder::with(&[
        ("certified/crash-1", [1, 2, 99]),
        ("floats/crash-2", [7, 8, 9]),
        ("crash-3", [4, 5, 6]),
    ]);
    folder.run("replay .").exits(0).says("3 passed, 0 failed");
}

#[test]
fn every_family_generates_a_case_that_replays_and_encodes() {
    let folder = Folder::empty();
    for family in linematch::harness::Family::all() {
        let words = format!("generate --family {family} --points 8 --seed 5");
        folder.write(&format!("cases/{family}.csv"), folder.run(&words).exits(0).out);
        let written = folder.run(&format!("encode cases/{family}.csv --into corpus")).exits(0).out;
        assert_eq!(
            std::fs::read(folder.path(written.trim())).unwrap(),
            family.instance(8, 5).to_bytes()
        );
    }
    folder.run("replay cases corpus").exits(0).says("54 passed");
    folder.run("replay corpus --target floats").exits(0).says("27 passed");
}

#[cfg(unix)]
#[test]
fn a_raw_input_is_shrunk_and_filed_once() {
    let folder = Folder::with(&[("crash-1", (0..60).collect::<Vec<u8>>())]);
    for _ in 0..2 {
        let run = folder
            .shell("linematch shrink crash-1 --save --solver 'exit 3'")
            .exits(0)
            .says("shrunk from 15");
        assert!(
            run.out.ends_with("id,side,position,demand,capacity\ns1,S,0,1,1\nt1,T,0,1,1\n"),
            "{run:#?}"
        );
    }
    assert_eq!(folder.list("tests/regressions"), ["2-points-99e98b96e6a295aa.csv"]);
    folder.shell("linematch replay tests/regressions --solver 'exit 3'").exits(1);
    folder.run("replay tests/regressions").exits(0);
}

#[test]
fn a_case_whose_fault_is_fixed_is_filed_with_its_cause() {
    let folder = Folder::with(&[("case.csv", "# cause: it was wrong\nside,position\nS,0\nT,5\n")]);
    folder.run("shrink case.csv --save --into kept").exits(0).says("nothing to shrink");
    assert!(
        folder
            .read(&format!("kept/{}", folder.list("kept")[0]))
            .contains("# expect: 5\n# cause: it was wrong\n")
    );
}

/// Without its second column, its radius or its spans, this case has another optimum.
const WITH_COLUMNS: &str = "\
# linematch format: 3
# on: position y
# metric: squared
# radius: 30
# spans: from to
# partial: yes
# expect: 26
id,side,position,y,from,to,capacity
a,S,0,0,0,5,1
b,S,10,0,0,0,1
c,S,30,0,0,0,1
u,T,3,4,5,inf,1
v,T,1,0,6,9,1
w,T,10,1,-inf,0,1
x,T,30,6,0,0,1
";

#[test]
fn a_case_with_columns_is_read_or_refused_with_its_fault() {
    let replay = |right: &str, wrong: &str| {
        Folder::with(&[("case.csv", &WITH_COLUMNS.replace(right, wrong))]).run("replay case.csv")
    };
    replay("", "").exits(0);
    replay(",", ";").exits(0);
    for note in ["# on:", "# metric:", "# radius:", "# spans:"] {
        replay(note, "#").exits(1).says("the expect note is not the optimum");
    }
    for (right, wrong, cause) in [
        ("position y", "position z", "no column \"z\""),
        ("position y", "y", "must give \"position\", and then"),
        ("squared", "cosine", "must give euclidean, squared or manhattan"),
        ("radius: 30", "radius: -1", "must give a distance"),
        ("from to", "from", "must give a start and an end"),
        ("3,4,5", "3,4.5,5", "line 12, column \"y\": \"4.5\" is not a whole number"),
        ("3,4,5", "3,inf,5", "\"inf\" is not a whole number"),
        ("3,4,5", "3,\"4,000\",5", "is not a number without a comma"),
        ("3,4,5", "3,,5", "\"\" is not a number"),
        ("3,4,5", "3.5,4,5", "need \"# positions: f64\""),
        ("3,4,5", "3,9000000000000000000,5", "a cost could overflow"),
        ("6,9", "9,6", "a span of \"v\" ends before it starts"),
    ] {
        replay(right, wrong).exits(2).says(cause);
    }
    let folder = Folder::with(&[("case.csv", WITH_COLUMNS)]);
    folder.run("solve case.csv").costs("26");
    folder.run("replay case.csv --solver true").exits(1).says("domain: columns");
}

#[test]
fn an_input_of_a_self_test_is_not_taken_for_an_instance() {
    let folder =
        Folder::with(&[("corpus/study/crash-1", [1, 2]), ("corpus/floats/crash-1", [1, 2])]);
    let way = "cargo run -p linematch-selftest -- corpus/study/crash-1";
    folder.run("replay corpus").exits(0).says("1 passed, 0 failed, 1 skipped").says(way);
    folder.run("replay corpus/study").exits(1).says("all skipped");
    folder.run("shrink corpus/study/crash-1").exits(2).says(way);
}
