//! What checking a source gives.

use std::fmt;

use polyc_diagnostics::{Color, Diagnostic, Locale, Source};
use polyc_frontend::{Conversion, Language};
use polyc_mir::{Program, Verified};
use polyc_opt::Pass;

use crate::languages::refusal;

/// A valid program, as verified MIR. It displays as MIR text.
#[derive(Clone)]
pub struct Mir {
    pub(crate) source: Source,
    pub(crate) language: &'static dyn Language,
    pub(crate) program: Verified,
    pub(crate) warnings: Vec<Diagnostic>,
    pub(crate) advice: Vec<Diagnostic>,
    pub(crate) conversions: Vec<Conversion>,
}

impl Mir {
    /// Verifies a program that a tool has built or changed. Its spans point into `source`, which
    /// run-time errors quote. It has no warnings, advice or conversions.
    ///
    /// ```
    /// use polyc::{Compiler, Mir, Source, languages::MirText};
    ///
    /// let source = Source::new("hi.mir", "polyc-mir 1\nentry fn @main() { print(\"hi\") }");
    /// let mut program = Compiler::new().check(&source, &MirText)?.program().clone();
    /// program.strings[0] = "olá".into();
    /// assert!(Mir::from_program(program.clone(), &source, &MirText)?.to_string().contains("olá"));
    ///
    /// program.strings.clear();
    /// assert!(Mir::from_program(program, &source, &MirText).is_err());
    /// # Ok::<(), polyc::Rejected>(())
    /// ```
    pub fn from_program(
        program: Program,
        source: &Source,
        language: &'static dyn Language,
    ) -> Result<Self, Rejected> {
        let source = source.clone();
        match Verified::new(program) {
            Ok(program) => Ok(Self {
                source,
                language,
                program,
                warnings: Vec::new(),
                advice: Vec::new(),
                conversions: Vec::new(),
            }),
            Err(error) => Err(Rejected { source, diagnostics: vec![refusal(error)] }),
        }
    }

    /// The source that it came from.
    pub const fn source(&self) -> &Source {
        &self.source
    }

    /// The source's language.
    pub const fn language(&self) -> &'static dyn Language {
        self.language
    }

    /// The program itself.
    pub const fn program(&self) -> &Program {
        self.program.as_given()
    }

    /// The program as an engine takes it.
    pub const fn verified(&self) -> &Verified {
        &self.program
    }

    /// The source's warnings, in source order.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// Where the program almost surely does not do what its author meant, in source order.
    pub fn advice(&self) -> &[Diagnostic] {
        &self.advice
    }

    /// Where the source turns a value of one type into another.
    pub fn conversions(&self) -> &[Conversion] {
        &self.conversions
    }

    /// The same program, made faster. What it prints and how it ends do not change.
    ///
    /// ```
    /// use polyc::{Compiler, Source, languages::MirText};
    ///
    /// let source = Source::new("six.mir", "polyc-mir 1\nentry fn @main() { print(2 * 3) }");
    /// let mir = Compiler::new().check(&source, &MirText)?.optimise();
    /// assert!(mir.to_string().contains("print(6)"));
    /// # Ok::<(), polyc::Rejected>(())
    /// ```
    #[must_use]
    pub fn optimise(self) -> Self {
        self.optimise_with(Pass::ALL)
    }

    /// As [`Mir::optimise`], but every call stays a call, so that a debugger's backtrace is true.
    #[must_use]
    pub fn optimise_keeping_calls(self) -> Self {
        let keeps_calls = |pass: &Pass| !matches!(pass, Pass::Inline | Pass::Specialise);
        self.optimise_with(&Pass::ALL.iter().copied().filter(keeps_calls).collect::<Vec<_>>())
    }

    /// As [`Mir::optimise`], with only the chosen passes.
    #[must_use]
    pub fn optimise_with(mut self, passes: &[Pass]) -> Self {
        if !self.program().is_optimised {
            self.program = polyc_opt::optimised(self.program, passes);
        }
        self
    }
}

impl fmt::Display for Mir {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.program().fmt(f)
    }
}

impl fmt::Debug for Mir {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Mir").field("source", &self.source.name()).finish_non_exhaustive()
    }
}

/// A program with errors. It displays them in English.
#[derive(Clone, Debug)]
pub struct Rejected {
    pub(crate) source: Source,
    pub(crate) diagnostics: Vec<Diagnostic>,
}

impl Rejected {
    /// The source that the diagnostics point into.
    pub const fn source(&self) -> &Source {
        &self.source
    }

    /// The errors and warnings, in source order.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// Every diagnostic, as a terminal shows it.
    pub fn render(&self, locale: Locale, color: Color) -> String {
        let rendered = self
            .diagnostics
            .iter()
            .map(|diagnostic| diagnostic.render(&self.source, locale, color));
        rendered.collect::<Vec<_>>().join("\n")
    }
}

impl fmt::Display for Rejected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.render(Locale::English, Color::Never))
    }
}

impl std::error::Error for Rejected {}
