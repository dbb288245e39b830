//! The fix for a malformed name, which is reported once and must change wherever it stands.

use polyc_diagnostics::{Diagnostic, Replacement, Span, codes};

use crate::messages::text::without_accents;
use crate::token::Kind;
use crate::view::SourceView;

/// Gives `error` its replacements, if it is about a name with an accent or a leading `_`.
pub(super) fn fix(view: SourceView<'_>, error: &mut Diagnostic) {
    let name = view.source.slice(error.span);
    let plain = match error.code {
        codes::NON_ASCII_NAME => without_accents(name),
        codes::MALFORMED_NAME => name.strip_prefix('_').map(str::to_owned),
        _ => None,
    };
    let Some(plain) = plain.filter(|plain| !plain.is_empty()) else { return };
    for token in view.tokens {
        let span = match token.kind {
            Kind::NAME => token.span,
            // Where names have a mark, a string that is a name may stand for it.
            Kind::STRING if view.lexicon.unmarked(name) != name => {
                Span::new(token.span.start + 1, token.span.end - 1)
            }
            _ => continue,
        };
        if view.source.text().get(span.range()) == Some(name) {
            error.replacements.push(Replacement { span, text: plain.clone() });
        }
    }
}
