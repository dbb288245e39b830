//! What is known of types that the MIR does not hold: of literals that have none yet, of arrays'
//! lengths, and of conversions.

use polyc_diagnostics::Span;
use polyc_mir::{Local, Scalar, Type};
use rustc_hash::FxHashMap;

use crate::Conversion;
use crate::analysis::TypeLog;
use crate::check::{Arrays, Typing, Value};
use crate::syntax::{Infix, Node, Number, Prefix};

/// One step of untyped arithmetic, which is kept in postfix order.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Step<'a> {
    Number(Number<'a>),
    Prefix(Prefix),
    Infix(Infix),
}

/// A run of steps that makes one value.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Untyped {
    start: u32,
    end: u32,
    is_float: bool,
}

impl Untyped {
    /// Whether it has operations, which can fail and so must run in their turn.
    pub(crate) const fn has_operations(self) -> bool {
        self.end - self.start > 1
    }

    /// Both as one run, if they are of one family and nothing lies between them.
    pub(crate) fn joined(self, next: Self) -> Option<Self> {
        (self.is_float == next.is_float && self.end == next.start)
            .then_some(Self { end: next.end, ..self })
    }

    /// Its positions in [`Types::steps`].
    pub(crate) const fn steps(self) -> std::ops::Range<usize> {
        self.start as usize..self.end as usize
    }
}

pub(crate) struct Types<'a> {
    pub(crate) rules: &'static Typing,
    /// The current statement's untyped arithmetic.
    pub(crate) steps: Vec<Node<Step<'a>>>,
    /// The lengths of the current function's arrays, where they are constant.
    pub(crate) lengths: FxHashMap<Local, i128>,
    /// An expression is being lowered only to learn its type.
    pub(crate) is_rehearsing: bool,
    /// What the current statement's rehearsals gave, so that nested ones are not made again.
    pub(crate) rehearsed: FxHashMap<Span, Option<Value>>,
    pub(crate) conversions: Vec<Conversion>,
    pub(crate) log: Option<TypeLog>,
}

impl<'a> Types<'a> {
    pub(crate) fn new(rules: &'static Typing, log: Option<TypeLog>) -> Self {
        let (steps, lengths, is_rehearsing, rehearsed, conversions) = Default::default();
        Self { rules, steps, lengths, is_rehearsing, rehearsed, conversions, log }
    }

    #[inline]
    pub(crate) fn start_statement(&mut self) {
        self.steps.clear();
        if !self.rehearsed.is_empty() {
            self.rehearsed = FxHashMap::default();
        }
    }

    pub(crate) fn has_fixed_arrays(&self) -> bool {
        self.rules.arrays == Arrays::Fixed
    }

    /// A run with no steps yet.
    pub(crate) const fn new_run(&self, is_float: bool) -> Untyped {
        Untyped { start: self.steps.len() as u32, end: self.steps.len() as u32, is_float }
    }

    /// Adds a step to the run that was made last.
    #[inline]
    pub(crate) fn extend(&mut self, run: Untyped, step: Node<Step<'a>>) -> Untyped {
        self.steps.truncate(run.end as usize);
        self.steps.push(step);
        Untyped { end: run.end + 1, ..run }
    }

    /// The type of a run: `wanted` if it can take that, and else the first of the language's
    /// default types that holds all of its numbers.
    #[inline]
    pub(crate) fn of_run(&self, run: Untyped, wanted: Option<Scalar>) -> Scalar {
        match wanted {
            Some(ty) if run.is_float && ty.is_float() => ty,
            _ if run.is_float => Scalar::F64,
            Some(ty) if ty.is_integer() && ty != Scalar::Char => ty,
            _ => self.default_integer(&self.steps[run.steps()]),
        }
    }

    fn default_integer(&self, steps: &[Node<Step<'_>>]) -> Scalar {
        let holds_all = |ty: &&Scalar| {
            steps.iter().all(|step| match step.kind {
                Step::Number(number) => ty.range().contains(&number.integer()),
                _ => true,
            })
        };
        let types = self.rules.default_integers;
        // If none does, the widest signed one gives the clearest error.
        let widest = || types.iter().rfind(|ty| ty.is_signed());
        types.iter().find(holds_all).or_else(widest).copied().unwrap_or(Scalar::I32)
    }

    /// Notes what the expression at `span` gave. `source_type` is its [language's](crate::check::Evaluate).
    #[inline]
    pub(crate) fn note(&mut self, span: Span, value: Option<Value>, source_type: fn(Type) -> Type) {
        let Some(log) = &mut self.log else { return };
        log.end = span.end;
        match value.map(Value::ty) {
            Some(Some(ty)) => log.typed.push((span, source_type(ty))),
            Some(None) => log.untyped.push(span),
            None => {}
        }
    }

    /// Notes the type of an expression that is not lowered as a value.
    #[inline]
    pub(crate) fn note_type(&mut self, span: Span, ty: Type) {
        if let Some(log) = &mut self.log {
            log.typed.push((span, ty));
        }
    }

    /// Notes the type that a context gave to the literals at `span`.
    #[inline]
    pub(crate) fn note_settled(&mut self, span: Span, ty: Scalar) {
        if let Some(log) = &mut self.log {
            log.settled.push((span, ty.into()));
        }
    }
}
