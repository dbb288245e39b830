use std::fmt;

use crate::{Span, Text, codes, text};

/// An error, a warning or a piece of advice about a place in a source, as plain data.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// Whether the program is rejected.
    pub severity: Severity,
    /// The kind of fault, which [`explain`](crate::explain) describes.
    pub code: Code,
    /// What is wrong, in one line.
    pub message: Text,
    /// Where it is wrong.
    pub span: Span,
    /// What to write under [`span`](Self::span).
    pub label: Option<Text>,
    /// Other places that take part in the fault.
    pub related: Vec<Related>,
    /// What to do about it.
    pub hints: Vec<Text>,
    /// Remarks about the compilation as a whole.
    pub notes: Vec<Text>,
    /// Edits that together mend the fault, and that a tool may apply without asking.
    pub replacements: Vec<Replacement>,
    /// The cause in two to four words, where the code does not tell it.
    pub gist: Option<Box<Text>>,
    is_advice: bool,
}

/// Whether a [`Diagnostic`] rejects the program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Severity {
    /// The program is rejected.
    Error,
    /// The program is accepted.
    Warning,
}

/// The stable name of a kind of fault, such as `E201`. polyc's own are in [`codes`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Code(&'static str);

impl Code {
    /// A code of your own. polyc reserves those that start with `E`, `W` or `R`, and those that are
    /// `A` or `T` followed by digits.
    pub const fn new(name: &'static str) -> Self {
        Self(name)
    }

    /// The code as it is printed.
    pub const fn as_str(self) -> &'static str {
        self.0
    }
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0)
    }
}

/// A second place that a [`Diagnostic`] points at.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Related {
    /// The place.
    pub span: Span,
    /// What it has to do with the fault, such as "declared here".
    pub message: Text,
}

/// An edit to a source.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Replacement {
    /// What to remove. An empty span inserts.
    pub span: Span,
    /// What to put in its place. It has no line end.
    pub text: String,
}

impl Diagnostic {
    /// An error at `span`.
    pub fn error(code: Code, span: Span, message: Text) -> Self {
        Self {
            severity: Severity::Error,
            code,
            message,
            span,
            label: None,
            related: Vec::new(),
            hints: Vec::new(),
            notes: Vec::new(),
            replacements: Vec::new(),
            gist: None,
            is_advice: false,
        }
    }

    /// A warning at `span`.
    pub fn warning(code: Code, span: Span, message: Text) -> Self {
        Self { severity: Severity::Warning, ..Self::error(code, span, message) }
    }

    /// A warning that a valid program almost surely does not do what its author meant.
    /// [`deny_warnings`] leaves it alone.
    pub fn advice(code: Code, span: Span, message: Text) -> Self {
        Self { is_advice: true, ..Self::warning(code, span, message) }
    }

    /// MIR text that does not parse, because of `cause`.
    pub fn malformed_mir(span: Span, cause: Text) -> Self {
        let message = text!("malformed MIR: {cause}", "MIR malformada: {cause}"; cause);
        Self::error(codes::MALFORMED_MIR, span, message)
    }

    /// MIR that the verifier rejects, because of `cause`.
    pub fn ill_typed_mir(span: Span, cause: Text) -> Self {
        let message = text!("invalid MIR: {cause}", "MIR inválida: {cause}"; cause);
        Self::error(codes::ILL_TYPED_MIR, span, message)
    }

    /// Sets the words under the fault.
    #[must_use]
    pub fn with_label(mut self, label: Text) -> Self {
        self.label = Some(label);
        self
    }

    /// Sets the [`gist`](Self::gist).
    #[must_use]
    pub fn with_gist(mut self, gist: Text) -> Self {
        self.gist = Some(Box::new(gist));
        self
    }

    /// Points at another place as well.
    #[must_use]
    pub fn with_related(mut self, span: Span, message: Text) -> Self {
        self.related.push(Related { span, message });
        self
    }

    /// Adds a hint, if there is one.
    #[must_use]
    pub fn with_hint(mut self, hint: impl Into<Option<Text>>) -> Self {
        self.hints.extend(hint.into());
        self
    }

    /// Adds an edit that mends the fault.
    #[must_use]
    pub fn with_replacement(mut self, span: Span, text: impl Into<String>) -> Self {
        self.replacements.push(Replacement { span, text: text.into() });
        self
    }

    /// Whether this rejects the program.
    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    /// Whether this is [advice](Self::advice).
    pub const fn is_advice(&self) -> bool {
        self.is_advice
    }
}

/// The most errors that one compilation reports.
pub const MAX_ERRORS: usize = 50;

/// If there are more than [`MAX_ERRORS`] errors, drops all that follows the last one allowed and
/// says so in a note on it.
pub fn limit_errors(diagnostics: &mut Vec<Diagnostic>) {
    let errors = diagnostics.iter().enumerate().filter(|(_, found)| found.is_error());
    let mut indices = errors.map(|(index, _)| index);
    if let Some(last) = indices.nth(MAX_ERRORS - 1)
        && indices.next().is_some()
    {
        diagnostics.truncate(last + 1);
        diagnostics[last].notes.push(text!(
            "too many errors: stopping after {MAX_ERRORS}; mend these and compile again",
            "há erros demais, e só os {MAX_ERRORS} primeiros são mostrados; corrija estes e compile de novo"
        ));
    }
}

/// Turns every warning but advice into an error, and then applies [`limit_errors`].
pub fn deny_warnings(diagnostics: &mut Vec<Diagnostic>) {
    for warning in diagnostics.iter_mut().filter(|found| !found.is_error() && !found.is_advice) {
        warning.severity = Severity::Error;
        warning.notes.push(text!(
            "this warning is an error because of `--deny-warnings`",
            "este aviso é tratado como erro por causa de `--deny-warnings`"
        ));
    }
    limit_errors(diagnostics);
}

/// Notes on the first error that the file is a valid program of the language called `title`, whose
/// `--lang` is `name`.
pub fn suggest_language(diagnostics: &mut [Diagnostic], title: &str, name: &str) {
    if let Some(first) = diagnostics.iter_mut().find(|found| found.is_error()) {
        first.notes.push(text!(
            "this file is valid {title}; to compile it as such, use `--lang {name}`",
            "este arquivo é um programa válido em {title}; para compilá-lo assim, use `--lang {name}`"
        ));
    }
}
