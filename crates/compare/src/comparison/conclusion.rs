//! What a comparison comes to: whether the outputs agree, and how each program ended.

use polyc::Locale;
use polyc::diagnostics::{Text, text};

use super::Comparison;
use super::agreement::{Agreement, Difference};
use crate::document::{Phrase, Style};
use crate::run::{Ending, Run};
use crate::wording;

impl Comparison {
    /// The verdict on the outputs, and then each program's ending, unless all finished with status
    /// 0. One program alone has no conclusion.
    pub(crate) fn conclusion(&self, locale: Locale) -> Option<Phrase> {
        if self.runs.len() < 2 {
            return None;
        }
        let (verdict, style) = self.verdict();
        let mut sentences = vec![Phrase::new(verdict.get(locale), style)];
        if !self.runs.iter().all(|run| matches!(run.ending, Ending::Finished(0))) {
            let groups = self.grouped_by_ending();
            sentences.extend(groups.iter().map(|runs| self.ending_sentence(runs, locale)));
        }
        Some(Phrase::joined(sentences, " "))
    }

    /// Whether every program finished, and all with one exit status.
    pub(crate) fn all_finished_alike(&self) -> bool {
        let status = self.runs.first().and_then(|run| run.ending.status());
        let has_status =
            |run: &Run| matches!(run.ending, Ending::Finished(own) if Some(own) == status);
        self.runs.iter().all(has_status)
    }

    fn verdict(&self) -> (Text, Style) {
        match &self.agreement {
            Agreement::Same(_) if self.all_finished_alike() => {
                (text!("The outputs agree.", "As saídas são iguais."), Style::Good)
            }
            Agreement::Same(compared) => {
                let verdict = if compared.len() < self.runs.len() {
                    text!(
                        "Only some of the programs can be compared, and those printed the same.",
                        "Só alguns dos programas podem ser comparados, e esses imprimiram o mesmo texto."
                    )
                } else if self.runs.iter().any(|run| matches!(run.ending, Ending::Failed(_))) {
                    text!(
                        "The programs printed the same, but there was a run-time error.",
                        "Os programas imprimiram o mesmo texto, mas houve erro de execução."
                    )
                } else {
                    text!(
                        "The programs printed the same, but their exit statuses differ.",
                        "Os programas imprimiram o mesmo texto, mas os códigos de saída são diferentes."
                    )
                };
                (verdict, Style::Warning)
            }
            Agreement::Different(Difference { line, column, .. }) => (
                text!(
                    "The outputs first differ at line {line}, column {column}.",
                    "A primeira diferença entre as saídas está na linha {line}, coluna {column}."
                ),
                Style::Error,
            ),
            Agreement::Unknown => (
                text!(
                    "The outputs cannot be compared: fewer than two programs ran to an end.",
                    "Não há como comparar as saídas: menos de dois programas foram executados até o fim."
                ),
                Style::Warning,
            ),
        }
    }

    /// The runs, with those together whose endings take the same words.
    fn grouped_by_ending(&self) -> Vec<Vec<&Run>> {
        let words = |run: &Run| how_it_ended(run, 1).get(Locale::English).to_owned();
        let mut groups: Vec<(String, Vec<&Run>)> = Vec::new();
        for run in &self.runs {
            let ending = words(run);
            match groups.iter_mut().find(|(other, _)| *other == ending) {
                Some((_, group)) => group.push(run),
                None => groups.push((ending, vec![run])),
            }
        }
        groups.into_iter().map(|(_, group)| group).collect()
    }

    /// "`a.pog` and `b.ng` ended with exit status 3."
    fn ending_sentence(&self, runs: &[&Run], locale: Locale) -> Phrase {
        let mut labels: Vec<_> = runs.iter().map(|run| Phrase::literal(self.label(run))).collect();
        let last = labels.pop().unwrap_or_default();
        let and = text!(" and ", " e ");
        let subject = Phrase::joined([Phrase::joined(labels, ", "), last], and.get(locale));
        let ending = how_it_ended(runs[0], runs.len());
        subject.and(&format!(" {}.", ending.get(locale)), Style::Plain)
    }
}

/// What is said of `count` programs that ended as `run` did.
fn how_it_ended(run: &Run, count: usize) -> Text {
    let verb = |one: Text, many: Text| if count == 1 { one } else { many };
    let ended = verb(text!("ended", "terminou"), text!("ended", "terminaram"));
    match &run.ending {
        Ending::Finished(status) => text!(
            "{ended} with exit status {status}",
            "{ended} com código de saída {status}"; ended
        ),
        Ending::Failed(_) => {
            let error = first_error(run);
            text!("{ended} with {error}", "{ended} com o {error}"; ended, error)
        }
        Ending::Stopped { limit, line } => {
            let stopped = verb(
                text!("was stopped", "foi interrompido"),
                text!("were stopped", "foram interrompidos"),
            );
            let limit = wording::limit_name(*limit);
            text!(
                "{stopped} by the {limit} at line {line}",
                "{stopped} pelo {limit} na linha {line}"; stopped, limit
            )
        }
        Ending::Rejected => {
            let rejected = verb(
                text!("does not compile", "não compila"),
                text!("do not compile", "não compilam"),
            );
            let error = first_error(run);
            text!("{rejected}: {error}", "{rejected}: {error}"; rejected, error)
        }
    }
}

/// "run-time error R002 at line 3"
fn first_error(run: &Run) -> Text {
    let Some(error) = run.faults().into_iter().find(|fault| fault.is_error()) else {
        return text!("error", "erro");
    };
    let (name, _) = wording::fault_name(&error);
    let line = run.source.position(error.span.start).line;
    text!("{name} at line {line}", "{name} na linha {line}"; name)
}
