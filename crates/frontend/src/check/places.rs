//! Storing in variables and elements.

use polyc_diagnostics::Span;
use polyc_mir::{Fraction, Local, Type};

use super::{Checker, Demand, Evaluate, Typed, Value};
use crate::StatementKind;
use crate::messages::names as say;
use crate::syntax::{Name, Node, Place};

/// A place that is ready to be stored in: its index, if it has one, has been evaluated.
#[derive(Clone, Copy, Debug)]
pub struct Target<'a> {
    /// The type of what it holds.
    pub ty: Type,
    /// The name in its variable's declaration.
    pub declared: Name<'a>,
    pub(super) local: Local,
    index: Option<Typed>,
    span: Span,
}

impl<'a> Target<'a> {
    /// Why a value stored here must have its type.
    pub fn demand(self) -> Demand<'a> {
        match self.index {
            Some(_) => Demand::ElementOf(self.declared),
            None => Demand::Variable(self.declared),
        }
    }
}

impl<'a> Checker<'a> {
    /// A variable that may be stored in.
    #[inline]
    pub fn variable_target(&mut self, name: Name<'a>) -> Option<Target<'a>> {
        self.names.note_kind(StatementKind::Assignment);
        let variable = self.resolve(name)?;
        if variable.is_read_only {
            return self.reject(say::read_only_counter(
                name,
                variable.name.span,
                self.view.lexicon,
            ));
        }
        let (local, ty) = variable.slot?;
        self.types.note_type(name.span, ty);
        Some(Target { ty, declared: variable.name, local, index: None, span: name.span })
    }

    /// A variable or an element that may be stored in.
    #[inline]
    pub fn target<E: Evaluate<'a>>(&mut self, place: &Place<'a, E>) -> Option<Target<'a>> {
        let Some(brackets) = place.index else { return self.variable_target(place.name) };
        let array = self.variable(place.name).and_then(|array| self.require_array(array));
        let index = Typed { span: brackets.span, ..self.index(brackets.kind)? };
        let array = array?;
        let index = self.position_in(array, index);
        let whole = self.variable_target(place.name)?;
        let span = array.span.to(brackets.span);
        self.types.note_type(span, array.ty.scalar().into());
        Some(Target { ty: array.ty.scalar().into(), index: Some(index), span, ..whole })
    }

    /// Checks and lowers `place = value`.
    pub fn assign<E: Evaluate<'a>>(&mut self, place: &Place<'a, E>, value: &Node<E>) {
        self.names.note_kind(StatementKind::Assignment);
        let target = self.target(place);
        let value = self.value_for(target, value);
        if let (Some(target), Some(value)) = (target, value) {
            self.store(target, value);
        }
    }

    /// Checks and lowers an expression that must have `target`'s type.
    #[inline]
    pub fn value_for<E: Evaluate<'a>>(
        &mut self,
        target: Option<Target<'a>>,
        value: &Node<E>,
    ) -> Option<Typed> {
        self.demand(value, target.map(|t| t.ty), target.map_or(Demand::Neighbours, Target::demand))
    }

    /// Stores a value of the target's type.
    #[inline]
    pub fn store(&mut self, target: Target<'a>, value: Typed) {
        self.note_store(target);
        let is_fixed = self.types.has_fixed_arrays();
        match target.index {
            None if target.ty.is_array() && is_fixed => {
                let array = self.emitter.mir.load(target.local);
                if let Some(&length) = self.types.lengths.get(&target.local) {
                    self.check_length(value, length, target.declared.span);
                }
                self.emitter.mir.copy_into(array, value.expr, target.span);
            }
            None => self.emitter.mir.assign(target.local, value.expr),
            Some(index) => {
                let array = self.emitter.mir.load(target.local);
                if is_fixed {
                    self.emitter.mir.store(array, index.expr, value.expr, index.span);
                } else {
                    self.emitter.mir.store_growing(array, index.expr, value.expr, index.span);
                }
            }
        }
    }

    #[inline]
    pub(super) fn note_store(&mut self, target: Target<'a>) {
        self.names.note(|log| log.stores.push(target.span.start));
    }

    /// Stores a scalar, and gives it as the value of the assignment.
    pub fn store_and_give(&mut self, target: Target<'a>, value: Typed) -> Value {
        let (holder, stored) = match target.index {
            None => (target.local, value),
            Some(_) => {
                let kept = self.emitter.mir.keep(value.expr);
                (kept, Typed { expr: self.emitter.mir.load(kept), ..value })
            }
        };
        self.store(target, stored);
        let span = target.span.to(value.span);
        Typed { expr: self.emitter.mir.load(holder), ty: target.ty, span }.into()
    }

    /// A target that must not be a whole array.
    pub fn require_scalar_target(&mut self, target: Target<'a>) -> Option<Target<'a>> {
        if target.ty.is_array() {
            let expr = self.emitter.mir.load(target.local);
            self.require_scalar(Typed { expr, ty: target.ty, span: target.span })?;
        }
        Some(target)
    }

    /// Reads a value from standard input into `target`.
    pub fn read(&mut self, target: Option<Target<'a>>, fraction: Fraction) {
        self.names.note_kind(StatementKind::Read);
        if let Some(target) = target.and_then(|target| self.require_scalar_target(target)) {
            let expr = self.emitter.mir.read(target.ty.scalar(), fraction, target.span);
            self.store(target, Typed { expr, ty: target.ty, span: target.span });
        }
    }

    /// Reports that the expression at `span` cannot be assigned to.
    pub fn reject_target<T>(&mut self, span: Span) -> Option<T> {
        self.reject(say::not_assignable(span, self.text(span), self.view.lexicon))
    }
}
