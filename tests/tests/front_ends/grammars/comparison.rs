//! Compares a grammar's verdict on a text with the real lexer's and parser's.

use polyc::frontend::{Entry, TokenClass};
use polyc::{Language, Locale, Source};

use super::deferred::DEFERRED;
use super::forgiven;
use super::grammar::Grammar;
use super::recogniser::recognise;
use crate::support::{Lang, render};

#[derive(Debug, PartialEq)]
pub(super) enum Verdict {
    /// Both accept it, and find the same tokens.
    Accepted,
    /// Both reject it.
    Rejected,
    /// The parser accepts it, and so does the grammar after these rewrites.
    Forgiven(Vec<&'static str>),
    /// The parser leaves its mistake to the checker, which rejects it.
    Deferred,
}

pub(super) struct Comparison {
    lang: Lang,
    language: &'static dyn Language,
    pub(super) grammar: Grammar,
    with_deferred: Grammar,
}

impl Comparison {
    pub(super) fn new(lang: Lang, grammar: Grammar) -> Self {
        let mut with_deferred = grammar.clone();
        for mistake in DEFERRED.iter().filter(|mistake| mistake.lang == lang) {
            mistake.add_to(&mut with_deferred);
        }
        Self { lang, language: lang.language(), grammar, with_deferred }
    }

    /// What the two agree on, or else how they differ.
    pub(super) fn verdict(&self, text: &str) -> Result<Verdict, String> {
        let source = Source::new(self.lang.file_name(), text);
        self.compare(&source).map_err(|problem| format!("{:?}: {problem}\n{text:?}", self.lang))
    }

    fn compare(&self, source: &Source) -> Result<Verdict, String> {
        let structure = self.language.structure(source).unwrap();
        let tokens = recognise(&self.grammar, source.text());
        if !structure.errors.is_empty() {
            if tokens.is_none() {
                return Ok(Verdict::Rejected);
            }
            let errors = render(&structure.errors, source, Locale::English);
            return Err(format!("only the grammar accepts this\n{errors}"));
        }
        if let Some(tokens) = tokens {
            let real = structure.tokens.iter().filter(|token| token.class != TokenClass::Comment);
            if real.map(|token| token.span.range()).ne(tokens.into_iter().map(|token| token.range))
            {
                return Err("the tokens differ".into());
            }
            return Ok(Verdict::Accepted);
        }
        let (rewritten, rules) = forgiven::rewrite(self.lang, source, &structure);
        if !rules.is_empty() && recognise(&self.grammar, &rewritten).is_some() {
            return Ok(Verdict::Forgiven(rules));
        }
        if recognise(&self.with_deferred, &rewritten).is_none() {
            return Err("only the parser accepts this".into());
        }
        match self.language.lower(source, Entry::Optional).program {
            Some(_) => Err("this compiles, but it is not in the grammar".into()),
            None => Ok(Verdict::Deferred),
        }
    }
}
