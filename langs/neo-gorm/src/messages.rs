//! The wording of the diagnostics that only neo-gorm gives.

use polyc_diagnostics::{Diagnostic, Span, Text, codes, text};
use polyc_frontend::parse::SyntaxError;
use polyc_frontend::{Habit, TokenClass};
use polyc_mir::Scalar;

pub(crate) static HABITS: &[Habit] = &[
    Habit {
        spellings: "void",
        advice: Text::fixed(
            "a function with no result has no type: `fn greet() { … }`",
            "uma função que não retorna valor não leva tipo: `fn saudar() { … }`",
        ),
    },
    Habit {
        spellings: ".",
        advice: Text::fixed(
            "there are no methods; the length of an array `v` is `v^`",
            "não há métodos; o tamanho de um vetor `v` é `v^`",
        ),
    },
];

pub(crate) const DIRECTIVES: Text = Text::fixed(
    "the directives are `%d`, `%f`, `%c` and `%s`, with `-`, `0` and a width as in `%-5d`, and decimals as in `%.2f`",
    "os especificadores são `%d`, `%f`, `%c` e `%s`, com `-`, `0` e largura como em `%-5d`, e casas decimais como em `%.2f`",
);

pub(crate) fn syntax_error(error: &SyntaxError<'_>, mut general: Diagnostic) -> Diagnostic {
    let follows_caret = error.before().next_back().is_some_and(|last| last.spelling == "^");
    if follows_caret
        && error.token().class == TokenClass::Number
        && general.code == codes::UNEXPECTED_TOKEN
    {
        general.hints = vec![text!(
            "`^` gives an array's length; for a power, multiply: `x * x`",
            "`^` dá o tamanho de um vetor; para uma potência, multiplique: `x * x`"
        )];
    }
    let follows_type =
        error.before().next_back().is_some_and(|last| last.class == TokenClass::Type);
    if follows_type && error.token().spelling == "[" {
        general.hints = vec![text!(
            "the brackets go after the name: `i32 v[10]`",
            "os colchetes vêm depois do nome: `i32 v[10]`"
        )];
    }
    general
}

pub(crate) fn late_declaration(declaration: Span, first_statement: Span) -> Diagnostic {
    let message = text!(
        "this declaration comes after a statement",
        "esta declaração vem depois de um comando"
    );
    Diagnostic::warning(codes::LATE_DECLARATION, declaration, message)
        .with_label(text!("move it to the start of the block", "mova-a para o início do bloco"))
        .with_related(
            first_statement,
            text!("the block's first statement", "o primeiro comando do bloco"),
        )
}

pub(crate) fn counter_type(span: Span, ty: &str) -> Diagnostic {
    let message = text!(
        "a `for` counts in an integer, not in `{ty}`",
        "o contador de um `for` é inteiro, e não `{ty}`"
    );
    Diagnostic::error(codes::TYPE_MISMATCH, span, message)
        .with_label(text!("use `i32`, `u32`, `i64` or `u64`", "use `i32`, `u32`, `i64` ou `u64`"))
}

/// neo-gorm's names for types are the MIR's.
pub(crate) fn bad_cast(span: Span, from: Scalar, to: Scalar) -> Diagnostic {
    let message =
        text!("`as` cannot convert `{from}` to `{to}`", "`as` não converte `{from}` em `{to}`");
    let label = match (from, to) {
        (Scalar::Str, _) => {
            text!(
                "text never becomes another type",
                "uma string não pode ser convertida em outro tipo"
            )
        }
        (_, Scalar::Bool) => {
            text!("compare instead, as in `n != 0`", "use uma comparação, como em `n != 0`")
        }
        _ => text!(
            "go through an integer: `x as i32 as {to}`",
            "converta antes para inteiro: `x as i32 as {to}`"
        ),
    };
    Diagnostic::error(codes::BAD_CAST, span, message).with_label(label)
}
