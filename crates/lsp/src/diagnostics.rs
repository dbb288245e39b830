//! Diagnostics in the protocol's form.

use polyc::Diagnostic;
use polyc::diagnostics::{Text, text};
use serde_json::{Value, json};

use crate::requests::Context;

const ERROR: u8 = 1;
const WARNING: u8 = 2;
const INFORMATION: u8 = 3;

/// The parameters of `publishDiagnostics`.
pub(crate) fn publication(context: &Context<'_>) -> Value {
    let all = context.document.diagnostics().iter().map(|found| diagnostic(context, found));
    let mut params = json!({ "uri": context.uri, "diagnostics": all.collect::<Value>() });
    if !context.file.version.is_null() {
        params["version"] = context.file.version.clone();
    }
    params
}

pub(crate) fn diagnostic(context: &Context<'_>, diagnostic: &Diagnostic) -> Value {
    let hints = diagnostic.hints.iter().map(|hint| text!("hint: {hint}", "dica: {hint}"; hint));
    let notes = diagnostic.notes.iter().map(|note| text!("note: {note}", "nota: {note}"; note));
    let lines = [diagnostic.message.clone()].into_iter().chain(diagnostic.label.clone());
    let lines: Vec<Text> = lines.chain(hints).chain(notes).collect();
    let related = diagnostic.related.iter().map(|related| {
        json!({ "location": context.location(related.span), "message": context.say(&related.message) })
    });
    json!({
        "range": context.positions.range(diagnostic.span),
        "severity": match diagnostic.is_error() {
            true => ERROR,
            false if diagnostic.is_advice() => INFORMATION,
            false => WARNING,
        },
        "code": diagnostic.code.as_str(),
        "source": "polyc",
        "message": lines.iter().map(|line| context.say(line)).collect::<Vec<_>>().join("\n"),
        "relatedInformation": related.collect::<Value>(),
    })
}
