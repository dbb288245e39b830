//! Source text and compiled code, line by line, as the page's scripts take them.

use polyc::diagnostics::text;
use polyc::frontend::Token;
use polyc::{Diagnostic, Language, Locale, Source, Span};
use serde_json::{Value, json};

use crate::document::{shortened, visible_lines};

/// A browser slows down on more than this.
pub(super) const MAX_LINES: usize = 5000;
const MAX_LINE_BYTES: usize = 1000;

/// Each line as pieces: a text, its token's class, and whether a fault points at it.
pub(super) fn source(
    source: &Source,
    language: &dyn Language,
    faults: &[Diagnostic],
    locale: Locale,
) -> Value {
    let tokens = language.tokens(source);
    let (mut lines, mut start) = (Vec::new(), 0);
    for line in source.text().lines().take(MAX_LINES) {
        let shown = line.floor_char_boundary(MAX_LINE_BYTES);
        let mut pieces = pieces(source, Span::new(start, start + shown as u32), &tokens, faults);
        if shown < line.len() {
            pieces.push(json!(["…", "comment"]));
        }
        lines.push(pieces);
        start += line.len() as u32 + 1;
    }
    json!({ "lines": lines, "remark": omission(source.text().lines().count(), locale) })
}

/// Each line's text, and the source line that it came from.
pub(super) fn compiled(
    lines: Vec<(String, Option<Span>)>,
    source: &Source,
    locale: Locale,
) -> Value {
    let line = |(text, span): &(String, Option<Span>)| {
        let origin =
            span.filter(|span| span.start < span.end).map(|span| source.position(span.start).line);
        json!([visible_lines(&shortened(text, MAX_LINE_BYTES)), origin])
    };
    json!({ "lines": lines.iter().take(MAX_LINES).map(line).collect::<Value>(), "remark": omission(lines.len(), locale) })
}

fn pieces(source: &Source, line: Span, tokens: &[Token], faults: &[Diagnostic]) -> Vec<Value> {
    let text = |start, end| visible_lines(source.slice(Span::new(start, end)));
    let (mut pieces, mut at) = (Vec::new(), line.start);
    let from_line = &tokens[tokens.partition_point(|token| token.span.end <= line.start)..];
    for token in from_line.iter().take_while(|token| token.span.start < line.end) {
        let (start, end) = (token.span.start.max(at), token.span.end.min(line.end));
        if at < start {
            pieces.push(json!([text(at, start)]));
        }
        let fault = faults.iter().find(|fault| points_at(fault.span, token.span));
        pieces.push(match fault.map(|fault| if fault.is_error() { "error" } else { "warning" }) {
            Some(mark) => json!([text(start, end), token.class.name(), mark]),
            None => json!([text(start, end), token.class.name()]),
        });
        at = end;
    }
    if at < line.end {
        pieces.push(json!([text(at, line.end)]));
    }
    pieces
}

/// An empty span, such as that of a missing `;`, points at the token before it.
fn points_at(fault: Span, token: Span) -> bool {
    token.start < fault.end && (fault.start < token.end || fault.end == token.end)
}

fn omission(lines: usize, locale: Locale) -> Option<String> {
    let more =
        crate::wording::grouped(lines.checked_sub(MAX_LINES).filter(|&more| more > 0)? as u64);
    Some(
        text!("Lines not shown: {more}.", "Linhas não mostradas: {more}."; more)
            .get(locale)
            .to_owned(),
    )
}
