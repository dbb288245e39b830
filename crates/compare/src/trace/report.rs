//! A trace as a document.

use polyc::Locale;
use polyc::diagnostics::{Text, text};
use polyc::interpreter::Limit;

use super::{Detail, Row, RowEvent, Trace};
use crate::document::{Block, Document, Phrase, Style, shortened};
use crate::run::Ending;
use crate::wording;

/// The most characters of an argument that a return quotes, to say which call it ends.
const ARGUMENT_LENGTH: usize = 12;

impl Trace<'_> {
    pub(crate) fn describe(&self, document: &mut Document) {
        let title = document.prose(&text!("Desk check of ", "Teste de mesa de "));
        document.add(Block::Title(title.and(self.mir.source().name(), Style::Literal)));
        if !self.rows.is_empty() {
            document.add(Block::Table(self.terminal_table(document.locale)));
        }
        let mut conclusion = self.conclusion(document.locale);
        if self.has_reached_max_rows
            && matches!(self.ending, Ending::Stopped { limit: Limit::Steps, .. })
        {
            let advice =
                text!(" `--max-steps N` raises the limit.", " `--max-steps N` aumenta o limite.");
            conclusion = conclusion.then(document.prose(&advice));
        }
        document.add(Block::Paragraph(conclusion));
    }

    /// How the run ended.
    pub(crate) fn conclusion(&self, locale: Locale) -> Phrase {
        if let Some(fault) = self.ending.fault() {
            let lead = Phrase::plain(
                text!("The program ended with ", "O programa terminou com o ").get(locale),
            );
            return lead.then(wording::fault_line(&fault, self.mir.source(), locale));
        }
        let count = self.rows.len() as u64;
        let status = self.status().unwrap_or(0);
        let steps = wording::steps(count);
        let (conclusion, style) = match (&self.ending, self.ending.stop_reason(count)) {
            (Ending::Stopped { limit: Limit::Steps, line }, _) if !self.has_reached_max_rows => (
                text!(
                    "The program was stopped at line {line}, after {steps}: going on would take too much time or memory.",
                    "O programa foi interrompido na linha {line}, depois de {steps}: continuar exigiria tempo ou memória demais."; steps
                ),
                Style::Warning,
            ),
            (_, Some(reason)) => (reason, Style::Warning),
            (_, None) => (
                text!(
                    "The program finished after {steps}, with exit status {status}.",
                    "O programa terminou depois de {steps}, com código de saída {status}."; steps
                ),
                Style::Good,
            ),
        };
        Phrase::new(conclusion.get(locale), style)
    }

    /// A row's test, call or return.
    pub(crate) fn flow(&self, row: &Row, detail: Detail, locale: Locale) -> Phrase {
        let say = |words: Text, style| Phrase::new(words.get(locale), style);
        match &row.event {
            None => Phrase::default(),
            Some(RowEvent::Test(true)) => say(text!("true", "verdadeiro"), Style::Good),
            Some(RowEvent::Test(false)) => say(text!("false", "falso"), Style::Warning),
            Some(RowEvent::Call { callee, .. }) => say(text!("call ", "chama "), Style::Plain)
                .and(self.function_name(*callee), Style::Literal),
            Some(RowEvent::Return { result, call_row }) => {
                let mut flow = match call_row {
                    Some(index) => Phrase::literal(&self.call(row, &self.rows[*index]))
                        .then(say(text!(" returns", " retorna"), Style::Plain)),
                    None => say(text!("return", "retorna"), Style::Plain),
                };
                if let Some(result) = result {
                    flow = flow.and(" ", Style::Plain).and(&detail.value(result), Style::Literal);
                }
                flow
            }
        }
    }

    /// The call that `return_row` ends, with the values that `call_row` gave it: `gcd(105, 42)`.
    fn call(&self, return_row: &Row, call_row: &Row) -> String {
        let values = call_row.arguments().iter().map(|argument| argument.value.in_brief());
        let arguments: Vec<_> = values.map(|value| shortened(&value, ARGUMENT_LENGTH)).collect();
        format!("{}({})", self.function_name(return_row.function), arguments.join(", "))
    }
}
