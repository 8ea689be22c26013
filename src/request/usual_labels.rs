//! What people call the two sides, in files and in data frames alike.

/// The label of S, then of T, in lower case.
pub(crate) const LABELS: [[&str; 2]; 7] = [
    ["s", "t"],
    ["1", "0"],
    ["true", "false"],
    ["yes", "no"],
    ["treated", "control"],
    ["treatment", "control"],
    ["case", "control"],
];

/// Those that a message suggests.
pub(crate) const USUAL: &str = "S/T, 1/0, true/false, yes/no or treated/control";
