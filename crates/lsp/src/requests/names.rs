//! Going from a name to its definition and its uses.

use polyc::SymbolKind;
use polyc::frontend::Symbol;
use polyc_ide::{Access, Occurrence, Outline};
use serde_json::{Value, json};

use super::Context;
use crate::error::Answer;
use crate::params::Params;

// The kinds of a highlight.
const READ: u8 = 2;
const WRITE: u8 = 3;

// The kinds of a symbol.
const FUNCTION: u8 = 12;
const VARIABLE: u8 = 13;

pub(super) fn definition(context: &Context<'_>, params: Params<'_>) -> Answer {
    let symbol = context.document.definition(context.cursor(params)?);
    Ok(symbol.map(|symbol| context.location(symbol.span)).into())
}

pub(super) fn references(context: &Context<'_>, params: Params<'_>) -> Answer {
    let wants_definition = params.is_true("/context/includeDeclaration");
    let all = context.document.occurrences(context.cursor(params)?).into_iter();
    let wanted = all.filter(|found| wants_definition || found.access != Access::Definition);
    Ok(wanted.map(|found| context.location(found.span)).collect())
}

pub(super) fn highlights(context: &Context<'_>, params: Params<'_>) -> Answer {
    let highlight = |found: Occurrence| {
        let kind = if found.access == Access::Read { READ } else { WRITE };
        json!({ "range": context.positions.range(found.span), "kind": kind })
    };
    Ok(context.document.occurrences(context.cursor(params)?).into_iter().map(highlight).collect())
}

pub(super) fn symbols(context: &Context<'_>, _: Params<'_>) -> Answer {
    let outline = context.document.outline();
    if context.client.has_nested_symbols {
        return Ok(outline.iter().map(|item| nested(context, item)).collect());
    }
    let flat = |symbol: &Symbol, container: &str| {
        let location = context.location(symbol.span);
        json!({ "name": symbol.name, "kind": kind(symbol), "location": location, "containerName": container })
    };
    let with_children = outline.iter().flat_map(|item| {
        let children = item.children.iter().map(|child| flat(child.symbol, &item.symbol.name));
        [flat(item.symbol, "")].into_iter().chain(children)
    });
    Ok(with_children.collect())
}

fn nested(context: &Context<'_>, item: &Outline<'_>) -> Value {
    let symbol = item.symbol;
    let whole = match symbol.kind {
        SymbolKind::Function => symbol.statement.to(symbol.span),
        _ => symbol.span,
    };
    json!({
        "name": symbol.name,
        "detail": item.declaration,
        "kind": kind(symbol),
        "range": context.positions.range(whole),
        "selectionRange": context.positions.range(symbol.span),
        "children": item.children.iter().map(|child| nested(context, child)).collect::<Value>(),
    })
}

fn kind(symbol: &Symbol) -> u8 {
    if symbol.kind == SymbolKind::Function { FUNCTION } else { VARIABLE }
}
