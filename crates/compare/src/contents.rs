use polyc::Locale;
use polyc::diagnostics::{Text, text};
use serde_json::{Value, json};

use crate::document::{Block, Document, Fit, Phrase, Table};
use crate::{Format, Task, Topic};

/// The list of the matrix's topics and the gallery's tasks.
#[derive(Clone, Copy, Debug, Default)]
pub struct Contents;

impl Contents {
    /// The list as text.
    pub fn render(self, format: Format, locale: Locale) -> String {
        let topics: Vec<_> = Topic::ALL.iter().map(|topic| (topic.name(), topic.title())).collect();
        let tasks: Vec<_> =
            Task::all().iter().map(|task| (task.name().to_owned(), task.title().clone())).collect();
        let describe = |document: &mut Document| {
            add_table(
                document,
                "--topic",
                &text!("Topic of the matrix", "Tema da matriz"),
                &topics,
            );
            add_table(
                document,
                "--task",
                &text!("Task of the gallery", "Tarefa da galeria"),
                &tasks,
            );
        };
        let listed = |entries: &[(String, Text)]| -> Value {
            entries
                .iter()
                .map(|(name, title)| json!({ "name": name, "title": title.get(locale) }))
                .collect()
        };
        format.render(
            locale,
            describe,
            || json!({ "topics": listed(&topics), "tasks": listed(&tasks) }),
        )
    }
}

fn add_table(document: &mut Document, option: &str, kind: &Text, entries: &[(String, Text)]) {
    let option = text!("{option}", "{option}");
    let columns = vec![document.column(&option, Fit::Label), document.column(kind, Fit::Text)];
    let rows =
        entries.iter().map(|(name, title)| vec![Phrase::literal(name), document.prose(title)]);
    document.add(Block::Table(Table { columns, rows: rows.collect() }));
}
