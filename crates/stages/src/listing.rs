//! The stages that are only lines of text.

use polyc::{Locale, Mir};
use serde::Serialize;

use crate::stage::{Line, Stage, line_of, to_json};

/// Lines of text, each with the source line that it comes from.
#[derive(Clone, Debug, Serialize)]
pub struct Listing {
    lines: Vec<Line>,
}

impl Listing {
    /// A program's MIR text.
    pub fn of_mir(mir: &Mir) -> Self {
        let lines = polyc::mir::listing(mir.program()).into_iter().map(|line| {
            Line::new(line.text, line.span.and_then(|span| line_of(span, mir.source())))
        });
        Self { lines: lines.collect() }
    }

    /// A text that does not say where its lines come from.
    pub fn of_text(text: &str) -> Self {
        Self { lines: text.lines().map(|line| Line::new(line, None)).collect() }
    }
}

impl Stage for Listing {
    fn lines(&self, _: Locale) -> Vec<Line> {
        self.lines.clone()
    }

    fn json(&self, _: Locale) -> String {
        to_json(self)
    }
}
