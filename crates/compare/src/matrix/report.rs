//! The matrix as a document.

use std::collections::BTreeSet;

use polyc::diagnostics::{self, Text, text};
use polyc::{Language, Locale};

use super::{MAX_STEPS, Matrix, Question, ROUTINE_WARNING, cause};
use crate::document::{Block, Column, Document, Fit, Phrase, Style, Table};
use crate::run::{Ending, Run};
use crate::wording;

/// What starts the cell of a probe that does not compile.
const REJECTED: &str = "×";

impl Run {
    /// Why it does not compile, in a few words.
    pub(crate) fn cause(&self) -> Option<Text> {
        self.diagnostics.iter().find(|found| found.is_error()).map(cause::of)
    }
}

impl Matrix {
    pub(crate) fn title(&self) -> Text {
        if self.languages.len() == 5 {
            text!("Five languages, the same questions", "Cinco linguagens, as mesmas perguntas")
        } else {
            text!("The design matrix", "Matriz comparativa")
        }
    }

    /// How to read the cells, and which languages have none.
    pub(crate) fn introduction(&self) -> Text {
        let cells = text!(
            "Each cell is what a small program printed, or the fault that polyc found in it.",
            "Cada célula mostra a saída de um pequeno programa, ou o problema que o polyc encontrou nele."
        );
        let titles: Vec<_> = self.unprobed.iter().map(|language| language.title()).collect();
        let titles = titles.join(", ");
        if self.languages.is_empty() {
            text!(
                "The matrix has no programs in this compiler's languages.",
                "A matriz não tem programas nas linguagens deste compilador."
            )
        } else if self.unprobed.is_empty() {
            cells
        } else {
            text!(
                "{cells} The matrix has no programs in {titles}.",
                "{cells} A matriz não tem programas em {titles}."; cells
            )
        }
    }

    pub(super) fn describe(&self, document: &mut Document) {
        document.add(Block::Title(document.prose(&self.title())));
        document.paragraph(&self.introduction());
        if self.languages.is_empty() {
            return;
        }
        for (topic, questions) in &self.sections {
            let name =
                Phrase::plain(" (").and(&format!("--topic {}", topic.name()), Style::Literal);
            document.add(Block::Heading(
                document.prose(&topic.title()).then(name).and(")", Style::Plain),
            ));
            if let Some(reading) = topic.reading() {
                document.paragraph(&reading);
            }
            document.add(Block::Table(answers(&self.languages, questions, document)));
        }
        if self.is_detailed {
            for question in self.questions() {
                question.describe(document);
            }
            return;
        }
        document.add(Block::Heading(document.prose(&text!("Key", "Legenda"))));
        document.add(Block::List(self.key().iter().map(|entry| document.prose(entry)).collect()));
        document.paragraph(&text!(
            "`polyc compare --topic NAME` shows a topic's programs and the trade-offs behind them. `polyc compare --list` names the topics and the gallery's tasks.",
            "`polyc compare --topic NOME` mostra os programas de um tema e os prós e contras de cada escolha. `polyc compare --list` lista os temas e as tarefas da galeria."
        ));
    }

    /// What each code and phrase in the cells means.
    pub(crate) fn key(&self) -> Vec<Text> {
        let mut codes = BTreeSet::new();
        let mut has_endless_probe = false;
        let mut has_routine_warning = false;
        for question in self.questions() {
            for probe in &question.probes {
                // The cell of a probe that does not compile has its cause, and no code.
                if probe.cause().is_none() {
                    codes.extend(question.notable_faults(probe).iter().map(|fault| fault.code));
                }
                has_endless_probe |= matches!(probe.ending, Ending::Stopped { .. });
                has_routine_warning |=
                    probe.diagnostics.iter().any(|found| found.code == ROUTINE_WARNING);
            }
        }
        let meaning = |code: diagnostics::Code| {
            let title = &diagnostics::explain(code.as_str())?.title;
            Some(text!("{code}: {title}", "{code}: {title}"; title))
        };
        let mut key = vec![text!(
            "{REJECTED}: the program does not compile, for this reason",
            "{REJECTED}: o programa não compila, pelo motivo indicado"
        )];
        key.push(text!(
            "any output: the program compiles, so the language allows what the question asks about",
            "qualquer saída: o programa compila, ou seja, a linguagem aceita a construção"
        ));
        key.extend(codes.into_iter().filter_map(meaning));
        if has_endless_probe {
            let steps = wording::steps(MAX_STEPS);
            key.push(text!(
                "endless: still running after {steps}",
                "laço infinito: ainda em execução depois de {steps}"; steps
            ));
        }
        if has_routine_warning {
            key.push(text!(
            "CGVLang gives {ROUTINE_WARNING} whenever it prints a number, so only the question about that shows it.",
            "CGVLang emite o aviso {ROUTINE_WARNING} sempre que um número é impresso; ele só aparece na pergunta que trata disso."
        ));
        }
        if self.sections.iter().any(|(topic, _)| topic.reading().is_some()) {
            key.push(text!(
                "Sebesta: Robert W. Sebesta, Concepts of Programming Languages",
                "Sebesta: Robert W. Sebesta, Conceitos de Linguagens de Programação"
            ));
        }
        key
    }
}

fn answers(languages: &[&dyn Language], questions: &[Question], document: &Document) -> Table {
    let mut columns = vec![document.column(&text!("Question", "Pergunta"), Fit::Banner)];
    columns.extend(
        languages
            .iter()
            .map(|language| Column { title: Phrase::plain(language.title()), fit: Fit::Text }),
    );
    let row = |question: &Question| {
        let answers = question.probes.iter().map(|probe| question.answer(probe, document.locale));
        [document.prose(&question.text)].into_iter().chain(answers).collect()
    };
    Table { columns, rows: questions.iter().map(row).collect() }
}

impl Question {
    /// A probe's cell: what it printed, and what was wrong with it.
    pub(crate) fn answer(&self, probe: &Run, locale: Locale) -> Phrase {
        match probe.cause() {
            Some(cause) => Phrase::new(REJECTED, Style::Error)
                .and(" ", Style::Plain)
                .and(cause.get(locale), Style::Prose),
            None => self.answer_by_code(probe, locale),
        }
    }

    /// The same, with an error's code in place of its cause.
    pub(crate) fn answer_by_code(&self, probe: &Run, locale: Locale) -> Phrase {
        let output = probe.output.strip_suffix('\n').unwrap_or(&probe.output);
        let outcome = match probe.ending {
            Ending::Stopped { .. } => {
                Phrase::new(text!("endless", "laço infinito").get(locale), Style::Warning)
            }
            Ending::Finished(_) if output.is_empty() => {
                Phrase::new(text!("(nothing)", "(nada)").get(locale), Style::Faint)
            }
            _ => Phrase::literal(&output.replace('\n', "\\n")),
        };
        let faults = self.notable_faults(probe);
        let faults = faults
            .iter()
            .map(wording::fault_name)
            .map(|(name, style)| Phrase::new(name.get(locale), style));
        Phrase::joined([outcome].into_iter().chain(faults), ", ")
    }

    fn describe(&self, document: &mut Document) {
        let locale = document.locale;
        document.add(Block::Heading(document.prose(&self.text)));
        document.paragraph(&self.trade_off);
        for probe in &self.probes {
            let language =
                Phrase::new(probe.language.title(), Style::Strong).and(": ", Style::Plain);
            document.add(Block::Paragraph(language.then(self.answer(probe, locale))));
            document.add(Block::Code(probe.source.text().to_owned(), probe.language.name()));
            let faults = self.notable_faults(probe);
            if !faults.is_empty() {
                document.add(Block::List(
                    faults
                        .iter()
                        .map(|fault| wording::fault_line(fault, &probe.source, locale))
                        .collect(),
                ));
            }
        }
    }
}
