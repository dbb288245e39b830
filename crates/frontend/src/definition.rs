//! The pipeline that makes a [`Language`] of a lexer, a grammar and typing rules.

use std::fmt::Debug;

use polyc_diagnostics::{Diagnostic, MAX_SOURCE_BYTES, Source, codes};
use polyc_mir::Type;

use crate::check::{Checker, Typing};
use crate::faults::Faults;
use crate::language::put_in_order;
use crate::parse::{Grammar, Rule};
use crate::scan::{self, Scanned, TokenRule};
use crate::syntax::Arena;
use crate::token::{Kind, Lexeme};
use crate::{Dialect, Entry, Language, Lowered, Options, Token, messages, outline, parse, repair};

/// A language made from this crate's parts. It is a [`Language`] with no more to write.
pub trait Definition: Send + Sync + Sized {
    /// Its syntax tree.
    type Program<'a>: Debug + Default;

    /// Its words and signs.
    const DIALECT: &'static Dialect;

    /// The types that its operations take.
    const TYPING: &'static Typing;

    /// The rule for one of its tokens.
    fn lexer<'a>() -> impl TokenRule<'a>;

    /// The rule for a whole program.
    fn parser<'a>(grammar: Grammar<'a>) -> impl Rule<'a, Self::Program<'a>>;

    /// Checks and lowers a program.
    fn check<'a>(program: &Self::Program<'a>, checker: &mut Checker<'a>);

    /// Parses a source into a tree that lives in `arena`, without checking names or types.
    fn parse<'a>(arena: &'a Arena, source: &'a Source) -> Parsed<Self::Program<'a>> {
        let (program, faults) = with_repair::<Self, _>(arena, source, |tokens, faults| {
            parse::run::<Self>(arena, source, tokens, faults)
        });
        let mut diagnostics = faults.diagnostics;
        put_in_order(&mut diagnostics);
        Parsed { program, diagnostics }
    }
}

/// A syntax tree, and what was wrong with the text.
#[derive(Debug)]
#[non_exhaustive]
pub struct Parsed<P> {
    /// The tree. Where the text is wrong, it has what could be understood.
    pub program: P,
    /// The lexical and syntactic errors and warnings, in source order.
    pub diagnostics: Vec<Diagnostic>,
}

impl<D: Definition> Language for D {
    fn name(&self) -> &'static str {
        D::DIALECT.name
    }

    fn title(&self) -> &'static str {
        D::DIALECT.title
    }

    fn extension(&self) -> &'static str {
        D::DIALECT.extension
    }

    fn lower(&self, source: &Source, entry: Entry) -> Lowered {
        self.lower_with(source, Options { entry, ..Options::default() })
    }

    fn lower_with(&self, source: &Source, options: Options) -> Lowered {
        let arena = Arena::new();
        let ((program, mut conversions), faults) =
            with_repair::<D, _>(&arena, source, |tokens, faults| {
                let (tree, faults) = parse::run::<D>(&arena, source, tokens, faults);
                let mut checker = Checker::new::<D>(source, tokens, options, faults);
                if !checker.is_halted() {
                    D::check(&tree, &mut checker);
                }
                checker.finish()
            });
        conversions.sort_by_key(|conversion| conversion.span);
        Lowered { conversions, ..Lowered::new(Some(program), faults.diagnostics) }
    }

    fn tokens(&self, source: &Source) -> Vec<Token> {
        let arena = Arena::new();
        let Scanned { tokens, comments, .. } = scanned::<D>(&arena, source, scan::Extent::Whole);
        let code = tokens.iter().filter(|token| token.kind != Kind::END);
        let code = code.map(|token| (token.span, token.kind));
        let comments = comments.into_iter().map(|span| (span, Kind::COMMENT));
        let mut classes = [None; Kind::COUNT];
        let mut all: Vec<Token> = (code.chain(comments))
            .map(|(span, kind)| {
                let class = classes[kind.index()].get_or_insert_with(|| D::DIALECT.class(kind));
                Token { span, class: *class }
            })
            .collect();
        all.sort_by_key(|token| token.span);
        all
    }

    fn syntax_tree(&self, source: &Source) -> String {
        outline::of(&D::parse(&Arena::new(), source).program)
    }

    fn type_name(&self, ty: Type) -> String {
        D::DIALECT.type_name(ty)
    }
}

fn scanned<'a, D: Definition>(
    arena: &'a Arena,
    source: &'a Source,
    extent: scan::Extent,
) -> Scanned<'a> {
    // Decoding can triple a file's length, so the limit is on the file as it was saved.
    let length = source.text().len();
    let refusal = if length > MAX_SOURCE_BYTES && source.file_offset(u32::MAX) > MAX_SOURCE_BYTES {
        Some(messages::text::too_large())
    } else {
        early_error::<D>(source).filter(|_| extent == scan::Extent::UntilHalted)
    };
    let text = if refusal.is_some() { "" } else { source.text() };
    let mut scanned = scan::run(arena, text, D::DIALECT, D::lexer(), extent);
    refusal.into_iter().for_each(|error| scanned.faults.halt(error));
    scanned
}

/// The first syntax error of a huge source, if it is near the start. Scanning all of a hostile
/// file would take seconds, only for the parser to stop at once.
fn early_error<D: Definition>(source: &Source) -> Option<Diagnostic> {
    /// For a source over each size, the part of it that is tried first.
    const PARTS: [(usize, usize); 2] = [(4 << 20, 256), (16 << 20, 16)];
    /// An error this near the last token may be due to the cut.
    const MARGIN: usize = 8;
    let text = source.text();
    PARTS.into_iter().filter(|&(size, _)| text.len() > size).find_map(|(_, part)| {
        let (arena, start) = (Arena::new(), &text[..text.floor_char_boundary(text.len() / part)]);
        let Scanned { tokens, faults, .. } =
            scan::run(&arena, start, D::DIALECT, D::lexer(), scan::Extent::UntilHalted);
        let cut = tokens[tokens.len().checked_sub(MARGIN)?].span.start;
        let found = parse::run::<D>(&arena, source, tokens, faults).1.diagnostics.into_iter();
        let is_sure = |error: &Diagnostic| {
            error.is_error() && error.span.end < cut && error.code != codes::UNCLOSED_BRACKET
        };
        found.filter(is_sure).min_by_key(|error| error.span.start)
    })
}

/// Runs `compile` on the source's tokens and, if it fails and they can be mended, once more.
fn with_repair<'a, D: Definition, T>(
    arena: &'a Arena,
    source: &'a Source,
    compile: impl Fn(&'a [Lexeme], Faults) -> (T, Faults),
) -> (T, Faults) {
    let Scanned { tokens, mut faults, .. } = scanned::<D>(arena, source, scan::Extent::UntilHalted);
    let first = compile(tokens, faults.clone());
    if !first.1.has_errors() || first.1.is_hopeless() || faults.is_halted() {
        return first;
    }
    let scanning = faults.diagnostics.len();
    let Some(mended) = repair::run(source, D::DIALECT, tokens, &mut faults) else { return first };
    drop(first);
    let repairs = scanning..faults.diagnostics.len();
    let (result, mut faults) = compile(arena.slice(&mended), faults);
    faults.withdraw_aftermath(repairs);
    (result, faults)
}
