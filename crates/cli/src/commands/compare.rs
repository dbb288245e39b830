//! `polyc compare [FILE...]`

use std::io;
use std::path::Path;

use clap::ArgMatches;
use polyc::diagnostics::Text;
use polyc_compare::{Comparison, Contents, Format, Matrix, Setup, Task, Topic};

use crate::command::Command;
use crate::console::Console;
use crate::failure::Failure;
use crate::identity;
use crate::input::{self, Input};
use crate::options::{self, is_on, path, text};
use crate::output;

pub(super) static COMPARE: Command = Command {
    name: "compare",
    about: Text::fixed(
        "compare the five languages, or your programs",
        "compara as linguagens ou os seus programas",
    ),
    examples: &[
        "polyc compare --topic scope",
        "polyc compare a.ng b.val",
        "polyc compare a.pog b.val --emit ast",
        "polyc compare prog.val --translate",
    ],
    parameters: &[
        &options::PROGRAMS,
        &options::TRANSLATE,
        &options::TOPIC,
        &options::TASK,
        &options::LIST,
        &options::HTML,
        &options::TREES,
        &options::COMPARE_FORMAT,
        &options::STDIN,
        &options::MAX_STEPS,
        &options::CHECK_OVERFLOW,
    ],
    takes_output: |_| false,
    run,
};

/// From this many columns on, a terminal has room for sources side by side.
const WIDE: u16 = 100;

/// `--format`, which wins over `--message-format json`.
pub(super) fn format(matches: &ArgMatches, console: Console) -> Format {
    match text(matches, "format") {
        Some("markdown") => Format::Markdown,
        Some("json") => Format::Json,
        None if console.is_json => Format::Json,
        _ => match (console.color_for(&io::stdout()), console.columns()) {
            (color, Some(columns @ WIDE..)) => Format::WideTable(color, columns),
            (color, _) => Format::Table(color),
        },
    }
}

fn run(matches: &ArgMatches, console: Console) -> Result<u8, Failure> {
    let files: Vec<_> = options::sources(matches).collect();
    let format = format(matches, console);
    let locale = console.locale;
    let page = path(matches, "html");
    let read: Vec<_> = files.iter().copied().chain(path(matches, "stdin")).collect();
    refuse_conflicts(matches, &files, &read)?;
    if let Some(page) = page {
        output::protect_sources(page, &read)?;
    }
    let report = if is_on(matches, "list") {
        Contents.render(format, locale)
    } else if let Some(comparison) = comparison(matches, &files, console)? {
        match (text(matches, "emit"), text(matches, "format")) {
            (Some(_), Some("dot")) => comparison.trees()?.picture(locale)?.dot(),
            (Some(_), Some("svg")) => comparison.trees()?.picture(locale)?.svg(),
            (Some(_), _) => comparison.trees()?.render(format, locale),
            _ if page.is_some() => comparison.page(locale),
            _ => comparison.render(format, locale),
        }
    } else {
        let matrix = matrix(matches)?;
        if page.is_some() { matrix.page(locale) } else { matrix.render(format, locale) }
    };
    output::write(page.unwrap_or(Path::new("-")), report.as_bytes(), console)?;
    Ok(0)
}

/// Refuses an option that would otherwise be ignored.
fn refuse_conflicts(matches: &ArgMatches, files: &[&Path], read: &[&Path]) -> Result<(), Failure> {
    let given = |name: &str| {
        (matches.value_source(name) == Some(clap::parser::ValueSource::CommandLine))
            .then(|| format!("--{name}"))
    };
    let first_file = files.first().map(|file| file.display().to_string());
    let subjects: Vec<_> =
        ["topic", "task", "list"].into_iter().filter_map(given).chain(first_file).collect();
    if let [first, second, ..] = &subjects[..] {
        return Err(Failure::Conflict(first.clone(), second.clone()));
    }
    if let Some(html) = given("html")
        && let Some(other) = given("format").or(given("list")).or(given("emit"))
    {
        return Err(Failure::Conflict(html, other));
    }
    if let Some(format @ ("dot" | "svg")) = text(matches, "format")
        && given("emit").is_none()
    {
        return Err(Failure::NeedsForm { format: format.into(), forms: "ast" });
    }
    if read.iter().filter(|&&path| path == "-").count() > 1 {
        return Err(Failure::StandardInputTwice);
    }
    if given("translate").is_some() && files.len() != 1 {
        return Err(Failure::NeedsOneProgram);
    }
    match ["stdin", "max-steps", "check-overflow", "emit"].into_iter().find_map(given) {
        Some(option) if files.is_empty() && given("task").is_none() => {
            Err(Failure::NeedsPrograms(option))
        }
        _ => Ok(()),
    }
}

/// The comparison of the files or of the task, if there is either.
fn comparison(
    matches: &ArgMatches,
    files: &[&Path],
    console: Console,
) -> Result<Option<Comparison>, Failure> {
    let task = text(matches, "task").map(|name| {
        let known = || Task::all().iter().map(|task| task.name().to_owned()).collect();
        Task::named(name).ok_or_else(|| Failure::UnknownChoice {
            option: "--task",
            given: name.into(),
            known: known(),
        })
    });
    let task = task.transpose()?;
    let mut programs: Vec<_> =
        files.iter().map(|file| Input::load(file, matches, console)).collect::<Result<_, _>>()?;

    let mut setup = Setup::new(input::compiler(matches));
    if let Some(path) = path(matches, "stdin") {
        setup = setup.with_input(&input::read_for_program(path)?);
    }
    if let Some(&steps) = matches.get_one("max-steps") {
        setup = setup.with_max_steps(steps);
    }
    if is_on(matches, "translate")
        && let Some(Input { source, language }) = programs.pop()
    {
        return Ok(Some(setup.translate_in(source, language, console.locale)));
    }
    let runs = programs.into_iter().map(|Input { source, language }| setup.run(source, language));
    Ok(match task {
        Some(task) => Some(task.compare(&setup)),
        None => (!files.is_empty()).then(|| Comparison::new(runs)),
    })
}

fn matrix(matches: &ArgMatches) -> Result<Matrix, Failure> {
    let topic = text(matches, "topic").map(|name| {
        Topic::named(name).ok_or_else(|| Failure::UnknownChoice {
            option: "--topic",
            given: name.into(),
            known: Topic::ALL.iter().map(|topic| topic.name()).collect(),
        })
    });
    Ok(Matrix::new(identity::compiler().languages(), topic.transpose()?))
}
