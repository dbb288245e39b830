//! From the MIR to the IR: statements and expressions as the source had them.
//!
//! Lowering has marked each construct that the MIR has no form for, and the place of each comment.

mod expressions;
mod temporaries;

use polyc_diagnostics::{Locale, Source, Span};
use polyc_frontend::{Language, TokenClass, Vocabulary};
use polyc_mir::construct::{Construct, Guard};
use polyc_mir::{self as mir, Desugaring, StoreMode, Value};
use rustc_hash::{FxHashMap, FxHashSet};
use temporaries::Temporaries;

use crate::ir::*;

/// The IR of a valid source, whose MIR is `lowered`.
pub(crate) fn program(
    source: &Source,
    language: &dyn Language,
    lowered: &mir::Program,
    locale: Locale,
) -> Program {
    let Vocabulary { comment: comment_sign, name_mark, .. } = language.vocabulary();
    let mut text = SourceText { source, comment_sign, name_mark, placed: FxHashSet::default() };
    let mut program = Program::new(lowered.entry.unwrap_or(FuncId::new(0)), locale);
    program.has_numeric_conditions = lowered.has_numeric_conditions;
    for function in &lowered.functions {
        let function = Raiser::new(&mut program, lowered, function, Some(&mut text)).function();
        program.define(function);
    }
    program.order.sort_by_key(|&id| lowered[id].is_script);
    for token in language.tokens(source) {
        if token.class == TokenClass::Comment && !text.placed.contains(&token.span) {
            program.closing.after.push((Note::Comment(text.comment(token.span)), token.span));
        }
    }
    program
}

/// The only function of `lowered`, as one that has no place in the source.
pub(crate) fn helper(program: &mut Program, lowered: &mir::Program) -> Function {
    Raiser::new(program, lowered, &lowered.functions[0], None).function()
}

struct SourceText<'a> {
    source: &'a Source,
    comment_sign: Option<&'static str>,
    name_mark: Option<char>,
    /// The comments that a statement or a function has.
    placed: FxHashSet<Span>,
}

impl SourceText<'_> {
    /// A comment without the sign that starts it.
    fn comment(&mut self, span: Span) -> String {
        self.placed.insert(span);
        let text = self.source.slice(span).trim_end();
        self.comment_sign.and_then(|sign| text.strip_prefix(sign)).unwrap_or(text).to_owned()
    }
}

/// Raises one function.
struct Raiser<'a, 's> {
    program: &'a mut Program,
    lowered: &'a mir::Program,
    function: &'a mir::Function,
    /// A helper has none.
    text: Option<&'a mut SourceText<'s>>,
    variables: FxHashMap<Local, Local>,
    labels: FxHashMap<mir::Label, Label>,
    temporaries: Temporaries,
    /// That of the statement being raised.
    origin: Origin,
}

impl<'a, 's> Raiser<'a, 's> {
    fn new(
        program: &'a mut Program,
        lowered: &'a mir::Program,
        function: &'a mir::Function,
        text: Option<&'a mut SourceText<'s>>,
    ) -> Self {
        let temporaries = Temporaries::new(function);
        let (variables, labels) = Default::default();
        Self { program, lowered, function, text, variables, labels, temporaries, origin: None }
    }

    fn function(mut self) -> Function {
        let mir::Function { name, span, params, result, body, is_script, .. } = self.function;
        let mut comments = Comments::default();
        for holder in body {
            let markers = holder.blocks().flatten();
            if holder.is(Desugaring::AboveFunction) {
                comments.before.extend(markers.filter_map(|marker| self.note(marker)));
            } else if holder.is(Desugaring::AfterFunction) {
                comments.after.extend(markers.filter_map(|marker| self.note(marker)));
            }
        }
        Function {
            name: name.to_string(),
            params: params.iter().map(|&param| self.variable(param)).collect(),
            result: *result,
            body: self.block(body),
            is_script: *is_script,
            origin: self.text.as_ref().map(|_| *span),
            comments,
        }
    }

    fn variable(&mut self, local: Local) -> Local {
        *self.variables.entry(local).or_insert_with(|| {
            let mir::Variable { ref name, ty, is_inferred, .. } = self.function[local];
            let (Some(name), Some(text)) = (name, &self.text) else {
                return match name {
                    Some(name) => self.program.invent_as(name.to_string(), ty),
                    None => self.program.invent(text!("value", "valor"), ty),
                };
            };
            let name = text.name_mark.and_then(|mark| name.strip_prefix(mark)).unwrap_or(name);
            self.program.add(Variable { name: name.into(), ty, is_inferred, is_invented: false })
        })
    }

    fn label(&mut self, label: mir::Label) -> Label {
        *self.labels.entry(label).or_insert_with(|| self.program.new_label())
    }

    /// Where the source has a statement, or the header of a loop or a branch.
    fn origin_of(&self, stmt: &mir::Stmt) -> Origin {
        let span = stmt.id.map_or(stmt.span, |id| self.lowered[id].header);
        (self.text.is_some() && !stmt.is(Desugaring::ImplicitReturn)).then_some(span)
    }

    /// The comment or the blank line that a statement marks.
    fn note(&mut self, marker: &mir::Stmt) -> Option<(Note, Span)> {
        let note = match marker.desugaring? {
            Desugaring::CommentAbove => Note::Comment(self.text.as_mut()?.comment(marker.span)),
            Desugaring::CommentBeside => Note::Aside(self.text.as_mut()?.comment(marker.span)),
            Desugaring::BlankLine => Note::Blank,
            _ => return None,
        };
        Some((note, marker.span))
    }

    fn block(&mut self, block: &[mir::Stmt]) -> Block {
        self.block_then(block, |_| ()).0
    }

    /// Raises a block, and then whatever `last` raises in its scope.
    fn block_then<T>(
        &mut self,
        block: &[mir::Stmt],
        last: impl FnOnce(&mut Self) -> T,
    ) -> (Block, T) {
        let outer = std::mem::take(&mut self.temporaries.waiting);
        let mut out = Block::with_capacity(block.len());
        for stmt in block {
            let Some(note) = self.note(stmt) else {
                self.stmt(stmt, &mut out);
                continue;
            };
            self.declare_temporaries(&mut out);
            match out.last_mut() {
                Some(last) if matches!(note.0, Note::Aside(_)) && last.origin.is_some() => {
                    last.comments.after.push(note);
                }
                _ => {
                    let mut holder = StmtKind::Nothing.at(None);
                    holder.comments.before.push(note);
                    out.push(holder);
                }
            }
        }
        let result = last(self);
        self.declare_temporaries(&mut out);
        self.temporaries.waiting = outer;
        Comments::close_gaps(&mut out);
        (out, result)
    }

    fn guard(&mut self, guard: Guard<'_>) -> Expr {
        let (setup, value) = self.guard_apart(guard);
        value.after(setup)
    }

    fn guard_apart(&mut self, guard: Guard<'_>) -> (Block, Expr) {
        self.block_then(guard.setup, |raiser| {
            raiser.start(guard.user);
            raiser.expr(guard.value)
        })
    }

    fn start(&mut self, stmt: &mir::Stmt) {
        self.origin = self.origin_of(stmt);
        self.temporaries.offer_to(self.function, stmt);
    }

    fn stmt(&mut self, stmt: &mir::Stmt, out: &mut Block) {
        use Desugaring::{AboveFunction, AfterFunction, LengthCheck};
        if matches!(stmt.desugaring, Some(LengthCheck | AboveFunction | AfterFunction)) {
            return;
        }
        let raised = match self.lowered.construct(self.function, stmt) {
            Some(construct) => self.construct(construct, stmt, out),
            None => self.simple(stmt, out),
        };
        if let Some(raised) = raised {
            self.declare_temporaries(out);
            out.push(raised);
        }
    }

    /// Gives no statement for a construct that has become a part of an expression.
    fn construct(
        &mut self,
        construct: Construct<'_>,
        stmt: &mir::Stmt,
        out: &mut Block,
    ) -> Option<Stmt> {
        // A loop evaluates its test many times, so no temporary from before it can move there.
        if !matches!(construct, Construct::If { .. } | Construct::ShortCircuit { .. }) {
            self.declare_temporaries(out);
        }
        Some(match construct {
            Construct::ShortCircuit { result, operator, right } => {
                return self.short_circuit(result, operator, right, out);
            }
            Construct::If { arms, otherwise } => {
                let first = arms.first()?.0;
                let mut raised = Vec::with_capacity(arms.len());
                for (guard, body) in arms {
                    // The statements of a nested chain's first test stand before the chain.
                    let test = if std::ptr::eq(guard.user, stmt) {
                        self.start(stmt);
                        self.expr(guard.value)
                    } else {
                        self.guard(guard)
                    };
                    self.declare_temporaries(out);
                    let origin = self.origin_of(guard.user);
                    raised.push(Arm { test, body: self.block(body), origin });
                }
                let subject = first.user.id.and_then(|id| self.lowered[id].subject);
                let style = subject.map_or(Style::Plain, |own| Style::Switch(self.variable(own)));
                let chain = StmtKind::If(raised, self.block(otherwise));
                chain.at(self.origin_of(first.user)).in_style(style)
            }
            Construct::While { test, body } => {
                StmtKind::While(self.guard(test), self.block(body)).at(self.origin_of(test.user))
            }
            Construct::DoWhile { body, test } => {
                StmtKind::DoWhile(self.block(body), self.guard(test)).at(self.origin_of(test.user))
            }
            Construct::For { first, test, step, body } => {
                let origin = self.origin_of(test.user);
                let (first, test) = (self.block(first), self.guard(test));
                let c_for = CFor { first, test, body: self.block(body), step: self.block(step) };
                StmtKind::For(Box::new(c_for)).at(origin)
            }
        })
    }

    /// Gives no statement for a temporary that waits for its use.
    fn simple(&mut self, stmt: &mir::Stmt, out: &mut Block) -> Option<Stmt> {
        self.start(stmt);
        let origin = self.origin;
        let kind = match &stmt.kind {
            &mir::StmtKind::Let(local, ref value) => {
                return self.declaration(local, value, stmt, out);
            }
            &mir::StmtKind::Assign(local, Value::Read(..)) => {
                StmtKind::Read(Place::Variable(self.variable(local)))
            }
            &mir::StmtKind::Assign(local, ref value) => {
                let value = self.value(value, stmt);
                StmtKind::Assign(Place::Variable(self.variable(local)), value)
            }
            mir::StmtKind::Discard(Value::Read(Scalar::Str, _)) => StmtKind::SkipWord,
            mir::StmtKind::Discard(value) => StmtKind::Evaluate(self.value(value, stmt)),
            &mir::StmtKind::Store { array, index, value, mode } => {
                let (array, index) = (self.variable(array), self.expr(index).into());
                let place = Place::Element { array, index, grows: mode == StoreMode::Grow };
                match self.expr(value) {
                    value if expressions::is_read(&value) => StmtKind::Read(place),
                    value => StmtKind::Assign(place, value),
                }
            }
            &mir::StmtKind::CopyInto { target, source } => {
                StmtKind::CopyInto(self.variable(target), self.load(source))
            }
            mir::StmtKind::Print(pieces) => StmtKind::Print(self.pieces(pieces)),
            // It can only fail, and nothing is promised of a run that does.
            &mir::StmtKind::RequireLength(array, length) => {
                let operands = [self.load(array), self.expr(length)];
                self.declare_temporaries(out);
                out.extend(operands.map(|operand| StmtKind::Evaluate(operand).at(origin)));
                return None;
            }
            mir::StmtKind::For(counted) => StmtKind::Counted(Box::new(self.counted(counted))),
            mir::StmtKind::Block(Some(label), body) => {
                StmtKind::Labelled(self.label(*label), self.block(body))
            }
            // Its opening brace is all that is linked.
            mir::StmtKind::Block(None, body) => {
                let brace = origin.map(|span| Span::new(span.start, span.start + 1));
                return Some(StmtKind::Block(self.block(body)).at(brace));
            }
            &mir::StmtKind::Break(label) => StmtKind::Break(self.label(label)),
            &mir::StmtKind::Return(value) => StmtKind::Return(value.map(|value| self.expr(value))),
            _ => return None,
        };
        Some(kind.at(origin).in_style(style_of(stmt)))
    }

    fn counted(&mut self, counted: &mir::CountedLoop) -> Counted {
        let [start, end, step] =
            [counted.start, counted.end, counted.step].map(|bound| self.expr(bound));
        let counter = self.variable(counted.counter);
        if self.function[counted.counter].name.is_none() {
            self.program[counter].name = self.program.word(&text!("round", "vez"));
        }
        let mir::CountedLoop { declares_counter, range, .. } = *counted;
        let body = self.block(&counted.body);
        Counted { counter, declares_counter, start, end, step, range, body, never_overflows: false }
    }
}

const fn style_of(stmt: &mir::Stmt) -> Style {
    match stmt.desugaring {
        Some(Desugaring::DefaultValue) => Style::Defaulted,
        Some(Desugaring::Line) => Style::Line,
        Some(Desugaring::JoinedLine) => Style::JoinedLine,
        _ => Style::Plain,
    }
}
