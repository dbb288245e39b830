//! Matches a [`Rewrite`](super::Rewrite)'s pattern against tokens.

use std::ops::Range;

use polyc_diagnostics::Span;

use super::holes;
use crate::view::SourceView;

/// How many tokens before an error a match may start.
const MAX_LOOKBEHIND: usize = 60;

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
    /// The offset that the match must reach.
    place: u32,
}

/// The matches that cover the offset `place`, nearest first.
pub(super) fn matches<'a>(
    view: SourceView<'a>,
    pattern: &'static str,
    place: u32,
    fault: &'a str,
) -> Vec<Match<'a>> {
    let mut items: Vec<_> = pattern.split(' ').collect();
    if !items.contains(&"‹") {
        items.insert(0, "‹");
        items.push("›");
    }
    let mut all = Vec::new();
    let after = view.tokens.partition_point(|token| token.span.start <= place);
    let mut line_starts = 0;
    for start in (after.saturating_sub(MAX_LOOKBEHIND)..after).rev() {
        let mut found = Match {
            view,
            fault,
            replaced: Span::default(),
            holes: Vec::new(),
            marked: 0..0,
            place,
        };
        if found.takes(&items, start) {
            found.replaced = found.span_of(found.marked.clone());
            all.push(found);
        }
        // An error may be reported on the line after its cause, and no later.
        line_starts += usize::from(view.tokens[start].starts_line);
        if line_starts == 2 {
            break;
        }
    }
    all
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

    /// Whether `items` match from the token `at` on.
    fn takes(&mut self, items: &[&'static str], at: usize) -> bool {
        let Some((&item, rest)) = items.split_first() else {
            // An error is often reported at the token after the mistake.
            return self.place <= self.view.tokens[at].span.start;
        };
        match item {
            "‹" => self.marked.start = at,
            "›" => self.marked.end = at,
            _ => return item.split('|').any(|choice| self.takes_choice(choice, rest, at)),
        }
        self.takes(rest, at)
    }

    fn takes_choice(&mut self, choice: &'static str, rest: &[&'static str], at: usize) -> bool {
        let name = choice.strip_prefix('$').unwrap_or_default();
        let earlier = if name.is_empty() { None } else { self.hole(name) };
        for end in holes::ends(self.view, choice, at, self.fault) {
            if earlier.clone().is_some_and(|earlier| self.text_of(earlier) != self.text_of(at..end))
            {
                continue;
            }
            self.holes.push((name, at..end));
            if self.takes(rest, end) {
                return true;
            }
            self.holes.pop();
        }
        false
    }
}
