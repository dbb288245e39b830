//! x86-64 code, with the source lines that it comes from.

mod glossary;
mod meaning;

use polyc::diagnostics::text;
use polyc::diagnostics::wording::{shortened, visible};
use polyc::{AssemblyLine, BuildError, BuildOptions, Locale, Mir, Source, Span};
use serde::Serialize;

use crate::stage::{Line, Stage, line_of, to_json};

/// The most characters of a source line that a comment quotes.
const MAX_QUOTED_CHARACTERS: usize = 90;

/// A program's machine code, disassembled.
#[derive(Clone, Debug)]
pub struct Assembly {
    source: Source,
    lines: Vec<AssemblyLine>,
}

#[derive(Serialize)]
struct JsonAssembly<'a> {
    lines: Vec<JsonLine<'a>>,
}

#[derive(Serialize)]
struct JsonLine<'a> {
    text: &'a str,
    line: Option<u32>,
    overhead: bool,
}

impl Assembly {
    /// Compiles a program, optimised or not.
    pub fn new(mir: &Mir, options: &BuildOptions) -> Result<Self, BuildError> {
        Ok(Self { source: mir.source().clone(), lines: mir.assembly_with(options)? })
    }

    fn line_of(&self, line: &AssemblyLine) -> Option<u32> {
        line_of(line.span?, &self.source)
    }

    /// The comment above a run of instructions that come from one place.
    fn comment(&self, first: &AssemblyLine, locale: Locale) -> String {
        match (first.span, self.line_of(first)) {
            (Some(span), Some(line)) if !first.is_overhead => {
                format!("; {line}: {}", self.quote(span))
            }
            _ => text!("; (the function's own)", "; (da própria função)").get(locale).to_owned(),
        }
    }

    fn quote(&self, span: Span) -> String {
        let line = self.source.slice(self.source.line_around(span.start)).trim();
        visible(&shortened(line, MAX_QUOTED_CHARACTERS).replace('\t', " "))
    }
}

impl Stage for Assembly {
    fn lines(&self, locale: Locale) -> Vec<Line> {
        let mut lines = Vec::new();
        let mut commented = None;
        for own in &self.lines {
            let line = self.line_of(own);
            let Some(instruction) = own.text.strip_prefix("    ") else {
                // A jump can arrive at a label from any line, so the comment is given again.
                commented = None;
                lines.push(Line::new(visible(&own.text), line));
                continue;
            };
            if commented.replace((line, own.is_overhead)) != Some((line, own.is_overhead)) {
                lines.push(Line::new(format!("    {}", self.comment(own, locale)), line));
            }
            let meaning = meaning::of(instruction, locale);
            lines.push(Line { meaning, ..Line::new(&own.text, line) });
        }
        lines
    }

    fn json(&self, _: Locale) -> String {
        let lines = self.lines.iter().map(|own| JsonLine {
            text: &own.text,
            line: self.line_of(own),
            overhead: own.is_overhead,
        });
        to_json(&JsonAssembly { lines: lines.collect() })
    }
}
