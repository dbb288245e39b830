//! Loops with [`Schedule::Vector`](polyc_mir::Schedule::Vector), in 128-bit vectors.
//!
//! The optimiser gives that schedule only to a loop of this shape:
//!
//! - It counts an `i64` up by 1 from 0, and its body only declares, stores and accumulates.
//! - Every value in it has one size, and nothing in it can fail.
//! - An index that depends on the counter goes up by 1 each round, and nothing else depends on it.
//! - An accumulator is an integer, used only as `sum = sum + x` or `best = select(x > best, x, best)`
//!   with any ordering comparison.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I8X16;
use cranelift_codegen::ir::{self, InstBuilder, MemFlagsData, Value};
use cranelift_frontend::Variable;
use polyc_mir::{BinaryOp, CountedLoop, Expr, ExprKind, Local, Scalar, Stmt, StmtKind, UnaryOp};
use rustc_hash::FxHashMap;

use super::{Translator, unknown};
use crate::symbols::machine_type;

/// How many vectors a round of the main loop takes, where the body is short.
const UNROLL: i64 = 4;
const SHORT_BODY: usize = 4;
/// A shorter loop gains less than it loses by loading whole what was just stored in parts.
const FEWEST_ROUNDS: i64 = 16;

/// The vectors that stand for the locals which differ from lane to lane.
struct Lanes {
    counter: Local,
    vectors: FxHashMap<Local, Variable>,
    /// How many elements past the counter the current copy of the body works.
    ahead: i64,
}

fn vector_of(lane: ir::Type) -> ir::Type {
    lane.by(I8X16.bytes() / lane.bytes()).expect("every lane type fills 128 bits")
}

impl Translator<'_, '_, '_> {
    /// Runs as many rounds as fill whole vectors, and leaves the counter at the rest.
    pub(super) fn vector_rounds(&mut self, counted: &CountedLoop, end: Value) {
        let mut lanes = Lanes { counter: counted.counter, vectors: FxHashMap::default(), ahead: 0 };
        let (long, after) = (self.b.create_block(), self.b.create_block());
        let is_long = self.b.ins().icmp_imm_s(IntCC::SignedGreaterThanOrEqual, end, FEWEST_ROUNDS);
        self.b.ins().brif(is_long, long, &[], after, &[]);
        self.b.enter(long);
        let accumulators: Vec<_> = counted
            .body
            .iter()
            .filter_map(|stmt| self.start_accumulator(stmt, &mut lanes))
            .collect();
        let mut size = 1;
        counted.body[counted.body.len() - 1]
            .each_expr(|&value| size = self.function.scalar(value).size());
        let width = i64::from(I8X16.bytes() / size);
        if counted.body.len() <= SHORT_BODY {
            self.vector_loop(counted, end, &mut lanes, width, UNROLL);
        }
        self.vector_loop(counted, end, &mut lanes, width, 1);
        for (local, update) in accumulators {
            self.finish_accumulator(local, update, lanes.vectors[&local]);
        }
        self.b.ins().jump(after, &[]);
        self.b.enter(after);
    }

    fn vector_loop(
        &mut self,
        counted: &CountedLoop,
        end: Value,
        lanes: &mut Lanes,
        width: i64,
        copies: i64,
    ) {
        let (preheader, exit) = (self.b.create_block(), self.b.create_block());
        let (first, last) =
            (self.get(counted.counter), self.b.ins().iadd_imm_s(end, -width * copies));
        let runs = self.b.ins().icmp(IntCC::SignedLessThanOrEqual, first, last);
        self.b.ins().brif(runs, preheader, &[], exit, &[]);
        let top = self.open_loop(preheader);
        for copy in 0..copies {
            lanes.ahead = copy * width;
            counted.body.iter().for_each(|stmt| self.vector_stmt(stmt, lanes));
        }
        let counter = self.get(counted.counter);
        let next = self.b.ins().iadd_imm_u(counter, width * copies);
        self.set(counted.counter, next);
        let again = self.b.ins().icmp(IntCC::SignedLessThanOrEqual, next, last);
        self.b.ins().brif(again, top, &[], exit, &[]);
        self.b.seal_block(top);
        self.b.enter(exit);
    }

    fn vector_stmt(&mut self, stmt: &Stmt, lanes: &mut Lanes) {
        self.mark(stmt.span);
        match stmt.kind {
            StmtKind::Let(local, polyc_mir::Value::Expr(value))
            | StmtKind::Assign(local, polyc_mir::Value::Expr(value)) => {
                let is_mask = self.function[value].ty == Scalar::Bool;
                let vector =
                    if is_mask { self.mask(value, lanes) } else { self.vector(value, lanes) };
                self.define_vector(local, vector, lanes);
            }
            StmtKind::Store { array, index, value, .. } => {
                let ((base, offset), vector) =
                    (self.lane_address(array, index, lanes), self.vector(value, lanes));
                self.b.ins().store(MemFlagsData::new().with_notrap(), vector, base, offset);
            }
            ref other => unknown(other),
        }
    }

    fn vector(&mut self, expr: Expr, lanes: &Lanes) -> Value {
        let varies = |local| local == lanes.counter || lanes.vectors.contains_key(&local);
        if !self
            .function
            .any_node(expr, &mut |node| self.function[node].as_local().is_some_and(varies))
        {
            let uniform = self.expr(expr);
            return self.splat(uniform);
        }
        let node = &self.function[expr];
        let ty = vector_of(machine_type(node.ty));
        match node.kind {
            ExprKind::Local(local) => self.b.use_var(lanes.vectors[&local]),
            ExprKind::Index(array, index) => {
                let (base, offset) = self.lane_address(array, index, lanes);
                self.b.ins().load(ty, MemFlagsData::new().with_notrap(), base, offset)
            }
            ExprKind::Unary(UnaryOp::Neg, operand) => {
                let operand = self.vector(operand, lanes);
                self.negate(node, operand)
            }
            ExprKind::Binary(op, left, right) => {
                let operands = [self.vector(left, lanes), self.vector(right, lanes)];
                self.arithmetic(op, node, operands, None)
            }
            // Only between integers of one size.
            ExprKind::Convert(operand) => self.vector(operand, lanes),
            ExprKind::Select(condition, first, second) => {
                let mask = self.mask(condition, lanes);
                let [first, second] = [first, second].map(|operand| self.vector(operand, lanes));
                let mask = self.b.ins().bitcast(
                    ty,
                    MemFlagsData::new().with_endianness(ir::Endianness::Little),
                    mask,
                );
                self.b.ins().bitselect(mask, first, second)
            }
            other => unknown(&other),
        }
    }

    /// All ones in the lanes where a comparison, or a local that holds one, is true.
    fn mask(&mut self, condition: Expr, lanes: &Lanes) -> Value {
        if let Some(local) = self.function[condition].as_local() {
            return self.b.use_var(lanes.vectors[&local]);
        }
        let (op, left, right) = self.comparison(condition);
        let operands = [left, right].map(|operand| self.vector(operand, lanes));
        // Cranelift would fold an unaligned load into `cmpps`, which faults on one. This costs no
        // instruction, and no load moves past it.
        self.b.ins().sequence_point();
        self.compare(op, self.function.scalar(left), operands)
    }

    fn lane_address(&mut self, array: Local, index: Expr, lanes: &Lanes) -> (Value, i32) {
        let (base, offset) = self.proven_address(array, index);
        let ahead = lanes.ahead * i64::from(self.function[array].ty.scalar().size());
        match i32::try_from(i64::from(offset) + ahead) {
            Ok(offset) => (base, offset),
            Err(_) => (self.b.ins().iadd_imm_s(base, ahead), offset),
        }
    }

    pub(super) fn splat(&mut self, value: Value) -> Value {
        let ty = vector_of(self.b.func.dfg.value_type(value));
        self.b.ins().splat(ty, value)
    }

    fn define_vector(&mut self, local: Local, vector: Value, lanes: &mut Lanes) {
        let ty = self.b.func.dfg.value_type(vector);
        let variable = *lanes.vectors.entry(local).or_insert_with(|| self.b.declare_var(ty));
        self.b.def_var(variable, vector);
    }

    /// Each lane of a sum starts at 0, and each lane of a best value at the best so far.
    fn start_accumulator(&mut self, stmt: &Stmt, lanes: &mut Lanes) -> Option<(Local, Expr)> {
        let StmtKind::Assign(local, polyc_mir::Value::Expr(update)) = stmt.kind else {
            return None;
        };
        let start = match self.function[update].kind {
            ExprKind::Select(..) => self.get(local),
            _ => self.b.int(machine_type(self.function[local].ty), 0),
        };
        let vector = self.splat(start);
        self.define_vector(local, vector, lanes);
        Some((local, update))
    }

    fn finish_accumulator(&mut self, local: Local, update: Expr, variable: Variable) {
        let (vector, mut total) = (self.b.use_var(variable), self.get(local));
        for lane in 0..self.b.func.dfg.value_type(vector).lane_count() {
            let value = self.b.ins().extractlane(vector, lane as u8);
            total = match self.function[update].kind {
                ExprKind::Select(condition, ..) => {
                    let is_better = self.compare(
                        self.comparison(condition).0,
                        self.function.scalar(update),
                        [value, total],
                    );
                    self.b.ins().select(is_better, value, total)
                }
                _ => self.b.ins().iadd(total, value),
            };
        }
        self.set(local, total);
    }

    fn comparison(&self, condition: Expr) -> (BinaryOp, Expr, Expr) {
        match self.function[condition].kind {
            ExprKind::Binary(op, left, right) => (op, left, right),
            other => unknown(&other),
        }
    }
}
