//! Faults in the grammar.

use polyc_diagnostics::{Diagnostic, Span, Text, codes, text};
use polyc_mir::Scalar;

use super::{alternatives, brief, sample, sample_for, write};
use crate::parse::{Expected, Semicolons, SyntaxError};
use crate::token::{Kind, Lexeme, decimal_comma};
use crate::{Lexicon, MAX_BLOCK_NESTING, MAX_EXPRESSION_NESTING, Role};

impl SyntaxError<'_> {
    /// A sample of the statement that is being written.
    fn statement_sample(self) -> Option<Text> {
        let mut recent = self.tokens[self.statement..self.position].iter().rev().take(3);
        if recent.any(|token| self.lexicon.is(token.kind, &[Role::Read])) {
            return sample_for(Role::Read, self.lexicon);
        }
        // The first type's sample stands for every declaration.
        let is_declaration = self.lexicon.scalar(self.first().kind).is_some();
        self.sample(if is_declaration { self.lexicon.types[0].0 } else { self.word(self.first())? })
    }

    fn decimal_comma(self) -> Option<Span> {
        let window = |back| self.tokens.get(self.position.checked_sub(back)?..)?.get(..3);
        [1, 2].into_iter().find_map(|back| decimal_comma(window(back)?))
    }
}

/// The best account of why the parser could not go on.
pub(crate) fn unexpected(at: SyntaxError<'_>) -> Diagnostic {
    let found = at.found();
    if let Some(comma) = at.decimal_comma().filter(|_| at.lexicon.has_floats()) {
        return super::text::decimal_comma(comma, at.lexicon.float_suffix());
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
        (Expected::Token(";" | "{"), Kind::CLOSE_PAREN | Kind::CLOSE_BRACKET)
            if is_unopened(at) =>
        {
            Some(unopened(found.span, at.source.slice(found.span)))
        }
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
        Expected::Statement => text!("a statement", "um comando"),
    };
    let [found, previous] =
        [at.found(), at.previous()].map(|token| match at.source.slice(token.span) {
            // A brace that the repair pass supplied has no text.
            "" => token.kind.symbol().unwrap_or_default().into(),
            written => brief(written),
        });
    let (span, message) = if at.is_after_line_end() || at.found().kind == Kind::END {
        let message = text!("expected {wanted} after `{previous}`", "esperava {wanted} depois de `{previous}`"; wanted);
        (at.previous().span.after(), message)
    } else {
        let message = text!("expected {wanted}, found `{found}`", "esperava {wanted}, mas encontrei `{found}`"; wanted);
        (at.found().span, message)
    };
    let label = text!("expected {wanted} here", "esperava {wanted} aqui"; wanted);
    let error = Diagnostic::error(codes::UNEXPECTED_TOKEN, span, message).with_label(label);
    error.with_hint(advice(at))
}

fn advice(at: SyntaxError<'_>) -> Option<Text> {
    let specific = match at.expected {
        Expected::Type => Some(types(at.lexicon)),
        // The statement's sample says nothing about the inside of an expression.
        Expected::Expression => return instead_of_value(at),
        Expected::Token("{") => instead_of_block(at),
        Expected::Token("=") => instead_of_equals(at),
        Expected::Statement if at.found().kind == Kind::COMMA => Some(text!(
            "declare one variable at a time, each with its type",
            "declare uma variável de cada vez, cada uma com o seu tipo"
        )),
        Expected::Token(";") | Expected::Closing(..) if is_between_operands(at) => Some(text!(
            "an operator or a `,` may be missing before it",
            "pode estar faltando um operador ou uma `,` antes disto"
        )),
        _ => None,
    };
    specific.or_else(|| at.statement_sample())
}

fn types(lexicon: &Lexicon) -> Text {
    let (title, types) = (lexicon.title, alternatives(lexicon.types.iter().map(|(name, _)| name)));
    text!("a type in {title} is {types}", "um tipo em {title} é {types}"; types)
}

fn is_between_operands(at: SyntaxError<'_>) -> bool {
    let is_operand = |token: Lexeme| token.kind == Kind::NAME || token.kind.is_literal();
    is_operand(at.found()) && (is_operand(at.previous()) || at.previous().kind == Kind::CLOSE_PAREN)
}

fn instead_of_value(at: SyntaxError<'_>) -> Option<Text> {
    let (found, lexicon, title) = (at.found(), at.lexicon, at.lexicon.title);
    let is_type = lexicon.scalar(found.kind).is_some();
    Some(match found.kind {
        _ if at.is_after_line_end() => return None,
        _ if is_type && at.next_kind() == Kind::NAME => text!(
            "a type is written only where the variable is declared",
            "o tipo só é escrito onde a variável é declarada"
        ),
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
            "no `;` goes between a header and its block",
            "não vai `;` entre um cabeçalho e o seu bloco"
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
    let (found, title) = (at.found(), at.lexicon.title);
    match found.kind {
        _ if at.first().kind != Kind::NAME => None,
        Kind::OPEN_PAREN => {
            Some(text!("{title} has no functions to call", "{title} não tem funções para chamar"))
        }
        Kind::NAME if !found.starts_line => Some(types(at.lexicon)),
        Kind::OPEN_BRACKET => Some(super::types::matrix()),
        _ => Some(text!(
            "a value alone is not a statement: store it or print it",
            "um valor sozinho não é um comando: guarde-o ou imprima-o"
        )),
    }
}

fn is_in_condition(at: SyntaxError<'_>) -> bool {
    at.lexicon.is(at.first().kind, &[Role::If, Role::While])
}

/// Whether the closing bracket here has no opening one in its statement.
fn is_unopened(at: SyntaxError<'_>) -> bool {
    let count = |kinds: [Kind; 2]| {
        at.tokens[at.statement..at.position]
            .iter()
            .filter(|token| kinds.contains(&token.kind))
            .count()
    };
    count([Kind::OPEN_PAREN, Kind::OPEN_BRACKET]) <= count([Kind::CLOSE_PAREN, Kind::CLOSE_BRACKET])
}

fn reserved_word(at: SyntaxError<'_>) -> Option<Diagnostic> {
    let (word, title) = (at.word(at.found())?, at.lexicon.title);
    // In `int a, int b;` the word is a type where none is needed.
    if at.next_kind() == Kind::NAME && !at.tokens[at.position + 1].starts_line {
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
        .with_label(write(right))
        .with_replacement(span, right)
}

fn not_a_statement(at: SyntaxError<'_>) -> Option<Diagnostic> {
    let (span, lexicon, title) = (at.found().span, at.lexicon, at.lexicon.title);
    let error = |code, message| Diagnostic::error(code, span, message);
    let spelling = lexicon.spelling(at.found().kind)?;
    Some(match spelling {
        ")" | "]" => unopened(span, spelling),
        ";" => error(
            codes::UNEXPECTED_TOKEN,
            text!("this `;` ends no statement", "este `;` não termina nenhum comando"),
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
                "it must come right after the `}}` of one",
                "ele precisa vir logo depois da `}}` de um"
            ))
        }
        _ => return None,
    })
}

/// A `;` missing inside a line, if a statement does follow.
fn missing_semicolon(at: SyntaxError<'_>) -> Option<Diagnostic> {
    let starts_statement = match at.found().kind {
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
    let (open, end) = (at.source.slice(opening), at.previous().span.after());
    let message = text!("this `{open}` is never closed", "este `{open}` nunca é fechado");
    let error = Diagnostic::error(codes::UNCLOSED_BRACKET, opening, message)
        .with_label(text!("opened here", "aberto aqui"))
        .with_related(end, text!("expected `{bracket}` by here", "esperava `{bracket}` até aqui"));
    Some(error)
}

/// `last` is the last token of the block, if the indentation shows it.
pub(crate) fn unclosed_brace(opening: Span, last: Option<Span>) -> Diagnostic {
    let message = text!("this `{{` is never closed", "esta `{{` nunca é fechada");
    let error = Diagnostic::error(codes::UNCLOSED_BRACKET, opening, message)
        .with_label(text!("the block starts here", "o bloco começa aqui"));
    match last {
        Some(last) => error.with_related(
            last.after(),
            text!("its `}}` seems to belong after this", "a sua `}}` parece faltar depois disto"),
        ),
        None => error,
    }
}

pub(crate) fn unopened(span: Span, bracket: &str) -> Diagnostic {
    let message = text!("this `{bracket}` closes nothing", "este `{bracket}` não fecha nada");
    Diagnostic::error(codes::UNOPENED_BRACKET, span, message).with_label(text!(
        "delete it, or add its opening bracket",
        "apague-o, ou acrescente a abertura que falta"
    ))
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
        .with_label(text!("move it into one", "mova para dentro de uma"))
        .with_hint(text!(
            "in {title} statements and variables belong to a function: there are no globals",
            "em {title} comandos e variáveis pertencem a uma função: não há globais"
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
