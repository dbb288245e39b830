use polyc_diagnostics::Span;

use crate::{Desugaring, Expr, Format, FuncId, Function, InlinedId, Label, Local, Scalar, StmtId};

/// Statements that run in order. The locals that they declare end with the block.
pub type Block = Vec<Stmt>;

/// One statement.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Stmt {
    /// What it does.
    pub kind: StmtKind,
    /// The source statement that it came from. Several may share one.
    pub span: Span,
    /// Where a fault of the statement itself is reported.
    pub site: Span,
    /// The source statement's identity. One that polyc added by itself has none.
    pub id: Option<StmtId>,
    /// Its part in a construct of the source that the MIR has no form for.
    pub desugaring: Option<Desugaring>,
    /// Whether the optimiser expects it not to run. It is a hint, which MIR text does not keep.
    #[doc(hidden)]
    pub is_rare: bool,
    /// The inlined call that it came from. A pass that makes a statement which can fail or call
    /// must set this with the `site`.
    #[doc(hidden)]
    pub inlined: Option<InlinedId>,
}

/// What a statement does.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum StmtKind {
    /// Declares a local, which is visible until the end of the block.
    Let(Local, Value),
    /// Gives a local a new value. An array takes the new elements and length, and every
    /// parameter that borrows it sees them.
    Assign(Local, Value),
    /// Computes a value for its effects and faults alone.
    Discard(Value),
    /// Evaluates the index, then the value, checks the index, and stores.
    Store {
        /// The array.
        array: Local,
        /// The index, of any integer type.
        index: Expr,
        /// The new element.
        value: Expr,
        /// What an index out of range does.
        mode: StoreMode,
    },
    /// Copies every element of one array over another's, and fails if their lengths differ.
    CopyInto {
        /// The array that changes.
        target: Local,
        /// The array that is read.
        source: Local,
    },
    /// Fails unless the array has this length, of any integer type.
    RequireLength(Local, Expr),
    /// Evaluates every piece, then writes them to standard output.
    Print(Vec<Piece>),
    /// Runs the first block if the condition is true, else the second.
    If(Expr, Block, Block),
    /// Runs the block as long as the condition is true.
    While(Expr, Block),
    /// A counted loop.
    For(Box<CountedLoop>),
    /// A nested scope, which a `Break` can leave if it has a label.
    Block(Option<Label>, Block),
    /// Goes on after the enclosing block with this label.
    Break(Label),
    /// Leaves the function. An array is returned as a copy.
    Return(Option<Expr>),
    /// Gives up the string or array that a local holds. Only
    /// [`Function::with_releases`] makes this statement.
    Release(Local),
    // The rest are made only by `Program::with_ownership`.
    /// Computes a string, releases the one that the local held, and assigns.
    #[doc(hidden)]
    Overwrite(Local, Value),
    /// As `Store`, and releases the string that the element held.
    #[doc(hidden)]
    OverwriteElement { array: Local, index: Expr, value: Expr, mode: StoreMode },
    /// Computes an array, moves its elements to the local's array, and frees what is left of both.
    #[doc(hidden)]
    Replace(Local, Value),
    /// Evaluates every piece, then adds them to the end of the local's string.
    #[doc(hidden)]
    Append(Local, Vec<Piece>),
}

/// The right side of a statement: an expression, or an operation with an effect.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Value {
    /// A scalar expression.
    Expr(Expr),
    /// A call. Scalars are passed by value and arrays by reference.
    Call(FuncId, Vec<Expr>),
    /// The string that printing these pieces would write.
    Text(Vec<Piece>),
    /// The next value of standard input.
    Read(Scalar, Fraction),
    /// A new array with this length, of any integer type, and this value in every element. A
    /// negative length fails.
    Filled(Expr, Expr),
    /// A new array of these elements.
    List(Scalar, Vec<Expr>),
    /// A new array with the elements of another.
    Copy(Local),
}

/// A scalar and the way to write it.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Piece {
    /// The value, or an array of characters, which is written as their text.
    pub value: Expr,
    /// Its format. An array takes only the plain one.
    pub format: Format,
}

/// What a store does with an index out of range.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum StoreMode {
    /// It fails.
    Checked,
    /// It grows the array, filling the gap with zero, `false` or null. A negative index fails.
    Grow,
    /// The optimiser has shown that there is none.
    Proven,
}

/// What reading an integer does with the text of a float.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fraction {
    /// It fails.
    Reject,
    /// It drops the fraction.
    Drop,
}

/// A loop whose start, end and step are evaluated once, in that order, before the counter is set.
///
/// A step of zero fails. The loop also ends where the next value would overflow the counter, which
/// then keeps its last value. The body may assign to the counter.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CountedLoop {
    /// The counter, an integer of the same type as the start, the end and the step.
    pub counter: Local,
    /// Whether the loop declares the counter, for its body alone.
    pub declares_counter: bool,
    /// The counter's first value.
    pub start: Expr,
    /// What the counter is compared with.
    pub end: Expr,
    /// What is added to the counter after each iteration.
    pub step: Expr,
    /// How the counter is compared with the end.
    pub range: Range,
    /// How an engine may run the iterations.
    pub schedule: Schedule,
    /// One iteration.
    pub body: Block,
    /// The statement that steps the counter, if the optimiser has made this loop of a `while`.
    #[doc(hidden)]
    pub step_span: Option<Span>,
}

/// How a counted loop compares its counter with its end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Range {
    /// It runs while the counter is below the end, or above it if the step is negative.
    Until,
    /// As `Until`, and the end is included.
    Through,
    /// It runs while the counter is below the end, whatever the step's sign.
    Below,
}

/// How an engine may run the iterations of a counted loop. Running them one by one is always right.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Schedule {
    /// One by one.
    #[default]
    Sequential,
    /// Several at once, statement by statement: the optimiser has shown that the result is the
    /// same.
    Vector,
}

impl Stmt {
    /// A statement whose faults are reported at its own span.
    pub const fn new(kind: StmtKind, span: Span) -> Self {
        Self { kind, span, site: span, id: None, desugaring: None, is_rare: false, inlined: None }
    }

    /// Whether it plays this part in a construct of the source.
    pub fn is(&self, part: Desugaring) -> bool {
        self.desugaring == Some(part)
    }

    /// Whether control can go on to the next statement.
    pub fn can_complete(&self, function: &Function) -> bool {
        match &self.kind {
            StmtKind::Break(_) | StmtKind::Return(_) => false,
            StmtKind::If(_, then, otherwise) => {
                function.can_complete(otherwise) || function.can_complete(then)
            }
            StmtKind::While(condition, _) => function[*condition].as_int() != Some(1),
            StmtKind::Block(label, body) => {
                label.is_some_and(|label| breaks_to(body, label)) || function.can_complete(body)
            }
            _ => true,
        }
    }

    /// The local that the statement gives a new value, if it was declared before.
    pub fn assigned(&self) -> Option<Local> {
        match &self.kind {
            StmtKind::Assign(local, _)
            | StmtKind::Overwrite(local, _)
            | StmtKind::Replace(local, _)
            | StmtKind::Append(local, _) => Some(*local),
            StmtKind::For(counted) if !counted.declares_counter => Some(counted.counter),
            _ => None,
        }
    }

    /// Whether the statement is a loop of either kind.
    #[doc(hidden)]
    pub const fn is_loop(&self) -> bool {
        matches!(self.kind, StmtKind::While(..) | StmtKind::For(_))
    }

    /// The local that the statement declares.
    pub fn declared(&self) -> Option<Local> {
        match &self.kind {
            StmtKind::Let(local, _) => Some(*local),
            StmtKind::For(counted) if counted.declares_counter => Some(counted.counter),
            _ => None,
        }
    }

    /// As [`Stmt::value`], for changing it.
    pub const fn value_mut(&mut self) -> Option<&mut Value> {
        match &mut self.kind {
            StmtKind::Let(_, value)
            | StmtKind::Assign(_, value)
            | StmtKind::Discard(value)
            | StmtKind::Overwrite(_, value)
            | StmtKind::Replace(_, value) => Some(value),
            _ => None,
        }
    }

    /// Whether it is a `break` or a `return`.
    pub const fn is_jump(&self) -> bool {
        matches!(self.kind, StmtKind::Break(_) | StmtKind::Return(_))
    }

    /// The value that the statement computes, if it has one.
    pub const fn value(&self) -> Option<&Value> {
        match &self.kind {
            StmtKind::Let(_, value)
            | StmtKind::Assign(_, value)
            | StmtKind::Discard(value)
            | StmtKind::Overwrite(_, value)
            | StmtKind::Replace(_, value) => Some(value),
            _ => None,
        }
    }
}

fn breaks_to(block: &[Stmt], label: Label) -> bool {
    block.iter().any(|stmt| match stmt.kind {
        StmtKind::Break(target) => target == label,
        _ => stmt.blocks().any(|inner| breaks_to(inner, label)),
    })
}

impl Function {
    /// Whether control can reach the end of `block`.
    pub fn can_complete(&self, block: &[Stmt]) -> bool {
        block.iter().rev().all(|stmt| stmt.can_complete(self))
    }
}

impl Piece {
    /// A value in a format.
    pub const fn new(value: Expr, format: Format) -> Self {
        Self { value, format }
    }

    /// A value in its plain form.
    pub const fn plain(value: Expr) -> Self {
        Self::new(value, Format::PLAIN)
    }
}

impl CountedLoop {
    /// A sequential loop that declares its counter.
    pub const fn new(counter: Local, bounds: crate::Bounds, body: Block) -> Self {
        let crate::Bounds { start, end, step, range, .. } = bounds;
        let schedule = Schedule::Sequential;
        Self {
            counter,
            declares_counter: true,
            start,
            end,
            step,
            range,
            schedule,
            body,
            step_span: None,
        }
    }
}
