//! The wording of the diagnostics that only N.O.M.E gives.

use polyc_diagnostics::{Diagnostic, Span, Text, codes, text};
use polyc_frontend::Habit;
use polyc_frontend::parse::{Expected, SyntaxError};

use crate::lower::LONGEST_NAME;

pub(crate) static HABITS: &[Habit] = &[
    Habit {
        spellings: "default",
        advice: Text::fixed(
            "end with a case whose condition always holds: `case (1 == 1):`",
            "termine com um caso cuja condição sempre vale: `case (1 == 1):`",
        ),
    },
    Habit {
        spellings: ",",
        advice: Text::fixed(
            "declare or print one thing in each statement; numbers are whole",
            "declare ou imprima uma coisa em cada comando; os números são inteiros",
        ),
    },
    Habit {
        spellings: "% mod",
        advice: Text::fixed(
            "the remainder of `#a` by `#b` is `#a - #a / #b * #b`",
            "o resto de `#a` por `#b` é `#a - #a / #b * #b`",
        ),
    },
];

pub(crate) fn syntax_error(error: &SyntaxError<'_>, general: Diagnostic) -> Diagnostic {
    let found = error.token();
    if (error.expected(), found.spelling, general.code)
        != (Expected::Statement, "break", codes::UNEXPECTED_TOKEN)
    {
        return general;
    }
    let message = text!(
        "in N.O.M.E `break` can only end a `case`",
        "em N.O.M.E `break` só pode terminar um `case`"
    );
    Diagnostic::error(codes::FOREIGN_HABIT, found.span, message)
        .with_label(text!("it leaves no loop and no `if`", "ele não sai de um laço nem de um `if`"))
        .with_hint(text!(
            "to leave a loop early, make its condition false, for instance with a variable",
            "para sair de um laço mais cedo, torne a condição dele falsa, por exemplo com uma variável"
        ))
}

pub(crate) fn bare_name(name: &str, places: &[Span]) -> Diagnostic {
    let message = text!("the name `{name}` lacks its `#`", "falta o `#` no nome `{name}`");
    let warning = Diagnostic::warning(codes::BARE_NAME, places[0], message)
        .with_label(text!("read as `#{name}`", "lido como `#{name}`"));
    places.iter().fold(warning, |warning, place| warning.with_replacement(place.before(), "#"))
}

pub(crate) fn long_name(span: Span, length: usize) -> Diagnostic {
    let message = text!("this name has {length} characters", "este nome tem {length} caracteres");
    Diagnostic::error(codes::MALFORMED_NAME, span, message).with_label(text!(
        "the most is {LONGEST_NAME}, counting the `#`",
        "o máximo é {LONGEST_NAME}, contando o `#`"
    ))
}

pub(crate) fn float(span: Span) -> Diagnostic {
    let message = text!(
        "N.O.M.E has no numbers with a fraction",
        "N.O.M.E não tem números com parte fracionária"
    );
    Diagnostic::error(codes::FOREIGN_HABIT, span, message)
        .with_label(text!("use an `int`", "use um `int`"))
        .with_hint(text!(
            "count in a smaller unit, such as cents",
            "conte em uma unidade menor, como centavos"
        ))
}

pub(crate) fn string(span: Span) -> Diagnostic {
    let message = text!("N.O.M.E has no string values", "N.O.M.E não tem valores do tipo string");
    Diagnostic::error(codes::FOREIGN_HABIT, span, message)
        .with_label(text!(
            "a string stands only alone in a `printf`",
            "uma string só aparece sozinha em um `printf`"
        ))
        .with_hint(text!(
            "a `char` goes between single quotes: `'a'`",
            "um `char` fica entre aspas simples: `'a'`"
        ))
}

pub(crate) fn empty_switch(span: Span) -> Diagnostic {
    let message = text!(
        "a `switch` needs at least one `case`",
        "um `switch` precisa de pelo menos um `case`"
    );
    Diagnostic::error(codes::UNEXPECTED_TOKEN, span, message)
        .with_label(text!("there is none here", "não há nenhum aqui"))
}

pub(crate) fn computed_label(span: Span, ty: &str) -> Diagnostic {
    let message = text!(
        "a label is a literal, a variable or a `bool` condition",
        "um rótulo é um literal, uma variável ou uma condição `bool`"
    );
    Diagnostic::error(codes::CONDITION_TYPE, span, message)
        .with_label(text!("this computes an `{ty}`", "isto calcula um `{ty}`"))
        .with_hint(text!(
            "compare it yourself: `case (#n == 1 + 2):`",
            "faça a comparação: `case (#n == 1 + 2):`"
        ))
}
