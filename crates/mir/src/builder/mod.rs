//! The way a front end makes MIR.

mod control;
mod expressions;
mod marks;
mod pending;
mod statements;

use polyc_diagnostics::Span;
use rustc_hash::FxHashMap;

pub use control::{Bounds, Condition, Counter};
use pending::Pending;

use crate::{
    Block, Desugaring, Expr, FuncId, Function, Local, Piece, Program, Stmt, StmtId, StmtKind,
    StrId, Type,
};

/// Makes a [`Program`], one function at a time.
///
/// A front end creates expressions **in the order of evaluation, and uses each once**. The builder
/// keeps that order: before it adds a statement, such as a call, it saves in temporaries the
/// expressions not yet used whose value or faults the statement could change. It also splits long
/// chains of operators, so that no tree is deep, and joins a chain of concatenations into one.
///
/// The builder does not check types, and does not panic on ill-typed or unused expressions, so a
/// front end may go on after an error. [`verify`](crate::verify) judges the result.
#[derive(Debug, Default)]
pub struct Builder {
    program: Program,
    interned: FxHashMap<Box<str>, StrId>,
    current: Option<FuncId>,
    function: Function,
    block: Block,
    enclosing: Vec<Enclosing>,
    origin: Origin,
    pending: Pending,
    /// The concatenations that have not been given a statement yet.
    texts: FxHashMap<Expr, Vec<Piece>>,
    /// The latest call, read or new array, and the temporary that holds it.
    fresh: Option<(Expr, Local)>,
    checks_overflow: bool,
}

/// A block that waits while one inside it is built.
#[derive(Debug)]
struct Enclosing {
    block: Block,
    origin: Origin,
    floor: pending::Floor,
}

/// The source statement that MIR statements come from.
#[derive(Clone, Copy, Debug, Default)]
struct Origin {
    span: Span,
    id: Option<StmtId>,
}

impl Origin {
    const fn stmt(self, kind: StmtKind, desugaring: Option<Desugaring>) -> Stmt {
        let Self { span, id, .. } = self;
        Stmt { kind, span, site: span, id, desugaring, is_rare: false, inlined: None }
    }
}

impl Builder {
    /// A builder with no functions.
    pub fn new() -> Self {
        Self::default()
    }

    /// Makes integer overflow in arithmetic a run-time error, which comes in its turn.
    #[must_use]
    pub fn with_overflow_checks(self) -> Self {
        Self { checks_overflow: true, ..self }
    }

    /// Declares a function, so that it can be called before its body is built.
    pub fn declare_function(
        &mut self,
        name: &str,
        params: &[(&str, Type)],
        result: Option<Type>,
        span: Span,
    ) -> FuncId {
        let mut function =
            Function { name: name.into(), span, end: span, result, ..Function::default() };
        function.params =
            params.iter().map(|&(name, ty)| function.add_local(Some(name), ty)).collect();
        self.program.functions.push(function);
        FuncId::new(self.program.functions.len() - 1)
    }

    /// Starts the body of a declared function, and returns its parameters.
    pub fn begin_function(&mut self, id: FuncId) -> Vec<Local> {
        self.function = self.program[id].clone();
        self.origin = Origin { span: self.function.span, id: None };
        self.current = Some(id);
        self.function.params.clone()
    }

    /// Says where the function's body ends in the source.
    pub fn set_function_end(&mut self, end: Span) {
        self.function.end = end;
    }

    /// Ends the function's body. If control can run off its end, it returns its type's
    /// [`zero`](Self::zero) there.
    pub fn end_function(&mut self) {
        let returns = matches!(self.block.last(), Some(Stmt { kind: StmtKind::Return(_), .. }));
        if let Some(result) = self.function.result
            && !returns
            && crate::with_deep_stack(|| self.function.can_complete(&self.block))
        {
            self.origin = Origin { span: self.function.span, id: None };
            let default = self.zero(result);
            self.return_value(default);
            self.mark_last(Desugaring::ImplicitReturn);
        }
        self.function.body = std::mem::take(&mut self.block);
        self.enclosing.clear();
        self.pending.clear();
        self.texts.clear();
        self.fresh = None;
        if let Some(id) = self.current.take() {
            self.program[id] = std::mem::take(&mut self.function);
        }
    }

    /// The finished program. A library has no `entry`.
    pub fn finish(self, entry: Option<FuncId>) -> Program {
        Program { entry, ..self.program }
    }

    /// Starts the source statement that the next statements come from, and gives it an identity.
    /// Closing a block brings back the one that was current when it was opened.
    #[inline]
    pub fn set_span(&mut self, span: Span) {
        self.origin = Origin { span, id: Some(self.program.add_statement(span)) };
    }

    /// Sets the [`header`](crate::SourceStmt::header) of the current source statement.
    pub fn set_header(&mut self, header: Span) {
        if let Some(id) = self.origin.id {
            self.program.statements[id.index()].header = header;
        }
    }

    /// Sets the [`subject`](crate::SourceStmt::subject) of the current source statement.
    pub fn set_subject(&mut self, subject: Local) {
        if let Some(id) = self.origin.id {
            self.program.statements[id.index()].subject = Some(subject);
        }
    }

    /// Says that the current source statement [is negated](crate::SourceStmt::is_negated).
    pub fn mark_negated(&mut self) {
        if let Some(id) = self.origin.id {
            self.program.statements[id.index()].is_negated = true;
        }
    }

    /// Starts a nested block, which takes the statements until it is closed.
    pub fn open_block(&mut self) {
        let block = std::mem::take(&mut self.block);
        self.enclosing.push(Enclosing { block, origin: self.origin, floor: self.pending.open() });
    }

    /// Ends the innermost open block, to be given to a statement such as [`Builder::while_loop`].
    pub fn close_block(&mut self) -> Block {
        let Some(enclosing) = self.enclosing.pop() else { return Block::new() };
        self.origin = enclosing.origin;
        self.pending.close(enclosing.floor);
        std::mem::replace(&mut self.block, enclosing.block)
    }

    /// The type of an expression.
    pub fn type_of(&self, expr: Expr) -> Type {
        self.function[expr].ty
    }

    /// The function being built, without its body.
    pub fn function(&self) -> &Function {
        &self.function
    }

    fn stmt(&self, kind: StmtKind) -> Stmt {
        self.origin.stmt(kind, None)
    }
}
