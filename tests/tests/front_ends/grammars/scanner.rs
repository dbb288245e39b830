//! A longest-match scanner. It knows a grammar, and what `docs/languages/README.md` says of tokens.

use std::ops::Range;

use super::ebnf::Term;
use super::grammar::Grammar;

pub(super) struct Token<'a> {
    pub(super) text: &'a str,
    pub(super) range: Range<usize>,
    /// The lexical rules that match it. A reserved word has none.
    pub(super) rules: Vec<usize>,
}

/// The tokens of a text, unless it has a lexical error.
pub(super) fn scan<'a>(grammar: &Grammar, text: &'a str) -> Option<Vec<Token<'a>>> {
    let blank = grammar.index("blank");
    let mut tokens = Vec::new();
    let mut start = 0;
    while start < text.len() {
        let rest = &text[start..];
        let blank_length = longest(grammar, blank, rest);
        let mut length = 0;
        let mut rules = Vec::new();
        for quoted in &grammar.quoted {
            if quoted.as_bytes()[0] == rest.as_bytes()[0] && rest.starts_with(quoted.as_str()) {
                length = length.max(quoted.len());
            }
        }
        if blank_length > length {
            start += blank_length;
            continue;
        }
        let quoted_length = length;
        for &rule in &grammar.token_rules {
            let matched = longest(grammar, rule, rest);
            if matched > length {
                length = matched;
                rules.clear();
            }
            if matched == length && matched > quoted_length {
                rules.push(rule);
            }
        }
        let (token, after) = rest.split_at(length);
        if token.is_empty() || is_malformed(token, after) {
            return None;
        }
        tokens.push(Token { text: token, range: start..start + length, rules });
        start += length;
    }
    Some(tokens)
}

/// Whether a token may not have this text right after it: `2x`, `++`, `--` and `3.`.
fn is_malformed(token: &str, after: &str) -> bool {
    let is_in_word = |c: char| c.is_ascii_alphanumeric() || c == '_';
    if token == "+" || token == "-" {
        return after.starts_with(token);
    }
    if after.starts_with('.') && !after.starts_with("..") {
        return token.bytes().all(|byte| byte.is_ascii_digit());
    }
    token.ends_with(is_in_word) && after.starts_with(is_in_word)
}

/// The length of the longest start of `text` that a lexical rule matches, or else zero.
fn longest(grammar: &Grammar, rule: usize, text: &str) -> usize {
    ends(grammar, &grammar.rules[rule].body, text, 0).into_iter().max().unwrap_or(0)
}

/// Every offset at which a match of `term` from `start` can end.
pub(super) fn ends(grammar: &Grammar, term: &Term, text: &str, start: usize) -> Vec<usize> {
    let mut found = Vec::new();
    add_ends(grammar, term, text, start, &mut found);
    found
}

fn add_ends(grammar: &Grammar, term: &Term, text: &str, start: usize, found: &mut Vec<usize>) {
    match term {
        Term::Text(own) => {
            let bytes = text.as_bytes();
            // Most tries fail at the first byte, which is much quicker to compare.
            if start < bytes.len()
                && bytes[start] == own.as_bytes()[0]
                && text[start..].starts_with(own.as_str())
            {
                found.push(start + own.len());
            }
        }
        &Term::Range(first, last) => {
            if let Some(next) = text[start..].chars().next()
                && first <= next
                && next <= last
            {
                found.push(start + next.len_utf8());
            }
        }
        &Term::Rule(rule) => add_ends(grammar, &grammar.rules[rule].body, text, start, found),
        Term::Sequence(items) => add_sequence_ends(grammar, items, text, start, found),
        Term::Choice(alternatives) => {
            for alternative in alternatives {
                add_ends(grammar, alternative, text, start, found);
            }
        }
        Term::Repeat(item) => {
            let mut next = found.len();
            found.push(start);
            while next < found.len() {
                let (from, known) = (found[next], found.len());
                add_ends(grammar, item, text, from, found);
                assert!(!found[known..].contains(&from), "{item:?} repeats for ever");
                next += 1;
            }
        }
        Term::Except(kept, excluded) => {
            for end in ends(grammar, kept, text, start) {
                if !ends(grammar, excluded, text, start).contains(&end) {
                    found.push(end);
                }
            }
        }
    }
}

fn add_sequence_ends(
    grammar: &Grammar,
    items: &[Term],
    text: &str,
    start: usize,
    found: &mut Vec<usize>,
) {
    let [first, rest @ ..] = items else { return found.push(start) };
    for middle in ends(grammar, first, text, start) {
        add_sequence_ends(grammar, rest, text, middle, found);
    }
}
