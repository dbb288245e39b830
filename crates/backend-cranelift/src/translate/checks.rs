//! Run-time checks. Each is one compare and a branch to a failure that is laid out of line.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{InstBuilder, MemFlagsData, TrapCode, Value};
use polyc_diagnostics::Span;
use polyc_mir::{Scalar, Stmt, walk};
use polyc_runtime::abi::{Failure, Routine};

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
        let [first, second] = [0, 1].map(|place| match values.get(place) {
            Some(&value) if self.b.func.dfg.value_type(value) == I64 => value,
            // The runtime reads only as many bits as the type has.
            Some(&value) => self.b.ins().uextend(I64, value),
            None => self.b.word(0),
        });
        let (code, site) = (self.b.word(failure.code(ty.kind())), self.site(span));
        self.b.call(Symbol::Routine(Routine::Fail), &[first, second, code, site]);
        self.b.ins().trap(UNREACHABLE);
        self.b.enter(usual);
    }

    pub(super) fn site(&mut self, span: Span) -> Value {
        let site = self.b.shared.sites.site(span);
        self.b.word(site.into())
    }

    /// Checks the stack before a call that may recurse, unless this path has already.
    pub(super) fn check_stack_for(&mut self, stmt: &Stmt) {
        let Some(&polyc_mir::Value::Call(callee, _)) = stmt.value() else { return };
        if self.has_stack || !self.b.shared.calls.is_recursive_call(self.id, callee) {
            return;
        }
        let address = self.b.address(Symbol::StackLimit, 0);
        let limit = self.b.ins().load(I64, MemFlagsData::trusted(), address, 0);
        let pointer = self.b.ins().get_stack_pointer(I64);
        let is_full = self.b.ins().icmp(IntCC::UnsignedLessThan, pointer, limit);
        self.fail_if(is_full, Failure::Stack, Scalar::I64, &[], stmt.site);
        self.has_stack = true;
    }

    /// Checks the stack once, before a loop that may recurse, in place of every round.
    pub(super) fn check_stack_before(&mut self, body: &[Stmt]) {
        if !self.has_stack && self.is_optimising() && self.b.shared.calls.is_recursive(self.id) {
            walk(body, &mut |stmt| self.check_stack_for(stmt));
        }
    }
}
