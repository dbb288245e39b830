//! Variables: where they are declared and where they are visible.

use polyc_diagnostics::Span;
use polyc_mir::{Desugaring, Type};

use super::state::Variable;
use super::{Checker, Typed, Value};
use crate::messages::names as say;
use crate::syntax::Name;
use crate::{StatementKind, SymbolKind};

impl<'a> Checker<'a> {
    /// Runs `inside` in a scope of its own.
    pub fn scoped<T>(&mut self, inside: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.names.open_scope();
        let result = inside(self);
        self.names.close_scope(outer);
        result
    }

    /// Declares a variable with its first value. If that was wrong, `ty` is still its type.
    pub fn declare(&mut self, name: Name<'a>, ty: Option<Type>, initial: Option<Typed>) {
        self.names.note_kind(StatementKind::Declaration);
        if ty.is_none()
            && let Some(log) = &mut self.names.log
        {
            log.inferred.insert(name.span);
        }
        let mut slot = None;
        if let Some(value) = initial.or_else(|| Some(self.zero(ty?, name.span))) {
            let local = self.emitter.mir.declare(name.text, value.expr);
            if initial.is_none() {
                self.emitter.mir.mark_last(Desugaring::DefaultValue);
            } else if ty.is_none() {
                self.emitter.mir.mark_inferred(local);
            }
            if let Some(length) = self.known_length(value) {
                self.types.lengths.insert(local, length);
            }
            slot = Some((local, value.ty));
        }
        let is_certain = !self.is_unparsed(name.span)
            || ty.is_some_and(|ty| self.view.reaches_equals(name.span, ty));
        if !is_certain {
            slot = None;
        }
        let initialiser = Span::new(name.span.end, self.names.statement.end);
        let variable = Variable { name, slot, is_read_only: false, initialiser };
        // The variable is not visible in its own initialiser, which has just been checked.
        let checked = self.types.log.as_ref().map_or(0, |log| log.end);
        self.bind(variable, SymbolKind::Variable, name.span.end.max(checked));
    }

    /// Makes a variable visible from the offset `start` on.
    pub(super) fn bind(&mut self, variable: Variable<'a>, kind: SymbolKind, start: u32) {
        if variable.name.text.is_empty() {
            self.recovery.nameless += 1;
        }
        if let Some(first) = self.names.bind(variable, kind, start)
            && !self.is_unparsed(first.span)
        {
            self.report(say::duplicate_variable(variable.name, first.span, self.view.lexicon));
        }
    }

    /// Whether a variable of this name is visible.
    pub fn is_visible(&self, name: &str) -> bool {
        self.names.variable(name).is_some()
    }

    /// The value of a variable.
    #[inline]
    pub fn variable(&mut self, name: Name<'a>) -> Option<Value> {
        let (local, ty) = self.resolve(name)?.slot?;
        Some(Typed { expr: self.emitter.mir.load(local), ty, span: name.span }.into())
    }

    /// The name in the declaration of the variable that `name` means.
    pub fn declaration(&self, name: Name<'a>) -> Name<'a> {
        self.names.variable(name.text).map_or(name, |variable| variable.name)
    }

    #[inline(always)]
    pub(super) fn resolve(&mut self, name: Name<'a>) -> Option<Variable<'a>> {
        let found = self.names.resolve(name);
        if found.is_none() {
            self.report_unknown_variable(name);
        }
        found
    }

    #[cold]
    fn report_unknown_variable(&mut self, name: Name<'a>) {
        if self.skips_unknown(name) || !self.recovery.record_unknown_variable(name) {
            return;
        }
        self.report(match self.function_name(name.text) {
            Some(function) => say::function_as_variable(name, function.span),
            None => {
                let visible = self.names.variables().map(|variable| variable.name);
                let similar = self.recovery.guess(name.text, visible);
                let is_printed = self.recovery.printed_at == Some(name.span.start);
                say::unknown_variable(name, similar, is_printed, self.view.lexicon)
            }
        });
    }

    /// Whether `name`, which is unknown, is to go unreported.
    pub(super) fn skips_unknown(&self, name: Name<'a>) -> bool {
        let key = self.view.lexicon.key(name.text);
        self.types.is_dry_run || self.recovery.excuses(Name { text: &key, span: name.span })
    }

    /// Now that every declaration has been seen, points at the one that an unknown name may mean.
    pub(super) fn explain_unknown_variables(&mut self) {
        self.recovery.revisit_unknown_variables(|name, error| {
            match self.names.out_of_scope(name) {
                Some(variable) if variable.initialiser.contains(name.span.start) => {
                    *error = say::own_initialiser(name, variable.name.span);
                }
                Some(variable) => {
                    *error = say::variable_out_of_scope(name, variable.name.span, error)
                }
                None => {}
            }
        });
    }
}
