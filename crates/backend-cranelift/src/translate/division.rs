//! Integer division and remainder.
//!
//! A division by a constant becomes a multiplication, and `x / y` and `x % y` share one quotient.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I32, I64};
use cranelift_codegen::ir::{InstBuilder, Value};
use polyc_mir::{BinaryOp, Check, Expr, ExprKind, Function, Local, Node, Scalar};
use polyc_runtime::Operator;
use polyc_runtime::abi::Failure;

use super::Translator;
use crate::symbols::machine_type;

/// How far back a division is looked for.
const MAX_LOOKBACK: usize = 16;

/// The available quotients: those that every path to here has computed. Cranelift cannot share them
/// itself, since each has branches for its checks.
pub(super) struct Divisions {
    known: Vec<Quotient>,
    /// The locals that are the divisor of some `/` in the function, sorted.
    divisors: Vec<Local>,
}

struct Quotient {
    ty: Scalar,
    operands: [Value; 2],
    value: Value,
}

impl Divisions {
    pub(super) fn of(function: &Function) -> Self {
        let divisor = |node: &Node| match node.kind {
            ExprKind::Binary(BinaryOp::Div, _, divisor) => local_in(function, divisor),
            _ => None,
        };
        let mut divisors: Vec<_> = function.exprs.iter().filter_map(divisor).collect();
        divisors.sort_unstable();
        Self { known: Vec::new(), divisors }
    }

    pub(super) const fn mark(&self) -> usize {
        self.known.len()
    }

    /// Forgets the quotients since `mark`, at a point that control can reach without them.
    pub(super) fn rewind(&mut self, mark: usize) {
        self.known.truncate(mark);
    }
}

fn local_in(function: &Function, expr: Expr) -> Option<Local> {
    match function[expr].kind {
        ExprKind::Convert(operand) => local_in(function, operand),
        _ => function[expr].as_local(),
    }
}

/// `m` and `s` for which `x / divisor` is `x * m >> s`, rounded towards zero, for every `x` of at
/// most `bits` bits apart from its sign. `m` has at most 32 bits, so that the product fits in 64.
fn reciprocal(divisor: u64, bits: u32) -> Option<(u64, u32)> {
    for shift in bits..64 {
        let multiplier = (1 << shift) / divisor + 1;
        let excess = u128::from(multiplier) * u128::from(divisor) - (1 << shift);
        if multiplier < 1 << 32 && excess <= 1 << (shift - bits) {
            return Some((multiplier, shift));
        }
    }
    None
}

impl Translator<'_, '_, '_> {
    pub(super) fn divide(
        &mut self,
        op: BinaryOp,
        node: &Node,
        operands: [Value; 2],
        divisor: Expr,
    ) -> Value {
        let ty = node.ty.scalar();
        let constant = self.function[divisor].as_int();
        let has_quotient = |local| self.divisions.divisors.binary_search(&local).is_ok();
        let is_shared = local_in(self.function, divisor).is_some_and(has_quotient);
        let quotient = match constant {
            _ if !self.is_optimising() || node.check == Check::Overflow => None,
            Some(constant) => self.by_constant(operands[0], ty, constant),
            None if is_shared => Some(self.shared_quotient(op, node, operands)),
            None => None,
        };
        match quotient {
            Some(quotient) if op == BinaryOp::Div => quotient,
            Some(quotient) => {
                let multiple = self.b.ins().imul(quotient, operands[1]);
                self.b.ins().isub(operands[0], multiple)
            }
            None => self.by_instruction(op, op, node, operands, constant),
        }
    }

    /// Divides a 32-bit integer by multiplying with the reciprocal. One 64-bit product is faster
    /// than Cranelift's own widening multiplication, which needs two fixed registers.
    fn by_constant(&mut self, dividend: Value, ty: Scalar, divisor: i128) -> Option<Value> {
        let divisor = u64::try_from(divisor).ok()?;
        if divisor.count_ones() <= 1 || ty.size() != 4 {
            return None;
        }
        let (multiplier, shift) = reciprocal(divisor, if ty.is_signed() { 31 } else { 32 })?;
        let wide = self.b.widen(dividend, ty);
        let multiplier = self.b.ins().iconst(I64, multiplier as i64);
        let product = self.b.ins().imul(wide, multiplier);
        if !ty.is_signed() {
            let quotient = self.b.ins().ushr_imm_u(product, i64::from(shift));
            return Some(self.b.ins().ireduce(I32, quotient));
        }
        let floor = self.b.ins().sshr_imm_u(product, i64::from(shift));
        let floor = self.b.ins().ireduce(I32, floor);
        let sign = self.b.ins().sshr_imm_u(dividend, 31);
        Some(self.b.ins().isub(floor, sign))
    }

    fn shared_quotient(&mut self, op: BinaryOp, node: &Node, operands: [Value; 2]) -> Value {
        let dfg = &self.b.func.dfg;
        let ty = node.ty.scalar();
        let resolved = |values: [Value; 2]| values.map(|value| dfg.resolve_aliases(value));
        for known in self.divisions.known.iter().rev().take(MAX_LOOKBACK) {
            if known.ty == ty && resolved(known.operands) == resolved(operands) {
                return known.value;
            }
        }
        let quotient = self.by_instruction(BinaryOp::Div, op, node, operands, None);
        self.divisions.known.push(Quotient { ty, operands, value: quotient });
        quotient
    }

    /// Computes `op`. The error for a zero divisor names the operator that the source has
    /// `written`.
    fn by_instruction(
        &mut self,
        op: BinaryOp,
        written: BinaryOp,
        node: &Node,
        [left, right]: [Value; 2],
        constant: Option<i128>,
    ) -> Value {
        let ty = node.ty.scalar();
        let is_safe = node.check == Check::Proven
            || constant.is_some_and(|divisor| !matches!(divisor, 0 | -1));
        if !is_safe {
            match op {
                _ if !ty.is_signed() => self.check_divisor(written, node, [left, right]),
                BinaryOp::Div => return self.guarded_quotient(written, node, [left, right]),
                _ => return self.guarded_remainder(node, [left, right]),
            }
        }
        match (op, ty.is_signed()) {
            (BinaryOp::Div, true) => self.b.ins().sdiv(left, right),
            (BinaryOp::Div, false) => self.b.ins().udiv(left, right),
            (_, true) => self.b.ins().srem(left, right),
            (_, false) => self.b.ins().urem(left, right),
        }
    }

    /// The processor faults on 0 and on `MIN / -1`. One unsigned compare finds both divisors.
    fn guarded_quotient(&mut self, op: BinaryOp, node: &Node, [left, right]: [Value; 2]) -> Value {
        let ty = node.ty.scalar();
        let successor = self.b.ins().iadd_imm_u(right, 1);
        let is_special = self.b.ins().icmp_imm_u(IntCC::UnsignedLessThanOrEqual, successor, 1);
        let special = |this: &mut Self| {
            this.check_divisor(op, node, [left, right]);
            if node.check == Check::Overflow {
                let min = this.b.int(machine_type(ty), *ty.range().start());
                let overflows = this.b.ins().icmp(IntCC::Equal, left, min);
                this.fail_if(
                    overflows,
                    Failure::Arithmetic(Operator::Div),
                    ty,
                    &[left, right],
                    node.fault_site(),
                );
            }
            this.b.ins().ineg(left)
        };
        self.either(is_special, special, |this| this.b.ins().sdiv(left, right))
    }

    /// Cranelift's signed remainder has a branch of its own for a divisor of -1. With `left >= 0`
    /// and `right > 0`, the usual case, one test allows an unsigned remainder instead.
    fn guarded_remainder(&mut self, node: &Node, [left, right]: [Value; 2]) -> Value {
        let predecessor = self.b.ins().iadd_imm_s(right, -1);
        let signs = self.b.ins().bor(left, predecessor);
        let is_special = self.b.ins().icmp_imm_s(IntCC::SignedLessThan, signs, 0);
        let special = |this: &mut Self| {
            this.check_divisor(BinaryOp::Rem, node, [left, right]);
            this.b.ins().srem(left, right)
        };
        self.either(is_special, special, |this| this.b.ins().urem(left, right))
    }

    /// The value of `rare`, laid out of line, if `condition` holds, and else of `usual`.
    pub(super) fn either(
        &mut self,
        condition: Value,
        rare: impl FnOnce(&mut Self) -> Value,
        usual: impl FnOnce(&mut Self) -> Value,
    ) -> Value {
        let after = self.b.create_block();
        let otherwise = self.b.branch_to_cold(condition);
        let value = rare(self);
        self.b.mark_cold();
        let ty = self.b.func.dfg.value_type(value);
        let result = self.b.append_block_param(after, ty);
        self.b.ins().jump(after, &[value.into()]);
        self.b.enter(otherwise);
        let value = usual(self);
        self.b.ins().jump(after, &[value.into()]);
        self.b.enter(after);
        result
    }

    fn check_divisor(&mut self, op: BinaryOp, node: &Node, operands: [Value; 2]) {
        let is_zero = self.b.ins().icmp_imm_u(IntCC::Equal, operands[1], 0);
        self.fail_if(
            is_zero,
            Failure::Arithmetic(op.operator()),
            node.ty.scalar(),
            &operands,
            node.fault_site(),
        );
    }
}

#[test]
fn a_reciprocal_is_exact_at_the_ends_of_the_range() {
    let divisors = (3..3000).chain([65_535, 1_000_000_007, i32::MAX as i64, u32::MAX.into()]);
    for divisor in divisors.filter(|divisor| divisor.count_ones() > 1) {
        for (bits, min, max) in [(31, i32::MIN.into(), i32::MAX.into()), (32, 0, u32::MAX as i64)] {
            let Some((multiplier, shift)) = reciprocal(divisor as u64, bits) else { continue };
            let [low, high] = [min, max].map(|end| end / divisor * divisor);
            let dividends = [min, low - 1, low, low + 1, -1, 0, high - 1, high, max];
            for x in dividends.into_iter().filter(|x| (min..=max).contains(x)) {
                let floor = (i128::from(x) * i128::from(multiplier)) >> shift;
                assert_eq!(floor + i128::from(x < 0), (x / divisor).into(), "{x} / {divisor}");
            }
        }
    }
    assert!(reciprocal(7, 31).is_some() && reciprocal(7, 32).is_none());
}
