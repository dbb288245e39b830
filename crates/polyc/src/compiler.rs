use std::path::Path;

use polyc_diagnostics::{Diagnostic, Source, codes, deny_warnings, suggest_language};
use polyc_frontend::{Analysis, Entry, Language, Lowered, Options};
use polyc_mir::{Program, Verified};

use crate::languages::{BUILT_IN, MirText, refusal};
use crate::{Mir, Rejected};
#[cfg(feature = "translate")]
use crate::{Writer, languages::WRITERS};

/// A larger file that fails is not tried in the other languages, so that its errors come quickly.
const MAX_GUESSED_BYTES: usize = 256 << 10;

/// The languages that are known, and how their programs are checked.
#[derive(Clone)]
pub struct Compiler {
    languages: Vec<&'static dyn Language>,
    #[cfg(feature = "translate")]
    writers: Vec<&'static dyn Writer>,
    options: Options,
    denies_warnings: bool,
    guesses_language: bool,
}

impl Default for Compiler {
    fn default() -> Self {
        Self::new()
    }
}

impl Compiler {
    /// A compiler that knows the [built-in languages](BUILT_IN) and [MIR text](MirText).
    pub fn new() -> Self {
        Self {
            languages: BUILT_IN.iter().copied().chain([&MirText as &dyn Language]).collect(),
            #[cfg(feature = "translate")]
            writers: WRITERS.to_vec(),
            ..Self::empty()
        }
    }

    /// A compiler that knows only the languages that are then added.
    pub fn empty() -> Self {
        let mut options = Options::default();
        options.gives_advice = true;
        Self {
            languages: Vec::new(),
            #[cfg(feature = "translate")]
            writers: Vec::new(),
            options,
            denies_warnings: false,
            guesses_language: true,
        }
    }

    /// Adds a language, which wins over any with the same name or extension.
    #[must_use]
    pub fn with_language(mut self, language: &'static dyn Language) -> Self {
        #[cfg(feature = "translate")]
        self.writers.retain(|writer| writer.name() != language.name());
        self.languages.push(language);
        self
    }

    /// As [`with_language`](Self::with_language), for one that programs can be translated into.
    #[cfg(feature = "translate")]
    #[must_use]
    pub fn with_writer(mut self, writer: &'static dyn Writer) -> Self {
        self = self.with_language(writer);
        self.writers.push(writer);
        self
    }

    /// Makes integer overflow in arithmetic a run-time error.
    #[must_use]
    pub fn with_overflow_checks(mut self) -> Self {
        self.options.checks_overflow = true;
        self
    }

    /// Makes every warning an error. Advice stays advice.
    #[must_use]
    pub fn denying_warnings(self) -> Self {
        Self { denies_warnings: true, ..self }
    }

    /// Gives no [advice](Mir::advice).
    #[must_use]
    pub fn without_advice(mut self) -> Self {
        self.options.gives_advice = false;
        self
    }

    /// Does not try a rejected source in the other languages, to note that one accepts it.
    #[must_use]
    pub fn without_language_guess(self) -> Self {
        Self { guesses_language: false, ..self }
    }

    /// Accepts programs with no entry function, and keeps every function for callers from outside.
    #[must_use]
    pub fn for_library(mut self) -> Self {
        self.options.entry = Entry::Optional;
        self
    }

    /// Every language that it knows.
    pub fn languages(&self) -> &[&'static dyn Language] {
        &self.languages
    }

    /// Those of its languages that programs can be translated into.
    #[cfg(feature = "translate")]
    pub fn writers(&self) -> &[&'static dyn Writer] {
        &self.writers
    }

    /// The writer of one of its languages, if that has one.
    #[cfg(feature = "translate")]
    pub fn writer(&self, language: &dyn Language) -> Option<&'static dyn Writer> {
        self.writers.iter().copied().find(|writer| writer.name() == language.name())
    }

    /// The language with this name or title, in either case.
    ///
    /// ```
    /// assert!(polyc::Compiler::new().language("MIR").is_some());
    /// ```
    pub fn language(&self, name: &str) -> Option<&'static dyn Language> {
        let is_named = |language: &&dyn Language| {
            [language.name(), language.title()].iter().any(|own| own.eq_ignore_ascii_case(name))
        };
        self.languages.iter().copied().rfind(is_named)
    }

    /// The language that a file's extension stands for, in either case. A `.txt` after it is
    /// ignored, since Notepad saves `prova.pog` as `prova.pog.txt`.
    ///
    /// ```
    /// let language = polyc::Compiler::new().language_of("aula 1/PROG.MIR");
    /// assert_eq!(language.map(|language| language.name()), Some("mir"));
    /// ```
    pub fn language_of(&self, path: impl AsRef<Path>) -> Option<&'static dyn Language> {
        let mut name = path.as_ref();
        loop {
            let extension = name.extension()?;
            let has_it =
                |language: &&dyn Language| extension.eq_ignore_ascii_case(language.extension());
            let language = self.languages.iter().copied().rfind(has_it);
            if language.is_some() || !extension.eq_ignore_ascii_case("txt") {
                return language;
            }
            name = name.file_stem()?.as_ref();
        }
    }

    /// Checks a program, and gives its verified MIR or its errors.
    ///
    /// ```
    /// # #[cfg(feature = "valcode")] {
    /// use polyc::{Compiler, Source, languages::Valcode};
    ///
    /// let source = Source::new("bad.val", "function init(): int { return 1.5; }");
    /// let rejected = Compiler::new().check(&source, &Valcode).unwrap_err();
    /// assert_eq!(source.slice(rejected.diagnostics()[0].span), "1.5");
    /// # }
    /// ```
    pub fn check(&self, source: &Source, language: &'static dyn Language) -> Result<Mir, Rejected> {
        let Lowered { program, mut diagnostics, conversions, .. } =
            language.lower_with(source, self.options);
        let mut verified = None;
        if let Some(mut program) = program {
            if self.options.entry == Entry::Optional {
                program.entry = None;
            }
            match Verified::new(program) {
                Ok(program) => verified = Some(program),
                Err(error) => diagnostics.push(refusal(error)),
            }
        }
        self.apply_settings(source, language, &mut diagnostics);
        if diagnostics.iter().any(Diagnostic::is_error) {
            verified = None;
        }
        let Some(program) = verified else {
            return Err(Rejected { source: source.clone(), diagnostics });
        };
        let (advice, warnings) = diagnostics.into_iter().partition(Diagnostic::is_advice);
        Ok(Mir { source: source.clone(), language, program, warnings, advice, conversions })
    }

    /// What checking learns about a text, valid or not: its names, types and structure, with the
    /// diagnostics that [`check`](Self::check) gives.
    ///
    /// ```
    /// # #[cfg(feature = "poglang")] {
    /// use polyc::{Compiler, Source, languages::PogLang, mir::Scalar};
    ///
    /// let source = Source::new("a.pog", "let n = 1; print(n + );");
    /// let analysis = Compiler::new().analyse(&source, &PogLang);
    /// assert_eq!(analysis.diagnostics.len(), 1);
    /// let n = &analysis.definitions[analysis.references[0].definition];
    /// assert_eq!((n.name.as_str(), n.ty), ("n", Some(Scalar::I32.into())));
    /// # }
    /// ```
    pub fn analyse(&self, source: &Source, language: &dyn Language) -> Analysis {
        let mut analysis = language.analyse(source, self.options);
        self.apply_settings(source, language, &mut analysis.diagnostics);
        analysis
    }

    /// Applies this compiler's settings to what a language found.
    fn apply_settings(
        &self,
        source: &Source,
        language: &dyn Language,
        diagnostics: &mut Vec<Diagnostic>,
    ) {
        let has_errors = |diagnostics: &[Diagnostic]| diagnostics.iter().any(Diagnostic::is_error);
        // A Markdown fence or line numbers are reported alone, with no guess at the language.
        let is_wrapped =
            |first: &Diagnostic| [codes::MARKDOWN_FENCE, codes::LINE_NUMBERS].contains(&first.code);
        if has_errors(diagnostics)
            && !is_wrapped(&diagnostics[0])
            && let Some(other) = self.accepting(source, language)
        {
            suggest_language(diagnostics, other.title(), other.name());
        }
        if !has_errors(diagnostics) && self.denies_warnings {
            deny_warnings(diagnostics);
        }
        if has_errors(diagnostics) {
            diagnostics.retain(|found| !found.is_advice());
        }
    }

    /// The language, other than `tried`, that accepts a source with the fewest warnings.
    fn accepting(&self, source: &Source, tried: &dyn Language) -> Option<&'static dyn Language> {
        if !self.guesses_language || source.text().len() > MAX_GUESSED_BYTES {
            return None;
        }
        // A file of comments is valid in some languages, which is no news to its author.
        let does_something =
            |program: &Program| program.functions.iter().any(|function| !function.body.is_empty());
        let others = self.languages.iter().filter(|other| other.name() != tried.name());
        let mut options = Options::default();
        options.entry = self.options.entry;
        options.stops_at_first_error = true;
        let verdicts = others.map(|&other| (other, other.lower_with(source, options)));
        let accepting =
            verdicts.filter(|(_, lowered)| lowered.program.as_ref().is_some_and(does_something));
        accepting.min_by_key(|(_, lowered)| lowered.diagnostics.len()).map(|(other, _)| other)
    }
}
