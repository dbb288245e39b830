//! Helpers that print a value in a format, or read one.

use polyc_mir::{Format, Padding, Scalar};

use super::{choice, literal};
use crate::tree::Expr;

/// Prints the text that goes with a value.
pub(crate) fn text_table(ty: Scalar, cases: &[(Expr, String)]) -> String {
    let print = |(key, text): &(Expr, String)| {
        (key.clone(), format!("print({})", literal(&Expr::text(text))))
    };
    let name = if ty == Scalar::Str { "padded_text" } else { "text" };
    format!(
        "fn @{name}(%text: {ty}) {{\n{}\n}}",
        choice("%text", &cases.iter().map(print).collect::<Vec<_>>())
    )
}

/// Prints a character padded to a width, in the target's `own` format, and character 0 as `zero`.
pub(crate) fn character(format: Format, own: Format, zero: Option<&str>) -> String {
    let value = if own.null_as_word { "%c nullable" } else { "%c" };
    let spaces = literal(&Expr::text(" ".repeat(usize::from(format.width).saturating_sub(1))));
    let mut body = match format.padding {
        _ if format.width <= 1 => format!("print({value})"),
        Padding::After => format!("print({value}, {spaces})"),
        _ => format!("print({spaces}, {value})"),
    };
    if let Some(zero) = zero {
        body = format!(
            "if %c == 0_char {{\nprint({})\n}} else {{\n{body}\n}}",
            literal(&Expr::text(zero))
        );
    }
    format!("fn @character(%c: char) {{\n{body}\n}}")
}

/// Prints a number with its decimals and its padding. It takes the width too, if the format has one.
pub(crate) fn number(ty: Scalar, int: Scalar, format: Format, can_be_negative: bool) -> String {
    let is_padded = format.width > 0;
    let Parts { setup, whole, whole_type, others, digits } = match format.decimals {
        Some(decimals) => float_parts(ty, int, decimals),
        None => integer_parts(ty, can_be_negative && format.padding == Padding::Zeros),
    };
    let if_negative = |then: &str| {
        if can_be_negative { format!("if %n < 0_{ty} {{\n{then}\n}}") } else { String::new() }
    };
    let sign = if ty.is_float() || format.padding == Padding::Zeros {
        if_negative("print('-')")
    } else {
        String::new()
    };
    let measure = format!(
        "let %missing: {int} = %width - {others}_{int}
        {}
        let %rest: {whole_type} = {whole} / 10_{whole_type}
        while %rest != 0_{whole_type} {{
            %rest = %rest / 10_{whole_type}
            %missing = %missing - 1_{int}
        }}",
        if_negative(&format!("%missing = %missing - 1_{int}"))
    );
    let pad = |filler| {
        format!("for let %0: {int} = 0_{int} until %missing step 1_{int} {{\nprint('{filler}')\n}}")
    };
    let (name, body) = match format.padding {
        _ if !is_padded => ("", [sign, digits].join("\n")),
        Padding::Zeros => ("zero_padded", [measure, sign, pad('0'), digits].join("\n")),
        Padding::After => ("left_aligned", [measure, sign, digits, pad(' ')].join("\n")),
        _ => ("padded", [measure, pad(' '), sign, digits].join("\n")),
    };
    let name = match format.decimals {
        Some(decimals) => format!(
            "{}_{decimals}_decimal{}",
            if is_padded { name } else { "with" },
            if decimals == 1 { "" } else { "s" }
        ),
        None => name.to_owned(),
    };
    let width = if is_padded { format!(", %width: {int}") } else { String::new() };
    format!("fn @{name}(%n: {ty}{width}) {{\n{setup}\n{body}\n}}")
}

/// How the digits of the number `%n` are found and printed.
struct Parts {
    setup: String,
    /// The integer that has the digits before the point.
    whole: &'static str,
    whole_type: Scalar,
    /// How many characters there are when that is one digit, with no sign.
    others: u32,
    digits: String,
}

fn integer_parts(ty: Scalar, drops_sign: bool) -> Parts {
    // The most negative number has no opposite, but its digits have.
    let without_sign = format!(
        "if %n >= 0_{ty} {{
            print(%n)
        }} else {{
            if %n > -10_{ty} {{
                print(neg(%n))
            }} else {{
                print(neg(%n / 10_{ty}), neg(%n % 10_{ty}))
            }}
        }}"
    );
    let digits = if drops_sign { without_sign } else { "print(%n)".into() };
    Parts { setup: String::new(), whole: "%n", whole_type: ty, others: 1, digits }
}

fn float_parts(float: Scalar, int: Scalar, decimals: u16) -> Parts {
    // Any more decimals than an integer holds are zeros.
    let computed = u32::from(decimals).min(int.range().end().ilog10());
    let scale = 10_i128.pow(computed);
    let last = if computed == 0 { "%whole" } else { "%part" };
    let setup = format!(
        "let %size: {float} = %n
        if %n < 0_{float} {{
            %size = neg(%n)
        }}
        let %whole: {int} = {int}(%size)
        let %scaled: {float} = (%size - {float}(%whole)) * {scale}_{float}
        let %part: {int} = {int}(%scaled)
        let %excess: {float} = %scaled - {float}(%part)
        if (%excess > 0.5_{float}) || ((%excess == 0.5_{float}) && (({last} % 2_{int}) == 1_{int})) {{
            %part = %part + 1_{int}
        }}
        if %part == {scale}_{int} {{
            %whole = %whole + 1_{int}
            %part = 0_{int}
        }}"
    );
    let fraction = match computed {
        0 => String::new(),
        1 => ", '.', %part".into(),
        2 => format!(", '.', %part / 10_{int}, %part % 10_{int}"),
        _ => format!(", '.', %part zeros {computed}"),
    };
    let zeros = match usize::from(decimals) - computed as usize {
        0 => String::new(),
        count => format!(", \"{}\"", "0".repeat(count)),
    };
    let others = 1 + u32::from(decimals) + u32::from(decimals > 0);
    Parts {
        setup,
        whole: "%whole",
        whole_type: int,
        others,
        digits: format!("print(%whole{fraction}{zeros})"),
    }
}

/// Reads `true`, `false`, `1` or `0`, a character at a time.
pub(crate) fn read_truth(int: Scalar) -> String {
    let skip = |first, count| {
        format!(
            "if %first == '{first}' {{\nfor let %{count}: {int} = 0_{int} until {count}_{int} step 1_{int} {{\nlet %letter.{count}: char = read char\n}}\n}}"
        )
    };
    format!(
        "fn @read_truth() -> bool {{
            let %first: char = read char
            {}
            {}
            return (%first == 't') || (%first == '1')
        }}",
        skip('t', 3),
        skip('f', 4)
    )
}
