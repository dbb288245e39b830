//! Paragraphs for a client that may or may not render Markdown.

use serde_json::{Value, json};

pub(super) struct Markup {
    is_markdown: bool,
    paragraphs: Vec<String>,
}

impl Markup {
    pub(super) const fn new(is_markdown: bool) -> Self {
        Self { is_markdown, paragraphs: Vec::new() }
    }

    /// One line of a program.
    pub(super) fn code(mut self, code: Option<&str>, language: &str) -> Self {
        self.paragraphs.extend(code.map(|code| match self.is_markdown {
            true => format!("```{language}\n{code}\n```"),
            false => code.into(),
        }));
        self
    }

    /// polyc's own words.
    pub(super) fn prose(mut self, prose: Option<&str>) -> Self {
        self.paragraphs.extend(prose.map(String::from));
        self
    }

    /// The user's words, which must not become a link or a picture.
    pub(super) fn quote(mut self, text: Option<&str>) -> Self {
        let escaped = |c: char| {
            (self.is_markdown && c.is_ascii_punctuation()).then_some('\\').into_iter().chain([c])
        };
        let quoted = text.map(|text| text.chars().flat_map(escaped).collect());
        self.paragraphs.extend(quoted);
        self
    }

    pub(super) fn finish(self) -> Value {
        let kind = if self.is_markdown { "markdown" } else { "plaintext" };
        json!({ "kind": kind, "value": self.paragraphs.join("\n\n") })
    }
}
