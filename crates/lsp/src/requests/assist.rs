//! Help at the cursor.

use polyc::SymbolKind;
use polyc::frontend::TokenClass;
use polyc_ide::{Completion, CompletionKind, Piece, Snippet};
use serde_json::{Value, json};

use super::Context;
use super::markup::Markup;
use crate::error::Answer;
use crate::params::Params;

// The kinds of a completion.
const METHOD: u8 = 2;
const FUNCTION: u8 = 3;
const VARIABLE: u8 = 6;
const KEYWORD: u8 = 14;
const SNIPPET: u8 = 15;

// The formats of its text.
const PLAIN_TEXT: u8 = 1;
const WITH_FIELDS: u8 = 2;

pub(super) fn hover(context: &Context<'_>, params: Params<'_>) -> Answer {
    let Some(hover) = context.document.hover(context.cursor(params)?) else {
        return Ok(Value::Null);
    };
    let contents = Markup::new(context.client.has_markdown_hovers)
        .code(hover.code.as_deref(), context.document.language().name())
        .quote(hover.comment.as_deref())
        .prose(hover.meaning.as_ref().map(|meaning| context.say(meaning)));
    Ok(json!({ "contents": contents.finish(), "range": context.positions.range(hover.span) }))
}

pub(super) fn completion(context: &Context<'_>, params: Params<'_>) -> Answer {
    let offers = context.document.completions(context.cursor(params)?);
    Ok(offers
        .iter()
        .enumerate()
        .map(|(rank, offer)| completion_item(context, offer, rank))
        .collect())
}

fn completion_item(context: &Context<'_>, offer: &Completion, rank: usize) -> Value {
    let label = || offer.label.clone();
    let (kind, format, text) = match &offer.kind {
        CompletionKind::Statement(snippet) if context.client.has_snippets => {
            (SNIPPET, WITH_FIELDS, with_fields(snippet))
        }
        CompletionKind::Statement(snippet) => (SNIPPET, PLAIN_TEXT, snippet.text()),
        CompletionKind::Name(SymbolKind::Function) => (FUNCTION, PLAIN_TEXT, label()),
        CompletionKind::Name(_) => (VARIABLE, PLAIN_TEXT, label()),
        CompletionKind::Word(TokenClass::Name) => (METHOD, PLAIN_TEXT, label()),
        _ => (KEYWORD, PLAIN_TEXT, label()),
    };
    let mut item = json!({
        "label": offer.label,
        "kind": kind,
        "sortText": format!("{rank:06}"),
        "insertTextFormat": format,
        "textEdit": { "range": context.positions.range(offer.span), "newText": text },
    });
    if let Some(code) = &offer.code {
        item["detail"] = json!(code);
    }
    if let Some(meaning) = &offer.meaning {
        let markup = Markup::new(context.client.has_markdown_completions);
        item["documentation"] = markup.prose(Some(context.say(meaning))).finish();
    }
    item
}

fn with_fields(snippet: &Snippet) -> String {
    let escaped = |text: &str| text.replace('\\', r"\\").replace('$', r"\$");
    let piece = |piece: &Piece| match piece {
        Piece::Text(text) => escaped(text),
        Piece::Field(number, text) if text.is_empty() => format!("${{{number}}}"),
        Piece::Field(number, text) => {
            format!("${{{number}:{}}}", escaped(text).replace('}', r"\}"))
        }
    };
    snippet.pieces.iter().map(piece).collect()
}

pub(super) fn signature_help(context: &Context<'_>, params: Params<'_>) -> Answer {
    let Some(signature) = context.document.signature(context.cursor(params)?) else {
        return Ok(Value::Null);
    };
    let code = &signature.code;
    let units_before = |offset: usize| code[..offset].encode_utf16().count();
    let parameters =
        signature.parameters.iter().map(|bytes| match context.client.has_label_offsets {
            true => json!({ "label": [units_before(bytes.start), units_before(bytes.end)] }),
            false => json!({ "label": code[bytes.clone()] }),
        });
    let documentation = Markup::new(context.client.has_markdown_signatures)
        .quote(signature.comment.as_deref())
        .prose(signature.meaning.as_ref().map(|meaning| context.say(meaning)));
    Ok(json!({
        "signatures": [{
            "label": code,
            "parameters": parameters.collect::<Value>(),
            "documentation": documentation.finish(),
        }],
        "activeSignature": 0,
        "activeParameter": signature.active,
    }))
}
