//! Faults in the grammar.

use polyc_diagnostics::{Diagnostic, Span, Text, codes, text};

use super::{brief, numbers, write};
use crate::parse::{Expected, Semicolons, SyntaxError};
use crate::token::{Kind, Lexeme, decimal_comma};
use crate::{Lexicon, MAX_BLOCK_NESTING, MAX_EXPRESSION_NESTING, Role, TokenClass};

impl SyntaxError<'_> {
    fn decimal_comma(self) -> Option<Span> {
        let window = |back| self.tokens.get(self.position.checked_sub(back)?..)?.get(..3);
        [1, 2].into_iter().find_map(|back| decimal_comma(window(back)?))
    }
}

/// The best account of why the parser could not go on.
pub(crate) fn unexpected(at: SyntaxError<'_>) -> Diagnostic {
    let found = at.found();
    if is_second_dimension(at) {
        return matrix(at);
    }
    let comma = at.decimal_comma().and_then(|comma| numbers::comma(comma, at.source, at.lexicon));
    if let Some(error) = comma.or_else(|| spaced_thousands(at)).or_else(|| commented_division(at)) {
        return error;
    }
    let is_named_like_variable = at.next_kind() == Kind::EQUALS && at.position == at.statement;
    let special = match (at.expected, found.kind) {
        (Expected::Name, _) if !found.starts_line => reserved_word(at),
        (Expected::Statement, _) if is_named_like_variable => reserved_word(at),
        (Expected::Statement, _) => not_a_statement(at),
        (Expected::Token("="), Kind::DOUBLE_EQUALS) => Some(wrong_equals(found.span, "=")),
        (Expected::Token("{") | Expected::Closing(")", _), Kind::EQUALS) if is_in_condition(at) => {
            Some(wrong_equals(found.span, "=="))
        }
        (
            Expected::Token(";" | "{") | Expected::LineEnd,
            Kind::CLOSE_PAREN | Kind::CLOSE_BRACKET,
        ) if is_unopened(at) => Some(unopened(found.span, at.source.slice(found.span))),
        (Expected::Token(";"), _) => missing_semicolon(at),
        (Expected::Closing(bracket, opening), _) => unclosed(at, bracket, opening),
        _ => None,
    };
    special.unwrap_or_else(|| mismatch(at))
}

fn mismatch(at: SyntaxError<'_>) -> Diagnostic {
    let wanted = match at.expected {
        Expected::Token(token) | Expected::Closing(token, _) => text!("`{token}`", "`{token}`"),
        Expected::Name => text!("a name", "um nome"),
        Expected::Type => text!("a type", "um tipo"),
        Expected::Expression => text!("a value", "um valor"),
        Expected::LineEnd => text!("the end of the line", "o fim da linha"),
        Expected::Statement | Expected::OwnSign => text!("a statement", "um comando"),
    };
    let quote = |token: Lexeme| match at.source.slice(token.span) {
        // A brace that the repair pass inserted has no text.
        "" => token.kind.symbol().unwrap_or_default().into(),
        written => brief(written),
    };
    let found = quote(at.found());
    let previous = quote(at.previous());
    let (span, message) = if at.is_after_line_end() || at.found().kind == Kind::END {
        let message = text!(
            "expected {wanted} after `{previous}`",
            "esperava-se {wanted} depois de `{previous}`"; wanted
        );
        (at.previous().span.after(), message)
    } else {
        let message = text!(
            "expected {wanted}, found `{found}`",
            "esperava-se {wanted}, mas foi encontrado `{found}`"; wanted
        );
        (at.found().span, message)
    };
    let label = text!("expected {wanted} here", "esperava-se {wanted} aqui"; wanted);
    let gist = match at.expected {
        Expected::Token("{") => text!("needs braces", "exige chaves"),
        Expected::Token("(") => text!("needs parentheses", "exige parênteses"),
        Expected::Token("=") if at.first().kind == Kind::NAME => {
            text!("no expression statements", "expressão não é comando")
        }
        _ => text!("no `{found}` here", "sem `{found}` aqui"),
    };
    let error =
        Diagnostic::error(codes::UNEXPECTED_TOKEN, span, message).with_gist(gist).with_label(label);
    error.with_hint(super::grammar_hints::hint(at))
}

/// `1 000 000`
fn spaced_thousands(at: SyntaxError<'_>) -> Option<Diagnostic> {
    let is_group = |token: &&Lexeme| token.kind == Kind::INTEGER && !token.starts_line;
    let last = at.tokens[at.position..].iter().take_while(is_group).last()?;
    let span = at.previous().span.to(last.span);
    let written = at.source.slice(span).replace(char::is_whitespace, " ");
    // `f(1 100)` more likely lacks a comma.
    let is_number = at.previous().kind == Kind::INTEGER
        && (written.contains(" 0") || at.expected == Expected::Token(";"));
    if !is_number {
        return None;
    }
    numbers::grouped(span, &written, at.lexicon)
}

/// A statement that breaks off where its `//` turned the rest of it into a comment.
fn commented_division(at: SyntaxError<'_>) -> Option<Diagnostic> {
    if at.lexicon.comment != Some("//") {
        return None;
    }
    let end = at.previous().span.end;
    let line = at.source.slice(Span::new(end, at.source.line_around(end).end));
    let rest = line.trim_start().strip_prefix("//")?;
    let start = end + (line.len() - rest.len()) as u32 - 2;
    let is_division = at.previous().kind.ends_operand()
        && at.position > at.statement
        && rest.contains([';', '{'])
        && super::text::is_code(rest);
    is_division.then(|| super::text::floor_division(Span::new(start, start + 2), at.lexicon))
}

fn is_second_dimension(at: SyntaxError<'_>) -> bool {
    match (at.expected, at.found().kind) {
        (Expected::Closing("]", _), Kind::COMMA) => true,
        (_, kind) => {
            [at.previous().kind, kind] == [Kind::CLOSE_BRACKET, Kind::OPEN_BRACKET]
                && !at.found().starts_line
        }
    }
}

fn matrix(at: SyntaxError<'_>) -> Diagnostic {
    let message = text!("an array has only one dimension", "um vetor tem uma só dimensão");
    let text = |token: &Lexeme| brief(at.source.slice(token.span));
    let name = at.tokens[at.statement..].iter().take(20).find(|token| token.kind == Kind::NAME);
    let is_length = at.lexicon.scalar(at.first().kind).is_some() && at.next_kind() == Kind::INTEGER;
    let hint = match name {
        Some(name) if is_length => {
            let name = text(name);
            let columns = text(&at.tokens[at.position + 1]);
            text!(
                "keep the rows one after another in one array: row `i`, column `j` is `{name}[i * {columns} + j]`",
                "guarde as linhas uma após a outra em um único vetor: a linha `i`, coluna `j` é `{name}[i * {columns} + j]`"
            )
        }
        _ => super::types::matrix(),
    };
    Diagnostic::error(codes::UNEXPECTED_TOKEN, at.found().span, message)
        .with_label(text!("this would be a second one", "esta seria a segunda"))
        .with_hint(hint)
}

fn is_in_condition(at: SyntaxError<'_>) -> bool {
    at.lexicon.is(at.first().kind, &[Role::If, Role::While])
}

/// Whether the closing bracket here has no opening one in its statement.
fn is_unopened(at: SyntaxError<'_>) -> bool {
    let closing = at.found().kind;
    let opening = if closing == Kind::CLOSE_PAREN { Kind::OPEN_PAREN } else { Kind::OPEN_BRACKET };
    let before = &at.tokens[at.statement..at.position];
    let count = |kind| before.iter().filter(|token| token.kind == kind).count();
    count(opening) <= count(closing)
}

pub(super) fn reserved_word(at: SyntaxError<'_>) -> Option<Diagnostic> {
    let word = at.word(at.found())?;
    let title = at.lexicon.title;
    // In `int a, int b;` the word is a type where none is needed.
    let lacks_counter =
        at.lexicon.is(at.previous().kind, &[Role::For]) && at.next_kind().starts_operand();
    if lacks_counter || at.next_kind() == Kind::NAME && !at.tokens[at.position + 1].starts_line {
        return None;
    }
    let message = text!(
        "`{word}` is a reserved word of {title}",
        "`{word}` é uma palavra reservada de {title}"
    );
    let error = Diagnostic::error(codes::RESERVED_WORD, at.found().span, message);
    Some(error.with_label(text!("choose another name", "escolha outro nome")))
}

fn wrong_equals(span: Span, right: &str) -> Diagnostic {
    let message = text!("`=` assigns and `==` compares", "`=` atribui e `==` compara");
    Diagnostic::error(codes::UNEXPECTED_TOKEN, span, message)
        .with_gist(text!("assignment is a statement", "atribuição é comando"))
        .with_label(write(right))
        .with_replacement(span, right)
}

fn not_a_statement(at: SyntaxError<'_>) -> Option<Diagnostic> {
    let span = at.found().span;
    let lexicon = at.lexicon;
    let title = at.lexicon.title;
    let error = |code, message| Diagnostic::error(code, span, message);
    let spelling = lexicon.spelling(at.found().kind)?;
    Some(match spelling {
        ")" | "]" => unopened(span, spelling),
        ";" => error(
            codes::UNEXPECTED_TOKEN,
            text!("this `;` ends no statement", "este `;` não encerra nenhum comando"),
        )
        .with_label(text!("delete it", "apague-o"))
        .with_replacement(span, ""),
        "{" => error(
            codes::UNEXPECTED_TOKEN,
            text!(
                "a block cannot stand alone in {title}",
                "um bloco não pode ficar sozinho em {title}"
            ),
        )
        .with_gist(text!("no bare blocks", "sem blocos avulsos"))
        .with_label(text!(
            "no condition or loop comes before it",
            "não há condição nem laço antes dele"
        )),
        word if lexicon.plays(word, &[Role::Function]) => error(
            codes::MISPLACED,
            text!(
                "a function cannot be defined inside a block",
                "uma função não pode ser definida dentro de um bloco"
            ),
        )
        .with_label(text!("move it outside", "mova-a para fora")),
        word if lexicon.plays(word, &[Role::Else]) => {
            let own = lexicon.word(Role::If)?;
            error(
                codes::UNEXPECTED_TOKEN,
                text!("this `{word}` has no `{own}`", "este `{word}` não tem um `{own}`"),
            )
            .with_label(text!(
                "it must follow the `}}` that closes the block of an `{own}`",
                "ele precisa vir logo após a `}}` que fecha o bloco de um `{own}`"
            ))
        }
        _ => return None,
    })
}

/// A `;` missing inside a line, if a statement does follow.
fn missing_semicolon(at: SyntaxError<'_>) -> Option<Diagnostic> {
    let starts_statement = match at.found().kind {
        // In `int nota final = 1;` the space is the mistake.
        Kind::NAME if at.previous().kind == Kind::NAME && !at.follows_operand => false,
        Kind::NAME => at.next_kind() == Kind::EQUALS,
        _ => at.word(at.found()).is_some_and(|word| at.lexicon.starts_statement(word)),
    };
    starts_statement.then(|| omitted_semicolon(at, Semicolons::Required))
}

pub(crate) fn omitted_semicolon(at: SyntaxError<'_>, semicolons: Semicolons) -> Diagnostic {
    let span = at.previous().span.after();
    let message =
        text!("missing `;` at the end of this statement", "falta `;` no fim deste comando");
    let diagnostic = match semicolons {
        Semicolons::Required => Diagnostic::error(codes::MISSING_SEMICOLON, span, message),
        Semicolons::Forgiven => Diagnostic::warning(codes::OMITTED_SEMICOLON, span, message),
    };
    if let Some(mut division) = commented_division(at) {
        division.severity = diagnostic.severity;
        division.code = diagnostic.code;
        return division;
    }
    diagnostic.with_label(text!("add `;` here", "acrescente `;` aqui")).with_replacement(span, ";")
}

/// A bracket that is still open where its statement ends.
fn unclosed(at: SyntaxError<'_>, bracket: &str, opening: Span) -> Option<Diagnostic> {
    let found = at.found();
    let is_other_bracket = matches!(found.kind, Kind::CLOSE_PAREN | Kind::CLOSE_BRACKET);
    let has_ended =
        found.kind.ends_statement() || found.kind == Kind::END || at.is_after_line_end();
    let is_for = at.lexicon.is(at.first().kind, &[Role::For]);
    if !(has_ended || is_other_bracket) || is_for && found.kind == Kind::SEMICOLON {
        return None;
    }
    let open = at.source.slice(opening);
    let end = at.previous().span.after();
    let message = text!("this `{open}` is never closed", "este `{open}` não foi fechado");
    let error = Diagnostic::error(codes::UNCLOSED_BRACKET, opening, message)
        .with_label(text!("opened here", "aberto aqui"))
        .with_related(
            end,
            text!("expected `{bracket}` by here", "esperava-se `{bracket}` até aqui"),
        );
    // With an operator after it, a group could close in several places.
    let inside = &at.tokens[at.tokens.partition_point(|token| token.span <= opening)..at.position];
    let follows_keyword =
        at.position > inside.len() + 1 && at.tokens[at.position - inside.len() - 2].kind.is_word();
    let has_operator =
        inside.iter().any(|token| at.lexicon.class(token.kind) == TokenClass::Operator);
    let has_bracket = inside.iter().any(|token| token.kind == Kind::OPEN_PAREN);
    match found.kind {
        _ if has_operator && (!follows_keyword || has_bracket) => Some(error),
        // In `v[i)` one bracket was typed for another, and in `f(v[i)` one was left out.
        _ if is_other_bracket && is_unopened(at) => {
            Some(error.with_replacement(found.span, bracket))
        }
        _ => Some(error.with_replacement(end, bracket)),
    }
}

/// `last` is the last token of the block, if the indentation shows it.
pub(crate) fn unclosed_brace(opening: Span, last: Option<Span>) -> Diagnostic {
    let message = text!("this `{{` is never closed", "esta `{{` não foi fechada");
    let error = Diagnostic::error(codes::UNCLOSED_BRACKET, opening, message)
        .with_label(text!("the block starts here", "o bloco começa aqui"));
    match last {
        Some(last) => error.with_related(
            last.after(),
            text!("a `}}` is probably missing here", "provavelmente falta uma `}}` aqui"),
        ),
        None => error,
    }
}

pub(crate) fn unopened(span: Span, bracket: &str) -> Diagnostic {
    let message = text!("this `{bracket}` closes nothing", "este `{bracket}` não fecha nada");
    let error = Diagnostic::error(codes::UNOPENED_BRACKET, span, message).with_label(text!(
        "delete it, or add its opening bracket",
        "apague-o, ou acrescente o que falta para abri-lo"
    ));
    // A brace that lacks its `{` is found by the indentation, and gets another message.
    if bracket == "}" { error.with_replacement(span, "") } else { error }
}

pub(crate) fn unopened_block(header_end: Span, closing: Span) -> Diagnostic {
    let span = header_end.after();
    let message =
        text!("missing `{{` at the start of this block", "falta `{{` no início deste bloco");
    Diagnostic::error(codes::UNOPENED_BRACKET, span, message)
        .with_label(text!("add `{{` here", "acrescente `{{` aqui"))
        .with_related(closing, text!("the block ends here", "o bloco termina aqui"))
        .with_replacement(span, " {")
}

pub(crate) fn outside_function(span: Span, lexicon: &Lexicon) -> Diagnostic {
    let title = lexicon.title;
    let message = text!("this is outside every function", "isto está fora de qualquer função");
    Diagnostic::error(codes::MISPLACED, span, message)
        .with_label(text!("move it into one", "leve para dentro de uma função"))
        .with_hint(text!(
            "in {title} statements and variables belong to a function: there are no globals",
            "em {title} comandos e variáveis ficam dentro de funções: não há variáveis globais"
        ))
}

pub(crate) fn blocks_too_deep(span: Span) -> Diagnostic {
    let message = text!(
        "blocks are nested more than {MAX_BLOCK_NESTING} deep",
        "há blocos aninhados em mais de {MAX_BLOCK_NESTING} níveis"
    );
    Diagnostic::error(codes::TOO_DEEP, span, message).with_label(limit_passed())
}

pub(crate) fn expression_too_deep(span: Span) -> Diagnostic {
    let message = text!(
        "this expression is nested more than {MAX_EXPRESSION_NESTING} deep",
        "esta expressão está aninhada em mais de {MAX_EXPRESSION_NESTING} níveis"
    );
    Diagnostic::error(codes::TOO_DEEP, span, message).with_label(limit_passed()).with_hint(text!(
        "keep the inner part in a variable",
        "guarde a parte interna em uma variável"
    ))
}

fn limit_passed() -> Text {
    text!("the limit is passed here", "o limite é ultrapassado aqui")
}
