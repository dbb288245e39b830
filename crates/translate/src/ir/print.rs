//! The IR as text, for tests and for the verifier's errors. A variable's name ends in its number.

use std::fmt;

use polyc_mir::Padding;

use super::*;

impl fmt::Display for Program {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for function in self.written() {
            let word = if function.is_script { "script" } else { "fn" };
            let params = listed(&function.params, |&param| self.show_binding(param));
            let result = function.result.map(|ty| format!(" -> {ty}")).unwrap_or_default();
            let body = self.show_block(&function.body);
            let text = format!("{word} {}({params}){result} {body}", function.name);
            f.write_str(&with_comments(text, &function.comments))?;
        }
        Ok(())
    }
}

impl Program {
    fn show_block(&self, block: &[Stmt]) -> String {
        let mut text = String::from("{\n");
        for stmt in block {
            for line in with_comments(self.show_stmt(stmt), &stmt.comments).lines() {
                text += &format!("    {line}\n");
            }
        }
        text + "}"
    }

    pub(crate) fn show_stmt(&self, stmt: &Stmt) -> String {
        let expr = |expr: &Expr| self.show_expr(expr);
        let block = |block: &Block| self.show_block(block);
        let name = |variable| self.show_name(variable);
        match &stmt.kind {
            StmtKind::Nothing => "nothing".into(),
            StmtKind::Declare(variable, value) => {
                let value = value.as_ref().map(|value| format!(" = {}", expr(value)));
                format!("let {}{}", self.show_binding(*variable), value.unwrap_or_default())
            }
            StmtKind::Assign(to, value) => format!("{} = {}", self.show_place(to), expr(value)),
            StmtKind::CopyInto(to, from) => format!("copy_into({}, {})", name(*to), expr(from)),
            StmtKind::Evaluate(value) => expr(value),
            StmtKind::Read(place) => format!("read {}", self.show_place(place)),
            StmtKind::SkipWord => "skip_word".into(),
            StmtKind::Print(pieces) => format!("print({})", self.show_pieces(pieces)),
            StmtKind::If(arms, otherwise) => {
                let arms =
                    arms.iter().map(|arm| format!("if {} {}", expr(&arm.test), block(&arm.body)));
                let otherwise = (!otherwise.is_empty()).then(|| block(otherwise));
                arms.chain(otherwise).collect::<Vec<_>>().join(" else ")
            }
            StmtKind::While(test, body) => format!("while {} {}", expr(test), block(body)),
            StmtKind::DoWhile(body, test) => format!("do {} while {}", block(body), expr(test)),
            StmtKind::For(c_for) => {
                let [first, step] = [&c_for.first, &c_for.step]
                    .map(|part| listed(part, |stmt| self.show_stmt(stmt)));
                format!("for ({first}; {}; {step}) {}", expr(&c_for.test), block(&c_for.body))
            }
            StmtKind::Counted(counted) => {
                let word = if counted.declares_counter { "for let" } else { "for" };
                let (counter, body) = (name(counted.counter), block(&counted.body));
                let [start, end, step] = [&counted.start, &counted.end, &counted.step].map(expr);
                let range = format!("{:?}", counted.range).to_lowercase();
                format!("{word} {counter} = {start} {range} {end} step {step} {body}")
            }
            StmtKind::Block(body) => format!("block {}", block(body)),
            StmtKind::Labelled(own, body) => format!("block ^{} {}", name(own.flag), block(body)),
            StmtKind::Break(label) => format!("break ^{}", self.show_name(label.flag)),
            StmtKind::Return(None) => "return".into(),
            StmtKind::Return(Some(value)) => format!("return {}", expr(value)),
        }
    }

    pub(super) fn show_expr(&self, expr: &Expr) -> String {
        let show = |operand: &Expr| match operand.kind {
            ExprKind::Binary(..) => format!("({})", self.show_expr(operand)),
            _ => self.show_expr(operand),
        };
        let operands = || listed(expr.operands(), |each| self.show_expr(each));
        let applied = |name: &str| format!("{name}({})", operands());
        match &expr.kind {
            ExprKind::Int(value) => match expr.scalar() {
                Scalar::Bool => (*value != 0).to_string(),
                Scalar::Char => format!("{:?}", char::from(*value as u8)),
                Scalar::I32 => value.to_string(),
                ty => format!("{value}_{ty}"),
            },
            ExprKind::Float(value) => format!("{value:?}_{}", expr.ty),
            ExprKind::Text(text) => format!("{text:?}"),
            ExprKind::Null => "null".into(),
            ExprKind::Variable(variable) => self.show_name(*variable),
            ExprKind::Unary(UnaryOp::Not, _) => applied("not"),
            ExprKind::Unary(..) => applied("neg"),
            ExprKind::Binary(operator, left, right) => {
                format!("{} {} {}", show(left), operator.symbol(), show(right))
            }
            ExprKind::Convert(_) => applied(expr.scalar().name()),
            ExprKind::Index { array, index } => format!("{}[{}]", show(array), show(index)),
            ExprKind::Length(_) => applied("length"),
            ExprKind::Call(callee, _) => applied(&self[*callee].name),
            ExprKind::Join(pieces) => format!("text({})", self.show_pieces(pieces)),
            ExprKind::List(_) => applied("list"),
            ExprKind::Characters(text) => format!("characters({text:?})"),
            ExprKind::Filled { .. } => applied("filled"),
            ExprKind::Overlap(..) => applied("overlap"),
            ExprKind::Select { .. } => applied("select"),
            ExprKind::After(body, end) => format!("after {} {}", self.show_block(body), show(end)),
        }
    }

    fn show_pieces(&self, pieces: &[Piece]) -> String {
        listed(pieces, |piece| match piece {
            Piece::Text(text) => format!("{text:?}"),
            Piece::Value(value, format) => self.show_expr(value) + &show_format(*format),
        })
    }

    fn show_place(&self, place: &Place) -> String {
        let name = self.show_name(place.variable());
        let Place::Element { index, grows, .. } = place else { return name };
        format!("{}{name}[{}]", if *grows { "grow " } else { "" }, self.show_expr(index))
    }

    fn show_binding(&self, variable: Local) -> String {
        format!("{}: {}", self.show_name(variable), self[variable].ty)
    }

    pub(super) fn show_name(&self, variable: Local) -> String {
        format!("{}.{}", self[variable].name, variable.index())
    }
}

fn show_format(format: Format) -> String {
    let mut text = match (format.width, format.padding) {
        (0, _) => String::new(),
        (width, Padding::After) => format!(" left {width}"),
        (width, Padding::Zeros) => format!(" zeros {width}"),
        (width, _) => format!(" right {width}"),
    };
    if let Some(decimals) = format.decimals {
        text += &format!(" decimals {decimals}");
    }
    text + if format.null_as_word { " nullable" } else { "" }
}

fn with_comments(text: String, comments: &Comments) -> String {
    let line = |(note, _): &(Note, _)| match note {
        Note::Comment(text) => format!(";{text}\n"),
        Note::Aside(text) => format!(";^{text}\n"),
        Note::Blank => String::new(),
    };
    let lines = comments.before.iter().map(line).chain([text + "\n"]);
    lines.chain(comments.after.iter().map(line)).collect()
}

fn listed<T>(items: impl IntoIterator<Item = T>, show: impl Fn(T) -> String) -> String {
    items.into_iter().map(show).collect::<Vec<_>>().join(", ")
}
