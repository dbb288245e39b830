//! Faults in characters, names and literals.

use polyc_diagnostics::{Diagnostic, SourceError, Span, codes, text};

use super::{alternatives, brief, write};
use crate::dialect::listed;
use crate::{Lexicon, Role};

pub(crate) fn too_large() -> Diagnostic {
    Diagnostic::error(codes::SOURCE_TOO_LARGE, Span::default(), SourceError::TooLarge.text())
}

pub(crate) fn stray(span: Span, character: char, lexicon: &Lexicon) -> Diagnostic {
    let title = lexicon.title;
    let code = u32::from(character);
    let is_invisible = character.is_control() || character.escape_debug().len() > 2;
    let message = match character {
        _ if is_invisible => text!(
            "there is an invisible character here (U+{code:04X})",
            "há um caractere invisível aqui (U+{code:04X})"
        ),
        _ => text!("{title} does not use `{character}`", "{title} não usa `{character}`"),
    };
    let error = Diagnostic::error(codes::STRAY_CHARACTER, span, message)
        .with_label(text!("this character", "este caractere"));
    let lookalike = match character {
        '×' | '·' | '∗' => "*",
        '÷' | '∕' => "/",
        '—' | '‐' | '‑' => "-",
        '→' => "->",
        '←' => lexicon.word(Role::Assign).unwrap_or_default(),
        'ˆ' => "^",
        '\u{37E}' => ";",
        '`' | '´' => {
            let quotes =
                if lexicon.has_strings() { alternatives(["'", "\""]) } else { alternatives(["'"]) };
            return error.with_hint(text!(
                "this is an accent; a quote is {quotes}",
                "isto é um acento; aspas são {quotes}"; quotes
            ));
        }
        _ => "",
    };
    if lexicon.has(lookalike) {
        error.with_hint(write(lookalike)).with_replacement(span, lookalike)
    } else if is_invisible {
        error.with_hint(text!("delete it", "apague-o")).with_replacement(span, "")
    } else if character == '√' {
        error.with_hint(match lexicon.choose("**") {
            Some(power) => text!(
                "the square root of `x` is `x {power} 0.5`",
                "a raiz quadrada de `x` é `x {power} 0.5`"
            ),
            None => text!(
                "there is no square root: compute it in a loop",
                "não há raiz quadrada: calcule-a em um laço"
            ),
        })
    } else {
        error.with_hint(text!(
            "outside quotes it means nothing",
            "fora de aspas ele não significa nada"
        ))
    }
}

/// `\n` outside quotes. `string` is the span of a literal shortly before it, and the offset from
/// which to delete up to the escape once that has moved into the literal.
pub(crate) fn bare_escape(
    span: Span,
    escape: &str,
    string: Option<(Span, u32)>,
    lexicon: &Lexicon,
) -> Diagnostic {
    let message = text!("`{escape}` is outside the quotes", "`{escape}` está fora das aspas");
    let error = Diagnostic::error(codes::STRAY_CHARACTER, span, message);
    let quote = if lexicon.has_strings() { '"' } else { '\'' };
    match string {
        Some((string, start)) => error
            .with_label(text!("move it inside them", "mova-o para dentro delas"))
            .with_replacement(Span::new(string.end - 1, string.end), format!("{escape}\""))
            .with_replacement(Span::new(start, span.end), ""),
        None => {
            let literal = format!("{quote}{escape}{quote}");
            error.with_label(write(&literal)).with_replacement(span, literal)
        }
    }
}

/// `²` or `³`. `base` is the name or the number before it, and whether a product can stand there
/// without parentheses.
pub(crate) fn superscript(
    span: Span,
    exponent: usize,
    base: Option<(Span, &str, bool)>,
    lexicon: &Lexicon,
) -> Diagnostic {
    let title = lexicon.title;
    let message =
        text!("{title} has no raised exponents", "{title} não tem expoentes sobrescritos");
    let error = Diagnostic::error(codes::STRAY_CHARACTER, span, message);
    let product = |factor: &str| vec![factor; exponent].join(" * ");
    match (lexicon.choose("**"), base) {
        (Some(power), _) => error
            .with_label(write(&format!("{power} {exponent}")))
            .with_replacement(span, format!(" {power} {exponent}")),
        (None, Some((base, text, is_free))) => {
            let code = if is_free { product(text) } else { format!("({})", product(text)) };
            error.with_label(write(&code)).with_replacement(base.to(span), code)
        }
        (None, None) => {
            let code = product(&lexicon.name("x"));
            error.with_label(text!(
                "multiply instead, as in `{code}`",
                "use a multiplicação, como em `{code}`"
            ))
        }
    }
}

/// The error for the literal `written`, if it has combining accents.
pub(crate) fn separate_accents(span: Span, written: &str) -> Option<Diagnostic> {
    const ACCENTED: [(char, &str, &str); 6] = [
        ('\u{300}', "aeiouAEIOU", "àèìòùÀÈÌÒÙ"),
        ('\u{301}', "aeiouyAEIOUY", "áéíóúýÁÉÍÓÚÝ"),
        ('\u{302}', "aeiouAEIOU", "âêîôûÂÊÎÔÛ"),
        ('\u{303}', "anoANO", "ãñõÃÑÕ"),
        ('\u{308}', "aeiouyAEIOU", "äëïöüÿÄËÏÖÜ"),
        ('\u{327}', "cC", "çÇ"),
    ];
    let mut joined = String::new();
    let mut first = None;
    for character in written.chars() {
        let Some((_, plain, accented)) = ACCENTED.iter().find(|&&(accent, ..)| accent == character)
        else {
            joined.push(character);
            continue;
        };
        let letter = joined.pop()?;
        let whole = accented.chars().nth(plain.find(letter)?)?;
        first.get_or_insert((letter, u32::from(character), whole));
        joined.push(whole);
    }
    let (letter, accent, whole) = first?;
    let message = text!(
        "this `{whole}` is two characters: `{letter}` and a combining accent (U+{accent:04X})",
        "este `{whole}` é formado por dois caracteres: `{letter}` e um acento avulso (U+{accent:04X})"
    );
    let error = Diagnostic::error(codes::BAD_CHARACTER, span, message)
        .with_label(text!(
            "type it again, as the one character `{whole}`",
            "digite de novo o `{whole}`, como um caractere só"
        ))
        .with_hint(text!(
            "text from macOS or from a PDF often has its accents apart",
            "texto vindo do macOS ou de um PDF costuma ter os acentos separados"
        ));
    Some(error.with_replacement(span, joined))
}

/// The advice for the string `written`, if it has combining accents.
pub(crate) fn decomposed_string(span: Span, written: &str) -> Option<Diagnostic> {
    // The byte that starts every combining accent.
    if !written.as_bytes().contains(&0xCC) {
        return None;
    }
    let Diagnostic { message, label, hints, replacements, .. } = separate_accents(span, written)?;
    let mut advice = Diagnostic::advice(codes::DECOMPOSED_ACCENT, span, message);
    advice.label = label;
    advice.hints = hints;
    advice.replacements = replacements;
    Some(advice.with_hint(text!(
        "such a string never equals one that is typed",
        "uma string assim nunca é igual à que o usuário digita"
    )))
}

pub(crate) fn non_ascii_name(span: Span, name: &str) -> Diagnostic {
    let plain = without_accents(name);
    let name = brief(name);
    let message = text!(
        "the name `{name}` has an accent or another non-ASCII letter",
        "o nome `{name}` tem acento ou outra letra fora do ASCII"
    );
    let hint = plain.as_deref().map(brief).map(|plain| {
        text!(
            "write `{plain}`, here and wherever it is used",
            "escreva `{plain}`, aqui e onde mais ele for usado"
        )
    });
    Diagnostic::error(codes::NON_ASCII_NAME, span, message)
        .with_label(text!("only a-z, A-Z, digits and `_`", "só a-z, A-Z, dígitos e `_`"))
        .with_hint(hint)
}

/// A word in lower case and with no accents, unless it has a letter that has no plain form.
pub(crate) fn plain_word(word: &str) -> Option<String> {
    without_accents(&word.to_lowercase())
}

pub(crate) fn without_accents(name: &str) -> Option<String> {
    const LETTERS: [(&str, &str); 9] = [
        ("áàâãäª", "a"),
        ("éèêë", "e"),
        ("íìîï", "i"),
        ("óòôõöº", "o"),
        ("úùûü", "u"),
        ("ç", "c"),
        ("ñ", "n"),
        ("ﬁ", "fi"),
        ("ﬂ", "fl"),
    ];
    let plain = |letter: char| match letter {
        _ if letter.is_ascii() => Some(letter.to_string()),
        '\u{300}'..'\u{370}' => Some(String::new()),
        _ => {
            let lower = letter.to_lowercase().next()?;
            let (_, plain) = LETTERS.iter().find(|(accented, _)| accented.contains(lower))?;
            Some(if lower == letter { plain.to_string() } else { plain.to_uppercase() })
        }
    };
    name.chars().map(plain).collect()
}

pub(crate) fn leading_underscore(span: Span, name: &str) -> Diagnostic {
    let name = brief(name);
    let message = text!("the name `{name}` starts with `_`", "o nome `{name}` começa com `_`");
    Diagnostic::error(codes::MALFORMED_NAME, span, message)
        .with_label(text!("start it with a letter", "comece-o com uma letra"))
}

pub(crate) fn unknown_escape(span: Span, letter: char) -> Diagnostic {
    let message =
        text!("`\\{letter}` is not an escape", "`\\{letter}` não é uma sequência de escape");
    let error = Diagnostic::error(codes::UNKNOWN_ESCAPE, span, message);
    let error = match letter {
        'N' => error.with_label(write("\\n")).with_replacement(span, "\\n"),
        _ => error
            .with_label(text!(
                "for a backslash, write `\\\\`",
                "para uma barra invertida, escreva `\\\\`"
            ))
            .with_replacement(span.before(), "\\"),
    };
    error.with_hint(text!(
        "the escapes are \\n \\t \\r \\0 \\\\ \\' and \\\"",
        "as sequências de escape são \\n \\t \\r \\0 \\\\ \\' e \\\""
    ))
}

pub(crate) fn wide_character(span: Span, character: char) -> Diagnostic {
    let code = u32::from(character);
    let message = text!(
        "`{character}` (U+{code:04X}) does not fit in a character",
        "`{character}` (U+{code:04X}) não cabe em um caractere"
    );
    Diagnostic::error(codes::BAD_CHARACTER, span, message).with_label(text!(
        "a character is one byte: U+0000 to U+00FF",
        "um caractere é um byte: de U+0000 a U+00FF"
    ))
}

pub(crate) fn pasted_symbol(span: Span, written: &str, plain: &str) -> Diagnostic {
    let message = text!(
        "`{written}` is a typographic sign, as a document has it",
        "`{written}` é um sinal tipográfico, como os de um editor de texto"
    );
    Diagnostic::warning(codes::PASTED_PUNCTUATION, span, message)
        .with_label(write(plain))
        .with_replacement(span, plain)
}

/// Python's `//`, between two operands.
pub(crate) fn floor_division(span: Span, lexicon: &Lexicon) -> Diagnostic {
    let title = lexicon.title;
    let message = match lexicon.comment {
        Some("//") => text!(
            "`//` starts a comment, and does not divide",
            "`//` inicia um comentário, e não uma divisão"
        ),
        _ => text!("{title} has no `//`", "{title} não tem `//`"),
    };
    Diagnostic::error(codes::FOREIGN_HABIT, span, message)
        .with_label(text!("to divide, write `/`", "para dividir, escreva `/`"))
        .with_hint(text!(
            "between integers, `/` drops the fraction",
            "entre inteiros, `/` descarta a parte fracionária"
        ))
        .with_replacement(span, "/")
}

/// Whether the text after a `//` reads as the rest of an expression, and not as words.
pub(crate) fn is_code(rest: &str) -> bool {
    let code = rest.split_inclusive([';', '{']).next().unwrap_or_default();
    let is_word = |text: &str| text.ends_with(char::is_alphanumeric) && !listed("and or as", text);
    let words: Vec<_> = code.split_whitespace().take(40).collect();
    let has_two_words = words.windows(2).any(|pair| {
        is_word(pair[0])
            && pair[1].starts_with(char::is_alphanumeric)
            && !listed("and or as", pair[1])
    });
    code.is_ascii()
        && !has_two_words
        && code.trim_start().starts_with(|c: char| c.is_alphanumeric() || "(#".contains(c))
}

pub(crate) fn foreign_comment(
    span: Span,
    comment: &str,
    marker: &str,
    ends_line: bool,
    lexicon: &Lexicon,
) -> Diagnostic {
    let title = lexicon.title;
    let opening = Span::new(span.start, span.start + marker.len() as u32);
    if comment.starts_with("#include") || comment.starts_with("#define") {
        let message = text!("{title} has no preprocessor", "{title} não tem pré-processador");
        return Diagnostic::error(codes::FOREIGN_HABIT, span, message)
            .with_label(text!("delete this line", "apague esta linha"))
            .with_replacement(span, "");
    }
    let name = comment[marker.len()..].trim_start();
    if lexicon.unmarked(marker).is_empty()
        && name.starts_with(char::is_alphanumeric)
        && name.contains([';', '{'])
    {
        let gap = Span::new(opening.end, span.end - name.len() as u32);
        let message = text!(
            "a name has no space after its `{marker}`",
            "não pode haver espaço entre o `{marker}` e o nome"
        );
        return Diagnostic::error(codes::MALFORMED_NAME, opening.to(gap), message)
            .with_label(text!("delete the space", "apague o espaço"))
            .with_replacement(gap, "");
    }
    let Some(own) = lexicon.comment else {
        let message = text!("{title} has no comments", "{title} não tem comentários");
        return Diagnostic::error(codes::FOREIGN_COMMENT, span, message)
            .with_gist(text!("no comments", "sem comentários"))
            .with_label(text!("delete this", "apague isto"))
            .with_replacement(span, "");
    };
    let message = text!(
        "a comment in {title} starts with `{own}`, not `{marker}`",
        "um comentário em {title} começa com `{own}`, não com `{marker}`"
    );
    let error = Diagnostic::error(codes::FOREIGN_COMMENT, opening, message)
        .with_gist(text!("comments use `{own}`", "comentários com `{own}`"));
    if marker != "/*" {
        return error.with_label(write(own)).with_replacement(opening, own);
    }
    let mut error = error.with_label(text!(
        "start each line of the comment with `{own}`",
        "comece cada linha do comentário com `{own}`"
    ));
    // Code after the `*/` would become part of the comment.
    let (Some(inside), true) = (comment.strip_suffix("*/"), ends_line) else { return error };
    error = error.with_replacement(opening, own);
    let at = |offset: usize| Span::new(span.start + offset as u32, span.start + offset as u32);
    for (line_end, _) in inside.trim_end().match_indices('\n') {
        error = error.with_replacement(at(line_end + 1), format!("{own} "));
    }
    error.with_replacement(at(inside.len()).to(span.after()), "")
}
