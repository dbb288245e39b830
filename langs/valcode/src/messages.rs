//! The wording of the diagnostics that only Valcode gives.

use polyc_diagnostics::{Diagnostic, Span, Text, codes, text};
use polyc_frontend::parse::{Expected, SyntaxError};
use polyc_frontend::syntax::{Name, Node, Prefix};
use polyc_frontend::{Habit, TokenClass};

pub(crate) static HABITS: &[Habit] = &[Habit {
    spellings: ".",
    advice: Text::fixed(
        "there are no methods, and no length operator: keep an array's count in a variable",
        "não há métodos, nem operador de tamanho: guarde a quantidade de elementos em uma variável",
    ),
}];

pub(crate) const DIRECTIVES: Text = Text::fixed(
    "the directives are `%d`, `%5d`, `%f`, `%.4f`, `%c`, `%s` and `%b`",
    "os especificadores são `%d`, `%5d`, `%f`, `%.4f`, `%c`, `%s` e `%b`",
);

pub(crate) fn syntax_error(error: &SyntaxError<'_>, mut general: Diagnostic) -> Diagnostic {
    let found = error.token();
    let first = error.before().next();
    let hint = match (error.expected(), found.class, first) {
        _ if general.code != codes::UNEXPECTED_TOKEN => return general,
        (Expected::Statement, TokenClass::Type, _) => {
            return type_first(found.span, found.spelling).with_hint(error.sample("var"));
        }
        (Expected::Token(":"), _, Some(first))
            if (first.spelling, found.spelling) == ("function", "{") =>
        {
            Some(text!(
                "a function states its result type, which is `: void` if it returns nothing",
                "uma função declara o tipo de retorno, que é `: void` se ela não retorna nada"
            ))
        }
        (Expected::Token("]"), TokenClass::Number | TokenClass::Name, _) => {
            return sized_array(found.span);
        }
        (Expected::Token(":"), ..) if found.spelling == "[" => return sized_array(found.span),
        (Expected::Token("="), TokenClass::Name, Some(first))
            if first.class == TokenClass::Name && !found.starts_line =>
        {
            error.sample("var")
        }
        _ => return general,
    };
    general.hints.clear();
    general.with_hint(hint)
}

fn sized_array(span: Span) -> Diagnostic {
    let message = text!("an array in Valcode has no size", "um vetor em Valcode não tem tamanho");
    Diagnostic::error(codes::FOREIGN_HABIT, span, message)
        .with_gist(text!("no declared length", "sem tamanho declarado"))
        .with_label(text!("declare it as in `var v: int[];`", "declare-o como em `var v: int[];`"))
        .with_hint(text!(
            "it starts empty, and grows when an element is stored: `v[4] = 1;`",
            "ele começa vazio, e cresce quando um elemento é guardado: `v[4] = 1;`"
        ))
}

fn type_first(span: Span, word: &str) -> Diagnostic {
    let message = text!(
        "a declaration in Valcode starts with `var`",
        "uma declaração em Valcode começa com `var`"
    );
    Diagnostic::error(codes::FOREIGN_HABIT, span, message)
        .with_label(text!("`{word}` comes after the name", "`{word}` vem depois do nome"))
}

pub(crate) fn sign(sign: Node<Prefix>) -> Diagnostic {
    let (symbol, word) = if sign.kind == Prefix::Negate { ("-", "ung") } else { ("+", "ups") };
    let message = text!(
        "in Valcode `{symbol}` goes only between two values",
        "em Valcode `{symbol}` só vai entre dois valores"
    );
    Diagnostic::error(codes::FOREIGN_HABIT, sign.span, message)
        .with_gist(text!("needs `{word}`", "exige `{word}`"))
        .with_label(text!("before a value, write `{word}`", "antes de um valor, escreva `{word}`"))
        .with_hint(text!("`{symbol}x` is `{word} x`", "`{symbol}x` é `{word} x`"))
        .with_replacement(sign.span, format!("{word} "))
}

pub(crate) fn call_before_definition(name: Name<'_>, definition: Span) -> Diagnostic {
    let text = name.text;
    let message = text!(
        "`{text}` is called before it is defined",
        "`{text}` é chamada antes de ser definida"
    );
    Diagnostic::error(codes::CALL_BEFORE_DEFINITION, name.span, message)
        .with_label(text!("called here", "chamada aqui"))
        .with_related(definition, text!("defined only here", "definida só aqui"))
        .with_hint(text!(
            "a function can call only itself and those above it: move `{text}` up",
            "uma função só pode chamar a si mesma e as que estão acima: mova `{text}` para cima"
        ))
}

pub(crate) fn negative_step(step: Span) -> Diagnostic {
    let message = text!("`for` cannot count down", "`for` não faz contagem regressiva");
    Diagnostic::warning(codes::NEGATIVE_STEP, step, message)
        .with_label(text!("this step is negative", "este passo é negativo"))
        .with_hint(text!(
            "the loop runs while the counter is less than the stop value; count down with `while`",
            "o laço se repete enquanto o contador é menor que o limite; para uma contagem regressiva, use `while`"
        ))
}
