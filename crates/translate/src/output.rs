//! The text that a writer makes. The formatter lays it out, so only comments need line ends.

use std::fmt::{Display, Write};
use std::path::Path;

use polyc_diagnostics::{Source, Span};
use polyc_frontend::format::{edited, format};
use polyc_mir::{BinaryOp, Format, Local, Scalar, UnaryOp};
use rustc_hash::FxHashSet;

use crate::ir::{Origin, Program};
use crate::tree::{Arm, Expr, ExprKind, Form, Note, Stmt, StmtKind, Variable};
use crate::{Code, Feature, Link, Sign, Writer, export};

/// A program that is being written.
pub struct Output<'a> {
    writer: &'a dyn Writer,
    program: &'a Program,
    comment_sign: Option<&'static str>,
    name_mark: Option<char>,
    names: FxHashSet<&'a str>,
    text: String,
    /// The source of the statement being written.
    origin: Origin,
    links: Vec<Link>,
    /// The source, and the head with the tail, of a [list](Self::list_item) that ends the text.
    list: Option<(Span, String)>,
    /// Whether the last line has no code for a comment to stand beside.
    ends_with_note: bool,
    /// Where the text stood when the latest block started.
    block_start: usize,
    just_declared: Option<Local>,
}

/// The program's text as `polyc fmt` lays it out, and where each part of it comes from.
pub(crate) fn write(program: Program, writer: &dyn Writer, name: &str) -> (Source, Vec<Link>) {
    let (text, mut links) = spell(&program, writer, name);
    // The formatter needs as much memory again, and can have the program's.
    drop(program);
    let draft = Source::new(name, text);
    let edits = format(&draft, writer).unwrap_or_default();
    // Links are in order, and no edit falls on the first or the last character of one.
    let (mut pending, mut shift) = (edits.iter().peekable(), 0_i64);
    let mut moved = |offset: u32| {
        while let Some(edit) = pending.next_if(|edit| edit.span.end <= offset) {
            shift += edit.text.len() as i64 - edit.span.range().len() as i64;
        }
        (i64::from(offset) + shift) as u32
    };
    for Link { translated, .. } in &mut links {
        *translated = Span::new(moved(translated.start), moved(translated.end - 1) + 1);
    }
    (Source::new(name, edited(&draft, &edits)), links)
}

/// The program's text with no layout.
fn spell(program: &Program, writer: &dyn Writer, name: &str) -> (String, Vec<Link>) {
    let vocabulary = writer.vocabulary();
    let mut out = Output {
        writer,
        program,
        comment_sign: vocabulary.comment,
        name_mark: vocabulary.name_mark,
        names: program.variables.iter().map(|variable| variable.name.as_str()).collect(),
        text: String::new(),
        origin: None,
        links: Vec::new(),
        list: None,
        ends_with_note: true,
        block_start: usize::MAX,
        just_declared: None,
    };
    let name = Path::new(name).file_stem().unwrap_or_default().to_string_lossy();
    if let Some(line) = writer.first_line(&name) {
        out.line(line);
    }
    for &id in &program.order {
        let function = program.export(id);
        out.note(&Note::Blank);
        out.statements(&export::notes(&program[id].comments.before));
        if !function.is_script {
            out.origin = program[id].origin;
        }
        writer.function(&mut out, &function);
        out.ends_with_note |= function.is_script;
        out.statements(&export::notes(&program[id].comments.after));
    }
    out.statements(&export::notes(&program.closing.after));
    (out.text, out.links)
}

impl<'a> Output<'a> {
    /// Writes a statement, or the part of one that comes before or after a block.
    pub fn line(&mut self, line: impl Display) {
        let start = self.text.len() as u32;
        _ = writeln!(self.text, "{line}");
        let translated = Span::new(start, self.text.len() as u32 - 1);
        if let Some(original) = self.origin
            && start < translated.end
        {
            self.links.push(Link { original, translated });
        }
        (self.list, self.ends_with_note) = (None, false);
    }

    /// Writes a statement such as `read(a);`. It becomes `read(a, b);` with the next one, if the
    /// source had them as one.
    pub fn list_item(&mut self, head: &str, item: impl Display, tail: &str) {
        let list = self.origin.map(|span| (span, [head, tail].concat()));
        if list.is_some() && list == self.list {
            self.continue_line(tail, format_args!(", {item}{tail}"));
        } else {
            self.line(format_args!("{head}{item}{tail}"));
        }
        self.list = list;
    }

    /// Puts `more` in place of the `tail` that the last line ends with.
    pub fn continue_line(&mut self, tail: &str, more: impl Display) {
        let old_end = self.text.len() - 1;
        self.text.truncate(old_end - tail.len());
        _ = writeln!(self.text, "{more}");
        if let Some(link) =
            self.links.last_mut().filter(|link| link.translated.end as usize == old_end)
        {
            link.translated.end = self.text.len() as u32 - 1;
        }
    }

    /// The variable that the statement before this one declares, if it gives it no value.
    pub const fn just_declared(&self) -> Option<Local> {
        self.just_declared
    }

    /// Writes a header and its block, in braces.
    pub fn compound(&mut self, header: impl Display, body: &[Stmt]) {
        self.braced(header, |out| out.statements(body));
    }

    /// Writes a header and, in braces, whatever `inside` writes.
    pub fn braced(&mut self, header: impl Display, inside: impl FnOnce(&mut Self)) {
        self.open(format!("{header} {{").trim_start());
        inside(self);
        self.close("}");
    }

    /// Writes a header, its block, and the line that closes it.
    pub fn block(&mut self, header: impl Display, body: &[Stmt], closer: &str) {
        self.open(header);
        self.statements(body);
        self.close(closer);
    }

    /// Writes the declarations that `body` starts with, if it has any, under a heading. It returns
    /// the rest. See [`Feature::VariableSections`].
    pub fn section<'b>(&mut self, heading: &str, body: &'b [Stmt]) -> &'b [Stmt] {
        let is_declaration = |stmt: &Stmt| matches!(stmt.kind, StmtKind::Declare(..));
        let Some(last) = body.iter().rposition(is_declaration) else { return body };
        let next = body.get(last + 1).map(|stmt| &stmt.kind);
        let has_aside = matches!(next, Some(StmtKind::Note(Note::Aside(_))));
        let (declarations, rest) = body.split_at(last + 1 + usize::from(has_aside));
        self.open(heading);
        self.statements(declarations);
        rest
    }

    fn open(&mut self, header: impl Display) {
        self.line(header);
        self.block_start = self.text.len();
    }

    fn close(&mut self, closer: &str) {
        self.text.extend([closer, "\n"]);
        (self.list, self.ends_with_note) = (None, false);
    }

    /// Writes an `if` whose blocks end with the words `[otherwise, closer]`, given the header for a
    /// condition. Each `else if` stands inside the `else` before it.
    pub fn nested_ifs(
        &mut self,
        arms: &[Arm],
        otherwise: &[Stmt],
        header: impl Fn(Code) -> String,
        [word_else, closer]: [&str; 2],
    ) {
        for (place, arm) in arms.iter().enumerate() {
            self.set_source(arm.span);
            self.open(header(self.expression(&arm.test)));
            self.statements(&arm.body);
            if place + 1 < arms.len() || !otherwise.is_empty() {
                self.origin = None;
                self.open(word_else);
            }
        }
        self.statements(otherwise);
        for _ in arms {
            self.close(closer);
        }
    }

    /// Writes an `if` with its `else if`s and its `else`, given the header for a condition.
    pub fn if_chain(&mut self, arms: &[Arm], otherwise: &[Stmt], header: impl Fn(Code) -> String) {
        for (place, arm) in arms.iter().enumerate() {
            let header = header(self.expression(&arm.test));
            self.set_source(arm.span);
            self.compound(if place == 0 { header } else { format!("else {header}") }, &arm.body);
        }
        if !otherwise.is_empty() {
            self.origin = None;
            self.compound("else", otherwise);
        }
    }

    /// Says where the source has what is written next. An empty span says nowhere.
    pub const fn set_source(&mut self, span: Span) {
        self.origin = if span.start < span.end { Some(span) } else { None };
    }

    /// Writes statements, with no braces.
    pub fn statements(&mut self, statements: &[Stmt]) {
        let (outer, writer) = (self.origin, self.writer);
        let mut declared = None;
        for stmt in statements {
            self.set_source(stmt.span);
            self.just_declared = declared.take();
            if let StmtKind::Declare(variable, value) = &stmt.kind
                && self.initialiser(stmt, value.as_ref()).is_empty()
            {
                declared = Some(*variable);
            }
            match &stmt.kind {
                StmtKind::Note(note) => self.note(note),
                _ => writer.statement(self, stmt),
            }
        }
        self.origin = outer;
    }

    fn note(&mut self, note: &Note) {
        match (note, self.comment_sign) {
            (Note::Blank, _)
                if self.text.len() != self.block_start && !self.text.ends_with("{\n") =>
            {
                self.text.push('\n')
            }
            (Note::Comment(text) | Note::Aside(text), Some(sign)) => {
                if matches!(note, Note::Aside(_)) && !self.ends_with_note {
                    self.text.replace_range(self.text.len() - 1.., " ");
                }
                self.line(format_args!("{sign}{text}"));
            }
            _ => {}
        }
        (self.list, self.ends_with_note) = (None, true);
    }

    /// Writes an assignment, an expression, a `return` or a block as C does.
    pub fn usual_statement(&mut self, stmt: &Stmt) {
        match &stmt.kind {
            StmtKind::Assign(place, value) => {
                self.line(format!("{} = {};", self.expression(place), self.expression(value)));
            }
            StmtKind::Evaluate(value) => self.line(format!("{};", self.expression(value))),
            StmtKind::Return(None) => self.line("return;"),
            StmtKind::Return(Some(value)) => {
                self.line(format!("return {};", self.expression(value)))
            }
            StmtKind::Block(body) => self.compound("", body),
            // Text that does not compile makes the translation fail, which silence would not.
            _ => self.line("?"),
        }
    }

    /// An expression, as the writer spells it.
    pub fn expression(&self, expr: &Expr) -> Code {
        self.writer.expression(self, expr)
    }

    /// The opposite of a truth value, for a loop that says when it ends.
    pub fn negated(&self, test: &Expr) -> Code {
        match (&test.kind, &test.operands[..]) {
            (ExprKind::Unary(UnaryOp::Not), [operand]) => self.expression(operand),
            // NaN is neither less than a number, nor greater, nor equal.
            (&ExprKind::Binary(operator), [left, right])
                if operator.is_comparison()
                    && !left.scalar().is_float()
                    && self.writer.infix(operator.negated(), left.scalar()).is_some() =>
            {
                let (first, second) = (self.expression(left), self.expression(right));
                self.infix(first, operator.negated(), left.scalar(), second)
            }
            _ => self.prefix(UnaryOp::Not, Scalar::Bool, self.expression(test)),
        }
    }

    /// Expressions, with commas between them.
    pub fn list<'e>(&self, exprs: impl IntoIterator<Item = &'e Expr>) -> String {
        let spelt = exprs.into_iter().map(|expr| self.expression(expr).to_string());
        spelt.collect::<Vec<_>>().join(", ")
    }

    /// A literal, variable, operation, element or call as C spells it, with the writer's operators.
    pub fn usual_expression(&self, expr: &Expr) -> Code {
        match (&expr.kind, &expr.operands[..]) {
            (&ExprKind::Int(truth), _) if expr.ty == Scalar::Bool => {
                Code::atom((truth != 0).to_string())
            }
            (&ExprKind::Int(code), _) if expr.ty == Scalar::Char => {
                Code::character((code as u8).into())
            }
            (ExprKind::Int(_) | ExprKind::Float(_), _) => self.number(expr, ""),
            (ExprKind::Text(text), _) => Code::string(text),
            (&ExprKind::Variable(variable), _) => Code::atom(self.name(variable)),
            (&ExprKind::Unary(operator), [operand]) => {
                self.prefix(operator, expr.scalar(), self.expression(operand))
            }
            (&ExprKind::Binary(operator), [left, right]) => {
                self.infix(self.expression(left), operator, left.scalar(), self.expression(right))
            }
            (ExprKind::Index, [array, index]) => {
                Code::atom(format!("{}[{}]", self.expression(array), self.expression(index)))
            }
            (&ExprKind::Call(callee), arguments) => {
                Code::atom(format!("{}({})", self.program[callee].name, self.list(arguments)))
            }
            (ExprKind::List | ExprKind::Characters, elements) => {
                Code::atom(format!("[{}]", self.list(elements)))
            }
            _ => Code::atom("?"),
        }
    }

    /// An operand of type `ty`, with the writer's operator before it.
    pub fn prefix(&self, operator: UnaryOp, ty: Scalar, operand: Code) -> Code {
        operand.prefixed(self.writer.prefix(operator, ty).unwrap_or(Sign::new("?", 0)))
    }

    /// Two operands of type `ty`, with the writer's operator between them.
    pub fn infix(&self, left: Code, operator: BinaryOp, ty: Scalar, right: Code) -> Code {
        left.infix(self.writer.infix(operator, ty).unwrap_or(Sign::new("?", 0)), right)
    }

    /// A numeric literal, with a suffix. A float has a point and no exponent.
    pub fn number(&self, literal: &Expr, suffix: &str) -> Code {
        let digits = match literal.kind {
            // A power of two is better known by all its digits.
            ExprKind::Float(value) if value.fract() == 0.0 && value.abs() < 1e15 => {
                value.to_string()
            }
            ExprKind::Float(value) if literal.ty == Scalar::F32 => (value as f32).to_string(),
            ExprKind::Float(value) => value.to_string(),
            _ => literal.as_int().unwrap_or_default().to_string(),
        };
        let point = if literal.scalar().is_float() && !digits.contains('.') { ".0" } else { "" };
        let size = Code::atom(format!("{}{point}{suffix}", digits.trim_start_matches('-')));
        if digits.starts_with('-') {
            self.prefix(UnaryOp::Neg, literal.scalar(), size)
        } else {
            size
        }
    }

    /// A format string and its arguments, given the directive and the argument for a value.
    pub fn formatted(
        &self,
        pieces: &[Expr],
        directive: impl Fn(&Expr, Format) -> (String, Code),
    ) -> String {
        let (mut format, mut arguments) = (String::new(), String::new());
        for piece in pieces {
            if let Some(text) = piece.as_text() {
                format += &text.replace('%', "%%");
                continue;
            }
            let (value, style) = piece.as_piece();
            let (directive, argument) = directive(value, style);
            format += &directive;
            _ = write!(arguments, ", {argument}");
        }
        format!("{}{arguments}", Code::string(&format))
    }

    /// What follows the name in a declaration: ` = value`, unless the default will do and the
    /// source gave none.
    pub fn initialiser(&self, stmt: &Stmt, value: Option<&Expr>) -> String {
        let value = value.filter(|value| stmt.form != Form::Defaulted || !self.is_default(value));
        value.map(|value| format!(" = {}", self.expression(value))).unwrap_or_default()
    }

    /// Whether this is what a variable of its type holds if its declaration gives no value.
    pub fn is_default(&self, value: &Expr) -> bool {
        match &value.kind {
            ExprKind::Text(text) => text.is_empty() && !self.writer.has(Feature::Null),
            ExprKind::List => value.operands.is_empty(),
            kind => matches!(kind, ExprKind::Null) || value.is_zero(),
        }
    }

    /// A variable's name, with the language's mark.
    pub fn name(&self, variable: Local) -> String {
        self.name_mark.into_iter().chain(self.program[variable].name.chars()).collect()
    }

    /// What is known of a variable.
    pub fn variable(&self, variable: Local) -> &'a Variable {
        &self.program[variable]
    }

    /// Whether a variable's name is this text, mark and all.
    pub fn is_name(&self, text: &str) -> bool {
        let name = self.name_mark.map_or(Some(text), |mark| text.strip_prefix(mark));
        name.is_some_and(|name| self.names.contains(name))
    }

    /// The language's word for a variable's type.
    pub fn type_name(&self, variable: Local) -> String {
        self.writer.type_name(self.program[variable].ty)
    }
}
