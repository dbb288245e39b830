//! How a text is shown: its colours, its folds, and the hints in its lines.

use polyc::SymbolKind;
use polyc::frontend::TokenClass;
use polyc_ide::{Coloured, Fold, Hint, HintKind};
use serde_json::{Value, json};

use super::Context;
use crate::error::Answer;
use crate::params::Params;

const TOKEN_TYPES: [&str; 9] = [
    "keyword",
    "type",
    "function",
    "parameter",
    "variable",
    "number",
    "string",
    "operator",
    "comment",
];
/// The kind of an inlay hint that shows a type.
const TYPE_HINT: u8 = 1;

pub(super) fn legend() -> Value {
    json!({ "tokenTypes": TOKEN_TYPES, "tokenModifiers": ["declaration"] })
}

pub(super) fn semantic_tokens(context: &Context<'_>, _: Params<'_>) -> Answer {
    let (mut data, mut last) = (Vec::new(), (0, 0));
    for token in context.document.colours() {
        let Some(ty) = token_type(&token) else { continue };
        let (line, start) = context.positions.line_and_column(token.span.start);
        let length = context.positions.line_and_column(token.span.end).1 - start;
        let moved = if line == last.0 { start - last.1 } else { start };
        data.extend([line - last.0, moved, length, ty as u32, token.is_definition.into()]);
        last = (line, start);
    }
    Ok(Value::from_iter([("data", data)]))
}

fn token_type(token: &Coloured) -> Option<usize> {
    let name = match (token.class, token.symbol) {
        (_, Some(SymbolKind::Function)) => "function",
        (_, Some(SymbolKind::Parameter)) => "parameter",
        (_, Some(_)) => "variable",
        (TokenClass::Char, _) => "string",
        (class, _) => class.name(),
    };
    TOKEN_TYPES.iter().position(|&ty| ty == name)
}

pub(super) fn folding_ranges(context: &Context<'_>, _: Params<'_>) -> Answer {
    let range = |fold: Fold| {
        let mut range = json!({ "startLine": fold.first_line - 1, "endLine": fold.last_line - 1 });
        if fold.is_comment {
            range["kind"] = "comment".into();
        }
        range
    };
    Ok(context.document.folds().into_iter().map(range).collect())
}

pub(super) fn inlay_hints(context: &Context<'_>, params: Params<'_>) -> Answer {
    let inlay = |hint: Hint| {
        let (position, tooltip) =
            (context.positions.position(hint.offset), context.say(&hint.meaning));
        let mut inlay = json!({ "position": position, "label": hint.label, "tooltip": tooltip });
        if hint.kind == HintKind::Type {
            inlay["kind"] = TYPE_HINT.into();
        }
        inlay
    };
    Ok(context.document.hints(context.selection(params)?).into_iter().map(inlay).collect())
}
