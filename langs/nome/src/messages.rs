//! The wording of the diagnostics that only N.O.M.E gives.

use polyc_diagnostics::wording::quoted;
use polyc_diagnostics::{Diagnostic, Span, Text, codes, text};
use polyc_frontend::parse::{Expected, SyntaxError};
use polyc_frontend::{Habit, TokenClass};

use crate::lower::MAX_NAME_LENGTH;

pub(crate) static HABITS: &[Habit] = &[
    Habit {
        spellings: "default",
        advice: Text::fixed(
            "end with a case whose condition always holds: `case (1 == 1):`",
            "termine com um caso cuja condição é sempre verdadeira: `case (1 == 1):`",
        ),
    },
    Habit {
        spellings: ",",
        advice: Text::fixed(
            "declare or print one thing in each statement; numbers are whole",
            "cada comando declara uma só variável ou imprime um só valor; os números são inteiros",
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

pub(crate) fn syntax_error(error: &SyntaxError<'_>, mut general: Diagnostic) -> Diagnostic {
    let found = error.token();
    let first = error.before().next().map_or("", |first| first.spelling);
    let hint = match (error.expected(), found.spelling, first) {
        (Expected::OwnSign, ",", "for") => return commas_in_for(error),
        (Expected::OwnSign, ",", "printf") => return several_values(error),
        _ if general.code != codes::UNEXPECTED_TOKEN => return general,
        (Expected::Statement, "break", _) => return misplaced_break(found.span),
        (Expected::Token("case"), ..) => text!(
            "everything in a `switch` is in a `case`, as in `switch (#n) {{ case 1: … break; }}`",
            "tudo em um `switch` fica em um `case`, como em `switch (#n) {{ case 1: … break; }}`"
        ),
        (Expected::Closing(..), _, "switch") => text!(
            "a `switch` tests one variable, as in `switch (#n) {{ case 1: … break; }}`",
            "um `switch` testa uma única variável, como em `switch (#n) {{ case 1: … break; }}`"
        ),
        _ => return general,
    };
    general.hints = vec![hint];
    general
}

fn commas_in_for(error: &SyntaxError<'_>) -> Diagnostic {
    let message = text!(
        "the parts of a `for` are separated by `;`",
        "as partes de um `for` são separadas por `;`"
    );
    let header = error
        .before()
        .chain([error.token()])
        .chain(error.after())
        .take_while(|token| token.spelling != "{");
    let separators: Vec<_> = header.filter(|token| matches!(token.spelling, "," | ";")).collect();
    let fault = Diagnostic::error(codes::FOREIGN_HABIT, error.token().span, message)
        .with_gist(text!("only C's `for`", "`for` de C"))
        .with_hint(error.sample("for"));
    if separators.len() != 2 {
        return fault.with_label(text!(
            "there are three parts, with one thing in each",
            "são três partes: inicialização, condição e passo"
        ));
    }
    let mut fault = fault.with_label(text!("write `;`", "escreva `;`"));
    for comma in separators.iter().filter(|token| token.spelling == ",") {
        fault = fault.with_replacement(comma.span, ";");
    }
    fault
}

/// `printf("%d", #s)`, or any other `printf` with a comma.
fn several_values(error: &SyntaxError<'_>) -> Diagnostic {
    let comma = error.token().span;
    let format = error.before().last().map_or(Span::default(), |last| last.span);
    let value = error
        .after()
        .next()
        .filter(|value| value.class == TokenClass::Name)
        .map(|value| value.span);
    let name = value.map_or("#n", |value| error.text(value));
    if !error.text(format).contains('%') {
        let message = text!("`printf` prints one thing", "`printf` imprime um único valor");
        return Diagnostic::error(codes::FOREIGN_HABIT, comma, message)
            .with_label(text!("give each its own `printf`", "use um `printf` para cada valor"))
            .with_hint(error.sample("printf"));
    }
    let message = text!("N.O.M.E has no formats", "N.O.M.E não tem formatos");
    Diagnostic::error(codes::FOREIGN_HABIT, format, message)
        .with_gist(text!("no formats", "sem formatos"))
        .with_label(text!(
            "print the value by itself: `printf({name});`",
            "imprima o valor sozinho: `printf({name});`"
        ))
}

fn misplaced_break(span: Span) -> Diagnostic {
    let message = text!(
        "in N.O.M.E `break` can only end a `case`",
        "em N.O.M.E `break` só pode encerrar um `case`"
    );
    Diagnostic::error(codes::FOREIGN_HABIT, span, message)
        .with_label(text!("it leaves no loop and no `if`", "ele não sai de um laço nem de um `if`"))
        .with_hint(text!(
            "to leave a loop early, make its condition false, for instance with a variable",
            "para sair de um laço mais cedo, torne a condição dele falsa, por exemplo com uma variável"
        ))
}

pub(crate) fn bare_name(name: &str, places: &[Span]) -> Diagnostic {
    let message = text!("the name `{name}` lacks its `#`", "falta o `#` no nome `{name}`");
    let mut warning = Diagnostic::warning(codes::BARE_NAME, places[0], message)
        .with_label(text!("read as `#{name}`", "lido como `#{name}`"));
    for place in places {
        warning = warning.with_replacement(place.before(), "#");
    }
    warning
}

pub(crate) fn long_name(span: Span, length: usize) -> Diagnostic {
    let message = text!("this name has {length} characters", "este nome tem {length} caracteres");
    let gist = text!("at most {MAX_NAME_LENGTH} characters", "até {MAX_NAME_LENGTH} caracteres");
    Diagnostic::error(codes::MALFORMED_NAME, span, message).with_gist(gist).with_label(text!(
        "the most is {MAX_NAME_LENGTH}, counting the `#`",
        "o máximo é {MAX_NAME_LENGTH}, contando o `#`"
    ))
}

pub(crate) fn float(span: Span) -> Diagnostic {
    let message = text!(
        "N.O.M.E has no numbers with a fraction",
        "N.O.M.E não tem números com parte fracionária"
    );
    Diagnostic::error(codes::FOREIGN_HABIT, span, message)
        .with_gist(text!("no floats", "sem números reais"))
        .with_label(text!("use an `int`", "use um `int`"))
        .with_hint(text!(
            "count in a smaller unit, such as cents",
            "conte em uma unidade menor, como centavos"
        ))
}

pub(crate) fn string(span: Span, text: &str) -> Diagnostic {
    let message = text!("N.O.M.E has no string values", "N.O.M.E não tem valores do tipo string");
    let error = Diagnostic::error(codes::FOREIGN_HABIT, span, message)
        .with_gist(text!("no string values", "sem valores string"))
        .with_label(text!(
            "a string stands only alone in a `printf`",
            "uma string só aparece sozinha em um `printf`"
        ))
        .with_hint(text!(
            "a `char` goes between single quotes: `'a'`",
            "um `char` fica entre aspas simples: `'a'`"
        ));
    match text.chars().count() {
        1 => error.with_replacement(span, quoted(text, '\'')),
        _ => error,
    }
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
