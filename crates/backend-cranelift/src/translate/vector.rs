//! Loops with [`Schedule::Vector`](polyc_mir::Schedule::Vector), as [`VectorLoop`] describes them.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I8X16;
use cranelift_codegen::ir::{self, InstBuilder, MemFlagsData, Value};
use cranelift_frontend::Variable;
use polyc_diagnostics::Span;
use polyc_mir::vector::{Accumulator, FEWEST_ROUNDS, Lanes, Step, VectorLoop};
use polyc_mir::{BinaryOp, CountedLoop, Expr, Local};
use rustc_hash::FxHashMap;

use super::{Translator, unknown};
use crate::symbols::machine_type;

/// How many vectors an iteration of the main loop takes, where the body is short.
const UNROLL_FACTOR: i64 = 4;
const MAX_UNROLLED_STATEMENTS: usize = 4;

/// A vector loop that is being translated.
struct Vectors<'a> {
    shape: VectorLoop<'a>,
    /// The vectors that stand for the locals which differ from lane to lane.
    locals: FxHashMap<Local, Variable>,
    /// How many elements past the counter the current copy of the body works.
    ahead: i64,
    /// The loop in the source.
    span: Span,
}

fn vector_of(lane: ir::Type) -> ir::Type {
    lane.by(I8X16.bytes() / lane.bytes()).expect("every lane type fills 128 bits")
}

impl Translator<'_, '_, '_> {
    /// Runs as many iterations as fill whole vectors. The scalar loop that follows runs the rest.
    pub(super) fn vector_iterations(&mut self, counted: &CountedLoop, end: Value, span: Span) {
        let Some(shape) = VectorLoop::of(self.function, counted) else { return };
        let mut vectors = Vectors { shape, locals: FxHashMap::default(), ahead: 0, span };
        let (long, after) = (self.b.create_block(), self.b.create_block());
        let is_long = self.b.ins().icmp_imm_s(IntCC::SignedGreaterThanOrEqual, end, FEWEST_ROUNDS);
        self.b.ins().brif(is_long, long, &[], after, &[]);
        self.b.enter(long);
        let counters = self.lane_numbers(vectors.shape.size);
        self.define_vector(counted.counter, counters, &mut vectors);
        if counted.body.len() <= MAX_UNROLLED_STATEMENTS {
            self.vector_loop(counted, end, &mut vectors, UNROLL_FACTOR);
        }
        self.vector_loop(counted, end, &mut vectors, 1);
        self.b.ins().jump(after, &[]);
        self.b.enter(after);
    }

    fn vector_loop(
        &mut self,
        counted: &CountedLoop,
        end: Value,
        vectors: &mut Vectors<'_>,
        copies: i64,
    ) {
        let (preheader, exit) = (self.b.create_block(), self.b.create_block());
        let width = i64::from(vectors.shape.width());
        let first = self.get(counted.counter);
        let last = self.b.ins().iadd_imm_s(end, -width * copies);
        let runs = self.b.ins().icmp(IntCC::SignedLessThanOrEqual, first, last);
        self.b.ins().brif(runs, preheader, &[], exit, &[]);
        // Each copy of the body has its own accumulators, so that none waits for another.
        self.b.enter(preheader);
        let accumulators = vectors.shape.accumulators.clone();
        let start = self.b.create_block();
        let mut results: Vec<Vec<Variable>> = Vec::new();
        for _ in 0..copies {
            results.push(accumulators.iter().map(|&own| self.start_accumulator(own)).collect());
        }
        self.b.ins().jump(start, &[]);
        let divisions = self.divisions.mark();
        let top = self.open_loop(start);
        let finish = self.b.create_block();
        for (copy, results) in (0..).zip(&results) {
            vectors.ahead = copy * width;
            vectors
                .locals
                .extend(accumulators.iter().map(|own| own.local).zip(results.iter().copied()));
            for (stmt, step) in counted.body.iter().zip(vectors.shape.steps.clone()) {
                self.mark(stmt.span);
                self.vector_step(step, vectors);
            }
            self.mark(counted.step_span.unwrap_or(vectors.span));
            if vectors.shape.uses_counter() {
                let counters = self.b.use_var(vectors.locals[&counted.counter]);
                let lane = self.b.func.dfg.value_type(counters).lane_type();
                let stride = self.b.int(lane, width.into());
                let stride = self.splat(stride);
                let next = self.b.ins().iadd(counters, stride);
                self.define_vector(counted.counter, next, vectors);
            }
        }
        let counter = self.get(counted.counter);
        let next = self.b.ins().iadd_imm_u(counter, width * copies);
        self.set(counted.counter, next);
        self.mark(vectors.span);
        let repeats = self.b.ins().icmp(IntCC::SignedLessThanOrEqual, next, last);
        self.b.ins().brif(repeats, top, &[], finish, &[]);
        self.b.seal_block(top);
        self.b.enter(finish);
        self.divisions.rewind(divisions);
        for (position, &accumulator) in accumulators.iter().enumerate() {
            self.finish_accumulator(accumulator, results.iter().map(|results| results[position]));
        }
        self.b.ins().jump(exit, &[]);
        self.b.enter(exit);
    }

    fn vector_step(&mut self, step: Step, vectors: &mut Vectors<'_>) {
        match step {
            Step::Define(local, value) => {
                let vector = self.vector(value, vectors);
                self.define_vector(local, vector, vectors);
            }
            Step::Store { array, index, value } => {
                let (base, offset) = self.lane_address(array, index, vectors);
                let vector = self.vector(value, vectors);
                let flags = self.with_alias_region(array, MemFlagsData::new().with_notrap());
                self.b.ins().store(flags, vector, base, offset);
            }
        }
    }

    fn vector(&mut self, expr: Expr, vectors: &Vectors<'_>) -> Value {
        let node = &self.function[expr];
        let ty = vector_of(machine_type(node.ty));
        match vectors.shape.lanes(expr).unwrap_or_else(|| unknown(node)) {
            Lanes::Uniform => {
                let uniform = self.expr(expr);
                self.splat(uniform)
            }
            Lanes::Counter => self.b.use_var(vectors.locals[&vectors.shape.counter]),
            Lanes::Local(local) => self.b.use_var(vectors.locals[&local]),
            Lanes::Load(array, index) => {
                let (base, offset) = self.lane_address(array, index, vectors);
                let flags = self.with_alias_region(array, MemFlagsData::new().with_notrap());
                self.b.ins().load(ty, flags, base, offset)
            }
            Lanes::Neg(operand) => {
                let operand = self.vector(operand, vectors);
                self.negate(node, operand)
            }
            Lanes::Arithmetic(op, left, right) => {
                let operands = [self.vector(left, vectors), self.vector(right, vectors)];
                self.arithmetic(op, node, operands)
            }
            Lanes::Same(operand) => self.vector(operand, vectors),
            Lanes::Count(mask) => {
                let mask = self.vector(mask, vectors);
                self.b.ins().ineg(mask)
            }
            Lanes::Select(mask, first, second) if self.function[second].as_int() == Some(0) => {
                let mask = self.vector(mask, vectors);
                let first = self.select_arm(first, |this| this.vector(first, vectors));
                self.b.ins().band(mask, first)
            }
            Lanes::Select(mask, first, second) => {
                let mask = self.vector(mask, vectors);
                let first = self.select_arm(first, |this| this.vector(first, vectors));
                let second = self.select_arm(second, |this| this.vector(second, vectors));
                let flags = MemFlagsData::new().with_endianness(ir::Endianness::Little);
                let mask = self.b.ins().bitcast(ty, flags, mask);
                self.b.ins().bitselect(mask, first, second)
            }
            Lanes::Compare(op, left, right) => {
                let operands = [self.vector(left, vectors), self.vector(right, vectors)];
                let compared = self.function.scalar(left);
                // Cranelift would fold an unaligned load into `cmpps`, which faults on one. No load
                // moves past this point, so what follows it loads its elements again.
                if compared.is_float() {
                    self.b.ins().sequence_point();
                }
                self.compare(op, compared, operands)
            }
            Lanes::Logic(op, left, right) => {
                let left = self.vector(left, vectors);
                let right = self.vector(right, vectors);
                if op == BinaryOp::And {
                    self.b.ins().band(left, right)
                } else {
                    self.b.ins().bor(left, right)
                }
            }
        }
    }

    fn lane_address(&mut self, array: Local, index: Expr, vectors: &Vectors<'_>) -> (Value, i32) {
        let (base, offset) = self.proven_address(array, index);
        let ahead = vectors.ahead * i64::from(vectors.shape.size);
        match i32::try_from(i64::from(offset) + ahead) {
            Ok(offset) => (base, offset),
            Err(_) => (self.b.ins().iadd_imm_s(base, ahead), offset),
        }
    }

    /// The vector 0, 1, 2, … of integers of `size` bytes.
    fn lane_numbers(&mut self, size: u32) -> Value {
        let bytes = polyc_mir::vector::lane_numbers(size).to_le_bytes();
        let constant = self.b.func.dfg.constants.insert(bytes.as_slice().into());
        let lane = ir::Type::int_with_byte_size(size as u16).unwrap_or_else(|| unknown(&size));
        self.b.ins().vconst(vector_of(lane), constant)
    }

    pub(super) fn splat(&mut self, value: Value) -> Value {
        let ty = vector_of(self.b.func.dfg.value_type(value));
        self.b.ins().splat(ty, value)
    }

    fn define_vector(&mut self, local: Local, vector: Value, vectors: &mut Vectors<'_>) {
        let ty = self.b.func.dfg.value_type(vector);
        let variable = *vectors.locals.entry(local).or_insert_with(|| self.b.declare_var(ty));
        self.b.def_var(variable, vector);
    }

    /// Each lane of a sum starts at 0, and each lane of a minimum or maximum at its value so far.
    fn start_accumulator(&mut self, Accumulator { local, order }: Accumulator) -> Variable {
        let lane = machine_type(self.function[local].ty);
        let start = if order.is_some() { self.get(local) } else { self.b.int(lane, 0) };
        let variable = self.b.declare_var(vector_of(lane));
        let vector = self.splat(start);
        self.b.def_var(variable, vector);
        variable
    }

    /// Reduces the copies' accumulators to one vector, and then its lanes to one value.
    fn finish_accumulator(
        &mut self,
        Accumulator { local, order }: Accumulator,
        results: impl Iterator<Item = Variable>,
    ) {
        let ty = self.function[local].ty.scalar();
        let join = |this: &mut Self, total: Value, value: Value| {
            let Some(op) = order else { return this.b.ins().iadd(total, value) };
            let is_better = this.compare(op, ty, [value, total]);
            if this.b.func.dfg.value_type(value).is_vector() {
                this.b.ins().bitselect(is_better, value, total)
            } else {
                this.b.ins().select(is_better, value, total)
            }
        };
        let results: Vec<_> = results.map(|variable| self.b.use_var(variable)).collect();
        let mut vector = results[0];
        for &other in &results[1..] {
            vector = join(self, vector, other);
        }
        let mut total = self.get(local);
        for lane in 0..self.b.func.dfg.value_type(vector).lane_count() {
            let value = self.b.ins().extractlane(vector, lane as u8);
            total = join(self, total, value);
        }
        self.set(local, total);
    }
}
