//! Tokens as the parser sees them.

use polyc_diagnostics::{Source, Span};

use crate::TokenClass;

/// One token. Its text stays in the source.
#[derive(Clone, Copy, Debug)]
pub struct Lexeme {
    pub(crate) kind: Kind,
    /// No other token precedes it on its line.
    pub(crate) starts_line: bool,
    pub(crate) span: Span,
}

impl Lexeme {
    /// How far in a token that starts its line is.
    pub(crate) fn indent(self, source: &Source) -> u32 {
        const TAB: u32 = 4;
        let before = source.text()[..self.span.start as usize].chars().rev();
        let blanks = before.take_while(|&c| c != '\n' && c.is_whitespace());
        blanks.map(|blank| if blank == '\t' { TAB } else { 1 }).sum()
    }
}

/// What a token is, as a small number: a class, a symbol, or a word or sign of its own language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Kind(u16);

/// The symbols of C-like languages, which students bring to any other, so that `+=` is seen
/// for what it is. They are grouped by first byte, longest first.
const SYMBOLS: &[&str] = &[
    "(", ")", "[", "]", "{", "}", ";", ",", "?", "^", ":=", ":", "..=", "..", ".", "++", "+=", "+",
    "--", "-=", "->", "-", "**", "*=", "*", "/=", "/", "%=", "%", "===", "==", "=<", "=>", "=",
    "!==", "!=", "!", "<=", "<>", "<<", "<", ">=", ">>", ">", "&&", "&", "||", "|",
];
const FIRST_SYMBOL: u16 = 16;
const FIRST_WORD: u16 = FIRST_SYMBOL + SYMBOLS.len() as u16;
const FIRST_OWN_SIGN: u16 = 256;

/// Each symbol's bytes in one integer, and the mask that selects as many.
const PACKED: [(u32, u32); SYMBOLS.len()] = {
    let mut packed = [(0, 0); SYMBOLS.len()];
    let mut index = 0;
    while index < SYMBOLS.len() {
        packed[index] = pack(SYMBOLS[index].as_bytes());
        index += 1;
    }
    packed
};

/// For each byte, the first of the symbols that start with it.
const GROUPS: [Option<u8>; 256] = {
    let mut groups = [None; 256];
    let mut index = SYMBOLS.len();
    while index > 0 {
        index -= 1;
        groups[SYMBOLS[index].as_bytes()[0] as usize] = Some(index as u8);
    }
    groups
};

#[inline]
const fn pack(text: &[u8]) -> (u32, u32) {
    match *text {
        [] => (0, 0),
        [a] => (a as u32, 0xFF),
        [a, b] => (u32::from_le_bytes([a, b, 0, 0]), 0xFFFF),
        [a, b, c, ..] => (u32::from_le_bytes([a, b, c, 0]), 0xFF_FFFF),
    }
}

impl Kind {
    pub(crate) const COUNT: usize = FIRST_OWN_SIGN as usize + 64;

    /// What the parser sees while it recovers: it matches nothing.
    pub(crate) const NOTHING: Self = Self(0);
    pub(crate) const END: Self = Self(1);
    /// A fault that has been reported. The parser gives up its statement in silence.
    pub(crate) const INVALID: Self = Self(2);
    pub(crate) const COMMENT: Self = Self(3);
    pub(crate) const NAME: Self = Self(4);
    pub(crate) const INTEGER: Self = Self(5);
    pub(crate) const FLOAT: Self = Self(6);
    pub(crate) const CHAR: Self = Self(7);
    pub(crate) const STRING: Self = Self(8);
    // Literals that only their language can read.
    pub(crate) const CUSTOM_NUMBER: Self = Self(9);
    pub(crate) const CUSTOM_CHAR: Self = Self(10);
    pub(crate) const CUSTOM_STRING: Self = Self(11);
    /// Only a language whose statements end with their lines has these. Their spans are empty.
    pub(crate) const LINE_END: Self = Self(12);

    pub(crate) const OPEN_PAREN: Self = Self::known("(");
    pub(crate) const CLOSE_PAREN: Self = Self::known(")");
    pub(crate) const OPEN_BRACKET: Self = Self::known("[");
    pub(crate) const CLOSE_BRACKET: Self = Self::known("]");
    pub(crate) const OPEN_BRACE: Self = Self::known("{");
    pub(crate) const CLOSE_BRACE: Self = Self::known("}");
    pub(crate) const SEMICOLON: Self = Self::known(";");
    pub(crate) const COMMA: Self = Self::known(",");
    pub(crate) const COLON: Self = Self::known(":");
    pub(crate) const DOT: Self = Self::known(".");
    pub(crate) const ARROW: Self = Self::known("->");
    pub(crate) const EQUALS: Self = Self::known("=");
    pub(crate) const DOUBLE_EQUALS: Self = Self::known("==");
    pub(crate) const SLASH: Self = Self::known("/");
    pub(crate) const MINUS: Self = Self::known("-");

    /// The kind of a token that a language's own rule takes.
    #[track_caller]
    pub(crate) fn custom(class: TokenClass) -> Self {
        match class {
            TokenClass::Comment => Self::COMMENT,
            TokenClass::Name => Self::NAME,
            TokenClass::Number => Self::CUSTOM_NUMBER,
            TokenClass::Char => Self::CUSTOM_CHAR,
            TokenClass::String => Self::CUSTOM_STRING,
            _ => panic!("a custom token is a comment, a name or a literal"),
        }
    }

    const fn known(symbol: &str) -> Self {
        Self::leading_symbol(symbol.as_bytes()).expect("a listed symbol").0
    }

    /// The longest symbol that `text` starts with, and its length.
    #[inline]
    pub(crate) const fn leading_symbol(text: &[u8]) -> Option<(Self, usize)> {
        let window = pack(text).0;
        let Some(mut index) = GROUPS[window as u8 as usize] else { return None };
        // Each group ends in its one-byte symbol, which matches.
        while window & PACKED[index as usize].1 != PACKED[index as usize].0 {
            index += 1;
        }
        Some((Self(FIRST_SYMBOL + index as u16), SYMBOLS[index as usize].len()))
    }

    pub(crate) fn from_symbol(text: &str) -> Option<Self> {
        let (kind, length) = Self::leading_symbol(text.as_bytes())?;
        (length == text.len()).then_some(kind)
    }

    pub(crate) fn symbol(self) -> Option<&'static str> {
        SYMBOLS.get(usize::from(self.0.checked_sub(FIRST_SYMBOL)?)).copied()
    }

    pub(crate) const fn from_word_index(index: usize) -> Self {
        Self(FIRST_WORD + index as u16)
    }

    pub(crate) fn word_index(self) -> Option<usize> {
        self.is_word().then(|| usize::from(self.0 - FIRST_WORD))
    }

    pub(crate) fn from_sign_index(index: usize) -> Option<Self> {
        Some(Self(FIRST_OWN_SIGN + index as u16)).filter(|kind| kind.index() < Self::COUNT)
    }

    pub(crate) fn sign_index(self) -> Option<usize> {
        self.0.checked_sub(FIRST_OWN_SIGN).map(usize::from)
    }

    #[inline]
    pub(crate) fn index(self) -> usize {
        self.0.into()
    }

    pub(crate) const fn is_word(self) -> bool {
        matches!(self.0, FIRST_WORD..FIRST_OWN_SIGN)
    }

    pub(crate) const fn is_number(self) -> bool {
        matches!(self, Self::INTEGER | Self::FLOAT)
    }

    pub(crate) const fn is_literal(self) -> bool {
        matches!(self, Self::INTEGER | Self::FLOAT | Self::CHAR | Self::STRING)
    }

    const fn is_any_literal(self) -> bool {
        self.is_literal()
            || matches!(self, Self::CUSTOM_NUMBER | Self::CUSTOM_CHAR | Self::CUSTOM_STRING)
    }

    pub(crate) const fn ends_operand(self) -> bool {
        matches!(self, Self::NAME | Self::CLOSE_PAREN | Self::CLOSE_BRACKET)
            || self.is_any_literal()
    }

    pub(crate) const fn starts_operand(self) -> bool {
        matches!(self, Self::NAME | Self::OPEN_PAREN) || self.is_any_literal()
    }

    /// Whether a statement may start right after it.
    pub(crate) const fn ends_statement(self) -> bool {
        matches!(self, Self::SEMICOLON | Self::OPEN_BRACE | Self::CLOSE_BRACE | Self::LINE_END)
    }
}

/// A set of kinds that answers in one step.
#[derive(Clone, Copy, Default)]
pub(crate) struct KindSet([u64; Kind::COUNT / 64]);

impl KindSet {
    #[inline]
    pub(crate) fn contains(&self, kind: Kind) -> bool {
        self.0[usize::from(kind.0 / 64)] >> (kind.0 % 64) & 1 == 1
    }

    pub(crate) fn add(&mut self, others: &Self) {
        for (own, other) in self.0.iter_mut().zip(others.0) {
            *own |= other;
        }
    }
}

impl FromIterator<Kind> for KindSet {
    fn from_iter<I: IntoIterator<Item = Kind>>(kinds: I) -> Self {
        let mut set = Self::default();
        for kind in kinds {
            set.0[usize::from(kind.0 / 64)] |= 1 << (kind.0 % 64);
        }
        set
    }
}

/// The comma of a number written like `2,5`, if these three tokens are one.
pub(crate) fn decimal_comma(tokens: &[Lexeme]) -> Option<Span> {
    let [whole, comma, fraction] = tokens else { return None };
    let are_numbers = whole.kind.is_number() && fraction.kind.is_number();
    let touch = whole.span.end == comma.span.start && comma.span.end == fraction.span.start;
    (are_numbers && comma.kind == Kind::COMMA && touch).then_some(comma.span)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_symbol_is_found_whole() {
        for symbol in SYMBOLS {
            assert_eq!(Kind::from_symbol(symbol).and_then(Kind::symbol), Some(*symbol));
            assert!(SYMBOLS.contains(&&symbol[..1]), "{symbol} has no one-byte symbol after it");
        }
    }
}
