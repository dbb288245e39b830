//! The speed of compiled programs: the kernels in `tests/kernels`.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;

use harness::corpus::entries;
use harness::engines::Job;
use polyc::{BuildOptions, Compiler, Mir, Pass};

use super::{best_times, geometric_mean, row};
use crate::Outcome;
use crate::shell::{node, output};

const RUNS: usize = 5;

/// A program beside `NAME.c`, which does the same, and `NAME.in` if they read.
struct Kernel {
    name: String,
    source: PathBuf,
    input: PathBuf,
    mir: Mir,
}

fn kernels() -> Outcome<Vec<Kernel>> {
    let sources = entries(&harness::root().join("tests/kernels"))
        .into_iter()
        .filter(|path| Compiler::new().language_of(path).is_some());
    let kernel = |source: PathBuf| {
        let name = source.file_name().unwrap_or_default().to_string_lossy().into_owned();
        let input = Some(source.with_extension("in"))
            .filter(|input| input.exists())
            .unwrap_or("/dev/null".into());
        Ok(Kernel { mir: Job::new(&name, fs::read(&source)?).check()?, name, source, input })
    };
    sources.map(kernel).collect()
}

impl Kernel {
    fn executable(&self, passes: &[Pass], path: PathBuf) -> Outcome<Command> {
        self.mir
            .clone()
            .optimise_with(passes)
            .object(&BuildOptions::new())?
            .link()?
            .write_to(&path)?;
        Ok(Command::new(path))
    }

    /// The times of two commands, which must print the same.
    fn race(&self, mut commands: [Command; 2], runs: usize) -> Outcome<[f64; 2]> {
        let [first, second] =
            commands.each_mut().map(|command| output(command.stdin(File::open(&self.input)?)));
        if first? != second? {
            return Err(format!("{}: the outputs differ", self.name).into());
        }
        best_times(commands, &self.input, runs)
    }

    fn computes(&self) -> bool {
        !self.name.starts_with("text")
    }
}

/// Prints a row for each kernel, and the geometric mean of those that compute.
fn table(mut commands: impl FnMut(&Kernel) -> Outcome<[Command; 2]>) -> Outcome {
    let mut ratios = Vec::new();
    for kernel in kernels()? {
        let ratio = row(&kernel.name, kernel.race(commands(&kernel)?, RUNS)?);
        ratios.extend(kernel.computes().then_some(ratio));
    }
    println!("geometric mean of the compute kernels: {:.2}", geometric_mean(&ratios));
    Ok(())
}

pub(super) fn against_gcc(_: &Path, folder: &Path) -> Outcome {
    table(|kernel| {
        output(
            Command::new("gcc")
                .arg("-O2")
                .arg(kernel.source.with_extension("c"))
                .arg("-o")
                .arg(folder.join("twin")),
        )?;
        Ok([kernel.executable(Pass::ALL, folder.join("ours"))?, Command::new(folder.join("twin"))])
    })
}

pub(super) fn under_node(_: &Path, folder: &Path) -> Outcome {
    table(|kernel| {
        fs::write(
            folder.join("kernel.wasm"),
            kernel.mir.clone().optimise().wasm(&BuildOptions::new())?.bytes(),
        )?;
        Ok([
            node(&folder.join("kernel.wasm")),
            kernel.executable(Pass::ALL, folder.join("native"))?,
        ])
    })
}

/// For each pass, how much longer the kernels that it changes take without it.
pub(super) fn without_each_pass(_: &Path, folder: &Path) -> Outcome {
    let kernels = kernels()?;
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
        ratios.sort_by(|a, b| b.0.total_cmp(&a.0));
        let mean = geometric_mean(&ratios.iter().map(|&(ratio, _)| ratio).collect::<Vec<_>>());
        let each: Vec<_> =
            ratios.iter().map(|(ratio, name)| format!("{name} {ratio:.2}")).collect();
        println!("without {pass:?}: {mean:.2} over {} kernels: {}", ratios.len(), each.join(", "));
    }
    Ok(())
}

/// The kernels that have a `NAME.py`, on the smaller input in `NAME.py.in`.
pub(super) fn against_python(polyc: &Path, _: &Path) -> Outcome {
    for kernel in
        kernels()?.into_iter().filter(|kernel| kernel.source.with_extension("py").exists())
    {
        let (mut ours, mut python) = (Command::new(polyc), Command::new("python3"));
        ours.args(["run", "--interpret"]).arg(&kernel.source);
        python.arg(kernel.source.with_extension("py"));
        let kernel = Kernel { input: kernel.source.with_extension("py.in"), ..kernel };
        row(&kernel.name, kernel.race([ours, python], 3)?);
    }
    Ok(())
}
