//! Every part of a grammar is needed: with any one taken out, some verdict or grouping changes.

use super::ebnf::Term;
use super::grammar::Grammar;
use super::grouping;
use super::recogniser::{Recogniser, operations};
use super::samples::samples;
use super::scanner::{Token, scan};
use crate::support::ALL;

#[test]
fn no_alternative_repetition_or_exception_can_be_dropped() {
    for lang in ALL {
        let grammar = Grammar::of(lang);
        let texts = samples(lang);
        let samples: Vec<_> = texts.iter().map(|text| Sample::new(&grammar, text)).collect();
        let mut dropped = 0;
        for (index, rule) in grammar.rules.iter().enumerate() {
            for body in reductions(&rule.body) {
                let mut reduced = grammar.clone();
                reduced.rules[index].body = body;
                let is_noticed = samples.iter().any(|s| s.differs(&reduced, rule.is_lexical))
                    || groups_differ(&grammar, &reduced);
                let body = &reduced.rules[index].body;
                assert!(
                    is_noticed,
                    "{lang:?}: add a sample that fails if `{}` is {body:?}",
                    rule.name
                );
                dropped += 1;
            }
        }
        println!("{lang:?}: {dropped} parts are needed");
        assert!(dropped > grammar.rules.len());
    }
}

/// A text, and what the whole grammar makes of it.
struct Sample<'a> {
    text: &'a str,
    tokens: Option<Vec<Token<'a>>>,
    is_accepted: bool,
}

impl<'a> Sample<'a> {
    fn new(grammar: &Grammar, text: &'a str) -> Self {
        let tokens = scan(grammar, text);
        Self { text, is_accepted: accepts(grammar, tokens.as_deref()), tokens }
    }

    fn differs(&self, reduced: &Grammar, must_rescan: bool) -> bool {
        if must_rescan {
            Sample::new(reduced, self.text).is_accepted != self.is_accepted
        } else {
            accepts(reduced, self.tokens.as_deref()) != self.is_accepted
        }
    }
}

fn accepts(grammar: &Grammar, tokens: Option<&[Token]>) -> bool {
    tokens.is_some_and(|tokens| Recogniser::new(grammar, tokens).accepts("program"))
}

fn groups_differ(whole: &Grammar, reduced: &Grammar) -> bool {
    let expressions = grouping::expressions(whole);
    expressions.iter().any(|text| operations(whole, text) != operations(reduced, text))
}

/// Every term that is `term` without one alternative, repetition or exception.
fn reductions(term: &Term) -> Vec<Term> {
    let mut all = Vec::new();
    match term {
        Term::Text(_) | Term::Range(..) | Term::Rule(_) => {}
        Term::Sequence(items) => {
            all.extend(with_one_reduced(items).into_iter().map(Term::Sequence))
        }
        Term::Choice(alternatives) => {
            for index in 0..alternatives.len() {
                let mut others = alternatives.clone();
                others.remove(index);
                all.push(Term::Choice(others));
            }
            all.extend(with_one_reduced(alternatives).into_iter().map(Term::Choice));
        }
        Term::Repeat(item) => {
            all.push(Term::EMPTY);
            all.extend(reductions(item).into_iter().map(|item| Term::Repeat(item.into())));
        }
        Term::Except(kept, excluded) => {
            all.push(Term::clone(kept));
            for reduced in reductions(kept) {
                all.push(Term::Except(reduced.into(), excluded.clone()));
            }
            for reduced in reductions(excluded) {
                all.push(Term::Except(kept.clone(), reduced.into()));
            }
        }
    }
    all
}

fn with_one_reduced(parts: &[Term]) -> Vec<Vec<Term>> {
    let mut all = Vec::new();
    for (index, part) in parts.iter().enumerate() {
        for reduced in reductions(part) {
            let mut parts = parts.to_vec();
            parts[index] = reduced;
            all.push(parts);
        }
    }
    all
}
