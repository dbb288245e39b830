//! Loops with [`Schedule::Vector`](polyc_mir::Schedule::Vector), as [`VectorLoop`] describes them,
//! in `simd128`.

use std::collections::HashMap;

use polyc_mir::vector::{Accumulator, FEWEST_ROUNDS, Lanes, Step, VectorLoop, lane_numbers};
use polyc_mir::{BinaryOp, CountedLoop, Expr, Local, Scalar};
use wasm_encoder::{BlockType, Encode, Instruction, ValType};

use super::arrays::at;
use super::frame::Slot;
use super::{Translator, machine_type, unknown};

/// The vectors that stand for the locals which differ from lane to lane.
type Vectors = HashMap<Local, Slot>;

/// The entry for `ty` in a row for bytes, `i32`, `u32`, 64-bit integers, `f32` and `f64`.
fn pick(ty: Scalar, row: [Instruction<'static>; 6]) -> Instruction<'static> {
    let column = match ty {
        Scalar::I32 => 1,
        Scalar::U32 => 2,
        Scalar::I64 | Scalar::U64 => 3,
        Scalar::F32 => 4,
        Scalar::F64 => 5,
        _ => 0,
    };
    row[column].clone()
}

fn operator(op: BinaryOp, ty: Scalar) -> Instruction<'static> {
    use Instruction::{Unreachable as None, *};
    let row = match op {
        BinaryOp::Add => [I8x16Add, I32x4Add, I32x4Add, I64x2Add, F32x4Add, F64x2Add],
        BinaryOp::Sub => [I8x16Sub, I32x4Sub, I32x4Sub, I64x2Sub, F32x4Sub, F64x2Sub],
        BinaryOp::Mul => [None, I32x4Mul, I32x4Mul, None, F32x4Mul, F64x2Mul],
        BinaryOp::Div => [None, None, None, None, F32x4Div, F64x2Div],
        BinaryOp::Eq => [I8x16Eq, I32x4Eq, I32x4Eq, None, F32x4Eq, F64x2Eq],
        BinaryOp::Ne => [I8x16Ne, I32x4Ne, I32x4Ne, None, F32x4Ne, F64x2Ne],
        BinaryOp::Lt => [I8x16LtU, I32x4LtS, I32x4LtU, None, F32x4Lt, F64x2Lt],
        BinaryOp::Le => [I8x16LeU, I32x4LeS, I32x4LeU, None, F32x4Le, F64x2Le],
        BinaryOp::Gt => [I8x16GtU, I32x4GtS, I32x4GtU, None, F32x4Gt, F64x2Gt],
        BinaryOp::Ge => [I8x16GeU, I32x4GeS, I32x4GeU, None, F32x4Ge, F64x2Ge],
        BinaryOp::And => return V128And,
        BinaryOp::Or => return V128Or,
        other => unknown(&other),
    };
    pick(ty, row)
}

impl Translator<'_> {
    /// Runs as many iterations as fill whole vectors. The scalar loop that follows runs the rest.
    pub(super) fn vector_iterations(&mut self, counted: &CountedLoop, end: Slot) {
        let Some(shape) = VectorLoop::of(self.function, counted) else { return };
        let counter = self.frame.slot(counted.counter);
        let width = i64::from(shape.width());
        let mut vectors = Vectors::new();
        let end = self.affordable_end(counter, end);
        self.code().local_get(counter.index).i64_const(FEWEST_ROUNDS).i64_add();
        self.code().local_get(end.index).i64_le_s().if_(BlockType::Empty);
        self.charge_iterations(counter, end);
        // Each lane of a sum starts at 0, and each lane of a minimum or maximum at its value so
        // far.
        for &Accumulator { local, order } in &shape.accumulators {
            let ty = self.function[local].ty.scalar();
            if order.is_some() {
                self.get(self.frame.slot(local))
            } else {
                self.int(ty, 0)
            }
            self.splat(ty);
            vectors.insert(local, self.save(ValType::V128));
        }

        self.code().loop_(BlockType::Empty);
        for &step in &shape.steps {
            match step {
                Step::Define(local, value) => {
                    self.vector(value, &shape, &vectors);
                    let slot =
                        *vectors.entry(local).or_insert_with(|| self.frame.take(ValType::V128));
                    self.set(slot);
                }
                Step::Store { array, index, value } => {
                    let offset = self.proven_address(array, index);
                    self.vector(value, &shape, &vectors);
                    self.code().v128_store(at(offset, Scalar::Char));
                }
            }
        }
        self.code().local_get(counter.index).i64_const(width).i64_add().local_tee(counter.index);
        self.code().local_get(end.index).i64_const(width).i64_sub().i64_le_s().br_if(0).end();

        for &accumulator in &shape.accumulators {
            for lane in 0..width as u8 {
                self.fold_lane(accumulator, vectors[&accumulator.local], lane);
            }
        }
        self.code().end();
    }

    /// Pushes an expression's value in every lane.
    fn vector(&mut self, expr: Expr, shape: &VectorLoop<'_>, vectors: &Vectors) {
        use Instruction::*;
        let ty = self.function.scalar(expr);
        let operands = |this: &mut Self, operands: &[Expr]| {
            for &operand in operands {
                this.vector(operand, shape, vectors);
            }
        };
        match shape.lanes(expr).unwrap_or_else(|| unknown(&self.function[expr])) {
            Lanes::Uniform => {
                self.expr(expr);
                self.splat(ty);
            }
            Lanes::Counter => {
                self.get(self.frame.slot(shape.counter));
                self.narrow(ty);
                self.splat(ty);
                self.code().v128_const(lane_numbers(shape.size) as i128);
                self.emit(operator(BinaryOp::Add, ty));
            }
            Lanes::Local(local) => self.get(vectors[&local]),
            Lanes::Load(array, index) => {
                let offset = self.proven_address(array, index);
                self.code().v128_load(at(offset, Scalar::Char));
            }
            Lanes::Neg(operand) | Lanes::Count(operand) => {
                operands(self, &[operand]);
                self.emit(pick(ty, [I8x16Neg, I32x4Neg, I32x4Neg, I64x2Neg, F32x4Neg, F64x2Neg]));
            }
            Lanes::Same(operand) => operands(self, &[operand]),
            Lanes::Arithmetic(op, left, right)
            | Lanes::Compare(op, left, right)
            | Lanes::Logic(op, left, right) => {
                operands(self, &[left, right]);
                self.emit(operator(op, self.function.scalar(left)));
            }
            Lanes::Select(mask, first, second) => {
                operands(self, &[first, second, mask]);
                self.emit(V128Bitselect);
            }
        }
    }

    /// Combines one lane's partial result with the accumulator's own local.
    fn fold_lane(&mut self, Accumulator { local, order }: Accumulator, vector: Slot, lane: u8) {
        let ty = self.function[local].ty.scalar();
        let total = self.frame.slot(local);
        let mark = self.frame.mark();
        self.get(vector);
        self.emit(match ty.size() {
            1 => Instruction::I8x16ExtractLaneU(lane),
            4 => Instruction::I32x4ExtractLane(lane),
            _ => Instruction::I64x2ExtractLane(lane),
        });
        let value = self.save(machine_type(ty));
        self.get(value);
        self.get(total);
        match order {
            Some(op) => {
                self.compare_slots(value, op, total, ty);
                self.code().select();
            }
            None => self.wrapping(BinaryOp::Add, ty),
        }
        self.set(total);
        self.frame.vacate(mark);
    }

    fn splat(&mut self, ty: Scalar) {
        use Instruction::*;
        self.emit(pick(
            ty,
            [I8x16Splat, I32x4Splat, I32x4Splat, I64x2Splat, F32x4Splat, F64x2Splat],
        ));
    }

    fn emit(&mut self, instruction: Instruction<'_>) {
        instruction.encode(&mut self.bytes);
    }
}
