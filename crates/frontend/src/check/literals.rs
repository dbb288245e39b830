//! Literals, and arithmetic on literals that waits for its context to give it a type.

use polyc_diagnostics::Span;
use polyc_mir::Scalar;

use super::values::Form;
use super::{Checker, Evaluate, Typed, Value};
use crate::messages::types as say;
use crate::syntax::{Infix, Literal, Node, Number, Prefix};

/// One step of untyped arithmetic, which is kept in postfix order.
#[derive(Clone, Copy, Debug)]
pub(super) enum Step<'a> {
    Number(Number<'a>),
    Prefix(Prefix),
    Infix(Infix),
}

/// A run of the checker's steps that makes one value.
#[derive(Clone, Copy, Debug)]
pub(super) struct Untyped {
    start: u32,
    end: u32,
    is_float: bool,
}

impl Untyped {
    /// Whether it has operations, which can fail and so must run in their turn.
    fn has_operations(self) -> bool {
        self.end - self.start > 1
    }

    /// Both as one run, if they are of one family and nothing lies between them.
    pub(super) fn joined(self, next: Self) -> Option<Self> {
        (self.is_float == next.is_float && self.end == next.start)
            .then_some(Self { end: next.end, ..self })
    }
}

impl<'a> Checker<'a> {
    /// A literal. A number gets the type `integer` or `float`; given none, it waits for its context.
    #[inline]
    pub fn literal(
        &mut self,
        literal: Literal<'a>,
        span: Span,
        integer: Option<Scalar>,
        float: Option<Scalar>,
    ) -> Option<Value> {
        let expr = match literal {
            Literal::Integer(number) | Literal::Float(number) => {
                let is_float = matches!(literal, Literal::Float(_));
                let Some(ty) = (if is_float { float } else { integer }) else {
                    let start = self.untyped.len() as u32;
                    let nothing_yet = Untyped { start, end: start, is_float };
                    return Some(self.extend(
                        nothing_yet,
                        Node { kind: Step::Number(number), span },
                        span,
                    ));
                };
                return self.number(number, ty, span).map(Value::from);
            }
            Literal::Char(_) if self.is_damaged(span) => return None,
            Literal::Char(character) => self.builder.int(Scalar::Char, u32::from(character).into()),
            Literal::String(text) => self.builder.string(text),
            Literal::Bool(truth) => self.builder.bool(truth),
        };
        Some(self.lowered(expr, span).into())
    }

    /// A number as a value of type `ty`, which it must fit.
    #[inline]
    pub fn number(&mut self, number: Number<'a>, ty: Scalar, span: Span) -> Option<Typed> {
        let expr = if ty.is_float() {
            let size = match ty {
                Scalar::F32 => number.digits().parse::<f32>().map(f64::from),
                _ => number.digits().parse::<f64>(),
            };
            let Some(size) = size.ok().filter(|size| size.is_finite()) else {
                return self.reject_number(number, ty, span);
            };
            self.builder.float(ty, if number.is_negative { -size } else { size })
        } else {
            let value = self.integer_in_range(number, ty, span)?;
            self.builder.int(ty, value)
        };
        Some(Typed { expr, ty: ty.into(), span })
    }

    /// The value of an integer, which must fit `ty`.
    #[inline]
    pub fn integer_in_range(&mut self, number: Number<'a>, ty: Scalar, span: Span) -> Option<i128> {
        let value = number.integer();
        let may_have_sign = !number.is_negative || (self.typing.prefix)(Prefix::Negate, ty);
        if may_have_sign && ty.range().contains(&value) {
            return Some(value);
        }
        self.reject_number(number, ty, span)
    }

    #[cold]
    fn reject_number<T>(&mut self, number: Number<'a>, ty: Scalar, span: Span) -> Option<T> {
        self.reject(say::out_of_range(span, self.text(span), number, ty, self.dialect))
    }

    /// A constant string.
    pub fn string(&mut self, text: &str, span: Span) -> Typed {
        Typed { expr: self.builder.string(text), ty: Scalar::Str.into(), span }
    }

    /// Lowers two expressions that are to have one type, so that either can give it to the other.
    pub fn pair<E: Evaluate<'a>>(
        &mut self,
        first: &Node<E>,
        second: &Node<E>,
    ) -> Option<(Typed, Typed)> {
        let mut first = self.value(first, None);
        let second = self.value_after(&mut first, second);
        self.settle_together(first?, second?)
    }

    /// Lowers the operand that follows `first`.
    ///
    /// Untyped arithmetic can fail, so it must be in the MIR before anything that `second` does.
    /// But its type comes from `second`, which is therefore rehearsed.
    #[inline]
    pub(super) fn value_after<E: Evaluate<'a>>(
        &mut self,
        first: &mut Option<Value>,
        second: &Node<E>,
    ) -> Option<Value> {
        if let Some(value @ Value { form: Form::Untyped(untyped), .. }) = *first
            && untyped.has_operations()
        {
            match self.rehearse(second) {
                rehearsed if self.is_rehearsing => return rehearsed,
                Some(Value { form: Form::Typed(_, ty), .. }) => {
                    *first = self.settle(value, Some(ty.scalar())).map(Value::from);
                }
                // It has made no MIR, so the rehearsal was as good as the real thing.
                Some(literal) => return Some(literal),
                None => {}
            }
        }
        self.value(second, None)
    }

    /// Gives two values their types, each taking the other's if it can.
    #[inline]
    pub(super) fn settle_together(&mut self, left: Value, right: Value) -> Option<(Typed, Typed)> {
        let shared = match (left.form, right.form) {
            (Form::Typed(_, ty), _) | (_, Form::Typed(_, ty)) => Some(ty.scalar()),
            (Form::Untyped(a), Form::Untyped(b)) => a.joined(b).map(|both| self.default_type(both)),
            _ => None,
        };
        let (left, right) = (self.settle(left, shared), self.settle(right, shared));
        Some((left?, right?))
    }

    /// Adds a step to the run that was made last.
    #[inline]
    pub(super) fn extend(&mut self, run: Untyped, step: Node<Step<'a>>, span: Span) -> Value {
        self.untyped.truncate(run.end as usize);
        self.untyped.push(step);
        Value { form: Form::Untyped(Untyped { end: run.end + 1, ..run }), span }
    }

    #[inline]
    pub(super) fn settle_untyped(
        &mut self,
        run: Untyped,
        wanted: Option<Scalar>,
        span: Span,
    ) -> Option<Typed> {
        let suits = |ty: &Scalar| match ty {
            Scalar::Char => false,
            _ if run.is_float => ty.is_float(),
            _ => ty.is_integer(),
        };
        let ty = wanted.filter(suits).unwrap_or_else(|| self.default_type(run));
        let mut operands: Vec<Typed> = Vec::new();
        let mut last = None;
        for index in run.start..run.end {
            let Node { kind, span } = self.untyped[index as usize];
            last = Some(match kind {
                Step::Number(number) => {
                    operands.extend(last);
                    self.number(number, ty, span)?
                }
                Step::Prefix(kind) => self.typed_prefix(Node { kind, span }, last?)?,
                Step::Infix(kind) => {
                    self.typed_infix(Node { kind, span }, operands.pop()?, last?)?
                }
            });
        }
        last.map(|value| Typed { span, ..value })
    }

    /// The type that a value has where its context gives it none.
    pub(super) fn default_type_of(&self, value: Value) -> Scalar {
        match value.form {
            Form::Typed(_, ty) => ty.scalar(),
            Form::Untyped(run) => self.default_type(run),
            Form::Null => Scalar::Str,
        }
    }

    /// The first of the language's default types that holds all of the run's numbers.
    fn default_type(&self, run: Untyped) -> Scalar {
        if run.is_float {
            return Scalar::F64;
        }
        let steps = &self.untyped[run.start as usize..run.end as usize];
        let holds_all = |ty: &&Scalar| {
            steps.iter().all(|step| match step.kind {
                Step::Number(number) => ty.range().contains(&number.integer()),
                _ => true,
            })
        };
        let types = self.typing.default_integers;
        // If none does, the widest signed one gives the clearest error.
        let widest = || types.iter().rfind(|ty| ty.is_signed());
        types.iter().find(holds_all).or_else(widest).copied().unwrap_or(Scalar::I32)
    }
}
