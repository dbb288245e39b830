//! Names that were meant as keywords: misspelt, or from another language.

use std::borrow::Cow;

use rustc_hash::FxHashSet;

use super::Repair;
use super::habits::{self, Advice, is_operator};
use crate::dialect::listed;
use crate::messages::habits::{self as say, BLOCK_WORDS};
use crate::messages::text::{plain_word, without_accents};
use crate::token::Kind;
use crate::{Role, suggest};

pub(super) type Names<'a> = FxHashSet<Cow<'a, str>>;

/// Foreign words that mean the same wherever they stand.
const ALWAYS_FOREIGN: &str = "and or not xor mod as true false null none nil verdadeiro falso nulo";
/// The words after which a name is being declared.
const DECLARING: [Role; 4] = [Role::Declare, Role::Function, Role::For, Role::Void];
/// The most distinct names that are looked up, which bounds the time spent on a huge file.
const MAX_SUSPECTS: usize = 2000;

impl<'a> Repair<'a> {
    pub(super) fn words(&mut self, declared: &Names<'a>) {
        // The words found to need no repair, each with whether it stood where a keyword would.
        let mut accepted = FxHashSet::default();
        for index in 0.. {
            let is_done = self.kind(index) == Kind::END || self.diagnostics.is_halted();
            if is_done || accepted.len() > MAX_SUSPECTS {
                return;
            }
            if self.starts_c_function(index) {
                let fault = say::c_function(self.tokens[index].span, self.lexicon);
                self.mend(index, Kind::INVALID, fault);
            } else if self.kind(index) == Kind::NAME && self.kind_before(index) != Kind::DOT {
                let word = self.text(index);
                let is_operator = self.acts_as_operator(index, &word);
                if is_operator || !declared.contains(&word) {
                    let usage = (word, is_operator || self.acts_as_keyword(index));
                    if !accepted.contains(&usage) && !self.word(index, declared) {
                        accepted.insert(usage);
                    }
                }
            }
        }
    }

    /// The names that the program seems to declare or assign to somewhere.
    pub(super) fn declared_names(&self) -> Names<'a> {
        let declaring = DECLARING.map(|role| self.lexicon.kind_for(role));
        let assign = self.lexicon.kind_for(Role::Assign).unwrap_or(Kind::EQUALS);
        let is_declared = |&index: &usize| {
            let before = self.kind_before(index);
            let after = self.kind(index + 1);
            let follows_type = !self.tokens[index].starts_line
                && (declaring.contains(&Some(before)) || self.lexicon.scalar(before).is_some());
            let precedes_name = after == Kind::NAME && !self.tokens[index + 1].starts_line;
            let is_type = matches!(before, Kind::COLON | Kind::ARROW);
            follows_type && !precedes_name || after == assign && !is_type
        };
        let names = (0..self.tokens.len()).filter(|&index| self.kind(index) == Kind::NAME);
        names.filter(is_declared).map(|index| self.text(index)).collect()
    }

    /// Mends the name at `index` if it was meant as something else, and says whether it was.
    fn word(&mut self, index: usize, declared: &Names<'a>) -> bool {
        let word = self.text(index);
        let span = self.tokens[index].span;
        let lexicon = self.lexicon;
        if listed("long short unsigned", &word) && self.c_integer(index) {
            return true;
        }
        let Some(lower) = plain_word(&word) else { return false };
        let acts_as_keyword = if is_operator(&lower) && !listed(ALWAYS_FOREIGN, &lower) {
            self.acts_as_operator(index, &word)
        } else {
            self.acts_as_keyword(index)
                || self.kind_before(index).ends_operand() && listed(BLOCK_WORDS, &lower)
        };
        let is_called = self.kind(index + 1) == Kind::OPEN_PAREN;
        let kind_of = |local| lexicon.kind(local).unwrap_or(Kind::INVALID);

        let same_letters = |own: &&str| {
            without_accents(own).is_some_and(|own| own.replace('_', "") == lower.replace('_', ""))
        };
        let is_foreign_here = acts_as_keyword || listed(ALWAYS_FOREIGN, &lower);
        let own = lexicon.words().find(same_letters);
        let advice =
            if own.is_none() && is_foreign_here { habits::advice(&lower, lexicon) } else { None };
        let (kind, fault) = match advice {
            Some(Advice::Swap(local)) if is_called && lexicon.scalar(kind_of(local)).is_some() => {
                return false;
            }
            Some(Advice::Swap(local)) => (kind_of(local), self.swap(index, local)),
            Some(Advice::Rewrite(local)) => {
                (Kind::INVALID, say::rewrite(span, &word, local, lexicon))
            }
            Some(Advice::Explain(how)) => (Kind::INVALID, say::absent(span, &word, how, lexicon)),
            None if listed("elif elseif elsif", &lower)
                && let Some(otherwise) = lexicon.word(Role::Else)
                && let Some(branch) = lexicon.word(Role::ElseIf) =>
            {
                self.diagnostics.report(say::swap(
                    span,
                    &word,
                    &format!("{otherwise} {branch}"),
                    lexicon,
                ));
                let mut token = self.tokens[index];
                self.tokens[index].kind = kind_of(otherwise);
                token.kind = kind_of(branch);
                token.starts_line = false;
                self.tokens.insert(index + 1, token);
                return true;
            }
            None => match own.or_else(|| self.mistyped_keyword(index, &word, declared)) {
                Some(own) => (kind_of(own), say::misspelt(span, &word, own)),
                None => return false,
            },
        };
        self.replace(index..index + 1, kind, fault);
        true
    }

    /// Whether `word`, at `index`, is another language's operator in an operator's place.
    fn acts_as_operator(&self, index: usize, word: &str) -> bool {
        let follows_operand = self.kind_before(index).ends_operand();
        let next = self.kind(index + 1);
        let leads_operand =
            next.starts_operand() || next.is_word() && !self.tokens[index + 1].starts_line;
        let is_prefix = |word: &str| listed("not nao", word);
        word.len() <= 4
            && leads_operand
            && plain_word(word)
                .is_some_and(|word| is_operator(&word) && follows_operand != is_prefix(&word))
            && self.is_suspect(index)
    }

    /// Mends a type that C spells in several words, such as `unsigned long long`, if one is here.
    fn c_integer(&mut self, index: usize) -> bool {
        let words = (index..self.tokens.len()).map(|at| self.text(at));
        let words: Vec<_> =
            words.take_while(|word| listed("long short unsigned int", word)).take(4).collect();
        if words.len() < 2 {
            return false;
        }
        let has = |wanted| words.iter().any(|word| word == wanted);
        let nearest = match (has("unsigned"), has("long")) {
            (true, true) => "u64 uint int",
            (true, false) => "u32 uint int",
            (false, true) => "i64 int",
            (false, false) => "i32 int",
        };
        let Some(local) = self.lexicon.choose(nearest) else {
            return false;
        };
        let last = index + words.len() - 1;
        let span = self.tokens[index].span.to(self.tokens[last].span);
        for token in &mut self.tokens[index + 1..=last] {
            token.kind = Kind::NOTHING;
        }
        let kind = self.lexicon.kind(local).unwrap_or(Kind::INVALID);
        self.mend(index, kind, say::swap(span, &words.join(" "), local, self.lexicon));
        true
    }

    /// Whether the name at `index` stands where a keyword or a type would.
    fn acts_as_keyword(&self, index: usize) -> bool {
        let before = self.kind_before(index);
        let next = self.tokens[index + 1];
        self.starts_statement(index)
            || matches!(before, Kind::COLON | Kind::ARROW)
            || before.is_word() && self.lexicon.is(before, &[Role::Cast])
            || !next.starts_line && matches!(next.kind, Kind::NAME | Kind::OPEN_PAREN)
    }

    /// The keyword that `word` is a typo of, if it stands where a variable could not.
    fn mistyped_keyword(
        &self,
        index: usize,
        word: &str,
        declared: &Names<'a>,
    ) -> Option<&'static str> {
        let next = self.tokens[index + 1];
        let leads = next.kind == Kind::OPEN_BRACE
            || !next.starts_line
                && (matches!(next.kind, Kind::NAME | Kind::OPEN_PAREN)
                    || next.kind.is_literal()
                    || next.kind.is_word());
        let is_type = matches!(self.kind_before(index), Kind::COLON | Kind::ARROW);
        let is_statement = leads && self.starts_statement(index);
        let fits = |own: &&str| {
            let names_type = self.lexicon.types.iter().any(|(name, _)| name == own)
                || self.lexicon.plays(own, &[Role::Void]);
            is_statement && self.lexicon.starts_statement(own) || is_type && names_type
        };
        let own = suggest::nearest(word, self.lexicon.words().filter(fits), |own| own)?;
        let edits = suggest::distance(word, own).filter(|&edits| edits <= 2)?;
        // `prime(n)` is more likely a function of the program than a mistyped `print`.
        let is_as_near =
            |name: &Cow<'a, str>| suggest::distance(word, name).is_some_and(|d| d <= edits);
        // This search is slow, and no error is shown once the list is full.
        let resembles_declared =
            || !self.diagnostics.is_full() && declared.iter().take(MAX_SUSPECTS).any(is_as_near);
        let is_call = next.kind == Kind::OPEN_PAREN;
        let is_own_call = is_call && (edits > 1 && own.len() < 8 || resembles_declared());
        let is_cast = is_call && self.lexicon.types.iter().any(|&(name, _)| name == own);
        (!is_own_call && !is_cast && self.lexicon.unmarked(word) == word).then_some(own)
    }

    /// Whether `int name(` starts here, as a function does in C.
    fn starts_c_function(&self, index: usize) -> bool {
        let is_header = self.kind(index + 2) == Kind::OPEN_PAREN
            && self.kind(index + 1) == Kind::NAME
            && self.starts_statement(index)
            && !self.tokens[index + 2].starts_line;
        let is_type =
            || self.lexicon.scalar(self.kind(index)).is_some() || self.text(index) == "void";
        let follows_fn = || Some(self.kind_before(index)) == self.lexicon.kind_for(Role::Function);
        // Where statements need no `;`, `int a (b)` is two of them.
        let has_body = || {
            let mut rest = self.tokens[index + 3..].iter().take(100).map(|token| token.kind);
            rest.any(|kind| kind == Kind::CLOSE_PAREN) && rest.next() == Some(Kind::OPEN_BRACE)
        };
        is_header && (is_type() || self.text(index) == "int") && !follows_fn() && has_body()
    }
}
