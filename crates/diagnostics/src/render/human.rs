use ariadne::{Config, Fmt, Label, Report, ReportKind};

use super::excerpt::{Excerpt, printable};
use crate::{Diagnostic, Locale, Severity, Source, Span, Text};

/// Whether rendered text has terminal colours.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Color {
    /// Plain text.
    #[default]
    Never,
    /// Text with ANSI colour codes.
    Always,
}

const ERROR: Text = Text::fixed("error", "erro");
const WARNING: Text = Text::fixed("warning", "aviso");
const HINT: Text = Text::fixed("hint", "dica");
const NOTE: Text = Text::fixed("note", "nota");
const HERE: Text = Text::fixed("here", "aqui");

/// A span to underline, and the words to put under it.
struct Mark {
    span: Span,
    message: String,
    tint: ariadne::Color,
}

impl Diagnostic {
    /// The diagnostic for a person to read, with the source lines it is about. It ends in a newline.
    pub fn render(&self, source: &Source, locale: Locale, color: Color) -> String {
        let words = |text: &Text| text.get(locale).chars().map(printable).collect::<String>();
        let paint = |text: String, tint| match color {
            Color::Always => text.fg(tint).to_string(),
            Color::Never => text,
        };
        let (kind, tint) = match self.severity {
            Severity::Error => (ERROR, ariadne::Color::Red),
            Severity::Warning => (WARNING, ariadne::Color::Yellow),
        };
        let label = words(self.label.as_ref().unwrap_or(&HERE));
        let mut marks = vec![Mark { span: self.span, message: label, tint }];
        marks.extend(self.related.iter().map(|related| Mark {
            span: related.span,
            message: words(&related.message),
            tint: ariadne::Color::Blue,
        }));

        let line_of = |offset| source.position(offset).line;
        let last_line = marks.iter().map(|mark| line_of(mark.span.start)).max().unwrap_or(1);
        let width = last_line.to_string().len() + 1;
        let margin = " ".repeat(width + 1);
        let at = source.position(self.span.start);
        let heading = paint(format!("{}[{}]", words(&kind), self.code), tint);
        let mut lines = vec![
            format!("{heading}: {}", words(&self.message)),
            format!("{margin}╭─[ {}:{}:{} ]", source.name(), at.line, at.column),
        ];
        for (excerpt, marks) in excerpts(source, marks) {
            let mut rows = draw(&excerpt, &marks, color).into_iter();
            let number = line_of(excerpt.start());
            lines.extend(rows.next().map(|code| format!("{number:width$} │{code}")));
            lines.extend(rows.map(|row| format!("{margin}│{row}")));
        }
        for (title, texts) in [(HINT, &self.hints), (NOTE, &self.notes)] {
            let title = paint(words(&title), ariadne::Color::Cyan);
            lines.extend(texts.iter().map(|text| format!("{margin}│ {title}: {}", words(text))));
        }
        lines.push(format!("{}╯", "─".repeat(width + 1)));
        lines.iter().flat_map(|line| [line.trim_end(), "\n"]).collect()
    }
}

/// Groups the marks by the excerpt that shows them, in source order.
fn excerpts(source: &Source, marks: Vec<Mark>) -> Vec<(Excerpt<'_>, Vec<Mark>)> {
    let mut groups: Vec<(Excerpt<'_>, Vec<Mark>)> = Vec::new();
    for mark in marks {
        match groups.iter_mut().find(|(excerpt, _)| excerpt.contains(mark.span.start)) {
            Some((_, group)) => group.push(mark),
            None => groups.push((Excerpt::around(source, mark.span.start), vec![mark])),
        }
    }
    groups.sort_by_key(|(excerpt, _)| excerpt.start());
    groups
}

/// The excerpt, then the rows of its underlines and labels.
///
/// ariadne sees one excerpt at a time, and its frame is left out. The frame's words are English,
/// and it would index the whole file for each message and print a line of any length.
fn draw(excerpt: &Excerpt<'_>, marks: &[Mark], color: Color) -> Vec<String> {
    let labels = marks.iter().map(|mark| {
        let characters = excerpt.characters(mark.span);
        // With the rightmost label on top, no two pointers cross.
        let order = -((characters.start + characters.end) as i32);
        Label::new(characters).with_message(&mark.message).with_color(mark.tint).with_order(order)
    });
    let mut drawing = Vec::new();
    Report::build(ReportKind::Error, 0..0)
        .with_config(Config::new().with_color(color == Color::Always))
        .with_labels(labels)
        .finish()
        .write(ariadne::Source::from(excerpt.text()), &mut drawing)
        .expect("writing to memory cannot fail");
    // ariadne greys unmarked code, which a light terminal hardly shows.
    let drawing = String::from_utf8_lossy(&drawing).replace("\x1b[38;5;249m", "");
    let inside_frame = drawing.lines().skip(3).filter_map(|row| row.split_once('│'));
    inside_frame.map(|(_, row)| row.to_owned()).collect()
}
