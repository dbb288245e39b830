//! How programs of other languages are written in N.O.M.E.

use polyc_frontend::syntax::Infix;
use polyc_mir::Scalar::{self, Bool, Char, I32};
use polyc_mir::{BinaryOp, Local, UnaryOp};
use polyc_translate::tree::{Arm, Expr, ExprKind, Form, Stmt, StmtKind};
use polyc_translate::{Code, Feature, Output, Sign, Writer};

use crate::Nome;
use crate::lower::MAX_NAME_LENGTH;
use crate::parser::{INFIX, PREFIX};

impl Writer for Nome {
    fn types(&self) -> &'static [Scalar] {
        &[I32, Char, Bool]
    }

    fn features(&self) -> &'static [Feature] {
        use Feature::*;
        &[Scripts, LateDeclarations, Input, SkipWord, PrintsText, PartialLines, CFor]
    }

    fn infix(&self, operator: BinaryOp, ty: Scalar) -> Option<Sign> {
        match (operator, ty) {
            (BinaryOp::Ne, Bool) => Sign::find(INFIX, |meaning| meaning == Infix::Xor),
            (BinaryOp::Eq | BinaryOp::Ne, _) | (_, Bool | I32) => Sign::infix(INFIX, operator),
            _ => None,
        }
    }

    fn prefix(&self, operator: UnaryOp, ty: Scalar) -> Option<Sign> {
        if ty == Char { None } else { Sign::prefix(PREFIX, operator) }
    }

    fn can_start_name(&self, first: char) -> bool {
        first.is_ascii_alphanumeric()
    }

    fn longest_name(&self) -> usize {
        MAX_NAME_LENGTH - "#".len()
    }

    fn statement(&self, out: &mut Output<'_>, stmt: &Stmt) {
        match (&stmt.kind, stmt.form) {
            (StmtKind::Read(place), _) if place.as_variable() == out.just_declared() => {
                out.continue_line(";", " = read();")
            }
            (StmtKind::Declare(..) | StmtKind::Assign(..) | StmtKind::Read(_), _) => {
                out.line(simple(out, stmt) + ";")
            }
            (StmtKind::SkipWord, _) => out.line("read();"),
            (StmtKind::Print(pieces), _) => {
                for piece in pieces {
                    print(out, piece);
                }
            }
            (StmtKind::If(arms, _), Form::Switch(subject)) => switch(out, subject, arms),
            (StmtKind::If(arms, otherwise), _) => {
                out.if_chain(arms, otherwise, |test| format!("if ({test})"))
            }
            (StmtKind::While(test, body), _) => {
                out.compound(format!("while ({})", out.expression(test)), body)
            }
            (StmtKind::For(first, test, step, body), _) => {
                let first: Vec<_> = first.iter().map(|stmt| simple(out, stmt)).collect();
                let step: String = step.iter().map(|stmt| simple(out, stmt)).collect();
                // Two statements are a declaration and a read, which N.O.M.E writes as one.
                let first = match &first[..] {
                    [declaration, _] => format!("{declaration} = read()"),
                    _ => first.concat(),
                };
                out.compound(format!("for ({first}; {}; {step})", out.expression(test)), body);
            }
            _ => out.usual_statement(stmt),
        }
    }
}

/// A declaration, an assignment or a read, without its `;`.
fn simple(out: &Output<'_>, stmt: &Stmt) -> String {
    match &stmt.kind {
        &StmtKind::Declare(variable, ref value) => {
            format!(
                "{} {}{}",
                out.type_name(variable),
                out.name(variable),
                out.initialiser(stmt, value.as_ref())
            )
        }
        StmtKind::Assign(place, value) => {
            format!("{} = {}", out.expression(place), out.expression(value))
        }
        StmtKind::Read(place) => format!("{} = read()", out.expression(place)),
        _ => String::new(),
    }
}

fn print(out: &mut Output<'_>, piece: &Expr) {
    match &piece.kind {
        // As one string, it would print the variable.
        ExprKind::Text(text) if out.is_name(text) => {
            out.line("printf('#');");
            out.line(format!("printf({});", Code::string(&text["#".len()..])));
        }
        _ => out.line(format!("printf({});", out.expression(piece))),
    }
}

fn switch(out: &mut Output<'_>, subject: Local, arms: &[Arm]) {
    out.braced(format!("switch ({})", out.name(subject)), |out| {
        for arm in arms {
            let is_label = |[left, right]: &[&Expr; 2]| {
                left.as_variable() == Some(subject)
                    && (right.is_constant() || right.as_variable().is_some())
            };
            let label = match arm.test.as_binary(BinaryOp::Eq).filter(is_label) {
                Some([_, label]) => out.expression(label).to_string(),
                None => format!("({})", out.expression(&arm.test)),
            };
            out.set_source(arm.span);
            out.line(format!("case {label}:"));
            out.statements(&arm.body);
            out.line("break;");
        }
    });
}
