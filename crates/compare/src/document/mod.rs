//! A report as headings, paragraphs, tables and code, before it has a format.
//!
//! Whatever a user wrote or a program printed is only ever data here. Each renderer makes it
//! harmless in its own way.

mod markdown;
mod terminal;

use polyc::diagnostics::Text;
use polyc::diagnostics::wording::visible;
pub(crate) use polyc::diagnostics::wording::{quoted, shortened, visible_lines};
use polyc::{Color, Locale};
use serde::Serialize;
pub(crate) use terminal::fits;

use crate::json;

/// The form that a report takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Text and tables for a terminal of 80 columns.
    Table(Color),
    /// The same for a terminal of this many columns, with sources side by side if they fit.
    WideTable(Color, u16),
    /// Markdown, with GitHub's tables.
    Markdown,
    /// One JSON object, on one line.
    Json,
}

impl Format {
    pub(crate) fn render<Json: Serialize>(
        self,
        locale: Locale,
        describe: impl FnOnce(&mut Document),
        to_json: impl FnOnce() -> Json,
    ) -> String {
        let columns = if let Self::WideTable(_, columns) = self { columns.into() } else { 0 };
        let blocks = || Document::blocks(locale, columns, describe);
        match self {
            Self::Table(color) | Self::WideTable(color, _) => terminal::render(&blocks(), color),
            Self::Markdown => markdown::render(&blocks()),
            Self::Json => json::to_string(&to_json()) + "\n",
        }
    }
}

pub(crate) struct Document {
    pub locale: Locale,
    /// The room for listings side by side.
    columns: usize,
    blocks: Vec<Block>,
}

pub(crate) enum Block {
    Title(Phrase),
    Heading(Phrase),
    Paragraph(Phrase),
    List(Vec<Phrase>),
    /// Text whose lines and spaces matter, and the name of its language.
    Code(String, &'static str),
    Table(Table),
    /// Listings that stand side by side. Only a wide terminal's document has them.
    SideBySide(Vec<Listing>),
}

#[derive(Clone)]
pub(crate) struct Listing {
    pub title: Phrase,
    pub text: String,
}

pub(crate) struct Table {
    pub columns: Vec<Column>,
    pub rows: Vec<Vec<Phrase>>,
}

pub(crate) struct Column {
    pub title: Phrase,
    pub fit: Fit,
}

/// How a column takes its place in a terminal.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Fit {
    /// It wraps if the table is too wide.
    Text,
    /// Source text, which wraps as well, and is expected to.
    Code,
    /// It keeps its width.
    Label,
    /// It is aligned to the right.
    Number,
    /// As a first column: each of its cells has a line of its own, above the rest of its row.
    Banner,
}

/// Text in several styles.
#[derive(Clone, Default)]
pub(crate) struct Phrase(Vec<(String, Style)>);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Style {
    Plain,
    /// A sentence. What it has between backticks becomes `Quoted`.
    Prose,
    /// Code in a sentence, which a terminal shows between backticks.
    Quoted,
    /// Source text, a value or output.
    Literal,
    Strong,
    Faint,
    Good,
    Warning,
    Error,
}

impl Document {
    /// The blocks that `describe` adds to an empty document.
    fn blocks(locale: Locale, columns: usize, describe: impl FnOnce(&mut Self)) -> Vec<Block> {
        let mut document = Self { locale, columns, blocks: Vec::new() };
        describe(&mut document);
        document.blocks
    }

    pub(crate) fn add(&mut self, block: Block) {
        self.blocks.push(block);
    }

    /// Adds listings in as few rows as fit. It adds none, and says so, unless two fit in a row.
    pub(crate) fn add_side_by_side(&mut self, listings: &[Listing]) -> bool {
        let fit = |per_row: usize| {
            listings.chunks(per_row).all(|row| terminal::width_side_by_side(row) <= self.columns)
        };
        let Some(most_per_row) = (2..=listings.len()).rev().find(|&per_row| fit(per_row)) else {
            return false;
        };
        // Five listings look better as three and two than as four and one.
        let row_count = listings.len().div_ceil(most_per_row);
        let balanced = listings.len().div_ceil(row_count);
        let per_row = if fit(balanced) { balanced } else { most_per_row };
        for row in listings.chunks(per_row) {
            self.add(Block::SideBySide(row.to_vec()));
        }
        true
    }

    pub(crate) fn paragraph(&mut self, text: &Text) {
        self.add(Block::Paragraph(self.prose(text)));
    }

    pub(crate) fn prose(&self, text: &Text) -> Phrase {
        self.styled(text, Style::Prose)
    }

    pub(crate) fn styled(&self, text: &Text, style: Style) -> Phrase {
        Phrase::new(text.get(self.locale), style)
    }

    pub(crate) fn column(&self, title: &Text, fit: Fit) -> Column {
        Column { title: self.prose(title), fit }
    }
}

impl Phrase {
    pub(crate) fn new(text: &str, style: Style) -> Self {
        Self::default().and(text, style)
    }

    pub(crate) fn plain(text: impl ToString) -> Self {
        Self::new(&text.to_string(), Style::Plain)
    }

    pub(crate) fn literal(text: &str) -> Self {
        Self::new(text, Style::Literal)
    }

    pub(crate) fn and(mut self, text: &str, style: Style) -> Self {
        if style == Style::Prose && text.matches('`').count().is_multiple_of(2) {
            let styles = [Style::Plain, Style::Quoted].into_iter().cycle();
            for (part, style) in text.split('`').zip(styles) {
                self = self.and(part, style);
            }
        } else if !text.is_empty() {
            self.0.push((visible(text), style));
        }
        self
    }

    pub(crate) fn then(mut self, other: Self) -> Self {
        self.0.extend(other.0);
        self
    }

    /// The phrases that are not empty, with `separator` between them.
    pub(crate) fn joined(phrases: impl IntoIterator<Item = Self>, separator: &str) -> Self {
        let phrases = phrases.into_iter().filter(|phrase| !phrase.is_empty());
        phrases.reduce(|all, next| all.and(separator, Style::Plain).then(next)).unwrap_or_default()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn to_plain_text(&self) -> String {
        self.0.iter().map(|(text, _)| text.as_str()).collect()
    }

    pub(crate) fn pieces(&self) -> &[(String, Style)] {
        &self.0
    }
}
