//! Lines for the user. No control character from a file reaches a terminal, which would obey it.

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};

/// Writes a line to standard error. Unlike `eprintln!`, it does not panic if that is closed.
pub(super) fn tell(message: impl Display) {
    _ = Escaped::new(io::stderr()).write_all(format!("{message}\n").as_bytes());
}

/// Writes a line of a verdict to standard output. The exit code carries the verdict too, so a
/// closed pipe must not end the command.
pub(super) fn announce(message: impl Display) -> io::Result<()> {
    match writeln!(shielded(io::stdout()), "{message}") {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        result => result,
    }
}

/// The same output, with control characters escaped if it is a terminal.
pub(super) fn shielded(output: impl Write + IsTerminal + Send + 'static) -> Box<dyn Write + Send> {
    if output.is_terminal() { Box::new(Escaped::new(output)) } else { Box::new(output) }
}

/// Writes control characters, other than tabs and line feeds, as JSON would.
struct Escaped<W> {
    output: W,
    /// In UTF-8 the controls from U+0080 have two bytes, and a write may end between them.
    holds_lead: bool,
}

const LEAD: u8 = 0xc2;

impl<W> Escaped<W> {
    fn new(output: W) -> Self {
        Escaped { output, holds_lead: false }
    }
}

impl<W: Write> Write for Escaped<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut text = Vec::with_capacity(bytes.len());
        for &byte in bytes {
            let follows_lead = std::mem::replace(&mut self.holds_lead, byte == LEAD);
            let is_high_control = follows_lead && (0x80..0xa0).contains(&byte);
            text.extend((follows_lead && !is_high_control).then_some(LEAD));
            if is_high_control || byte.is_ascii_control() && !b"\t\n".contains(&byte) {
                write!(text, r"\u{byte:04x}")?;
            } else if byte != LEAD {
                text.push(byte);
            }
        }
        self.output.write_all(&text).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.output.flush()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn controls_are_escaped_wherever_a_write_ends() {
        let text = "a\x1b[2J\t\u{a3}\u{9b}\u{161}\r\n".as_bytes();
        for size in 1..=text.len() {
            let mut escaped = Escaped::new(Vec::new());
            text.chunks(size).for_each(|chunk| escaped.write_all(chunk).unwrap());
            assert_eq!(escaped.output, "a\\u001b[2J\t\u{a3}\\u009b\u{161}\\u000d\n".as_bytes());
        }
    }
}
