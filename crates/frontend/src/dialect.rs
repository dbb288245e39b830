use polyc_diagnostics::Text;
use polyc_mir::{Scalar, Type};

use crate::TokenClass;
use crate::token::Kind;

/// A language's words and signs, for its lexer to recognise and for messages to speak.
#[derive(Debug)]
pub struct Dialect {
    /// See [`Language::name`](crate::Language::name).
    pub name: &'static str,
    /// See [`Language::title`](crate::Language::title).
    pub title: &'static str,
    /// See [`Language::extension`](crate::Language::extension).
    pub extension: &'static str,
    /// The reserved words that name types.
    pub types: &'static [(&'static str, Scalar)],
    /// The other reserved words, with spaces between them.
    pub keywords: &'static str,
    /// The operators and punctuation, with spaces between them. Reserved words may be among them.
    pub symbols: &'static str,
    /// What starts a comment.
    pub comment: Option<&'static str>,
    /// The letters that may end a number, and the type that they give it.
    pub suffixes: &'static [(&'static str, Scalar)],
    /// A sample of each construct, which is shown when one that starts with the same word is wrong.
    pub samples: &'static [&'static str],
    /// Advice that only this language needs. Habits that any language meets are known already.
    pub habits: &'static [Habit],
}

/// Something that students write and the language does not have.
#[derive(Debug)]
pub struct Habit {
    /// The words or symbols that show it, with spaces between them.
    pub spellings: &'static str,
    /// What to do instead.
    pub advice: Text,
}

/// Whether `item` is in a list that has spaces between its items.
pub(crate) fn listed(list: &str, item: &str) -> bool {
    list.split_ascii_whitespace().any(|other| other == item)
}

impl Dialect {
    /// The language's word for a type, or the MIR's if it has none.
    pub fn type_name(&self, ty: Type) -> String {
        let scalar = ty.scalar();
        let word = self.types.iter().find(|&&(_, other)| other == scalar);
        let word = word.map_or(scalar.name(), |&(word, _)| word);
        if ty.is_array() { format!("{word}[]") } else { word.to_owned() }
    }

    /// The reserved words, in the order of their kinds.
    pub(crate) fn words(&self) -> impl Iterator<Item = &'static str> {
        let types = self.types.iter().map(|&(word, _)| word);
        let operators = self.symbols.split_ascii_whitespace();
        let operators = operators.filter(|symbol| symbol.as_bytes()[0].is_ascii_alphabetic());
        types.chain(self.keywords.split_ascii_whitespace()).chain(operators)
    }

    /// The kind of one of this language's words or symbols.
    pub(crate) fn kind(&self, spelling: &str) -> Option<Kind> {
        match Kind::from_symbol(spelling) {
            Some(kind) => listed(self.symbols, spelling).then_some(kind),
            None => self.words().position(|word| word == spelling).map(Kind::from_word_index),
        }
    }

    pub(crate) fn has(&self, spelling: &str) -> bool {
        self.kind(spelling).is_some()
    }

    /// The first of `spellings` that this language has.
    pub(crate) fn choose(&self, spellings: &'static str) -> Option<&'static str> {
        spellings.split_ascii_whitespace().find(|spelling| self.has(spelling))
    }

    pub(crate) fn spelling(&self, kind: Kind) -> Option<&'static str> {
        kind.symbol().or_else(|| self.words().nth(kind.word_index()?))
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

    /// Whether a reserved word can be the first of a statement, which no expression can.
    pub(crate) fn starts_statement(&self, word: &str) -> bool {
        let is_type = self.types.iter().any(|&(name, _)| name == word);
        is_type || listed(self.keywords, word) && !listed("true false null init in void", word)
    }

    pub(crate) fn class(&self, kind: Kind) -> TokenClass {
        match kind {
            Kind::NAME => TokenClass::Name,
            Kind::INTEGER | Kind::FLOAT => TokenClass::Number,
            Kind::CHAR => TokenClass::Char,
            Kind::STRING => TokenClass::String,
            Kind::COMMENT => TokenClass::Comment,
            _ => match self.spelling(kind) {
                Some("void") => TokenClass::Type,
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
