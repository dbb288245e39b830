//! How programs of other languages are written in Portugol.

use polyc::Language;
use polyc::mir::Scalar::{self, Bool, Char, F64, I32, Str};
use polyc::mir::{BinaryOp, Format, Padding, Type, UnaryOp};
use polyc::translate::tree::{Expr, ExprKind, Function, Stmt, StmtKind};
use polyc::translate::{Code, Conversion, Feature, Output, Sign, Writer};

use super::parser::{INFIX, PREFIX};

impl Writer for super::Portugol {
    /// A character is written as its code, which is an `inteiro`.
    fn types(&self) -> &'static [Scalar] {
        &[I32, F64, Str, Bool, Char]
    }

    #[rustfmt::skip]
    fn features(&self) -> &'static [Feature] {
        use Feature::*;
        &[
            Functions, CallsBelow, VariableSections, Input, PrintsSeveral, PrintsText, PartialLines,
            Arrays, LocalArrays, DoWhile, CountedLoops, Steps, Countdowns, InclusiveRanges,
            OnlyInclusiveRanges, OuterCounters,
        ]
    }

    fn infix(&self, operator: BinaryOp, ty: Scalar) -> Option<Sign> {
        match (operator, ty) {
            (BinaryOp::Div, F64) => Some(Sign::new("/", 6)),
            (BinaryOp::Rem, F64) => None,
            (_, Char) if operator.is_arithmetic() => None,
            _ => Sign::infix(INFIX, operator),
        }
    }

    fn prefix(&self, operator: UnaryOp, ty: Scalar) -> Option<Sign> {
        if ty == Char { None } else { Sign::prefix(PREFIX, operator) }
    }

    fn conversion(&self, from: Scalar, to: Scalar) -> Option<Conversion> {
        let exists = matches!((from, to), (I32 | Char, F64) | (F64 | Char, I32) | (I32, Char));
        exists.then_some(Conversion::InPlace)
    }

    fn reads(&self, ty: Scalar) -> bool {
        ty != Char
    }

    fn prints(&self, ty: Scalar, format: Format) -> bool {
        ty != Bool && format.padding == Padding::Before && !format.null_as_word
    }

    fn joins(&self, ty: Scalar, format: Format) -> bool {
        ty != Bool && format == Format::PLAIN
    }

    fn nests_else_if(&self) -> bool {
        true
    }

    fn first_line(&self, name: &str) -> Option<String> {
        Some(format!("algoritmo \"{}\"", name.replace(['"', '\n'], "")))
    }

    fn function(&self, out: &mut Output<'_>, function: &Function) {
        let typed = |&own| format!("{}: {}", out.name(own), type_name(out.variable(own).ty));
        let list = function.params.iter().map(typed).collect::<Vec<_>>().join("; ");
        let (word, result) = match function.result {
            _ if function.is_entry => ("algoritmo", String::new()),
            Some(ty) => ("funcao", format!(": {}", type_name(ty))),
            None => ("procedimento", String::new()),
        };
        if !function.is_entry {
            out.line(format!("{word} {}({list}){result}", function.name));
        }
        let statements = out.section("var", &function.body);
        out.block("inicio", statements, &format!("fim{word}"));
    }

    fn statement(&self, out: &mut Output<'_>, stmt: &Stmt) {
        match &stmt.kind {
            &StmtKind::Declare(own, ref value) => {
                let ty = type_name(out.variable(own).ty);
                let length = value.as_ref().and_then(|value| value.operands.first()?.as_int());
                let array = length.map(|length| format!("vetor[0..{}] de ", length - 1));
                out.list_item("", out.name(own), &format!(": {}{ty}", array.unwrap_or_default()));
            }
            StmtKind::Assign(place, value) => {
                out.line(format!("{} <- {}", out.expression(place), out.expression(value)));
            }
            StmtKind::Evaluate(call) => out.line(out.expression(call)),
            StmtKind::Return(value) => out.line(format!("retorne {}", out.list(value)).trim_end()),
            StmtKind::Read(place) => out.list_item("leia(", out.expression(place), ")"),
            StmtKind::Print(pieces) => {
                for (pieces, ends_line) in Expr::lines(pieces) {
                    let word = if ends_line { "escreval" } else { "escreva" };
                    out.line(format!("{word}({})", spelt(out, &pieces, false).join(", ")));
                }
            }
            StmtKind::If(arms, otherwise) => {
                out.nested_ifs(arms, otherwise, |it| format!("se {it} entao"), ["senao", "fimse"]);
            }
            StmtKind::While(test, body) => {
                out.block(format!("enquanto {} faca", out.expression(test)), body, "fimenquanto");
            }
            StmtKind::DoWhile(body, test) => {
                out.block("repita", body, &format!("ate {}", out.negated(test)));
            }
            StmtKind::Counted(counted) => {
                let [start, last, step] =
                    [&counted.start, &counted.end, &counted.step].map(|it| out.expression(it));
                let is_unit = counted.step.as_int() == Some(1);
                let step = if is_unit { String::new() } else { format!(" passo {step}") };
                let counter = out.name(counted.counter);
                let header = format!("para {counter} de {start} ate {last}{step} faca");
                out.block(header, &counted.body, "fimpara");
            }
            _ => out.usual_statement(stmt),
        }
    }

    fn expression(&self, out: &Output<'_>, expr: &Expr) -> Code {
        match (&expr.kind, expr.scalar(), &expr.operands[..]) {
            (ExprKind::Int(0), Bool, _) => Code::atom("falso"),
            (ExprKind::Int(_), Bool, _) => Code::atom("verdadeiro"),
            (ExprKind::Int(_), Char, _) => out.number(expr, ""),
            (ExprKind::Text(text), ..) => {
                let mut text = text.clone();
                for special in ['"', '\n', '\r'] {
                    text = text.replace(special, &format!("\" + carac({}) + \"", special as u8));
                }
                Code::atom(format!("\"{text}\"").replace(r#" + """#, "").replace(r#""" + "#, ""))
            }
            (ExprKind::Join, _, pieces) => Code::at_level(spelt(out, pieces, true).join(" + "), 5),
            (ExprKind::Unary(UnaryOp::Not), _, [operand]) => {
                Code::at_level(format!("nao {}", out.expression(operand).within(u8::MAX)), 3)
            }
            (ExprKind::Convert, to, [value]) => {
                let code = out.expression(value);
                match (value.scalar(), to) {
                    (F64, _) => Code::atom(format!("int({code})")),
                    (_, F64) => out.infix(Code::atom("1.0"), BinaryOp::Mul, F64, code),
                    (_, I32) => code,
                    _ => Code::at_level(format!("({} mod 256 + 256) mod 256", code.within(6)), 6),
                }
            }
            _ => out.usual_expression(expr),
        }
    }
}

fn type_name(ty: Type) -> String {
    super::Portugol.type_name(if ty.scalar() == Char { I32 } else { ty.scalar() }.into())
}

/// The pieces of a print, or of a string that is joined.
fn spelt(out: &Output<'_>, pieces: &[Expr], is_joined: bool) -> Vec<String> {
    let spell = |(value, format): (&Expr, Format)| {
        let code = match (value.scalar(), &value.kind, &value.operands[..]) {
            (Char, ExprKind::Convert, [code]) => format!("carac({})", out.expression(code)),
            (Char, ..) => format!("carac({})", out.expression(value)),
            (I32 | F64, ..) if is_joined => format!("numpcarac({})", out.expression(value)),
            _ => out.expression(value).to_string(),
        };
        match (format.width, format.decimals) {
            (0, None) => code,
            (width, None) => format!("{code}:{width}"),
            (width, Some(decimals)) => format!("{code}:{width}:{decimals}"),
        }
    };
    pieces.iter().map(Expr::as_piece).map(spell).collect()
}
