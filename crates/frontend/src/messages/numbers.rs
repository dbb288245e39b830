//! Faults in numbers.

use polyc_diagnostics::{Diagnostic, Source, Span, codes, text};

use super::{alternatives, brief, write};
use crate::Lexicon;

pub(crate) fn incomplete_float(
    span: Span,
    whole: &str,
    fraction: &str,
    suffix: &str,
    lexicon: &Lexicon,
) -> Diagnostic {
    if !lexicon.has_floats() {
        let title = lexicon.title;
        let message = text!(
            "{title} has no numbers with a fraction",
            "{title} não tem números com parte fracionária"
        );
        return Diagnostic::error(codes::MALFORMED_NUMBER, span, message)
            .with_label(text!("write only digits", "escreva só dígitos"));
    }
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
    let title = lexicon.title;
    let digits = brief(digits);
    let suffix = brief(suffix);
    let name = lexicon.name(&suffix);
    let is_exponent =
        suffix.starts_with(['e', 'E']) && suffix.bytes().skip(1).all(|b| b.is_ascii_digit());
    let mut mended = None;
    let hint = if is_exponent {
        text!(
            "{title} has no exponent form: write out all the digits",
            "{title} não tem notação com expoente: escreva todos os dígitos"
        )
    } else if digits == "0" && suffix.starts_with(['x', 'b', 'o']) {
        text!("{title} has only decimal numbers", "{title} só tem números decimais")
    } else if !crate::dialect::listed("f lf l ll u ul b d", &suffix.to_lowercase()) {
        mended = Some(format!("{digits} * {name}"));
        text!(
            "a name cannot start with a digit; to multiply, write `{digits} * {name}`",
            "um nome não pode começar com um dígito; para multiplicar, escreva `{digits} * {name}`"
        )
    } else {
        let fitting =
            lexicon.suffixes.iter().filter(|(_, ty)| ty.is_float() == digits.contains('.'));
        match fitting.map(|(suffix, _)| format!("{digits}{suffix}")).collect::<Vec<_>>() {
            forms if forms.is_empty() => {
                mended = Some(digits.to_string());
                write(&digits)
            }
            forms => {
                mended = forms.first().cloned();
                let forms = alternatives(forms);
                text!("write {forms}", "escreva {forms}"; forms)
            }
        }
    };
    let message = text!("this is not a valid number", "isto não é um número válido");
    let error = Diagnostic::error(codes::MALFORMED_NUMBER, span, message)
        .with_label(text!(
            "`{suffix}` cannot follow the digits",
            "`{suffix}` não pode vir depois dos dígitos"
        ))
        .with_hint(hint);
    match mended.filter(|code| !code.contains('…')) {
        Some(code) => error.with_replacement(span, code),
        None => error,
    }
}

/// The error for a comma between digits, if it can be part of one number.
pub(crate) fn comma(comma: Span, source: &Source, lexicon: &Lexicon) -> Option<Diagnostic> {
    let number = digits_around(comma, source.text());
    let written = source.slice(number);
    if let Some(error) = grouped(number, written, lexicon) {
        return Some(error);
    }
    if written.contains('.') || !lexicon.has_floats() {
        return None;
    }
    let (whole, fraction) = written.split_once(',')?;
    let mut error = decimal_comma(comma, lexicon.float_suffix());
    if fraction.len() == 3 && whole != "0" {
        error.replacements.clear();
        error.hints.push(text!(
            "if it separates thousands, leave it out",
            "se ela separa os milhares, tire-a"
        ));
    }
    Some(error)
}

/// The digits and separators that `inside` is among.
pub(crate) fn digits_around(inside: Span, text: &str) -> Span {
    let is_part = |c: char| c.is_ascii_digit() || ".,_".contains(c);
    let start = text[..inside.start as usize].trim_end_matches(is_part).len();
    let rest = &text[start..];
    let digits = &rest[..rest.len() - rest.trim_start_matches(is_part).len()];
    let is_separator = |c: char| !c.is_ascii_digit();
    let lead = digits.len() - digits.trim_start_matches(is_separator).len();
    Span::new(
        (start + lead) as u32,
        (start + digits.trim_end_matches(is_separator).len().max(lead)) as u32,
    )
}

/// The error for a number whose thousands are set apart, as in `1.000.000` or `1,000.50`.
pub(crate) fn grouped(span: Span, written: &str, lexicon: &Lexicon) -> Option<Diagnostic> {
    let separator = written.chars().find(|c| !c.is_ascii_digit())?;
    let (whole, fraction) =
        written.split_once(|c| c != separator && matches!(c, '.' | ',')).unwrap_or((written, ""));
    let groups: Vec<_> = whole.split(separator).collect();
    let is_grouped = groups[0].len() <= 3 && groups[1..].iter().all(|group| group.len() == 3);
    // `1.000` alone is a valid number, and `1,000` may be one with a decimal comma.
    let is_sure = groups.len() > 2 || !fraction.is_empty() || !matches!(separator, '.' | ',');
    if !is_grouped || !is_sure || !fraction.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    let mut plain = groups.concat();
    if !fraction.is_empty() {
        plain = format!("{plain}.{fraction}{}", lexicon.float_suffix());
    }
    let message =
        text!("a number has no thousands separators", "um número não leva separadores de milhar");
    let error = Diagnostic::error(codes::MALFORMED_NUMBER, span, message);
    if !fraction.is_empty() && !lexicon.has_floats() {
        return Some(error.with_label(text!("write only the digits", "escreva só os dígitos")));
    }
    Some(error.with_label(write(&plain)).with_replacement(span, plain))
}

pub(crate) fn two_points(span: Span) -> Diagnostic {
    let message = text!("this is not a valid number", "isto não é um número válido");
    Diagnostic::error(codes::MALFORMED_NUMBER, span, message)
        .with_label(text!("a number has at most one point", "um número tem no máximo um ponto"))
}

/// `missing_suffix` is what the number would still lack if the comma were a point.
pub(crate) fn decimal_comma(comma: Span, missing_suffix: &str) -> Diagnostic {
    let message = text!(
        "a number's fraction follows a point, not a comma",
        "a parte fracionária de um número vem depois de um ponto, não de uma vírgula"
    );
    let error = Diagnostic::error(codes::DECIMAL_COMMA, comma, message)
        .with_label(write("."))
        .with_replacement(comma, ".");
    match missing_suffix {
        "" => error,
        suffix => error.with_hint(text!(
            "the number also needs its suffix, as in `2.5{suffix}`",
            "o número também precisa do sufixo, como em `2.5{suffix}`"
        )),
    }
}
