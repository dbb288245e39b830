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

/// Arithmetic on literals alone, such as `1 + 2`, that has no type yet: a run of [`Types::steps`].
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

    /// Both as one run, if both are integers or both floats, and their steps are adjacent.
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
    /// The first and last indices of those that are declared with both.
    pub(crate) bounds: FxHashMap<Local, (i128, i128)>,
    /// An expression is being lowered only to learn its type.
    pub(crate) is_dry_run: bool,
    /// The results of the current statement's dry runs, so that nested ones are not repeated.
    pub(crate) dry_runs: FxHashMap<Span, Option<Value>>,
    pub(crate) conversions: Vec<Conversion>,
    pub(crate) log: Option<TypeLog>,
}

impl<'a> Types<'a> {
    pub(crate) fn new(rules: &'static Typing, log: Option<TypeLog>) -> Self {
        Self {
            rules,
            steps: Vec::new(),
            lengths: FxHashMap::default(),
            bounds: FxHashMap::default(),
            is_dry_run: false,
            dry_runs: FxHashMap::default(),
            conversions: Vec::new(),
            log,
        }
    }

    #[inline]
    pub(crate) fn start_statement(&mut self) {
        self.steps.clear();
        if !self.dry_runs.is_empty() {
            self.dry_runs = FxHashMap::default();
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

    /// Notes what the expression at `span` gave. `source_type` is the language's
    /// [`Evaluate::source_type`](crate::check::Evaluate::source_type).
    #[inline]
    pub(crate) fn note(&mut self, span: Span, value: Option<Value>, source_type: fn(Type) -> Type) {
        let Some(log) = &mut self.log else { return };
        log.end = span.end;
        let Some(value) = value else { return };
        match value.ty() {
            Some(ty) => log.typed.push((span, source_type(ty))),
            None => log.untyped.push(span),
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
