use std::borrow::Cow;
use std::ops::Deref;

use polyc_diagnostics::Diagnostic;
use polyc_mir::Scalar;

use crate::dialect::listed;
use crate::parse::SyntaxError;
use crate::token::{Kind, KindSet};
use crate::{Definition, Dialect, Rewrite, Role, Roles, TokenClass};

/// All that shared code may ask a language about its words and signs.
#[derive(Debug)]
pub(crate) struct Lexicon {
    dialect: &'static Dialect,
    pub(crate) roles: &'static Roles,
    pub(crate) rewrites: &'static [Rewrite],
    pub(crate) diagnose: fn(&SyntaxError<'_>, Diagnostic) -> Diagnostic,
}

impl Deref for Lexicon {
    type Target = Dialect;

    fn deref(&self) -> &Dialect {
        self.dialect
    }
}

impl Lexicon {
    pub(crate) const fn of<D: Definition>() -> &'static Self {
        const {
            &Self {
                dialect: D::DIALECT,
                roles: D::ROLES,
                rewrites: D::REWRITES,
                diagnose: D::diagnose,
            }
        }
    }

    /// The word or sign that has this role.
    pub(crate) fn word(&self, role: Role) -> Option<&'static str> {
        self.choose(self.roles.spellings.iter().find(|&&(own, _)| own == role)?.1)
    }

    pub(crate) fn kind_for(&self, role: Role) -> Option<Kind> {
        self.kind(self.word(role)?)
    }

    /// Every word or sign that has this role.
    pub(crate) fn kinds_for(&self, role: Role) -> KindSet {
        let lists = self.roles.spellings.iter().filter(|&&(own, _)| own == role);
        let spellings = lists.flat_map(|(_, list)| list.split_ascii_whitespace());
        spellings.filter_map(|spelling| self.kind(spelling)).collect()
    }

    /// Whether a word or a sign has one of `roles`.
    pub(crate) fn plays(&self, spelling: &str, roles: &[Role]) -> bool {
        let mut all = self.roles.spellings.iter();
        all.any(|(role, spellings)| roles.contains(role) && listed(spellings, spelling))
    }

    /// Whether a token has one of `roles`.
    pub(crate) fn is(&self, kind: Kind, roles: &[Role]) -> bool {
        self.spelling(kind).is_some_and(|spelling| self.plays(spelling, roles))
    }

    /// A name without the mark that the language starts names with.
    pub(crate) fn unmarked<'a>(&self, name: &'a str) -> &'a str {
        self.roles.name_mark.map_or(name, |mark| name.trim_start_matches(mark))
    }

    /// What all the ways to write a name have in common.
    pub(crate) fn key<'a>(&self, name: &'a str) -> Cow<'a, str> {
        self.roles.key(self.unmarked(name))
    }

    pub(crate) const fn has_word_blocks(&self) -> bool {
        !self.roles.blocks.is_empty()
    }

    /// The word that closes the construct that `opener` starts.
    pub(crate) fn closer_of(&self, opener: &str) -> Option<&'static str> {
        self.roles.blocks.iter().find(|&&(own, _)| own == opener).map(|&(_, closer)| closer)
    }

    /// Each word that starts a construct, with the one that closes it.
    pub(crate) fn pairs(&self) -> impl Iterator<Item = (Kind, Kind)> {
        let blocks = self.roles.blocks.iter();
        blocks.filter_map(|(opener, closer)| self.kind(opener).zip(self.kind(closer)))
    }

    /// The sign that compares two values for equality.
    pub(crate) fn equal(&self) -> &'static str {
        let is_single = !self.has("==")
            && self.has("=")
            && self.word(Role::Assign).is_some()
            && !self.plays("=", &[Role::Assign]);
        if is_single { "=" } else { "==" }
    }

    /// The sign that tests whether two values differ.
    pub(crate) fn not_equal(&self) -> &'static str {
        self.choose("!= <> ~=").unwrap_or("!=")
    }

    /// A variable's name for a sample, with any mark.
    pub(crate) fn name(&self, letters: &str) -> String {
        match self.roles.name_mark {
            Some(mark) => format!("{mark}{letters}"),
            None => letters.to_owned(),
        }
    }

    /// Whether there are string literals.
    pub(crate) fn has_strings(&self) -> bool {
        self.types.iter().any(|&(_, ty)| ty == Scalar::Str)
            || self.samples.iter().any(|sample| sample.contains('"'))
    }

    /// The signs that are not among [those that every lexer knows](Kind::from_symbol), in the order
    /// of their kinds.
    pub(crate) fn own_signs(&self) -> impl Iterator<Item = &'static str> {
        let is_own = |sign: &&str| !is_word(sign) && Kind::from_symbol(sign).is_none();
        self.symbols.split_ascii_whitespace().filter(is_own)
    }

    /// The reserved words, in the order of their kinds.
    pub(crate) fn words(&self) -> impl Iterator<Item = &'static str> {
        let types = self.types.iter().map(|&(word, _)| word);
        let operators = self.symbols.split_ascii_whitespace();
        let operators = operators.filter(|symbol| is_word(symbol));
        types.chain(self.keywords.split_ascii_whitespace()).chain(operators)
    }

    /// The kind of one of this language's words or symbols.
    pub(crate) fn kind(&self, spelling: &str) -> Option<Kind> {
        if let Some(kind) = Kind::from_symbol(spelling) {
            return listed(self.symbols, spelling).then_some(kind);
        }
        if let Some(index) = self.words().position(|word| word == spelling) {
            return Some(Kind::from_word_index(index));
        }
        Kind::from_sign_index(self.own_signs().position(|sign| sign == spelling)?)
    }

    pub(crate) fn has(&self, spelling: &str) -> bool {
        self.kind(spelling).is_some()
    }

    /// The first of `spellings` that this language has.
    pub(crate) fn choose(&self, spellings: &'static str) -> Option<&'static str> {
        spellings.split_ascii_whitespace().find(|spelling| self.has(spelling))
    }

    pub(crate) fn spelling(&self, kind: Kind) -> Option<&'static str> {
        let word = || self.words().nth(kind.word_index()?);
        kind.symbol().or_else(word).or_else(|| self.own_signs().nth(kind.sign_index()?))
    }

    pub(crate) fn scalar(&self, kind: Kind) -> Option<Scalar> {
        self.types.get(kind.word_index()?).map(|&(_, scalar)| scalar)
    }

    pub(crate) fn has_floats(&self) -> bool {
        self.types.iter().any(|(_, scalar)| scalar.is_float())
    }

    /// What a literal of type `ty` ends in.
    pub(crate) fn suffix(&self, ty: Scalar) -> &'static str {
        self.suffixes.iter().find(|&&(_, other)| other == ty).map_or("", |&(suffix, _)| suffix)
    }

    /// The suffix of the first float type that needs one.
    pub(crate) fn float_suffix(&self) -> &'static str {
        self.suffixes.iter().find(|(_, ty)| ty.is_float()).map_or("", |&(suffix, _)| suffix)
    }

    /// The sample that starts with `word`, or else one that has it.
    pub(crate) fn sample(&self, word: &str) -> Option<&'static str> {
        let words = |sample: &'static str| sample.split(|c: char| !c.is_alphanumeric() && c != '_');
        let samples = || self.samples.iter().copied();
        let starting = samples().find(|sample| words(sample).next() == Some(word));
        starting.or_else(|| samples().find(|sample| words(sample).any(|other| other == word)))
    }

    /// The sample of a variable's declaration.
    pub(crate) fn declaration_sample(&self) -> Option<&'static str> {
        self.sample(self.word(Role::Declare).or(self.types.first().map(|&(word, _)| word))?)
    }

    /// Whether a reserved word can be the first of a statement, which no expression can.
    pub(crate) fn starts_statement(&self, word: &str) -> bool {
        let is_type = self.types.iter().any(|&(name, _)| name == word);
        let inner = [Role::True, Role::False, Role::Null, Role::Void, Role::Inner];
        is_type || listed(self.keywords, word) && !self.plays(word, &inner)
    }

    pub(crate) fn class(&self, kind: Kind) -> TokenClass {
        match kind {
            Kind::NAME => TokenClass::Name,
            Kind::INTEGER | Kind::FLOAT | Kind::CUSTOM_NUMBER => TokenClass::Number,
            Kind::CHAR | Kind::CUSTOM_CHAR => TokenClass::Char,
            Kind::STRING | Kind::CUSTOM_STRING => TokenClass::String,
            Kind::COMMENT => TokenClass::Comment,
            Kind::LINE_END => TokenClass::Punctuation,
            _ => match self.spelling(kind) {
                Some(word) if self.plays(word, &[Role::Void]) => TokenClass::Type,
                Some(_) if self.scalar(kind).is_some() => TokenClass::Type,
                Some(word) if listed(self.keywords, word) => TokenClass::Keyword,
                Some(sign) if !listed(self.symbols, sign) => TokenClass::Error,
                Some(sign) if listed("( ) [ ] { } , : ; . ->", sign) => TokenClass::Punctuation,
                Some(_) => TokenClass::Operator,
                None => TokenClass::Error,
            },
        }
    }
}

fn is_word(spelling: &str) -> bool {
    let first = spelling.as_bytes()[0];
    first.is_ascii_alphabetic() || !first.is_ascii() && spelling.starts_with(char::is_alphabetic)
}
