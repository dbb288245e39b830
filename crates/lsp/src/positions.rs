//! Between the client's lines and columns, and a source's offsets.

use polyc::diagnostics::{ColumnUnit, Position};
use polyc::{Source, Span};
use serde_json::{Value, json};

use crate::error::Answer;
use crate::params::Params;

#[derive(Clone, Copy)]
pub(crate) struct Positions<'a> {
    source: &'a Source,
    unit: ColumnUnit,
    /// The columns of a byte-order mark, which the client's text has and the source's has not.
    mark: u32,
}

impl<'a> Positions<'a> {
    pub(crate) fn new(source: &'a Source, unit: ColumnUnit) -> Self {
        let bytes = source.file_offset(0) as u32;
        Self { source, unit, mark: if unit == ColumnUnit::Utf8 { bytes } else { bytes.min(1) } }
    }

    pub(crate) fn offset(self, position: Params<'_>) -> Answer<u32> {
        let (line, column) = (position.number("/line")?, position.number("/character")?);
        let column = column.saturating_sub(self.mark_on(line));
        let [line, column] = [line, column].map(|from_zero| from_zero.saturating_add(1));
        Ok(self.source.offset(Position { line, column }, self.unit))
    }

    pub(crate) fn span(self, range: Params<'_>) -> Answer<Span> {
        let (start, end) =
            (self.offset(range.object("/start")?)?, self.offset(range.object("/end")?)?);
        Ok(Span::new(start.min(end), start.max(end)))
    }

    /// Both count from 0.
    pub(crate) fn line_and_column(self, offset: u32) -> (u32, u32) {
        let Position { line, column } = self.source.position_in(offset, self.unit);
        (line - 1, column - 1 + self.mark_on(line - 1))
    }

    pub(crate) fn position(self, offset: u32) -> Value {
        let (line, character) = self.line_and_column(offset);
        json!({ "line": line, "character": character })
    }

    pub(crate) fn range(self, span: Span) -> Value {
        json!({ "start": self.position(span.start), "end": self.position(span.end) })
    }

    const fn mark_on(self, line: u32) -> u32 {
        if line == 0 { self.mark } else { 0 }
    }
}
