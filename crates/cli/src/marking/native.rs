//! `--time-limit`: each program becomes an executable, and each run a process under limits.

use std::fs::File;
use std::io::{self, ErrorKind, Read, Seek, Write};
use std::process::{Command, Stdio};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};
use std::{env, thread};

use polyc::interpreter::Limits;
use polyc::mir::CallGraph;
use polyc::{BuildOptions, Diagnostic, HOST_RUNS_NATIVE_CODE, Locale, Mir, Span};
use polyc_mark::{Engine, Limit, Run};
use tempfile::TempPath;

use crate::failure::Failure;
use crate::host::Confined;

/// How often a running program's time is looked at.
const POLL: Duration = Duration::from_millis(10);
/// The most that is read of a run-time error's report.
const MAX_REPORT: u64 = 16 << 10;

pub(crate) struct Native {
    /// Of the processor, so that a busy machine fails nobody.
    time: Duration,
    options: BuildOptions,
}

pub(crate) struct Program {
    file: TempPath,
    recurses: bool,
}

impl Native {
    pub(crate) fn new(time: Duration, locale: Locale) -> Result<Self, Failure> {
        if !HOST_RUNS_NATIVE_CODE {
            return Err(Failure::NoNativeCode);
        }
        Ok(Self { time, options: BuildOptions::new().with_locale(locale) })
    }

    fn start(&self, program: &Program, input: &str, memory: u64) -> io::Result<(Confined, File)> {
        // With files for two streams, the third can be read with no risk of a deadlock.
        let mut given = tempfile::tempfile()?;
        given.write_all(input.as_bytes())?;
        given.rewind()?;
        let errors = tempfile::tempfile()?;
        let mut attempts = 0;
        loop {
            let mut command = Command::new(&program.file);
            command.stdin(given.try_clone()?).stdout(Stdio::piped()).stderr(errors.try_clone()?);
            match Confined::spawn(command, self.time, memory, program.recurses) {
                // Another thread's child may still have the new executable open, for a moment.
                Err(error) if error.kind() == ErrorKind::ExecutableFileBusy && attempts < 500 => {
                    attempts += 1;
                    thread::sleep(POLL);
                }
                spawned => return Ok((spawned?, errors)),
            }
        }
    }

    fn run_confined(&self, program: &Program, input: &str, limits: Limits) -> io::Result<Run> {
        let (mut process, mut errors) = self.start(program, input, limits.memory)?;
        let stream = process.child.stdout.take().ok_or(ErrorKind::BrokenPipe)?;
        let (sender, receiver) = mpsc::channel();
        thread::Builder::new().spawn(move || {
            let mut output = Vec::new();
            let read = stream.take(limits.output.saturating_add(1)).read_to_end(&mut output);
            sender.send(read.map(|_| output))
        })?;

        // The clock matters only if the system fails to count the processor's time.
        let deadline = Instant::now() + 10 * self.time + Duration::from_secs(2);
        let mut is_late = false;
        let output = loop {
            match receiver.recv_timeout(POLL) {
                Ok(output) => break output?,
                Err(RecvTimeoutError::Disconnected) => return Err(ErrorKind::BrokenPipe.into()),
                Err(RecvTimeoutError::Timeout) => {
                    if !is_late && (process.is_out_of_time() || Instant::now() > deadline) {
                        is_late = true;
                        process.child.kill()?;
                    }
                }
            }
        };
        let is_flood = output.len() as u64 > limits.output;
        let output = String::from_utf8_lossy(&output).into_owned();
        if is_flood {
            return Ok(Run::stopped(output, Limit::Output));
        }
        let status = process.child.wait()?;
        if is_late || process.is_out_of_time() {
            return Ok(Run::stopped(output, Limit::Time(self.time)));
        }
        let mut report = Vec::new();
        errors.rewind()?;
        errors.take(MAX_REPORT).read_to_end(&mut report)?;
        let status = status.code().and_then(|code| code.try_into().ok());
        Ok(Run::of_executable(output, &String::from_utf8_lossy(&report), status))
    }
}

impl Engine for Native {
    type Program = Program;
    type Error = Failure;

    fn build(&self, mir: &Mir) -> Result<Result<Program, Box<Diagnostic>>, Failure> {
        let mir = mir.clone().optimise();
        let object = match mir.object(&self.options) {
            Ok(object) => object,
            Err(error) => {
                return Ok(Err(
                    Diagnostic::error(error.code(), Span::default(), error.text()).into()
                ));
            }
        };
        let executable = object.link()?;
        let file =
            tempfile::Builder::new().prefix("polyc").suffix(env::consts::EXE_SUFFIX).tempfile();
        let file = file.map_err(Failure::CannotRun)?.into_temp_path();
        executable.write_to(&file).map_err(Failure::CannotRun)?;
        let calls = CallGraph::new(mir.program());
        let recurses = mir.program().iter().any(|(function, _)| calls.is_recursive(function));
        Ok(Ok(Program { file, recurses }))
    }

    fn run(&self, program: &Program, input: &str, limits: Limits) -> Result<Run, Failure> {
        self.run_confined(program, input, limits).map_err(Failure::CannotRun)
    }
}
