//! Tries a case in a child process, which can be killed when it hangs and may abort by itself.
//!
//! The child is this same program, started so that it soon reaches the harness. There it finds its
//! role in the environment, reads one case, runs it, and says that it has returned. Whether the
//! result was right is for the parent to find out, now that it is safe to try.

use std::cell::Cell;
use std::ffi::OsString;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::process::{self, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::sync::{LazyLock, Once, OnceLock};
use std::thread::{self, Thread};
use std::time::{Duration, Instant};
use std::{env, fmt};

use crate::harness::failure::{Pace, Patience, Subject};
use crate::harness::generate::Input;
use crate::harness::instance::Matrix;
use crate::harness::properties::{Fault, Target, Verdict, install_hook};

const ROLE: &str = "LINEMATCH_CHILD";
const STARTED: &[u8] = b"linematch: started";
const RETURNED: &[u8] = b"linematch: returned";
/// The child of a test first runs whatever comes before its call of the harness.
const TIME_TO_START: Duration = Duration::from_secs(60);

/// What a child is to run.
#[derive(Clone, Copy)]
pub(super) enum Role {
    Target(&'static str),
    /// A closure has no name, so it goes by how many the thread gave to the harness before it.
    Closure(usize),
}

impl Role {
    pub fn next_closure() -> Role {
        thread_local!(static GIVEN: Cell<usize> = const { Cell::new(0) });
        Role::Closure(GIVEN.replace(GIVEN.get() + 1))
    }
}

impl fmt::Display for Role {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Role::Target(target) => target.fmt(f),
            Role::Closure(nth) => write!(f, "closure {nth}"),
        }
    }
}

static OWN_ROLE: LazyLock<Option<String>> = LazyLock::new(|| env::var(ROLE).ok());

static LAUNCHER: OnceLock<Vec<OsString>> = OnceLock::new();

/// For a command that runs inside an interpreter: the program and the arguments that start it.
pub(crate) fn start_children_with(launcher: Vec<OsString>) {
    LAUNCHER.get_or_init(|| launcher);
}

/// Never returns in a child that is to run a target, and does nothing in any other process.
pub(crate) fn serve_target() {
    if let Some(target) = OWN_ROLE.as_deref().and_then(Target::named) {
        serve(Role::Target(target.name()), |subject| {
            _ = subject.instance().map(|it| target.test(it))
        });
    }
}

/// Never returns in a child that has this role.
pub(super) fn serve(role: Role, run: impl FnOnce(&Subject)) {
    static ONE_THREAD: Once = Once::new();
    if OWN_ROLE.as_ref().is_none_or(|own| *own != role.to_string()) {
        return;
    }
    ONE_THREAD.call_once(|| {
        install_hook();
        let subject = receive(&mut io::stdin()).expect("the parent sends a case");
        // The pipe closes only if the parent has gone, and then nobody would end a hang.
        let orphaned = thread::spawn(|| {
            _ = io::stdin().read(&mut [0]);
            process::exit(1)
        });
        let say = |words: &[u8]| _ = io::stderr().write_all(&[b"\n", words, b"\n"].concat());
        say(STARTED);
        run(&subject);
        say(RETURNED);
        _ = orphaned.join();
    });
}

fn send(subject: &Subject, pipe: &mut impl Write) -> io::Result<()> {
    let kind = match subject {
        Subject::Bytes(_) => 0,
        Subject::Instance(_) => 1,
        Subject::Matrix(_) => 2,
    };
    let bytes = subject.to_bytes();
    pipe.write_all(&[&[kind], &bytes.len().to_le_bytes()[..], &bytes].concat())
}

fn receive(pipe: &mut impl Read) -> Option<Subject> {
    let (mut kind, mut length) = ([0], [0; size_of::<usize>()]);
    pipe.read_exact(&mut kind).and_then(|()| pipe.read_exact(&mut length)).ok()?;
    let mut bytes = vec![0; usize::from_le_bytes(length)];
    pipe.read_exact(&mut bytes).ok()?;
    Some(match kind {
        [0] => Subject::Bytes(bytes),
        [1] => Subject::Instance(Input::new(&bytes)?.instance(usize::MAX)),
        _ => Subject::Matrix(Matrix::of_bytes(&bytes)?),
    })
}

/// A way to start children.
pub(super) struct Children {
    role: Role,
    arguments: Vec<String>,
    patience: Patience,
}

/// A child that has its case, and the lines of its standard error. Dropping it kills it.
struct Child(process::Child, Receiver<Vec<u8>>);

impl Children {
    /// For a command that asks for its role first of all.
    pub fn of_command(role: Role) -> Children {
        Children { role, arguments: Vec::new(), patience: Patience::default() }
    }

    /// For a fuzz target, or the thread of a test. Any other program might do harm if run again.
    pub fn of_engine(role: Role, thread: &Thread) -> Option<Children> {
        let arguments = if cfg!(fuzzing) {
            // libFuzzer starts with the empty input. What it saves of a child is of no use.
            let junk = env::temp_dir().join("linematch-child-artifact");
            vec!["-runs=0".to_owned(), format!("-exact_artifact_path={}", junk.display())]
        } else {
            // Cargo keeps tests in this folder, and each test's thread has the test's name.
            let is_test = env::current_exe().ok()?.parent()?.ends_with("deps");
            let test = thread.name().filter(|&name| is_test && name != "main")?;
            [test, "--exact", "--include-ignored", "--nocapture"].map(str::to_owned).into()
        };
        Some(Children { role, arguments, patience: Patience::default() })
    }

    pub fn can_start(&self, subject: &Subject) -> bool {
        self.start(subject).is_some()
    }

    /// Fails if the child hangs or dies.
    pub fn survive(&self, subject: &Subject, limit: Duration, pace: Pace) -> Result<(), Fault> {
        let unborn = || Fault::new(Verdict::Crash, "a child process could not be started");
        let mut child = self.start(subject).ok_or_else(unborn)?;
        let (started, limit) = (Instant::now(), self.patience.limit(limit, pace));
        let mut errors = Vec::new();
        match child.wait_for(RETURNED, limit, &mut errors) {
            Ok(()) => self.patience.learn(started.elapsed()),
            Err(RecvTimeoutError::Timeout) => return Err(Fault::hang(limit)),
            Err(RecvTimeoutError::Disconnected) => {
                return Err(child
                    .0
                    .wait()
                    .map_or(unborn(), |status| Fault::ended(status, &errors)));
            }
        }
        Ok(())
    }

    fn start(&self, subject: &Subject) -> Option<Child> {
        let own = [env::current_exe().ok()?.into()];
        let (program, before) = LAUNCHER.get().map_or(&own[..], Vec::as_slice).split_first()?;
        let mut command = Command::new(program);
        command.args(before).args(&self.arguments).env(ROLE, self.role.to_string());
        command.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::piped());
        let (sender, lines) = mpsc::sync_channel(64);
        let mut child = Child(command.spawn().ok()?, lines);
        let errors = BufReader::new(child.0.stderr.take()?);
        thread::spawn(move || {
            errors.split(b'\n').map_while(Result::ok).try_for_each(|line| sender.send(line))
        });
        send(subject, child.0.stdin.as_mut()?).ok()?;
        child.wait_for(STARTED, TIME_TO_START, &mut Vec::new()).ok().map(|()| child)
    }
}

impl Child {
    fn wait_for(
        &self,
        words: &[u8],
        limit: Duration,
        errors: &mut Vec<u8>,
    ) -> Result<(), RecvTimeoutError> {
        let started = Instant::now();
        loop {
            let left = limit.checked_sub(started.elapsed()).ok_or(RecvTimeoutError::Timeout)?;
            match self.1.recv_timeout(left)? {
                line if line == words => return Ok(()),
                // A loop that prints must not fill the memory.
                _ if errors.len() > 1 << 16 => {}
                line => errors.extend(line.into_iter().chain([b'\n'])),
            }
        }
    }
}

impl Drop for Child {
    fn drop(&mut self) {
        _ = self.0.kill();
        _ = self.0.wait();
    }
}
