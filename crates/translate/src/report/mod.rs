//! What a translation has to tell: its steps, its warnings, or why it is refused.

mod changes;
mod refusals;
mod risks;

pub(crate) use changes::Change;
use polyc_diagnostics::{Diagnostic, Span, text};
use polyc_frontend::Language;
pub(crate) use refusals::Refusal;
pub(crate) use risks::Risk;

use crate::Step;
use crate::ir::Origin;
use crate::trial::Differences;

/// The most places that one diagnostic points at.
const MAX_PLACES: usize = 6;

pub(crate) struct Report<'a> {
    languages: Languages<'a>,
    changes: Findings<Change>,
    risks: Findings<Risk>,
    refusals: Findings<Refusal>,
}

#[derive(Clone, Copy)]
struct Languages<'a> {
    from: &'a dyn Language,
    to: &'a dyn Language,
}

/// Each cause once, with its places.
struct Findings<T>(Vec<(T, Vec<Origin>)>);

impl<T: PartialEq> Findings<T> {
    fn add(&mut self, cause: T, place: Origin) {
        match self.0.iter_mut().find(|(known, _)| *known == cause) {
            Some((_, places)) => places.push(place),
            None => self.0.push((cause, vec![place])),
        }
    }

    /// In the order of the source.
    fn in_order(&self) -> Vec<(&T, Vec<Span>)> {
        let mut all = Vec::new();
        for (cause, origins) in &self.0 {
            let mut places: Vec<Span> = origins.iter().flatten().copied().collect();
            places.sort_by_key(|place| (place.start, place.end));
            places.dedup_by(|later, earlier| later.start < earlier.end || later == earlier);
            all.push((cause, places));
        }
        all.sort_by_key(|(_, places)| places.first().map(|place| place.start));
        all
    }

    fn diagnostics(&self, describe: impl Fn(&T, Span) -> Diagnostic) -> Vec<Diagnostic> {
        let diagnostic = |(cause, places): (&T, Vec<Span>)| {
            let mut diagnostic = describe(cause, places.first().copied().unwrap_or_default());
            for &place in places.iter().take(MAX_PLACES).skip(1) {
                diagnostic = diagnostic.with_related(place, text!("here too", "aqui também"));
            }
            if let more @ 1.. = places.len().saturating_sub(MAX_PLACES) {
                diagnostic
                    .notes
                    .push(text!("places not shown: {more}", "lugares não mostrados: {more}"));
            }
            diagnostic
        };
        self.in_order().into_iter().map(diagnostic).collect()
    }
}

impl<'a> Report<'a> {
    pub(crate) fn new(from: &'a dyn Language, to: &'a dyn Language) -> Self {
        let languages = Languages { from, to };
        Self {
            languages,
            changes: Findings(Vec::new()),
            risks: Findings(Vec::new()),
            refusals: Findings(Vec::new()),
        }
    }

    pub(crate) fn note(&mut self, change: Change, place: Origin) {
        self.changes.add(change, place);
    }

    pub(crate) fn warn(&mut self, risk: Risk, place: Origin) {
        self.risks.add(risk, place);
    }

    pub(crate) fn refuse(&mut self, refusal: Refusal, place: Origin) {
        self.refusals.add(refusal, place);
    }

    pub(crate) fn refusal_count(&self) -> usize {
        self.refusals.0.iter().map(|(_, places)| places.len()).sum()
    }

    fn warns_of(&self, risk: Risk) -> bool {
        self.risks.0.iter().any(|(own, _)| *own == risk)
    }

    /// Whether there is a warning for each of these differences.
    pub(crate) fn foresees(&self, Differences { output, last_line, status }: Differences) -> bool {
        let can_change_anything =
            |(risk, _): &(Risk, _)| !matches!(risk, Risk::LastLine | Risk::Status);
        self.risks.0.iter().any(can_change_anything)
            || !output
                && (!last_line || self.warns_of(Risk::LastLine))
                && (!status || self.warns_of(Risk::Status))
    }

    /// Drops the warnings of what is known not to differ.
    pub(crate) fn keep_warnings_of(&mut self, differences: Differences) {
        let loses_status = self.warns_of(Risk::Status);
        self.risks.0.retain(|(risk, _)| match risk {
            Risk::LastLine => differences.last_line,
            Risk::Status => differences.status,
            _ => differences.output || differences.status && !loses_status,
        });
    }

    pub(crate) fn warnings(&self) -> Vec<Diagnostic> {
        self.risks.diagnostics(|risk, place| risk.describe(self.languages, place))
    }

    pub(crate) fn refusals(&self) -> Vec<Diagnostic> {
        self.refusals.diagnostics(|refusal, place| refusal.describe(self.languages, place))
    }

    pub(crate) fn steps(&self) -> Vec<Step> {
        let mut steps = Vec::new();
        for (change, places) in self.changes.in_order() {
            if !places.is_empty() {
                let [difference, change] = change.describe(self.languages);
                steps.push(Step { difference, change, places });
            }
        }
        steps
    }
}
