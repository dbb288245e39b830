//! Faults in declarations and their use.

use polyc_diagnostics::{Diagnostic, Span, Text, codes, text};

use super::{brief, did_you_mean, write};
use crate::dialect::listed;
use crate::suggest::Guess;
use crate::syntax::Name;
use crate::{Lexicon, Role};

pub(super) const DECLARED_HERE: Text = Text::fixed("declared here", "declarada aqui");
pub(super) const DEFINED_HERE: Text = Text::fixed("defined here", "definida aqui");

fn no_variable(name: Name<'_>) -> Diagnostic {
    let text = brief(name.text);
    let message =
        text!("there is no variable `{text}` here", "a variável `{text}` não existe aqui");
    Diagnostic::error(codes::UNKNOWN_VARIABLE, name.span, message)
}

fn suggesting(error: Diagnostic, guess: Guess<'_>, place: Text) -> Diagnostic {
    let span = error.span;
    match guess {
        Guess::Sure(name) => {
            suggesting(error, Guess::Likely(name), place).with_replacement(span, name.text)
        }
        Guess::Likely(name) => {
            error.with_label(did_you_mean(name.text)).with_related(name.span, place)
        }
        Guess::Sibling(Name { text: other, span }) => {
            error.with_related(span, place).with_label(text!(
                "it needs a declaration of its own, as `{other}` has",
                "falta declará-la, como foi feito com `{other}`"
            ))
        }
    }
}

pub(crate) fn unknown_variable(
    name: Name<'_>,
    similar: Option<Guess<'_>>,
    is_printed: bool,
    lexicon: &Lexicon,
) -> Diagnostic {
    if let Some(similar) = similar {
        return suggesting(no_variable(name), similar, DECLARED_HERE);
    }
    let declare = lexicon.declaration_sample().map(|sample| {
        text!(
            "declare it before it is used, as in `{sample}`",
            "declare-a antes de usar, como em `{sample}`"
        )
    });
    let quote = is_printed.then(|| {
        text!(
            "if it is text, put it between double quotes",
            "se for um texto, ponha-o entre aspas duplas"
        )
    });
    no_variable(name)
        .with_label(text!("not declared", "não declarada"))
        .with_hint(declare)
        .with_hint(quote)
}

/// Improves on `unknown` now that a declaration of the very name has been found.
pub(crate) fn variable_out_of_scope(
    name: Name<'_>,
    declared: Span,
    unknown: &Diagnostic,
) -> Diagnostic {
    let error = no_variable(name).with_label(text!("not visible here", "não é visível aqui"));
    // Only the error for a function used as a variable has both a related place and a hint.
    let is_function = !unknown.related.is_empty() && !unknown.hints.is_empty();
    // A likely typo is a better guess than a variable of this name in an earlier function.
    let has_later_guess =
        declared < name.span && unknown.related.iter().any(|similar| similar.span > declared);
    if is_function || has_later_guess {
        return unknown.clone();
    }
    if declared.start > name.span.start {
        error
            .with_related(declared, text!("it is declared only here", "ela só é declarada aqui"))
            .with_hint(text!(
                "a variable exists from its declaration on: declare it first",
                "uma variável existe a partir da sua declaração: declare-a antes"
            ))
    } else {
        error.with_related(declared, DECLARED_HERE).with_hint(text!(
            "a variable exists only in its own block, and no other function sees it",
            "uma variável só existe no seu próprio bloco, e nenhuma outra função a enxerga"
        ))
    }
}

pub(crate) fn own_initialiser(name: Name<'_>, declared: Span) -> Diagnostic {
    let text = brief(name.text);
    let message = text!(
        "`{text}` is used in its own declaration",
        "`{text}` é usada na sua própria declaração"
    );
    Diagnostic::error(codes::UNKNOWN_VARIABLE, name.span, message)
        .with_label(text!("it has no value yet", "ela ainda não tem valor"))
        .with_related(declared, text!("it is being declared here", "ela está sendo declarada aqui"))
        .with_hint(text!(
            "declare it once with a first value, such as 0, and change it in a later statement",
            "declare-a uma vez com um valor inicial, como 0, e mude-a em um comando posterior"
        ))
}

pub(crate) fn function_as_variable(name: Name<'_>, defined: Span) -> Diagnostic {
    let text = name.text;
    no_variable(name)
        .with_label(text!("this is a function", "isto é uma função"))
        .with_related(defined, DEFINED_HERE)
        .with_hint(text!("to call it, write `{text}(…)`", "para chamá-la, escreva `{text}(…)`"))
}

fn no_function(name: Name<'_>) -> Diagnostic {
    let text = brief(name.text);
    let message = text!("there is no function `{text}`", "a função `{text}` não existe");
    Diagnostic::error(codes::UNKNOWN_FUNCTION, name.span, message)
}

pub(crate) fn unknown_function(
    name: Name<'_>,
    similar: Option<Guess<'_>>,
    lexicon: &Lexicon,
) -> Diagnostic {
    if let Some(similar) = similar {
        return suggesting(no_function(name), similar, DEFINED_HERE);
    }
    let title = lexicon.title;
    let hint = match lexicon.roles.length {
        _ if !listed("len length size sizeof tamanho", name.text) => text!(
            "{title} has no library: a program defines every function that it calls",
            "{title} não tem biblioteca: o programa define todas as funções que chama"
        ),
        Some(length) => text!(
            "the length of an array `v` is `{length}`",
            "o tamanho de um vetor `v` é `{length}`"
        ),
        None => text!(
            "{title} has no length operator: keep the count in a variable",
            "{title} não tem operador de tamanho: guarde a quantidade de elementos em uma variável"
        ),
    };
    no_function(name).with_label(text!("not defined", "não definida")).with_hint(hint)
}

pub(crate) fn variable_as_function(name: Name<'_>, declared: Span) -> Diagnostic {
    let text = name.text;
    no_function(name)
        .with_label(text!("this is a variable", "isto é uma variável"))
        .with_related(declared, DECLARED_HERE)
        .with_hint(text!(
            "an element is `{text}[i]`, and a product is `{text} * (…)`",
            "um elemento é `{text}[i]`, e uma multiplicação é `{text} * (…)`"
        ))
}

pub(crate) fn duplicate_variable(name: Name<'_>, first: Span, lexicon: &Lexicon) -> Diagnostic {
    let text = brief(name.text);
    let assign = lexicon.word(Role::Assign).unwrap_or("=");
    let message = text!(
        "`{text}` is already declared in this block",
        "`{text}` já foi declarada neste bloco"
    );
    Diagnostic::error(codes::DUPLICATE_NAME, name.span, message)
        .with_label(text!("declared again here", "declarada de novo aqui"))
        .with_related(first, text!("first declared here", "a primeira declaração está aqui"))
        .with_hint(text!(
            "to change its value, write just `{text} {assign} …`; for a new variable, choose another name",
            "para mudar o valor, escreva só `{text} {assign} …`; para uma nova variável, escolha outro nome"
        ))
}

pub(crate) fn duplicate_function(name: Name<'_>, first: Span) -> Diagnostic {
    let text = brief(name.text);
    let message = text!("there is already a function `{text}`", "já existe uma função `{text}`");
    Diagnostic::error(codes::DUPLICATE_NAME, name.span, message)
        .with_gist(text!("no overloading", "sem sobrecarga"))
        .with_label(text!("choose another name", "escolha outro nome"))
        .with_related(first, text!("first defined here", "a primeira definição está aqui"))
}

pub(crate) fn read_only_counter(name: Name<'_>, declared: Span, lexicon: &Lexicon) -> Diagnostic {
    let text = brief(name.text);
    let message = text!(
        "the counter `{text}` cannot be changed",
        "o contador `{text}` não pode ser alterado"
    );
    Diagnostic::error(codes::READ_ONLY_COUNTER, name.span, message)
        .with_label(text!("changed here", "alterado aqui"))
        .with_related(
            declared,
            text!("this loop does the counting", "é este laço que faz a contagem"),
        )
        .with_hint(lexicon.word(Role::While).map(|word| {
            text!(
                "use `{word}` to decide the steps yourself",
                "para controlar o contador por conta própria, use `{word}`"
            )
        }))
}

pub(crate) fn not_assignable(span: Span, written: &str, lexicon: &Lexicon) -> Diagnostic {
    let called = written.split_once('(').filter(|(name, rest)| {
        !name.is_empty() && name.chars().all(char::is_alphanumeric) && rest.ends_with(')')
    });
    let hint = match called {
        Some((name, _)) if lexicon.has("[") => text!(
            "an element of an array is written with square brackets: `{name}[i]`",
            "um elemento de um vetor se escreve com colchetes: `{name}[i]`"
        ),
        _ if written.contains("][") => super::types::matrix(),
        _ => text!(
            "`=` stores its right side in its left; to compare, write `==`",
            "`=` guarda o lado direito no esquerdo; para comparar, escreva `==`"
        ),
    };
    let message =
        text!("only a variable can receive a value", "só uma variável pode receber um valor");
    Diagnostic::error(codes::NOT_ASSIGNABLE, span, message)
        .with_label(text!("this is not a variable", "isto não é uma variável"))
        .with_hint(hint)
}

pub(crate) fn missing_entry(
    end: Span,
    entry: &str,
    header: &str,
    meant: Option<Name<'_>>,
) -> Diagnostic {
    let message =
        text!("the program has no `{entry}` function", "o programa não tem a função `{entry}`");
    let hint =
        text!("a program starts at `{header} {{ … }}`", "um programa começa em `{header} {{ … }}`");
    let error = |span| Diagnostic::error(codes::MISSING_ENTRY, span, message).with_hint(hint);
    match meant {
        Some(meant) => {
            error(meant.span).with_label(did_you_mean(entry)).with_replacement(meant.span, entry)
        }
        None => {
            error(end).with_label(text!("add it here, at the end", "acrescente-a aqui, no fim"))
        }
    }
}

pub(crate) fn entry_signature(name: Name<'_>, header: &str) -> Diagnostic {
    let text = name.text;
    let message = text!(
        "`{text}` has the wrong parameters or result",
        "os parâmetros ou o tipo de retorno de `{text}` estão errados"
    );
    Diagnostic::error(codes::ENTRY_SIGNATURE, name.span, message).with_label(write(header))
}

pub(crate) fn function_after_entry(name: Name<'_>, entry: Name<'_>) -> Diagnostic {
    let text = brief(name.text);
    let main = entry.text;
    let message =
        text!("`{text}` is defined after `{main}`", "`{text}` está definida depois de `{main}`");
    Diagnostic::error(codes::FUNCTION_AFTER_ENTRY, name.span, message)
        .with_label(text!(
            "move this function above `{main}`",
            "mova esta função para antes de `{main}`"
        ))
        .with_related(
            entry.span,
            text!("this must be the last function", "esta precisa ser a última função"),
        )
}
