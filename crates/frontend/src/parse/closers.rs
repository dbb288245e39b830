//! Which block a closing word is for, where one is missing, wrong or left over.
//!
//! A valid program is never guessed at: a block that meets its own closer takes it. Otherwise the
//! count of each word in the whole source says what is wrong, and the indentation says where.

use polyc_diagnostics::Span;

use super::line_ends::skip_line_ends;
use super::state::State;
use super::{Cursor, Input};
use crate::messages::blocks as say;
use crate::token::{Kind, KindSet};
use crate::{Lexicon, Role};

/// What the parser knows of the blocks that words close.
#[derive(Default)]
pub(super) struct WordBlocks {
    /// Outermost first.
    pub(super) open: Vec<Open>,
    /// The heading of the section that is being parsed.
    pub(super) section: Option<Kind>,
    closers: KindSet,
    /// The words that stand between bodies, and so show that the one before has ended.
    outside_bodies: KindSet,
    /// For each closer's kind, how many more of it the source needs. It is counted when first
    /// asked for, and follows the errors that are reported.
    shortage: Vec<i32>,
    /// The blocks that may have taken the closer of one around them, each with that closer.
    suspects: Vec<(Open, usize)>,
    /// The closer that has been reported as swapped with the one before it.
    swapped: Option<Kind>,
}

/// A block that has started.
#[derive(Clone, Copy)]
pub(super) struct Open {
    /// The position of its first word.
    opener: usize,
    closer: Kind,
    /// The position at which its latest body starts.
    body: usize,
    /// What else may end that body.
    dividers: KindSet,
}

impl Open {
    pub(super) fn new(opener: usize, closer: Kind) -> Self {
        Self { opener, closer, body: opener + 1, dividers: KindSet::default() }
    }

    pub(super) const fn start_body(&mut self, position: usize, dividers: KindSet) {
        self.body = position;
        self.dividers = dividers;
    }
}

impl WordBlocks {
    pub(super) fn new(lexicon: &Lexicon) -> Self {
        let closers = lexicon.pairs().map(|(_, closer)| closer).collect();
        Self { closers, outside_bodies: lexicon.kinds_for(Role::Else), ..Self::default() }
    }

    /// Notes the words that start and end a section.
    pub(super) fn note_section(&mut self, heading: Kind, ends: &KindSet) {
        self.outside_bodies.add(ends);
        self.outside_bodies.add(&[heading].into_iter().collect());
    }

    pub(super) fn is_closer(&self, kind: Kind) -> bool {
        self.closers.contains(kind)
    }

    /// Whether a word may end the innermost body, rightly or not.
    pub(super) fn ends_body(&self, kind: Kind) -> bool {
        self.is_closer(kind) || self.open.last().is_some_and(|open| open.dividers.contains(kind))
    }
}

/// Whether the innermost body ends at the next token. A closer that closes nothing is reported,
/// and passed over.
pub(super) fn ends_here(input: &mut Input<'_, '_>, dividers: &KindSet) -> bool {
    loop {
        skip_line_ends(input);
        let (position, kind) = (input.position(), input.kind());
        let state = input.state();
        let Some(&open) = state.word_blocks.open.last() else {
            return matches!(kind, Kind::END | Kind::NOTHING) || dividers.contains(kind);
        };
        if matches!(kind, Kind::END | Kind::NOTHING)
            || kind == open.closer
            || dividers.contains(kind)
            || state.word_blocks.swapped == Some(kind)
        {
            return true;
        }
        let is_closer = state.word_blocks.is_closer(kind);
        if !is_closer && !state.word_blocks.outside_bodies.contains(kind) {
            return false;
        }
        if state.shortage(open.closer) > 0 || is_closer && state.is_swapped(kind) {
            return true;
        }
        // A line that did not parse may have been the one that this word goes with.
        let is_explained = state.diagnostics.touches_unparsed(state.span_of(open.body, position));
        if !is_closer && !is_explained {
            return false;
        }
        if !is_explained {
            state.report(say::unopened(state.tokens[position], state.source, state.lexicon));
        }
        if is_closer {
            state.add_shortage(kind, 1);
        }
        state.abandon(position);
        state.unconfirmed = position;
        super::statements::skip_broken_statement(input, position);
    }
}

/// Takes the closer of `open`, whose last body has ended.
pub(super) fn close(input: &mut Input<'_, '_>, open: Open) {
    skip_line_ends(input);
    let (position, kind) = (input.position(), input.kind());
    let state = input.state();
    if state.is_recovering {
        return;
    }
    if kind == open.closer {
        if state.may_be_for_outer(open, position) {
            state.word_blocks.suspects.push((open, position));
        }
        input.skip();
    } else if state.word_blocks.swapped.take_if(|swapped| *swapped == kind).is_some()
        || state.word_blocks.is_closer(kind) && state.report_wrong(open, position)
    {
        state.abandon(position);
        input.skip();
    } else {
        state.report_unclosed(open, position);
        // Where the block ends is a guess, and so is whether its function returns.
        state.unconfirmed = state.before(position);
        state.abandon(position);
    }
}

impl State<'_> {
    /// Whether one of `ends` comes after `start`, and before any closer.
    pub(super) fn comes_before_closer(&self, start: usize, ends: &KindSet) -> bool {
        let mut kinds = self.tokens[start..].iter().map(|token| token.kind);
        let next = kinds.find(|&kind| ends.contains(kind) || self.word_blocks.is_closer(kind));
        next.is_some_and(|kind| ends.contains(kind))
    }

    /// Whether the token at `at` is a word that ends a body, and no part of a header.
    pub(super) fn is_body_end(&self, at: usize) -> bool {
        let token = self.tokens[at];
        self.word_blocks.ends_body(token.kind)
            && (token.starts_line || self.tokens[at + 1].starts_line)
    }

    /// Whether the closer at `position` looks like that of an outer block of the same sort.
    fn may_be_for_outer(&self, open: Open, position: usize) -> bool {
        let closer = self.tokens[position];
        if !closer.starts_line || !self.word_blocks.open.iter().any(|it| it.closer == open.closer) {
            return false;
        }
        if self.follows_else(open.opener) {
            let mut after = self.tokens[position + 1..].iter().map(|token| token.kind);
            return after.find(|&kind| kind != Kind::LINE_END) != Some(open.closer);
        }
        self.indent(position) < self.indent(open.opener)
    }

    fn follows_else(&self, at: usize) -> bool {
        !self.tokens[at].starts_line && self.lexicon.is(self.tokens[at - 1].kind, &[Role::Else])
    }

    /// Whether a closer is that of the block around the innermost, though neither lacks its own.
    fn is_swapped(&mut self, closer: Kind) -> bool {
        let outer = self.word_blocks.open.iter().rev().nth(1);
        outer.is_some_and(|outer| outer.closer == closer) && self.shortage(closer) >= 0
    }

    /// Reports the closer at `position` if it was meant for `open`, and says whether it was.
    #[cold]
    fn report_wrong(&mut self, open: Open, position: usize) -> bool {
        let found = self.tokens[position];
        let is_swap = self.shortage(open.closer) <= 0;
        if is_swap {
            self.word_blocks.swapped = Some(open.closer);
        } else if self.shortage(found.kind) < 0 {
            self.add_shortage(found.kind, 1);
            self.add_shortage(open.closer, -1);
        } else {
            return false;
        }
        let is_exact = !is_swap && self.tokens[position + 1].starts_line;
        let opener = self.tokens[open.opener];
        self.report(say::wrong_closer(found.span, opener, is_exact, self.source, self.lexicon));
        true
    }

    #[cold]
    fn report_unclosed(&mut self, open: Open, position: usize) {
        self.add_shortage(open.closer, -1);
        let suspects = &mut self.word_blocks.suspects;
        let is_inside = |(it, _): &(Open, _)| it.opener > open.opener && it.closer == open.closer;
        let (open, end) = match suspects.iter().position(is_inside) {
            Some(index) => suspects.remove(index),
            None => (open, position),
        };
        let otherwise = self.follows_else(open.opener).then(|| self.tokens[open.opener - 1].span);
        let last = self.last_indented(open, end);
        let opener = self.tokens[open.opener];
        self.report(say::unclosed(opener, last, otherwise, self.source, self.lexicon));
    }

    /// The last token that the indentation puts in the latest body of `open`, before `end`.
    fn last_indented(&self, open: Open, end: usize) -> Span {
        let own = self.indent(open.opener);
        let starts_line =
            |&at: &usize| self.tokens[at].starts_line && self.tokens[at].kind != Kind::LINE_END;
        let mut lines = (open.body..end).filter(starts_line);
        let is_indented = lines.next().is_some_and(|first| self.indent(first) > own);
        let left = if is_indented { lines.find(|&at| self.indent(at) <= own) } else { None };
        self.tokens[self.before(left.unwrap_or(end))].span
    }

    /// The indentation of the line that a token is on.
    fn indent(&self, at: usize) -> u32 {
        let first = self.tokens[..=at].iter().rfind(|token| token.starts_line);
        first.map_or(0, |first| first.indent(self.source))
    }

    fn shortage(&mut self, closer: Kind) -> i32 {
        if self.word_blocks.shortage.is_empty() {
            self.word_blocks.shortage = self.count_shortages();
        }
        self.word_blocks.shortage[closer.index()]
    }

    fn add_shortage(&mut self, closer: Kind, more: i32) {
        self.word_blocks.shortage[closer.index()] = self.shortage(closer) + more;
    }

    #[cold]
    fn count_shortages(&self) -> Vec<i32> {
        let pairs: Vec<_> = self.lexicon.pairs().collect();
        let has_chains = self.lexicon.word(Role::ElseIf).is_some();
        let mut shortage = vec![0; Kind::COUNT];
        let mut open_on_line = Vec::new();
        for (at, token) in self.tokens.iter().enumerate() {
            if token.starts_line {
                open_on_line.clear();
            }
            if let Some(&(_, closer)) = pairs.iter().find(|&&(opener, _)| opener == token.kind) {
                if !(has_chains && self.follows_else(at)) {
                    shortage[closer.index()] += 1;
                    open_on_line.push(closer);
                }
            } else if self.word_blocks.is_closer(token.kind)
                // A word may be a closer and a part of a header too, as `ate` is in Portugol.
                && (open_on_line.pop_if(|closer| *closer == token.kind).is_some()
                    || open_on_line.is_empty()
                    || self.tokens[at + 1].starts_line)
            {
                shortage[token.kind.index()] -= 1;
            }
        }
        shortage
    }
}
