//! Checking names and types, and lowering to MIR, in one walk of the tree.
//!
//! A language implements [`Evaluate`] for its expressions and [`Execute`] for its statements, in
//! terms of the [`Checker`]'s operations. An operation gives `None` when its value is in doubt
//! because of an error already reported, and takes `None` in silence: so no error has a follow-on.

mod arrays;
mod control;
mod formats;
mod functions;
mod literals;
mod operators;
mod places;
mod scopes;
mod values;

use polyc_diagnostics::{Diagnostic, Source, Span};
use polyc_mir::{Builder, FuncId, Local, Program, Scalar, Type};
use rustc_hash::{FxHashMap, FxHashSet};

pub use arrays::Length;
pub use control::Counter;
pub use formats::{Directive, Formats, Meaning};
pub use functions::{FunctionId, Parameter};
pub use places::Target;
pub use values::{Demand, Typed, Value};

use crate::faults::Faults;
use crate::scan::invisible::visible;
use crate::syntax::{Expression, Infix, Node, Prefix};
use crate::token::{Kind, Lexeme};
use crate::{Conversion, ConversionKind, Definition, Dialect, Entry, Options};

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
}

/// The meaning of a language's statements.
pub trait Execute<'a>: Sized {
    /// Checks and lowers `statement`.
    fn execute(statement: &Node<Self>, checker: &mut Checker<'a>);

    /// Checks any rule about the order of a block's statements.
    fn check_order(_statements: &[Node<Self>], _checker: &mut Checker<'a>) {}
}

/// The state of one program's checking and lowering.
pub struct Checker<'a> {
    source: &'a Source,
    tokens: &'a [Lexeme],
    dialect: &'static Dialect,
    typing: &'static Typing,
    entry_rule: Entry,
    builder: Builder,
    faults: Faults,
    conversions: Vec<Conversion>,
    scopes: scopes::Scopes<'a>,
    functions: functions::Functions<'a>,
    entry: Option<FuncId>,
    untyped: Vec<Node<literals::Step<'a>>>,
    /// The lengths of the current function's arrays, where they are constant.
    lengths: FxHashMap<Local, i128>,
    /// Names in text that did not parse, where they may have been declared.
    doubtful: FxHashSet<String>,
    /// Control can reach the statement being lowered.
    is_reachable: bool,
    /// An expression is being lowered only to learn its type.
    is_rehearsing: bool,
    /// What the current statement's rehearsals gave, so that nested ones are not made again.
    rehearsed: FxHashMap<Span, Option<Value>>,
    /// How many short-circuit operators have the current expression on their right.
    logical_depth: u32,
}

impl<'a> Checker<'a> {
    pub(crate) fn new<D: Definition>(
        source: &'a Source,
        tokens: &'a [Lexeme],
        options: Options,
        faults: Faults,
    ) -> Self {
        let damaged = faults.damaged().to_vec();
        let mut checker = Self {
            source,
            tokens,
            dialect: D::DIALECT,
            typing: D::TYPING,
            entry_rule: options.entry,
            builder: if options.checks_overflow {
                Builder::new().with_overflow_checks()
            } else {
                Builder::new()
            },
            faults,
            conversions: Vec::new(),
            scopes: scopes::Scopes::default(),
            functions: functions::Functions::default(),
            entry: None,
            untyped: Vec::new(),
            lengths: FxHashMap::default(),
            doubtful: FxHashSet::default(),
            is_reachable: true,
            is_rehearsing: false,
            rehearsed: FxHashMap::default(),
            logical_depth: 0,
        };
        damaged.into_iter().for_each(|span| checker.doubt_names_in(span));
        checker
    }

    pub(crate) fn is_halted(&self) -> bool {
        self.faults.is_halted()
    }

    pub(crate) fn finish(mut self) -> ((Program, Vec<Conversion>), Faults) {
        self.explain_unknown_variables();
        ((self.builder.finish(self.entry), self.conversions), self.faults)
    }

    /// The MIR being built, for what no operation here covers.
    pub fn mir(&mut self) -> &mut Builder {
        &mut self.builder
    }

    /// The source text at `span`.
    pub fn text(&self, span: Span) -> &'a str {
        self.source.slice(span)
    }

    /// The language's word for a type.
    pub fn type_name(&self, ty: impl Into<Type>) -> String {
        self.dialect.type_name(ty.into())
    }

    /// Every name in the source, in order, with its place.
    pub fn names(&self) -> impl Iterator<Item = (std::borrow::Cow<'a, str>, Span)> + use<'a> {
        let source = self.source;
        let names = self.tokens.iter().filter(|token| token.kind == Kind::NAME);
        names.map(move |token| (visible(source.slice(token.span)), token.span))
    }

    /// Whether the parser gave up on any of `span`, so that the tree there is a guess.
    pub fn is_damaged(&self, span: Span) -> bool {
        self.faults.touches_damage(span)
    }

    /// Keeps the names in `span`, which is not going to be checked, from being reported as unknown.
    pub fn doubt_names_in(&mut self, span: Span) {
        let tokens = self.tokens_in(span);
        let is_method = |index: usize| index > 0 && tokens[index - 1].kind == Kind::DOT;
        let words = tokens.iter().enumerate().filter_map(|(index, token)| {
            (token.kind == Kind::NAME && !is_method(index) || token.kind.is_word()).then_some(token)
        });
        let source = self.source;
        let text =
            |token: &Lexeme| visible(source.slice(token.span)).trim_start_matches('#').to_owned();
        self.doubtful.extend(words.map(text));
    }

    /// Reports a diagnostic, unless it is about text that did not parse.
    #[cold]
    pub fn report(&mut self, diagnostic: Diagnostic) {
        if !self.is_rehearsing && !self.is_damaged(diagnostic.span) {
            self.faults.report(diagnostic);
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
        if !self.is_rehearsing && from != to {
            self.conversions.push(Conversion::new(span, kind, from, to.into()));
        }
    }

    fn tokens_in(&self, span: Span) -> &'a [Lexeme] {
        let first_from = |offset| self.tokens.partition_point(|token| token.span.start < offset);
        self.tokens.get(first_from(span.start)..first_from(span.end)).unwrap_or_default()
    }
}
