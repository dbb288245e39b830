//! From the IR to the [tree](crate::tree) that a writer is given.
//!
//! The tree is public and so cannot change, while the IR can. In the tree a comment is a statement,
//! and all of an operation's operands are in one list.

use polyc_diagnostics::Span;
use polyc_mir::{Format, FuncId, Scalar};

use crate::ir::{self, ExprKind as IrExpr, Piece, Place, Program, StmtKind as IrStmt, Style};
use crate::tree::{Arm, Block, Counted, Expr, ExprKind, Form, Function, Note, Stmt, StmtKind};

pub(crate) fn notes<'a>(notes: impl IntoIterator<Item = &'a (Note, Span)>) -> Block {
    let stmt = |(note, span)| Stmt { kind: StmtKind::Note(note), span, form: Form::Plain };
    notes.into_iter().cloned().map(stmt).collect()
}

impl Program {
    pub(crate) fn export(&self, id: FuncId) -> Function {
        let ir::Function { ref name, ref params, result, ref body, is_script, .. } = self[id];
        let (name, params, body) = (name.clone(), params.clone(), self.export_block(body));
        Function { name, params, result, body, is_entry: id == self.entry, is_script }
    }

    fn export_block(&self, block: &[ir::Stmt]) -> Block {
        let is_aside = |(note, _): &&(Note, Span)| matches!(note, Note::Aside(_));
        let mut out = notes(block.iter().flat_map(|stmt| &stmt.comments.before).filter(is_aside));
        for stmt in block {
            let mut comments = stmt.comments.clone();
            // The statement becomes one line, which has room for one comment.
            if comments.after.iter().filter(is_aside).count() > 1 {
                comments.move_asides_above();
            }
            out.extend(notes(comments.before.iter().filter(|note| !is_aside(note))));
            out.extend(self.export_stmt(stmt));
            out.extend(notes(&comments.after));
        }
        out
    }

    fn export_stmt(&self, stmt: &ir::Stmt) -> Option<Stmt> {
        let block = |block: &ir::Block| self.export_block(block);
        let kind = match &stmt.kind {
            IrStmt::Declare(own, value) => StmtKind::Declare(*own, value.as_ref().map(expr)),
            IrStmt::Assign(place, value) => StmtKind::Assign(self.export_place(place), expr(value)),
            IrStmt::CopyInto(to, from) => StmtKind::Assign(expr(&self.load(*to)), expr(from)),
            IrStmt::Evaluate(value) => StmtKind::Evaluate(expr(value)),
            IrStmt::Read(place) => StmtKind::Read(self.export_place(place)),
            IrStmt::SkipWord => StmtKind::SkipWord,
            IrStmt::Print(pieces) => StmtKind::Print(pieces.iter().map(piece).collect()),
            IrStmt::If(arms, otherwise) => {
                let arm = |arm: &ir::Arm| Arm {
                    test: expr(&arm.test),
                    body: block(&arm.body),
                    span: arm.origin.unwrap_or_default(),
                };
                StmtKind::If(arms.iter().map(arm).collect(), block(otherwise))
            }
            IrStmt::While(test, body) => StmtKind::While(expr(test), block(body)),
            IrStmt::DoWhile(body, test) => StmtKind::DoWhile(block(body), expr(test)),
            IrStmt::For(c_for) => {
                // The header has no room for comments, so they start the body.
                let (mut first, mut step) = (block(&c_for.first), block(&c_for.step));
                let is_note = |stmt: &mut Stmt| matches!(stmt.kind, StmtKind::Note(_));
                let notes = first.extract_if(.., is_note).chain(step.extract_if(.., is_note));
                let body = notes.chain(block(&c_for.body)).collect();
                StmtKind::For(first, expr(&c_for.test), step, body)
            }
            IrStmt::Counted(counted) => StmtKind::Counted(Box::new(Counted {
                counter: counted.counter,
                declares_counter: counted.declares_counter,
                start: expr(&counted.start),
                end: expr(&counted.end),
                step: expr(&counted.step),
                range: counted.range,
                body: block(&counted.body),
            })),
            IrStmt::Block(body) => StmtKind::Block(block(body)),
            IrStmt::Return(value) => StmtKind::Return(value.as_ref().map(expr)),
            IrStmt::Nothing | IrStmt::Labelled(..) | IrStmt::Break(_) => return None,
        };
        let form = match (stmt.style, stmt.place()) {
            (_, Some(Place::Element { grows: true, .. })) => Form::Resizing,
            (_, Some(&Place::Variable(variable))) if self[variable].ty.is_array() => Form::Resizing,
            (Style::Defaulted, _) => Form::Defaulted,
            (Style::JoinedLine, _) => Form::Joined,
            (Style::Switch(subject), _) => Form::Switch(subject),
            (Style::Plain | Style::Line, _) => Form::Plain,
        };
        Some(Stmt { kind, span: stmt.origin.unwrap_or_default(), form })
    }

    fn export_place(&self, place: &Place) -> Expr {
        let variable = self.load(place.variable());
        match place {
            Place::Variable(_) => expr(&variable),
            Place::Element { index, .. } => expr(&variable.element((**index).clone())),
        }
    }
}

fn expr(value: &ir::Expr) -> Expr {
    let with = |kind, operands| Expr { kind, operands, ty: value.ty };
    let kind = match &value.kind {
        IrExpr::Join(pieces) => return with(ExprKind::Join, pieces.iter().map(piece).collect()),
        IrExpr::Characters(text) => {
            return with(
                ExprKind::Characters,
                ir::Expr::characters(text).iter().map(expr).collect(),
            );
        }
        IrExpr::Int(value) => ExprKind::Int(*value),
        IrExpr::Float(value) => ExprKind::Float(*value),
        IrExpr::Text(text) => ExprKind::Text(text.clone()),
        IrExpr::Variable(variable) => ExprKind::Variable(*variable),
        IrExpr::Unary(operator, _) => ExprKind::Unary(*operator),
        IrExpr::Binary(operator, ..) => ExprKind::Binary(*operator),
        IrExpr::Convert(_) => ExprKind::Convert,
        IrExpr::Index { .. } => ExprKind::Index,
        IrExpr::Length(_) => ExprKind::Length,
        IrExpr::Call(callee, _) => ExprKind::Call(*callee),
        IrExpr::List(_) => ExprKind::List,
        IrExpr::Filled { .. } => ExprKind::Filled,
        // The verifier has seen to it that only the first of these is left.
        IrExpr::Null | IrExpr::Overlap(..) | IrExpr::Select { .. } | IrExpr::After(..) => {
            ExprKind::Null
        }
    };
    with(kind, value.operands().into_iter().map(expr).collect())
}

fn piece(piece: &Piece) -> Expr {
    match piece {
        Piece::Text(text) => Expr::text(text),
        Piece::Value(value, Format::PLAIN) => expr(value),
        Piece::Value(value, format) => {
            let kind = ExprKind::Formatted(*format);
            Expr { kind, operands: vec![expr(value)], ty: Scalar::Str.into() }
        }
    }
}
