//! Source text and compiled code, line by line, as the page's scripts take them.

use polyc::diagnostics::text;
use polyc::frontend::Token;
use polyc::{Diagnostic, Language, Locale, Source, Span};
use polyc_stages::Line;

use super::data::{Class, CodeListing, Piece, SourceListing};
use crate::document::{shortened, visible_lines};
use crate::wording;

/// A browser slows down on more than this.
pub(super) const MAX_LINES: usize = 5000;
const MAX_LINE_BYTES: usize = 1000;

pub(super) fn source(
    source: &Source,
    language: &dyn Language,
    faults: &[Diagnostic],
    locale: Locale,
) -> SourceListing {
    let tokens = language.tokens(source);
    let mut lines = Vec::new();
    let mut start = 0;
    for line in source.text().lines().take(MAX_LINES) {
        let shown = line.floor_char_boundary(MAX_LINE_BYTES);
        let mut pieces = pieces(source, Span::new(start, start + shown as u32), &tokens, faults);
        if shown < line.len() {
            pieces.push(Piece::Token("…".to_owned(), "comment"));
        }
        lines.push(pieces);
        start += line.len() as u32 + 1;
    }
    SourceListing { lines, remark: omission(source.text().lines().count(), locale) }
}

pub(super) fn code(lines: Vec<Line>, locale: Locale) -> CodeListing {
    let remark = omission(lines.len(), locale);
    let shown = lines.into_iter().take(MAX_LINES).map(|Line { text, line, meaning, .. }| {
        let short = |text: String| visible_lines(&shortened(&text, MAX_LINE_BYTES));
        (short(text), line, meaning.map(short))
    });
    CodeListing { lines: shown.collect(), remark }
}

fn pieces(source: &Source, line: Span, tokens: &[Token], faults: &[Diagnostic]) -> Vec<Piece> {
    let text = |start, end| visible_lines(source.slice(Span::new(start, end)));
    let mut pieces = Vec::new();
    let mut done = line.start;
    let from_line = &tokens[tokens.partition_point(|token| token.span.end <= line.start)..];
    for token in from_line.iter().take_while(|token| token.span.start < line.end) {
        let start = token.span.start.max(done);
        let end = token.span.end.min(line.end);
        if done < start {
            pieces.push(Piece::Gap((text(done, start),)));
        }
        let class = token.class.name();
        pieces.push(match faults.iter().find(|fault| points_at(fault.span, token.span)) {
            Some(fault) if fault.is_error() => Piece::Marked(text(start, end), class, Class::Error),
            Some(_) => Piece::Marked(text(start, end), class, Class::Warning),
            None => Piece::Token(text(start, end), class),
        });
        done = end;
    }
    if done < line.end {
        pieces.push(Piece::Gap((text(done, line.end),)));
    }
    pieces
}

/// An empty span, such as that of a missing `;`, points at the token before it.
fn points_at(fault: Span, token: Span) -> bool {
    token.start < fault.end && (fault.start < token.end || fault.end == token.end)
}

/// What is said under a listing of this many lines, if some are left out.
fn omission(lines: usize, locale: Locale) -> Option<String> {
    if lines <= MAX_LINES {
        return None;
    }
    let more = wording::grouped((lines - MAX_LINES) as u64);
    let remark = text!("Lines not shown: {more}.", "Linhas omitidas: {more}."; more);
    Some(remark.get(locale).to_owned())
}
