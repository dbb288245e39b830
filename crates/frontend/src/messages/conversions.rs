//! How to get a value of another type, without changing what its author meant by it.

use polyc_diagnostics::{Diagnostic, Span, Text, codes, text};
use polyc_mir::{Scalar, Type};

use super::{brief, write};
use crate::{Lexicon, Role};

/// A value as the source has it.
#[derive(Clone, Copy)]
pub(crate) struct Quoted<'a> {
    pub(crate) text: &'a str,
    pub(crate) ty: Type,
    pub(crate) span: Span,
    pub(crate) division: Option<Division>,
}

/// A division of integers inside a value.
#[derive(Clone, Copy)]
pub(crate) struct Division {
    pub(crate) operator: Span,
    /// Whether the whole value is its quotient: true of `a / b`, and not of `a / b + 1`.
    pub(crate) is_outermost: bool,
}

impl Quoted<'_> {
    pub(super) fn is(self, lexicon: &Lexicon) -> Text {
        let ty = lexicon.type_name(self.ty);
        text!("this is `{ty}`", "isto é `{ty}`")
    }

    /// The same literal written as one of type `ty`, if it can be.
    pub(super) fn respelt(self, ty: Type, lexicon: &Lexicon) -> Option<String> {
        let Type::Scalar(ty) = ty else { return None };
        let digits = self.text.trim_end_matches(|c: char| c.is_ascii_alphabetic());
        let size = digits
            .trim_start_matches(lexicon.word(Role::Negate).unwrap_or("-"))
            .trim_start_matches(['-', ' ']);
        let is_number = size.len() < 20
            && size.starts_with(|c: char| c.is_ascii_digit())
            && size.parse::<f64>().is_ok();
        let inside = |quote| self.text.strip_prefix(quote)?.strip_suffix(quote);
        let is_plain = |inside: &&str| inside.len() == 1 && !inside.contains(['\'', '"']);
        match ty {
            Scalar::F32 | Scalar::F64 if is_number => {
                let point = if size.contains('.') { "" } else { ".0" };
                Some(format!("{digits}{point}{}", lexicon.suffix(ty)))
            }
            Scalar::Str if is_number && size == self.text => Some(format!("\"{size}\"")),
            _ if ty.is_integer()
                && ty != Scalar::Char
                && let Some(number) = inside('"') =>
            {
                number.parse::<u16>().ok().map(|number| number.to_string())
            }
            Scalar::Char => inside('"').filter(is_plain).map(|inside| format!("'{inside}'")),
            Scalar::Str => inside('\'').filter(is_plain).map(|inside| format!("\"{inside}\"")),
            Scalar::Bool if self.text == "1" => lexicon.word(Role::True).map(Into::into),
            Scalar::Bool if self.text == "0" => lexicon.word(Role::False).map(Into::into),
            _ => None,
        }
    }
}

/// Adds to `error` the way to get a value of type `wanted`.
pub(super) fn with_conversion(
    error: Diagnostic,
    value: Quoted<'_>,
    wanted: Type,
    lexicon: &Lexicon,
) -> Diagnostic {
    if let Some(literal) = value.respelt(wanted, lexicon) {
        return error.with_hint(write(&literal)).with_replacement(value.span, literal);
    }
    let title = lexicon.title;
    let name = lexicon.type_name(wanted);
    let cast = lexicon.word(Role::Cast);
    let is_number = |ty: Type| !ty.is_array() && ty.scalar().is_numeric() && ty != Scalar::Char;
    let are_numbers = is_number(value.ty) && is_number(wanted);
    let gains_fraction = are_numbers && wanted.scalar().is_float() && !value.ty.scalar().is_float();
    if gains_fraction && value.division.is_some() {
        let error = error.with_hint(text!(
            "a division of integers drops the fraction, so its sides must be `{name}` already",
            "a divisão de inteiros descarta a parte fracionária, então os operandos já precisam ser `{name}`"
        ));
        return match (dividing_floats(value, wanted.scalar(), lexicon), cast) {
            (Some(code), _) => error.with_hint(write(&code)).with_replacement(value.span, code),
            (None, Some(cast)) => error.with_hint(text!(
                "convert before dividing, as in `a {cast} {name} / b {cast} {name}`",
                "converta antes de dividir, como em `a {cast} {name} / b {cast} {name}`"
            )),
            (None, None) => error.with_hint(text!(
                "declare the variables that it divides as `{name}`",
                "declare como `{name}` as variáveis usadas na divisão"
            )),
        };
    }
    if let Some((thousands, units)) = value.text.split_once('.')
        && wanted.scalar().is_integer()
        && matches!(
            (thousands.parse::<u32>(), units.parse::<u32>(), units.len()),
            (Ok(1..1000), Ok(0..1000), 3)
        )
    {
        return error.with_hint(text!(
            "a point starts a fraction; if it separates thousands, write `{thousands}{units}`",
            "o ponto inicia a parte fracionária; se ele separa os milhares, escreva `{thousands}{units}`"
        ));
    }
    let operand = operand(value.text, lexicon);
    let shown = brief(&operand);
    let (hint, code) = match cast {
        Some(cast) if are_numbers || !value.ty.is_array() && wanted == Scalar::Str => (
            text!(
                "convert it: `{shown} {cast} {name}`",
                "faça a conversão: `{shown} {cast} {name}`"
            ),
            format!("{operand} {cast} {name}"),
        ),
        None if gains_fraction && lexicon.roles.has_mixed_division => (
            text!(
                "only a division converts: `{shown} / 1.0` is `{name}`",
                "só a divisão converte: `{shown} / 1.0` é `{name}`"
            ),
            // As an operand, it must not take in the operation before it.
            match error.code {
                codes::OPERAND_TYPES => format!("({operand} / 1.0)"),
                _ => format!("{operand} / 1.0"),
            },
        ),
        _ if are_numbers && lexicon.roles.widens => {
            let float = lexicon.type_name(value.ty);
            return error.with_hint(text!(
                "a `{float}` may have a fraction, and so never becomes `{name}` by itself",
                "um `{float}` pode ter parte fracionária, e por isso nunca vira `{name}` sozinho"
            ));
        }
        _ if are_numbers => {
            return error.with_hint(text!(
                "{title} never converts between numeric types: declare the variables with the same one",
                "{title} nunca converte entre tipos numéricos: declare as variáveis com o mesmo tipo"
            ));
        }
        _ => return error,
    };
    let mut error = error.with_hint(hint);
    if are_numbers && value.ty.scalar().is_float() && !wanted.scalar().is_float() {
        let float = lexicon.type_name(value.ty);
        error = error.with_hint(text!(
            "that drops the fraction; to keep it, use a variable of type `{float}`",
            "isso descarta a parte fracionária; para mantê-la, use uma variável do tipo `{float}`"
        ));
    }
    if code.contains('\n') { error } else { error.with_replacement(value.span, code) }
}

/// A quotient of integers written as one of floats, if the language can say that.
pub(crate) fn dividing_floats(
    quotient: Quoted<'_>,
    to: Scalar,
    lexicon: &Lexicon,
) -> Option<String> {
    let Division { operator: slash, is_outermost } = quotient.division?;
    if !is_outermost || quotient.text.contains('\n') {
        return None;
    }
    let before = slash.start.checked_sub(quotient.span.start)?;
    let after = slash.end - quotient.span.start;
    let mut dividend = quotient.text.get(..before as usize)?;
    let mut divisor = quotient.text.get(after as usize..)?;
    // The parentheses around the whole quotient are taken off here, and put back at the end.
    let brackets = dividend.matches('(').count().checked_sub(dividend.matches(')').count())?;
    for _ in 0..brackets {
        dividend = dividend.trim().strip_prefix('(')?;
        divisor = divisor.trim().strip_suffix(')')?;
    }
    dividend = dividend.trim();
    divisor = divisor.trim();
    let as_float = |text: &str| {
        let side = Quoted { text, division: None, ..quotient };
        if let Some(literal) = side.respelt(to.into(), lexicon) {
            return Some(literal);
        }
        if text.contains('/') {
            return None;
        }
        let cast = lexicon.word(Role::Cast)?;
        Some(format!("{} {cast} {}", operand(text, lexicon), lexicon.type_name(to.into())))
    };
    let is_mixed = lexicon.roles.has_mixed_division && !dividend.contains('/');
    let code = match (as_float(dividend), as_float(divisor)) {
        (Some(first), Some(second)) => format!("{first} / {second}"),
        _ if !is_mixed => return None,
        (_, Some(second)) => format!("{dividend} / {second}"),
        (Some(first), _) => format!("{first} / {divisor}"),
        _ => format!("{dividend} / 1.0 / {divisor}"),
    };
    Some(format!("{}{code}{}", "(".repeat(brackets), ")".repeat(brackets)))
}

/// An expression in any parentheses that it needs to be one operand.
fn operand(code: &str, lexicon: &Lexicon) -> String {
    let length = lexicon.roles.length.unwrap_or_default();
    let mut depth = 0;
    for c in code.chars() {
        match c {
            '(' | '[' => depth += 1,
            ')' | ']' => depth -= 1,
            _ => {}
        }
        let is_in_operand =
            depth > 0 || c.is_alphanumeric() || "_.)]".contains(c) || length.contains(c);
        if !is_in_operand {
            return format!("({code})");
        }
    }
    code.into()
}
