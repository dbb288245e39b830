//! Run-time checks. Each is one compare and a branch to a failure that is laid out of line.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{InstBuilder, MemFlagsData, TrapCode, Value};
use polyc_diagnostics::Span;
use polyc_mir::{Scalar, Stmt, StmtKind, walk};
use polyc_runtime::abi::Failure;

use super::Translator;
use crate::symbols::Symbol;

/// Ends a block that control never runs off.
pub(super) const UNREACHABLE: TrapCode = TrapCode::unwrap_user(1);

impl Translator<'_, '_, '_> {
    /// Fails if `condition` holds. The failure shows up to two `values`, the first of type `ty`.
    pub(super) fn fail_if(
        &mut self,
        condition: Value,
        failure: Failure,
        ty: Scalar,
        values: &[Value],
        span: Span,
    ) {
        let usual = self.b.rarely(condition);
        let slot = *self.failure_slot.get_or_insert_with(|| self.b.slot(16));
        // The runtime reads only as many bits of a value as its type has.
        for (&value, offset) in values.iter().zip([0, 8]) {
            self.b.ins().stack_store(I64, value, slot, offset);
        }
        let arguments = [
            self.b.ins().stack_addr(I64, slot, 0),
            self.b.word(failure.code(ty.kind())),
            self.site(span),
        ];
        self.b.call(Symbol::Fail, &arguments);
        self.b.ins().trap(UNREACHABLE);
        self.b.enter(usual);
    }

    pub(super) fn site(&mut self, span: Span) -> Value {
        let site = self.b.shared.sites.site(span);
        self.b.word(site.into())
    }

    /// Checks the stack before `stmt`, unless this path has already, if it is a call that may
    /// recurse. One check before a loop or a branch serves all the calls inside.
    pub(super) fn check_stack_for(&mut self, stmt: &Stmt) {
        let calls = &self.b.shared.calls;
        if self.has_stack || !self.is_recursive || stmt.value().is_none() && !self.is_optimising() {
            return;
        }
        let mut sites = Vec::new();
        walk(std::slice::from_ref(stmt), &mut |stmt| match stmt.value() {
            Some(&polyc_mir::Value::Call(callee, _))
                if calls.is_recursive_call(self.id, callee) =>
            {
                sites.push(stmt.site)
            }
            _ => {}
        });
        let site = match sites[..] {
            [] => return,
            [_] if matches!(stmt.kind, StmtKind::If(..) | StmtKind::Block(..)) => return,
            [first, ..] if sites.iter().all(|&site| site == first) => first,
            _ => self.function.span,
        };
        let address = self.b.address(Symbol::StackLimit, 0);
        let limit = self.b.ins().load(I64, MemFlagsData::trusted(), address, 0);
        let pointer = self.b.ins().get_stack_pointer(I64);
        let is_full = self.b.ins().icmp(IntCC::UnsignedLessThan, pointer, limit);
        self.fail_if(is_full, Failure::Stack, Scalar::I64, &[], site);
        self.has_stack = true;
    }
}
