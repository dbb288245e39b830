//! The answers of `polyc-ide`, as the editor takes them.

use polyc::diagnostics::Text;
use polyc::{Diagnostic, Locale, Span, SymbolKind};
use polyc_ide::{Completion, CompletionKind, Document, Edit, Piece};
use serde::Serialize;

use crate::offsets::{Offsets, Range};

/// More tokens than this stay uncoloured, so that a huge text does not slow typing.
const MAX_COLOURS: usize = 50_000;

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Check {
    problems: Vec<Problem>,
    /// Each token's start, end and class.
    colours: Vec<(usize, usize, &'static str)>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Problem {
    #[serde(flatten)]
    range: Range,
    severity: Severity,
    code: String,
    message: String,
    hints: Vec<String>,
    fixes: Vec<Fix>,
    /// The name of another language in which the whole text is valid.
    valid_in: Option<String>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) enum Severity {
    Error,
    Warning,
    Advice,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Fix {
    title: String,
    changes: Vec<Change>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Change {
    #[serde(flatten)]
    range: Range,
    insert: String,
}

/// What a name or a word stands for.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Meaning {
    #[serde(flatten)]
    range: Range,
    code: Option<String>,
    meaning: Option<String>,
    comment: Option<String>,
}

/// One entry of the list of completions.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Offer {
    #[serde(flatten)]
    meaning: Meaning,
    label: String,
    kind: &'static str,
    snippet: Option<Vec<SnippetPiece>>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(untagged)]
pub(crate) enum SnippetPiece {
    Text(String),
    Field(usize, String),
}

/// The text's problems, with their fixes, and its colours.
pub(crate) fn check(document: &Document, locale: Locale) -> Check {
    let text = document.source().text();
    let offsets = Offsets::new(text);
    let fixes = document.fixes(Span::new(0, text.len() as u32));

    let mut problems = Vec::new();
    for diagnostic in document.diagnostics() {
        let mut problem = problem(diagnostic, &offsets, locale);
        for fix in fixes.iter().filter(|fix| std::ptr::eq(fix.diagnostic, diagnostic)) {
            let title = fix.title.get(locale).to_owned();
            problem.fixes.push(Fix { title, changes: changes(&fix.edits, &offsets) });
        }
        problems.push(problem);
    }

    let mut colours = Vec::new();
    for token in document.colours().into_iter().take(MAX_COLOURS) {
        let is_function = token.symbol == Some(SymbolKind::Function);
        let class = if is_function { "function" } else { token.class.name() };
        colours.push((offsets.units(token.span.start), offsets.units(token.span.end), class));
    }
    Check { problems, colours }
}

fn problem(diagnostic: &Diagnostic, offsets: &Offsets<'_>, locale: Locale) -> Problem {
    let severity = if diagnostic.is_error() {
        Severity::Error
    } else if diagnostic.is_advice() {
        Severity::Advice
    } else {
        Severity::Warning
    };
    let mut hints = Vec::new();
    let mut valid_in = None;
    for hint in diagnostic.label.iter().chain(&diagnostic.hints).chain(&diagnostic.notes) {
        match suggested_language(hint) {
            Some(language) => valid_in = Some(language),
            None => hints.push(hint.get(locale).to_owned()),
        }
    }
    Problem {
        range: offsets.range(diagnostic.span),
        severity,
        code: diagnostic.code.to_string(),
        message: diagnostic.message.get(locale).to_owned(),
        hints,
        fixes: Vec::new(),
        valid_in,
    }
}

/// The language of a note that ends in `--lang NAME`. The page has no options, and offers a button.
fn suggested_language(note: &Text) -> Option<String> {
    let (_, name) = note.get(Locale::English).strip_suffix('`')?.rsplit_once("`--lang ")?;
    Some(name.to_owned())
}

pub(crate) fn hover(document: &Document, offset: usize, locale: Locale) -> Option<Meaning> {
    let offsets = Offsets::new(document.source().text());
    let hover = document.hover(offsets.bytes(offset))?;
    Some(Meaning {
        range: offsets.range(hover.span),
        code: hover.code,
        meaning: hover.meaning.map(|meaning| meaning.get(locale).to_owned()),
        comment: hover.comment,
    })
}

pub(crate) fn complete(document: &Document, offset: usize, locale: Locale) -> Vec<Offer> {
    let offsets = Offsets::new(document.source().text());
    let completions = document.completions(offsets.bytes(offset));
    completions.into_iter().map(|completion| offer(completion, &offsets, locale)).collect()
}

fn offer(completion: Completion, offsets: &Offsets<'_>, locale: Locale) -> Offer {
    let piece = |piece: &Piece| match piece {
        Piece::Text(text) => SnippetPiece::Text(text.to_string()),
        Piece::Field(number, text) => SnippetPiece::Field(*number, text.to_string()),
    };
    // The kinds are CodeMirror's, which has an icon for each.
    let (kind, snippet) = match &completion.kind {
        CompletionKind::Name(SymbolKind::Function) => ("function", None),
        CompletionKind::Name(_) => ("variable", None),
        CompletionKind::Statement(snippet) => {
            ("text", Some(snippet.pieces.iter().map(piece).collect()))
        }
        _ => ("keyword", None),
    };
    let meaning = Meaning {
        range: offsets.range(completion.span),
        code: completion.code,
        meaning: completion.meaning.map(|meaning| meaning.get(locale).to_owned()),
        comment: None,
    };
    Offer { meaning, label: completion.label, kind, snippet }
}

/// There is no layout for a text that does not parse.
pub(crate) fn format(document: &Document) -> Option<Vec<Change>> {
    let edits = polyc_ide::format(document.source(), document.language()).ok()?;
    Some(changes(&edits, &Offsets::new(document.source().text())))
}

fn changes(edits: &[Edit], offsets: &Offsets<'_>) -> Vec<Change> {
    let change =
        |edit: &Edit| Change { range: offsets.range(edit.span), insert: edit.text.clone() };
    edits.iter().map(change).collect()
}
