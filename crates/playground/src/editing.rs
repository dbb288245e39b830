//! The answers of `polyc-ide`, as the editor takes them.

use polyc::diagnostics::{self, Text};
use polyc::{Diagnostic, Locale, Span, SymbolKind};
use polyc_ide::{Completion, CompletionKind, Document, Edit, Fix, Piece};
use serde_json::{Value, json};

use crate::offsets::Offsets;

/// More tokens than this stay uncoloured, so that a huge text does not slow typing.
const MOST_COLOURS: usize = 50_000;

/// An object with the fields of both.
fn with(mut object: Value, more: Value) -> Value {
    if let (Value::Object(fields), Value::Object(more)) = (&mut object, more) {
        fields.extend(more);
    }
    object
}

fn said(text: Option<&Text>, locale: Locale) -> Option<&str> {
    text.map(|text| text.get(locale))
}

fn changes(edits: &[Edit], offsets: &Offsets) -> Value {
    edits
        .iter()
        .map(|edit| with(offsets.range(edit.span), json!({ "insert": edit.text })))
        .collect()
}

/// The text's problems, with their fixes, and its colours.
pub(crate) fn check(document: &Document, locale: Locale) -> Value {
    let text = document.source().text();
    let (offsets, fixes) = (Offsets::new(text), document.fixes(Span::new(0, text.len() as u32)));
    let fix = |fix: &Fix<'_>| json!({ "title": fix.title.get(locale), "changes": changes(&fix.edits, &offsets) });
    let problem = |found: &Diagnostic| {
        let severity = if found.is_error() {
            "error"
        } else if found.is_advice() {
            "advice"
        } else {
            "warning"
        };
        let hints =
            found.label.iter().chain(&found.hints).chain(&found.notes).map(|hint| hint.get(locale));
        let fields = json!({
            "severity": severity,
            "code": found.code.as_str(),
            "message": found.message.get(locale),
            "hints": hints.collect::<Value>(),
            "fixes": fixes.iter().filter(|fix| std::ptr::eq(fix.diagnostic, found)).map(fix).collect::<Value>(),
        });
        with(offsets.range(found.span), fields)
    };
    let colours = document.colours().into_iter().take(MOST_COLOURS).map(|token| {
        let class = if token.symbol == Some(SymbolKind::Function) {
            "function"
        } else {
            token.class.name()
        };
        json!([offsets.units(token.span.start), offsets.units(token.span.end), class])
    });
    json!({ "problems": document.diagnostics().iter().map(problem).collect::<Value>(), "colours": colours.collect::<Value>() })
}

pub(crate) fn hover(document: &Document, offset: usize, locale: Locale) -> Option<Value> {
    let offsets = Offsets::new(document.source().text());
    let hover = document.hover(offsets.bytes(document.source().text(), offset))?;
    let fields = json!({ "code": hover.code, "meaning": said(hover.meaning.as_ref(), locale), "comment": hover.comment });
    Some(with(offsets.range(hover.span), fields))
}

pub(crate) fn complete(document: &Document, offset: usize, locale: Locale) -> Value {
    let offsets = Offsets::new(document.source().text());
    let piece = |piece: &Piece| match piece {
        Piece::Text(text) => json!(text),
        Piece::Field(number, text) => json!([number, text]),
    };
    let offer = |offer: &Completion| {
        let (kind, snippet) = match &offer.kind {
            CompletionKind::Name(SymbolKind::Function) => ("function", None),
            CompletionKind::Name(_) => ("variable", None),
            CompletionKind::Statement(snippet) => {
                ("text", Some(snippet.pieces.iter().map(piece).collect::<Value>()))
            }
            _ => ("keyword", None),
        };
        let meaning = said(offer.meaning.as_ref(), locale);
        with(
            offsets.range(offer.span),
            json!({ "label": offer.label, "kind": kind, "code": offer.code, "meaning": meaning, "snippet": snippet }),
        )
    };
    document
        .completions(offsets.bytes(document.source().text(), offset))
        .iter()
        .map(offer)
        .collect()
}

/// There is no layout for a text that does not parse.
pub(crate) fn format(document: &Document) -> Option<Value> {
    let edits = polyc_ide::format(document.source(), document.language()).ok()?;
    Some(changes(&edits, &Offsets::new(document.source().text())))
}

pub(crate) fn explain(code: &str, locale: Locale) -> Option<Value> {
    let entry = diagnostics::explain(code)?;
    let example = entry.example.map(|example| json!({ "extension": example.extension, "wrong": example.wrong, "corrected": example.corrected }));
    Some(
        json!({ "title": entry.title.get(locale), "cause": entry.cause.get(locale), "example": example }),
    )
}
