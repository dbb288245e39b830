//! Checking names and types, and lowering to MIR, in one walk of the tree.
//!
//! A language implements [`Evaluate`] for its expressions and [`Execute`] for its statements, in
//! terms of the [`Checker`]'s operations. An operation gives `None` when its value is unknown
//! because of an error already reported, and takes `None` in silence: so no error has a follow-on.

mod advice;
mod arrays;
mod bounds;
mod comments;
mod control;
mod formats;
mod functions;
mod literals;
mod loose_prints;
mod operators;
mod places;
mod printing;
mod state;
mod values;
mod variables;

use polyc_diagnostics::{Diagnostic, Span, codes};
use polyc_mir::{Builder, Program, Scalar, Type};
use rustc_hash::FxHashSet;

pub use arrays::Length;
pub use control::Counter;
pub use formats::{Directive, Formats, Meaning};
pub use functions::{FunctionId, Parameter};
pub use places::Target;
pub use values::{Demand, Typed, Value};

use crate::analysis::{Logs, NameLog, TypeLog};
use crate::diagnostics::Diagnostics;
use crate::messages::text::without_accents;
use crate::parse::Layout;
use crate::syntax::{Expression, Infix, Node, Prefix};
use crate::view::SourceView;
use crate::{Conversion, ConversionKind, Entry, Options};
use state::{Emitter, Names, Recovery, Types};

/// The types that a language's operations take.
#[derive(Debug)]
pub struct Typing {
    /// Whether an infix operator takes two operands of this type.
    pub infix: fn(Infix, Scalar) -> bool,
    /// Whether a prefix operator takes an operand of this type.
    pub prefix: fn(Prefix, Scalar) -> bool,
    /// The types of an index, and of a declared length.
    pub indices: &'static [Scalar],
    /// The types that an untyped integer tries in turn where its context gives it none.
    pub default_integers: &'static [Scalar],
    /// What storing can do to an array's length.
    pub arrays: Arrays,
}

/// What storing can do to an array's length.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arrays {
    /// Nothing: an index past the end, or a source of another length, is an error.
    Fixed,
    /// A store past the end grows the array, and assignment gives it the source's length.
    Growable,
}

/// The meaning of a language's expressions.
pub trait Evaluate<'a>: Expression<'a> {
    /// Checks and lowers `expr`. `expected` is a hint for an array literal, not a demand.
    fn evaluate(
        expr: &Node<Self>,
        checker: &mut Checker<'a>,
        expected: Option<Type>,
    ) -> Option<Value>;

    /// Applies an infix operator that evaluates both operands.
    fn combine(
        checker: &mut Checker<'a>,
        operator: Node<Infix>,
        left: Value,
        right: Value,
    ) -> Option<Value> {
        checker.infix(operator, left, right)
    }

    /// A value as a truth value, for a condition or for the logical operator at `operator`.
    fn truth(checker: &mut Checker<'a>, value: Value, operator: Option<Span>) -> Option<Typed> {
        checker.require_bool(value, operator)
    }

    /// The type that the language gives a value, where that is not the one it has in the MIR.
    fn source_type(lowered: Type) -> Type {
        lowered
    }
}

/// The meaning of a language's statements.
pub trait Execute<'a>: Sized {
    /// Checks and lowers `statement`.
    fn execute(statement: &Node<Self>, checker: &mut Checker<'a>);

    /// Checks any rule about the order of a block's statements.
    fn check_order(_statements: &[Node<Self>], _checker: &mut Checker<'a>) {}
}

/// One program's checking and lowering.
pub struct Checker<'a> {
    names: Names<'a>,
    types: Types<'a>,
    recovery: Recovery<'a>,
    emitter: Emitter,
    view: SourceView<'a>,
    entry_rule: Entry,
    /// The advice so far, if any is wanted.
    advice: Option<Vec<Diagnostic>>,
    /// Only a translation asks for these.
    comments: Option<comments::Unplaced>,
}

/// What checking gives, whether or not there were errors.
pub(crate) struct Checked<'a> {
    pub(crate) program: Program,
    pub(crate) conversions: Vec<Conversion>,
    /// Only an analysis has these.
    pub(crate) logs: Option<Logs<'a>>,
}

impl<'a> Checker<'a> {
    pub(crate) fn new(
        view: SourceView<'a>,
        rules: &'static Typing,
        options: Options,
        layout: Layout,
        diagnostics: Diagnostics,
    ) -> Self {
        let mut unparsed: FxHashSet<String> =
            diagnostics.unparsed().iter().flat_map(|&span| view.declarable_in(span)).collect();
        // The error at `média` has a fix for every use, so `media` needs none of its own.
        for accented in diagnostics.list.iter().filter(|found| found.code == codes::NON_ASCII_NAME)
        {
            unparsed
                .extend(without_accents(view.lexicon.unmarked(view.source.slice(accented.span))));
        }
        let is_analysing = layout.extents.is_some();
        Self {
            names: Names::new(
                view.whole(),
                view.lexicon.roles.ignores_case,
                is_analysing.then(NameLog::default),
            ),
            types: Types::new(rules, is_analysing.then(TypeLog::default)),
            recovery: Recovery::new(diagnostics, unparsed),
            emitter: Emitter::new(options, layout),
            view,
            entry_rule: options.entry,
            advice: options.gives_advice.then(Vec::new),
            comments: None,
        }
    }

    pub(crate) fn is_halted(&self) -> bool {
        self.recovery.diagnostics.is_halted()
    }

    pub(crate) fn finish(mut self) -> (Checked<'a>, Diagnostics) {
        self.explain_unknown_variables();
        self.withdraw_no_value_errors();
        let Self { names, types, mut recovery, emitter, view, advice, entry_rule, .. } = self;
        let logs = match (emitter.layout.extents, names.log, types.log) {
            (Some(extents), Some(names), Some(types)) => Some(Logs { view, extents, names, types }),
            _ => None,
        };
        let mut conversions = types.conversions;
        conversions.sort_by_key(|conversion| conversion.span);
        let program = emitter.mir.finish(emitter.entry);
        if let Some(given) = advice
            && recovery.diagnostics.errors() == 0
        {
            recovery.diagnostics.list.extend(advice::complete(given, &program, entry_rule, view));
        }
        (Checked { program, conversions, logs }, recovery.diagnostics)
    }

    /// The MIR being built, for what no operation here covers.
    pub fn mir(&mut self) -> &mut Builder {
        &mut self.emitter.mir
    }

    /// The source text at `span`, for a message to quote.
    pub fn text(&self, span: Span) -> &'a str {
        self.view.source.slice(span)
    }

    /// The language's word for a type.
    pub fn type_name(&self, ty: impl Into<Type>) -> String {
        self.view.lexicon.type_name(ty.into())
    }

    /// Every name in the source, in order, with its place.
    pub fn names(&self) -> impl Iterator<Item = (std::borrow::Cow<'a, str>, Span)> + use<'a> {
        self.view.names()
    }

    /// Whether the parser gave up on any of `span`, so that the tree there is a guess.
    pub fn is_unparsed(&self, span: Span) -> bool {
        self.recovery.diagnostics.touches_unparsed(span)
    }

    /// Keeps the names in `span`, which is not going to be checked, from being reported as unknown.
    pub fn assume_declared_in(&mut self, span: Span) {
        self.recovery.maybe_declared.extend(self.view.declarable_in(span));
    }

    /// Reports a diagnostic, unless it is about text that did not parse.
    #[cold]
    pub fn report(&mut self, diagnostic: Diagnostic) {
        if !self.types.is_dry_run {
            self.recovery.report(diagnostic);
        }
    }

    /// Reports an error, for an operation that then has nothing to give.
    #[cold]
    pub fn reject<T>(&mut self, diagnostic: Diagnostic) -> Option<T> {
        self.report(diagnostic);
        None
    }

    /// Notes that the value at `span` changes its type.
    pub fn note_conversion(&mut self, span: Span, kind: ConversionKind, from: Type, to: Scalar) {
        if !self.types.is_dry_run && from != to {
            self.types.conversions.push(Conversion::new(span, kind, from, to.into()));
        }
    }
}
