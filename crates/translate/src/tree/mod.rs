//! A program as a person would write it, in no language's spelling.
//!
//! Unlike the MIR, it has calls inside expressions, every kind of loop, and comments. A writer is
//! given only the kinds that its [features](crate::Feature) allow.

mod build;
mod visit;

use std::ops::{Index, IndexMut};

use polyc_diagnostics::Span;
use polyc_mir::{BinaryOp, Format, FuncId, Local, Range, Type, UnaryOp};
pub(crate) use visit::*;

use crate::analysis::{Group, Groups, Interval};

/// A whole program.
#[derive(Clone, Debug, Default)]
pub(crate) struct Program {
    pub functions: Vec<Function>,
    /// The functions that are to be written, in order.
    pub order: Vec<FuncId>,
    /// Those of every function.
    pub variables: Vec<Variable>,
    /// The comments after the last function.
    pub closing: Block,
    /// Whether the source has a type for truth values, and does not use numbers for them.
    pub has_truth_type: bool,
}

/// A function.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Function {
    /// Its name.
    pub name: String,
    /// Its parameters.
    pub params: Vec<Local>,
    /// The type that it returns.
    pub result: Option<Type>,
    /// Its statements.
    pub body: Block,
    /// Whether the program starts here.
    pub is_entry: bool,
    /// Whether its statements are to stand in no function.
    pub is_script: bool,
    /// The comments above it.
    pub(crate) heading: Block,
    pub(crate) span: Span,
}

/// A parameter or a variable.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Variable {
    /// Its name, without any mark that the language starts names with.
    pub name: String,
    /// Its type.
    pub ty: Type,
    /// Whether the source leaves that type for the language to work out.
    pub is_inferred: bool,
    /// Whether the source has no name for it.
    pub is_invented: bool,
}

/// Statements, with a scope of their own.
pub type Block = Vec<Stmt>;

/// A statement.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Stmt {
    /// What it does.
    pub kind: StmtKind,
    /// The source statement that it comes from. A helper's have an empty span.
    pub span: Span,
    /// How the source puts it.
    pub form: Form,
    /// The states that the last [flow](crate::analysis::flow) reached it in.
    pub(crate) states: u8,
}

/// What a statement does.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum StmtKind {
    /// A comment or a blank line.
    Note(Note),
    /// Declares a variable. With no value, it is stored in before it is read. An array is copied.
    Declare(Local, Option<Expr>),
    /// Stores the second in the first, a variable or an element. An array is copied.
    Assign(Expr, Expr),
    /// Evaluates an expression for its effects.
    Evaluate(Expr),
    /// Reads the input into a variable or an element.
    Read(Expr),
    /// Reads a word of the input, and drops it.
    SkipWord,
    /// Evaluates some values, and then prints them.
    Print(Vec<Expr>),
    /// An `if` with its `else if`s, and its `else`.
    If(Vec<Arm>, Block),
    /// A loop that tests first.
    While(Expr, Block),
    /// A loop that tests last.
    DoWhile(Block, Expr),
    /// A loop like C's `for`: its first statement, its test, its step and its body.
    For(Block, Expr, Block, Block),
    /// A counted loop.
    Counted(Box<Counted>),
    /// A scope.
    Block(Block),
    /// Leaves the function.
    Return(Option<Expr>),
    /// Statements that a `Break` can leave. No writer is given one.
    #[doc(hidden)]
    Labelled(Label, Block),
    #[doc(hidden)]
    Break(Label),
}

/// How the source puts a statement that could be put in several ways.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Form {
    /// In the usual way.
    Plain,
    /// A declaration that leaves its value to the language.
    Defaulted,
    /// A store that can change an array's length.
    Resizing,
    /// A print of one string, which joins the values.
    Joined,
    /// An `if` that is a `switch` on this variable.
    Switch(Local),
}

/// What a program says to its reader alone.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Note {
    /// A blank line.
    Blank,
    /// A comment on a line of its own, without the sign that starts it.
    Comment(String),
    /// A comment after code.
    Aside(String),
}

/// A condition, and what runs if it is the first to hold.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Arm {
    /// The condition.
    pub test: Expr,
    /// The statements.
    pub body: Block,
    /// Where the source has the condition.
    pub span: Span,
}

/// A loop with the meaning of the MIR's [`CountedLoop`](polyc_mir::CountedLoop).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Counted {
    /// The counter.
    pub counter: Local,
    /// Whether the loop declares it.
    pub declares_counter: bool,
    /// The counter's first value.
    pub start: Expr,
    /// What it is compared with.
    pub end: Expr,
    /// What is added to it after each round.
    pub step: Expr,
    /// How it is compared with the end.
    pub range: Range,
    /// One round.
    pub body: Block,
    /// The values that it can have when a round ends.
    pub(crate) last: Interval,
    /// Whether the counter is known not to overflow on a run that ends.
    pub(crate) never_overflows: bool,
}

/// Names the statements that a `Break` leaves.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Label {
    /// The truth variable that tells whether they have been left.
    pub(crate) flag: Local,
    /// Its value if they have, where the statements themselves declare and set it.
    pub(crate) set_to: Option<bool>,
}

/// An expression. Its operands are evaluated left to right.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Expr {
    /// The operation.
    pub kind: ExprKind,
    /// What it works on.
    pub operands: Vec<Self>,
    /// The type of its value. That of a call with no result means nothing.
    pub ty: Type,
    pub(crate) span: Span,
    /// The values that it, or an element of it, can have.
    pub(crate) values: Interval,
}

/// What an expression does with its operands. Each has its meaning in the MIR.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum ExprKind {
    /// An integer, a character or a truth value.
    Int(i128),
    /// A float.
    Float(f64),
    /// A string literal.
    Text(String),
    /// The null string.
    Null,
    /// A variable.
    Variable(Local),
    /// An operator with one operand.
    Unary(UnaryOp),
    /// An operator with two.
    Binary(BinaryOp),
    /// Its operand as a value of another type.
    Convert,
    /// An element of the first operand.
    Index,
    /// The length of its operand, in any integer type.
    Length,
    /// A call.
    Call(FuncId),
    /// The string that printing the operands would write.
    Join,
    /// Its operand in a format. It stands only among values that are printed or joined.
    Formatted(Format),
    /// An array of the operands.
    List,
    /// A [`List`](Self::List) of characters that is written as a string.
    Characters,
    /// An array whose length is the first operand, with the second in every element.
    Filled,
    /// The second operand if the first is true, else the third. No writer is given these three.
    #[doc(hidden)]
    Select,
    #[doc(hidden)]
    Overlap,
    /// Runs the statements, and then gives its operand.
    #[doc(hidden)]
    After(Block),
}

impl Program {
    /// A variable that the source has no name for.
    pub(crate) fn invent(&mut self, name: &str, ty: impl Into<Type>) -> Local {
        self.add(Variable {
            name: name.into(),
            ty: ty.into(),
            is_inferred: false,
            is_invented: true,
        })
    }

    pub(crate) fn add(&mut self, variable: Variable) -> Local {
        self.variables.push(variable);
        Local::new(self.variables.len() - 1)
    }

    /// An expression that reads a variable.
    pub(crate) fn load(&self, variable: Local) -> Expr {
        Expr::variable(variable, self[variable].ty)
    }

    pub(crate) fn written(&self) -> impl Iterator<Item = &Function> {
        self.order.iter().map(|&id| &self[id])
    }

    pub(crate) fn entry(&self) -> FuncId {
        let entry = self.functions.iter().position(|function| function.is_entry);
        FuncId::new(entry.unwrap_or_default())
    }

    pub(crate) fn each_stmt(&self, mut visit: impl FnMut(&Stmt)) {
        self.written().for_each(|function| each_stmt(&function.body, &mut visit));
    }

    pub(crate) fn each_expr(&self, mut visit: impl FnMut(&Expr)) {
        self.written().for_each(|function| each_expr(&function.body, &mut visit));
    }

    /// A declaration of a scalar as a store in a variable that is already declared.
    pub(crate) fn as_assignment(&self, stmt: Stmt) -> Option<Stmt> {
        match stmt.kind {
            StmtKind::Declare(variable, value) => {
                Some(StmtKind::Assign(self.load(variable), value?).at(stmt.span))
            }
            _ => Some(stmt),
        }
    }

    /// Visits each value that a function's body declares, passes or returns, with the type that takes it.
    pub(crate) fn edit_passed_values(
        &self,
        id: FuncId,
        body: &mut Block,
        visit: &mut impl FnMut(Type, &mut Expr),
    ) {
        edit_stmts(body, &mut |stmt| match &mut stmt.kind {
            StmtKind::Declare(variable, Some(value)) => visit(self[*variable].ty, value),
            StmtKind::Return(Some(value)) => visit(self[id].result.unwrap_or(value.ty), value),
            _ => {}
        });
        edit_exprs(body, &mut |expr| {
            let params = expr.as_call().map_or(&[][..], |callee| &self[callee].params);
            params
                .iter()
                .zip(&mut expr.operands)
                .for_each(|(&param, argument)| visit(self[param].ty, argument));
        });
    }

    /// Gives the variables, results and calls of each group the type that `new` makes of their own.
    pub(crate) fn retype_groups(&mut self, groups: &Groups, new: impl Fn(Group, Type) -> Type) {
        for (index, variable) in self.variables.iter_mut().enumerate() {
            variable.ty = new(groups.of_variable(Local::new(index)), variable.ty);
        }
        for (index, function) in self.functions.iter_mut().enumerate() {
            function.result =
                function.result.map(|ty| new(groups.of_result(FuncId::new(index)), ty));
            edit_exprs(&mut function.body, &mut |expr| {
                expr.ty = groups.of(expr).map_or(expr.ty, |group| new(group, expr.ty))
            });
        }
    }

    /// Gives every variable, result and expression the type that `new` makes of its own.
    pub(crate) fn retype(&mut self, new: impl Fn(Type) -> Type) {
        self.variables.iter_mut().for_each(|variable| variable.ty = new(variable.ty));
        for function in &mut self.functions {
            function.result = function.result.map(&new);
            edit_exprs(&mut function.body, &mut |expr| expr.ty = new(expr.ty));
        }
    }
}

macro_rules! table {
    ($field:ident, $handle:ty, $item:ty) => {
        impl Index<$handle> for Program {
            type Output = $item;

            fn index(&self, handle: $handle) -> &$item {
                &self.$field[handle.index()]
            }
        }

        impl IndexMut<$handle> for Program {
            fn index_mut(&mut self, handle: $handle) -> &mut $item {
                &mut self.$field[handle.index()]
            }
        }
    };
}

table!(functions, FuncId, Function);
table!(variables, Local, Variable);
