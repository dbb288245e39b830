//! What a translation has to tell: its steps, its warnings, or why it is refused.

/// Declares an enum whose variants each have two texts, in English and then in Portuguese.
macro_rules! worded {
    ($(#[$meta:meta])* $enum:ident; $($name:ident $(($($field:ty),+))?: $($words:literal),+;)*) => {
        $(#[$meta])*
        pub(crate) enum $enum {
            $($name $(($($field),+))?,)*
        }

        impl $enum {
            pub(super) const fn words(&self) -> [&'static str; 4] {
                match self {
                    $(Self::$name { .. } => [$($words),+],)*
                }
            }
        }
    };
}

mod changes;
mod refusals;
mod risks;

pub(crate) use changes::Change;
use polyc_diagnostics::{Diagnostic, Locale, Span, Text, text};
use polyc_frontend::Language;
use polyc_mir::Scalar;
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

impl Languages<'_> {
    /// Two texts with their `{from}`, `{to}` and `{detail}` filled in, and `end` after each.
    fn fill_in(self, words: [&str; 4], detail: Option<Text>, end: &str) -> [Text; 2] {
        let fill = |words: &str, locale| {
            let named = words.replace("{from}", self.from.title()).replace("{to}", self.to.title());
            named.replace("{detail}", detail.as_ref().map_or("", |text| text.get(locale))) + end
        };
        let text = |en, pt| Text::new(fill(en, Locale::English), fill(pt, Locale::Portuguese));
        [text(words[0], words[1]), text(words[2], words[3])]
    }

    /// Says how a number type differs from the one that stands in for it.
    fn widths(self, old: Scalar, new: Scalar) -> Text {
        let (from, to) = (self.from.title(), self.to.title());
        let (old_name, new_name) = (self.from.type_name(old.into()), self.to.type_name(new.into()));
        let [old, new] = [old, new].map(|ty| match ty.size() * 8 {
            bits if ty.is_float() || ty.is_signed() => text!("{bits} bits", "{bits} bits"),
            bits => text!("{bits} bits and no sign", "{bits} bits sem sinal"),
        });
        text!(
            "{from}'s `{old_name}` has {old}, and {to}'s `{new_name}` has {new}",
            "o `{old_name}` de {from} tem {old}, e o `{new_name}` de {to} tem {new}";
            old, new
        )
    }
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
                let note = text!("places not shown: {more}", "ocorrências omitidas: {more}");
                diagnostic.notes.push(note);
            }
            diagnostic
        };
        self.in_order().into_iter().map(diagnostic).collect()
    }
}

impl<'a> Report<'a> {
    pub(crate) fn new(from: &'a dyn Language, to: &'a dyn Language) -> Self {
        let (changes, risks, refusals) = (Findings(vec![]), Findings(vec![]), Findings(vec![]));
        Self { languages: Languages { from, to }, changes, risks, refusals }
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
            let detail = match *change {
                Change::Width(old, new) => Some(self.languages.widths(old, new)),
                _ => None,
            };
            let [difference, change] = self.languages.fill_in(change.words(), detail, ".");
            steps.extend((!places.is_empty()).then_some(Step { difference, change, places }));
        }
        steps
    }
}
