//! Simple statements, and the values on their right sides.

use polyc_diagnostics::Span;
use polyc_mir::{
    Expr, Format, Fraction, FuncId, Local, Piece, Scalar, Stmt, StmtKind, Type, Value,
};
use polyc_runtime::abi::{Failure, Kind, Routine};
use wasm_encoder::ValType;

use super::frame::Slot;
use super::{Translator, unknown};

/// A piece whose evaluation is done, or can wait because nothing can change it.
#[derive(Clone, Copy)]
enum Ready {
    Saved(Slot),
    Simple(Expr),
}

impl Translator<'_> {
    pub(super) fn block(&mut self, block: &[Stmt]) {
        let outer = self.frame.mark();
        for stmt in block {
            let mark = self.frame.mark();
            self.stmt(stmt);
            self.frame.vacate(mark);
            if let StmtKind::Let(local, _) = stmt.kind {
                self.declare(local);
            }
        }
        self.frame.vacate(outer);
    }

    /// A `Let` leaves its value on the stack.
    fn stmt(&mut self, stmt: &Stmt) {
        match &stmt.kind {
            StmtKind::Let(_, value) => self.value(value, stmt),
            StmtKind::Assign(local, value) => self.assign(*local, value, stmt),
            StmtKind::Discard(value) => {
                self.value(value, stmt);
                self.shared
                    .program
                    .type_of(self.function, value)
                    .into_iter()
                    .for_each(|ty| self.release(ty));
            }
            StmtKind::Store { array, index, value, mode } => {
                self.store(*array, *index, *value, *mode, stmt.site)
            }
            StmtKind::CopyInto { target, source } => {
                self.get_word(*target);
                self.get_word(*source);
                self.site(stmt.site);
                self.routine(Routine::ArrayCopyInto);
            }
            StmtKind::RequireLength(array, length) => {
                self.word_of(*length);
                let (wanted, found) = (self.save(ValType::I64), self.frame.fields(*array).length);
                self.code().local_get(wanted.0).local_get(found.0).i64_extend_i32_u().i64_ne();
                self.fail_if(
                    Failure::Length,
                    self.function.scalar(*length),
                    &[wanted, found],
                    stmt.site,
                );
            }
            StmtKind::Print(pieces) => {
                for piece in self.pieces(pieces) {
                    self.piece(piece);
                    self.routine(Routine::Print);
                }
            }
            StmtKind::Release(local) => {
                self.get(self.frame.slot(*local));
                self.release(self.function[*local].ty);
            }
            StmtKind::If(condition, then, otherwise) => self.if_else(*condition, then, otherwise),
            StmtKind::While(condition, body) => self.while_loop(*condition, body),
            StmtKind::For(counted) => self.counted_loop(counted, stmt.site),
            StmtKind::Block(label, body) => self.labelled(*label, body),
            StmtKind::Break(label) => self.leave(*label),
            StmtKind::Return(result) => {
                result.iter().for_each(|&result| self.expr(result));
                self.code().return_();
            }
            other => unknown(other),
        }
    }

    fn assign(&mut self, local: Local, value: &Value, stmt: &Stmt) {
        let (slot, ty) = (self.frame.slot(local), self.function[local].ty);
        if let Value::Text(pieces) = value
            && let Some(added) = self.function.appended(local, pieces)
        {
            let added = self.pieces(added);
            self.get(slot);
            self.append(&added, stmt.site);
        } else if ty.is_array() {
            self.get_word(local);
            self.value(value, stmt);
            self.widen(ty);
            self.routine(Routine::ArrayReplace);
            return self.function.aliases(local).for_each(|alias| self.reload(alias));
        } else {
            self.value(value, stmt);
            if ty.is_managed() {
                self.get(slot);
                self.release(ty);
            }
        }
        self.set(slot);
    }

    /// Pushes a value, which the caller then owns.
    fn value(&mut self, value: &Value, stmt: &Stmt) {
        match value {
            Value::Expr(expr) => self.owned(*expr),
            Value::Call(callee, arguments) => self.call(*callee, arguments, stmt),
            Value::Text(pieces) => {
                let pieces = self.pieces(pieces);
                match pieces.first() {
                    Some(&first) => self.piece(first),
                    None => [0, Kind::Nothing.spec(Format::PLAIN)]
                        .into_iter()
                        .for_each(|word| self.word(word)),
                }
                self.site(stmt.site);
                self.routine(Routine::TextNew);
                self.append(pieces.get(1..).unwrap_or(&[]), stmt.site);
            }
            Value::Read(ty, fraction) => {
                self.word(ty.kind() as u64);
                self.word((*fraction == Fraction::Drop).into());
                self.site(stmt.site);
                self.routine(Routine::Read);
                self.narrow(*ty);
            }
            Value::Filled(length, element) => self.filled(*length, *element, stmt.site),
            Value::List(element, elements) => self.list(*element, elements, stmt.site),
            Value::Copy(source) => self.copy(*source, stmt.site),
            other => unknown(other),
        }
    }

    fn call(&mut self, callee: FuncId, arguments: &[Expr], stmt: &Stmt) {
        arguments.iter().for_each(|&argument| self.owned(argument));
        if let Some(depth) = self.depth.filter(|_| self.shared.counts_depth[callee.index()]) {
            if self.shared.calls.is_recursive_call(self.id, callee) {
                self.code().local_get(depth.0).i32_const(0).i32_lt_s();
                self.fail_if(Failure::Stack, Scalar::I64, &[], stmt.site);
            }
            self.get(depth);
        }
        let index = self.shared.index(callee);
        self.code().call(index);
        self.shared.resizing.each_resized(self.function, stmt, |array| self.reload(array));
    }

    /// Pushes an expression, and takes a reference to it if it is a string.
    pub(super) fn owned(&mut self, expr: Expr) {
        let node = &self.function[expr];
        if node.ty == Scalar::Str && !node.is_constant() {
            let mark = self.frame.mark();
            let text = self.operand(expr);
            self.get(text);
            self.routine(Routine::TextRetain);
            self.get(text);
            self.frame.vacate(mark);
        } else {
            self.expr(expr);
        }
    }

    /// Drops the value on the stack.
    pub(super) fn release(&mut self, ty: Type) {
        if ty.is_managed() {
            self.widen(ty);
            self.routine(if ty.is_array() { Routine::ArrayRelease } else { Routine::TextRelease });
        } else {
            self.code().drop();
        }
    }

    /// Evaluates every piece before any is written: one may fail, or read the string that grows.
    fn pieces(&mut self, pieces: &[Piece]) -> Vec<(Ready, u64)> {
        let mut ready = |piece: &Piece| {
            let node = &self.function[piece.value];
            if node.is_constant() || node.as_local().is_some() {
                return Ready::Simple(piece.value);
            }
            self.word_of(piece.value);
            Ready::Saved(self.save(ValType::I64))
        };
        let ready: Vec<_> = pieces.iter().map(&mut ready).collect();
        ready.into_iter().zip(pieces.iter().map(|piece| self.function.spec(piece))).collect()
    }

    fn piece(&mut self, (ready, spec): (Ready, u64)) {
        match ready {
            Ready::Saved(slot) => self.get(slot),
            Ready::Simple(expr) => self.word_of(expr),
        }
        self.word(spec);
    }

    /// Appends to the string on the stack.
    fn append(&mut self, pieces: &[(Ready, u64)], site: Span) {
        for &piece in pieces {
            self.piece(piece);
            self.site(site);
            self.routine(Routine::TextAppend);
        }
    }
}
