//! A grammar as data, read from a language's page.

use std::fs;

use super::ebnf::{self, Term};
use crate::support::Lang;

#[derive(Clone, Default)]
pub(super) struct Grammar {
    pub(super) rules: Vec<Rule>,
    /// The words and signs that are quoted in the rules for statements and expressions.
    pub(super) quoted: Vec<String>,
    /// The lexical rules that those rules name. The others are only parts of tokens.
    pub(super) token_rules: Vec<usize>,
}

#[derive(Clone)]
pub(super) struct Rule {
    pub(super) name: String,
    pub(super) body: Term,
    /// Whether it is made of characters, and not of tokens.
    pub(super) is_lexical: bool,
}

impl Grammar {
    pub(super) fn of(lang: Lang) -> Self {
        Self::from_page(&page(lang.language().name()))
    }

    /// The grammar of a language's page, with the lexical rules that all pages share.
    pub(super) fn from_page(text: &str) -> Self {
        let (phrases, tokens) = text.split_once("### Tokens").expect("the page has tokens");
        let mut grammar = Self::default();
        for (markdown, is_lexical) in [(phrases, false), (tokens, true), (&page("README"), true)] {
            for (tag, block) in harness::code_blocks(markdown) {
                if tag == "ebnf" {
                    grammar.define(block, is_lexical);
                }
            }
        }
        grammar
    }

    /// Adds new rules.
    pub(super) fn define(&mut self, text: &str, is_lexical: bool) {
        for (rule, body) in ebnf::parse(text, &mut |name| self.intern(name)) {
            let rule = &mut self.rules[rule];
            assert_eq!(rule.body, Term::UNDEFINED, "`{}` is defined twice", rule.name);
            rule.body = body;
            rule.is_lexical = is_lexical;
        }
        self.find_tokens();
    }

    /// Gives rules more alternatives.
    pub(super) fn extend(&mut self, text: &str) {
        for (rule, alternative) in ebnf::parse(text, &mut |name| self.index(name)) {
            let body = &mut self.rules[rule].body;
            *body = Term::Choice(vec![body.clone(), alternative]);
        }
        self.find_tokens();
    }

    fn intern(&mut self, name: &str) -> usize {
        if !self.rules.iter().any(|rule| rule.name == name) {
            self.rules.push(Rule { name: name.into(), body: Term::UNDEFINED, is_lexical: false });
        }
        self.index(name)
    }

    fn find_tokens(&mut self) {
        for rule in self.rules.iter().filter(|rule| !rule.is_lexical) {
            for leaf in rule.body.leaves() {
                match leaf {
                    Term::Text(text) => self.quoted.push(text.clone()),
                    &Term::Rule(used) if self.rules[used].is_lexical => self.token_rules.push(used),
                    _ => {}
                }
            }
        }
        self.quoted.sort();
        self.quoted.dedup();
        self.token_rules.sort_unstable();
        self.token_rules.dedup();
    }

    pub(super) fn index(&self, name: &str) -> usize {
        let found = self.rules.iter().position(|rule| rule.name == name);
        found.unwrap_or_else(|| panic!("there is no rule `{name}`"))
    }

    /// The rules that neither a `program` nor a `blank` leads to.
    pub(super) fn unused(&self) -> Vec<&str> {
        let mut is_used = vec![false; self.rules.len()];
        let mut pending = vec![self.index("program"), self.index("blank")];
        while let Some(rule) = pending.pop() {
            if std::mem::replace(&mut is_used[rule], true) {
                continue;
            }
            for leaf in self.rules[rule].body.leaves() {
                if let &Term::Rule(used) = leaf {
                    pending.push(used);
                }
            }
        }
        let unused = self.rules.iter().zip(is_used).filter(|(_, is_used)| !is_used);
        unused.map(|(rule, _)| &*rule.name).collect()
    }
}

/// The text of a page in `docs/languages/`.
pub(super) fn page(name: &str) -> String {
    fs::read_to_string(harness::root().join(format!("docs/languages/{name}.md"))).unwrap()
}
