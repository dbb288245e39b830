//! The wording of the diagnostics that only CGVLang gives.

use polyc_diagnostics::wording::quoted;
use polyc_diagnostics::{Diagnostic, Span, Text, codes, text};
use polyc_frontend::Habit;

pub(crate) static HABITS: &[Habit] = &[
    Habit {
        spellings: "!= <> !==",
        advice: Text::fixed(
            "for `a != b`, write `!(a == b)`",
            "para `a != b`, escreva `!(a == b)`",
        ),
    },
    Habit {
        spellings: "true false verdadeiro falso bool boolean logico",
        advice: Text::fixed(
            "use an `int`: 0 is false, and any other value is true",
            "use um `int`: 0 é falso, e qualquer outro valor é verdadeiro",
        ),
    },
    Habit {
        spellings: "elif elseif",
        advice: Text::fixed(
            "put a `doif` inside the block: `maybe_not { doif(…) { … } }`",
            "ponha um `doif` dentro do bloco: `maybe_not { doif(…) { … } }`",
        ),
    },
    Habit {
        spellings: "xor",
        advice: Text::fixed(
            "for `a xor b`, write `!(!a == !b)`",
            "para `a xor b`, escreva `!(!a == !b)`",
        ),
    },
];

pub(crate) fn string(span: Span, text: &str) -> Diagnostic {
    let error = Diagnostic::error(
        codes::FOREIGN_HABIT,
        span,
        text!("CGVLang has no strings", "CGVLang não tem strings"),
    )
    .with_gist(text!("no strings", "sem strings"))
    .with_label(text!(
        "use single quotes, for one character",
        "use aspas simples, para um caractere"
    ))
    .with_hint(text!(
        "print a word one character at a time: `put('o') put('i')`",
        "imprima uma palavra um caractere de cada vez: `put('o') put('i')`"
    ));
    match text.chars().count() {
        1 => error.with_replacement(span, quoted(text, '\'')),
        _ => error,
    }
}

pub(crate) fn real_bound(span: Span) -> Diagnostic {
    let message = text!(
        "`do_it_again_until` counts in whole numbers",
        "`do_it_again_until` só conta com números inteiros"
    );
    Diagnostic::error(codes::TYPE_MISMATCH, span, message)
        .with_label(text!("this is `real`", "isto é `real`"))
        .with_hint(text!(
            "to count in fractions, use `do_it_again`",
            "para um contador real, use `do_it_again`"
        ))
}

pub(crate) fn narrowing(span: Span, written: &str, from: &str, to: &str) -> Diagnostic {
    let (message, label) = match from {
        "real" => (
            text!(
                "storing a `real` in `{to}` may lose precision",
                "guardar um `real` em `{to}` pode causar perda de precisão"
            ),
            text!("the fraction is dropped", "a parte fracionária é descartada"),
        ),
        _ => (
            text!(
                "storing an `{from}` in `{to}` may change its value",
                "guardar um `{from}` em `{to}` pode mudar o seu valor"
            ),
            text!("only the remainder by 256 is kept", "só o resto da divisão por 256 é mantido"),
        ),
    };
    let warning = Diagnostic::warning(codes::NARROWING, span, message).with_label(label);
    match written.parse::<u8>() {
        Ok(_) => warning
            .with_hint(text!(
                "the `byte` is written `{written}b`",
                "o `byte` se escreve `{written}b`"
            ))
            .with_replacement(span.after(), "b"),
        Err(_) => warning,
    }
}

pub(crate) fn put_number(span: Span, ty: &str) -> Diagnostic {
    let message = text!("`put` is meant for a `byte`", "`put` foi feito para um `byte`");
    Diagnostic::warning(codes::PUT_NUMBER, span, message)
        .with_label(text!("this `{ty}` is printed in digits", "este `{ty}` é impresso em dígitos"))
        .with_hint(text!(
            "for a character, write `put('A')` or `put(65b)`",
            "para um caractere, escreva `put('A')` ou `put(65b)`"
        ))
}
