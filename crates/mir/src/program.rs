use std::ops::{Index, IndexMut};

use polyc_diagnostics::Span;

use crate::{Block, Check, Expr, ExprKind, InlinedCall, Node, Scalar, SourceStmt, Type};

/// A whole program: what a front end makes and an engine runs.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Program {
    /// The functions, indexed by [`FuncId`].
    pub functions: Vec<Function>,
    /// The string literals, indexed by [`StrId`].
    pub strings: Vec<Box<str>>,
    /// Where execution starts. A library has no entry.
    pub entry: Option<FuncId>,
    /// Whether the optimiser has been over it, and so will not go again.
    pub is_optimised: bool,
    /// The source's statements, indexed by [`StmtId`](crate::StmtId). Not all are
    /// [runnable](Self::runnable_statements).
    pub statements: Vec<SourceStmt>,
    /// Whether the source's conditions are numbers, because it has no truth values.
    #[doc(hidden)]
    pub has_numeric_conditions: bool,
}

/// One function.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Function {
    /// Its name in the source.
    pub name: Box<str>,
    /// Where its name stands in the source.
    pub span: Span,
    /// Where its body ends in the source: the closing brace, if it has one.
    pub end: Span,
    /// Its parameters, in order.
    pub params: Vec<Local>,
    /// The type that it returns.
    pub result: Option<Type>,
    /// Its parameters, variables and temporaries, indexed by [`Local`].
    pub locals: Vec<Variable>,
    /// The arena of its expressions, indexed by [`Expr`]. Not every node need be in use.
    pub exprs: Vec<Node>,
    /// How many [`Label`]s it has given out.
    pub labels: u32,
    /// Its statements.
    pub body: Block,
    /// Whether its statements stand in no function in the source.
    #[doc(hidden)]
    pub is_script: bool,
    /// The calls that have been inlined into it, each after the one that it stands in.
    #[doc(hidden)]
    pub inlined: Vec<InlinedCall>,
}

/// What a function knows of one [`Local`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Variable {
    /// Its name in the source. A temporary has none.
    pub name: Option<Box<str>>,
    /// Its type.
    pub ty: Type,
    /// Whether the source leaves that type for the language to work out.
    #[doc(hidden)]
    pub is_inferred: bool,
    /// The index that the source gives an array's first element. The MIR itself counts from 0.
    pub first_index: i64,
}

macro_rules! handle {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub struct $name(u32);

        impl $name {
            /// The handle of the item at `index`.
            pub const fn new(index: usize) -> Self {
                Self(index as u32)
            }

            /// The item's position in its table.
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}
pub(crate) use handle;

handle! {
    /// A function of a [`Program`].
    FuncId
}
handle! {
    /// A string literal of a [`Program`].
    StrId
}
handle! {
    /// A parameter, variable or temporary of a [`Function`].
    Local
}
handle! {
    /// The name of a block that a `break` can leave.
    Label
}

impl Program {
    /// Every function with its handle.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (FuncId, &Function)> {
        self.functions.iter().enumerate().map(|(index, function)| (FuncId::new(index), function))
    }
}

impl Function {
    /// Adds a local, which a statement has yet to declare.
    pub fn add_local(&mut self, name: Option<&str>, ty: Type) -> Local {
        let name = name.map(Box::from);
        self.locals.push(Variable { name, ty, is_inferred: false, first_index: 0 });
        Local::new(self.locals.len() - 1)
    }

    /// Adds an expression with the normal checks.
    pub fn add_expr(&mut self, kind: ExprKind, ty: impl Into<Type>, span: Span) -> Expr {
        let check = Check::Normal;
        self.add_node(Node {
            kind,
            ty: ty.into(),
            check,
            span,
            is_in_range_throughout: false,
            inlined: None,
        })
    }

    /// Adds a copy of a node to the arena.
    pub fn add_node(&mut self, node: Node) -> Expr {
        self.exprs.push(node);
        Expr::new(self.exprs.len() - 1)
    }

    /// Adds the integer, character or truth value `value`, wrapped into `ty`.
    pub fn add_int(&mut self, ty: Scalar, value: i128) -> Expr {
        self.add_expr(ExprKind::Int(ty.wrap(value) as i64), ty, Span::default())
    }

    /// Adds an expression that reads `local`.
    pub fn add_load(&mut self, local: Local) -> Expr {
        self.add_expr(ExprKind::Local(local), self[local].ty, Span::default())
    }

    /// Gives out a new label.
    pub fn add_label(&mut self) -> Label {
        self.labels += 1;
        Label(self.labels - 1)
    }

    /// The type of a scalar expression, or the element type of an array.
    pub fn scalar(&self, expr: Expr) -> Scalar {
        self[expr].ty.scalar()
    }
}

macro_rules! table {
    ($owner:ty, $field:ident, $handle:ty, $item:ty) => {
        impl Index<$handle> for $owner {
            type Output = $item;

            #[inline]
            fn index(&self, handle: $handle) -> &$item {
                &self.$field[handle.index()]
            }
        }

        impl IndexMut<$handle> for $owner {
            #[inline]
            fn index_mut(&mut self, handle: $handle) -> &mut $item {
                &mut self.$field[handle.index()]
            }
        }
    };
}

table!(Program, functions, FuncId, Function);
table!(Program, strings, StrId, Box<str>);
table!(Function, locals, Local, Variable);
table!(Function, exprs, Expr, Node);
