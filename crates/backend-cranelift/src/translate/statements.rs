//! Simple statements, and the values on their right sides.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{self, InstBuilder, MemFlagsData};
use polyc_mir::{Expr, Fraction, FuncId, Local, Scalar, Stmt, StmtKind, Value};
use polyc_runtime::abi::{Failure, Routine};

use super::locals::proven_length;
use super::{Flow, Translator, unknown};
use crate::symbols::Symbol;

impl Translator<'_, '_, '_> {
    pub(super) fn block(&mut self, block: &[Stmt]) -> Flow {
        let scope = self.open_scope();
        let was_stack_checked = self.is_stack_checked;
        let divisions = self.divisions.mark();
        self.blocks += 1;
        let mut flow = Flow::Continues;
        for stmt in block {
            let divisions = self.divisions.mark();
            if stmt.is_loop() {
                self.loops += 1;
            }
            flow = if stmt.is_rare { self.rare_stmt(stmt) } else { self.stmt(stmt) };
            if stmt.is_loop() {
                self.loops -= 1;
                // The test at the bottom of the loop may not have run, nor its divisions.
                self.divisions.rewind(divisions);
            }
            if flow == Flow::Leaves {
                break;
            }
        }
        self.blocks -= 1;
        self.end_scope(scope);
        self.divisions.rewind(divisions);
        self.is_stack_checked = was_stack_checked;
        flow
    }

    /// Lays a statement out of line, where its locals do not take registers from the usual path.
    fn rare_stmt(&mut self, stmt: &Stmt) -> Flow {
        let start = self.b.create_block();
        self.b.ins().jump(start, &[]);
        self.b.enter(start);
        let flow = self.stmt(stmt);
        // A block for a label further out may be on the usual path too.
        for block in (start.as_u32()..self.b.func.dfg.num_blocks() as u32).map(ir::Block::from_u32)
        {
            if self.b.func.layout.is_block_inserted(block) {
                self.b.set_cold_block(block);
            }
        }
        flow
    }

    fn stmt(&mut self, stmt: &Stmt) -> Flow {
        self.mark_statement(stmt);
        if stmt.value().is_none() {
            self.check_stack_for(stmt);
        }
        match &stmt.kind {
            StmtKind::Let(array, value) if self.usage[array.index()].is_on_stack => {
                self.stack_array(*array, value)
            }
            StmtKind::Let(local, value) => {
                if let Some(value) = self.value(value, stmt) {
                    self.declare(*local, value);
                }
            }
            StmtKind::Assign(local, value) => {
                if let Some(new) = self.value(value, stmt) {
                    self.set(*local, new);
                }
            }
            StmtKind::Discard(value) => _ = self.value(value, stmt),
            StmtKind::Overwrite(local, Value::Text(pieces)) => {
                let text = self.overwrite_text(*local, pieces, stmt.fault_site());
                self.set(*local, text);
            }
            StmtKind::Overwrite(local, value) => {
                if let Some(new) = self.value(value, stmt) {
                    self.release(*local);
                    self.set(*local, new);
                }
            }
            StmtKind::Replace(local, value) => {
                if let Some(new) = self.value(value, stmt) {
                    let header = self.get(*local);
                    self.routine(Routine::ArrayReplace, &[header, new]);
                    for alias in self.function.aliases(*local) {
                        self.reload(alias);
                    }
                }
            }
            StmtKind::Append(local, pieces) => {
                let added = self.pieces(pieces);
                let text = self.get(*local);
                let text = self.append(text, &added, stmt.fault_site());
                self.set(*local, text);
            }
            &StmtKind::Store { array, index, value, mode } => {
                let ((base, offset), value) =
                    self.place(array, [index, value], mode, stmt.fault_site());
                let flags = self.with_alias_region(array, MemFlagsData::trusted());
                self.b.ins().store(flags, value, base, offset);
            }
            &StmtKind::OverwriteElement { array, index, value, mode } => {
                let ((base, offset), value) =
                    self.place(array, [index, value], mode, stmt.fault_site());
                let flags = self.with_alias_region(array, MemFlagsData::trusted());
                let old = self.b.ins().load(I64, flags, base, offset);
                self.b.ins().store(flags, value, base, offset);
                self.release_text(old);
            }
            StmtKind::CopyInto { target, source } => {
                let arguments =
                    [self.get(*target), self.get(*source), self.site(stmt.fault_site())];
                self.routine(Routine::ArrayCopyInto, &arguments);
            }
            StmtKind::RequireLength(_, length)
                if self.function.proven_length(*length).is_some() => {}
            StmtKind::RequireLength(array, length) => {
                let wanted = self.word_of(*length);
                let found = self.length(*array);
                let differs = self.b.ins().icmp(IntCC::NotEqual, wanted, found);
                self.fail_if(
                    differs,
                    Failure::Length,
                    self.function.scalar(*length),
                    &[wanted, found],
                    stmt.fault_site(),
                );
                if self.function[*length].is_constant() {
                    self.fix_length(*array, wanted);
                }
            }
            StmtKind::Print(pieces) => {
                for (value, spec) in self.pieces(pieces) {
                    let spec = self.b.word(spec);
                    self.routine(Routine::Print, &[value, spec]);
                }
            }
            StmtKind::Release(local) if self.usage[local.index()].is_on_stack => {}
            StmtKind::Release(local) => self.release(*local),
            StmtKind::If(condition, then, otherwise) => {
                return self.if_else(*condition, [then, otherwise], stmt);
            }
            StmtKind::While(condition, body) => {
                return self.while_loop(*condition, body, stmt.span);
            }
            StmtKind::For(counted) => self.counted_loop(counted, stmt),
            StmtKind::Block(label, body) => return self.labelled(*label, body),
            StmtKind::Break(label) => return self.leave(*label),
            StmtKind::Return(result) => {
                let result = result.map(|result| self.expr(result));
                self.epilogue(result.as_slice());
                return Flow::Leaves;
            }
            other => unknown(other),
        }
        Flow::Continues
    }

    fn value(&mut self, value: &Value, stmt: &Stmt) -> Option<ir::Value> {
        Some(match value {
            Value::Expr(expr) => self.expr(*expr),
            Value::Call(callee, arguments) => {
                let arguments = self.arguments(*callee, arguments);
                self.check_stack_for(stmt);
                let link = self.b.shared.call_sites.link(self.id, stmt.fault_site(), *callee);
                if let Some(mark) = self.notes.marks.last_mut() {
                    mark.link = link;
                }
                let result = self.b.call(Symbol::Function(*callee), &arguments);
                self.b
                    .shared
                    .resizing
                    .each_resized(self.function, stmt, |array| self.reload(array));
                return result;
            }
            Value::Text(pieces) => self.text(pieces, None, stmt.fault_site()),
            Value::Read(ty, fraction) => {
                let drops_fraction = self.b.word((*fraction == Fraction::Drop).into());
                let arguments = [self.kind(*ty), drops_fraction, self.site(stmt.fault_site())];
                let word = self.routine_word(Routine::Read, &arguments);
                self.b.narrow(word, *ty)
            }
            Value::Filled(length, element) => self.filled(*length, *element, stmt.fault_site()),
            Value::List(element, elements) => self.list(*element, elements, stmt.fault_site()),
            Value::Copy(source) => {
                let kind = self.kind(self.function[*source].ty.scalar());
                let arguments =
                    [self.data(*source), self.length(*source), kind, self.site(stmt.fault_site())];
                self.routine_word(Routine::ArrayFrom, &arguments)
            }
            other => unknown(other),
        })
    }

    fn arguments(&mut self, callee: FuncId, arguments: &[Expr]) -> Vec<ir::Value> {
        let callee = &self.b.shared.unit.program[callee];
        let pass = |(&argument, &param): (&Expr, &Local)| match self.function[argument].as_local() {
            Some(array) if proven_length(callee, param).is_some() => self.data(array),
            _ => self.expr(argument),
        };
        arguments.iter().zip(&callee.params).map(pass).collect()
    }

    fn release(&mut self, local: Local) {
        let value = self.get(local);
        if self.function[local].ty.is_array() {
            self.routine(Routine::ArrayRelease, &[value])
        } else {
            self.release_text(value)
        }
    }

    pub(super) fn word_of(&mut self, expr: Expr) -> ir::Value {
        let value = self.expr(expr);
        self.b.widen(value, self.function[expr].ty)
    }

    pub(super) fn kind(&mut self, scalar: Scalar) -> ir::Value {
        self.b.word(scalar.kind() as u64)
    }

    pub(super) fn routine(&mut self, routine: Routine, arguments: &[ir::Value]) {
        self.b.call(Symbol::Routine(routine), arguments);
    }

    pub(super) fn routine_word(&mut self, routine: Routine, arguments: &[ir::Value]) -> ir::Value {
        self.b.call_for_word(Symbol::Routine(routine), arguments)
    }
}
