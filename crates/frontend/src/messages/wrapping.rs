//! What is around a program and is no part of it.

use polyc_diagnostics::{Diagnostic, Span, codes, text};

use crate::Lexicon;

/// `is_all` says whether deleting the `fences` leaves just the program.
pub(crate) fn fence(fences: &[Span], is_all: bool) -> Diagnostic {
    let message = text!(
        "this is a Markdown fence, not part of the program",
        "isto é uma marca de bloco de código (Markdown), e não faz parte do programa"
    );
    let mut error = Diagnostic::error(codes::MARKDOWN_FENCE, fences[0], message)
        .with_label(text!("delete this line", "apague esta linha"));
    if let Some(&closing) = fences.get(1) {
        error = error.with_related(closing, text!("and this one", "e esta"));
    }
    if !is_all {
        return error.with_hint(text!(
            "keep only the program, with no text before or after it",
            "deixe só o programa, sem texto antes nem depois dele"
        ));
    }
    deleting(error, fences)
}

pub(crate) fn line_numbers(numbers: &[Span]) -> Diagnostic {
    let message = text!(
        "the lines start with a listing's line numbers",
        "as linhas começam com os números de linha de uma listagem"
    );
    let error = Diagnostic::error(codes::LINE_NUMBERS, numbers[0], message)
        .with_label(text!("delete the number on every line", "apague o número de todas as linhas"));
    deleting(error, numbers)
}

/// `all` is each of HTML's escapes in the text, with the sign that it stands for.
pub(crate) fn entities(span: Span, written: &str, sign: &str, all: &[(Span, &str)]) -> Diagnostic {
    let message = text!(
        "`{written}` is how HTML writes `{sign}`",
        "`{written}` é como o HTML escreve `{sign}`"
    );
    let mut error = Diagnostic::error(codes::STRAY_CHARACTER, span, message)
        .with_label(super::write(sign))
        .with_hint(text!(
            "copy the program from the page as the browser shows it, not from its source",
            "copie o programa da página como o navegador a mostra, não do código-fonte dela"
        ));
    for &(span, sign) in all {
        error = error.with_replacement(span, sign);
    }
    error
}

/// `first_line` is of a program in the language called `name`.
pub(crate) fn other_language(first_line: Span, name: &str, lexicon: &Lexicon) -> Diagnostic {
    let title = lexicon.title;
    let message = text!(
        "this program is in {name}, not in {title}",
        "este programa está em {name}, e não em {title}"
    );
    let shape = lexicon.roles.program.map(|sample| {
        text!(
            "a program in {title} has this shape: `{sample}`",
            "um programa em {title} tem esta forma: `{sample}`"
        )
    });
    Diagnostic::error(codes::FOREIGN_HABIT, first_line, message)
        .with_label(text!("write it again in {title}", "reescreva-o em {title}"))
        .with_hint(shape)
}

/// Where a number alone is a statement, such a listing compiles.
pub(crate) fn valid_line_numbers(numbers: &[Span]) -> Diagnostic {
    let Diagnostic { message, label, .. } = line_numbers(numbers);
    let mut advice = Diagnostic::advice(codes::DROPPED_VALUE, numbers[0], message);
    advice.label = label;
    deleting(advice, numbers)
}

fn deleting(mut diagnostic: Diagnostic, spans: &[Span]) -> Diagnostic {
    for &span in spans {
        diagnostic = diagnostic.with_replacement(span, "");
    }
    diagnostic
}
