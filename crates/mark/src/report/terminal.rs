//! Lines and tables for a terminal. Every piece of text is made harmless here.

use polyc::diagnostics::Text;
use polyc::diagnostics::wording::{visible, visible_lines};
use polyc::{Color, Locale};
use unicode_width::UnicodeWidthStr;

use crate::Verdict;

/// A longer cell pushes the rest of its own row aside, and does not widen its column.
const MAX_COLUMN: usize = 72;

pub(super) struct Page {
    pub locale: Locale,
    color: Color,
    text: String,
}

/// Text in one style.
pub(super) struct Cell {
    text: String,
    style: Style,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Style {
    Plain,
    Strong,
    Faint,
    Verdict(Verdict),
    /// The first difference.
    Marked,
}

impl Cell {
    pub(super) fn new(text: impl AsRef<str>, style: Style) -> Self {
        Self { text: visible(text.as_ref()), style }
    }

    pub(super) fn plain(text: impl AsRef<str>) -> Self {
        Self::new(text, Style::Plain)
    }

    pub(super) fn width(&self) -> usize {
        self.text.width()
    }
}

impl Page {
    pub(super) const fn new(locale: Locale, color: Color) -> Self {
        Self { locale, color, text: String::new() }
    }

    pub(super) fn finish(self) -> String {
        self.text
    }

    pub(super) fn cell(&self, text: &Text, style: Style) -> Cell {
        Cell::new(text.get(self.locale), style)
    }

    /// Leaves an empty line, unless this is the top.
    pub(super) fn gap(&mut self) {
        if !self.text.is_empty() {
            self.text.push('\n');
        }
    }

    pub(super) fn heading(&mut self, text: &Text) {
        self.gap();
        self.say(text, Style::Strong);
    }

    pub(super) fn say(&mut self, text: &Text, style: Style) {
        self.line(&[self.cell(text, style)]);
    }

    /// Adds lines that are already laid out.
    pub(super) fn block(&mut self, text: &Text) {
        self.text += &visible_lines(text.get(self.locale));
    }

    pub(super) fn line(&mut self, cells: &[Cell]) {
        for cell in cells {
            self.paint(cell);
        }
        self.text.truncate(self.text.trim_end_matches(' ').len());
        self.text.push('\n');
    }

    /// Lines up the first `columns` cells of the rows. Any others follow with no space between.
    pub(super) fn table(&mut self, margin: &str, columns: usize, rows: &[Vec<Cell>]) {
        let mut widths = vec![0; columns];
        for row in rows {
            for (width, cell) in widths.iter_mut().zip(row) {
                *width = cell.width().min(MAX_COLUMN).max(*width);
            }
        }
        for row in rows {
            self.text += margin;
            for (cell, width) in row.iter().zip(&widths) {
                self.paint(cell);
                self.text += &" ".repeat(width.saturating_sub(cell.width()) + 2);
            }
            self.line(row.get(columns..).unwrap_or_default());
        }
    }

    fn paint(&mut self, Cell { text, style }: &Cell) {
        let code = match style {
            Style::Plain => "",
            Style::Strong => "1",
            Style::Faint => "2",
            Style::Verdict(Verdict::Accepted) => "32",
            Style::Verdict(Verdict::Presentation | Verdict::Limit) => "33",
            Style::Verdict(_) => "31",
            Style::Marked => "1;7;31",
        };
        if self.color == Color::Always && !code.is_empty() {
            self.text += &format!("\x1b[{code}m{text}\x1b[0m");
        } else {
            self.text += text;
        }
    }
}
