//! Diagnostics in the protocol's form.

use polyc::Diagnostic;
use polyc::diagnostics::text;

use crate::protocol::{self, DiagnosticRelatedInformation, PublishDiagnosticsParams};
use crate::requests::Context;

// The severities.
const ERROR: u8 = 1;
const WARNING: u8 = 2;
const INFORMATION: u8 = 3;

pub(crate) fn publication(context: &Context<'_>) -> PublishDiagnosticsParams {
    let found = context.document.diagnostics();
    PublishDiagnosticsParams {
        uri: context.uri.into(),
        diagnostics: found.iter().map(|found| diagnostic(context, found)).collect(),
        version: if context.client.has_diagnostic_versions { context.file.version } else { None },
    }
}

pub(crate) fn diagnostic(context: &Context<'_>, found: &Diagnostic) -> protocol::Diagnostic {
    let related = found.related.iter().map(|related| DiagnosticRelatedInformation {
        location: context.location(related.span),
        message: context.say(&related.message).into(),
    });
    protocol::Diagnostic {
        range: context.positions.range(found.span),
        severity: severity(found),
        code: found.code.as_str(),
        source: "polyc",
        message: message(context, found),
        related_information: context.client.has_related_information.then(|| related.collect()),
    }
}

fn severity(found: &Diagnostic) -> u8 {
    if found.is_error() {
        ERROR
    } else if found.is_advice() {
        INFORMATION
    } else {
        WARNING
    }
}

/// The message with its label, hints and notes, and the related places if they have no field.
fn message(context: &Context<'_>, found: &Diagnostic) -> String {
    let mut lines = vec![found.message.clone()];
    if let Some(label) = &found.label {
        lines.push(label.clone());
    }
    if !context.client.has_related_information {
        for related in &found.related {
            let line = context.document.source().position(related.span.start).line;
            let what = &related.message;
            lines.push(text!("line {line}: {what}", "linha {line}: {what}"; what));
        }
    }
    lines.extend(found.hints.iter().map(|hint| text!("hint: {hint}", "sugestão: {hint}"; hint)));
    lines.extend(found.notes.iter().map(|note| text!("note: {note}", "nota: {note}"; note)));
    lines.iter().map(|line| context.say(line)).collect::<Vec<_>>().join("\n")
}
