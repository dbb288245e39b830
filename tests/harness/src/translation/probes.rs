//! Makes a program's output show when it reads, and when something that a warning is about happens.
//!
//! Each probe is a print of one private-use character, which is added to the MIR.

use polyc::Writer;
use polyc::diagnostics::{Code, Span, codes};
use polyc::mir::BinaryOp::{self, Add, And, Eq, Ge, Gt, Le, Lt, Mul, Ne, Or, Pow, Sub};
use polyc::mir::Scalar::{self, Bool, Char, F32, F64, I32, I64, Str, U32};
use polyc::mir::{
    Block, Expr, ExprKind, Function, Local, Piece, Program, Stmt, StmtKind, StoreMode, StrId,
    UnaryOp, Value, Verified,
};

/// The program is about to read.
pub(super) const READ: char = '\u{E000}';
/// What a warning is about has happened, so all that follows may differ.
pub(super) const EXCUSED: char = '\u{E001}';
/// A float with fixed decimals follows, up to [`END`].
pub(super) const FIXED: char = '\u{E002}';
/// A float with the fewest digits follows, up to [`END`].
pub(super) const SHORTEST: char = '\u{E003}';
pub(super) const END: char = '\u{E004}';
const MARKS: [char; 5] = [READ, EXCUSED, FIXED, SHORTEST, END];

/// The room that an array gets under warning T005.
const CAPACITY: i128 = 100_000;

/// The program with probes for its reads, and for these warnings of a translation by `writer`.
pub(super) fn with_probes(program: &Program, writer: &dyn Writer, warnings: &[Code]) -> Verified {
    let mut program = program.clone();
    let first_mark = program.strings.len();
    program.strings.extend(MARKS.iter().map(|mark| mark.to_string().into()));
    program.strings.push("".into());
    let mut nodes = program.functions.iter().flat_map(|function| &function.exprs);
    let may_lose_sign = writer.types().contains(&U32)
        && nodes.any(|node| node.ty == I64 && node.as_int() > Some(i32::MAX.into()));
    for function in &mut program.functions {
        let mut body = std::mem::take(&mut function.body);
        Prober { function, writer, warnings, first_mark, may_lose_sign }.block(&mut body);
        function.body = body;
    }
    Verified::new(program).expect("the probes are well typed")
}

struct Prober<'a> {
    function: &'a mut Function,
    writer: &'a dyn Writer,
    warnings: &'a [Code],
    /// The strings from here on are the marks, and then the empty one.
    first_mark: usize,
    /// Whether an unsigned type may stand in for `i64`, to hold a literal.
    may_lose_sign: bool,
}

impl Prober<'_> {
    fn block(&mut self, block: &mut Block) {
        for mut stmt in std::mem::take(block) {
            for inner in stmt.blocks_mut() {
                self.block(inner);
            }
            block.extend(self.probes(&stmt));
            let again = self.probes(&stmt);
            let is_read = matches!(stmt.value(), Some(Value::Read(..)));
            let mut after = None;
            match &mut stmt.kind {
                StmtKind::While(_, body) => body.extend(again),
                StmtKind::For(counted) => {
                    counted.body.splice(..0, self.counter_probe(counted.counter));
                    if !counted.declares_counter {
                        after = self.counter_probe(counted.counter);
                    }
                }
                StmtKind::Print(pieces) if self.warns(codes::FLOAT_DIGITS) => {
                    self.mark_floats(pieces)
                }
                _ if is_read => block.push(self.print(READ)),
                _ => {}
            }
            let read_into = if is_read { stmt.declared().or(stmt.assigned()) } else { None };
            block.push(stmt);
            block.extend(after);
            if let Some(local) = read_into {
                let value = self.function.add_load(local);
                let events = [self.is_out_of_range(value), self.has_many_digits(value)];
                block.extend(
                    events.into_iter().flatten().map(|event| self.probe(event)).collect::<Block>(),
                );
            }
        }
    }

    fn warns(&self, code: Code) -> bool {
        self.warnings.contains(&code)
    }

    /// The probes that go before a statement.
    fn probes(&mut self, stmt: &Stmt) -> Block {
        let mut events = Vec::new();
        stmt.each_expr(|&expr| events.extend(self.events(expr)));
        match (&stmt.kind, stmt.value()) {
            (StmtKind::Print(pieces), _) | (_, Some(Value::Text(pieces))) => {
                let is_joined = stmt.value().is_some();
                for piece in pieces {
                    events.extend(self.piece_events(piece, is_joined));
                }
            }
            (&StmtKind::Store { index, mode: StoreMode::Grow, .. }, _)
                if self.warns(codes::ARRAY_CAPACITY) =>
            {
                let index = self.converted(index, I64);
                events.push(self.with(index, Ge, CAPACITY));
            }
            // A counter can overflow only in the step past the end.
            (StmtKind::For(counted), _) => {
                let beyond = self.binary(counted.end, Add, counted.step);
                events.extend(self.width_event(beyond));
            }
            _ => {}
        }
        events.into_iter().map(|event| self.probe(event)).collect()
    }

    /// A loop can step onto a control character that no expression gives.
    fn counter_probe(&mut self, counter: Local) -> Option<Stmt> {
        if !self.warns(codes::CHARACTER_TABLE) {
            return None;
        }
        let value = self.function.add_load(counter);
        let event = self.is_control_character(value)?;
        Some(self.probe(event))
    }

    /// Conditions that hold if evaluating `expr` is about to meet what is warned of.
    fn events(&mut self, expr: Expr) -> Vec<Expr> {
        let kind = self.function[expr].kind;
        let mut events = Vec::new();
        if let ExprKind::Binary(operator @ (And | Or), left, right) = kind {
            events = self.events(left);
            for event in self.events(right) {
                let truth = self.function.add_int(Bool, (operator == And).into());
                let goes_on = self.binary(left, Eq, truth);
                events.push(self.binary(goes_on, And, event));
            }
            return events;
        }
        kind.each_expr(|&operand| events.extend(self.events(operand)));
        events.extend(self.width_event(expr));
        match kind {
            ExprKind::Binary(Pow, base, _)
                if self.warns(codes::FLOAT_DIGITS) && self.function.scalar(base).is_float() =>
            {
                events.push(self.function.add_int(Bool, 1));
            }
            ExprKind::Binary(_, left, right)
                if self.warns(codes::NULL_STRING) && self.function[left].ty == Str =>
            {
                for (one, other) in [(left, right), (right, left)] {
                    let null = self.function.add_expr(ExprKind::Null, Str, Span::default());
                    let (is_null, is_empty) = (self.binary(one, Eq, null), self.is_empty(other));
                    events.push(self.binary(is_null, And, is_empty));
                }
            }
            ExprKind::Convert(_) | ExprKind::Unary(..) | ExprKind::Binary(..)
                if self.warns(codes::CHARACTER_TABLE) =>
            {
                kind.each_expr(|&operand| events.extend(self.is_control_character(operand)));
                events.extend(self.is_control_character(expr));
            }
            _ => {}
        }
        events
    }

    fn piece_events(&mut self, &Piece { value, format, .. }: &Piece, is_joined: bool) -> Vec<Expr> {
        let node = self.function[value];
        let mut events = Vec::new();
        if node.ty == Str && !node.is_constant() && self.warns(codes::NULL_STRING) {
            events.push(self.is_empty(value));
        }
        if node.ty.scalar().is_float() {
            // Marks in a string would change how it compares.
            if is_joined && self.warns(codes::FLOAT_DIGITS) {
                events.push(self.function.add_int(Bool, 1));
            }
            if format.decimals.is_none() {
                events.extend(self.has_many_digits(value));
            }
        }
        events
    }

    /// Whether an operation gives another value in the type that stands in for its own.
    fn width_event(&mut self, expr: Expr) -> Option<Expr> {
        let node = self.function[expr];
        let (old, new) = (node.ty.scalar(), self.stand_in(expr)?);
        if new.size() <= old.size() {
            if old.is_integer() {
                return self.is_out_of_range(expr);
            }
            let narrow = self.converted(expr, F32);
            let again = self.converted(narrow, old);
            return Some(self.differs(expr, again));
        }
        let wide = match node.kind {
            ExprKind::Binary(operator, left, right) => {
                let (left, right) = (self.converted(left, new), self.converted(right, new));
                self.binary(left, operator, right)
            }
            ExprKind::Unary(UnaryOp::Neg, operand) => {
                let operand = self.converted(operand, new);
                self.with(operand, Mul, -1)
            }
            ExprKind::Convert(operand) => self.converted(operand, new),
            ExprKind::Float(_) => return self.has_many_digits(expr),
            _ => return None,
        };
        let own = self.converted(expr, new);
        Some(self.differs(own, wide))
    }

    /// The type that stands in for a number's, if a warning says that one does.
    fn stand_in(&self, expr: Expr) -> Option<Scalar> {
        let (ty, types) = (self.function[expr].ty, self.writer.types());
        let old = ty.scalar();
        if ty.is_array() || !old.is_numeric() || old == Char {
            None
        } else if old.is_float() {
            let new = if types.contains(&F64) { F64 } else { F32 };
            (self.warns(codes::FLOAT_WIDTH) && new != old).then_some(new)
        } else {
            (self.warns(codes::INTEGER_WIDTH) && !types.contains(&old)).then_some(types[0])
        }
    }

    fn is_out_of_range(&mut self, expr: Expr) -> Option<Expr> {
        let (old, new) = (self.function.scalar(expr), self.stand_in(expr)?);
        if old.is_float() {
            return None;
        }
        let least = if self.may_lose_sign { 0 } else { *new.range().start() };
        let below = self.with(expr, Lt, least.max(*old.range().start()));
        let above = self.with(expr, Gt, *new.range().end().min(old.range().end()));
        Some(self.binary(below, Or, above))
    }

    /// Whether a float may have other digits in the other width. Sixteenths below 512 have not.
    fn has_many_digits(&mut self, expr: Expr) -> Option<Expr> {
        let ty = self.function.scalar(expr);
        self.stand_in(expr).filter(|new| new.is_float())?;
        let sixteenths = self.with(expr, Mul, 16);
        let whole = self.converted(sixteenths, I32);
        let whole = self.with(whole, BinaryOp::Rem, 512 * 16);
        let again = self.converted(whole, ty);
        let zero = self.binary(expr, Sub, expr);
        let (is_finite, differs) = (self.with(zero, Eq, 0), self.binary(sixteenths, Ne, again));
        Some(self.binary(is_finite, And, differs))
    }

    fn is_control_character(&mut self, expr: Expr) -> Option<Expr> {
        if self.function[expr].ty != Char {
            return None;
        }
        let mut any = self.function.add_int(Bool, 0);
        for (first, last) in [(1, 8), (11, 12), (14, 31), (127, 159)] {
            let (from, to) = (self.with(expr, Ge, first), self.with(expr, Le, last));
            let within = self.binary(from, And, to);
            any = self.binary(any, Or, within);
        }
        Some(any)
    }

    fn is_empty(&mut self, text: Expr) -> Expr {
        let empty = self.string(MARKS.len());
        self.binary(text, Eq, empty)
    }

    /// NaN counts as the same as NaN.
    fn differs(&mut self, left: Expr, right: Expr) -> Expr {
        let (is_number, differs) = (self.binary(left, Eq, left), self.binary(left, Ne, right));
        self.binary(is_number, And, differs)
    }

    fn mark_floats(&mut self, pieces: &mut Vec<Piece>) {
        for piece in std::mem::take(pieces) {
            if self.function.scalar(piece.value).is_float() {
                let start = if piece.format.decimals.is_some() { FIXED } else { SHORTEST };
                pieces.extend([self.mark(start), piece, self.mark(END)]);
            } else {
                pieces.push(piece);
            }
        }
    }

    fn probe(&mut self, event: Expr) -> Stmt {
        Stmt::new(StmtKind::If(event, vec![self.print(EXCUSED)], Block::new()), Span::default())
    }

    fn print(&mut self, mark: char) -> Stmt {
        Stmt::new(StmtKind::Print(vec![self.mark(mark)]), Span::default())
    }

    fn mark(&mut self, mark: char) -> Piece {
        Piece::plain(self.string(mark as usize - READ as usize))
    }

    fn string(&mut self, number: usize) -> Expr {
        let kind = ExprKind::Str(StrId::new(self.first_mark + number));
        self.function.add_expr(kind, Str, Span::default())
    }

    // Each node may be used once, so these copy their operands.

    fn binary(&mut self, left: Expr, operator: BinaryOp, right: Expr) -> Expr {
        let ty = if operator.is_arithmetic() { self.function.scalar(left) } else { Bool };
        let kind = ExprKind::Binary(operator, self.copy(left), self.copy(right));
        self.function.add_expr(kind, ty, Span::default())
    }

    fn with(&mut self, left: Expr, operator: BinaryOp, right: i128) -> Expr {
        let ty = self.function.scalar(left);
        let right = if ty.is_float() {
            self.function.add_expr(ExprKind::Float(right as f64), ty, Span::default())
        } else {
            self.function.add_int(ty, right)
        };
        self.binary(left, operator, right)
    }

    fn converted(&mut self, expr: Expr, to: Scalar) -> Expr {
        if self.function[expr].ty == to {
            return expr;
        }
        let kind = ExprKind::Convert(self.copy(expr));
        self.function.add_expr(kind, to, Span::default())
    }

    fn copy(&mut self, expr: Expr) -> Expr {
        let mut node = self.function[expr];
        node.kind.each_expr_mut(|operand| *operand = self.copy(*operand));
        self.function.add_node(node)
    }
}
