//! Matches a [`Rewrite`](super::Rewrite)'s pattern against tokens.

use std::ops::Range;

use polyc_diagnostics::Span;

use super::holes;
use crate::messages::text::plain_word;
use crate::repair;
use crate::view::SourceView;

/// How many tokens before an error a match may start, and how many after it a word may be.
const MAX_DISTANCE: usize = 60;

/// The tokens around one of an error's places.
pub(super) struct Site<'a> {
    view: SourceView<'a>,
    /// The offset that a match must reach.
    place: u32,
    /// The text that the error points at.
    fault: &'a str,
    /// The tokens at which a match may start.
    starts: Range<usize>,
    /// The tokens from the first of those on.
    words: Vec<Word>,
}

/// A token, as a pattern can name it.
struct Word {
    text: String,
    meaning: Option<&'static str>,
}

impl Word {
    fn is(&self, item: &str) -> bool {
        match item.strip_prefix('@') {
            Some(meaning) => self.meaning == Some(meaning),
            None => self.text.eq_ignore_ascii_case(item),
        }
    }
}

/// A place where a pattern matches.
pub(super) struct Match<'a> {
    pub(super) view: SourceView<'a>,
    /// The text that the error points at.
    pub(super) fault: &'a str,
    pub(super) replaced: Span,
    /// The tokens that each hole took.
    holes: Vec<(&'static str, Range<usize>)>,
    /// The tokens between `‹` and `›`.
    pub(super) marked: Range<usize>,
}

impl<'a> Site<'a> {
    pub(super) fn new(view: SourceView<'a>, place: u32, fault: &'a str) -> Self {
        let after = view.tokens.partition_point(|token| token.span.start <= place);
        // An error may be reported on the line after its cause, and no later.
        let earliest = after.saturating_sub(MAX_DISTANCE);
        let mut line_starts = (earliest..after).rev().filter(|&at| view.tokens[at].starts_line);
        let first = line_starts.nth(1).unwrap_or(earliest);
        // A pattern's last word is at most the first of the next line but one.
        let latest = (after + MAX_DISTANCE).min(view.tokens.len() - 1);
        let mut line_starts = (after..latest).filter(|&at| view.tokens[at].starts_line);
        let end = line_starts.nth(1).map_or(latest, |at| at + 1);
        let word = |at: usize| {
            let token = view.tokens[at];
            let text = plain_word(view.source.slice(token.span)).unwrap_or_default();
            let meaning =
                if token.kind.is_literal() { None } else { repair::meaning(&text, view.lexicon) };
            Word { text, meaning }
        };
        Self { view, place, fault, starts: first..after, words: (first..end).map(word).collect() }
    }

    /// The matches that cover the place, nearest first.
    pub(super) fn matches(&self, pattern: &'static str) -> Vec<Match<'a>> {
        let mut all = Vec::new();
        // Most patterns have a word that is nowhere near.
        let may_be_here = |choice: &str| {
            choice.is_empty()
                || choice.starts_with(['$', '‹', '›'])
                || self.words.iter().any(|word| word.is(choice))
        };
        if !pattern.split(' ').all(|item| item.split('|').any(may_be_here)) {
            return all;
        }
        let mut items: Vec<_> = pattern.split(' ').collect();
        if !items.contains(&"‹") {
            items.insert(0, "‹");
            items.push("›");
        }
        for start in self.starts.clone().rev() {
            let Self { view, fault, .. } = *self;
            let mut found =
                Match { view, fault, replaced: Span::default(), holes: Vec::new(), marked: 0..0 };
            if self.takes(&items, start, &mut found) {
                found.replaced = found.span_of(found.marked.clone());
                all.push(found);
            }
        }
        all
    }

    /// Whether `items` match from the token `at` on.
    fn takes(&self, items: &[&'static str], at: usize, found: &mut Match<'_>) -> bool {
        let Some((&item, rest)) = items.split_first() else {
            // An error is often reported at the token after the mistake.
            return self.place <= self.view.tokens[at].span.start;
        };
        match item {
            "‹" => found.marked.start = at,
            "›" => found.marked.end = at,
            _ => return item.split('|').any(|choice| self.takes_choice(choice, rest, at, found)),
        }
        self.takes(rest, at, found)
    }

    fn takes_choice(
        &self,
        choice: &'static str,
        rest: &[&'static str],
        at: usize,
        found: &mut Match<'_>,
    ) -> bool {
        if choice.is_empty() {
            return self.takes(rest, at, found);
        }
        let Some(hole) = choice.strip_prefix('$') else {
            let word = self.words.get(at - self.starts.start);
            return word.is_some_and(|word| word.is(choice)) && self.takes(rest, at + 1, found);
        };
        for end in holes::ends(self.view, hole, at, self.fault) {
            if found
                .hole(hole)
                .is_some_and(|earlier| found.text_of(earlier) != found.text_of(at..end))
            {
                continue;
            }
            found.holes.push((hole, at..end));
            if self.takes(rest, end, found) {
                return true;
            }
            found.holes.pop();
        }
        false
    }
}

impl Match<'_> {
    /// The tokens that the hole called `name` took.
    pub(super) fn hole(&self, name: &str) -> Option<Range<usize>> {
        self.holes.iter().find(|(hole, _)| *hole == name).map(|(_, tokens)| tokens.clone())
    }

    /// If there are no tokens, it is the place just after the one before.
    pub(super) fn span_of(&self, Range { start, end }: Range<usize>) -> Span {
        let tokens = self.view.tokens;
        if start == end {
            return tokens[start.saturating_sub(1)].span.after();
        }
        tokens[start].span.to(tokens[end - 1].span)
    }

    pub(super) fn text_of(&self, tokens: Range<usize>) -> &str {
        self.view.source.slice(self.span_of(tokens))
    }
}
