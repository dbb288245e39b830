//! The requests that give edits.

use polyc::Span;
use polyc_ide::{Edit, Fix, edited, format};
use serde_json::{Value, json};

use super::Context;
use crate::diagnostics::diagnostic;
use crate::error::{Answer, Error};
use crate::params::Params;

pub(super) const QUICK_FIX: &str = "quickfix";
/// Small edits keep the cursor in its place, but editors apply very many of them slowly.
const MOST_EDITS: usize = 2000;

pub(super) fn prepare_rename(context: &Context<'_>, params: Params<'_>) -> Answer {
    let cursor = context.cursor(params)?;
    match context.document.renamable(cursor) {
        Ok(span) => Ok(context.positions.range(span)),
        Err(_) if context.document.definition(cursor).is_none() => Ok(Value::Null),
        Err(reason) => Err(Error::Refused(reason)),
    }
}

pub(super) fn rename(context: &Context<'_>, params: Params<'_>) -> Answer {
    let edits = context.document.rename(context.cursor(params)?, params.text("/newName")?);
    Ok(workspace_edit(context, &edits.map_err(Error::Refused)?))
}

pub(super) fn code_actions(context: &Context<'_>, params: Params<'_>) -> Answer {
    let selection = context.selection(params)?;
    let only: Vec<_> = params.texts("/context/only").collect();
    let is_wanted = only.is_empty() || only.contains(&QUICK_FIX);
    let action = |fix: Fix<'_>| {
        json!({
            "title": context.say(&fix.title),
            "kind": QUICK_FIX,
            "diagnostics": [diagnostic(context, fix.diagnostic)],
            "isPreferred": true,
            "edit": workspace_edit(context, &fix.edits),
        })
    };
    Ok(context.document.fixes(selection).into_iter().filter(|_| is_wanted).map(action).collect())
}

/// A text that does not parse gets no edits and no error, as it may be saved at any time.
pub(super) fn formatting(context: &Context<'_>, _: Params<'_>) -> Answer {
    let source = context.document.source();
    Ok(match format(source, context.document.language()) {
        Ok(edits) if edits.len() > MOST_EDITS => {
            let span = Span::new(0, source.text().len() as u32);
            text_edits(context, &[Edit { span, text: edited(source, &edits) }])
        }
        Ok(edits) => text_edits(context, &edits),
        Err(_) => Value::Null,
    })
}

fn workspace_edit(context: &Context<'_>, edits: &[Edit]) -> Value {
    json!({ "changes": { context.uri: text_edits(context, edits) } })
}

fn text_edits(context: &Context<'_>, edits: &[Edit]) -> Value {
    let line_end = if context.file.text.contains("\r\n") { "\r\n" } else { "\n" };
    let text_edit = |edit: &Edit| json!({ "range": context.positions.range(edit.span), "newText": edit.text.replace('\n', line_end) });
    edits.iter().map(text_edit).collect()
}
