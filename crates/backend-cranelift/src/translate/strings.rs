//! Comparing strings, and counting references to them. In a loop, the usual cases need no call.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{Block, InstBuilder, MemFlagsData, Value};
use polyc_runtime::abi::{Routine, TEXT_COUNT};

use super::Translator;

impl Translator<'_, '_, '_> {
    /// A number with the sign of their order. Most strings that differ do so in their first byte.
    pub(super) fn order_texts(&mut self, left: Value, right: Value) -> Value {
        if !self.works_inline() {
            return self.routine_word(Routine::TextCompare, &[left, right]);
        }
        let [undecided, after] = [(); 2].map(|()| self.b.create_block());
        let order = self.b.append_block_param(after, I64);
        // Null has no byte, but even an empty string has its final zero.
        let [first, second] = [left, right].map(|text| {
            let is_there = self.b.create_block();
            self.b.ins().brif(text, is_there, &[], undecided, &[]);
            self.b.enter(is_there);
            self.b.ins().uload8(I64, MemFlagsData::trusted(), text, 0)
        });
        let difference = self.b.ins().isub(first, second);
        self.b.ins().brif(difference, after, &[difference.into()], undecided, &[]);
        self.b.enter(undecided);
        self.b.stay_cold();
        let whole = self.routine_word(Routine::TextCompare, &[left, right]);
        self.b.ins().jump(after, &[whole.into()]);
        self.b.enter(after);
        order
    }

    pub(super) fn retain_text(&mut self, text: Value) {
        if !self.works_inline() {
            return self.routine(Routine::TextRetain, &[text]);
        }
        let (count, after) = self.if_counted(text);
        self.set_count(text, count, 1, after);
    }

    pub(super) fn release_text(&mut self, text: Value) {
        if !self.works_inline() {
            return self.routine(Routine::TextRelease, &[text]);
        }
        let (count, after) = self.if_counted(text);
        let is_last = self.b.ins().icmp_imm_u(IntCC::Equal, count, 1);
        let is_shared = self.b.rarely(is_last);
        self.routine(Routine::TextRelease, &[text]);
        self.b.ins().jump(after, &[]);
        self.b.enter(is_shared);
        self.set_count(text, count, -1, after);
    }

    fn works_inline(&self) -> bool {
        self.loops > 0 && self.is_optimising()
    }

    /// Goes on with the count, unless the string is null or a literal: those go to the block.
    fn if_counted(&mut self, text: Value) -> (Value, Block) {
        let [is_there, is_counted, after] = [(); 3].map(|()| self.b.create_block());
        self.b.ins().brif(text, is_there, &[], after, &[]);
        self.b.enter(is_there);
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
