//! The wording of the diagnostics that only PogLang gives.

use polyc_diagnostics::{Diagnostic, Span, Text, codes, text};
use polyc_frontend::parse::{Expected, SyntaxError};
use polyc_frontend::syntax::Name;
use polyc_frontend::{Habit, TokenClass};
use polyc_mir::{Scalar, Type};

pub(crate) static HABITS: &[Habit] = &[
    Habit {
        spellings: "string str",
        advice: Text::fixed(
            "a string is an array of characters: `char[] name = \"Ana\";`",
            "uma string é um vetor de caracteres: `char[] nome = \"Ana\";`",
        ),
    },
    Habit {
        spellings: ":",
        advice: Text::fixed(
            "a type goes before its name, as in `int n`; a result after `->`; a block between `{` and `}`",
            "o tipo vem antes do nome, como em `int n`; o tipo de retorno, depois de `->`; um bloco, entre `{` e `}`",
        ),
    },
    Habit {
        spellings: "mut",
        advice: Text::fixed("every variable can be changed", "toda variável pode ser alterada"),
    },
];

pub(crate) fn syntax_error(error: &SyntaxError<'_>, mut general: Diagnostic) -> Diagnostic {
    let found = error.token();
    let first = error.before().next();
    let follows_dot = error.before().rev().take(3).any(|token| token.spelling == ".");
    let hint = match (error.expected(), found.spelling, first) {
        _ if general.code != codes::UNEXPECTED_TOKEN => return general,
        (Expected::Token("len" | "(" | ")"), ..) if follows_dot => error.sample("len"),
        (Expected::Closing(..), ",", Some(first)) if first.spelling == "print" => Some(text!(
            "`print` takes one value, and no format: `print(\"n = \"); print(n);`",
            "`print` recebe um só valor, e nenhum formato: `print(\"n = \"); print(n);`"
        )),
        (Expected::Token(";") | Expected::Closing(")", _), "[", _)
            if error.before().rev().nth(1).is_some_and(|token| token.class == TokenClass::Type) =>
        {
            Some(text!(
                "the brackets go after the type: `int[10] v`",
                "os colchetes vêm depois do tipo: `int[10] v`"
            ))
        }
        _ => return general,
    };
    general.hints.clear();
    general.with_hint(hint)
}

pub(crate) fn missing_suffix(span: Span, number: &str, expected: Option<Type>) -> Diagnostic {
    let message =
        text!("a number with a point needs a suffix", "um número com ponto precisa de um sufixo");
    let error = Diagnostic::error(codes::MALFORMED_NUMBER, span, message)
        .with_gist(text!("needs a suffix", "exige um sufixo"))
        .with_label(text!(
            "write `{number}f` for a `float`, or `{number}lf` for a `double`",
            "escreva `{number}f` para um `float`, ou `{number}lf` para um `double`"
        ));
    match expected {
        Some(Type::Scalar(Scalar::F32)) => error.with_replacement(span.after(), "f"),
        Some(Type::Scalar(Scalar::F64)) => error.with_replacement(span.after(), "lf"),
        _ => error,
    }
}

pub(crate) fn wide_string(span: Span, character: char) -> Diagnostic {
    let message =
        text!("`{character}` does not fit in a `char`", "`{character}` não cabe em um `char`");
    Diagnostic::error(codes::BAD_CHARACTER, span, message)
        .with_label(text!(
            "this is a `char[]`, of U+0000 to U+00FF",
            "isto é um `char[]`, de U+0000 a U+00FF"
        ))
        .with_hint(text!(
            "only a string given straight to `print` may hold any text",
            "só uma string passada direto para `print` pode conter qualquer texto"
        ))
}

pub(crate) fn single_equals(span: Span) -> Diagnostic {
    let message =
        text!("in a condition, `=` is read as `==`", "em uma condição, `=` é lido como `==`");
    Diagnostic::warning(codes::SINGLE_EQUALS, span, message)
        .with_label(text!("write `==`", "escreva `==`"))
        .with_replacement(span, "==")
}

pub(crate) fn statement_beside_main(statement: Span, main: Span) -> Diagnostic {
    let message = text!(
        "a file with a `main` cannot have statements outside functions",
        "um arquivo com `main` não pode ter comandos fora de funções"
    );
    Diagnostic::error(codes::STATEMENT_BESIDE_MAIN, statement, message)
        .with_label(text!("move this into a function", "mova isto para dentro de uma função"))
        .with_related(main, text!("the program starts here", "o programa começa aqui"))
        .with_hint(text!(
            "there are no globals: pass a value to the functions that need it",
            "não há variáveis globais: passe o valor para as funções que precisam dele"
        ))
}

pub(crate) fn array_without_length(name: Name<'_>, element: &str) -> Diagnostic {
    let text = name.text;
    let message = text!("the array `{text}` has no length", "o vetor `{text}` não tem tamanho");
    Diagnostic::error(codes::UNKNOWN_ARRAY_SHAPE, name.span, message)
        .with_label(text!(
            "it needs a length or a first value",
            "ele precisa de um tamanho ou de um valor inicial"
        ))
        .with_hint(text!(
            "write `{element}[10] {text};` or `{element}[] {text} = […];`",
            "escreva `{element}[10] {text};` ou `{element}[] {text} = […];`"
        ))
}

pub(crate) fn range_types(start: Span, first: &str, end: Span, last: &str) -> Diagnostic {
    let message = text!(
        "the ends of a range are both `int` or both `uint`",
        "os extremos de um intervalo são ambos `int` ou ambos `uint`"
    );
    Diagnostic::error(codes::TYPE_MISMATCH, start, message)
        .with_label(text!("this is `{first}`", "isto é `{first}`"))
        .with_related(end, text!("this is `{last}`", "isto é `{last}`"))
}
