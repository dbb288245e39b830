//! Variables: where they are declared and where they are visible.

use polyc_diagnostics::Span;
use polyc_mir::{Local, Type};
use rustc_hash::FxHashMap;

use super::{Checker, Typed, Value};
use crate::messages::names as say;
use crate::suggest;
use crate::syntax::Name;
use crate::token::Kind;

#[derive(Clone, Copy, Debug)]
pub(super) struct Variable<'a> {
    pub(super) name: Name<'a>,
    /// Its place in the MIR and its type, unless its declaration was wrong.
    pub(super) slot: Option<(Local, Type)>,
    pub(super) is_read_only: bool,
}

#[derive(Default)]
pub(super) struct Scopes<'a> {
    /// The variables of the open scopes, outermost first, each with the one that it shadows.
    open: Vec<(Variable<'a>, Option<usize>)>,
    /// Where in `open` the innermost scope starts.
    innermost: usize,
    visible: FxHashMap<&'a str, usize>,
    /// The variables whose scopes have ended.
    ended: Vec<Name<'a>>,
    /// The names reported as unknown, each with the index of its diagnostic.
    unknown: Vec<(Name<'a>, usize)>,
    /// Where in `unknown` the current function's start. It reports each name once.
    unknown_here: usize,
}

impl<'a> Scopes<'a> {
    #[inline]
    pub(super) fn find(&self, name: &str) -> Option<Variable<'a>> {
        self.visible.get(name).map(|&index| self.open[index].0)
    }

    pub(super) fn start_function(&mut self) {
        self.unknown_here = self.unknown.len();
    }
}

impl<'a> Checker<'a> {
    /// Runs `inside` in a scope of its own.
    pub fn scoped<T>(&mut self, inside: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.scopes.innermost, self.scopes.open.len());
        let result = inside(self);
        let Scopes { open, innermost, visible, ended, .. } = &mut self.scopes;
        for (Variable { name, .. }, shadowed) in open.drain(*innermost..).rev() {
            match shadowed {
                Some(index) => visible.insert(name.text, index),
                None => visible.remove(name.text),
            };
            ended.push(name);
        }
        *innermost = outer;
        result
    }

    /// Declares a variable with its first value. If that was wrong, `ty` is still its type.
    pub fn declare(&mut self, name: Name<'a>, ty: Option<Type>, initial: Option<Typed>) {
        let initial = initial.or_else(|| Some(self.zero(ty?, name.span)));
        let slot = initial.map(|value| {
            let local = self.builder.declare(name.text, value.expr);
            if let Some(length) = self.known_length(value) {
                self.lengths.insert(local, length);
            }
            (local, value.ty)
        });
        let is_certain =
            !self.is_damaged(name.span) || ty.is_some_and(|ty| self.reaches_equals(name, ty));
        self.bind(Variable { name, slot: slot.filter(|_| is_certain), is_read_only: false });
    }

    /// Whether a declaration that did not parse is whole up to its `=`, so that its type holds.
    fn reaches_equals(&self, name: Name<'a>, ty: Type) -> bool {
        let mut after =
            self.tokens_in(Span::new(name.span.end, u32::MAX)).iter().map(|token| token.kind);
        let is_of_type = |kind| match kind {
            Kind::OPEN_BRACKET | Kind::CLOSE_BRACKET => ty.is_array(),
            _ => kind == Kind::COLON || self.dialect.scalar(kind) == Some(ty.scalar()),
        };
        after.find(|&kind| !is_of_type(kind)) == Some(Kind::EQUALS)
    }

    pub(super) fn bind(&mut self, mut variable: Variable<'a>) {
        let name = variable.name;
        if name.text.is_empty() {
            return;
        }
        let shadowed = self.scopes.visible.insert(name.text, self.scopes.open.len());
        if let Some(index) = shadowed.filter(|&index| index >= self.scopes.innermost) {
            let first = self.scopes.open[index].0;
            if !self.is_damaged(first.name.span) {
                self.report(say::duplicate_variable(name, first.name.span));
            }
            // Later uses could mean either.
            variable.slot = None;
        }

        self.scopes.open.push((variable, shadowed));
    }

    /// Whether a variable of this name is visible.
    pub fn is_visible(&self, name: &str) -> bool {
        self.scopes.visible.contains_key(name)
    }

    /// The value of a variable.
    #[inline]
    pub fn variable(&mut self, name: Name<'a>) -> Option<Value> {
        let (local, ty) = self.resolve(name)?.slot?;
        Some(Typed { expr: self.builder.load(local), ty, span: name.span }.into())
    }

    /// The name in the declaration of the variable that `name` means.
    pub fn declaration(&self, name: Name<'a>) -> Name<'a> {
        self.scopes.find(name.text).map_or(name, |variable| variable.name)
    }

    #[inline]
    pub(super) fn resolve(&mut self, name: Name<'a>) -> Option<Variable<'a>> {
        let found = self.scopes.find(name.text);
        if found.is_none() {
            self.report_unknown_variable(name);
        }
        found
    }

    #[cold]
    fn report_unknown_variable(&mut self, name: Name<'a>) {
        let Scopes { open, unknown, unknown_here, .. } = &self.scopes;
        let is_repeat = unknown[*unknown_here..].iter().any(|(other, _)| other.text == name.text);
        if is_repeat || self.is_beyond_reporting(name) {
            return;
        }
        let visible = open.iter().rev().map(|(variable, _)| variable.name);
        let fault = match self.function_name(name.text) {
            Some(function) => say::function_as_variable(name, function.span),
            None => {
                let similar = suggest::nearest(name.text, visible, |other| other.text);
                let before = self.source.text()[..name.span.start as usize].trim_end();
                let is_printed = before.strip_suffix('(').is_some_and(|before| {
                    ["print", "printf", "output"]
                        .iter()
                        .any(|word| before.trim_end().ends_with(word))
                });
                say::unknown_variable(name, similar, is_printed, self.dialect)
            }
        };
        self.scopes.unknown.push((name, self.faults.diagnostics.len()));
        self.report(fault);
    }

    /// Whether it would be wrong, or wasted work, to report `name` as unknown.
    pub(super) fn is_beyond_reporting(&self, name: Name<'a>) -> bool {
        self.is_rehearsing
            || self.is_halted()
            || name.text.is_empty()
            || self.is_damaged(name.span)
            || self.doubtful.contains(name.text.trim_start_matches('#'))
    }

    /// Now that every declaration has been seen, points at the one that an unknown name may mean.
    pub(super) fn explain_unknown_variables(&mut self) {
        for &(name, index) in &self.scopes.unknown {
            let same = self.scopes.ended.iter().filter(|other| other.text == name.text);
            let nearest = same.min_by_key(|other| other.span.start.abs_diff(name.span.start));
            if let (Some(declared), Some(fault)) = (nearest, self.faults.diagnostics.get_mut(index))
            {
                *fault = say::variable_out_of_sight(name, declared.span, fault);
            }
        }
    }
}
