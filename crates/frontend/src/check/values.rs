//! Values, and the demands that are made of their types.

use polyc_diagnostics::Span;
use polyc_mir::{Expr, Scalar, Type};

use super::state::Untyped;
use super::{Checker, Evaluate};
use crate::ConversionKind;
use crate::messages::conversions::Quoted;
use crate::messages::types as say;
use crate::syntax::{Literal, Name, Node};

/// A lowered expression and its type.
#[derive(Clone, Copy, Debug)]
pub struct Typed {
    /// Its MIR, to be used once.
    pub expr: Expr,
    /// Its type.
    pub ty: Type,
    /// Its source.
    pub span: Span,
}

/// What an expression gives. It may be a literal whose type is up to its context.
#[derive(Clone, Copy, Debug)]
pub struct Value {
    pub(super) form: Form,
    /// Its source.
    pub span: Span,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Form {
    Typed(Expr, Type),
    Untyped(Untyped),
    /// The null character or the null string.
    Null,
}

impl Value {
    /// `null`: a character where one is needed, and otherwise a string.
    pub const fn null(span: Span) -> Self {
        Self { form: Form::Null, span }
    }

    /// Its type, unless that is up to its context.
    pub const fn ty(self) -> Option<Type> {
        match self.form {
            Form::Typed(_, ty) => Some(ty),
            Form::Untyped(_) | Form::Null => None,
        }
    }

    /// The same value, as what the source at `span` gives.
    #[must_use]
    pub const fn at(self, span: Span) -> Self {
        Self { span, ..self }
    }
}

impl From<Typed> for Value {
    fn from(Typed { expr, ty, span }: Typed) -> Self {
        Self { form: Form::Typed(expr, ty), span }
    }
}

/// Why a value must have a certain type.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Demand<'a> {
    /// It is stored in, or compared with, the variable declared with this name.
    Variable(Name<'a>),
    /// It is an element of the array declared with this name.
    ElementOf(Name<'a>),
    /// It is the argument for this parameter.
    Parameter(Name<'a>),
    /// It is the result of this function.
    Result(Name<'a>),
    /// It is a part of an array literal or of a loop's header.
    Neighbours,
}

impl<'a> Checker<'a> {
    /// Checks and lowers an expression. Its type may still be up to its context.
    #[inline]
    pub fn value<E: Evaluate<'a>>(
        &mut self,
        expr: &Node<E>,
        expected: Option<Type>,
    ) -> Option<Value> {
        let evaluate =
            |checker: &mut Self| crate::with_stack(|| E::evaluate(expr, checker, expected));
        // Handing the value straight on saves a copy of it.
        if self.types.log.is_none() {
            return evaluate(self);
        }
        let value = evaluate(self);
        self.types.note(expr.span, value, E::source_type);
        value
    }

    /// Checks and lowers an expression that has no context to take a type from.
    pub fn typed<E: Evaluate<'a>>(&mut self, expr: &Node<E>) -> Option<Typed> {
        let value = self.value(expr, None)?;
        self.settle(value, None)
    }

    /// Checks and lowers what a statement prints. A string literal is text here, in any language.
    pub fn printed<E: Evaluate<'a>>(&mut self, expr: &Node<E>) -> Option<Typed> {
        let Some(Literal::String(text)) = expr.kind.as_literal() else {
            self.recovery.printed_at = Some(expr.span.start);
            return self.typed(expr);
        };
        self.types.note_type(expr.span, E::source_type(Scalar::Str.into()));
        self.advise_on_text(text, expr.span);
        Some(self.string(text, expr.span))
    }

    /// Checks and lowers an expression that must be of type `ty`, if that is known.
    pub fn demand<E: Evaluate<'a>>(
        &mut self,
        expr: &Node<E>,
        ty: Option<Type>,
        why: Demand<'a>,
    ) -> Option<Typed> {
        if ty.is_none() {
            self.recovery.unconstrained = Some(expr.span);
        }
        let value = self.value(expr, ty)?;
        self.fit(value, ty?, why)
    }

    /// A value that must be of type `ty`.
    #[inline]
    pub fn fit(&mut self, value: Value, ty: Type, why: Demand<'a>) -> Option<Typed> {
        let wanted = if ty.is_array() { None } else { Some(ty.scalar()) };
        let found = self.settle(value, wanted)?;
        if found.ty == ty {
            return Some(found);
        }
        if let Some(widened) = self.widened(found, ty) {
            return Some(widened);
        }
        self.reject(say::mismatch(self.quote(found), ty, why, self.view.lexicon))
    }

    /// An integer as a float of type `to`, in a language that does that by itself.
    #[cold]
    pub(super) fn widened(&mut self, value: Typed, to: Type) -> Option<Typed> {
        let (Type::Scalar(from), Type::Scalar(to)) = (value.ty, to) else { return None };
        let widens = from.is_integer() && from != Scalar::Char && to.is_float();
        (widens && self.view.lexicon.roles.widens)
            .then(|| self.convert(value, to, ConversionKind::Implicit))
    }

    /// Gives a value its type: `wanted` if it is a literal that can take that, and else its own.
    #[inline(always)]
    pub fn settle(&mut self, value: Value, wanted: Option<Scalar>) -> Option<Typed> {
        let span = value.span;
        match value.form {
            Form::Typed(expr, ty) => Some(Typed { expr, ty, span }),
            Form::Untyped(untyped) => self.settle_untyped(untyped, wanted, span),
            Form::Null => {
                let ty = wanted.filter(|&ty| ty == Scalar::Char).unwrap_or(Scalar::Str);
                self.types.note_settled(span, ty);
                Some(self.zero(ty.into(), span))
            }
        }
    }

    /// Zero, `false`, character 0, the null string, or an empty array.
    pub fn zero(&mut self, ty: Type, span: Span) -> Typed {
        Typed { expr: self.emitter.mir.zero(ty), ty, span }
    }

    /// A MIR expression as what the source at `span` gives.
    #[inline]
    pub fn lowered(&self, expr: Expr, span: Span) -> Typed {
        Typed { expr, ty: self.emitter.mir.type_of(expr), span }
    }

    /// Converts a number, a character or a truth value to a numeric type.
    pub fn convert(&mut self, value: Typed, to: Scalar, kind: ConversionKind) -> Typed {
        self.note_conversion(value.span, kind, value.ty, to);
        Typed { expr: self.emitter.mir.convert(value.expr, to), ty: to.into(), span: value.span }
    }

    /// A value that must not be an array.
    pub fn require_scalar(&mut self, value: Typed) -> Option<Typed> {
        if value.ty.is_array() {
            return self.reject(say::whole_array(self.quote(value), self.view.lexicon));
        }
        Some(value)
    }

    /// A value that must be a `bool`, for a condition or for the logical operator at `operator`.
    pub fn require_bool(&mut self, value: Value, operator: Option<Span>) -> Option<Typed> {
        let found = self.settle(value, None)?;
        if found.ty == Scalar::Bool {
            return Some(found);
        }
        let quoted = self.quote(found);
        self.reject(match operator {
            Some(span) => say::logical_operand(span, self.text(span), quoted, self.view.lexicon),
            None => say::condition(quoted, self.view.equals_in(found.span), self.view.lexicon),
        })
    }

    /// The value of an integer made only of literals, unless computing it fails or overflows.
    pub fn constant(&self, value: Typed) -> Option<i128> {
        self.emitter.constant(value.expr)
    }

    pub(super) fn quote(&self, value: Typed) -> Quoted<'a> {
        let division = self.emitter.division(value.expr);
        Quoted { text: self.text(value.span), ty: value.ty, span: value.span, division }
    }

    /// Lowers an expression only to learn what it gives. Nothing is reported and no MIR is kept.
    pub(super) fn dry_run<E: Evaluate<'a>>(&mut self, expr: &Node<E>) -> Option<Value> {
        if let Some(&known) = self.types.dry_runs.get(&expr.span) {
            return known;
        }
        let was_dry_run = std::mem::replace(&mut self.types.is_dry_run, true);
        self.emitter.mir.open_block();
        let value = self.value(expr, None);
        self.emitter.mir.close_block();
        self.types.is_dry_run = was_dry_run;
        if value.is_none_or(|value| value.ty().is_some()) {
            self.types.dry_runs.insert(expr.span, value);
        }
        value
    }
}
