//! A function's statements as the source had them, for a tool that writes source back.

use rustc_hash::FxHashMap;

use crate::construct::{Construct, Guard};
use crate::{
    BinaryOp, CountedLoop, Desugaring, Expr, FuncId, Function, Local, Program, Stmt, StmtId,
    StmtKind, Value, walk, with_deep_stack,
};

/// A function's body with its constructs put together again, and its operands back in place.
///
/// A temporary is still declared only where no expression can stand for it: it is used twice, or
/// an assignment comes between it and its use.
#[derive(Debug)]
pub struct Shapes<'a> {
    /// The statements.
    pub body: Vec<Shape<'a>>,
    function: &'a Function,
    /// The declarations that `body` leaves out.
    operands: FxHashMap<Local, &'a Stmt>,
    /// For each temporary that holds a `&&` or a `||`, the operator and its right side.
    right_sides: FxHashMap<Local, (BinaryOp, Expr)>,
}

/// One statement, as the source had it.
#[derive(Debug)]
#[non_exhaustive]
pub enum Shape<'a> {
    /// A statement with no block in it.
    Simple(&'a Stmt),
    /// A scope, with the MIR's block.
    Block(&'a Stmt, Vec<Self>),
    /// An `if` with its `else if`s, and its `else`.
    If(Vec<(Test<'a>, Vec<Self>)>, Vec<Self>),
    /// A loop that tests first.
    While(Test<'a>, Vec<Self>),
    /// A loop that tests last.
    DoWhile(Vec<Self>, Test<'a>),
    /// A loop like C's `for`: its first statement, its test, its step and its body.
    For(Vec<Self>, Test<'a>, Vec<Self>, Vec<Self>),
    /// A counted loop, and its body.
    Counted(Option<StmtId>, &'a CountedLoop, Vec<Self>),
}

/// The condition of a branch or a loop.
#[derive(Debug)]
#[non_exhaustive]
pub struct Test<'a> {
    /// Its identity in the source.
    pub id: Option<StmtId>,
    /// The assignments in it, which run before each evaluation of `value`.
    pub setup: Vec<Shape<'a>>,
    /// The truth value.
    pub value: Expr,
}

/// A statement's value, as the source had it.
#[derive(Debug)]
#[non_exhaustive]
pub enum Written<'a> {
    /// As the MIR has it.
    Value(&'a Value),
    /// A string literal that is an array of characters.
    StringLiteral(String),
    /// `left && right` or `left || right`.
    ShortCircuit(&'a Value, BinaryOp, Expr),
}

impl Program {
    /// The shapes of a verified function. An optimised program has lost them.
    pub fn shapes(&self, id: FuncId) -> Option<Shapes<'_>> {
        if self.is_optimised {
            return None;
        }
        let function = &self[id];
        let mut mentions = vec![0; function.locals.len()];
        let shapes = Shapes {
            body: Vec::new(),
            function,
            operands: FxHashMap::default(),
            right_sides: FxHashMap::default(),
        };
        with_deep_stack(|| {
            walk(&function.body, &mut |stmt| {
                function.each_mention(stmt, |local| mentions[local.index()] += 1)
            });
            let mut shaper = Shaper { program: self, mentions, shapes };
            Some(Shapes { body: shaper.block(&function.body), ..shaper.shapes })
        })
    }
}

impl<'a> Shapes<'a> {
    /// What stands in the source where the MIR reads `local`, if that is not a variable.
    pub fn operand(&self, local: Local) -> Option<Written<'a>> {
        self.value(self.operands.get(&local)?)
    }

    /// The value of a statement that has one.
    pub fn value(&self, stmt: &'a Stmt) -> Option<Written<'a>> {
        let right_side = stmt.declared().and_then(|local| self.right_sides.get(&local));
        Some(match (stmt.value()?, right_side) {
            (left, Some(&(operator, right))) => Written::ShortCircuit(left, operator, right),
            (Value::List(_, elements), _) if stmt.desugaring == Some(Desugaring::StringLiteral) => {
                let codes = elements.iter().filter_map(|&element| self.function[element].as_int());
                Written::StringLiteral(codes.map(|code| char::from(code as u8)).collect())
            }
            (value, None) => Written::Value(value),
        })
    }
}

struct Shaper<'a> {
    program: &'a Program,
    /// How often each local is named, its declaration included.
    mentions: Vec<usize>,
    shapes: Shapes<'a>,
}

impl<'a> Shaper<'a> {
    fn block(&mut self, block: &'a [Stmt]) -> Vec<Shape<'a>> {
        let mut out = Vec::new();
        for stmt in block {
            if !stmt.is(Desugaring::LengthCheck) && !stmt.is(Desugaring::ImplicitReturn) {
                self.stmt(stmt, &mut out);
            }
        }
        out
    }

    fn stmt(&mut self, stmt: &'a Stmt, out: &mut Vec<Shape<'a>>) {
        // A loop's condition is evaluated many times, so no temporary can move into it.
        if !matches!(stmt.kind, StmtKind::While(..)) {
            self.take_operands(stmt, out);
        }
        let shape = match (self.program.construct(self.shapes.function, stmt), &stmt.kind) {
            (
                Some(Construct::ShortCircuit { result, operator, right }),
                StmtKind::If(value, block, _),
            ) => {
                let block = self.block(block);
                let follows_left = match out.last() {
                    Some(Shape::Simple(left)) => left.declared() == Some(result),
                    _ => false,
                };
                if follows_left && block.len() == 1 {
                    self.shapes.right_sides.insert(result, (operator, right.value));
                    self.mentions[result.index()] -= 2;
                    return;
                }
                let test = Test { id: stmt.id, setup: Vec::new(), value: *value };
                Shape::If(vec![(test, block)], Vec::new())
            }
            (Some(Construct::If { arms, otherwise }), _) => {
                let arms = arms.into_iter().map(|(test, body)| (self.test(test), self.block(body)));
                Shape::If(arms.collect(), self.block(otherwise))
            }
            (Some(Construct::While { test, body }), _) => {
                Shape::While(self.test(test), self.block(body))
            }
            (Some(Construct::DoWhile { body, test }), _) => {
                let mut body = self.block(body);
                let mut test = self.test(test);
                body.append(&mut test.setup);
                Shape::DoWhile(body, test)
            }
            (Some(Construct::For { first, test, step, body }), _) => {
                Shape::For(self.block(first), self.test(test), self.block(step), self.block(body))
            }
            (_, StmtKind::For(counted)) => {
                Shape::Counted(stmt.id, counted, self.block(&counted.body))
            }
            (_, StmtKind::Block(_, body)) => Shape::Block(stmt, self.block(body)),
            _ => Shape::Simple(stmt),
        };
        out.push(shape);
    }

    fn test(&mut self, guard: Guard<'a>) -> Test<'a> {
        let mut setup = self.block(guard.setup);
        self.take_operands(guard.user, &mut setup);
        Test { id: guard.user.id, setup, value: guard.value }
    }

    /// Takes from the end of `before` the temporaries that can be inlined into `stmt` without
    /// changing the order of evaluation.
    fn take_operands(&mut self, stmt: &Stmt, before: &mut Vec<Shape<'a>>) {
        let function = self.shapes.function;
        for local in function.early_reads(stmt).into_iter().rev() {
            if let Some(&Shape::Simple(last)) = before.last()
                && last.declared() == Some(local)
                && function[local].name.is_none()
                && self.mentions[local.index()] == 2
            {
                before.pop();
                self.shapes.operands.insert(local, last);
            }
        }
    }
}
