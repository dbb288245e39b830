//! Simple statements, and the values on their right sides.

use polyc_mir::{
    Expr, Format, Fraction, FuncId, Local, Piece, Scalar, Site, Stmt, StmtKind, Value,
};
use polyc_runtime::abi::{Failure, Kind, Routine};
use wasm_encoder::ValType;

use super::frame::Slot;
use super::{Open, Translator, unknown};

/// A piece whose evaluation is done, or can wait because nothing can change it.
#[derive(Clone, Copy)]
enum Ready {
    Saved(Slot),
    Simple(Expr),
}

impl Translator<'_> {
    pub(super) fn block(&mut self, block: &[Stmt]) {
        let outer = self.frame.mark();
        if self.has_points(block) {
            self.resumable_stmts(block);
        } else {
            self.stmts(block);
        }
        self.frame.vacate(outer);
    }

    /// What these declare stays in scope.
    pub(super) fn stmts(&mut self, stmts: &[Stmt]) {
        for stmt in stmts {
            let mark = self.frame.mark();
            self.stmt(stmt);
            self.frame.vacate(mark);
            if let StmtKind::Let(local, _) = stmt.kind {
                self.declare(local);
            }
        }
    }

    /// A `Let` leaves its value on the stack.
    fn stmt(&mut self, stmt: &Stmt) {
        match &stmt.kind {
            StmtKind::Let(_, value) => self.value(value, stmt),
            StmtKind::Assign(local, value) => {
                self.value(value, stmt);
                self.set(self.frame.slot(*local));
            }
            StmtKind::Discard(value) => {
                self.value(value, stmt);
                if self.shared.program.type_of(self.function, value).is_some() {
                    self.code().drop();
                }
            }
            StmtKind::Overwrite(local, value) => {
                self.value(value, stmt);
                self.release(*local);
                self.set(self.frame.slot(*local));
            }
            StmtKind::Replace(local, value) => {
                self.get_word(*local);
                self.value(value, stmt);
                self.widen(self.function[*local].ty);
                self.routine(Routine::ArrayReplace);
                for alias in self.function.aliases(*local) {
                    self.reload(alias);
                }
                self.charge_elements(*local);
            }
            StmtKind::Append(local, pieces) => {
                let added = self.pieces(pieces);
                let slot = self.frame.slot(*local);
                self.get(slot);
                self.append(&added, stmt.fault_site());
                self.set(slot);
            }
            StmtKind::Store { array, index, value, mode }
            | StmtKind::OverwriteElement { array, index, value, mode } => {
                self.store(*array, [*index, *value], *mode, stmt)
            }
            StmtKind::CopyInto { target, source } => {
                self.get_word(*target);
                self.get_word(*source);
                self.site(stmt.fault_site());
                self.routine(Routine::ArrayCopyInto);
                self.charge_elements(*target);
            }
            StmtKind::RequireLength(array, length) => {
                self.word_of(*length);
                let wanted = self.save(ValType::I64);
                let found = self.frame.fields(*array).length;
                self.code()
                    .local_get(wanted.index)
                    .local_get(found.index)
                    .i64_extend_i32_u()
                    .i64_ne();
                self.fail_if(
                    Failure::Length,
                    self.function.scalar(*length),
                    &[wanted, found],
                    stmt.fault_site(),
                );
            }
            StmtKind::Print(pieces) => {
                for piece in self.pieces(pieces) {
                    self.piece(piece);
                    self.routine(Routine::Print);
                }
            }
            StmtKind::Release(local) => self.release(*local),
            StmtKind::If(condition, then, otherwise) => self.if_else(*condition, then, otherwise),
            StmtKind::While(condition, body) => self.while_loop(*condition, body),
            StmtKind::For(counted) => self.counted_loop(counted, stmt.fault_site()),
            StmtKind::Block(label, body) => self.labelled(*label, body),
            StmtKind::Break(label) => self.jump(|open| *open == Open::Labelled(*label)),
            StmtKind::Return(result) => {
                if let Some(result) = *result {
                    self.expr(result);
                }
                self.leave_function();
            }
            other => unknown(other),
        }
    }

    /// Pushes a value.
    fn value(&mut self, value: &Value, stmt: &Stmt) {
        match value {
            Value::Expr(expr) => self.expr(*expr),
            Value::Call(callee, arguments) => {
                match self.resumable {
                    Some(own) => self.resumable_call(own, *callee, arguments, stmt.fault_site()),
                    None => self.call(*callee, arguments, stmt.fault_site()),
                }
                self.shared.resizing.each_resized(self.function, stmt, |array| self.reload(array));
            }
            Value::Text(pieces) => {
                let pieces = self.pieces(pieces);
                match pieces.first() {
                    Some(&first) => self.piece(first),
                    None => {
                        self.word(0);
                        self.word(Kind::Nothing.spec(Format::PLAIN));
                    }
                }
                self.site(stmt.fault_site());
                self.routine(Routine::TextNew);
                self.append(pieces.get(1..).unwrap_or(&[]), stmt.fault_site());
            }
            Value::Read(ty, fraction) => {
                self.await_input(stmt.fault_site());
                self.word(ty.kind() as u64);
                self.word((*fraction == Fraction::Drop).into());
                self.site(stmt.fault_site());
                self.routine(Routine::Read);
                self.narrow(*ty);
            }
            Value::Filled(length, element) => self.filled(*length, *element, stmt.fault_site()),
            Value::List(element, elements) => self.list(*element, elements, stmt.fault_site()),
            Value::Copy(source) => self.copy(*source, stmt.fault_site()),
            other => unknown(other),
        }
    }

    fn call(&mut self, callee: FuncId, arguments: &[Expr], site: Site) {
        for &argument in arguments {
            self.expr(argument);
        }
        if let Some(depth) = self.depth
            && self.shared.counts_depth[callee.index()]
        {
            if self.shared.calls.is_recursive_call(self.id, callee) {
                self.code().local_get(depth.index).i32_const(0).i32_lt_s();
                self.fail_if(Failure::Stack, Scalar::I64, &[], site);
            }
            self.get(depth);
        }
        let index = self.shared.index(callee);
        self.code().call(index);
    }

    fn release(&mut self, local: Local) {
        self.get_word(local);
        if self.function[local].ty.is_array() {
            self.routine(Routine::ArrayRelease);
        } else {
            self.release_text();
        }
    }

    /// Evaluates every piece before any is written: one may fail, or read the string that grows.
    fn pieces(&mut self, pieces: &[Piece]) -> Vec<(Ready, u64)> {
        let mut evaluated = Vec::new();
        for piece in pieces {
            let node = &self.function[piece.value];
            let ready = if node.is_constant() || node.as_local().is_some() {
                Ready::Simple(piece.value)
            } else {
                self.word_of(piece.value);
                Ready::Saved(self.save(ValType::I64))
            };
            evaluated.push((ready, self.function.spec(piece)));
        }
        evaluated
    }

    fn piece(&mut self, (ready, spec): (Ready, u64)) {
        match ready {
            Ready::Saved(slot) => self.get(slot),
            Ready::Simple(expr) => self.word_of(expr),
        }
        self.word(spec);
    }

    /// Appends to the string on the stack.
    fn append(&mut self, pieces: &[(Ready, u64)], site: Site) {
        for &piece in pieces {
            self.piece(piece);
            self.site(site);
            self.routine(Routine::TextAppend);
        }
    }
}
