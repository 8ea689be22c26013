//! A shell that runs a solver's command, with all the processes that it starts.

use std::io;
use std::process::{Command, ExitStatus, Stdio};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use process_wrap::std::{ChildWrapper, CommandWrap};

#[derive(Clone)]
pub(super) struct Tree(Arc<Mutex<Box<dyn ChildWrapper>>>);

impl Tree {
    /// All three of the shell's streams are pipes.
    pub fn start(script: &str) -> io::Result<Tree> {
        let mut command = shell_for(script);
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut shell = CommandWrap::from(command);
        // A process group would not do, because `timeout` and the like start groups of their own.
        #[cfg(unix)]
        shell.wrap(process_wrap::std::ProcessSession);
        #[cfg(windows)]
        shell.wrap(process_wrap::std::JobObject);
        Ok(Tree(Arc::new(Mutex::new(shell.spawn()?))))
    }

    pub fn shell(&self) -> MutexGuard<'_, Box<dyn ChildWrapper>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// How the shell has ended, if it has.
    pub fn status(&self) -> io::Result<Option<ExitStatus>> {
        // The wrapper waits for any process of the group. Where we adopt orphans, as the first
        // process of a container does, it would lose the shell's status among theirs.
        self.shell().inner_mut().try_wait()
    }

    pub fn kill(&self) {
        let mut shell = self.shell();
        _ = shell.start_kill();
        #[cfg(target_os = "linux")]
        session::kill(shell.id());
    }

    /// Kills it, and leaves no zombie of ours.
    pub fn bury(&self) {
        self.kill();
        let mut shell = self.shell();
        _ = shell.wait();
        #[cfg(target_os = "linux")]
        session::reap(shell.id());
    }
}

#[cfg(not(windows))]
fn shell_for(script: &str) -> Command {
    let mut shell = Command::new("sh");
    shell.args(["-c", script]);
    shell
}

#[cfg(windows)]
fn shell_for(script: &str) -> Command {
    use std::os::windows::process::CommandExt;

    // An ordinary argument has its quotes escaped, in a way that cmd does not know. With /S, cmd
    // takes off the first and the last quote and leaves the rest as the user typed it.
    let mut shell = Command::new("cmd");
    shell.args(["/S", "/C"]).raw_arg(format!("\"{script}\""));
    shell
}

/// No call signals a whole session, so its members are looked up in /proc.
#[cfg(target_os = "linux")]
mod session {
    use rustix::process::{Pid, Signal, WaitOptions, kill_process, waitpid};

    pub fn kill(leader: u32) {
        let mut killed = Vec::new();
        // A member may start another before it dies.
        while let new = Vec::from_iter(members(leader).filter(|it| !killed.contains(it)))
            && !new.is_empty()
        {
            new.iter().for_each(|&member| _ = kill_process(member, Signal::KILL));
            killed.extend(new);
        }
    }

    /// Waiting fails at once for a process that we have not adopted.
    pub fn reap(leader: u32) {
        members(leader).for_each(|member| _ = waitpid(Some(member), WaitOptions::empty()));
    }

    fn members(leader: u32) -> impl Iterator<Item = Pid> {
        std::fs::read_dir("/proc").into_iter().flatten().filter_map(move |entry| {
            let entry = entry.ok()?;
            let process = Pid::from_raw(entry.file_name().to_str()?.parse().ok()?)?;
            // After the program's name come the state, the parent, the group and the session.
            let status = std::fs::read(entry.path().join("stat")).ok()?;
            let status = String::from_utf8_lossy(&status);
            let session = status.rsplit_once(')')?.1.split_whitespace().nth(3)?;
            (session.parse() == Ok(leader)).then_some(process)
        })
    }
}
