//! The way a front end makes MIR.

mod control;
mod expressions;
mod pending;
mod statements;

use polyc_diagnostics::Span;
use rustc_hash::FxHashMap;

pub use control::{Bounds, Condition, Counter};
use pending::Pending;

use crate::{Block, Expr, FuncId, Function, Local, Piece, Program, Stmt, StmtKind, StrId, Type};

/// Makes a [`Program`], one function at a time.
///
/// A front end creates expressions **in the order of evaluation, and uses each once**. The builder
/// keeps that order: before it adds a statement, such as a call, it saves in temporaries the
/// expressions still waiting for their use that the statement could disturb. It also splits long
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
    span: Span,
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
    span: Span,
    floor: pending::Floor,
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
        let mut function = Function { name: name.into(), span, result, ..Function::default() };
        function.params =
            params.iter().map(|&(name, ty)| function.add_local(Some(name), ty)).collect();
        self.program.functions.push(function);
        FuncId::new(self.program.functions.len() - 1)
    }

    /// Starts the body of a declared function, and gives its parameters.
    pub fn begin_function(&mut self, id: FuncId) -> Vec<Local> {
        self.function = self.program[id].clone();
        self.span = self.function.span;
        self.current = Some(id);
        self.function.params.clone()
    }

    /// Ends the function's body. If control can run off its end, it returns its type's
    /// [`zero`](Self::zero) there.
    pub fn end_function(&mut self) {
        let returns = matches!(self.block.last(), Some(Stmt { kind: StmtKind::Return(_), .. }));
        if let Some(result) = self.function.result
            && !returns
            && crate::with_deep_stack(|| self.function.can_complete(&self.block))
        {
            self.span = self.function.span;
            let default = self.zero(result);
            self.return_value(default);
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

    /// Names the source statement that the next statements come from. Closing a block brings back
    /// the span that was set when it was opened.
    pub fn set_span(&mut self, span: Span) {
        self.span = span;
    }

    /// Starts a nested block, which takes the statements until it is closed.
    pub fn open_block(&mut self) {
        let block = std::mem::take(&mut self.block);
        self.enclosing.push(Enclosing { block, span: self.span, floor: self.pending.open() });
    }

    /// Ends the innermost open block, to be given to a statement such as [`Builder::while_loop`].
    pub fn close_block(&mut self) -> Block {
        let Some(enclosing) = self.enclosing.pop() else { return Block::new() };
        self.span = enclosing.span;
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
        Stmt::new(kind, self.span)
    }
}
