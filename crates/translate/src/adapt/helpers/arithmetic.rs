//! Helpers for the operators and the conversions that a target lacks.

use polyc_mir::Scalar;

use super::{choice, literal};
use crate::analysis::Interval;
use crate::tree::Expr;

/// Up to this exponent, a power is worked out one factor at a time.
const SMALL_EXPONENT: i128 = 1000;

/// A number to the power of an integer that is among `exponents`.
pub(crate) fn power(ty: Scalar, int: Scalar, exponents: Interval) -> String {
    let multiply = match exponents.is_within(Interval::new(0, SMALL_EXPONENT)) {
        true => format!(
            "for let %0: {int} = 0_{int} until %exponent step 1_{int} {{\n%result = %result * %base\n}}"
        ),
        false => format!(
            "while %exponent != 0_{int} {{
                if (%exponent % 2_{int}) != 0_{int} {{
                    %result = %result * %base
                }}
                %base = %base * %base
                %exponent = %exponent / 2_{int}
            }}"
        ),
    };
    let invert = if exponents.low < 0 {
        format!("if %exponent < 0_{int} {{\n%base = 1_{ty} / %base\n}}")
    } else {
        String::new()
    };
    format!(
        "fn @power(%base: {ty}, %exponent: {int}) -> {ty} {{\nlet %result: {ty} = 1_{ty}\n{invert}\n{multiply}\nreturn %result\n}}"
    )
}

/// A float to any power: each binary digit of the exponent stands for a square or a square root.
pub(crate) fn float_power(ty: Scalar) -> String {
    format!(
        "fn @power(%base: {ty}, %exponent: {ty}) -> {ty} {{
            let %result: {ty} = 1_{ty}
            if %exponent < 0_{ty} {{
                %base = 1_{ty} / %base
                %exponent = neg(%exponent)
            }}
            while %exponent >= 1_{ty} {{
                %result = %result * %base
                %exponent = %exponent - 1_{ty}
            }}
            while %exponent > 0_{ty} {{
                let %root: {ty} = (%base + 1_{ty}) / 2_{ty}
                while ((%root + (%base / %root)) / 2_{ty}) < %root {{
                    %root = (%root + (%base / %root)) / 2_{ty}
                }}
                %base = %root
                %exponent = %exponent * 2_{ty}
                if %exponent >= 1_{ty} {{
                    %result = %result * %base
                    %exponent = %exponent - 1_{ty}
                }}
            }}
            return %result
        }}"
    )
}

/// C's `fmod`, by long division, in which every subtraction is exact.
pub(crate) fn float_remainder(ty: Scalar) -> String {
    format!(
        "fn @remainder(%a: {ty}, %b: {ty}) -> {ty} {{
            let %rest: {ty} = %a
            if %a < 0_{ty} {{
                %rest = neg(%a)
            }}
            if %b < 0_{ty} {{
                %b = neg(%b)
            }}
            if not((%b > 0_{ty}) && ((%a - %a) == 0_{ty})) {{
                %rest = 0_{ty} / 0_{ty}
            }}
            while %rest >= %b {{
                let %multiple: {ty} = %b
                while (%multiple * 2_{ty}) <= %rest {{
                    %multiple = %multiple * 2_{ty}
                }}
                %rest = %rest - %multiple
            }}
            if %a < 0_{ty} {{
                %rest = neg(%rest)
            }}
            return %rest
        }}"
    )
}

/// An integer among `values` as a float.
pub(crate) fn to_float(int: Scalar, float: Scalar, values: Interval) -> String {
    let digits = if float == Scalar::F32 { f32::MANTISSA_DIGITS } else { f64::MANTISSA_DIGITS };
    // Each half is exact, so their sum is rounded once.
    let (low, halfway, sum) = match values.magnitude() > 1 << digits {
        true => (
            format!("let %low: {float} = 0_{float}"),
            format!(
                "if %unit == {}_{float} {{\n%low = %result\n%result = 0_{float}\n}}",
                1_u64 << (int.size() * 4)
            ),
            "(%result + %low)",
        ),
        false => (String::new(), String::new(), "%result"),
    };
    let negative = if values.low < 0 {
        format!("if %n < 0_{int} {{\nreturn neg({sum})\n}}")
    } else {
        String::new()
    };
    format!(
        "fn @to_float(%n: {int}) -> {float} {{
            let %result: {float} = 0_{float}
            let %unit: {float} = 1_{float}
            {low}
            let %rest: {int} = %n
            while %rest != 0_{int} {{
                {halfway}
                if (%rest % 2_{int}) != 0_{int} {{
                    %result = %result + %unit
                }}
                %rest = %rest / 2_{int}
                %unit = %unit * 2_{float}
            }}
            {negative}
            return {sum}
        }}"
    )
}

/// A float without its fraction, or the nearest integer that there is.
pub(crate) fn to_integer(float: Scalar, int: Scalar) -> String {
    let (least, top) = (*int.range().start(), (int.range().end() + 1) / 2);
    let negative = format!(
        "if %x <= {least}_{float} {{
            return {least}_{int}
        }}
        if %x < 0_{float} {{
            %x = neg(%x)
            %step = neg(%step)
        }}"
    );
    let negative = if int.is_signed() { negative } else { String::new() };
    format!(
        "fn @to_integer(%x: {float}) -> {int} {{
            let %result: {int} = 0_{int}
            let %step: {int} = {top}_{int}
            let %unit: {float} = {top}_{float}
            {negative}
            while %step != 0_{int} {{
                if %x >= %unit {{
                    %x = %x - %unit
                    %result = %result + %step
                }}
                %step = %step / 2_{int}
                %unit = %unit / 2_{float}
            }}
            return %result
        }}"
    )
}

/// An integer's low bits, as one of another type.
pub(crate) fn to_other_integer(from: Scalar, to: Scalar) -> String {
    let name = if to.is_signed() { "to_signed" } else { "to_unsigned" };
    format!(
        "fn @{name}(%n: {from}) -> {to} {{
            let %result: {to} = 0_{to}
            let %unit: {to} = 1_{to}
            while %unit != 0_{to} {{
                if (%n % 2_{from}) != 0_{from} {{
                    %result = %result + %unit
                    %n = %n - 1_{from}
                }}
                %n = %n / 2_{from}
                %unit = %unit * 2_{to}
            }}
            return %result
        }}"
    )
}

/// The characters that a table has for some codes. It has `?` for one that cannot be written.
fn table(codes: Interval) -> Vec<Expr> {
    (codes.low..=codes.high)
        .map(|code| Expr::number(Scalar::Char, if is_writable(code) { code } else { b'?'.into() }))
        .collect()
}

/// Whether a character has an escape or a glyph.
const fn is_writable(code: i128) -> bool {
    matches!(code as u8, 0 | b'\t' | b'\n' | b'\r' | b' '..=b'~' | 0xa0..)
}

/// Whether a table can have all of these codes.
pub(crate) fn are_writable(codes: Interval) -> bool {
    codes.fits(Scalar::Char) && (codes.low..=codes.high).all(is_writable)
}

fn declare_table(codes: Interval) -> String {
    format!(
        "let %table: [char] = list char({})",
        table(codes).iter().map(literal).collect::<Vec<_>>().join(", ")
    )
}

/// The character with a code among `codes`. With `wraps`, any number's low byte is the code.
pub(crate) fn to_character(int: Scalar, codes: Interval, wraps: bool, has_arrays: bool) -> String {
    let wrap = if wraps {
        format!("%code = ((%code % 256_{int}) + 256_{int}) % 256_{int}")
    } else {
        String::new()
    };
    let body = if has_arrays {
        let index =
            if codes.low == 0 { "%code".into() } else { format!("%code - {}_{int}", codes.low) };
        format!("{}\nreturn %table[{index}]", declare_table(codes))
    } else {
        let case = |(code, character): (i128, Expr)| {
            (Expr::number(int, code), format!("return {}", literal(&character)))
        };
        choice(
            "%code",
            &(codes.low..)
                .zip(table(codes))
                .filter(|&(code, _)| is_writable(code) || code == codes.high)
                .map(case)
                .collect::<Vec<_>>(),
        )
    };
    format!("fn @to_character(%code: {int}) -> char {{\n{wrap}\n{body}\n}}")
}

/// The code of a character, which is among `codes`.
pub(crate) fn code_of(int: Scalar, codes: Interval, has_arrays: bool) -> String {
    let body = if has_arrays {
        let index =
            if codes.low == 0 { "%code".into() } else { format!("%code - {}_{int}", codes.low) };
        // The table has `?` in other places than its own.
        let skip = if codes.contains(b'?'.into()) && !are_writable(codes) {
            format!("if %c == '?' {{\nreturn 63_{int}\n}}")
        } else {
            String::new()
        };
        format!(
            "{}
            let %code: {int} = {}_{int}
            {skip}
            while (%code < {}_{int}) && (%table[{index}] != %c) {{
                %code = %code + 1_{int}
            }}
            return %code",
            declare_table(codes),
            codes.low,
            codes.high
        )
    } else {
        let case = |code| (Expr::number(Scalar::Char, code), format!("return {code}_{int}"));
        choice(
            "%c",
            &(codes.low..=codes.high)
                .filter(|&code| is_writable(code) || code == codes.high)
                .map(case)
                .collect::<Vec<_>>(),
        )
    };
    format!("fn @code_of(%c: char) -> {int} {{\n{body}\n}}")
}
