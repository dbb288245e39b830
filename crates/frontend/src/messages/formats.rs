//! Faults in format strings.

use polyc_diagnostics::{Diagnostic, Span, Text, codes, text};
use polyc_mir::Scalar;

use super::conversions::{Quoted, with_conversion};
use super::types::type_list;
use super::{brief, write};
use crate::Lexicon;
use crate::syntax::Node;

pub(crate) fn not_literal(span: Span) -> Diagnostic {
    let message = text!(
        "a format with values after it must be a string literal",
        "um formato seguido de valores precisa ser uma string literal"
    );
    Diagnostic::error(codes::FORMAT_NOT_LITERAL, span, message)
        .with_label(text!(
            "write the text here, between quotes",
            "escreva o texto aqui, entre aspas"
        ))
        .with_hint(text!(
            "to print a string and other values, give it a `%s` in the format",
            "para imprimir uma string junto com outros valores, use `%s` no formato"
        ))
}

pub(crate) fn not_a_string(value: Quoted<'_>, lexicon: &Lexicon) -> Diagnostic {
    let message = text!(
        "what is printed starts with a format string",
        "o primeiro argumento precisa ser a string de formato"
    );
    Diagnostic::error(codes::FORMAT_NOT_LITERAL, value.span, message)
        .with_label(value.is(lexicon))
        .with_hint(text!(
            "put first a string with one directive for each value, such as `\"%d %d\"`",
            "comece com uma string que tenha um especificador para cada valor, como `\"%d %d\"`"
        ))
}

/// `right` is the directive for the value that is left for it, if there is one.
pub(crate) fn unknown_directive(
    directive: Node<&str>,
    right: Option<String>,
    summary: &Text,
) -> Diagnostic {
    let Node { kind: written, span } = directive;
    let written = brief(written);
    let message = text!(
        "`{written}` is not a format directive",
        "`{written}` não é um especificador de formato"
    );
    let error =
        Diagnostic::error(codes::UNKNOWN_DIRECTIVE, span, message).with_hint(summary.clone());
    match right {
        Some(right) => error.with_label(write(&right)).with_replacement(span, right),
        None => error
            .with_label(text!(
                "for a percent sign, write `%%`",
                "para o sinal de porcentagem, escreva `%%`"
            ))
            .with_replacement(span.before(), "%"),
    }
}

pub(crate) fn missing_argument(
    span: Span,
    directive: &str,
    wanted: usize,
    given: usize,
) -> Diagnostic {
    let message = text!(
        "`{directive}` has no value to print",
        "`{directive}` não tem um valor para imprimir"
    );
    Diagnostic::error(codes::FORMAT_COUNT, span, message)
        .with_label(text!(
            "directives: {wanted}; values: {given}",
            "especificadores: {wanted}; valores: {given}"
        ))
        .with_hint(text!(
            "the values follow the string, with commas between them",
            "os valores vêm depois da string, separados por vírgulas"
        ))
}

pub(crate) fn extra_argument(span: Span, format: Span, letter: Option<char>) -> Diagnostic {
    let message = text!(
        "the format has no directive for this value",
        "o formato não tem um especificador para este valor"
    );
    let letter = letter.unwrap_or('d');
    Diagnostic::error(codes::FORMAT_COUNT, span, message)
        .with_label(text!("it would not be printed", "ele não seria impresso"))
        .with_related(
            format,
            text!(
                "put `%{letter}` where it should appear",
                "ponha `%{letter}` onde ele deve aparecer"
            ),
        )
}

pub(crate) fn quoted_name(span: Span, name: &str) -> Diagnostic {
    let message = text!(
        "between quotes, `{name}` is text and not the variable",
        "entre aspas, `{name}` é um texto, e não a variável"
    );
    Diagnostic::error(codes::FORMAT_TYPE, span, message)
        .with_label(write(name))
        .with_replacement(span, name)
}

pub(crate) fn wrong_type(
    value: Quoted<'_>,
    directive: Node<&str>,
    takes: &[Scalar],
    letter: Option<char>,
    lexicon: &Lexicon,
) -> Diagnostic {
    let written = directive.kind;
    let found = lexicon.type_name(value.ty);
    let float =
        takes.iter().rfind(|&&ty| ty.is_float() && lexicon.types.iter().any(|own| own.1 == ty));
    let takes = type_list(|ty| takes.contains(&ty), lexicon);
    let message =
        text!("`{written}` does not print `{found}`", "`{written}` não imprime `{found}`");
    let error = Diagnostic::error(codes::FORMAT_TYPE, value.span, message)
        .with_label(value.is(lexicon))
        .with_related(directive.span, text!("this takes {takes}", "isto aceita {takes}"; takes));
    // Whoever prints a quotient with `%f` wants its fraction.
    if value.division.is_some()
        && let Some(&float) = float
    {
        return with_conversion(error, value, float.into(), lexicon);
    }
    let Some(right) = letter.map(|letter| format!("%{letter}")) else { return error };
    error
        .with_hint(text!(
            "the directive for `{found}` is `{right}`",
            "o especificador de `{found}` é `{right}`"
        ))
        .with_replacement(directive.span, right)
}
