//! The words for how a run went, which every report shares.

pub(crate) use polyc::diagnostics::wording::{grouped, in_both};
use polyc::diagnostics::{Text, text};
use polyc::interpreter::{Limit, Limits};
use polyc::{Diagnostic, Locale, Source};

use crate::document::{Phrase, Style};
use crate::run::{Ending, Run};

/// A count of steps, in the singular or the plural.
pub(crate) fn steps(count: u64) -> Text {
    let number = grouped(count);
    if count == 1 {
        text!("1 step", "1 passo")
    } else {
        text!("{number} steps", "{number} passos"; number)
    }
}

/// What kind of fault this is, with its code: `error E302`.
pub(crate) fn fault_name(fault: &Diagnostic) -> (Text, Style) {
    let code = fault.code;
    if code.as_str().starts_with('R') {
        (text!("run-time error {code}", "erro de execução {code}"), Style::Error)
    } else if fault.is_error() {
        (text!("error {code}", "erro {code}"), Style::Error)
    } else {
        (text!("warning {code}", "aviso {code}"), Style::Warning)
    }
}

pub(crate) fn limit_name(limit: Limit) -> Text {
    match limit {
        Limit::Memory => text!("memory limit", "limite de memória"),
        Limit::Depth => text!("call limit", "limite de chamadas"),
        Limit::Output => text!("output limit", "limite de saída"),
        _ => text!("step limit", "limite de passos"),
    }
}

/// A fault with its line and message.
pub(crate) fn fault_line(fault: &Diagnostic, source: &Source, locale: Locale) -> Phrase {
    let (name, style) = fault_name(fault);
    let line = source.position(fault.span.start).line;
    Phrase::new(name.get(locale), style)
        .and(text!(", line {line}: ", ", linha {line}: ").get(locale), Style::Plain)
        .and(fault.message.get(locale), Style::Prose)
}

impl Run {
    /// How the run ended, in the few words that a table's cell holds.
    pub(crate) fn result(&self) -> (Text, Style) {
        match (&self.ending, self.faults().iter().find(|fault| fault.is_error())) {
            (Ending::Finished(0), _) => (text!("finished", "terminou"), Style::Good),
            (Ending::Finished(status), _) => {
                (text!("finished, status {status}", "terminou, código {status}"), Style::Good)
            }
            (Ending::Stopped { limit, .. }, _) => {
                let limit = limit_name(*limit);
                (text!("stopped: {limit}", "parou: {limit}"; limit), Style::Warning)
            }
            (_, Some(error)) => fault_name(error),
            (_, None) => (text!("error", "erro"), Style::Error),
        }
    }
}

impl Ending {
    /// Where and why a limit stopped a program that had taken `taken` steps.
    pub(crate) fn stop_reason(&self, taken: u64) -> Option<Text> {
        let Self::Stopped { limit, line } = self else { return None };
        let limits = Limits::default();
        let taken = steps(taken);
        let calls = grouped(limits.depth as u64);
        let memory = limits.memory >> 20;
        let output = limits.output >> 20;
        let cause = match limit {
            Limit::Memory => text!(
                "it needs more than {memory} MB of memory",
                "precisa de mais de {memory} MB de memória"
            ),
            Limit::Depth => text!(
                "it has {calls} calls under way at once",
                "tem {calls} chamadas ativas ao mesmo tempo"; calls
            ),
            Limit::Output => text!("it has printed {output} MB", "já imprimiu {output} MB"),
            _ => text!("it has not ended after {taken}", "não terminou depois de {taken}"; taken),
        };
        Some(text!(
            "The program was stopped at line {line}: {cause}.",
            "O programa foi interrompido na linha {line}: {cause}."; cause
        ))
    }
}
