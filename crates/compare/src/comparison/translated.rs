//! One program and its translations into the other languages.

use polyc::languages::WRITERS;
use polyc::{Diagnostic, Language, Locale, Source, Translation};
use serde_json::{Value, json};

use super::Comparison;
use crate::document::Phrase;
use crate::run::as_json;
use crate::{Run, Setup, Steps, wording};

pub(crate) struct Translated {
    pub original: Source,
    /// One for each run. The original's has none.
    pub translations: Vec<Option<Translation>>,
    /// The languages that cannot have the program, and what each lacks.
    refusals: Vec<(&'static dyn Language, Vec<Diagnostic>)>,
}

impl Setup {
    /// Compares a program with its translation into each of the other languages.
    pub fn translate(&self, source: Source, language: &'static dyn Language) -> Comparison {
        let (runs, translated) = self.versions(source, language);
        Comparison { translated: Some(translated), ..Comparison::new(runs) }
    }

    pub(crate) fn versions(
        &self,
        source: Source,
        language: &'static dyn Language,
    ) -> (Vec<Run>, Translated) {
        let first = self.run(source.clone(), language);
        let mut translated =
            Translated { original: source, translations: vec![None], refusals: Vec::new() };
        let mut runs = vec![first.clone()];
        for (mir, &writer) in first
            .mir
            .iter()
            .cycle()
            .zip(WRITERS)
            .filter(|(_, writer)| writer.name() != language.name())
        {
            match mir.translate(writer) {
                Ok(translation) => {
                    runs.push(self.run(translation.source.clone(), writer));
                    translated.translations.push(Some(translation));
                }
                Err(rejected) => {
                    translated.refusals.push((writer, rejected.diagnostics().to_vec()))
                }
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
            .flat_map(|(_, errors)| errors)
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
    pub(crate) fn origins(&self, place: usize, run: &Run) -> Vec<Option<[u32; 2]>> {
        let count = run.source.text().lines().count();
        let Some(translation) = &self.translations[place] else {
            return (1..=count as u32).map(|line| Some([line; 2])).collect();
        };
        let lines = |source: &Source, span: polyc::Span| {
            [span.start, span.end.saturating_sub(1).max(span.start)]
                .map(|at| source.position(at).line)
        };
        let mut origins = vec![None; count];
        for link in &translation.links {
            let ([first, last], [from, to]) =
                (lines(&run.source, link.translated), lines(&self.original, link.original));
            for origin in origins.iter_mut().take(last as usize).skip(first as usize - 1) {
                *origin = Some(
                    origin
                        .map_or([from, to], |[low, high]: [u32; 2]| [low.min(from), high.max(to)]),
                );
            }
        }
        origins
    }

    pub(super) fn run_to_json(&self, run: usize, locale: Locale) -> Value {
        let Some(translation) = &self.translations[run] else { return Value::Null };
        json!({
            "warnings": self.diagnostics(&translation.warnings, locale),
            "steps": Steps::new(&self.original, translation).to_json(locale),
        })
    }

    pub(super) fn refusals_to_json(&self, locale: Locale) -> Value {
        let refusal = |(language, errors): &(&dyn Language, Vec<_>)| json!({ "language": language.name(), "errors": self.diagnostics(errors, locale) });
        self.refusals.iter().map(refusal).collect()
    }

    fn diagnostics(&self, all: &[Diagnostic], locale: Locale) -> Value {
        all.iter().map(|found| as_json(found, &self.original, locale)).collect()
    }
}
