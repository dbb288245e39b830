//! The design matrix: the same questions, put to each language as a program.

mod cause;
mod chapters;
mod report;
mod sheet;

use polyc::diagnostics::{Code, Text, codes};
use polyc::{Compiler, Diagnostic, Language, Locale, Source};

use crate::json::JsonMatrix;
use crate::run::source_languages;
use crate::{Format, Run, Setup};

/// Far more than any probe that ends needs.
const MAX_STEPS: u64 = 10_000;

/// CGVLang gives this warning whenever it prints a number, which would bury its other answers.
const ROUTINE_WARNING: Code = codes::PUT_NUMBER;

/// Design questions, with each language's answer.
///
/// ```
/// use polyc::Locale;
/// use polyc_compare::{Format, Matrix, Topic};
///
/// let precedence = Matrix::of_topic(Topic::named("precedence").unwrap());
/// assert!(precedence.render(Format::Markdown, Locale::English).contains("`7 % 2 * 3`"));
/// ```
pub struct Matrix {
    /// One for each column.
    pub(crate) languages: Vec<&'static dyn Language>,
    /// The languages that were asked for, and in which no probe is written.
    unprobed: Vec<&'static dyn Language>,
    pub(crate) sections: Vec<(Topic, Vec<Question>)>,
    /// Whether the report goes on to the probes and the trade-offs.
    is_detailed: bool,
}

/// A group of the matrix's questions.
#[derive(Clone, Copy, Debug)]
pub struct Topic {
    sheet: &'static str,
}

pub(crate) struct Question {
    pub name: &'static str,
    pub text: Text,
    pub trade_off: Text,
    pub input: Option<String>,
    is_about_routine_warning: bool,
    /// One for each language.
    pub probes: Vec<Run>,
}

impl Matrix {
    /// The matrix, or one topic, for a compiler's [languages](Compiler::languages). A language in
    /// which no probe is written has no column, and the report says so.
    pub fn new(languages: &[&'static dyn Language], topic: Option<Topic>) -> Self {
        let topics = if topic.is_some() { topic.as_slice() } else { Topic::ALL };
        let (languages, unprobed): (Vec<_>, _) = source_languages(languages)
            .into_iter()
            .partition(|&language| topics.iter().all(|topic| topic.has_probes_in(language)));
        let mut sections = Vec::new();
        if !languages.is_empty() {
            sections.extend(topics.iter().map(|&topic| (topic, topic.questions(&languages))));
        }
        Self { languages, unprobed, sections, is_detailed: topic.is_some() }
    }

    /// Compiles and runs every probe.
    pub fn whole() -> Self {
        Self::new(Compiler::new().languages(), None)
    }

    /// Compiles and runs one topic's probes. Its report also has their source and the trade-offs.
    pub fn of_topic(topic: Topic) -> Self {
        Self::new(Compiler::new().languages(), Some(topic))
    }

    /// The matrix as text.
    pub fn render(&self, format: Format, locale: Locale) -> String {
        format.render(locale, |document| self.describe(document), || JsonMatrix::new(self, locale))
    }

    pub(crate) fn questions(&self) -> impl Iterator<Item = &Question> {
        self.sections.iter().flat_map(|(_, questions)| questions)
    }
}

impl Topic {
    /// Every topic, in the matrix's order.
    pub const ALL: &[Self] = &[
        Self { sheet: include_str!("../../matrix/syntax.txt") },
        Self { sheet: include_str!("../../matrix/names.txt") },
        Self { sheet: include_str!("../../matrix/types.txt") },
        Self { sheet: include_str!("../../matrix/precedence.txt") },
        Self { sheet: include_str!("../../matrix/expressions.txt") },
        Self { sheet: include_str!("../../matrix/selection.txt") },
        Self { sheet: include_str!("../../matrix/loops.txt") },
        Self { sheet: include_str!("../../matrix/scope.txt") },
        Self { sheet: include_str!("../../matrix/functions.txt") },
        Self { sheet: include_str!("../../matrix/arrays.txt") },
        Self { sheet: include_str!("../../matrix/io.txt") },
    ];

    /// The topic with this name, or with this title or one of its nouns in any locale.
    pub fn named(name: &str) -> Option<Self> {
        let name = name.to_lowercase();
        let has_title = |topic: Self, locale| {
            let title = topic.title().get(locale).to_lowercase();
            title == name || title.split(' ').any(|word| word == name && word.len() > "and".len())
        };
        let is_named = |&topic: &Self| {
            topic.name() == name || Locale::ALL.into_iter().any(|locale| has_title(topic, locale))
        };
        Self::ALL.iter().copied().find(is_named)
    }

    /// What `--topic` calls it.
    pub fn name(self) -> String {
        sheet::heading(self.sheet).get("name").unwrap_or_default()
    }

    /// Its heading.
    pub fn title(self) -> Text {
        sheet::heading(self.sheet).text("title")
    }

    fn has_probes_in(self, language: &dyn Language) -> bool {
        sheet::entries(self.sheet).all(|entry| entry.probe(language.name()).is_some())
    }

    /// Compiles and runs its probes.
    fn questions(self, languages: &[&'static dyn Language]) -> Vec<Question> {
        sheet::entries(self.sheet).map(|entry| Question::new(&entry, languages)).collect()
    }
}

impl Question {
    fn new(entry: &sheet::Entry, languages: &[&'static dyn Language]) -> Self {
        let sheet::Entry { name, fields, .. } = *entry;
        let input = fields.get("input");
        let setup = Setup::new(Compiler::new())
            .with_max_steps(MAX_STEPS)
            .with_input(input.as_deref().unwrap_or_default().as_bytes());
        let run = |&language: &&'static dyn Language| {
            let probe = entry.probe(language.name())?;
            let file = format!("{name}.{}", language.extension());
            Some(setup.run(Source::new(file, format!("{probe}\n")), language))
        };
        Self {
            name,
            text: fields.text("question"),
            trade_off: fields.text("trade-off"),
            input,
            is_about_routine_warning: fields.get("about").as_deref()
                == Some(ROUTINE_WARNING.as_str()),
            probes: languages.iter().filter_map(run).collect(),
        }
    }

    /// The faults that a probe's cell names: its first error, or else each kind of warning.
    fn notable_faults(&self, probe: &Run) -> Vec<Diagnostic> {
        let mut faults = probe.faults();
        if let Some(error) = faults.iter().find(|fault| fault.is_error()) {
            return vec![error.clone()];
        }
        if !self.is_about_routine_warning {
            faults.retain(|fault| fault.code != ROUTINE_WARNING);
        }
        faults.dedup_by_key(|fault| fault.code);
        faults
    }
}
