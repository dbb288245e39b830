//! A [`Language`] made of a lexer, a grammar and typing rules.

use std::fmt::Debug;

use polyc_diagnostics::{Diagnostic, Source};
use polyc_mir::Type;

use crate::check::{Checker, Typing};
use crate::language::sort_and_limit;
use crate::outline::{self, Outline, TreeBuilder, TreeNode};
use crate::parse::{Extents, Grammar, Rule, SyntaxError};
use crate::pipeline::{Goal, Pipeline};
use crate::scan::{Scanned, TokenRule};
use crate::syntax::Arena;
use crate::token::Kind;
use crate::{
    Analysis, Dialect, Entry, Handbook, Language, Lexicon, Lowered, Options, Rewrite, Roles,
    Structure, Token, Vocabulary,
};

/// A language made from this crate's parts. It is a [`Language`] with no more to write.
pub trait Definition: Send + Sync + Sized {
    /// Its syntax tree.
    type Program<'a>: Debug + Default;

    /// Its words and signs.
    const DIALECT: &'static Dialect;

    /// What those are for. Without this, they are taken to mean what they usually do.
    const ROLES: &'static Roles = &crate::compat::USUAL_ROLES;

    /// What an editor says of them, and how it lays them out. Without this, both are the usual.
    const HANDBOOK: &'static Handbook = &Handbook::new(&[]);

    /// The mistakes that only it can mend. Those that any language can are known already.
    const REWRITES: &'static [Rewrite] = &[];

    /// The types that its operations take.
    const TYPING: &'static Typing;

    /// The rule for one of its tokens.
    fn lexer<'a>() -> impl TokenRule<'a>;

    /// The rule for a whole program.
    fn parser<'a>(grammar: Grammar<'a>) -> impl Rule<'a, Self::Program<'a>>;

    /// Checks and lowers a program.
    fn check<'a>(program: &Self::Program<'a>, checker: &mut Checker<'a>);

    /// Improves on the `general` message for a syntax error, where the language knows better.
    fn diagnose(_error: &SyntaxError<'_>, general: Diagnostic) -> Diagnostic {
        general
    }

    /// `Some(program)`, once [`outline!`](crate::outline!) has listed the parts of the tree's
    /// types. That is all that it takes to have the tree drawn.
    fn shown<'p>(_program: &'p Self::Program<'_>) -> Option<&'p dyn Outline> {
        None
    }

    /// A tree as text, for [`Language::syntax_tree`].
    fn outline(program: &Self::Program<'_>) -> String {
        Self::shown(program).map_or_else(|| format!("{program:?}\n"), outline::of)
    }

    /// Parses a source into a tree that lives in `arena`, without checking names or types.
    fn parse<'a>(arena: &'a Arena, source: &'a Source) -> Parsed<Self::Program<'a>> {
        let ((program, _), diagnostics) =
            Pipeline::<Self>::new(arena, source, Goal::Compile).parse();
        let mut diagnostics = diagnostics.list;
        sort_and_limit(&mut diagnostics);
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
        let goal = if options.stops_at_first_error { Goal::Verdict } else { Goal::Compile };
        let (checked, _, diagnostics) = Pipeline::<D>::new(&arena, source, goal).check(options);
        Lowered {
            conversions: checked.conversions,
            ..Lowered::new(Some(checked.program), diagnostics.list)
        }
    }

    fn analyse(&self, source: &Source, options: Options) -> Analysis {
        let arena = Arena::new();
        let (checked, comments, diagnostics) =
            Pipeline::<D>::new(&arena, source, Goal::Analyse).check(options);
        let mut diagnostics = diagnostics.list;
        let conversions = checked.conversions;
        sort_and_limit(&mut diagnostics);
        Analysis {
            diagnostics,
            conversions,
            comments,
            ..checked.logs.map(Analysis::new).unwrap_or_default()
        }
    }

    fn tokens(&self, source: &Source) -> Vec<Token> {
        let arena = Arena::new();
        let Scanned { tokens, comments, .. } =
            Pipeline::<D>::new(&arena, source, Goal::Tokens).scan();
        let code = tokens.iter().filter(|token| !matches!(token.kind, Kind::END | Kind::LINE_END));
        let code = code.map(|token| (token.span, token.kind));
        let comments = comments.into_iter().map(|span| (span, Kind::COMMENT));
        // Finding a class searches the lexicon, so it is done once for each kind.
        let mut classes = [None; Kind::COUNT];
        let mut all = Vec::with_capacity(tokens.len());
        for (span, kind) in code.chain(comments) {
            let class =
                *classes[kind.index()].get_or_insert_with(|| Lexicon::of::<D>().class(kind));
            all.push(Token { span, class });
        }
        all.sort_by_key(|token| token.span);
        all
    }

    fn structure(&self, source: &Source) -> Option<Structure> {
        let arena = Arena::new();
        let ((_, extents), diagnostics) = Pipeline::<D>::new(&arena, source, Goal::Analyse).parse();
        let extents = extents?.nested();
        let blocks = extents.blocks_and_sections();
        let Extents { statements, mut operators, .. } = extents;
        operators.sort_unstable_by_key(|&(start, _)| start);
        let mut errors = diagnostics.list;
        errors.retain(Diagnostic::is_error);
        sort_and_limit(&mut errors);
        let tokens = if errors.is_empty() { self.tokens(source) } else { Vec::new() };
        Some(Structure { errors, tokens, statements, blocks, operators })
    }

    fn vocabulary(&self) -> Vocabulary {
        Vocabulary::new(Lexicon::of::<D>(), D::HANDBOOK)
    }

    fn syntax_tree(&self, source: &Source) -> String {
        D::outline(&D::parse(&Arena::new(), source).program)
    }

    fn syntax_nodes(&self, source: &Source) -> Vec<TreeNode> {
        let arena = Arena::new();
        let program = D::parse(&arena, source).program;
        D::shown(&program).map_or_else(Vec::new, |tree| TreeBuilder::nodes_of(tree, source))
    }

    fn type_name(&self, ty: Type) -> String {
        D::DIALECT.type_name(ty)
    }
}
