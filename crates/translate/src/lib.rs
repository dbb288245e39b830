//! Writes a program of one language in another, or says which design forbids it.
//!
//! ```text
//! source ─▶ MIR ─ raise ─▶ IR ─ passes ─▶ IR ─ export ─▶ tree ─ a Writer, the formatter ─▶ source
//!                                 └▶ steps, warnings, or a refusal
//! ```
//!
//! Any [`Language`] can be translated from, and one that is a [`Writer`] can be translated into.
//!
//! **The promise.** The result compiles. On every run in which the original reads well-typed input
//! and ends without a run-time error, it prints the same between the same reads, and ends with the
//! same status. Wherever that may not be so, there is a warning.

mod analysis;
mod code;
mod export;
mod helpers;
mod ir;
mod output;
mod passes;
mod raise;
mod report;
#[cfg(test)]
mod tests;
pub mod tree;
mod trial;
mod writer;

use std::path::Path;

pub use code::Code;
pub use output::Output;
use passes::Assumptions::{Allowed, Forbidden, Made};
use passes::Context;
use polyc_diagnostics::{Diagnostic, Locale, Source, Span, Text};
use polyc_frontend::{Language, Lowered, Options};
use polyc_mir::{Verified, with_deep_stack};
use report::Refusal;
use trial::Trial;
pub use writer::{Conversion, Feature, Sign, Writer};

/// A program in another language.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Translation {
    /// Its text, under the original's name with the language's extension.
    pub source: Source,
    /// Where its results can differ from the original's. They point into the original.
    pub warnings: Vec<Diagnostic>,
    /// What had to be written in another way, in the order of the original.
    pub steps: Vec<Step>,
    /// Where its statements come from, in its own order.
    pub links: Vec<Link>,
}

/// One way in which a translation departs from its original.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Step {
    /// The difference between the languages' designs, as a sentence.
    pub difference: Text,
    /// What is written because of it, as a sentence.
    pub change: Text,
    /// The places in the original that it applies to, in order. There is at least one.
    pub places: Vec<Span>,
}

/// A statement, or a block's header, with what it comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Link {
    /// The place in the original.
    pub original: Span,
    /// The place in the translation.
    pub translated: Span,
}

/// Translates a program of `language` into that of `writer`.
///
/// The errors are the program's own if it is not valid, and otherwise name what the other language
/// lacks. The names that it invents are English.
pub fn translate(
    source: &Source,
    language: &dyn Language,
    writer: &dyn Writer,
) -> Result<Translation, Vec<Diagnostic>> {
    translate_in(source, language, writer, Locale::English)
}

/// As [`translate`], with the names that it invents in the human language of `locale`.
pub fn translate_in(
    source: &Source,
    language: &dyn Language,
    writer: &dyn Writer,
    locale: Locale,
) -> Result<Translation, Vec<Diagnostic>> {
    let original = compile(source, language, true)?;
    with_deep_stack(|| {
        let trial = Trial::new(&original);
        let mut assumptions = if trial.is_some() { Allowed } else { Forbidden };
        loop {
            let mut cx = Context::new(language, writer);
            (cx.trial, cx.assumptions) = (trial.as_ref(), assumptions);
            let drafted = draft(source, language, &original, locale, &mut cx);
            let (translation, translated) = drafted.ok_or_else(|| cx.report.refusals())?;
            let differences = trial.as_ref().and_then(|trial| trial.compare(&translated));
            let is_foreseen = differences.is_none_or(|found| cx.report.foresees(found));
            let outputs_match = differences.is_some_and(|found| !found.output);
            if cx.assumptions == Made && !(outputs_match && is_foreseen) {
                assumptions = Forbidden;
                continue;
            } else if !is_foreseen {
                cx.report.refuse(Refusal::Mistranslated, None);
                return Err(cx.report.refusals());
            } else if let Some(found) = differences {
                cx.report.keep_warnings_of(found);
            }
            return Ok(Translation { warnings: cx.report.warnings(), ..translation });
        }
    })
}

/// The IR before the first pass, under the name `raise`, and after each pass, under its name.
#[doc(hidden)]
pub fn stages(
    source: &Source,
    language: &dyn Language,
    writer: &dyn Writer,
) -> Result<Vec<(&'static str, String)>, Vec<Diagnostic>> {
    let original = compile(source, language, true)?;
    let mut program = raise::program(source, language, original.program(), Locale::English);
    let mut stages = vec![("raise", program.to_string())];
    let mut observe = |name, program: &ir::Program| stages.push((name, program.to_string()));
    passes::run(&mut program, &mut Context::new(language, writer), &mut observe);
    Ok(stages)
}

/// A translation that has not been tried and has no warnings yet, with its own MIR.
fn draft(
    source: &Source,
    language: &dyn Language,
    original: &Verified,
    locale: Locale,
    cx: &mut Context<'_>,
) -> Option<(Translation, Verified)> {
    let mut program = raise::program(source, language, original.program(), locale);
    passes::run(&mut program, cx, &mut |_, _| {});
    if cx.report.refusal_count() > 0 {
        return None;
    }
    let name = Path::new(source.name()).with_extension(cx.target.extension());
    let (source, links) = output::write(program, cx.target, &name.to_string_lossy());
    let (compiled, steps) = (compile(&source, cx.target, false), cx.report.steps());
    match compiled {
        Ok(mir) => Some((Translation { source, warnings: Vec::new(), steps, links }, mir)),
        Err(errors) => {
            cx.report.refuse(Refusal::DoesNotCompile(errors.first()?.message.clone()), None);
            None
        }
    }
}

fn compile(
    source: &Source,
    language: &dyn Language,
    keeps_comments: bool,
) -> Result<Verified, Vec<Diagnostic>> {
    let mut options = Options::default();
    options.keeps_comments = keeps_comments;
    let Lowered { program, mut diagnostics, .. } = language.lower_with(source, options);
    diagnostics.retain(Diagnostic::is_error);
    let program = program.ok_or(diagnostics)?;
    Verified::new(program).map_err(|error| vec![Diagnostic::ill_typed_mir(error.span, error.text)])
}
