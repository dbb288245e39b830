//! Formats that the target cannot print or join by itself.

use super::*;

pub(super) fn adapt_formats(program: &mut Program, cx: &mut Context<'_>) {
    let (ranges, texts) = (&Ranges::new(program), strings::texts(program).ok());
    program.edit_pieces(|program, piece, is_joined| {
        if !cx.target.writes(piece, is_joined)
            && let Piece::Value(value, format) = piece
        {
            let mut formatter = Formatter { program, cx, ranges, format: *format, is_joined };
            *piece = formatter.piece(value.take(), texts.as_ref());
        }
    });
    // With no strings to return, a helper prints its text itself.
    program.edit_stmts(|program, stmt| {
        if let [Piece::Value(call, _)] = stmt.pieces()
            && call.as_call().is_some_and(|callee| program[callee].result.is_none())
        {
            let call = stmt.exprs_mut()[0].take();
            stmt.kind = StmtKind::Evaluate(call);
        }
    });
}

/// Writes one value in a format that the target lacks.
struct Formatter<'a, 'c> {
    program: &'a mut Program,
    cx: &'a mut Context<'c>,
    ranges: &'a Ranges,
    format: Format,
    is_joined: bool,
}

impl Formatter<'_, '_> {
    /// A piece that gives the same text, or a call that prints it.
    fn piece(&mut self, value: Expr, texts: Option<&Texts>) -> Piece {
        let (ty, origin, format) = (value.scalar(), value.origin, self.format);
        if let Some(text) = value.formatted_constant(format) {
            return Piece::Text(text);
        } else if format.width > 1 {
            self.cx.report.note(Change::Padded, origin);
        }
        Piece::plain(match (ty, format.decimals, texts) {
            (Scalar::Bool, ..) => {
                if format.width == 0 {
                    self.cx.report.note(Change::TruthAsWord, origin);
                }
                let word = |bit| Expr::truth(bit).formatted_constant(format).unwrap_or_default();
                value.select(Expr::text(word(true)), Expr::text(word(false)))
            }
            (Scalar::Char, ..) => return self.character(value),
            (Scalar::Str, _, Some(texts)) => {
                helpers::text_table(self.program, self.cx, value, texts, format)
            }
            (Scalar::Str, ..) => {
                self.cx.report.refuse(Refusal::StringWidths, origin);
                value
            }
            (_, Some(decimals), _) => self.decimals(value, decimals),
            _ if ty.is_float() => {
                self.cx.report.warn(Risk::ShortestDigits, origin);
                let has_plain = self.cx.target.has_format(ty, Format::PLAIN, self.is_joined);
                let usual = if has_plain { Format::PLAIN } else { Format::PLAIN.with_decimals(2) };
                return Piece::new(value, usual);
            }
            // The helper that pads an integer joins its plain form.
            _ if self.is_joined && !self.cx.target.has_format(ty, Format::PLAIN, true) => {
                self.cx.report.refuse(Refusal::NumbersAsText, origin);
                value
            }
            _ => {
                let (int, helper) = (self.cx.target.int(), Helper::new(helpers::PADDED));
                let helper = helper.with_type(Scalar::I64, ty).with_type(Scalar::I32, int);
                let helper = helper.with("can_be_negative", self.ranges.of(&value).low < 0);
                let name = self.program.word(&padding_name(format));
                self.call_padded(helper.named(name), value, int)
            }
        })
    }

    fn decimals(&mut self, value: Expr, decimals: u16) -> Expr {
        self.cx.report.note(Change::Decimals, value.origin);
        self.cx.report.warn(Risk::Decimals, value.origin);
        let target = self.cx.target;
        let int = if target.has_type(Scalar::I64) { Scalar::I64 } else { target.int() };
        // Any more decimals than an integer holds are zeros.
        let computed = u32::from(decimals).min(int.range().end().ilog10());
        let start =
            if self.format.width > 0 { padding_name(self.format) } else { text!("with", "com") };
        let s = if decimals == 1 { "" } else { "s" };
        let name = text!("{start}_{decimals}_decimal{s}", "{start}_{decimals}_casa{s}"; start);
        let helper = Helper::new(helpers::DECIMALS)
            .named(self.program.word(&name))
            .with_type(Scalar::F64, value.scalar())
            .with_type(Scalar::I64, int)
            .with("scale", 10_i128.pow(computed))
            .with_text("more", "0".repeat(usize::from(decimals) - computed as usize))
            .with("least", 1 + i128::from(decimals) + i128::from(decimals > 0));
        self.call_padded(helper, value, int)
    }

    /// The helper takes the width too, if the format has one.
    fn call_padded(&mut self, helper: Helper, value: Expr, int: Scalar) -> Expr {
        let Format { width, padding, .. } = self.format;
        let is_on = |side| width > 0 && padding == side;
        let helper = helper
            .with("before", is_on(Padding::Before))
            .with("zeros", is_on(Padding::Zeros))
            .with("after", is_on(Padding::After));
        if width == 0 {
            return helper.with("width", 0).call(self.program, self.cx, vec![value]);
        }
        helper.call(self.program, self.cx, vec![value, Expr::number(int, width.into())])
    }

    fn character(&mut self, value: Expr) -> Piece {
        let format = self.format;
        let is_nullable = !self.cx.target.has_format(Scalar::Char, Format::PLAIN, self.is_joined);
        let differs_on_zero =
            (is_nullable || format.null_as_word) && self.ranges.of(&value).contains(0);
        if format.width <= 1 && (!differs_on_zero || self.cx.assumes()) {
            let usual = if is_nullable { Format::PLAIN.with_null_as_word() } else { Format::PLAIN };
            return Piece::new(value, usual);
        } else if format.width <= 1 {
            self.cx.report.note(Change::NullCharacter, value.origin);
        }
        let missing = usize::from(format.width).saturating_sub(1);
        let spaces = |side| " ".repeat(if format.padding == side { missing } else { 0 });
        let zero = Expr::number(Scalar::Char, 0).formatted_constant(format).unwrap_or_default();
        let helper = Helper::new(helpers::CHARACTER)
            .with_text("before", spaces(Padding::Before))
            .with_text("after", spaces(Padding::After))
            .with_text("zero", zero)
            .with("tests", differs_on_zero)
            .with("is_nullable", is_nullable);
        Piece::plain(helper.call(self.program, self.cx, vec![value]))
    }
}

const fn padding_name(format: Format) -> Text {
    match format.padding {
        Padding::Zeros => Text::fixed("zero_padded", "com_zeros"),
        Padding::After => Text::fixed("left_aligned", "alinhado_a_esquerda"),
        _ => Text::fixed("padded", "alinhado"),
    }
}
