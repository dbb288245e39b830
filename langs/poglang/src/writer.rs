//! How programs of other languages are written in PogLang.

use polyc_mir::Scalar::{self, Bool, Char, F32, F64, I32, U32};
use polyc_mir::{BinaryOp, Range, UnaryOp};
use polyc_translate::tree::{Expr, ExprKind, Function, Stmt, StmtKind};
use polyc_translate::{Code, Feature, Output, Sign, Writer};

use crate::parser::{INFIX, PREFIX};
use crate::{Language, PogLang};

impl Writer for PogLang {
    fn types(&self) -> &'static [Scalar] {
        &[I32, U32, F32, F64, Char, Bool]
    }

    fn features(&self) -> &'static [Feature] {
        use Feature::*;
        &[
            Functions,
            CallsBelow,
            EntryAnywhere,
            Scripts,
            ExitStatus,
            Blocks,
            LateDeclarations,
            PrintsText,
            PartialLines,
            Arrays,
            Lengths,
            ArrayValues,
            CharacterArrays,
            DoWhile,
            CountedLoops,
            InclusiveRanges,
            OwnCounters,
        ]
    }

    fn infix(&self, operator: BinaryOp, ty: Scalar) -> Option<Sign> {
        let is_missing =
            operator.is_arithmetic() && ty == Char || operator == BinaryOp::Rem && ty.is_float();
        if is_missing { None } else { Sign::infix(INFIX, operator) }
    }

    fn prefix(&self, operator: UnaryOp, ty: Scalar) -> Option<Sign> {
        if ty == U32 || ty == Char { None } else { Sign::prefix(PREFIX, operator) }
    }

    fn can_start_name(&self, first: char) -> bool {
        first.is_ascii_alphabetic() || first == '_'
    }

    fn header(&self, out: &Output<'_>, function: &Function) -> String {
        let params: Vec<_> = function
            .params
            .iter()
            .map(|&param| format!("{} {}", out.type_name(param), out.name(param)))
            .collect();
        let result =
            function.result.map(|ty| format!(" -> {}", self.type_name(ty))).unwrap_or_default();
        format!("fn {}({}){result}", function.name, params.join(", "))
    }

    fn statement(&self, out: &mut Output<'_>, stmt: &Stmt) {
        match &stmt.kind {
            &StmtKind::Declare(
                variable,
                Some(Expr { kind: ExprKind::Filled, ty, ref operands, .. }),
            ) => {
                let element = self.type_name(ty.scalar().into());
                out.line(format!(
                    "{element}[{}] {};",
                    out.expression(&operands[0]),
                    out.name(variable)
                ));
            }
            &StmtKind::Declare(variable, Some(ref value)) if out.variable(variable).is_inferred => {
                out.line(format!("let {} = {};", out.name(variable), out.expression(value)));
            }
            &StmtKind::Declare(variable, ref value) => {
                let item = out.name(variable) + &out.initialiser(stmt, value.as_ref());
                out.list_item(&format!("{} ", out.type_name(variable)), item, ";");
            }
            StmtKind::Print(pieces) => {
                for piece in pieces {
                    out.line(format!("print({});", out.expression(piece)));
                }
            }
            StmtKind::If(arms, otherwise) => {
                out.if_chain(arms, otherwise, |test| format!("if {test}"))
            }
            StmtKind::While(test, body) => {
                out.compound(format!("while {}", out.expression(test)), body)
            }
            StmtKind::DoWhile(body, test) => {
                out.compound("do", body);
                out.line(format!("while {};", out.expression(test)));
            }
            StmtKind::Counted(counted) => {
                let start = out.expression(&counted.start);
                let end = out.expression(&counted.end);
                let range = if counted.range == Range::Through { "..=" } else { ".." };
                out.compound(
                    format!("for {} in {start}{range}{end}", out.name(counted.counter)),
                    &counted.body,
                );
            }
            _ => out.usual_statement(stmt),
        }
    }

    fn expression(&self, out: &Output<'_>, expr: &Expr) -> Code {
        match (&expr.kind, expr.scalar(), &expr.operands[..]) {
            (ExprKind::Int(_), U32, _) => out.number(expr, "u"),
            (ExprKind::Float(_), ty, _) => out.number(expr, if ty == F32 { "f" } else { "lf" }),
            (ExprKind::Characters, ..) => Code::string(&expr.as_text().unwrap_or_default()),
            (ExprKind::Length, _, [array]) => {
                Code::atom(format!("{}.len()", out.expression(array)))
            }
            _ => out.usual_expression(expr),
        }
    }
}
