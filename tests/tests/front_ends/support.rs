//! Short ways to say what a program does.

use harness::engines::{Job, Run, interpret};
use polyc::frontend::{Entry, Lowered};
use polyc::{Color, Compiler, Diagnostic, Language, Locale, Source};

/// A language, by its extension.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Lang(pub(crate) &'static str);

pub(crate) const VALCODE: Lang = Lang("val");
pub(crate) const NEO_GORM: Lang = Lang("ng");
pub(crate) const POGLANG: Lang = Lang("pog");
pub(crate) const CGVLANG: Lang = Lang("cgv");
pub(crate) const NOME: Lang = Lang("nome");
pub(crate) const ALL: [Lang; 5] = [VALCODE, NEO_GORM, POGLANG, CGVLANG, NOME];

impl Lang {
    pub(crate) fn file_name(self) -> String {
        format!("test.{}", self.0)
    }

    pub(crate) fn language(self) -> &'static dyn Language {
        Compiler::new().language_of(self.file_name()).unwrap()
    }

    /// Makes a program of statements. What comes before a `§` stays outside the entry function,
    /// and a text that ends in `§` is a whole program.
    pub(crate) fn program(self, text: &str) -> String {
        let (functions, body) = text.split_once('§').unwrap_or(("", text));
        match self {
            _ if text.ends_with('§') => functions.to_owned(),
            VALCODE => format!("{functions}function init(): int {{ {body}\n}}"),
            NEO_GORM => format!("{functions}fn i32 main() {{ {body}\n}}"),
            _ => format!("{functions}{body}"),
        }
    }

    pub(crate) fn source(self, text: &str) -> Source {
        Source::new(self.file_name(), self.program(text))
    }

    pub(crate) fn lower(self, text: &str) -> Lowered {
        self.language().lower(&self.source(text), Entry::Required)
    }

    /// Requires exactly these diagnostics, in order, and says whether the program is accepted.
    #[track_caller]
    pub(crate) fn reports(self, text: &str, expected: &str) -> bool {
        let lowered = self.lower(text);
        let shown = render(&lowered.diagnostics, &self.source(text), Locale::English);
        assert_eq!(codes(&lowered.diagnostics), expected, "for:\n{text}\n{shown}");
        lowered.program.is_some()
    }

    /// Each program has one error, with the code beside it, and no warning.
    #[track_caller]
    pub(crate) fn rejects(self, programs: &[(&str, &str)]) {
        for (text, code) in programs {
            assert!(!self.reports(text, code), "accepted:\n{text}");
        }
    }

    #[track_caller]
    pub(crate) fn run(self, text: &str, input: &str) -> Run {
        let mir = Job::new(&self.file_name(), self.program(text)).check();
        interpret(&mir.unwrap_or_else(|rejected| panic!("{rejected}")), input.as_bytes())
    }

    /// It compiles in silence, and prints this.
    #[track_caller]
    pub(crate) fn prints(self, text: &str, output: &str) {
        self.reads(text, "", output);
    }

    #[track_caller]
    pub(crate) fn reads(self, text: &str, input: &str, output: &str) {
        self.reports(text, "");
        let run = self.run(text, input);
        assert_eq!((&*run.stdout, &*run.stderr), (output, ""), "for:\n{text}");
    }

    /// It compiles with these warnings, and prints this.
    #[track_caller]
    pub(crate) fn warns(self, text: &str, warnings: &str, output: &str) {
        self.reports(text, warnings);
        assert_eq!(self.run(text, "").stdout, output, "for:\n{text}");
    }

    /// It prints this, and then stops with a run-time error.
    #[track_caller]
    pub(crate) fn fails(self, text: &str, output: &str, code: &str) {
        let run = self.run(text, "");
        assert_eq!((&*run.stdout, run.status), (output, 70), "for:\n{text}");
        assert!(run.stderr.contains(code), "for:\n{text}\n{}", run.stderr);
    }
}

pub(crate) fn codes(diagnostics: &[Diagnostic]) -> String {
    diagnostics.iter().map(|found| found.code.as_str()).collect::<Vec<_>>().join(" ")
}

pub(crate) fn render(diagnostics: &[Diagnostic], source: &Source, locale: Locale) -> String {
    diagnostics.iter().map(|found| found.render(source, locale, Color::Never)).collect()
}

pub(crate) fn compare_snapshot(file: &str, actual: &str) {
    harness::assert_matches_file(&harness::root().join("tests/snapshots").join(file), actual);
}
