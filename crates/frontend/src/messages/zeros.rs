//! Advice on variables that still hold their first zero.

use polyc_diagnostics::{Diagnostic, Span, codes, text};

use super::{brief, listing};

/// `one` is the edit that starts the variable at 1.
pub(crate) fn product_from_zero(
    name: &str,
    start: Span,
    product: Span,
    one: Option<(Span, String)>,
) -> Diagnostic {
    let name = brief(name);
    let message = text!(
        "`{name}` starts at 0 and is only multiplied, so it stays 0",
        "`{name}` começa em 0 e só é multiplicada, então fica sempre em 0"
    );
    let advice = Diagnostic::advice(codes::PRODUCT_FROM_ZERO, start, message)
        .with_label(text!("a product starts at 1", "um produto deve começar em 1"))
        .with_related(product, text!("0 times anything is 0", "0 vezes qualquer número é 0"));
    match one {
        Some((span, code)) => advice.with_replacement(span, code),
        None => advice,
    }
}

/// `given` is the statement that reads, or assigns, the last of the `operands`.
pub(crate) fn computed_early(
    name: &str,
    place: Span,
    operands: &[&str],
    given: Span,
    is_read: bool,
) -> Diagnostic {
    let name = brief(name);
    let names = listing(operands.iter().take(4).map(|name| brief(name)), "and", "e");
    let event = match (operands.len(), is_read) {
        (1, true) => text!("{names} is read", "da leitura de {names}"; names),
        (_, true) => text!("{names} are read", "da leitura de {names}"; names),
        (1, false) => text!("{names} has a value", "de {names} ter valor"; names),
        (_, false) => text!("{names} have values", "de {names} terem valor"; names),
    };
    let message =
        text!("`{name}` is computed before {event}", "`{name}` é calculada antes {event}"; event);
    Diagnostic::advice(codes::COMPUTED_TOO_EARLY, place, message)
        .with_label(text!("this computes with 0", "aqui a conta é feita com 0"))
        .with_related(given, text!("compute it after this", "faça a conta depois deste comando"))
        .with_hint(text!(
            "a variable holds a value, not a formula: `{name}` does not change with {names}",
            "uma variável guarda um valor, e não uma fórmula: `{name}` não muda junto com {names}"; names
        ))
}

/// `never_runs` says that the variable is the end of a loop, which is then skipped.
pub(crate) fn never_given(name: &str, place: Span, declared: Span, never_runs: bool) -> Diagnostic {
    let name = brief(name);
    let message =
        text!("`{name}` is never read or assigned", "`{name}` nunca é lida nem recebe valor");
    let label = if never_runs {
        text!("it is 0, so the loop never runs", "ela vale 0, então o laço nunca é executado")
    } else {
        text!("it is still 0 here", "aqui ela ainda vale 0")
    };
    Diagnostic::advice(codes::NEVER_GIVEN_A_VALUE, place, message)
        .with_label(label)
        .with_related(declared, text!("declared here, with no value", "declarada aqui, sem valor"))
}
