use ariadne::Fmt;

use super::excerpt::printable;
use super::snippet::{self, Mark};
use crate::{Diagnostic, Locale, Severity, Source, Text};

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
const ADVICE: Text = Text::fixed("advice", "dica");
const HINT: Text = Text::fixed("hint", "sugestão");
const NOTE: Text = Text::fixed("note", "nota");
const HERE: Text = Text::fixed("here", "aqui");

impl Diagnostic {
    /// The diagnostic for a person to read, with its source lines. It ends in a newline.
    pub fn render(&self, source: &Source, locale: Locale, color: Color) -> String {
        let words = |text: &Text| text.get(locale).chars().map(printable).collect::<String>();
        let paint = |text: String, tint| match color {
            Color::Always => text.fg(tint).to_string(),
            Color::Never => text,
        };
        let (kind, tint) = match self.severity {
            Severity::Error => (ERROR, ariadne::Color::Red),
            Severity::Warning if self.is_advice() => (ADVICE, ariadne::Color::Magenta),
            Severity::Warning => (WARNING, ariadne::Color::Yellow),
        };
        let mark = |span, message: &Text, tint| Mark {
            span,
            message: words(message),
            tint: (color == Color::Always).then_some(tint),
        };
        let mut marks = vec![mark(self.span, self.label.as_ref().unwrap_or(&HERE), tint)];
        for other in &self.related {
            marks.push(mark(other.span, &other.message, ariadne::Color::Blue));
        }
        let rows = snippet::draw(source, &marks);

        let last_line = rows.iter().filter_map(|row| row.line).max().unwrap_or(1);
        let width = last_line.to_string().len() + 1;
        let margin = " ".repeat(width + 1);
        let at = source.position(self.span.start);
        let heading = paint(format!("{}[{}]", words(&kind), self.code), tint);
        let mut lines = vec![
            format!("{heading}: {}", words(&self.message)),
            format!("{margin}╭─[ {}:{}:{} ]", source.name(), at.line, at.column),
        ];
        lines.extend(rows.iter().map(|row| match row.line {
            Some(number) => format!("{number:width$} {}", row.text),
            None => format!("{margin}{}", row.text),
        }));
        for (title, texts) in [(HINT, &self.hints), (NOTE, &self.notes)] {
            let title = paint(words(&title), ariadne::Color::Cyan);
            lines.extend(texts.iter().map(|text| format!("{margin}│ {title}: {}", words(text))));
        }
        lines.push(format!("{}╯", "─".repeat(width + 1)));
        lines.iter().flat_map(|line| [line.trim_end(), "\n"]).collect()
    }
}
