//! Text that is not UTF-8.

use crate::support::solve;

#[test]
fn another_encoding_is_never_guessed() {
    let file = b"side,\xe2\xe5\xf1\nS,1\nT,3\n";
    solve(file, "--position вес")
        .exits(2)
        .says("line 1: the text is not valid UTF-8")
        .says("--encoding");
    solve(file, "--position вес --encoding windows-1251").costs("2");
}

#[test]
fn utf16_without_its_mark_must_be_named() {
    let text = format!("{}\nside,position\nS,1\nT,3\n", "заголовок".repeat(40));
    let little = Vec::from_iter(text.encode_utf16().flat_map(u16::to_le_bytes));
    let big = Vec::from_iter(text.encode_utf16().flat_map(u16::to_be_bytes));
    solve(&little, "").exits(2).says("--encoding");
    solve(little, "--encoding utf-16le").costs("2");
    solve(big, "--encoding utf-16be").costs("2");
}
