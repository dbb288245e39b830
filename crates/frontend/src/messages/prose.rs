//! Words that were meant as text, and stand where code does.

use polyc_diagnostics::{Diagnostic, Span, codes, text};

use super::{sample_for, write};
use crate::{Lexicon, Role};

pub(crate) fn unquoted(span: Span, written: &str, lexicon: &Lexicon) -> Diagnostic {
    let title = lexicon.title;
    let message = text!("this text needs quotes", "este texto precisa de aspas");
    let error = Diagnostic::error(codes::UNEXPECTED_TOKEN, span, message);
    if !lexicon.has_strings() {
        return error
            .with_label(text!(
                "{title} prints one character at a time, each in single quotes",
                "{title} imprime um caractere de cada vez, cada um entre aspas simples"
            ))
            .with_hint(sample_for(Role::Print, lexicon));
    }
    let error = error.with_label(write(&format!("\"{written}\"")));
    // In a format, a `%` would then mean something else.
    if written.contains('%') {
        error
    } else {
        error.with_replacement(span.before(), "\"").with_replacement(span.after(), "\"")
    }
}

pub(crate) fn inner_quotes(quotes: &[Span]) -> Diagnostic {
    let message =
        text!("a quote inside a string ends it", "estas aspas encerram a string antes da hora");
    let mut error = Diagnostic::error(codes::UNEXPECTED_TOKEN, quotes[0], message)
        .with_label(write("\\\""))
        .with_related(quotes[1], text!("and here too", "e aqui também"));
    for quote in quotes {
        error = error.with_replacement(quote.before(), "\\");
    }
    error
}
