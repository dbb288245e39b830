//! Comparing strings, and counting references to them. In a loop, the usual cases need no call.

use polyc_mir::Scalar;
use polyc_runtime::abi::{Routine, TEXT_COUNT};
use wasm_encoder::{BlockType, ValType};

use super::arrays::at;
use super::frame::Slot;
use super::{Open, Translator};

impl Translator<'_> {
    /// Orders the two strings on the stack: negative, zero or positive. Most strings that differ do
    /// so in their first byte.
    pub(super) fn order_texts(&mut self) {
        if !self.inlines_fast_path() {
            return self.routine(Routine::TextCompare);
        }
        let [right, left] = [self.save(ValType::I64), self.save(ValType::I64)];
        let difference = self.frame.take(ValType::I64).index;
        let mut code = self.code();
        code.block(BlockType::Result(ValType::I64)).block(BlockType::Empty);
        // Null has no byte, but even an empty string has its final zero.
        for text in [left, right] {
            code.local_get(text.index).i64_eqz().br_if(0);
            code.local_get(text.index).i32_wrap_i64().i64_load8_u(at(0, Scalar::Char));
        }
        code.i64_sub().local_tee(difference).local_get(difference).i32_wrap_i64().br_if(1);
        code.drop().end().local_get(left.index).local_get(right.index);
        self.routine(Routine::TextCompare);
        self.code().end();
    }

    pub(super) fn retain_text(&mut self, text: Slot) {
        if !self.inlines_fast_path() {
            self.get(text);
            return self.routine(Routine::TextRetain);
        }
        let counted = self.if_counted(text);
        self.change_count(counted, 1);
        self.code().end();
    }

    /// Releases the string on the stack.
    pub(super) fn release_text(&mut self) {
        if !self.inlines_fast_path() {
            return self.routine(Routine::TextRelease);
        }
        let text = self.save(ValType::I64);
        let counted @ [_, count] = self.if_counted(text);
        self.code().local_get(count).i32_const(1).i32_ne().if_(BlockType::Empty);
        self.change_count(counted, -1);
        self.code().else_().local_get(text.index);
        self.routine(Routine::TextRelease);
        self.code().end().end();
    }

    fn inlines_fast_path(&self) -> bool {
        self.shared.program.is_optimised && self.open.contains(&Open::Loop)
    }

    /// Opens a block that null and literals leave at once, since they have no count. Gives the
    /// locals that hold the count's address and its low half, which is all that 4 GB can need.
    fn if_counted(&mut self, text: Slot) -> [u32; 2] {
        let [address, count] = [ValType::I32; 2].map(|ty| self.frame.take(ty).index);
        let mut code = self.code();
        code.block(BlockType::Empty).local_get(text.index).i64_eqz().br_if(0);
        code.local_get(text.index).i32_wrap_i64().i32_const(TEXT_COUNT).i32_add();
        code.local_tee(address).i32_load(at(0, Scalar::U32)).local_tee(count).i32_eqz().br_if(0);
        [address, count]
    }

    fn change_count(&mut self, [address, count]: [u32; 2], change: i32) {
        let mut code = self.code();
        code.local_get(address).local_get(count).i32_const(change).i32_add();
        code.i32_store(at(0, Scalar::U32));
    }
}
