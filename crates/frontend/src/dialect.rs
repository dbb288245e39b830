use polyc_diagnostics::Text;
use polyc_mir::{Scalar, Type};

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
    /// The operators and punctuation, with spaces between them. Reserved words may be among them,
    /// and up to 64 signs that C-like languages lack, such as `<-`.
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
}
