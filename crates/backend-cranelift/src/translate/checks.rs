//! Run-time checks. Each is one compare and a branch to a failure that is laid out of line.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{InstBuilder, MemFlagsData, StackSlot, TrapCode, Value};
use polyc_mir::{Scalar, Site, Stmt, StmtKind, walk};
use polyc_runtime::abi::Failure;

use super::Translator;
use crate::code::Role;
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
        site: Site,
    ) {
        let usual = self.b.branch_to_cold(condition);
        let (slot, report) =
            *self.failure.get_or_insert_with(|| (self.b.slot(24), self.b.create_block()));
        let site = self.b.shared.site(self.id, site);
        let cause = self.b.word(failure.code(ty.kind()) << 32 | u64::from(site));
        // The runtime reads only as many bits of a value as its type has.
        for (&value, offset) in values.iter().zip([0, 8]) {
            self.b.ins().stack_store(I64, value, slot, offset);
        }
        self.b.ins().stack_store(I64, cause, slot, 16);
        // One call for all checks compiles faster, but only a call of its own shows in a backtrace.
        if self.b.shared.unit.debug.is_some() {
            self.report_failure(slot);
        } else {
            self.b.ins().jump(report, &[]);
        }
        self.b.enter(usual);
    }

    pub(super) fn finish_failures(&mut self) {
        if let Some((slot, report)) = self.failure
            && self.b.shared.unit.debug.is_none()
        {
            self.b.enter(report);
            self.b.mark_cold();
            self.mark_as(self.function.span, Role::Function);
            self.report_failure(slot);
        }
    }

    fn report_failure(&mut self, slot: StackSlot) {
        let values = self.b.ins().stack_addr(I64, slot, 0);
        self.b.call(Symbol::Fail, &[values]);
        self.b.ins().trap(UNREACHABLE);
    }

    pub(super) fn site(&mut self, site: Site) -> Value {
        let site = self.b.shared.site(self.id, site);
        self.b.word(site.into())
    }

    /// Checks for stack overflow before `stmt`, if it is or contains a call that may recurse, and
    /// this path has not checked already. One check before a loop or a branch serves all the calls
    /// inside.
    pub(super) fn check_stack_for(&mut self, stmt: &Stmt) {
        let calls = &self.b.shared.calls;
        if self.is_stack_checked
            || !self.is_recursive
            || stmt.value().is_none() && !self.is_optimising()
        {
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
        // A branch with one such call leaves the check to that call's arm. Calls from several
        // places are reported at the function.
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
        self.fail_if(is_full, Failure::Stack, Scalar::I64, &[], site.into());
        self.is_stack_checked = true;
    }
}
