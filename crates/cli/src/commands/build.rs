//! `polyc [build] FILE`

use std::fs;
use std::path::{Path, PathBuf};

use clap::ArgMatches;
use polyc::diagnostics::Text;
use polyc::{
    BuildError, BuildOptions, Executable, HOST_IS_NATIVE, HOST_RUNS_NATIVE_CODE, Mir, TargetCpu,
};

use super::stages::{self, Form};
use crate::command::Command;
use crate::console::Console;
use crate::failure::Failure;
use crate::input::Input;
use crate::options::{self, is_on, path, source, text};
use crate::{notepad, output};

pub(crate) static BUILD: Command = Command {
    name: "build",
    about: if HOST_RUNS_NATIVE_CODE {
        Text::fixed("build an executable (the default)", "gera um executável (o padrão)")
    } else {
        Text::fixed(
            "build WebAssembly, or show a stage",
            "gera WebAssembly ou mostra uma etapa da compilação",
        )
    },
    examples: if HOST_RUNS_NATIVE_CODE {
        &[EXECUTABLE_EXAMPLE, WASM_EXAMPLE, EMIT_EXAMPLE]
    } else {
        &[WASM_EXAMPLE, EMIT_EXAMPLE]
    },
    parameters: &[
        &options::FILE,
        &options::OUTPUT,
        &options::LEVEL,
        &options::DEBUG,
        &options::CHECK_OVERFLOW,
        &options::LIB,
        &options::TARGET,
        &options::TARGET_CPU,
        &options::EMIT,
        &options::STAGE_FORMAT,
        &options::PASSES,
    ],
    takes_output,
    run,
};

const EXECUTABLE_EXAMPLE: &str = if cfg!(windows) {
    "polyc --lang valcode prog.txt -o prog.exe"
} else {
    "polyc --lang valcode prog.txt -o prog && ./prog"
};
const WASM_EXAMPLE: &str = "polyc --target wasm32-wasip1 prog.pog -o prog.wasm";
const EMIT_EXAMPLE: &str = "polyc --emit cfg --format svg prog.ng -o prog.svg";

pub(super) const TARGETS: [&str; 3] = ["x86_64-unknown-linux-gnu", WINDOWS, WASM];
const WINDOWS: &str = "x86_64-pc-windows-gnu";
const WASM: &str = "wasm32-wasip1";

const HOST_IS_WINDOWS: bool = HOST_RUNS_NATIVE_CODE && cfg!(windows);

/// What a build makes.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Product {
    Stage(Form),
    Object,
    LibraryObject,
    Library,
    LinuxExecutable,
    WindowsExecutable,
    Wasm,
}

fn takes_output(matches: &ArgMatches) -> bool {
    Product::asked_for(matches).is_ok_and(|product| product.destination(matches) == *"-")
}

fn run(matches: &ArgMatches, console: Console) -> Result<u8, Failure> {
    let product = Product::asked_for(matches)?;
    let form = if let Product::Stage(form) = product { Some(form) } else { None };
    stages::refuse_conflicts(form, matches)?;
    let source = source(matches);
    let destination = &product.destination(matches);
    Build { matches, console, source, destination }.make(product)?;
    Ok(0)
}

impl Product {
    fn asked_for(matches: &ArgMatches) -> Result<Self, Failure> {
        let target = text(matches, "target");
        if let Some(unknown) = target.filter(|name| !TARGETS.contains(name)) {
            return Err(Failure::UnknownTarget { name: unknown.into(), known: &TARGETS });
        }
        let (is_wasm, is_windows) = (target == Some(WASM), target == Some(WINDOWS));
        let conflict = |option: &str| {
            let target = format!("--target {}", target.unwrap_or_default());
            Err(Failure::Conflict(option.into(), target))
        };
        let (is_library, is_debugged) = (is_on(matches, "lib"), is_on(matches, "debug"));
        Ok(match text(matches, "emit").unwrap_or("exe") {
            _ if (is_wasm || is_windows) && is_library => return conflict("--lib"),
            _ if (is_wasm || is_windows) && is_debugged => return conflict("-g"),
            _ if is_wasm && text(matches, "target-cpu").is_some() => {
                return conflict("--target-cpu");
            }
            "obj" if is_wasm || is_windows => return conflict("--emit obj"),
            "clif" if is_wasm => return conflict("--emit clif"),
            "tokens" => Self::Stage(Form::Tokens),
            "ast" => Self::Stage(Form::Tree),
            "symbols" => Self::Stage(Form::Symbols),
            "tac" => Self::Stage(Form::Tac),
            "cfg" => Self::Stage(Form::Cfg),
            "mir" => Self::Stage(Form::Mir),
            "passes" => Self::Stage(Form::Passes),
            "clif" => Self::Stage(Form::Clif),
            "asm" if is_wasm => Self::Stage(Form::WasmText),
            "asm" => Self::Stage(Form::Assembly),
            "obj" if is_library => Self::LibraryObject,
            "obj" => Self::Object,
            _ if is_wasm => Self::Wasm,
            _ if is_library => Self::Library,
            _ if is_windows => Self::WindowsExecutable,
            _ if HOST_IS_WINDOWS && target.is_none() && !is_debugged => Self::WindowsExecutable,
            _ => Self::LinuxExecutable,
        })
    }

    /// By default, a file here that is named after the source, or standard output for text.
    fn destination(self, matches: &ArgMatches) -> PathBuf {
        if let Some(path) = path(matches, "output") {
            return path.into();
        }
        let source = notepad::intended_name(source(matches));
        let (prefix, suffix) = match self {
            Self::Object | Self::LibraryObject => ("", ".o"),
            Self::Library => ("lib", ".a"),
            Self::Wasm => ("", ".wasm"),
            Self::LinuxExecutable if source.extension().is_none() => ("", ".out"),
            Self::LinuxExecutable => ("", ""),
            Self::WindowsExecutable => ("", ".exe"),
            Self::Stage(_) => return "-".into(),
        };
        let stem = source.file_stem().filter(|&stem| stem != "-").unwrap_or("a".as_ref());
        [prefix.as_ref(), stem, suffix.as_ref()].join("".as_ref()).into()
    }
}

struct Build<'a> {
    matches: &'a ArgMatches,
    console: Console,
    source: &'a Path,
    destination: &'a Path,
}

impl Build<'_> {
    fn make(&self, product: Product) -> Result<(), Failure> {
        let input = Input::load(self.source, self.matches, self.console)?;
        if !HOST_IS_NATIVE && matches!(product, Product::LinuxExecutable | Product::Library) {
            return Err(BuildError::UnsupportedHost.into());
        }
        output::protect_sources(self.destination, &[self.source])?;
        let locale = self.console.locale;
        if let Product::Stage(form) = product
            && form.is_of_source()
        {
            // These are most wanted for a program that has errors.
            self.write(form.of_source(&input, self.matches, locale)?)?;
            input.check(self.matches, self.console)?;
            return Ok(());
        }
        let mir = self.optimised(input.check(self.matches, self.console)?, product)?;
        // The process is about to end, which frees a large program sooner than dropping it.
        let mir = std::mem::ManuallyDrop::new(mir);
        let options = self.options();
        match product {
            Product::Stage(form) => {
                self.write(form.of_program(&mir, &options, self.matches, locale)?)
            }
            Product::Wasm => self.write(mir.wasm(&options)?.bytes()),
            Product::Object => self.write(mir.object(&options)?.bytes()),
            Product::Library | Product::LibraryObject => self.library(&mir, product, &options),
            Product::LinuxExecutable => self.write_program(&mir.object(&options)?.link()?),
            Product::WindowsExecutable => {
                self.write_program(&mir.object(&options)?.link_for_windows()?)
            }
        }
    }

    /// A debugger shows variables only in code that is not optimised, so `-g` alone means `-O0`.
    /// So do the textbook's forms, which are to be read beside the source.
    fn optimised(&self, mir: Mir, product: Product) -> Result<Mir, Failure> {
        if product == Product::Stage(Form::Passes) {
            return Ok(mir);
        }
        if let Some(passes) = stages::passes(self.matches)? {
            return Ok(mir.optimise_with(&passes));
        }
        let is_textbook = matches!(product, Product::Stage(Form::Tac | Form::Cfg));
        Ok(match (text(self.matches, "level"), is_on(self.matches, "debug")) {
            (Some("2"), true) => mir.optimise_keeping_calls(),
            (Some("2"), false) => mir.optimise(),
            (None, false) if !is_textbook => mir.optimise(),
            _ => mir,
        })
    }

    fn options(&self) -> BuildOptions {
        let cpu = match text(self.matches, "target-cpu") {
            Some("x86-64-v2") => TargetCpu::V2,
            Some("x86-64-v3") => TargetCpu::V3,
            Some("native") => TargetCpu::Native,
            _ => TargetCpu::Baseline,
        };
        let options = self.console.build_options().with_target_cpu(cpu);
        if !is_on(self.matches, "debug") {
            return options;
        }
        options.with_debug_info(std::env::current_dir().unwrap_or_default().to_string_lossy())
    }

    /// Writes `libNAME.a` or `NAME.o`, and `NAME.h` beside it.
    fn library(&self, mir: &Mir, product: Product, options: &BuildOptions) -> Result<(), Failure> {
        let stem = self.destination.file_stem().unwrap_or_default().to_string_lossy();
        let name = match stem.strip_prefix("lib") {
            Some(rest) if product == Product::Library && !rest.is_empty() => rest,
            _ => &stem,
        };
        let library = mir.library(name, options)?;
        let header = self.destination.with_file_name(format!("{name}.h"));
        let first_line = library.header().lines().next().unwrap_or_default();
        if self.destination == "-" || header == self.destination {
            return Err(Failure::Conflict(
                "--lib".into(),
                format!("-o {}", self.destination.display()),
            ));
        }
        let is_foreign = |existing: Vec<u8>| !existing.starts_with(first_line.as_bytes());
        if header.is_file() && fs::read(&header).is_ok_and(is_foreign) {
            return Err(Failure::WouldOverwrite(header));
        }
        self.write(if product == Product::Library {
            library.archive()?
        } else {
            library.object().bytes().to_vec()
        })?;
        output::write(&header, library.header().as_bytes(), self.console)
    }

    fn write(&self, bytes: impl AsRef<[u8]>) -> Result<(), Failure> {
        output::write(self.destination, bytes.as_ref(), self.console)
    }

    fn write_program(&self, program: &Executable) -> Result<(), Failure> {
        output::write_program(self.destination, program, self.console)
    }
}
