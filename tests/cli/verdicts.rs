//! A failure's report can be trusted, and used as it stands.

use crate::support::Folder;

const CASE: &str = "side,position\nS,0\nS,1\nT,5\nT,9\n";
/// Hangs on four points, and is slow but right on fewer.
const SLOW: &str = "cat > case.$$; if [ $(wc -l < case.$$) -gt 4 ]; then sleep 60; fi
sleep 0.5; linematch solve case.$$";

#[test]
fn a_broken_case_file_is_not_taken_for_fuzz_bytes() {
    for (contents, cause) in [
        ("sdie,postion\nS,0\nT,5\n", "side"),
        ("# linematch format: 9\nside,position\nS,0\nT,5\n", "format"),
        ("# linematch domain: round\nside,position\nS,0\nT,5\n", "no known domain"),
    ] {
        for name in ["case.csv", "case.txt", "case", "differential/case-1"] {
            Folder::with(&[(name, contents)]).run("replay .").exits(2).says(cause);
        }
    }
}

#[test]
fn a_slow_answer_is_not_filed_as_a_hang() {
    let folder =
        Folder::with(&[("slow", SLOW), ("a.csv", CASE), ("b.csv", "side,position\nS,0\nT,1")]);
    let flags = "--solver 'sh slow' --timeout 1.5";
    folder.shell(&format!("linematch replay a.csv b.csv {flags}")).exits(1).says("ok b.csv");
    let run = folder.shell(&format!("linematch shrink a.csv --save --shrink-time 8 {flags}"));
    assert!(run.out.contains("# linematch timeout: 1.5\n"), "{run:#?}");
    run.says("FAILED: hang").says("4 points");
    folder.shell("linematch replay tests/regressions --solver 'sh slow'").exits(1).says("in 1.5 s");
}

#[test]
fn a_solver_that_fails_once_is_flaky() {
    let solver = "if [ ! -e failed ]; then touch failed; exit 9; fi; linematch solve -";
    let run = Folder::empty().shell(&format!("linematch check --solver '{solver}'"));
    run.exits(1).says("FAILED: flaky").says("at first: crash");
}

#[test]
fn a_case_keeps_its_domain_when_it_is_shrunk_again() {
    let folder = Folder::empty();
    let found = folder.shell("linematch check --solver 'exit 3' --distinct").exits(1).out;
    assert!(
        found.ends_with("s1,S,0,1,1\nt1,T,1,1,1\n") || found.ends_with("s1,S,1,1,1\nt1,T,0,1,1\n")
    );
    folder.write("found.csv", &found);
    folder.shell("linematch shrink found.csv --solver 'exit 3'").prints(&found);
}

#[test]
fn one_line_reproduces_a_failure_of_any_size_elsewhere() {
    let solver = "cat > case; test $(wc -l < case) -le $0 && linematch solve case";
    for points in [3, 30_000] {
        let solver = solver.replace("$0", &points.to_string());
        let flags = format!("--cases 2 --max-points {points} --shrink-time 0.2");
        let run = Folder::empty().shell(&format!("linematch check --solver '{solver}' {flags}"));
        assert!(run.out.lines().count() > points, "{}", run.err);
        assert!(run.line("reproduce:").len() < 500);
        Folder::empty().shell(run.line("reproduce:")).exits(1).says("FAILED: crash");
    }
}

#[test]
fn results_are_written_as_junit() {
    let folder = Folder::with(&[
        ("cases/a.csv", CASE.to_owned()),
        ("cases/b<&>.csv", format!("# expect: 1\n{CASE}")),
        ("cases/c.csv", "side\n\u{1b}".to_owned()),
    ]);
    folder.run("replay cases --junit replay.xml").exits(1);
    folder.shell("linematch check --solver 'exit 3' --junit check.xml").exits(1);
    for (file, wanted) in
        [("replay.xml", &["system-out", "failure", "error"][..]), ("check.xml", &["failure"])]
    {
        let text = folder.read(file);
        let report = roxmltree::Document::parse(&text).unwrap();
        let suite = report.descendants().find(|node| node.has_tag_name("testsuite")).unwrap();
        assert!(suite.attribute("time").unwrap().parse::<f64>().unwrap() > 0.0);
        let cases = report.descendants().filter(|node| node.has_tag_name("testcase"));
        let kinds = cases.map(|case| case.first_element_child().unwrap().tag_name().name());
        assert_eq!(kinds.collect::<Vec<_>>(), wanted);
    }
}

#[test]
fn a_hangup_ends_the_solver_too_unless_under_nohup() {
    let script = |nohup: &str| {
        let solver = "touch started; sleep 1; touch survivor; linematch solve -";
        Folder::empty().shell(&format!(
            "{nohup} linematch check --solver '{solver}' --cases 1 &
             until [ -e started ]; do sleep 0.05; done
             kill -HUP $!; wait $! || echo exit $?; sleep 1.5; ls"
        ))
    };
    script("nohup").says("passed: 1 ").prints("started\nsurvivor\n");
    // The tests may themselves be under nohup.
    if Folder::empty().shell("sh -c 'kill -HUP $$' || exit 1").code != 0 {
        script("").prints("exit 130\nstarted\n");
    }
}
