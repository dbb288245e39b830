//! A language's dialect, roles and handbook, put together for an editor.

use std::borrow::Cow;

use polyc_diagnostics::Text;
use polyc_mir::Type;

use super::{Declared, Handbook, Style, Term, meanings};
use crate::dialect::listed;
use crate::{Lexicon, Role, Roles, Symbol, TokenClass};

/// A language's words, statements and layout.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Vocabulary {
    /// The reserved words, the signs, and the words that follow `.`, whose class is a name's.
    pub words: Vec<Word>,
    /// The statements.
    pub templates: Vec<Template>,
    /// What starts a comment.
    pub comment: Option<&'static str>,
    /// What every name starts with.
    pub name_mark: Option<char>,
    /// The letters that may end a number.
    pub suffixes: Vec<&'static str>,
    /// How programs are laid out.
    pub style: Style,
    /// Where blocks end with words, each word that starts one, with the word that closes it.
    pub blocks: &'static [(&'static str, &'static str)],
    /// Whether a statement ends with its line.
    pub has_line_ends: bool,
    roles: &'static Roles,
    declaration: fn(Declared<'_>) -> String,
}

/// A word or a sign.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Word {
    /// How it is written.
    pub spelling: &'static str,
    /// What sort of token it is.
    pub class: TokenClass,
    /// What it is for.
    pub role: Option<Role>,
    /// What it does, with code between backticks.
    pub meaning: Option<Text>,
    /// A use of it, on one line.
    pub sample: Option<String>,
}

/// A statement or a function, for an editor to write.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Template {
    /// Its word, or words.
    pub label: &'static str,
    /// Its text on one line, with the marks of a [`Term`]'s sample.
    pub marked: &'static str,
}

impl Template {
    /// Its text without the marks around what is to be replaced.
    pub fn sample(&self) -> String {
        unmarked(self.marked)
    }
}

fn unmarked(sample: &str) -> String {
    sample.replace(['‹', '›'], "")
}

impl Default for Vocabulary {
    fn default() -> Self {
        let Handbook { style, declaration, .. } = Handbook::new(&[]);
        Self {
            words: Vec::new(),
            templates: Vec::new(),
            comment: None,
            name_mark: None,
            suffixes: Vec::new(),
            style,
            blocks: &[],
            has_line_ends: false,
            roles: const { &Roles::new(&[]) },
            declaration,
        }
    }
}

impl Vocabulary {
    pub(crate) fn new(lexicon: &Lexicon, handbook: &Handbook) -> Self {
        let signs = lexicon.symbols.split_ascii_whitespace();
        let signs = signs.filter(|sign| !lexicon.words().any(|word| word == *sign));
        let is_member = |term: &&Term| !term.is_template && !lexicon.has(term.spelling);
        let members = handbook.terms.iter().filter(is_member).map(|term| term.spelling);
        let spellings = lexicon.words().chain(signs).chain(members);
        Self {
            words: spellings.map(|spelling| Word::new(spelling, lexicon, handbook.terms)).collect(),
            templates: templates(lexicon, handbook.terms),
            comment: lexicon.comment,
            name_mark: lexicon.roles.name_mark,
            suffixes: lexicon.suffixes.iter().map(|&(suffix, _)| suffix).collect(),
            style: handbook.style,
            blocks: lexicon.roles.blocks,
            has_line_ends: lexicon.roles.has_line_ends,
            roles: lexicon.roles,
            declaration: handbook.declaration,
        }
    }

    /// The word or sign that is written so.
    pub fn word(&self, spelling: &str) -> Option<&Word> {
        let spelling = self.roles.folded(spelling);
        self.words.iter().find(|word| self.roles.folded(word.spelling) == spelling)
    }

    /// What all the ways to write a name have in common. Two names are one if their keys are.
    pub fn key<'a>(&self, name: &'a str) -> Cow<'a, str> {
        self.roles.key(name)
    }

    /// A variable as the language declares it, given the language's word for a type.
    pub fn declaration(&self, variable: &Symbol, type_name: impl Fn(Type) -> String) -> String {
        let Symbol { name, kind, ty: Some(ty), .. } = variable else {
            return variable.name.clone();
        };
        let scalar = &type_name(ty.scalar().into());
        let brackets = if ty.is_array() { "[]" } else { "" };
        (self.declaration)(Declared { name, kind: *kind, scalar, brackets })
    }
}

impl Word {
    /// Whether it is written like a call, with nothing between it and its `(`.
    pub fn is_call(&self) -> bool {
        self.touches('(')
    }

    /// Whether its sample has `bracket` right after it.
    pub(crate) fn touches(&self, bracket: char) -> bool {
        let sample = self.sample.as_deref().unwrap_or_default();
        let mut words = sample.split_inclusive(|c: char| !c.is_alphanumeric() && c != '_');
        words.any(|word| word.strip_suffix(bracket) == Some(self.spelling))
    }

    fn new(spelling: &'static str, lexicon: &Lexicon, terms: &[Term]) -> Self {
        let kind = lexicon.kind(spelling);
        let term = terms.iter().find(|term| term.spelling == spelling);
        let own = term.and_then(|term| term.meaning).map(|[en, pt]| Text::fixed(en, pt));
        let of_type = || lexicon.scalar(kind?).map(meanings::of_type);
        let mut roles = lexicon.roles.spellings.iter();
        let role = roles.find(|(_, words)| listed(words, spelling)).map(|&(role, _)| role);
        let of_role = || meanings::of_role(role?);
        let of_closer = || {
            let mut blocks = lexicon.roles.blocks.iter();
            Some(meanings::of_closer(blocks.find(|&&(_, closer)| closer == spelling)?.0))
        };
        Self {
            spelling,
            class: kind.map_or(TokenClass::Name, |kind| lexicon.class(kind)),
            role,
            meaning: own.or_else(of_type).or_else(of_role).or_else(of_closer),
            sample: term.map(|term| term.sample).or_else(|| lexicon.sample(spelling)).map(unmarked),
        }
    }
}

fn templates(lexicon: &Lexicon, terms: &[Term]) -> Vec<Template> {
    let of_term = |term: &Term| Template { label: term.spelling, marked: term.sample };
    let of_sample = |&marked: &&'static str| {
        let mut words = marked.split(|c: char| !c.is_alphanumeric() && c != '_');
        Some(Template { label: words.find(|word| !word.is_empty() && lexicon.has(word))?, marked })
    };
    match terms {
        [] => lexicon.samples.iter().filter_map(of_sample).collect(),
        _ => terms.iter().filter(|term| term.is_template).map(of_term).collect(),
    }
}
