//! Random programs, derived from a grammar.

use harness::random::Random;

use super::ebnf::Term;
use super::grammar::Grammar;
use super::scanner;

/// A derivation is started again when it has more tokens than this, which also ends its recursion.
const MAX_TOKENS: usize = 50;
/// How far into a range a character is picked: mostly near its start, where ASCII is.
const WIDTHS: [usize; 4] = [0x80, 0x80, 0x200, usize::MAX];

pub(super) fn sentence(grammar: &Grammar, random: &mut Random) -> String {
    loop {
        let mut deriver = Deriver { grammar, random, tokens: Vec::new() };
        deriver.phrase(&Term::Rule(grammar.index("program")), false);
        if !(1..=MAX_TOKENS).contains(&deriver.tokens.len()) {
            continue;
        }
        let mut text = String::new();
        for token in std::mem::take(&mut deriver.tokens) {
            text += &token;
            text.push(' ');
            if deriver.random.one_in(12) {
                text += &deriver.characters(&Term::Rule(grammar.index("blank")));
                text.push('\n');
            }
        }
        return text;
    }
}

struct Deriver<'a> {
    grammar: &'a Grammar,
    random: &'a mut Random,
    tokens: Vec<String>,
}

impl Deriver<'_> {
    fn phrase(&mut self, term: &Term, is_in_expr: bool) {
        if self.tokens.len() > MAX_TOKENS {
            return;
        }
        let grammar = self.grammar;
        match term {
            Term::Text(text) => self.tokens.push(text.clone()),
            &Term::Rule(rule) if grammar.rules[rule].is_lexical => {
                let mut token = self.characters(term);
                while grammar.quoted.contains(&token) {
                    token = self.characters(term);
                }
                self.tokens.push(token);
            }
            &Term::Rule(rule) => {
                let rule = &grammar.rules[rule];
                self.phrase(&rule.body, is_in_expr || rule.name == "expr");
            }
            Term::Sequence(items) => {
                for item in items {
                    self.phrase(item, is_in_expr);
                }
            }
            Term::Choice(alternatives) => {
                let alternative = self.random.pick(alternatives);
                self.phrase(alternative, is_in_expr);
            }
            Term::Repeat(item) => {
                // An expression has a repetition at each level, so it would seldom end.
                while self.random.one_in(if is_in_expr { 12 } else { 2 }) {
                    self.phrase(item, is_in_expr);
                }
            }
            Term::Range(..) | Term::Except(..) => panic!("only a lexical rule may have {term:?}"),
        }
    }

    fn characters(&mut self, term: &Term) -> String {
        let grammar = self.grammar;
        match term {
            Term::Text(text) => text.clone(),
            &Term::Range(first, last) => loop {
                let width = (last as usize - first as usize + 1).min(*self.random.pick(&WIDTHS));
                let code = first as u32 + self.random.below(width) as u32;
                // A carriage return becomes a line end before any scanner sees it.
                if let Some(character) = char::from_u32(code).filter(|&c| c != '\r') {
                    return character.into();
                }
            },
            &Term::Rule(rule) => self.characters(&grammar.rules[rule].body),
            Term::Sequence(items) => items.iter().map(|item| self.characters(item)).collect(),
            Term::Choice(alternatives) => {
                let alternative = self.random.pick(alternatives);
                self.characters(alternative)
            }
            Term::Repeat(item) => {
                (0..self.random.below(4)).map(|_| self.characters(item)).collect()
            }
            Term::Except(kept, excluded) => loop {
                let text = self.characters(kept);
                if !scanner::ends(grammar, excluded, &text, 0).contains(&text.len()) {
                    return text;
                }
            },
        }
    }
}
