//! From a function of the MIR to its quadruples: its variables, and its plain statements.

use std::collections::{HashMap, HashSet};

use polyc::Mir;
use polyc::diagnostics::wording::visible;
use polyc::mir::{self, BinaryOp, Local, Piece, Scalar, Stmt, StmtKind, StoreMode, Type, Value};

use super::{Function, Instruction, Operand, Operation, Variable, jumps};
use crate::stage::line_of;

/// The constants that a variable's name could be taken for.
const RESERVED: [&str; 3] = ["true", "false", "null"];

pub(super) fn function(mir: &Mir, source: &mir::Function) -> Function {
    let mut lowering = Lowering {
        mir,
        source,
        function: Function {
            name: visible(&source.name),
            line: line_of(source.span, mir.source()),
            parameters: source.params.len(),
            variables: Vec::new(),
            instructions: Vec::new(),
        },
        variables: HashMap::new(),
        source_names: source.locals.iter().filter_map(|local| local.name.as_deref()).collect(),
        namesakes: RESERVED.map(|word| (word.to_owned(), 1)).into(),
        temporaries: 0,
        labels: Vec::new(),
        exits: HashMap::new(),
        is_reachable: true,
        line: None,
    };
    for &parameter in &source.params {
        lowering.variable(parameter);
    }
    lowering.block(&source.body);
    if lowering.is_reachable {
        lowering.line = line_of(source.end, mir.source());
        lowering.emit(Operation::Return, Vec::new());
    }
    jumps::resolve(&mut lowering.function, &lowering.labels);
    lowering.function
}

pub(super) struct Lowering<'a> {
    pub mir: &'a Mir,
    pub source: &'a mir::Function,
    /// Until its jumps are resolved, each target is a position in `labels`.
    pub function: Function,
    variables: HashMap<Local, usize>,
    source_names: HashSet<&'a str>,
    /// How many variables have had each name.
    namesakes: HashMap<String, usize>,
    temporaries: usize,
    pub labels: Vec<jumps::Label>,
    /// The label after each block that a `break` can leave.
    pub exits: HashMap<mir::Label, usize>,
    pub is_reachable: bool,
    /// The line of the statement being lowered.
    pub line: Option<u32>,
}

/// Where a value is wanted. A temporary is made only when it is set, so that temporaries are
/// numbered in the order in which they appear.
#[derive(Clone, Copy)]
pub(super) enum Place {
    Local(Local),
    Temporary(Type),
}

impl Lowering<'_> {
    pub(super) fn block(&mut self, block: &[Stmt]) {
        let outer = self.line;
        for stmt in block {
            self.line = line_of(stmt.span, self.mir.source()).or(outer);
            self.statement(stmt);
        }
        self.line = outer;
    }

    fn statement(&mut self, stmt: &Stmt) {
        match &stmt.kind {
            StmtKind::Assign(array, value) if self.source[*array].ty.is_array() => {
                let new = self.value(value, Place::Temporary(self.source[*array].ty));
                let array = self.read(*array);
                self.emit(Operation::Replace, vec![array, new]);
            }
            StmtKind::Let(local, value) | StmtKind::Assign(local, value) => {
                self.value(value, Place::Local(*local));
            }
            StmtKind::Discard(value) => self.discard(value),
            &StmtKind::Store { array, index, value, mode } => {
                let operands = vec![self.read(array), self.operand(index), self.operand(value)];
                let grows = mode == StoreMode::Grow;
                self.emit(if grows { Operation::Grow } else { Operation::Store }, operands);
            }
            &StmtKind::CopyInto { target, source } => {
                let operands = vec![self.read(target), self.read(source)];
                self.emit(Operation::CopyInto, operands);
            }
            &StmtKind::RequireLength(array, wanted) => {
                let wanted = self.operand(wanted);
                let array = self.read(array);
                let place = Place::Temporary(Scalar::I64.into());
                let length = self.set(place, Operation::Length, vec![array]);
                self.emit(Operation::Require(BinaryOp::Eq), vec![length, wanted]);
            }
            StmtKind::Print(pieces) => {
                for (operand, piece) in self.pieces(pieces).into_iter().zip(pieces) {
                    self.emit(Operation::Print(piece.format), vec![operand]);
                }
            }
            &StmtKind::Return(value) => {
                let operands = value.map(|value| self.returned(value));
                self.emit(Operation::Return, operands.into_iter().collect());
            }
            _ => self.control(stmt),
        }
    }

    /// The caller gets an array of its own, and a parameter's is the caller's already.
    fn returned(&mut self, value: mir::Expr) -> Operand {
        let operand = self.operand(value);
        let node = self.source[value];
        let is_parameter = node.as_local().is_some_and(|local| self.source.params.contains(&local));
        if node.ty.is_array() && is_parameter {
            return self.set(Place::Temporary(node.ty), Operation::Clone, vec![operand]);
        }
        operand
    }

    fn discard(&mut self, value: &Value) {
        let ty = match *value {
            Value::Expr(expr) => {
                self.operand(expr);
                return;
            }
            Value::Call(callee, ref arguments) => {
                let count = self.pass(arguments);
                return self.emit(Operation::Call(callee.index()), vec![count]);
            }
            Value::Read(ty, _) => ty.into(),
            Value::Filled(_, element) => Type::Array(self.source.scalar(element)),
            Value::List(element, _) => Type::Array(element),
            Value::Copy(array) => self.source[array].ty,
            _ => Scalar::Str.into(),
        };
        self.value(value, Place::Temporary(ty));
    }

    fn value(&mut self, value: &Value, place: Place) -> Operand {
        match value {
            &Value::Expr(expr) => self.expression(expr, place),
            Value::Call(callee, arguments) => {
                let count = self.pass(arguments);
                self.set(place, Operation::Call(callee.index()), vec![count])
            }
            Value::Text(pieces) => self.text(pieces, place),
            &Value::Read(_, fraction) => self.set(place, Operation::Read(fraction), Vec::new()),
            &Value::Filled(length, element) => {
                let operands = vec![self.operand(length), self.operand(element)];
                self.set(place, Operation::NewArray, operands)
            }
            Value::List(ty, elements) => {
                let array =
                    self.set(place, Operation::NewArray, vec![count(elements.len()), zero(*ty)]);
                for (index, &element) in elements.iter().enumerate() {
                    let element = self.operand(element);
                    self.emit(Operation::Store, vec![array.clone(), count(index), element]);
                }
                array
            }
            &Value::Copy(array) => {
                let array = self.read(array);
                self.set(place, Operation::Clone, vec![array])
            }
            _ => unreachable!("the MIR has no other value"),
        }
    }

    /// Evaluates every argument, passes each, and gives their number.
    fn pass(&mut self, arguments: &[mir::Expr]) -> Operand {
        let operands: Vec<_> = arguments.iter().map(|&argument| self.operand(argument)).collect();
        for operand in operands {
            self.emit(Operation::Param, vec![operand]);
        }
        count(arguments.len())
    }

    fn pieces(&mut self, pieces: &[Piece]) -> Vec<Operand> {
        pieces.iter().map(|piece| self.operand(piece.value)).collect()
    }

    fn text(&mut self, pieces: &[Piece], place: Place) -> Operand {
        let temporary = Place::Temporary(Scalar::Str.into());
        let operands = self.pieces(pieces);
        if let [only] = pieces {
            return self.set(place, Operation::Text(only.format), operands);
        }
        let mut joined = None;
        for (position, (mut part, piece)) in operands.into_iter().zip(pieces).enumerate() {
            if self.source[piece.value].ty != Scalar::Str || piece.format != mir::Format::PLAIN {
                part = self.set(temporary, Operation::Text(piece.format), vec![part]);
            }
            if let Some(before) = joined {
                let place = if position + 1 == pieces.len() { place } else { temporary };
                part = self.set(place, Operation::Concatenate, vec![before, part]);
            }
            joined = Some(part);
        }
        let empty = Operand::String(Some(String::new()));
        joined.unwrap_or_else(|| self.set(place, Operation::Copy, vec![empty]))
    }

    /// Adds an instruction that sets no variable.
    pub(super) fn emit(&mut self, operation: Operation, operands: Vec<Operand>) {
        self.push(self.instruction(operation, operands));
    }

    /// Adds an instruction that sets `place`, and gives that place.
    pub(super) fn set(
        &mut self,
        place: Place,
        operation: Operation,
        operands: Vec<Operand>,
    ) -> Operand {
        let result = self.variable_at(place);
        self.set_variable(result, operation, operands);
        Operand::Variable(result)
    }

    pub(super) fn set_variable(
        &mut self,
        result: usize,
        operation: Operation,
        operands: Vec<Operand>,
    ) {
        self.push(Instruction { result: Some(result), ..self.instruction(operation, operands) });
    }

    pub(super) const fn instruction(
        &self,
        operation: Operation,
        operands: Vec<Operand>,
    ) -> Instruction {
        let line = self.line;
        Instruction {
            operation,
            operands,
            result: None,
            target: None,
            checks_overflow: false,
            line,
        }
    }

    pub(super) fn push(&mut self, instruction: Instruction) {
        self.is_reachable = instruction.falls_through();
        self.function.instructions.push(instruction);
    }

    pub(super) fn read(&mut self, local: Local) -> Operand {
        Operand::Variable(self.variable(local))
    }

    pub(super) fn variable_at(&mut self, place: Place) -> usize {
        match place {
            Place::Local(local) => self.variable(local),
            Place::Temporary(ty) => self.add_variable(None, ty),
        }
    }

    fn variable(&mut self, local: Local) -> usize {
        if let Some(&known) = self.variables.get(&local) {
            return known;
        }
        let declared = &self.source[local];
        let index = self.add_variable(declared.name.as_deref(), declared.ty);
        self.variables.insert(local, index);
        index
    }

    fn add_variable(&mut self, name: Option<&str>, ty: Type) -> usize {
        let name = match name {
            Some(name) => self.unique(visible(name)),
            None => self.temporary_name(),
        };
        let type_name = self.mir.language().type_name(ty);
        self.function.variables.push(Variable { name, ty, type_name });
        self.function.variables.len() - 1
    }

    fn unique(&mut self, name: String) -> String {
        let earlier = self.namesakes.entry(name.clone()).or_default();
        *earlier += 1;
        if *earlier == 1 { name } else { format!("{name}.{}", *earlier - 1) }
    }

    /// The next of `t1`, `t2`, … that the source does not use.
    fn temporary_name(&mut self) -> String {
        loop {
            self.temporaries += 1;
            let name = format!("t{}", self.temporaries);
            if !self.source_names.contains(name.as_str()) {
                return name;
            }
        }
    }
}

const fn count(number: usize) -> Operand {
    Operand::Integer(number as i128, Scalar::I64)
}

pub(super) const fn zero(ty: Scalar) -> Operand {
    match ty {
        Scalar::Str => Operand::String(None),
        _ if ty.is_float() => Operand::Float(0.0, ty),
        _ => Operand::Integer(0, ty),
    }
}
