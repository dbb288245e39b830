//! Where a valid PogLang program is almost surely wrong.

use polyc_diagnostics::{Diagnostic, codes, text};

use crate::ast::Function;

/// What a first function is often called.
const ENTRY_NAMES: [&str; 8] =
    ["main", "mian", "man", "init", "start", "principal", "inicio", "programa"];

/// For a file with no `main` and no statement outside its `functions`.
pub(crate) fn nothing_runs<'a>(
    mut functions: impl DoubleEndedIterator<Item = &'a Function<'a>> + Clone,
) -> Option<Diagnostic> {
    let is_meant = |function: &&Function<'_>| {
        function.parameters.is_empty()
            && ENTRY_NAMES.iter().any(|name| name.eq_ignore_ascii_case(function.name.text))
    };
    let meant = functions.clone().find(is_meant);
    let name = meant.or(functions.next_back())?.name;
    let message =
        text!("nothing runs: there is no `main`", "nada é executado: falta a função `main`");
    let advice = Diagnostic::advice(codes::DOES_NOTHING, name.span, message);
    if meant.is_some() {
        let label = text!("call it `main`, in lower case", "dê a ela o nome `main`, em minúsculas");
        return Some(advice.with_label(label).with_replacement(name.span, "main"));
    }
    let hint = text!(
        "a program starts at `fn main() {{ … }}`, or else at the statements outside functions",
        "um programa começa em `fn main() {{ … }}`, ou então nos comandos fora de funções"
    );
    Some(advice.with_label(text!("this is never called", "isto nunca é chamado")).with_hint(hint))
}
