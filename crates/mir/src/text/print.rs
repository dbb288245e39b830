use std::fmt::{self, Write};

use polyc_diagnostics::Span;
use rustc_hash::FxHashMap;

use super::{MAGIC, VERSION, is_name_byte};
use crate::{
    Check, CountedLoop, Expr, ExprKind, Format, Fraction, FuncId, Function, Label, Local, Padding,
    Piece, Program, Range, Scalar, Schedule, Stmt, StmtKind, StoreMode, UnaryOp, Value,
};

/// One line of MIR text.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Line {
    /// The text, indented, without a line end.
    pub text: String,
    /// The source that it came from.
    pub span: Option<Span>,
}

/// The text of a verified program, line by line.
pub fn listing(program: &Program) -> Vec<Line> {
    let mut lines = vec![Line { text: format!("{MAGIC} {VERSION}"), span: None }];
    if program.is_optimised {
        lines.push(Line { text: "optimised".to_owned(), span: None });
    }
    crate::with_deep_stack(|| {
        for (id, _) in program.iter() {
            lines.push(Line { text: String::new(), span: None });
            lines.extend(LocalNames::default().listing(program, id));
        }
    });
    lines
}

/// What a function's locals and labels are called in its text. They are numbered as they are
/// declared, so the text does not depend on handles.
#[doc(hidden)]
#[derive(Debug, Default)]
pub struct LocalNames {
    locals: Vec<String>,
    namesakes: FxHashMap<Option<Box<str>>, usize>,
    labels: FxHashMap<Label, usize>,
}

impl LocalNames {
    /// The text of one function. What an earlier call named keeps its name, so two versions of a
    /// function differ only where it has changed. It needs a [deep stack](crate::with_deep_stack).
    pub fn listing(&mut self, program: &Program, id: FuncId) -> Vec<Line> {
        let function = &program[id];
        self.locals.resize(function.locals.len(), String::new());
        let mut lines = Vec::new();
        let printer = Printer { program, function, lines: &mut lines, depth: 0, names: self };
        printer.function(if program.entry == Some(id) { "entry fn" } else { "fn" });
        lines
    }
}

impl fmt::Display for Program {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for line in listing(self) {
            writeln!(f, "{}", line.text)?;
        }
        Ok(())
    }
}

struct Printer<'a> {
    program: &'a Program,
    function: &'a Function,
    lines: &'a mut Vec<Line>,
    depth: usize,
    names: &'a mut LocalNames,
}

impl Printer<'_> {
    fn function(mut self, keyword: &str) {
        let function = self.function;
        let params = join(function.params.iter().map(|&param| self.declare(param)));
        let result = function.result.map(|ty| format!(" -> {ty}")).unwrap_or_default();
        let head = format!("{keyword} @{}({params}){result}", name(&function.name));
        self.nested(head, &function.body, function.span);
    }

    fn line(&mut self, text: String, span: Option<Span>) {
        self.lines.push(Line { text: "    ".repeat(self.depth) + &text, span });
    }

    fn nested(&mut self, head: String, block: &[Stmt], span: Span) {
        self.line(head + " {", Some(span));
        self.block(block);
        self.line("}".to_owned(), None);
    }

    fn block(&mut self, block: &[Stmt]) {
        self.depth += 1;
        for stmt in block {
            self.stmt(stmt);
        }
        self.depth -= 1;
    }

    fn stmt(&mut self, stmt: &Stmt) {
        let text = match &stmt.kind {
            StmtKind::Let(local, value) => {
                format!("let {} = {}", self.declare(*local), self.value(value))
            }
            StmtKind::Assign(local, value)
            | StmtKind::Overwrite(local, value)
            | StmtKind::Replace(local, value) => {
                format!("{} = {}", self.local(*local), self.value(value))
            }
            StmtKind::Discard(call @ Value::Call(..)) => self.value(call),
            StmtKind::Discard(value) => format!("discard {}", self.value(value)),
            StmtKind::Store { array, index, value, mode }
            | StmtKind::OverwriteElement { array, index, value, mode } => {
                let mode = match mode {
                    StoreMode::Checked => "",
                    StoreMode::Grow => "grow ",
                    StoreMode::Proven => "proven ",
                };
                format!(
                    "{mode}{}[{}] = {}",
                    self.local(*array),
                    self.expr(*index),
                    self.expr(*value)
                )
            }
            StmtKind::CopyInto { target, source } => {
                format!("copy_into({}, {})", self.local(*target), self.local(*source))
            }
            StmtKind::RequireLength(array, length) => {
                format!("require_length({}, {})", self.local(*array), self.expr(*length))
            }
            StmtKind::Print(pieces) => format!("print({})", self.pieces(pieces)),
            StmtKind::If(condition, then, otherwise) => {
                self.nested(format!("if {}", self.expr(*condition)), then, stmt.span);
                if !otherwise.is_empty() {
                    self.lines.pop();
                    self.nested("} else".to_owned(), otherwise, stmt.span);
                }
                return;
            }
            StmtKind::While(condition, body) => {
                return self.nested(format!("while {}", self.expr(*condition)), body, stmt.span);
            }
            StmtKind::For(counted) => {
                let head = self.loop_head(counted);
                return self.nested(head, &counted.body, stmt.span);
            }
            StmtKind::Block(None, body) => return self.nested("block".to_owned(), body, stmt.span),
            StmtKind::Block(Some(label), body) => {
                let next = self.names.labels.len();
                let number = *self.names.labels.entry(*label).or_insert(next);
                return self.nested(format!("block ^{number}"), body, stmt.span);
            }
            StmtKind::Break(label) => {
                format!("break ^{}", self.names.labels.get(label).unwrap_or(&0))
            }
            StmtKind::Return(None) => "return".to_owned(),
            StmtKind::Return(Some(value)) => format!("return {}", self.expr(*value)),
            StmtKind::Append(local, pieces) => {
                format!("append({}, {})", self.local(*local), self.pieces(pieces))
            }
            StmtKind::Release(local) => format!("release {}", self.local(*local)),
        };
        self.line(text, Some(stmt.span));
    }

    fn loop_head(&mut self, counted: &CountedLoop) -> String {
        let schedule = if counted.schedule == Schedule::Vector { "vector " } else { "" };
        let counter = if counted.declares_counter {
            format!("let {}", self.declare(counted.counter))
        } else {
            self.local(counted.counter).to_owned()
        };
        let range = match counted.range {
            Range::Until => "until",
            Range::Through => "through",
            Range::Below => "below",
        };
        let [start, end, step] = [counted.start, counted.end, counted.step].map(|e| self.expr(e));
        format!("{schedule}for {counter} = {start} {range} {end} step {step}")
    }

    fn value(&self, value: &Value) -> String {
        let list = |exprs: &[Expr]| join(exprs.iter().map(|&expr| self.expr(expr)));
        match value {
            Value::Expr(expr) => self.expr(*expr),
            Value::Call(callee, arguments) => {
                format!("call @{}({})", name(&self.program[*callee].name), list(arguments))
            }
            Value::Text(pieces) => format!("text({})", self.pieces(pieces)),
            Value::Read(ty, Fraction::Reject) => format!("read {ty}"),
            Value::Read(ty, Fraction::Drop) => format!("read truncated {ty}"),
            Value::Filled(length, element) => format!("filled({})", list(&[*length, *element])),
            Value::List(element, elements) => format!("list {element}({})", list(elements)),
            Value::Copy(source) => format!("copy({})", self.local(*source)),
        }
    }

    fn pieces(&self, pieces: &[Piece]) -> String {
        join(pieces.iter().map(|piece| self.expr(piece.value) + &format_suffix(piece.format)))
    }

    fn expr(&self, expr: Expr) -> String {
        let node = &self.function[expr];
        let ty = node.ty.scalar();
        let text = match node.kind {
            ExprKind::Int(bits) => match ty {
                Scalar::Bool => (bits != 0).to_string(),
                Scalar::Char => quote(char::from(bits as u8).encode_utf8(&mut [0; 4]), '\''),
                Scalar::I32 => bits.to_string(),
                _ => format!("{}_{ty}", ty.wrap(bits.into())),
            },
            ExprKind::Float(value) if value.is_nan() => format!("nan_{ty}"),
            ExprKind::Float(value) if ty == Scalar::F32 => format!("{:?}_{ty}", value as f32),
            ExprKind::Float(value) => format!("{value:?}_{ty}"),
            ExprKind::Str(id) => quote(&self.program[id], '"'),
            ExprKind::Null => "null".to_owned(),
            ExprKind::Local(local) => self.local(local).to_owned(),
            ExprKind::Unary(UnaryOp::Neg, a) => format!("neg({})", self.expr(a)),
            ExprKind::Unary(UnaryOp::Not, a) => format!("not({})", self.expr(a)),
            ExprKind::Binary(op, a, b) => {
                format!("{} {} {}", self.operand(a), op.symbol(), self.operand(b))
            }
            ExprKind::Convert(a) => format!("{ty}({})", self.expr(a)),
            ExprKind::Index(array, index) => format!("{}[{}]", self.local(array), self.expr(index)),
            ExprKind::Retain(text) => format!("retain({})", self.expr(text)),
            ExprKind::Length(array) => format!("length({})", self.local(array)),
            ExprKind::Select(c, a, b) => {
                format!("select({})", join([c, a, b].map(|e| self.expr(e))))
            }
            ExprKind::Overlap(a, b) => {
                format!("overlap({}, {})", self.local(a), self.local(b))
            }
        };
        match node.check {
            Check::Normal => text,
            Check::Overflow => format!("checked({text})"),
            Check::Proven => format!("proven({text})"),
        }
    }

    fn operand(&self, expr: Expr) -> String {
        match &self.function[expr] {
            node if matches!(node.kind, ExprKind::Binary(..)) && node.check == Check::Normal => {
                format!("({})", self.expr(expr))
            }
            _ => self.expr(expr),
        }
    }

    fn local(&self, local: Local) -> &str {
        &self.names.locals[local.index()]
    }

    fn declare(&mut self, local: Local) -> String {
        let variable = &self.function[local];
        if self.local(local).is_empty() {
            let earlier = self.names.namesakes.entry(variable.name.clone()).or_default();
            self.names.locals[local.index()] = match (&variable.name, *earlier) {
                (None, number) => format!("%{number}"),
                (Some(own), 0) => format!("%{}", name(own)),
                (Some(own), number) => format!("%{}.{number}", name(own)),
            };
            *earlier += 1;
        }
        format!("{}: {}", self.local(local), variable.ty)
    }
}

/// The words that follow a piece to give its format, each after a space.
#[doc(hidden)]
pub fn format_suffix(format: Format) -> String {
    let mut text = String::new();
    if format.width > 0 {
        let word = match format.padding {
            Padding::After => "left",
            Padding::Zeros => "zeros",
            _ => "right",
        };
        text += &format!(" {word} {}", format.width);
    }
    if let Some(decimals) = format.decimals {
        text += &format!(" decimals {decimals}");
    }
    if format.null_as_word {
        text += " nullable";
    }
    text
}

fn join(items: impl IntoIterator<Item = String>) -> String {
    items.into_iter().collect::<Vec<_>>().join(", ")
}

fn name(name: &str) -> String {
    let starts_well = name.bytes().next().is_some_and(|first| !first.is_ascii_digit());
    if starts_well && name.bytes().all(is_name_byte) { name.to_owned() } else { quote(name, '"') }
}

fn quote(text: &str, mark: char) -> String {
    let mut quoted = String::from(mark);
    for character in text.chars() {
        match character {
            '\n' => quoted.push_str("\\n"),
            '\t' => quoted.push_str("\\t"),
            _ if character == mark || character == '\\' => quoted.extend(['\\', character]),
            _ if character.is_control() || character.is_whitespace() && character != ' ' => {
                let _ = write!(quoted, "\\u{{{:x}}}", u32::from(character));
            }
            _ => quoted.push(character),
        }
    }
    quoted.push(mark);
    quoted
}
