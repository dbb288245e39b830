//! From the MIR back to statements and expressions as the source had them.

mod expressions;
mod remarks;

use polyc_diagnostics::{Source, Span};
use polyc_frontend::Language;
use polyc_mir::{
    self as mir, FuncId, Local, Scalar, Shape, Shapes, StmtId, StoreMode, Test, Value, Written,
};
use remarks::Remarks;
use rustc_hash::FxHashMap;

use crate::analysis::Interval;
use crate::report::{Refusal, Refused, Report};
use crate::tree::{
    self, Arm, Block, Counted, Expr, Form, Function, Label, Program, Stmt, StmtKind, Variable,
};

/// The tree of a valid source, whose MIR is `lowered`.
pub(crate) fn program(
    source: &Source,
    language: &dyn Language,
    lowered: &mir::Program,
    report: &mut Report<'_>,
) -> Result<Program, Refused> {
    let (mut program, mut remarks) = (Program::default(), Remarks::new(source, language));
    program.has_truth_type = remarks.has_truth_type();
    // A script takes the comments that no function has.
    let mut ids: Vec<FuncId> = lowered.iter().map(|(id, _)| id).collect();
    ids.sort_by_key(|&id| remarks.is_script(&lowered[id]));
    program.functions.resize_with(ids.len(), Function::default);
    for &id in &ids {
        let mut raiser = Raiser::new(&mut program, lowered, id, &mut remarks).ok_or(Refused)?;
        let function = raiser.function();
        raiser.too_deep.into_iter().for_each(|span| report.refuse(Refusal::TooLarge, span));
        program[id] = Function { is_entry: lowered.entry == Some(id), ..function };
    }
    (program.order, program.closing) = (ids, remarks.take(Span::new(0, u32::MAX)));
    report.check().map(|()| program)
}

/// Adds the function that some MIR text defines. It calls no other.
pub(crate) fn helper(program: &mut Program, text: &str) -> FuncId {
    let lowered = mir::parse(&format!("polyc-mir 1\n{text}")).expect("a helper is valid MIR");
    let mut remarks = Remarks::default();
    let mut function = Raiser::new(program, &lowered, FuncId::new(0), &mut remarks)
        .expect("it is not optimised")
        .function();
    function.params.iter().for_each(|&param| program[param].is_invented = true);
    tree::each_mention(&function.body, &mut |variable| program[variable].is_invented = true);
    function.span = Span::default();
    tree::edit_stmts(&mut function.body, &mut |stmt| {
        stmt.span = Span::default();
        if let StmtKind::If(arms, _) = &mut stmt.kind {
            arms.iter_mut().for_each(|arm| arm.span = Span::default());
        }
    });
    tree::edit_exprs(&mut function.body, &mut |expr| expr.span = Span::default());
    tree::rewrite(&mut function.body, &mut |mut stmt, out| {
        stmt.join_else_if();
        out.push(stmt);
    });
    program.functions.push(function);
    FuncId::new(program.functions.len() - 1)
}

/// Raises one function.
struct Raiser<'a, 'r> {
    program: &'r mut Program,
    remarks: &'r mut Remarks,
    lowered: &'a mir::Program,
    function: &'a mir::Function,
    shapes: Shapes<'a>,
    variables: FxHashMap<Local, Local>,
    labels: FxHashMap<mir::Label, Label>,
    /// The statement being raised.
    span: Span,
    depth: usize,
    too_deep: Option<Span>,
}

impl<'a, 'r> Raiser<'a, 'r> {
    fn new(
        program: &'r mut Program,
        lowered: &'a mir::Program,
        id: FuncId,
        remarks: &'r mut Remarks,
    ) -> Option<Self> {
        let (function, shapes) = (&lowered[id], lowered.shapes(id)?);
        let (variables, labels, span, depth, too_deep) = Default::default();
        Some(Self {
            program,
            remarks,
            lowered,
            function,
            shapes,
            variables,
            labels,
            span,
            depth,
            too_deep,
        })
    }

    fn function(&mut self) -> Function {
        let mir::Function { name, span, params, result, .. } = self.function;
        let is_script = self.remarks.is_script(self.function);
        let heading = self.remarks.above_function(*span);
        let params = params.iter().map(|&param| self.variable(param)).collect();
        let extent =
            if is_script { Span::new(0, u32::MAX) } else { self.remarks.block_after(span.end) };
        let shapes = std::mem::take(&mut self.shapes.body);
        let mut body = self.block(&shapes, extent);
        // The shapes leave out a return that the source does not have.
        let default = result.filter(|_| body.iter().all(Stmt::can_complete)).map(Expr::zero);
        body.extend(default.map(|value| StmtKind::Return(Some(value)).at(Span::default())));
        Function {
            name: name.to_string(),
            params,
            result: *result,
            body,
            is_entry: false,
            is_script,
            heading,
            span: *span,
        }
    }

    fn variable(&mut self, local: Local) -> Local {
        *self.variables.entry(local).or_insert_with(|| {
            let mir::Variable { name, ty, .. } = &self.function[local];
            let Some(name) = name else { return self.program.invent("value", *ty) };
            let is_inferred = self.remarks.is_inferred(self.span, name);
            let name = self.remarks.unmarked(name).to_owned();
            self.program.add(Variable { name, ty: *ty, is_inferred, is_invented: false })
        })
    }

    fn label(&mut self, label: mir::Label) -> Label {
        let new = || Label { flag: self.program.invent("done", Scalar::Bool), set_to: None };
        *self.labels.entry(label).or_insert_with(new)
    }

    /// The statements of a block that the source has at `extent`, with its comments.
    fn block(&mut self, shapes: &[Shape<'a>], extent: Span) -> Block {
        let (mut block, mut last) = (Block::new(), None);
        for shape in shapes {
            let span = self.start_of(shape);
            let whole = self.remarks.statement_around(span);
            if last.replace(whole) != Some(whole) {
                block.extend(self.remarks.before(extent, whole));
            }
            self.span = span;
            self.shape(shape, &mut block);
        }
        block.extend(self.remarks.take(extent));
        block
    }

    /// Statements that are only a part of one in the source.
    fn parts(&mut self, shapes: &[Shape<'a>]) -> Block {
        let mut block = Block::new();
        shapes.iter().for_each(|shape| self.shape(shape, &mut block));
        block
    }

    fn header(&self, id: Option<StmtId>) -> Option<Span> {
        id.map(|id| self.lowered[id].header)
    }

    /// Where the source has a statement, or the header of a loop or a branch.
    fn start_of(&self, shape: &Shape<'a>) -> Span {
        let test = match shape {
            Shape::Simple(stmt) | Shape::Block(stmt, _) => {
                return self.header(stmt.id).unwrap_or(stmt.span);
            }
            Shape::Counted(id, counted, _) => {
                return self.header(*id).unwrap_or(self.function[counted.end].span);
            }
            Shape::If(arms, _) => &arms[0].0,
            Shape::While(test, _) | Shape::DoWhile(_, test) | Shape::For(_, test, ..) => test,
            _ => return self.span,
        };
        self.header(test.id).unwrap_or(self.function[test.value].span)
    }

    fn shape(&mut self, shape: &Shape<'a>, out: &mut Block) {
        let span = self.start_of(shape);
        self.span = span;
        let (whole, after_header) =
            (self.remarks.statement_around(span), self.remarks.block_after(span.end));
        let kind = match shape {
            Shape::Simple(stmt) => return self.simple(stmt, out),
            Shape::Block(mir::Stmt { kind: mir::StmtKind::Block(Some(label), _), .. }, body) => {
                StmtKind::Labelled(self.label(*label), self.block(body, whole))
            }
            Shape::Block(_, body) => {
                out.push(
                    StmtKind::Block(self.block(body, whole))
                        .at(Span::new(span.start, span.start + 1)),
                );
                return;
            }
            Shape::If(arms, otherwise) => return out.push(self.chain(arms, otherwise, whole)),
            Shape::While(test, body) => {
                StmtKind::While(self.test(test), self.block(body, after_header))
            }
            Shape::DoWhile(body, test) => {
                let mut body = self.block(body, self.remarks.block_after(whole.start));
                let test = self.test(test);
                // The MIR has the test in the body's scope, with any temporaries of its own.
                let declares = |stmt: &Stmt| matches!(stmt.kind, StmtKind::Declare(variable, _) if test.mentions(variable));
                let setup = body.split_off(body.iter().position(declares).unwrap_or(body.len()));
                StmtKind::DoWhile(body, Expr::after(setup, test))
            }
            Shape::For(first, test, step, body) => StmtKind::For(
                self.parts(first),
                self.test(test),
                self.parts(step),
                self.block(body, after_header),
            ),
            Shape::Counted(_, counted, body) => {
                let [start, end, step] =
                    [counted.start, counted.end, counted.step].map(|bound| self.expr(bound));
                let (counter, last) =
                    (self.variable(counted.counter), Interval::of(start.scalar()));
                if self.program[counter].is_invented {
                    self.program[counter].name = "round".into();
                }
                let mir::CountedLoop { declares_counter, range, .. } = **counted;
                let body = self.block(body, after_header);
                StmtKind::Counted(Box::new(Counted {
                    counter,
                    declares_counter,
                    start,
                    end,
                    step,
                    range,
                    body,
                    last,
                    never_overflows: false,
                }))
            }
            _ => return,
        };
        out.push(kind.at(span));
    }

    fn chain(
        &mut self,
        arms: &[(Test<'a>, Vec<Shape<'a>>)],
        otherwise: &[Shape<'a>],
        whole: Span,
    ) -> Stmt {
        let (first, mut end) = (self.span, 0);
        let subject = arms[0].0.id.and_then(|id| self.lowered[id].subject);
        let mut arm = |(test, body): &(Test<'a>, Vec<Shape<'a>>)| {
            let span = self.header(test.id).unwrap_or(first);
            let extent = self.remarks.block_after(span.end);
            (self.span, end) = (span, extent.end);
            Arm { test: self.test(test), body: self.block(body, extent), span }
        };
        let arms = arms.iter().map(&mut arm).collect();
        let extent = Some(self.remarks.block_after(end)).filter(|block| block.end <= whole.end);
        let chain = StmtKind::If(arms, self.block(otherwise, extent.unwrap_or_default())).at(first);
        chain.in_form(subject.map_or(Form::Plain, |subject| Form::Switch(self.variable(subject))))
    }

    fn test(&mut self, test: &Test<'a>) -> Expr {
        let setup = self.parts(&test.setup);
        Expr::after(setup, self.expr(test.value))
    }

    fn simple(&mut self, stmt: &'a mir::Stmt, out: &mut Block) {
        let (span, value) = (self.span, self.shapes.value(stmt));
        let (mut form, is_read) =
            (Form::Plain, matches!(value, Some(Written::Value(Value::Read(..)))));
        let kind = match (&stmt.kind, value) {
            (&mir::StmtKind::Let(local, _), _) if is_read => {
                out.push(StmtKind::Declare(self.variable(local), None).at(span));
                StmtKind::Read(self.load(local))
            }
            (&mir::StmtKind::Let(local, _), Some(value)) => {
                if self.function[local]
                    .name
                    .as_ref()
                    .is_some_and(|name| self.remarks.is_defaulted(span, name))
                {
                    form = Form::Defaulted;
                }
                let value = self.written(value, self.function[local].ty);
                StmtKind::Declare(self.variable(local), Some(value))
            }
            // MIR text may assign to a temporary that it never reads.
            (&mir::StmtKind::Assign(local, _), Some(value))
                if self.shapes.operand(local).is_some() =>
            {
                out.push(StmtKind::Evaluate(self.load(local)).at(span));
                StmtKind::Evaluate(self.written(value, self.function[local].ty))
            }
            (&mir::StmtKind::Assign(local, _), _) if is_read => StmtKind::Read(self.load(local)),
            (&mir::StmtKind::Assign(local, _), Some(value)) => {
                let ty = self.function[local].ty;
                form = if ty.is_array() { Form::Resizing } else { Form::Plain };
                StmtKind::Assign(self.load(local), self.written(value, ty))
            }
            (mir::StmtKind::Discard(Value::Read(Scalar::Str, _)), _) => StmtKind::SkipWord,
            (mir::StmtKind::Discard(discarded), Some(value)) => {
                let ty =
                    self.lowered.type_of(self.function, discarded).unwrap_or(Scalar::Bool.into());
                StmtKind::Evaluate(self.written(value, ty))
            }
            (&mir::StmtKind::Store { array, index, value, mode }, _) => {
                form = if mode == StoreMode::Grow { Form::Resizing } else { Form::Plain };
                let place = self.load(array).element(self.expr(index));
                let operand =
                    self.function[value].as_local().and_then(|local| self.shapes.operand(local));
                match operand {
                    Some(Written::Value(Value::Read(..))) => StmtKind::Read(place),
                    _ => StmtKind::Assign(place, self.expr(value)),
                }
            }
            (&mir::StmtKind::CopyInto { target, source }, _) => {
                StmtKind::Assign(self.load(target), self.load(source))
            }
            (mir::StmtKind::Print(pieces), _) => {
                form = if self.remarks.has_one_operand(span) { Form::Joined } else { Form::Plain };
                StmtKind::Print(self.pieces(pieces))
            }
            (&mir::StmtKind::Break(label), _) => StmtKind::Break(self.label(label)),
            (&mir::StmtKind::Return(value), _) => {
                StmtKind::Return(value.map(|value| self.expr(value)))
            }
            // It can only fail, and nothing is promised of a run that does.
            (&mir::StmtKind::RequireLength(array, length), _) => {
                out.push(StmtKind::Evaluate(self.load(array)).at(span));
                StmtKind::Evaluate(self.expr(length))
            }
            _ => return,
        };
        out.push(kind.at(span).in_form(form));
    }
}
