//! One run of a solver's command: its pipes, and its time limit.

use std::io::{self, Read, Write};
use std::process::ExitStatus;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender, SyncSender};
use std::thread;
use std::time::{Duration, Instant};

use super::tree::Tree;
use crate::cli::interrupt::{Ending, Undo};
use crate::harness::{Fault, Verdict};

/// The line that ends a case, and an answer, when one process has many.
pub(super) const END: &str = "end";
const MOST_ERRORS: usize = 64 << 20;
const POLL: Duration = Duration::from_millis(5);

enum Chunk {
    Output(Vec<u8>),
    Errors(Vec<u8>),
}

/// Dropping it kills whatever is left of it.
pub(super) struct Process {
    tree: Tree,
    input: Option<Sender<Vec<u8>>>,
    chunks: Receiver<Chunk>,
    /// What it has written and no answer has taken.
    output: Vec<u8>,
    _undo: Undo,
}

pub(super) struct Reply {
    pub output: Vec<u8>,
    pub errors: Vec<u8>,
    /// `None` if the process is waiting for another case.
    pub status: Option<ExitStatus>,
}

impl Process {
    pub fn start(script: &str) -> io::Result<Process> {
        let (tree, _undo) = Undo::of(Ending::AsInterrupted, || {
            let tree = Tree::start(script)?;
            io::Result::Ok((tree.clone(), move || tree.kill()))
        })?;
        // Each pipe has a thread, so that a solver that stops reading or writing blocks nothing.
        let (input, cases) = mpsc::channel::<Vec<u8>>();
        let (sender, chunks) = mpsc::sync_channel(16);
        let mut child = tree.shell();
        if let Some(mut pipe) = child.stdin().take() {
            thread::spawn(move || cases.iter().try_for_each(|case| pipe.write_all(&case)));
        }
        forward(child.stdout().take(), Chunk::Output, sender.clone());
        forward(child.stderr().take(), Chunk::Errors, sender);
        drop(child);
        Ok(Process { tree, input: Some(input), chunks, output: Vec::new(), _undo })
    }

    /// Waits for the process to end or, if it has `more` cases to come, for the line [`END`]. It
    /// has `grace` to start in, beyond the limit.
    pub fn ask(
        &mut self,
        case: &[u8],
        more: bool,
        [limit, grace]: [Duration; 2],
        most_output: usize,
    ) -> Result<Reply, Fault> {
        let (started, mut errors, mut searched) = (Instant::now(), Vec::new(), 0);
        let mut status = None;
        _ = self.input.as_ref().map(|input| input.send(case.to_vec()));
        self.input.take_if(|_| !more);
        while started.elapsed() < limit.saturating_add(grace) {
            if let Some(output) = more.then(|| self.take_answer(&mut searched)).flatten() {
                return Ok(Reply { output, errors, status: None });
            }
            if status.is_none()
                && let Some(ended) = self.tree.status().map_err(cannot_run)?
            {
                status = Some(ended);
                // Whatever it left running may still hold the pipes open.
                self.tree.kill();
            }
            match self.chunks.recv_timeout(POLL) {
                Ok(Chunk::Output(bytes)) => self.output.extend(bytes),
                Ok(Chunk::Errors(bytes)) => errors.extend(bytes),
                Err(RecvTimeoutError::Disconnected) if status.is_some() => {
                    return Ok(Reply { output: std::mem::take(&mut self.output), errors, status });
                }
                Err(RecvTimeoutError::Disconnected) => thread::sleep(POLL / 20),
                Err(RecvTimeoutError::Timeout) => {}
            }
            if self.output.len() > most_output || errors.len() > MOST_ERRORS {
                let cause = "the solver wrote far more than an answer needs";
                return Err(Fault::new(Verdict::EndlessOutput, cause));
            }
        }
        let hang = Fault::hang(limit);
        let hint = format!("{}; each answer needs a line \"{END}\", and a flush", hang.facts);
        Err(if more { hang.facts(hint) } else { hang })
    }

    /// The lines above [`END`], if that has come. Those up to `searched` are known not to be it.
    fn take_answer(&mut self, searched: &mut usize) -> Option<Vec<u8>> {
        loop {
            let start = *searched;
            *searched += 1 + memchr::memchr(b'\n', &self.output[start..])?;
            if self.output[start..*searched].trim_ascii().eq_ignore_ascii_case(END.as_bytes()) {
                return Some(self.output.drain(..*searched).take(start).collect());
            }
        }
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        self.tree.bury();
    }
}

pub(super) fn cannot_run(error: io::Error) -> Fault {
    Fault::new(Verdict::Crash, "the solver could not be run").facts(error)
}

fn forward(
    pipe: Option<impl Read + Send + 'static>,
    chunk: fn(Vec<u8>) -> Chunk,
    sender: SyncSender<Chunk>,
) {
    let Some(mut pipe) = pipe else { return };
    thread::spawn(move || {
        let mut buffer = vec![0; 1 << 16];
        while let Ok(length @ 1..) = pipe.read(&mut buffer)
            && sender.send(chunk(buffer[..length].to_vec())).is_ok()
        {}
    });
}
