//! Making and comparing strings, and counting references to them. In a loop, the usual cases need no call.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{Block, InstBuilder, MemFlagsData, Value};
use polyc_diagnostics::Span;
use polyc_mir::{ExprKind, Format, Local, Piece};
use polyc_runtime::abi::{Kind, Routine, TEXT_COUNT, TEXT_LENGTH};

use super::Translator;

impl Translator<'_, '_, '_> {
    /// Evaluates every piece to its word and its spec. An empty literal, as in `"" + n`, has none.
    pub(super) fn pieces(&mut self, pieces: &[Piece]) -> Vec<(Value, u64)> {
        let mut evaluated = Vec::new();
        for piece in pieces {
            let is_empty = matches!(self.function[piece.value].kind,
                ExprKind::Str(id) if self.b.shared.unit.program[id].is_empty());
            if !is_empty || piece.format.width > 0 {
                evaluated.push((self.word_of(piece.value), self.function.spec(piece)));
            }
        }
        evaluated
    }

    /// Makes a string. It may take the memory of the one in `replaced`, which no piece names.
    pub(super) fn text(&mut self, pieces: &[Piece], replaced: Option<Local>, site: Span) -> Value {
        let pieces = self.pieces(pieces);
        let (first, spec) = match pieces.first() {
            Some(&first) => first,
            None => (self.b.word(0), Kind::Nothing.spec(Format::PLAIN)),
        };
        let mut arguments = Vec::from_iter(replaced.map(|local| self.get(local)));
        arguments.extend([first, self.b.word(spec), self.site(site)]);
        let routine = if replaced.is_some() { Routine::TextRenew } else { Routine::TextNew };
        let text = self.routine_word(routine, &arguments);
        self.append(text, pieces.get(1..).unwrap_or(&[]), site)
    }

    pub(super) fn append(&mut self, mut text: Value, pieces: &[(Value, u64)], site: Span) -> Value {
        for &(value, spec) in pieces {
            let arguments = [text, value, self.b.word(spec), self.site(site)];
            text = self.routine_word(Routine::TextAppend, &arguments);
        }
        text
    }

    /// A three-way comparison: negative, zero or positive. Most strings that differ do so in their
    /// first byte. If only equality matters, so does a difference in length.
    pub(super) fn order_texts(&mut self, left: Value, right: Value, is_equality: bool) -> Value {
        if !self.inlines_fast_path() {
            return self.routine_word(Routine::TextCompare, &[left, right]);
        }
        let undecided = self.b.create_block();
        let after = self.b.create_block();
        let order = self.b.append_block_param(after, I64);
        // Null has no byte, but even an empty string has its final zero.
        let [first, second] = [left, right].map(|text| {
            let not_null = self.b.create_block();
            self.b.ins().brif(text, not_null, &[], undecided, &[]);
            self.b.enter(not_null);
            self.b.ins().uload8(I64, MemFlagsData::trusted(), text, 0)
        });
        let mut difference = self.b.ins().isub(first, second);
        if is_equality {
            let [first, second] = [left, right]
                .map(|text| self.b.ins().load(I64, MemFlagsData::trusted(), text, TEXT_LENGTH));
            let in_length = self.b.ins().isub(first, second);
            difference = self.b.ins().bor(difference, in_length);
        }
        self.b.ins().brif(difference, after, &[difference.into()], undecided, &[]);
        self.b.enter(undecided);
        self.b.mark_cold();
        let whole = self.routine_word(Routine::TextCompare, &[left, right]);
        self.b.ins().jump(after, &[whole.into()]);
        self.b.enter(after);
        order
    }

    pub(super) fn retain_text(&mut self, text: Value) {
        if !self.inlines_fast_path() {
            return self.routine(Routine::TextRetain, &[text]);
        }
        let (count, after) = self.if_counted(text);
        self.set_count(text, count, 1, after);
    }

    pub(super) fn release_text(&mut self, text: Value) {
        if !self.inlines_fast_path() {
            return self.routine(Routine::TextRelease, &[text]);
        }
        let (count, after) = self.if_counted(text);
        let is_last = self.b.ins().icmp_imm_u(IntCC::Equal, count, 1);
        let is_shared = self.b.branch_to_cold(is_last);
        self.routine(Routine::TextRelease, &[text]);
        self.b.ins().jump(after, &[]);
        self.b.enter(is_shared);
        self.set_count(text, count, -1, after);
    }

    fn inlines_fast_path(&self) -> bool {
        self.loops > 0 && self.is_optimising()
    }

    /// Loads the reference count, and continues where the string has one. Null and literals have
    /// none, and jump to the returned block.
    fn if_counted(&mut self, text: Value) -> (Value, Block) {
        let not_null = self.b.create_block();
        let is_counted = self.b.create_block();
        let after = self.b.create_block();
        self.b.ins().brif(text, not_null, &[], after, &[]);
        self.b.enter(not_null);
        let count = self.b.ins().load(I64, MemFlagsData::trusted(), text, TEXT_COUNT);
        self.b.ins().brif(count, is_counted, &[], after, &[]);
        self.b.enter(is_counted);
        (count, after)
    }

    fn set_count(&mut self, text: Value, count: Value, change: i64, after: Block) {
        let count = self.b.ins().iadd_imm_s(count, change);
        self.b.ins().store(MemFlagsData::trusted(), count, text, TEXT_COUNT);
        self.b.ins().jump(after, &[]);
        self.b.enter(after);
    }
}
