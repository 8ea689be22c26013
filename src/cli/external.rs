//! Runs somebody's solver as a shell command, and survives whatever it does.

use std::cell::Cell;
use std::io::{self, Read, Write};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::atomic::{AtomicU32, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::time::{Duration, Instant};

use super::stop::Stop;
use crate::Side;
use crate::harness::{Answer, Fault, Instance, Verdict, case};
use crate::table::{Guard, Source, TableErrorKind, quoted, read_pairs};

/// The help of every `--solver` flag.
pub(super) const SOLVER_HELP: &str =
    "A shell command that reads a case on standard input and writes s,t lines";

#[derive(clap::Args)]
pub(super) struct Limit {
    /// How long the solver may take for one case
    #[arg(long, value_name = "SECONDS", default_value = "5", value_parser = seconds, requires = "solver")]
    timeout: Duration,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.filter(|duration| !duration.is_zero()).ok_or("it must be a number above 0")
}

/// The running solver's process id, or 0.
static RUNNING: AtomicU32 = AtomicU32::new(0);

pub(super) struct External<'a> {
    command: &'a str,
    limit: Cell<Duration>,
    slowest: Cell<Duration>,
    /// Why the shell could not find or run the command, unless some run has shown that it can.
    never_started: Cell<Option<String>>,
    has_run: Cell<bool>,
}

/// What a reader thread has found.
enum Captured {
    Output(Vec<u8>),
    Errors(Vec<u8>),
    TooMuch,
}

struct Finished {
    status: ExitStatus,
    output: Vec<u8>,
    errors: Vec<u8>,
}

impl<'a> External<'a> {
    pub fn new(command: &'a str, limit: &Limit) -> External<'a> {
        // The solver has a process group of its own, which Ctrl-C would not reach.
        _ = ctrlc::set_handler(|| {
            kill_group(RUNNING.load(Ordering::SeqCst));
            std::process::exit(130);
        });
        External {
            command,
            limit: Cell::new(limit.timeout),
            slowest: Cell::default(),
            never_started: Cell::new(None),
            has_run: Cell::new(false),
        }
    }

    /// A command that does not exist is a mistake in usage, not a verdict on a solver.
    pub fn require_started(&self) -> Result<(), Stop> {
        self.never_started.take().map_or(Ok(()), |cause| {
            Err(Stop::BadInput(format!("cannot run {}: {cause}", quoted(self.command))))
        })
    }

    pub fn solve(&self, instance: &Instance) -> Result<Answer, Fault> {
        let Finished { status, output, errors } = self.run(instance)?;
        let errors = String::from_utf8_lossy(&errors);
        let last_words = errors.lines().rev().take(5).collect::<Vec<_>>().into_iter().rev();
        let last_words = last_words
            .map(|line| line.chars().filter(|c| !c.is_control()).take(200).collect::<String>());
        let last_words = last_words.collect::<Vec<_>>().join(" | ");
        if !self.has_run.replace(true) && matches!(status.code(), Some(126 | 127)) {
            self.never_started.set(Some(last_words.clone()));
        }

        let says_infeasible = output
            .split(|&byte| byte == b'\n')
            .any(|line| line.trim_ascii().eq_ignore_ascii_case(b"infeasible"));
        if says_infeasible || status.code() == Some(3) {
            return Ok(Answer::Infeasible);
        }
        if !status.success() {
            return Err(Fault::new(Verdict::Crash, format!("the solver ended with {status}"))
                .facts(last_words));
        }
        read_answer(instance, &output)
    }

    fn run(&self, instance: &Instance) -> Result<Finished, Fault> {
        let broken = |error: io::Error| {
            Fault::new(Verdict::Crash, "the solver could not be run").facts(error)
        };
        let mut case = Vec::new();
        case::write_posed(instance, &mut case).map_err(broken)?;
        let mut child = shell(self.command).spawn().map_err(broken)?;
        RUNNING.store(child.id(), Ordering::SeqCst);

        // Each pipe has a thread, so that a solver that stops reading or writing blocks nothing.
        let (sender, receiver) = mpsc::channel();
        if let (Some(mut input), Some(output), Some(errors)) =
            (child.stdin.take(), child.stdout.take(), child.stderr.take())
        {
            std::thread::spawn(move || input.write_all(&case));
            // No answer has more pairs than points, and a kilobyte is a long line for one.
            capture(output, (1 << 20) + 1024 * instance.len(), Captured::Output, sender.clone());
            capture(errors, 64 << 20, Captured::Errors, sender);
        }
        let finished = self.wait(&mut child, &receiver).map_err(broken);
        kill_group(RUNNING.swap(0, Ordering::SeqCst));
        _ = child.kill();
        _ = child.wait();
        finished?
    }

    fn wait(
        &self,
        child: &mut Child,
        receiver: &mpsc::Receiver<Captured>,
    ) -> io::Result<Result<Finished, Fault>> {
        const POLL: Duration = Duration::from_millis(5);
        let (started, limit) = (Instant::now(), self.limit.get());
        let (mut output, mut errors) = (Vec::new(), Vec::new());
        while started.elapsed() < limit {
            let status = child.try_wait()?;
            if status.is_some() {
                // Whatever it left running may still hold the pipes open.
                kill_group(RUNNING.swap(0, Ordering::SeqCst));
            }
            match (receiver.recv_timeout(POLL), status) {
                (Ok(Captured::Output(bytes)), _) => output = bytes,
                (Ok(Captured::Errors(bytes)), _) => errors = bytes,
                (Ok(Captured::TooMuch), _) => {
                    return Ok(Err(Fault::new(
                        Verdict::EndlessOutput,
                        "the solver wrote far more than an answer needs",
                    )));
                }
                (Err(RecvTimeoutError::Disconnected), Some(status)) => {
                    self.slowest.set(self.slowest.get().max(started.elapsed()));
                    return Ok(Ok(Finished { status, output, errors }));
                }
                (Err(RecvTimeoutError::Disconnected), None) => std::thread::sleep(POLL / 20),
                (Err(RecvTimeoutError::Timeout), _) => {}
            }
        }
        // Shrinking a hang waits out many more, so from now on go by how long real answers took.
        self.limit.set(limit.min((20 * self.slowest.get()).max(Duration::from_millis(500))));
        let fault = Fault::new(Verdict::Hang, "the solver passed its time limit");
        Ok(Err(fault.facts(format_args!(
            "no answer in {:.1} s; --timeout sets the limit",
            limit.as_secs_f64()
        ))))
    }
}

fn capture(
    pipe: impl Read + Send + 'static,
    most: usize,
    whole: fn(Vec<u8>) -> Captured,
    sender: Sender<Captured>,
) {
    std::thread::spawn(move || {
        let (mut bytes, mut pipe) = (Vec::new(), pipe.take(most as u64 + 1));
        _ = pipe.read_to_end(&mut bytes);
        // The pipe is still open, so this verdict arrives before the solver can die of its closing.
        sender.send(if bytes.len() > most { Captured::TooMuch } else { whole(bytes) })
    });
}

fn read_answer(instance: &Instance, output: &[u8]) -> Result<Answer, Fault> {
    let ids = Side::BOTH.map(|side| {
        (0..instance.side(side).len()).map(|index| case::id(side, index)).collect::<Vec<_>>()
    });
    let source = Source::read("the output", output);
    let pairs = source.and_then(|source| {
        read_pairs(source, ids.each_ref().map(|ids| ids.iter().map(String::as_str)), Guard::Off)
    });
    pairs.map(Answer::Pairs).map_err(|error| {
        let fault = match error.kind() {
            TableErrorKind::BadId => Fault::new(Verdict::InvalidPairs, "a pair names no point"),
            _ => Fault::new(Verdict::UnreadableOutput, "the output is no list of pairs"),
        };
        fault.facts(error)
    })
}

fn shell(script: &str) -> Command {
    let (program, flag) = if cfg!(windows) { ("cmd", "/C") } else { ("sh", "-c") };
    let mut command = Command::new(program);
    command
        .args([flag, script])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    #[cfg(unix)]
    std::os::unix::process::CommandExt::process_group(&mut command, 0);
    command
}

#[cfg(unix)]
fn kill_group(leader: u32) {
    if let Some(group) = rustix::process::Pid::from_raw(leader.cast_signed()) {
        _ = rustix::process::kill_process_group(group, rustix::process::Signal::KILL);
    }
}

#[cfg(not(unix))]
fn kill_group(_: u32) {}
