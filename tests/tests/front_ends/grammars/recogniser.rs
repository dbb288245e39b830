//! A recogniser for any context-free grammar without left recursion.
//!
//! It finds every place at which a rule can end, and remembers those for each rule and start. So it
//! never commits to an alternative, as the real parser does at a rule's first token.

use std::collections::BTreeSet;
use std::ops::Range;

use super::ebnf::Term;
use super::grammar::Grammar;
use super::scanner::{Token, scan};

/// The tokens of a text, if it is a `program`.
pub(super) fn recognise<'a>(grammar: &Grammar, text: &'a str) -> Option<Vec<Token<'a>>> {
    let tokens = scan(grammar, text)?;
    Recogniser::new(grammar, &tokens).accepts("program").then_some(tokens)
}

/// Where a text's operations start and end, if it is an `expr`.
pub(super) fn operations(grammar: &Grammar, text: &str) -> Option<BTreeSet<(usize, usize)>> {
    let tokens = scan(grammar, text)?;
    let mut recogniser = Recogniser::new(grammar, &tokens);
    if !recogniser.accepts("expr") {
        return None;
    }
    let mut groups = Vec::new();
    recogniser.derive(&Term::Rule(grammar.index("expr")), 0..tokens.len(), 0, &mut groups);
    let mut operations = BTreeSet::new();
    for group in groups {
        if let [first, .., last] = &tokens[group] {
            operations.insert((first.range.start, last.range.end));
        }
    }
    Some(operations)
}

pub(super) struct Recogniser<'a> {
    grammar: &'a Grammar,
    tokens: &'a [Token<'a>],
    /// For each start and rule, its ends once they are known.
    known: Vec<Option<Vec<usize>>>,
}

impl<'a> Recogniser<'a> {
    pub(super) fn new(grammar: &'a Grammar, tokens: &'a [Token<'a>]) -> Self {
        Self { grammar, tokens, known: vec![None; (tokens.len() + 1) * grammar.rules.len()] }
    }

    pub(super) fn accepts(&mut self, rule: &str) -> bool {
        self.matches(&[Term::Rule(self.grammar.index(rule))], 0..self.tokens.len())
    }

    fn matches(&mut self, items: &[Term], range: Range<usize>) -> bool {
        let mut found = Vec::new();
        self.add_sequence_ends(items, range.start, &mut found);
        found.contains(&range.end)
    }

    /// Every position at which a match of `term` from `start` can end.
    fn ends(&mut self, term: &Term, start: usize) -> Vec<usize> {
        let mut found = Vec::new();
        self.add_ends(term, start, &mut found);
        found
    }

    fn add_ends(&mut self, term: &Term, start: usize, found: &mut Vec<usize>) {
        let grammar = self.grammar;
        match term {
            Term::Text(text) => {
                if start < self.tokens.len() && self.tokens[start].text == text {
                    insert(found, start + 1);
                }
            }
            Term::Rule(rule) if grammar.rules[*rule].is_lexical => {
                if start < self.tokens.len() && self.tokens[start].rules.contains(rule) {
                    insert(found, start + 1);
                }
            }
            &Term::Rule(rule) => {
                let slot = start * grammar.rules.len() + rule;
                let ends = match self.known[slot].take() {
                    Some(ends) => ends,
                    None => self.ends(&grammar.rules[rule].body, start),
                };
                for &end in &ends {
                    insert(found, end);
                }
                self.known[slot] = Some(ends);
            }
            Term::Sequence(items) => self.add_sequence_ends(items, start, found),
            Term::Choice(alternatives) => {
                for alternative in alternatives {
                    self.add_ends(alternative, start, found);
                }
            }
            Term::Repeat(item) => {
                let mut reached = vec![start];
                let mut next = 0;
                while next < reached.len() {
                    insert(found, reached[next]);
                    self.add_ends(item, reached[next], &mut reached);
                    next += 1;
                }
            }
            Term::Range(..) | Term::Except(..) => panic!("only a lexical rule may have {term:?}"),
        }
    }

    fn add_sequence_ends(&mut self, items: &[Term], start: usize, found: &mut Vec<usize>) {
        match items {
            [] => insert(found, start),
            [last] => self.add_ends(last, start, found),
            [first, rest @ ..] => {
                for middle in self.ends(first, start) {
                    self.add_sequence_ends(rest, middle, found);
                }
            }
        }
    }

    /// Adds the groups of tokens in `range`, which `term` matches. As the manual says, each item
    /// takes as much as it can, and then the earlier alternative wins.
    ///
    /// Each use of a rule is a group. A repetition groups to the left, so each of its rounds ends a
    /// group that starts at `rule_start`.
    fn derive(
        &mut self,
        term: &Term,
        range: Range<usize>,
        rule_start: usize,
        groups: &mut Vec<Range<usize>>,
    ) {
        let grammar = self.grammar;
        let Range { mut start, end } = range;
        match term {
            &Term::Rule(rule) if !grammar.rules[rule].is_lexical => {
                groups.push(start..end);
                self.derive(&grammar.rules[rule].body, start..end, start, groups);
            }
            Term::Sequence(items) => {
                for (index, item) in items.iter().enumerate() {
                    let middle = self.longest(item, &items[index + 1..], start..end);
                    self.derive(item, start..middle, rule_start, groups);
                    start = middle;
                }
            }
            Term::Choice(alternatives) => {
                let first = alternatives.iter().find(|a| self.ends(a, start).contains(&end));
                self.derive(first.unwrap(), start..end, rule_start, groups);
            }
            Term::Repeat(item) => {
                while start < end {
                    let middle = self.longest(item, std::slice::from_ref(term), start..end);
                    self.derive(item, start..middle, rule_start, groups);
                    groups.push(rule_start..middle);
                    start = middle;
                }
            }
            _ => {}
        }
    }

    /// The last end of `item` in `range` from which `rest` matches what is left.
    fn longest(&mut self, item: &Term, rest: &[Term], range: Range<usize>) -> usize {
        let ends = self.ends(item, range.start).into_iter();
        ends.filter(|&middle| self.matches(rest, middle..range.end)).max().unwrap()
    }
}

fn insert(set: &mut Vec<usize>, position: usize) {
    if !set.contains(&position) {
        set.push(position);
    }
}
