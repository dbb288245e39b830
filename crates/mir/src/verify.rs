//! The verifier. A program that passes it holds these invariants, which every engine trusts:
//!
//! - Every handle is in range, and functions have distinct names.
//! - An inlined call comes after the one that it stands in.
//! - Each local and each label is declared once, and used only inside its block.
//! - Each expression is used once, and no tree or block is deeper than the limits below.
//! - Every operation has operands of the types that it takes, and the type that it gives.
//! - An array stands only as an argument, a function's result, or a piece of text.
//! - A function with a result cannot run off its end.
//! - The entry takes nothing, and returns `i32` or nothing.
//!
//! It does not check what the optimiser claims to have proven: see [`Verified`](crate::Verified).

use polyc_diagnostics::Span;
use rustc_hash::FxHashSet;

use crate::error::Problem;
use crate::{
    BinaryOp, Check, CountedLoop, Error, ErrorKind, Expr, ExprKind, Format, Function, Local, Node,
    Piece, Program, Scalar, Stmt, StmtKind, Type, UnaryOp, Value,
};

/// The deepest expression tree that [`verify`] accepts.
pub const MAX_EXPR_DEPTH: usize = 256;
/// The deepest nesting of blocks that [`verify`] accepts.
pub const MAX_BLOCK_DEPTH: usize = 2048;

/// Checks that a program is well formed and well typed.
pub fn verify(program: &Program) -> Result<(), Error> {
    check(program)?;
    Ok(())
}

/// What the verifier notices in a program that it accepts.
#[derive(Default)]
pub(crate) struct Findings {
    pub(crate) has_claims: bool,
}

pub(crate) fn check(program: &Program) -> Result<Findings, Error> {
    crate::with_deep_stack(|| verify_program(program)).map_err(|error| *error)
}

/// The error is boxed so that the common result fits a register.
type Verdict<T = ()> = Result<T, Box<Error>>;

#[cold]
fn refuse<T>(problem: Problem<'_>, span: Span) -> Verdict<T> {
    Err(Box::new(problem.at(span, ErrorKind::Invalid)))
}

fn verify_program(program: &Program) -> Verdict<Findings> {
    let mut names = FxHashSet::default();
    for function in &program.functions {
        if !names.insert(&function.name) {
            return refuse(Problem::Duplicate(&function.name), function.span);
        }
        if function.params.iter().any(|param| param.index() >= function.locals.len())
            || !function.has_ordered_inlined_calls()
        {
            return refuse(Problem::BadHandle, function.span);
        }
    }
    if let Some(entry) = program.entry {
        let Some(entry) = program.functions.get(entry.index()) else {
            return refuse(Problem::BadHandle, Span::default());
        };
        if !entry.params.is_empty() || entry.result.is_some_and(|ty| ty != Scalar::I32) {
            return refuse(Problem::BadEntry, entry.span);
        }
    }
    let mut findings = Findings::default();
    for function in &program.functions {
        findings.has_claims |= Verifier::new(program, function).function()?.has_claims;
    }
    Ok(findings)
}

#[derive(Clone, Copy, PartialEq)]
enum Scope {
    Undeclared,
    Visible,
    Ended,
}

struct Verifier<'a> {
    program: &'a Program,
    function: &'a Function,
    locals: Vec<Scope>,
    labels: Vec<Scope>,
    used: Vec<bool>,
    depth: usize,
    /// The statement being checked.
    span: Span,
    findings: Findings,
}

impl<'a> Verifier<'a> {
    fn new(program: &'a Program, function: &'a Function) -> Self {
        Self {
            program,
            function,
            locals: vec![Scope::Undeclared; function.locals.len()],
            labels: vec![Scope::Undeclared; function.labels as usize],
            used: vec![false; function.exprs.len()],
            depth: 0,
            span: function.span,
            findings: Findings::default(),
        }
    }

    fn function(mut self) -> Verdict<Findings> {
        let function = self.function;
        for param in &function.params {
            declare(&mut self.locals, param.index(), self.span)?;
        }
        self.block(&function.body)?;
        if function.result.is_some() && function.can_complete(&function.body) {
            return refuse(Problem::MissingReturn, function.span);
        }
        Ok(self.findings)
    }

    fn block(&mut self, block: &[Stmt]) -> Verdict {
        self.depth += 1;
        self.require(self.depth <= MAX_BLOCK_DEPTH, Problem::TooDeep)?;
        for stmt in block {
            self.span = stmt.span;
            self.require(self.function.has_inlined(stmt.inlined), Problem::BadHandle)?;
            let is_known = stmt.id.is_none_or(|id| id.index() < self.program.statements.len());
            self.require(is_known, Problem::BadHandle)?;
            self.findings.has_claims |= stmt.is_claim();
            self.stmt(&stmt.kind)?;
        }
        for stmt in block {
            if let StmtKind::Let(local, _) = stmt.kind {
                self.locals[local.index()] = Scope::Ended;
            }
        }
        self.depth -= 1;
        Ok(())
    }

    fn stmt(&mut self, kind: &StmtKind) -> Verdict {
        match kind {
            StmtKind::Let(local, value) => {
                let found = self.value(value)?;
                declare(&mut self.locals, local.index(), self.span)?;
                self.assignable(*local, found)
            }
            StmtKind::Assign(local, value) => {
                let found = self.value(value)?;
                self.assignable(*local, found)
            }
            StmtKind::Discard(value) => {
                self.value(value)?;
                Ok(())
            }
            StmtKind::Store { array, index, value, .. } => {
                let element = self.array(*array)?;
                self.scalar(*index, Scalar::is_integer)?;
                self.typed(*value, element.into())
            }
            StmtKind::CopyInto { target, source } => {
                self.same(Type::Array(self.array(*target)?), self.local(*source)?)
            }
            StmtKind::RequireLength(array, length) => {
                self.array(*array)?;
                self.scalar(*length, Scalar::is_integer)?;
                Ok(())
            }
            StmtKind::Print(pieces) => self.pieces(pieces),
            StmtKind::If(condition, then, otherwise) => {
                self.typed(*condition, Scalar::Bool.into())?;
                self.block(then)?;
                self.block(otherwise)
            }
            StmtKind::While(condition, body) => {
                self.typed(*condition, Scalar::Bool.into())?;
                self.block(body)
            }
            StmtKind::For(counted) => self.counted_loop(counted),
            StmtKind::Block(None, body) => self.block(body),
            StmtKind::Block(Some(label), body) => {
                declare(&mut self.labels, label.index(), self.span)?;
                self.block(body)?;
                self.labels[label.index()] = Scope::Ended;
                Ok(())
            }
            StmtKind::Break(label) => self.require(
                self.labels.get(label.index()) == Some(&Scope::Visible),
                Problem::OutOfScope,
            ),
            StmtKind::Return(value) => match (*value, self.function.result) {
                (Some(value), Some(result)) => self.typed(value, result),
                (None, None) => Ok(()),
                (Some(_), None) => refuse(Problem::NoValue, self.span),
                (None, Some(_)) => refuse(Problem::BadReturn, self.span),
            },
            StmtKind::Release(_)
            | StmtKind::Overwrite(..)
            | StmtKind::OverwriteElement { .. }
            | StmtKind::Replace(..)
            | StmtKind::Append(..) => refuse(Problem::ExplicitOwnership, self.span),
        }
    }

    fn counted_loop(&mut self, counted: &CountedLoop) -> Verdict {
        let ty = self.scalar(counted.start, Scalar::is_integer)?.into();
        self.typed(counted.end, ty)?;
        self.typed(counted.step, ty)?;
        if counted.declares_counter {
            declare(&mut self.locals, counted.counter.index(), self.span)?;
        }
        self.assignable(counted.counter, Some(ty))?;
        self.block(&counted.body)?;
        if counted.declares_counter {
            self.locals[counted.counter.index()] = Scope::Ended;
        }
        Ok(())
    }

    fn value(&mut self, value: &Value) -> Verdict<Option<Type>> {
        Ok(Some(match value {
            Value::Expr(expr) => self.scalar(*expr, |_| true)?.into(),
            Value::Call(callee, arguments) => {
                let Some(callee) = self.program.functions.get(callee.index()) else {
                    return refuse(Problem::BadHandle, self.span);
                };
                let (expected, found) = (callee.params.len(), arguments.len());
                self.require(expected == found, Problem::ArgumentCount { expected, found })?;
                for (&argument, &param) in arguments.iter().zip(&callee.params) {
                    self.typed(argument, callee[param].ty)?;
                }
                return Ok(callee.result);
            }
            Value::Text(pieces) => {
                self.pieces(pieces)?;
                Scalar::Str.into()
            }
            Value::Read(ty, _) => Type::Scalar(*ty),
            Value::Filled(length, element) => {
                self.scalar(*length, Scalar::is_integer)?;
                Type::Array(self.scalar(*element, |_| true)?)
            }
            Value::List(element, elements) => {
                for &expr in elements {
                    self.typed(expr, Type::Scalar(*element))?;
                }
                Type::Array(*element)
            }
            Value::Copy(source) => Type::Array(self.array(*source)?),
        }))
    }

    fn pieces(&mut self, pieces: &[Piece]) -> Verdict {
        for piece in pieces {
            let ty = self.expr(piece.value, 0)?;
            let is_text = ty == Type::Array(Scalar::Char) && piece.format == Format::PLAIN;
            self.require(is_text || !ty.is_array(), Problem::BadOperand(ty))?;
        }
        Ok(())
    }

    fn expr(&mut self, expr: Expr, depth: usize) -> Verdict<Type> {
        let Some(node) = self.function.exprs.get(expr.index()) else {
            return refuse(Problem::BadHandle, self.span);
        };
        self.require(self.function.has_inlined(node.inlined), Problem::BadHandle)?;
        self.require(depth < MAX_EXPR_DEPTH, Problem::TooDeep)?;
        // A reference to an array is a leaf that no pass rewrites for one use alone.
        let shared = std::mem::replace(&mut self.used[expr.index()], true) && !node.ty.is_array();
        self.require(!shared, Problem::SharedExpression)?;
        self.findings.has_claims |= node.check == Check::Proven;
        let ty = self.node(node, depth + 1)?;
        self.same(ty, node.ty)?;
        self.require(node.check == Check::Normal || node.takes(node.check), Problem::BadCheck)?;
        Ok(ty)
    }

    fn node(&mut self, node: &Node, depth: usize) -> Verdict<Type> {
        let own = node.ty.scalar();
        let is_bool = |ty| ty == Scalar::Bool;
        let scalar = match node.kind {
            ExprKind::Int(bits) => {
                let fits = own.wrap(bits.into()) as i64 == bits;
                self.require(fits && (own.is_integer() || is_bool(own)), Problem::BadLiteral)?;
                own
            }
            ExprKind::Float(value) => {
                let exact =
                    own == Scalar::F64 || value.is_nan() || f64::from(value as f32) == value;
                self.require(own.is_float() && exact, Problem::BadLiteral)?;
                own
            }
            ExprKind::Str(id) => {
                self.require(id.index() < self.program.strings.len(), Problem::BadHandle)?;
                Scalar::Str
            }
            ExprKind::Null => Scalar::Str,
            ExprKind::Retain(_) => return refuse(Problem::ExplicitOwnership, self.span),
            ExprKind::Local(local) => return self.local(local),
            ExprKind::Unary(UnaryOp::Neg, a) => self.operand(a, depth, Scalar::is_numeric)?,
            ExprKind::Unary(UnaryOp::Not, a) => self.operand(a, depth, is_bool)?,
            ExprKind::Binary(op, a, b) => {
                let ty = self.operand(a, depth, |ty| match op {
                    BinaryOp::Eq | BinaryOp::Ne => true,
                    BinaryOp::And | BinaryOp::Or => is_bool(ty),
                    _ if op.is_comparison() => !is_bool(ty),
                    _ => ty.is_numeric(),
                })?;
                let right = self.expr(b, depth)?;
                self.same(ty.into(), right)?;
                if op.is_arithmetic() { ty } else { Scalar::Bool }
            }
            ExprKind::Convert(a) => {
                self.operand(a, depth, |ty| ty != Scalar::Str)?;
                self.require(own.is_numeric(), Problem::BadOperand(node.ty))?;
                own
            }
            ExprKind::Index(array, index) => {
                self.operand(index, depth, Scalar::is_integer)?;
                self.array(array)?
            }
            ExprKind::Length(array) => {
                self.array(array)?;
                Scalar::I64
            }
            ExprKind::Select(condition, a, b) => {
                self.operand(condition, depth, is_bool)?;
                let ty = self.operand(a, depth, |ty| ty != Scalar::Str)?;
                let other = self.expr(b, depth)?;
                self.same(ty.into(), other)?;
                ty
            }
            ExprKind::Overlap(a, b) => {
                self.same(Type::Array(self.array(a)?), self.local(b)?)?;
                Scalar::Bool
            }
        };
        Ok(scalar.into())
    }

    fn operand(
        &mut self,
        expr: Expr,
        depth: usize,
        takes: impl Fn(Scalar) -> bool,
    ) -> Verdict<Scalar> {
        match self.expr(expr, depth)? {
            Type::Scalar(scalar) if takes(scalar) => Ok(scalar),
            other => refuse(Problem::BadOperand(other), self.span),
        }
    }

    fn scalar(&mut self, expr: Expr, takes: impl Fn(Scalar) -> bool) -> Verdict<Scalar> {
        self.operand(expr, 0, takes)
    }

    fn typed(&mut self, expr: Expr, expected: Type) -> Verdict {
        let found = self.expr(expr, 0)?;
        self.same(expected, found)
    }

    fn assignable(&self, local: Local, value: Option<Type>) -> Verdict {
        match value {
            Some(found) => self.same(self.local(local)?, found),
            None => refuse(Problem::NoValue, self.span),
        }
    }

    fn local(&self, local: Local) -> Verdict<Type> {
        self.require(self.locals.get(local.index()) == Some(&Scope::Visible), Problem::OutOfScope)?;
        Ok(self.function[local].ty)
    }

    fn array(&self, local: Local) -> Verdict<Scalar> {
        match self.local(local)? {
            Type::Array(element) => Ok(element),
            other => refuse(Problem::BadOperand(other), self.span),
        }
    }

    fn same(&self, expected: Type, found: Type) -> Verdict {
        self.require(expected == found, Problem::Mismatch { expected, found })
    }

    #[inline]
    fn require(&self, holds: bool, problem: Problem<'_>) -> Verdict {
        if holds { Ok(()) } else { refuse(problem, self.span) }
    }
}

fn declare(scopes: &mut [Scope], index: usize, span: Span) -> Verdict {
    match scopes.get_mut(index).map(|scope| std::mem::replace(scope, Scope::Visible)) {
        Some(Scope::Undeclared) => Ok(()),
        Some(_) => refuse(Problem::DeclaredTwice, span),
        None => refuse(Problem::BadHandle, span),
    }
}
