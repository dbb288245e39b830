//! Walking the IR, and changing it on the way.

use smallvec::SmallVec;

use super::*;

/// A node's children. Every walk asks for them, so the usual few need no allocation.
pub(crate) type Few<T> = SmallVec<[T; 4]>;

fn few<T, const N: usize>(items: [T; N]) -> Few<T> {
    items.into_iter().collect()
}

/// Writes a shared and a mutable accessor from one body, so that the two cannot drift apart.
macro_rules! accessors {
    ($value:ident, $operands:ident, $exprs:ident, $blocks:ident, $iter:ident, $($mut:tt)?) => {
        impl Piece {
            pub(crate) fn $value(&$($mut)? self) -> Option<&$($mut)? Expr> {
                if let Self::Value(value, _) = self { Some(value) } else { None }
            }
        }

        impl Expr {
            /// Its operands, in the order of evaluation.
            pub(crate) fn $operands(&$($mut)? self) -> Few<&$($mut)? Self> {
                use ExprKind::*;
                match &$($mut)? self.kind {
                    Int(_) | Float(_) | Text(_) | Null | Variable(_) | Characters(_) => Few::new(),
                    Unary(_, one) | Convert(one) | Length(one) | After(_, one) => few([one]),
                    Binary(_, left, right) | Overlap(left, right) => few([left, right]),
                    Index { array, index } => few([array, index]),
                    Filled { length, element } => few([length, element]),
                    Select { test, then, otherwise } => few([test, then, otherwise]),
                    Call(_, all) | List(all) => all.$iter().collect(),
                    Join(pieces) => pieces.$iter().filter_map(Piece::$value).collect(),
                }
            }
        }

        impl Stmt {
            /// Its own expressions, in the order of evaluation.
            pub(crate) fn $exprs(&$($mut)? self) -> Few<&$($mut)? Expr> {
                use StmtKind::*;
                match &$($mut)? self.kind {
                    Declare(_, value) | Return(value) => value.$iter().collect(),
                    Assign(Place::Element { index, .. }, value) => few([&$($mut)? **index, value]),
                    Assign(_, one) | CopyInto(_, one) | Evaluate(one) => few([one]),
                    Read(Place::Element { index, .. }) => few([index]),
                    Print(pieces) => pieces.$iter().filter_map(Piece::$value).collect(),
                    If(arms, _) => arms.$iter().map(|arm| &$($mut)? arm.test).collect(),
                    While(test, _) | DoWhile(_, test) => few([test]),
                    For(c) => few([&$($mut)? c.test]),
                    Counted(c) => few([&$($mut)? c.start, &$($mut)? c.end, &$($mut)? c.step]),
                    Nothing | Read(_) | SkipWord | Block(_) | Labelled(..) | Break(_) => Few::new(),
                }
            }

            pub(crate) fn $blocks(&$($mut)? self) -> Few<&$($mut)? Block> {
                use StmtKind::*;
                match &$($mut)? self.kind {
                    If(arms, otherwise) => {
                        arms.$iter().map(|arm| &$($mut)? arm.body).chain([otherwise]).collect()
                    }
                    While(_, body) | DoWhile(body, _) => few([body]),
                    Block(body) | Labelled(_, body) => few([body]),
                    For(c) => few([&$($mut)? c.first, &$($mut)? c.body, &$($mut)? c.step]),
                    Counted(c) => few([&$($mut)? c.body]),
                    _ => Few::new(),
                }
            }
        }
    };
}

accessors!(value, operands, exprs, blocks, iter,);
accessors!(value_mut, operands_mut, exprs_mut, blocks_mut, iter_mut, mut);

/// Every statement of a block, at any depth, each before those inside it.
pub(crate) fn statements(block: &[Stmt]) -> impl Iterator<Item = &Stmt> {
    let mut open = few([block.iter()]);
    std::iter::from_fn(move || {
        loop {
            if let Some(stmt) = open.last_mut()?.next() {
                open.extend(stmt.blocks().into_iter().rev().map(|inner| inner.iter()));
                return Some(stmt);
            }
            open.pop();
        }
    })
}

/// Every expression of a block, at any depth.
pub(crate) fn expressions(block: &[Stmt]) -> impl Iterator<Item = &Expr> {
    statements(block).flat_map(Stmt::parts)
}

fn with_parts(mut pending: Few<&Expr>) -> impl Iterator<Item = &Expr> {
    pending.reverse();
    std::iter::from_fn(move || {
        let expr = pending.pop()?;
        pending.extend(expr.operands().into_iter().rev());
        Some(expr)
    })
}

impl Expr {
    /// It and its operands at any depth, but not the statements of an `After`.
    pub(crate) fn parts(&self) -> impl Iterator<Item = &Self> {
        with_parts(few([self]))
    }

    pub(crate) fn mentions(&self, variable: Local) -> bool {
        self.parts().any(|part| part.as_variable() == Some(variable))
    }

    /// Visits each of its [`parts`](Self::parts), after that part's operands.
    pub(crate) fn edit(&mut self, visit: &mut impl FnMut(&mut Self)) {
        for operand in self.operands_mut() {
            operand.edit(visit);
        }
        visit(self);
    }
}

impl Stmt {
    /// It and the statements inside it.
    pub(crate) fn nested(&self) -> impl Iterator<Item = &Self> {
        statements(std::slice::from_ref(self))
    }

    /// Its own expressions, with their parts.
    pub(crate) fn parts(&self) -> impl Iterator<Item = &Expr> {
        with_parts(self.exprs())
    }

    /// The variables that it names outside its blocks, with repeats.
    pub(crate) fn variables(&self) -> impl Iterator<Item = Local> {
        self.parts().filter_map(Expr::as_variable).chain(self.target().or(self.stored()))
    }

    /// Whether it names the variable, in its blocks too.
    pub(crate) fn mentions(&self, variable: Local) -> bool {
        self.nested().flat_map(Self::variables).any(|named| named == variable)
    }

    pub(crate) fn edit_exprs(&mut self, mut visit: impl FnMut(&mut Expr)) {
        for expr in self.exprs_mut() {
            expr.edit(&mut visit);
        }
    }

    /// Makes it name the variables that `new` gives for its own, in its blocks too.
    pub(crate) fn rename(&mut self, mut new: impl FnMut(Local) -> Local) {
        edit_stmts(std::slice::from_mut(self), &mut |stmt| {
            stmt.edit_exprs(|expr| {
                if let ExprKind::Variable(variable) = &mut expr.kind {
                    *variable = new(*variable);
                }
            });
            let variable = match &mut stmt.kind {
                StmtKind::Declare(variable, _) | StmtKind::CopyInto(variable, _) => variable,
                StmtKind::Assign(place, _) | StmtKind::Read(place) => match place {
                    Place::Variable(variable) | Place::Element { array: variable, .. } => variable,
                },
                StmtKind::Counted(counted) => &mut counted.counter,
                StmtKind::Labelled(label, _) | StmtKind::Break(label) => &mut label.flag,
                _ => return,
            };
            *variable = new(*variable);
        });
    }

    pub(crate) fn replace_variable(&mut self, old: Local, new: Local) {
        self.rename(|variable| if variable == old { new } else { variable });
    }

    /// Adds to `out` what `replace` makes of the statement, with the statement's comments.
    pub(crate) fn replace_in(mut self, out: &mut Block, replace: impl FnOnce(Self, &mut Block)) {
        let comments = std::mem::take(&mut self.comments);
        let (origin, is_simple, first) = (self.origin, self.blocks().is_empty(), out.len());
        replace(self, out);
        if comments.before.is_empty() && comments.after.is_empty() {
            return;
        } else if out.len() == first {
            out.push(StmtKind::Nothing.at(origin));
        }
        let last = &out[out.len() - 1];
        let ends_alike = !is_simple || last.origin == origin && last.blocks().is_empty();
        comments.surround(&mut out[first..], ends_alike);
    }
}

/// Visits each statement, before those in its blocks.
pub(crate) fn edit_stmts(block: &mut [Stmt], visit: &mut impl FnMut(&mut Stmt)) {
    for stmt in block {
        visit(stmt);
        for inner in stmt.blocks_mut() {
            edit_stmts(inner, visit);
        }
    }
}

pub(crate) fn edit_exprs(block: &mut [Stmt], mut visit: impl FnMut(&mut Expr)) {
    edit_stmts(block, &mut |stmt| stmt.edit_exprs(&mut visit));
}

/// Visits a block, after those in it.
pub(crate) fn edit_blocks(block: &mut Block, visit: &mut impl FnMut(&mut Block)) {
    for inner in block.iter_mut().flat_map(Stmt::blocks_mut) {
        edit_blocks(inner, visit);
    }
    visit(block);
}

/// Replaces each statement, after those in its blocks, with what `replace` adds to the new block.
pub(crate) fn rewrite(block: &mut Block, mut replace: impl FnMut(Stmt, &mut Block)) {
    edit_blocks(block, &mut |block| {
        for stmt in emptied(block) {
            stmt.replace_in(block, &mut replace);
        }
    });
}

/// Takes the items of a list that is to be filled again, and leaves room for as many.
///
/// Most blocks and prints have one item. A list that starts with no room would get it for four, and
/// a large program would then outgrow the processor's caches much sooner.
pub(crate) fn emptied<T>(list: &mut Vec<T>) -> Vec<T> {
    std::mem::replace(list, Vec::with_capacity(list.len()))
}

/// What [`walk_scopes`] meets.
pub(crate) enum Scoping<'a> {
    Open,
    Close,
    Declare(Local, &'a Stmt),
    Use(Local),
}

/// Goes through a block's scopes, declarations and uses of variables, in the order of the text.
pub(crate) fn walk_scopes<'a>(block: &'a [Stmt], visit: &mut impl FnMut(Scoping<'a>)) {
    for stmt in block {
        let has_scope = matches!(stmt.kind, StmtKind::For(_) | StmtKind::Counted(_));
        let mut blocks = stmt.blocks();
        if has_scope {
            visit(Scoping::Open);
        }
        if matches!(stmt.kind, StmtKind::For(_)) {
            walk_scopes(blocks.remove(0), visit);
        }
        for variable in stmt.parts().filter_map(Expr::as_variable).chain(stmt.stored()) {
            visit(Scoping::Use(variable));
        }
        if let (Some(variable), None) = (stmt.target(), stmt.stored()) {
            visit(Scoping::Declare(variable, stmt));
        }
        for inner in blocks {
            visit(Scoping::Open);
            walk_scopes(inner, visit);
            visit(Scoping::Close);
        }
        if has_scope {
            visit(Scoping::Close);
        }
    }
}

/// The methods that change a program lend it to their closures, without the body being changed.
impl Program {
    pub(crate) fn written(&self) -> impl Iterator<Item = &Function> {
        self.order.iter().map(|&id| &self[id])
    }

    pub(crate) fn statements(&self) -> impl Iterator<Item = &Stmt> {
        self.written().flat_map(|function| statements(&function.body))
    }

    pub(crate) fn expressions(&self) -> impl Iterator<Item = &Expr> {
        self.statements().flat_map(Stmt::parts)
    }

    /// Visits every function, with the helpers that are added on the way.
    pub(crate) fn edit_bodies(&mut self, mut edit: impl FnMut(&mut Self, FuncId, &mut Block)) {
        let mut place = 0;
        while let Some(&id) = self.order.get(place) {
            let mut body = std::mem::take(&mut self[id].body);
            edit(self, id, &mut body);
            self[id].body = body;
            place += 1;
        }
    }

    pub(crate) fn edit_blocks(&mut self, mut edit: impl FnMut(&mut Self, &mut Block)) {
        self.edit_bodies(|program, _, body| edit_blocks(body, &mut |block| edit(program, block)));
    }

    pub(crate) fn rewrite(&mut self, mut replace: impl FnMut(&mut Self, Stmt, &mut Block)) {
        self.edit_bodies(|program, _, body| rewrite(body, |stmt, out| replace(program, stmt, out)));
    }

    pub(crate) fn edit_stmts(&mut self, mut edit: impl FnMut(&mut Self, &mut Stmt)) {
        self.edit_bodies(|program, _, body| edit_stmts(body, &mut |stmt| edit(program, stmt)));
    }

    pub(crate) fn edit_exprs(&mut self, mut edit: impl FnMut(&mut Self, &mut Expr)) {
        self.edit_bodies(|program, _, body| edit_exprs(body, |expr| edit(program, expr)));
    }

    /// Visits each piece, and says whether it is joined and not printed.
    pub(crate) fn edit_pieces(&mut self, mut edit: impl FnMut(&mut Self, &mut Piece, bool)) {
        self.edit_stmts(|program, stmt| {
            stmt.edit_exprs(|expr| {
                if let ExprKind::Join(pieces) = &mut expr.kind {
                    for piece in pieces {
                        edit(program, piece, true);
                    }
                }
            });
            if let StmtKind::Print(pieces) = &mut stmt.kind {
                for piece in pieces {
                    edit(program, piece, false);
                }
            }
        });
    }

    /// As [`retype`](Self::retype), for scalars and arrays' elements alike.
    pub(crate) fn replace_scalars(&mut self, new: impl Fn(Scalar) -> Scalar) {
        let shaped = |old: Type, new| if old.is_array() { Type::Array(new) } else { new.into() };
        self.retype(|ty| shaped(ty, new(ty.scalar())));
    }

    /// Gives every variable, result and expression the type that `new` makes of its own. A
    /// conversion between two types that become one is dropped.
    pub(crate) fn retype(&mut self, new: impl Fn(Type) -> Type) {
        for variable in &mut self.variables {
            variable.ty = new(variable.ty);
        }
        for function in &mut self.functions {
            function.result = function.result.map(&new);
            edit_exprs(&mut function.body, |expr| {
                expr.ty = new(expr.ty);
                if let ExprKind::Convert(operand) = &mut expr.kind
                    && operand.ty == expr.ty
                {
                    *expr = operand.take();
                }
            });
        }
    }
}
