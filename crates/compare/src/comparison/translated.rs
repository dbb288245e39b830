//! One program and its translations into the other languages.

use polyc::translate::translate_in;
use polyc::{Diagnostic, Language, Locale, Source, Span, Translation};

use super::Comparison;
use crate::document::Phrase;
use crate::{Run, Setup, Steps, wording};

pub(crate) struct Translated {
    pub original: Source,
    /// One for each run. The original's has none.
    pub translations: Vec<Option<Translation>>,
    pub refusals: Vec<Refusal>,
}

/// A language that cannot express the program, and what it lacks.
pub(crate) struct Refusal {
    pub language: &'static dyn Language,
    pub errors: Vec<Diagnostic>,
}

impl Setup {
    /// Compares a program with its translation into each of the other languages.
    pub fn translate(&self, source: Source, language: &'static dyn Language) -> Comparison {
        self.translate_in(source, language, Locale::English)
    }

    /// As [`translate`](Self::translate), with the names that are invented in this locale.
    pub fn translate_in(
        &self,
        source: Source,
        language: &'static dyn Language,
        locale: Locale,
    ) -> Comparison {
        let (runs, translated) = self.versions(source, language, locale);
        Comparison { translated: Some(translated), ..Comparison::new(runs) }
    }

    /// The original's run, and then each translation's.
    pub(crate) fn versions(
        &self,
        source: Source,
        language: &'static dyn Language,
        locale: Locale,
    ) -> (Vec<Run>, Translated) {
        let mut runs = vec![self.run(source.clone(), language)];
        let mut translated =
            Translated { original: source, translations: vec![None], refusals: Vec::new() };
        let Some(mir) = runs[0].mir.clone() else { return (runs, translated) };
        for &writer in self.compiler.writers() {
            if writer.name() == language.name() {
                continue;
            }
            match translate_in(mir.source(), language, writer, locale) {
                Ok(translation) => {
                    runs.push(self.run(translation.source.clone(), writer));
                    translated.translations.push(Some(translation));
                }
                Err(errors) => translated.refusals.push(Refusal { language: writer, errors }),
            }
        }
        (runs, translated)
    }
}

impl Translated {
    /// Each feature that a language lacks for the program.
    pub(crate) fn absences(&self, locale: Locale) -> Vec<Phrase> {
        self.refusals
            .iter()
            .flat_map(|refusal| &refusal.errors)
            .map(|error| wording::fault_line(error, &self.original, locale))
            .collect()
    }

    /// The warnings of one run's translation, and then its steps. Their lines are the original's.
    pub(crate) fn reasons(&self, run: usize, locale: Locale) -> Vec<Phrase> {
        let Some(translation) = &self.translations[run] else { return Vec::new() };
        let warnings = translation
            .warnings
            .iter()
            .map(|warning| wording::fault_line(warning, &self.original, locale));
        warnings.chain(Steps::new(&self.original, translation).sentences(locale)).collect()
    }

    /// For each line of a run, the first and the last line of the original that it comes from.
    pub(crate) fn origins(&self, index: usize, run: &Run) -> Vec<Option<(u32, u32)>> {
        let count = run.source.text().lines().count();
        let Some(translation) = &self.translations[index] else {
            return (1..=count as u32).map(|line| Some((line, line))).collect();
        };
        let mut origins = vec![None; count];
        for link in &translation.links {
            let (first, last) = first_and_last_line(&run.source, link.translated);
            let (from, to) = first_and_last_line(&self.original, link.original);
            for origin in origins.iter_mut().take(last as usize).skip(first as usize - 1) {
                let (low, high) = origin.unwrap_or((from, to));
                *origin = Some((low.min(from), high.max(to)));
            }
        }
        origins
    }
}

fn first_and_last_line(source: &Source, span: Span) -> (u32, u32) {
    let last_byte = span.end.saturating_sub(1).max(span.start);
    (source.position(span.start).line, source.position(last_byte).line)
}
