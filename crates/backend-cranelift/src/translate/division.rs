//! Dividing integers.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I32, I64};
use cranelift_codegen::ir::{InstBuilder, Value};
use polyc_mir::{BinaryOp, Check, Expr, ExprKind, Function, Local, Node, Scalar};
use polyc_runtime::Operator;
use polyc_runtime::abi::Failure;

use super::Translator;
use crate::symbols::machine_type;

/// How far back a division is looked for.
const MOST_REMEMBERED: usize = 16;

/// The quotients that every path to here has computed. Cranelift cannot share them, as each has
/// branches for its checks.
pub(super) struct Divisions {
    known: Vec<(Scalar, [Value; 2], Value)>,
    /// The locals that the function takes some quotient by.
    divisors: Vec<Local>,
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

    /// Forgets those since `mark`, which control may go round.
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
/// most `bits` bits apart from its sign. `m` has at most 32, so that 64 hold the product.
fn reciprocal(divisor: u64, bits: u32) -> Option<(u64, u32)> {
    (bits..64).find_map(|shift| {
        let multiplier = (1 << shift) / divisor + 1;
        let excess = u128::from(multiplier) * u128::from(divisor) - (1 << shift);
        (multiplier < 1 << 32 && excess <= 1 << (shift - bits)).then_some((multiplier, shift))
    })
}

impl Translator<'_, '_, '_> {
    pub(super) fn divide(
        &mut self,
        op: BinaryOp,
        node: &Node,
        operands: [Value; 2],
        divisor: Expr,
    ) -> Value {
        let (ty, constant) = (node.ty.scalar(), self.function[divisor].as_int());
        let has_quotient = |local| self.divisions.divisors.binary_search(&local).is_ok();
        let is_shared = local_in(self.function, divisor).is_some_and(has_quotient);
        let quotient = match constant {
            _ if !self.is_optimising() || node.check == Check::Overflow => None,
            Some(constant) => self.by_constant(operands[0], ty, constant),
            None => is_shared.then(|| self.shared_quotient(op, node, operands)),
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

    /// One 64-bit product is quicker than Cranelift's, which takes two fixed registers.
    fn by_constant(&mut self, dividend: Value, ty: Scalar, divisor: i128) -> Option<Value> {
        let divisor = u64::try_from(divisor)
            .ok()
            .filter(|&divisor| divisor.count_ones() > 1 && ty.size() == 4)?;
        let (multiplier, shift) = reciprocal(divisor, if ty.is_signed() { 31 } else { 32 })?;
        let (wide, multiplier) =
            (self.b.widen(dividend, ty), self.b.ins().iconst(I64, multiplier as i64));
        let product = self.b.ins().imul(wide, multiplier);
        if !ty.is_signed() {
            let quotient = self.b.ins().ushr_imm_u(product, i64::from(shift));
            return Some(self.b.ins().ireduce(I32, quotient));
        }
        let floor = self.b.ins().sshr_imm_u(product, i64::from(shift));
        let (floor, sign) =
            (self.b.ins().ireduce(I32, floor), self.b.ins().sshr_imm_u(dividend, 31));
        Some(self.b.ins().isub(floor, sign))
    }

    fn shared_quotient(&mut self, op: BinaryOp, node: &Node, operands: [Value; 2]) -> Value {
        let dfg = &self.b.func.dfg;
        let (ty, resolved) =
            (node.ty.scalar(), |values: [Value; 2]| values.map(|value| dfg.resolve_aliases(value)));
        let mut recent = self.divisions.known.iter().rev().take(MOST_REMEMBERED);
        if let Some(&(.., quotient)) =
            recent.find(|known| (known.0, resolved(known.1)) == (ty, resolved(operands)))
        {
            return quotient;
        }
        let quotient = self.by_instruction(BinaryOp::Div, op, node, operands, None);
        self.divisions.known.push((ty, operands, quotient));
        quotient
    }

    /// Computes `op`, and blames a zero divisor on the operator that is `written`.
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
        match (is_safe, ty.is_signed()) {
            (false, true) if op == BinaryOp::Div => {
                return self.guarded_quotient(written, node, [left, right]);
            }
            (false, true) => return self.guarded_remainder(node, [left, right]),
            (false, false) => self.check_divisor(written, node, [left, right]),
            (true, _) => {}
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
        let (ty, successor) = (node.ty.scalar(), self.b.ins().iadd_imm_u(right, 1));
        let is_special = self.b.ins().icmp_imm_u(IntCC::UnsignedLessThanOrEqual, successor, 1);
        let special = |this: &mut Self| {
            this.check_divisor(op, node, [left, right]);
            if node.check == Check::Overflow {
                let least = this.b.int(machine_type(ty), *ty.range().start());
                let overflows = this.b.ins().icmp(IntCC::Equal, left, least);
                this.fail_if(
                    overflows,
                    Failure::Arithmetic(Operator::Div),
                    ty,
                    &[left, right],
                    node.span,
                );
            }
            this.b.ins().ineg(left)
        };
        self.either(is_special, special, |this| this.b.ins().sdiv(left, right))
    }

    /// Cranelift's signed remainder branches round a divisor of -1 by itself. The usual operands,
    /// which have no sign and no zero divisor, skip that for one test.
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
    fn either(
        &mut self,
        condition: Value,
        rare: impl FnOnce(&mut Self) -> Value,
        usual: impl FnOnce(&mut Self) -> Value,
    ) -> Value {
        let (after, otherwise) = (self.b.create_block(), self.b.rarely(condition));
        let value = rare(self);
        self.b.stay_cold();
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
            node.span,
        );
    }
}

#[test]
fn a_reciprocal_is_exact_at_the_ends_of_the_range() {
    let divisors = (3..3000).chain([65_535, 1_000_000_007, i32::MAX as i64, u32::MAX.into()]);
    for divisor in divisors.filter(|divisor| divisor.count_ones() > 1) {
        for (bits, least, most) in
            [(31, i32::MIN.into(), i32::MAX.into()), (32, 0, u32::MAX as i64)]
        {
            let Some((multiplier, shift)) = reciprocal(divisor as u64, bits) else { continue };
            let [low, high] = [least, most].map(|end| end / divisor * divisor);
            let dividends = [least, low - 1, low, low + 1, -1, 0, high - 1, high, most];
            for x in dividends.into_iter().filter(|x| (least..=most).contains(x)) {
                let floor = (i128::from(x) * i128::from(multiplier)) >> shift;
                assert_eq!(floor + i128::from(x < 0), (x / divisor).into(), "{x} / {divisor}");
            }
        }
    }
    assert!(reciprocal(7, 31).is_some() && reciprocal(7, 32).is_none());
}
