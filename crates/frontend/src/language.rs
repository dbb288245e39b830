use polyc_diagnostics::{Diagnostic, Source, Span, limit_errors};
use polyc_mir::{Program, Type};

use crate::outline::TreeNode;
use crate::{Analysis, Structure, Vocabulary};

/// A source language: all that the rest of polyc knows about one.
pub trait Language: Send + Sync {
    /// What `--lang` calls it, such as `nome`.
    fn name(&self) -> &'static str;

    /// What people call it, such as `N.O.M.E`.
    fn title(&self) -> &'static str {
        self.name()
    }

    /// The extension of its files, without the dot.
    fn extension(&self) -> &'static str;

    /// Checks a program and, if it has no error, translates it to MIR. It never panics.
    fn lower(&self, source: &Source, entry: Entry) -> Lowered;

    /// As [`lower`](Self::lower), with every option.
    ///
    /// By default, overflow checks are added to the finished program. For them to keep the
    /// source's order of evaluation, use [`polyc_mir::Builder::with_overflow_checks`] instead.
    fn lower_with(&self, source: &Source, options: Options) -> Lowered {
        let mut lowered = self.lower(source, options.entry);
        if options.checks_overflow
            && let Some(program) = &mut lowered.program
        {
            program.check_overflow();
        }
        lowered
    }

    /// What checking learns about a text, valid or not. By default that has no names or types.
    fn analyse(&self, source: &Source, options: Options) -> Analysis {
        let Lowered { diagnostics, conversions, .. } = self.lower_with(source, options);
        let tokens = self.tokens(source).into_iter();
        let comments = tokens.filter(|token| token.class == TokenClass::Comment);
        let comments = comments.map(|comment| comment.span).collect();
        Analysis { diagnostics, conversions, comments, ..Analysis::default() }
    }

    /// The source's tokens and comments, in order, whether or not it is valid.
    fn tokens(&self, _source: &Source) -> Vec<Token> {
        Vec::new()
    }

    /// How the source's tokens group. A language that does not say cannot be formatted.
    fn structure(&self, _source: &Source) -> Option<Structure> {
        None
    }

    /// The language's words, statements and layout, for an editor.
    fn vocabulary(&self) -> Vocabulary {
        Vocabulary::default()
    }

    /// The syntax tree as text, with the names of its Rust types, for debugging a parser.
    fn syntax_tree(&self, _source: &Source) -> String {
        String::new()
    }

    /// The syntax tree's nodes, each before its children, whether or not the source is valid. A
    /// language that does not say has no tree to draw.
    fn syntax_nodes(&self, _source: &Source) -> Vec<TreeNode> {
        Vec::new()
    }

    /// The language's own word for a type.
    fn type_name(&self, ty: Type) -> String {
        ty.to_string()
    }
}

/// Whether a program must have a place to start.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Entry {
    /// It is to be run.
    #[default]
    Required,
    /// It may be a library.
    Optional,
}

/// How a program is to be lowered.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// Whether it must have a place to start.
    pub entry: Entry,
    /// Whether integer overflow in arithmetic is a run-time error.
    pub checks_overflow: bool,
    /// Whether a valid program's diagnostics include [advice](Diagnostic::advice).
    pub gives_advice: bool,
    /// Whether only the verdict matters, so that any one error will do.
    pub stops_at_first_error: bool,
    /// Whether the MIR marks each comment and blank line beside the statement that it belongs to.
    #[doc(hidden)]
    pub keeps_comments: bool,
}

/// What [`Language::lower`] makes of a source.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Lowered {
    /// The program, unless there is an error.
    pub program: Option<Program>,
    /// The errors and warnings, in source order.
    pub diagnostics: Vec<Diagnostic>,
    /// Where the program turns a value of one type into another, in source order.
    pub conversions: Vec<Conversion>,
}

impl Lowered {
    /// Sorts the diagnostics and limits their number, and drops the program if one is an error.
    pub fn new(program: Option<Program>, mut diagnostics: Vec<Diagnostic>) -> Self {
        sort_and_limit(&mut diagnostics);
        let program = if diagnostics.iter().any(Diagnostic::is_error) { None } else { program };
        Self { program, diagnostics, conversions: Vec::new() }
    }
}

pub(crate) fn sort_and_limit(diagnostics: &mut Vec<Diagnostic>) {
    diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
    limit_errors(diagnostics);
}

/// A place where a value changes its type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Conversion {
    /// The value, with the cast if there is one.
    pub span: Span,
    /// Who asked for it.
    pub kind: ConversionKind,
    /// The type before.
    pub from: Type,
    /// The type after.
    pub to: Type,
}

impl Conversion {
    /// A conversion of the value at `span`.
    pub const fn new(span: Span, kind: ConversionKind, from: Type, to: Type) -> Self {
        Self { span, kind, from, to }
    }
}

/// Who asked for a [`Conversion`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ConversionKind {
    /// The language made it by itself.
    Implicit,
    /// The programmer wrote it.
    Explicit,
}

/// A piece of source text, as an editor would colour it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    /// Where it is.
    pub span: Span,
    /// What it is.
    pub class: TokenClass,
}

/// The sort of a [`Token`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TokenClass {
    /// A reserved word that is neither a type nor an operator.
    Keyword,
    /// A type's name.
    Type,
    /// A variable's or a function's name.
    Name,
    /// A numeric literal.
    Number,
    /// A string literal.
    String,
    /// A character literal.
    Char,
    /// An operator, written as a sign or as a word.
    Operator,
    /// A bracket, comma, colon, semicolon, dot or arrow.
    Punctuation,
    /// A comment.
    Comment,
    /// Text that is not of the language.
    Error,
}

impl TokenClass {
    /// The class as one lower-case English word.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Keyword => "keyword",
            Self::Type => "type",
            Self::Name => "name",
            Self::Number => "number",
            Self::String => "string",
            Self::Char => "char",
            Self::Operator => "operator",
            Self::Punctuation => "punctuation",
            Self::Comment => "comment",
            Self::Error => "error",
        }
    }
}
