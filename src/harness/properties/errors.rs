//! What a process's standard error says of how it went.

/// Something that only a sanitizer writes. UndefinedBehaviorSanitizer goes on, and exits with 0.
const SANITIZERS: [&str; 2] = ["Sanitizer: ", ": runtime error: "];
/// How Python, Rust, C, C++, Java, Go, Node and R begin to report a crash.
const CRASHES: [&str; 9] = [
    "Traceback (most recent call last)",
    "panicked at",
    "Assertion ",
    "terminate called",
    "Exception in thread",
    "panic: ",
    "    at ",
    "Error in ",
    "Execution halted",
];

fn has_any(text: &str, signs: &[&str]) -> bool {
    signs.iter().any(|sign| text.contains(sign))
}

pub(crate) fn has_sanitizer_report(errors: &[u8]) -> bool {
    has_any(&String::from_utf8_lossy(errors), &SANITIZERS)
}

pub(crate) fn has_crash_report(errors: &[u8]) -> bool {
    has_any(&String::from_utf8_lossy(errors), &CRASHES)
}

/// The lines that matter: the start of any report, with the few before it, and the last.
pub(crate) fn last_words(errors: &[u8]) -> String {
    const OF_REPORT: usize = 25;
    const AROUND: usize = 5;
    let errors = String::from_utf8_lossy(errors);
    let lines = Vec::from_iter(errors.lines().filter(|line| !line.trim().is_empty()));
    let report = lines.iter().position(|it| has_any(it, &SANITIZERS) || has_any(it, &CRASHES));
    let start = report.unwrap_or(lines.len().saturating_sub(AROUND)).saturating_sub(AROUND);
    let mut kept = lines[start..].to_vec();
    if kept.len() > OF_REPORT + 2 * AROUND {
        kept.splice(AROUND + OF_REPORT..kept.len() - AROUND, ["..."]);
    }
    let printable =
        |line: &str| String::from_iter(line.chars().filter(|c| !c.is_control()).take(200));
    Vec::from_iter(kept.into_iter().map(printable)).join("\n")
}
