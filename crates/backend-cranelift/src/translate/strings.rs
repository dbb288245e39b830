//! Making and comparing strings, and counting references to them. In a loop, the usual cases need
//! no call.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{Block, InstBuilder, MemFlagsData, Value};
use polyc_mir::{ExprKind, Format, Local, Piece, Site};
use polyc_runtime::abi::{Kind, Routine, TEXT_CAPACITY, TEXT_COUNT, TEXT_LENGTH};

use super::Translator;

impl Translator<'_, '_, '_> {
    /// Evaluates every piece to its word and its spec. An empty literal, as in `"" + n`, is left
    /// out, and a literal of one byte is written as that character. The result is never empty.
    pub(super) fn pieces(&mut self, pieces: &[Piece]) -> Vec<(Value, u64)> {
        let program = self.b.shared.unit.program;
        let mut evaluated = Vec::new();
        for piece in pieces {
            let literal = match self.function[piece.value].kind {
                ExprKind::Str(id) if piece.format.width == 0 => Some(program[id].as_bytes()),
                _ => None,
            };
            match literal {
                Some([]) => {}
                Some(&[byte]) => {
                    evaluated.push((self.b.word(byte.into()), Kind::Char.spec(Format::PLAIN)));
                }
                _ => evaluated.push((self.word_of(piece.value), self.function.spec(piece))),
            }
        }
        // Even an empty piece turns the null string into a text.
        if evaluated.is_empty() {
            evaluated.push((self.b.word(0), Kind::Nothing.spec(Format::PLAIN)));
        }
        evaluated
    }

    /// Makes a local's new string and gives up its old one, whose memory it takes if it can.
    pub(super) fn overwrite_text(&mut self, local: Local, pieces: &[Piece], site: Site) -> Value {
        let is_old = |piece: &Piece| self.function[piece.value].as_local() == Some(local);
        match pieces.iter().position(is_old) {
            None => self.text(pieces, Some(local), site),
            // `s = digit + s`
            Some(at) if at + 1 == pieces.len() && pieces[at].format.width == 0 && at > 0 => {
                let added = self.pieces(&pieces[..at]);
                let mut text = self.get(local);
                for (value, spec) in added.into_iter().rev() {
                    let arguments = [text, value, self.b.word(spec), self.site(site)];
                    text = self.routine_word(Routine::TextPrepend, &arguments);
                }
                text
            }
            Some(_) => {
                let new = self.text(pieces, None, site);
                let old = self.get(local);
                self.release_text(old);
                new
            }
        }
    }

    /// Makes a string. It may take the memory of the one in `replaced`, which no piece names.
    pub(super) fn text(&mut self, pieces: &[Piece], replaced: Option<Local>, site: Site) -> Value {
        let pieces = self.pieces(pieces);
        let (first, spec) = pieces[0];
        let mut arguments = Vec::from_iter(replaced.map(|local| self.get(local)));
        arguments.extend([first, self.b.word(spec), self.site(site)]);
        let routine = if replaced.is_some() { Routine::TextRenew } else { Routine::TextNew };
        let text = self.routine_word(routine, &arguments);
        self.append(text, &pieces[1..], site)
    }

    pub(super) fn append(&mut self, mut text: Value, pieces: &[(Value, u64)], site: Site) -> Value {
        for &(value, spec) in pieces {
            let is_character = [Format::PLAIN, Format::PLAIN.with_null_as_word()]
                .into_iter()
                .any(|format| spec == Kind::Char.spec(format));
            let after = (is_character && self.inlines_fast_path())
                .then(|| self.append_character(text, value));
            let arguments = [text, value, self.b.word(spec), self.site(site)];
            text = self.routine_word(Routine::TextAppend, &arguments);
            if let Some(after) = after {
                self.b.ins().jump(after, &[text.into()]);
                self.b.enter(after);
                text = self.b.block_params(after)[0];
            }
        }
        text
    }

    /// Appends an ASCII character to an unshared string that has room, and jumps with the string to
    /// the returned block. Continues, in a cold block, in any other case.
    fn append_character(&mut self, text: Value, character: Value) -> Block {
        let (otherwise, after) = (self.b.create_block(), self.b.create_block());
        self.b.append_block_param(after, I64);
        let require = |this: &mut Self, condition: Value| {
            let holds = this.b.create_block();
            this.b.ins().brif(condition, holds, &[], otherwise, &[]);
            this.b.enter(holds);
        };
        let flags = MemFlagsData::trusted();
        // Character 0 may be written as a word.
        let from_one = self.b.ins().iadd_imm_s(character, -1);
        let is_ascii = self.b.ins().icmp_imm_u(IntCC::UnsignedLessThan, from_one, 0x7F);
        require(self, is_ascii);
        require(self, text);
        let count = self.b.ins().load(I64, flags, text, TEXT_COUNT);
        let is_unshared = self.b.ins().icmp_imm_u(IntCC::Equal, count, 1);
        require(self, is_unshared);
        let length = self.b.ins().load(I64, flags, text, TEXT_LENGTH);
        let capacity = self.b.ins().load(I64, flags, text, TEXT_CAPACITY);
        let longer = self.b.ins().iadd_imm_u(length, 1);
        let has_room = self.b.ins().icmp(IntCC::UnsignedLessThan, longer, capacity);
        require(self, has_room);
        let end = self.b.ins().iadd(text, length);
        // The high byte is the final zero.
        self.b.ins().istore16(MemFlagsData::new().with_notrap(), character, end, 0);
        self.b.ins().store(flags, longer, text, TEXT_LENGTH);
        self.b.ins().jump(after, &[text.into()]);
        self.b.enter(otherwise);
        self.b.mark_cold();
        after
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
