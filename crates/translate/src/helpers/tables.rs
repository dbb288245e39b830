//! Helpers that look a value up: a character by its code, a code, or a text by its number.

use std::collections::BTreeSet;

use super::*;

/// Every string that a program can hold, in order. `None` is null.
pub(crate) type Texts = BTreeSet<Option<String>>;

/// Whether a character has an escape or a glyph.
const fn is_writable(code: i128) -> bool {
    matches!(code as u8, 0 | b'\t' | b'\n' | b'\r' | b' '..=b'~' | 0xa0..)
}

/// Whether a table can have all of these codes.
pub(crate) fn are_writable(codes: Interval) -> bool {
    codes.fits(Scalar::Char) && (codes.low..=codes.high).all(is_writable)
}

/// A table has `?` for a character that cannot be written.
fn character(code: i128) -> Expr {
    Expr::number(Scalar::Char, if is_writable(code) { code } else { b'?'.into() })
}

pub(super) fn characters(codes: Interval) -> Expr {
    Expr::list((codes.low..=codes.high).map(character).collect(), Scalar::Char)
}

/// The character whose code is `code`, which is among `codes`.
pub(crate) fn to_character(
    program: &mut Program,
    cx: &mut Context<'_>,
    code: Expr,
    codes: Interval,
) -> Expr {
    let int = code.scalar();
    if cx.has(Feature::Arrays) {
        return table(include_str!("to_character.mir"), int, codes).call(program, cx, vec![code]);
    }
    call(program, cx, Key::Codes(int, Scalar::Char, codes), vec![code], |program| {
        let cases = tested(codes).map(|code| (Expr::number(int, code), returns(character(code))));
        let result = Some(Scalar::Char.into());
        let name = program.word(&text!("to_character", "para_caractere"));
        Function { name, result, ..chain(program, text!("code", "codigo"), int, cases) }
    })
}

/// The code of `letter`, which is among `codes`, as an `int`.
pub(crate) fn code_of(
    program: &mut Program,
    cx: &mut Context<'_>,
    letter: Expr,
    codes: Interval,
    int: Scalar,
) -> Expr {
    if cx.has(Feature::Arrays) {
        let has_gaps = codes.contains(b'?'.into()) && !are_writable(codes);
        let helper = table(include_str!("code_of.mir"), int, codes).with("last", codes.high);
        return helper.with("has_gaps", has_gaps).call(program, cx, vec![letter]);
    }
    call(program, cx, Key::Codes(Scalar::Char, int, codes), vec![letter], |program| {
        let cases = tested(codes).map(|code| (character(code), returns(Expr::number(int, code))));
        let result = Some(int.into());
        let name = program.word(&text!("code_of", "codigo_de"));
        Function { name, result, ..chain(program, text!("c", "c"), Scalar::Char, cases) }
    })
}

/// Prints or gives one of `texts` in a format. `key` is that string, or its place among them.
pub(crate) fn text_table(
    program: &mut Program,
    cx: &mut Context<'_>,
    key: Expr,
    texts: &Texts,
    format: Format,
) -> Expr {
    let ty = key.scalar();
    call(program, cx, Key::Texts(ty, format), vec![key], |program| {
        let cases = texts.iter().zip(0..).map(|(text, place)| {
            let text = text.as_ref().map_or(Expr::zero(Scalar::Str.into()), Expr::text);
            let printed = Piece::Text(text.formatted_constant(format).unwrap_or_default());
            let key = if ty == Scalar::Str { text } else { Expr::number(ty, place) };
            (key, Stmt::print(printed, None))
        });
        let (plain, padded) = (text!("text", "texto"), text!("padded_text", "texto_alinhado"));
        let name = program.word(if ty == Scalar::Str { &padded } else { &plain });
        Function { name, ..chain(program, plain, ty, cases) }
    })
}

fn table(file: &'static str, int: Scalar, codes: Interval) -> Helper {
    let helper = Helper::new(file).with_type(Scalar::I64, int).with("first", codes.low);
    helper.set("characters", Setting::Characters(codes))
}

/// The codes that a chain has a case for.
fn tested(codes: Interval) -> impl Iterator<Item = i128> {
    (codes.low..=codes.high).filter(move |&code| is_writable(code) || code == codes.high)
}

fn returns(value: Expr) -> Stmt {
    StmtKind::Return(Some(value)).at(None)
}

/// A function that runs the statement that goes with its argument. The last takes any other value.
fn chain(
    program: &mut Program,
    param: Text,
    ty: Scalar,
    cases: impl Iterator<Item = (Expr, Stmt)>,
) -> Function {
    let param = program.invent(param, ty);
    let equals = |key| program.load(param).binary(BinaryOp::Eq, key);
    let arm = |(key, stmt)| Arm { test: equals(key), body: vec![stmt], origin: None };
    let mut arms: Vec<Arm> = cases.map(arm).collect();
    let last = arms.pop().map(|last| last.body).unwrap_or_default();
    let body = if arms.is_empty() { last } else { vec![StmtKind::If(arms, last).at(None)] };
    Function { params: vec![param], body, ..Function::default() }
}
