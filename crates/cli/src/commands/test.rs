//! `polyc test PATH... --cases DIR`

use std::io::{self, IsTerminal};
use std::num::NonZero;
use std::path::Path;
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use clap::ArgMatches;
use polyc::Color;
use polyc::diagnostics::{Text, text};
use polyc_mark::{Case, Engine, Marked, Marker, Report};

use crate::command::Command;
use crate::console::Console;
use crate::failure::Failure;
use crate::marking::cases::CaseFolder;
use crate::marking::class::{Class, ProgramFile};
use crate::marking::native::Native;
use crate::marking::record;
use crate::options::{self, is_on, path, text};
use crate::{host, input, notepad, output};

/// Native code is for heavy exercises, so it gets more memory than the interpreter.
const NATIVE_MEMORY: u64 = 256 << 20;
/// What a thread needs beside its program's memory: a stack, a compilation and an output.
const THREAD_MEMORY: u64 = 128 << 20;

pub(super) static TEST: Command = Command {
    name: "test",
    about: Text::fixed("mark programs against test cases", "corrige programas com casos de teste"),
    examples: &[
        "polyc test prog.val --cases cases",
        "polyc test class --cases cases -o marks.csv",
        "polyc test --cases cases --record solution.val",
    ],
    parameters: &[
        &options::SUBMISSIONS,
        &options::CASES,
        &options::RECORD,
        &options::MARKS_FORMAT,
        &options::MARKS,
        &options::IGNORE_PROMPTS,
        &options::TOLERANCE,
        &options::RELATIVE_TOLERANCE,
        &options::CASE_STEPS,
        &options::CASE_MEMORY,
        &options::CASE_OUTPUT,
        &options::TIME_LIMIT,
        &options::JOBS,
        &options::CHECK_OVERFLOW,
    ],
    takes_output: |_| true,
    run,
};

fn run(matches: &ArgMatches, console: Console) -> Result<u8, Failure> {
    let Some(&time) = matches.get_one::<Duration>("time-limit") else {
        return test(&marker(matches, Marker::DEFAULT_MEMORY, console), matches, console);
    };
    if matches.contains_id("max-steps") {
        return Err(Failure::Conflict("--max-steps".into(), "--time-limit".into()));
    }
    let native = Native::new(time, console.locale)?;
    test(&marker(matches, NATIVE_MEMORY, console).with_engine(native), matches, console)
}

/// The marker that the options ask for.
fn marker(matches: &ArgMatches, default_memory: u64, console: Console) -> Marker {
    let wanted = matches.get_one("max-memory").copied().unwrap_or(default_memory);
    let budget = host::memory_budget();
    let megabytes = (budget >> 20).max(1);
    let memory = wanted.min(megabytes << 20);
    if memory < wanted {
        let warning = text!(
            "warning: this machine has only {megabytes} MB free, so that is the limit on memory\n",
            "aviso: esta máquina só tem {megabytes} MB livres, e esse passa a ser o limite de memória\n"
        );
        console.print_error(warning.get(console.locale));
    }
    // A growing array is there twice while it moves.
    let affordable = budget / (2 * memory + THREAD_MEMORY);
    let cores = std::thread::available_parallelism().unwrap_or(NonZero::<usize>::MIN);
    let threads = matches.get_one("jobs").copied().unwrap_or(cores).get().min(affordable as usize);

    let mut marker = Marker::new(input::compiler(matches))
        .with_max_memory(memory)
        .with_threads(NonZero::new(threads).unwrap_or(NonZero::<usize>::MIN));
    if let Some(&steps) = matches.get_one("max-steps") {
        marker = marker.with_max_steps(steps);
    }
    if let Some(&bytes) = matches.get_one("max-output") {
        marker = marker.with_max_output(bytes);
    }
    if let Some(&tolerance) = matches.get_one("tolerance") {
        marker = marker.with_tolerance(tolerance);
    }
    if let Some(&tolerance) = matches.get_one("relative-tolerance") {
        marker = marker.with_relative_tolerance(tolerance);
    }
    if is_on(matches, "ignore-prompts") {
        marker = marker.ignoring_prompts();
    }
    marker
}

fn test<E>(marker: &Marker<E>, matches: &ArgMatches, console: Console) -> Result<u8, Failure>
where
    E: Engine<Error: Into<Failure>>,
{
    let folder = path(matches, "cases").ok_or(Failure::NeedsCases)?;
    let paths: Vec<_> = options::sources(matches).collect();
    let language = input::named_language(matches)?;
    let mut folder = CaseFolder::open(folder)?;
    if let Some(solution) = path(matches, "record") {
        record::record(marker, solution, &folder, matches, console)?;
        if paths.is_empty() {
            return Ok(0);
        }
        folder = CaseFolder::open(&folder.path)?;
    }
    folder.require_answers()?;
    let cases = folder.read()?;
    let case_files = folder.paths();
    let class = Class::find(&paths, language, &folder.path, &case_files)?;
    let target = path(matches, "output").unwrap_or(Path::new("-"));
    let programs = class.programs.iter().map(|program| &program.path);
    let inputs: Vec<&Path> = case_files.iter().chain(programs).map(AsRef::as_ref).collect();
    output::protect_sources(target, &inputs)?;

    let format = format(matches, target, console);
    if format != "json" {
        for program in &class.programs {
            // `--lang` is for the files that were named one by one.
            if language.is_none() || !paths.contains(&program.path.as_path()) {
                notepad::note(&program.path, console);
            }
        }
    }
    if let ([program], "table") = (&class.programs[..], format) {
        show_diagnostics(program, matches, console)?;
    }
    let marked = mark(marker, &class.programs, &cases, console)?;
    let report = Report::new(marked, class.passed_over);
    let locale = console.locale;
    let written = match format {
        "json" => report.to_json(locale),
        "csv" => {
            // A spreadsheet has no place for them.
            let passed_over = Report::new(Vec::new(), report.passed_over.clone());
            console.print_error(&passed_over.to_text(locale, console.color_for(&io::stderr())));
            report.to_csv(locale)
        }
        _ if target == "-" => report.to_text(locale, console.color_for(&io::stdout())),
        _ => report.to_text(locale, Color::Never),
    };
    output::write(target, written.as_bytes(), console)?;
    Ok(if report.is_all_accepted() { 0 } else { 1 })
}

/// `--format`, or else what the output's extension asks for.
fn format<'a>(matches: &'a ArgMatches, target: &Path, console: Console) -> &'a str {
    let extension = target.extension().unwrap_or_default();
    match text(matches, "format") {
        Some(format) => format,
        None if extension.eq_ignore_ascii_case("csv") => "csv",
        None if extension.eq_ignore_ascii_case("json") || console.is_json => "json",
        None => "table",
    }
}

/// A student who tests her own program sees all that `polyc check` would tell her.
fn show_diagnostics(
    program: &ProgramFile,
    matches: &ArgMatches,
    console: Console,
) -> Result<(), Failure> {
    let Some(source) = program.load().source().cloned() else { return Ok(()) };
    match (input::Input { source, language: program.language }).check(matches, console) {
        Ok(_) | Err(Failure::Rejected) => Ok(()),
        Err(failure) => Err(failure),
    }
}

/// Marks the programs, and counts them on a terminal.
fn mark<E>(
    marker: &Marker<E>,
    programs: &[ProgramFile],
    cases: &[Case],
    console: Console,
) -> Result<Vec<Marked>, Failure>
where
    E: Engine<Error: Into<Failure>>,
{
    let total = programs.len();
    let shows_progress = total > 1 && io::stderr().is_terminal();
    let line = |done: usize| {
        let line = text!("Marked {done} of {total}", "Corrigidos: {done} de {total}");
        line.get(console.locale).to_owned()
    };
    let shown = Mutex::new(0);
    let progress = |done: usize| {
        // Two threads may report out of turn.
        let mut shown = shown.lock().unwrap_or_else(PoisonError::into_inner);
        if shows_progress && done >= *shown {
            *shown = done;
            console.print_error(&format!("\r{}", line(done)));
        }
    };
    progress(0);
    // Runs on several threads take and free memory as the largest builds do.
    host::prepare_for_source(usize::MAX);
    let marked = marker.mark_all(programs, cases, ProgramFile::load, progress);
    if shows_progress {
        console.print_error(&format!("\r{}\r", " ".repeat(line(total).len())));
    }
    marked.map_err(Into::into)
}
