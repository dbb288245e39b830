//! The hint for a token that the grammar cannot take: what its author probably had in mind.

use polyc_diagnostics::{Text, text};
use polyc_mir::Scalar;

use super::{alternatives, brief, sample, sample_for};
use crate::parse::{Expected, SyntaxError};
use crate::token::Kind;
use crate::{Lexicon, Role};

pub(super) fn hint(at: SyntaxError<'_>) -> Option<Text> {
    let specific = match at.expected {
        Expected::Type => Some(types(at.lexicon)),
        // The statement's sample says nothing about the inside of an expression.
        Expected::Expression => return instead_of_value(at),
        Expected::Token("{") => instead_of_block(at),
        Expected::Token(sign) if sign == "=" || at.lexicon.plays(sign, &[Role::Assign]) => {
            instead_of_equals(at)
        }
        Expected::Statement if at.found().kind == Kind::COMMA => Some(text!(
            "declare one variable at a time, each with its type",
            "declare uma variável de cada vez, cada uma com o seu tipo"
        )),
        Expected::Token(";") | Expected::LineEnd | Expected::Closing(..) => between_operands(at),
        _ => None,
    };
    specific.or_else(|| statement_sample(at))
}

fn types(lexicon: &Lexicon) -> Text {
    let title = lexicon.title;
    let types = alternatives(lexicon.types.iter().map(|(name, _)| name));
    text!("a type in {title} is {types}", "em {title} o tipo pode ser {types}"; types)
}

fn between_operands(at: SyntaxError<'_>) -> Option<Text> {
    let found = at.found();
    let previous = at.previous();
    let written = at.source.slice(found.span);
    if at.follows_operand && written == "!" && !at.next_kind().starts_operand() {
        return Some(text!(
            "there is no factorial: multiply in a loop",
            "não há fatorial: multiplique em um laço"
        ));
    }
    if at.follows_operand && found.kind.starts_operand() {
        return Some(match at.lexicon.choose(",") {
            _ if found.kind == Kind::OPEN_PAREN => {
                text!("a product needs its `*`", "falta o `*` da multiplicação")
            }
            _ if matches!(written, "x" | "X") && at.next_kind().starts_operand() => {
                text!("to multiply, write `*`", "para multiplicar, escreva `*`")
            }
            Some(comma) => text!(
                "an operator or a `{comma}` may be missing before it",
                "pode estar faltando um operador ou uma `{comma}` antes disto"
            ),
            None => text!(
                "an operator may be missing before it",
                "pode estar faltando um operador antes disto"
            ),
        });
    }
    let is_hyphen = written == "-" && found.span.start == previous.span.end;
    let found = if is_hyphen { at.tokens[at.position + 1] } else { found };
    if previous.kind != Kind::NAME || found.kind != Kind::NAME || found.starts_line {
        return None;
    }
    let first = brief(at.source.slice(previous.span));
    let second = brief(at.source.slice(found.span));
    let second = at.lexicon.unmarked(&second);
    Some(text!(
        "one name goes here, and a name has no spaces or hyphens: `{first}_{second}`",
        "aqui cabe um só nome, e um nome não tem espaços nem hifens: `{first}_{second}`"
    ))
}

fn instead_of_value(at: SyntaxError<'_>) -> Option<Text> {
    let found = at.found();
    let lexicon = at.lexicon;
    let title = at.lexicon.title;
    let is_type = lexicon.scalar(found.kind).is_some();
    Some(match found.kind {
        _ if at.is_after_line_end() => return None,
        _ if let Some(sign @ ("<" | "<=" | ">" | ">=" | "==" | "!=" | "=" | "<>")) =
            found.kind.symbol()
            && let Some(logic @ ("and" | "or" | "&&" | "||" | "&" | "|" | "e" | "ou")) =
                lexicon.spelling(at.previous().kind) =>
        {
            let name = lexicon.name("n");
            text!(
                "each side is a whole comparison, as in `{name} > 0 {logic} {name} {sign} 10`",
                "cada lado é uma comparação completa, como em `{name} > 0 {logic} {name} {sign} 10`"
            )
        }
        _ if at.previous().kind.symbol() == Some("%")
            && at.tokens[at.position.saturating_sub(2)].span.end == at.previous().span.start =>
        {
            text!(
                "`%` gives a remainder; for a percentage, divide by 100",
                "`%` dá o resto da divisão; para uma porcentagem, divida por 100"
            )
        }
        _ if is_type && at.next_kind().starts_operand() && at.next_kind() != Kind::OPEN_PAREN => {
            text!(
                "a type is written only where the variable is declared",
                "o tipo só é escrito onde a variável é declarada"
            )
        }
        _ if is_type && let Some(cast) = lexicon.word(Role::Cast) => {
            let ty = lexicon.type_name(Scalar::F64.into());
            text!(
                "a conversion is written `x {cast} {ty}`",
                "uma conversão se escreve `x {cast} {ty}`"
            )
        }
        _ if is_type => text!("{title} has no casts", "{title} não tem conversões explícitas"),
        Kind::OPEN_BRACE if at.previous().kind == Kind::EQUALS => {
            match lexicon.samples.iter().find(|sample| sample.contains("= [")) {
                Some(sample) => text!(
                    "a list goes between square brackets: `{sample}`",
                    "uma lista fica entre colchetes: `{sample}`"
                ),
                None => text!(
                    "{title} has no lists of values: store them one by one",
                    "{title} não tem listas de valores: guarde-os um a um"
                ),
            }
        }
        _ => return sample(at.word(found)?, lexicon),
    })
}

fn instead_of_block(at: SyntaxError<'_>) -> Option<Text> {
    let follows_else = at.lexicon.is(at.previous().kind, &[Role::Else]);
    let line = at.tokens[at.position..].iter().skip(1).take_while(|token| !token.starts_line);
    let has_brace = line.take(100).any(|token| token.kind == Kind::OPEN_BRACE);
    Some(match at.found().kind {
        Kind::SEMICOLON => text!(
            "delete the `;`: nothing stands between a header and its block",
            "apague o `;`: não se escreve nada entre o cabeçalho e o bloco"
        ),
        _ if follows_else
            && has_brace
            && let Some(branch) = at.lexicon.word(Role::ElseIf) =>
        {
            let word = at.word(at.previous())?;
            text!(
                "`{word}` takes no condition; for another test, write `{word} {branch}`",
                "`{word}` não leva condição; para outro teste, escreva `{word} {branch}`"
            )
        }
        _ if has_brace && !follows_else && !at.found().starts_line => return None,
        _ => text!(
            "a block goes between `{{` and `}}`, even if it has only one statement",
            "um bloco fica entre `{{` e `}}`, mesmo que tenha um só comando"
        ),
    })
}

fn instead_of_equals(at: SyntaxError<'_>) -> Option<Text> {
    let found = at.found();
    let title = at.lexicon.title;
    match found.kind {
        _ if at.first().kind != Kind::NAME => None,
        Kind::OPEN_PAREN => {
            Some(text!("{title} has no functions to call", "{title} não tem funções para chamar"))
        }
        Kind::NAME if !found.starts_line => Some(types(at.lexicon)),
        Kind::SEMICOLON | Kind::LINE_END
            if at.position == at.statement + 1 && at.lexicon.word(Role::Function).is_some() =>
        {
            let name = brief(at.source.slice(at.first().span));
            Some(text!(
                "a name alone is not a statement; to call a function, write `{name}()`",
                "um nome sozinho não é um comando; para chamar uma função, escreva `{name}()`"
            ))
        }
        _ => Some(text!(
            "a value alone is not a statement: store it or print it",
            "um valor sozinho não é um comando: guarde-o ou imprima-o"
        )),
    }
}

/// A sample of the statement that is being written.
fn statement_sample(at: SyntaxError<'_>) -> Option<Text> {
    let mut recent = at.tokens[at.statement..at.position].iter().rev().take(3);
    if recent.any(|token| at.lexicon.is(token.kind, &[Role::Read])) {
        return sample_for(Role::Read, at.lexicon);
    }
    // The first type's sample stands for every declaration.
    let is_declaration = at.lexicon.scalar(at.first().kind).is_some();
    at.sample(if is_declaration { at.lexicon.types[0].0 } else { at.word(at.first())? })
}
