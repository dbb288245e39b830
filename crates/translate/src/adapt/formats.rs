//! Formats that the target cannot print or join by itself.

use polyc_mir::{Format, Scalar};

use super::idioms::formatted_constant;
use super::strings::Texts;
use super::{Adapter, helpers};
use crate::report::{Change, Refusal, Risk};
use crate::tree::{Expr, ExprKind, StmtKind};

impl Adapter<'_, '_> {
    /// Visits each value that is printed or joined, and says whether it is joined.
    pub(super) fn edit_pieces(&mut self, mut edit: impl FnMut(&mut Self, &mut Expr, bool)) {
        self.edit_stmts(|this, stmt| {
            let is_print = matches!(stmt.kind, StmtKind::Print(_));
            for value in stmt.exprs_mut() {
                value.edit(&mut |part| {
                    if matches!(part.kind, ExprKind::Join) {
                        part.operands.iter_mut().for_each(|piece| edit(this, piece, true));
                    }
                });
                if is_print {
                    edit(this, value, false);
                }
            }
        });
    }

    pub(super) fn fold_formats(&mut self) {
        self.edit_pieces(|_, piece, _| {
            if let (ExprKind::Formatted(format), [value]) = (&piece.kind, &piece.operands[..])
                && let Some(text) = formatted_constant(value, *format)
            {
                *piece = Expr::text(text).at(piece.span);
            }
        });
    }

    pub(super) fn adapt_formats(&mut self) {
        self.annotate();
        self.fold_formats();
        let texts = self.texts().ok();
        // The helpers that this adds are visited too, and may have formats of their own.
        self.edit_pieces(|this, piece, is_joined| {
            if !this.can_write(piece, is_joined) {
                let (span, format) = (piece.span, piece.as_piece().1);
                *piece = this
                    .rewritten(piece.piece_mut().take().at(span), format, is_joined, texts.as_ref())
                    .at(span);
            }
        });
        // With no strings to return, a helper prints its text itself.
        self.edit_stmts(|this, stmt| {
            if let StmtKind::Print(pieces) = &mut stmt.kind
                && let [piece] = &mut pieces[..]
                && piece.as_call().is_some_and(|callee| this.program[callee].result.is_none())
            {
                stmt.kind = StmtKind::Evaluate(piece.take());
            }
        });
        self.sequence();
    }

    fn has_format(&self, ty: Scalar, format: Format, is_joined: bool) -> bool {
        self.has_type(ty)
            && if is_joined {
                self.writer.joins(ty, format)
            } else {
                self.writer.prints(ty, format)
            }
    }

    fn can_write(&self, piece: &Expr, is_joined: bool) -> bool {
        let (value, format) = piece.as_piece();
        let is_text = format == Format::PLAIN
            && (value.ty == Scalar::Str || value.ty.is_array() || value.as_text().is_some());
        is_text || self.has_format(value.scalar(), format, is_joined)
    }

    /// A piece that gives the same text, or a call that prints it.
    fn rewritten(
        &mut self,
        value: Expr,
        format: Format,
        is_joined: bool,
        texts: Option<&Texts>,
    ) -> Expr {
        let (ty, span, is_text) = (value.scalar(), value.span, self.has_type(Scalar::Str));
        match ty {
            Scalar::Bool => {
                self.note(
                    if format.width > 0 { Change::Padded } else { Change::TruthAsWord },
                    span,
                );
                let word = |truth| {
                    Expr::text(formatted_constant(&Expr::truth(truth), format).unwrap_or_default())
                };
                value
                    .as_int()
                    .map_or_else(|| value.select(word(true), word(false)), |truth| word(truth != 0))
            }
            Scalar::Char => self.character(value, format, is_joined),
            Scalar::Str => {
                let Some(texts) = texts else {
                    self.report.refuse(Refusal::StringWidths, span);
                    return value;
                };
                self.note(Change::Padded, span);
                let key =
                    |text: &Option<String>| text.as_ref().map_or(Expr::zero(ty.into()), Expr::text);
                self.call_text_table(
                    texts.iter().map(|text| (key(text), text)).collect(),
                    format,
                    value,
                )
            }
            _ if ty.is_float() && format.decimals.is_none() => {
                self.report.warn(Risk::ShortestDigits, span);
                let mut usual = Format::PLAIN;
                usual.decimals = Some(2).filter(|_| !self.has_format(ty, usual, is_joined));
                value.formatted(usual)
            }
            _ => {
                self.note(if ty.is_float() { Change::Decimals } else { Change::Padded }, span);
                if ty.is_float() {
                    self.report.warn(Risk::Decimals, span);
                }
                let int = if ty.is_float() { self.widest_integer() } else { self.int() };
                let helper =
                    helpers::number(ty, int, format, ty.is_float() || value.values.low < 0);
                let width = (format.width > 0).then(|| Expr::number(int, format.width.into()));
                self.call_printer(&helper, is_text, [value].into_iter().chain(width).collect())
            }
        }
    }

    fn character(&mut self, value: Expr, format: Format, is_joined: bool) -> Expr {
        let mut own = Format::PLAIN;
        own.null_as_word = !self.has_format(Scalar::Char, own, is_joined);
        let differs_on_zero = (own.null_as_word || format.null_as_word) && value.values.contains(0);
        let is_plain = format.width <= 1 && (!differs_on_zero || self.takes_on_trust());
        if is_plain {
            return value.formatted(own);
        }
        self.note(
            if format.width > 1 { Change::Padded } else { Change::NullCharacter },
            value.span,
        );
        let zero = differs_on_zero
            .then(|| formatted_constant(&Expr::number(Scalar::Char, 0), format))
            .flatten();
        self.call_printer(
            &helpers::character(format, own, zero.as_deref()),
            self.has_type(Scalar::Str),
            vec![value],
        )
    }

    fn widest_integer(&self) -> Scalar {
        if self.has_type(Scalar::I64) { Scalar::I64 } else { self.int() }
    }
}
