use polyc::Locale;
use polyc::diagnostics::text;

use crate::document::{Block, Column, Document, Fit, Phrase, Table};
use crate::json::JsonContents;
use crate::{Format, Task, Topic};

/// The list of the matrix's topics and the gallery's tasks.
#[derive(Clone, Copy, Debug, Default)]
pub struct Contents;

impl Contents {
    /// The list as text.
    pub fn render(self, format: Format, locale: Locale) -> String {
        format.render(locale, describe, || JsonContents::new(locale))
    }
}

fn describe(document: &mut Document) {
    document.add(Block::Table(topics(document)));
    document.add(Block::Table(tasks(document)));
}

fn topics(document: &Document) -> Table {
    let columns = vec![
        Column { title: Phrase::plain("--topic"), fit: Fit::Label },
        document.column(&text!("Topic of the matrix", "Tema da matriz"), Fit::Text),
        document.column(&text!("Chapters in Sebesta", "Capítulos do Sebesta"), Fit::Text),
    ];
    let row = |topic: &Topic| {
        let chapters = Phrase::joined(topic.chapters().iter().map(Phrase::plain), ", ");
        vec![Phrase::literal(&topic.name()), document.prose(&topic.title()), chapters]
    };
    Table { columns, rows: Topic::ALL.iter().map(row).collect() }
}

fn tasks(document: &Document) -> Table {
    let columns = vec![
        Column { title: Phrase::plain("--task"), fit: Fit::Label },
        document.column(&text!("Task of the gallery", "Tarefa da galeria"), Fit::Text),
    ];
    let row = |task: &Task| vec![Phrase::literal(task.name()), document.prose(task.title())];
    Table { columns, rows: Task::all().iter().map(row).collect() }
}
