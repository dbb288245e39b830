//! The terminal: which language and colours it gets, and where messages go.

use std::env;
use std::ffi::OsString;
use std::io::{self, IsTerminal, Read};

use polyc::diagnostics::text;
use polyc::{BuildOptions, Color, Diagnostic, Locale, Source, Span};

use crate::failure::Failure;
use crate::{host, identity, memory};

#[derive(Clone, Copy)]
pub(crate) struct Console {
    pub locale: Locale,
    /// The locale, if the command line chose it.
    pub chosen_locale: Option<Locale>,
    /// The value of `--color`, unless that is `auto`.
    color: Option<Color>,
    pub is_json: bool,
    /// Whether standard output carries something else, so that JSON goes to standard error.
    output_is_taken: bool,
}

impl Console {
    /// Reads the options ahead of the parser, whose own errors must obey them.
    pub(crate) fn for_arguments(words: &[OsString]) -> Self {
        let words: Vec<_> = words
            .iter()
            .take_while(|&word| word != "--")
            .map(|word| word.to_string_lossy())
            .collect();
        let value = |name: &str| {
            words.iter().enumerate().rev().find_map(|(at, word)| match word.strip_prefix(name)? {
                "" => words.get(at + 1).map(|value| &**value),
                rest => rest.strip_prefix('='),
            })
        };
        let chosen_locale = value("--locale").and_then(Locale::from_tag);
        let color = match value("--color") {
            Some("always") => Some(Color::Always),
            Some("never") => Some(Color::Never),
            _ => None,
        };
        let locale = chosen_locale.unwrap_or_else(locale_of_environment);
        let is_json = value("--message-format") == Some("json");
        Self { locale, chosen_locale, color, is_json, output_is_taken: false }
    }

    /// This console, for a command that uses standard output for its result.
    pub(crate) const fn with_output_taken(self) -> Self {
        Self { output_is_taken: true, ..self }
    }

    /// A program built with `--locale` keeps that language. Any other follows whoever runs it.
    pub(crate) fn build_options(self) -> BuildOptions {
        match self.chosen_locale {
            Some(locale) => BuildOptions::new().with_locale(locale),
            None => BuildOptions::new(),
        }
    }

    /// The colours that `stream` gets.
    pub(crate) fn color_for(self, stream: &impl host::Stream) -> Color {
        let is_refused =
            variable("NO_COLOR").is_some() || variable("TERM").is_some_and(|term| term == "dumb");
        let is_wanted = self.color.map_or(!is_refused, |color| color == Color::Always);
        let shows_colors = is_wanted && stream.is_terminal() && host::enable_colors(stream);
        self.color.unwrap_or(if shows_colors { Color::Always } else { Color::Never })
    }

    /// How wide standard output is, if `COLUMNS` or a terminal says.
    pub(crate) fn columns(self) -> Option<u16> {
        let of_terminal =
            || terminal_size::terminal_size_of(io::stdout()).map(|(width, _)| width.0);
        variable("COLUMNS").and_then(|columns| columns.parse().ok()).or_else(of_terminal)
    }

    /// Lets whoever has opened `polyc.exe` with a double click read its window.
    pub(crate) fn keep_open(self) {
        if host::owns_terminal() && io::stdin().is_terminal() {
            let name = identity::name();
            let advice = text!(
                "\n{name} is a command: open a terminal in your program's folder, and type `.\\{name} run FILE`.\nPress Enter to close this window.\n",
                "\nO {name} é um programa de linha de comando: abra um terminal na pasta do seu programa e digite `.\\{name} run ARQUIVO`.\nTecle Enter para fechar esta janela.\n"
            );
            self.print_error(advice.get(self.locale));
            let _ = host::StandardInput.read(&mut [0; 64]);
        }
    }

    /// Writes to standard output. If nobody reads it any more, that is no error.
    pub(crate) fn print(self, bytes: impl AsRef<[u8]>) -> Result<(), Failure> {
        Failure::of_write("-".as_ref(), host::write_output(bytes.as_ref()))
    }

    /// Writes to standard error. There is nowhere to report a failure of that.
    pub(crate) fn print_error(self, text: &str) {
        let _ = host::write_error(text.as_bytes());
    }

    pub(crate) fn report(self, source: &Source, diagnostics: &[Diagnostic]) -> Result<(), Failure> {
        let color = self.color_for(&io::stderr());
        let render = |diagnostic: &Diagnostic| {
            if self.is_json {
                diagnostic.to_json(source, self.locale) + "\n"
            } else {
                diagnostic.render(source, self.locale, color) + "\n"
            }
        };
        self.print_aside(&diagnostics.iter().map(render).collect::<String>())
    }

    /// Writes where diagnostics go: to standard error, or JSON to standard output if that is free.
    pub(crate) fn print_aside(self, text: &str) -> Result<(), Failure> {
        if self.is_json && !self.output_is_taken {
            return self.print(text);
        }
        self.print_error(text);
        Ok(())
    }

    /// Reports a failure, and gives the exit status that goes with it.
    pub(crate) fn fail(self, failure: &Failure) -> u8 {
        self.reporter(failure)();
        failure.status()
    }

    /// Prepares the report of a failure, so that giving it later allocates nothing.
    fn reporter(self, failure: &Failure) -> impl Fn() + use<> {
        let code = failure.code();
        let text = failure.text();
        let line = code.map(|code| self.error_line(code.as_str(), text.get(self.locale)));
        let json = if self.is_json
            && let Some(code) = code
        {
            let name = failure.path().map(|path| path.to_string_lossy()).unwrap_or_default();
            let diagnostic = Diagnostic::error(code, Span::default(), text);
            Some(diagnostic.to_json(&Source::new(name, ""), self.locale) + "\n")
        } else {
            None
        };
        move || match &json {
            Some(json) if self.output_is_taken => self.print_error(json),
            Some(json) if host::write_output(json.as_bytes()).is_ok() => {}
            _ => self.print_error(line.as_deref().unwrap_or_default()),
        }
    }

    fn error_line(self, code: &str, message: &str) -> String {
        let heading = format!("{}[{code}]", text!("error", "erro").get(self.locale));
        // A file's name may hold anything, a terminal's own commands too.
        let message = message
            .replace(|character: char| character.is_control() && character != '\n', "\u{FFFD}");
        match self.color_for(&io::stderr()) {
            Color::Never => format!("{heading}: {message}\n"),
            _ => format!("\x1b[1;31m{heading}\x1b[0m: {message}\n"),
        }
    }

    /// Makes a lack of memory, or a bug in polyc, end with words and a status, and not a signal.
    pub(crate) fn catch_crashes(self) {
        memory::on_exhaustion(self.reporter(&Failure::OutOfMemory));
        std::panic::set_hook(Box::new(move |panic| {
            // `stacker` panics when it cannot map a stack.
            if io::Error::last_os_error().kind() == io::ErrorKind::OutOfMemory {
                memory::exhausted()
            }
            let name = identity::name();
            let message = text!(
                "internal error: this is a bug in {name}, not in your program: {panic}\n",
                "erro interno: a falha é do {name}, e não do seu programa: {panic}\n"
            );
            self.print_error(message.get(self.locale));
            std::process::exit(101);
        }));
    }
}

fn locale_of_environment() -> Locale {
    let tag = ["LC_ALL", "LC_MESSAGES", "LANG"].into_iter().find_map(variable);
    tag.map_or_else(host::system_locale, |tag| Locale::from_tag(&tag).unwrap_or_default())
}

/// An environment variable, unless it is empty.
fn variable(name: &str) -> Option<String> {
    env::var_os(name)
        .filter(|value| !value.is_empty())
        .map(|value| value.to_string_lossy().into_owned())
}
