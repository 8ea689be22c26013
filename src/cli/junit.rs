//! Results as JUnit XML, which CI systems show test by test.

use std::io::{self, Write};
use std::path::Path;
use std::time::Duration;

use super::destination::Destination;
use super::stop::Stop;
use crate::harness::{Failure, Fault};
use crate::study::result::plot::svg::xml_text;

pub(super) enum TestResult {
    /// With what there is to say of it.
    Passed(String),
    Skipped,
    /// A run has failed as a whole: for what it skipped, or for how its solver ended.
    RunFailed(Fault),
    Failed(Failure),
    Unreadable(String),
}

pub(super) struct TestCase {
    pub name: String,
    pub time: Duration,
    pub outcome: TestResult,
}

/// Where the report goes, if one is wanted. It is settled first, so that a bad path wastes no run.
pub(super) struct Report(Option<Destination>);

impl Report {
    pub fn new(path: Option<&Path>, inputs: &[std::path::PathBuf]) -> Result<Report, Stop> {
        path.map(|path| Destination::new(Some(path), inputs)).transpose().map(Report)
    }

    pub fn write(&self, suite: &str, cases: &[TestCase]) -> Result<(), Stop> {
        let Some(destination) = &self.0 else { return Ok(()) };
        destination.write(|output| write_suite(suite, cases, output))?.publish()
    }
}

/// How many have failed, were unreadable, and were skipped.
pub(super) fn tally(cases: &[TestCase]) -> [usize; 3] {
    let count =
        |is_it: fn(&TestResult) -> bool| cases.iter().filter(|case| is_it(&case.outcome)).count();
    [
        count(|outcome| matches!(outcome, TestResult::Failed(_) | TestResult::RunFailed(_))),
        count(|outcome| matches!(outcome, TestResult::Unreadable(_))),
        count(|outcome| matches!(outcome, TestResult::Skipped)),
    ]
}

fn write_suite(suite: &str, cases: &[TestCase], output: &mut dyn Write) -> io::Result<()> {
    let lines = |text: &str| text.lines().map(xml_text).collect::<Vec<_>>().join("\n");
    let ([failures, errors, skipped], tests) = (tally(cases), cases.len());
    let time = cases.iter().map(|case| case.time).sum::<Duration>().as_secs_f64();
    writeln!(output, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(output, "<testsuites>")?;
    writeln!(
        output,
        r#"<testsuite name="{suite}" tests="{tests}" failures="{failures}" errors="{errors}" skipped="{skipped}" time="{time:.3}">"#
    )?;
    for TestCase { name, time, outcome } in cases {
        let inside = match outcome {
            TestResult::Passed(text) => format!("<system-out>{}</system-out>", lines(text)),
            TestResult::Skipped => "<skipped/>".to_owned(),
            TestResult::RunFailed(Fault { verdict, cause, facts, .. }) => format!(
                r#"<failure type="{verdict}" message="{verdict}: {cause}">{}</failure>"#,
                lines(facts)
            ),
            TestResult::Failed(failure) => format!(
                r#"<failure type="{}" message="{}">{}</failure>"#,
                failure.verdict(),
                xml_text(&failure.headline()),
                lines(&failure.to_string())
            ),
            TestResult::Unreadable(cause) => format!(r#"<error message="{}"/>"#, xml_text(cause)),
        };
        let (name, time) = (xml_text(name), time.as_secs_f64());
        writeln!(
            output,
            r#"<testcase classname="{suite}" name="{name}" time="{time:.3}">{inside}</testcase>"#
        )?;
    }
    writeln!(output, "</testsuite>\n</testsuites>")
}
