//! Pieces of grammar. A language's parser puts them together with chumsky's combinators.
//!
//! No rule backtracks, and so parsing takes linear time. A rule may decline at its first token, as
//! [`Grammar::token`] does. After that it uses rules that always give a result, such as
//! [`Grammar::expect`]: where the text is wrong, they report it and start *recovery*. During
//! recovery no token matches and nothing is reported, so the rule finishes at once with what it
//! has. Recovery ends at the start of the statement's block, or else at the next statement.
//!
//! Tokens are named by their spelling. Naming one that the [`Dialect`](crate::Dialect) lacks is
//! a mistake in the grammar, and panics as soon as the grammar is built.

mod closers;
mod error;
mod expressions;
mod layout;
mod line_ends;
mod literals;
mod recovery;
mod state;
mod statements;
mod tokens;
mod word_blocks;

use chumsky::error::EmptyErr;
use chumsky::extra::Full;
use chumsky::input::InputRef;
use chumsky::prelude::{Parser, any, custom};
use polyc_diagnostics::Source;

pub use error::{Expected, Nearby, SyntaxError};
pub use expressions::{Level, Operand, Precedence};
pub use statements::Semicolons;

use crate::diagnostics::Diagnostics;
use crate::syntax::Arena;
use crate::token::{Kind, Lexeme};
use crate::{Definition, Lexicon, Role};
pub(crate) use layout::{Extents, Layout};
use state::State;

type Tokens<'a> = &'a [Lexeme];
type Extra<'a> = Full<EmptyErr, State<'a>, ()>;
type Input<'a, 'parse> = InputRef<'a, 'parse, Tokens<'a>, Extra<'a>>;

/// A chumsky parser that makes an `O` of tokens.
pub trait Rule<'a, O>: Parser<'a, Tokens<'a>, O, Extra<'a>> + Clone + 'a {}

impl<'a, O, P: Parser<'a, Tokens<'a>, O, Extra<'a>> + Clone + 'a> Rule<'a, O> for P {}

/// The maker of rules, for one language and one arena.
#[derive(Clone, Copy, Debug)]
pub struct Grammar<'a> {
    arena: &'a Arena,
    lexicon: &'static Lexicon,
}

impl<'a> Grammar<'a> {
    /// Where the tree is put.
    pub fn arena(self) -> &'a Arena {
        self.arena
    }

    #[track_caller]
    fn kind(self, spelling: &str) -> Kind {
        self.lexicon.kind(spelling).expect("the grammar names only its lexicon's tokens")
    }

    #[track_caller]
    fn word(self, role: Role) -> &'static str {
        self.lexicon.word(role).expect("the language declares the roles that its grammar needs")
    }
}

pub(crate) fn run<'a, D: Definition>(
    arena: &'a Arena,
    source: &'a Source,
    tokens: Tokens<'a>,
    diagnostics: Diagnostics,
    extents: Option<Extents>,
) -> (D::Program<'a>, Layout, Diagnostics) {
    let lexicon = Lexicon::of::<D>();
    let mut state = State::new(arena, source, lexicon, tokens, diagnostics);
    state.layout.extents = extents;
    let parser = D::parser(Grammar { arena, lexicon }).then_ignore(any().repeated());
    let program = parser.parse_with_state(tokens, &mut state).into_output();
    (program.unwrap_or_default(), state.layout, state.diagnostics)
}

/// Makes a rule of a function that gives `None` to decline.
#[inline]
fn rule<'a, O: 'a>(
    parse: impl Fn(&mut Input<'a, '_>) -> Option<O> + Clone + 'a,
) -> impl Rule<'a, O> {
    custom(move |input: &mut Input<'a, '_>| parse(input).ok_or_else(EmptyErr::default))
}

/// The moves that rules make on their input.
trait Cursor<'a> {
    /// The index of the next token.
    fn position(&self) -> usize;
    /// The kind of the next token, which during recovery is [`Kind::NOTHING`].
    fn kind(&mut self) -> Kind;
    /// Takes the next token.
    fn advance(&mut self) -> Lexeme;
    /// Takes the next token if it is of this kind.
    fn eat(&mut self, kind: Kind) -> Option<Lexeme>;
    /// Runs a rule, and takes nothing if it declines.
    fn attempt<O>(&mut self, rule: &impl Rule<'a, O>) -> Option<O>;
    /// Reports that the next token is not what the grammar needs, and starts recovery.
    fn fail(&mut self, expected: Expected);
}

impl<'a> Cursor<'a> for Input<'a, '_> {
    #[inline]
    fn position(&self) -> usize {
        *self.cursor().inner()
    }

    #[inline]
    fn kind(&mut self) -> Kind {
        let position = self.position();
        self.state().kind_at(position)
    }

    #[inline]
    fn advance(&mut self) -> Lexeme {
        let position = self.position();
        self.skip();
        self.state().tokens[position]
    }

    #[inline]
    fn eat(&mut self, kind: Kind) -> Option<Lexeme> {
        (self.kind() == kind).then(|| self.advance())
    }

    #[inline]
    fn attempt<O>(&mut self, rule: &impl Rule<'a, O>) -> Option<O> {
        let before = self.save();
        let parsed = self.parse(rule).ok();
        if parsed.is_none() {
            self.rewind(before);
        }
        parsed
    }

    #[cold]
    fn fail(&mut self, expected: Expected) {
        let position = self.position();
        self.state().fail(position, expected);
    }
}
