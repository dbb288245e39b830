//! Rules for tokens. A language's lexer is a chumsky `choice` of them.
//!
//! Each rule looks at the bytes ahead and either takes one token or leaves them alone. A rule that
//! takes faulty text reports it, so scanning always reaches the end of the source.

mod custom;
pub(crate) mod invisible;
mod line_ends;
mod lookalikes;
mod numbers;
mod quoted;
mod symbols;
mod words;

use bumpalo::collections::Vec as ArenaVec;
use chumsky::error::EmptyErr;
use chumsky::extra::{Full, SimpleState};
use chumsky::input::InputRef;
use chumsky::prelude::Parser;
use chumsky::primitive;
use polyc_diagnostics::{Diagnostic, Span};
use rustc_hash::FxHashSet;

pub use custom::custom;
pub use numbers::number;
pub use quoted::{character, string};
pub use symbols::{comment, foreign_comment, symbol};
pub use words::{Initial, marked_name, word};

use crate::Lexicon;
use crate::diagnostics::Diagnostics;
use crate::syntax::Arena;
use crate::token::{Kind, Lexeme};
use words::Reserved;

type Extra<'a> = Full<EmptyErr, SimpleState<Scanner<'a>>, ()>;

/// A chumsky parser that takes one token from the bytes of a source.
pub trait TokenRule<'a>: Parser<'a, &'a [u8], Kind, Extra<'a>> + Clone {}

impl<'a, P: Parser<'a, &'a [u8], Kind, Extra<'a>> + Clone> TokenRule<'a> for P {}

/// What the rules share while they scan one source.
pub struct Scanner<'a> {
    text: &'a str,
    lexicon: &'static Lexicon,
    reserved: Reserved,
    own_signs: Vec<&'static str>,
    tokens: ArenaVec<'a, Lexeme>,
    comments: Vec<Span>,
    /// No token has been seen since the last line end.
    at_line_start: bool,
    /// The malformed names reported so far: each is worth one message.
    reported_names: FxHashSet<&'a str>,
    diagnostics: Diagnostics,
}

/// A source as tokens, the last of which is [`Kind::END`].
pub(crate) struct Scanned<'a> {
    pub(crate) tokens: &'a [Lexeme],
    pub(crate) comments: Vec<Span>,
    pub(crate) diagnostics: Diagnostics,
}

/// How far to scan a source that is full of errors.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Extent {
    Whole,
    UntilHalted,
}

pub(crate) fn run<'a>(
    arena: &'a Arena,
    text: &'a str,
    lexicon: &'static Lexicon,
    lexer: impl TokenRule<'a>,
    extent: Extent,
    diagnostics: Diagnostics,
) -> Scanned<'a> {
    let (text, gaps) = invisible::remove(arena, text);
    let mut state = SimpleState(Scanner {
        text,
        lexicon,
        reserved: Reserved::new(lexicon),
        own_signs: lexicon.own_signs().collect(),
        tokens: ArenaVec::with_capacity_in(text.len() / 2 + 1, &arena.0),
        comments: Vec::new(),
        at_line_start: true,
        reported_names: FxHashSet::default(),
        diagnostics,
    });
    let token = lexer.or(symbols::stray());
    let all_tokens = primitive::custom::<_, &'a [u8], (), Extra<'a>>(|input| {
        loop {
            let blank = *input.cursor().inner();
            let start = input.state().skip_blanks(blank);
            skip_to(input, start);
            if start == text.len()
                || extent == Extent::UntilHalted && input.state().diagnostics.is_halted()
            {
                return Ok(());
            }
            let kind = input.parse(&token)?;
            let end = *input.cursor().inner();
            input.state().push(kind, span(start, end));
        }
    });
    // The tokens and the errors are in the state, so chumsky's own verdict adds nothing.
    let _ = all_tokens.parse_with_state(text.as_bytes(), &mut state);

    let Scanner { mut tokens, mut comments, mut diagnostics, .. } = state.0;
    let end = tokens.last().map_or(Span::default(), |last| last.span.after());
    tokens.push(Lexeme { kind: Kind::END, starts_line: true, span: end });
    gaps.restore(&mut tokens, &mut comments, &mut diagnostics.list);
    let tokens = if lexicon.roles.has_line_ends {
        arena.slice(&line_ends::marked(&tokens, lexicon))
    } else {
        tokens.into_bump_slice()
    };
    Scanned { tokens, comments, diagnostics }
}

/// Makes a rule of a function that, given where a token starts, finds its kind and its end.
#[inline]
fn rule<'a>(
    scan: impl Fn(&mut Scanner<'a>, usize) -> Option<(Kind, usize)> + Clone,
) -> impl TokenRule<'a> {
    primitive::custom::<_, &'a [u8], Kind, Extra<'a>>(move |input| {
        let start = *input.cursor().inner();
        let (kind, end) = scan(input.state(), start).ok_or_else(EmptyErr::default)?;
        skip_to(input, end);
        Ok(kind)
    })
}

/// chumsky moves only a byte at a time. A counted loop would be unrolled, and most tokens are too
/// short to repay that.
#[inline]
fn skip_to<'a>(input: &mut InputRef<'a, '_, &'a [u8], Extra<'a>>, end: usize) {
    while *input.cursor().inner() != end {
        input.skip();
    }
}

#[inline]
fn span(start: usize, end: usize) -> Span {
    Span::new(start as u32, end as u32)
}

impl<'a> Scanner<'a> {
    /// The byte at `offset`, or zero past the end.
    #[inline]
    fn byte(&self, offset: usize) -> u8 {
        self.text.as_bytes().get(offset).copied().unwrap_or(0)
    }

    fn character(&self, offset: usize) -> Option<char> {
        self.text.get(offset..)?.chars().next()
    }

    /// The end of the run of bytes from `start` that pass `test`.
    #[inline]
    fn run_of(&self, start: usize, test: impl Fn(u8) -> bool) -> usize {
        start + self.text.as_bytes()[start..].iter().take_while(|&&byte| test(byte)).count()
    }

    fn line_end(&self, start: usize) -> usize {
        self.text[start..].find('\n').map_or(self.text.len(), |length| start + length)
    }

    #[inline]
    fn skip_blanks(&mut self, mut offset: usize) -> usize {
        loop {
            match self.byte(offset) {
                b'\n' => self.at_line_start = true,
                b' ' | b'\t' | 0x0B | 0x0C => {}
                0x80.. => match self.character(offset) {
                    Some(blank) if blank.is_whitespace() => offset += blank.len_utf8() - 1,
                    _ => return offset,
                },
                _ => return offset,
            }
            offset += 1;
        }
    }

    #[inline]
    fn push(&mut self, kind: Kind, span: Span) {
        if kind == Kind::COMMENT {
            self.comments.push(span);
        } else {
            let starts_line = std::mem::take(&mut self.at_line_start);
            self.tokens.push(Lexeme { kind, starts_line, span });
        }
    }

    /// Reports a fault, unless so many have been that nobody would read it.
    #[cold]
    fn report(&mut self, diagnostic: impl FnOnce(&'static Lexicon) -> Diagnostic) {
        if !self.diagnostics.is_halted() {
            self.diagnostics.report(diagnostic(self.lexicon));
        }
    }
}
