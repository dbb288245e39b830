//! Faults in the bounds that an array is declared with.

use polyc_diagnostics::{Diagnostic, Span, codes, text};

pub(crate) fn not_constant(span: Span) -> Diagnostic {
    let message = text!(
        "an array's bounds must be constants",
        "os limites de um vetor precisam ser constantes"
    );
    Diagnostic::error(codes::ARRAY_LENGTH, span, message).with_label(text!(
        "write a number that is large enough",
        "escreva um número grande o bastante"
    ))
}

pub(crate) fn reversed(span: Span) -> Diagnostic {
    let message = text!("this array has no elements", "este vetor não tem elementos");
    Diagnostic::error(codes::ARRAY_LENGTH, span, message)
        .with_label(text!("the smaller index comes first", "o menor índice vem primeiro"))
}

pub(crate) fn too_many(span: Span) -> Diagnostic {
    let message = text!("this array has too many elements", "este vetor tem elementos demais");
    let most = i32::MAX;
    Diagnostic::error(codes::ARRAY_LENGTH, span, message)
        .with_label(text!("the most is {most}", "o máximo é {most}"))
}

/// It has the code of the run-time error that it foresees.
pub(crate) fn outside(span: Span, name: &str, index: i128, [first, last]: [i128; 2]) -> Diagnostic {
    let message = text!("`{name}` has no index {index}", "`{name}` não tem o índice {index}");
    Diagnostic::advice(codes::INDEX_OUT_OF_RANGE, span, message).with_label(text!(
        "its indices go from {first} to {last}",
        "os índices vão de {first} a {last}"
    ))
}
