//! What an error says once a rewrite has mended it, or has found that nothing can.

use polyc_diagnostics::{Diagnostic, Locale, Span, Text, text};

/// Longer code is not worth quoting.
const MAX_QUOTED_CHARACTERS: usize = 90;

/// Words `error` anew. The rewrite, which may know the `cause`, has turned the text at `span` into
/// `code`, which is part of `statement`.
pub(crate) fn explain(
    error: &mut Diagnostic,
    cause: Option<Text>,
    span: Span,
    [code, statement]: [&str; 2],
) {
    let code = code.trim();
    let is_quotable =
        statement.chars().count() <= MAX_QUOTED_CHARACTERS && !statement.contains('\n');
    let mend = match code {
        "" if cause.is_some() || span == error.span => Some(text!("delete it", "apague isto")),
        _ => is_quotable.then(|| text!("it should be `{statement}`", "o certo é `{statement}`")),
    };
    if let Some(cause) = cause {
        error.message = cause;
        if mend.is_some() {
            error.span = span;
            error.label = mend;
        }
        error.related.clear();
        error.hints.clear();
        return;
    }
    // A sample says less than the mend does, and more than "delete it".
    if mend.is_some() && !code.is_empty() {
        error.hints.retain(|hint| !is_sample(hint));
    }
    let mut said = error.label.iter().chain(&error.hints).map(|text| text.get(Locale::English));
    let says_the_mend = |text: &str| {
        text.starts_with("delete")
            || [code, statement].iter().any(|mended| text.contains(&format!("`{mended}`")))
    };
    if !error.replacements.is_empty() && mend.is_some() {
        // Its label was about the fix that it came with.
        error.label = mend;
    } else if !said.any(says_the_mend) {
        error.hints.extend(mend);
    }
}

/// Words anew an error that has no fix, because of `cause`.
pub(crate) fn refuse(error: &mut Diagnostic, cause: Text, gist: Option<Text>) {
    error.message = cause;
    error.gist = gist.map(Box::new);
    error.hints.retain(is_sample);
}

/// Whether a hint shows a construct with a gap in it.
fn is_sample(hint: &Text) -> bool {
    hint.get(Locale::English).contains('…')
}
