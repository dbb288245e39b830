//! Array literals, elements and lengths.

use polyc_diagnostics::{Diagnostic, Span};
use polyc_mir::{Local, Scalar, Type};

use super::{Checker, Demand, Evaluate, Typed, Value};
use crate::messages::{text, types as say};
use crate::syntax::{Index, Node};

/// An array length that has been evaluated, and can be used many times.
#[derive(Clone, Copy, Debug)]
pub struct Length {
    count: Count,
    span: Span,
}

#[derive(Clone, Copy, Debug)]
enum Count {
    Constant(Scalar, i128),
    /// A temporary holds it.
    Kept(Local),
}

impl Length {
    pub(super) const fn of_type(ty: Scalar, length: i128, span: Span) -> Self {
        Self { count: Count::Constant(ty, length), span }
    }

    pub(super) const fn constant(length: Node<u64>) -> Self {
        Self { count: Count::Constant(Scalar::U64, length.kind as i128), span: length.span }
    }
}

impl<'a> Checker<'a> {
    /// Checks and lowers `array[index]`.
    pub fn element<E: Evaluate<'a>>(&mut self, element: &Index<'a, E>) -> Option<Value> {
        let array = self.value(element.array, None).and_then(|array| self.require_array(array));
        let index = self.index(element.index.kind);
        let index = self.position_in(array?, index?);
        let expr = self.emitter.mir.index(array?.expr, index.expr, element.index.span);
        Some(self.lowered(expr, element.array.span.to(element.index.span)).into())
    }

    /// The number of elements of `array`, as a value of type `ty` at `span`.
    pub fn length_of<E: Evaluate<'a>>(
        &mut self,
        array: &Node<E>,
        ty: Scalar,
        span: Span,
    ) -> Option<Value> {
        let array = self.value(array, None)?;
        let array = self.require_array(array)?;
        let length = self.emitter.mir.length(array.expr);
        let expr = self.emitter.mir.convert(length, ty);
        Some(self.lowered(expr, span).into())
    }

    /// Checks and lowers `[a, b, c]`. Its elements have the type that `expected` has, or else that
    /// of the first one with a type of its own.
    pub fn array_literal<E: Evaluate<'a>>(
        &mut self,
        elements: &[&Node<E>],
        expected: Option<Type>,
        span: Span,
    ) -> Option<Value> {
        let given = expected.filter(|ty| ty.is_array()).map(Type::scalar);
        if elements.is_empty() && (given.is_none() || self.types.has_fixed_arrays()) {
            // An earlier error may have hidden the type that this empty array was to take.
            if self.recovery.unconstrained != Some(span) {
                self.report(say::empty_array(span, self.types.rules.arrays));
            }
            return None;
        }
        let ty = given.or_else(|| self.element_type(elements));
        if self.types.is_dry_run {
            return Some(self.zero(Type::Array(ty?), span).into());
        }
        let mut lowered = Vec::with_capacity(elements.len());
        let mut has_failed = false;
        for element in elements {
            let value = self.value(element, None);
            // Several elements of the wrong type are most likely one mistake, so it is said once.
            if has_failed {
                continue;
            }
            match self.fit_element(value, ty) {
                Some(value) => lowered.push(value.expr),
                None => has_failed = true,
            }
        }
        if has_failed {
            return None;
        }
        Some(self.array_of(ty?, lowered, span).into())
    }

    /// A value that must be an element of type `ty`.
    fn fit_element(&mut self, value: Option<Value>, ty: Option<Scalar>) -> Option<Typed> {
        let (Some(value), Some(ty)) = (value, ty) else { return None };
        if let Some(Type::Array(_)) = value.ty() {
            return self.reject(say::nested_array(value.span, self.view.lexicon));
        }
        self.fit(value, ty.into(), Demand::Neighbours)
    }

    /// A new array of lowered elements.
    pub fn array_of(&mut self, ty: Scalar, elements: Vec<polyc_mir::Expr>, span: Span) -> Typed {
        let length = elements.len() as i128;
        let expr = self.emitter.mir.array_of(ty, elements, span);
        self.with_length(expr, Some(length), span)
    }

    /// A new array of the characters that the source writes as a string literal.
    pub fn characters(&mut self, text: &[u8], span: Span) -> Typed {
        let expr = self.emitter.mir.characters(text, span);
        self.with_length(expr, Some(text.len() as i128), span)
    }

    /// The error for the literal at `span`, if it has combining accents.
    pub fn separate_accents(&self, span: Span) -> Option<Diagnostic> {
        text::separate_accents(span, self.text(span))
    }

    /// Evaluates the length in an array's declaration.
    pub fn length<E: Evaluate<'a>>(&mut self, length: &Node<E>) -> Option<Length> {
        let value = self.index(length)?;
        let count = match self.constant(value) {
            Some(constant) => Count::Constant(value.ty.scalar(), constant),
            None => Count::Kept(self.emitter.mir.keep(value.expr)),
        };
        Some(Length { count, span: value.span })
    }

    /// Makes a negative length fail here, and not only where an array is made or compared with it.
    pub fn refuse_negative(&mut self, length: Length) {
        let kept = match length.count {
            Count::Kept(local) if self.emitter.mir.function()[local].ty.scalar().is_signed() => {
                local
            }
            Count::Constant(ty, constant @ ..0) => {
                let constant = self.emitter.mir.int(ty, constant);
                self.emitter.mir.keep(constant)
            }
            _ => return,
        };
        self.emitter.mir.refuse_negative_length(kept, length.span);
    }

    /// A new array with `element` in each of its places.
    pub fn filled_array(&mut self, length: Length, element: Typed) -> Typed {
        let (count, constant) = self.load_length(length);
        let expr = self.emitter.mir.array_filled(count, element.expr, length.span);
        self.with_length(expr, constant.filter(|&constant| constant >= 0), length.span)
    }

    /// Checks that `array` has this length: now if both are known, and otherwise when it runs.
    pub fn require_length(&mut self, array: Typed, length: Length) {
        let (count, constant) = self.load_length(length);
        if let Some(wanted) = constant
            && self.check_length(array, wanted, length.span)
        {
            return;
        }
        self.emitter.mir.require_length(array.expr, count, array.span);
    }

    /// Reports an `array` whose length is not the one declared at `declared`. It gives `false` if
    /// the length is not known, so that only a run-time check can tell.
    pub(super) fn check_length(&mut self, array: Typed, wanted: i128, declared: Span) -> bool {
        let known = self.known_length(array);
        if let Some(found) = known.filter(|&found| found != wanted) {
            self.report(say::array_length(array.span, found, wanted, declared));
        }
        known.is_some()
    }

    pub(super) fn known_length(&self, array: Typed) -> Option<i128> {
        if !array.ty.is_array() {
            return None;
        }
        let local = self.emitter.local(array.expr)?;
        self.types.lengths.get(&local).copied()
    }

    pub(super) fn require_array(&mut self, value: Value) -> Option<Typed> {
        let found = self.settle(value, None)?;
        if found.ty.is_array() {
            return Some(found);
        }
        let slot = self.emitter.local(found.expr).map(|local| (local, found.ty));
        let holder =
            self.names.variables().find(|variable| slot.is_some() && variable.slot == slot);
        let declared = holder.map(|variable| variable.name.span);
        self.reject(say::not_an_array(self.quote(found), declared, self.view.lexicon))
    }

    /// An index or a length.
    pub(super) fn index<E: Evaluate<'a>>(&mut self, index: &Node<E>) -> Option<Typed> {
        let found = self.typed(index)?;
        if self.types.rules.indices.iter().any(|&ty| found.ty == ty) {
            return Some(found);
        }
        self.reject(say::index_type(self.quote(found), self.types.rules.indices, self.view.lexicon))
    }

    fn element_type<E: Evaluate<'a>>(&mut self, elements: &[&Node<E>]) -> Option<Scalar> {
        let mut first_literal = None;
        for element in elements {
            let value = self.dry_run(element)?;
            if let Some(ty) = value.ty() {
                return Some(ty.scalar());
            }
            first_literal.get_or_insert(value);
        }
        Some(self.default_type_of(first_literal?))
    }

    /// The length as an expression, and as a constant if it is one.
    fn load_length(&mut self, length: Length) -> (polyc_mir::Expr, Option<i128>) {
        match length.count {
            Count::Constant(ty, constant) => (self.emitter.mir.int(ty, constant), Some(constant)),
            Count::Kept(local) => (self.emitter.mir.load(local), None),
        }
    }

    fn with_length(&mut self, array: polyc_mir::Expr, length: Option<i128>, span: Span) -> Typed {
        if self.types.has_fixed_arrays()
            && let Some(length) = length
            && let Some(local) = self.emitter.local(array)
        {
            self.types.lengths.insert(local, length);
        }
        self.lowered(array, span)
    }
}
