//! Running one program in every engine.

use std::ffi::OsString;
use std::fs::{self, File};
use std::path::Path;
use std::process::Command;

use polyc::interpreter::{Buffering, End, Limits};
use polyc::{
    BuildError, BuildOptions, Compiler, Executable, Locale, Mir, Object, Rejected, Source,
};

/// A program with its input and options.
#[derive(Clone, Debug)]
pub struct Job {
    /// A file name, whose extension gives the language.
    pub name: String,
    /// The file's bytes.
    pub file: Vec<u8>,
    /// Its standard input.
    pub input: Vec<u8>,
    /// Whether integer overflow is an error.
    pub checks_overflow: bool,
}

/// All that can be seen of a run.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Run {
    /// Its standard output.
    pub stdout: String,
    /// Its standard error.
    pub stderr: String,
    /// Its exit status, or -1 if a signal or a WebAssembly trap ended it.
    pub status: i32,
}

impl Run {
    /// The run as a WASI command has it, whose report does not name the calls under way.
    #[must_use]
    pub fn without_calls(&self) -> Self {
        let is_call = |line: &str| line.starts_with("in `") || line.starts_with("other calls ");
        let stderr = self.stderr.split_inclusive('\n').filter(|line| !is_call(line)).collect();
        Self { stderr, ..self.clone() }
    }
}

/// A way to run MIR.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Engine {
    /// The interpreter, which checks what the optimiser claims to have proven.
    Interpreter,
    /// Native code in memory, in a process of its own.
    Jit,
    /// An executable that polyc has linked itself.
    Executable,
    /// An executable that `cc` has linked with the C library.
    HostedExecutable,
    /// A WebAssembly module, in wasmi.
    Wasm,
    /// The playground's kind of module, in wasmi, suspended as often as it can be.
    ResumableWasm,
}

impl Job {
    /// A program with no input.
    pub fn new(name: &str, file: impl Into<Vec<u8>>) -> Self {
        Self { name: name.to_owned(), file: file.into(), input: Vec::new(), checks_overflow: false }
    }

    /// The program's MIR, or its errors.
    pub fn check(&self) -> Result<Mir, Rejected> {
        let compiler = if self.checks_overflow {
            Compiler::new().with_overflow_checks()
        } else {
            Compiler::new()
        };
        let source = Source::decode(&self.name, &self.file).expect("a test program is text");
        compiler.check(
            &source,
            compiler.language_of(&self.name).expect("a test program has a known extension"),
        )
    }
}

/// The engines.
pub struct Engines {
    jit: Vec<OsString>,
}

impl Engines {
    /// `jit` is a command that takes `-O0|-O2 [--check-overflow] FILE`, as `polyc run` does.
    pub fn new(jit: impl IntoIterator<Item = impl Into<OsString>>) -> Self {
        Self { jit: jit.into_iter().map(Into::into).collect() }
    }

    /// Runs a job in every engine, with and without optimisation. Gives what all of them did, or
    /// says how one differs from the interpreter on the unoptimised `mir`.
    pub fn run_everywhere(&self, job: &Job, mir: &Mir) -> Result<Run, String> {
        let reference = interpret(mir, &job.input);
        self.compare(job, mir, &reference)?;
        Ok(reference)
    }

    /// Says how an engine differs from `reference`, if one does.
    pub fn compare(&self, job: &Job, mir: &Mir, reference: &Run) -> Result<(), String> {
        let optimised = mir.clone().optimise();
        let mut runs =
            vec![(Engine::Interpreter, &optimised), (Engine::HostedExecutable, &optimised)];
        for engine in [Engine::Jit, Engine::Executable, Engine::Wasm, Engine::ResumableWasm] {
            runs.extend([(engine, mir), (engine, &optimised)]);
        }
        for (engine, mir) in runs {
            let run = self.run(engine, job, mir)?;
            let expected =
                if engine == Engine::Wasm { &reference.without_calls() } else { reference };
            if run != *expected {
                return Err(format!(
                    "{engine:?} at {} gave\n{run:#?}\nwhere the interpreter gave\n{reference:#?}",
                    level(mir)
                ));
            }
        }
        Ok(())
    }

    /// Runs a job, whose MIR is `mir`, in one engine.
    pub fn run(&self, engine: Engine, job: &Job, mir: &Mir) -> Result<Run, String> {
        let run = match engine {
            Engine::Interpreter => Ok(interpret(mir, &job.input)),
            Engine::Jit => self.in_memory(job, mir),
            Engine::Executable => run_executable(mir, Object::link, &job.input, &[]),
            Engine::HostedExecutable => run_executable(mir, link_with_cc, &job.input, &[]),
            Engine::Wasm => run_wasm(mir, &job.input),
            Engine::ResumableWasm => run_resumable(job, mir),
        };
        run.map_err(|error| format!("{engine:?} at {}: {error}", level(mir)))
    }

    fn in_memory(&self, job: &Job, mir: &Mir) -> Fallible<Run> {
        let folder = tempfile::tempdir()?;
        fs::write(folder.path().join(&job.name), &job.file)?;
        let mut command = Command::new(&self.jit[0]);
        command.args(&self.jit[1..]).arg(level(mir));
        if job.checks_overflow {
            command.arg("--check-overflow");
        }
        command.arg(&job.name);
        let mut run = capture(&mut command, folder.path(), &job.input)?;
        // `polyc run` shows the warnings and the advice first.
        if !mir.warnings().is_empty() || !mir.advice().is_empty() {
            run.stderr.drain(..run.stderr.find("run-time error[").unwrap_or(run.stderr.len()));
        }
        Ok(run)
    }
}

/// A result with any error.
pub type Fallible<T> = Result<T, Box<dyn std::error::Error>>;

fn level(mir: &Mir) -> &'static str {
    if mir.program().is_optimised { "-O2" } else { "-O0" }
}

/// Runs MIR in the interpreter, as `polyc run --interpret` does.
pub fn interpret(mir: &Mir, mut input: &[u8]) -> Run {
    let mut stdout = Vec::new();
    let ended =
        mir.interpreter().run_on_streams(&mut input, &mut stdout, Buffering::Blocks, || 1 << 30);
    let stderr = match &ended {
        Ok(_) => String::new(),
        Err(error) => error.render(mir.source(), Locale::English),
    };
    let status = ended.map_or_else(End::Failed, End::Finished).status().map_or(-1, i32::from);
    Run { stdout: String::from_utf8_lossy(&stdout).into(), stderr, status }
}

fn run_wasm(mir: &Mir, input: &[u8]) -> Fallible<Run> {
    crate::wasi::Host::new(input).run(mir.wasm(&BuildOptions::new())?.bytes())
}

/// The playground marks a run-time error's whole span, of which a report shows only the start. It
/// gets the calls as data too.
fn run_resumable(job: &Job, mir: &Mir) -> Fallible<Run> {
    let mut host = crate::wasi::Host::default();
    let run = host.run_resumable(&resumable_module(mir)?, &job.input)?;
    if !run.stderr.is_empty()
        && let End::Failed(error) = job.check()?.interpret(&job.input, Limits::default()).end
    {
        if error.span != host.span {
            return Err(format!("it fails at {:?}, and not at {:?}", host.span, error.span).into());
        }
        let mut calls = String::new();
        for call in error.calls(mir.source()) {
            calls += &format!("{} {} {}\n", call.line, call.times.unwrap_or(0), call.function);
        }
        let given = String::from_utf8_lossy(&host.calls);
        if given != calls {
            return Err(format!("it gives the calls {given:?}, and not {calls:?}").into());
        }
    }
    Ok(run)
}

/// The module that the playground would run.
pub fn resumable_module(mir: &Mir) -> Fallible<Vec<u8>> {
    Ok(polyc_backend_wasm::compile_resumable(mir.verified(), mir.source())?)
}

/// Links an object with the C library.
pub fn link_with_cc(object: &Object) -> Result<Executable, BuildError> {
    object.link_through("cc")
}

/// Links MIR and runs it, under `wrapper` if that is not empty.
pub fn run_executable(
    mir: &Mir,
    link: fn(&Object) -> Result<Executable, BuildError>,
    input: &[u8],
    wrapper: &[&str],
) -> Fallible<Run> {
    let folder = tempfile::tempdir()?;
    let object = mir.object(&BuildOptions::new())?;
    let path = folder.path().join("program");
    link(&object)?.write_to(&path)?;
    let mut words = wrapper.iter().map(Path::new).chain([path.as_path()]);
    capture(Command::new(words.next().unwrap_or(&path)).args(words), folder.path(), input)
}

/// Runs a command in `folder`, in English, with `input` as its standard input.
pub fn capture(command: &mut Command, folder: &Path, input: &[u8]) -> Fallible<Run> {
    let typed = tempfile::NamedTempFile::new()?;
    fs::write(&typed, input)?;
    command.current_dir(folder).env("LC_ALL", "C").stdin(File::open(&typed)?);
    let output = loop {
        match command.output() {
            // Another thread's child may hold the new file open for a moment, until it starts.
            Err(error) if error.kind() == std::io::ErrorKind::ExecutableFileBusy => {
                std::thread::yield_now()
            }
            other => break other?,
        }
    };
    Ok(Run {
        stdout: String::from_utf8_lossy(&output.stdout).into(),
        stderr: String::from_utf8_lossy(&output.stderr).into(),
        status: output.status.code().unwrap_or(-1),
    })
}
