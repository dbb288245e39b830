//! Faults in a language whose blocks end with words, or whose statements end with their lines.

use polyc_diagnostics::{Diagnostic, Source, Span, Text, codes, text};

use super::{brief, sample, write};
use crate::parse::{Expected, SyntaxError};
use crate::token::{Kind, Lexeme};
use crate::{Lexicon, Role};

/// An account of why the parser could not go on, where the usual ones would take the language for
/// one like C. `section` is the heading of the section that the parser is in.
pub(crate) fn unexpected(at: SyntaxError<'_>, section: Option<Kind>) -> Option<Diagnostic> {
    let found = at.found();
    let lexicon = at.lexicon;
    if let Some(error) = confused_signs(at) {
        return Some(error);
    }
    if !lexicon.has_word_blocks() && !lexicon.roles.has_line_ends {
        return None;
    }
    let is_named = matches!(at.next_kind(), Kind::COLON | Kind::COMMA)
        || lexicon.is(at.next_kind(), &[Role::Assign]);
    match at.expected {
        Expected::Statement if found.kind.is_word() && is_named => super::syntax::reserved_word(at),
        Expected::LineEnd if found.kind == Kind::SEMICOLON => Some(needless_semicolon(at)),
        _ if let Some(heading) = section => not_a_declaration(at, lexicon.spelling(heading)?),
        Expected::Token(word) if word.starts_with(char::is_alphabetic) => missing_word(at, word),
        Expected::Token(_) if matches!(found.kind, Kind::COLON | Kind::COMMA) => {
            late_declaration(at)
        }
        Expected::Token(_) if follows_else(at) => condition_after_else(at),
        Expected::Statement
            if lexicon.is(found.kind, &[Role::Declare]) || lexicon.scalar(found.kind).is_some() =>
        {
            late_declaration(at)
        }
        Expected::Statement
            if lexicon.has_word_blocks() && lexicon.is(found.kind, &[Role::Else]) =>
        {
            stray_else(at)
        }
        _ => None,
    }
}

/// `=` in place of `<-`, or the other way round, where `=` compares.
fn confused_signs(at: SyntaxError<'_>) -> Option<Diagnostic> {
    let (found, lexicon) = (at.found(), at.lexicon);
    let assign = lexicon.word(Role::Assign)?;
    if lexicon.equal() != "=" {
        return None;
    }
    let message = text!("`{assign}` assigns and `=` compares", "`{assign}` atribui e `=` compara");
    let error = Diagnostic::error(codes::UNEXPECTED_TOKEN, found.span, message);
    if at.expected == Expected::Token(assign) && found.kind == Kind::EQUALS {
        return Some(error.with_label(write(assign)).with_replacement(found.span, assign));
    }
    let is_condition = lexicon.is(at.first().kind, &[Role::If, Role::While])
        || lexicon.pairs().any(|(opener, _)| opener == at.first().kind) && at.follows_operand;
    let is_counting = lexicon.is(at.first().kind, &[Role::For]);
    if !is_condition || is_counting || !lexicon.is(found.kind, &[Role::Assign]) {
        return None;
    }
    let next = at.tokens[at.position + 1];
    // `x<-1` may as well ask whether `x` is below `-1`.
    Some(if assign == "<-" && next.span.start == found.span.end {
        error.with_label(text!(
            "write `=`, or `< -` to compare with a negative value",
            "escreva `=`, ou `< -` para comparar com um valor negativo"
        ))
    } else {
        error.with_label(write("=")).with_replacement(found.span, "=")
    })
}

fn needless_semicolon(at: SyntaxError<'_>) -> Diagnostic {
    let (span, title) = (at.found().span, at.lexicon.title);
    let message = text!(
        "a statement in {title} ends with its line",
        "em {title} um comando termina no fim da linha"
    );
    let error = Diagnostic::error(codes::FOREIGN_HABIT, span, message);
    if at.tokens[at.position + 1].starts_line {
        error.with_label(text!("delete it", "apague-o")).with_replacement(span, "")
    } else {
        error.with_label(text!("start a new line instead", "troque-o por uma nova linha"))
    }
}

/// A word of a header, or one that starts a body, that is not there at all.
fn missing_word(at: SyntaxError<'_>, word: &str) -> Option<Diagnostic> {
    let found = at.found();
    if !found.starts_line {
        return wrong_word(at, word);
    }
    let hint = sample(word, at.lexicon);
    if at.tokens[at.position.saturating_sub(1)].kind == Kind::LINE_END {
        let message = text!("missing `{word}` before this", "falta `{word}` antes disto");
        let label =
            text!("add a line with `{word}` above", "acrescente uma linha com `{word}` acima");
        let error = Diagnostic::error(codes::UNEXPECTED_TOKEN, found.span, message);
        return Some(error.with_label(label).with_hint(hint));
    }
    let ends_header = at.lexicon.plays(word, &[Role::Inner])
        && at.lexicon.sample(word)?.contains(&format!("{word} …"));
    if !ends_header {
        return None;
    }
    let span = at.previous().span.after();
    let message =
        text!("missing `{word}` at the end of this line", "falta `{word}` no fim desta linha");
    let error = Diagnostic::error(codes::UNEXPECTED_TOKEN, span, message)
        .with_label(text!("add `{word}` here", "acrescente `{word}` aqui"))
        .with_replacement(span, format!(" {word}"));
    Some(error.with_hint(hint))
}

/// One token where a header has `word`, as in `se n > 0 faca` or `para i <- 1`.
fn wrong_word(at: SyntaxError<'_>, word: &str) -> Option<Diagnostic> {
    let found = at.found();
    let takes_its_place = match found.kind {
        Kind::EQUALS => true,
        Kind::NAME => at.next_kind().starts_operand() && at.next_kind() != Kind::OPEN_PAREN,
        kind => at.lexicon.is(kind, &[Role::Inner, Role::Assign]),
    };
    takes_its_place.then(|| super::syntax::unexpected(at).with_replacement(found.span, word))
}

fn not_a_declaration(at: SyntaxError<'_>, heading: &str) -> Option<Diagnostic> {
    let is_assignment =
        at.position == at.statement + 1 && at.lexicon.is(at.found().kind, &[Role::Assign]);
    if at.expected != Expected::Statement && !is_assignment {
        let error = super::syntax::unexpected(at);
        let so_far = at.tokens[at.statement..at.position].iter();
        let word = so_far.filter(|token| at.lexicon.scalar(token.kind).is_none());
        let word = word.filter_map(|&token| at.word(token)).next_back().unwrap_or(heading);
        let hint = if error.hints.is_empty() { sample(word, at.lexicon) } else { None };
        return Some(error.with_hint(hint));
    }
    let message = text!("this is not a declaration", "isto não é uma declaração");
    let label = text!("only declarations go here", "aqui só cabem declarações");
    let error = Diagnostic::error(codes::UNEXPECTED_TOKEN, at.first().span, message);
    Some(error.with_label(label).with_hint(sample(heading, at.lexicon)))
}

/// A declaration among the statements, in a language that has a section for them.
fn late_declaration(at: SyntaxError<'_>) -> Option<Diagnostic> {
    let heading = at.lexicon.word(Role::Declare)?;
    let is_name_alone = at.position == at.statement + 1 && at.first().kind == Kind::NAME;
    let line = at.tokens[at.position + 1..].iter().take_while(|token| !token.starts_line);
    let has_type = line.take(100).any(|token| at.lexicon.scalar(token.kind).is_some());
    if at.expected != Expected::Statement && !(is_name_alone && has_type) {
        return None;
    }
    let message = text!(
        "a variable cannot be declared among the statements",
        "uma variável não pode ser declarada no meio dos comandos"
    );
    let label = text!(
        "move it up to the `{heading}` section",
        "leve a declaração para a seção `{heading}`, acima"
    );
    Some(Diagnostic::error(codes::MISPLACED, at.first().span, message).with_label(label))
}

/// Whether the statement is on the line of an `else`.
fn follows_else(at: SyntaxError<'_>) -> bool {
    !at.first().starts_line && at.lexicon.is(at.tokens[at.statement - 1].kind, &[Role::Else])
}

fn condition_after_else(at: SyntaxError<'_>) -> Option<Diagnostic> {
    let word = at.lexicon.word(Role::Else)?;
    let own = at.lexicon.word(Role::If)?;
    let closer = at.lexicon.closer_of(own)?;
    let message = text!("`{word}` takes no condition", "`{word}` não leva condição");
    Some(Diagnostic::error(codes::UNEXPECTED_TOKEN, at.first().span, message).with_label(text!(
        "for another test, start a `{own}` here, with its own `{closer}`",
        "para outro teste, abra um `{own}` aqui, com o seu próprio `{closer}`"
    )))
}

fn stray_else(at: SyntaxError<'_>) -> Option<Diagnostic> {
    let word = at.word(at.found())?;
    let own = at.lexicon.word(Role::If)?;
    let closer = at.lexicon.closer_of(own)?;
    let message = text!("this `{word}` has no `{own}`", "este `{word}` não tem um `{own}`");
    let label = text!(
        "each `{own}` can have one, before its `{closer}`",
        "cada `{own}` pode ter um, antes do seu `{closer}`"
    );
    Some(Diagnostic::error(codes::UNEXPECTED_TOKEN, at.found().span, message).with_label(label))
}

pub(crate) fn no_heading(at: SyntaxError<'_>, heading: Kind) -> Diagnostic {
    let span = at.found().span;
    let heading = at.lexicon.spelling(heading).unwrap_or_default();
    let message = text!(
        "missing `{heading}` before the declarations",
        "falta `{heading}` antes das declarações"
    );
    Diagnostic::error(codes::UNEXPECTED_TOKEN, span, message)
        .with_label(text!("add `{heading}` before this", "acrescente `{heading}` antes disto"))
        .with_replacement(span.before(), format!("{heading} "))
}

pub(crate) fn two_on_a_line(second: Span, lexicon: &Lexicon) -> Diagnostic {
    let title = lexicon.title;
    let message = text!("two statements on one line", "dois comandos na mesma linha");
    Diagnostic::error(codes::UNEXPECTED_TOKEN, second, message)
        .with_label(text!("start a new line here", "comece uma nova linha aqui"))
        .with_hint(text!(
            "in {title} each statement has a line of its own",
            "em {title} cada comando fica na sua própria linha"
        ))
}

/// An opener's word as the language spells it, and its closer.
fn pair(opener: Lexeme, lexicon: &Lexicon) -> (&'static str, &'static str) {
    let word = lexicon.spelling(opener.kind).unwrap_or_default();
    (word, lexicon.closer_of(word).unwrap_or_default())
}

/// Whether a block is whole once it has its closer, as it is not where a condition follows that.
pub(crate) fn ends_with_closer(opener: &str, closer: &str, lexicon: &Lexicon) -> bool {
    lexicon.sample(opener).is_none_or(|sample| !sample.contains(&format!("… {closer} ")))
}

const STARTS_HERE: Text = Text::fixed("the block starts here", "o bloco começa aqui");

/// `last` is the last token of the block, and `otherwise` any `else` right before the opener.
pub(crate) fn unclosed(
    opener: Lexeme,
    last: Span,
    otherwise: Option<Span>,
    source: &Source,
    lexicon: &Lexicon,
) -> Diagnostic {
    let (word, closer) = pair(opener, lexicon);
    let message = text!("this `{word}` has no `{closer}`", "falta o `{closer}` deste `{word}`");
    let hint = match otherwise.map(|span| source.slice(span)) {
        Some(otherwise) => Some(text!(
            "a `{word}` after `{otherwise}` starts a new block, which needs its own `{closer}`",
            "um `{word}` depois de `{otherwise}` abre um novo bloco, que precisa do seu próprio `{closer}`"
        )),
        None if ends_with_closer(word, closer, lexicon) => None,
        None => sample(word, lexicon),
    };
    let place = text!(
        "`{closer}` is probably missing after this line",
        "provavelmente falta `{closer}` depois desta linha"
    );
    Diagnostic::error(codes::UNCLOSED_BRACKET, opener.span, message)
        .with_label(STARTS_HERE)
        .with_related(last.after(), place)
        .with_hint(hint)
}

/// A word at `span` that stands where the closer of `opener` belongs. It `is_exact` if the two can
/// simply change places.
pub(crate) fn wrong_closer(
    span: Span,
    opener: Lexeme,
    is_exact: bool,
    source: &Source,
    lexicon: &Lexicon,
) -> Diagnostic {
    let (word, closer) = pair(opener, lexicon);
    let written = brief(source.slice(span));
    let message = text!(
        "`{word}` ends with `{closer}`, not with `{written}`",
        "`{word}` termina com `{closer}`, e não com `{written}`"
    );
    let error = Diagnostic::error(codes::UNEXPECTED_TOKEN, span, message)
        .with_related(opener.span, STARTS_HERE);
    match (is_exact, ends_with_closer(word, closer, lexicon)) {
        (true, true) => error.with_label(write(closer)).with_replacement(span, closer),
        (_, is_whole) => error
            .with_label(text!("`{closer}` belongs here", "aqui deve vir `{closer}`"))
            .with_hint(if is_whole { None } else { sample(word, lexicon) }),
    }
}

/// Adds to the error for a misspelt or foreign closer the place where its block starts.
pub(crate) fn with_opener(error: Diagnostic, opener: Span) -> Diagnostic {
    error.with_related(opener, STARTS_HERE)
}

pub(crate) fn unopened(closer: Lexeme, source: &Source, lexicon: &Lexicon) -> Diagnostic {
    let written = source.slice(closer.span);
    let openers = lexicon.pairs().filter(|&(_, own)| own == closer.kind);
    let openers = super::alternatives(openers.filter_map(|(opener, _)| lexicon.spelling(opener)));
    let message = text!("this `{written}` closes nothing", "este `{written}` não fecha nada");
    Diagnostic::error(codes::UNOPENED_BRACKET, closer.span, message).with_label(text!(
        "no {openers} is open here",
        "não há {openers} aberto aqui"; openers
    ))
}

pub(crate) fn no_program(first: Span, opener: &str, lexicon: &Lexicon) -> Diagnostic {
    let title = lexicon.title;
    let message = text!(
        "a program in {title} starts with `{opener}`",
        "um programa em {title} começa com `{opener}`"
    );
    Diagnostic::error(codes::UNEXPECTED_TOKEN, first, message)
        .with_label(text!("expected `{opener}` here", "esperava-se `{opener}` aqui"))
        .with_hint(sample(opener, lexicon))
}

pub(crate) fn after_program(span: Span, closer: Span, source: &Source) -> Diagnostic {
    let word = source.slice(closer);
    let message = text!("this is after the program's end", "isto está depois do fim do programa");
    Diagnostic::error(codes::MISPLACED, span, message)
        .with_label(text!("move it above `{word}`", "mova para antes de `{word}`"))
        .with_related(closer, text!("the program ends here", "o programa termina aqui"))
}

/// What to write in place of braces, or of another language's words around a block.
pub(crate) const WORDS_END_BLOCKS: &Text = &Text::fixed(
    "a block starts after its header, and ends with its own closing word",
    "um bloco começa depois do cabeçalho e termina com a sua própria palavra de fechamento",
);
