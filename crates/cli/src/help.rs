//! The help pages. clap lays them out, with our words in place of its English ones.

use polyc::diagnostics::{Text, text};
use polyc::languages::{BUILT_IN, MirText, Valcode};
use polyc::{Language, Locale};

use crate::command::Command;
use crate::options::{COMMON, HELP_AND_VERSION, Parameter};
use crate::{commands, identity};

/// The columns of a line, and of an option's description.
const PAGE_WIDTH: usize = 79;
const OPTION_WIDTH: usize = 50;

static USAGE: Text = Text::fixed("Usage", "Uso");
static ANY_OPTIONS: Text = Text::fixed("[OPTIONS]", "[OPÇÕES]");
static COMMANDS: Text = Text::fixed("Commands", "Comandos");
static EXAMPLES: Text = Text::fixed("Examples", "Exemplos");
static OPERANDS: Text = Text::fixed("Arguments", "Argumentos");
static OPTIONS: Text = Text::fixed("Options", "Opções");
static BUILD_OPTIONS: Text = Text::fixed("Options for build", "Opções de build");
static COMMON_OPTIONS: Text =
    Text::fixed("Options for every command", "Opções de todos os comandos");

static AND: Text = Text::fixed("and", "e");
static OR: Text = Text::fixed("or", "ou");
static ANY_COMMAND: Text = Text::fixed("[COMMAND]", "[COMANDO]");
static CLOSING: Text = Text::fixed(
    "
`polyc COMMAND --help` shows a command's own options. The exit status is 1 if
the program is rejected, 2 for wrong use of the command line, and 70 for a
run-time error.",
    "
`polyc COMANDO --help` mostra as opções de um comando. O código de saída é 1 se
o programa não compila, 2 se a linha de comando está incorreta e 70 se ocorre
um erro de execução.",
);

/// A command's page. The general one has the options of `build`, which needs no name.
pub(crate) fn page(command: Option<&'static Command>, locale: Locale) -> String {
    let say = |text: &'static Text| text.get(locale);
    let examples = |commands: &[&Command]| {
        let mut text = format!("{}:\n", say(&EXAMPLES));
        for line in commands.iter().flat_map(|command| command.examples) {
            text += &format!("  {}\n", adapted(line));
        }
        text
    };
    let mut page = match command {
        Some(command) => layout(command, command.name, &OPTIONS, locale)
            .about(say(&command.about))
            .after_help(examples(&[command])),
        None => {
            let summary = |command: &&'static Command| {
                clap::Command::new(command.name).about(say(&command.about))
            };
            let closing = say(&CLOSING).replace("polyc", identity::name());
            layout(&commands::BUILD, say(&ANY_COMMAND), &BUILD_OPTIONS, locale)
                .about(about(locale))
                .subcommands(commands::ALL.iter().map(summary))
                .subcommand_help_heading(say(&COMMANDS))
                .after_help(examples(&[&commands::RUN, &commands::BUILD]) + &closing)
        }
    };
    page.render_help().to_string()
}

fn layout(command: &Command, name: &str, heading: &'static Text, locale: Locale) -> clap::Command {
    let program = identity::name();
    let mut usage = format!("{}: {program} {name} {}", USAGE.get(locale), ANY_OPTIONS.get(locale));
    let mut describe = |parameter: &'static Parameter, mut heading: &'static Text| {
        let mut arg = (parameter.arg)();
        let value = parameter.value.get(locale);
        if arg.is_positional() {
            heading = &OPERANDS;
            let more = if arg.get_num_args().is_some() { "..." } else { "" };
            let (open, close) = if arg.is_required_set() { ('<', '>') } else { ('[', ']') };
            usage += &format!(" {open}{value}{close}{more}");
        }
        if !value.is_empty() {
            arg = arg.value_name(value).hide_possible_values(true);
        }
        arg.help(of_parameter(parameter, locale)).help_heading(heading.get(locale))
    };
    let mut args = Vec::new();
    for parameter in command.parameters {
        args.push(describe(parameter, heading));
    }
    for parameter in COMMON.iter().chain(HELP_AND_VERSION) {
        args.push(describe(parameter, &COMMON_OPTIONS));
    }
    clap::Command::new(program)
        .args(args)
        .disable_help_flag(true)
        .disable_help_subcommand(true)
        .help_template(format!("{{about}}\n\n{usage}\n\n{{all-args}}{{after-help}}"))
}

/// What the help says of an option or an operand.
pub(crate) fn of_parameter(parameter: &Parameter, locale: Locale) -> String {
    let mut help = parameter.help.get(locale).to_owned();
    for (blank, names) in
        [("{languages}", identity::language_names()), ("{writers}", identity::writer_names())]
    {
        help = help.replace(blank, &wrapped(&listed(&names, OR.get(locale)), OPTION_WIDTH));
    }
    help
}

/// The general page's first sentence.
fn about(locale: Locale) -> String {
    // A no-break space keeps an extension on its language's line.
    let described: Vec<_> = source_languages()
        .map(|language| format!("{}\u{a0}(.{})", language.title(), language.extension()))
        .collect();
    let (name, languages) = (identity::name(), listed(&described, AND.get(locale)));
    let sentence = text!("{name} compiles {languages}.", "O {name} compila {languages}.");
    wrapped(sentence.get(locale), PAGE_WIDTH).replace('\u{a0}', " ")
}

/// The languages that people write programs in.
fn source_languages() -> impl Iterator<Item = &'static dyn Language> {
    let languages = identity::compiler().languages().iter().copied();
    languages.filter(|language| language.name() != MirText.name())
}

/// An example is written for `polyc`, and mostly in Valcode. In another command, the language that
/// was added last takes the place of Valcode, and of any language that the compiler lacks.
fn adapted(example: &str) -> String {
    let mut line = example.replace("polyc ", &format!("{} ", identity::name()));
    let Some(own) = source_languages().last() else { return line };
    let is_added = BUILT_IN.iter().all(|language| language.name() != own.name());
    for language in BUILT_IN {
        let is_lacking = identity::compiler().language(language.name()).is_none();
        if is_lacking || is_added && language.name() == Valcode.name() {
            line = line
                .replace(&format!(".{}", language.extension()), &format!(".{}", own.extension()))
                .replace(&format!(" {}", language.name()), &format!(" {}", own.name()));
        }
    }
    line
}

/// `a, b and c`.
fn listed(items: &[String], conjunction: &str) -> String {
    match items {
        [first @ .., last] if !first.is_empty() => {
            format!("{} {conjunction} {last}", first.join(", "))
        }
        _ => items.concat(),
    }
}

fn wrapped(text: &str, width: usize) -> String {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split(' ') {
        match lines.last_mut() {
            Some(line) if line.chars().count() + word.chars().count() < width => {
                *line += &format!(" {word}");
            }
            _ => lines.push(word.to_owned()),
        }
    }
    lines.join("\n")
}
