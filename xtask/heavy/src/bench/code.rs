//! The speed of compiled programs: the kernels in `tests/kernels` and `tests/coursework`.

use std::collections::HashMap;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;

use harness::corpus::entries;
use harness::engines::Job;
use polyc::{BuildOptions, Compiler, Mir, Pass};
use xtask::shell::{node, output};
use xtask::{Outcome, dist, playground};

use super::{best_times, row, summary};

const RUNS: usize = 5;

/// A program beside `NAME.c`, which does the same, and `NAME.in` if they read.
pub(super) struct Kernel {
    pub name: String,
    pub source: PathBuf,
    pub input: PathBuf,
    mir: Mir,
}

pub(super) fn kernels() -> Outcome<Vec<Kernel>> {
    kernels_in("tests/kernels")
}

fn kernels_in(folder: &str) -> Outcome<Vec<Kernel>> {
    let sources = entries(&harness::root().join(folder))
        .into_iter()
        .filter(|path| Compiler::new().language_of(path).is_some());
    let kernel = |source: PathBuf| {
        let name = source.file_name().unwrap_or_default().to_string_lossy().into_owned();
        let input = source.with_extension("in");
        let input = if input.exists() { input } else { "/dev/null".into() };
        Ok(Kernel { mir: Job::new(&name, fs::read(&source)?).check()?, name, source, input })
    };
    sources.map(kernel).collect()
}

impl Kernel {
    fn executable(&self, passes: &[Pass], path: PathBuf) -> Outcome<Command> {
        let mir = self.mir.clone().optimise_with(passes);
        mir.object(&BuildOptions::new())?.link()?.write_to(&path)?;
        Ok(Command::new(path))
    }

    /// The times of some commands, of which the first two must print the same.
    fn time<const N: usize>(&self, mut commands: [Command; N], runs: usize) -> Outcome<[f64; N]> {
        let mut printed = |at: usize| output(commands[at].stdin(File::open(&self.input)?));
        if printed(0)? != printed(1)? {
            return Err(format!("{}: the outputs differ", self.name).into());
        }
        best_times(commands, &self.input, runs)
    }

    /// Whether it counts in the summaries. `Reuse` lowers fib's complexity, so its time says
    /// nothing of the code's quality, and the text kernels mostly time the runtime.
    fn computes(&self) -> bool {
        !self.name.starts_with("text") && self.name != "fib.ng"
    }
}

/// Prints each kernel's ratios, and a summary of each column for those that compute.
fn table<const N: usize>(
    kernels: &[Kernel],
    columns: [&str; N],
    mut measure: impl FnMut(&Kernel) -> Outcome<[f64; N]>,
) -> Outcome {
    let mut computing = [const { Vec::new() }; N];
    for kernel in kernels {
        let ratios = measure(kernel)?;
        println!("{:<20} {ratios:.2?}", kernel.name);
        if kernel.computes() {
            for (column, ratio) in computing.iter_mut().zip(ratios) {
                column.push((ratio, kernel.name.as_str()));
            }
        }
    }
    for (name, ratios) in columns.iter().zip(computing) {
        println!("{name}: {}", summary(&ratios));
    }
    Ok(())
}

pub(super) fn against_c(_: &Path, folder: &Path) -> Outcome {
    compare_with_c(&kernels()?, folder)
}

pub(super) fn coursework_against_c(_: &Path, folder: &Path) -> Outcome {
    for half in ["tests/coursework/tuned", "tests/coursework/set-aside"] {
        println!("{half}");
        compare_with_c(&kernels_in(half)?, folder)?;
    }
    Ok(())
}

fn compare_with_c(kernels: &[Kernel], folder: &Path) -> Outcome {
    table(kernels, ["gcc -O2", "clang -O2"], |kernel| {
        let compiled_by = |compiler: &str| -> Outcome<Command> {
            let source = kernel.source.with_extension("c");
            let executable = folder.join(compiler);
            output(Command::new(compiler).arg("-O2").arg(source).arg("-o").arg(&executable))?;
            Ok(Command::new(executable))
        };
        let ours = kernel.executable(Pass::ALL, folder.join("ours"))?;
        let [ours, gcc, clang] =
            kernel.time([ours, compiled_by("gcc")?, compiled_by("clang")?], RUNS)?;
        Ok([ours / gcc, ours / clang])
    })
}

/// Node's start is the time that it takes over an empty program.
pub(super) fn under_node(_: &Path, folder: &Path) -> Outcome {
    let module = |name: &str, mir: Mir| -> Outcome<Command> {
        fs::write(folder.join(name), mir.optimise().wasm(&BuildOptions::new())?.bytes())?;
        Ok(node(&folder.join(name)))
    };
    table(&kernels()?, ["native code"], |kernel| {
        let commands = [
            module("kernel.wasm", kernel.mir.clone())?,
            kernel.executable(Pass::ALL, folder.join("native"))?,
            module("empty.wasm", Job::new("empty.pog", "").check()?)?,
        ];
        let [wasm, native, start] = kernel.time(commands, 3)?;
        Ok([(wasm - start) / native])
    })
}

pub(super) fn in_chromium(_: &Path, folder: &Path) -> Outcome {
    in_playground("chromium", folder)
}

pub(super) fn in_firefox(_: &Path, folder: &Path) -> Outcome {
    in_playground("firefox", folder)
}

/// From the press of Run to the end, as the page's `tools/kernels.ts` times it.
fn in_playground(browser: &str, folder: &Path) -> Outcome {
    let mut script = playground::script("kernels")?;
    script.arg(browser).arg(dist::playground()?).arg(folder);
    let kernels = kernels()?;
    for kernel in &kernels {
        kernel.executable(Pass::ALL, folder.join(&kernel.name))?;
        script.arg(&kernel.source);
    }
    let times: HashMap<String, [f64; 2]> = serde_json::from_str(&output(&mut script)?)?;
    table(&kernels, ["native code"], |kernel| {
        let [page, native] = times[&kernel.name];
        Ok([page / native])
    })
}

/// For each pass, how much longer the kernels that it changes take without it.
pub(super) fn without_each_pass(_: &Path, folder: &Path) -> Outcome {
    let mut kernels = kernels()?;
    kernels.extend(kernels_in("tests/coursework/tuned")?);
    for &pass in Pass::ALL {
        let others: Vec<_> = Pass::ALL.iter().copied().filter(|&other| other != pass).collect();
        let mut ratios = Vec::new();
        for kernel in kernels.iter().filter(|kernel| kernel.computes()) {
            let commands = [
                kernel.executable(&others, folder.join("without"))?,
                kernel.executable(Pass::ALL, folder.join("with"))?,
            ];
            if fs::read(folder.join("without"))? != fs::read(folder.join("with"))? {
                let [without, with] = best_times(commands, &kernel.input, 3)?;
                ratios.push((without / with, kernel.name.as_str()));
            }
        }
        println!("without {pass:?}: {}", summary(&ratios));
    }
    Ok(())
}

/// `polyc run -O2` in the interpreter, against native code and then against Python.
pub(super) fn interpreted(polyc: &Path, _: &Path) -> Outcome {
    table(&kernels()?, ["native code"], |kernel| {
        let run = |options: &[&str]| {
            let mut command = Command::new(polyc);
            command.args(["run", "-O2"]).args(options).arg(&kernel.source);
            command
        };
        let [interpreted, native] = kernel.time([run(&["--interpret"]), run(&[])], 3)?;
        Ok([interpreted / native])
    })?;
    against_python(polyc)
}

/// The kernels that have a `NAME.py`, on the smaller input in `NAME.py.in`.
fn against_python(polyc: &Path) -> Outcome {
    for kernel in kernels()? {
        let script = kernel.source.with_extension("py");
        if !script.exists() {
            continue;
        }
        let mut ours = Command::new(polyc);
        ours.args(["run", "--interpret"]).arg(&kernel.source);
        let mut python = Command::new("python3");
        python.arg(script);
        let kernel = Kernel { input: kernel.source.with_extension("py.in"), ..kernel };
        row(&kernel.name, kernel.time([ours, python], 3)?);
    }
    Ok(())
}
