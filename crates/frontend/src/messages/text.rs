//! Faults in characters, names and literals.

use polyc_diagnostics::{Diagnostic, SourceError, Span, codes, text};
use polyc_mir::Scalar;

use super::{alternatives, brief, write};
use crate::Lexicon;

pub(crate) fn too_large() -> Diagnostic {
    Diagnostic::error(codes::SOURCE_TOO_LARGE, Span::default(), SourceError::TooLarge.text())
}

pub(crate) fn stray(span: Span, character: char, lexicon: &Lexicon) -> Diagnostic {
    let (title, code) = (lexicon.title, u32::from(character));
    let message = match character {
        _ if character.is_control() || character.escape_debug().len() > 2 => text!(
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
        '←' => "=",
        'ˆ' => "^",
        '\u{37E}' => ";",
        '`' | '´' => {
            return error.with_hint(text!(
                "this is an accent; quotes are `'` and `\"`",
                "isto é um acento; as aspas são `'` e `\"`"
            ));
        }
        _ => "",
    };
    if lexicon.has(lookalike) {
        error.with_hint(write(lookalike)).with_replacement(span, lookalike)
    } else {
        error.with_hint(text!("delete it", "apague-o"))
    }
}

pub(crate) fn non_ascii_name(span: Span, name: &str) -> Diagnostic {
    let (plain, name) = (without_accents(name), brief(name));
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

fn without_accents(name: &str) -> Option<String> {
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

pub(crate) fn incomplete_float(
    span: Span,
    whole: &str,
    fraction: &str,
    suffix: &str,
) -> Diagnostic {
    let mended = format!("{whole:0>1}.{fraction:0>1}{suffix}");
    let message = text!(
        "this number needs a point with digits on both sides",
        "este número precisa de um ponto com dígitos dos dois lados"
    );
    Diagnostic::error(codes::MALFORMED_NUMBER, span, message)
        .with_label(write(&mended))
        .with_replacement(span, mended)
}

pub(crate) fn bad_suffix(span: Span, digits: &str, suffix: &str, lexicon: &Lexicon) -> Diagnostic {
    let (title, digits, suffix) = (lexicon.title, brief(digits), brief(suffix));
    let is_exponent =
        suffix.starts_with(['e', 'E']) && suffix.bytes().skip(1).all(|b| b.is_ascii_digit());
    let hint = if is_exponent {
        text!(
            "{title} has no exponent form: write out all the digits",
            "{title} não tem notação com expoente: escreva todos os dígitos"
        )
    } else if digits == "0" && suffix.starts_with(['x', 'b', 'o']) {
        text!("{title} has only decimal numbers", "{title} só tem números decimais")
    } else if !crate::dialect::listed("f lf l ll u ul b d", &suffix.to_lowercase()) {
        text!(
            "a name cannot start with a digit; to multiply, write `{digits} * {suffix}`",
            "um nome não pode começar com um dígito; para multiplicar, escreva `{digits} * {suffix}`"
        )
    } else {
        let fitting =
            lexicon.suffixes.iter().filter(|(_, ty)| ty.is_float() == digits.contains('.'));
        match fitting.map(|(suffix, _)| format!("{digits}{suffix}")).collect::<Vec<_>>() {
            forms if forms.is_empty() => write(&digits),
            forms => {
                let forms = alternatives(forms);
                text!("write {forms}", "escreva {forms}"; forms)
            }
        }
    };
    let message = text!("this is not a valid number", "isto não é um número válido");
    Diagnostic::error(codes::MALFORMED_NUMBER, span, message)
        .with_label(text!(
            "`{suffix}` cannot follow the digits",
            "`{suffix}` não pode vir depois dos dígitos"
        ))
        .with_hint(hint)
}

/// `missing_suffix` is what the number would still lack if the comma were a point.
pub(crate) fn decimal_comma(comma: Span, missing_suffix: &str) -> Diagnostic {
    let message = text!(
        "a number's fraction follows a point, not a comma",
        "a parte fracionária de um número vem depois de um ponto, não de uma vírgula"
    );
    let error = Diagnostic::error(codes::DECIMAL_COMMA, comma, message).with_label(write("."));
    match missing_suffix {
        "" => error.with_replacement(comma, "."),
        suffix => error.with_hint(text!(
            "the number also needs its suffix, as in `2.5{suffix}`",
            "o número também precisa do sufixo, como em `2.5{suffix}`"
        )),
    }
}

pub(crate) fn unterminated(span: Span, content: &str, quote: char) -> Diagnostic {
    let message = match quote {
        '"' => text!("this string has no closing `\"`", "esta string não tem o `\"` de fechamento"),
        _ => {
            text!("this character has no closing `'`", "este caractere não tem o `'` de fechamento")
        }
    };
    let hint = if content.contains(&format!("\\{quote}")) {
        text!(
            "`\\{quote}` is a quote inside the text; a backslash itself is `\\\\`",
            "`\\{quote}` são aspas dentro do texto; a própria barra é `\\\\`"
        )
    } else {
        text!(
            "close it on this line; a line break inside it is `\\n`",
            "feche nesta mesma linha; uma quebra de linha no texto é `\\n`"
        )
    };
    Diagnostic::error(codes::UNTERMINATED_LITERAL, span, message)
        .with_label(text!("it runs to the end of the line", "vai até o fim da linha"))
        .with_hint(hint)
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

pub(crate) fn unknown_escape(span: Span, letter: char) -> Diagnostic {
    let message =
        text!("`\\{letter}` is not an escape", "`\\{letter}` não é uma sequência de escape");
    Diagnostic::error(codes::UNKNOWN_ESCAPE, span, message)
        .with_label(text!(
            "for a backslash, write `\\\\`",
            "para uma barra invertida, escreva `\\\\`"
        ))
        .with_hint(text!(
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

pub(crate) fn not_one_character(
    span: Span,
    written: &str,
    content: &str,
    lexicon: &Lexicon,
) -> Diagnostic {
    let (count, title) = (content.chars().count(), lexicon.title);
    let message = text!(
        "single quotes hold exactly one character",
        "aspas simples guardam exatamente um caractere"
    );
    let error = Diagnostic::error(codes::BAD_CHARACTER, span, message)
        .with_label(text!("there are {count} here", "há {count} aqui"));
    let has_strings = lexicon.types.iter().any(|&(_, ty)| ty == Scalar::Str)
        || lexicon.samples.iter().any(|sample| sample.contains('"'));
    let inside = brief(written.trim_matches(['\'', '‘', '’']));
    error.with_hint(match content {
        "" => text!("a space is `' '`", "um espaço é `' '`"),
        "/n" => text!("a line break is `'\\n'`", "uma quebra de linha é `'\\n'`"),
        _ if has_strings => text!(
            "text goes between double quotes: `\"{inside}\"`",
            "textos ficam entre aspas duplas: `\"{inside}\"`"
        ),
        _ => text!(
            "{title} has no strings: use one character at a time",
            "{title} não tem strings: use um caractere de cada vez"
        ),
    })
}

pub(crate) fn curly_quotes(
    [opening, closing]: [Span; 2],
    content: &str,
    plain: char,
) -> Diagnostic {
    let message = text!(
        "these are curly quotes, as a document has them",
        "estas aspas são curvas, como as de um documento"
    );
    let warning = Diagnostic::warning(codes::PASTED_PUNCTUATION, opening.to(closing), message)
        .with_label(text!("write `{plain}` at both ends", "escreva `{plain}` nas duas pontas"));
    if content.contains(plain) {
        return warning;
    }
    warning.with_replacement(opening, plain).with_replacement(closing, plain)
}

pub(crate) fn pasted_symbol(span: Span, written: &str, plain: &str) -> Diagnostic {
    let message = text!(
        "`{written}` is a typographic sign, as a document has it",
        "`{written}` é um sinal tipográfico, como o de um documento"
    );
    Diagnostic::warning(codes::PASTED_PUNCTUATION, span, message)
        .with_label(write(plain))
        .with_replacement(span, plain)
}

pub(crate) fn foreign_comment(
    span: Span,
    comment: &str,
    marker: &str,
    lexicon: &Lexicon,
) -> Diagnostic {
    let title = lexicon.title;
    let opening = Span::new(span.start, span.start + marker.len() as u32);
    if comment.starts_with("#include") || comment.starts_with("#define") {
        let message = text!("{title} has no preprocessor", "{title} não tem pré-processador");
        return Diagnostic::error(codes::FOREIGN_HABIT, span, message)
            .with_label(text!("delete this line", "apague esta linha"));
    }
    let Some(own) = lexicon.comment else {
        let message = text!("{title} has no comments", "{title} não tem comentários");
        let error = Diagnostic::error(codes::FOREIGN_COMMENT, span, message)
            .with_label(text!("delete this", "apague isto"));
        // After the mark that starts names, it is more likely a name with a space in it.
        return if lexicon.unmarked(marker).is_empty() {
            error
        } else {
            error.with_replacement(span, "")
        };
    };
    let message = text!(
        "a comment in {title} starts with `{own}`, not `{marker}`",
        "um comentário em {title} começa com `{own}`, não com `{marker}`"
    );
    let error = Diagnostic::error(codes::FOREIGN_COMMENT, opening, message);
    match marker {
        "/*" => error.with_label(text!(
            "start each line of the comment with `{own}`",
            "comece cada linha do comentário com `{own}`"
        )),
        "//" if comment[2..].trim_start().starts_with(|c: char| c.is_ascii_digit()) => {
            error.with_label(write(own)).with_hint(text!(
                "if this is a division, write `/`: between integers it drops the fraction",
                "se isto é uma divisão, escreva `/`: entre inteiros ela descarta a parte fracionária"
            ))
        }
        _ => error.with_label(write(own)).with_replacement(opening, own),
    }
}
