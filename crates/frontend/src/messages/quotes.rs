//! Faults in the quotes around a string or a character.

use polyc_diagnostics::{Diagnostic, Span, codes, text};

use super::{brief, write};
use crate::Lexicon;

/// Text whose `ends` are the `written` signs, of which the first is no quote.
pub(crate) fn lookalike(ends: [Span; 2], written: [&str; 2], quote: char) -> Diagnostic {
    let sign = written[0];
    let message = match sign {
        "`" => text!("a backtick is not a quote", "a crase não serve de aspas"),
        _ => text!("`{sign}` is not a quote", "`{sign}` não serve de aspas"),
    };
    let hint = match sign {
        "¨" => Some(text!(
            "`¨` is Shift+6 on a Brazilian keyboard; `\"` is on the key to the left of 1",
            "`¨` é o trema, Shift+6 no teclado brasileiro; as aspas ficam na tecla à esquerda do 1"
        )),
        "''" => {
            Some(text!("`\"` is one sign, not two", "`\"` é um sinal só, e não dois apóstrofos"))
        }
        _ => None,
    };
    let mut error = Diagnostic::error(codes::STRAY_CHARACTER, ends[0].to(ends[1]), message)
        .with_label(text!("write `{quote}` at both ends", "escreva `{quote}` no início e no fim"))
        .with_hint(hint);
    for (end, written) in ends.into_iter().zip(written) {
        if written != quote.to_string() {
            error = error.with_replacement(end, quote);
        }
    }
    error
}

/// A literal whose `content` runs to the end of its line. `before` is the line up to its quote.
pub(crate) fn unterminated(span: Span, before: &str, content: &str, quote: char) -> Diagnostic {
    let message = match quote {
        '"' => text!("this string has no closing `\"`", "faltam as aspas que fecham esta string"),
        _ => text!("this character has no closing `'`", "falta o `'` que fecha este caractere"),
    };
    let error = Diagnostic::error(codes::UNTERMINATED_LITERAL, span, message)
        .with_label(text!("it runs to the end of the line", "o texto vai até o fim da linha"));
    if content.contains(&format!("\\{quote}")) {
        return error.with_hint(text!(
            "`\\{quote}` is a quote inside the text; a backslash itself is `\\\\`",
            "`\\{quote}` põe aspas dentro do texto; a barra invertida se escreve `\\\\`"
        ));
    }
    let start = span.end - content.len() as u32;
    let at = |offset: usize, length: usize| {
        Span::new(start + offset as u32, start + (offset + length) as u32)
    };
    if let Some(length) = unopened_length(before, content) {
        let opening = Span::new(span.start - length as u32, span.start - length as u32);
        let message =
            text!("this string has no opening `\"`", "faltam as aspas que abrem esta string");
        return Diagnostic::error(codes::UNTERMINATED_LITERAL, opening, message)
            .with_label(text!("add `\"` here", "acrescente `\"` aqui"))
            .with_replacement(opening, quote);
    }
    let error = error.with_hint(text!(
        "close it on this line; a line break inside it is `\\n`",
        "feche as aspas nesta mesma linha; para pular linha no texto, use `\\n`"
    ));
    let Some(end) = likely_end(before, content, quote) else { return error };
    let mistyped = content[..end].chars().next_back().filter(|last| "¨´`'\"".contains(*last));
    let length = mistyped.map_or(0, char::len_utf8);
    error.with_replacement(at(end - length, length), quote)
}

/// The length of the text before the quote, where that quote closes it: `print(Nota: ");`.
fn unopened_length(before: &str, content: &str) -> Option<usize> {
    let text = before.rsplit_once('(')?.1;
    let is_text = text.starts_with(char::is_alphanumeric) && !text.contains(['"', ')']);
    (is_text && content.starts_with([')', ',']) && !text.trim_end().ends_with(','))
        .then_some(text.len())
}

/// Where in `content` the code goes on: at the values for its directives, or at the `)` or the `;`
/// that ends the statement.
fn likely_end(before: &str, content: &str, quote: char) -> Option<usize> {
    if quote == '\'' && !content.chars().nth(1).is_some_and(char::is_alphanumeric) {
        let characters = if content.starts_with('\\') { 2 } else { 1 };
        return Some(content.char_indices().nth(characters).map_or(content.len(), |(at, _)| at));
    }
    let is_in_parentheses = before.matches('(').count() > before.matches(')').count();
    let end = if is_in_parentheses {
        content.find(");").or_else(|| content.rfind(')'))?
    } else {
        content.find(';').unwrap_or(content.len())
    };
    let directives = content[..end].replace("%%", "");
    let is_directive =
        |rest: &&str| rest.starts_with(|c: char| c.is_ascii_alphanumeric() || c == '.');
    match directives.split('%').skip(1).filter(is_directive).count() {
        0 => Some(end),
        count => Some(content[..end].rmatch_indices(',').nth(count - 1)?.0),
    }
}

pub(crate) fn unescaped_quote(span: Span) -> Diagnostic {
    let message = text!(
        "a `'` between single quotes needs a backslash",
        "um `'` entre aspas simples precisa de uma barra invertida"
    );
    Diagnostic::error(codes::BAD_CHARACTER, span, message)
        .with_label(write(r"'\''"))
        .with_replacement(span, r"'\''")
}

pub(crate) fn not_one_character(
    span: Span,
    written: &str,
    content: &str,
    lexicon: &Lexicon,
) -> Diagnostic {
    let count = content.chars().count();
    let title = lexicon.title;
    let message = text!(
        "single quotes hold exactly one character",
        "entre aspas simples cabe exatamente um caractere"
    );
    let error = Diagnostic::error(codes::BAD_CHARACTER, span, message)
        .with_label(text!("there are {count} here", "há {count} aqui"));
    let mut characters = written.chars();
    characters.next();
    characters.next_back();
    let inside = characters.as_str().replace("\\\"", "\"").replace('"', "\\\"");
    let string = format!("\"{inside}\"");
    match content {
        "/n" => error
            .with_hint(text!("a line break is `'\\n'`", "a quebra de linha se escreve `'\\n'`"))
            .with_replacement(span, r"'\n'"),
        "" if lexicon.has_strings() => error
            .with_hint(text!(
                "a space is `' '`, and the empty string is `\"\"`",
                "o espaço se escreve `' '`, e a string vazia, `\"\"`"
            ))
            .with_replacement(span, string),
        "" => error.with_hint(text!("a space is `' '`", "o espaço se escreve `' '`")),
        _ if lexicon.has_strings() => {
            let shown = brief(&string);
            let hint = text!(
                "text goes between double quotes: `{shown}`",
                "um texto fica entre aspas duplas: `{shown}`"
            );
            error.with_hint(hint).with_replacement(span, string)
        }
        _ => error.with_hint(text!(
            "{title} has no strings: use one character at a time",
            "{title} não tem strings: use um caractere de cada vez"
        )),
    }
}

pub(crate) fn curly_quotes(
    [opening, closing]: [Span; 2],
    content: &str,
    plain: char,
) -> Diagnostic {
    let message = text!(
        "these are curly quotes, as a document has them",
        "estas aspas são curvas, como as de um editor de texto"
    );
    let warning = Diagnostic::warning(codes::PASTED_PUNCTUATION, opening.to(closing), message)
        .with_label(text!("write `{plain}` at both ends", "escreva `{plain}` no início e no fim"));
    if content.contains(plain) {
        return warning;
    }
    warning.with_replacement(opening, plain).with_replacement(closing, plain)
}
